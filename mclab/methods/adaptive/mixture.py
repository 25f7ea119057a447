"""A proposal that need not line up with the axes: a mixture with full covariances (lesson 14b).

Its components live in z = Φ⁻¹(u), which stretches the unit cube over all of space. There no point
can fall outside, and a singularity on the boundary becomes an ordinary tail. They are fitted as
Gaussians but drawn as logistic distributions, whose heavier tails keep the weights bounded.

Each component gets a fixed share of the points, and one is uniform: Owen and Zhou (2000), "Safe and
effective importance sampling". Their weights are the power heuristic of Veach and Guibas (1995),
"Optimally combining sampling techniques for Monte Carlo rendering".
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mclab.core import Floats, blocks, open_unit
from mclab.methods.adaptive.gaussian_mixture import GaussianMixture

SLOTS = 64  # each share is a whole number of slots, across which Sobol' points split exactly
UNIFORM_SLOTS = 4  # so that no part of the cube gets under a sixteenth of its uniform share
# A scale of 0.55 would match the Gaussian's variance. Wider components give smoother weights, which
# Sobol' points reward, but the waste compounds with every dimension: so the extra falls as 1/d².
NARROWEST, WIDEST, EXTRA_WIDTH = 0.6, 1.2, 1.3
LARGEST_EXPONENT = 120  # it is squared twice, in the density and in the weights, and stays finite
IN_CACHE = 2**14  # numbers worked on at once
TABLE_STEP = 2**-8
COSH_TABLE = np.append(np.cosh(np.arange(TABLE_STEP / 2, 128, TABLE_STEP)), np.inf)


def probit(u: Floats) -> Floats:
    from scipy.special import ndtri

    return ndtri(open_unit(u))


def _rough_cosh(y: Floats) -> Floats:
    """Within 0.2 %, in a third of the time. y is overwritten."""
    np.abs(y, out=y)
    y /= TABLE_STEP
    return COSH_TABLE.take(y.astype(np.intp), mode="clip")


@dataclass(frozen=True)
class Mixture:
    """The parts are k logistic components and, last, the uniform density."""

    shares: Floats  # shape (k + 1,)
    centres: Floats  # shape (k, d, 1)
    shapes: Floats  # shape (k, d, d): each turns standard logistic numbers into its component
    margin: float  # no point is placed nearer than this to the boundary

    @staticmethod
    def of(fitted: GaussianMixture, margin: float, *, narrow: bool = False) -> "Mixture":
        count, dim = fitted.centres.shape
        # The square root gives a faint component more than its due.
        running = np.append(0, np.sqrt(fitted.masses).cumsum())
        slots = 1 + np.diff(np.round(running / running[-1] * (SLOTS - UNIFORM_SLOTS - count)))
        variances, axes = np.linalg.eigh(fitted.covariances)
        roots = axes * np.sqrt(np.abs(variances))[:, None] @ axes.mT
        width = NARROWEST if narrow else min(WIDEST, NARROWEST + EXTRA_WIDTH / dim**2)
        shares = np.append(slots, UNIFORM_SLOTS) / SLOTS
        return Mixture(shares, fitted.centres[..., None], width * roots, margin)

    def place(self, u: Floats) -> tuple[Floats, Floats]:
        """Points and weights. The first coordinate picks the part, and is then used again."""
        from scipy.special import ndtr

        z, parts = np.empty(u.shape), np.empty(u.shape[1], np.intp)
        for part, start in enumerate(self.shares.cumsum() - self.shares):
            (mine,) = np.nonzero((start <= u[0]) & (u[0] < start + self.shares[part]))
            v = u[:, mine]
            v[0] = np.maximum((v[0] - start) / self.shares[part], 2.0**-53)
            parts[mine] = part
            if part < len(self.centres):
                z[:, mine] = self.centres[part] + self.shapes[part] @ np.log(v / (1 - v))
            else:
                z[:, mine] = probit(v)
        # The power heuristic: parts share a point in proportion to their density squared.
        # Each then fades out smoothly where another takes over.
        densities = self._densities(z, np.cosh)
        weights = densities[parts, np.arange(len(parts))] / np.sum(densities**2, axis=0)
        # The margins differ between axes, since f may be singular where two coordinates agree.
        margins = self.margin * np.sqrt(1 + np.arange(len(u)) / math.pi)[:, None]
        return np.clip(ndtr(z), margins, 1 - margins), weights

    def density(self, x: Floats) -> Floats:
        """Good to about a per cent, which is enough to guide a pilot. No estimate rests on it."""
        return self._densities(probit(x), _rough_cosh).sum(axis=0)

    def _densities(self, z: Floats, cosh: Callable[[Floats], Floats]) -> Floats:
        """Each part's share × its density on the cube: one row per part."""
        dim, count = z.shape
        halving = np.linalg.inv(2 * self.shapes)
        offsets, falls = halving @ self.centres, np.empty((len(self.centres), count))
        tops = np.abs(np.linalg.det(halving))[:, None] * (math.pi / 2) ** (dim / 2)
        with np.errstate(over="ignore"):
            for start, size in blocks(0, count, max(64, IN_CACHE // offsets.size)):
                block = slice(start, start + size)
                cosh(halving @ z[:, block] - offsets).prod(axis=1, out=falls[:, block])
        stretch = np.exp(np.minimum(np.sum(z**2, axis=0) / 4, LARGEST_EXPONENT))
        components = self.shares[:-1, None] * tops * (stretch / falls) ** 2
        return np.vstack([components, np.full(count, self.shares[-1])])
