"""Antithetic variates: pair each point with its mirror image, so errors cancel (lesson 08)."""

from __future__ import annotations

from mclab import core
from mclab.core import Domain, Estimate, Function, Generator, Seed, Workers


@core.entry_point
def antithetic(
    f: Function, domain: Domain, n: float, *, rng: Seed = None, workers: Workers = 1
) -> Estimate:
    """Integrate f with pairs of points that mirror each other (lesson 08).

    It gains most where f only rises or only falls. On (a, b), with m = n // 2 pairs::

        I ≈ (b - a) (1/m) Σ [f(xᵢ) + f(a + b - xᵢ)] / 2

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of evaluations of f, two for each pair.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The two halves of a pair are not independent, so the error comes from the pairs' means.

    References
    ----------
    Hammersley and Morton (1956), "A new Monte Carlo technique: antithetic variates".

    Examples
    --------
    >>> mc.antithetic(np.exp, (0, 1), 10_000, rng=1)
    1.71901 ± 0.00089
    """
    pairs = core.as_count(n, "n", least=4) // 2
    cube = core.CubeIntegrand(f, domain)  # cube(u) is f at the point of the domain that u maps to

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        u = stream.random((cube.dim, size))
        mirrored, value = cube(1 - u), cube(u)
        return core.Tally.of(value / 2 + mirrored / 2, terms=[value, mirrored])

    means = core.sample(block, pairs, cube.dim, rng, workers)
    return core.from_points(means, cube.volume, 2 * pairs, cube.advice, can_be_exact=True)
