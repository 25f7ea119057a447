"""Lesson 00b: the mean of N draws, and how little it varies."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.controls import menu, n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, area, dots, line, panels, show_steps
from mclab.display.style import COLORS, mark_decades

REPEATS = 2000
MOST_DRAWS = 1000
BINS = 60


@dataclass(frozen=True)
class Distribution:
    from_uniform: Callable[[Floats], Floats]
    mean: float
    sigma: float
    shown: tuple[float, float]  # the range of values that is drawn
    is_whole: bool


DISTRIBUTIONS = {
    "die": Distribution(lambda u: np.floor(6 * u) + 1, 3.5, math.sqrt(35 / 12), (0.4, 6.6), True),
    "coin": Distribution(lambda u: np.floor(2 * u), 0.5, 0.5, (-0.25, 1.25), True),
    "uniform": Distribution(lambda u: u, 0.5, math.sqrt(1 / 12), (-0.05, 1.05), False),
    "skewed": Distribution(lambda u: -np.log1p(-u), 1.0, 1.0, (-0.2, 5), False),
}


class Averages(Scene):
    title = "The mean of N draws"
    restage_on = ("distribution",)

    def stage(self, figure: Figure) -> None:
        single, means, spread = panels(figure, 1, 1.3, 1.15, gap=0.3, left=0.045)
        self.source, color = DISTRIBUTIONS[self.now.distribution], COLORS["crude"]
        single.set(title=f"{REPEATS:,} single draws", xlabel="value")
        means.set(title=f"{REPEATS:,} means of N draws", xlabel="mean")
        for ax in (single, means):
            ax.set(xlim=self.source.shown, ylim=(0, 1.2), yticks=[], ylabel="how often")
            ax.axvline(self.source.mean, color=COLORS["exact"], ls="--", lw=1)
        self.histograms = area(single, COLORS["muted"]), area(means, color, alpha=0.8)
        self.widths = [line(ax, COLORS["exact"], marker="|", ms=9) for ax in (single, means)]

        self.sizes = np.geomspace(1, MOST_DRAWS, 60)
        spread.set(xscale="log", xlim=(0.85, 1.2 * MOST_DRAWS), ylim=(0, 1.3 * self.source.sigma))
        spread.set(xlabel="N", ylabel="standard deviation", title="the spread of the mean")
        mark_decades(spread.xaxis)
        independent = self.source.sigma / np.sqrt(self.sizes)
        spread.plot(self.sizes, independent, color=COLORS["exact"], ls=":", label="σ / √N")
        self.theory = line(spread, color, label="exact")
        self.measured = dots(spread, color, ms=10, label="measured")
        spread.legend(loc="upper right", ncols=2, columnspacing=1, handlelength=1.3, borderpad=0)

    def draws(self) -> Floats:
        """A column for each repeat. With chance √ρ a draw is a copy of its column's shared one.

        Two draws are then both copies with chance ρ, which is also their correlation.
        """
        shared, own = self.stream(0).random(REPEATS), self.stream(1).random((self.n, REPEATS))
        is_copy = self.stream(2).random((self.n, REPEATS)) < math.sqrt(self.now.correlation)
        return self.source.from_uniform(np.where(is_copy, shared, own))

    def exact_spread(self, n: Floats | int) -> Floats:
        rho = self.now.correlation
        return self.source.sigma * np.sqrt(rho + (1 - rho) / n)

    def bin_edges(self, n: int) -> Floats:
        low, high = self.source.shown
        width, first = (high - low) / BINS, 0.0
        if self.source.is_whole:  # the means are multiples of 1 / n: give each bin as many of them
            spacing = 1 / n
            width = spacing * math.ceil(width / spacing) if spacing < width else spacing / 3
            first = -min(spacing, width) / 2
        return first + width * np.arange(math.floor(low / width), math.ceil(high / width) + 2)

    def draw(self) -> str:
        n, source, draws = self.n, self.source, self.draws()
        means = draws.mean(axis=0)
        for bars, width, values, count in zip(
            self.histograms, self.widths, (draws[0], means), (1, n), strict=True
        ):
            heights, edges = np.histogram(values, self.bin_edges(count))
            show_steps(bars, edges, heights / heights.max())
            width.set_data(values.mean() + values.std() * np.array([-1, 1]), [1.1, 1.1])
        self.theory.set_data(self.sizes, self.exact_spread(self.sizes))
        self.measured.set_data([n], [means.std(ddof=1)])
        rule = f"σ / √N = {source.sigma / math.sqrt(n):#.3g}"
        return (
            f"N = {n:,}: the means have standard deviation {means.std(ddof=1):#.3g}, "
            f"exact {self.exact_spread(n):#.3g}. Independent draws give {rule}.\n"
            f"One draw has σ = {source.sigma:#.3g}. "
            "The black bars reach one standard deviation each way."
        )


def averages(
    *, n: float = 4, distribution: str = "die", correlation: float = 0.0, rng: Seed = 0
) -> Demo:
    """Show how the mean of N draws varies when the experiment is repeated (lesson 00b).

    If one draw has standard deviation σ, and any two have correlation ρ, their mean has::

        standard deviation = σ √(ρ + (1 − ρ) / N)

    Parameters
    ----------
    n : int
        The number of draws in each mean, from 1 to 1,000.
    distribution : {"die", "coin", "uniform", "skewed"}
        What is drawn. The skewed distribution is the exponential.
    correlation : float
        How alike the draws are: from 0, independent, to 1, all copies of one draw.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> mc.demos.averages(n=100, distribution="coin").caption
    'N = 100: the means have standard deviation ..., exact 0.0500...'
    """
    controls = {
        "n": n_slider(n, 1, MOST_DRAWS, step=None),
        "distribution": menu("distribution", distribution, DISTRIBUTIONS),
        "correlation": slider("correlation", "how alike", correlation, 0, 1, 0.05),
    }
    return Demo(Averages, controls, rng)
