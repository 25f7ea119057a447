"""Where a student's points fell, worked out from the calls that were watched."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mclab.checks.harness.tracing import Place
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats

Calls = list[dict[Place, Floats]]  # for each run, the arguments seen at each place


@dataclass(frozen=True)
class PointFinder:
    """`locate` turns the calls of `functions`, and the runs' values, into each run's points."""

    functions: tuple[str, ...]
    locate: Callable[[Calls, Floats], list[Floats]]
    label: str
    limits: tuple[float, float] = (0, 1)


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
    """Of all the square roots taken, the dome's is the one whose sum moves with the estimate."""
    found: list[Floats] = []
    for place in calls[0]:
        runs = [run.get(place, np.empty(0)) for run in calls]
        sums = [np.nansum(np.sqrt(run)) for run in runs]
        if len(runs[0]) > 20 and np.corrcoef(sums, values)[0, 1] > 0.3:
            found = [np.sqrt(1 - run[run > 0]) for run in runs]
    return found


PHI = PointFinder(("phi", "exp"), _under_phi, "x")
PHI_ITSELF = PointFinder(("phi",), lambda calls, _: arguments_of(calls, "phi"), "x")
EXPONENT = PointFinder(("exp",), lambda calls, _: arguments_of(calls, "exp"), "the exponent")
ANGLES = PointFinder(
    ("sin", "cos"), lambda calls, _: arguments_of(calls, "sin", "cos"), "angle", (0, np.pi / 2)
)
RADII = PointFinder(("sqrt",), _radii, "distance from the centre")
