"""Lesson 07: what is left after subtracting β times a straight line."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.core.integrand import Function
from mclab.demos.engine.charts import estimate_of
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.curves import CurveScene, curve_demo
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import dots, line, panels, show_dots
from mclab.display.style import COLORS

BETAS = (-1.5, 1.5)


class ControlVariates(CurveScene):
    title = "A control variate"

    def stage(self, figure: Figure) -> None:
        graph, correction, variances = panels(figure, 1, 1, 1, gap=0.4, left=0.085)
        curve, color = self.curve, COLORS["control variates"]
        curve.stage(graph, "f (black), and f − βg")
        span = curve.high - curve.low
        graph.set_ylim(curve.low - 0.35 * span, curve.high + 0.55 * span)
        graph.set_ylabel("what is left to sample")
        graph.axhline(curve.exact / curve.width, color=COLORS["exact"], ls="--", lw=1)
        self.residual, self.points = line(graph, color), dots(graph, color)
        self.stage_correction(correction)

        betas = np.linspace(*BETAS, 121)
        theory = variances.plot(betas, [self.variance(beta) for beta in betas], color=color)
        theory.append(variances.axhline(curve.sigma**2, color=COLORS["crude"], label="crude"))
        self.top = 5 * curve.sigma**2 or 1
        variances.set(xlim=BETAS, ylim=(0, self.top), xlabel="β", ylabel="variance σ₁²")
        variances.set_title("a parabola in β")
        variances.legend(loc="lower right")
        self.marker = dots(variances, color, ms=10, clip_on=False)
        curve.hide_if_unknown(variances, *theory, self.marker)
        for ax in (graph, variances):  # ticks are most of the cost of a new backdrop
            ax.locator_params(nbins=4)
        self.best = np.polyfit(curve.u, curve.y, 1)[0] / curve.width

    def stage_correction(self, ax: Axes) -> None:
        """The sample's errors in G and I, magnified by √N so that the picture keeps its size."""
        across, up = 3 * self.curve.width**2 / 12**0.5, 3.5 * self.curve.sigma or 1
        ax.set(xlim=(-across, across), ylim=(-up, up), title="the correction, magnified")
        ax.set_xticks([0], ["G"])
        ax.set_yticks([0], ["I"])
        ax.set_xlabel("estimate of the control's integral")
        ax.set_ylabel("estimate of the integral")
        ax.axvline(0, color=COLORS["exact"], ls="--", lw=1)
        ax.axhline(0, color=COLORS["exact"], ls="--", lw=1)
        self.slope = line(ax, COLORS["control variates"], label="slope β")
        self.crude = dots(ax, COLORS["crude"], ms=10, label="crude")
        self.corrected = dots(ax, COLORS["control variates"], ms=10, label="corrected")
        ax.legend(loc="lower left", handlelength=1, borderaxespad=0.1)

    def left_over(self, u: Floats, values: Floats, beta: float) -> Floats:
        return values - beta * self.curve.width * (u - 0.5)

    def variance(self, beta: float) -> float:
        return float(np.var(self.curve.width * self.left_over(self.curve.u, self.curve.y, beta)))

    def draw(self) -> str:
        curve, n, beta = self.curve, self.n, self.now.beta
        u = self.uniform()[:n]
        rest = self.left_over(u, self.values()[:n], beta)
        self.residual.set_data(curve.x, self.left_over(curve.u, curve.y, beta))
        show_dots(self.points, curve.place(u[:300]), rest[:300], min(n, 100))
        self.marker.set_data([beta], [min(self.variance(beta), self.top)])
        estimate = estimate_of(curve.width * rest, curve.known)
        control_error = curve.width**2 * (u.mean() - 0.5)
        crude = estimate.value + beta * control_error
        x = np.sqrt(n) * np.array([control_error, 0])
        y = np.sqrt(n) * (np.array([crude, estimate.value]) - curve.exact)
        self.slope.set_data(x, y)
        self.crude.set_data(x[:1], y[:1])
        self.corrected.set_data(x[1:], y[1:])
        best = "" if curve.grid_fault else f" The best β is {round(self.best, 3) + 0:.3f}."
        return (
            f"N = {n:,}, β = {beta:.2f}: crude {crude:.5g} is corrected to {estimate}, "
            f"{curve.truth}.\n{curve.against_crude(np.sqrt(self.variance(beta)))}{best}"
        )


def control_variates(
    f: Function | None = None,
    domain: Any = None,
    *,
    n: float = 50,
    beta: float = -0.2,
    integrand: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Subtract β times the control g(x) = x, and watch the variance (lesson 07).

    It shows::

        estimate = the crude estimate of ∫ (f − β g), plus β ∫ g

    Parameters
    ----------
    f : callable, optional
        Your own integrand, which then heads the menu. It is given an array of points x.
    domain : (float, float), optional
        The finite interval of your own f; (0, 1) by default.
    n : int
        The number of points, from 10 to a million.
    beta : float
        β, from −1.5 to 1.5.
    integrand : {"reciprocal", "cosine", "arch"}, optional
        The menu's first choice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.control_variates(beta=-0.48).caption)
    N = 50, ... The best β is -0.477.
    """
    controls = {"n": n_slider(n), "beta": slider("beta", "β", beta, *BETAS, 0.02)}
    integrands = ["reciprocal", "cosine", "arch"]
    return curve_demo(ControlVariates, controls, integrands, integrand, f, domain, rng)
