"""Telling the course's own worked solutions from a student's work."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from mclab.classroom.catalog import course_files
from mclab.classroom.cells import digest, read_cells

MARKER = "BEGIN SOLUTION"
_REGION = re.compile(rf"^( *).*{MARKER}.*\n((?s:.*?))^.*END SOLUTION.*$", re.MULTILINE)


def blanked(source: str) -> str:
    """With each of our solutions that is untouched, markers and all, left to be written again."""

    def blank(region: re.Match[str]) -> str:
        if _fingerprint(region[2]) not in _ours():
            return region[0]
        return region[1] and f"{region[1]}raise NotImplementedError"

    return _REGION.sub(blank, source) if MARKER in source else source


def fingerprints(notebooks: Iterable[bytes]) -> set[str]:
    cells = (cell for notebook in notebooks for cell in read_cells(notebook))
    return {_fingerprint(region[2]) for cell in cells for region in _REGION.finditer(cell.source)}


def _fingerprint(solution: str) -> str:
    return digest("".join(solution.split()))[:12]


@cache
def _ours() -> set[str]:
    """Today's, and those of the earlier releases, which students may still have."""
    earlier = Path(__file__).with_name("released_solutions.txt").read_text(encoding="utf-8")
    paths = course_files().glob("solutions/*.ipynb")
    return fingerprints(path.read_bytes() for path in paths) | set(earlier.split())
