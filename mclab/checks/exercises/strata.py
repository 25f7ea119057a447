"""E2.4 and P14: how many strata there are, and how their errors are combined."""

import dataclasses
import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from mclab.checks.causes import Cause
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.integrals import (
    AREA,
    CHECK_DOME,
    CHECK_PHI,
    CRUDE_A,
    CRUDE_IN_DISC,
    CRUDE_IN_SQUARE,
    DOME,
    PHI_MISTAKES,
    QUARTER,
    UNIFORM_RADIUS,
    misplaced_points,
    volume_mistakes,
)
from mclab.checks.exercises.method_checks import another_method, near, sigma_between
from mclab.checks.feedback import Mistake
from mclab.checks.points import ANGLES, EXPONENT, PHI, RADII
from mclab.checks.probes import has_error_from_five_points

GOOD_FIVE_STRATA = 0.0088  # equal widths give 0.0091 at best, and good edges 0.0086
_WIDTHS = "Is each stratum's mean multiplied by its own width or area, once, before they are added?"
_COVER = "Do the strata cover the whole domain, with no gap and no overlap, and are all added in?"
_USUAL_ERRORS = (
    "Is each stratum's error its own standard deviation, times its own width or area, over the "
    "square root of its own number of points?",
    "Are the strata's errors added in squares?",
    "Does each stratum draw fresh points?",
)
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


def _bias_causes(evidence: Evidence) -> Iterator[Cause]:
    strata = evidence.strata
    if strata and strata.counts.sum() < 0.5 * strata.n and len(strata.counts) == 1:
        yield Cause(
            "strata left out",
            f"Of {strata.n} points, only {strata.counts.sum():.0f} have any effect on your value. "
            "Is the total overwritten in the loop, or `return` inside it? Or do all the strata "
            "share the same random numbers?",
        )


def _error_causes(evidence: Evidence, crude: float | None) -> Iterator[Cause]:
    if crude and near(evidence, crude, 0.02):
        yield Cause(
            "strata errors",
            "That is the error of crude sampling: the scatter of all the points together. Strata "
            "remove the differences between them, so take the scatter within each one.",
        )
    strata = evidence.strata
    if not strata or strata.counts.sum() < 0.9 * strata.n or evidence.error_slope < -0.75:
        return
    errors, count = strata.errors * math.sqrt(strata.n), len(strata.counts)
    right = math.hypot(*errors)
    twice = "A factor of 2: is it a 95 % interval? Return one standard error."
    for sigma, diagnosis, advice in [
        (errors.sum(), "strata errors", "Are the strata's errors added? Their squares add."),
        (errors.mean(), "strata errors", "Are the strata's errors averaged? Their squares add."),
        (
            right * count,
            "strata errors",
            "Is each stratum's error multiplied by its width or area?",
        ),
        (
            right * math.sqrt(count),
            "strata errors",
            "Is each variance multiplied by the square of its stratum's width or area?",
        ),
        (
            right / math.sqrt(count),
            "strata errors",
            "Is each variance divided by its own stratum's number of points, and not by n? Are "
            "they then added, and not averaged?",
        ),
        (right / count, "strata errors", "Are the errors multiplied by the widths twice?"),
        (1.98 * right, "interval", twice),
    ]:
        # Five errors that are added come to about twice their sum in squares. A lone one does not.
        is_ruled_out = advice is twice and strata.lone_ratio < 1.5
        is_ruled_out |= sigma == errors.sum() and strata.lone_ratio > 1.5
        if near(evidence, sigma, 0.025) and not is_ruled_out:
            yield Cause(diagnosis, advice)


def _five_strata(evidence: Evidence, best: float, crude: float) -> bool:
    """Raises unless there are five. True if they gain nothing."""
    if evidence.sigma < best:
        raise another_method(
            evidence, "Five strata cannot do so well. Are there more, or n points in each one?"
        )
    if evidence.strata and len(evidence.strata.counts) == 5:
        return evidence.sigma > 0.95 * crude
    if has_error_from_five_points(evidence.runner, evidence.profile.draws / evidence.n):
        raise another_method(
            evidence,
            "Are there five strata, each with its own points, and is n their total rather than the "
            "number in each? Your function gets an error from n = 5, which five strata cannot.",
        )
    return evidence.sigma > 0.95 * crude


def _intervals(evidence: Evidence) -> str | None:
    if not evidence.strata and near(evidence, CRUDE_A, 0.015):
        raise another_method(evidence, f"That is exactly crude's. {_OWN_PART}")
    is_idle = _five_strata(evidence, 0.0078, CRUDE_A)
    return "Your strata are valid, but gain nothing on crude. Even out their widths." * is_idle


def _good_intervals(evidence: Evidence) -> None:
    _intervals(evidence)
    if evidence.sigma > GOOD_FIVE_STRATA:
        raise Mistake(
            "not good enough",
            f"Your strata are valid, but their error × √n is {evidence.sigma:.4f}, and the aim is "
            f"{GOOD_FIVE_STRATA}. Where does φ change fastest? Make the strata narrow there.",
        )


def _has_no_sectors(evidence: Evidence) -> bool:
    """In five sectors, the mean angle would scatter a fifth as much as by chance."""
    if not (angles := evidence.watched(ANGLES)):
        return False
    by_chance = angles.pooled.std() / math.sqrt(angles.per_run)
    return bool(angles.means(lambda angle: angle).std() > 0.6 * by_chance)


def _pieces_of_disc(evidence: Evidence) -> str | None:
    is_crude = near(evidence, CRUDE_IN_DISC, 0.02) and _has_no_sectors(evidence)
    if is_crude or near(evidence, CRUDE_IN_SQUARE, 0.015):
        raise another_method(evidence, f"That is exactly crude's. {_OWN_PART}")
    return _five_strata(evidence, 0.034, CRUDE_IN_DISC) * (
        "Your strata are valid, but gain nothing on the best crude sampling. Strata help when f "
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


_FIFTHS = np.linspace(0, 1, 6)
_INTERVALS = Exercise(
    AREA,
    usual_biases=[_WIDTHS, _COVER, CHECK_PHI],
    usual_errors=_USUAL_ERRORS,
    method=_intervals,
    mistakes=[
        *PHI_MISTAKES,
        *(KnownMistake(AREA * k, "widths left out", _WIDTHS) for k in (5, 1 / 5)),
    ],
    screen=partial(_check_count, wanted=5),
    bias_causes=lambda evidence: [*_bias_causes(evidence)] or misplaced_points(evidence),
    error_causes=partial(_error_causes, crude=CRUDE_A),
    point_finder=PHI,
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
        usual_biases=[_WIDTHS, f"Are the points uniform within each stratum? {_COVER}", CHECK_DOME],
        usual_errors=_USUAL_ERRORS,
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
        bias_causes=_bias_causes,
        error_causes=partial(_error_causes, crude=CRUDE_IN_DISC),
        point_finder=RADII,
        draws=(1, 500),  # rejection from the square into a thin ring takes many
        uses_every_point=False,
        fits_to_sample=True,
    ),
    "P14": Exercise(
        _P14,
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
        bias_causes=_bias_causes,
        error_causes=partial(_error_causes, crude=0.9489),
        point_finder=dataclasses.replace(EXPONENT, label="x"),
        uses_every_point=False,
    ),
}
