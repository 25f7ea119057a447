"""Integrals whose values are known, for testing a method against the truth.

`CATALOGUE` holds the course's integrals by name, and `FAMILIES` names the kinds that `genz` makes.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from mclab.core.domains import Ball, Domain, Region
from mclab.core.inputs import MAX_DIM, Floats, Seed, as_count
from mclab.core.integrand import Function
from mclab.problems.genz_families import FAMILIES, draw_genz
from mclab.problems.tangled_families import draw_tangled

__all__ = ["CATALOGUE", "FAMILIES", "Problem", "ball", "genz"]


@dataclass(frozen=True)
class Problem:
    """An integral whose value is known, for testing a method (lesson 14).

    Parameters
    ----------
    title : str
        The integral, in words.
    f : callable
        The integrand, written as the integrators take it.
    domain : (a, b), list of (a, b), Ball or Region
        Where to integrate.
    exact : float
        The integral of f over the domain.
    f_max, f_min : float, optional
        Bounds on f, for `hit_or_miss`. f_max is None if f has no bound.

    Examples
    --------
    >>> problem = mc.problems.CATALOGUE["cosine"]
    >>> mc.crude(problem.f, problem.domain, 10_000, rng=1), problem.exact
    (1.0056 ± 0.0048, 1.0)
    """

    title: str
    f: Function
    domain: Domain
    exact: float
    f_max: float | None = None
    f_min: float = 0


def normal_density(x: Floats) -> Floats:
    return np.exp(-(x**2) / 2) / math.sqrt(2 * math.pi)


def ball(dim: int) -> Problem:
    """The volume of the unit ball, as the integral of 1 or 0 over the cube around it (lesson 04).

    The exact value is::

        π^(d/2) / Γ(d/2 + 1)

    Parameters
    ----------
    dim : int
        The number of dimensions, d.

    Returns
    -------
    Problem
        Its f takes x of shape (d, n).

    Examples
    --------
    >>> problem = mc.problems.ball(5)
    >>> mc.crude(problem.f, problem.domain, 10_000, rng=1), round(problem.exact, 2)
    (5.34 ± 0.12, 5.26)
    """
    dim = as_count(dim, "dim", most=MAX_DIM)
    return Problem(
        f"the unit {dim}-ball in its cube",
        lambda x: np.sum(x**2, axis=0) <= 1,
        [(-1, 1)] * dim,
        Ball(dim).volume,
        1,
    )


def genz(family: str, dim: int, *, rng: Seed = None) -> Problem:
    """A random member of one of Genz's families of test functions on the unit cube (lesson 14).

    With a random sharpness aⱼ and position wⱼ for each axis, they are::

        oscillatory     cos(2π w₁ + Σ aⱼ xⱼ)
        product peak    Π 1 / (1/aⱼ² + (xⱼ - wⱼ)²)
        corner peak     1 / (1 + Σ aⱼ xⱼ)^(d + 1)
        gaussian        exp(-Σ aⱼ² (xⱼ - wⱼ)²)
        continuous      exp(-Σ aⱼ |xⱼ - wⱼ|)
        discontinuous   exp(Σ aⱼ xⱼ) where x₁ ≤ w₁ and x₂ ≤ w₂, and otherwise 0

    Parameters
    ----------
    family : str
        One of the names above, which `FAMILIES` lists.
    dim : int
        The number of dimensions, d, up to 100.
    rng : int or numpy.random.Generator, optional
        A seed picks the same member each time.

    Returns
    -------
    Problem
        Its f takes x of shape (d, n).

    References
    ----------
    Genz (1984), "Testing multidimensional integration routines".

    Examples
    --------
    >>> problem = mc.problems.genz("gaussian", 5, rng=1)
    >>> mc.crude(problem.f, problem.domain, 10_000, rng=1), round(problem.exact, 4)
    (0.2718 ± 0.0023, 0.2711)
    """
    f, exact, f_min, f_max = draw_genz(family, dim, rng)
    return Problem(f"Genz {family}, d = {dim}", f, [(0, 1)] * int(dim), exact, f_max, f_min)


def tangled(family: str, dim: int, *, rng: Seed = None) -> Problem:
    """A random member of a family that is not separable, on the unit cube."""
    f, exact, f_max = draw_tangled(family, dim, rng)
    return Problem(f"{family}, d = {dim}", f, [(0, 1)] * int(dim), exact, f_max)


def _quadrature(f: Function, a: float, b: float) -> float:
    """Gauss–Legendre, which is exact to rounding for the smooth functions given to it here."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    return float((b - a) / 2 * weights @ f(a + (b - a) * (nodes + 1) / 2))


