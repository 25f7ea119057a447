"""Lesson 05: strata on an interval."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.allocation import LEAST, allocate
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.integrand import Function
from mclab.core.tally import Tally
from mclab.demos.engine.charts import VarianceBars, against_crude, estimate_of, percent
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import (
    MOST_N,
    area,
    dots,
    line,
    panels,
    show_dots,
    show_segments,
    show_steps,
)
from mclab.display.style import COLORS

MOST_STRATA = 100
ALLOCATIONS = ("proportional", "neyman", "by area")


def _summarise(tally: Tally) -> tuple[Estimate, Floats, Floats]:
    """For equal strata: the estimate, each one's mean, and each one's share of the variance."""
    means, variances = tally.mean * tally.unit, tally.variance / tally.count
    error = np.sqrt(variances.sum()) / len(means) * tally.unit
    n = int(tally.count.sum())
    return (
        Estimate(means.mean(), error, n, n - len(means)),
        means,
        variances / (variances.sum() or 1),
    )


class Stratified(CurveScene):
    title = "Stratified sampling"

    def stage(self, figure: Figure) -> None:
        graph, shares, variances = panels(figure, 2.1, 1.4, 0.95, gap=0.2)
        curve, color = self.curve, COLORS["stratified"]
        curve.stage(graph, "strata, their points and their means")
        self.means = area(graph, color, alpha=0.18)
        self.walls, self.points = line(graph, COLORS["muted"], lw=0.7), dots(graph, color)
        shares.set(
            xlim=(curve.a, curve.b), ylim=(0, 1.12), xlabel="x", title="which strata vary most"
        )
        # The tallest bar fills the panel and is labelled, be its share 100 % or 1 %.
        shares.set(ylabel="share of the variance", yticks=[])
        self.largest_share = shares.text(0, 1.02, "", ha="center", animated=True)
        self.shares = area(shares, color)
        self.share_walls = line(shares, "white", lw=0.5)
        self.variances = VarianceBars(variances, "stratified")
        for ax in (graph, shares):  # ticks are most of the cost of a new backdrop
            ax.locator_params(axis="x", nbins=4)

    def allocation(self, strata: int) -> Floats:
        if self.now.allocation == "proportional":
            return np.ones(strata)
        table = self.curve.at((np.arange(strata * 200) + 0.5) / (strata * 200)).reshape(strata, -1)
        shares = table.std(axis=1) if self.now.allocation == "neyman" else abs(table).max(axis=1)
        return shares if shares.any() else np.ones(strata)

    def draw(self) -> str:
        curve, n = self.curve, self.n
        strata = min(self.now.strata, n // LEAST)
        shares = self.allocation(strata)
        counts, room = allocate(n, shares), allocate(MOST_N, shares) + 2
        # Each stratum reads its own stretch of the sample, so raising N adds to its points.
        pieces = zip(room.cumsum() - room, counts, strict=True)
        u = np.concatenate([j + self.uniform()[at : at + c] for j, (at, c) in enumerate(pieces)])
        u /= strata
        values = curve.at(u)
        tally = Tally.of(values, counts=counts)
        mean, means, variances = _summarise(tally)
        estimate = Estimate(mean.value * curve.width, mean.error * curve.width, n, mean.dof)
        check(estimate, curve.known, tally, "stratified")
        crude = estimate_of(curve.width * self.values()[:n], curve.known, "crude")

        edges, every = curve.place(np.linspace(0, 1, strata + 1)), -(-n // 500)
        show_steps(self.means, edges, means)
        show_segments(self.walls, edges, curve.low, edges, curve.high)
        show_dots(self.points, curve.place(u[::every]), values[::every], min(n, 150))
        show_steps(self.shares, edges, variances / (variances.max() or 1))
        worst = (variances.argmax() + 0.5) / strata
        self.largest_share.set(
            x=curve.a + curve.width * np.clip(worst, 0.12, 0.88),
            text=percent(variances.max()) if variances.any() else "",
        )
        show_segments(self.share_walls, edges, 0, edges, 1)
        self.variances.show(crude.error, estimate.error)

        each = " to ".join(f"{count:,}" for count in sorted({counts.min(), counts.max()}))
        layout = f"{strata} strata of {each} points." if strata > 1 else "One stratum is crude."
        if strata < self.now.strata:
            layout = (
                f"N = {n} is too small for {self.now.strata} strata of {LEAST} points each, so "
                f"{strata} are used."
            )
        return (
            f"N = {n:,}: stratified {estimate}, crude {crude}, {curve.truth}.\n"
            f"{layout} {against_crude(estimate.error, crude.error, 'The measured variance')}"
        )


def stratified(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 100,
    strata: int = 5,
    allocation: str = "proportional",
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Show equal strata of an interval, and each one's share of the variance (lesson 05).

    It shows::

        variance = Σ (width_j σ_j)² / N_j

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points, from 10 to a million.
    strata : int
        The number of strata, from 1 to 100.
    allocation : {"proportional", "neyman", "by area"}
        N_j is equal, or in proportion to σ_j, or to the largest |f| in the stratum. Those are read
        from a grid, so no pilot is needed.
    integrand : {"cosine", "quarter circle", "peak", "step"}, optional
        The menu's first choice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.stratified(n=1000, strata=8).caption)
    N = 1,000: stratified ...8 strata of 125 points...
    """
    controls = {
        "n": n_slider(n),
        "strata": count_slider("strata", "strata", strata, 1, MOST_STRATA),
        "allocation": menu("allocation", allocation, ALLOCATIONS),
    }
    integrands = ["cosine", "quarter circle", "peak", "step"]
    return curve_demo(Stratified, controls, integrands, integrand, f, domain, rng)
