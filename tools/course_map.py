"""The tables of lessons in lesson 00 and in the README, made from the notebooks themselves.

A lesson's first cell has its title, and in its metadata the "idea" and, for a case study, the
lessons that it comes "after". Its last cell links to its exercises.
"""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.minutes import minutes

SHORT_PATH = ("00", "00b", "01", "02", "05")  # all that E2.1 to E2.4 need
_TABLES = re.compile(
    r"^\| lesson \|.*?\n\n\| case study \|(?:[^\n]|\n\|)*", re.MULTILINE | re.DOTALL
)


@dataclass(frozen=True)
class Lesson:
    file: str
    number: str
    title: str
    idea: str
    after: list[str]
    minutes: tuple[int, int]
    exercises: list[str]


def lessons(root: Path) -> list[Lesson]:
    """In the course's order."""
    return [_lesson(path) for path in sorted(root.glob("notebooks/[0-9]*.ipynb"))]


def _lesson(path: Path) -> Lesson:
    notebook: NotebookNode = nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)
    first = notebook.cells[0]
    if "idea" not in first.metadata:
        raise ValueError(f'The first cell of {path.name} needs an "idea" in its metadata.')
    number, _, title = first.source.partition("\n")[0].removeprefix("# ").partition(" · ")
    linked = re.findall(r"\.\./exercises/([^)#]+)\.ipynb", notebook.cells[-1].source)
    idea, after = first.metadata.idea, first.metadata.get("after", [])
    return Lesson(
        path.name, number, title, idea, after, minutes(notebook), [*dict.fromkeys(linked)]
    )


def with_tables(text: str, course: list[Lesson], notebooks: str, exercises: str) -> str:
    """Markdown with its two tables made afresh. The links start with these two prefixes."""

    def row(lesson: Lesson) -> str:
        main, further = lesson.minutes
        cells = [
            f"[{lesson.number} {lesson.title}]({notebooks}{lesson.file})"
            + " ★" * (lesson.number in SHORT_PATH),
            lesson.idea,
            *[", ".join(lesson.after)] * bool(lesson.after),
            f"{main} (+{further})" if further else str(main),
            ", ".join(f"[{name}]({exercises}{name}.ipynb)" for name in lesson.exercises),
        ]
        return f"| {' | '.join(cells)} |"

    lines = ["| lesson | the idea | minutes | exercises |", "|---|---|---|---|"]
    lines += [row(lesson) for lesson in course if not lesson.after]
    lines += ["", "| case study | the question | after lessons | minutes | project |"]
    lines += ["|---|---|---|---|---|", *(row(lesson) for lesson in course if lesson.after)]
    if not _TABLES.search(text):
        raise ValueError("The tables of lessons and case studies are missing.")
    return _TABLES.sub(lambda _: "\n".join(lines), text)


def mapped(root: Path) -> dict[Path, str]:
    """What the README and lesson 00 should hold."""
    course, readme = lessons(root), root / "README.md"
    first = root / "notebooks" / course[0].file
    notebook = nbformat.reads(first.read_text(encoding="utf-8"), as_version=4)
    (cell,) = (cell for cell in notebook.cells if cell.metadata.get("map"))
    cell.source = with_tables(cell.source, course, "", "../exercises/")
    return {
        readme: with_tables(readme.read_text(encoding="utf-8"), course, "notebooks/", "exercises/"),
        first: nbformat.writes(notebook) + "\n",
    }
