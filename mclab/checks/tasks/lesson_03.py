"""The tasks of lesson 03."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T03.1": Task(
        lambda values, errors, exact: np.mean(np.abs(values - exact) < 1.96 * errors),
        cases=[
            ([10, 11.5, 13, 7], [1, 1, 1, 1], 10),
            ([0.9, 1.3, 0.5, 1.1, 1.5], [0.1, 0.2, 0.1, 0.01, 0.3], 1),
        ],
        mistakes={
            "An estimate can be too low as well: use np.abs.": lambda values, errors, exact: (
                np.mean(values - exact < 1.96 * errors)
            ),
            "The interval reaches 1.96 errors each way, not one.": lambda values, errors, exact: (
                np.mean(np.abs(values - exact) < errors)
            ),
            "Return the fraction of the runs, not their number.": lambda values, errors, exact: (
                np.sum(np.abs(values - exact) < 1.96 * errors)
            ),
        },
    ),
    "T03.2": Task(
        lambda pilot, tolerance: (1.96 * pilot.std(ddof=1) / tolerance) ** 2,
        cases=[([1, 2, 3], 0.196), ([0, 1, 1, 1], 0.01), ([2.5, 9, 4, 7, 1], 0.5)],
        mistakes={
            "That is √N. Square it.": lambda pilot, tolerance: 1.96 * pilot.std(ddof=1) / tolerance,
            "For 95 %, 1.96 errors must fit in the tolerance.": lambda pilot, tolerance: (
                (pilot.std(ddof=1) / tolerance) ** 2
            ),
            "Nearly: give std the argument ddof=1.": lambda pilot, tolerance: (
                (1.96 * pilot.std() / tolerance) ** 2
            ),
            "Use the standard deviation, not the standard error.": lambda pilot, tolerance: (
                (1.96 * pilot.std(ddof=1) / tolerance) ** 2 / len(pilot)
            ),
        },
    ),
}
