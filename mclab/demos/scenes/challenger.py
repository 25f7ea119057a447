"""Case study 18: draws from a posterior, and the curves that they stand for."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.tally import Tally
from mclab.demos.engine.controls import log_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import Scene, area, dots, line, panels, show_dots, show_steps
from mclab.demos.models.o_rings import FLIGHTS, FORECAST, WIDTH_OF_A, Posterior, chance
from mclab.display.style import COLORS

CHAINS, MOST_DRAWS, MOST_CURVES = 50, 10_000, 60
RECORDS = {
    "all 23": FLIGHTS,
    "damaged only": [flight for flight in FLIGHTS if flight[1]],
    "above 65 °F": [flight for flight in FLIGHTS if flight[0] > 65],
}
DEGREES, EDGES = np.linspace(27, 85, 59), np.linspace(0, 1, 21)
RADIUS_OF_90 = math.sqrt(2 * math.log(10))  # holds 90 % of a standard normal in the plane


def _mean_over_chains(values: Floats) -> Estimate:
    """The draws come from the chains in turn, and only the chains are independent."""
    n = len(values)
    sums = np.bincount(np.arange(n) % CHAINS, values - values.mean())
    error = math.sqrt(sums @ sums * len(sums) / (len(sums) - 1)) / n
    return Estimate(float(values.mean()), error, n, len(sums) - 1)


class Challenger(Scene):
    title = "Learning from 23 flights"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        plane, curves, forecast = panels(figure, 0.9, 1.4, 0.8, gap=0.3, left=0.07)
        color = COLORS["Metropolis"]
        plane.set(xlim=(-6.5, 8), ylim=(-9, 7), xlabel="a", ylabel="b", title="draws (grey: prior)")
        plane.axhline(0, color=COLORS["exact"], ls="--", lw=0.8)
        self.prior, self.points = area(plane, COLORS["muted"], alpha=0.18), dots(plane, color)

        curves.set(xlim=(27, 85), ylim=(-0.16, 1.12), yticks=[0, 0.5, 1])
        curves.set(xlabel="temperature, °F", ylabel="chance of damage")
        curves.set_title("their curves, and the mean")
        curves.axvline(FORECAST, color=COLORS["exact"], ls=":", lw=1.2)
        self.curves = line(curves, color, lw=0.8, alpha=0.55)
        self.mean = line(curves, "#14584d", lw=2.6)
        self.flights = [
            dots(curves, COLORS["crude"], ms=6),
            dots(curves, COLORS["hit-or-miss"], marker="X", ms=8),
        ]

        forecast.set(xlim=(0, 1), ylim=(0, 1), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
        forecast.set(xlabel="chance of damage", ylabel="share of draws", title=f"at {FORECAST} °F")
        self.histogram = area(forecast, color)

    def sample(self) -> tuple[Floats, float]:
        """The draws, and the exact forecast."""
        posterior = Posterior(RECORDS[self.now.flights], self.now.width)
        draws = posterior.draws(CHAINS, MOST_DRAWS // CHAINS, self.stream()).reshape(2, -1)
        points, weights = posterior.grid
        return draws, float(weights @ chance(FORECAST, *points))

    def show_flights(self, flights: list[tuple[int, bool]]) -> None:
        for damaged, marks in enumerate(self.flights):
            degrees = [t for t, outcome in flights if outcome == damaged]
            repeats = np.array([degrees[:k].count(t) for k, t in enumerate(degrees)])
            marks.set_data(degrees, damaged + (0.055 if damaged else -0.055) * repeats)

    def draw(self) -> str:
        n, width = self.n, self.now.width
        draws, exact = self.cached("sample", (self.now.flights, width), self.sample)
        a, b = draws[:, :n]
        turn = np.linspace(0, 2 * np.pi, 80)
        self.prior.set_xy(RADIUS_OF_90 * np.c_[WIDTH_OF_A * np.cos(turn), width * np.sin(turn)])
        show_dots(self.points, a, b, n)

        self.show_flights(RECORDS[self.now.flights])
        broken = np.append(DEGREES, np.nan)
        some = chance(broken, a[:MOST_CURVES, None], b[:MOST_CURVES, None])
        self.curves.set_data(np.tile(broken, len(some)), some.ravel())
        self.mean.set_data(DEGREES, chance(DEGREES[:, None], a, b).mean(axis=1))

        cold = chance(FORECAST, a, b)
        show_steps(self.histogram, EDGES, np.histogram(cold, EDGES)[0] / n)
        estimate = _mean_over_chains(cold)
        check(estimate, exact, Tally.of(cold))
        low, high = np.quantile(cold, [0.05, 0.95])
        return (
            f"N = {n:,} draws: the chance of damage at {FORECAST} °F is "
            f"{estimate}; for reference, a grid gives {exact:.4f}.\n"
            f"The middle 90 % of the curves say {low:.2f} to {high:.2f}. "
            f"Cold is dangerous (b < 0) in {100 * np.mean(b < 0):.3g} % of the draws."
        )


def challenger(
    *, n: float = 1000, width: float = 2.5, flights: str = "all 23", rng: Seed = 0
) -> Demo:
    """Draw curves for the chance of O-ring damage from their posterior (lesson 18).

    The chance at a temperature T, in °F, is::

        1 / (1 + exp(−a − b (T − 70) / 10))

    Parameters
    ----------
    n : int
        The number of draws, from 10 to 10,000. They come from 50 Metropolis chains in turn.
    width : float
        The standard deviation of the normal prior for b, from 0.1 to 10. That for a is 2.5.
    flights : {"all 23", "damaged only", "above 65 °F"}
        The shuttle flights to learn from.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> "a grid gives 0.9307" in mc.demos.challenger(n=100, width=1).caption
    True
    """
    controls = {
        "n": n_slider(n, most=MOST_DRAWS),
        "width": log_slider("width", "prior's width", width, 0.1, 10),
        "flights": menu("flights", flights, RECORDS),
    }
    return Demo(Challenger, controls, rng)
