"""The tasks of lesson 06b."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T06b.1": Task(
        lambda x, shift: np.exp(shift**2 / 2 - shift * x),
        cases=[([0.0, 1.0, 2.0], 2), ([3.0, 4.5], 3), ([-1.0, 0.5], 0)],
        mistakes={
            "That is q/p. The real density, p, goes on top.": lambda x, shift: np.exp(
                shift * x - shift**2 / 2
            ),
            "The proposal is p(x − shift), with a minus sign.": lambda x, shift: np.exp(
                shift**2 / 2 + shift * x
            ),
            "Each exponent is divided by 2.": lambda x, shift: np.exp(shift**2 - 2 * shift * x),
        },
    ),
    "T06b.2": Task(
        lambda weights: weights.sum() ** 2 / np.sum(weights**2),
        cases=[([2.0, 2.0, 2.0, 2.0],), ([5.0, 0.0, 0.0, 0.0],), ([1.0, 2.0, 7.0],)],
        mistakes={
            "First divide the weights by their sum.": lambda weights: 1 / np.sum(weights**2),
            "Now take 1 over that.": lambda weights: np.sum(weights**2) / weights.sum() ** 2,
        },
    ),
    "T06b.3": Task(
        lambda values, weights: np.average(values, weights=weights),
        cases=[([10, 20], [3, 1]), ([1.0, 2.0, 6.0], [0.02, 0.01, 0.01])],
        mistakes={
            "Divide by the sum of the weights, not by N.": lambda values, weights: np.mean(
                values * weights
            ),
            "Now divide by the sum of the weights.": lambda values, weights: values @ weights,
        },
    ),
}
