"""E2.3 (a) and (b): the area under φ and the volume of the dome, by hit-or-miss and crudely."""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import centres_on
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.method_checks import (
    SCALED,
    TOO_GOOD,
    another_method,
    are_misplaced,
    check_budget,
    check_hits_are_thrown,
    has_error_without_scatter,
    near,
)
from mclab.checks.feedback import Cause, observation
from mclab.checks.points import EVEN_BY_AREA, EVEN_IN_RADIUS, PHI, PHI_ITSELF, RADII
from mclab.checks.probes import has_error_from_five_points
from mclab.checks.tasks import steps
from mclab.core.inputs import Floats

PI = math.pi
AREA, DOME, PEAK = math.erf(1 / math.sqrt(2)) / 2, PI / 6, 1 / math.sqrt(2 * PI)
CRUDE_A, CRUDE_IN_DISC, CRUDE_IN_SQUARE, STRIPS = 0.04842, 0.18512, 0.34432, 0.27267
LEAST_HIT_OR_MISS_B = 0.357
IN_DISC = "crude sampling in the disc", CRUDE_IN_DISC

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
    "Your radii and your weights do not match. Either r² is uniform, and there is no factor r, or "
    "r itself is uniform, and each height is weighted by r, because a ring's area grows with r."
)
QUARTER = "A factor of 4. Has f lost its ¼, or is the area of the square counted twice?"
_BOX = "Is the fraction of hits multiplied by the whole size of the box that the points fill?"
_VOLUME = (
    "Is the mean of f multiplied by the area that its points were spread over? That is 4 if those "
    "outside the disc count as zeros, and π if there are none, or they are left out."
)
_CROWDED = (
    "Your radii are uniform, which crowds the points towards the centre, and nothing makes up for "
    "it. A ring's area grows with r, so draw r² uniformly, or else weight each height by r."
)
_WEIGHTED_TWICE = (
    "Your points are already even by area, and yet each height is multiplied by r. That factor, "
    "the Jacobian, is only for a uniform radius. Multiply the mean height by the area alone."
)
_AVERAGES = "That is the scatter of averaging f. Hit-or-miss counts the points that land under it."
_COUNTS = "It counts hits. Crude sampling averages the values of f itself."
_TALL_BOX = "Your box is larger than it need be. A snug one would give a smaller error."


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


def uneven_points(evidence: Evidence) -> Iterator[Cause]:
    """For an integral over (0, 1)."""
    yield from (outside := list(misplaced_points(evidence)))
    if not outside and are_misplaced(evidence):
        yield observation(
            "The values of x that the check can see do not fill (0, 1), or each stratum of it, "
            "evenly: compare them with the dashed line in the picture."
        )


def uneven_radii(evidence: Evidence) -> Iterator[Cause]:
    if are_misplaced(evidence):
        yield observation(
            "The check reads each point's r from the 1 − r² under your square root, and finds them "
            "not even by area. Either the points do not fill the disc, or each piece of it, "
            "evenly, or something else stands under the root."
        )


def _disc_causes(evidence: Evidence) -> Iterator[Cause]:
    """Compare how the radii are spread with the power of r that weights each height."""
    if points := evidence.points:
        for power, spread, diagnosis, advice in [
            (0, EVEN_IN_RADIUS, "uniform radius", _CROWDED),
            (1, EVEN_BY_AREA, "weighted twice", _WEIGHTED_TWICE),
        ]:
            sums = [np.sum(r**power * np.sqrt(1 - r**2)) for r in points.runs]
            factors = points.values / sums
            if np.ptp(factors) < 1e-6 * abs(factors[0]) and points.follow(spread):
                yield Cause(diagnosis, advice)
    yield from uneven_radii(evidence)


def count_causes(evidence: Evidence) -> Iterator[Cause]:
    """For a value that is a box's size times the fraction of hits."""
    if not evidence.value_per_hit:
        return
    box = evidence.value_per_hit * evidence.n
    if centres_on(evidence, box - evidence.exact):
        yield Cause(
            "misses counted",
            f"Your box measures {box:.4g}, and the rest of it would be the right answer: you count "
            "the misses. Turn the test for a hit around.",
        )
    seen = f"Your value is {box:.4g} times the fraction of hits"
    if box < evidence.exact:
        yield observation(f"{seen}. No box so small can hold the graph.")
    else:
        yield observation(
            f"{seen}, and {100 * evidence.mean.value / box:.1f} % of your points are hits. If they "
            "filled a box of that size evenly, and it held the whole graph, "
            f"{100 * evidence.exact / box:.1f} % would be."
        )


