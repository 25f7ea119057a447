"""The integrands on an interval that a demo can show: some from the catalogue, and your own."""

import math
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from mclab.core.cube import CubeIntegrand
from mclab.core.diagnostics import doubt
from mclab.core.domains import Region
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.integrand import Function
from mclab.core.notices import collected_doubts, warn
from mclab.core.tally import Tally
from mclab.demos.engine.charts import against_crude
from mclab.demos.engine.controls import menu
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene
from mclab.display.style import COLORS
from mclab.methods.integrate import integrate
from mclab.problems import CATALOGUE, Problem

OWN = "your own"
FINE = 65_537  # points of a second table; a prime, so that no round period of f fits both
EXTRAS = {
    "straight line": Problem("x", lambda x: x, (0, 1), 0.5),
    "arch": Problem("sin x", np.sin, (0, np.pi), 2.0),
    "rare hits": Problem("x < 0.01", lambda x: x < 0.01, (0, 1), 0.01),
    "skewed": Problem("x²⁰", lambda x: x**20, (0, 1), 1 / 21),
}


class Curve:
    """f on a finite interval, with a table of it for drawing and for working out variances.

    For a user's own f nothing is known exactly, so `exact` is then only a reference value.
    """

    def __init__(self, f: Function, domain: Any, exact: float | None) -> None:
        self._cube = CubeIntegrand(f, domain)
        box = self._cube.domain
        is_interval = box.dim == 1 and not isinstance(box, Region) and box.sign == 1
        if not is_interval or not np.isfinite([box.low, box.high]).all():
            raise ValueError("This demo needs a finite interval (a, b) with a < b as its domain.")
        self.a, self.b, self.width = float(box.low[0]), float(box.high[0]), box.volume
        self.u = (np.arange(2000) + 0.5) / 2000
        self.x, self.y = self.place(self.u), self.at(self.u)
        self.sigma = float(self.width * self.y.std())
        self.low, self.high = min(0.0, self.y.min()), max(0.0, self.y.max())
        self.high += self.low == self.high
        # Not midpoints: one would be the very middle, where an f such as sin x / x is undefined.
        self.fine_y = self.at((np.arange(FINE) + math.sqrt(0.2)) / FINE)
        self.is_own = exact is None
        self.known: float | Estimate  # what an estimate may be held against
        if exact is not None:
            self.exact, self.known, self.truth = exact, exact, f"exact {exact:.7g}"
            return
        with collected_doubts() as doubts:
            reference = integrate(f, domain, 2**14, rng=0)
        self.exact, self.known = reference.value, reference
        is_precise = reference.error <= 1e-6 * abs(reference.value)
        digits = f"{reference.value:.5g}" if is_precise else f"{reference}"
        self.truth = f"reference {digits}" + " (itself in doubt)" * bool(doubts)

    @cached_property
    def is_singular(self) -> bool:
        """Has f the tail of an infinite variance, and no rounded top such as a peak has?"""
        fourth, *_, first = np.sort(np.abs(self.fine_y - self.fine_y.mean()))[-4:]
        return fourth < 0.8 * first and "infinite" in (doubt(Tally.of(self.fine_y)) or "")

    @cached_property
    def grid_fault(self) -> str:
        """Why variances worked out from the table of f mean nothing, if that is so."""
        if self.is_singular:
            return "The variance looks infinite."
        finer, rounding = self.width * self.fine_y.std(), 1e-12 * abs(self.exact)
        if not math.isclose(finer, self.sigma, rel_tol=0.03, abs_tol=rounding):
            return "f changes too sharply for a grid to give its variance."
        return ""

    def against_crude(self, sigma: float) -> str:
        """In words, what a σ₁ worked out from the table is worth beside crude sampling's."""
        subject = "On a fine grid, the variance" if self.is_own else "The true variance"
        return self.grid_fault or against_crude(sigma, self.sigma, subject)

    def hide_if_unknown(self, ax: Axes, *variances: Artist) -> None:
        """Take what shows a variance from the table off its panel, if that cannot be trusted."""
        for artist in variances:
            artist.set_visible(not self.grid_fault)
        if self.grid_fault:
            ax.text(0.5, 0.5, "not known\nfor this f", ha="center", transform=ax.transAxes)

    def place(self, u: Floats) -> Floats:
        return self.a + self.width * u

    def at(self, u: Floats) -> Floats:
        """f at the points that lie a fraction u along the interval."""
        return self._cube(u.reshape(1, -1).copy()).reshape(u.shape)

    def stage(self, ax: Axes, title: str, headroom: float = 1.08) -> None:
        ax.plot(self.x, self.y, color=COLORS["exact"], lw=1.3, label="f")
        span = self.high - self.low
        ax.set(xlim=(self.a, self.b), ylim=(self.low - 0.03 * span, self.low + headroom * span))
        ax.set(xlabel="x", ylabel="f(x)", title=title)


class CurveScene(Scene):
    """A scene with an "integrand" menu."""

    def __init__(self, f: Function | None, domain: Any) -> None:
        super().__init__()
        self._f, self._domain = f, (0, 1) if domain is None else domain

    def update(self, now: SimpleNamespace, seed: int) -> None:
        super().update(now, seed)
        if now.integrand == OWN and self.curve.is_singular:  # which a small sample may not show
            warn("f seems to have a singularity.")

    @property
    def curve(self) -> Curve:
        def built_in() -> Curve:
            problem = (CATALOGUE | EXTRAS)[self.now.integrand]
            return Curve(problem.f, problem.domain, problem.exact)

        if self.now.integrand == OWN:
            return self._own_curve
        return self.cached("curve", self.now.integrand, built_in)

    @cached_property
    def _own_curve(self) -> Curve:
        return Curve(self._f, self._domain, None)  # type: ignore[arg-type]

    def values(self) -> Floats:
        """f at the whole of a uniform sample."""
        return self.cached("values", self.now.integrand, lambda: self.curve.at(self.uniform()), 2)


def curve_demo(
    scene: type[CurveScene],
    controls: dict[str, Any],
    integrands: list[str],
    preset: str | None,
    f: Function | None,
    domain: Any,
    rng: Seed,
) -> Demo:
    """The demo of a scene, with a menu of `integrands` headed by the user's f if there is one."""
    if f is None and domain is not None:
        raise TypeError("A domain needs your own f to go with it.")
    options = [OWN] * (f is not None) + integrands
    controls = controls | {"integrand": menu("integrand", preset or options[0], options)}
    return Demo(partial(scene, f, domain), controls, rng, has_own_f=f is not None)
