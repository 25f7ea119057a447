"""Judging an answer that is a formula: it is compared with the right one on a few cases."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mclab.checks.calling import StudentFunction, supervised
from mclab.checks.causes import Cause, explained
from mclab.checks.feedback import Feedback, success


@dataclass(frozen=True)
class Formula:
    arguments: tuple[str, ...]
    results: tuple[str, ...]
    cases: Sequence[tuple[Any, ...]]
    right: Callable[..., Any]
    mistakes: Sequence[tuple[str, Callable[..., Any], str]]  # diagnosis, the wrong formula, advice
    usual: Sequence[str]  # questions to ask when no mistake fits
    praise: str = "Your function agrees with the right one on every case tried."

    def judge(self, exercise_id: str, answer: Any) -> Feedback:
        student = StudentFunction(answer, self.arguments, self.results)
        with supervised(10):
            given, again = (
                np.array([student(*map(_fresh, case)) for case in self.cases]) for _ in range(2)
            )

        def agrees(formula: Callable[..., Any]) -> np.ndarray:
            expected = np.array([np.ravel(formula(*case)) for case in self.cases])
            return np.isclose(given, expected, rtol=1e-4, atol=1e-12)

        if agrees(self.right).all():
            return success(exercise_id, [self.praise])
        order = f"Return the {' first, and then the '.join(self.results)}."
        mistakes = [*self.mistakes, ("swapped", lambda *case: np.flip(self.right(*case)), order)]
        found = [Cause(name, advice) for name, wrong, advice in mistakes if agrees(wrong).all()]
        if not np.array_equal(given, again):
            found = [Cause("simulated", "It changes from call to call. Return the exact formula.")]
        elif np.all(given == given[0]) and given.any():
            found = [Cause("constant", "It is the same in every case. Is it a typed-in number?")]
        case, part = np.argwhere(~agrees(self.right))[0]
        seen = (
            f"With {student.shown(self.cases[case])}, your {self.results[part]} is "
            f"{given[case, part]:.5g}, but it should be "
            f"{np.ravel(self.right(*self.cases[case]))[part]:.5g}."
        )
        raise explained(seen, found, self.usual, "wrong formula")


def _fresh(argument: Any) -> Any:
    return np.array(argument) if isinstance(argument, list) else argument
