"""The draws of Markov chains, and averages whose errors allow for their memory (lesson 13b)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mclab.core import Estimate, Floats, Function, Tally, block_size, warn
from mclab.core.diagnostics import doubt
from mclab.core.spot_checks import restarting
from mclab.methods.chains import diagnostics
from mclab.methods.chains.diagnostics import HIGHEST_R_HAT, LOWEST_ESS
from mclab.methods.chains.states import StateFunction

BATCHES = 16


@dataclass(frozen=True, repr=False, eq=False)
class Chains:
    """The draws of several Markov chains, with their diagnostics (lesson 13b).

    `metropolis` returns one. Use the draws only if, in every coordinate::

        r_hat < 1.01,  ess_bulk ≥ 400,  ess_tail ≥ 400

    Attributes
    ----------
    draws : ndarray, shape (chains, n, d)
        The points visited, without the warm-up.
    acceptance : float
        The fraction of proposals that were accepted.

    Examples
    --------
    >>> chains = mc.metropolis(lambda x: -(x**2) / 2, 0, 2000, rng=0)
    >>> chains.r_hat < 1.01, chains.ess_bulk > 400, chains.ess_tail > 400
    (array([ True]), array([ True]), array([ True]))
    """

    draws: Floats
    acceptance: float
    _remedy: str = field(default="Run the chains for longer", init=False)

    @cached_property
    def ess(self) -> Floats:
        """For each coordinate, how many independent draws would give its mean as precisely."""
        return self._for_each_axis(diagnostics.effective_sample_size)

    @cached_property
    def ess_bulk(self) -> Floats:
        """For each coordinate, the bulk effective sample size: see `mclab.markov.bulk_ess`."""
        return self._for_each_axis(diagnostics.bulk_ess)

    @cached_property
    def ess_tail(self) -> Floats:
        """For each coordinate, the tail effective sample size: see `mclab.markov.tail_ess`."""
        return self._for_each_axis(diagnostics.tail_ess)

    @cached_property
    def r_hat(self) -> Floats:
        """For each coordinate, the rank-normalised and folded R̂: see `mclab.markov.r_hat`."""
        return self._for_each_axis(diagnostics.r_hat)

    def mean(self, f: Function | None = None) -> Estimate:
        """Average f over the draws, with an error from batch means (lesson 13b).

        Long batches are nearly independent, although neighbouring draws are not. So the chains
        are cut into B ≥ 16 batches, and::

            error = (standard deviation of the batch means) / √B

        Parameters
        ----------
        f : callable, optional
            ``f(x)`` with x of shape (d, n), or ``f(x, y, …)``. In one dimension x has shape (n,),
            and f may be left out to average x itself.

        Returns
        -------
        Estimate
            With B − 1 degrees of freedom. It warns if the chains, or f's values, mix badly.

        Examples
        --------
        >>> chains = mc.metropolis(lambda x: -(x**2) / 2, 0, 2000, rng=0)
        >>> low, high = chains.mean(lambda x: x**2).interval(0.999)
        >>> low < 1 < high
        True
        """
        chains, n, dim = self.draws.shape
        if f is None and dim > 1:
            raise TypeError("Say what to average in several dimensions, such as lambda x: x[0].")
        values = restarting(lambda: self._values(np.positive if f is None else f))
        tally = Tally.of(values)
        scaled = values.reshape(chains, n) / tally.unit - tally.mean[0]
        batches = np.array_split(scaled, min(n, math.ceil(BATCHES / chains)), axis=1)
        means = np.concatenate([batch.mean(axis=1) for batch in batches])
        error = float(means.std(ddof=1) / math.sqrt(len(means))) * tally.unit

        if reason := self._doubt() or self._doubt_about_values(scaled, tally):
            warn(reason)
        if self.acceptance == 0:
            error = math.inf
        return Estimate(float(tally.mean[0]) * tally.unit, error, chains * n, len(means) - 1)

    def to_dict(self, names: Sequence[str] | None = None) -> dict[str, Floats]:
        """Give the draws in the form that ArviZ takes (lesson 13b).

        For example, ``arviz.summary(arviz.convert_to_dataset(chains.to_dict(["a", "b"])))``.

        Parameters
        ----------
        names : sequence of str, optional
            A name for each coordinate: by default x0, x1, ….

        Returns
        -------
        dict of str to ndarray
            The draws of each coordinate, with shape (chains, n).

        Examples
        --------
        >>> mc.Chains(np.zeros((4, 100, 2)), 0).to_dict(["a", "b"])["b"].shape
        (4, 100)
        """
        dim = self.draws.shape[2]
        names = [f"x{axis}" for axis in range(dim)] if names is None else names
        names = [names] if isinstance(names, str) else names
        if not len(names) == len(set(names)) == dim:
            raise ValueError(f"names needs {dim} different name(s), one for each coordinate.")
        return dict(zip(names, np.moveaxis(self.draws, 2, 0), strict=True))

    def _for_each_axis(self, diagnostic: Callable[[Floats], float]) -> Floats:
        return np.array([diagnostic(axis) for axis in np.moveaxis(self.draws, 2, 0)])

    def _values(self, f: Function) -> Floats:
        x = self.draws.reshape(-1, self.draws.shape[2]).T
        dim, count = x.shape
        integrand = StateFunction(f, dim)
        integrand.probe(x[:, :: max(1, count // 4)].astype(float))
        pieces = np.array_split(x, math.ceil(count / block_size(dim)), axis=1)
        return np.concatenate([integrand(piece.astype(float)) for piece in pieces])

    def _diagnose(self, remedy: str) -> None:
        """Warn of any doubt, now and in `mean`, with what the caller can do about it."""
        object.__setattr__(self, "_remedy", remedy)
        if reason := self._doubt():
            warn(reason)

    def _doubt(self) -> str | None:
        if frozen := int(np.sum(np.all(self.draws == self.draws[:, :1], axis=(1, 2)))):
            return (
                f"{frozen} of {len(self.draws)} chains never moved, so they say nothing about the "
                f"density. {self._remedy} (lesson 13b)."
            )
        ess = min(self.ess_bulk.min(), self.ess_tail.min())
        return self._doubt_about_mixing(self.r_hat.max(), ess)

    def _doubt_about_values(self, values: Floats, tally: Tally) -> str | None:
        """f can be skewed, and can mix more slowly than any coordinate does."""
        if doubt(tally):
            return (
                "A few of the draws, or none, decide this average, so its error bar is in doubt. "
                "Run the chains for longer, and see that f has a finite variance (lesson 03b)."
            )
        if values.min() == values.max():
            return None
        ess = diagnostics.effective_sample_size(values)
        return self._doubt_about_mixing(diagnostics.r_hat(values), ess)

    def _doubt_about_mixing(self, r_hat: float, ess: float) -> str | None:
        if r_hat > HIGHEST_R_HAT:
            return (
                f"The chains disagree (R̂ = {r_hat:.3f}, where it should be under {HIGHEST_R_HAT}): "
                f"they are too short, or stuck in different places. {self._remedy} (lesson 13b)."
            )
        if ess < LOWEST_ESS:
            return (
                f"The draws are worth only {math.floor(ess)} independent ones, and a sound error "
                f"bar needs {LOWEST_ESS}. {self._remedy} (lesson 13b)."
            )
        return None

    def __repr__(self) -> str:
        chains, n, dim = self.draws.shape
        return (
            f"{chains} chains of {n:,} draws in {dim}-D: {self.acceptance:.0%} accepted, "
            f"effective sample size {self.ess_bulk.min():,.0f} (bulk) and "
            f"{self.ess_tail.min():,.0f} (tail), R̂ = {self.r_hat.max():.3f}"
        )
