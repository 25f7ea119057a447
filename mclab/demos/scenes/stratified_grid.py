"""Lesson 05: a grid of strata on the square."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.tally import Tally
from mclab.demos.engine.charts import VarianceBars, against_crude, estimate_of
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import Scene, dots, line, panels, show_dots
from mclab.demos.engine.surfaces import SURFACES, show_grid, stage_square
from mclab.display.style import COLORS

CORNERS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
TRIAL = 500  # points in each cell, which give its shade to about a tenth


class StratifiedGrid(Scene):
    title = "Strata in two dimensions"

    def stage(self, figure: Figure) -> None:
        square, shares, variances = panels(figure, 1, 1, 0.6, gap=0.3, left=0.04)
        self.surface = SURFACES[self.now.integrand]
        stage_square(square, "cells and points (grey: f is high)", self.surface)
        self.walls = line(square, "#555555", lw=0.5)
        self.points = dots(square, COLORS["stratified"])
        stage_square(shares, "share of variance (dark: most)")
        self.shares = PolyCollection([], edgecolors="#999999", linewidths=0.5, animated=True)
        shares.add_collection(self.shares, autolim=False)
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
        # A few points cannot show their cell's variance, so then a larger trial stands in.
        trial = values if each >= TRIAL else self.surface.f(*self.place(corners, TRIAL, side))
        variances = (values if each > 1 else trial[:50]).var(axis=0, ddof=1)
        estimate = Estimate(values.mean(), math.sqrt(variances.mean() / n), n)
        tally = Tally.of(values.T.ravel(), counts=np.full(side**2, each)) if each > 1 else None
        check(estimate, self.surface.exact, tally, "stratified")
        plain = self.cached(
            "crude", self.now.integrand, lambda: self.surface.f(self.uniform(0), self.uniform(1))
        )
        crude = estimate_of(plain[:n], self.surface.exact, "crude")

        show_grid(self.walls, *[np.linspace(0, 1, side + 1)] * 2)
        show_dots(self.points, x.ravel(), y.ravel(), n)
        self.shares.set_verts(list((corners[:, None] + CORNERS) / side))
        shades = np.repeat(to_rgba_array(COLORS["stratified"]), side**2, axis=0)
        by_cell = variances if each >= TRIAL else trial.var(axis=0)
        shades[:, 3] = by_cell / (by_cell.max() or 1)
        self.shares.set_facecolor(list(shades))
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
    """Cut the square into cells, with the same number of points in each (lesson 05).

    It shows::

        variance = the mean of the cells' variances / N

    Parameters
    ----------
    n : int
        The number of points, from 16 to 2²⁰.
    strata : int
        The number of strata on each axis, from 1 to 16.
    integrand : {"hill", "quarter disc", "ripples"}
        The function on the unit square.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.stratified_grid(n=256, strata=8).caption)
    N = 256: stratified ...8 × 8 cells with 4 in each...
    """
    controls = {
        "n": n_slider(n, 16, 2**20, base=2, step=1),
        "strata": count_slider("strata", "strata per axis", strata, 1, 16),
        "integrand": menu("integrand", integrand, ["hill", "quarter disc", "ripples"]),
    }
    return Demo(StratifiedGrid, controls, rng)
