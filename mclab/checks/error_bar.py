"""Is the reported error worked out from the sample, and is it the real scatter?"""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.bias import about_the_value, coarsely_rounded, matching, shared_causes
from mclab.checks.evidence import LARGER, Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.feedback import Cause, Mistake, explained, observation

CLEARLY = 4.6  # standard errors: a chance of 4 in a million


def uncertainty(evidence: Evidence) -> float:
    """The relative standard error of reported / spread."""
    squares = ((evidence.values - evidence.values.mean()) / evidence.spread) ** 2
    scatter = max(np.std(squares - (evidence.errors / evidence.reported) ** 2), math.sqrt(2))
    return float(scatter / 2 / math.sqrt(len(squares) - 1))


def mismatch(evidence: Evidence) -> float:
    """By how many standard errors the reported error is off the real one, beyond what is fair."""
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
    distances = np.abs(evidence.values - evidence.exact)
    if any(
        np.allclose(abs(errors), distances / scale, rtol=0, atol=0.1 * evidence.spread / scale)
        for scale in (1, evidence.exact, math.sqrt(evidence.n))
    ):
        raise Mistake(
            "distance from the truth",
            "Your error is made from the distance to the true value, which in a real problem you "
            "would not know. A standard error must come from the scatter of the sample alone.",
        )
    if errors.min() < 0:
        raise Mistake("no error", "Your error can be negative, and a standard error never is.")
    if (zeros := np.mean(errors < 1e-9 * evidence.spread)) > 0.5:
        seen = (
            f"{about_the_value(evidence)}, but your error is zero in {100 * zeros:.0f} % of runs."
        )
        usual = [
            "Is it worked out from the scatter of the sample, and not of one number, the mean?",
            "Are the numbers whose scatter you take all alike, for want of fresh random numbers?",
        ]
        raise explained(
            seen, shared_causes(exercise, evidence), usual, "no error", exercise.error_steps
        )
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
    seen = f"{about_the_value(evidence)}, but the error is wrong. {_comparison(evidence)}"
    found = [*shared_causes(exercise, evidence), *exercise.error_causes(evidence)]
    if not any(cause.is_conclusive for cause in found):
        found += _wrong_rate(exercise, evidence) or _wrong_factor(exercise, evidence)
    raise explained(seen, found, exercise.usual_errors, "wrong error", exercise.error_steps)


def _comparison(evidence: Evidence) -> str:
    reported, spread = evidence.reported, evidence.spread
    factor = float(f"{max(reported / spread, spread / reported):.2g}")
    return (
        f"At n = {evidence.n} you report an error of {reported:.2g}, while your estimates really "
        f"scatter by {spread:.2g}: it is about {factor:,g} times too "
        f"{'large' if reported > spread else 'small'}."
    )


def second_fault(evidence: Evidence) -> str:
    """For a biased answer, what is plainly wrong with its error as well."""
    if not evidence.reported:
        return "Your error is wrong too: it is zero."
    if mismatch(evidence) < CLEARLY or 2 / 3 < evidence.reported / evidence.spread < 3 / 2:
        return ""
    leads = [cause.advice for cause in _from_batches(evidence)]
    return " ".join(["Your error is wrong too.", _comparison(evidence), *leads])


def _from_batches(evidence: Evidence) -> Iterator[Cause]:
    """An error from all the points hardly varies, and one from a count follows from the value."""
    values, errors = evidence.results.reshape(-1, 2)[np.argsort(evidence.values)].T
    ties = np.isclose(values[1:], values[:-1], rtol=1e-12, atol=0)
    differ = ~np.isclose(errors[1:], errors[:-1], rtol=1e-6, atol=0)
    if differ[ties].mean() > 0.5 if ties.mean() > 0.5 else evidence.error_variation > 0.15:
        squared = (evidence.reported / evidence.spread) ** 2
        yield observation(
            "Your error varies as if it came from the scatter of batches, resamples or running "
            "estimates. The scatter of k independent batches must still be divided by √k"
            + f", and your factor is about √{squared:.0f}"
            * (squared > 1.5)
            + ". That of a bootstrap is the error already. Running estimates are not independent, "
            "so their scatter says nothing."
        )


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
        if exercise.error_steps and not is_conclusive:
            return [
                observation("It does not fall as 1/√n, as a standard error must."),
                *_from_batches(evidence),
            ]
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
    ]
    if exercise.error_steps:
        yield from _from_batches(evidence)
    else:
        advice = "Is it the variance that you divide by √n, and not the standard deviation?"
        mistakes.append(KnownMistake(evidence.spread * math.sqrt(evidence.n), "variance", advice))
    leeway = ratio * (3 * uncertainty(evidence) + 0.02)
    for cause in matching(mistakes, ratio, leeway, 1):
        yield Cause(cause.diagnosis, cause.advice, is_conclusive=False)
