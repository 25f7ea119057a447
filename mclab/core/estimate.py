"""A Monte Carlo result: a value that never travels without its error."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from mclab.core.inputs import as_number, as_plain
from mclab.core.propagation import SLOPES, Parts, error_and_dof, one_run, propagate


def _operator(operation: np.ufunc, *, reflected: bool = False) -> Callable[..., Any]:
    return lambda *operands: _calculate(operation, operands[:: -1 if reflected else 1])


def _refusal(what: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any) -> NoReturn:
        raise TypeError(
            f"An Estimate cannot {what}, since it is uncertain. Use .value for the number, "
            ".error for its standard error, or .interval() for its range."
        )

    return refuse


@dataclass(frozen=True, repr=False)
class Estimate:
    """A Monte Carlo result: a value and its standard error (lessons 02 and 03).

    Every integrator returns one. It cannot be changed.

    Parameters
    ----------
    value : float
        The estimate itself.
    error : float
        One standard error.
    n : int
        The number of evaluations behind it.
    dof : float, optional
        The error's degrees of freedom. With few, the error is itself uncertain, and `interval`
        widens to allow for that.

    Notes
    -----
    ``+ - * / **``, ``abs``, ``np.sqrt``, ``np.square``, ``np.exp``, ``np.log``, ``sum`` and
    ``np.mean`` carry the error along to first order, and warn if it is too large for that::

        error of h(A, B) = √((∂h/∂A)² error_A² + (∂h/∂B)² error_B²)

    ``float`` and ``round`` give the value alone, and so do ``math`` and SymPy, which call
    ``float``: write ``estimate * sympy.pi``, with the estimate first. Comparing, unpacking and
    NumPy's other functions raise a TypeError that says to use ``.value``.

    An estimate is fully correlated with itself. Two different ones combine only if they are known
    to be independent: made with different seeds, with none, or by one generator in turn. The same
    seed, a chain's means and an Estimate of your own making are refused. A ``RandomState`` does not
    remember its seed, so two count as different unless they were in the same state.

    Examples
    --------
    >>> quarter = mc.crude(lambda x, y: x**2 + y**2 < 1, [(0, 1), (0, 1)], 1e5, rng=0)
    >>> 4 * quarter
    3.1376 ± 0.0052
    >>> quarter - quarter
    0 ± 0
    """

    value: float
    error: float
    n: int
    dof: float = math.inf

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """The confidence interval, which holds the true value in most runs (lesson 03).

        With t the quantile of Student's distribution for `dof` degrees of freedom::

            value ± t × error

        Parameters
        ----------
        level : float, default 0.95
            The fraction of runs in which it should hold the true value.

        Returns
        -------
        low, high : float
            The ends of the interval.

        Examples
        --------
        >>> low, high = mc.Estimate(10, 1, n=5, dof=4).interval(0.95)
        >>> print(f"{low:.2f} to {high:.2f}")
        7.22 to 12.78
        """
        from scipy.special import stdtrit

        if not 0 < as_number(level, "level") < 1:
            raise ValueError(f"level must lie between 0 and 1, such as 0.95, but is {level!r}.")
        if math.isinf(self.error):
            return -math.inf, math.inf
        reach = float(stdtrit(min(self.dof, 1e15), (1 + level) / 2)) * self.error
        return self.value - reach, self.value + reach

    def __float__(self) -> float:
        return float(self.value)

    def __round__(self, digits: int | None = None) -> float:
        return round(self.value, digits)

    __add__, __radd__ = _operator(np.add), _operator(np.add, reflected=True)
    __sub__, __rsub__ = _operator(np.subtract), _operator(np.subtract, reflected=True)
    __mul__, __rmul__ = _operator(np.multiply), _operator(np.multiply, reflected=True)
    __truediv__, __rtruediv__ = _operator(np.divide), _operator(np.divide, reflected=True)
    __pow__, __rpow__ = _operator(np.power), _operator(np.power, reflected=True)
    __pos__, __neg__, __abs__ = map(_operator, (np.positive, np.negative, np.absolute))
    __lt__ = __le__ = __gt__ = __ge__ = _refusal("be put in order")
    __int__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusal("be made whole")
    __iter__ = __getitem__ = _refusal("be taken apart like a pair")
    rint = conjugate = _refusal("go through this NumPy function")  # np.round and np.std call these
    ndim = 0  # so that pandas takes it for one thing, despite __iter__

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method == "__call__" and not options and ufunc in SLOPES:
            return _calculate(ufunc, inputs)
        if method != "__call__" or ufunc not in (np.equal, np.not_equal, *SLOPES):
            _refusal(f"go through np.{ufunc.__name__}")()
        return ufunc(*(np.asarray(operand, dtype=object) for operand in inputs), **options)

    @cached_property
    def _parts(self) -> Parts:
        """Each run's part in the error. Unless it is told more, it is one run of unknown origin."""
        return one_run(self.error, self.n, self.dof)

    def __repr__(self) -> str:
        value, error, power = _rounded(self.value, self.error)
        return f"({value} ± {error})e{power:+03d}" if power else f"{value} ± {error}"

    def __format__(self, spec: str) -> str:
        unsigned = re.sub(r"\+(?![<>=^])", "", spec)  # a + before an alignment is only the fill
        if re.search(r"([efgEFG%]|\.\d+)$", spec):
            return f"{self.value:{spec}} ± {self.error:{unsigned}}"
        sign = "+" * (unsigned != spec and not repr(self).lstrip("(").startswith("-"))
        return format(sign + repr(self), unsigned)

    def _repr_latex_(self) -> str:
        value, error, power = _rounded(self.value, self.error)
        body = rf"{value} \pm {error}".replace("inf", r"\infty")
        return rf"$({body}) \times 10^{{{power}}}$" if power else f"${body}$"


def _calculate(operation: np.ufunc, operands: tuple[Any, ...]) -> Any:
    if any(isinstance(operand, np.ndarray) and operand.ndim for operand in operands):
        each = np.frompyfunc(lambda *items: _calculate(operation, items), len(operands), 1)
        return each(*(np.asarray(operand, dtype=object) for operand in operands))
    operands = tuple(as_plain(x.item() if isinstance(x, np.ndarray) else x) for x in operands)
    if not all(isinstance(operand, Estimate | numbers.Real) for operand in operands):
        return NotImplemented
    known = [operand._parts if isinstance(operand, Estimate) else [] for operand in operands]
    value, parts = propagate(operation, [float(operand) for operand in operands], known)
    error, dof = error_and_dof(parts)
    result = Estimate(value, error, sum(group.n for _, group in parts), dof)
    vars(result)["_parts"] = parts
    return result


def _rounded(value: float, error: float) -> tuple[str, str, int]:
    """Two digits of the error, the value to the same place, and a shared power of ten."""
    if not (math.isfinite(value) and math.isfinite(error)):
        return f"{value:.6g}", f"{error:.2g}", 0
    if error == 0:
        digits, _, exponent = f"{value + 0.0:.15g}".partition("e")
        return digits, "0", int(exponent or 0)
    wide = Context(prec=700)  # enough for the largest float over the smallest
    short_error = Decimal(f"{error:.1e}")
    short_value = wide.plus(wide.quantize(Decimal(value), short_error))
    power = max(short_value.copy_abs(), short_error).adjusted()
    if -5 < power < 6 or (power > 0 and short_error < 100):
        power = 0
    return f"{wide.scaleb(short_value, -power):f}", f"{short_error.scaleb(-power):f}", power
