"""The tasks of lesson 06."""

import numpy as np
from numpy.typing import NDArray

from mclab.checks.task import Task


def x_squared(x: NDArray[np.float64]) -> NDArray[np.float64]:
    return x**2


def two_x(x: NDArray[np.float64]) -> NDArray[np.float64]:
    return 2 * x


TASKS = {
    "T06.1": Task(
        lambda f, q, x: np.mean(f(x) / q(x)),
        cases=[(x_squared, two_x, [0.4, 0.8]), (np.sin, two_x, [0.3, 0.7, 0.9])],
        mistakes={
            "Divide by q: where points are common, each counts for less.": lambda f, q, x: np.mean(
                f(x) * q(x)
            ),
            "Divide at each point first, and then average.": lambda f, q, x: (
                f(x).mean() / q(x).mean()
            ),
            "Those are the weights. Return their average.": lambda f, q, x: f(x) / q(x),
            "That is the sum of the weights. Divide it by N.": lambda f, q, x: np.sum(f(x) / q(x)),
        },
    ),
    "T06.2": Task(
        lambda u: u ** (1 / 3),
        cases=[([0.125, 1.0],), ([0.001, 0.5, 0.9],)],
        mistakes={
            "That is Q itself. Solve Q(x) = u for x.": lambda u: u**3,
            "That solves q(x) = u. Integrate q first, to get Q.": lambda u: np.sqrt(u / 3),
            "Python reads u**1/3 as (u**1)/3. Put the exponent in brackets.": lambda u: u / 3,
        },
    ),
}
