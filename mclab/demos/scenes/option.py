"""Case study 16: the price of an Asian call, with and without a control variate."""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import Trace, against_crude, running
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, area, dots, line, panels, show_dots
from mclab.display.style import COLORS, mark_decades

TODAY, RATE, VOLATILITY, MONTHS = 100, 0.05, 0.2, 12
DATES = np.arange(1, MONTHS + 1) / MONTHS
MOST_PATHS, MOST_PATHS_DRAWN = 10**5, 100
REFERENCE_ERROR = 5e-4  # generous, for a price from the pilot
# Each control is a call on a weighted geometric mean of the prices, and so has a formula.
CONTROLS = {"geometric twin": np.full(MONTHS, 1 / MONTHS), "European call": np.eye(MONTHS)[-1]}


def _log_prices(shocks: Floats) -> Floats:
    walk = shocks.cumsum(axis=1) / math.sqrt(MONTHS)
    return math.log(TODAY) + (RATE - VOLATILITY**2 / 2) * DATES + VOLATILITY * walk


def _means(log_prices: Floats) -> dict[str, Floats]:
    """For each path, the price that each contract compares with the strike."""
    controls = {name: np.exp(log_prices @ weights) for name, weights in CONTROLS.items()}
    return controls | {"Asian": np.exp(log_prices).mean(axis=1)}


def _payoff(mean: Floats, strike: float) -> Floats:
    return math.exp(-RATE) * np.maximum(mean - strike, 0)


def _known_price(control: str, strike: float) -> float:
    from scipy.special import ndtr

    weights = CONTROLS[control]
    centre = (_log_prices(np.zeros((1, MONTHS))) @ weights).item()
    spread = VOLATILITY * math.sqrt(weights @ np.minimum.outer(DATES, DATES) @ weights)
    d = (centre - math.log(strike)) / spread
    gain = math.exp(centre + spread**2 / 2) * ndtr(d + spread) - strike * ndtr(d)
    return math.exp(-RATE) * gain


@cache
def _pilot() -> dict[str, Floats]:
    """Sobol' paths, apart from the sample on show, which give β, ρ and the reference price."""
    from scipy.special import ndtri
    from scipy.stats import qmc

    return _means(_log_prices(ndtri(qmc.Sobol(MONTHS, rng=0).random(2**17) + 2.0**-31)))


def _fit(control: str, strike: float) -> tuple[float, float, float]:
    """The best β, the correlation, and the Asian call's price."""
    asian, other = (_payoff(_pilot()[name], strike) for name in ("Asian", control))
    (f_f, f_g), (_, g_g) = np.cov(asian, other)
    price = asian.mean() - f_g / g_g * (other.mean() - _known_price(control, strike))
    return f_g / g_g, f_g / math.sqrt(f_f * g_g), price


