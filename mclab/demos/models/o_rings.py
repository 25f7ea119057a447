"""The Challenger demo's model: the chance of O-ring damage, as a logistic curve in temperature.

Case study 18 writes the same model plainly. The data are from Dalal, Fowlkes and Hoadley,
Journal of the American Statistical Association 84 (1989), in °F.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.core.inputs import Floats

WITH_DAMAGE = (53, 57, 58, 63, 70, 70, 75)
WITHOUT_DAMAGE = (66, 67, 67, 67, 68, 69, 70, 70, 72, 73, 75, 76, 76, 78, 79, 81)
FLIGHTS = [(t, True) for t in WITH_DAMAGE] + [(t, False) for t in WITHOUT_DAMAGE]
FORECAST = 31
WIDTH_OF_A = 2.5
WARM_UP = 150  # steps; the chains forget their start in about ten


def chance(temperature: Any, a: Any, b: Any) -> Floats:
    """1 / (1 + exp(−z)), written so that it cannot overflow."""
    return (1 + np.tanh((a + b * (temperature - 70) / 10) / 2)) / 2


@dataclass(frozen=True)
class Posterior:
    """Of a and b, given these flights and a normal prior for b of standard deviation `width`."""

    flights: list[tuple[int, bool]]
    width: float

    @cached_property
    def _rows(self) -> Floats:
        return np.array([[1, (t - 70) / 10] for t, _ in self.flights]) * [
            [-1 if damaged else 1] for _, damaged in self.flights
        ]

    def log_density(self, points: Floats) -> Floats:
        """Up to a constant, at points of shape (2, count)."""
        log_prior = -((points[0] / WIDTH_OF_A) ** 2 + (points[1] / self.width) ** 2) / 2
        return log_prior - np.logaddexp(0, self._rows @ points).sum(axis=0)

    @cached_property
    def grid(self) -> tuple[Floats, Floats]:
        """Points and their probabilities. They are finest near b = 0, whatever the prior."""
        stretch = np.linspace(-1, 1, 201) * math.asinh(5.5 * self.width)
        points = np.reshape(np.meshgrid(np.linspace(-12, 12, 61), np.sinh(stretch)), (2, -1))
        weights = np.exp(self.log_density(points)) * np.hypot(1, points[1])
        return points, weights / weights.sum()

    def draws(self, chains: int, steps: int, rng: Generator) -> Floats:
        """By Metropolis, with steps shaped like the posterior. The shape is (2, steps, chains)."""
        points, weights = self.grid
        shape = 1.7 * np.linalg.cholesky(np.cov(points, aweights=weights))
        moves = shape @ rng.standard_normal((WARM_UP + steps, 2, chains))
        log_uniforms = -rng.standard_exponential((len(moves), chains))
        x = np.zeros((2, chains))
        log_p, history = self.log_density(x), []
        for move, log_u in zip(moves, log_uniforms, strict=True):
            proposed = self.log_density(x + move)
            accept = log_u < proposed - log_p
            x, log_p = x + accept * move, np.where(accept, proposed, log_p)
            history.append(x)
        return np.stack(history[WARM_UP:], axis=1)
