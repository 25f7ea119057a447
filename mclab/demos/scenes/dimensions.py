"""Lesson 04: a midpoint grid against Monte Carlo, at equal cost."""

from __future__ import annotations

from functools import cache

import numpy as np
from matplotlib.figure import Figure

from mclab.core.domains import Ball
from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import estimate_of
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import MOST_N, Scene, dots, line, panels
from mclab.display.style import COLORS, mark_decades

MOST_DIM = 12
FLOOR = 1e-6
INTEGRANDS = ("smooth hill", "ball")


def _side(n: float, dim: int) -> int:
    """Points per axis in the largest grid that n evaluations can pay for."""
    return int((n + 0.5) ** (1 / dim))


@cache
def _exact(integrand: str, dim: int) -> float:
    return Ball(dim).volume if integrand == "ball" else 1.0


def _sigma(integrand: str, dim: int) -> float:
    """Monte Carlo's relative error times √N."""
    mean_square = 2**dim / _exact("ball", dim) if integrand == "ball" else (np.pi**2 / 8) ** dim
    return np.sqrt(mean_square - 1)


def _grid(integrand: str, dim: int, side: int) -> float:
    """What the midpoint rule gives, found by short cuts that spare visiting its points."""
    if integrand != "ball":
        return (np.pi / 2 / side / np.sin(np.pi / 2 / side)) ** dim
    return 2.0 if dim == 1 else _ball_grid(dim, side)


@cache
def _ball_grid(dim: int, side: int) -> float:
    squares = np.arange(1 - side, side, 2) ** 2
    partial_sums = np.zeros(1, dtype=int)
    for _ in range(dim - 1):
        partial_sums = np.add.outer(partial_sums, squares).ravel()
    inside = np.searchsorted(np.sort(squares), side**2 - partial_sums, side="right").sum()
    return inside * (2 / side) ** dim


class Dimensions(Scene):
    title = "A grid against Monte Carlo"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        by_n, by_dim = panels(figure, 1, 1, gap=0.24, left=0.085)
        by_n.set(xscale="log", xlim=(10, 1.3 * MOST_N), xlabel="evaluations N", title="at this d")
        by_dim.set(xlim=(0.6, MOST_DIM + 0.4), xlabel="dimension d", title="at this N")
        mark_decades(by_n.xaxis)
        self.artists = []
        for ax in (by_n, by_dim):
            ax.set(yscale="log", ylim=(0.7 * FLOOR, 300), ylabel="relative error")
            mark_decades(ax.yaxis, 5)
            for color, label in ((COLORS["muted"], "grid"), (COLORS["crude"], "Monte Carlo")):
                self.artists.append((line(ax, color, label=label), dots(ax, color, ms=10)))
        by_dim.legend(loc="lower right")

    def errors(self, n: float, dim: int) -> Floats:
        name = self.now.integrand
        grid = abs(_grid(name, dim, _side(n, dim)) / _exact(name, dim) - 1)
        return np.maximum([grid, _sigma(name, dim) / np.sqrt(n)], FLOOR)

    def sample(self) -> Floats:
        def terms() -> np.ndarray:
            u = self.stream().random((MOST_DIM, MOST_N), dtype=np.float32)
            for row in u:
                row[:] = (2 * row - 1) ** 2 if is_ball else np.pi / 2 * np.sin(np.pi * row)
            return u

        is_ball, dim = self.now.integrand == "ball", self.now.dim
        used = self.cached("terms", is_ball, terms, most=1)[:dim, : self.n]
        return 2.0**dim * (used.sum(axis=0) <= 1) if is_ball else used.prod(axis=0).astype(float)

    def draw(self) -> str:
        name, n, dim = self.now.integrand, self.n, self.now.dim
        sizes, dims = np.geomspace(10, MOST_N, 101), np.arange(1, MOST_DIM + 1)
        by_n = np.transpose([self.errors(size, dim) for size in sizes])
        by_dim = np.transpose([self.errors(n, int(d)) for d in dims])
        curves = [(sizes, y, n) for y in by_n] + [(dims, y, dim) for y in by_dim]
        for index, ((path, dot), (x, y, at)) in enumerate(zip(self.artists, curves, strict=True)):
            path.set_data(x, y)
            dot.set_data([at], [by_dim[index % 2, dim - 1]])
        side, sampled = _side(n, dim), estimate_of(self.sample(), _exact(name, dim))
        return (
            f"d = {dim}, N = {n:,}: Monte Carlo {sampled if sampled.value else 'has no hits'}, "
            f"grid {_grid(name, dim, side):.5g}, exact {_exact(name, dim):.5g}.\n"
            f"The largest grid within the budget has {side:,} per axis, {side**dim:,} in all."
        )


def dimensions(
    *, n: float = 10_000, dim: int = 2, integrand: str = "smooth hill", rng: Seed = 0
) -> Demo:
    """Race a midpoint grid against Monte Carlo, by N and by dimension (lesson 04).

    It shows::

        the grid's error on a smooth f ∝ N^(−2/d)
        Monte Carlo's standard error ∝ N^(−1/2)

    Parameters
    ----------
    n : int
        The number of evaluations that each may use, from 10 to a million.
    dim : int
        The dimension d, from 1 to 12.
    integrand : {"smooth hill", "ball"}
        A product of sines, or the unit ball in its cube.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.dimensions(n=1000, dim=3).caption)
    d = 3, N = 1,000: ... has 10 per axis, 1,000 in all.
    """
    controls = {
        "n": n_slider(n),
        "dim": count_slider("dim", "dimension d", dim, 1, MOST_DIM),
        "integrand": menu("integrand", integrand, INTEGRANDS),
    }
    return Demo(Dimensions, controls, rng)
