"""Making sure, all through a run, that a function of arrays treats each point apart.

A probe of three points can miss np.max(path) > 130 with no axis, which is always true of a whole
block. So a few points of the run are evaluated again, alone. If one differs, the run starts
again with that function called a point at a time.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np

from mclab.core.calling import Function, ShapeError, Style, UserFunction
from mclab.core.inputs import Floats

T = TypeVar("T")

PER_BLOCK = 6  # one for each of the ranks in `_spread_over`
CONVINCING = 128  # after this many checks, one for each block is enough
POINTS_PER_CHECK = 1024  # so checks add a thousandth to the evaluations
MOST_CANDIDATES = 256  # they are copied before each call, in case f changes its argument

# For each function's identity, whether it is known to mix its points or known not to.
_mixes: ContextVar[dict[int, bool]] = ContextVar("mixes")


class MixesPoints(ValueError):
    """Its arguments are the function's name and identity."""

    def __str__(self) -> str:
        return (
            f"{self.args[0]} gives a point one value alone, and another in an array with others. "
            "Look for a sum, max or any without axis=0."
        )


@contextmanager
def _knowing(verdicts: dict[int, bool]) -> Iterator[None]:
    token = _mixes.set(_mixes.get({}) | verdicts)
    try:
        yield
    finally:
        _mixes.reset(token)


def trusting(functions: Iterable[Function]) -> AbstractContextManager[None]:
    """Spare these functions, which are known to treat each point apart, the time of the checks."""
    return _knowing(dict.fromkeys(map(id, functions), False))


def restarting(run: Callable[[], T]) -> T:
    """run(), started again each time that another function is caught mixing points."""
    try:
        return run()
    except MixesPoints as error:
        if _mixes.get({}).get(identity := error.args[1]):
            raise
    with _knowing({identity: True}):
        return restarting(run)


class SpotChecks:
    """Calls a function of arrays, and now and then compares it with itself at single points."""

    def __init__(self, f: UserFunction) -> None:
        self.f, self.unchecked, self.done, self.dtype = f, 0, 0, None
        self.is_exempt = f.identity in _mixes.get({})

    def was_caught(self) -> bool:
        return _mixes.get({}).get(self.f.identity, False)

    def __call__(self, x: Floats, style: Style) -> Floats:
        size = x.shape[1]
        some = slice(None, None, size // MOST_CANDIDATES | 1)  # an odd stride suits Sobol' points
        kept, self.unchecked = x[:, some].copy(), self.unchecked + size
        try:
            values = self.f.call(x, style)
        except ShapeError:  # as when `if np.any(…): return 0` is first taken
            raise MixesPoints(self.f.name, self.f.identity) from None
        # A change of type is a sign of np.vectorize, which casts a block to its first value's.
        is_new, self.dtype = values.dtype is not self.dtype, values.dtype
        count = min(size, PER_BLOCK, size if is_new else self.unchecked // POINTS_PER_CHECK)
        # Later checks are saved up, since six at once take little longer than one.
        is_due = is_new or self.done < CONVINCING or self.unchecked >= PER_BLOCK * size
        if count and is_due and not self.is_exempt:
            self._check(kept, values[some].astype(float), count, Style(style.spread, "column"))
        return values

    def _check(self, x: Floats, values: Floats, count: int, alone: Style) -> None:
        chosen = _spread_over(values).take(range(self.done, self.done + count), mode="wrap")
        self.unchecked, self.done = 0, self.done + count
        slack = 1e-6 * float(np.abs(values / len(values)).sum(where=np.isfinite(values)))

        def differ(a: Floats, b: Floats) -> Any:
            return (np.abs(a - b) > slack + 1e-6 * np.minimum(np.abs(a), np.abs(b))) & (a != b)

        again = self.f.call(x[:, chosen], alone).astype(float)
        if (suspects := differ(again, values[chosen])).any():
            repeats = self.f.call(x[:, [chosen[suspects.argmax()]] * 16], alone).astype(float)
            if not differ(repeats, again[suspects.argmax()]).any():
                raise MixesPoints(self.f.name, self.f.identity)
            self.is_exempt = True  # it is a simulation, which never gives the same value twice


def _spread_over(values: Floats) -> Any:
    """Points spread over the range of values, since a condition tends to fail at one end of it."""
    size = len(values)
    zeros = min(size - 1, size - int(np.count_nonzero(values)))
    ranks = [zeros + (size - 1 - zeros) * share for share in (1, 0, 0.5, 0.1)]
    ranks += [zeros / 2, 0.75 * zeros or 0.3 * size]
    return np.abs(values).argsort()[[int(rank) for rank in ranks]]
