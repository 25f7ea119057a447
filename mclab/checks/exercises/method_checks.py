"""What the exercises share: telling methods apart, and the usual questions about an error."""

import math
from collections.abc import Callable

from mclab.checks.bias import about_the_value
from mclab.checks.evidence import Evidence
from mclab.checks.feedback import Mistake

TOO_GOOD = "That is too small: it takes more than n points, or a method that was not asked for."
SCALED = "If the mean is multiplied by something, is its error multiplied by the same?"
SAME_NUMBERS = "Do you take the standard deviation of the very numbers that you average?"
ROOT_OF_COUNT = "Do you divide by the square root of how many independent numbers there are?"
PLAIN_ERRORS = (SAME_NUMBERS, ROOT_OF_COUNT, SCALED)


def near(evidence: Evidence, sigma: float, within: float = 0.025) -> bool:
    """Is this the σ₁ that the answer reports?"""
    return abs(evidence.sigma / sigma - 1) < within + evidence.rounding[1] / 2 / evidence.reported


def scatters_as(evidence: Evidence, sigma: float) -> bool:
    """Is this the answer's real σ₁?"""
    leeway = 3 / math.sqrt(len(evidence.values))
    return abs(evidence.spread * math.sqrt(evidence.n) / sigma - 1) < leeway


def another_method(evidence: Evidence, explanation: str) -> Mistake:
    return Mistake(
        "another method",
        f"{about_the_value(evidence)}, and your error matches its scatter. But this is not quite "
        f"the method asked for. Its σ₁, the error × √n, is {evidence.sigma:.3g}. {explanation}",
    )


def check_budget(evidence: Evidence, draws_per_point: int = 1) -> None:
    """Raises if the integrand is seen to be evaluated at far more than n random points."""
    points, profile = evidence.points, evidence.profile
    has_drawn_them = profile.per_point >= 1.4 * draws_per_point
    if points and points.per_run >= 1.4 * evidence.n and has_drawn_them:
        raise Mistake(
            "another method",
            f"With n = {evidence.n}, your function evaluates the integrand at "
            f"{points.per_run:,.0f} points. The budget is n evaluations in all.",
        )


def sigma_between(
    low: float, high: float, too_large: str, too_small: str = TOO_GOOD
) -> Callable[[Evidence], None]:
    """A test of the method that accepts any σ₁ in a range."""

    def method(evidence: Evidence) -> None:
        if not low <= evidence.sigma <= high:
            raise another_method(evidence, too_small if evidence.sigma < low else too_large)

    return method


def has_error_without_scatter(evidence: Evidence) -> bool:
    """Is there still an error when all the points, or all those of each stratum, coincide?"""
    result = evidence.with_every_number(0.4)
    return result is not None and result[1] > evidence.reported / 10


def are_misplaced(evidence: Evidence) -> bool:
    """Can most of the points be seen, and are they spread as no right answer's would be?"""
    points, finder = evidence.points, evidence.point_finder
    if not (points and finder) or points.per_run < 0.7 * evidence.n:
        return False
    return not any(map(points.follow, finder.expected(points)))


def check_hits_are_thrown(evidence: Evidence) -> None:
    if evidence.runner.sources.rng.drew_counts and not evidence.profile.draws:
        raise Mistake(
            "another method",
            "Your hits come from a binomial distribution, whose probability is the very thing to "
            "be estimated. Draw each trial's position, and test whether it is a hit.",
        )
