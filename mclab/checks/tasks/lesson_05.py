"""The tasks of lesson 05."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T05.1": Task(
        lambda pieces, errors: (pieces.sum(), np.sqrt(np.sum(errors**2))),
        cases=[([10, 20], [3, 4]), ([0.5, 0.3, 0.1], [0.01, 0.02, 0.02]), ([2, -1], [0.5, 0])],
        mistakes={
            "Errors do not add. Their squares, the variances, do.": lambda pieces, errors: (
                pieces.sum(),
                errors.sum(),
            ),
            "That is the variance. The error is its square root.": lambda pieces, errors: (
                pieces.sum(),
                np.sum(errors**2),
            ),
            "The whole is the sum of the pieces, not their average.": lambda pieces, errors: (
                pieces.mean(),
                np.sqrt(np.sum(errors**2)),
            ),
        },
    ),
    "T05.2": Task(
        lambda widths, sigmas: widths * sigmas / np.sum(widths * sigmas),
        cases=[([1, 1], [1, 3]), ([2, 1], [1, 3]), ([0.5, 0.3, 0.2], [0, 2, 1])],
        mistakes={
            "Divide by the sum, so that the fractions add up to 1.": lambda widths, sigmas: (
                widths * sigmas
            ),
            "The widths count too.": lambda widths, sigmas: sigmas / sigmas.sum(),
            "Use the standard deviations, not their squares.": lambda widths, sigmas: (
                widths * sigmas**2 / np.sum(widths * sigmas**2)
            ),
        },
    ),
    "T05.3": Task(
        lambda u: (np.arange(len(u)) + u) / len(u),
        cases=[([0.5, 0.5],), ([0.2, 0.8, 0.4, 0.0],)],
        mistakes={
            "A stratum is 1/N wide, so u must be divided by N too.": lambda u: (
                np.arange(len(u)) / len(u) + u
            ),
            "Those strata are 1 wide. Divide by N.": lambda u: np.arange(len(u)) + u,
        },
    ),
}
