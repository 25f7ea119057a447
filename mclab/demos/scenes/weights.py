"""Lesson 06b: how a few weights take over as the dimension grows."""

import math

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import estimate_of, percent
from mclab.demos.engine.controls import count_slider, n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import MOST_N, Scene, dots, line, panels, show_segments
from mclab.display.style import COLORS, mark_decades

MOST_DIM = 50
FARTHEST = 18
HEAVIEST = 20
FLOOR = 1e-7


def _radial_density(r: Floats, dim: int, width: float) -> Floats:
    """The density of the distance from the origin, for normal coordinates of this width."""
    log_constant = (1 - dim / 2) * math.log(2) - math.lgamma(dim / 2)
    return np.exp(log_constant + (dim - 1) * np.log(r / width) - (r / width) ** 2 / 2) / width


def _effective_share(dim: Floats, width: float) -> Floats:
    """1 / E[w²], which is what the effective sample size over N tends to."""
    return (math.sqrt(max(2 * width**2 - 1, 0)) / width**2) ** dim


class Weights(Scene):
    title = "Weights in many dimensions"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        shells, heaviest, by_dim = panels(figure, 1.1, 1, 1, gap=0.36)
        color = COLORS["importance"]
        shells.set(xlim=(0, FARTHEST), ylim=(0, 1.25), title="where the points lie")
        shells.set(xlabel="distance from the origin", ylabel="density")
        self.target = line(shells, COLORS["exact"], label="target p")
        self.proposal = line(shells, color, label="proposal q")
        self.points = dots(shells, color, marker="|", ms=12, mew=0.8)
        shells.legend(loc="upper right")

        heaviest.set(xlim=(0, HEAVIEST + 1), ylim=(0, 100), xticks=[1, 10, HEAVIEST])
        heaviest.set(xlabel="points, heaviest first", ylabel="% of the total weight")
        heaviest.set_title("who has the say")
        self.stems = line(heaviest, color, lw=6, solid_capstyle="butt")

        by_dim.set(xlim=(0, MOST_DIM + 1), yscale="log", ylim=(FLOOR, 2), xlabel="dimension d")
        by_dim.set(ylabel="effective share of the points", title="what they are worth")
        mark_decades(by_dim.yaxis, 5)
        self.theory = line(by_dim, color, label="true")
        self.measured = dots(by_dim, COLORS["exact"], ms=8, label="measured")
        by_dim.legend(loc="lower left")

    def draw(self) -> str:
        n, dim, width = self.n, self.now.dim, self.now.width
        # The weight depends only on the distance, whose square can be drawn in one go.
        squares = self.cached("squares", dim, lambda: self.stream().chisquare(dim, MOST_N))[:n]
        weights = np.exp(dim * math.log(width) - (width**2 - 1) / 2 * squares)
        shares = weights / weights.sum()
        effective = 1 / np.sum(shares**2)

        r, drawn = np.linspace(1e-3, FARTHEST, 400), width * np.sqrt(squares[:300])
        self.target.set_data(r, _radial_density(r, dim, 1))
        self.proposal.set_data(r, _radial_density(r, dim, width))
        self.points.set_data(drawn, np.full(len(drawn), 0.04))
        count = min(n, HEAVIEST)
        top, rank = np.sort(np.partition(shares, -count)[-count:])[::-1], np.arange(count) + 1
        show_segments(self.stems, rank, 0, rank, 100 * top)
        dims = np.arange(1.0, MOST_DIM + 1)
        self.theory.set_data(dims, np.maximum(_effective_share(dims, width), FLOOR / 10))
        self.measured.set_data([dim], [effective / n])

        true = n * _effective_share(dims, width)[dim - 1]
        truth = f"N / E[w²] = {_rounded(true)}" if true else "0, as the variance is infinite"
        return (
            f"N = {n:,}, d = {dim}, σ = {width:.2f}: the mean weight is {estimate_of(weights)}, "
            f"exact 1. The heaviest has {percent(top[0])}.\n"
            f"The effective sample size measures {_rounded(effective)}; its true value is {truth}."
        )


def _rounded(count: float) -> str:
    return f"{count:,.0f}" if count >= 10 else f"{count:.2g}"


def weights(*, n: float = 1000, dim: int = 5, width: float = 2.0, rng: Seed = 0) -> Demo:
    """Weights p/q for a standard normal p in `dim` dimensions, and a q `width` times as wide."""
    controls = {
        "n": n_slider(n),
        "dim": count_slider("dim", "dimension d", dim, 1, MOST_DIM),
        "width": slider("width", "proposal's width σ", width, 0.5, 2, 0.05),
    }
    return Demo(Weights, controls, rng)
