"""E2.4 and P14: how many strata there are, and how their errors are combined."""

import dataclasses
import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from mclab.checks.bias import about_the_value
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.integrals import (
    AREA,
    CRUDE_A,
    CRUDE_IN_DISC,
    CRUDE_IN_SQUARE,
    DOME,
    IN_DISC,
    PHI_MISTAKES,
    QUARTER,
    UNIFORM_RADIUS,
    uneven_points,
    uneven_radii,
    volume_mistakes,
)
from mclab.checks.exercises.method_checks import (
    another_method,
    has_error_without_scatter,
    near,
    sigma_between,
)
from mclab.checks.feedback import Cause, Mistake
from mclab.checks.points import (
    ANGLES,
    EVEN,
    EVEN_BY_AREA,
    EVEN_IN_RADIUS,
    EXPONENT,
    PHI,
    RADII,
    Distribution,
    PointFinder,
    within_strata,
)
from mclab.checks.probes import has_error_from_five_points
from mclab.checks.tasks import steps

GOOD_FIVE_STRATA = 0.0088  # equal widths give 0.0091 at best, and good edges 0.0086
_WIDTHS = "Is each stratum's mean multiplied by its own width or area, once, before they are added?"
_COVER = "Do the strata cover the whole domain, with no gap and no overlap, and are all added in?"
_USUAL_ERRORS = (
    "Is each stratum's error its own standard deviation, times its own width or area, over the "
    "square root of its own number of points?",
    "Are the strata's errors added in squares?",
    "Does each stratum draw fresh points?",
)
_INTEGRAND = "If the steps below pass, compare your integrand with the one that passed in E2.3."
_OWN_PART = "Does each stratum draw from its own part of the domain?"


def _check_count(evidence: Evidence, wanted: int, *, may_be_alike: bool = False) -> None:
    """Strata that are alike, as sectors of the disc are, cannot be told from one."""
    strata = evidence.strata
    if not strata or strata.counts.sum() < 0.7 * strata.n:
        return
    found, used = len(strata.counts), strata.counts.sum()
    if found == 1 and not may_be_alike:
        raise Mistake(
            "another method",
            f"All your points are drawn and weighted alike, so there are no strata. {_OWN_PART}",
        )
    if found not in (1, wanted):
        fence = f" It takes {wanted + 1} edges to make {wanted}, and a loop over all of them."
        raise Mistake(
            "number of strata" if abs(found - wanted) == 1 else "another method",
            f"Your value is made from {found} strata, where the task asks for {wanted}."
            + fence * (abs(found - wanted) == 1),
        )
    if used > strata.n + 2 * wanted:  # each share may be rounded up, or raised to 2
        raise Mistake(
            "another method",
            f"With n = {strata.n}, your strata hold {used:.0f} points. n is their total, not the "
            "number in each.",
        )


def _left_out(evidence: Evidence) -> Iterator[Cause]:
    strata, points = evidence.strata, evidence.points
    if strata and strata.counts.sum() < 0.5 * strata.n and len(strata.counts) == 1:
        yield Cause(
            "strata left out",
            f"Of {strata.n} points, only {strata.counts.sum():.0f} have any effect on your value. "
            "Is the total overwritten in the loop, or `return` inside it? Or do all the strata "
            "share the same random numbers?",
        )
    elif points and (finder := evidence.point_finder) and 1 < len(points.strata) < 12:
        # The ranges are those of many runs' points, so they fall short of the edges by very little.
        ends = [end for low, high, _ in points.strata for end in (low, high)][1:] + [1]
        lows, highs = ends[::2], ends[1::2]
        for low, high, (start, _, count) in zip(lows, highs, points.strata, strict=True):
            if high - low > 40 * (low - start) / (count * len(points.runs)) + 0.003:
                yield Cause(
                    "gap between strata",
                    f"None of your points has its {finder.label} between {low:.3f} and {high:.3f}. "
                    "The strata must cover the whole domain, each starting where the last ends.",
                )


