"""E2.2: Buffon's needle."""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import centres_on
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import (
    another_method,
    are_misplaced,
    check_hits_are_thrown,
)
from mclab.checks.feedback import Cause, Mistake, observation
from mclab.checks.points import ANGLES
from mclab.checks.probes import common_step
from mclab.checks.tasks import steps

PI = math.pi
LEAST_SIGMA = PI * math.sqrt(PI / 2 - 1)  # for a needle as long as the spacing
_DRAWS = 2, 8  # the fewest and the most random numbers for a needle
_HALF = "A needle reaches half its length to each side of its centre."
_FULL_LENGTH = f"There are too many hits. {_HALF} Do you use the whole length?"
_BOTH_LINES = (
    "Do you measure to the nearest line, or test the lines on both sides? Is the reach kept "
    "positive when the sine or cosine is negative?"
)


def _span(evidence: Evidence) -> tuple[float, float] | None:
    points = evidence.points
    return (points.pooled.min(), points.pooled.max()) if points else None


def _wrong_unit(evidence: Evidence) -> str | None:
    if span := _span(evidence):
        seen = f"The angles that you give to sin or cos run from {span[0]:z.2f} to {span[1]:z.2f}."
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


def _angle_causes(evidence: Evidence) -> Iterator[Cause]:
    if not ((span := _span(evidence)) and (points := evidence.points)):
        yield observation(
            "The check saw no angle go into sin or cos. It is the angle that must be uniform, and "
            "not its sine, its slope, or a point in a square."
        )
        return
    quarters = (span[1] - span[0]) / (PI / 2)
    if abs(quarters - round(quarters)) > 0.02:
        yield Cause(
            "angles",
            f"Your angles run from {span[0]:z.2f} to {span[1]:z.2f}. Every direction is equally "
            "likely only if they cover a whole number of quarter turns, of π/2 each.",
        )
    elif are_misplaced(evidence):
        yield Cause("angles", "Your angles are not uniform: the picture shows how they fall.")
    elif points.per_run > 1.5 * evidence.n:
        yield observation(
            f"For {evidence.n} needles, sin and cos are given {points.per_run:.0f} different "
            "angles. A needle has one angle, which decides both of its ends."
        )


def _bias_causes(evidence: Evidence) -> Iterator[Cause]:
    if advice := _wrong_unit(evidence):
        yield Cause("degrees", advice)
    else:
        yield from _angle_causes(evidence)
    top, mean = _numerator(evidence), evidence.tested_mean.value
    if evidence.value_per_hit:
        yield Cause(
            "probability",
            "Your value grows with the number of hits, but π̂ must shrink: is it the probability of "
            "a hit, or upside down? Solve P = 2l/(πL) for π.",
        )
    elif not top:
        if not evidence.rounding[0] and evidence.spread:
            advice = (
                "Your value is not a constant over one count of hits. A mean of several π̂ keeps "
                "the bias of each: pool the hits, and divide once, as in step E2.2.3."
            )
            keeps_budget = evidence.profile.per_point <= _DRAWS[1]  # or else that is the cause
            yield Cause("mean of ratios", advice, keeps_budget and PI < mean < 1.25 * PI)
    elif top > 2.01 and not centres_on(evidence, 2 * PI):
        yield Cause(
            "needle length",
            f"Your value is {top:.3g} over the fraction of hits, but 2l/L is at most 2. Is the "
            "needle longer than the spacing, where the formula fails? Or are l and L mixed up?",
        )
    elif abs(mean / PI - 1) > 0.2 and top < PI and centres_on(evidence, top / (1 - top / PI)):
        yield Cause(
            "misses counted",
            "The needles that you leave out would give π: you count the misses. Turn the test for "
            "a hit around.",
        )
    else:
        yield observation(
            f"Your value is {top:.3g} over the fraction of hits, which is right for l/L = "
            f"{top / 2:.3g}. Of such needles {100 * top / PI:.1f} % should cross a line, and of "
            f"yours {100 * top / mean:.1f} % do. If your l/L is another, it is the formula that is "
            "wrong: see step E2.2.3."
        )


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
        baseline=("the theory for l = L", LEAST_SIGMA),
        bias_steps=[steps.THROW, steps.CROSSING],
        error_steps=[steps.PI_FROM_HITS],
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
        ],
        screen=_check_radians,
        bias_causes=_bias_causes,
        error_causes=_error_causes,
        point_finder=ANGLES,
        draws=_DRAWS,
        harmless_bias=6e-4,  # a right angle typed as 1.57
        is_reciprocal=True,
    )
}
