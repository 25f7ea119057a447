"""Where to integrate. Each domain maps the unit cube to points and weights.

The integral of f is `volume` times the average of f(x) × weight over the unit cube.
"""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mclab.core.inputs import MAX_DIM, Floats, as_count, as_number, as_plain
from mclab.core.integrand import Function, Integrand
from mclab.core.notices import warn

Mask: TypeAlias = NDArray[np.bool_]
Placed: TypeAlias = tuple[Floats, Floats | None]  # no weights: they are all 1


class Box:
    """An interval or a product of intervals, which may be infinite or run backwards."""

    def __init__(self, bounds: Any) -> None:
        limits = _as_limits(bounds)
        self.dim = len(limits)
        self.low, self.high = limits.min(axis=1), limits.max(axis=1)
        self.sign = math.prod((b > a) - (b < a) for a, b in limits.tolist())
        finite = np.isfinite(self.low) & np.isfinite(self.high)
        self.infinite_axes = np.flatnonzero(~finite).tolist()
        widths = [abs(b - a) for a, b in np.where(finite[:, None], limits, (0, 1)).tolist()]
        self.volume = self.sign * _checked_volume(math.prod(widths)) if self.sign else 0.0
        self._width, self._start = np.array(widths)[:, None], np.where(finite, self.low, 0)[:, None]
        self._stretched, self._shifted = set(widths) != {1}, bool(self._start.any())

    def place(self, u: Floats) -> Placed:
        """Points and weights. For speed, u itself is turned into the points."""
        if self._stretched:
            u *= self._width
        if self._shifted:
            u += self._start
        weights = None
        for axis in self.infinite_axes:
            u[axis], stretch = _unroll(u[axis], self.low[axis], self.high[axis])
            weights = stretch if weights is None else weights * stretch
        return u, weights

    def contains(self, x: Floats) -> Mask:
        return np.all((x >= self.low[:, None]) & (x <= self.high[:, None]), axis=0)


class Ball:
    """A domain: the points within `radius` of the origin, sampled directly (lesson 04b).

    No point is wasted. From a uniform u, each has a uniform direction and the distance::

        r = radius × u^(1/dim)

    That u is the first axis, so strata along it are shells of equal volume.

    Parameters
    ----------
    dim : int
        The number of dimensions.
    radius : float, default 1
        The radius.

    Attributes
    ----------
    volume : float
        The exact volume.

    Examples
    --------
    >>> round(mc.Ball(3).volume, 4)
    4.1888
    >>> mc.crude(lambda x, y, z: x**2, mc.Ball(3), 10_000, rng=1)
    0.8280 ± 0.0088
    """

    def __init__(self, dim: int, radius: float = 1) -> None:
        self.dim = as_count(dim, "dim", most=MAX_DIM)
        self.radius = as_number(radius, "radius", positive=True)
        self.low, self.high = np.full(self.dim, -self.radius), np.full(self.dim, self.radius)
        self.sign, self.infinite_axes = 1, list[int]()
        volume = 2 * self.radius if self.dim % 2 else 1.0
        for d in range(2 + self.dim % 2, self.dim + 1, 2):
            volume *= 2 * math.pi / d * self.radius * self.radius
        self.volume = _checked_volume(volume)

    def place(self, u: Floats) -> Placed:
        if self.dim == 1:
            return self.radius * (2 * u - 1), None
        x = np.empty(u.shape)
        length = self.radius * u[0] ** (1 / self.dim)
        # Peel off two coordinates at a time. Of a direction in k dimensions, the squared
        # length left for the other k - 2 is distributed as u ** (2 / (k - 2)).
        for k in range(self.dim, 1, -2):
            axis = self.dim - k
            if k == 3:
                rest = 2 * u[axis + 2] - 1
                x[-1] = length * rest
            else:
                rest = u[axis + 2] ** (1 / (k - 2)) if k > 2 else 0.0
            circle, angle = length * np.sqrt(1 - rest**2), 2 * np.pi * u[axis + 1]
            x[axis], x[axis + 1] = circle * np.cos(angle), circle * np.sin(angle)
            length = length * rest
        return x, None

    def contains(self, x: Floats) -> Mask:
        return np.sum((x / self.radius) ** 2, axis=0) <= 1

    def __repr__(self) -> str:
        return f"Ball({self.dim}, radius={self.radius:g})"


