"""The VEGAS map: a proposal, one step function per axis, that learns from f (lesson 14b).

From Lepage (1978), "A new algorithm for adaptive multidimensional integration". Here it is refined
towards the mean of |f| along each axis, with smoothing that suits rounds of a few hundred points.
"""

from dataclasses import dataclass

import numpy as np

from mclab.core import Floats, Ints
from mclab.methods.adaptive.pilot import TINY, effective_size

STEPS = 1024  # per axis: so many that Sobol' points hardly notice them
LEVELS = np.linspace(0, 1, STEPS + 1)
MIDDLES = LEVELS[1:] - 0.5 / STEPS
LOOKUP_SIZE = 8 * STEPS  # most cells of the lookup table then hold at most one edge
# A round is summed up in a histogram for each axis. Each bin needs enough points for a mean.
BINS, POINTS_PER_BIN = (4, 8, 16, 32), 8
MOST_BINS = BINS[-1]
LOWEST_END = 0.25  # of the last bin's height: extrapolation must not take the density to 0
# A uniform share keeps every weight bounded: Hesterberg (1995), "Weighted average importance
# sampling and defensive mixture distributions". It is a half when FEW_POINTS carry the evidence.
LEAST_UNIFORM_SHARE, FEW_POINTS = 0.02, 5
# Fewer effective points than this may mislead, so square roots of f widen its peaks first.
TRUSTED_POINTS, MOST_ROOTS = 50, 5
WIDEST_JUMP = 1.5  # in log₂ of the width, between one step and the next


@dataclass(frozen=True)
class VegasMap:
    """Each axis is cut at `edges` into steps of equal probability: narrow steps are dense."""

    edges: Floats  # shape (d, STEPS + 1)

    @staticmethod
    def uniform(dim: int) -> "VegasMap":
        return VegasMap(np.tile(LEVELS, (dim, 1)))

    def place(self, u: Floats) -> tuple[Floats, Floats]:
        """Move uniform points to where the map is dense; the weights are one over its density."""
        x, weights = np.empty(u.shape), np.ones(u.shape[1])
        for axis, edges in enumerate(self.edges):
            position = u[axis] * STEPS
            step = np.minimum(position.astype(np.intp), STEPS - 1)
            width = np.diff(edges)[step]
            x[axis] = edges[step] + (position - step) * width
            weights *= width * STEPS
        return np.minimum(x, 1 - 2.0**-53, out=x), weights

    def density(self, x: Floats) -> Floats:
        weights = np.ones(x.shape[1])
        for edges, row in zip(self.edges, x, strict=True):
            weights *= np.diff(edges)[_steps_holding(row, edges[1:-1])] * STEPS
        return 1 / np.maximum(weights, TINY)

    def refined(self, u: Floats, scores: Floats) -> "VegasMap":
        """Shift probability to where |f| × weight was large, given 32 or more Sobol' points u."""
        if not scores.any():
            return self
        sizes = np.abs(scores) / np.abs(scores).max()
        for _ in range(MOST_ROOTS):
            if effective_size(sizes) < min(TRUSTED_POINTS, len(sizes) / POINTS_PER_BIN):
                sizes = np.sqrt(sizes)
        uniform_share = LEAST_UNIFORM_SHARE + FEW_POINTS / (FEW_POINTS + effective_size(sizes))
        return self.reshaped(_marginals(u, sizes / sizes.mean()), uniform_share)

    def reshaped(self, masses: list[Floats], uniform_share: float) -> "VegasMap":
        """The map that gives each of this one's steps the mass wanted, bar a uniform share."""
        edges = np.empty(self.edges.shape)
        for axis, (old, mass) in enumerate(zip(self.edges, masses, strict=True)):
            mass = (1 - uniform_share) * mass / mass.sum() + uniform_share * np.diff(old)
            edges[axis] = _graded(np.interp(LEVELS, np.append(0, mass.cumsum()), old))
        edges[:, -1] = 1
        return VegasMap(edges)


def _steps_holding(x: Floats, edges: Floats) -> Ints:
    """How many edges are at or below each x. A lookup table spares most points a binary search."""
    table = np.bincount((edges * LOOKUP_SIZE).astype(np.intp) + 1, minlength=LOOKUP_SIZE + 1)
    steps, ahead = table.cumsum()[(x * LOOKUP_SIZE).astype(np.intp)], np.append(edges, np.inf)
    steps += ahead[steps] <= x
    (unsettled,) = np.nonzero(ahead[steps] <= x)
    steps[unsettled] = np.searchsorted(edges, x[unsettled], side="right")
    return steps


def _marginals(u: Floats, sizes: Floats) -> list[Floats]:
    """For each axis, the mean size in each step, from Sobol' points u and sizes that average 1.

    Each axis takes the histogram with the least estimated error, by Mallows's (1973) Cp.
    """
    sums = [np.bincount(row, sizes, MOST_BINS) for row in (u * MOST_BINS).astype(np.intp)]
    finest, variance = np.array(sums) * MOST_BINS / len(sizes), np.var(sizes)
    gains, histograms = [], []
    for bins in sorted({min(bins, len(sizes) // POINTS_PER_BIN) for bins in BINS}):
        # Sobol' points fill the bins equally, so coarse bins are plain averages of fine ones.
        heights = finest.reshape(len(u), bins, -1).mean(axis=2)
        spread = np.var(heights, axis=1)
        noise = np.maximum(0, variance - spread) * bins / (len(sizes) - bins)
        gains.append(spread - 2 * noise)
        # Shrink towards flat by the share of noise, which would compound over the axes.
        histograms.append(1 + (heights - 1) * np.maximum(0, 1 - noise / (spread + TINY))[:, None])
    return [_smoothed(histograms[best][axis]) for axis, best in enumerate(np.argmax(gains, axis=0))]


def _smoothed(heights: Floats) -> Floats:
    """Straight lines through the bins, and on to the ends: Sobol' points do badly at a jump."""
    ends = np.maximum(2 * heights[[0, -1]] - heights[[1, -2]], heights[[0, -1]] * LOWEST_END)
    centres = (np.arange(-1, len(heights) + 1) + 0.5) / len(heights)
    return np.interp(MIDDLES, centres, [ends[0], *heights, ends[1]])


def _graded(edges: Floats) -> Floats:
    """Let steps widen gradually. A peak's tail would go unseen in a huge step right beside it."""
    log_width, pieces = np.log2(np.diff(edges) + 1e-17), [edges]
    for i in np.flatnonzero(np.abs(np.diff(log_width)) > WIDEST_JUMP):
        narrow, wide = sorted(log_width[i : i + 2])
        into_wide = np.sign(log_width[i + 1] - log_width[i])
        pieces.append(edges[i + 1] + into_wide * 2 ** np.arange(narrow + 1, wide - 0.5))
    finer = np.sort(np.concatenate(pieces))
    return np.interp(LEVELS, np.linspace(0, 1, len(finer)), finer)
