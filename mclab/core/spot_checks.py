"""Making sure, all through a run, that a function of arrays treats each point apart.

A probe of three points can miss np.max(path) > 130 with no axis, which is always true of a whole
block. So a few points of the run are evaluated again, alone. If one differs, the run starts
again with that function called a point at a time.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np

from mclab.core.calling import Function, UserFunction
from mclab.core.inputs import Floats

T = TypeVar("T")

PER_BLOCK = 6  # one for each of the ranks in `_spread_over`
CONVINCING = 128  # after this many checks, one for each block is enough
POINTS_PER_CHECK = 1024  # so checks add a thousandth to the evaluations
MOST_CANDIDATES = 256  # they are copied before each call, in case f changes its argument

_caught: ContextVar[frozenset[int]] = ContextVar("caught", default=frozenset())
_trusted: ContextVar[frozenset[int]] = ContextVar("trusted", default=frozenset())


class MixesPoints(ValueError):
    """Its arguments are the function's name and identity."""

    def __str__(self) -> str:
        return (
            f"{self.args[0]} gives a point one value alone, and another in an array with others. "
            "Look for a sum, max or any without axis=0."
        )


@contextmanager
def trusting(functions: Iterable[Function]) -> Iterator[None]:
    """Spare these functions, which are known to treat each point apart, the time of the checks."""
    token = _trusted.set(frozenset(map(id, functions)))
    try:
        yield
    finally:
        _trusted.reset(token)


def restarting(run: Callable[[], T]) -> T:
    """run(), started again each time that another function is caught mixing points."""
    try:
        return run()
    except MixesPoints as error:
        if (identity := error.args[1]) in _caught.get():
            raise
    token = _caught.set(_caught.get() | {identity})
    try:
        return restarting(run)
    finally:
        _caught.reset(token)


class SpotChecks:
    """Decides when to look, and at which points."""

    def __init__(self, f: UserFunction) -> None:
        self.f, self.unchecked, self.done, self.is_noisy = f, 0, 0, False
        self.is_trusted = f.identity in _trusted.get()
        self.dtype: Any = None

    def was_caught(self) -> bool:
        return self.f.identity in _caught.get()

    def candidates(self, size: int) -> slice:
        return slice(None, None, size // MOST_CANDIDATES | 1)  # an odd stride suits Sobol' points

    def due(self, values: Any) -> int:
        """How many points of this block to check."""
        self.unchecked += len(values)
        # A change of type is a sign of np.vectorize, which casts a block to its first value's.
        is_new, self.dtype = values.dtype is not self.dtype, values.dtype
        count = PER_BLOCK if is_new else min(PER_BLOCK, self.unchecked // POINTS_PER_CHECK)
        if self.done >= CONVINCING and self.unchecked < PER_BLOCK * len(values) and not is_new:
            return 0  # save them up: six checks at once take little longer than one
        return 0 if self.is_noisy or self.is_trusted else min(count, len(values))

    def check(self, x: Floats, values: Floats, count: int, alone: Callable[[Floats], Any]) -> None:
        """Compare `count` of the values with what f gives for their points alone."""
        chosen = _spread_over(values).take(range(self.done, self.done + count), mode="wrap")
        self.unchecked, self.done = 0, self.done + count
        slack = 1e-6 * float(np.abs(values / len(values)).sum(where=np.isfinite(values)))

        def differ(a: Floats, b: Floats) -> Any:
            return (np.abs(a - b) > slack + 1e-6 * np.minimum(np.abs(a), np.abs(b))) & (a != b)

        again = alone(x[:, chosen])
        if (suspects := differ(again, values[chosen])).any():
            first = suspects.argmax()
            repeats = alone(x[:, [chosen[first]] * 16])
            self.is_noisy = bool(differ(repeats, again[first]).any())
            if not self.is_noisy:
                raise MixesPoints(self.f.name, self.f.identity)


def _spread_over(values: Floats) -> Any:
    """Points spread over the range of values, since a condition tends to fail at one end of it."""
    size = len(values)
    zeros = min(size - 1, size - int(np.count_nonzero(values)))
    ranks = [zeros + (size - 1 - zeros) * share for share in (1, 0, 0.5, 0.1)]
    ranks += [zeros / 2, 0.75 * zeros or 0.3 * size]
    return np.abs(values).argsort()[[int(rank) for rank in ranks]]
