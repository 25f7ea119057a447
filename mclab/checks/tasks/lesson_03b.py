"""The tasks of lesson 03b."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T03b.1": Task(
        lambda n: 1 - 0.05 ** (1 / n),
        cases=[(1,), (2,), (100,), (10_000,)],
        mistakes={
            "That is the chance of a miss, 1 − P.": lambda n: 0.05 ** (1 / n),
            "That is close for large n. Solve (1 − P)**n = 0.05 exactly.": lambda n: 3 / n,
            "The power 1 / n needs brackets round it.": lambda n: 1 - 0.05 / n,
        },
    ),
    "T03b.2": Task(
        lambda resample, scores: (
            (resample.mean() - scores.mean()) / resample.std(ddof=1) * np.sqrt(len(resample))
        ),
        cases=[([1, 1, 4], [1, 4, 10]), ([9, 0, 9, 2], [0, 1, 2, 9])],
        mistakes={
            "Take the pretend run's error from resample.": lambda resample, scores: (
                (resample.mean() - scores.mean()) / scores.std(ddof=1) * np.sqrt(len(scores))
            ),
            "In the pretend world, the truth is the mean of scores.": lambda resample, scores: (
                (resample.mean() - 1 / 21) / resample.std(ddof=1) * np.sqrt(len(resample))
            ),
            "Divide by the standard error, which is s / √N.": lambda resample, scores: (
                (resample.mean() - scores.mean()) / resample.std(ddof=1)
            ),
            "Nearly: give std the argument ddof=1.": lambda resample, scores: (
                (resample.mean() - scores.mean()) / resample.std() * np.sqrt(len(resample))
            ),
        },
    ),
}
