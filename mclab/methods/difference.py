"""Common random numbers: compare two integrands at the same points (lesson 09)."""

from numpy.random import Generator

from mclab.cube import CubeIntegrand
from mclab.domains import Domain
from mclab.error_bars import from_points
from mclab.estimate import Estimate
from mclab.inputs import Seed, as_count
from mclab.integrand import Function
from mclab.sampling import sample
from mclab.tally import Tally
from mclab.workers import Workers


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
    """The integral of f - g, from n // 2 evaluations of each: at the same points if `common`."""
    pairs = as_count(n, "n", least=4) // 2
    if common not in (True, False):
        raise TypeError(f"common must be True or False, not {common!r}.")
    first, second = CubeIntegrand(f, domain), CubeIntegrand(g, domain, name="g")

    def block(stream: Generator, start: int, size: int) -> Tally:
        u = stream.random((first.dim, size))
        v = u.copy() if common else stream.random(u.shape)
        f_values, g_values = first(u), second(v)
        gaps = f_values - g_values
        # Equal gaps are judged as a constant integrand is: exact, or if 0, as nothing hit.
        return Tally.of(gaps, terms=[f_values, g_values] if gaps.min() < gaps.max() else [])

    tally = sample(block, pairs, first.dim, rng, workers)
    return from_points(tally, first.volume, 2 * pairs, can_be_exact=True)
