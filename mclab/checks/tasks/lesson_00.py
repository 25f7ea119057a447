"""The tasks of lesson 00."""

from mclab.checks.task import Task

TASKS = {
    "T00.1": Task(
        lambda x, y: x**2 + y**2 < 1,
        cases=[
            (0.1, 0.2),
            (0.9, 0.8),
            (0.6, 0.6),
            (0.3, 0.99),
            (0.99, 0.3),
            (0.05, 0.95),
            (0.7, 0.7),
            (0.71, 0.71),
        ],
        mistakes={
            "Square each coordinate before you add them.": lambda x, y: x + y < 1,
            "That is the test for a miss.": lambda x, y: x**2 + y**2 > 1,
            "Every dart passes that test. Use the distance from (0, 0).": lambda x, y: (
                x < 1 and y < 1
            ),
        },
    ),
}
