"""Proposals for all the axes of a domain at once."""

from typing import Any

import numpy as np

from mclab.core.domains import open_unit
from mclab.core.inputs import Floats
from mclab.core.proposals import as_proposal


class ProductProposal:
    """One proposal per axis. A single proposal serves every axis."""

    def __init__(self, proposal: Any, dim: int) -> None:
        if not isinstance(proposal, list | tuple):
            self.axes = [as_proposal(proposal)] * dim
        elif len(proposal) == dim:
            self.axes = [as_proposal(part) for part in proposal]
        else:
            raise ValueError(f"Give one proposal per axis: {dim} of them, not {len(proposal)}.")
        self._supports = [axis._support for axis in self.axes]

    def draw(self, u: Floats) -> tuple[Floats, Floats]:
        """The points that uniform u turn into, and the density at each."""
        x = np.array([axis.ppf(row) for axis, row in zip(self.axes, open_unit(u), strict=True)])
        density = np.prod([axis.pdf(row) for axis, row in zip(self.axes, x, strict=True)], axis=0)
        return x, _as_divisor(density)

    def gap(self, low: Floats, high: Floats) -> tuple[int, float, float] | None:
        """A stretch of the box from low to high that no draw can reach: (axis, from, to)."""
        for axis, support in enumerate(self._supports):
            reached, end = float(low[axis]), float(high[axis])
            slack = 1e-7 * (end - reached) if np.isfinite(end - reached) else 1e-12
            for start, stop in [*support, (end, end)]:
                if min(start, end) > reached + slack:
                    return axis, reached, min(start, end)
                reached = max(reached, stop)
        return None


class CorrelatedProposal:
    """SciPy's multivariate normal or t: independent coordinates, mixed by a Cholesky factor."""

    def __init__(self, distribution: Any, dim: int) -> None:
        if distribution.dim != dim:
            raise ValueError(f"The proposal has {distribution.dim} dimensions, the domain {dim}.")
        self._df = getattr(distribution, "df", None)
        is_normal = self._df is None
        self._centre = (distribution.mean if is_normal else distribution.loc)[:, None]
        try:
            self._factor = np.linalg.cholesky(distribution.cov if is_normal else distribution.shape)
        except np.linalg.LinAlgError:
            raise ValueError("The proposal's covariance is singular: it has no density.") from None
        self._pdf = distribution.pdf

    def draw(self, u: Floats) -> tuple[Floats, Floats]:
        """The points that uniform u turn into, and the density at each."""
        from scipy.special import ndtri, stdtrit

        z = open_unit(u)
        if self._df is None:
            z = ndtri(z)
        else:  # given those before it, a coordinate is a wider t with more degrees of freedom
            squares = self._df
            for axis in range(len(z)):
                df = self._df + axis
                z[axis] = stdtrit(df, z[axis]) * np.sqrt(squares / df)
                squares = squares + z[axis] ** 2
        x = self._centre + self._factor @ z
        return x, _as_divisor(np.atleast_1d(self._pdf(x.T)))

    def gap(self, low: Floats, high: Floats) -> None:
        """It reaches everywhere."""


def _as_divisor(density: Floats) -> Floats:
    """A point that only rounding has put where the density is 0 must count for nothing."""
    return np.where(density > 0, density, np.inf)


def is_correlated(proposal: Any) -> bool:
    return hasattr(proposal, "dim") and (hasattr(proposal, "cov") or hasattr(proposal, "loc"))


def as_joint_proposal(proposal: Any, dim: int) -> ProductProposal | CorrelatedProposal:
    return (CorrelatedProposal if is_correlated(proposal) else ProductProposal)(proposal, dim)
