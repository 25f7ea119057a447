"""Quasi-Monte Carlo: points that fill the cube evenly, scrambled for an error bar (lesson 12)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Generator, Seed, Workers

MAX_HALTON_DIM = 1000  # its scrambling tables grow as the square of the dimension


@core.entry_point
def quasi(
    f: Function,
    domain: Domain,
    n: float,
    *,
    sequence: str = "sobol",
    replicates: int | None = None,
    proposal: Any = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Integrate f with evenly spread points, scrambled at random several times (lesson 12).

    Each of R scramblings of m points gives a result Iᵣ. With V the domain's volume, and s the
    standard deviation of those results::

        Iᵣ = V (1/m) Σ f(xᵣᵢ),   I ≈ (1/R) Σ Iᵣ  ±  s / √R

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The budget of points. Sobol' points are balanced only in powers of two, so m is the largest
        that fits, and the result's ``.n`` says how many points were used.
    sequence : {"sobol", "halton"}, default "sobol"
        Which points. Halton's are much slower to make.
    replicates : int, optional
        R. By default it is 16, or up to 31 to use more of the budget.
    proposal : SciPy distribution, Proposal, or a list of these, optional
        Send the points through this density q and average f / q, as `importance` does.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        With so few scramblings, use its ``.interval()`` rather than ±2 errors.

    References
    ----------
    Sobol' (1967), "On the distribution of points in a cube and the approximate evaluation of
    integrals". Halton (1960), "On the efficiency of certain quasi-random sequences of points in
    evaluating multi-dimensional integrals". Both come from ``scipy.stats.qmc``.

    Examples
    --------
    >>> mc.quasi(lambda x, y: np.exp(x * y), [(0, 1), (0, 1)], 2**14, rng=1)
    1.3178943 ± 0.0000035
    """
    from scipy.stats import qmc  # here, or its loading would pass for a long run and get a bar

    n = core.as_count(n, "n", least=2)
    sequence = core.as_choice(sequence, "sequence", ["sobol", "halton"])
    count = core.as_replicates(replicates, n)
    cube, m = core.CubeIntegrand(f, domain, proposal), n // count
    if sequence == "halton":
        core.as_count(cube.dim, "The dimension of a Halton sequence", most=MAX_HALTON_DIM)
    else:
        m = core.power_of_two_within(m)
        count = n // m if replicates is None else count

    def scrambling(stream: Generator) -> Iterator[Floats]:
        """The first m points of the sequence, with their digits scrambled afresh."""
        if sequence == "sobol":
            return core.sobol_points(cube.dim, m, stream)
        halton = qmc.Halton(cube.dim, rng=stream)
        pieces = core.blocks(0, m, core.block_size(cube.dim))
        return (np.ascontiguousarray(halton.random(size).T) for _, size in pieces)

    values = core.sample_replicates(cube, scrambling, count, m, rng, workers)  # R groups of m
    return core.from_replicates(values, cube.volume, cube.advice)  # (1/R) Σ Iᵣ ± s / √R
