"""Lesson 12: low-discrepancy points, and how fast they converge."""

from __future__ import annotations

from functools import cache

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Ints, Seed
from mclab.demos.engine.controls import menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import Scene, dots, line, panels
from mclab.demos.engine.surfaces import stage_square
from mclab.display.style import COLORS, mark_decades

COPIES = 8
BITS = 30
MOST_SHOWN = 2**14  # enough to see the gaps of the late coordinates close
SIZES = 2 ** np.arange(3, 18)
EXACT = 4 / np.pi**2  # of cos π(x - y) over the square
SEQUENCES = {"random": COLORS["crude"], "halton": "#DDAA33", "sobol": COLORS["quasi"]}
RATES = {"1 / √N": 0.5, "1 / N": 1, "1 / (N √N)": 1.5}
# Each pair of coordinates, with the primes that Halton's sequence gives them.
PAIRS = {"1 and 2": (2, 3), "7 and 8": (17, 19), "15 and 16": (47, 53), "27 and 28": (103, 107)}


@cache
def _halton(pair: str) -> Floats:
    def radical_inverses(base: int) -> Floats:
        points = np.zeros(1)
        while len(points) < SIZES[-1]:  # each pass appends one more digit
            points = np.add.outer(points[: SIZES[-1] // base + 1], np.arange(base)).ravel() / base
        return points[: SIZES[-1]]

    return np.array([radical_inverses(base) for base in PAIRS[pair]])


@cache
def _sobol_basis(pair: str) -> Ints:
    """Points 1, 2, 4, … as integers. The first 2^k points are all the XORs of k of these."""
    from scipy.stats import qmc

    engine, basis = qmc.Sobol(int(pair.split()[-1]), scramble=False, bits=BITS), []
    for k in range(int(SIZES[-1]).bit_length() - 1):
        basis.append(engine.fast_forward(2**k - engine.num_generated).random(1)[0, -2:])
    return (np.array(basis) * 2**BITS).astype(int)


def _sobol(pair: str, size: int, rng: np.random.Generator) -> Floats:
    """SciPy's linear scramble and shift, without the cost of the coordinates not shown."""
    places = 1 << np.arange(BITS)
    flips = places + rng.integers(places, size=(2, BITS))  # a digit flips some of the later ones
    points = rng.integers(2**BITS, size=(2, 1))
    for point in _sobol_basis(pair)[: size.bit_length() - 1]:
        scrambled = np.bitwise_xor.reduce(flips * (point[:, None] & places > 0), axis=1)
        points = np.hstack([points, points ^ scrambled[:, None]])
    return (points + 0.5) / 2**BITS


class Quasi(Scene):
    title = "Quasi-random points"
    restage_on = ()

    def stage(self, figure: Figure) -> None:
        square, errors = panels(figure, 1, 1.5, gap=0.25, left=0.04)
        stage_square(square, "one of the eight copies")
        self.points = dots(square, COLORS["quasi"])
        errors.set(xscale="log", yscale="log", xlim=(50, 9e6), ylim=(1e-9, 0.5), xlabel="N")
        errors.set(ylabel="standard error", title="integrating cos π(x − y)")
        mark_decades(errors.xaxis)
        mark_decades(errors.yaxis, 6)
        ends = COPIES * SIZES[[0, -1]]
        for label, rate in RATES.items():
            guide = 0.07 * (ends / ends[0]) ** -rate
            errors.plot(ends, guide, color=COLORS["muted"], ls=":", lw=1.3)
            errors.text(1.25 * ends[1], guide[1], label, va="center", size="small", color="#555555")
        self.curves = {name: line(errors, color, label=name) for name, color in SEQUENCES.items()}
        errors.legend(loc="lower left")
        self.marker = dots(errors, COLORS["quasi"], ms=10)

    def copy(self, sequence: str, index: int, size: int) -> Floats:
        """One randomised copy. Halton's is only shifted, which keeps its stripes in view."""
        stream = self.stream(index)
        if sequence == "random":
            return stream.random((size, 2)).T
        if sequence == "halton":
            shifted = _halton(self.now.coordinates)[:, :size] + stream.random((2, 1))
            return shifted - np.floor(shifted)
        return _sobol(self.now.coordinates, size, stream)

    def means(self, sequence: str) -> Floats:
        """For each copy, the mean of the integrand over its first points, at each of SIZES."""

        def running_means(index: int) -> Floats:
            x, y = self.copy(sequence, index, int(SIZES[-1]))
            return np.add.reduceat(np.cos(np.pi * (x - y)), [0, *SIZES[:-1]]).cumsum() / SIZES

        key = () if sequence == "random" else self.now.coordinates
        return self.cached(sequence, key, lambda: np.array([*map(running_means, range(COPIES))]))

    def draw(self) -> str:
        sequence, means = self.now.sequence, {name: self.means(name) for name in SEQUENCES}
        last = int(np.searchsorted(COPIES * SIZES, self.n, side="right")) - 1
        size = int(SIZES[last])
        errors = {name: m.std(axis=0, ddof=1) / np.sqrt(COPIES) for name, m in means.items()}
        for name, curve in self.curves.items():
            curve.set_data(COPIES * SIZES[: last + 1], errors[name][: last + 1])
        shown = min(size, MOST_SHOWN)
        self.points.set_data(*self.copy(sequence, 0, shown))
        self.points.set_markersize(min(7, 16 / shown**0.25))
        self.marker.set_data([COPIES * size], [errors[sequence][last]])
        for artist in (self.points, self.marker):
            artist.set_color(SEQUENCES[sequence])
        value = means[sequence][:, last].mean()
        estimate = Estimate(value, errors[sequence][last], COPIES * size, COPIES - 1)
        check(estimate, EXACT)
        return (
            f"N = {estimate.n:,}, {sequence}: {estimate}, exact {EXACT:.10f}.\n{COPIES} randomised "
            f"copies of {size:,} points; x and y are coordinates {self.now.coordinates}."
            + f" The first {shown:,} are drawn."
            * (shown < size)
        )


def quasi(
    *, n: float = 2048, sequence: str = "sobol", coordinates: str = "1 and 2", rng: Seed = 0
) -> Demo:
    """Show two coordinates of a sequence, and its error on a smooth integrand (lesson 12).

    It shows::

        error = the standard deviation of 8 randomised copies' means / √8

    Parameters
    ----------
    n : int
        The number of points in all, from 64 to 2²⁰. It is rounded down to a power of 2.
    sequence : {"random", "halton", "sobol"}
        The points that are drawn. All three errors are plotted.
    coordinates : {"1 and 2", "7 and 8", "15 and 16", "27 and 28"}
        The coordinates that serve as x and y.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.quasi(n=512, sequence="halton").caption)
    N = 512, halton: ...8 randomised copies of 64 points...
    """
    controls = {
        "n": n_slider(n, COPIES * SIZES[0], COPIES * SIZES[-1], base=2, step=1),
        "sequence": menu("sequence", sequence, SEQUENCES),
        "coordinates": menu("coordinates", coordinates, PAIRS),
    }
    return Demo(Quasi, controls, rng)
