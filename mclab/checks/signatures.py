"""Telling methods apart from the outside, chiefly by their σ₁."""

from collections.abc import Callable

from mclab.checks.evidence import Evidence
from mclab.checks.feedback import Mistake


def near(evidence: Evidence, sigma: float, within: float = 0.025) -> bool:
    return abs(evidence.sigma / sigma - 1) < within


def another_method(evidence: Evidence, explanation: str) -> Mistake:
    return Mistake(
        "another method",
        "The value and its error are sound, but this is another method than the one asked for. "
        f"Its error × √n is {evidence.sigma:.3g}. {explanation}",
    )


def sigma_between(
    low: float, high: float, too_small: str, too_large: str
) -> Callable[[Evidence], None]:
    """A test of the method that accepts any σ₁ in a range."""

    def method(evidence: Evidence) -> None:
        if not low <= evidence.sigma <= high:
            raise another_method(evidence, too_small if evidence.sigma < low else too_large)

    return method
