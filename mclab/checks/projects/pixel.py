"""P15: the light on one pixel, from a disc lamp with round leaves in the way."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.projects.project import Project
from mclab.checks.projects.runs import Case, calls

HEIGHT, LEAVES = 0.5, 4


def _irradiance(offset: float, radius: float) -> float:
    """From a disc of radiance 1 in the lamp's plane, whose centre is `offset` from the axis."""
    far = HEIGHT**2 + offset**2 + radius**2
    root = math.sqrt(far**2 - (2 * offset * radius) ** 2)
    return math.pi / 2 * (1 - (far - 2 * radius**2) / root)


def _draw(rng: Generator) -> Case:
    # Outlines lie inside the lamp and apart from each other, so that their light just subtracts.
    leaves: list[tuple[complex, float]] = []
    while len(leaves) < LEAVES:
        centre, radius = complex(*rng.uniform(-1, 1, 2)), rng.uniform(0.12, 0.32)
        if abs(centre) + radius < 1 and all(abs(centre - c) > radius + r for c, r in leaves):
            leaves.append((centre, radius))
    centres, radii = map(np.array, zip(*leaves, strict=True))

    def visible(x: Any, y: Any) -> Any:
        points = np.asarray(x, float) + 1j * np.asarray(y, float)
        return 1.0 * (np.abs(np.subtract.outer(points, centres)) > radii).all(axis=-1)

    hidden = sum(_irradiance(abs(centre), radius) for centre, radius in leaves)
    return Case(visible, _irradiance(0, 1) - hidden)


def _crude(visible: Any, n: int, rng: Generator) -> float:
    squared, angle = rng.random(n), rng.uniform(0, 2 * np.pi, n)
    seen = visible(np.sqrt(squared) * np.cos(angle), np.sqrt(squared) * np.sin(angle))
    return np.pi * np.mean(seen * HEIGHT**2 / (HEIGHT**2 + squared) ** 2)


def _advice(run: Callable[[Case], object], cases: list[Case]) -> str:
    """Look at where the rays go, so as not to advise what the answer does already."""
    near_centre, in_patch = [], []
    for case in cases:
        points = np.concatenate([np.ravel(x + 1j * y) for (x, y), _ in calls(run, case)])
        near_centre.append(np.mean(np.abs(points) < HEIGHT))
        in_patch.append(np.mean((np.abs(points) < 0.8) & (points.imag > 0)))
    # Independent rays would put a binomial count in any part of the lamp.
    share = np.mean(in_patch)
    is_even = np.var(in_patch) < 0.5 * share * (1 - share) / len(points)
    central, ideal = np.mean(near_centre), _irradiance(0, HEIGHT) / _irradiance(0, 1)
    aim = (
        f"The part of the lamp within r = {HEIGHT} gives {100 * ideal:.1f} % of its light, and "
        f"gets {100 * central:.1f} % of your rays. "
    )
    aim += "That is well aimed." if abs(central - ideal) < 0.08 else "A proposal can match the two."
    if is_even:
        return (
            f"{aim} Your rays are more evenly spread than independent ones. Evenness pays most "
            "when it is fine in both directions: hundreds of cells, or a few large Sobol' sets."
        )
    return (
        f"{aim} Spread the rays more evenly, in both directions, to shrink the noise at the leaves."
    )


PIXEL = Project(
    "visible",
    _draw,
    _crude,
    budget=1024,
    runs=300,
    target=0.011,
    solution=0.0066,
    on_bias="Likely causes: a score that is not divided by the density that its point came from; "
    "a radius drawn uniformly, which crowds the centre of the lamp; or points outside the lamp.",
    on_error="Points in strata, or from a Sobol' set, need their own error bar. "
    "Add up the variances of the strata, or use the scatter of independent replicates.",
    on_target=_advice,
)
