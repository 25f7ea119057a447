"""A generator whose uniform numbers the checker chooses and counts, and how it chooses them."""

import functools
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.core.inputs import Floats

NONE = np.empty(0)
_SCALARS = frozenset([int, float, np.float64, np.int64])


class RanOut(BaseException):
    """A probe's numbers are used up. Rejection sampling from a constant would never end."""


class ScriptedGenerator(Generator):
    """Hands out the loaded numbers as its uniforms, and after them ordinary ones."""

    def __init__(self, bit_generator: np.random.BitGenerator) -> None:
        super().__init__(bit_generator)
        self._ordinary = Generator(bit_generator)
        self.is_scriptable = True
        self.drew_counts = self.drew_integers = False
        self.load(NONE)

    def load(self, numbers: Floats, *, and_no_more: bool = False) -> None:
        self._numbers, self._no_more, self.used = numbers, and_no_more, 0

    def _take(self, size: Any) -> Floats:
        taken = np.empty(size)
        start, self.used = self.used, self.used + taken.size
        self._top_up()
        taken.ravel()[:] = self._numbers[start : self.used]
        return taken

    def _top_up(self) -> None:
        if self.used > len(self._numbers):
            if self._no_more:
                raise RanOut
            more = self._ordinary.random(max(self.used - len(self._numbers), self.used // 2, 64))
            self._numbers = np.concatenate([self._numbers, more])

    def random(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        if dtype is not np.float64 or out is not None or not self.is_scriptable:
            return self._ordinary.random(size, dtype, out)
        if size is not None:
            return self._take(size)
        self.used += 1
        if self.used > len(self._numbers):
            self._top_up()
        return self._numbers.item(self.used - 1)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        if self.is_scriptable:
            if type(low) in _SCALARS and type(high) in _SCALARS:
                if low <= high:
                    return low + (high - low) * self.random(size)
            elif (numbers := self._between_arrays(low, high, size)) is not None:
                return numbers
        return self._ordinary.uniform(low, high, size)  # so that an error is NumPy's own

    def _between_arrays(self, low: Any, high: Any, size: Any) -> Any:
        span = np.subtract(high, low, dtype=float)
        u = self._take(span.shape if size is None else size)
        numbers = np.add(low, span * u)
        return numbers if numbers.shape == u.shape and (span >= 0).all() else None

    def binomial(self, n: Any, p: Any, size: Any = None) -> Any:
        self.drew_counts = True
        return self._ordinary.binomial(n, p, size)

    def integers(self, *args: Any, **kwargs: Any) -> Any:
        self.drew_integers = True
        return self._ordinary.integers(*args, **kwargs)

    def choice(self, *args: Any, **kwargs: Any) -> Any:
        self.drew_integers = True
        return self._ordinary.choice(*args, **kwargs)

    # Whoever saves the state, or copies the generator, expects to get the same numbers again.
    @property
    def bit_generator(self) -> Any:
        self.is_scriptable = False
        return self._ordinary.bit_generator

    def __reduce__(self) -> Any:
        self.is_scriptable = False
        return self._ordinary.__reduce__()


ScriptedGenerator.__name__ = "Generator"  # as it appears in a student's AttributeError


def even_block(runs: int, draws: int, n: int, rng: Generator) -> Floats:
    """Uniform numbers for a prime number of `runs`, one row each.

    Each column has its own random shift, so within a row the numbers are independent, and a right
    answer stays right. Down a column they fall one in each of `runs` equal cells, and the columns
    of one point form a lattice. So the mean over the rows has far less noise than chance gives.
    """
    powers = _powers(_multiplier(runs, n), runs)
    steps = powers[np.arange(draws) % len(powers)]
    cells = (np.arange(runs)[:, None] * steps + rng.integers(runs, size=draws)) % runs
    return rng.permutation(cells + rng.random(cells.shape)) / runs


def _powers(multiplier: int, prime: int) -> Any:
    return np.array([pow(multiplier, k, prime) for k in range(prime - 1)])


@functools.cache
def _multiplier(prime: int, n: int) -> int:
    """The Korobov lattice that is most even for a point's coordinates, however they are drawn."""
    layouts = [(0, lag, 2 * lag) for lag in (1, n, n // 5)]  # by a loop, by arrays, by strata
    x = np.arange(prime) / prime
    kernel = 1 + 2 * np.pi**2 * (x**2 - x + 1 / 6)

    def unevenness(multiplier: int) -> float:
        steps = np.array([[pow(multiplier, lag, prime) for lag in lags] for lags in layouts])
        return round(kernel[steps[..., None] * np.arange(prime) % prime].prod(axis=1).sum(), 6)

    return min(range(2, prime), key=unevenness)
