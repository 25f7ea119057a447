"""How often a chain's 95 % interval holds the truth or comes with a warning."""

from collections.abc import Callable, Iterator

import numpy as np

import mclab as mc
from benchmarks.report import markdown
from mclab.core.inputs import Floats
from mclab.core.notices import collected_doubts

RUNS, LENGTHS = 100, (250, 1000, 4000, 16_000)
# Rubin, "Estimation in parallel randomized experiments", J. Educational Statistics 6 (1981).
EFFECTS = np.array([28, 8, -3, 7, -1, 1, 18, 12])[:, None]
ERRORS = np.array([15, 10, 16, 11, 9, 11, 10, 18])[:, None]


def banana(x: Floats) -> Floats:
    return -(x[0] ** 2) / 2 - 2 * (x[1] - x[0] ** 2 / 2) ** 2


def funnel(x: Floats) -> Floats:
    """Neal's: v ~ N(0, 3²), and the others N(0, eᵛ)."""
    return -(x[0] ** 2) / 18 - np.sum(x[1:] ** 2 * np.exp(-x[0]) + x[0], axis=0) / 2


def _school_priors(mu: Floats, log_tau: Floats) -> Floats:
    """μ ~ N(0, 5²), and τ ~ half-Cauchy(5)."""
    return -(mu**2) / 50 - np.log1p(np.exp(2 * log_tau) / 25) + log_tau


def schools_centred(x: Floats) -> Floats:
    log_tau, mu, theta = x[0], x[1], x[2:]
    squares = ((theta - mu) / np.exp(log_tau)) ** 2 + ((EFFECTS - theta) / ERRORS) ** 2
    return _school_priors(mu, log_tau) - 8 * log_tau - squares.sum(axis=0) / 2


def schools_non_centred(x: Floats) -> Floats:
    log_tau, mu, z = x[0], x[1], x[2:]
    squares = z**2 + ((EFFECTS - mu - np.exp(log_tau) * z) / ERRORS) ** 2
    return _school_priors(mu, log_tau) - squares.sum(axis=0) / 2


def mean_log_tau() -> float:
    """By quadrature, with the schools' own effects integrated out."""
    grid = np.meshgrid(np.linspace(-16, 7, 500), np.linspace(-25, 30, 200))
    log_tau, mu = (axis.ravel() for axis in grid)
    variances = ERRORS**2 + np.exp(2 * log_tau)
    log_likelihood = -np.sum((EFFECTS - mu) ** 2 / variances + np.log(variances), axis=0) / 2
    return float(np.average(log_tau, weights=np.exp(_school_priors(mu, log_tau) + log_likelihood)))


def normal(x: Floats) -> Floats:
    return -np.sum(np.atleast_2d(x) ** 2, axis=0) / 2


def outcomes(
    log_p: Callable[[Floats], Floats], dim: int, axis: int, exact: float, seed: int
) -> list[tuple[bool, bool]]:
    """Whether it covers and whether it warns, for each length. A shorter run is a prefix."""
    with collected_doubts():
        longest = mc.metropolis(log_p, np.zeros(dim), LENGTHS[-1], rng=seed)
    found = []
    for n in LENGTHS:
        chains = mc.Chains(longest.draws[:, :n], longest.acceptance)
        with collected_doubts() as doubts:
            low, high = chains.mean(lambda x: np.atleast_2d(x)[axis]).interval()
        found.append((low < exact < high, bool(doubts)))
    return found


def report() -> Iterator[str]:
    targets = {
        "banana": (banana, 2, 1, 0.5),
        "funnel, 2-D": (funnel, 2, 0, 0),
        "funnel, 10-D": (funnel, 10, 0, 0),
        "eight schools, centred": (schools_centred, 10, 0, mean_log_tau()),
        "eight schools, non-centred": (schools_non_centred, 10, 0, mean_log_tau()),
        "normal, 1-D": (normal, 1, 0, 0),
        "normal, 5-D": (normal, 5, 0, 0),
    }
    rows = []
    for name, target in targets.items():
        covers, warns = np.transpose([outcomes(*target, seed) for seed in range(RUNS)])
        cells = zip((covers | warns).mean(axis=1), warns.mean(axis=1), strict=True)
        rows.append(
            [name, *(f"{100 * safe:.0f} % ({100 * warned:.0f} %)" for safe, warned in cells)]
        )
    yield markdown(["covered or warned (warned)", *(f"n = {n:,}" for n in LENGTHS)], rows)
