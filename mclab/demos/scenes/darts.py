"""Lesson 00: a shape and its area emerge from random darts."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed
from mclab.demos.engine.charts import Trace, running, stage_trace
from mclab.demos.engine.controls import menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.scene import Scene, dots, line, panels
from mclab.display.style import COLORS

SIDE = 2.6
MOST_DARTS_DRAWN = 8000


def _heart_area() -> float:
    # At each x the heart is √(x^(4/3) + 4(1 - x²)) tall.
    x = np.linspace(0, SIDE / 2, 200_001)
    return 2 * float(np.trapezoid(np.sqrt(np.maximum(x ** (4 / 3) + 4 * (1 - x**2), 0)), x))


def _heart_outline() -> Floats:
    # Its edge is a quadratic in y, whose two roots meet at x = 1.139.
    x = 1.13902 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201))
    middle, half = np.cbrt(x**2) / 2, np.sqrt(np.cbrt(x**4) / 4 + 1 - x**2)
    return np.array([np.append(x, x[::-1]), np.append(middle + half, middle - half)])


def _petals(angle: Floats) -> Floats:
    return 0.8 + 0.45 * np.sin(7 * angle)


_ANGLES = np.linspace(0, 2 * np.pi, 400)
_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
SHAPES = {  # the test for a hit, the area and the outline
    "heart": (lambda x, y: x**2 + y**2 - 1 <= np.cbrt(x**2) * y, _heart_area, _heart_outline),
    "flower": (
        lambda x, y: np.sqrt(x**2 + y**2) <= _petals(np.arctan2(y, x)),
        lambda: np.pi * (0.8**2 + 0.45**2 / 2),
        lambda: _petals(_ANGLES) * _CIRCLE,
    ),
    "disc": (lambda x, y: x**2 + y**2 <= 1, lambda: np.pi, lambda: _CIRCLE),
}


class Darts(Scene):
    title = "An area from darts"
    restage_on = ("shape",)

    def stage(self, figure: Figure) -> None:
        board, trace = panels(figure, 1, 1.5)
        self.exact = SHAPES[self.now.shape][1]()
        ends = (-SIDE / 2, SIDE / 2)
        board.set(xlim=ends, ylim=ends, aspect=1, xlabel="x", ylabel="y", title="hits and misses")
        self.misses, self.hits = dots(board, "#cccccc"), dots(board, COLORS["hit-or-miss"])
        line(board, COLORS["exact"], lw=1.5).set_data(*SHAPES[self.now.shape][2]())
        stage_trace(trace, self.exact, 1.2, "area")
        self.trace = Trace(trace, COLORS["hit-or-miss"])
        self.trace.show_funnel(self.exact, np.sqrt(self.exact * (SIDE**2 - self.exact)))

    def place(self, count: int | None = None) -> list[np.ndarray]:
        # Single precision halves the time that a million darts take.
        return [SIDE * (self.uniform(axis)[:count].astype(np.float32) - 0.5) for axis in (0, 1)]

    def draw(self) -> str:
        inside = SHAPES[self.now.shape][0]
        hit = self.cached("hit", self.now.shape, lambda: inside(*self.place()))[: self.n]
        x, y = self.place(min(self.n, MOST_DARTS_DRAWN))
        for artist, chosen in ((self.hits, hit[: len(x)]), (self.misses, ~hit[: len(x)])):
            artist.set_data(x[chosen], y[chosen])
            artist.set_markersize(min(8, 26 / len(x) ** 0.25))
        estimate = self.trace.show(*running(SIDE**2 * hit, self.exact))
        return (
            f"Area {estimate}, exact {self.exact:.5f}.\n"
            f"{np.count_nonzero(hit):,} of {self.n:,} darts hit, on a board of area {SIDE**2:.2f}."
        )


def darts(*, n: float = 1000, shape: str = "heart", rng: Seed = 0) -> Demo:
    """Find a shape's area from the share of random darts that hit it (lesson 00).

    It shows::

        area ≈ the board's area × hits / N

    Parameters
    ----------
    n : int
        The number of darts, from 10 to a million.
    shape : {"heart", "flower", "disc"}
        The shape on the board.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.darts(n=100, shape="disc").caption)
    Area ... ± ..., exact 3.14159...
    """
    return Demo(Darts, {"n": n_slider(n), "shape": menu("shape", shape, SHAPES)}, rng)
