"""P16: a call that seldom pays, on a weighted geometric mean of twelve monthly prices."""

import math
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.projects.project import Project
from mclab.checks.projects.runs import Case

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

    exact = median * math.exp(spread**2 / 2) * _normal_cdf(spread - rarity) - strike * _normal_cdf(
        -rarity
    )
    return Case(payoff, exact)


def _crude(payoff: Any, n: int, rng: Generator) -> float:
    return payoff(rng.standard_normal((MONTHS, n))).mean()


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
    on_target="Most futures pay nothing, so first send them to where the contract pays. Then "
    "spread them evenly along the direction that matters most.",
)
