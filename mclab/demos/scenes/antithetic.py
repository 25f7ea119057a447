"""Lesson 08: points and their mirror images."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import VarianceBars, estimate_of
from mclab.demos.engine.controls import n_slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import dots, line, panels, show_dots, show_segments
from mclab.display.style import COLORS

MOST_PAIRS_JOINED = 40


class Antithetic(CurveScene):
    title = "Antithetic pairs"

    def stage(self, figure: Figure) -> None:
        graph, scatter, bars = panels(figure, 1.7, 1.3, 0.9, gap=0.38)
        curve, color = self.curve, COLORS["antithetic"]
        curve.stage(graph, "pairs, and their means in black")
        self.chords, self.ends = line(graph, color, lw=0.8), dots(graph, color)
        self.means = dots(graph, COLORS["exact"], marker="_", ms=14, mew=1.2)
        scatter.set(xlim=graph.get_ylim(), ylim=graph.get_ylim(), title="falling is good")
        scatter.set(xlabel="f at a point", ylabel="f at its mirror image")
        self.pairs = dots(scatter, color)
        self.bars = VarianceBars(bars, "antithetic", most=2.05)
        curve.hide_if_unknown(bars)

    def draw(self) -> str:
        curve, pairs = self.curve, self.n // 2
        mirrored = self.cached("mirror", self.now.integrand, lambda: curve.at(1 - self.uniform()))
        first, second = self.values()[:pairs], mirrored[:pairs]
        estimate = estimate_of(curve.width / 2 * (first + second), curve.known, "antithetic")
        crude = estimate_of(curve.width * self.values()[: 2 * pairs], curve.known, "crude")

        u = self.uniform()[: min(pairs, MOST_PAIRS_JOINED)]
        x, y = curve.place(np.array([u, 1 - u])), np.array([first[: len(u)], second[: len(u)]])
        show_segments(self.chords, x[0], y[0], x[1], y[1])
        show_dots(self.ends, x.ravel(), y.ravel(), x.size)
        self.means.set_data(x.mean(axis=0), y.mean(axis=0))
        show_dots(self.pairs, first[:500], second[:500], min(pairs, 200))

        paired = curve.width * np.std(curve.y + curve.y[::-1]) / np.sqrt(2)  # σ √(1 + ρ)
        sigma = 0 if curve.grid_fault else curve.sigma  # 0 draws no bars
        self.bars.show(sigma, paired)
        name = "ρ" if curve.is_own else "The true ρ"
        rho = f"{name} is {(paired / sigma) ** 2 - 1:+.3f}. " if sigma else ""
        return (
            f"N = {2 * pairs:,}: antithetic {estimate}, crude {crude}, {curve.truth}.\n"
            f"{rho}{curve.against_crude(paired)}"
        )


def antithetic(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 20,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Show pairs of mirrored points, and the correlation ρ within a pair (lesson 08).

    It shows::

        variance = σ² (1 + ρ) / N

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points, which is twice that of pairs, from 10 to a million.
    integrand : {"cosine", "reciprocal", "straight line", "arch", "peak"}, optional
        The menu's first choice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.antithetic(integrand="arch").caption)
    N = 20: ...The true ρ is +1.000...
    """
    integrands = ["cosine", "reciprocal", "straight line", "arch", "peak"]
    return curve_demo(Antithetic, {"n": n_slider(n)}, integrands, integrand, f, domain, rng)
