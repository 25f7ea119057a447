"""Judging a project: is the answer random, centred, honest about its error, and good enough?"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.feedback import Feedback, Mistake, success
from mclab.checks.projects.picture import ALT, picture
from mclab.checks.projects.runs import Case, Runner
from mclab.core.inputs import Floats

SURE = 4  # standard errors: chance goes so far less than once in 5,000 checks
HARMLESS_BIAS = 0.25  # of the scatter. A ratio or a fitted coefficient leaves that much.
ERROR_SLACK = 1.5  # the factor by which error bars may misstate the real error
LEAST_SPENT = 0.05  # of the budget
LEAST_COVERED = 0.75  # within two error bars; from only four replicates, 86 % are


def _rms(values: Floats) -> float:
    return math.hypot(*values) / math.sqrt(len(values))


def _percent(share: float, digits: int = 2) -> str:
    return f"{_rounded(100 * share, digits)} %"


def _rounded(number: float, digits: int = 2) -> str:
    return f"{float(f'{number:.{digits}g}'):,.10g}".replace("-", "−")


@dataclass(frozen=True)
class Project:
    """Errors are root-mean-square misses over the runs, each as a share of its true value."""

    box_name: str
    draw: Callable[[Generator], Case]
    crude: Callable[[Any, int, Generator], float]
    budget: int
    runs: int
    target: float
    solution: float  # what the worked solution reaches; a test measures it
    on_bias: str
    on_error: str
    on_target: str

    def judge(self, exercise_id: str, answer: Any, rng: Generator) -> Feedback:
        png = None
        try:
            runner = Runner(answer, self.box_name, self.budget)
            # Separate streams, so that the student's numbers say nothing about the problems.
            problems, theirs, ours = map(np.random.default_rng, rng.integers(2**63, size=3))
            cases = [self.draw(problems) for _ in range(self.runs)]
            self._check_that_it_samples(runner, cases[:3], theirs)
            values, errors = np.transpose([runner(case, theirs) for case in cases])
            exact = np.array([case.exact for case in cases])
            _check_form(values, errors, exact)
            misses, errors = np.clip([values / exact - 1, errors / abs(exact)], -1e99, 1e99)
            png = partial(picture, misses, errors, self.target)
            centre, honesty = self._centre(misses), self._honesty(misses, errors)
            crude = np.array([self.crude(case.box, self.budget, ours) for case in cases])
            score = self._score(_rms(misses), _rms(crude / exact - 1))
            if _rms(misses) > self.target:
                raise Mistake(
                    "misses the target",
                    f"Your answer is sound, but not yet precise enough. {score}\n{self.on_target}",
                )
        except Mistake as mistake:
            return mistake.feedback(exercise_id, png, ALT)
        return success(exercise_id, [score, f"{centre} {honesty}"], png, ALT)

    def _check_that_it_samples(self, runner: Runner, cases: list[Case], rng: Generator) -> None:
        pairs = [(runner(case, rng)[0], runner(case, rng)[0]) for case in cases]
        if runner.spent == 0:
            raise Mistake(
                "constant",
                f"Your function never calls the {self.box_name} that it is given. The problem is "
                "different in every run, so a remembered value, or the practice problem, will "
                "not do.",
            )
        if runner.spent < LEAST_SPENT * self.budget:
            raise Mistake(
                "budget unused",
                f"Your function asks {self.box_name} for only {runner.spent} of the n = "
                f"{self.budget:,} evaluations that it may use, which is too few to sample from. "
                "Does it follow its argument n?",
            )
        if all(first == second for first, second in pairs):
            raise Mistake(
                "fixed seed",
                "Run twice on the same problem, your function gives the very same value, so its "
                "error bar cannot describe a scatter. Is there a fixed seed inside it, or a "
                "regular grid? Draw from the rng that is passed in.",
            )

    def _centre(self, misses: Floats) -> str:
        bias, scatter = misses.mean(), misses.std(ddof=1)
        error = scatter / math.sqrt(self.runs)
        if abs(bias) > SURE * error + HARMLESS_BIAS * scatter:
            raise Mistake(
                "biased",
                f"Over {self.runs} problems your estimates are too "
                f"{'large' if bias > 0 else 'small'} by {_percent(abs(bias))} ± {_percent(error)} "
                f"on average, which is more than chance explains.\n{self.on_bias}",
            )
        return (
            f"On average you miss by {_percent(bias)} ± {_percent(error)}, so any bias is under "
            f"{_percent(abs(bias) + SURE * error)}."
        )

    def _honesty(self, misses: Floats, errors: Floats) -> str:
        real, reported = _rms(misses), _rms(errors)
        covered = np.mean(np.abs(misses) <= 2 * errors)
        seen = f"You report errors of {_percent(reported)}, and really miss by {_percent(real)}"
        if real > ERROR_SLACK * reported:
            raise Mistake("error too small", f"{seen}.\n{self.on_error}")
        if reported > ERROR_SLACK * real:
            raise Mistake(
                "error too large", f"{seen}: you do better than you say.\n{self.on_error}"
            )
        held = f"the truth lies within two error bars in {100 * covered:.0f} % of the runs"
        if covered < LEAST_COVERED:
            raise Mistake(
                "erratic error",
                f"Your error bars are right on average, but {held}, not 95 %. Each rests on too "
                "little: use more replicates or batches, eight at least.",
            )
        return f"You report errors of {_percent(reported)}, and {held}."

    def _score(self, error: float, crude: float) -> str:
        return (
            f"Over {self.runs} fresh problems your error is {_percent(error, 3)}, and the target "
            f"is {_percent(self.target)}.\nCrude sampling's is {_percent(crude, 3)}, so you are "
            f"{_rounded((crude / error) ** 2)} times as good (by the square of the error). The "
            f"worked solution reaches about {_percent(self.solution)}, which is "
            f"{_rounded((crude / self.solution) ** 2)} times as good."
        )


def _check_form(values: Floats, errors: Floats, exact: Floats) -> None:
    if abs(np.median(errors / exact) - 1) < 0.2 < abs(np.median(values / exact) - 1):
        raise Mistake("swapped", "Return the value first and its standard error second.")
    if errors.min() < 0 or np.median(errors) == 0:
        raise Mistake(
            "no error",
            "Your error is zero or negative. A standard error is a positive number, worked out "
            "from the scatter of the same sample as the value.",
        )
    if np.ptp(errors) == 0 or np.allclose(errors * values[0], errors[0] * values, 1e-9, 0):
        raise Mistake(
            "typed-in error",
            "Your error is the same in every run, or the same share of the value. Some problems "
            "are harder than others, so work it out from the scatter of each run's own sample.",
        )
