"""Feedback on the exercises and on the lessons' tasks."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from numpy.random import Generator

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
    """List the checks that earn a mark.

    The lessons' tasks, such as the one in lesson 00, and the exercises' optional steps earn none.

    Returns
    -------
    list of str
        The ids that `check` takes for them, in alphabetical order.

    Examples
    --------
    >>> [id for id in mc.checks.exercise_ids() if id.startswith("E2.4")]
    ['E2.4a', 'E2.4b', 'E2.4c']
    """
    return sorted([*FORMULAS, *ESTIMATORS, *PROJECTS])


def check(exercise_id: str, answer: Callable[..., Any], *, rng: Seed = 0) -> Feedback:
    """Say whether your function for a task or an exercise is right, or why not.

    A formula is compared with the right one on a few cases. An estimator is run some thousands
    of times, to see whether its estimates centre on the true value, whether the error that it
    reports is their real scatter, and whether it is the method asked for. Whatever your function
    prints or plots meanwhile is discarded. The first check is in lesson 00.

    Parameters
    ----------
    exercise_id : str
        The id in the notebook's check cell, such as "T02.1" or "E2.3a/crude".
    answer : callable
        Your function: its name, with no brackets after it.
    rng : int or numpy.random.Generator, default 0
        Decides every random number that your function draws, so that the same answer always
        gets the same verdict.

    Returns
    -------
    Feedback
        The verdict and the advice. An error in your function is explained there, not raised.

    Raises
    ------
    ValueError
        If no id resembles `exercise_id`.

    Examples
    --------
    >>> def mean_and_variance(n, p):
    ...     return n * p, n * p * (1 - p)
    >>> mc.check("E2.1", mean_and_variance)
    E2.1: not right yet.
    With n = 10, p = 0.3
    your result is (3, 2.1)
    and the right one is (0.3, 0.021), which is (mean, variance)
    The fraction is the count over n. What does dividing by n do to a mean, and a variance?
    """
    if isinstance(answer, str) and not isinstance(exercise_id, str):
        advice = f'Put the id first and your function second: mc.check("{answer}", ...).'
        return Mistake("wrong id", advice).feedback(answer)
    meant = _ids_like(str(exercise_id))
    if len(meant) > 1:
        parts = ", ".join(f'"{id}"' for id in meant)
        return Feedback(False, f"{exercise_id}: which part?\nWrite one of {parts}.", "wrong id")
    feedback = _judge(meant[0], answer, as_generator(rng))
    if meant[0] == exercise_id:
        return feedback
    note = f'\nThe id is written "{meant[0]}", so put that in the check cell.\n'
    return replace(feedback, message=feedback.message.replace("\n", note, 1))


def _ids_like(written: str) -> list[str]:
    """The id that is meant, whatever its case and punctuation, or else its exercise's parts."""
    marked, tasks = exercise_ids(), sorted(all_tasks())
    if written in marked or written in tasks:
        return [written]

    def bare(id: str) -> str:
        return re.sub(r"[^a-z0-9]|(?<=[a-z])0(?=\d)", "", id.lower())

    exercise = re.match(r"[a-z]?\d+(\.\d)?", written.strip().lower())
    stem = re.compile(rf"[a-z]?{re.escape(exercise[0])}(?!\d)" if exercise else "$", re.IGNORECASE)
    same = [id for id in marked + tasks if bare(id) == bare(written)]
    if like := same or [*filter(stem.match, marked)] or [*filter(stem.match, tasks)]:
        return like
    raise ValueError(f"There is no exercise {written!r}. The ids are: {', '.join(marked)}.")


def _judge(exercise_id: str, answer: Any, rng: Generator) -> Feedback:
    try:
        with isolated(answer, rng) as (state, sources):
            if task := FORMULAS.get(exercise_id) or all_tasks().get(exercise_id):
                return task.judge(exercise_id, answer)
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
