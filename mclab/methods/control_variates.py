"""Control variates: sample f - βg, and add back β times the known integral of g (lesson 07)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Generator, Seed, Workers

# The control is sampled to check its integral. A true one is never six errors out by chance.
CHECK_POINTS, CHECK_ERRORS = 4096, 6


@dataclass(frozen=True, repr=False, kw_only=True)
class ControlEstimate(Estimate):
    beta: float


@core.entry_point
def control_variates(
    f: Function,
    domain: Domain,
    n: float,
    *,
    control: Function,
    control_integral: float,
    beta: float | None = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> ControlEstimate:
    """Integrate f with the help of a similar function g, whose integral G is known (lesson 07).

    Only the difference is sampled. With V the domain's volume::

        I ≈ V (1/n) Σ [f(xᵢ) - β g(xᵢ)] + β G,   best with β = Cov(f, g) / Var(g)

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int
        The number of points, the pilot's included.
    control : callable
        g, written like f. It is not given `args`.
    control_integral : float
        G: the integral of g over the domain, not its mean. It warns if sampling contradicts it.
    beta : float, optional
        β. By default it is fitted on a pilot of about 2√n points. They are then set aside, because
        a β that depends on the points that it multiplies would bias the result.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The integral, with the standard error of f - βg. It also has ``.beta``.

    Examples
    --------
    >>> result = mc.control_variates(
    ...     np.exp, (0, 1), 10_000, control=lambda x: x, control_integral=0.5, rng=1
    ... )
    >>> result, round(result.beta, 1)
    (1.71840 ± 0.00063, 1.7)
    """
    n, rng = core.as_count(n, "n", least=8 if beta is None else 2), core.as_generator(rng)
    known = core.as_number(control_integral, "control_integral")
    cube, g = core.CubeIntegrand(f, domain), core.CubeIntegrand(control, domain, name="control")
    _check_known_integral(g, known, rng)
    pilot = 0
    if beta is None:
        pilot = min(n // 2, 2 * math.isqrt(n), core.block_size(cube.dim))
        u = rng.random((cube.dim, pilot))
        beta = _slope(cube(u.copy()), g(u))  # Cov(f, g) / Var(g)
    beta = core.as_number(beta, "beta")

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        u = stream.random((cube.dim, size))
        f_of_x, beta_g = cube(u.copy()), beta * g(u)
        return core.Tally.of(f_of_x - beta_g, terms=[f_of_x]).with_sources(f_of_x, beta_g)

    differences = core.sample(block, n - pilot, cube.dim, rng, workers)
    rest = core.from_points(differences, cube.volume, n, cube.advice, can_be_exact=True)
    return ControlEstimate(rest.value + beta * known, rest.error, n, rest.dof, beta=beta)


def _slope(f: Floats, g: Floats) -> float:
    f_scale, g_scale = np.abs(f).max(), np.abs(g).max()
    if f.min() == f.max() or np.ptp(g / (g_scale or 1)) < 1e-14:
        return 0.0
    covariance = np.cov(f / f_scale, g / g_scale)  # scaled, so that squares stay finite
    return float(covariance[0, 1] / covariance[1, 1] * f_scale / g_scale)


def _check_known_integral(g: core.CubeIntegrand, known: float, rng: Generator) -> None:
    """A wrong control_integral shifts the result and leaves no trace in its error bar."""

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        return core.Tally.of(g(stream.random((g.dim, size))))

    values = core.sample(block, CHECK_POINTS, g.dim, rng, 1)
    with core.collected_doubts() as doubts:
        check = core.from_points(values, g.volume, CHECK_POINTS, g.advice)
    if not doubts and abs(check.value - known) > CHECK_ERRORS * check.error + 1e-9 * abs(known):
        core.warn(
            f"control_integral is {known:.6g}, but sampling the control gives {check}. It must be "
            "the control's integral over this domain, not its mean; any mistake in it goes "
            "straight into the result (lesson 07)."
        )
