"""Lesson 11: photon paths in a rod, and what each survival threshold costs."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Ints, Seed
from mclab.demos.engine.charts import estimate_of
from mclab.demos.engine.controls import log_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import MOST_N, Scene, dots, line, panels, show_segments
from mclab.display.style import COLORS, mark_decades
from mclab.methods.roulette import exact_transmission

LENGTH = 5
ALBEDOS = {"dark": 0.3, "grey": 0.5, "bright": 0.8}
THRESHOLDS = np.geomspace(1e-4, 1, 25)
BATCH = 100_000
FIRST, PICKED, STEPS = 8, 2, 40  # so few photons cross that some are picked out to be shown
PATHS, CANDIDATES = FIRST + PICKED, 2000
WIDTHS = (2.6, 1.6, 0.9, 0.4)  # for weights above 1/2, 1/10, 1/100, and the rest


def _wander(n: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """With no absorption: whether each of n photons leaves by the far end, and its collisions."""
    x, leavers = rng.standard_exponential(n, np.float32), []
    while len(x):
        beyond, count = np.count_nonzero(x >= LENGTH), len(x)
        x = x.compress((x >= 0) & (x < LENGTH))
        leavers += [count - len(x) - beyond, beyond]
        whole_numbers = rng.bit_generator.random_raw(len(x)).view(np.uint32)  # quicker than floats
        forth, back = whole_numbers.astype(np.float32).reshape(2, -1) + 0.5
        x += np.log(forth / back)  # an exponential flight, either way
    # Counting the fates and shuffling them is much faster than following who is who.
    fates = rng.permutation(np.repeat(np.arange(len(leavers)), leavers)).astype(np.int16)
    return fates & 1, fates >> 1


class Roulette(Scene):
    """One set of walks serves every threshold. A photon with a uniform u outlives its kth
    collision while u × threshold < albedo^k, which has just the chance that roulette gives it."""

    title = "Russian roulette"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        rod, costs = panels(figure, 1.35, 1, gap=0.25)
        color = COLORS["roulette"]
        rod.set(xlim=(-0.6, LENGTH + 0.6), ylim=(PATHS + 1, 0.5))
        rod.set_yticks(range(1, PATHS + 1), [*map(str, range(1, FIRST + 1)), *["picked"] * PICKED])
        rod.axhline(FIRST + 0.9, color=COLORS["muted"], ls=":", lw=1)
        rod.set(xlabel="depth (mean free paths)", ylabel="photon")
        rod.yaxis.labelpad = -20
        rod.set_title("thinner is fainter; × lost at roulette")
        rod.axvspan(0, LENGTH, color="#eeeeee")
        self.flights = [line(rod, color, lw=width) for width in WIDTHS]
        self.deaths = dots(rod, COLORS["exact"], marker="x", ms=7, mew=1.8)
        self.exits = dots(rod, color, marker=">", ms=9)
        costs.set(xscale="log", xlim=(8e-5, 1.25), ylim=(0.4, 2), title="lower is better")
        costs.set(xlabel="survival threshold", ylabel="variance × collisions (analog = 1)")
        costs.axhline(1, color=COLORS["hit-or-miss"], label="analog")
        mark_decades(costs.xaxis)
        self.curve, self.marker = (
            line(costs, color, label="roulette"),
            dots(costs, color, ms=10, label="as these N photons measure it"),
        )
        costs.legend(loc="upper right")
        self.tally = costs.text(0.03, 0.04, "", transform=costs.transAxes, animated=True)

    def walks(self, n: int) -> list[Ints]:
        def batch(index: int) -> tuple[Ints, Ints]:
            return _wander(BATCH, self.stream(10 + index))

        batches = [
            self.cached("walks", index, lambda i=index: batch(i), most=MOST_N // BATCH)  # type: ignore[misc]
            for index in range(-(-n // BATCH))
        ]
        return [np.concatenate(parts)[:n] for parts in zip(*batches, strict=True)]

    def lifespans(self, n: int, threshold: float) -> Floats:
        """The collision at which each photon would lose the game."""
        log_u = self.cached("log u", (), lambda: np.log(self.uniform(), dtype=np.float32))[:n]
        return np.ceil((log_u + math.log(threshold)) / math.log(ALBEDOS[self.now.rod]))

    def play(self, n: int, threshold: float) -> tuple[Floats, float]:
        """Each photon's score, and the mean number of collisions."""
        (crosses, collisions), lifespans = self.walks(n), self.lifespans(n, threshold)
        scored, scores = np.flatnonzero((crosses > 0) & (collisions < lifespans)), np.zeros(n)
        scores[scored] = np.maximum(ALBEDOS[self.now.rod] ** collisions[scored], threshold)
        return scores, float(np.minimum(collisions, lifespans).mean())

    def costs(self) -> Floats:
        games = (self.play(BATCH, threshold) for threshold in THRESHOLDS)
        return np.array([scores.var() * collisions for scores, collisions in games])

    def paths(self) -> tuple[Ints, Floats, Floats]:
        """The photons to draw: their numbers, their flights, and which of these end inside."""
        steps = self.stream(1).laplace(size=(CANDIDATES, STEPS))
        steps[:, 0] = np.abs(steps[:, 0])
        ends = steps.cumsum(axis=1)
        inside = np.cumprod((ends > 0) & (ends < LENGTH), axis=1) == 1
        collisions = inside.sum(axis=1)
        crosses = ends[np.arange(CANDIDATES), np.minimum(collisions, STEPS - 1)] >= LENGTH
        crosses &= collisions < self.lifespans(CANDIDATES, 1)  # and so at any threshold
        picked = FIRST + np.argsort(~crosses[FIRST:], kind="stable")[:PICKED]
        chosen = np.append(np.arange(FIRST), picked)
        return chosen, steps[chosen], inside[chosen]

    def show_paths(self, threshold: float) -> None:
        photons, steps, inside = self.cached("paths", self.now.rod, self.paths)
        flight, ends = np.arange(STEPS), steps.cumsum(axis=1)
        starts, ends = ends - steps, np.clip(ends, -0.5, LENGTH + 0.5)
        lifespans = self.lifespans(CANDIDATES, threshold)[photons, None]
        flown = (flight < lifespans) & (flight <= inside.sum(axis=1, keepdims=True))
        weight = np.maximum(ALBEDOS[self.now.rod] ** flight, threshold)
        faintness = np.digitize(weight, [0.51, 0.1, 0.01])
        # Each photon has a lane, and sinks a little with every flight so that its path shows.
        sink = 0.8 / np.maximum(6, inside.sum(axis=1, keepdims=True) + 1)
        y = np.arange(1, PATHS + 1)[:, None] + sink * flight
        for level, artist in enumerate(self.flights):
            chosen = flown & (faintness == level)
            show_segments(artist, *(part[chosen] for part in (starts, y, ends, y + sink)))
        lost = inside & (flight + 1 == lifespans)
        self.deaths.set_data(ends[lost], (y + sink)[lost])
        through = flown & (ends >= LENGTH)
        self.exits.set_data(ends[through], (y + sink)[through])

    def draw(self) -> str:
        threshold, albedo = min(self.now.threshold, 1), ALBEDOS[self.now.rod]
        scores, collisions = self.play(self.n, threshold)
        costs = self.cached("costs", albedo, self.costs)
        analog = costs[-1]  # a threshold of 1 is the analog game
        cost = np.interp(np.log(threshold), np.log(THRESHOLDS), costs) / analog
        self.show_paths(threshold)
        self.curve.set_data(THRESHOLDS, costs / analog)
        self.marker.set_data([threshold], [np.clip(scores.var() * collisions / analog, 0.4, 2)])
        self.tally.set_text(f"{np.count_nonzero(scores):,} of {self.n:,} score")
        exact = exact_transmission(length=LENGTH, albedo=albedo)
        found = estimate_of(scores, exact) if scores.any() else "not seen yet"
        return (
            f"N = {self.n:,}, albedo {albedo}: transmission {found}, exact {exact:.4g}.\n"
            f"{collisions:.1f} collisions per photon. The same error takes {cost:.2f} times the "
            "analog game's work."
        )


def roulette(
    *, n: float = 10_000, threshold: float = 0.1, rod: str = "grey", rng: Seed = 0
) -> Demo:
    """Follow photons through a rod, and show what each survival threshold costs (lesson 11).

    It shows::

        a weight w < threshold survives with chance w / threshold, and becomes the threshold

    Parameters
    ----------
    n : int
        The number of photons, from 10 to a million.
    threshold : float
        From 0.0001 to 1, which is the analog game.
    rod : {"dark", "grey", "bright"}
        An albedo of 0.3, 0.5 or 0.8. The rod is five mean free paths long.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.roulette(threshold=1).caption)
    N = 10,000, albedo 0.5: transmission ..., exact 0.02829...
    """
    controls = {
        "n": n_slider(n),
        "threshold": log_slider("threshold", "threshold", threshold, THRESHOLDS[0], 1),
        "rod": menu("rod", rod, ALBEDOS),
    }
    return Demo(Roulette, controls, rng)
