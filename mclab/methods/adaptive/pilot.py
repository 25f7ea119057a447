"""Pilot rounds, which look at f before the run that counts, and the pool of all their points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from mclab import core
from mclab.core import Floats, Generator

TINY = 1e-300  # stands in for 0 in a denominator
# A score this many times the largest in a sample marks a place that the sample never visited.
UNVISITED = 4
TOLERATED_MISS = 0.5  # standard errors: a bias this large lowers 95 % coverage to 92 %
# Tempering lowers the power of |f| by small steps, and stops where |f| to it is as good as flat.
POWER_STEP, LOWEST_POWER = 1.3, 1e-3


class CubeProposal(Protocol):
    """A proposal on the unit cube: `place` turns uniform points into its points and weights."""

    def place(self, u: Floats) -> tuple[Floats, Floats]: ...

    def density(self, x: Floats) -> Floats: ...


class Uniform:
    def place(self, u: Floats) -> tuple[Floats, Floats]:
        return u, np.ones(u.shape[1])

    def density(self, x: Floats) -> Floats:
        return np.ones(x.shape[1])


@dataclass(frozen=True)
class Round:
    """Sobol' points `u`, which `proposal` moved to `x`, and the values of f found there."""

    proposal: CubeProposal
    size: int
    u: Floats
    x: Floats
    values: Floats
    weights: Floats

    @staticmethod
    def run(cube: core.CubeIntegrand, proposal: CubeProposal, size: int, rng: Generator) -> "Round":
        enough = core.power_of_two_within(2 * size - 1)
        u = np.hstack(list(core.sobol_points(cube.dim, enough, rng)))[:, :size]
        x, weights = proposal.place(u)
        return Round(proposal, size, u, x, cube(x.copy()), weights)

    @property
    def scores(self) -> Floats:
        """f × weight, whose mean estimates the integral."""
        return self.values * self.weights

    def scores_under(self, other: CubeProposal) -> Floats:
        """|f| × weight at these points, had another proposal drawn them."""
        with np.errstate(over="ignore"):
            return np.abs(self.values) / np.maximum(other.density(self.x), TINY)


class Pool:
    """Rounds as one sample, whose density is the sum of theirs.

    This is the balance heuristic of Veach and Guibas (1995), "Optimally combining sampling
    techniques for Monte Carlo rendering", applied to past rounds as by Cornuet and others (2012),
    "Adaptive multiple importance sampling".
    """

    def __init__(self, dim: int, rounds: Iterable[Round]) -> None:
        self.rounds: list[Round] = []
        self.x, self.heights, self.density = np.empty((dim, 0)), np.empty(0), np.empty(0)
        for run in rounds:
            self.add(run)

    def add(self, run: Round) -> None:
        self.rounds.append(run)
        # Where f is 0 a point has no weight, whatever the density is.
        old, new = np.flatnonzero(self.heights), np.flatnonzero(run.values)
        self.density[old] += run.size * run.proposal.density(self.x.take(old, axis=1))
        at_new = np.full(run.size, float(run.size))
        at_new[new] = pooled_density(self.rounds, run.x.take(new, axis=1))
        self.x, self.density = np.hstack([self.x, run.x]), np.append(self.density, at_new)
        self.heights = np.append(self.heights, np.abs(run.values))

    def weights(self, power: float = 1) -> Floats:
        """Each point's share of the integral of |f| to this power."""
        weights = (self.heights / self.heights.max()) ** power / self.density
        return weights / weights.sum()

    def tempered_weights(self, power: float, wanted: float) -> Floats:
        """Those of the highest power, up to `power`, that leaves `wanted` effective points.

        This is adaptive tempering: Jasra and others (2011), "Inference for Lévy-driven stochastic
        volatility models via adaptive sequential Monte Carlo".
        """
        while power > LOWEST_POWER and effective_size(self.weights(power)) < wanted:
            power /= POWER_STEP
        return self.weights(power)


def pooled_density(rounds: Iterable[Round], x: Floats) -> Floats:
    """How many points per unit volume all these rounds put near each x."""
    return np.sum([run.size * run.proposal.density(x) for run in rounds], axis=0)


def effective_size(weights: Floats) -> float:
    """How many equal weights these are worth: (Σ|w|)² / Σw², from Kish (1965), Survey Sampling."""
    sizes = np.abs(weights) / (np.abs(weights).max() or 1)
    return float(sizes.sum() ** 2 / (np.sum(sizes**2) or 1))


def missed_mass(rounds: Sequence[Round], proposal: CubeProposal, largest: float) -> float:
    """The part of the integral that the pilot saw, and a sample with no larger score did not."""
    mass = 0.0
    for run in rounds:
        if (far := run.scores_under(proposal) / UNVISITED > largest).any():
            mass += float(np.sum(np.abs(run.values[far]) / pooled_density(rounds, run.x[:, far])))
    return mass


def warn_of_missed_mass(mass: float, error: float, advice: str) -> None:
    if mass > TOLERATED_MISS * error:
        core.warn(
            "The pilot points contradict this result: they found f to be large where the final "
            f"sample never went. That part may be worth {mass:.1g}, or far more, and the error "
            f"bar leaves it out. {advice} (lesson 14b)."
        )
