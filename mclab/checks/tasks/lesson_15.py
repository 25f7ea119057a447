"""The tasks of case study 15."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T15.1": Task(
        lambda cos_surface, cos_lamp, distance, area: cos_surface * area * cos_lamp / distance**2,
        cases=[(1, 1, 2, 3), (0.5, 0.8, 3, 2), (0.9, 0.25, 0.5, 0.1)],
        mistakes={
            "Divide by the density q. You have multiplied by it.": (
                lambda cos, cos_lamp, distance, area: cos * distance**2 / (area * cos_lamp)
            ),
            "The distance is squared: twice as far away, a lamp covers a quarter of the sky.": (
                lambda cos, cos_lamp, distance, area: cos * area * cos_lamp / distance
            ),
            "That is 1 / q. The integrand, cos θ, goes on top.": (
                lambda cos, cos_lamp, distance, area: area * cos_lamp / distance**2
            ),
        },
    ),
    "T15.2": Task(
        lambda first, second: np.mean((first - second) ** 2) / 2,
        cases=[([3.0, 10], [1.0, 12]), ([0.2, 0.9, 0.4, 0], [0.5, 0.8, 0.1, 0])],
        mistakes={
            "That is the variance of the difference, to which both pictures add. Halve it.": (
                lambda first, second: np.mean((first - second) ** 2)
            ),
            "That is the standard deviation. Return its square.": (
                lambda first, second: np.sqrt(np.mean((first - second) ** 2) / 2)
            ),
        },
    ),
    "T15.3": Task(
        lambda f, q_own, q_other: f / (q_own + q_other),
        cases=[(6, 1, 2), (1, 0.01, 4), (3, 5, 0)],
        mistakes={
            "That is the plain score, f / q_own. Multiply it by the ray's weight.": (
                lambda f, q_own, q_other: f / q_own
            ),
            "The weight multiplies the usual score, which is f / q_own and not f.": (
                lambda f, q_own, q_other: f * q_own / (q_own + q_other)
            ),
            "The weight has the ray's own density on top.": (
                lambda f, q_own, q_other: f / q_own * q_other / (q_own + q_other)
            ),
        },
    ),
}
