"""Signs, in the sample itself, that its error bar cannot be trusted."""

from typing import NamedTuple

import numpy as np

from mclab.core.inputs import Floats
from mclab.core.integrand import Integrand
from mclab.core.tally import Tally

# The normal approximation needs this many points per skewness²: the 25 of Cochran (1977), Sampling
# Techniques, with a margin.
POINTS_PER_SQUARED_SKEWNESS = 30
# A tail P(|f| > t) ~ t^(-1/ξ) has infinite variance from ξ = 1/2. This leaves room for noise.
HEAVY_TAIL = 0.45
# The tail is the largest twentieth of the values. Fewer than 40 give too noisy an exponent.
TAIL_SHARE, SHORTEST_TAIL = 20, 40
ONE_POINTS_SHARE = 0.005  # of the variance: far more than one of a thousand tame values holds
UNDERFLOW = (
    "If f is that small everywhere, as a likelihood can be, work with its logarithm and rescale "
    "it: use exp(log f - c), with c near the largest log f, and add c to the result's logarithm."
)


class Advice(NamedTuple):
    """What this caller can do about each doubt. The defaults suit a method with no proposal."""

    no_hits: str = "raise n, shrink the domain, or aim the points with importance sampling"
    few_hits: str = "Raise n, or put more points where f matters with importance sampling"
    heavy_tail: str = (
        "Look for a singularity or a narrow peak. Follow it with a proposal in mc.importance, or "
        "subtract it with mc.control_variates"
    )
    all_zero: str = "Unless it really is 0,"

    def about(self, f: Integrand) -> "Advice":
        """With a word on underflow, if f was seen to underflow or could do so unseen."""
        start = "f underflows: it is" if f.underflows else "f may underflow, and be"
        words = f"{start} too small for a float. {UNDERFLOW} If it is larger somewhere,"
        return self._replace(all_zero=words) if f.underflows or f.is_pointwise else self


WITH_PROPOSAL = Advice(
    "raise n, or move the proposal to where f is not 0",
    "Raise n, or choose a proposal that follows f more closely",
    "Look for a singularity or a peak that the proposal does not follow, or for tails that are "
    "thinner in the proposal than in f",
)


def doubt(tally: Tally, advice: Advice | None = None, *, stratified: bool = False) -> str | None:
    """The gravest reason to doubt an error bar made from this tally, if there is one."""
    pooled, n, advice = tally.pooled(), int(tally.count.sum()), advice or Advice()
    if tally.low == tally.high == 0:
        return (
            f"Nothing was hit: all {n:,} points gave 0, so the sample says nothing about the size "
            f"of the integral or of its error. {advice.all_zero} {advice.no_hits} (lessons 03 "
            "and 06)."
        )
    if pooled.has_no_spread:
        return None
    if _has_heavy_tail(pooled) or _hides_a_tail(pooled):
        return (
            "The variance looks infinite: the largest values of f (or of f / q) fall off so "
            "slowly that they dominate, and the error bar is probably too small. "
            f"{advice.heavy_tail} (lessons 03, 06 and 07)."
        )
    if _is_skewed(pooled) or (stratified and _is_skewed(tally)) or _hides_a_peak(tally):
        return (
            f"A few of the {n:,} points dominate the result: there were very few hits, or a few "
            "very large weights. A sample like this often misses others as large, and then its "
            f"error bar is too small. {advice.few_hits} (lessons 03 and 06)."
        )
    return None


def share_of_outliers(tally: Tally, error: float) -> float:
    """How much of the replicates' error² may come from each one's furthest point alone.

    Even spacing removes the bulk of the variance, but not that of the point nearest a singularity.
    The replicates are then skewed, and those that come out low also agree too well.
    """
    pooled, n = tally.pooled(), int(tally.count.sum())
    furthest = np.sort(tally.tail)[-2 * len(tally.group) :]
    # The largest of n values from an exponential tail lies about log n deviations out.
    if not error or furthest.max(initial=0) ** 2 < (0.6 * np.log(n)) ** 2 * pooled.squares[0] / n:
        return 0.0
    return 2 * min(float(np.ptp(furthest)) / n / error, 0.5**0.5) ** 2


def _skewness_squared(tally: Tally) -> float:
    """Of the estimate. With k rare hits it is 1/k."""
    n = tally.count.astype(float)
    variance, third_moment = np.sum(tally.squares / n**2), np.sum(tally.cubes / n**3)
    return 0.0 if tally.has_no_spread or variance**3 == 0 else third_moment**2 / variance**3


def _is_skewed(tally: Tally) -> bool:
    """Is the estimate too skewed for a symmetric interval?"""
    # Tiny samples look a little skewed by chance; that much is left to Student's t.
    limit = max(1 / POINTS_PER_SQUARED_SKEWNESS, 3 / tally.count.sum())
    return bool(_skewness_squared(tally) > limit)


def _hides_a_peak(tally: Tally) -> bool:
    """In f − g, the scatter of a tame g drowns the faint signs of a peak in f, but not the peak."""
    if len(tally.sources) != 2:
        return False
    tamer, wilder = sorted(tally.sources, key=_skewness_squared)
    return _is_skewed(wilder) and _skewness_squared(wilder) > 10 * _skewness_squared(tamer)


def _hides_a_tail(pooled: Tally) -> bool:
    """A step function q leaves f / q as singular as f is, but in too few points to show a tail.

    A peak in many dimensions has a heavy tail too, but there even the top is within q's reach.
    """
    if len(pooled.sources) != 1:
        return False
    excess = max(0, pooled.sources[0].largest / pooled.unit - abs(pooled.mean[0]))
    return excess**2 > ONE_POINTS_SHARE * pooled.squares[0] and _has_heavy_tail(pooled.sources[0])


def _has_heavy_tail(pooled: Tally) -> bool:
    largest = np.sort(pooled.tail[pooled.tail > 0])[::-1][: pooled.count[0] // TAIL_SHARE]
    points_to_zero = pooled.low >= 0 > pooled.cubes[0] or pooled.high <= 0 < pooled.cubes[0]
    if len(largest) < SHORTEST_TAIL or points_to_zero:
        return False
    # Measured from the mean, any tail looks heavier than it is; so measure from f's floor.
    mean = pooled.mean[0]
    largest += max(0, min(mean - pooled.low / pooled.unit, pooled.high / pooled.unit - mean))
    # A peak is heavy-tailed only until its top is reached; a singularity stays so.
    return _hill(largest) > HEAVY_TAIL and _hill(largest[: len(largest) // 5]) > 0.7 * HEAVY_TAIL


def _hill(descending: Floats) -> float:
    """Hill's (1975) estimate of the tail's exponent ξ, from the largest values."""
    return float(np.mean(np.log(descending[:-1] / descending[-1])))
