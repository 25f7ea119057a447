"""Telling a harmless overflow, far out on an infinite range, from a real fault in f.

exp(z) × exp(-z²) is inf × 0 at z = 1000, where the true value is as good as 0. Such a point counts
as 0 if two things hold: the failure comes from numbers beyond a float's range, and f had already
died away where it was last finite. A square root of a negative number fails the first test, and
a divergence fails the second.
"""

import io
import re

import numpy as np

from mclab.core.domains import Ball, Box
from mclab.core.inputs import Floats
from mclab.core.integrand import Integrand

NEGLIGIBLE = 1e-12  # of the largest f, over all the distance out: far below any error bar
BISECTIONS = 8  # they place the last finite point to about a tenth of its distance
# What follows from an inf, or from a 0 that was only tiny: inf × 0, 0 / 0, log 0, cos inf.
_OUT_OF_RANGE = re.compile(
    r"(overflow|divide).*|invalid.* (multiply|divide|add|subtract|reduce|matmul|sin|cos)"
)
_NOT_YET_DEAD = (
    "It leaves the range of floats before it has died away. If the integral converges, keep the "
    "terms small: exp(a - b) for exp(a) * exp(-b)."
)


def values_far_out(f: Integrand, x: Floats, domain: Box | Ball) -> Floats:
    values = f.unchecked(x.copy())
    if (failed := ~np.isfinite(values)).any():
        edge, at_edge, largest = _last_finite(f, x[:, failed], domain)
        complaints = _complaints(f, x[:, failed])
        out_of_range = set(filter(_OUT_OF_RANGE.fullmatch, complaints))
        # What f also does where it is finite, as in the unused half of an np.where, is harmless.
        if not out_of_range or complaints - out_of_range - _complaints(f, edge):
            f.require_finite(x, values)
        reach = np.prod(1 + np.abs(edge - _centre(domain))[domain.infinite_axes], axis=0)
        typical = max(largest, np.abs(values[~failed]).max(initial=0))
        has_died = np.abs(at_edge) <= NEGLIGIBLE * typical / reach
        values = values.copy()
        values[np.flatnonzero(failed)[has_died]] = 0
        # With no finite value on the way out, the fault lies near the centre.
        f.require_finite(x, values, "" if np.isnan(at_edge).all() else _NOT_YET_DEAD)
    return values


def _centre(domain: Box | Ball) -> Floats:
    """The end of each half-line, and 0 for a whole line."""
    ends = np.where(np.isfinite(domain.low), domain.low, domain.high)
    return np.where(np.isfinite(ends), ends, 0)[:, None]


def _last_finite(f: Integrand, x: Floats, domain: Box | Ball) -> tuple[Floats, Floats, float]:
    """On the way out to each x: the last finite point, f there, and the largest |f| passed."""
    outward = np.zeros(x.shape)
    outward[domain.infinite_axes] = (x - _centre(domain))[domain.infinite_axes]
    edge, at_edge, largest = x.copy(), np.full(x.shape[1], np.nan), 0.0
    # Bisect the logarithm of the distance, between 1 and that of x.
    near, far = -np.log(np.abs(outward).max(axis=0).clip(min=1)), np.zeros(x.shape[1])
    for step in range(BISECTIONS):
        middle = (near + far) / 2 if step else near
        points = x + np.expm1(middle) * outward
        inside, values = domain.contains(points), np.full(x.shape[1], np.nan)
        values[inside] = f.unchecked(points[:, inside])
        finite = np.isfinite(values)
        near, far = np.where(finite, middle, near), np.where(finite, far, middle)
        edge[:, finite], at_edge[finite] = points[:, finite], values[finite]
        largest = max(largest, np.abs(values[finite]).max(initial=0))
    return edge, at_edge, largest


def _complaints(f: Integrand, x: Floats) -> set[str]:
    """NumPy's words for what goes wrong at x, such as "overflow encountered in exp"."""
    log = io.StringIO()
    with np.errstate(all="log", under="ignore", call=log):
        f.bare(x.copy())
    return {line.removeprefix("Warning: ") for line in log.getvalue().splitlines()}