def _error_causes(evidence: Evidence) -> Iterator[Cause]:
    if has_error_without_scatter(evidence):
        yield Cause(
            "strata errors",
            "When the check makes all the points of each stratum coincide, your error is still "
            "not zero. So it takes in the differences between the strata, as the scatter of their "
            "means does, or of all the points together. Those are no part of the error: take the "
            "scatter within each stratum, about that stratum's own mean.",
        )
    strata = evidence.strata
    if not strata or strata.counts.sum() < 0.9 * strata.n or evidence.error_slope < -0.75:
        return
    # These three can give much the same error, but not when only one stratum has any scatter.
    errors, lone = strata.errors * math.sqrt(strata.n), strata.lone_ratio
    if near(evidence, errors.sum()) and 0.7 < lone < 1.5:
        yield Cause("strata errors", "Are the strata's errors added? It is their squares that add.")
    if near(evidence, errors.mean()) and lone < 1.4 / len(errors):
        yield Cause("strata errors", "Are the strata's errors averaged? Their squares add.")
    if near(evidence, 1.98 * math.hypot(*errors)) and lone > 1.5:
        yield Cause("interval", "A factor of 2: is it a 95 % interval? Return one standard error.")


def _hits_are_unstratified(evidence: Evidence) -> bool:
    """With no strata, points that get the same random numbers are all hits, or all misses."""
    results = [evidence.with_every_number(u) for u in (np.arange(100) + 0.5) / 100]
    return len({round(result[0], 9) for result in results if result is not None}) == 2


def _five_strata(evidence: Evidence, best: float, of_crude: float) -> bool:
    """Raises unless there are five. True if they gain nothing."""
    if evidence.sigma < best:
        raise another_method(
            evidence, "Five strata cannot do so well. Are there more, or n points in each one?"
        )
    if evidence.strata and len(evidence.strata.counts) == 5:
        return evidence.sigma > 0.95 * of_crude
    if evidence.counts_hits and _hits_are_unstratified(evidence):
        raise another_method(evidence, f"It is hit-or-miss, with no sign of strata. {_OWN_PART}")
    if has_error_from_five_points(evidence.runner, evidence.profile.draws / evidence.n):
        raise another_method(
            evidence,
            "Are there five strata, each with its own points, and is n their total rather than the "
            "number in each? Your function gets an error from n = 5, which five strata cannot.",
        )
    return evidence.sigma > 0.95 * of_crude


def _intervals(evidence: Evidence) -> str | None:
    if not evidence.strata and near(evidence, CRUDE_A, 0.015):
        raise another_method(evidence, f"That is exactly crude's. {_OWN_PART}")
    is_idle = _five_strata(evidence, 0.0078, CRUDE_A)
    advice = "Average the heights in each." if evidence.counts_hits else "Even out their widths."
    return f"Your strata gain nothing on crude sampling. {advice}" * is_idle


def _good_intervals(evidence: Evidence) -> None:
    _intervals(evidence)
    if evidence.sigma > GOOD_FIVE_STRATA:
        raise Mistake(
            "not good enough",
            f"{about_the_value(evidence)}, and your error matches its scatter. But your σ₁, the "
            f"error × √n, is {evidence.sigma:.3g}, and the aim is {GOOD_FIVE_STRATA}. "
            "Where does φ change fastest? Make the strata narrow there.",
        )


def _has_no_sectors(evidence: Evidence) -> bool:
    """In five sectors, the mean angle would scatter a fifth as much as by chance."""
    if not (angles := evidence.watched(ANGLES)):
        return evidence.profile.is_scripted and evidence.profile.per_point < 1.5  # none is drawn
    by_chance = angles.pooled.std() / math.sqrt(angles.per_run)
    return bool(angles.means(lambda angle: angle).std() > 0.6 * by_chance)


def _pieces_of_disc(evidence: Evidence) -> str | None:
    is_crude = near(evidence, CRUDE_IN_DISC, 0.02) and _has_no_sectors(evidence)
    has_five = evidence.strata and len(evidence.strata.counts) == 5
    if not has_five and (is_crude or near(evidence, CRUDE_IN_SQUARE, 0.015)):
        raise another_method(evidence, f"That is exactly crude's. {_OWN_PART}")
    return _five_strata(evidence, 0.034, CRUDE_IN_DISC) * (
        "This gains nothing on crude sampling in the disc. Strata help when f "
        "differs between them and varies little inside each. Sectors and strips both mix high "
        "values with low."
    )


def _rings(edges: np.ndarray, *, uniform_radius: bool, equal_weights: bool) -> float:
    """What five rings with these radii give."""
    if uniform_radius:
        means = np.diff(edges * np.sqrt(1 - edges**2) + np.arcsin(edges)) / np.diff(edges) / 8
    else:
        means = -np.diff((1 - edges**2) ** 1.5) / np.diff(edges**2) / 6
    return math.pi * float(means.mean() if equal_weights else means @ np.diff(edges**2))


