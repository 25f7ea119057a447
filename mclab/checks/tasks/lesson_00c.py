"""The tasks of lesson 00c."""

import numpy as np

from mclab.checks.task import Task


def square(x: float) -> float:
    return x**2


def exponential_cdf(x: float) -> float:
    return 1 - np.exp(-x)


TASKS = {
    "T00c.1": Task(
        lambda cdf, a, b: cdf(b) - cdf(a),
        cases=[(square, 0.5, 1), (square, 0.1, 0.3), (exponential_cdf, 1, 2)],
        mistakes={
            "Subtract the smaller area from the larger.": lambda cdf, a, b: cdf(a) - cdf(b),
            "Call cdf once for each end, and then subtract.": lambda cdf, a, b: cdf(b - a),
        },
    ),
    "T00c.2": Task(
        lambda x, y: np.mean((x - x.mean()) * (y - y.mean())),
        cases=[([1, 3], [10, 20]), ([1, 2, 6], [5, 4, 0]), ([0.5, -1, 2, 4], [1, 3, 0, 7])],
        mistakes={
            "Subtract each array's mean before you multiply.": lambda x, y: np.mean(x * y),
            "That is the sum of the products. Take their mean.": lambda x, y: np.sum(
                (x - x.mean()) * (y - y.mean())
            ),
            "Deviations average to zero. Multiply them first, and then average.": lambda x, y: (
                np.mean(x - x.mean()) * np.mean(y - y.mean())
            ),
            "Here, divide by N and not by N − 1.": lambda x, y: np.cov(x, y)[0, 1],
        },
    ),
}
