"""E2.3 (a) and (b): the area under φ and the volume of the dome, by hit-or-miss and crudely."""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import centres_on
from mclab.checks.causes import Cause
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import (
    PLAIN_ERRORS,
    ROOT_OF_COUNT,
    SCALED,
    TOO_GOOD,
    another_method,
    check_budget,
    check_hits_are_thrown,
    near,
)
from mclab.checks.points import PHI, PHI_ITSELF, RADII
from mclab.checks.probes import has_error_from_five_points
from mclab.core.inputs import Floats

PI = math.pi
AREA, DOME, PEAK = math.erf(1 / math.sqrt(2)) / 2, PI / 6, 1 / math.sqrt(2 * PI)
CRUDE_A, CRUDE_IN_DISC, CRUDE_IN_SQUARE, STRIPS = 0.04842, 0.18512, 0.34432, 0.27267
LEAST_HIT_OR_MISS_B = 0.357

_WRONG_EXPONENTS = math.erf(1) / math.sqrt(8), 2 * PEAK * (1 - math.exp(-0.5))  # −x², and −x/2
PHI_MISTAKES = [
    KnownMistake(AREA / PEAK, "integrand", "Has φ lost its factor 1/√(2π)?"),
    KnownMistake(
        AREA * PEAK, "integrand", "Is the factor 1/√(2π) squared, or has it lost its root?"
    ),
    KnownMistake(_WRONG_EXPONENTS[0], "integrand", "Look at the exponent of φ: it is −x²/2."),
    KnownMistake(_WRONG_EXPONENTS[1], "integrand", "In φ's exponent, is x squared?"),
]
UNIFORM_RADIUS = (
    "Is the radius drawn uniformly? That crowds the points towards the centre, because a ring's "
    "area grows with r. It is r² that must be uniform."
)
QUARTER = "A factor of 4. Has f lost its ¼, or is the area of the square counted twice?"
CHECK_PHI = "Is the integrand φ, with its factor 1/√(2π) and its exponent −x²/2?"
CHECK_DOME = "Is f = ¼ √(1 − x² − y²) inside the disc, and 0 outside it?"
_BOX = "Is the fraction of hits multiplied by the whole size of the box that the points fill?"
_CUT_OFF = "Does the box cut off the top of f? Its height must be at least f's largest value."
_OWN_NUMBERS = "Has each coordinate, and the height, a random number of its own?"
_VOLUME = (
    "Is the mean of f multiplied by the area that its points were spread over? That is 4 if those "
    "outside the disc count as zeros, and π if there are none, or they are left out."
)
_EVEN_OR_WEIGHTED = "Are the points uniform by area, or else weighted, once, to make up for it?"
_AVERAGES = "That is the scatter of averaging f. Hit-or-miss counts the points that land under it."
_COUNTS = "It counts hits. Crude sampling averages the values of f itself."
_TALL_BOX = "Your box is larger than it need be. A snug one would give a smaller error."
_HIT_ERRORS = (
    "Is the error of the fraction of hits multiplied by the size of the box, as the value is?",
    "Is that error √(p(1 − p)/n), with p the fraction of hits, and not the estimate itself?",
    ROOT_OF_COUNT,
)


def phi(x: Floats) -> Floats:
    return PEAK * np.exp(-(x**2) / 2)


def misplaced_points(evidence: Evidence) -> Iterator[Cause]:
    """For an integral over (0, 1)."""
    if not (points := evidence.points) or points.per_run < 0.5 * evidence.n:
        return
    low, high = points.pooled.min(), points.pooled.max()
    if any(centres_on(evidence, mistake.leads_to) for mistake in PHI_MISTAKES[2:]):  # type: ignore[arg-type]
        return  # points worked out from a wrong exponent are not the real ones
    if max(abs(low), abs(high - 1)) > 0.01:
        yield Cause("wrong range", wrong_range(evidence, low, high))


def wrong_range(evidence: Evidence, low: float, high: float) -> str:
    """With no function named phi to watch, the points are only inferred from the exponents."""
    if evidence.watched(PHI_ITSELF):
        return f"Your points run from {low:.2f} to {high:.2f}, but the integral is over (0, 1)."
    return (
        f"Your exponents go down to {-(high**2) / 2:.2f} and up to {-(low**2) / 2:z.2f}, but over "
        "(0, 1), −x²/2 runs from −0.5 to 0. Either the exponent or the range of x is wrong."
    )


