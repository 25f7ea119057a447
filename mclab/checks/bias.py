"""Are the estimates random, and do they centre on the true value?"""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.feedback import Cause, Mistake, explained
from mclab.checks.student_t import t_quantile
from mclab.core.estimate import Estimate

FALSE_ALARM = 1e-5  # for each statistical test, so that all together stay well under 1 in 1,000
_SEEDED = (
    "Your function sets the same seed every time that it is called, so its runs are not "
    "independent. Draw from the rng that is passed in, and leave seeding to the caller."
)


def margin(mean: Estimate, chance: float = FALSE_ALARM) -> float:
    """The mean is off by more than this with that chance."""
    return t_quantile(1 - chance / 2, int(mean.dof)) * mean.error


def check_order(evidence: Evidence) -> None:
    value, error = (abs(x / evidence.exact - 1) for x in evidence.results.mean((0, 1)))
    if error < 0.05 and value > 0.5:
        raise Mistake("swapped", "Return the value first and its standard error second.")


def check_randomness(exercise: Exercise, evidence: Evidence) -> None:
    values, profile = evidence.values, evidence.profile
    # Most, rather than all: a seed taken from the clock changes now and then.
    if np.isclose(values[1:], values[:-1], rtol=1e-12, atol=0).mean() < 0.9:
        return
    value = np.median(values)
    every = "Every" if np.allclose(values, value, rtol=1e-12, atol=0) else "Nearly every"
    step, exact = evidence.rounding[0], evidence.exact
    if profile.draws and value and abs(value - exact) <= step < exact and step >= 1e-3:
        raise coarsely_rounded(step)
    if profile.fixed_seed:
        raise Mistake(
            "fixed seed",
            f"{every} run with the same n gives the very same value. {_SEEDED}",
        )
    if profile.draws:
        drew = f"{every} run returns {value:.6g}, though it takes {profile.draws:,} random numbers."
        usual = [
            "Is a test always true, or never? Look at the ranges that it compares, and at any box.",
            "Do the random numbers cancel, or go unused? Print the count or sum that the "
            "value is made from: does it change from run to run?",
            "Is a fraction cut to a whole number, by // or by an array of integers?",
        ]
        found = [*exercise.miscounts(profile), *exercise.bias_causes(evidence)]
        raise explained(drew, found, usual, "constant", exercise.bias_steps)
    if np.allclose(evidence.larger[:, 0], value, rtol=1e-12, atol=0):
        raise Mistake(
            "constant",
            f"{every} run returns {value:.6g}, whatever n and rng are. A typed-in number, a "
            "formula or a quadrature is not a Monte Carlo estimate: the value has to come from n "
            "random points, drawn from rng inside the function.",
        )
    raise Mistake(
        "fixed seed",
        f"{every} run with the same n gives the very same value, and takes nothing from rng. Are "
        "the points on a regular grid, or drawn once outside the function, or from a fixed seed? "
        "Draw them afresh in each call, from the rng that is passed in.",
    )


def check_rounding(evidence: Evidence) -> None:
    """Raises if the values are too coarse for their mean to say anything."""
    step = evidence.rounding[0]
    is_whole = step == 1 and evidence.exact < 10 and abs(evidence.mean.value - evidence.exact) < 1
    if is_whole or evidence.exact / 10 > step > 2 * evidence.spread:
        raise coarsely_rounded(step)


def coarsely_rounded(step: float) -> Mistake:
    if step == 1:
        advice = "Divide with / and not //, and leave out int() and round()."
        return Mistake("rounded", f"Your results are whole numbers. {advice}")
    return Mistake(
        "rounded",
        f"Your results come in steps of {step:g}, which is too coarse for errors as small as "
        "these. Return them in full, and round only when you print.",
    )


def shared_causes(exercise: Exercise, evidence: Evidence) -> Iterator[Cause]:
    """Faults that spoil the value, or the error, or both."""
    yield from exercise.miscounts(evidence.profile)
    profile = evidence.profile
    if profile.is_scripted and profile.draws - profile.per_point * profile.n == 1:
        advice = "One random number is drawn just once in a run. Should it be drawn afresh?"
        yield Cause("too few numbers", advice, is_conclusive=False)
    if profile.fixed_seed:
        yield Cause("fixed seed", _SEEDED, is_conclusive=False)
    elif len(set(profile.seeds)) < len(profile.seeds):
        advice = "One seed is used twice in a run, which gives the same numbers. Should it?"
        yield Cause("same seed twice", advice, is_conclusive=False)


def is_biased(exercise: Exercise, evidence: Evidence, chance: float = FALSE_ALARM) -> bool:
    mean = evidence.tested_mean
    allowed = exercise.harmless_bias * exercise.exact
    if exercise.fits_to_sample:
        allowed += 1.5 * evidence.spread / math.sqrt(evidence.n)
    return abs(mean.value - exercise.exact) > allowed + margin(mean, chance)


