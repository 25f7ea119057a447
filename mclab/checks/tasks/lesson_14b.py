"""The tasks of lesson 14b."""

import numpy as np

from mclab.checks.task import Task
from mclab.core.inputs import Floats


def _new_edges(edges: Floats, mass: Floats) -> Floats:
    totals = np.append(0, np.cumsum(mass))
    return np.interp(np.linspace(0, 1, len(edges)), totals, edges)


TASKS = {
    "T14b.1": Task(
        lambda edges: 1 / ((len(edges) - 1) * np.diff(edges)),
        cases=[([0.0, 0.25, 1.0],), ([0.0, 0.1, 0.2, 0.5, 1.0],)],
        mistakes={
            "There is one step fewer than there are edges.": (
                lambda edges: 1 / (len(edges) * np.diff(edges))
            ),
            "Each step holds a probability of 1 / K, and not 1.": lambda edges: 1 / np.diff(edges),
        },
    ),
    "T14b.2": Task(
        _new_edges,
        cases=[([0.0, 0.5, 1.0], [0.8, 0.2]), ([0.0, 0.1, 0.4, 0.5, 1.0], [0.1, 0.5, 0.3, 0.1])],
        mistakes={
            "That reads the graph the wrong way. You know the totals, and want the places.": (
                lambda edges, mass: np.interp(
                    np.linspace(0, 1, len(edges)), edges, np.append(0, np.cumsum(mass))
                )
            ),
        },
    ),
    "T14b.3": Task(
        lambda x, weights: np.sum(weights * x) / np.sum(weights),
        cases=[([0.0, 1.0], [1.0, 3.0]), ([0.2, 0.5, 0.9], [0.1, 4.0, 0.4])],
        mistakes={
            "Divide by the sum of the weights, and not by their number.": (
                lambda x, weights: np.mean(weights * x)
            ),
        },
    ),
}
