"""`mclab mark`: from a class's submissions to the marks, the pages and the gradebook."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from mclab.classroom.catalog import ClassroomError, Exercise, chosen
from mclab.classroom.cells import digest
from mclab.classroom.marking.assignment import Assignment, Survey
from mclab.classroom.marking.gradebook import Gradebook, feedback_names, read_gradebook, write_zip
from mclab.classroom.marking.pages import Pages, Student, page_names
from mclab.classroom.marking.points import Points, label, read_points
from mclab.classroom.marking.results import NOT_ATTEMPTED, Job, Limits, Store
from mclab.classroom.marking.roster import LAYOUTS, Entry, Roster, refuse_if_ambiguous, roster
from mclab.classroom.marking.running import run_all
from mclab.classroom.marking.sheets import as_csv, as_text, write_keeping_edits, write_marks
from mclab.classroom.marking.uploads import uploads_in
from mclab.classroom.marking.work import Marked, Work, collect

MARKS, WRITTEN, GRADES, GRADEBOOK = "marks.csv", "written.csv", "grades.csv", "gradebook.csv"


@dataclass(frozen=True)
class Options:
    """Those of the command."""

    only: Sequence[str] = ()
    limits: Limits = Limits()
    jobs: int | None = None
    layout: str | None = None
    depth: int | None = None
    gradebook: Path | None = None
    column: str | None = None


def mark(submissions: Path, out: Path, options: Options, say: Callable[[str], None]) -> None:
    """All that can be refused is refused before any notebook is run, or any file written."""
    submissions, out, wanted = submissions.resolve(), out.resolve(), chosen(options.only)
    _check_paths(submissions, out, options)
    book = read_gradebook(options.gradebook, options.column) if options.gradebook else None
    summary: list[str] = []

    def report(lines: Iterable[str]) -> None:
        for line in lines:
            summary.append(line)
            say(line)

    with uploads_in(submissions) as uploads, tempfile.TemporaryDirectory() as spare:
        if not any(upload.is_notebook or upload.is_zip for upload in uploads):
            raise ClassroomError(f"There is no notebook (.ipynb) in {submissions}.")
        class_ = roster(uploads, submissions.stem, options.layout, options.depth)
        report(_described(class_))
        assignment, jobs = _survey(class_, wanted, options)
        report(_what_was_set(assignment, options))
        points = read_points(out / WRITTEN, [entry.name for entry in class_.entries])
        if book and not book.people_of(class_):
            raise ClassroomError(
                f"None of these students is in {book.sheet.path}. Is it for another assignment?"
            )
        store = Store(out / ".results")
        store.folder.mkdir(parents=True, exist_ok=True)  # if this is to fail, then before the wait
        run_all(jobs, store, options.jobs)

        pages = Pages(out, Path(spare), assignment, points)
        names = page_names(entry.name for entry in class_.entries)
        for entry, page in zip(class_.entries, names, strict=True):
            work = _work(entry, wanted, options)  # read anew, so that no pictures pile up
            marked = work.marked(store)
            student = _student(entry, page, work, marked, assignment, points, store)
            pages.add(student, work, marked)
            for note in student.notes:
                say(f"{student.name}: {note}")
        report(_write_sheets(out, pages.students, wanted, assignment, points))
        if book:
            report(_fill_in(book, out, class_, pages.students))
        elif (out / GRADEBOOK).exists():
            report(
                [f"{GRADEBOOK} is from an earlier run. Give --gradebook to bring it up to date."]
            )
        if class_.layout in ("moodle", "canvas"):
            report(_zip_feedback(out, class_, pages.students, book))
        pages.write_overview(summary)
    doubtful = sum(bool(student.notes) for student in pages.students)
    say(
        f"Marked {_students(len(names))}, and {doubtful} to look at. Open {out / 'instructor.html'}"
    )


def _check_paths(submissions: Path, out: Path, options: Options) -> None:
    if out.is_relative_to(submissions) or submissions.is_relative_to(out / "feedback"):
        raise ClassroomError(
            f"Writing to {out} would change the submissions. Choose a folder outside them."
        )
    if submissions == out / "feedback.zip" or options.gradebook == out / GRADEBOOK:
        raise ClassroomError(f"Marking writes {GRADEBOOK} and feedback.zip in {out}. Rename yours.")
    if options.column and not options.gradebook:
        raise ClassroomError("--column goes with --gradebook.")
    if options.depth and options.layout not in (None, "folders"):
        raise ClassroomError("--depth goes with --layout folders.")


def _students(count: int) -> str:
    return f"{count} student{'s' * (count != 1)}"


def _described(class_: Roster) -> Iterator[str]:
    yield f"Read as {LAYOUTS[class_.layout]}: {_students(len(class_.entries))}."
    if class_.unowned:
        yield f"These files are nobody's, and are not marked: {', '.join(class_.unowned)}."


def _work(entry: Entry, wanted: Sequence[Exercise], options: Options) -> Work:
    return collect(entry.uploads, wanted, options.limits, entry.name)


def _survey(
    class_: Roster, wanted: Sequence[Exercise], options: Options
) -> tuple[Assignment, list[Job]]:
    survey, jobs, answers = Survey(), [], []
    for entry in class_.entries:
        work = _work(entry, wanted, options)
        survey.add(work)
        jobs += [copy.job for copy in work.copies]
        by_exercise: dict[str, dict[str, str]] = defaultdict(dict)
        for copy in (copy for copy in work.copies if copy.is_main):
            by_exercise[copy.exercise.name][copy.file] = digest([copy.job.code, copy.written])
        answers.append(by_exercise)
    if not (options.layout or options.depth):
        refuse_if_ambiguous(class_, answers)
    return survey.assignment(wanted, bool(options.only)), jobs


def _what_was_set(assignment: Assignment, options: Options) -> Iterator[str]:
    names = [exercise.name for exercise in assignment.exercises]
    if names and not options.only:
        yield f"Taken as set, since they were handed in: {', '.join(names)}."
    if assignment.rare:
        doubt = f"Under half of the class handed in {', '.join(assignment.rare)}."
        advice = f"Name what was set, as in --only {' '.join(names)}"
        if options.gradebook:
            raise ClassroomError(
                f"{doubt} The grades depend on it, so nothing was marked. {advice}"
            )
        yield f"{doubt} {advice}"


def _student(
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


def _write_sheets(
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


def _fill_in(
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
        f"{GRADEBOOK} has grades for {_students(len(shares))} under {title!r}, with "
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


def _zip_feedback(
    out: Path, class_: Roster, students: Sequence[Student], book: Gradebook | None
) -> Iterator[str]:
    people = book.people_of(class_) if book and book.platform == class_.layout else {}
    pages: dict[str, Path] = {}
    lacking = []
    for entry, student in zip(class_.entries, students, strict=True):
        names = feedback_names(entry, class_.layout, people.get(entry.name, []))
        pages |= dict.fromkeys(names, out / "feedback" / student.page)
        lacking += [entry.name] * (not names)
    write_zip(out / "feedback.zip", pages)
    yield f"feedback.zip is ready to upload to {class_.layout.title()}."
    if lacking:
        yield f"It lacks those whose files do not give the platform's ids: {', '.join(lacking)}."
