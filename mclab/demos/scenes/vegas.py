"""Lesson 14b: the VEGAS map learning an integrand."""

from __future__ import annotations

from itertools import islice

import numpy as np
from matplotlib.figure import Figure

from mclab.core.cube import CubeIntegrand
from mclab.core.inputs import Floats, Seed
from mclab.core.notices import collected_doubts
from mclab.core.sampling import block_size, blocks
from mclab.demos.engine.charts import against_crude, estimate_of
from mclab.demos.engine.controls import count_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, dots, line, panels, show_dots
from mclab.demos.engine.surfaces import SQUARE, SURFACES, show_grid, stage_square
from mclab.display.style import COLORS
from mclab.methods.adaptive.map_learning import map_rounds
from mclab.methods.adaptive.vegas_map import STEPS, VegasMap
from mclab.problems import Problem

MOST_ROUNDS = 8
ROUND_SIZE = 256
CORRELATION = 0.95


def _tilted_peak(x: Floats, y: Floats) -> Floats:
    """A normal density with σ = 0.1, of which only a millionth lies outside the square."""
    a, b, rest = (x - 0.5) / 0.1, (y - 0.5) / 0.1, 1 - CORRELATION**2
    exponent = (a * a - 2 * CORRELATION * a * b + b * b) / (2 * rest)
    return np.exp(-exponent) / (2 * np.pi * 0.1**2 * np.sqrt(rest))


INTEGRANDS = {name: SURFACES[name] for name in ("peak", "two peaks", "diagonal ridge")} | {
    "tilted peak": Problem("a tilted peak", _tilted_peak, SQUARE, 0.999999)
}


class Vegas(Scene):
    title = "The VEGAS map"

    def stage(self, figure: Figure) -> None:
        square, progress = panels(figure, 1, 1.4, gap=0.25, left=0.04)
        self.surface, color = INTEGRANDS[self.now.integrand], COLORS["VEGAS"]
        stage_square(square, "each cell is equally likely", self.surface)
        self.walls, self.points = line(square, "#555555", lw=0.5), dots(square, color)
        progress.set(xlim=(-0.3, MOST_ROUNDS + 0.3), ylim=(0, 1.25), title="what learning buys")
        progress.set(xlabel=f"pilot rounds of {ROUND_SIZE} points", ylabel="σ₁ (crude = 1)")
        progress.axhline(1, color=COLORS["crude"])
        self.ahead = line(progress, color, ls=":", lw=1.3)
        self.progress, self.marker = line(progress, color, marker="o"), dots(progress, color, ms=12)

    def weigh(self, learnt: VegasMap, n: int) -> tuple[Floats, Floats]:
        x, scores = np.empty((2, n)), np.empty(n)
        for start, size in blocks(0, n, block_size(2)):  # quicker, as a block fits the cache
            part = slice(start, start + size)
            x[:, part], weights = learnt.place(np.array([self.uniform(i)[part] for i in (0, 1)]))
            scores[part] = self.surface.f(*x[:, part]) * weights
        return x, scores

    def learn(self) -> tuple[list[VegasMap], Floats]:
        cube = CubeIntegrand(self.surface.f, self.surface.domain)
        rounds = islice(map_rounds(cube, ROUND_SIZE, self.stream(2)), MOST_ROUNDS)
        with collected_doubts():  # the pilot's own estimates are not shown
            maps = [VegasMap.uniform(2), *(learnt for _, learnt in rounds)]
        return maps, np.array([self.weigh(learnt, 20_000)[1].std() for learnt in maps])

    def draw(self) -> str:
        rounds, (maps, sigmas) = (
            self.now.rounds,
            self.cached("maps", self.now.integrand, self.learn),
        )
        x, values = self.weigh(maps[rounds], self.n)
        show_grid(self.walls, *maps[rounds].edges[:, :: STEPS // 16])
        show_dots(self.points, x[0], x[1], self.n)
        self.ahead.set_data(range(MOST_ROUNDS + 1), sigmas / sigmas[0])
        self.progress.set_data(range(rounds + 1), sigmas[: rounds + 1] / sigmas[0])
        self.marker.set_data([rounds], [sigmas[rounds] / sigmas[0]])
        estimate = estimate_of(values, self.surface.exact)
        real_error = sigmas[rounds] / np.sqrt(self.n)
        remark = against_crude(sigmas[rounds], sigmas[0], "Over 20,000 points, the variance")
        if estimate.error < real_error / 3:
            remark += f" These points missed the top: the error is more like ±{real_error:.1g}."
        return (
            f"N = {self.n:,} after {rounds * ROUND_SIZE:,} pilot points: {estimate}, "
            f"exact {self.surface.exact:.6g}.\n{remark}"
        )


def vegas(*, n: float = 500, rounds: int = 2, integrand: str = "peak", rng: Seed = 0) -> Demo:
    """Show the VEGAS map learning an integrand on the square (lesson 14b).

    It shows::

        q(x, y) = q₁(x) q₂(y), each made of bins that are equally likely

    Parameters
    ----------
    n : int
        The number of points drawn through the map, from 10 to a million.
    rounds : int
        The rounds of learning, of 256 points each, from 0 to 8.
    integrand : {"peak", "two peaks", "diagonal ridge", "tilted peak"}
        The function on the unit square.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.vegas(rounds=4).caption)
    N = 500 after 1,024 pilot points: ..., exact 0.0201062...
    """
    controls = {
        "n": n_slider(n),
        "rounds": count_slider("rounds", "rounds", rounds, 0, MOST_ROUNDS),
        "integrand": menu("integrand", integrand, INTEGRANDS),
    }
    return Demo(Vegas, controls, rng)
