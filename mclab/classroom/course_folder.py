"""A student's working copy of the course, which is updated without losing their work."""

import hashlib
import os
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from mclab.classroom.carry_over import carried_over, outline_of
from mclab.classroom.catalog import course_files
from mclab.classroom.cells import Cell, Unreadable, read_cells
from mclab.classroom.files import unused, write_whole
from mclab.classroom.links import without_dead_links
from mclab.classroom.record import RECORD, NewerRecord, Record

KEPT = ".mclab-kept"  # holds replaced notebooks, and the results that `progress` remembers


@dataclass
class Outcome:
    added: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    carried: list[str] = field(default_factory=list)  # refreshed, with the student's work in them
    outdated: list[str] = field(default_factory=list)  # changed by the student, and by us too
    is_newer: bool = False  # a later version of the course made the folder, so it was left alone


def unwrapped(folder: Path) -> Path:
    """Windows unpacks week1.zip to week1/week1, and the inner folder is the one that is meant."""
    inner = folder / folder.name
    return inner if (inner / RECORD).is_file() and not (folder / RECORD).exists() else folder


def lay_out(
    folder: Path, *, solutions: bool = False, source: Path | None = None, only: Collection[str] = ()
) -> Outcome:
    """Bring `folder` up to date. With `only`, it is from now on a hand-out of those notebooks."""
    try:
        record = Record.read(folder)
    except NewerRecord:
        return Outcome(is_newer=True)
    only = only or (set(record.files) if record.handout else ())
    record.handout = bool(only)
    outcome = Outcome()
    for name, content in _originals(source or course_files(), solutions, only):
        copy, cells = folder / name, _cells(content)
        present = copy.read_bytes() if copy.is_file() else b""
        if not os.path.lexists(copy):
            write_whole(copy, content)
            outcome.added.append(name)
        elif present != content and _sha256(present) == record.files.get(name):
            write_whole(copy, content)
            outcome.refreshed.append(name)
        elif present != content and not _update(folder, name, present, content, record, outcome):
            continue
        if record.note(name, _sha256(content), cells):
            record.write(folder)
    return outcome


def _update(
    folder: Path, name: str, present: bytes, content: bytes, record: Record, outcome: Outcome
) -> bool:
    """Bring up to date a file that the student has saved. False if it is better left alone."""
    theirs, newest = _cells(present), outline_of(_cells(content))
    work = record.work_in(name, theirs, newest) if theirs and newest else None
    if work is not None and work.outline == newest:
        return True
    updated = None
    if work is not None:
        updated = carried_over(work, present, content) if len(work) else content
    if updated is None:
        has_newest = record.files.get(name) == _sha256(content) or (
            newest and record.outlines.get(name, [])[-1:] == [newest]
        )
        outcome.outdated += [] if has_newest else [name]
        return False
    write_whole(unused(folder / KEPT / name), present)  # its outputs may matter to someone
    write_whole(folder / name, updated)
    (outcome.carried if work else outcome.refreshed).append(name)
    return True


def _originals(source: Path, solutions: bool, only: Collection[str]) -> Iterator[tuple[str, bytes]]:
    parts = ["notebooks", "exercises", *["solutions"] * solutions]
    paths = [path for part in parts for path in sorted((source / part).glob("*.ipynb"))]
    if not paths:
        raise FileNotFoundError(f"the course's notebooks are missing from {source}")
    for path in paths:
        name = path.relative_to(source).as_posix()
        if not only:
            yield name, path.read_bytes()
        elif name.replace("solutions/", "exercises/") in only:
            yield name, without_dead_links(path.read_bytes(), name, only)


def _cells(content: bytes) -> list[Cell]:
    try:
        return read_cells(content)
    except Unreadable:
        return []


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
