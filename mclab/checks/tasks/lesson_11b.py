"""The tasks of lesson 11b."""

from mclab.checks.task import Task

TASKS = {
    "T11b.1": Task(
        lambda weight, old, new: weight * 0.5 ** (new - old),
        cases=[(1, 0, 1), (1, 0, 3), (0.125, 3, 1), (0.25, 2, 2)],
        mistakes={
            "Deeper copies are lighter, not heavier.": lambda weight, old, new: (
                weight * 0.5 ** (old - new)
            ),
            "Going back doubles the weight.": lambda weight, old, new: (
                weight * 0.5 ** abs(new - old)
            ),
        },
    ),
    "T11b.2": Task(
        lambda n, passing, copies, layers: n * (passing * copies) ** layers,
        cases=[(100, 0.5, 3, 1), (100, 0.5, 3, 2), (1000, 0.2, 4, 10)],
        mistakes={
            "They are split at every layer, not just once.": lambda n, passing, copies, layers: (
                n * passing**layers * copies
            ),
            "Each layer multiplies the number again, so it takes a power.": (
                lambda n, passing, copies, layers: n * passing * copies * layers
            ),
        },
    ),
}
