"""The tasks of lesson 10."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T10.1": Task(
        lambda x: len(np.unique(np.floor(len(x) * x))) == len(x),
        cases=[
            ([0.2, 0.7],),
            ([0.1, 0.4],),
            ([0.9, 0.1, 0.6, 0.3],),
            ([0.1, 0.3, 0.45, 0.9],),
            ([0.7, 0.35, 0.32],),
        ],
        mistakes={
            "The numbers need not come in order.": lambda x: np.array_equal(
                np.floor(len(x) * x), np.arange(len(x))
            ),
            "It is their slices that must differ, not the numbers themselves.": lambda x: (
                len(np.unique(x)) == len(x)
            ),
        },
    ),
    "T10.2": Task(
        lambda table, i, j: table[i, j] - table[i].mean() - table[:, j].mean() + table.mean(),
        cases=[
            ([[1, 2], [3, 4]], 0, 1),
            ([[0, 0], [0, 4]], 1, 1),
            ([[1, 5, 3], [2, 2, 8]], 0, 1),
        ],
        mistakes={
            "The row's mean and the column's each contain the overall mean: count it once.": (
                lambda table, i, j: table[i, j] - table[i].mean() - table[:, j].mean()
            ),
            "That is the prediction. Subtract it from the entry.": lambda table, i, j: (
                table[i].mean() + table[:, j].mean() - table.mean()
            ),
        },
    ),
}
