"""Lesson 13b: four chains, and whether they may be trusted."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.notices import warn
from mclab.demos.engine.controls import log_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import Scene, area, line, panels, show_steps
from mclab.demos.models.random_walk import TARGETS, Walk
from mclab.methods.chains.diagnostics import (
    HIGHEST_R_HAT,
    LOWEST_ESS,
    bulk_ess,
    effective_sample_size,
    r_hat,
    split_r_hat,
    tail_ess,
)

WARM_UP = 200
MOST_STEPS = 10_000
MOST_TRACED = 400
RANK_BINS = 20
CHAIN_COLORS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7")
LANES = np.arange(len(CHAIN_COLORS))[::-1]  # each chain has a strip of height 1, the first on top
# The chains' starts, and how far from 0 the trace reaches.
SETUPS: dict[str, tuple[list[complex], float]] = {
    "normal": ([-3, -1, 1, 3], 4),
    "two peaks": ([-3, -1, 1, 3], 4.5),
    "two widths": ([-4j, -4j, 4j, 4j], 7),
    "funnel": ([-3, -1, 1, 3], 10),
}


class ChainDiagnostics(Scene):
    title = "Four chains and their diagnostics"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        traces, ranks = panels(figure, 1.7, 1, gap=0.1, left=0.06)
        for ax in (traces, ranks):
            ax.set(xlim=(0, 1), ylim=(0, len(LANES)), yticks=[])
        traces.set_yticks(LANES + 0.5, ["1", "2", "3", "4"])
        traces.set(xlabel="step", ylabel="chain", title="traces of x, all on one scale")
        traces.set_xticks([0, 1], ["0", "N"])
        traces.hlines(LANES[:-1], 0, 1, color="#cccccc", lw=0.8)
        ranks.set(xlabel="rank among all the draws", title="rank plots: flat is good")
        ranks.set_xticks([0.08, 0.92], ["lowest", "highest"])
        self.traces = [line(traces, color, lw=0.8) for color in CHAIN_COLORS]
        self.ranks = [area(ranks, color) for color in CHAIN_COLORS]
        self.flat = [line(ranks, "black", ls="--", lw=1) for _ in CHAIN_COLORS]

    def chains(self) -> Floats:
        """x along each chain after its warm-up, with shape (chains, n)."""
        name, step = self.now.target, self.now.step

        def start() -> list[Walk]:
            targets = [replace(TARGETS[name], start=z) for z in SETUPS[name][0]]
            return [Walk(target, step, self.stream(k)) for k, target in enumerate(targets)]

        walks = self.cached("walks", (name, step), start, most=1)
        for walk in walks:
            walk.extend_to(WARM_UP + self.n)
        return np.array([walk.points.real[WARM_UP + 1 :][: self.n] for walk in walks])

    def show_chains(self, x: Floats) -> None:
        reach = SETUPS[self.now.target][1]
        shown = np.unique(np.linspace(0, self.n - 1, MOST_TRACED).astype(int))
        ranks = np.searchsorted(np.sort(x, axis=None), x) / x.size
        edges = np.linspace(0, 1, RANK_BINS + 1)
        shares = np.array([np.histogram(row, edges)[0] for row in ranks]) / self.n
        scale = 0.92 / max(shares.max(), 2 / RANK_BINS)
        for k, lane in enumerate(LANES):
            heights = np.clip(x[k, shown] / reach, -1, 1) / 2
            self.traces[k].set_data(shown / (self.n - 1), lane + 0.5 + heights)
            show_steps(self.ranks[k], edges, scale * shares[k])
            self.ranks[k].set_xy(self.ranks[k].get_xy() + np.array([0, lane]))
            self.flat[k].set_data([0, 1], [lane + scale / RANK_BINS] * 2)

    def draw(self) -> str:
        x, exact = self.chains(), TARGETS[self.now.target].mean
        self.show_chains(x)
        ratio, bulk, tail = r_hat(x), bulk_ess(x), tail_ess(x)
        tests = {
            f"R̂ is not under {HIGHEST_R_HAT}": ratio < HIGHEST_R_HAT,
            f"an ESS is under {LOWEST_ESS}": min(bulk, tail) >= LOWEST_ESS,
        }
        failures = [failure for failure, is_passed in tests.items() if not is_passed]
        effective = effective_sample_size(x)
        estimate = Estimate(x.mean(), x.std() / math.sqrt(effective), x.size, max(effective - 1, 1))
        if failures:
            warn(" and ".join(failures))
        else:
            check(estimate, exact)
        return (
            f"N = {self.n:,} per chain: R̂ {_ratio(ratio)} (classic split R̂ "
            f"{_ratio(split_r_hat(x))}), bulk ESS {int(bulk):,}, tail ESS {int(tail):,}.\n"
            f"The chains {'fail' if failures else 'pass'} the rule. "
            f"The mean of x is {estimate}, exact {exact:g}."
        )


def _ratio(value: float) -> str:
    """Rounded down, so that what is printed is under 1.01 just when the ratio is."""
    return f"= {math.floor(1000 * value) / 1000:.3f}" if value < 100 else "> 100"


def chain_diagnostics(
    *, n: float = 1000, step: float = 2.5, target: str = "normal", rng: Seed = 0
) -> Demo:
    """Show four Metropolis chains, their rank plots and their diagnostics (lesson 13b).

    The chains pass the rule of Vehtari and others (2021) if::

        R̂ < 1.01,  bulk ESS ≥ 400,  tail ESS ≥ 400

    Parameters
    ----------
    n : int
        The steps in each chain, after a warm-up of 200, from 20 to 10,000.
    step : float
        The standard deviation of a proposed jump, from 0.1 to 100.
    target : {"normal", "two peaks", "two widths", "funnel"}
        "two widths" has two peaks that lie apart in y, in which x has the same mean but
        different spreads; two chains start in each. "funnel" is Neal's, in two dimensions.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.chain_diagnostics(target="two peaks", step=0.3).caption)
    N = 1,000 per chain: ... The chains fail the rule. ...
    """
    controls = {
        "n": n_slider(n, 20, MOST_STEPS),
        "step": log_slider("step", "step size", step, 0.1, 100),
        "target": menu("target", target, SETUPS),
    }
    return Demo(ChainDiagnostics, controls, rng)
