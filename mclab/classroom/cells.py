"""What a notebook's cells say, and apart from that, what was saved with them.

nbformat is not used: it is slow to import, and refuses flaws that do not matter here.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any


class Unreadable(ValueError):
    """The message completes the sentence "This file …"."""


@dataclass(frozen=True)
class Cell:
    is_code: bool
    source: str
    id: str = ""
    answer_id: str = ""  # nbgrader's name for a cell that the student fills in
    pictures: str = ""  # a digest of the pictures pasted into it
    # These three are as the file has them, so they may hold anything.
    attachments: Any = field(default=None, compare=False, repr=False)
    outputs: Any = field(default=None, compare=False, repr=False)
    execution_count: Any = field(default=None, compare=False)


def read_cells(content: bytes) -> list[Cell]:
    if not content.strip():
        raise Unreadable("is empty")
    try:
        notebook = json.loads(content)  # this also knows byte-order marks and UTF-16
    except UnicodeDecodeError:
        raise Unreadable("is not a notebook: it is not text in UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"is corrupt, cut short or not a notebook (bad JSON: {error})") from None
    try:
        return [_cell(cell) for cell in notebook["cells"]]
    except (KeyError, TypeError, AttributeError):
        raise Unreadable("is corrupt or not a notebook: it has no proper list of cells") from None


def _cell(cell: dict[str, Any]) -> Cell:
    grading = (cell.get("metadata") or {}).get("nbgrader") or {}
    source = "".join(cell.get("source") or "")
    return Cell(
        is_code=cell["cell_type"] == "code",
        source=source.encode("utf-8", "replace").decode(),  # JSON allows half a character
        id=str(cell.get("id", "")),
        answer_id=str(grading.get("grade_id", "")) if grading.get("solution") else "",
        pictures=digest(cell["attachments"]) if cell.get("attachments") else "",
        attachments=cell.get("attachments"),
        outputs=cell.get("outputs"),
        execution_count=cell.get("execution_count"),
    )


def wording(cells: Iterable[Cell]) -> str:
    """A digest of what the cells say. Running the last cell adds a blank one, so those are out.

    Students' records hold these digests, so the recipe must not change.
    """
    return digest([(c.is_code, c.source, c.pictures) for c in cells if c.source.strip()])


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
