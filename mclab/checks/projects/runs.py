"""Running an answer on fresh problems, with every evaluation counted."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.calling import StudentFunction
from mclab.checks.feedback import Mistake
from mclab.core.inputs import Floats

RESULTS = ("value", "standard error")


@dataclass(frozen=True)
class Case:
    """One problem: its black box, which gives `width` numbers per evaluation, and its answer."""

    box: Callable[..., Any]
    exact: float
    width: int = 1


def calls(run: Callable[[Case], object], case: Case) -> list[tuple[list[Any], Any]]:
    """The arguments and the result of each call that one run makes to the black box."""
    signature, seen = inspect.signature(case.box), []

    def box(*arguments: Any, **named: Any) -> Any:
        result = case.box(*arguments, **named)
        given = signature.bind(*arguments, **named).args if named else arguments
        seen.append(([np.array(item) for item in given], np.array(result)))
        return result

    vars(box)["__signature__"] = signature
    run(replace(case, box=box))
    return seen


class _Overspent(BaseException):
    """Not an Exception, so that a student's own `except Exception` does not swallow it."""


class Runner:
    """Calls `answer(box, budget, rng)`. `spent` is the cost of the latest call."""

    def __init__(self, answer: Any, box_name: str, budget: int) -> None:
        # This refuses what cannot be called that way.
        StudentFunction(answer, (box_name, "n", "rng"), RESULTS)
        self._answer, self._name, self._budget = answer, box_name, budget
        # The package's own methods make a few evaluations beyond their n, as checks.
        self._limit = budget + max(16, budget // 200)
        self.spent = 0

    def __call__(self, case: Case, rng: Generator) -> Floats:
        def counted(*arguments: Any, **named: Any) -> Any:
            values = case.box(*arguments, **named)
            self.spent += np.size(values) // case.width
            if self.spent > self._limit:
                raise _Overspent
            return values

        # The integrators read it to tell f(x, y) from f(x). functools.wraps would expose the box.
        vars(counted)["__signature__"] = inspect.signature(case.box)

        def attempt(n: int, rng: Generator) -> Any:
            self.spent = 0  # explaining a mistake may call this again
            return self._answer(counted, n, rng)

        with suppress(_Overspent):
            result = StudentFunction(attempt, ("n", "rng"), RESULTS)(self._budget, rng)
        if self.spent > self._limit:
            raise Mistake(
                "over budget",
                f"Your function was stopped when it had asked {self._name} for {self.spent:,} "
                f"evaluations. The budget is n = {self._budget:,}, which has to cover pilot runs, "
                "warm-up and all the replicates together.",
            )
        return result
