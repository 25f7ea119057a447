"""P00 and P04: a first mean, and a first count of hits."""

import math

from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.integrals import count_causes, unscaled_error
from mclab.checks.exercises.method_checks import (
    PLAIN_ERRORS,
    TOO_GOOD,
    another_method,
    check_hits_are_thrown,
    sigma_between,
)


def _diamond(evidence: Evidence) -> None:
    check_hits_are_thrown(evidence)
    if not evidence.counts_hits:
        raise another_method(evidence, "Count the points of a box that fall inside the diamond.")
    if evidence.sigma < 0.9 * 16 * math.sqrt(23) / 24:
        raise another_method(evidence, TOO_GOOD)


EXERCISES = {
    "P00": Exercise(
        1 / 3,
        baseline=crude(18**-0.5),
        usual_biases=[
            "Has each trial two independent numbers, uniform between 0 and 1?",
            "Is each trial's score the distance between them, and the value the scores' mean?",
        ],
        usual_errors=PLAIN_ERRORS,
        method=sigma_between(0.2, 0.3, "Are all n trials used?"),
        mistakes=[
            KnownMistake(
                0, "signed", "A distance is never negative: take each one's absolute value."
            ),
            KnownMistake(
                1 / 6, "squared", "Is that the mean squared distance, or half of the distance?"
            ),
        ],
        draws=(2, 6),
    ),
    "P04": Exercise(
        2 / 3,
        baseline=("the smallest box", 16 * math.sqrt(23) / 24),
        usual_biases=[
            "Does the box hold the whole diamond, and is the fraction multiplied by its volume?",
            "Are the absolute values of four independent coordinates summed, for each point?",
        ],
        usual_errors=PLAIN_ERRORS[::-1],
        method=_diamond,
        mistakes=[
            KnownMistake(
                1 / 24, "volume left out", "That is the fraction inside. How large is your box?"
            ),
            KnownMistake(math.pi**2 / 2, "another body", "That is the ball. Add up |x|, not x²."),
        ],
        bias_causes=count_causes,
        error_causes=unscaled_error,
        draws=(2, 12),
    ),
}
