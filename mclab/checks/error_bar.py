"""Is the reported error worked out from the sample, and is it the real scatter?"""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import coarsely_rounded, matching, shared_causes
from mclab.checks.causes import Cause, explained
from mclab.checks.evidence import LARGER, Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.feedback import Mistake

CLEARLY = 4.6  # standard errors: a chance of 4 in a million


def uncertainty(evidence: Evidence) -> float:
    """The relative standard error of reported / spread."""
    squares = ((evidence.values - evidence.values.mean()) / evidence.spread) ** 2
    scatter = max(np.std(squares - (evidence.errors / evidence.reported) ** 2), math.sqrt(2))
    return float(scatter / 2 / math.sqrt(len(squares) - 1))


def mismatch(evidence: Evidence) -> float:
    """By how many standard errors the reported error misses the real one, beyond what is fair."""
    if not evidence.reported:
        return math.inf
    # n for n − 1 in a variance is fair, and matters the more, the fewer values lie behind it.
    fair = (
        0.02
        + min(1.1 * evidence.error_variation**2, 0.15)
        + evidence.rounding[1] / 2 / evidence.spread
    )
    return (abs(math.log(evidence.reported / evidence.spread)) - fair) / uncertainty(evidence)


def check_source(exercise: Exercise, evidence: Evidence) -> None:
    """Raises if the error is not an estimate at all."""
    errors, (value_step, step) = evidence.errors, evidence.rounding
    is_fixed = np.ptp(errors) <= 1e-9 * evidence.reported
    is_rounded = step and (not is_fixed or evidence.larger[:, 1].min() < errors[0])
    if is_rounded and step > 0.3 * evidence.spread and errors.any():
        raise coarsely_rounded(step)
    if not errors.any() and value_step > evidence.spread and not evidence.value_per_hit:
        raise coarsely_rounded(value_step)
    misses = np.abs(evidence.values - evidence.exact)
    if any(
        np.allclose(abs(errors), misses / scale, rtol=0, atol=0.1 * evidence.spread / scale)
        for scale in (1, evidence.exact, math.sqrt(evidence.n))
    ):
        raise Mistake(
            "distance from the truth",
            "Your error is made from the distance to the true value, which in a real problem you "
            "would not know. A standard error must come from the scatter of the sample alone.",
        )
    if errors.min() < 0:
        raise Mistake("no error", "The value is right, but a standard error is never negative.")
    if (zeros := np.mean(errors < 1e-9 * evidence.spread)) > 0.5:
        seen = f"The value is right, but your error is zero in {100 * zeros:.0f} % of runs."
        usual = [
            "Is it worked out from the scatter of the sample, and not of one number, the mean?",
            "Are the numbers whose scatter you take all alike, for want of fresh random numbers?",
        ]
        raise explained(seen, shared_causes(exercise, evidence), usual, "no error")
    if is_fixed and not is_rounded:
        raise Mistake(
            "typed-in error",
            f"At n = {evidence.n} your error is {errors[0]:.3g} in every run, whatever the random "
            "numbers are. It must be worked out from the sample: in a real problem, no formula or "
            "true value would be there to give it.",
        )


def check_size(exercise: Exercise, evidence: Evidence) -> None:
    if mismatch(evidence) < CLEARLY:
        return
    reported, spread = evidence.reported, evidence.spread
    seen = (
        f"The value is right, but the error is not. At n = {evidence.n} you report {reported:.2g}, "
        f"while your estimates really scatter by {spread:.2g}: your error is "
        f"{max(reported / spread, spread / reported):,.2f} times too "
        f"{'large' if reported > spread else 'small'}."
    )
    found = [*shared_causes(exercise, evidence), *exercise.error_causes(evidence)]
    if not any(cause.is_conclusive for cause in found):
        found += _wrong_rate(exercise, evidence) or _wrong_factor(exercise, evidence)
    raise explained(seen, found, exercise.usual_errors, "wrong error")


def check_rate(exercise: Exercise, evidence: Evidence) -> None:
    slope = evidence.error_slope
    if evidence.rounding[1] > 0.05 * evidence.spread:
        return
    leeway = 0.1 + 2.5 * evidence.error_variation / math.sqrt(len(evidence.larger))
    falls = f"With {LARGER} times the n, your error is {LARGER**slope:.2g} times as large, where "
    falls += f"1/√n would give {LARGER**-0.5:.2g}."
    if slope > -0.5 + leeway:
        raise Mistake("ignores n", f"{falls} Does the function use all of its n points?")
    if slope < -0.6 - leeway and not exercise.beats_root_n:
        raise Mistake(
            "another method",
            f"{falls} Either the function uses more than n points, or it is another method than "
            "the one asked for.",
        )


def is_near(evidence: Evidence, ratio: float) -> bool:
    """Is the reported error this many times the real one?"""
    return abs(evidence.reported / evidence.spread / ratio - 1) < 3 * uncertainty(evidence) + 0.02


def _wrong_rate(exercise: Exercise, evidence: Evidence) -> list[Cause]:
    slope = evidence.error_slope
    if slope < -0.75 and is_near(evidence, evidence.spread):
        return [Cause("variance", "That is the variance of the estimate. Take its square root.")]
    if slope > -0.25:
        is_conclusive = any(is_near(evidence, math.sqrt(evidence.n / k)) for k in (1, 2, 5))
        advice = (
            "It does not shrink as n grows. Is it the standard deviation (or the variance) of "
            "single points? The standard error describes their mean, and is smaller by the square "
            "root of their number."
        )
        return [Cause("standard deviation", advice, is_conclusive)]
    if slope < -0.75 and not exercise.beats_root_n:
        advice = (
            "It shrinks as 1/n or faster, where a standard error shrinks as 1/√n. Is a square root "
            "missing, or do you divide by n in place of √n, or by √n twice?"
        )
        # Replicates that share their randomness can shrink so too, but not by just this factor.
        is_conclusive = any(is_near(evidence, math.sqrt(k / evidence.n)) for k in (1, 2, 5))
        return [Cause("variance", advice, is_conclusive)]
    return []


def _wrong_factor(exercise: Exercise, evidence: Evidence) -> Iterator[Cause]:
    """Many mistakes give much the same factor, so these are leads and no more."""
    ratio, exact = evidence.reported / evidence.spread, evidence.exact
    mistakes = [
        *exercise.error_mistakes,
        KnownMistake(
            1.98, "interval", "A factor of 2: is it a 95 % interval? Return one standard error."
        ),
        KnownMistake(
            1 / exact, "relative error", "Is it the relative error? Return the absolute one."
        ),
        KnownMistake(evidence.spread * math.sqrt(evidence.n), "variance", _VARIANCE_OVER_ROOT),
    ]
    leeway = ratio * (3 * uncertainty(evidence) + 0.02)
    for cause in matching(mistakes, ratio, leeway, 1):
        yield Cause(cause.diagnosis, cause.advice, is_conclusive=False)


_VARIANCE_OVER_ROOT = "Is it the variance that you divide by √n, and not the standard deviation?"
