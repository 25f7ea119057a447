"""The course's exercises, as its own notebooks describe them, and how to tell one by its cells."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from mclab.checks.tasks import all_tasks
from mclab.classroom.cells import Cell, read_cells

CHECK_CELL = re.compile(r'mc\.check\(\s*"([^"]+)",\s*(\w+),?\s*\)')
_TITLE = re.compile(r"\s*# +(\S+) +·")
_LESSON_LINK = re.compile(r"\.\./notebooks/([^)#]+)\.ipynb")


class ClassroomError(Exception):
    """Something that the user can put right, said in their words."""


@dataclass(frozen=True, eq=False)
class Exercise:
    name: str
    title: str
    lesson: str
    checks: dict[str, str]  # the name of the function that each check id judges
    cells: list[Cell]


def course_files() -> Path:
    """The notebooks inside the wheel, or in the checkout for an editable install."""
    package = Path(__file__).resolve().parents[1]
    packed = package / "course_files"
    return packed if packed.is_dir() else package.parent


@cache
def exercises() -> dict[str, Exercise]:
    """By name, in the order of their lessons."""
    found = [_exercise(path) for path in course_files().glob("exercises/*.ipynb")]
    return {e.name: e for e in sorted(found, key=lambda e: (e.lesson, e.name))}


def _exercise(path: Path) -> Exercise:
    cells = read_cells(path.read_bytes())
    lesson = _LESSON_LINK.search("\n".join(cell.source for cell in cells))
    return Exercise(
        name=path.stem,
        title=cells[0].source.partition("\n")[0].lstrip("# "),
        lesson=lesson[1] if lesson else "",
        checks={id: name for id, name in checks_in(cells).items() if id not in all_tasks()},
        cells=cells,
    )


def checks_in(cells: Iterable[Cell]) -> dict[str, str]:
    """The id and the function's name of each cell that is only a check, of a task or for a mark."""
    calls = [CHECK_CELL.fullmatch(cell.source.strip()) for cell in cells if cell.is_code]
    return {call[1]: call[2] for call in calls if call}


@cache
def lessons() -> dict[str, str]:
    """The file name, without .ipynb, for each number such as "06b"."""
    stems = sorted(path.stem for path in course_files().glob("notebooks/[0-9]*.ipynb"))
    return {stem.partition("_")[0]: stem for stem in stems}


def chosen(names: Iterable[str]) -> list[Exercise]:
    """These exercises, or all if none is named."""
    names = set(names)
    if unknown := sorted(names - set(exercises())):
        raise ClassroomError(
            f"There is no exercise {', '.join(unknown)}. Choose from {', '.join(exercises())}."
        )
    return [e for e in exercises().values() if e.name in names or not names]


def title_of(cell: Cell) -> str:
    """The name or number in a heading such as "# E2.2 · Find π", if the cell begins with one."""
    heading = None if cell.is_code else _TITLE.match(cell.source)
    return heading[1] if heading else ""


def is_lesson(cells: Sequence[Cell]) -> bool:
    titles = set(map(title_of, cells))
    if titles & set(exercises()):
        return False
    is_glossary = any(cell.source.startswith("# Glossary") for cell in cells[:1])
    is_lecture_page = sum("mc.demos." in cell.source for cell in cells) > 5
    return bool(titles & set(lessons())) or is_glossary or is_lecture_page


def recognise(cells: Sequence[Cell]) -> tuple[set[str], set[str]]:
    """The exercises that a notebook is, and those of which it has only a check pasted in."""
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    known = exercises().values()
    titled = set(map(title_of, cells)) & set(exercises())
    checked = {e.name for e in known if any(calls_check(code, id) for id in e.checks)}
    # Names come last, since students copy functions from one exercise to the next.
    named = {e.name for e in known if any(defines(code, name) for name in e.checks.values())}
    main = titled or checked or named
    return main, checked - main


def calls_check(code: str, check_id: str) -> bool:
    call = rf"""^[^#\n]*\bcheck\(\s*["']{re.escape(check_id)}["']"""
    return bool(re.search(call, code, re.MULTILINE))


def defines(code: str, name: str) -> bool:
    return bool(re.search(rf"^(def +{name}\b|class +{name}\b|{name} *=)", code, re.MULTILINE))
