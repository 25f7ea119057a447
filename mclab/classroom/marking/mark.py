"""`mclab mark`: from a class's submissions to the marks, the pages and the gradebook."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mclab.classroom.catalog import ClassroomError, Exercise, chosen
from mclab.classroom.cells import digest
from mclab.classroom.marking.assignment import Assignment, Survey
from mclab.classroom.marking.feedback_zip import zip_feedback
from mclab.classroom.marking.gradebook import read_gradebook
from mclab.classroom.marking.outputs import GRADEBOOK, WRITTEN, fill_in, student_count, write_sheets
from mclab.classroom.marking.pages import Pages, page_names
from mclab.classroom.marking.points import read_points
from mclab.classroom.marking.results import Job, Limits, Store
from mclab.classroom.marking.roster import LAYOUTS, Entry, Roster, refuse_if_ambiguous, roster
from mclab.classroom.marking.running import run_all
from mclab.classroom.marking.student import assess
from mclab.classroom.marking.uploads import uploads_in
from mclab.classroom.marking.work import Work, collect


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
            student = assess(entry, page, work, marked, assignment, points, store)
            pages.add(student, work, marked)
            for note in student.notes:
                say(f"{student.name}: {note}")
        report(write_sheets(out, pages.students, wanted, assignment, points))
        if book:
            report(fill_in(book, out, class_, pages.students))
        elif (out / GRADEBOOK).exists():
            report(
                [f"{GRADEBOOK} is from an earlier run. Give --gradebook to bring it up to date."]
            )
        if class_.layout in ("moodle", "canvas"):
            report(zip_feedback(out, class_, pages.students, book))
        pages.write_overview(summary)
    overview = out / "instructor.html"
    doubtful = sum(bool(student.notes) for student in pages.students)
    say(f"Marked {student_count(len(names))}, and {doubtful} to look at. Open {overview}")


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


def _described(class_: Roster) -> Iterator[str]:
    yield f"Read as {LAYOUTS[class_.layout]}: {student_count(len(class_.entries))}."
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
