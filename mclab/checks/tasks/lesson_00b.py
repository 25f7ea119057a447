"""The tasks of lesson 00b."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T00b.1": Task(
        lambda values, chances: chances @ (values - chances @ values) ** 2,
        cases=[([0, 4], [0.5, 0.5]), ([0, 4], [0.75, 0.25]), ([1, 2, 7], [0.2, 0.5, 0.3])],
        mistakes={
            "The values are not equally likely: use their chances.": lambda values, chances: (
                values.var()
            ),
            "The mean, too, must weight each value by its chance.": lambda values, chances: (
                chances @ (values - values.mean()) ** 2
            ),
            "Subtract the mean before you square.": lambda values, chances: chances @ values**2,
            "That is the mean. Go on to the squared deviations from it.": lambda values, chances: (
                chances @ values
            ),
        },
    ),
    "T00b.2": Task(
        lambda sigma, n: sigma / np.sqrt(n),
        cases=[(6, 4), (2, 100), (1.71, 7)],
        mistakes={
            "That is the variance of the average. Take its square root.": lambda sigma, n: (
                sigma**2 / n
            ),
            "Variances add: work with sigma**2, and take the root last.": lambda sigma, n: (
                sigma / n
            ),
            "That is for the sum. The average is the sum divided by n.": lambda sigma, n: (
                sigma * np.sqrt(n)
            ),
            "Dividing the sum by n divides its variance by n**2.": lambda sigma, n: sigma,
        },
    ),
}