def _in_strata(finder: PointFinder, *wholes: Distribution) -> PointFinder:
    return dataclasses.replace(
        finder, expected=lambda points: [within_strata(points, whole) for whole in wholes]
    )


_AS_Q = Distribution("as q", lambda x: np.sqrt(EVEN.cdf(x)))
_FIFTHS = np.linspace(0, 1, 6)
_INTERVALS = Exercise(
    AREA,
    baseline=crude(CRUDE_A),
    usual_biases=[_INTEGRAND],
    bias_steps=[steps.INTERVAL, steps.COMBINE],
    error_steps=[steps.COMBINE],
    method=_intervals,
    mistakes=[
        *PHI_MISTAKES,
        *(KnownMistake(AREA * k, "widths left out", _WIDTHS) for k in (5, 1 / 5)),
    ],
    screen=partial(_check_count, wanted=5),
    bias_causes=lambda evidence: [*_left_out(evidence)] or uneven_points(evidence),
    error_causes=_error_causes,
    point_finder=_in_strata(PHI, EVEN),
    draws=(1, 4),
    uses_every_point=False,
    fits_to_sample=True,  # a pilot may share out the points
)
_P14 = sum(2 / (math.factorial(k) * (2 * k + 1)) for k in range(20))
EXERCISES = {
    "E2.4a": _INTERVALS,
    "E2.4c": dataclasses.replace(_INTERVALS, method=_good_intervals),
    "E2.4b": Exercise(
        DOME,
        baseline=IN_DISC,
        usual_biases=[_INTEGRAND],
        bias_steps=[steps.RING, steps.COMBINE],
        error_steps=[steps.COMBINE],
        method=_pieces_of_disc,
        mistakes=[
            KnownMistake(4 * DOME, "integrand", QUARTER),
            *volume_mistakes("widths left out", f"{_WIDTHS} Do the areas add up to the whole?"),
            *(KnownMistake(v, "widths left out", _WIDTHS) for v in (5 / 6, 5 * DOME, 5 * DOME / 4)),
            KnownMistake(DOME / 5, "widths left out", _WIDTHS),
            KnownMistake(
                _rings(_FIFTHS, uniform_radius=False, equal_weights=True),
                "widths left out",
                f"Rings of equal width differ in area. {_WIDTHS}",
            ),
            KnownMistake(math.pi**2 / 16, "uniform radius", f"{UNIFORM_RADIUS} {_WIDTHS}"),
            *(
                KnownMistake(
                    _rings(edges, uniform_radius=True, equal_weights=False),
                    "uniform radius",
                    UNIFORM_RADIUS,
                )
                for edges in (_FIFTHS, np.sqrt(_FIFTHS))
            ),
        ],
        screen=partial(_check_count, wanted=5, may_be_alike=True),
        bias_causes=lambda evidence: [*_left_out(evidence)] or uneven_radii(evidence),
        error_causes=_error_causes,
        point_finder=_in_strata(RADII, EVEN_BY_AREA, EVEN_IN_RADIUS),
        draws=(1, 500),  # rejection from the square into a thin ring takes many
        uses_every_point=False,
        fits_to_sample=True,
    ),
    "P14": Exercise(
        _P14,
        baseline=("the proposal alone", 0.9489),
        usual_biases=[
            "Is x = u², so that the points follow q? It is u that is stratified.",
            "Is each point's score the weight f(x) / q(x)?",
            f"{_WIDTHS} {_COVER}",
        ],
        usual_errors=_USUAL_ERRORS,
        method=sigma_between(0.09, 0.2, "The proposal alone gives 0.95. Use strata as well."),
        mistakes=[
            *(KnownMistake(_P14 * k, "widths left out", _WIDTHS) for k in (10, 1 / 10)),
            *(
                KnownMistake(_P14 * k, "wrong weight", "Look at the 2 in q, and in f / q.")
                for k in (2, 0.5)
            ),
        ],
        screen=partial(_check_count, wanted=10),
        bias_causes=_left_out,
        error_causes=_error_causes,
        point_finder=dataclasses.replace(EXPONENT, label="x", expected=lambda _: [_AS_Q]),
        uses_every_point=False,
    ),
}
