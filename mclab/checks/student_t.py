"""Quantiles of Student's t without SciPy, which the website's Python does not have."""

import functools
import math
from statistics import NormalDist


@functools.cache
def t_quantile(probability: float, dof: float) -> float:
    """For a probability of at least ½, and a whole or infinite number of degrees of freedom."""
    if math.isinf(dof):
        return NormalDist().inv_cdf(probability)
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        angle = (low + high) / 2
        is_too_low = _chance_within(angle, int(dof)) < 2 * probability - 1
        low, high = (angle, high) if is_too_low else (low, angle)
    return math.sqrt(dof) * math.tan(low)


def _chance_within(angle: float, dof: int) -> float:
    """P(|t| < √dof tan(angle)), by Abramowitz and Stegun's 26.7.3 and 26.7.4."""
    total, term = 0.0, math.cos(angle) if dof % 2 else 1.0
    for power in range(dof % 2, dof - 1, 2):
        total += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    total *= math.sin(angle)
    return (angle + total) * 2 / math.pi if dof % 2 else total
