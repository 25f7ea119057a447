"""The tasks of lesson 01."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T01.1": Task(
        lambda area, error: error / (2 * np.sqrt(area)),
        cases=[(25, 1), (4, 0.2), (0.3, 0.01)],
        mistakes={
            "Do not take the error's root: multiply it by the slope.": lambda area, error: np.sqrt(
                error
            ),
            "The derivative of a square root has a factor of 1/2.": lambda area, error: (
                error / np.sqrt(area)
            ),
            "That is the slope. Multiply it by the error.": lambda area, error: 0.5 / np.sqrt(area),
        },
    ),
    "T01.2": Task(
        lambda x, v: np.pi / 2 * np.mean(v < np.cos(x)),
        cases=[([0, 0.2, 0.5, 1.5], [0.5, 0.9, 0.1, 0.5]), ([1, 1.2, 0.3], [0.6, 0.3, 0.99])],
        mistakes={
            "That is the fraction of hits. Multiply by the rectangle's area.": lambda x, v: np.mean(
                v < np.cos(x)
            ),
            "You have counted the points above the curve.": lambda x, v: (
                np.pi / 2 * np.mean(v > np.cos(x))
            ),
            "Use the fraction of hits, not their number.": lambda x, v: (
                np.pi / 2 * np.sum(v < np.cos(x))
            ),
        },
    ),
}
