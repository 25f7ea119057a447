"""Lesson 08: points and their mirror images."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import VarianceBars, against_crude, estimate_of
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

    def draw(self) -> str:
        curve, pairs = self.curve, self.n // 2
        mirrored = self.cached("mirror", self.now.integrand, lambda: curve.at(1 - self.uniform()))
        first, second = self.values()[:pairs], mirrored[:pairs]
        estimate = estimate_of(curve.width / 2 * (first + second))
        crude = estimate_of(curve.width * self.values()[: 2 * pairs])

        u = self.uniform()[: min(pairs, MOST_PAIRS_JOINED)]
        x, y = curve.place(np.array([u, 1 - u])), np.array([first[: len(u)], second[: len(u)]])
        show_segments(self.chords, x[0], y[0], x[1], y[1])
        show_dots(self.ends, x.ravel(), y.ravel(), x.size)
        self.means.set_data(x.mean(axis=0), y.mean(axis=0))
        show_dots(self.pairs, first[:500], second[:500], min(pairs, 200))

        paired = curve.width * np.std(curve.y + curve.y[::-1]) / np.sqrt(2)  # σ √(1 + ρ)
        self.bars.show(curve.sigma, paired)
        rho = f"The true ρ is {(paired / curve.sigma) ** 2 - 1:+.3f}. " if curve.sigma else ""
        return (
            f"N = {2 * pairs:,}: antithetic {estimate}, crude {crude}, {curve.truth}.\n"
            f"{rho}{against_crude(paired, curve.sigma)}"
        )


def antithetic(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 20,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """N / 2 mirrored pairs, and the correlation ρ between their halves."""
    integrands = ["cosine", "reciprocal", "straight line", "arch", "peak"]
    return curve_demo(Antithetic, {"n": n_slider(n)}, integrands, integrand, f, domain, rng)