def _not_uniform(evidence: Evidence) -> Iterator[Cause]:
    yield from (misplaced := list(misplaced_points(evidence)))
    if not misplaced and (points := evidence.points) and points.per_run > 0.9 * evidence.n:
        mean = points.mean(lambda x: x)
        if points.pooled.max() < 1.01 and abs(mean.value - 0.5) > 0.01 + 8 * mean.error:
            advice = f"Your points average {mean.value:.2f}. Are they uniform on (0, 1)?"
            yield Cause("not uniform", advice, is_conclusive=False)


def misses_counted(evidence: Evidence) -> Iterator[Cause]:
    if evidence.value_per_hit and centres_on(
        evidence, evidence.value_per_hit * evidence.n - evidence.exact
    ):
        yield Cause(
            "misses counted",
            f"Your box measures {evidence.value_per_hit * evidence.n:.4g}, and the rest of it would be the "
            "right answer: you count the misses. Turn the test for a hit around.",
        )


def _box_a(evidence: Evidence) -> Iterator[Cause]:
    yield from _not_uniform(evidence)
    yield from misses_counted(evidence)
    if not evidence.value_per_hit:
        return
    box, x = evidence.value_per_hit * evidence.n, (np.arange(1000) + 0.5) / 1000
    if box < PEAK and centres_on(evidence, np.minimum(phi(x), box).mean()):
        advice = f"Your box is {box:.4g} high, which cuts off the top of φ. Where is φ largest?"
        yield Cause("box cuts off f", advice)
    elif box < PEAK and centres_on(evidence, AREA - PEAK + box):
        advice = f"Does your box start above 0? Then add the strip of {PEAK - box:.3g} under it."
        yield Cause("box cuts off f", advice)
    elif math.isclose(box, 1, rel_tol=1e-3) and evidence.mean.value > AREA:
        advice = (
            "Your value is the bare fraction of hits, which is right only for a box of height 1. "
            "Multiply by the size of your box. If it is 1, see that φ has its factor 1/√(2π)."
        )
        yield Cause("box left out", advice, centres_on(evidence, AREA / PEAK))
    else:
        advice = f"You multiply the fraction of hits by {box:.4g}. Is that the size of the box "
        advice += "that your points fill? Do their heights fill it evenly, from 0 to its top?"
        yield Cause("box left out", advice, is_conclusive=False)


def _box_b(evidence: Evidence) -> Iterator[Cause]:
    yield from misses_counted(evidence)
    for base in (4, PI) if evidence.value_per_hit else ():
        share = 4 * (evidence.value_per_hit or 0) * evidence.n / base  # of the dome's height
        if share < 0.99 and centres_on(evidence, DOME * (3 * share - share**3) / 2):
            advice = f"A box {share / 4:.3g} high gives just this. {_CUT_OFF}"
            yield Cause("box cuts off f", advice, is_conclusive=share > 0.5)


def unscaled_error(evidence: Evidence) -> Iterator[Cause]:
    """For a count of hits."""
    if not evidence.value_per_hit:
        return
    n, box = evidence.n, evidence.value_per_hit * evidence.n
    p, values = evidence.values / box, evidence.values
    for formula, advice in [
        (
            np.sqrt(p * (1 - p) / n),
            f"That is the error of the bare fraction of hits. The value is multiplied by {box:.4g}"
            ", so its error must be too.",
        ),
        *(
            (
                scale * np.sqrt(values * (1 - values) / n),
                "You have put the estimate itself into √(p(1 − p)/n). That p is the fraction of "
                "hits, and the result is then multiplied by the size of the box.",
            )
            for scale in (1, box)
        ),
        (box * np.sqrt(p / n), "That is √(p/n). The variance of a hit is p(1 − p)."),
    ]:
        if np.allclose(evidence.errors, formula, rtol=0.01):
            yield Cause("error not scaled", advice)


def _binomial_for_heights(evidence: Evidence) -> Iterator[Cause]:
    values = evidence.values
    if np.allclose(evidence.errors, np.sqrt(values * (1 - values) / evidence.n), rtol=0.01):
        advice = "√(p(1 − p)/n) is for counting hits. Use the standard deviation of the heights."
        yield Cause("binomial error", advice)


def _hit_or_miss(evidence: Evidence, least: float, of_hits: float, snug: float) -> str | None:
    check_hits_are_thrown(evidence)
    if not evidence.counts_hits and evidence.sigma < of_hits:
        raise another_method(evidence, _AVERAGES)
    if evidence.sigma < least:
        raise another_method(evidence, TOO_GOOD)
    return _TALL_BOX if evidence.sigma > snug else None


def _hit_or_miss_a(evidence: Evidence) -> str | None:
    check_budget(evidence, draws_per_point=2)
    return _hit_or_miss(evidence, 0.07, 0.13, 0.17)


