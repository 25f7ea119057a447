"""Running an estimator for a fixed amount of work, and what the runs show."""

import math
from functools import cached_property

import numpy as np

from mclab.checks.feedback import Mistake
from mclab.checks.harness.runner import Runner
from mclab.checks.harness.scripted import even_block
from mclab.checks.harness.tracing import CallRecorder
from mclab.checks.points import PointFinder, Points, mean_of_blocks
from mclab.checks.probes import Strata, common_step, find_strata
from mclab.checks.profile import RunProfile
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats

POINTS_IN_A_BLOCK = 55_000
LINES_FOR_A_POINT = 20  # of Python, libraries included. A plain loop takes about ten.
LARGER = 10  # times n, to see how the error falls
_PRIMES = (3, 5, 7, 11, 17, 23, 31, 41, 53, 71, 97, 127, 179, 251)
_MOST_SCRIPTED = 1_000_000  # numbers in a block
_WATCHED_BLOCKS = 8


class Evidence:
    """Blocks of scripted runs at one `n`. Every other look is taken when it is first needed."""

    def __init__(
        self,
        runner: Runner,
        profile: RunProfile,
        exact: float,
        point_finder: PointFinder | None,
        is_reciprocal: bool,
    ) -> None:
        self.runner, self.profile, self.n = runner, profile, profile.n
        self.exact, self.point_finder, self.is_reciprocal = exact, point_finder, is_reciprocal
        in_full = _prime_up_to(POINTS_IN_A_BLOCK / self.n)
        affordable = POINTS_IN_A_BLOCK * LINES_FOR_A_POINT / profile.cost
        self.runs_in_a_block = min(in_full, _prime_up_to(affordable))
        self.share_of_budget = self.runs_in_a_block / in_full
        self.results = np.empty((0, self.runs_in_a_block, 2))

    def _numbers(self, runs: int) -> Floats:
        draws = min(self.profile.draws, _MOST_SCRIPTED // runs)
        return even_block(runs, draws, self.n, self.runner.rng)

    def gather(self, blocks: int) -> None:
        """Run until there are this many blocks."""
        while len(self.results) < blocks:
            block = [self.runner.run(self.n, row) for row in self._numbers(self.runs_in_a_block)]
            self.results = np.concatenate([self.results, [block]])

    @property
    def values(self) -> Floats:
        return self.results[..., 0].ravel()

    @property
    def errors(self) -> Floats:
        return self.results[..., 1].ravel()

    @property
    def mean(self) -> Estimate:
        return mean_of_blocks(self.results[..., 0])

    @property
    def divides_by_hits(self) -> bool:
        """Then it is 1 / value that is unbiased, and a right value has the bias of lesson 01."""
        return self.is_reciprocal and bool(self.values.min() > 0) and self.value_per_hit is None

    @property
    def tested_mean(self) -> Estimate:
        """The mean that a right answer has at the exact value: the plain one, or the harmonic."""
        if not self.divides_by_hits:
            return self.mean
        inverse = mean_of_blocks(1 / self.results[..., 0])
        return Estimate(1 / inverse.value, inverse.error / inverse.value**2, inverse.n, inverse.dof)

    @property
    def spread(self) -> float:
        """The real standard error at n."""
        return float(self.values.std(ddof=1))

    @property
    def reported(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2)))

    @property
    def sigma(self) -> float:
        """σ₁ as reported, which is far more precise than the spread once the two agree."""
        return self.reported * math.sqrt(self.n)

    @property
    def error_variation(self) -> float:
        """How much the reported error varies from run to run, relative to its size."""
        return float(self.errors.std() / self.reported)

    @cached_property
    def larger(self) -> Floats:
        """A few runs at a larger n."""
        runs = max(2, self.runs_in_a_block // 20)
        return np.array([self.runner.run(LARGER * self.n) for _ in range(runs)])

    @property
    def error_slope(self) -> float:
        """The reported error goes as n to this power."""
        late, early = (np.median(abs(x)) + 1e-300 for x in (self.larger[:, 1], self.errors))
        return math.log(late / early, LARGER)

    @cached_property
    def rounding(self) -> tuple[float, float]:
        """The steps to which value and error have been rounded, or 0."""
        seen = np.concatenate([self.results[0], self.larger]).T
        value, error = (
            next((10.0**-d for d in range(10) if (abs(x.round(d) - x) <= 1e-15 * abs(x)).all()), 0)
            for x in seen
        )
        return value, error

    @cached_property
    def value_per_hit(self) -> float | None:
        """What one hit adds to the value, if the values are a count times a constant."""
        step = common_step(self.values, self.n)
        is_rounding = step and self.rounding[1] and math.isclose(step, self.rounding[0])
        return None if is_rounding else step

    @cached_property
    def counts_hits(self) -> bool:
        """Do the value and its error stay put when every random number is nudged?"""
        if self.profile.is_scripted and not self.rounding[1]:
            numbers = self.runner.rng.random(2 * self.profile.draws + 100)
            runs = [self.runner.probe(self.n, numbers * scale) for scale in (1, 1 - 1e-9)]
            if runs[0] is not None and runs[1] is not None:
                return np.array_equal(runs[0], runs[1])
        return self.value_per_hit is not None

    def with_every_number(self, u: float) -> Floats | None:
        """The result when all the points, or all those of a stratum, coincide."""
        numbers = np.full(2 * self.profile.draws + 100, u)
        return self.runner.probe(self.n, numbers) if self.profile.is_scripted else None

    @cached_property
    def strata(self) -> Strata | None:
        is_visible = self.profile.is_scripted and not self.rounding[0]
        is_affordable = self.profile.draws * self.profile.cost < 2e7
        return find_strata(self.runner, self.n // 2) if is_visible and is_affordable else None

    @cached_property
    def points(self) -> Points | None:
        """Where the points fell, if that can be seen."""
        return self.watched(self.point_finder) if self.point_finder else None

    def watched(self, point_finder: PointFinder) -> Points | None:
        watch, calls, results = CallRecorder(), [], []
        runs = _prime_up_to(self.runs_in_a_block / 14)
        rows = np.concatenate([self._numbers(runs) for _ in range(_WATCHED_BLOCKS)])
        try:
            with watch.over(point_finder.functions, self.runner.state):
                for row in rows:
                    results.append(self.runner.run(self.n, row))
                    calls.append(watch.collect())
        except Mistake:  # the code needs the real function, not one that stands in for it
            return None
        values, errors = np.transpose(results)
        points = point_finder.locate(calls, values)
        is_seen = points and all(len(run) and np.isfinite(run).all() for run in points)
        return Points(points, values, errors, _WATCHED_BLOCKS) if is_seen else None


def _prime_up_to(limit: float) -> int:
    return max(prime for prime in _PRIMES if prime <= max(limit, _PRIMES[0]))