def has_corrected_the_bias(evidence: Evidence) -> bool:
    """A constant over the hits is biased, but one can mend that: (n + 1) / (hits + 1) does."""
    mean, harmonic = evidence.mean, evidence.tested_mean
    is_low = evidence.exact - harmonic.value > margin(harmonic, 0.001)
    is_sharp = margin(mean, 0.001) < mean.value - harmonic.value < 0.02 * evidence.exact
    return is_low and is_sharp and abs(mean.value - evidence.exact) < margin(mean, 0.001)


def bias_bound(mean: Estimate, exact: float) -> float:
    """The relative bias that is ruled out, with 99 % confidence."""
    return max((abs(mean.value - exact) + margin(mean, 0.01)) / exact, 1e-5)


def about_the_value(evidence: Evidence) -> str:
    """What can be said of a value in which no bias was found."""
    if bias_bound(evidence.tested_mean, evidence.exact) > 0.02:
        return "The value shows no clear bias"
    return "The value is right on average" + evidence.divides_by_hits * (
        ", apart from the bias of lesson 01"
    )


def explain(exercise: Exercise, evidence: Evidence) -> Mistake:
    mean = evidence.mean
    ratio = mean.value / exercise.exact
    size = f"{100 * abs(ratio - 1):.2g} % too {'high' if ratio > 1 else 'low'}"
    size = size if abs(ratio - 1) < 0.25 else f"{ratio:.3g} times as much"
    seen = (
        f"At n = {evidence.n} your estimates centre on {mean}, but the true value is "
        f"{exercise.exact:.6g}: yours is {size}."
    )
    if evidence.divides_by_hits and 0 < ratio - 1 < 0.05:
        seen += " That is more than the small bias of lesson 01."
    found = [
        *shared_causes(exercise, evidence),
        *_whole_numbers(evidence),
        *exercise.bias_causes(evidence),
    ]
    if not any(cause.is_conclusive for cause in found):
        # A small bias of any kind is easily taken for one part in n, so that is a last resort.
        has_lead = any(cause.diagnosis for cause in found)
        mistakes = [*([] if has_lead else _count_mistakes(evidence)), *exercise.mistakes]
        tested = evidence.tested_mean
        found += matching(mistakes, tested.value, _leeway(tested), exercise.exact)
    return explained(seen, found, exercise.usual_biases, "biased", exercise.bias_steps)


def _whole_numbers(evidence: Evidence) -> Iterator[Cause]:
    if evidence.runner.sources.rng.drew_integers and not evidence.profile.seeds:
        advice = (
            "You draw whole numbers, or pick from a list. Is a position, an angle or a height then "
            "confined to a grid? Draw it with rng.uniform."
        )
        yield Cause("grid", advice, is_conclusive=False)
    if 0.05 < (zeros := np.mean(evidence.values == 0)) < 0.95:
        advice = (
            f"In {100 * zeros:.0f} % of runs your value is exactly 0. Are fractions cut off by an "
            "array of integers? np.vectorize makes one if its first result is the integer 0."
        )
        yield Cause("integers", advice, is_conclusive=False)


def centres_on(evidence: Evidence, value: float) -> bool:
    return abs(evidence.tested_mean.value - value) <= _leeway(evidence.tested_mean)


def _leeway(mean: Estimate) -> float:
    return margin(mean, 0.002) + 3e-4 * abs(mean.value)


def matching(
    mistakes: list[KnownMistake], number: float, leeway: float, right: float
) -> Iterator[Cause]:
    """A match shows its mistake only if it is sharp: a wide window would catch other mistakes."""
    is_sharp = leeway < 0.1 * abs(number - right) and leeway <= 0.01 * max(abs(number), right)
    for mistake in sorted(mistakes, key=lambda mistake: isinstance(mistake.leads_to, tuple)):
        if isinstance(mistake.leads_to, tuple):
            if mistake.leads_to[0] <= number <= mistake.leads_to[1]:
                yield Cause(mistake.diagnosis, mistake.advice, is_conclusive=False)
        elif abs(number - mistake.leads_to) <= leeway:
            yield Cause(mistake.diagnosis, mistake.advice, is_sharp)


def _count_mistakes(evidence: Evidence) -> list[KnownMistake]:
    n, exact = evidence.n, evidence.exact
    by_one = (
        "That is one part in n. Is a point missing from a sum, or is a sum divided by n − 1 or "
        "n + 1? A mean divides by the number of its terms: n − 1 belongs to a variance."
    )
    return [
        KnownMistake(exact * n / (n - 1), "off by one", by_one),
        KnownMistake(exact * (n - 1) / n, "off by one", by_one),
        KnownMistake(
            exact * n, "sum for mean", "That is n times the answer. Is a sum not divided by n?"
        ),
        KnownMistake(
            exact / n, "divided twice", "That is the answer over n. Do you divide by n twice?"
        ),
    ]
