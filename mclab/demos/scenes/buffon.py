"""Lesson 01: needles on a lined floor."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import Trace, running, stage_trace
from mclab.demos.engine.controls import n_slider, slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, line, panels, show_segments
from mclab.display.style import COLORS

WIDTH, LINES = 8, 6
MOST_NEEDLES_DRAWN = 1000


class Buffon(Scene):
    title = "Buffon's needle"

    def stage(self, figure: Figure) -> None:
        floor, trace = panels(figure, 1, 1.1, gap=0.22, left=0.06)
        floor.set(xlim=(-0.5, WIDTH + 0.5), ylim=(-0.5, LINES + 0.5), aspect=1)
        floor.set(xlabel="along the lines (in L)", ylabel="across the lines (in L)")
        floor.set_title("orange needles cross a line")
        floor.hlines(range(LINES + 1), -0.5, WIDTH + 0.5, color=COLORS["exact"], lw=1)
        self.misses, self.hits = line(floor, COLORS["muted"]), line(floor, COLORS["hit-or-miss"])
        stage_trace(trace, np.pi, 1.2, "estimate of π")
        self.trace = Trace(trace, COLORS["hit-or-miss"])

    def shortest_crossing_length(self) -> Floats:
        y = LINES * self.uniform(1)
        return 2 * np.abs(y - np.round(y)) / np.abs(np.cos(np.pi * self.uniform(2)))

    def draw(self) -> str:
        ratio = self.now.ratio
        hit = self.cached("length", (), self.shortest_crossing_length)[: self.n] < ratio
        shown = min(self.n, MOST_NEEDLES_DRAWN)
        x, y, angle = (s * self.uniform(i)[:shown] for i, s in enumerate([WIDTH, LINES, np.pi]))
        dx, dy = ratio / 2 * np.sin(angle), ratio / 2 * np.cos(angle)
        for artist, chosen in ((self.hits, hit[:shown]), (self.misses, ~hit[:shown])):
            show_segments(artist, *(end[chosen] for end in (x - dx, y - dy, x + dx, y + dy)))
            artist.set_linewidth(min(2.2, 5 / shown**0.3))

        chance = 2 * ratio / np.pi
        self.trace.show_funnel(np.pi, np.pi * np.sqrt((1 - chance) / chance))
        n, p, p_error = running(hit, chance)
        with np.errstate(divide="ignore", invalid="ignore"):
            estimate = self.trace.show(n, 2 * ratio / p, 2 * ratio * p_error / p**2)
        hits = np.count_nonzero(hit)
        result = f"π ≈ {estimate}" if hits else "No hits, so no estimate of π yet"
        drawn = f" The first {shown:,} are drawn." if shown < self.n else ""
        return f"{result}, exact {np.pi:.5f}.\n{hits:,} of {self.n:,} needles cross a line.{drawn}"


def buffon(*, n: float = 200, ratio: float = 1.0, rng: Seed = 0) -> Demo:
    """Estimate π from needles dropped on a lined floor (lesson 01).

    It shows::

        π ≈ 2 (l / L) N / crossings

    Parameters
    ----------
    n : int
        The number of needles, from 10 to a million.
    ratio : float
        The needle's length l over the lines' spacing L, from 0.05 to 1.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.buffon(n=1000, ratio=0.5).caption)
    π ≈ ... ± ..., exact 3.14159...
    """
    controls = {"n": n_slider(n), "ratio": slider("ratio", "l / L", ratio, 0.05, 1, 0.05)}
    return Demo(Buffon, controls, rng)
