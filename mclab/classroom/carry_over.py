"""Carrying a student's answers and added cells into a newer version of a notebook."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import count
from typing import Any, TypeAlias

from mclab.classroom.cells import Cell, digest, read_cells
from mclab.classroom.links import without_links

# For each cell of a version: its answer id or "", its digest, and its digest without links.
Outline: TypeAlias = list[list[str]]


@dataclass(frozen=True)
class Work:
    """What a student did to one version of a notebook. Cells are given by their index."""

    outline: Outline
    answers: dict[str, int]  # by answer id, for those that were changed
    added: list[tuple[int, int]]  # how many of the outline's cells come before it, and the cell

    def __len__(self) -> int:
        return len(self.answers) + len(self.added)


def outline_of(cells: Iterable[Cell]) -> Outline:
    return [[cell.answer_id, *dict.fromkeys(_digests(cell))] for cell in cells]


def find_work(cells: Sequence[Cell], outlines: Sequence[Outline], *, handout: bool) -> Work | None:
    """The least work that makes these cells from one of the outlines; in a tie, from the last.

    None if one of the course's own cells was changed, moved or deleted. A `handout` has lost some
    of its links.
    """
    found = [_work_on(outline, cells, handout) for outline in reversed(outlines)]
    return min((work for work in found if work is not None), key=len, default=None)


def _work_on(outline: Outline, cells: Sequence[Cell], handout: bool) -> Work | None:
    work, place = Work(outline, {}, []), 0
    for index, cell in enumerate(cells):
        answer_id, *digests = outline[place] if place < len(outline) else [None]
        is_as_given = any(ours in digests for ours in _digests(cell)[: 1 + handout])
        if cell.answer_id == answer_id and (is_as_given or answer_id):
            place += 1
            if not is_as_given:
                work.answers[cell.answer_id] = index
        elif cell.source or cell.pictures:
            work.added.append((place, index))
    return work if place == len(outline) else None


def carried_over(work: Work, theirs: bytes, newer: bytes) -> bytes | None:
    """The `newer` notebook with the work in it, or None if an answer has no place there."""
    old, new = json.loads(theirs), json.loads(newer)
    outline = outline_of(read_cells(newer))
    answer_ids = [entry[0] for entry in outline]
    if [id for id in answer_ids if id in work.answers] != list(work.answers):
        return None
    cells = list(new["cells"])
    for id, index in work.answers.items():
        given = cells[answer_ids.index(id)]
        metadata = old["cells"][index]["metadata"] | given["metadata"]
        mine = old["cells"][index] | {"id": given["id"], "metadata": metadata}
        cells[answer_ids.index(id)] = mine

    taken = {cell.get("id") for cell in cells}
    free_ids = (id for number in count(1) if (id := f"added-{number}") not in taken)
    kept = _kept_cells(work.outline, outline)
    if any(place not in kept for place, e in enumerate(work.outline) if e[0] in work.answers):
        return None  # the cells have changed their order, so theirs might run in the wrong one
    added = [(_new_place(place, kept, len(cells)), index) for place, index in work.added]
    for place, index in reversed(added):
        cells.insert(place, old["cells"][index] | {"id": next(free_ids)})
    return _as_bytes(new | {"cells": cells, "metadata": new["metadata"] | old.get("metadata", {})})


def _kept_cells(old: Outline, new: Outline) -> dict[int, int]:
    """Where the cells that are in both versions have gone."""
    before, after = ([entry[0] or entry[-1] for entry in outline] for outline in (old, new))
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    return {was + k: now + k for was, now, size in blocks for k in range(size)}


def _new_place(place: int, kept: dict[int, int], length: int) -> int:
    """Straight after the cell that it followed, or else before the next one that is still there."""
    if place == 0 or place - 1 in kept:
        return kept.get(place - 1, -1) + 1
    return min((now for was, now in kept.items() if was >= place), default=length)


def _digests(cell: Cell) -> list[str]:
    plain = cell if cell.is_code else replace(cell, source=without_links(cell.source))
    return [digest([c.is_code, c.source, c.pictures])[:12] for c in (cell, plain)]


def _as_bytes(notebook: dict[str, Any]) -> bytes:
    text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return text.encode("utf-8", "backslashreplace")  # JSON allows half a character
