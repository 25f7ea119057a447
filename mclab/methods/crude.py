"""Crude Monte Carlo: volume × the average of f at random points (lesson 02)."""

from __future__ import annotations

from mclab import core
from mclab.core import Domain, Estimate, Function, Generator, Seed, Workers


@core.entry_point
def crude(
    f: Function, domain: Domain, n: float, *, rng: Seed = None, workers: Workers = 1
) -> Estimate:
    """Integrate f by averaging it at n independent, uniform points (lesson 02).

    With V the domain's volume, and s the standard deviation of the values::

        I ≈ V (1/n) Σ f(xᵢ)  ±  V s / √n

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of points. A float such as 1e6 will do.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The integral, with its standard error.

    Examples
    --------
    >>> mc.crude(np.cos, (0, np.pi / 2), 10_000, rng=1)
    1.0056 ± 0.0048
    >>> mc.crude(lambda x, y, k: (x * y) ** k, [(0, 1), (0, 1)], 1e5, args=(2,), rng=1)
    0.11046 ± 0.00053
    """
    n = core.as_count(n, "n", least=2)
    cube = core.CubeIntegrand(f, domain)  # cube(u) is f at the point of the domain that u maps to

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        u = stream.random((cube.dim, size))  # uniform points in the unit cube
        return core.Tally.of(cube(u))  # running sums of the values f(xᵢ)

    values = core.sample(block, n, cube.dim, rng, workers)  # all n, a block at a time
    core.check_sample(values, cube.volume, cube.advice)
    integral = cube.volume * values.average  # V (1/n) Σ f(xᵢ)
    error = abs(cube.volume) * values.standard_error  # V s / √n
    return Estimate(integral, error, n, values.dof)
