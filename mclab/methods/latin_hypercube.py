"""Latin hypercube sampling: one point in every row and column of a grid (lesson 10)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Generator, Ints, Seed, Workers
from mclab.core.inputs import check_storage
from mclab.core.sampling import COMFORTABLE


@core.entry_point
def latin_hypercube(
    f: Function,
    domain: Domain,
    n: float,
    *,
    replicates: int | None = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Integrate f with points that are stratified along every axis at once (lesson 10).

    Each axis is cut into m slices. With a random order πⱼ of them for each axis j, and uniform U,
    the m points of one hypercube are::

        uᵢⱼ = (πⱼ(i) + Uᵢⱼ) / m

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The budget of points. Each hypercube gets m = n // replicates.
    replicates : int, optional
        The number of independent hypercubes: 16, or more if that keeps each small in memory.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The mean of the hypercubes' results, with an error from their scatter.

    References
    ----------
    McKay, Beckman and Conover (1979), "A comparison of three methods for selecting values of input
    variables in the analysis of output from a computer code".

    Examples
    --------
    >>> mc.latin_hypercube(lambda x: np.exp(x.mean(axis=0)), [(0, 1)] * 10, 10_000, rng=1)
    1.65562 ± 0.00012
    """
    n = core.as_count(n, "n", least=2)
    cube = core.CubeIntegrand(f, domain)
    replicates = core.as_replicates(replicates, n, stored=n * cube.dim)
    m = n // replicates
    check_storage(m * cube.dim, "Each hypercube (n / replicates points)")
    index_type = np.intp if m * cube.dim <= COMFORTABLE else np.int32  # quicker, or smaller

    def hypercube(stream: Generator) -> Iterator[Floats]:
        slices: Ints = np.tile(np.arange(m, dtype=index_type), (cube.dim, 1))
        stream.permuted(slices, axis=1, out=slices)  # each axis in an order of its own
        for start, size in core.blocks(0, m, core.block_size(cube.dim)):
            yield (slices[:, start : start + size] + stream.random((cube.dim, size))) / m

    values = core.sample_replicates(cube, hypercube, replicates, m, rng, workers)
    return core.from_replicates(values, cube.volume, cube.advice)  # R means: their mean ± s / √R
