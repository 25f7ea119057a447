"""The tasks of lesson 14."""

import numpy as np

from mclab.checks.task import Task
from mclab.core.inputs import Floats


def falling_density(x: Floats) -> Floats:
    return 2 * (1 - x)


def falling_inverse(u: Floats) -> Floats:
    return 1 - np.sqrt(1 - u)


TASKS = {
    "T14.1": Task(
        lambda f, density, inverse, u: f(inverse(u)) / density(inverse(u)),
        cases=[
            (np.exp, falling_density, falling_inverse, [0.0, 0.75]),
            (np.cos, falling_density, falling_inverse, [0.1, 0.5, 0.9]),
        ],
        mistakes={
            "The density is taken at the point x, like f, and not at u.": (
                lambda f, density, inverse, u: f(inverse(u)) / density(u)
            ),
            "First turn u into the point x, with inverse.": (
                lambda f, density, inverse, u: f(u) / density(u)
            ),
            "Divide by the density at each point.": lambda f, density, inverse, u: f(inverse(u)),
        },
    ),
    "T14.2": Task(
        lambda error_a, time_a, error_b, time_b: error_a**2 * time_a / (error_b**2 * time_b),
        cases=[(2.0, 1.0, 1.0, 2.0), (0.03, 5.0, 0.01, 60.0)],
        mistakes={
            "The time needed goes with the variance, so square the errors.": (
                lambda error_a, time_a, error_b, time_b: error_a * time_a / (error_b * time_b)
            ),
            "That is upside down: a better B gives a number above 1.": (
                lambda error_a, time_a, error_b, time_b: error_b**2 * time_b / (error_a**2 * time_a)
            ),
        },
    ),
    "T14.3": Task(
        lambda a, error_a, b, error_b: abs(a - b) / np.hypot(error_a, error_b),
        cases=[(20.0, 3.0, 10.0, 4.0), (1.0, 0.1, 1.5, 0.2)],
        mistakes={
            "It is the variances that add, and not the errors.": (
                lambda a, error_a, b, error_b: abs(a - b) / (error_a + error_b)
            ),
            "A distance is never negative.": (
                lambda a, error_a, b, error_b: (a - b) / np.hypot(error_a, error_b)
            ),
        },
    ),
}
