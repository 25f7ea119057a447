"""P16: a call that seldom pays, on a weighted geometric mean of twelve monthly prices."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.projects.project import Project
from mclab.checks.projects.runs import Case, calls

MONTHS = 12
_normal_cdf = NormalDist().cdf


def _draw(rng: Generator) -> Case:
    weights, volatility = rng.dirichlet(np.full(MONTHS, 3)), rng.uniform(0.15, 0.4)
    # A shock moves its own month's price and every later one.
    effects = volatility / math.sqrt(MONTHS) * weights[::-1].cumsum()[::-1]
    spread, rarity, median = math.hypot(*effects), rng.uniform(1.7, 2.3), rng.uniform(80, 120)
    strike = median * math.exp(rarity * spread)

    def payoff(z: Any) -> Any:
        z = np.asarray(z, float)
        if z.shape[:1] != (MONTHS,):
            raise ValueError(f"payoff needs z of shape (12, paths), but it has shape {z.shape}.")
        return np.maximum(median * np.exp(np.tensordot(effects, z, 1)) - strike, 0)

    mean = median * math.exp(spread**2 / 2)
    return Case(payoff, mean * _normal_cdf(spread - rarity) - strike * _normal_cdf(-rarity))


def _crude(payoff: Any, n: int, rng: Generator) -> float:
    return payoff(rng.standard_normal((MONTHS, n))).mean()


def _advice(run: Callable[[Case], object], cases: list[Case]) -> str:
    paying = np.concatenate([np.ravel(paid) > 0 for _, paid in calls(run, cases[0])]).mean()
    seen = f"In one run, {100 * paying:.0f} % of your paths paid."
    if paying < 0.25:
        return f"{seen} Send more of them to where the contract pays, and weight them by p/q."
    return (
        f"{seen} That is plenty, so what is left to improve is the direction and length of the "
        "shift, and how evenly the paths are spread along that direction."
    )


OPTION = Project(
    "payoff",
    _draw,
    _crude,
    budget=4096,
    runs=200,
    target=0.008,
    solution=0.0022,
    on_bias="Likely causes: shifted shocks whose payoffs are not weighted by p/q, or a wrong sign "
    "in that weight; or shocks that are no longer independent with variance 1 after a change of "
    "variables.",
    on_error="Sobol' points, strata and mirrored pairs are not independent, so s/√n does not apply "
    "to them: use the scatter of independent replicates. A proposal that is shifted too far also "
    "hides its variance in rare, huge weights.",
    on_target=_advice,
)
