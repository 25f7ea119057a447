"""The tasks of case study 16."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T16.1": Task(
        lambda finals, strike, rate: np.exp(-rate) * np.maximum(finals - strike, 0).mean(),
        cases=[([130, 80], 100, 0), ([130, 80], 100, 0.05), ([95, 70, 120, 91], 90, 0.1)],
        mistakes={
            "The money comes in a year, so multiply by exp(-rate).": (
                lambda finals, strike, rate: np.maximum(finals - strike, 0).mean()
            ),
            "Decide in each future whether to use the ticket, and only then take the mean.": (
                lambda finals, strike, rate: np.exp(-rate) * max(finals.mean() - strike, 0)
            ),
            "The futures in which the ticket pays 0 count in the mean too.": (
                lambda finals, strike, rate: (
                    np.exp(-rate) * (finals[finals > strike] - strike).mean()
                )
            ),
        },
    ),
    "T16.2": Task(
        lambda z: (z[0::2] + z[1::2]) / np.sqrt(2),
        cases=[([1.0, 1, 0.5, -0.5],), ([0.3, -1.2, 2, 0.4, -0.7, -0.1],)],
        mistakes={
            "A sum of two has variance 2. Divide it by √2.": lambda z: z[0::2] + z[1::2],
            "A mean of two has variance 1/2. Divide the sum by √2, not by 2.": (
                lambda z: (z[0::2] + z[1::2]) / 2
            ),
            "Dropping every second number makes a different future. Add each pair.": (
                lambda z: z[0::2]
            ),
        },
    ),
    "T16.3": Task(
        lambda sigmas, costs, budget: (
            budget * sigmas / np.sqrt(costs) / np.sum(sigmas * np.sqrt(costs))
        ),
        cases=[([3, 1], [1, 4], 100), ([5, 0.8, 0.6], [1, 3, 6], 10_000)],
        mistakes={
            "The proportions are right, but it is the work, counts × costs, that must add up to "
            "the budget.": (
                lambda sigmas, costs, budget: (
                    budget * sigmas / np.sqrt(costs) / np.sum(sigmas / np.sqrt(costs))
                )
            ),
            "Divide each σ by the square root of its cost, not by the cost.": (
                lambda sigmas, costs, budget: budget * sigmas / costs / sigmas.sum()
            ),
        },
    ),
}
