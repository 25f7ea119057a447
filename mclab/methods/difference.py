"""Common random numbers: compare two integrands at the same points (lesson 09)."""

from __future__ import annotations

from mclab import core
from mclab.core import Domain, Estimate, Function, Generator, Seed, Workers


@core.entry_point
def difference(
    f: Function,
    g: Function,
    domain: Domain,
    n: float,
    *,
    common: bool = True,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Integrate f - g, with the same random points for both (lesson 09).

    The noise that they share cancels. With V the domain's volume, and m = n // 2::

        ∫f - ∫g ≈ V (1/m) Σ [f(xᵢ) - g(xᵢ)]

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    g : callable
        What to subtract, written like f. It is given the same `args`.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of evaluations, half of f and half of g.
    common : bool, default True
        If False, g gets points of its own, for comparison.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The difference of the integrals, with the standard error of f - g.

    Examples
    --------
    >>> f, g = lambda x: np.exp(1.01 * x), np.exp
    >>> mc.difference(f, g, (0, 1), 10_000, rng=1)
    0.00996 ± 0.00011
    >>> mc.difference(f, g, (0, 1), 10_000, common=False, rng=1)
    0.010 ± 0.010
    """
    pairs = core.as_count(n, "n", least=4) // 2
    if common not in (True, False):
        raise TypeError(f"common must be True or False, not {common!r}.")
    first, second = core.CubeIntegrand(f, domain), core.CubeIntegrand(g, domain, name="g")

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        u = stream.random((first.dim, size))
        v = u.copy() if common else stream.random(u.shape)
        f_of_x, g_of_x = first(u), second(v)
        gaps = f_of_x - g_of_x
        # Equal gaps are judged as a constant integrand is: exact, or if 0, as nothing hit.
        terms = [f_of_x, g_of_x] if gaps.min() < gaps.max() else []
        return core.Tally.of(gaps, terms=terms).with_sources(f_of_x, g_of_x)

    differences = core.sample(block, pairs, first.dim, rng, workers)
    return core.from_points(differences, first.volume, 2 * pairs, first.advice, can_be_exact=True)
