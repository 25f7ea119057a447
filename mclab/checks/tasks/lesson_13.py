"""The tasks of lesson 13."""

from mclab.checks.task import Task

TASKS = {
    "T13.1": Task(
        lambda p, matrix: p @ matrix,
        cases=[([1, 0], [[0.9, 0.1], [0.3, 0.7]]), ([0.25, 0.75], [[0.5, 0.5], [0.2, 0.8]])],
        mistakes={"The order matters: the row p comes first.": lambda p, matrix: matrix @ p},
    ),
}
