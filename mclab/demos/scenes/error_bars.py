"""Lesson 03: a hundred intervals, and which of them miss."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import estimate_of
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import MOST_N, dots, line, panels, show_segments
from mclab.display.style import COLORS

RUNS = 100


class Intervals(CurveScene):
    title = "A hundred error bars"

    def stage(self, figure: Figure) -> None:
        graph, runs = panels(figure, 1, 3.2, gap=0.22)
        self.curve.stage(graph, "the integrand")
        # Errors are scaled by the rate at which they fall, so that the picture keeps its size.
        self.unit, self.power, scaled = self.curve.sigma or 1, 0.5, "√N"
        if self.now.integrand == "infinite variance":
            self.unit, self.power, scaled = 2.5, 0.25, "∜N"
            graph.set_ylim(0, 20)
        runs.set(xlim=(0, RUNS + 1), ylim=(-6 * self.unit, 6 * self.unit), xlabel="run")
        runs.set_ylabel(f"(estimate − {'reference' if self.curve.is_own else 'exact'}) × {scaled}")
        runs.set_title("black crosses mark the intervals that miss")
        runs.axhline(0, color=COLORS["exact"], ls="--", lw=1)
        self.bars = [line(runs, COLORS["crude"], lw=1.4), line(runs, COLORS["exact"], lw=2)]
        self.centres = [
            dots(runs, COLORS["crude"]),
            dots(runs, COLORS["exact"], marker="x", ms=7, mew=2),
        ]

    def draw(self) -> str:
        curve, n, level = self.curve, self.n, self.now.level
        values = self.values()[:MOST_N].reshape(RUNS, -1)[:, :n]
        means = curve.width * values.mean(axis=1)
        errors = curve.width * values.std(axis=1, ddof=1) / np.sqrt(n)
        reach = Estimate(0, 1, n, n - 1).interval(level)[1] * errors * n**self.power
        off, run = (means - curve.exact) * n**self.power, np.arange(1, RUNS + 1)
        covers = np.abs(off) <= reach + 1e-12 * abs(curve.exact)
        for bars, centres, chosen in zip(self.bars, self.centres, (covers, ~covers), strict=True):
            at, centre = run[chosen], off[chosen]
            show_segments(bars, at, centre - reach[chosen], at, centre + reach[chosen])
            centres.set_data(at, np.clip(centre, -5.8 * self.unit, 5.8 * self.unit))
        first = estimate_of(curve.width * values[0], curve.known, "run 1")
        held = "reference" if curve.is_own else "truth"
        return (
            f"{covers.sum()} of {RUNS} intervals hold the {held}; a {100 * level:.0f} % interval "
            f"promises {RUNS * level:.0f} ± {np.sqrt(RUNS * level * (1 - level)):.0f}.\n"
            f"Run 1, with N = {n:,}: {first}, {curve.truth}."
        )


def error_bars(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 100,
    level: float = 0.95,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Show a hundred crude runs, and which of their intervals miss (lesson 03).

    It shows::

        interval = mean ± t s / √N, with Student's t

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points in each run, from 2 to 10,000.
    level : float
        The confidence level, from 0.5 to 0.99.
    integrand : {"cosine", "skewed", "rare hits", "infinite variance"}, optional
        The menu's first choice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> mc.demos.error_bars(level=0.68).caption
    '... of 100 intervals hold the truth; a 68 % interval promises 68 ± 5...'
    """
    controls = {
        "n": n_slider(n, 2, MOST_N // RUNS),
        "level": slider("level", "confidence level", level, 0.5, 0.99, 0.01),
    }
    integrands = ["cosine", "skewed", "rare hits", "infinite variance"]
    return curve_demo(Intervals, controls, integrands, integrand, f, domain, rng)
