"""Stratified sampling: cut the unit cube into equal cells, and sample each apart (lesson 05)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Generator, Ints, Seed, Workers
from mclab.core.allocation import allocate, as_grid, as_shares, pilot_size


@dataclass(frozen=True, repr=False, kw_only=True)
class StratifiedEstimate(Estimate):
    counts: Ints = field(compare=False)
    values: Floats = field(compare=False)
    errors: Floats = field(compare=False)


@core.entry_point
def stratified(
    f: Function,
    domain: Domain,
    n: float,
    *,
    strata: int | Sequence[int] = 5,
    allocation: str | ArrayLike = "proportional",
    proposal: Any = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> StratifiedEstimate:
    """Integrate f by cutting the domain into equal strata, and sampling each apart (lesson 05).

    Stratum j has volume Vⱼ and gets nⱼ points, whose values have mean mⱼ and standard deviation
    sⱼ::

        I ≈ Σ Vⱼ mⱼ  ±  √(Σ Vⱼ² sⱼ² / nⱼ)

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of points, at least two for each stratum.
    strata : int or tuple of int, default 5
        The number of strata along every axis, or along each.
    allocation : {"proportional", "neyman"} or array_like, default "proportional"
        How to share out the points: equally, in proportion to sⱼ, or by a given share for each
        stratum. Neyman's sⱼ come from a pilot, which counts towards n but is left out of the
        estimate, so as not to bias it. Under 16 points per stratum, it shares equally.
    proposal : SciPy distribution, Proposal, or a list of these, optional
        Average f / q as `importance` does, in strata that are equally likely under this density q.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        It also has ``.counts``, ``.values`` and ``.errors``: each stratum's points, integral and
        error, in arrays shaped like the grid.

    References
    ----------
    Neyman (1934), "On the two different aspects of the representative method".

    Examples
    --------
    >>> result = mc.stratified(np.cos, (0, np.pi / 2), 1000, strata=4, allocation="neyman", rng=1)
    >>> result, result.counts.tolist()
    (1.0014 ± 0.0038, [92, 196, 269, 323])
    """
    n, rng = core.as_count(n, "n", least=2), core.as_generator(rng)
    cube = core.CubeIntegrand(f, domain, proposal)
    grid = as_grid(strata, cube.dim, n)
    cells = math.prod(grid)

    def sample_strata(counts: Ints) -> core.Tally:
        ends = counts.cumsum()  # the points are numbered stratum by stratum

        def block(stream: Generator, start: int, size: int) -> core.Tally:
            first, last = np.searchsorted(ends, [start, start + size - 1], side="right")
            here = np.diff(np.minimum(ends[first : last + 1], start + size), prepend=start)
            u, cell = stream.random((cube.dim, size)), np.arange(first, last + 1)
            for axis in reversed(np.flatnonzero(np.array(grid) > 1)):
                cell, j = np.divmod(cell, grid[axis])
                u[axis] = (np.repeat(j, here) + u[axis]) / grid[axis]  # (j + U) / k, in stratum j
            return core.Tally.of(cube(u), group=int(first), counts=here)

        return core.sample(block, int(ends[-1]), cube.dim, rng, workers)

    shares, pilot = np.ones(cells), 0
    if not isinstance(allocation, str):
        shares = as_shares(allocation, grid)
    elif core.as_choice(allocation, "allocation", ["proportional", "neyman"]) == "neyman":
        pilot = pilot_size(n, cells)
    if pilot:  # nⱼ ∝ sⱼ, with a tenth spread evenly in case the pilot errs
        s = np.sqrt(sample_strata(np.full(cells, pilot)).variance)
        shares = 0.9 * s + 0.1 * (s.mean() or 1.0)

    tally = sample_strata(allocate(n - pilot * cells, shares))
    total = core.from_points(tally, cube.volume, n, cube.advice)  # Σ values ± √(Σ errors²), from:
    counts, variances = tally.count.reshape(grid), tally.variance.reshape(grid)
    values = tally.mean.reshape(grid) / cells * tally.unit * cube.volume  # Vⱼ mⱼ
    errors = np.sqrt(variances / counts) / cells * tally.unit * abs(cube.volume)  # Vⱼ sⱼ / √nⱼ
    counts.flags.writeable = values.flags.writeable = errors.flags.writeable = False
    return StratifiedEstimate(
        total.value, total.error, n, total.dof, counts=counts, values=values, errors=errors
    )
