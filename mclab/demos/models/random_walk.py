"""The targets of the Markov chain demos, and one Metropolis chain that walks on them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from mclab.core.inputs import Floats

BLOCK = 2**13  # steps whose random numbers are drawn at once


@dataclass(frozen=True)
class Target:
    """A density of a point x + iy. Complex numbers make a step in the plane one addition."""

    dim: int
    density: Callable[[Any], Any]  # up to a constant factor
    start: complex
    mean: float  # of x
    marginal: Callable[[Floats], Floats]  # the density of x alone


def _normal(x: Floats, mean: float = 0, width: float = 1) -> Floats:
    return np.exp(-(((x - mean) / width) ** 2) / 2) / (width * math.sqrt(2 * math.pi))


def _exp(x: Any) -> Any:
    """For the targets that a spliced walk evaluates both at arrays and at single points."""
    return np.exp(x) if isinstance(x, np.ndarray) else math.exp(x)


def _two_peaks(z: Any) -> Any:
    left, right = _exp(-2 * (z.real + 2) ** 2), _exp(-2 * (z.real - 2) ** 2)
    return 0.3 * (2 / math.pi) ** 0.5 * left + 0.7 * (2 / math.pi) ** 0.5 * right


def _banana(z: Any) -> Any:
    bend = 0.5 * z.real**2
    return _exp(-2 * (z.imag - bend) ** 2 - bend)


def _two_widths(z: complex) -> float:
    """Two peaks of equal mass, at y = ±4. In one x has standard deviation 0.3, in the other 2."""
    narrow = math.exp(-((z.real / 0.3) ** 2 + ((z.imag + 4) / 0.7) ** 2) / 2) / 0.3
    wide = math.exp(-((z.real / 2) ** 2 + ((z.imag - 4) / 0.7) ** 2) / 2) / 2
    return narrow + wide


def _funnel(z: complex) -> float:
    """Neal's funnel (Slice sampling, 2003): x is N(0, 3²), and y is N(0, exp x)."""
    x = max(z.real, -100)  # where the density is 0 already, and before exp overflows
    return math.exp(-(x**2) / 18 - x / 2 - z.imag**2 * math.exp(-x) / 2)


def banana_contours() -> Floats:
    """Where the banana's density is 0.01, 0.1 and 0.5 of its top, as one broken line."""
    angle = np.append(np.linspace(0, 2 * np.pi, 150), np.nan)
    radius = np.sqrt(-2 * np.log([[0.01], [0.1], [0.5]]))
    x = radius * np.cos(angle)
    return (x + 0.5j * (x**2 + radius * np.sin(angle))).ravel()


TARGETS = {
    "normal": Target(1, lambda z: math.exp(-(z.real**2) / 2), 0, 0.0, _normal),
    "two peaks": Target(1, _two_peaks, -2, 0.8, _two_peaks),
    "two widths": Target(
        2, _two_widths, 4j, 0.0, lambda x: (_normal(x, 0, 0.3) + _normal(x, 0, 2)) / 2
    ),
    "banana": Target(2, _banana, 1.5, 0.0, _normal),
    "funnel": Target(2, _funnel, 0, 0.0, lambda x: _normal(x, 0, 3)),
}


def _jumps_and_uniforms(
    dim: int, step: float, rng: np.random.Generator
) -> Iterator[tuple[complex, float]]:
    """Normal jumps by Box and Muller's method, which gives a pair as one complex number."""
    while True:
        u, turn, size = rng.random((3, BLOCK), np.float32).astype(float)
        jumps = step * np.sqrt(-2 * np.log1p(-size)) * np.exp(2j * np.pi * turn)
        yield from zip((jumps if dim == 2 else jumps.real).tolist(), u.tolist(), strict=True)


class Walk:
    """`points[i]` is the place after i steps. A longer walk begins with the shorter one."""

    def __init__(self, target: Target, step: float, rng: np.random.Generator) -> None:
        self._density, self._draws = target.density, _jumps_and_uniforms(target.dim, step, rng)
        self.points = np.array([target.start])

    def extend_to(self, n: int) -> None:
        here, visited, density = self.points[-1].item(), [], self._density
        height = density(here)
        for jump, u in islice(self._draws, max(0, n + 1 - len(self.points))):
            proposed_height = density(here + jump)
            if u * height < proposed_height:
                here, height = here + jump, proposed_height
            visited.append(here)
        self.points = np.append(self.points, visited)
