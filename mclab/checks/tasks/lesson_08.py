"""The tasks of lesson 08."""

from mclab.checks.task import Task

TASKS = {
    "T08.1": Task(
        lambda x, a, b: a + b - x,
        cases=[([0.1, 0.7], 0, 1), ([3, 6, 10], 2, 10), ([-0.5, 2.0], -1, 3)],
        mistakes={
            "That works only on the interval from 0 to 1.": lambda x, a, b: 1 - x,
            "That works only when a is 0.": lambda x, a, b: b - x,
        },
    ),
    "T08.2": Task(
        lambda single, pair: single / (2 * pair),
        cases=[(8, 1), (1, 0.5), (3, 3)],
        mistakes={
            "A pair costs two evaluations.": lambda single, pair: single / pair,
            "That is upside down: crude's variance goes on top.": lambda single, pair: (
                2 * pair / single
            ),
            "There are only half as many pairs, which makes the gain smaller.": (
                lambda single, pair: 2 * single / pair
            ),
        },
    ),
}
