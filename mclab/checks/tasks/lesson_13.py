"""The tasks of lessons 13 and 13b."""

import numpy as np

from mclab.checks.task import Task

_BATCHES = [
    ([[1, 1], [3, 3]],),
    ([[0, 2, 1], [4, 6, 5], [3, 2, 4]],),
    ([[1, 3], [2, 8], [0, 0], [5, 1]],),
]
_CHAINS = [
    ([[0, 2], [10, 12]],),
    ([[0, 2, 4], [4, 2, 0]],),
    ([[1, 2, 6, 3], [0, 9, 1, 2], [5, 7, 6, 8]],),
]

TASKS = {
    "T13.1": Task(
        lambda p, matrix: p @ matrix,
        cases=[([1, 0], [[0.9, 0.1], [0.3, 0.7]]), ([0.25, 0.75], [[0.5, 0.5], [0.2, 0.8]])],
        mistakes={
            "The order matters: the row p comes first.": lambda p, matrix: matrix @ p,
            "* multiplies entry by entry. The matrix product is @.": lambda p, matrix: p * matrix,
        },
    ),
    "T13.2": Task(
        lambda x, y, p_x, p_y, u: y if u < p_y / p_x else x,
        cases=[(1, 2, 4, 1, 0.5), (1, 2, 4, 1, 0.1), (1, 2, 1, 4, 0.9), (3, 5, 0.2, 0.1, 0.3)],
        mistakes={
            "The ratio is upside down: the proposed point's density goes on top.": (
                lambda x, y, p_x, p_y, u: y if u < p_x / p_y else x
            ),
            "You only ever go uphill. A step down is accepted too, if u is below the ratio.": (
                lambda x, y, p_x, p_y, u: y if p_y > p_x else x
            ),
            "Accept when u is below the ratio, not above it.": (
                lambda x, y, p_x, p_y, u: y if u > p_y / p_x else x
            ),
            "Return the next position, x or y, rather than True or False.": (
                lambda x, y, p_x, p_y, u: u < p_y / p_x
            ),
        },
    ),
    "T13b.1": Task(
        lambda batches: batches.mean(axis=1).std(ddof=1) / np.sqrt(len(batches)),
        cases=_BATCHES,
        mistakes={
            "Divide by the root of the number of batches, not of draws.": (
                lambda batches: batches.mean(axis=1).std(ddof=1) / np.sqrt(batches.size)
            ),
            "That treats every draw as independent. Take each row's mean first.": (
                lambda batches: batches.std(ddof=1) / np.sqrt(batches.size)
            ),
            "Use ddof=1. With so few batches it matters.": (
                lambda batches: batches.mean(axis=1).std() / np.sqrt(len(batches))
            ),
        },
    ),
    "T13b.2": Task(
        lambda chains: np.sqrt(chains.var() / chains.var(axis=1).mean()),
        cases=_CHAINS,
        mistakes={
            "That is the ratio of the variances. Take its square root.": (
                lambda chains: chains.var() / chains.var(axis=1).mean()
            ),
            "Each chain is a row, so its variance is along axis=1.": (
                lambda chains: np.sqrt(chains.var() / chains.var(axis=0).mean())
            ),
            "Leave ddof out here, so that chains with equal means give exactly 1.": (
                lambda chains: np.sqrt(chains.var(ddof=1) / chains.var(axis=1, ddof=1).mean())
            ),
        },
    ),
}
