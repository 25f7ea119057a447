"""P18: the evidence for a linear model with five coefficients and an unknown noise."""

import math
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.projects.project import Project
from mclab.checks.projects.runs import Case
from mclab.core.inputs import Floats

TESTS, COEFFICIENTS = 20, 5
PARAMETERS = COEFFICIENTS + 1  # the last is the logarithm of the noise's standard deviation


def _exact_evidence(conditions: Floats, readings: Floats) -> float:
    """Given the noise, the readings are jointly normal. That leaves one integral, for a grid."""
    variances, axes = np.linalg.eigh(conditions @ conditions.T)
    log_noise, step = np.linspace(-5, 5, 501, retstep=True)
    variances = variances + np.exp(2 * log_noise)[:, None]
    misfit = np.sum((readings @ axes) ** 2 / variances + np.log(2 * np.pi * variances), axis=1)
    return float(step * np.exp(-(misfit + log_noise**2) / 2).sum() / math.sqrt(2 * math.pi))


def _draw(rng: Generator) -> Case:
    # The conditions tend to rise and fall together, which tilts the posterior.
    conditions = 0.8 * rng.standard_normal((TESTS, COEFFICIENTS))
    conditions += 0.5 * rng.standard_normal((TESTS, 1))
    conditions[:, 0] = 1
    readings = conditions @ rng.standard_normal(COEFFICIENTS)
    readings += rng.uniform(0.5, 1) * rng.standard_normal(TESTS)
    # The sum of squares about the best fit is far quicker than twenty residuals for each point.
    best, (least,), *_ = np.linalg.lstsq(conditions, readings)
    root = np.linalg.qr(conditions, mode="r")

    def log_likelihood(theta: Any) -> Any:
        theta = np.asarray(theta, float)
        if theta.shape[:1] != (PARAMETERS,) or theta.ndim > 2:
            raise ValueError(
                f"log_likelihood needs theta of shape (6,) or (6, points), not {theta.shape}."
            )
        squares = least + np.sum((root @ (theta[:-1].T - best).T) ** 2, axis=0)
        precision = np.exp(np.minimum(-2 * theta[-1], 500))
        return -TESTS * (theta[-1] + math.log(2 * math.pi) / 2) - squares * precision / 2

    return Case(log_likelihood, _exact_evidence(conditions, readings))


def _crude(log_likelihood: Any, n: int, rng: Generator) -> float:
    return np.exp(log_likelihood(rng.standard_normal((PARAMETERS, n)))).mean()


EVIDENCE = Project(
    "log_likelihood",
    _draw,
    _crude,
    budget=20_000,
    runs=80,
    target=0.02,
    solution=0.007,
    on_bias="Likely causes: a weight that lacks the prior, or its constant (2π)⁻³; a proposal's "
    "density that is not the one its points came from; the harmonic mean; ln Z returned in place "
    "of Z; or a proposal, such as the prior, that seldom meets the posterior.",
    on_error="Likely causes: an error taken from a chain's draws as if they were independent; or "
    "rare, huge weights, from a proposal that is narrower than the posterior.",
    on_target=lambda run, cases: (
        "The error is set by how closely the proposal follows the posterior, in its centre, its "
        "widths and its tilt; by whether its tails are heavier; and by how much of the budget is "
        "left once you have learnt its shape."
    ),
)
