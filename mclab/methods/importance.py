"""Importance sampling: draw x from a density q, and average f(x) / q(x) (lesson 06)."""

from __future__ import annotations

from typing import Any

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Function, Generator, Seed, Workers


@core.entry_point
def importance(
    f: Function, domain: Domain, n: float, *, proposal: Any, rng: Seed = None, workers: Workers = 1
) -> Estimate:
    """Integrate f with n points drawn from a density q, the proposal (lesson 06).

    The error is small if q is nearly proportional to ``|f|``::

        I ≈ (1/n) Σ f(xᵢ) / q(xᵢ),   xᵢ ~ q

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of points. Those that fall outside the domain count as 0.
    proposal : SciPy distribution, Proposal, or a list of these
        The density q, such as ``stats.norm(0, 2)``. A list has one for each axis, and a single one
        serves every axis. ``stats.multivariate_normal`` and ``stats.multivariate_t`` serve all the
        axes at once. A proposal that misses part of the domain warns.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The integral, with the standard error of the ratios f / q.

    Examples
    --------
    The chance that a normal variable exceeds 4, which is 0.0000317:

    >>> mc.importance(stats.norm.pdf, (4, np.inf), 10_000, proposal=stats.expon(4, 0.25), rng=1)
    (3.1688 ± 0.0032)e-05
    """
    n = core.as_count(n, "n", least=2)
    if proposal is None:
        raise TypeError("importance needs a proposal; without one, use crude.")
    cube = core.CubeIntegrand(f, domain, proposal)

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        x, q_of_x = cube.proposal.draw(stream.random((cube.dim, size)))  # x ~ q
        f_of_x = cube.at(x, inside=cube.domain.contains(x) & (q_of_x < np.inf))
        with np.errstate(over="ignore"):
            return core.Tally.of(f_of_x / q_of_x)

    ratios = core.sample(block, n, cube.dim, rng, workers)
    return core.from_points(ratios, cube.volume, n, cube.advice)  # their mean ± s / √n
