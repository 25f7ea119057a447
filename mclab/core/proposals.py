"""Densities to draw points from. Like a domain, each maps the unit cube to points and weights."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mclab.core.domains import Box, open_unit
from mclab.core.inputs import Floats
from mclab.core.integrand import Function, Integrand


class Proposal:
    """A density q on a line, to draw points from in importance sampling (lesson 06).

    Points are drawn by the inverse transform. With Q the integral of q, and a uniform u::

        x = Q⁻¹(u)

    A continuous SciPy distribution serves wherever a Proposal does.

    Parameters
    ----------
    pdf : callable
        q(x), for x of shape (n,). It must integrate to 1.
    ppf : callable
        Q⁻¹(u), for u of shape (n,). On first use, the two are checked against each other.

    Examples
    --------
    >>> ramp = mc.Proposal(pdf=lambda x: 2 * x, ppf=np.sqrt)
    >>> mc.importance(np.sin, (0, 1), 10_000, proposal=ramp, rng=1)
    0.46002 ± 0.00023
    """

    def __init__(self, pdf: Function, ppf: Function) -> None:
        self._pdf, self._ppf = Integrand(pdf, 1, "pdf"), Integrand(ppf, 1, "ppf")

    def pdf(self, x: ArrayLike) -> Floats:
        """The density q(x) (lesson 06).

        Parameters
        ----------
        x : array_like
            Points, in any shape.

        Returns
        -------
        ndarray
            The density at each.

        Examples
        --------
        >>> mc.Proposal.from_table([0, 1, 2], [3, 1]).pdf([0.5, 1.5, 2.5])
        array([0.75, 0.25, 0.  ])
        """
        return self._pdf(np.array(x, dtype=float).reshape(1, -1)).reshape(np.shape(x))

    def ppf(self, u: ArrayLike) -> Floats:
        """Turn uniform numbers into draws from the density: x = Q⁻¹(u) (lesson 06).

        Parameters
        ----------
        u : array_like
            Numbers between 0 and 1, in any shape.

        Returns
        -------
        ndarray
            The draw for each.

        Examples
        --------
        >>> mc.Proposal.from_table([0, 1, 2], [3, 1]).ppf([0.375, 0.875])
        array([0.5, 1.5])
        """
        return self._ppf(np.array(u, dtype=float).reshape(1, -1)).reshape(np.shape(u))

    @staticmethod
    def from_shape(g: Function, interval: tuple[float, float]) -> Proposal:
        """The density in proportion to a function, q(x) = g(x) / ∫g (lesson 06).

        Parameters
        ----------
        g : callable
            The shape, for x of shape (n,). It must not be negative.
        interval : (a, b)
            A finite interval, on which g is tabulated in 4,096 steps.

        Returns
        -------
        Proposal
            The normalised staircase.

        Examples
        --------
        >>> q = mc.Proposal.from_shape(lambda x: 1 + x, (0, 1))
        >>> mc.importance(np.exp, (0, 1), 10_000, proposal=q, rng=1)
        1.7162 ± 0.0016
        """
        box = Box(interval)
        if box.dim != 1 or box.infinite_axes or not box.volume:
            raise ValueError(f"from_shape needs a finite interval (a, b), not {interval!r}.")
        # The steps narrow towards the ends, where shapes tend to vanish or blow up.
        fractions = (1 - np.cos(np.linspace(0, np.pi, 4097))) / 2
        edges = np.unique(box.low + abs(box.volume) * fractions)
        middles = edges[:-1] + np.diff(edges) / 2
        return Proposal.from_table(edges, Integrand(g, 1, "the shape")(middles[None]))

    @staticmethod
    def from_table(edges: ArrayLike, heights: ArrayLike) -> Proposal:
        """A staircase, with q(x) in proportion to the height of x's step (lesson 06).

        Parameters
        ----------
        edges : array_like
            Where the steps begin and end, in increasing order.
        heights : array_like
            One for each step, and so one fewer than the edges. They need not be normalised.

        Returns
        -------
        Proposal
            The normalised staircase.

        Examples
        --------
        >>> q = mc.Proposal.from_table(edges=[0, 0.5, 1], heights=[2, 3])
        >>> mc.importance(np.exp, (0, 1), 10_000, proposal=q, rng=1)
        1.7165 ± 0.0026
        """
        edges, heights = np.array(edges, dtype=float), np.array(heights, dtype=float)
        if heights.ndim != 1 or edges.shape != (len(heights) + 1,):
            raise ValueError("A table needs one more edge than it has heights.")
        if not (np.isfinite(edges).all() and np.all(np.diff(edges) > 0)):
            raise ValueError("The edges of a table must be finite and increasing.")
        if not (np.isfinite(heights).all() and heights.min() >= 0 and heights.max() > 0):
            raise ValueError(
                "A density must be finite, never negative and not zero everywhere; this shape "
                f"runs from {heights.min():g} to {heights.max():g}."
            )
        heights = heights / heights.max()
        mass = np.append(0, np.cumsum(heights * np.diff(edges)))
        density = heights / mass[-1]

        def pdf(x: Floats) -> Floats:
            step = np.searchsorted(edges[1:-1], x, side="right")
            return np.where((edges[0] <= x) & (x <= edges[-1]), density[step], 0)

        proposal = Proposal(pdf, lambda u: np.interp(u, mass / mass[-1], edges))
        switches = np.flatnonzero(np.diff(heights > 0, prepend=False, append=False))
        proposal._support = [(a, b) for a, b in edges[switches].reshape(-1, 2).tolist()]
        return proposal

    @staticmethod
    def mixture(parts: Sequence[Any], shares: ArrayLike) -> Proposal:
        """A mixture of densities, q(x) = Σ αₖ qₖ(x) (lesson 06b).

        Parameters
        ----------
        parts : list of Proposal or SciPy distribution
            The densities qₖ.
        shares : array_like
            Positive numbers, in proportion to the chance αₖ of drawing from each.

        Returns
        -------
        Proposal
            The mixture.

        Examples
        --------
        A uniform part guards against a proposal whose tails are too thin:

        >>> q = mc.Proposal.mixture([stats.norm(0, 0.5), stats.uniform(-5, 10)], [0.8, 0.2])
        >>> mc.importance(lambda x: np.exp(-(x**2)), (-5, 5), 10_000, proposal=q, rng=1)
        1.7715 ± 0.0089
        """
        parts, shares = [as_proposal(part) for part in parts], np.array(shares, dtype=float)
        if not parts or shares.shape != (len(parts),) or not np.all(shares > 0):
            raise ValueError(f"A mixture of {len(parts)} parts needs as many positive shares.")
        shares = shares / shares.sum()
        starts = np.cumsum(shares) - shares

        def pdf(x: Floats) -> Floats:
            density = np.zeros(x.shape)
            for part, share in zip(parts, shares, strict=True):
                within = (part._support[0][0] <= x) & (x <= part._support[-1][1])
                density[within] += share * part.pdf(x[within])
            return density

        def ppf(u: Floats) -> Floats:  # where u falls picks the part, so it is not monotone
            x, chosen = np.empty(u.shape), np.searchsorted(starts[1:], u, side="right")
            for i, part in enumerate(parts):
                x[chosen == i] = part.ppf(open_unit((u[chosen == i] - starts[i]) / shares[i]))
            return x

        proposal = Proposal(pdf, ppf)
        proposal._support = sorted(piece for part in parts for piece in part._support)
        return proposal

    @cached_property
    def _support(self) -> list[tuple[float, float]]:
        """The intervals that draws can fall in. Finding them also checks pdf against ppf."""
        self._check_pdf_against_ppf()
        low, high = sorted([self._end(0.0), self._end(1.0)])
        start, stop = sorted(self.ppf([0.001, 0.999]))
        x = np.linspace(start, stop, 2000)
        switches = np.flatnonzero(np.diff(self.pdf(x) == 0, prepend=False, append=False))
        switches[1::2] -= 1  # now the first and the last of each run of zeros
        ends = [low, *x[switches].tolist(), high]
        return list(zip(ends[::2], ends[1::2], strict=True))

    def _end(self, u: float) -> float:
        near, nearer = self.ppf([abs(u - 1e-8), abs(u - 1e-15)])
        try:
            return float(self.ppf([u])[0])
        except (ValueError, ArithmeticError):
            return float(np.copysign(np.inf, nearer - near))

    def _check_pdf_against_ppf(self) -> None:
        """Between the images of two values of u, the pdf must hold their difference."""
        u = np.linspace(0.001, 0.999, 500)
        x = self.ppf(u)
        nodes, weights = np.polynomial.legendre.leggauss(4)
        density = self.pdf(x[:-1, None] + np.diff(x)[:, None] * (nodes + 1) / 2)
        ratio = density @ weights / 2 * np.abs(np.diff(x)) / np.diff(u)
        total = np.median(ratio)
        drift = (ratio / (total or 1) - 1) * np.diff(u)
        drift[np.argsort(np.abs(drift))[-5:]] = 0  # a few steps may straddle a jump in the pdf
        if total <= 0 or np.ptp(drift.cumsum()) > 0.001:
            raise ValueError(
                "The proposal's pdf does not match its ppf: the points that ppf draws follow "
                "another density. ppf must be the inverse of the integral of pdf (lesson 06)."
            )
        if abs(total - 1) > 0.001:
            raise ValueError(f"The pdf is not normalised: it integrates to {total:.4g}, not 1.")


def as_proposal(candidate: Any) -> Proposal:
    if isinstance(candidate, Proposal):
        return candidate
    ppf = getattr(candidate, "ppf", None) or getattr(candidate, "icdf", None)
    if ppf is None or not hasattr(candidate, "pdf"):
        raise TypeError(
            "A proposal is a continuous SciPy distribution such as scipy.stats.norm(0, 1), an "
            "mc.Proposal(pdf, ppf), an mc.Proposal.from_shape(g, (a, b)), or a list of these "
            f"with one per axis; got {type(candidate).__name__}. A multivariate_normal or "
            "multivariate_t works too, but not within a list or a mixture."
        )
    if hasattr(candidate, "_hbins") and hasattr(candidate, "_hpdf"):  # an rv_histogram
        return Proposal.from_table(candidate._hbins, candidate._hpdf[1:-1])  # shows empty bins
    proposal = Proposal(candidate.pdf, ppf)
    if hasattr(candidate, "support"):  # SciPy's own pdf and ppf need no checking
        low, high = candidate.support()
        if np.ndim(low) or not low < high:
            raise ValueError("The proposal's parameters must be valid single numbers.")
        proposal._support = [(float(low), float(high))]
    return proposal


class ProductProposal:
    """For all the axes of a domain at once: a proposal for each, or one that serves every axis."""

    def __init__(self, proposal: Any, dim: int) -> None:
        parts = proposal if isinstance(proposal, list | tuple) else [as_proposal(proposal)] * dim
        if len(parts) != dim:
            raise ValueError(f"Give one proposal per axis: {dim} of them, not {len(parts)}.")
        self.axes = [as_proposal(part) for part in parts]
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
        self._df, self._pdf = getattr(distribution, "df", None), distribution.pdf
        is_normal = self._df is None
        self._centre = (distribution.mean if is_normal else distribution.loc)[:, None]
        try:
            self._factor = np.linalg.cholesky(distribution.cov if is_normal else distribution.shape)
        except np.linalg.LinAlgError:
            raise ValueError("The proposal's covariance is singular: it has no density.") from None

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
