"""From a notebook's cells to the job of judging them: its code, and what that needs beside it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import decode_source

from mclab.classroom.catalog import (
    Exercise,
    calls_check,
    course_files,
    defines,
    exercises,
    lessons,
    title_of,
)
from mclab.classroom.cells import Cell, Unreadable, read_cells
from mclab.classroom.marking.pictures import saved_text
from mclab.classroom.marking.results import Job, Limits
from mclab.classroom.marking.uploads import Upload

_FENCED = re.compile(r"^ *(?:```|~~~).*\n((?s:.*?))(?:^ *(?:```|~~~)|\Z)", re.MULTILINE)
_FOLDED = re.compile(r"<details.*?</details>", re.DOTALL)  # the course's hints and answers
_RESENT = re.compile(r"(-\d+| ?\(\d+\))$")  # what Canvas and browsers add to a name that is taken


def job_for(
    checks: Mapping[str, str],
    cells: Sequence[Cell],
    limits: Limits,
    modules: Mapping[str, str] | None = None,
) -> Job:
    """The job of judging, for each id in `checks`, the function of that name.

    An id of which the notebook has no trace, as in one from an older version, is left out.
    """
    numbered = [(place, c) for place, c in enumerate(cells, 1) if c.is_code and c.source.strip()]
    text = "\n".join(cell.source for _, cell in numbered)
    found = {
        id: name for id, name in checks.items() if calls_check(text, id) or defines(text, name)
    }
    run = [(c.execution_count, place) for place, c in numbered if type(c.execution_count) is int]
    saved = "\n".join(saved_text(cell) for _, cell in numbered)
    return Job(
        [(place, cell.source) for place, cell in numbered],
        found,
        limits,
        order=[place for _, place in sorted(run)],
        modules=dict(modules or {}),
        saved_correct=[id for id in found if re.search(rf"(?m)^{re.escape(id)}: correct", saved)],
        taken=sorted(name for name in _course_functions() if f"def {name}(" in text),
    )


def own_modules(
    cells: Sequence[Cell], notebook: Upload, files: Sequence[Upload], owner: str
) -> tuple[dict[str, str], set[Upload]]:
    """The student's .py files that the notebook mentions, by the paths that it would know.

    A file is offered where it lay, and also beside the notebook, under the name that it had before
    the student's own was put in front.
    """
    home = notebook.parts[:-1]
    offered: dict[str, Upload] = {}
    for file in sorted(files, key=lambda file: file.parts[: len(home)] != home):
        stem, _, ending = file.parts[-1].rpartition(".")
        if ending == "py":
            inner = file.parts[len(home) : -1] if file.parts[: len(home)] == home else ()
            bare = _RESENT.sub("", stem)
            unsigned = re.sub(rf"(?i)^{re.escape(owner)}[ _-]+", "", bare)
            for path in ("/".join([*inner, stem]), bare, unsigned):
                if re.fullmatch(r"\w[\w -]*(/\w[\w -]*)*", path):
                    offered.setdefault(f"{path}.py", file)
    modules: dict[str, str] = {}
    texts = ["\n".join(cell.source for cell in cells if cell.is_code)]
    for text in texts:
        for path in sorted(offered.keys() - modules.keys()):
            name = re.escape(path.removesuffix(".py").partition("/")[0])
            if re.search(rf"(\bimport|\bfrom|%run|\bopen)\b.*\b{name}\b", text.replace("\\\n", "")):
                with suppress(Unreadable):
                    modules[path] = _source(offered[path].read())
                    texts.append(modules[path])
    return modules, {offered[path] for path in modules}


def _source(content: bytes) -> str:
    try:
        text = decode_source(content)
    except (SyntaxError, UnicodeError):
        text = content.decode("utf-8", "replace")
    return re.sub(r"\A((?:.*\n)??) *#.*coding[:=].*", r"\1", text)  # it is written as UTF-8


def misplaced_in(
    cells: Sequence[Cell], exercise: Exercise, is_its_notebook: bool
) -> Iterator[tuple[str, dict[str, str], list[Cell]]]:
    """Answers in a text cell, or in another notebook: where, for which checks, and as what code."""
    texts = [_FOLDED.sub("", cell.source) for cell in cells if not cell.is_code]
    relevant = [text for text in texts if re.search(r"\bdef \w+\(", text)]
    typed = _defined_in("\n".join(relevant), exercise)
    if typed := typed or (exercise.checks if relevant and is_its_notebook else {}):
        blocks = [block for text in relevant for block in _FENCED.findall(text) or [text]]
        code = [Cell(True, c.source) for c in cells if c.is_code and "check(" not in c.source]
        added = [Cell(True, _dedented(block)) for block in blocks]
        yield "a text cell of ", typed, code + added
    if not is_its_notebook:
        text = "\n".join(cell.source for cell in cells if cell.is_code)
        given = set().union(*(_functions_of(title_of(cell)) for cell in cells))
        checks = {
            id: name
            for id, name in exercise.checks.items()
            if (f"def {name}(" in text and name not in given) or calls_check(text, id)
        }
        if checks:
            yield "", checks, list(cells)


def _defined_in(text: str, exercise: Exercise) -> dict[str, str]:
    return {id: name for id, name in exercise.checks.items() if f"def {name}(" in text}


def _dedented(block: str) -> str:
    indent = min(map(len, re.findall(r"(?m)^ *(?=def )", block)), default=0)
    return re.sub(rf"(?m)^ {{{indent}}}", "", block)


@cache
def _functions_of(title: str) -> set[str]:
    """Those that the course's own lesson or exercise defines."""
    if title in exercises():
        cells = exercises()[title].cells
    elif title in lessons():
        cells = read_cells(
            (course_files() / "notebooks" / f"{lessons()[title]}.ipynb").read_bytes()
        )
    else:
        return set()
    return {name for c in cells if c.is_code for name in re.findall(r"(?m)^def (\w+)", c.source)}


@cache
def _course_functions() -> set[str]:
    return set().union(*map(_functions_of, exercises()))
