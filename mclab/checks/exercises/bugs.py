"""The "find the bug" problems. Their advice points at the symptom, and leaves the finding."""

import math
from collections.abc import Iterator

from mclab.checks.error_bar import is_near
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.method_checks import PLAIN_ERRORS, ROOT_OF_COUNT, near, sigma_between
from mclab.checks.feedback import Cause

_TAIL = math.erfc(4 / math.sqrt(2)) / 2
_STILL_THERE = "That is what the code gave before. "


def _overlapping_weeks(evidence: Evidence) -> Iterator[Cause]:
    if near(evidence, 0.2793, 0.05) and is_near(evidence, 0.45):
        advice = "Dividing by √n is right for n independent numbers. Are yours?"
        yield Cause("bug not mended", _STILL_THERE + advice)


def _out_of_step(evidence: Evidence) -> Iterator[Cause]:
    if near(evidence, 3.8, 0.1) and evidence.reported > 2 * evidence.spread:
        advice = "Take one day on which both machines break. Do they get the same bill?"
        yield Cause("bug not mended", _STILL_THERE + advice)


EXERCISES = {
    "B1": Exercise(
        (3**8 - 7 * 2**8 + 21) / math.factorial(8),
        baseline=crude(0.2734),
        usual_biases=[
            "Is a week's demand still the sum of seven uniform numbers?",
            "Is its shortfall still the demand beyond 4, or else 0?",
        ],
        usual_errors=["Are the numbers whose scatter you take independent?", ROOT_OF_COUNT],
        method=lambda _: None,  # any honest error will do
        error_causes=_overlapping_weeks,
        draws=(0, 10),
        beats_root_n=True,
        n=1000,
        uses_every_point=False,
    ),
    "B2": Exercise(
        _TAIL,
        baseline=crude(math.sqrt(_TAIL)),
        usual_biases=[
            "Over how many points is the mean taken? What does a point short of 4 score?",
            "Is each weight p(x) / q(x), with q the density that the points come from?",
        ],
        usual_errors=["Do the points short of 4 count in the error?", *PLAIN_ERRORS],
        method=sigma_between(0, 10 * _TAIL, "Keep the proposal near the threshold."),
        mistakes=[
            KnownMistake(
                2 * _TAIL,
                "bug not mended",
                _STILL_THERE + "What share of the points goes into the mean, and what should?",
            )
        ],
        draws=(0, 6),
    ),
    "B3": Exercise(
        0.1,
        baseline=("sampling the two apart", 4.979),
        usual_biases=[
            "Are the chances of a breakdown still 0.30 and 0.28, and the mean bill 5?",
            "Is it the old machine's cost less the new one's?",
        ],
        usual_errors=[
            "On any one day, do both machines meet the same numbers?",
            "Does the error come from the scatter of the daily differences?",
            ROOT_OF_COUNT,
        ],
        method=sigma_between(
            0, 1.15, "The aim is 1. Do both machines meet the same days, and the same bills?"
        ),
        error_causes=_out_of_step,
        draws=(0, 6),
        n=1000,
    ),
}
