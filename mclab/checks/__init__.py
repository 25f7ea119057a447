"""Feedback on the exercises."""

from collections.abc import Callable
from typing import Any

from mclab.checks.calling import OutOfTime, StudentFunction, supervised, too_slow
from mclab.checks.exercises import ESTIMATORS, FORMULAS
from mclab.checks.feedback import Feedback, Mistake
from mclab.checks.harness.runner import Runner, isolated
from mclab.checks.judge import judge_estimator
from mclab.checks.projects import PROJECTS
from mclab.checks.tasks import all_tasks
from mclab.core.inputs import Seed, as_generator

__all__ = ["Feedback", "check", "exercise_ids"]

_PROJECT_SECONDS = 120  # of processor time, to stop a runaway


def exercise_ids() -> list[str]:
    """The id of every check that earns a mark, in alphabetical order."""
    return sorted([*FORMULAS, *ESTIMATORS, *PROJECTS])


def check(exercise_id: str, answer: Callable[..., Any], *, rng: Seed = 0) -> Feedback:
    """Run your function for an exercise many times, and say whether it is right, or why not."""
    known = exercise_ids()
    if exercise_id not in known and exercise_id not in all_tasks():
        raise ValueError(f"There is no exercise {exercise_id!r}. The ids are: {', '.join(known)}.")
    rng = as_generator(rng)
    try:
        with isolated(answer, rng) as (state, sources):
            if exercise_id in all_tasks():
                return all_tasks()[exercise_id].judge(exercise_id, answer)
            if exercise_id in FORMULAS:
                return FORMULAS[exercise_id].judge(exercise_id, answer)
            if exercise_id in PROJECTS:
                with supervised(_PROJECT_SECONDS):
                    return PROJECTS[exercise_id].judge(exercise_id, answer, rng)
            student = StudentFunction(answer, ("n", "rng"), ("value", "standard error"))
            runner = Runner(student, state, sources, rng)
            return judge_estimator(exercise_id, ESTIMATORS[exercise_id], runner)
    except OutOfTime as error:
        return too_slow(error).feedback(exercise_id)
    except Mistake as mistake:
        return mistake.feedback(exercise_id)
