"""Lesson 06b: how a few weights take over as the dimension grows."""

from __future__ import annotations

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

        heaviest.set(xlim=(0, HEAVIEST + 1), ylim=(0, 1.12), xticks=[1, 10, HEAVIEST], yticks=[])
        heaviest.set(xlabel="points, heaviest first", ylabel="share of the total weight")
        heaviest.set_title("the largest weights")
        # The tallest bar fills the panel and is labelled, be its share 100 % or 0.001 %.
        self.largest = heaviest.text(0.5, 1.03, "", animated=True)
        self.equal = line(heaviest, COLORS["exact"], ls="--", lw=1, zorder=3, label="1 / N")
        heaviest.legend(loc="upper right", borderaxespad=0)
        self.stems = line(heaviest, color, lw=6, solid_capstyle="butt")

        by_dim.set(xlim=(0, MOST_DIM + 1), yscale="log", ylim=(FLOOR, 2), xlabel="dimension d")
        by_dim.set(ylabel="as a share of N", title="effective sample size")
        mark_decades(by_dim.yaxis, 5)
        self.theory = line(by_dim, color, label="limit for large N")
        self.measured = dots(by_dim, COLORS["exact"], ms=8, label="measured")
        by_dim.legend(loc="lower left", handlelength=1, borderaxespad=0.1)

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
        show_segments(self.stems, rank, 0, rank, top / top[0])
        self.largest.set_text(percent(top[0]))
        self.equal.set_data([0, HEAVIEST + 1], [1 / n / top[0]] * 2)
        dims = np.arange(1.0, MOST_DIM + 1)
        self.theory.set_data(dims, np.maximum(_effective_share(dims, width), FLOOR / 10))
        self.measured.set_data([dim], [effective / n])

        share = _effective_share(dims, width)[dim - 1]
        if n * share >= 1:
            limit = f"For large N it approaches N / E[w²] = {_rounded(n * share)}."
        elif share:
            limit = f"It would take N = {1 / share:.0e} to be worth one point from p."
        else:
            limit = "Its share of N tends to 0, as the variance is infinite."
        return (
            f"N = {n:,}, d = {dim}, σ = {width:.2f}: the mean weight is {estimate_of(weights, 1)}, "
            f"exact 1. The heaviest has {percent(top[0])}.\n"
            f"The effective sample size measures {_rounded(effective)}. {limit}"
        )


def _rounded(count: float) -> str:
    return f"{count:,.0f}" if count >= 10 else f"{count:.2g}"


def weights(*, n: float = 1000, dim: int = 5, width: float = 2.0, rng: Seed = 0) -> Demo:
    """Show how a few weights take over as the dimension grows (lesson 06b).

    It shows::

        w = p / q, for a standard normal p and a normal q that is σ times as wide
        effective sample size = (Σ w)² / Σ w²

    Parameters
    ----------
    n : int
        The number of points, from 10 to a million.
    dim : int
        The dimension d, from 1 to 50.
    width : float
        σ, from 0.5 to 2.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.weights(dim=1).caption)
    N = 1,000, d = 1, ... approaches N / E[w²] = 661.
    """
    controls = {
        "n": n_slider(n),
        "dim": count_slider("dim", "dimension d", dim, 1, MOST_DIM),
        "width": slider("width", "proposal's width σ", width, 0.5, 2, 0.05),
    }
    return Demo(Weights, controls, rng)
