"""A student's work: which exercises they handed in, and which copy of each counts."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from mclab.classroom.catalog import Exercise, is_lesson, recognise
from mclab.classroom.cells import Cell, Unreadable, read_cells
from mclab.classroom.marking.jobs import job_for, misplaced_in, own_modules
from mclab.classroom.marking.pictures import Picture, pasted_into
from mclab.classroom.marking.results import NOT_DEFINED, Job, Limits, Result, Store
from mclab.classroom.marking.solutions import MARKER, blanked
from mclab.classroom.marking.uploads import EMPTY, Upload
from mclab.classroom.marking.written import saved_plots, written_answers

_OURS = "has our own solution, untouched, which does not count."


@dataclass(frozen=True)
class Copy:
    """One notebook, as an answer to one exercise."""

    file: str
    exercise: Exercise
    is_main: bool  # or else a piece of it was pasted into another exercise
    job: Job
    written: dict[str, str]
    has_markers: bool  # those of the worked solutions, round something else
    pasted: dict[str, Picture]  # by the keys that the written answers use
    plots: list[tuple[str, Picture]]  # each after the question that it goes with

    @property
    def is_begun(self) -> bool:
        """Some function is no longer its stub, or some question has an answer."""
        code = "\n".join(source for _, source in self.job.code)
        stub = r"def {}\(.*\n(\s*(#|\"\"\").*\n)*\s+raise NotImplementedError\s*(\n\S|\Z)"
        is_stub = [
            len(re.findall(stub.format(name), code)) == code.count(f"def {name}(") > 0
            for name in self.job.checks.values()
        ]
        return not all(is_stub) or any(self.written.values())


@dataclass(frozen=True)
class Marked:
    copy: Copy
    result: Result
    written: dict[str, str]  # from every copy
    notes: list[str]  # on the copy as a whole, for the instructor as well as the student


@dataclass(frozen=True)
class Misplaced:
    """An answer that stands where it earns no mark."""

    place: str
    job: Job
    is_reused: bool  # it is in another exercise, which may merely have a use for it


@dataclass
class Work:
    copies: list[Copy] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)  # files that could not be marked, and why
    unread: list[str] = field(default_factory=list)  # files that are not notebooks
    misplaced: list[Misplaced] = field(default_factory=list)

    def marked(self, store: Store) -> dict[str, Marked]:
        """By exercise. Of several copies the best counts: an upload's date says too little."""
        found = {}
        for name in dict.fromkeys(copy.exercise.name for copy in self.copies):
            rivals = [(c, store.load(c.job)) for c in self.copies if c.exercise.name == name]
            copy, result = max(rivals, key=lambda rival: _merit(*rival))
            notes = [f"{c.file}: {trouble}" for c, r in rivals for trouble in r.troubles]
            if len(rivals) > 1:
                notes.append(f"Of {len(rivals)} copies of {name}, the best counts: {copy.file}.")
            if copy.has_markers:
                notes.append(f"{copy.file} has the worked solution's {MARKER} lines.")
            notes += _doubts(result, rivals)
            found[name] = Marked(copy, result, _all_written([c for c, _ in rivals]), notes)
        return found


def _merit(copy: Copy, result: Result) -> tuple[int, ...]:
    undefined = sum(verdict.diagnosis == NOT_DEFINED for verdict in result.verdicts.values())
    return result.passes, result.attempts - undefined, sum(map(len, copy.written.values()))


def _doubts(best: Result, rivals: Sequence[tuple[Copy, Result]]) -> Iterator[str]:
    passed = {id for id, verdict in best.verdicts.items() if verdict.passed}
    for copy, result in rivals:
        for id, verdict in result.verdicts.items():
            if id not in passed and verdict.passed:
                yield f"{id} passes in {copy.file}, which is not the copy that counts."
            elif id not in passed and id in result.doubts:
                yield f"{id} in {copy.file}: {' '.join(result.doubts[id])}"


