"""The tasks of case study 17."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T17.1": Task(
        lambda energies, T: np.average(energies, weights=np.exp(-energies / T)),
        cases=[([-1, 1], 1), ([-4, 0, 0, 4], 2.5)],
        mistakes={
            "Divide by the sum of the weights, so that the chances add up to 1.": (
                lambda energies, T: np.sum(energies * np.exp(-energies / T))
            ),
            "Divide by the sum of the weights, not by the number of states.": (
                lambda energies, T: np.mean(energies * np.exp(-energies / T))
            ),
            "Low energy must be the more likely: the exponent is minus E / T.": (
                lambda energies, T: np.average(energies, weights=np.exp(energies / T))
            ),
        },
    ),
    "T17.2": Task(
        lambda spin, neighbours, T: min(1, np.exp(-2 * spin * neighbours.sum() / T)),
        cases=[(1, [1, 1, 1, -1], 2), (-1, [1, 1, 1, -1], 2), (-1, [-1, -1, -1, -1], 3)],
        mistakes={
            "A flip turns −s h into +s h, so the energy changes by twice s h.": (
                lambda spin, neighbours, T: min(1, np.exp(-spin * neighbours.sum() / T))
            ),
            "A chance cannot be more than 1.": (
                lambda spin, neighbours, T: np.exp(-2 * spin * neighbours.sum() / T)
            ),
            "Check the sign: a spin that agrees with its neighbours should be hard to flip.": (
                lambda spin, neighbours, T: min(1, np.exp(2 * spin * neighbours.sum() / T))
            ),
        },
    ),
    "T17.3": Task(
        lambda sigma, tau, error: tau * (sigma / error) ** 2,
        cases=[(2, 5, 0.5), (0.2, 100, 0.001)],
        mistakes={
            "That many independent draws would do. Each takes τ sweeps.": (
                lambda sigma, tau, error: (sigma / error) ** 2
            ),
            "The error grows as √τ, so the sweeps grow as τ, and not as its square.": (
                lambda sigma, tau, error: (tau * sigma / error) ** 2
            ),
        },
    ),
}
