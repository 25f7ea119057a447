"""One student's outcome: their marks, their grade, and what in their work needs a look."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mclab.classroom.marking.assignment import Assignment
from mclab.classroom.marking.points import Grade, Points, label
from mclab.classroom.marking.results import NOT_ATTEMPTED, Store
from mclab.classroom.marking.roster import Entry
from mclab.classroom.marking.running import run_all
from mclab.classroom.marking.work import Marked, Work


@dataclass(frozen=True)
class Student:
    """What the class's pages need to know of one student."""

    name: str
    page: str
    marks: dict[str, int]
    notes: list[str]
    absent: list[str]  # exercises that were set, and that they did not hand in
    grade: Grade


def assess(
    entry: Entry,
    page: str,
    work: Work,
    marked: Mapping[str, Marked],
    assignment: Assignment,
    points: Points,
    store: Store,
) -> Student:
    verdicts = {id: v for each in marked.values() for id, v in each.result.verdicts.items()}
    marks = {id: int(verdict.passed) for id, verdict in verdicts.items()}
    notes = [*work.troubles, *(note for each in marked.values() for note in each.notes)]
    notes += [*_misplaced(work, marks, assignment, store), *_unmarked(entry, work), *entry.notes]
    for each in marked.values():
        lacking = [id for id in each.copy.exercise.checks if id not in marks]
        if lacking := [id for id in lacking if id in assignment.checks]:
            notes.append(f"{each.copy.file} has no part {', '.join(lacking)}.")
    answered = [label(name, id) for name, m in marked.items() for id in m.written if m.written[id]]
    grade = points.grade(
        entry.name,
        {id: marks.get(id, 0) for id in assignment.checks},
        assignment.written,
        assignment.written if work.unread else answered,  # a scan may answer any of them
    )
    absent = [exercise.name for exercise in assignment.exercises if exercise.name not in marked]
    return Student(entry.name, page, marks, notes, absent, grade)


def _misplaced(
    work: Work, marks: Mapping[str, int], assignment: Assignment, store: Store
) -> Iterator[str]:
    for answer in work.misplaced:
        judged = {id for c in work.copies if c.job.code == answer.job.code for id in c.job.checks}
        ids = [id for id in answer.job.checks if not marks.get(id) and id not in judged]
        if ids := [id for id in ids if id in assignment.checks or not answer.is_reused]:
            run_all([answer.job], store)
            result = store.load(answer.job)
            for id, verdict in result.verdicts.items():
                if id in ids and (verdict.diagnosis != NOT_ATTEMPTED or id in result.doubts):
                    outcome = " ".join(result.doubts.get(id, ["It does not pass."]))
                    outcome = "It passes." if verdict.passed else outcome
                    yield f"An answer to {id} is in {answer.place}, and earns no mark. {outcome}"


def _unmarked(entry: Entry, work: Work) -> Iterator[str]:
    if not work.copies and not work.troubles:
        files = _some([upload.name for upload in entry.uploads]) or "the platform's receipt"
        yield f"There is no notebook of an exercise to be marked, only {files}."
    elif work.unread:
        yield f"Only notebooks are read, so not {_some(work.unread)}."


def _some(files: Sequence[str], most: int = 10) -> str:
    return ", ".join(files[:most]) + f" and {len(files) - most} more" * (len(files) > most)