class Option(Scene):
    title = "The price of an option"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        paths, payoffs, trace = panels(figure, 1.25, 0.95, 1.1, gap=0.36, left=0.075)
        paths.set(xlim=(0, 13.6), ylim=(55, 175), xlabel="month", ylabel="price of the share")
        paths.set_xticks([0, 3, 6, 9, 13], ["0", "3", "6", "9", "mean"])
        paths.set_title("futures (green ones pay)")
        self.paths = [line(paths, color, lw=0.9, alpha=0.55) for color in ("#999999", "#117733")]
        self.means = [dots(paths, color, alpha=0.6) for color in ("#999999", "#117733")]
        self.strike = line(paths, "black", ls="--", lw=1.2, label="strike")
        self.paying = area(paths, "#117733", alpha=0.07)
        paths.legend(loc="lower left")

        payoffs.set(xlim=(-3, 75), ylim=(-2, 55), xlabel="the control pays")
        payoffs.set(ylabel="the Asian call pays", title="one dot for each future")
        self.pairs = dots(payoffs, COLORS["control variates"], alpha=0.8)

        trace.set(xscale="log", xlim=(8, 1.4 * MOST_PATHS), ylim=(-3, 3), xlabel="N")
        trace.set(ylabel="estimate − reference", title="dotted: crude's typical error")
        trace.axhline(0, color=COLORS["exact"], ls="--", lw=1)
        mark_decades(trace.xaxis)
        self.crude = Trace(trace, COLORS["crude"], "crude")
        self.controlled = Trace(trace, COLORS["control variates"], "with the control")
        trace.legend(loc="upper right", handlelength=1)

    def sample(self) -> tuple[Floats, dict[str, Floats]]:
        log_prices = _log_prices(self.stream().standard_normal((MOST_PATHS, MONTHS)))
        return np.exp(log_prices[:MOST_PATHS_DRAWN]), _means(log_prices)

    def show_paths(self, prices: Floats, strike: float) -> None:
        means, months = prices.mean(axis=1), np.append(np.arange(MONTHS + 1), np.nan)
        whole = np.column_stack([np.full(len(prices), TODAY), prices, np.full(len(prices), np.nan)])
        for pays, (paths, ends) in enumerate(zip(self.paths, self.means, strict=True)):
            chosen = (means > strike) == pays
            paths.set_data(np.tile(months, chosen.sum()), whole[chosen].ravel())
            ends.set_data(np.full(chosen.sum(), 13), means[chosen])
        self.strike.set_data([0, 13.6], [strike, strike])
        self.paying.set_xy([(12.4, strike), (13.6, strike), (13.6, 175), (12.4, 175)])

    def draw(self) -> str:
        n, strike, control = self.n, self.now.strike, self.now.control
        prices, means = self.cached("sample", None, self.sample)
        asian, other = (_payoff(means[name][:n], strike) for name in ("Asian", control))
        beta, rho, _ = _fit(control, strike)
        reference = _fit("geometric twin", strike)[2]
        corrected = asian - beta * (other - _known_price(control, strike))

        self.show_paths(prices[:n], strike)
        show_dots(self.pairs, other, asian, n)
        results = []
        self.crude.show_funnel(0, float(_payoff(_pilot()["Asian"], strike).std()))
        methods = [("crude", self.crude, asian), ("control", self.controlled, corrected)]
        for name, trace, scores in methods:
            counts, values, errors = running(scores, Estimate(reference, REFERENCE_ERROR, 0), name)
            trace.show(counts, values - reference, errors)
            results.append(Estimate(values[-1], errors[-1], n))

        if not asian.any():
            return (
                f"N = {n:,}: no future pays, so crude sampling says 0 with an error of 0.\n"
                f"The reference price is {reference:.3f}. A sample cannot show what it has not met."
            )
        return (
            f"N = {n:,}: crude {results[0]}, with the control {results[1]}, "
            f"reference {reference:.3f}.\nFutures that pay: {np.count_nonzero(asian):,}. "
            f"ρ = {rho:.4f}. {against_crude(math.sqrt(1 - rho**2), 1, 'The variance')}"
        )


def option(
    *, n: float = 100, strike: int = 100, control: str = "geometric twin", rng: Seed = 0
) -> Demo:
    """Price a call on a share's mean price, with and without a control (lesson 16).

    It shows::

        price = mean of [Asian payoff − β (control's payoff − control's price)]

    Parameters
    ----------
    n : int
        The number of futures, from 10 to 100,000.
    strike : int
        The call pays what the mean of twelve monthly prices has above this: 80 to 140.
    control : {"geometric twin", "European call"}
        A contract whose price has a formula.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.option(n=1000).caption)
    N = 1,000: crude ... ± ..., with the control ... ± ..., reference 6.156...
    """
    controls = {
        "n": n_slider(n, most=MOST_PATHS),
        "strike": count_slider("strike", "strike", strike, 80, 140),
        "control": menu("control", control, CONTROLS),
    }
    return Demo(Option, controls, rng)
