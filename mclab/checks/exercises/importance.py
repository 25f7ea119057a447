"""E2.3 (c): the density that the points follow, and the one that they are divided by."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import margin
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake, crude
from mclab.checks.exercises.integrals import (
    AREA,
    CRUDE_A,
    PHI_MISTAKES,
    phi,
    wrong_range,
)
from mclab.checks.exercises.method_checks import (
    another_method,
    check_budget,
    near,
)
from mclab.checks.feedback import Cause, Mistake, observation
from mclab.checks.points import EVEN, PHI, Distribution, Points
from mclab.checks.tasks import steps

_OF_WEIGHTS = (
    "The estimate is the mean of the weights φ / q. Does its error come from the scatter of the "
    "weights, and not of φ?"
)
_INVERSE = "Set the integral of q from 0 to x equal to a uniform number, and solve for x."
_NOT_LINEAR = (
    "Your value is not the plain mean of φ(x) / q(x) at your points, for any straight line q."
)
_FOLLOW = "The task asks for a q that follows φ, and stays well above 0 as φ does."


def _line(slope: float) -> str:
    """The density 1 + slope (x − ½)."""
    return f"{1 - slope / 2:.2f} {'−' if slope < 0 else '+'} {abs(slope):.2f} x"


def _points(evidence: Evidence) -> Points | None:
    """The points, if there are as many as there are weights."""
    points = evidence.points
    return points if points and 0.7 < points.per_run / evidence.n < 1.05 else None


def _slope_drawn(points: Points) -> tuple[float, float]:
    slope = points.mean(lambda x: 12 * (x - 0.5))
    return slope.value, margin(slope) + 0.005


def _is_bent(points: Points) -> bool:
    bend = points.mean(lambda x: 6 * x * (x - 1) + 1)  # 0 for every linear density
    return abs(bend.value) > margin(bend) + 5e-4


def _divisor(points: Points) -> tuple[float, float] | None:
    """The slope and the integral of a linear q for which each value is the mean of φ / q."""
    runs, values = points.runs[:16], points.values[:16]
    low, high = -2.0, 2.0
    for _ in range(8):
        slopes = np.linspace(low, high, 21)
        means = np.array([(phi(x) / (1 + np.outer(slopes, x - 0.5))).mean(1) for x in runs])
        areas = means / values[:, None]
        misfits = areas.std(axis=0) / abs(areas.mean(axis=0))
        best = int(np.argmin(np.nan_to_num(misfits, nan=np.inf)))
        low, high = slopes[max(best - 1, 0)], slopes[min(best + 1, 20)]
    is_exact = misfits[best] < 1e-3 * values.std() / abs(values.mean())
    return (slopes[best], areas[:, best].mean()) if is_exact else None


def _check_densities(evidence: Evidence) -> None:
    if not (points := _points(evidence)):
        return
    low, high = points.pooled.min(), points.pooled.max()
    divisor = _divisor(points)
    if low < -0.01 or high > 1.01 or (divisor and high < 0.9):
        raise Mistake(
            "density mismatch",
            f"{wrong_range(evidence, low, high)} Is q a straight line that integrates to 1 over "
            "(0, 1)? Is your inverse of its integral right, and have you taken the right root?",
        )
    drawn, leeway = _slope_drawn(points)
    if divisor:
        _check_divisor(evidence, points, *divisor)
    if _is_bent(points):
        return
    if drawn > leeway:
        raise Mistake(
            "poor density", f"Your points follow {_line(drawn)}, which rises as φ falls. {_FOLLOW}"
        )
    if (divisor[0] if divisor else drawn + leeway) < -1.95:
        raise Mistake(
            "poor density",
            f"Your points follow {_line(drawn)}, which falls to 0 at x = 1, or very nearly. φ does "
            f"not, so the weights there are huge, and no error bar can be trusted. {_FOLLOW}",
        )


def _check_divisor(evidence: Evidence, points: Points, slope: float, area: float) -> None:
    drawn, leeway = _slope_drawn(points)
    is_bent, is_flat = _is_bent(points), abs(drawn) <= leeway
    follow = "are uniform" if is_flat else f"follow {_line(drawn)}"
    follow = "follow a curve, as the picture shows" if is_bent else follow
    if abs(slope) < 1e-3 and is_flat and not is_bent:
        raise Mistake(
            "another method",
            "Your points are spread evenly, and φ is averaged with equal weights, as in crude or "
            "stratified sampling. Let the density slope as φ does, and draw every point from it.",
        )
    if abs(slope) < 1e-3:
        raise Mistake(
            "density mismatch",
            f"Your points {follow}, but your value is a plain mean of φ. Divide each φ(x) by q(x), "
            "to make up for drawing some places more often than others.",
        )
    if is_bent or abs(drawn - slope) > leeway:
        raise Mistake(
            "density mismatch",
            f"You divide by a density of the shape {_line(slope)}, but your points {follow}: they "
            f"are not drawn from q. Does q integrate to exactly 1? {_INVERSE}",
        )
    if abs(area - 1) > 2 / evidence.n:
        raise Mistake(
            "not normalised",
            f"Your value is the mean of φ / q for a q whose integral over (0, 1) is {area:.4g}. A "
            "density must integrate to 1. If yours does, look for a stray or missing factor in φ "
            "or in the mean.",
        )


def _error_causes(evidence: Evidence) -> Iterator[Cause]:
    if points := _points(evidence):
        of_phi = [phi(x).std() / np.sqrt(len(x)) for x in points.runs]
        if np.allclose(points.errors, of_phi, rtol=0.01):
            yield Cause("error not of weights", _OF_WEIGHTS)
    if near(evidence, CRUDE_A, 0.06):
        yield Cause("error not of weights", _OF_WEIGHTS, is_conclusive=False)


def _has_no_linear_divisor(evidence: Evidence) -> bool:
    points = evidence.points
    is_complete = points and points.per_run == evidence.n and not evidence.rounding[0]
    return bool(points and is_complete and not _divisor(points))


def _bias_causes(evidence: Evidence) -> Iterator[Cause]:
    if _has_no_linear_divisor(evidence):
        yield observation(_NOT_LINEAR)


def _expected(points: Points) -> list[Distribution]:
    divisor = _divisor(points)
    is_density = divisor and 1e-3 < abs(divisor[0]) < 2
    slope, label = (divisor[0], "as your q") if divisor and is_density else (-0.49, "as φ's chord")
    return [Distribution(label, lambda x: (u := EVEN.cdf(x)) + slope * u * (u - 1) / 2)]


def _method(evidence: Evidence) -> str | None:
    points = _points(evidence)
    if evidence.counts_hits:
        raise another_method(evidence, "That is hit-or-miss. Average the weights φ / q.")
    if points and _is_bent(points):
        raise another_method(evidence, "Your points follow a curve. The task asks for a linear q.")
    if points and abs((drawn := _slope_drawn(points))[0]) <= min(drawn[1], 0.05):
        raise another_method(evidence, "Your points are spread evenly. Draw them from a sloping q.")
    check_budget(evidence)
    if _has_no_linear_divisor(evidence):
        raise another_method(evidence, f"{_NOT_LINEAR} The task asks for just that.")
    if evidence.sigma < 0.0088:
        raise another_method(evidence, "No linear density does so well with n points.")
    if not points and near(evidence, CRUDE_A, 0.003):
        raise another_method(evidence, "That is crude sampling's. Let the density slope as φ does.")
    if not points and evidence.error_variation > 0.5:
        raise Mistake("poor density", f"A few huge weights make your error jump about. {_FOLLOW}")
    if evidence.sigma > 0.9 * CRUDE_A:
        return "Your density gains little or nothing on crude. Let it follow φ more closely."
    return None


EXERCISES = {
    "E2.3a/importance": Exercise(
        AREA,
        baseline=crude(CRUDE_A),
        bias_steps=[steps.LINE, steps.WEIGHTS],
        error_steps=[steps.WEIGHTS],
        method=_method,
        mistakes=[
            *PHI_MISTAKES,
            KnownMistake(1, "not normalised", "Is φ divided by itself, or by a q as small?"),
        ],
        screen=_check_densities,
        error_causes=_error_causes,
        bias_causes=_bias_causes,
        point_finder=dataclasses.replace(PHI, expected=_expected),
        draws=(1, 20),
        harmless_bias=1.2e-4,  # uniform points divided by φ's chord are only 0.017 % off
    )
}
