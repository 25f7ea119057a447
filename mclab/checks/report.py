"""What a pass says: a few lines for a student's first week, and the evidence under them."""

import math

import numpy as np

from mclab.checks.bias import bias_bound, has_corrected_the_bias, margin
from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise


def opening(exercise: Exercise, evidence: Evidence, remark: str | None) -> list[str]:
    lines = [
        "Your estimates scatter around the true value, by as much as your error bar says.",
        _has_the_bias_of_lesson_01(evidence)
        and f"At n = {evidence.n} they are about {_percent(_bias_of_lesson_01(evidence))} too high "
        "on average. That is no mistake: it is the small bias of lesson 01, which fades as 1/n.",
        _beside_the_baseline(exercise, evidence),
        remark and f"Remark: {remark}",
        not evidence.profile.uses_rng
        and "Tip: your random numbers do not come from rng. Draw them with rng.random and "
        "rng.uniform, and a seed will then repeat your result exactly.",
    ]
    return [line for line in lines if line]


def details(exercise: Exercise, evidence: Evidence) -> list[str]:
    mean, spread = evidence.mean, evidence.spread
    by_chance = spread / math.sqrt(mean.n)
    expected = np.format_float_positional(by_chance, 2, fractional=False)
    lines = [
        f"In {mean.n:,} runs with n = {evidence.n}, your estimates centre on {mean}. The true "
        f"value is {exercise.exact:.9g}. {_about_the_bias(exercise, evidence)}",
        f"You report an error of {evidence.reported:.2g}, and they really scatter by {spread:.2g}.",
        evidence.profile.is_scripted
        and mean.error < by_chance / 2
        and f"For that mean you would expect an error of s/√N = {expected}. It is smaller "
        "because the check spreads its random numbers evenly over the runs, as lesson 05 explains. "
        "Within a run they are as random as ever.",
        evidence.n > exercise.n
        and f"Note: with n = {exercise.n} your function can fail, so a larger n was used.",
        evidence.share_of_budget < 1
        and f"Note: your function does a lot of work for each point, so it got only "
        f"{100 * evidence.share_of_budget:.0f} % of the usual runs, and a small mistake could "
        "hide. Whole arrays are faster than one point at a time.",
    ]
    return [line for line in lines if line]


def _beside_the_baseline(exercise: Exercise, evidence: Evidence) -> str:
    own = f"Your σ₁, the error × √n, is {evidence.sigma:.3g}"
    if not exercise.baseline:
        return f"{own}."
    name, sigma = exercise.baseline
    gain = (sigma / evidence.sigma) ** 2
    factor = f"{float(f'{max(gain, 1 / gain):.2g}'):,g}"
    fewer = "fewer" if gain > 1 else "more"
    meaning = f" So for the same error you need about {factor} times {fewer} points."
    return f"{own}, and {name} gives {sigma:.3g}." + meaning * (abs(gain - 1) > 0.15)


def _has_the_bias_of_lesson_01(evidence: Evidence) -> bool:
    return evidence.divides_by_hits and not has_corrected_the_bias(evidence)


def _bias_of_lesson_01(evidence: Evidence) -> float:
    """The two means share their luck, so their ratio is far more precise than either."""
    return evidence.mean.value / evidence.tested_mean.value - 1


def _about_the_bias(exercise: Exercise, evidence: Evidence) -> str:
    if _has_the_bias_of_lesson_01(evidence):
        return (
            "It is 1/π̂ that has no bias, since it is proportional to the hits. Its mean is within "
            f"{_percent(bias_bound(evidence.tested_mean, exercise.exact))} of 1/π."
        )
    mean = evidence.mean
    bound = f"So a bias of more than {_percent(bias_bound(mean, exercise.exact))} is ruled out."
    gap = abs(mean.value - exercise.exact)
    if gap <= margin(mean, 0.001) + 1e-9 * exercise.exact:
        return bound
    fitting = " Fitting something to the sample leaves such a bias, which fades as 1/n."
    return (
        f"{bound} The gap between the two is more than luck, but at {gap / evidence.spread:.1g} "
        f"times the error of one run it is forgiven.{fitting * exercise.fits_to_sample}"
    )


def _percent(share: float) -> str:
    return f"{100 * share:.2g} %"
