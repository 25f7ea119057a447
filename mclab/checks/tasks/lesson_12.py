"""The tasks of lesson 12."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T12.1": Task(
        lambda digits, base: np.polyval(digits, 1 / base) / base,
        cases=[([1], 2), ([1, 1, 0], 2), ([2, 1], 3), ([1, 2, 3], 10)],
        mistakes={
            "Mirror the digits: the last one comes first after the point.": lambda digits, base: (
                np.polyval(digits[::-1], 1 / base) / base
            ),
            "The first place after the point is worth 1 / base, not 1.": lambda digits, base: (
                np.polyval(digits, 1 / base)
            ),
        },
    ),
    "T12.2": Task(
        lambda x, y, right, top: np.mean((x < right) & (y < top)) - right * top,
        cases=[
            ([0.1, 0.7], [0.2, 0.3], 0.5, 0.5),
            ([0.1, 0.3, 0.6, 0.9], [0.8, 0.2, 0.9, 0.4], 0.8, 0.5),
            ([0.2, 0.3, 0.9], [0.1, 0.5, 0.7], 0.4, 0.6),
        ],
        mistakes={
            "Keep the sign: a box with too few points gives a negative number.": (
                lambda x, y, right, top: abs(np.mean((x < right) & (y < top)) - right * top)
            ),
            "Use the fraction of the points, not their count.": lambda x, y, right, top: (
                np.sum((x < right) & (y < top)) - right * top
            ),
            "A point is inside only if both conditions hold.": lambda x, y, right, top: (
                np.mean((x < right) | (y < top)) - right * top
            ),
        },
    ),
}