def _all_written(copies: Sequence[Copy]) -> dict[str, str]:
    """Code cannot say which copy has the final prose, so answers that differ are all shown."""
    found = {}
    for question in dict.fromkeys(question for copy in copies for question in copy.written):
        files = {text: copy.file for copy in copies if (text := copy.written.get(question))}
        labelled = (f"[{file}]\n\n{text}" for text, file in files.items())
        found[question] = "\n\n".join(labelled if len(files) > 1 else files)
    return found


def collect(
    uploads: Iterable[Upload], wanted: Sequence[Exercise], limits: Limits, owner: str = ""
) -> Work:
    work = Work()
    files = list(_files(uploads, work.troubles))
    # A whole course folder may have the worked solutions beside the exercises.
    solutions = {(*u.parts[:-2], "solutions") for u in files if u.parts[-2:-1] == ("exercises",)}
    imported = set()
    for upload in filter(lambda upload: upload.is_notebook, files):
        try:
            cells = read_cells(upload.read())
            modules, used = own_modules(cells, upload, files, owner)
            imported |= used
            if ours := [path for path, source in modules.items() if blanked(source) != source]:
                work.troubles.append(f"{ours[0]} {_OURS}")
                modules = {path: blanked(source) for path, source in modules.items()}
            base = Job((), {}, limits, modules=modules, owner=owner)
            _add(work, upload.name, cells, wanted, base, upload.parts[:-1] in solutions)
        except Unreadable as cause:
            work.troubles.append(f"{upload.name} {cause}.")
    others = (u for u in files if not u.is_notebook and u.parts[-1] != EMPTY)
    work.unread = [upload.name for upload in others if upload not in imported]
    handed_in = {copy.exercise.name for copy in work.copies if copy.is_main}
    work.copies = [c for c in work.copies if c.is_main or c.exercise.name not in handed_in]
    work.copies.sort(key=lambda copy: wanted.index(copy.exercise))
    return work


def _files(uploads: Iterable[Upload], troubles: list[str]) -> Iterator[Upload]:
    loose = []
    for upload in uploads:
        if not upload.is_zip:
            loose.append(upload)
            continue
        try:
            yield from upload.members()
        except Unreadable as cause:
            troubles.append(f"{upload.name} {cause}.")
    yield from loose


def _add(
    work: Work, file: str, given: list[Cell], wanted: Sequence[Exercise], base: Job, is_aside: bool
) -> None:
    """`base` has what all this notebook's jobs share. One that `is_aside` earns no mark."""
    if not any(cell.source.strip() for cell in given):
        raise Unreadable("is an empty notebook")
    cells = [replace(cell, source=blanked(cell.source)) for cell in given]
    main, pasted = (set(), set()) if is_lesson(cells) else recognise(cells)

    def job(checks: Mapping[str, str], cells: Sequence[Cell]) -> Job:
        return replace(job_for(checks, cells, base.limits, base.modules), owner=base.owner)

    copies = [
        Copy(
            file,
            exercise,
            exercise.name in main,
            job(exercise.checks, cells),
            written_answers(exercise, cells),
            any(MARKER in cell.source for cell in cells),
            {key: picture for cell in cells for key, picture in pasted_into(cell)[1].items()},
            list(saved_plots(exercise, cells)),
        )
        for exercise in wanted
        if exercise.name in main | pasted
    ]
    if is_aside:
        work.misplaced += [Misplaced(file, copy.job, False) for copy in copies if copy.is_begun]
        return
    if cells != given and copies:
        work.troubles.append(f"{file} {_OURS}")
        copies = [copy for copy in copies if copy.is_begun]
    work.copies += copies
    for exercise in wanted:
        for place, checks, code in misplaced_in(cells, exercise, exercise.name in main):
            is_reused = bool(main) and not place
            work.misplaced.append(Misplaced(place + file, job(checks, code), is_reused))
    if not main and not is_lesson(cells):
        raise Unreadable("is none of the course's exercises")
