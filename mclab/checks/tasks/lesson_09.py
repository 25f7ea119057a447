"""The tasks of lesson 09."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T09.1": Task(
        lambda old, new: (np.mean(old - new), np.std(old - new, ddof=1) / np.sqrt(len(old))),
        cases=[([32, 61, 123], [30, 60, 120]), ([50, 90, 41, 75], [51, 86, 40, 75])],
        mistakes={
            "That is the error for races on separate days. Take it from the gaps.": (
                lambda old, new: (
                    np.mean(old - new),
                    np.sqrt((old.var(ddof=1) + new.var(ddof=1)) / len(old)),
                )
            ),
            "Use ddof=1.": lambda old, new: (
                np.mean(old - new),
                np.std(old - new) / np.sqrt(len(old)),
            ),
            "Divide s by the square root of the number of races.": lambda old, new: (
                np.mean(old - new),
                np.std(old - new, ddof=1),
            ),
        },
    ),
    "T09.2": Task(
        lambda sigma_f, sigma_g, rho: 1 - 2 * rho * sigma_f * sigma_g / (sigma_f**2 + sigma_g**2),
        cases=[(1, 1, 0.5), (1, 3, 1), (2, 0.5, -0.8)],
        mistakes={
            "That holds only when the two standard deviations are equal.": (
                lambda sigma_f, sigma_g, rho: 1 - rho
            ),
            "That is the shared variance. Divide it by the separate one.": (
                lambda sigma_f, sigma_g, rho: sigma_f**2 + sigma_g**2 - 2 * rho * sigma_f * sigma_g
            ),
        },
    ),
}
