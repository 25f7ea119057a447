"""The ways of calling a user's function, and of reading what it returns."""

import inspect
import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from mclab.core.inputs import Floats

Function: TypeAlias = Callable[..., Any]

_FROM_MATH = re.compile("math domain error|expected a ")  # its ValueError, before and after 3.14
_FAR_OUT = " If a tiny value has become 0 this far out, write np.log for math.log, which allows it."


class Style(NamedTuple):
    spread: bool  # f(x, y, …), rather than f(x)
    # What one call gets: all the points, one point as plain numbers, or one in an array.
    takes: Literal["all", "point", "column"] = "all"


class WithArgs(NamedTuple):
    """A function, and the parameters that follow the point in each call."""

    f: Function
    args: tuple[Any, ...]


class ShapeError(ValueError):
    """The function did not return one number per point."""


class UserFunction:
    """`f` of points with `dim` coordinates. `name` is what messages call it.

    With `forgiving`, Python's own arithmetic gives NaN where it would raise, as NumPy's does.
    """

    def __init__(self, f: Function, dim: int, name: str, *, forgiving: bool = False) -> None:
        f, args = (f.f, f.args) if isinstance(f, WithArgs) else (f, None)
        is_function = isinstance(f, type) or hasattr(f, "variables")  # sympy.sin, sympy.Lambda
        if hasattr(f, "free_symbols") and not is_function:
            raise TypeError(
                f"{name} is a SymPy expression. Make it a function first, with "
                'sympy.lambdify(x, expression, "numpy").'
            )
        if not callable(f):
            raise TypeError(f"{name} must be a function, such as lambda x: x**2, not {f!r:.60}.")
        self.identity, self.dim, self.name, self.forgiving = id(f), dim, name, forgiving
        self.args, self.spreads = args or (), _possible_spreads(f, dim, args, name)
        if isinstance(f, np.vectorize) and not f.otypes and not f.signature:
            # Left to itself it casts every value to the type of the first, which may be int.
            f = np.vectorize(f.pyfunc, otypes="O", excluded=f.excluded)
        self.f = f

    def call(self, x: Floats, style: Style) -> Any:
        """The values at points x of shape (d, n), in f's own number type."""
        if style.takes == "all":
            try:
                return self._one_each(self._at(x, style), x.shape[1])
            except (ArithmeticError, ValueError) as error:
                if not _is_arithmetic(error):
                    raise
            # There is a loop inside, as in np.vectorize. Go a point at a time, to see which fails.
        points = x.T if style.takes == "point" else x.T[:, :, None]
        return self._one_each([self._at_one(point, style) for point in points], x.shape[1])

    def _at(self, x: Floats, style: Style) -> Any:
        return self.f(*x, *self.args) if style.spread else self.f(x, *self.args)

    def _at_one(self, point: Floats, style: Style) -> Any:
        try:
            return self._at(point, style)
        except (ArithmeticError, ValueError) as error:
            if self.forgiving and isinstance(error, OverflowError | ZeroDivisionError):
                return np.full(point.shape[1:], np.multiply(np.inf, 0))
            where = f"{self.name} failed at x = {point_text(np.ravel(point))}"
            if _is_arithmetic(error) and error.args:  # Python's own words do not say where
                error.args = (f"{where}: {error.args[-1]}.{_FAR_OUT * self.forgiving}",)
            else:
                error.add_note(f"{where}.")
            raise

    def _one_each(self, result: Any, count: int) -> Any:
        if isinstance(result, np.ndarray) and type(result) is not np.ndarray:
            result = np.ma.filled(result * 1.0, np.nan)
        try:
            values = np.asarray(result)
        except ValueError:  # a list that mixes numbers with arrays of one number
            values = np.concatenate([np.ravel(item) for item in result])
        if values.dtype.kind in "OUS":
            for index, item in enumerate(values.ravel().tolist()):
                if isinstance(item, int) and item.bit_length() > 1023:  # such as a factorial
                    values.flat[index] = np.inf  # so that it is reported with its point
                if item is None:
                    raise TypeError(f"{self.name} returned None. Does every branch have a return?")
                if not hasattr(item, "__float__") and not isinstance(item, complex):
                    raise TypeError(f"{self.name} must return numbers, but gave {item!r:.40}.")
            values = values.astype(complex)
        if values.dtype.kind == "c" and np.any(values.imag != 0):
            raise TypeError(f"{self.name} is complex. Take its real and imaginary parts in turn.")
        if values.size != count:
            raise ShapeError(
                f"{self.name} must return one number per point, but for {count} points it returned "
                f"shape {values.shape}. If those are terms of one quantity, sum them with axis=0; "
                "if several quantities, as from an array of parameters, take each in turn."
            )
        return values.real.reshape(-1)


def _is_arithmetic(error: Exception) -> bool:
    return type(error) in (OverflowError, ZeroDivisionError) or bool(_FROM_MATH.match(str(error)))


def point_text(point: Floats) -> str:
    shown = [f"{coordinate:.6g}" for coordinate in point[:10]] + ["…"] * (len(point) > 10)
    return shown[0] if len(point) == 1 else f"({', '.join(shown)})"


def _possible_spreads(f: Function, dim: int, args: Any, name: str) -> tuple[bool, ...]:
    """What to try, in order: True for f(x, y, …) and False for f(x) with x of shape (d, n).

    `args` is None for a function that cannot be given any.
    """
    (required, most), extra = _argument_counts(f), len(args or ())
    fitting = [False] if required <= 1 + extra <= most else []
    # Coordinates have no defaults, unless all do: the k of f(x, k=2) is a parameter.
    fitting += [True] if required <= dim + extra <= most and not 0 < required < dim else []
    if not fitting:
        given = f" and args has {extra} more" if extra else ""
        passing = "" if args is None else ", or pass them in a tuple: args=(k,), args=([1, 2, 3],)"
        raise TypeError(
            f"{name} takes {required} arguments, but the points have {dim} coordinate(s){given}. "
            "Give it one argument x, or one per coordinate. Fix other parameters with a "
            f"lambda{passing}."
        )
    return (True, False) if dim == 1 else tuple(fitting)


def _argument_counts(f: Function) -> tuple[int, float]:
    """The fewest and the most positional arguments that f accepts."""
    if isinstance(f, np.ufunc):
        return f.nin, f.nin
    try:
        parameters = inspect.signature(getattr(f, "pyfunc", f)).parameters.values()
    except (TypeError, ValueError):
        return 0, np.inf
    named = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    has_star = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    return sum(p.default is p.empty for p in named), np.inf if has_star else len(named)
