"""The rendering demo's scene: three matte balls under a disc lamp of radiance 1.

Lesson 15 writes the same renderer plainly. This one is arranged to keep up with a slider: the
pixels are dealt at random into groups that share their random numbers, so that a whole group's
rays are tested by one matrix product.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from mclab.core.inputs import Floats

WIDTH, HEIGHT = 372, 248
EYE, TARGET, ZOOM = np.array([0, -6.2, 3.6]), np.array([0.25, -0.2, 0.45]), 2.6
LAMP, LAMP_RADIUS = np.array([-2.1, -0.6, 2.9]), 1.3  # it faces down, just out of the picture
BALLS = [  # centre, radius and colour
    (np.array([0.35, 0.5, 0.85]), 0.85, (0.85, 0.15, 0.08)),
    (np.array([-1.25, -0.6, 0.55]), 0.55, (0.04, 0.42, 0.45)),
    (np.array([0.3, -1.3, 0.35]), 0.35, (1.0, 0.62, 0.08)),
]
FLOOR, LAMPLIGHT = (0.8, 0.78, 0.74), np.array([6.0, 4.3, 2.6])
DUSK, BOUNCE = np.array([0.05, 0.085, 0.2]), np.array([0.24, 0.17, 0.12])
GROUPS = 512
RAYS_AT_ONCE = 50_000  # few enough to stay in the processor's cache


def on_lamp(u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """The unit square spread evenly over the unit disc: u picks the ring, and v the sector."""
    return np.sqrt(u) * np.cos(2 * np.pi * v), np.sqrt(u) * np.sin(2 * np.pi * v)


def on_hemisphere(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
    across = np.sqrt(1 - u * u)
    return across * np.cos(2 * np.pi * v), across * np.sin(2 * np.pi * v), u


def _unit(vectors: Floats) -> Floats:
    return vectors / np.sqrt(np.vecdot(vectors, vectors))[..., None]


def _first_hits(width: int, height: int) -> tuple[Floats, Any]:
    """The point that each dot of the screen sees, and the ball that it is on (−1: the floor)."""
    ahead = _unit(TARGET - EYE)
    right = _unit(np.cross(ahead, [0, 0, 1]))
    down, across = (np.indices((height, width)).reshape(2, -1, 1) + 0.5) * 2 / width
    on_film = (across - 1) * right + (down - height / width) * np.cross(ahead, right)
    rays = _unit(ZOOM * ahead + on_film)
    distance, seen = -EYE[2] / rays[:, 2], np.full(len(rays), -1)
    for ball, (centre, radius, _) in enumerate(BALLS):
        along = rays @ (centre - EYE)
        inside = along**2 + radius**2 - np.sum((centre - EYE) ** 2)
        near = along - np.sqrt(np.abs(inside))
        hit = (inside > 0) & (near < distance)
        distance[hit], seen[hit] = near[hit], ball
    return EYE + distance[:, None] * rays, seen


def cones(points: Floats) -> Floats:
    """For each ball a vector c, such that it blocks the direction d from a point if c·d > |d|."""
    vectors = []
    for centre, radius, _ in BALLS:
        tangent = np.sum((centre - points) ** 2, axis=-1, keepdims=True) - radius**2
        # A ball cannot block a ray that leaves its own surface.
        vectors.append((centre - points) / np.sqrt(np.where(tangent > 1e-9, tangent, np.inf)))
    return np.array(vectors)


class RayTracer:
    """Arrays have an entry for each pixel, group by group; `screen` says where each one shows."""

    def __init__(self) -> None:
        # A pixel is 2 × 2 dots of the screen. One that straddles an outline is split along it.
        points, seen = _first_hits(2 * WIDTH, 2 * HEIGHT)
        row, column = np.indices((2 * HEIGHT, 2 * WIDTH)).reshape(2, -1) // 2
        keys = (row * WIDTH + column) * (len(BALLS) + 1) + seen + 1
        _, dots, screen = np.unique(keys, return_index=True, return_inverse=True)
        order = np.random.default_rng(0).permutation(len(dots))
        self.screen = np.argsort(order)[screen].reshape(2 * HEIGHT, 2 * WIDTH)
        dots = np.resize(dots[order], GROUPS * -(-len(dots) // GROUPS))

        self.points, seen = points[dots], seen[dots]
        self.normals = np.tile([0.0, 0, 1], (len(dots), 1))
        for ball, (centre, radius, _) in enumerate(BALLS):
            self.normals[seen == ball] = (self.points[seen == ball] - centre) / radius
        colors = np.array([*(color for *_, color in BALLS), FLOOR])[seen]
        self._lit = (colors * LAMPLIGHT).astype(np.float32)
        self._unlit = (colors * self._fill()).astype(np.float32)
        self._prepare_rays()

        self.reference, aimed, anywhere = self._moments()
        self.typical = float(np.sqrt(np.mean(self.reference**2)))
        # The true error of a picture with one ray per pixel, as a share of the typical light.
        self.sigma = {
            method: float(np.sqrt(squares.mean() / self.typical**2 - 1))
            for method, squares in {"crude": anywhere, "importance": aimed}.items()
        }

    def _moments(self) -> Floats:
        """Each pixel's irradiance, and the mean square of a score by either way of aiming."""
        count, stride = 987, 610  # Fibonacci numbers, which make a very even lattice
        step = np.arange(count) + 0.5
        u, v = np.broadcast_to([[step / count], [step * stride / count % 1]], (2, GROUPS, count))
        means = [
            [(scores * by).mean(axis=1) for by in (1, scores, 2 * np.pi * facing / distance)]
            for scores, facing, distance in self._to_lamp(u, v)
        ]
        return np.concatenate(means, axis=1).reshape(3, -1)

    def _fill(self) -> Floats:
        """Faint light from the sky and the floor, less beside a ball: painted, not sampled."""
        up = (1 + self.normals[:, 2:]) / 2
        light = up * DUSK / (1 + np.linalg.norm(self.points, axis=1, keepdims=True) / 25)
        for centre, radius, _ in BALLS:
            towards = centre - self.points
            facing = np.maximum(np.vecdot(self.normals, towards), 0)
            light *= 1 - (facing * radius**2 / np.vecdot(towards, towards) ** 1.5)[:, None]
        return light + (1 - up) * np.tanh(2 * self.points[:, 2:]) * BOUNCE

    def _prepare_rays(self) -> None:
        """Find the factors that make each test on a ray linear in numbers that its group shares."""

        def grouped(rows: list[Floats]) -> Any:
            factors = np.array(rows, np.float32).reshape(len(rows), GROUPS, -1, rows[0].shape[-1])
            return np.ascontiguousarray(factors.swapaxes(2, 3))

        to_lamp, blockers = LAMP - self.points, cones(self.points)
        zero, side = np.zeros(len(to_lamp)), LAMP_RADIUS
        area_seen = np.pi * side**2 * to_lamp[:, 2]
        self._area_seen = area_seen.astype(np.float32).reshape(GROUPS, 1, -1)
        # The ray to the lamp's point (x, y) shares x, y, 1 and x² + y².
        squared = [2 * side * to_lamp[:, :2], np.vecdot(to_lamp, to_lamp), zero + side**2]
        dotted = [
            np.column_stack([side * vector[:, :2], np.vecdot(vector, to_lamp), zero])
            for vector in (self.normals, *blockers)
        ]
        self._lamp_factors = grouped([np.column_stack(squared), *dotted])

        # A ray in any direction shares its components along two tangents and the normal.
        tangent = _unit(np.cross(self.normals, [0.1, 1, 0]))
        self.frames = np.stack([tangent, np.cross(self.normals, tangent), self.normals], axis=1)
        (x, y, z), (east, north, up) = to_lamp.T[..., None] / side, np.eye(3)
        off_centre = [z * east - x * up, z * north - y * up, up[None]]
        self._sky_factors = grouped(
            [np.vecdot(self.frames, vector[:, None]) for vector in (*off_centre, *blockers)]
        )

    def _products(self, shared: list[Floats], factors: Any) -> Iterator[tuple[slice, Any]]:
        numbers = np.stack(shared, axis=-1, dtype=np.float32)
        step = max(1, RAYS_AT_ONCE // (numbers.shape[1] * factors.shape[-1]))
        for start in range(0, GROUPS, step):
            some = slice(start, start + step)
            yield some, numbers[some] @ factors[:, some]

    def _to_lamp(self, u: Floats, v: Floats) -> Iterator[tuple[Any, Any, Any]]:
        shared = [*on_lamp(u, v), np.ones_like(u), u]
        for some, tests in self._products(shared, self._lamp_factors):
            squared, facing, distance = tests[0], tests[1], np.sqrt(tests[0])
            is_clear = (tests[2:].max(axis=0) < distance) & (facing > 0)
            yield self._area_seen[some] * facing / squared**2 * is_clear, facing, distance

    def aim_at_lamp(self, u: Floats, v: Floats) -> Floats:
        """Each pixel's irradiance, from uniform numbers: a row per group and a column per ray."""
        return np.concatenate([scores.mean(axis=1) for scores, *_ in self._to_lamp(u, v)]).ravel()

    def aim_anywhere(self, u: Floats, v: Floats) -> Floats:
        """The same, with the rays spread over the whole hemisphere."""
        scores, means = (2 * np.pi / u.shape[1] * u[:, None]).astype(np.float32), []
        for some, tests in self._products([*on_hemisphere(u, v)], self._sky_factors):
            x, y, up = tests[:3]
            reaches = (np.sqrt(x * x + y * y) < up) & (tests[3:].max(axis=0) < 1)
            means.append(scores[some] @ reaches.astype(np.float32))
        return np.concatenate(means).ravel()

    def developed(self, irradiance: Floats) -> Floats:
        """Each pixel's colour, as film would record it: bright light saturates gently."""
        return np.sqrt(1 - np.exp(-self._unlit - self._lit * irradiance[:, None]))


@cache
def ray_tracer() -> RayTracer:
    return RayTracer()