def _box_a(evidence: Evidence) -> Iterator[Cause]:
    yield from uneven_points(evidence)
    yield from count_causes(evidence)
    if not evidence.value_per_hit:
        return
    box, x = evidence.value_per_hit * evidence.n, (np.arange(1000) + 0.5) / 1000
    if box < PEAK and centres_on(evidence, np.minimum(phi(x), box).mean()):
        advice = f"Your box is {box:.4g} high, which cuts off the top of φ. Where is φ largest?"
        yield Cause("box cuts off f", advice)
    elif box < PEAK and centres_on(evidence, AREA - PEAK + box):
        advice = f"Does your box start above 0? Then add the strip of {PEAK - box:.3g} under it."
        yield Cause("box cuts off f", advice)
    elif math.isclose(box, 1, rel_tol=1e-3) and centres_on(evidence, AREA / PEAK):
        advice = (
            "Your value is the bare fraction of hits, which is right only for a box of height 1. "
            "Multiply by the size of your box. If it is 1, see that φ has its factor 1/√(2π)."
        )
        yield Cause("box left out", advice)


def _box_b(evidence: Evidence) -> Iterator[Cause]:
    yield from count_causes(evidence)
    yield from uneven_radii(evidence)
    for base in (4, PI) if evidence.value_per_hit else ():
        share = 4 * (evidence.value_per_hit or 0) * evidence.n / base  # of the dome's height
        if 0.5 < share < 0.99 and centres_on(evidence, DOME * (3 * share - share**3) / 2):
            advice = f"A box {share / 4:.3g} high gives just this. Does yours cut off the dome?"
            yield Cause("box cuts off f", advice)


def unscaled_error(evidence: Evidence) -> Iterator[Cause]:
    """For a count of hits."""
    if evidence.value_per_hit:
        box = evidence.value_per_hit * evidence.n
        p = evidence.values / box
        if np.allclose(evidence.errors, np.sqrt(p * (1 - p) / evidence.n), rtol=0.01):
            yield Cause(
                "error not scaled",
                "That is the error of the bare fraction of hits. The value is multiplied by "
                f"{box:.4g}, so its error must be too.",
            )


def _not_from_scatter(evidence: Evidence) -> Iterator[Cause]:
    if has_error_without_scatter(evidence):
        yield Cause(
            "error not from scatter",
            "When the check makes all the heights equal, your error is still not zero. It must "
            "come from how far the heights lie from their mean: take off the square of the mean, "
            "and keep √(p(1 − p)/n) for counting hits.",
        )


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
EXERCISES = {
    "E2.3a/hit-or-miss": Exercise(
        AREA,
        _hit_or_miss_a,
        baseline=crude(CRUDE_A),
        bias_steps=[steps.DART_A, steps.FROM_HITS],
        error_steps=[steps.FROM_HITS],
        mistakes=PHI_MISTAKES[2:],
        bias_causes=_box_a,
        error_causes=unscaled_error,
        point_finder=PHI,
        draws=(2, 6),
    ),
    "E2.3a/crude": Exercise(
        AREA,
        _crude_a,
        baseline=("the theory of crude sampling", CRUDE_A),
        bias_steps=[steps.MEAN_OF_PHI],
        error_steps=[steps.MEAN_OF_PHI],
        mistakes=PHI_MISTAKES,
        bias_causes=uneven_points,
        error_causes=_not_from_scatter,
        point_finder=PHI,
    ),
    "E2.3b/hit-or-miss": Exercise(
        DOME,
        lambda evidence: _hit_or_miss(evidence, 0.3, LEAST_HIT_OR_MISS_B, 0.55),
        baseline=IN_DISC,
        bias_steps=[steps.DART_B, steps.FROM_HITS],
        error_steps=[steps.FROM_HITS],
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
        _crude_b,
        baseline=IN_DISC,
        bias_steps=[steps.OVER_SQUARE, steps.OVER_DISC],
        error_steps=[steps.OVER_SQUARE, steps.OVER_DISC],
        mistakes=[
            _RADIUS,
            KnownMistake(4 * DOME, "integrand", QUARTER),
            *volume_mistakes("volume left out", _VOLUME),
        ],
        error_mistakes=[KnownMistake(1 / area, "error not scaled", SCALED) for area in (PI, 4)],
        bias_causes=_disc_causes,
        error_causes=_not_from_scatter,
        point_finder=RADII,
        draws=(1, 10),
    ),
}