def _wedge() -> float:
    # After the z integral only t = xy matters, and the triangle x < y has density -ln(t) / 2.
    # Substituting t = s⁶ tames the logarithm.
    def along(s: Floats) -> Floats:
        return np.cos(s**6) * (math.e**2 - np.exp(s**6)) * -3 * np.log(s) * 6 * s**5

    return _quadrature(along, 0, 1)


def _body(density: Function) -> float:
    """Slice by z: the square loses two corners xyz > 1, which appear once |z| passes 1/25."""

    def corners(log_z: Floats) -> Floats:
        z = np.exp(log_z)
        return 2 * (25 - (1 + np.log(25 * z)) / z) * (density(z) + density(-z)) * z

    return 100 * _quadrature(density, -5, 5) - _quadrature(corners, math.log(1 / 25), math.log(5))


_PHI_0 = 1 / math.sqrt(2 * math.pi)
_BODY = Region(lambda x, y, z: x * y * z <= 1, [(-5, 5)] * 3)

CATALOGUE = {
    "cosine": Problem("cos x on (0, π/2)", np.cos, (0, math.pi / 2), 1.0, 1),
    "sine": Problem("sin x on (0, π/2)", np.sin, (0, math.pi / 2), 1.0, 1),
    "quarter circle": Problem(
        "√(0.8 − x²) on (0, √0.8)",
        lambda x: np.sqrt(np.maximum(0.8 - x**2, 0)),
        (0, math.sqrt(0.8)),
        math.pi / 5,
        math.sqrt(0.8),
    ),
    "bell": Problem(
        "exp(−x²) on (0, 1)", lambda x: np.exp(-(x**2)), (0, 1), math.erf(1) * math.pi**0.5 / 2, 1
    ),
    "normal to 1": Problem(
        "φ(x) on (0, 1)", normal_density, (0, 1), math.erf(1 / math.sqrt(2)) / 2, _PHI_0
    ),
    "normal to 2": Problem(
        "φ(x) on (0, 2)", normal_density, (0, 2), math.erf(math.sqrt(2)) / 2, _PHI_0
    ),
    "reciprocal": Problem("1/(1 + x) on (0, 1)", lambda x: 1 / (1 + x), (0, 1), math.log(2), 1),
    "peak": Problem(
        "a narrow peak on (0, 1)",
        lambda x: np.exp(-(((x - 0.3) / 0.05) ** 2)),
        (0, 1),
        0.05 * math.sqrt(math.pi) * (math.erf(6) + math.erf(14)) / 2,
        1,
    ),
    "step": Problem("1 if x < 0.3, else 0", lambda x: x < 0.3, (0, 1), 0.3, 1),
    "singular": Problem(
        "1/(√x (exp(x) + 1)) on (0, 1)",
        lambda x: 1 / (np.sqrt(x) * (np.exp(x) + 1)),
        (0, 1),
        _quadrature(lambda t: 2 / (np.exp(t**2) + 1), 0, 1),
    ),
    "infinite variance": Problem("x^(−3/4) on (0, 1)", lambda x: x**-0.75, (0, 1), 4.0),
    "dome": Problem(
        "¼√(1 − x² − y²) on the unit disc",
        lambda x, y: np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4,
        Ball(2),
        math.pi / 6,
        0.25,
    ),
    "paraboloid": Problem(
        "4 − |x − (1, 1)|² on [0, 2]²",
        lambda x, y: 4 - (x - 1) ** 2 - (y - 1) ** 2,
        [(0, 2)] * 2,
        40 / 3,
        4,
    ),
    "wedge": Problem(
        "cos(xy) exp(z) where x < y and xy < z",
        lambda x, y, z: np.cos(x * y) * np.exp(z),
        Region(lambda x, y, z: (x < y) & (x * y < z), [(0, 1), (0, 1), (0, 2)]),
        _wedge(),
        math.e**2,
    ),
    "body volume": Problem(
        "the volume of xyz ≤ 1 in [−5, 5]³",
        lambda x, y, z: np.ones_like(z),
        _BODY,
        _body(np.ones_like),
        1,
    ),
    "body mass": Problem(
        "exp(z/2) over xyz ≤ 1 in [−5, 5]³",
        lambda x, y, z: np.exp(z / 2),
        _BODY,
        _body(lambda z: np.exp(z / 2)),
        math.exp(2.5),
    ),
    "5-ball": ball(5),
}
