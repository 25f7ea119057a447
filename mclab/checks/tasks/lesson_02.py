"""The tasks of lesson 02."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T02.1": Task(
        lambda f, x, a, b: (b - a) * np.mean(f(x)),
        cases=[
            (np.square, [1, 3], 0, 4),
            (np.sqrt, [4, 9, 1], 1, 10),
            (np.cos, [0.2, -0.7], -1, 0.5),
        ],
        mistakes={
            "That is the mean height. Multiply it by the width.": lambda f, x, a, b: np.mean(f(x)),
            "Take the mean of the heights, not their sum.": lambda f, x, a, b: (
                (b - a) * np.sum(f(x))
            ),
            "Apply f to every point first, and then average.": lambda f, x, a, b: (
                (b - a) * f(x.mean())
            ),
            "The width is b - a.": lambda f, x, a, b: b * np.mean(f(x)),
        },
    ),
    "T02.2": Task(
        lambda heights, width: width * heights.std(ddof=1) / np.sqrt(len(heights)),
        cases=[([1, 3], 1), ([1, 3], 5), ([0.2, 0.9, 0.4, 0.7], 1.5)],
        mistakes={
            "The width multiplies the error as well as the value.": lambda heights, width: (
                heights.std(ddof=1) / np.sqrt(len(heights))
            ),
            "That is the scatter of one score. Divide it by √N.": lambda heights, width: (
                width * heights.std(ddof=1)
            ),
            "Nearly: give std the argument ddof=1.": lambda heights, width: (
                width * heights.std() / np.sqrt(len(heights))
            ),
            "Divide by √N, not by N.": lambda heights, width: (
                width * heights.std(ddof=1) / len(heights)
            ),
        },
    ),
}
