"""Where a student's points fell, worked out from the calls that were watched."""

import functools
import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from mclab.checks.harness.tracing import Place
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats

Calls = list[dict[Place, Floats]]  # for each run, the arguments seen at each place


@dataclass(frozen=True)
class Distribution:
    """A way in which points should be spread: `label` follows the word "spread"."""

    label: str
    cdf: Callable[[Floats], Floats]
    limits: tuple[float, float] = (0, 1)


EVEN = Distribution("evenly", lambda x: np.clip(x, 0, 1))
EVEN_BY_AREA = Distribution("evenly by area", lambda r: np.clip(r, 0, 1) ** 2)


@dataclass(frozen=True)
class Points:
    """The points of some runs, which come in equal `blocks`, and those runs' results."""

    runs: list[Floats]
    values: Floats
    errors: Floats
    blocks: int

    @functools.cached_property
    def pooled(self) -> Floats:
        return np.concatenate(self.runs)

    @property
    def per_run(self) -> float:
        return len(self.pooled) / len(self.runs)

    def means(self, of: Callable[[Floats], Floats]) -> Floats:
        return np.array([of(points).mean() for points in self.runs])

    def mean(self, of: Callable[[Floats], Floats]) -> Estimate:
        return mean_of_blocks(self.means(of).reshape(self.blocks, -1))

    def distance_from(self, distribution: Distribution) -> float:
        """Kolmogorov's statistic."""
        ranks = (np.arange(len(self.pooled)) + 0.5) / len(self.pooled)
        return float(abs(distribution.cdf(np.sort(self.pooled)) - ranks).max() * len(ranks) ** 0.5)

    def follow(self, distribution: Distribution) -> bool:
        return self.distance_from(distribution) < 2.5  # chance exceeds it once in 100,000

    @functools.cached_property
    def strata(self) -> list[tuple[float, float, int]]:
        """The ends and the count of each range that holds the same number of points in all runs."""
        if len({len(run) for run in self.runs}) > 1:
            return []
        ordered = np.sort(self.runs)
        lows, highs = ordered.min(axis=0), ordered.max(axis=0)
        cuts = [0, *(1 + np.flatnonzero(highs[:-1] < lows[1:])), len(lows)]
        return [(lows[a], highs[b - 1], b - a) for a, b in itertools.pairwise(cuts)]


@dataclass(frozen=True)
class PointFinder:
    """`locate` turns the calls of `functions`, and the runs' values, into each run's points.

    `expected` gives the ways in which a right answer may spread them, the usual one first.
    """

    functions: tuple[str, ...]
    locate: Callable[[Calls, Floats], list[Floats]]
    label: str
    expected: Callable[[Points], Sequence[Distribution]] = lambda _: [EVEN]


def mean_of_blocks(blocks: Floats) -> Estimate:
    """Runs in a scripted block depend on each other, but the blocks are independent."""
    means = blocks.mean(axis=1)
    error = means.std(ddof=1) / np.sqrt(len(means))
    return Estimate(float(means.mean()), float(error), blocks.size, len(means) - 1)


def arguments_of(calls: Calls, *functions: str) -> list[Floats]:
    """Each run's different arguments, less those of every run, such as the 0 in phi(0)."""
    runs = [
        np.unique(np.concatenate([[], *(x for at, x in run.items() if at[0] in functions)]))
        for run in calls
    ]
    constants = functools.reduce(np.intersect1d, runs)
    return [np.setdiff1d(run, constants, assume_unique=True) for run in runs]


def _under_phi(calls: Calls, values: Floats) -> list[Floats]:
    points = arguments_of(calls, "phi")
    return points if len(points[0]) else [np.sqrt(-2 * x) for x in arguments_of(calls, "exp")]


def _radii(calls: Calls, values: Floats) -> list[Floats]:
    """Of all the square roots taken, the dome's is the one whose sum moves with the estimate.

    In polar form it is the sum of r times the root that does.
    """
    found: list[Floats] = []
    for place in calls[0]:
        runs = [run.get(place, np.empty(0)) for run in calls]
        sums = [[np.nansum(np.sqrt(run)), np.nansum(np.sqrt(run * (1 - run)))] for run in runs]
        plain, polar = np.corrcoef(values, np.transpose(sums))[0, 1:]
        if len(runs[0]) > 20 and (plain > 0.3 or polar > 0.999):
            found = [np.sqrt(1 - run[run > 0]) for run in runs]
    return found


def _quarter_turns(points: Points) -> list[Distribution]:
    quarter, low = np.pi / 2, points.pooled.min()
    span = quarter * np.clip(round(np.ptp(points.pooled) / quarter), 1, 4)

    def even_from(start: float) -> Distribution:
        return Distribution(
            "evenly", lambda angle: EVEN.cdf((angle - start) / span), (start, start + span)
        )

    return [even_from(quarter * round(low / quarter)), even_from(low)]


def within_strata(points: Points, whole: Distribution) -> Distribution:
    """Each stratum keeps its count, and is filled as the `whole` domain would be."""
    if len(points.strata) < 2:
        return whole
    _, highs, counts = np.transpose(points.strata)
    edges, shares = whole.cdf(np.r_[0, highs[:-1], 1]), np.r_[0, counts.cumsum() / counts.sum()]
    label = f"{whole.label} in each stratum"
    return Distribution(label, lambda x: np.interp(whole.cdf(x), edges, shares))


EVEN_IN_RADIUS = Distribution("evenly in r, for weights r", EVEN.cdf)
PHI = PointFinder(("phi", "exp"), _under_phi, "x")
PHI_ITSELF = PointFinder(("phi",), lambda calls, _: arguments_of(calls, "phi"), "x")
EXPONENT = PointFinder(("exp",), lambda calls, _: arguments_of(calls, "exp"), "the exponent")
ANGLES = PointFinder(
    ("sin", "cos"),
    lambda calls, _: arguments_of(calls, "sin", "cos"),
    "angle",
    _quarter_turns,
)
RADII = PointFinder(
    ("sqrt",), _radii, "distance from the centre", expected=lambda _: [EVEN_BY_AREA, EVEN_IN_RADIUS]
)
