"""What was set: the exercises that the instructor names, or else those that the class handed in."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from mclab.classroom.catalog import Exercise
from mclab.classroom.marking.points import label
from mclab.classroom.marking.work import Work
from mclab.classroom.marking.written import questions


@dataclass(frozen=True)
class Assignment:
    exercises: list[Exercise]
    checks: list[str]
    written: list[str]  # the questions, by their names in the sheet
    rare: list[
        str
    ]  # exercises that under half of the class handed in, so perhaps they were not set


class Survey:
    """Looks at one student's work after another, and keeps only what tells the assignment."""

    def __init__(self) -> None:
        self._handed_in: Counter[str] = Counter()
        self._parts: set[str] = set()
        self._students = 0

    def add(self, work: Work) -> None:
        # A whole course folder has every exercise, whether it was set or not.
        main = (copy for copy in work.copies if copy.is_main)
        copies = [copy for copy in main if copy.is_begun or "exercises/" not in copy.file]
        self._students += bool(copies)
        self._handed_in.update({copy.exercise.name for copy in copies})
        for copy in work.copies:
            self._parts |= {*copy.job.checks, *(label(copy.exercise.name, q) for q in copy.written)}

    def assignment(self, wanted: Sequence[Exercise], is_named: bool) -> Assignment:
        exercises = [e for e in wanted if is_named or self._handed_in[e.name]]
        written = ([label(e.name, question) for question in questions(e)] for e in exercises)
        rare = (e.name for e in exercises if 2 * self._handed_in[e.name] < self._students)
        return Assignment(
            exercises,
            [id for exercise in exercises for id in self._set_of(list(exercise.checks))],
            [question for each in written for question in self._set_of(each)],
            [] if is_named else list(rare),
        )

    def _set_of(self, parts: list[str]) -> list[str]:
        """A class that has an older version was not set what that lacks."""
        return [part for part in parts if part in self._parts] or parts