def _crude_a(evidence: Evidence) -> None:
    if evidence.counts_hits:
        raise another_method(evidence, _COUNTS)
    check_budget(evidence)
    if not near(evidence, CRUDE_A, 0.08):
        why = f"n uniform points on (0, 1) give {CRUDE_A:.3g}. Are they uniform, and all used?"
        raise another_method(evidence, TOO_GOOD if evidence.sigma < CRUDE_A else why)


def _crude_b(evidence: Evidence) -> None:
    if evidence.counts_hits or near(evidence, 0.4178):
        raise another_method(evidence, _COUNTS)
    if evidence.sigma < 0.9 * CRUDE_IN_DISC:
        raise another_method(evidence, TOO_GOOD)
    per_point = evidence.profile.draws / evidence.n
    if near(evidence, STRIPS) and not has_error_from_five_points(evidence.runner, per_point):
        raise another_method(evidence, "That is what five strips give. Crude uses no strata.")


def volume_mistakes(diagnosis: str, advice: str) -> list[KnownMistake]:
    return [
        KnownMistake(value, diagnosis, advice) for value in (1 / 6, DOME / 4, 2 / 3, PI**2 / 24)
    ]


_RADIUS = KnownMistake(PI**2 / 16, "uniform radius", UNIFORM_RADIUS)
_MEAN_FIRST = "That is φ(½). Do you take φ of the mean or the median, and not the mean of φ?"
_INSIDE = "Do the scatter and the count under the root both come from the points that you average?"
EXERCISES = {
    "E2.3a/hit-or-miss": Exercise(
        AREA,
        usual_biases=[_BOX, CHECK_PHI, f"{_CUT_OFF} {_OWN_NUMBERS}"],
        usual_errors=_HIT_ERRORS,
        method=_hit_or_miss_a,
        mistakes=PHI_MISTAKES[2:],
        bias_causes=_box_a,
        error_causes=unscaled_error,
        point_finder=PHI,
        draws=(2, 6),
    ),
    "E2.3a/crude": Exercise(
        AREA,
        usual_biases=[
            CHECK_PHI,
            "Is the value the plain mean of φ at all n points, times the width of (0, 1)?",
            "Are the points uniform on (0, 1)?",
        ],
        usual_errors=PLAIN_ERRORS,
        method=_crude_a,
        mistakes=[*PHI_MISTAKES, KnownMistake(PEAK * math.exp(-1 / 8), "mean first", _MEAN_FIRST)],
        error_mistakes=[
            KnownMistake(
                12**-0.5 / CRUDE_A, "scatter of x", "Is it the scatter of x, and not of φ(x)?"
            ),
            KnownMistake(
                math.hypot(AREA, CRUDE_A) / CRUDE_A,
                "mean not subtracted",
                "Is the variance the mean of the squares, less the square of the mean?",
            ),
        ],
        bias_causes=_not_uniform,
        error_causes=_binomial_for_heights,
        point_finder=PHI,
    ),
    "E2.3b/hit-or-miss": Exercise(
        DOME,
        usual_biases=[_BOX, f"{CHECK_DOME} A hit lies under it.", f"{_CUT_OFF} {_OWN_NUMBERS}"],
        usual_errors=_HIT_ERRORS,
        method=lambda evidence: _hit_or_miss(evidence, 0.3, LEAST_HIT_OR_MISS_B, 0.55),
        mistakes=[
            _RADIUS,
            *volume_mistakes(
                "box left out", f"{_BOX} Its base is 4 for the square, π for the disc."
            ),
            KnownMistake(4 * DOME, "box left out", f"A factor of 4. {_BOX} Has f its factor ¼?"),
        ],
        bias_causes=_box_b,
        error_causes=unscaled_error,
        point_finder=RADII,
        draws=(2, 12),
    ),
    "E2.3b/crude": Exercise(
        DOME,
        usual_biases=[CHECK_DOME, _VOLUME, f"{_EVEN_OR_WEIGHTED} {_OWN_NUMBERS}"],
        usual_errors=[SCALED, _INSIDE, ROOT_OF_COUNT],
        method=_crude_b,
        mistakes=[
            _RADIUS,
            KnownMistake(4 * DOME, "integrand", QUARTER),
            *volume_mistakes("volume left out", _VOLUME),
        ],
        error_mistakes=[KnownMistake(1 / area, "error not scaled", SCALED) for area in (PI, 4)],
        error_causes=_binomial_for_heights,
        point_finder=RADII,
        draws=(1, 10),
    ),
}
