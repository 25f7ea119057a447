"""P10 and P12: even sets of points, whose error comes from independent replicates."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.method_checks import (
    SCALED,
    another_method,
    near,
    scatters_as,
    sigma_between,
)
from mclab.checks.feedback import Cause
from mclab.checks.points import EXPONENT

E = math.e
CRUDE = 0.49197  # for the integral of eˣ
_DIAGONAL_CELLS = 800 * np.sum(np.diff(np.exp(np.linspace(0, 1, 21))) ** 3)  # 20 slices an axis
_X = dataclasses.replace(EXPONENT, label="x")

_FROM_REPLICATES = (
    "The points within one set depend on each other, so their scatter says nothing. Is the error "
    "the standard deviation of the ten sets' means, over √10?"
)
_REPLICATE_ERRORS = (_FROM_REPLICATES, "Is each set randomised afresh?", SCALED)
_REPLICATE_MISTAKES = [
    KnownMistake(
        10**0.5, "standard deviation", "Is the ten means' standard deviation divided by √10?"
    ),
    KnownMistake(
        0.05**0.5, "wrong count", "There are ten means in the sample. Do you divide by √n?"
    ),
]


def _point_scatter(evidence: Evidence, of_crude: float) -> Iterator[Cause]:
    if near(evidence, of_crude, 0.04):
        yield Cause("error not from replicates", _FROM_REPLICATES)


def _hypercubes(evidence: Evidence) -> None:
    points = evidence.points
    if points and len(np.unique(points.pooled.round(9))) < 0.1 * len(points.pooled):
        raise another_method(evidence, "Each point needs a uniform place within its slices.")
    sigma_between(1.2, 2.6, "Crude gives 5.2. Is every axis cut into n // 10 slices?")(evidence)
    variances = evidence.errors**2
    sets = 1 + 2 * variances.mean() ** 2 / variances.var()  # they follow χ², with sets − 1
    if abs(math.log(sets / 10)) > 0.2 + 8 / math.sqrt(len(variances)):
        raise another_method(evidence, f"Your error varies as one from {sets:.0f} sets would.")


def _golden(evidence: Evidence) -> None:
    steps = np.arange(evidence.n // 10) * (math.sqrt(5) - 1) / 2
    shifts = (np.arange(4000)[:, None] + 0.5) / 4000
    sigma = np.exp((steps + shifts) % 1).mean(axis=1).std() * math.sqrt(evidence.n / 10)
    if not scatters_as(evidence, sigma) and not near(evidence, sigma, 0.07):
        raise another_method(
            evidence,
            f"At this n the golden points give {sigma:.3g}, and crude sampling 0.49. Are there ten "
            "sets of n // 10 points, a step α apart? Does each set share a single random shift?",
        )


EXERCISES = {
    "P10": Exercise(
        2 * (E - 1) ** 3,
        baseline=crude(5.23),
        usual_biases=[
            "Is z stretched to 2, and the mean multiplied by the box's volume?",
            "Has each axis a shuffle of its own?",
            "Does every slice get one point, at a uniform place within it?",
        ],
        usual_errors=_REPLICATE_ERRORS,
        method=_hypercubes,
        mistakes=[
            KnownMistake(
                (E - 1) ** 3, "volume left out", "That is the mean of f. How large is the box?"
            ),
            *(
                KnownMistake(
                    value,
                    "one permutation",
                    "The points lie along the diagonal. Give each axis a shuffle of its own.",
                )
                for value in (2 * (E**3 - 1) / 3, _DIAGONAL_CELLS)
            ),
        ],
        error_mistakes=_REPLICATE_MISTAKES,
        error_causes=lambda evidence: _point_scatter(evidence, 5.23),
        point_finder=dataclasses.replace(EXPONENT, expected=lambda _: []),  # it may be a sum
        draws=(0, 12),
        uses_every_point=False,
    ),
    "P12": Exercise(
        E - 1,
        baseline=crude(CRUDE),
        usual_biases=[
            "Is the fractional part taken after the shift is added, so that all lie in (0, 1)?",
            "Is the shift uniform on (0, 1)?",
            "Is the value the mean of the ten sets' means?",
        ],
        usual_errors=_REPLICATE_ERRORS,
        method=_golden,
        error_mistakes=_REPLICATE_MISTAKES,
        error_causes=lambda evidence: _point_scatter(evidence, CRUDE),
        point_finder=_X,
        draws=(0, 3),
        uses_every_point=False,
        beats_root_n=True,
    ),
}
