"""Lesson 09: the difference of two integrals, from shared points and from separate ones."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import Trace, running, stage_trace
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, dots, line, panels, show_segments
from mclab.display.style import COLORS

GAP = 0.2  # f and g are waves of the same height, this far apart on average


def _waves(x: Floats) -> Floats:
    return np.array([np.sin(2 * np.pi * x), np.cos(2 * np.pi * x)])


def _f(waves: Floats) -> Floats:
    return 1 + GAP + waves[0]


def _g(waves: Floats, rho: float) -> Floats:
    """f's wave, shifted so that their correlation is rho."""
    return 1 + rho * waves[0] + np.sqrt(max(0, 1 - rho**2)) * waves[1]


class CommonNumbers(Scene):
    title = "Common random numbers"

    def stage(self, figure: Figure) -> None:
        graph, trace = panels(figure, 1, 1.2)
        self.x, color = np.linspace(0, 1, 200), COLORS["common numbers"]
        graph.plot(self.x, _f(_waves(self.x)), color=COLORS["exact"], label="f")
        graph.set(xlim=(0, 1), ylim=(-0.1, 2.8), xlabel="x", ylabel="f(x) and g(x)")
        graph.set_title("differences at shared points")
        self.g = line(graph, COLORS["muted"], label="g")
        self.gaps, self.ends = line(graph, color, lw=1.2), dots(graph, color)
        graph.legend(loc="upper right", ncols=2)
        stage_trace(trace, GAP, 0.5, "integral of f − g")
        self.apart = Trace(trace, COLORS["crude"], "separate points")
        self.shared = Trace(trace, color, "shared points")
        trace.legend(loc="upper right")

    def draw(self) -> str:
        pairs, rho = self.n // 2, self.now.likeness
        waves = self.cached("waves", (), lambda: _waves(self.uniform()))
        f, g = _f(waves[:, :pairs]), _g(waves[:, :pairs], rho)
        results = []
        for name, trace, other, variance in (
            ("shared", self.shared, g, 2 * max(0, 1 - rho)),
            ("separate", self.apart, _g(waves[:, ::-1][:, :pairs], rho), 2),
        ):
            count, mean, error = running(f - other, GAP, name)
            results.append(trace.show(2 * count, mean, np.round(error, 12)))
            trace.show_funnel(GAP, np.sqrt(variance))

        x = self.uniform()[: min(pairs, 60)]
        self.g.set_data(self.x, _g(_waves(self.x), rho))
        show_segments(self.gaps, x, f[: len(x)], x, g[: len(x)])
        self.ends.set_data(np.tile(x, 2), np.append(f[: len(x)], g[: len(x)]))
        return (
            f"N = {2 * pairs:,}: shared {results[0]}, separate {results[1]}, exact {GAP}.\n"
            f"Sharing multiplies the variance by 1 − ρ = {1 - rho:.2f}."
        )


def common_numbers(*, n: float = 100, likeness: float = 0.9, rng: Seed = 0) -> Demo:
    """Integrate the difference of two waves, from shared and from separate points (lesson 09).

    It shows::

        variance with shared points = (1 − ρ) × variance with separate points

    Parameters
    ----------
    n : int
        The number of evaluations of f and g together, from 10 to a million.
    likeness : float
        The correlation ρ of the two waves, from −1 to 1.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.common_numbers(likeness=0.5).caption)
    N = 100: ...Sharing multiplies the variance by 1 − ρ = 0.50.
    """
    controls = {
        "n": n_slider(n),
        "likeness": slider("likeness", "correlation ρ", likeness, -1, 1, 0.02),
    }
    return Demo(CommonNumbers, controls, rng)
