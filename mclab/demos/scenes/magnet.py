"""Case study 17: the Ising model, swept by Metropolis on a chequerboard."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.notices import warn
from mclab.demos.engine.controls import menu, n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.pixels import Pixels, packed
from mclab.demos.engine.scene import Scene, dots, line
from mclab.demos.models.ising import SIDE, History
from mclab.display.style import COLORS
from mclab.methods.chains.diagnostics import autocorrelation

MOST_SWEEPS, BATCHES = 2048, 8
COLDEST, HOTTEST = 1.0, 4.0
CRITICAL = 2 / math.log(1 + math.sqrt(2))
DOWN_AND_UP = packed([to_rgb("#1d3557"), to_rgb("#f4c56a")])


def _exact_energy(temperature: float) -> float:
    """Onsager's energy per spin, for an infinite lattice."""
    from scipy.special import ellipkm1

    k = 2 * math.tanh(2 / temperature) ** 2 - 1
    return -(1 + 2 / math.pi * k * ellipkm1(max(k * k, 1e-300))) / math.tanh(2 / temperature)


def _exact_strength(temperature: float) -> float:
    """The mean of |m| for an infinite lattice."""
    return max(1 - math.sinh(2 / temperature) ** -4, 0) ** (1 / 8)


def _outlasts_a_batch(series: Floats) -> bool:
    """Whether the series still remembers its past a quarter of a batch later."""
    return bool(autocorrelation(series)[len(series) // (4 * BATCHES)] > 0.3)


class Magnet(Scene):
    title = "A magnet"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        lattice = figure.add_axes((12 / 1400, 20 / 546, 480 / 1400, 480 / 546))
        self.spins, color = Pixels(lattice), COLORS["Metropolis"]
        lattice.set_title(f"{SIDE} × {SIDE} spins (gold: up)")
        trace, curve = (figure.add_axes((left, 0.15, 0.225, 0.765)) for left in (0.445, 0.762))
        trace.set(xlim=(0, 1), ylim=(-1.05, 1.05), xlabel="sweep", title="its history")
        trace.set_xticks([0, 0.5, 1], ["0", "N/2", "N"])
        trace.set_yticks([-1, 0, 1])
        trace.set_ylabel("magnetisation m")
        trace.axvspan(0, 0.5, color="#eeeeee", lw=0)
        trace.text(0.25, -0.98, "warm-up", ha="center", size="small", color="#555555")
        trace.axhline(0, color=COLORS["muted"], lw=0.7)
        self.trace = line(trace, color, lw=1.4)

        cold = CRITICAL - np.linspace(0, 1, 200) ** 4 * (CRITICAL - COLDEST)
        exact = [_exact_strength(temperature) for temperature in cold]
        curve.plot([HOTTEST, CRITICAL, *cold], [0, 0, *exact], color=COLORS["exact"], lw=1.3)
        curve.set(xlim=(COLDEST, HOTTEST), ylim=(-0.03, 1.03), xlabel="temperature T")
        curve.set(ylabel="mean of |m|", title="line: an infinite magnet", yticks=[0, 0.5, 1])
        self.marker = dots(curve, color, ms=11, clip_on=False)

    def draw(self) -> str:
        n, temperature, start = self.n, self.now.temperature, self.now.start
        history = self.cached(
            "history", (temperature, start), lambda: History(temperature, start, self.stream())
        )
        history.extend_to(n)
        m, kept = np.array(history.magnetisation[: n + 1]), slice(n // 2 + 1, n + 1)
        self.spins.colors = DOWN_AND_UP[history.lattice(n)]
        self.trace.set_data(np.linspace(0, 1, n + 1), m)
        strength = np.abs(m[kept]).mean()
        self.marker.set_data([temperature], [strength])

        energies = np.array(history.energy[kept])
        energy = f"{energies.mean():.3f} (too few sweeps for an error bar)"
        exact = _exact_energy(temperature)
        # Nearer the critical point, a small magnet may be weak without being stuck.
        has_walls = temperature <= 2.15 and strength < 0.9 * _exact_strength(temperature)
        walls = " Walls remain: the warm-up was too short." if has_walls else ""
        if len(energies) >= 4 * BATCHES:
            batches = np.array([batch.mean() for batch in np.array_split(energies, BATCHES)])
            error = batches.std(ddof=1) / math.sqrt(BATCHES)
            energy = f"{Estimate(batches.mean(), error, BATCHES)} by batch means"
            if has_walls:
                warn("The chain has not forgotten its start.")
            elif _outlasts_a_batch(energies) or _outlasts_a_batch(np.abs(m[kept])):
                warn("The batches are too short to trust.")
        return (
            f"Sweep N = {n:,} at T = {temperature:.2f}: m is now {m[-1]:.2f}, and the mean of |m| "
            f"after the warm-up is {strength:.2f}.\n"
            f"Energy per spin {energy}; exact {exact:.4f} for an infinite magnet.{walls}"
        )


def magnet(
    *, n: float = 256, temperature: float = 2.3, start: str = "random", rng: Seed = 0
) -> Demo:
    """Sweep a 96 × 96 Ising magnet by Metropolis (lesson 17).

    It shows::

        a spin s, whose neighbours add up to h, flips with chance min(1, exp(−2 s h / T))

    Parameters
    ----------
    n : int
        The number of sweeps, from 1 to 2,048. The first half are the warm-up.
    temperature : float
        From 1 to 4. The critical temperature is 2.269.
    start : {"random", "aligned"}
        The first lattice.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.magnet(n=16, temperature=2, start="aligned").caption)
    Sweep N = 16 at T = 2.00: ... exact -1.7456 for an infinite magnet.
    """
    controls = {
        "n": n_slider(n, 1, MOST_SWEEPS, base=2, step=None),
        "temperature": slider("temperature", "temperature", temperature, COLDEST, HOTTEST, 0.01),
        "start": menu("start", start, ["random", "aligned"]),
    }
    return Demo(Magnet, controls, rng)
