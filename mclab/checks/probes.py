"""Learning how an estimator is built, from how its value answers to chosen numbers."""

from dataclasses import dataclass

import numpy as np

from mclab.checks.harness.runner import Runner
from mclab.core.inputs import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Strata:
    """Of `n` points, `counts` fell in each stratum, which adds `errors` to the value."""

    n: int
    counts: Floats
    errors: Floats
    lone_ratio: float  # reported error over real, when only one stratum has any scatter


def find_strata(runner: Runner, n: int) -> Strata | None:
    """Move each random number in turn. Those of one stratum all move the value alike.

    None if they fall into no such groups, as when a point's height depends on two numbers.
    """
    numbers = runner.rng.random(10 * n)
    if runner.probe(n, numbers) is None:
        return None
    drawn = runner.drawn

    def value_with(index: int, u: float) -> float:
        moved = numbers.copy()
        moved[index] = u
        result = runner.probe(n, moved)
        return np.nan if result is None else result[0]

    effects = np.array([value_with(j, 0.83) - value_with(j, 0.29) for j in range(drawn)])
    if not np.isfinite(effects).all() or not effects.any():
        return None
    noise = 1e-7 * abs(effects).max()
    order = [j for j in np.argsort(effects) if abs(effects[j]) > noise]
    groups = np.split(order, 1 + np.flatnonzero(np.diff(effects[order]) > noise))
    groups = [group for group in groups if len(group) > 1]
    counts = np.array([len(group) for group in groups], float)
    if counts.sum() < len(order):
        return None
    scores = np.array([[value_with(group[0], (1 + x) / 2) for x in _NODES] for group in groups])
    variances = (scores - (scores @ _WEIGHTS)[:, None] / 2) ** 2 @ _WEIGHTS / 2
    errors = np.sqrt(counts * variances)

    level, group = np.full(len(numbers), 0.5), groups[np.argmax(errors)]
    level[group] = (np.arange(len(group)) + 0.5) / len(group)
    lone = runner.probe(n, level)
    return Strata(n, counts, errors, np.nan if lone is None else lone[1] / errors.max())


def common_step(values: Floats, n: int) -> float | None:
    """The spacing of the values, if they come in coarse, equal steps, as a count of hits does."""
    spread = values.std()
    gaps = np.diff(np.sort(values))
    gaps = gaps[gaps > 1e-6 * spread]
    if len(gaps) < 4:
        return None
    for step in gaps.min() / np.arange(1, 13):
        steps = gaps / step
        if step > spread / np.sqrt(n) and np.allclose(steps, steps.round(), rtol=0, atol=0.05):
            return float(gaps.sum() / steps.round().sum())
    return None


def has_error_from_five_points(runner: Runner, draws_per_point: float) -> bool:
    """Five strata either give no error from five points, or quietly use more."""
    errors, drawn = [], []
    for _ in range(100):
        result = runner.probe(5, runner.rng.random(500))
        errors.append(0 if result is None else result[1])
        drawn.append(runner.drawn)
    is_usual = np.count_nonzero(errors) > 80
    return bool(is_usual and np.mean(drawn) <= 1.3 * 5 * draws_per_point)
