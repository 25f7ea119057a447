"""Rejection sampling: keep the draws from an envelope that fall under a density (lesson 06)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from mclab import core
from mclab.core import Floats, Function, Seed, point_text
from mclab.core.inputs import check_storage
from mclab.core.proposals import as_joint_proposal, is_correlated

LOWEST_ACCEPTANCE = 1e-6  # under this, even a small sample would seem to hang


@dataclass(frozen=True)
class RejectionSample:
    points: Floats  # shape (n,), or (d, n) for a joint proposal
    acceptance: float


@core.entry_point
def rejection_sample(
    density: Function, n: float, *, proposal: Any, bound: float, rng: Seed = None
) -> RejectionSample:
    """Draw n points from a density p, by thinning the draws from a proposal q (lesson 06).

    With a uniform u for each draw x::

        keep x if u < p(x) / (bound q(x))

    Parameters
    ----------
    density : callable
        p, which need not be normalised: ``density(x)``, where x has shape (n,) on a line and (d, n)
        in d dimensions, or ``density(x, y, …)``.
    n : int
        The number of points to keep.
    proposal : SciPy distribution, Proposal, or a list with one for each axis
        q. ``stats.multivariate_normal`` and ``stats.multivariate_t`` serve all the axes at once.
    bound : float
        A number for which p ≤ bound × q everywhere. A draw that shows otherwise is an error.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    args : tuple, optional
        Parameters to pass after the point, as in ``density(x, *args)``.

    Returns
    -------
    RejectionSample
        It has ``.points``, of shape (n,) or (d, n), and ``.acceptance``, the fraction kept.

    References
    ----------
    von Neumann (1951), "Various techniques used in connection with random digits".

    Examples
    --------
    >>> sample = mc.rejection_sample(np.sin, 1000, proposal=stats.uniform(0, 3), bound=3, rng=1)
    >>> sample.points.shape, round(sample.acceptance, 2)
    ((1000,), 0.66)
    """
    n, rng = core.as_count(n, "n"), core.as_generator(rng)
    bound = core.as_number(bound, "bound", positive=True)
    is_list = isinstance(proposal, list | tuple)
    dim = len(proposal) if is_list else proposal.dim if is_correlated(proposal) else 1
    check_storage(n * core.as_count(dim, "The number of proposals"), "The sample")
    q, p = as_joint_proposal(proposal, dim), core.Integrand(density, dim, "density")
    size = min(core.block_size(dim), max(1024, 2 * n))

    points, accepted, tried = np.empty((dim, n)), 0, 0
    while accepted < n:
        x, q_of_x = q.draw(rng.random((dim, size)))
        chance = p(x.copy()) / (bound * q_of_x)
        _check_envelope(chance, x, bound)
        kept = x[:, rng.random(size) < chance]
        points[:, accepted : accepted + kept.shape[1]] = kept[:, : n - accepted]
        accepted, tried = accepted + kept.shape[1], tried + size
        if accepted + 5 < LOWEST_ACCEPTANCE * tried:
            cure = "Choose a proposal closer to the density, and the least bound that covers it."
            if p.underflows and not chance.any():
                cure = "The density underflows. Rescale it: exp(log p - c), with c near max log p."
            raise ValueError(f"Only {accepted} of {tried:,} draws were accepted. {cure}")
    is_joint = is_list or is_correlated(proposal)
    return RejectionSample(points if is_joint else points[0], accepted / tried)


def _check_envelope(chance: Floats, x: Floats, bound: float) -> None:
    if chance.min() < 0:
        raise ValueError(f"density is negative at x = {point_text(x[:, chance.argmin()])}.")
    if chance.max() > 1 + 1e-9:
        raise ValueError(
            f"density rises above the envelope at x = {point_text(x[:, chance.argmax()])}: "
            f"bound is {bound:.6g} but must be at least {bound * chance.max():.6g}."
        )
