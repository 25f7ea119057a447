"""Writing the sheets of a marks folder. Each function yields what the instructor is to be told."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from mclab.classroom.catalog import Exercise
from mclab.classroom.marking.assignment import Assignment
from mclab.classroom.marking.gradebook import Gradebook
from mclab.classroom.marking.points import Points
from mclab.classroom.marking.roster import Roster
from mclab.classroom.marking.sheets import as_csv, as_text, write_keeping_edits, write_marks
from mclab.classroom.marking.student import Student

MARKS, WRITTEN, GRADES, GRADEBOOK = "marks.csv", "written.csv", "grades.csv", "gradebook.csv"


def student_count(count: int) -> str:
    return f"{count} student{'s' * (count != 1)}"


def write_sheets(
    out: Path,
    students: Sequence[Student],
    wanted: Sequence[Exercise],
    assignment: Assignment,
    points: Points,
) -> Iterator[str]:
    ids = [id for exercise in wanted for id in exercise.checks]
    marks = [(student.name, student.marks) for student in students]
    yield from _kept(write_marks(out / MARKS, out / ".results" / "marks.last", ids, marks))
    rows: list[Sequence[object]] = [["student", "checks", "written", "total", "out of"]]
    for student in students:
        grade = student.grade
        numbers = (grade.checks, grade.written, grade.total, grade.out_of)
        rows.append([as_text(student.name), *(f"{round(number, 4):g}" for number in numbers)])
    yield from _write(out / GRADES, as_csv(rows).encode("utf-8-sig"))

    # Question by question, as on the page. Then the checks that the instructor may want to mend.
    wanted_rows = [(s.name, question) for question in assignment.written for s in students]
    doubtful = (student for student in students if student.notes)
    wanted_rows += [
        (s.name, id) for s in doubtful for id in assignment.checks if not s.marks.get(id)
    ]
    try:
        points.add_rows(wanted_rows)
    except PermissionError:
        yield f"{WRITTEN} needs more rows, but is open or locked. Close it, and mark again."
    if points.strangers:
        yield f"In {WRITTEN} with points, but not in the class: {', '.join(points.strangers)}."
    if waiting := [student.name for student in students if student.grade.waiting]:
        yield f"With answers that have no points yet in {WRITTEN}: {', '.join(waiting)}."


def _write(path: Path, content: bytes) -> Iterator[str]:
    return _kept(write_keeping_edits(path, path.parent / ".results" / f"{path.stem}.last", content))


def _kept(edited: Path | None) -> Iterator[str]:
    if edited:
        original = f"{edited.stem.rpartition('-edited')[0]}.csv"
        yield f"The earlier {original} had been edited, and is kept as {edited.name}."


def fill_in(
    book: Gradebook, out: Path, class_: Roster, students: Sequence[Student]
) -> Iterator[str]:
    people, shares, left, replaced = book.people_of(class_), {}, [], []
    for student in students:
        grade = student.grade
        for person in people.get(student.name, []):
            before = person.row[book.column]
            if before.upper() == "EX":
                left.append(f"{student.name} (excused)")
            elif grade.waiting:
                left.append(f"{student.name} (a written answer has no points yet)")
            elif not grade.out_of or not (student.marks or grade.is_given):
                left.append(f"{student.name} (nothing could be marked)")
            else:
                shares[person.row.number] = grade.total / grade.out_of
                replaced += [student.name] * bool(before)
    yield from _write(out / GRADEBOOK, book.filled(shares))
    title = book.sheet.header[book.column]
    yield (
        f"{GRADEBOOK} has grades for {student_count(len(shares))} under {title!r}, with "
        f"{students[0].grade.out_of:g} points scaled to {book.maximum}."
    )
    matched = {person.row.number for found in people.values() for person in found}
    for heading, names in {
        "Left as they were": left,
        "Had a grade, which is replaced": replaced,
        "Handed in, but not found in the gradebook": [
            s.name for s in students if s.name not in people
        ],
        "In the gradebook, but no work was found": [
            f"{p.name} ({p.id})".strip() for p in book.people if p.row.number not in matched
        ],
    }.items():
        if names:
            yield f"{heading}: {'; '.join(names)}."
