"""The tasks of lesson 11."""

from mclab.checks.task import Task

TASKS = {
    "T11.1": Task(
        lambda weight, chance, u: weight / chance if u < chance else 0,
        cases=[(0.02, 0.25, 0.1), (0.02, 0.25, 0.6), (0.3, 0.8, 0.7), (0.5, 1, 0.99)],
        mistakes={
            "A survivor must carry the light of the losers too.": lambda weight, chance, u: (
                weight * (u < chance)
            ),
            "A survivor's weight must go up: divide by the chance.": lambda weight, chance, u: (
                weight * chance * (u < chance)
            ),
            "A loser's weight is 0.": lambda weight, chance, u: (
                weight / chance if u < chance else weight
            ),
        },
    ),
    "T11.2": Task(
        lambda variance, cost, error: variance * cost / error**2,
        cases=[(4, 3, 0.1), (0.01, 6.5, 0.001)],
        mistakes={
            "That is the number of photons. Each has a cost.": lambda variance, cost, error: (
                variance / error**2
            ),
            "The error must be squared.": lambda variance, cost, error: variance * cost / error,
        },
    ),
}
