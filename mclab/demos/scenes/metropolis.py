"""Lesson 13: the Metropolis walk, a step at a time or playing."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Seed
from mclab.core.notices import warn
from mclab.demos.engine.controls import button, log_slider, menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import (
    MOST_N,
    Scene,
    area,
    dots,
    line,
    panels,
    show_segments,
    show_steps,
)
from mclab.demos.models.random_walk import TARGETS, banana_contours
from mclab.demos.models.spliced_walk import SplicedWalk
from mclab.display.style import COLORS
from mclab.methods.chains.diagnostics import effective_sample_size

RECENT = 40
BATCHES = 16
DRAWS_PER_BATCH = 2  # effective ones; with fewer, the error comes out over a tenth too small
MOST_DIAGNOSED = 30_000  # draws; a longer chain is thinned, which keeps a small ESS as it is
REACH = 4.5
BINS = np.linspace(-REACH, REACH, 61)
WIDE, LOW, HIGH = 8, -3, 7  # the left panel, which must have room for the proposals
SCALE = 15  # of a density, when it is drawn in that panel


def batch_means(x: Floats, exact: float) -> Estimate:
    batches = np.array([batch.mean(dtype=float) for batch in np.array_split(x, BATCHES)])
    estimate = Estimate(batches.mean(), batches.std(ddof=1) / BATCHES**0.5, len(x), BATCHES - 1)
    if effective_sample_size(x[:: math.ceil(len(x) / MOST_DIAGNOSED)]) < BATCHES * DRAWS_PER_BATCH:
        warn("The batches are too short to be independent.")
    else:
        check(estimate, exact)
    return estimate


class Metropolis(Scene):
    title = "The Metropolis walk"
    restage_on = ()  # the target is drawn with the moving parts, which is much faster

    def stage(self, figure: Figure) -> None:
        moves, trace, histogram = panels(figure, 1.6, 1, 1, gap=0.27, left=0.035)
        color = COLORS["Metropolis"]
        moves.set(xlim=(-WIDE - 0.4, WIDE + 0.4), ylim=(LOW - 0.4, HIGH + 0.4), yticks=[])
        moves.set(xlabel="x", title="● accepted    × rejected    ○ last proposal")
        self.ylabel = moves.text(-WIDE - 1, 2, "", ha="center", va="center", animated=True)
        self.ylabel.set_rotation(90)
        self.outline = line(moves, COLORS["exact"], lw=1)
        self.rejected = dots(moves, COLORS["muted"], marker="x", ms=6, mew=1.5)
        self.path = line(moves, color, marker="o", ms=5)
        self.latest, self.here = line(moves, "#555555", ls="--", lw=1.2), dots(moves, color, ms=12)
        self.proposed = dots(moves, "black", ms=13, mew=1.3, mfc="none")
        trace.set(xlim=(0, 1), ylim=(-REACH, REACH), ylabel="x", xlabel="step", title="trace")
        trace.set_xticks([0, 1], ["0", "N"])
        self.trace = line(trace, color, lw=0.8)
        histogram.set(xlim=(-REACH, REACH), ylim=(0, 0.9), xlabel="x", ylabel="density")
        histogram.set_title("where it has been")
        self.histogram = area(histogram, color, alpha=0.6)
        self.marginal = line(histogram, COLORS["exact"], lw=1.3)

    def place(self, z: Any) -> tuple[Floats, Floats]:
        """Where points are drawn. Those beyond the panel are put at its edge."""
        z, target = np.atleast_1d(z), TARGETS[self.now.target]
        y = LOW + SCALE * target.marginal(z.real) if target.dim == 1 else z.imag
        return np.clip(z.real, -WIDE, WIDE), np.clip(y, LOW, HIGH)

    def show_target(self) -> None:
        target, x = TARGETS[self.now.target], np.linspace(-WIDE, WIDE, 400)
        self.marginal.set_data(x, target.marginal(x))
        self.outline.set_data(*self.place(x if target.dim == 1 else banana_contours()))
        self.ylabel.set_text("density" if target.dim == 1 else "y")
        self.path.set_linewidth(target.dim - 1)

    def show_moves(self, walk: SplicedWalk) -> str:
        """Draw the latest steps, and say how the very last was decided."""
        n, target = self.n, TARGETS[self.now.target]
        steps = range(max(1, n - RECENT + 1), n + 1)
        refused = [walk.proposal(i)[0] for i in steps if walk.points[i] == walk.points[i - 1]]
        (proposal, u), (before, after) = walk.proposal(n), walk.points[n - 1 : n + 1].tolist()
        self.rejected.set_data(*self.place(refused))
        self.path.set_data(*self.place(walk.points[steps[0] - 1 : n + 1]))
        show_segments(self.latest, *self.place(before), *self.place(proposal))
        self.here.set_data(*self.place(after))
        self.proposed.set_data(*self.place(proposal))
        beyond = [
            proposal.real < -WIDE,
            proposal.real > WIDE,
            proposal.imag < LOW,
            proposal.imag > HIGH,
        ]
        self.proposed.set_marker("<>v^"[beyond.index(True)] if any(beyond) else "o")

        def name(z: complex) -> str:
            return f"{z.real:.2f}" if target.dim == 1 else f"({z.real:.1f}, {z.imag:.1f})"

        ratio = target.density(proposal) / target.density(before)
        size = f"{ratio:,.3f}" if ratio >= 0.0005 else "almost 0"
        verdict = "accepted" if after != before else "rejected"
        return (
            f"The last was {verdict}: from {name(before)} to {name(proposal)} the density ratio "
            f"is {size}, and u = {u:.3f} is {'below' if after != before else 'above'} it."
        )

    def show_chain(self, points: np.ndarray) -> None:
        self.show_target()
        x, n = points.real, self.n
        shown = np.unique(np.linspace(0, n, 600).astype(int))
        self.trace.set_data(shown / n, x[shown])
        bins = np.clip((x[1:] + REACH) / float(BINS[1] - BINS[0]) + 1, 0, len(BINS))
        counts = np.bincount(bins.astype(np.uint8), minlength=len(BINS) + 1)  # np.histogram is slow
        show_steps(self.histogram, BINS, counts[1:-1] / n / np.diff(BINS))

    def new_walk(self) -> SplicedWalk:
        return SplicedWalk(TARGETS[self.now.target], self.now.step, self.stream())

    def draw(self) -> str:
        n, step, target = self.n, self.now.step, TARGETS[self.now.target]
        walk = self.cached("walk", (self.now.target, step), self.new_walk, most=1)
        walk.extend_to(n)
        points = walk.points[: n + 1]
        self.show_chain(points)
        moves, x = np.count_nonzero(points[1:] != points[:-1]), points.real[1:]

        mean = f"{x.mean():.2f} (too few steps for an error bar)"
        if n >= 10 * BATCHES:
            mean = (
                f"{batch_means(x, target.mean)} by batch means" if moves else "stuck at the start"
            )
        return (
            f"N = {n:,}: {100 * moves / n:.3g} % of proposals accepted. "
            f"The mean of x is {mean}, exact {target.mean:g}.\n{self.show_moves(walk)}"
        )


def metropolis(
    *, n: float = 500, step: float = 4.0, target: str = "two peaks", rng: Seed = 0
) -> Demo:
    """Walk a Metropolis chain, a step at a time or playing (lesson 13).

    It shows::

        propose y = x + step × a normal draw, and accept it if u < p(y) / p(x)

    Parameters
    ----------
    n : int
        The number of steps, from 1 to a million.
    step : float
        The standard deviation of a proposed jump, from 0.1 to 100.
    target : {"two peaks", "banana"}
        The density p, on the line or in the plane.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.metropolis(n=2000).caption)
    N = 2,000: ... of proposals accepted. The mean of x is ..., exact 0.8...
    """
    steps = n_slider(n, 1, step=None)

    def advance(count: int) -> None:
        steps.value = min(MOST_N, round(steps.value) + count)

    def reset() -> None:
        steps.value = 1

    controls = {
        "n": steps,
        "step": log_slider("step", "step size", step, 0.1, 100),
        "target": menu("target", target, ["two peaks", "banana"]),
        "reset": button("Reset", reset),
        "one_step": button("One step", lambda: advance(1)),
    }
    return Demo(Metropolis, controls, rng)
