"""The tasks of lesson 04."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T04.1": Task(
        lambda gain, d: gain ** (d / 2),
        cases=[(4, 1), (4, 3), (100, 2), (10, 10)],
        mistakes={
            "The error goes as 1/m², so m grows by the root of the gain.": lambda gain, d: gain**d,
            "The axes multiply: N is m to the power d.": lambda gain, d: np.sqrt(gain) * d,
        },
    ),
    "T04.2": Task(
        lambda x: np.exp(-np.sum(x**2, axis=0)),
        cases=[([[0, 1, 1], [0, 0, 1]],), ([[0.5, 0.1], [0.2, 0.9], [0.3, 0.4]],)],
        mistakes={
            "That adds up the whole table. Give np.sum an axis.": lambda x: np.exp(-np.sum(x**2)),
            "A point is a column, so add with axis=0.": lambda x: np.exp(-np.sum(x**2, axis=1)),
            "|x|² is the sum of the squares down each column.": lambda x: np.exp(-(x**2)),
            "Square the coordinates before you add them.": lambda x: np.exp(
                -(np.sum(x, axis=0) ** 2)
            ),
        },
    ),
}
