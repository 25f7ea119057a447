"""VEGAS: importance sampling with a proposal that is learnt from pilot runs (lesson 14b)."""

from __future__ import annotations

from mclab import core
from mclab.core import Domain, Estimate, Function, Generator, Seed, Workers
from mclab.methods.adaptive.map_learning import MOST_ROUNDS, learn_map, round_size, with_lost_peaks
from mclab.methods.adaptive.pilot import Round, missed_mass, warn_of_missed_mass
from mclab.methods.adaptive.vegas_map import VegasMap

ADVICE = "A separable map cannot follow a tilted peak, or several: use mc.integrate"


@core.entry_point
def vegas(
    f: Function, domain: Domain, n: float, *, rng: Seed = None, workers: Workers = 1
) -> Estimate:
    """Integrate f by importance sampling, with a proposal that is learnt from f (lesson 14b).

    The proposal is a product of one step function for each axis. Pilot rounds move the steps until
    each holds an equal share of ``|f|``. Then the m points that are left give::

        I ≈ (1/m) Σ f(xᵢ) / q(xᵢ),   xᵢ ~ q(x) = q₁(x₁) q₂(x₂) …

    A product cannot follow a tilted peak, or several peaks. `integrate` can.

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The budget of points. The pilot takes up to a half, and is left out of the estimate because
        it shaped the proposal. Under 1,024 there is no pilot, and the points are uniform.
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

    References
    ----------
    Lepage (1978), "A new algorithm for adaptive multidimensional integration".

    Examples
    --------
    A peak in four dimensions, whose integral is 0.000987:

    >>> peak = lambda x: np.exp(-100 * np.sum((x - 0.5) ** 2, axis=0))
    >>> mc.vegas(peak, [(0, 1)] * 4, 2**16, rng=1)
    0.0009873 ± 0.0000013
    """
    n, rng = core.as_count(n, "n", least=2), core.as_generator(rng)
    cube = core.CubeIntegrand(f, domain)
    rounds, q = list[Round](), VegasMap.uniform(cube.dim)
    if size := round_size(n, cube.dim):
        # Each round samples from q, and then narrows q's steps where |f| / q was large.
        rounds, q = learn_map(cube, size, MOST_ROUNDS, rng)
        q = with_lost_peaks(q, rounds)

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        x, one_over_q = q.place(stream.random((cube.dim, size)))  # x ~ q
        f_of_x = cube(x)
        ratios = core.Tally.of(f_of_x * one_over_q)
        return ratios.with_sources(f_of_x * one_over_q.min())  # to show a singularity that q hides

    ratios = core.sample(block, n - size * len(rounds), cube.dim, rng, workers)
    result = core.from_points(ratios, cube.volume, n, cube.advice)  # their mean ± s / √m
    missed = missed_mass(rounds, q, ratios.largest) * abs(cube.volume)
    warn_of_missed_mass(missed, result.error, ADVICE)
    return result
