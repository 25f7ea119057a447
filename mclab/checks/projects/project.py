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
ROUNDING = 1e-12  # of the value: a smaller error is only that of floating point
LEAST_SPENT = 0.05  # of the budget
WATCHED = 60  # runs repeated, to see what an answer that is short of the target does
LEAST_COVERED = 0.75  # within two error bars; from only four replicates, 86 % are


# Given a way to run the answer on a problem, and some problems, it says how to do better.
Adviser = Callable[[Callable[[Case], object], list[Case]], str]


def _rms(values: Floats) -> float:
    return math.hypot(*values) / math.sqrt(len(values))


def _percent(share: float, digits: int = 2) -> str:
    return f"{_rounded(100 * share, digits)} %"


def _rounded(number: float, digits: int = 2) -> str:
    return f"{float(f'{number:.{digits}g}'):,.10g}".replace("-", "−")


@dataclass(frozen=True)
class Project:
    """Errors are root mean squares over the runs, each as a share of its true value."""

    box_name: str
    draw: Callable[[Generator], Case]
    crude: Callable[[Any, int, Generator], float]
    budget: int
    runs: int
    target: float
    solution: float  # what the worked solution reaches; a test measures it
    on_bias: str
    on_error: str  # when the error bar is too small
    on_target: Adviser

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
            deviations, errors = np.clip([values / exact - 1, errors / abs(exact)], -1e99, 1e99)
            self._check_form(deviations, errors, exact)
            png = partial(picture, deviations, errors, self.target)
            centre, honesty = self._centre(deviations), self._honesty(deviations, errors)
            crude = np.array([self.crude(case.box, self.budget, ours) for case in cases])
            score = self._score(_rms(deviations), _rms(crude / exact - 1))
            if _rms(deviations) > self.target:
                advice = self.on_target(lambda case: runner(case, theirs), cases[:WATCHED])
                if runner.spent < 0.8 * self.budget:
                    advice += f" Your last run used only {runner.spent:,} of its {self.budget:,}."
                raise Mistake(
                    "misses the target",
                    "No bias shows, and your error bar is honest, but the error is still too "
                    f"large. {score}\n{advice}",
                )
        except Mistake as mistake:
            return mistake.feedback(exercise_id, png, ALT)
        return success(exercise_id, [score], png, ALT, evidence=[centre, honesty])

    def _check_that_it_samples(self, runner: Runner, cases: list[Case], rng: Generator) -> None:
        pairs = [(runner(case, rng)[0], runner(case, rng)[0]) for case in cases]
        if runner.spent == 0:
            raise Mistake(
                "constant",
                f"Your function did not call the {self.box_name} that it was given. The problem is "
                "different in every run, so a remembered value, or the practice problem, will "
                "not do.",
            )
        if runner.spent < LEAST_SPENT * self.budget:
            raise Mistake(
                "budget unused",
                f"Your function asks {self.box_name} for only {runner.spent} of the n = "
                f"{self.budget:,} evaluations that it may use. The check wants at least 5 % of "
                "them. Does it follow its argument n?",
            )
        if all(first == second for first, second in pairs):
            fault = (
                "Run twice on the same problem, your function gives the very same value, so its "
                "error bar cannot describe a scatter. Is there a fixed seed inside it, or nothing "
                "random at all? Draw from the rng that is passed in."
            )
            found = [(value, case.exact) for (value, _), case in zip(pairs, cases, strict=True)]
            if all(abs(value / exact - 1) > 10 * self.target for value, exact in found):
                fault += (
                    f"\nThe value is far off, too: {found[0][0]:.4g} on a problem whose answer is "
                    f"{found[0][1]:.4g}. {self.on_bias}"
                )
            raise Mistake("fixed seed", fault)

    def _check_form(self, deviations: Floats, errors: Floats, exact: Floats) -> None:
        """Refuse an error that is no standard error at all, and say if the value is wrong too."""
        if abs(np.median(errors) - 1) < 0.2 < abs(np.median(deviations)) and np.ptp(errors) < 0.5:
            raise Mistake(
                "swapped",
                "Your second number is near the true value, and your first is not. Return the "
                "value first and its standard error second.",
            )
        absolute, values = errors * abs(exact), (1 + deviations) * exact
        if errors.min() < 0 or np.median(errors) < ROUNDING:
            seen = "is sometimes negative" if errors.min() < 0 else "is zero in most runs"
            diagnosis, fault = (
                "no error",
                f"Your error {seen}. A standard error is a positive number, worked out from the "
                "scatter of the same sample as the value. It is zero if that sample never varies.",
            )
        elif _is_constant(absolute) or (values.all() and _is_constant(absolute / values)):
            diagnosis, fault = (
                "typed-in error",
                "Your error is the same in every run, or the same share of the value. Some "
                "problems are harder than others, so work it out from each run's own sample.",
            )
        else:
            return
        try:
            self._centre(deviations)
        except Mistake as bias:
            fault = f"Both the value and its error are wrong. {bias}\n{fault}"
        raise Mistake(diagnosis, fault)

    def _centre(self, deviations: Floats) -> str:
        bias, scatter = deviations.mean(), deviations.std(ddof=1)
        error = scatter / math.sqrt(self.runs)
        if abs(bias) > SURE * error + HARMLESS_BIAS * scatter:
            # For a negative value, "too large" could mean either way.
            raise Mistake(
                "biased",
                f"Over {self.runs} problems your estimates are on average "
                f"{_rounded(1 + bias, 4)} ± {_rounded(error)} times the true value, which is "
                f"further from 1 than chance explains.\n{self.on_bias}",
            )
        # Estimates that are wild enough hide their bias in their own scatter.
        if (one_sided := max(np.sum(deviations < 0), np.sum(deviations > 0))) > 0.95 * self.runs:
            raise Mistake(
                "biased",
                f"In {one_sided} of {self.runs} problems your estimate is on the same side of the "
                f"true value. Typically it is {_rounded(1 + np.median(deviations), 4)} times that "
                f"value.\n{self.on_bias}",
            )
        return (
            f"On average you are off by {_percent(bias)} ± {_percent(error)}, which rules out a "
            f"bias of more than {_percent(abs(bias) + SURE * error)}."
        )

    def _honesty(self, deviations: Floats, errors: Floats) -> str:
        real, reported = _rms(deviations), _rms(errors)
        covered = np.mean(np.abs(deviations) <= 2 * errors)
        seen = f"You report errors of {_percent(reported)}, and your real error is {_percent(real)}"
        if real > ERROR_SLACK * reported:
            raise Mistake("error too small", f"{seen}.\n{self.on_error}")
        if reported > ERROR_SLACK * real:
            raise Mistake(
                "error too large",
                f"{seen}: you do better than you say.\nLikely causes: a standard deviation that "
                "is not divided by the square root of the number of points, replicates or chains; "
                "or s/√n used on strata, pairs or Sobol' points, or on values from which a "
                "control has not been subtracted.",
            )
        held = f"the truth lies within two error bars in {100 * covered:.0f} % of the runs"
        if covered < LEAST_COVERED:
            raise Mistake(
                "erratic error",
                f"Your error bars are about right on average, but {held}, not 95 %. Likely "
                "causes: each rests on too few replicates or batches (use eight at least), or on "
                f"a few huge weights.\nYour real error is {_percent(real)}, and the target is "
                f"{_percent(self.target)}.",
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


def _is_constant(numbers: Floats) -> bool:
    return bool(np.ptp(numbers) <= 1e-9 * np.abs(numbers).max())