class Region(Box):
    """A domain of any shape: the points of a box that pass a test (lesson 04b).

    Points outside count as 0, and f is not evaluated there. With V the volume of the box::

        I ≈ V (1/n) Σ f(xᵢ) inside(xᵢ)

    Parameters
    ----------
    inside : callable
        ``inside(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``inside(x, y, …)``. It returns True or False for each point.
    bounds : (a, b), or list of (a, b)
        A box that holds the region, with one pair for each axis.

    Examples
    --------
    >>> triangle = mc.Region(lambda x, y: y < x, [(0, 1), (0, 1)])
    >>> mc.crude(lambda x, y: np.sqrt(x - y), triangle, 10_000, rng=1)
    0.2657 ± 0.0031
    """

    def __init__(self, inside: Function, bounds: Any) -> None:
        super().__init__(bounds)
        self._inside = Integrand(inside, self.dim, "inside")

    def place(self, u: Floats) -> Placed:
        x, weights = super().place(u)
        inside = self._test(x.copy())
        return x, np.where(inside, 1.0 if weights is None else weights, 0.0)

    def contains(self, x: Floats) -> Mask:
        inside = super().contains(x)
        inside[inside] = self._test(x[:, inside])
        return inside

    def _test(self, x: Floats) -> Mask:
        answers = self._inside(x)
        if np.any(odd := (answers != 0) & (answers != 1)):
            raise ValueError(
                f"inside must return True or False, but returned {answers[odd][0]:g}. "
                "Write a comparison, such as x**2 + y**2 <= 1."
            )
        return answers == 1

    def __repr__(self) -> str:
        return f"Region(inside, {list(zip(self.low.tolist(), self.high.tolist(), strict=True))})"


Domain: TypeAlias = Box | Ball | Sequence[float] | Sequence[Sequence[float]] | Floats


def as_domain(domain: Domain) -> Box | Ball:
    return domain if isinstance(domain, Box | Ball) else Box(domain)


def _as_limits(bounds: Any) -> Floats:
    usage = (
        "A domain is a pair (a, b), a list of such pairs with one per axis, a Ball or a Region; "
        f"got {bounds!r:.80}."
    )
    if not isinstance(bounds, list | tuple | np.ndarray):
        raise TypeError(usage)
    if np.iterable(bounds) and len(bounds) > MAX_DIM:
        raise ValueError(f"The domain has {len(bounds):,} dimensions; the limit is {MAX_DIM:,}.")
    try:
        cells = np.array(bounds, dtype=object, ndmin=2)
    except ValueError:
        raise ValueError(usage) from None
    if cells.ndim != 2 or cells.shape[1] != 2 or not cells.size:
        raise ValueError(usage)
    if not all(isinstance(as_plain(cell), numbers.Real) for cell in cells.flat):
        raise TypeError(usage + " Bounds are real numbers; for curved limits use a Region.")
    limits = cells.astype(float)
    if np.isnan(limits).any():
        raise ValueError(f"A bound of the domain is NaN: {bounds!r:.80}.")
    if len(limits) == 2 and limits[0, 0] == limits[0, 1] < limits[1].min():
        warn(
            f"The first axis of {bounds!r:.60} has no width, so the integral is 0. A domain is one "
            "pair (a, b) per axis, not all the lower limits and then all the upper ones."
        )
    return limits


def _checked_volume(volume: float) -> float:
    if not 0 < volume <= sys.float_info.max:
        size = "large" if volume else "small"
        raise ValueError(f"The domain's volume is too {size} for a float. Rescale the variables.")
    return volume


def open_unit(u: Floats) -> Floats:
    """Keep u off 0 and 1, which a map to an infinite range would send to infinity."""
    return np.clip(u, 2.0**-53, 1 - 2.0**-53)


def _unroll(u: Floats, low: float, high: float) -> tuple[Floats, Floats]:
    """Stretch (0, 1) over an infinite range: the points, and dx/du."""
    u = open_unit(u)
    if math.isfinite(low):
        return low + u / (1 - u), 1 / (1 - u) ** 2
    if math.isfinite(high):
        return high - (1 - u) / u, 1 / u**2
    return (1 / (1 - u) - 1 / u) / 2, (1 / (1 - u) ** 2 + 1 / u**2) / 2
