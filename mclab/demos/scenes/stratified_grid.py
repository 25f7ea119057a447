"""Lesson 05: a grid of strata on the square."""

import math

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import VarianceBars, against_crude, estimate_of
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, dots, line, panels, show_dots
from mclab.demos.engine.surfaces import SURFACES, show_grid, stage_square
from mclab.display.style import COLORS

CORNERS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])


class StratifiedGrid(Scene):
    title = "Strata in two dimensions"

    def stage(self, figure: Figure) -> None:
        square, blame, variances = panels(figure, 1, 1, 0.6, gap=0.3, left=0.04)
        self.surface = SURFACES[self.now.integrand]
        stage_square(square, "cells and points (grey: f is high)", self.surface)
        self.walls = line(square, "#555555", lw=0.5)
        self.points = dots(square, COLORS["stratified"])
        stage_square(blame, "share of variance (dark: most)")
        self.blame = PolyCollection([], edgecolors="#999999", linewidths=0.5, animated=True)
        blame.add_collection(self.blame, autolim=False)
        self.variances = VarianceBars(variances, "stratified")

    def place(self, corners: Floats, each: int, side: int) -> list[Floats]:
        """x and y with a column per cell and a row per point, so that raising N adds rows."""
        offsets = (self.uniform(axis)[: each * side**2].reshape(each, -1) for axis in (0, 1))
        return [(corners[:, axis] + offset) / side for axis, offset in enumerate(offsets)]

    def draw(self) -> str:
        side = min(self.now.strata, math.isqrt(self.n))
        each, corners = self.n // side**2, np.indices((side, side), float).reshape(2, -1).T
        n, (x, y) = each * side**2, self.place(corners, each, side)
        values = self.surface.f(x, y)
        # A lone point cannot show its cell's variance, so then a larger trial stands in.
        spread = values if each > 1 else self.surface.f(*self.place(corners, 50, side))
        variances = spread.var(axis=0, ddof=1)
        estimate = Estimate(values.mean(), math.sqrt(variances.mean() / n), n)
        plain = self.cached(
            "crude", self.now.integrand, lambda: self.surface.f(self.uniform(0), self.uniform(1))
        )
        crude = estimate_of(plain[:n])

        show_grid(self.walls, *[np.linspace(0, 1, side + 1)] * 2)
        show_dots(self.points, x.ravel(), y.ravel(), n)
        self.blame.set_verts(list((corners[:, None] + CORNERS) / side))
        shades = np.repeat(to_rgba_array(COLORS["stratified"]), side**2, axis=0)
        shades[:, 3] = variances / (variances.max() or 1)
        self.blame.set_facecolor(list(shades))
        self.variances.show(crude.error, estimate.error)

        note = f"{side} × {side} cells with {each:,} in each."
        if side < self.now.strata:
            note = f"N is too small for {self.now.strata} strata per axis: {note}"
        if each == 1:
            note += " One point gives no error bar, so this one is from extra trials."
        return (
            f"N = {n:,}: stratified {estimate}, crude {crude}, exact {self.surface.exact:.6g}.\n"
            f"{note} {against_crude(estimate.error, crude.error, 'The measured variance')}"
        )


def stratified_grid(
    *, n: float = 64, strata: int = 4, integrand: str = "hill", rng: Seed = 0
) -> Demo:
    """The square cut into `strata` × `strata` cells, with the same number of points in each."""
    controls = {
        "n": n_slider(n, 16, 2**20, base=2, step=1),
        "strata": count_slider("strata", "strata per axis", strata, 1, 16),
        "integrand": menu("integrand", integrand, ["hill", "quarter disc", "ripples"]),
    }
    return Demo(StratifiedGrid, controls, rng)
