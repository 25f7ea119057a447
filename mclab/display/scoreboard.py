"""The running scoreboard: how precisely each method measures Buffon's π."""

from __future__ import annotations

import math
import timeit
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from mclab.core.domains import Domain
from mclab.core.estimate import Estimate
from mclab.core.inputs import Seed, as_count, as_generator
from mclab.core.integrand import Function
from mclab.core.proposals import Proposal
from mclab.display.tables import Table, table, two_digits
from mclab.methods.antithetic import antithetic
from mclab.methods.control_variates import control_variates
from mclab.methods.crude import crude
from mclab.methods.hit_or_miss import hit_or_miss
from mclab.methods.importance import importance
from mclab.methods.latin_hypercube import latin_hypercube
from mclab.methods.quasi import quasi
from mclab.methods.stratified import stratified
from mclab.methods.vegas import vegas


def _sobol_sets(f: Function, domain: Domain, n: int, rng: np.random.Generator) -> Estimate:
    return quasi(f, domain, n, replicates=n // 1024, rng=rng)


def _with_steady_error(sets: Estimate, rng: np.random.Generator) -> Estimate:
    """Give the Sobol' sets an error that holds from run to run.

    Most of their variance comes from one scrambling in a thousand, so their scatter would need
    60,000 of them to give it within 10 %. But on an interval it is exactly the variance of one
    point in each of 1,024 strata, which is easy to measure.
    """
    strata = stratified(np.cos, _DOMAIN, sets.n, strata=1024, rng=deepcopy(rng))
    return replace(sets, error=strata.error, dof=strata.dof)


def _hypercubes(f: Function, domain: Domain, n: int, rng: np.random.Generator) -> Estimate:
    return latin_hypercube(f, domain, n, replicates=n // 64, rng=rng)


_DOMAIN = (0, np.pi / 2)
_RAMP = Proposal(
    lambda x: 4 / np.pi * (1 - 2 * x / np.pi), lambda u: np.pi / 2 * (1 - np.sqrt(1 - u))
)
_PARABOLA: dict[str, Any] = {"control": lambda x: x**2, "control_integral": np.pi**3 / 24}
# The lesson, the name, the method, and for each point the random numbers and the function calls.
_ENTRIES: list[tuple[int, str, Callable[..., Estimate], float, int]] = [
    (1, "hit-or-miss", partial(hit_or_miss, f_max=1), 2, 1),
    (2, "crude", crude, 1, 1),
    (5, "5 equal strata", stratified, 1, 1),
    (5, "5 strata, Neyman", partial(stratified, allocation="neyman"), 1, 1),
    (6, "importance, linear density", partial(importance, proposal=_RAMP), 1, 3),  # f, q, inverse
    (7, "control variate x²", partial(control_variates, **_PARABOLA), 1, 2),  # f and g
    (8, "antithetic pairs", antithetic, 0.5, 1),
    (10, "Latin hypercubes of 64 points", _hypercubes, 2, 1),  # one number shuffles
    (12, "Sobol' sets of 1,024 points", _sobol_sets, 1, 1),
    (14, "VEGAS", vegas, 1, 2),  # f and the map
]


def scoreboard(lesson: int = 14, *, n: float = 2**18, timed: bool = False, rng: Seed = 0) -> Table:
    """Race the methods met so far on ∫ cos x over (0, π/2), and turn each result into π̂.

    For each method the table gives::

        σ₁ = error × √N
        worth in needles = (the needle's σ₁ / this σ₁)²
        cost = random numbers drawn + functions called, for each point

    The work needed for a given error is proportional to σ₁² × cost, so lower is better.
    The scoreboard first appears in lesson 02.

    Parameters
    ----------
    lesson : int
        Methods taught after this lesson are left out.
    n : int
        The number of evaluations for each method, at least 2,048.
    timed : bool
        Give the cost in nanoseconds for each point on this computer, from the quickest of three
        runs. That also counts the bookkeeping, which outweighs an f as cheap as a cosine.
    rng : int or Generator, optional
        The seed.

    Returns
    -------
    Table
        It appears when it is the last line of a cell.

    Notes
    -----
    The Sobol' row has the error of one point in each of 1,024 strata. On an interval the two are
    the same, and that one can be measured steadily.

    Examples
    --------
    >>> [row[1] for row in mc.scoreboard(2).rows]
    ['hit-or-miss', 'crude']
    """
    lesson, n = as_count(lesson, "lesson", most=14), as_count(n, "n", least=2048)
    rng, rows, needles = as_generator(rng), [], 0.0
    for taught_in, name, method, numbers, calls in _ENTRIES:
        if taught_in > lesson:
            break
        area = method(np.cos, _DOMAIN, n, rng=rng)
        if method is _sobol_sets:
            area = _with_steady_error(area, rng)
        pi = Estimate(np.pi / area.value, np.pi * area.error / area.value**2, area.n)
        sigma, cost = pi.error * math.sqrt(pi.n), numbers + calls
        if timed:
            run = partial(method, np.cos, _DOMAIN, n, rng=np.random.default_rng(0))
            cost = 1e9 * min(timeit.repeat(run, number=1, repeat=3)) / pi.n
        needles = needles or sigma
        figures = map(two_digits, [(needles / sigma) ** 2, cost, sigma**2 * cost])
        rows.append((f"{taught_in:02}", name, pi, f"{sigma:#.3g}", *figures))
    header = ["lesson", "method", f"π from N = {n:,}", "σ₁ = error × √N", "worth in needles"]
    return table([*header, "cost (ns)" if timed else "cost", "σ₁² × cost"], rows)
