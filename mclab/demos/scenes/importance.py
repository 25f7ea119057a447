"""Lesson 06: a proposal that goes from useless through good to harmful."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import estimate_of, percent
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import dots, line, panels, show_dots
from mclab.display.style import COLORS, mark_decades

RATES = (-4, 10)
MOST_WEIGHTS_DRAWN = 300


def _density(u: Floats, rate: float) -> Floats:
    """Proportional to exp(-rate × u) on (0, 1)."""
    return np.exp(-rate * u) * (rate / -np.expm1(-rate) if abs(rate) > 1e-9 else 1)


def _draw(u: Floats, rate: float) -> Floats:
    return -np.log1p(u * np.expm1(-rate)) / rate if abs(rate) > 1e-9 else u


class Importance(CurveScene):
    title = "Importance sampling"

    def stage(self, figure: Figure) -> None:
        graph, weights, sigmas = panels(figure, 1, 1, 1, gap=0.36)
        curve, color = self.curve, COLORS["importance"]
        curve.stage(graph, "f (black) and q (pink, scaled)", 1.6)
        self.proposal, self.points = (
            line(graph, color, lw=2.5),
            dots(graph, color, marker="|", ms=12, mew=0.8),
        )
        self.scale = curve.width * np.abs(curve.y).mean() or 1
        bottom = -3 * self.scale if curve.low < 0 else 0
        self.limits = bottom, 3 * self.scale
        weights.set(xlim=(curve.a, curve.b), ylim=self.limits, xlabel="x")
        weights.set(ylabel="weight f / q", title="flatter is better")
        weights.axhline(curve.exact, color=COLORS["exact"], ls="--", lw=1)
        self.ratio, self.weights = line(weights, color, lw=0.8), dots(weights, color)
        self.beyond = [dots(weights, COLORS["exact"], marker=m, ms=8, clip_on=False) for m in "v^"]
        self.note = weights.text(0.5, 0.93, "", transform=weights.transAxes, animated=True)
        self.note.set(ha="center", va="top", size="small", backgroundcolor="white")

        sigmas.set(yscale="log", ylim=(0.008 * self.scale, 120 * self.scale), xlim=RATES)
        rates = np.linspace(*RATES, 71)
        theory = sigmas.plot(rates, [self.sigma(rate) for rate in rates], color=color)
        theory.append(sigmas.axhline(curve.sigma, color=COLORS["crude"], label="crude"))
        sigmas.set(
            xlabel="steepness λ",
            ylabel="σ₁, on a fine grid" if curve.is_own else "true σ₁",
            title="good and bad proposals",
        )
        sigmas.legend(loc="upper left")
        mark_decades(sigmas.yaxis)
        self.marker = dots(sigmas, color, ms=10, clip_on=False)
        curve.hide_if_unknown(sigmas, *theory, self.marker)
        for ax in (graph, weights):  # ticks are most of the cost of a new backdrop
            ax.locator_params(nbins=3)

    def sigma(self, rate: float) -> float:
        curve, q = self.curve, _density(self.curve.u, rate)
        return curve.width * float(np.sqrt(np.mean((curve.y / q - curve.y.mean()) ** 2 * q)))

    def show_weights(self, u: Floats, weights: Floats) -> None:
        """The first few and the largest. Those that leave the panel are arrowheads at its edge."""
        low, high = self.limits
        largest = np.abs(weights).argmax()
        drawn = np.append(np.arange(min(len(u), MOST_WEIGHTS_DRAWN)), largest)
        x, y = self.curve.place(u[drawn]), weights[drawn]
        show_dots(self.weights, x, y, len(x))
        for arrows, edge, chosen in zip(self.beyond, self.limits, (y < low, y > high), strict=True):
            arrows.set_data(x[chosen], np.full(chosen.sum(), 0.98 * edge))
        count = np.count_nonzero((weights < low) | (weights > high))
        size = f"{float(f'{weights[largest]:.3g}'):,.10g}"
        self.note.set(text=f"{count:,} off the scale,\nas far as {size}", visible=count > 0)

    def draw(self) -> str:
        curve, n, rate = self.curve, self.n, self.now.steepness
        u = _draw(self.uniform()[:n], rate)
        values = curve.at(u)
        weights = curve.width * values / _density(u, rate)
        estimate, q = estimate_of(weights, curve.known), _density(curve.u, rate)
        x = curve.place(u[:MOST_WEIGHTS_DRAWN])
        self.proposal.set_data(curve.x, q * self.scale / curve.width)
        self.ratio.set_data(curve.x, curve.width * curve.y / q)
        self.points.set_data(x, np.full(len(x), curve.low + 0.03 * (curve.high - curve.low)))
        self.show_weights(u, weights)
        self.marker.set_data([rate], [max(self.sigma(rate), 0.008 * self.scale)])
        largest = np.abs(weights).max() / (np.abs(weights).sum() or 1)
        return (
            f"N = {n:,}, steepness λ = {rate:.1f}: {estimate}, "
            f"{curve.truth}.\n{curve.against_crude(self.sigma(rate))} "
            f"The largest weight is {percent(largest)} of the total."
        )


def importance(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 100,
    steepness: float = 0.4,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Show a proposal q that goes from useless through good to harmful (lesson 06).

    It shows::

        estimate = the mean of f(x) / q(x), with q ∝ exp(−λ (x − a) / (b − a))

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points, from 10 to a million.
    steepness : float
        λ, from −4 to 10. At 0 the proposal is uniform.
    integrand : {"bell", "reciprocal", "step"}, optional
        The menu's first choice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.importance(steepness=1).caption)
    N = 100, ...The true variance is 13 times smaller than crude...
    """
    controls = {
        "n": n_slider(n),
        "steepness": slider("steepness", "steepness λ", steepness, *RATES, 0.1),
    }
    integrands = ["bell", "reciprocal", "step"]
    return curve_demo(Importance, controls, integrands, integrand, f, domain, rng)
