"""Running sums for means and variances that can be merged, so no sample is ever stored.

The rule for merging is from Chan, Golub and LeVeque (1983), "Algorithms for computing the sample
variance", and for the third moment from Pébay (2008), Sandia report SAND2008-6212.
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mclab.core.inputs import Floats, Ints

TAIL_SIZE = 256  # values, which give the exponent of a tail to about 6 %
OUTLYING = 5  # standard deviations from the mean
MANY = 4096  # values: with no outlier among so many, their skewness cannot matter


@dataclass(frozen=True)
class Tally:
    """A summary of values in groups (strata or replicates), with one array entry per group.

    Sums are taken about the mean, because E[f²] - E[f]² loses every digit when f is 10⁹ + x.
    They are in multiples of `unit`, a power of two, so that squares of 10²⁰⁰ do not overflow.
    """

    group: Ints
    count: Ints
    mean: Floats
    squares: Floats  # the sum of (value - mean)²
    cubes: Floats  # the sum of (value - mean)³, leaving out blocks where it is negligible
    tail: Floats  # the largest distances from the mean, if any stood out
    unit: float
    low: float  # the range of the integrand, in ordinary units
    high: float
    jump: float = 0.0  # the largest step seen in the integrand, where a method looks for one
    sources: tuple["Tally", ...] = ()  # of f and g, for f − g; of f / max q, for f / q

    @staticmethod
    def of(
        values: Floats, *, group: int = 0, counts: Ints | None = None, terms: Sequence[Floats] = ()
    ) -> "Tally":
        """Summarise one group, or consecutive groups of `counts` values starting at `group`.

        If the values were made by combining others, as for an antithetic pair, those are `terms`.
        """
        low, high = float(values.min()), float(values.max())
        if not (math.isfinite(low) and math.isfinite(high)):
            raise ValueError("f times its weight is too large for a float. Divide f by a constant.")
        unit = math.ldexp(0.5, math.frexp(max(-low, high, 1e-300))[1])  # scaling loses no digit
        count = np.array([len(values)]) if counts is None else counts
        sums = partial(np.add.reduceat, indices=count.cumsum() - count)

        distance = values * (1 / unit)
        # Summing would round a constant, and so give it a spread.
        mean = sums(distance) / count if low < high else np.full(len(count), low / unit)
        distance -= mean if counts is None else np.repeat(mean, count)
        square = distance * distance
        squares = sums(square)

        reach = max(high / unit - mean.min(), mean.max() - low / unit)
        variance, tail = squares.sum() / len(values), np.empty(0)
        if has_outliers := reach**2 > OUTLYING**2 * variance:
            far = square.compress(square > 2.5**2 * variance)  # quicker to search than them all
            tail = np.sqrt(_largest(far if len(far) >= TAIL_SIZE else square))
        needs_cubes = has_outliers or count.min() < MANY  # skipping them saves a fifth of the time
        cubes = sums(distance * square) if needs_cubes else np.zeros(len(count))

        # The range is the terms' too. Steps in them that cancel in every value may not line up.
        jump, width = 0.0, high - low
        for term in terms:
            least, most = float(term.min()), float(term.max())
            low, high = min(low, least), max(high, most)
            if width < 1e-12 * (most - least) and len(np.unique(term[:256])) <= 4 < len(term):
                jump = most - least
        groups = np.arange(group, group + len(count))
        return Tally(groups, count, mean, squares, cubes, tail, unit, low, high, jump)

    def with_sources(self, *sources: Floats) -> "Tally":
        """Keep tallies of what the values were made from, which can show what the values hide."""
        return replace(self, sources=tuple(map(Tally.of, sources)))

    @staticmethod
    def merge(parts: Sequence["Tally"]) -> "Tally":
        """The tally of all the parts' values. Their groups must be in ascending order."""
        if len(parts) == 1:
            return parts[0]
        unit = max(part.unit for part in parts)
        scale = np.repeat([p.unit / unit for p in parts], [len(p.group) for p in parts])
        group, count, mean, squares, cubes = (
            np.concatenate([getattr(part, field) for part in parts])
            for field in ("group", "count", "mean", "squares", "cubes")
        )
        tail = _largest(np.concatenate([part.tail * (part.unit / unit) for part in parts]))
        low, high = min(part.low for part in parts), max(part.high for part in parts)
        jump = max(part.jump for part in parts)
        sums = mean * scale, squares * scale**2, cubes * scale**3
        sources = tuple(map(Tally.merge, zip(*(part.sources for part in parts), strict=True)))
        return Tally(group, count, *sums, tail, unit, low, high, jump, sources)._combined()

    def pooled(self) -> "Tally":
        """The same values as a single group."""
        return replace(self, group=0 * self.group)._combined() if len(self.group) > 1 else self

    def _combined(self) -> "Tally":
        """Join entries of the same group, moving their sums to the joint mean."""
        is_first = np.diff(self.group, prepend=-1) != 0
        starts, owner = np.flatnonzero(is_first), is_first.cumsum() - 1
        n, first = self.count, self.mean[starts]
        count = np.add.reduceat(n, starts)
        mean = first + np.add.reduceat(n * (self.mean - first[owner]), starts) / count
        shift = self.mean - mean[owner]
        squares = np.add.reduceat(self.squares + n * shift**2, starts)
        cubes = np.add.reduceat(self.cubes + 3 * shift * self.squares + n * shift**3, starts)
        group = self.group[starts]
        return replace(self, group=group, count=count, mean=mean, squares=squares, cubes=cubes)

    @property
    def variance(self) -> Floats:
        """Each group's sample variance, in multiples of unit²."""
        return self.squares / (self.count - 1)

    @property
    def average(self) -> float:
        """(1/n) Σ values; with several groups, the mean of their means."""
        return float(self.mean[0] + np.mean(self.mean - self.mean[0])) * self.unit

    @property
    def standard_error(self) -> float:
        """s / √n for independent values; with k groups, √(Σ sⱼ² / nⱼ) / k."""
        return self.widened(math.sqrt(np.sum(self.variance / self.count)) / len(self.count))

    @property
    def dof(self) -> float:
        """That error's degrees of freedom, by Satterthwaite (1946): n - 1 for a single group."""
        total = np.sum(parts := self.variance / self.count)
        return float(1 / np.sum((parts / total) ** 2 / (self.count - 1))) if total else math.inf

    def widened(self, error: float) -> float:
        """An error in multiples of `unit`, in ordinary units and no smaller than rounding.

        Points that are paired or evenly spread can all fall the same way at a jump in f, and then
        agree better than they should. So allow for a point or two landing on the other side.
        """
        error = math.hypot(error * self.unit, math.sqrt(2) * (self.jump / int(self.count.sum())))
        return max(error, 2 * self.rounding) if self.low < self.high else 0.0

    @property
    def largest(self) -> float:
        return max(-self.low, self.high)

    @property
    def rounding(self) -> float:
        """The size of floating-point noise in the values."""
        return sys.float_info.epsilon * self.largest

    @property
    def has_no_spread(self) -> bool:
        return math.sqrt(self.squares.sum() / self.count.sum()) * self.unit <= 8 * self.rounding


def _largest(values: Floats) -> Floats:
    if len(values) <= TAIL_SIZE:
        return values
    return np.partition(values, -TAIL_SIZE)[-TAIL_SIZE:].copy()
