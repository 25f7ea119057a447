"""Lesson 02: hit-or-miss and crude sampling side by side."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import Trace, running, stage_trace
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import MOST_DRAWN, area, dots, line, panels, show_dots
from mclab.display.style import COLORS

TALLEST = 2.0
NEGLIGIBLE = 1e-5  # of the box's area: far less than a million points can notice


class HitOrMiss(CurveScene):
    title = "Hit-or-miss beside crude sampling"

    def stage(self, figure: Figure) -> None:
        box, heights, trace = panels(figure, 1, 1, 1.7, gap=0.33)
        curve = self.curve
        curve.stage(box, "hit-or-miss: count", TALLEST + 0.05)
        curve.stage(heights, "crude: average", TALLEST + 0.05)
        heights.set(yticks=[], ylabel="")  # ticks are most of the cost of a new backdrop
        box.locator_params(nbins=3)
        heights.locator_params(axis="x", nbins=3)
        trace.locator_params(axis="y", nbins=3)
        self.lid = line(box, COLORS["hit-or-miss"], ls="--")
        self.misses, self.hits = dots(box, "#bbbbbb"), dots(box, COLORS["hit-or-miss"])
        self.level = area(heights, COLORS["crude"], alpha=0.2)
        self.samples = dots(heights, COLORS["crude"])
        stage_trace(trace, curve.exact, 0.25 * curve.width * (curve.high - curve.low), "integral")
        trace.set_title("estimates (dotted: typical error)")
        self.traces = [Trace(trace, COLORS[name]) for name in ("hit-or-miss", "crude")]

    def draw(self) -> str:
        curve, n = self.curve, self.n
        values, box = self.values()[:n], self.now.height * (curve.high - curve.low)
        y = curve.low + box * self.uniform(1)[:n]
        hit = y < values
        # With a box that cuts f off, hit-or-miss estimates the integral of what is inside.
        inside = np.clip(curve.fine_y, curve.low, curve.low + box)
        is_cut = np.abs(curve.fine_y - inside).mean() > NEGLIGIBLE * box
        scores, known = curve.width * (curve.low + box * hit), None if is_cut else curve.known
        counted = self.traces[0].show(*running(scores, known, "hit-or-miss"))
        averaged = self.traces[1].show(*running(curve.width * values, curve.known, "crude"))
        chance = np.clip((inside.mean() - curve.low) / box, 0, 1)
        sigma = curve.width * box * np.sqrt(chance * (1 - chance))
        self.traces[0].show_funnel(curve.width * inside.mean(), sigma)
        self.traces[1].show_funnel(curve.exact, np.nan if curve.grid_fault else curve.sigma)

        x = curve.place(self.uniform()[: min(n, MOST_DRAWN)])
        for artist, chosen in ((self.hits, hit[: len(x)]), (self.misses, ~hit[: len(x)])):
            show_dots(artist, x[chosen], y[: len(x)][chosen], n)
        show_dots(self.samples, x, values, min(n, 200))
        self.lid.set_data([curve.a, curve.b], [curve.low + box] * 2)
        mean = averaged.value / curve.width
        self.level.set_xy([(curve.a, 0), (curve.a, mean), (curve.b, mean), (curve.b, 0)])
        note = (
            "The box cuts off part of f, so hit-or-miss heads for the wrong value."
            if is_cut
            else f"σ₁ = error × √N: hit-or-miss {counted.error * np.sqrt(n):#.3g}, "
            f"crude {averaged.error * np.sqrt(n):#.3g}."
        )
        return f"N = {n:,}: hit-or-miss {counted}, crude {averaged}, {curve.truth}.\n{note}"


def hit_or_miss(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 200,
    height: float = 1.0,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Show hit-or-miss beside crude sampling, on one sample (lesson 02).

    It shows::

        hit-or-miss: the box's area × hits / N
        crude: (b − a) × the mean of f

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points, from 10 to a million.
    height : float
        The box's height over f's, from 0.5 to 2. Under 1 it cuts f off.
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
    >>> print(mc.demos.hit_or_miss(np.sqrt, (0, 9), n=500).caption)
    N = 500: hit-or-miss ..., crude ..., reference 18...
    """
    controls = {
        "n": n_slider(n),
        "height": slider("height", "box height / max f", height, 0.5, TALLEST, 0.05),
    }
    integrands = ["cosine", "quarter circle", "peak", "step"]
    return curve_demo(HitOrMiss, controls, integrands, integrand, f, domain, rng)
