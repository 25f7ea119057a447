"""Lesson 10: random, jittered and rooks points, with their margins."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import percent
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.pixels import Pixels, packed
from mclab.demos.engine.scene import Scene, dots, line, panels, show_dots
from mclab.demos.engine.surfaces import show_grid, stage_square
from mclab.display.style import COLORS

DESIGNS = {"random": "crude", "jittered": "stratified", "rooks": "Latin hypercube"}
MOST_SHOWN = 1024
MOST_TICKS, MAGNIFIED = 64, 32  # more ticks would merge, so then only the first slices are shown


def true_variances(side: int, interaction: float) -> list[float]:
    """Of each design's mean of the demo's f, with side² points."""
    n = side**2
    jittered = (1 - interaction) / n + interaction * (1 - (1 - 1 / n) ** 2)
    rooks = (1 - interaction) / n**2 + interaction * (1 + (1 - 1 / n**2) ** 2 / (n - 1))
    return [1 / n, jittered / n, rooks / n]


class LatinHypercube(Scene):
    title = "Random, jittered and rooks points"

    def stage(self, figure: Figure) -> None:
        self.artists = []
        *row, errors = panels(figure, 1, 1, 1, 0.62, gap=0.3, left=0.035)
        self.shading = [Pixels(ax) for ax in row]
        for ax, (design, method) in zip(row, DESIGNS.items(), strict=True):
            ax.set_axis_on()
            stage_square(ax, "")
            ax.set_title(design, pad=14)
            color = COLORS[method]
            margins = [dots(ax, color, marker=m, ms=8, mew=1, clip_on=False) for m in "|_"]
            self.artists.append((line(ax, "#999999", lw=0.4), dots(ax, color), *margins))
        errors.set(xlim=(-0.6, 2.6), ylim=(0, 1.5), yticks=[], title="variance")
        errors.set_xticks(range(3), DESIGNS, size="small", rotation=30)
        self.bars = [
            line(errors, COLORS[m], lw=20, solid_capstyle="butt") for m in DESIGNS.values()
        ]
        self.labels = [
            errors.text(at, 0, "", ha="center", size="x-small", animated=True) for at in range(3)
        ]

    def show_integrand(self, share: float) -> None:
        """Shade f in bands. They are straight while f is additive, and interaction bends them."""
        x = np.linspace(-0.5, 0.5, 280)
        y = x[::-1, None]
        f = math.sqrt(6 * (1 - share)) * (x + y) + 12 * math.sqrt(share) * x * y
        grey = 0.92 - 0.03 * np.clip(np.floor(f / 0.6), -3, 5)
        colors = packed(np.repeat(grey[..., None], 3, axis=-1))
        for shading in self.shading:
            shading.colors = colors

    def show_variances(self, variances: list[float]) -> None:
        for at, (bar, label) in enumerate(zip(self.bars, self.labels, strict=True)):
            ratio = variances[at] / variances[0]
            bar.set_data([at, at], [0, ratio])
            label.set(y=ratio + 0.03, text=percent(ratio) if ratio >= 1e-3 else "≈ 0")

    def designs(self, side: int) -> list[tuple[list[Floats], float, float]]:
        """For each: x, y and their ticks to draw, and the means of f's two parts."""
        n = side**2
        u, v, index = self.uniform(0)[:n], self.uniform(1)[:n], np.arange(n)
        rooks = (index + u) / n, (self.stream(2).permutation(n) + v) / n
        shown = self.stream(3).choice(n, min(n, MOST_SHOWN), replace=False)
        reach, results = 1 if n <= MOST_TICKS else MAGNIFIED / n, []
        for x, y in ((u, v), ((index // side + u) / side, (index % side + v) / side), rooks):
            additive = math.sqrt(6) * (x.mean() + y.mean() - 1)
            product = 12 * np.mean((x - 0.5) * (y - 0.5))
            ticks = [axis[axis < reach] / reach for axis in (x, y)]
            results.append(([x[shown], y[shown], *ticks], additive, float(product)))
        return results

    def draw(self) -> str:
        side, share = round(math.sqrt(self.n)), self.now.interaction
        n, designs = side**2, self.cached("designs", side, lambda: self.designs(side), most=128)
        self.show_integrand(share)
        self.show_variances(true_variances(side, share))
        results = []
        for name, (walls, points, top, right), (drawn, additive, product), cuts, variance in zip(
            DESIGNS, self.artists, designs, (1, side, n), true_variances(side, share), strict=True
        ):
            show_grid(walls, *[np.linspace(0, 1, cuts + 1 if cuts <= 40 else 2)] * 2)
            x, y, x_ticks, y_ticks = drawn
            show_dots(points, x, y, n)
            top.set_data(x_ticks, np.full(len(x_ticks), 1.03))
            right.set_data(np.full(len(y_ticks), 1.03), y_ticks)
            value = 1 + math.sqrt(1 - share) * additive + math.sqrt(share) * product
            results.append(f"{name} {Estimate(value, math.sqrt(variance), n)}")
        ticks = "the margins" if n <= MOST_TICKS else f"the first {MAGNIFIED} slices, magnified"
        return (
            f"N = {n:,}: {', '.join(results)}, exact 1.\n{100 * share:.0f} % of f's variance is "
            f"interaction (grey: f is high). Errors are from theory. The ticks show {ticks}."
        )


def latin_hypercube(*, n: float = 16, interaction: float = 0.1, rng: Seed = 0) -> Demo:
    """Compare random, jittered and Latin hypercube (rooks) points on the square (lesson 10).

    It shows::

        f = 1 + √(6 (1 − s)) (x + y − 1) + 12 √s (x − ½) (y − ½)

    Parameters
    ----------
    n : int
        The number of points, from 4 to 2²⁰. The nearest square number is used.
    interaction : float
        s, the share of f's variance that is not additive, from 0 to 1.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.latin_hypercube(n=64, interaction=0).caption)
    N = 64: random ..., jittered ..., rooks ..., exact 1...
    """
    controls = {
        "n": n_slider(n, 4, 2**20, base=2, step=1),
        "interaction": slider("interaction", "interaction", interaction, 0, 1, 0.02),
    }
    return Demo(LatinHypercube, controls, rng)
