"""E2.2: Buffon's needle."""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import centres_on
from mclab.checks.causes import Cause
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import another_method, check_hits_are_thrown
from mclab.checks.feedback import Mistake
from mclab.checks.points import ANGLES
from mclab.checks.probes import common_step

PI = math.pi
LEAST_SIGMA = PI * math.sqrt(PI / 2 - 1)  # for a needle as long as the spacing
_HALF = "A needle reaches half its length to each side of its centre."
_FULL_LENGTH = f"There are too many hits. {_HALF} Do you use the whole length?"
_SAME_SIZES = "Is π̂ = 2l / (L P̂), with the same l and L as in the throws, and with l ≤ L?"
_BOTH_LINES = (
    "Do you measure to the nearest line, or test the lines on both sides? Is the reach kept "
    "positive when the sine or cosine is negative?"
)


def _span(evidence: Evidence) -> tuple[float, float] | None:
    points = evidence.points
    return (points.pooled.min(), points.pooled.max()) if points else None


def _wrong_unit(evidence: Evidence) -> str | None:
    if span := _span(evidence):
        seen = f"The angles that you give to sin or cos run from {span[0]:.3g} to {span[1]:.3g}."
        if span[1] - span[0] > 5 * PI:
            return f"{seen} They look like degrees, but must be in radians."
        if span[1] - span[0] < 0.12:
            return f"{seen} Were they in radians already, before you converted?"
    return None


def _check_radians(evidence: Evidence) -> None:
    check_hits_are_thrown(evidence)
    if advice := _wrong_unit(evidence):
        raise Mistake("degrees", advice)


def _numerator(evidence: Evidence) -> float | None:
    """The constant that is divided by the fraction of hits."""
    step = common_step(1 / evidence.values, evidence.n) if evidence.values.min() > 0 else None
    return step and 1 / (evidence.n * step)


def _bias_causes(evidence: Evidence) -> Iterator[Cause]:
    if advice := _wrong_unit(evidence):
        yield Cause("degrees", advice)
    elif (span := _span(evidence)) and (points := evidence.points):
        quarters = (span[1] - span[0]) / (PI / 2)
        reach = points.mean(lambda angle: abs(np.sin(angle)) + abs(np.cos(angle)))
        if abs(quarters - round(quarters)) > 0.02:
            yield Cause(
                "angles",
                f"Your angles run from {span[0]:.3g} to {span[1]:.3g}. Every direction is equally "
                "likely only if they cover a whole number of quarter turns, of π/2 each.",
            )
        elif abs(reach.value - 4 / PI) > 0.003 + 8 * reach.error:
            yield Cause("angles", "Your angles are not uniform: the picture shows how they fall.")
    elif abs(evidence.mean.value / PI - 1) < 0.006 or evidence.mean.value == 2:
        yield Cause("degrees", "Are the angles in radians, and converted at most once?", False)
    else:
        yield Cause("angles", "Is it the angle that is uniform, and not its sine or slope?", False)
    mean = evidence.mean
    if evidence.value_per_hit:
        yield Cause(
            "probability",
            "Your value grows with the number of hits, but π̂ must shrink: is it the probability of "
            "a hit, or upside down? Solve P = 2l/(πL) for π.",
        )
    elif (top := _numerator(evidence)) and top < PI and centres_on(evidence, top / (1 - top / PI)):
        yield Cause(
            "misses counted",
            "The needles that you leave out would give π: you count the misses. Turn the test for "
            "a hit around.",
            is_conclusive=abs(mean.value / PI - 1)
            > 0.2,  # with half the needles hits, anything fits
        )
    elif not top and not evidence.rounding[0] and evidence.values.std() > 0:
        advice = "Is π̂ worked out just once, from all the hits? A mean of several π̂ is biased."
        yield Cause("mean of ratios", advice, is_conclusive=False)


def _error_causes(evidence: Evidence) -> Iterator[Cause]:
    if top := _numerator(evidence):
        p = top / evidence.values
        if np.allclose(evidence.errors, np.sqrt(p * (1 - p) / evidence.n), rtol=0.01):
            yield Cause(
                "error not propagated",
                "That is the error of the fraction of hits, not yet of π̂. Since π̂ is a constant "
                "over that fraction, the two have the same relative error.",
            )


def _method(evidence: Evidence) -> str | None:
    if evidence.sigma < 0.97 * LEAST_SIGMA:
        raise another_method(
            evidence,
            f"With n needles and l ≤ L, it cannot be under {LEAST_SIGMA:.3g}. Is the needle longer "
            "than the spacing, or are there more than n? Or is this darts in a circle, or an "
            "average of the cosine? Drop each needle at a random place and angle, and count.",
        )
    if evidence.sigma > 2.9:
        return "A needle as long as the spacing, in all n throws, would give a smaller error."
    return None


EXERCISES = {
    "E2.2": Exercise(
        PI,
        usual_biases=[
            f"{_SAME_SIZES} Are half and whole lengths mixed up?",
            "Is the needle's position uniform over a whole number of strips (or, for a distance "
            "from its centre to the nearest line, over half of one)?",
            _BOTH_LINES,
        ],
        usual_errors=[
            "Is the error of the fraction P̂ carried over to π̂? The two have the same relative "
            "error, so it is π̂ × (error of P̂) / P̂.",
            "Is the error of P̂ the one of E2.1, √(P̂(1 − P̂)/n), with n the number of throws?",
            "Does every needle get a fresh position and a fresh angle?",
        ],
        method=_method,
        mistakes=[
            KnownMistake(
                PI / 2,
                "needle length",
                "A factor of 2. Either there are twice too many hits, or the formula for π has "
                f"lost its 2. {_HALF} Are half and whole lengths mixed up, of needle or spacing?",
            ),
            KnownMistake(PI / (PI / 3 + 2 - math.sqrt(3)), "needle length", _FULL_LENGTH),
            KnownMistake(
                2 * PI,
                "needle length",
                "A factor of 2. Either half of the hits are missed, or the formula has a 2 too "
                f"many. {_BOTH_LINES} Is the length halved twice?",
            ),
            KnownMistake((PI / 2, 2.45), "needle length", _FULL_LENGTH),
        ],
        screen=_check_radians,
        bias_causes=_bias_causes,
        error_causes=_error_causes,
        point_finder=ANGLES,
        draws=(2, 8),
        harmless_bias=6e-4,  # a right angle typed as 1.57
        is_reciprocal=True,
    )
}
