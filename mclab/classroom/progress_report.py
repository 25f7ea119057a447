"""Which of a student's exercises and tasks pass, which do not, and what to do next."""

import os
import tempfile
from dataclasses import dataclass
from html import escape
from pathlib import Path

from mclab.classroom.carry_over import outline_of
from mclab.classroom.catalog import Exercise, exercises
from mclab.classroom.cells import read_cells
from mclab.classroom.course_folder import KEPT
from mclab.classroom.marking.results import NOT_ATTEMPTED, Limits, Store
from mclab.classroom.marking.uploads import files_under
from mclab.classroom.marking.work import Copy, Marked, collect
from mclab.classroom.record import RECORD, NewerRecord, Record
from mclab.classroom.task_progress import tasks_in
from mclab.display.tables import Table, table

PASSES, NOT_YET, NOT_STARTED = "passes", "not yet", "not started"


@dataclass(frozen=True)
class ExerciseState:
    exercise: str
    state: str
    left_to_do: str
    advice: str


@dataclass(frozen=True, repr=False)
class Progress:
    folder: Path
    standings: list[ExerciseState]
    notes: list[str]
    tasks: dict[str, tuple[int, list[str]]]  # for each file, how many it has and which are left

    def _headline(self) -> str:
        passed = sum(standing.state == PASSES for standing in self.standings)
        headline = f"{passed} of {len(self.standings)} exercises pass"
        if total := sum(count for count, _ in self.tasks.values()):
            left = sum(len(ids) for _, ids in self.tasks.values())
            headline += f", and {total - left} of {total} small tasks"
        return f"{headline}, as last saved in {self.folder}"

    def _tables(self) -> list[Table]:
        rows = [(s.exercise, s.state, s.left_to_do) for s in self.standings]
        tasks = [
            (Path(file).stem, f"{count - len(left)} of {count}", ", ".join(left))
            for file, (count, left) in self.tasks.items()
        ]
        tables = {("exercise", "state", "left to do"): rows, ("tasks in", "pass", "left"): tasks}
        return [table(header, body) for header, body in tables.items() if body]

    def _next(self) -> str:
        """Finish what is begun, then start the first that is not, then write up."""
        for state in (NOT_YET, NOT_STARTED, PASSES):
            for standing in self.standings:
                if standing.state == state and standing.advice:
                    return f"Next: {standing.advice}"
        unfinished = [file for file, (_, left) in self.tasks.items() if left]
        if lessons := [file for file in unfinished if file.startswith("notebooks/")]:
            return f"Next: do the tasks in {lessons[0]}."
        return "Every exercise here is done."

    def __repr__(self) -> str:
        return "\n\n".join(
            [self._headline(), *map(repr, self._tables()), *self.notes, self._next()]
        )

    def _repr_html_(self) -> str:
        texts = [self._next(), *self.notes]
        paragraphs = "".join(f'<p style="white-space:pre-wrap">{escape(t)}</p>' for t in texts)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(self._headline())}</b></p>'
            f"{paragraphs}{''.join(one._repr_html_() for one in self._tables())}</div>"
        )


def find_course(folder: str | os.PathLike[str] | None) -> Path:
    """The folder given, or the course folder that we are in, or my-course."""
    if folder is not None:
        if not (given := Path(folder).expanduser().resolve()).is_dir():
            raise FileNotFoundError(f"There is no folder {given}.")
        return given
    here = Path.cwd()
    recorded = [f for f in (here, here / "my-course", *here.parents) if (f / RECORD).is_file()]
    likely = [f for f in (here / "my-course", here, here.parent) if (f / "exercises").is_dir()]
    if not recorded + likely:
        raise FileNotFoundError(
            f"No course folder was found in or above {here}. Name yours, or make one with "
            "`mclab start`."
        )
    return (recorded + likely)[0]


def progress_in(folder: Path) -> Progress:
    files = [file for file in files_under(folder) if file.is_notebook or file.name.endswith(".py")]
    work = collect(files, list(exercises().values()), Limits())
    present = {copy.exercise.name for copy in work.copies}
    tasks = list(tasks_in(folder))
    if not present and not tasks:
        raise FileNotFoundError(f"There is none of the course's lessons or exercises in {folder}.")
    record = _record(folder)
    work.copies = [copy for copy in work.copies if not _is_untouched(copy, record, folder)]
    with tempfile.TemporaryDirectory() as spare:
        store = Store(folder / KEPT / "results" if os.access(folder, os.W_OK) else Path(spare))
        if jobs := [copy.job for copy in work.copies] + [one.job for one in tasks if one.job]:
            from mclab.classroom.marking.running import run_all  # slow to import

            run_all(jobs, store)
        marked = work.marked(store)
        left = {one.file: (len(one.ids), one.left(store)) for one in tasks}
    standings = [
        _state_of(e, marked.get(e.name)) for e in exercises().values() if e.name in present
    ]
    notes = [note for note in work.troubles if note.startswith("exercises/")]
    notes += [note for one in marked.values() for note in one.notes]
    return Progress(folder, standings, notes, left)


def _record(folder: Path) -> Record:
    try:
        return Record.read(folder)
    except NewerRecord:
        return Record()


def _is_untouched(copy: Copy, record: Record, folder: Path) -> bool:
    """Then it need not be run."""
    cells = read_cells((folder / copy.file).read_bytes())
    name, newest = f"exercises/{copy.exercise.name}.ipynb", outline_of(copy.exercise.cells)
    work = record.work_in(name, cells, newest)
    return work is not None and len(work) == 0


def _state_of(exercise: Exercise, marked: Marked | None) -> ExerciseState:
    if not marked or not (marked.result.attempts or any(marked.written.values())):
        lesson = f"read notebooks/{exercise.lesson}.ipynb, then " if exercise.lesson else ""
        advice = f"{lesson}do exercises/{exercise.name}.ipynb."
        return ExerciseState(exercise.name, NOT_STARTED, "", advice)
    file, verdicts = marked.copy.file, marked.result.verdicts
    failed = {id: v for id in exercise.checks if (v := verdicts.get(id)) and not v.passed}
    wrong = {id: verdict for id, verdict in failed.items() if verdict.diagnosis != NOT_ATTEMPTED}
    blanks = sum(not answer for answer in marked.written.values())
    left = [f"{id}: {verdict.diagnosis}" for id, verdict in wrong.items()]
    left += [f"{id}: not in your copy" for id in exercise.checks if id not in verdicts]
    counts = {"function": len(failed) - len(wrong), "written answer": blanks}
    left += [f"{count} {what}{'s' * (count > 1)}" for what, count in counts.items() if count]
    if wrong:
        advice = f"go back to {file}.\n{next(iter(wrong.values())).message}"
    elif failed or not verdicts:
        advice = f"go on with {next(iter(failed or exercise.checks))}, in {file}."
    else:
        advice = f"answer the written questions in {file}." if blanks else ""
    state = NOT_YET if failed or not verdicts else PASSES
    return ExerciseState(exercise.name, state, "; ".join(left), advice)
