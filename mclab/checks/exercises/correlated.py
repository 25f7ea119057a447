"""P07 to P09: control variates, antithetic pairs and common random numbers."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.method_checks import (
    ROOT_OF_COUNT,
    check_budget,
    near,
    scatters_as,
    sigma_between,
)
from mclab.checks.feedback import Cause, Mistake
from mclab.checks.points import EXPONENT

E = math.e
CRUDE, BEST_BETA = 0.49197, 18 - 6 * E  # for the integral of eˣ
_X = dataclasses.replace(EXPONENT, label="x")

ADD_BACK = "Is whatever you subtract at each point added back, as β times the exact mean of g?"
OF_RESIDUAL = "Does the error come from the scatter of what you average, f − βg, and not of f?"
FROM_PAIRS = (
    "The two halves of a pair are not independent. Do you average each pair first, and then treat "
    "the n/2 pair means as the sample?"
)
OF_DIFFERENCES = (
    "With shared numbers the two means are not independent, so their errors do not add in squares. "
    "Do you use the scatter of the n/2 differences?"
)
HALF_AS_MANY = KnownMistake(
    0.5**0.5, "wrong count", "There are n/2 in the sample. Do you divide by √n?"
)


def control_error_causes(evidence: Evidence, of_crude: float) -> Iterator[Cause]:
    if scatters_as(evidence, of_crude) and evidence.sigma < 0.5 * of_crude:
        yield Cause(
            "control not used",
            "Your values scatter as crude sampling's do, so the control does nothing for them. Is "
            "it centred on its sample mean, which cancels? Use its exact mean, and return the mean "
            "of the corrected scores.",
            is_conclusive=evidence.error_slope > -0.75,
        )
    elif near(evidence, of_crude):
        yield Cause("error not of residual", OF_RESIDUAL)


def _controlled(evidence: Evidence) -> None:
    check_budget(evidence)
    if (points := evidence.points) and points.per_run == evidence.n:
        betas = (points.means(np.exp) - points.values) / (points.means(lambda x: x) - 0.5)
        low, beta, high = np.quantile(betas, [0.25, 0.5, 0.75])
        is_fitted = high - low > 1e-7 and not evidence.rounding[0]
        if is_fitted and high - low < 0.1 and abs(beta / BEST_BETA - 1) > 0.1:
            raise Mistake(
                "wrong coefficient",
                f"The β that you fit is about {beta:.2f}, which is not the best one. It should be "
                "the covariance of f and g, over the variance of g.",
            )
    weak = "Crude gives 0.49, and even β = 1 gives 0.21. Is the control used, with a good β?"
    sigma_between(0.055, 0.23, weak)(evidence)


def paired_error_causes(evidence: Evidence, of_crude: float) -> Iterator[Cause]:
    if near(evidence, of_crude) or near(evidence, of_crude * math.sqrt(2)):
        yield Cause("error not from pairs", FROM_PAIRS)


def _separate_errors(evidence: Evidence) -> Iterator[Cause]:
    if near(evidence, 99.1, 0.03):
        yield Cause("error not of differences", OF_DIFFERENCES)


EXERCISES = {
    "P07": Exercise(
        E - 1,
        baseline=crude(CRUDE),
        usual_biases=[ADD_BACK, "The exact mean of g is ½. Are f and g taken at the same points?"],
        usual_errors=[OF_RESIDUAL, ROOT_OF_COUNT],
        method=_controlled,
        mistakes=[
            KnownMistake(E - 1 - beta / 2, "not added back", ADD_BACK) for beta in (1, BEST_BETA)
        ],
        error_causes=lambda evidence: control_error_causes(evidence, CRUDE),
        point_finder=_X,
        fits_to_sample=True,
    ),
    "P07b": Exercise(
        (2 + math.sqrt(2) + 5 * math.asinh(1)) / 15,
        baseline=crude(0.24793),
        usual_biases=[
            "Is the exact mean of your control right? Compare it with a large sample's mean.",
            ADD_BACK,
            "Has each trial two points, and so four independent uniform numbers?",
        ],
        usual_errors=[OF_RESIDUAL, ROOT_OF_COUNT],
        method=sigma_between(
            0, 0.1, "Crude gives 0.25, and the aim is 0.1. Which control rises with the distance?"
        ),
        error_causes=lambda evidence: control_error_causes(evidence, 0.24793),
        draws=(2, 7),
        fits_to_sample=True,
    ),
    "P08": Exercise(
        E - 1,
        baseline=crude(CRUDE),
        usual_biases=[
            "Is the mirror image of x, on (0, 1), taken to be 1 − x?",
            "Is f evaluated at both points, and the two results averaged?",
            "Is the sum over pairs divided by the number of pairs?",
        ],
        usual_errors=[FROM_PAIRS, ROOT_OF_COUNT],
        method=sigma_between(
            0.078,
            0.12,
            "Crude gives 0.49. Is the second of each pair the mirror image of the first?",
            "That is too small: n evaluations pay for only n/2 pairs.",
        ),
        mistakes=[
            KnownMistake(
                2 * (E - 1), "pair not averaged", "A pair counts by its mean, not its sum."
            )
        ],
        error_mistakes=[HALF_AS_MANY],
        error_causes=lambda evidence: paired_error_causes(evidence, CRUDE),
        point_finder=_X,
        draws=(0.5, 3),
    ),
    "P08b": Exercise(
        2 / math.pi,
        baseline=crude(0.30776),
        usual_biases=[
            "Is each point of a pair, taken alone, uniform on the whole of (0, 1)? Or, by "
            "symmetry, on a half of it?",
            "Is f evaluated at both points, and the two results averaged?",
        ],
        usual_errors=[FROM_PAIRS, ROOT_OF_COUNT],
        method=sigma_between(
            0.075,
            0.1,
            "Crude gives 0.31, and the aim is 0.1. When f is high at x, is it low at x's partner?",
            "That is too small: n evaluations pay for only n/2 pairs.",
        ),
        error_mistakes=[HALF_AS_MANY],
        error_causes=lambda evidence: paired_error_causes(evidence, 0.30776),
        draws=(0.5, 3),
    ),
    "P09": Exercise(
        (E**1.01 - 1) / 0.0101 - 100 * (E - 1),
        baseline=("sampling the two apart", 99.1),
        usual_biases=[
            "Is it the forward difference, I(1.01) less I(1), over h = 0.01?",
            "Is the integrand exp(θx), with all of θ multiplying x?",
            "Is the sum divided by the number of differences, n/2?",
        ],
        usual_errors=[OF_DIFFERENCES, "Is the error divided by h, as the value is?", ROOT_OF_COUNT],
        method=sigma_between(
            0.95,
            1.4,
            "Are both integrands evaluated at the same points?",
            "That is too small: n evaluations pay for only n/2 differences.",
        ),
        mistakes=[
            KnownMistake(0.010036, "step left out", "Divide the difference by the step h."),
            KnownMistake(
                (0.9995, 1.0005),
                "not the forward difference",
                "That is the derivative itself. Is it a central difference, or a smaller h?",
            ),
        ],
        error_mistakes=[
            HALF_AS_MANY,
            KnownMistake(0.01, "error not scaled", "Is the error divided by h?"),
        ],
        error_causes=_separate_errors,
        point_finder=EXPONENT,
        draws=(0.5, 3),
    ),
    "P09b": Exercise(
        0.1 + 2 / 3 - 2.2 / 3.1,
        baseline=("sampling the two apart", 3.84),
        usual_biases=[
            "Does the station last until the later of its two pumps fails?",
            "Are the mean lives 1 and 2 for the old station, and 1.1 and 2 for the new?",
            "Is it the new station's life less the old one's?",
        ],
        usual_errors=[OF_DIFFERENCES, ROOT_OF_COUNT],
        method=sigma_between(
            0.125,
            0.2,
            "The aim is 0.2. Does each pump have the same luck in both stations?",
            "That is too small: n stations pay for only n/2 differences.",
        ),
        error_mistakes=[HALF_AS_MANY],
        draws=(1, 4),
    ),
}
