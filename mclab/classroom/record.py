"""The record, in a student's folder, of what was handed out to it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from mclab.classroom.carry_over import Outline, Work, find_work, outline_of
from mclab.classroom.cells import Cell, wording
from mclab.classroom.files import write_whole

RECORD = ".mclab.json"
FORMAT = 1  # only "files" is required, and every version reads past keys that it does not know


class NewerRecord(Exception):
    """The folder belongs to a later version of the course than this one."""


@dataclass
class Record:
    files: dict[str, str] = field(default_factory=dict)  # SHA-256 of the bytes last handed out
    cells: dict[str, list[str]] = field(default_factory=dict)  # wordings that 1.1.0 handed out
    handout: bool = False  # the folder is to have these files, and no others
    outlines: dict[str, list[Outline]] = field(default_factory=dict)  # the latest last

    @classmethod
    def read(cls, folder: Path) -> "Record":
        """A record that is lost or spoilt is an empty one."""
        try:
            stored = json.loads((folder / RECORD).read_bytes())
            if stored["format"] != FORMAT:
                raise NewerRecord
            cells = {name: list(known) for name, known in stored.get("cells", {}).items()}
            outlines = {
                name: [[[id, *digests] for id, *digests in outline] for outline in known]
                for name, known in stored.get("outlines", {}).items()
            }
            return cls(dict(stored["files"]), cells, bool(stored.get("handout")), outlines)
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls()

    def write(self, folder: Path) -> None:
        write_whole(folder / RECORD, json.dumps({"format": FORMAT} | vars(self)).encode())

    def work_in(self, name: str, cells: Sequence[Cell], newest: Outline) -> Work | None:
        """What the student did to a version of this notebook, or None if that is not clear."""
        known = [*released_outlines().get(name, []), *self.outlines.get(name, []), newest]
        if wording(cells) in self.cells.get(name, []):
            known.insert(0, outline_of(cell for cell in cells if cell.source.strip()))
        return find_work(cells, known, handout=self.handout)

    def note(self, name: str, sha256: str, cells: Sequence[Cell]) -> bool:
        """Remember that this version was handed out. True if that is news."""
        known, outline = self.outlines.get(name, []), outline_of(cells)
        is_news = self.files.get(name) != sha256 or known[-1:] != [outline]
        self.files[name] = sha256
        self.outlines[name] = [*(old for old in known if old != outline), outline]
        return is_news


@cache
def released_outlines() -> dict[str, list[Outline]]:
    """The outlines of the notebooks of versions 1.0.0 and 1.1.0, whose records have none."""
    return json.loads(Path(__file__).with_name("released.json").read_bytes())
