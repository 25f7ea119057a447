"""P14b: one round of VEGAS in two dimensions."""

import math

from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import sigma_between

_EXACT = math.expm1(-4) ** 2 / 16
_STEPS = 10

EXERCISES = {
    "P14b": Exercise(
        _EXACT,
        usual_biases=[
            "Is each point's score f / q, with q the product of the two axes' densities?",
            "Is the step chosen afresh for each axis, and the point uniform within it?",
            "Do the new edges still run from 0 to 1?",
        ],
        usual_errors=[
            "Is the error the standard deviation of the scores f / q, over √(their count)?",
            "Are the pilot's points left out of that count?",
        ],
        method=sigma_between(
            0.01,
            0.06,
            "Crude gives 0.11, and a map for one axis alone 0.09. Have both axes new edges? Is "
            "the pilot left out of the estimate?",
        ),
        mistakes=[
            KnownMistake((0.22, 0.26), "no weight", "The points follow q. Is f divided by q?"),
            KnownMistake(
                _EXACT / _STEPS**2,
                "wrong weight",
                "A step is chosen with chance 1/10, so its density is 1 / (10 × width).",
            ),
            KnownMistake(
                _EXACT / 2, "pilot counted", "The mean is over the points after the pilot alone."
            ),
        ],
        baseline=("crude sampling", math.sqrt(math.expm1(-8) ** 2 / 64 - _EXACT**2)),
        n=2000,
        draws=(1, 8),
        uses_every_point=False,
    ),
}
