"""Which of the small tasks in a student's lessons and exercises pass."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from mclab.checks.tasks import all_tasks
from mclab.classroom.catalog import (
    calls_check,
    checks_in,
    course_files,
    defines,
    exercises,
    lessons,
)
from mclab.classroom.cells import Cell, Unreadable, read_cells
from mclab.classroom.marking.jobs import job_for
from mclab.classroom.marking.results import Job, Limits, Store


@dataclass(frozen=True)
class Tasks:
    """The tasks of one notebook, and the job of judging those that have been begun, if any."""

    file: str
    ids: list[str]
    job: Job | None

    def left(self, store: Store) -> list[str]:
        verdicts = store.load(self.job).verdicts if self.job else {}
        return [id for id in self.ids if id not in verdicts or not verdicts[id].passed]


def tasks_in(folder: Path) -> Iterator[Tasks]:
    """Those of every lesson in the folder, and the optional steps of an exercise once begun."""
    files = [f"notebooks/{stem}.ipynb" for stem in lessons().values()]
    for file in files + [f"exercises/{name}.ipynb" for name in exercises()]:
        with suppress(OSError, Unreadable):
            theirs, ours = (read_cells((f / file).read_bytes()) for f in (folder, course_files()))
            tasks = _tasks(file, theirs, ours)
            if tasks.job or (tasks.ids and file in files):
                yield tasks


def _tasks(file: str, theirs: list[Cell], ours: list[Cell]) -> Tasks:
    names = {id: name for id, name in checks_in(ours).items() if id in all_tasks()}
    given = [cell.source for cell in ours if cell.is_code]
    # No task needs the lesson's own code, apart from the imports in its first cell.
    own = [cell for cell in theirs if cell.is_code and cell.source not in given[1:]]
    everything, written = ("\n".join(cell.source for cell in cells) for cells in (theirs, own))
    begun = {
        id: f for id, f in names.items() if defines(written, f) and calls_check(everything, id)
    }
    job = replace(job_for(begun, own, Limits()), owner="student") if begun else None
    return Tasks(file, list(names), job)
