"""The tasks of lesson 04b."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T04b.1": Task(
        lambda x, y, z: 1000 * np.exp(z / 2) * (x * y * z <= 1),
        cases=[([1, 2], [1, 2], [0, 2]), ([-3, 0.5, -2, 4], [1, 0.5, -2, 1], [2, 3, 1, -4])],
        mistakes={
            "Multiply by the volume of the box, whose sides are 10 long.": lambda x, y, z: (
                np.exp(z / 2) * (x * y * z <= 1)
            ),
            "From −5 to 5, each side of the box is 10 long.": lambda x, y, z: (
                125 * np.exp(z / 2) * (x * y * z <= 1)
            ),
            "Python compares last of all, so put the test in brackets.": lambda x, y, z: (
                1000 * np.exp(z / 2) * x * y * z <= 1
            ),
            "A point outside the body must score 0.": lambda x, y, z: 1000 * np.exp(z / 2),
            "Keep the points outside too, with a score of 0.": lambda x, y, z: (
                1000 * np.exp(z / 2)[x * y * z <= 1]
            ),
        },
    ),
    "T04b.2": Task(
        lambda u, d: u ** (1 / d),
        cases=[([0.25, 1], 2), ([0.125, 0.5], 3), ([0.01, 0.5, 0.9], 20)],
        mistakes={
            "It is r**d that equals u, so take the d-th root.": lambda u, d: u**d,
            "The square root is right only for a disc. Use d.": lambda u, d: np.sqrt(u),
            "The power 1 / d needs brackets round it.": lambda u, d: u / d,
        },
    ),
}
