"""Answers written and labelled by models that had not seen the checker. Keep them as they are.

A batch is a list ANSWERS of (check id, description, the mistake or None, the student's code).
"""

import importlib
import io
import linecache
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

import numpy as np

import mclab as mc
from mclab.classroom.catalog import exercises

Answer = tuple[str, str, str | None, str]
FOLDER = Path(__file__).parent
FUNCTION_NAMES = {id_: name for e in exercises().values() for id_, name in e.checks.items()}
BATCHES: dict[str, list[Answer]] = {
    path.stem: importlib.import_module(f"{__name__}.{path.stem}").ANSWERS
    for path in sorted(FOLDER.glob("batch_*.py"))
}


def run_cell(source: str) -> dict[str, Any]:
    """Run a student's code, with its lines on record for a message to quote, as Jupyter has."""
    namespace = {"np": np, "mc": mc}
    linecache.cache["<cell>"] = len(source), None, source.splitlines(keepends=True), "<cell>"
    with redirect_stdout(io.StringIO()), suppress(Exception):  # a student goes on to the check
        exec(compile(source, "<cell>", "exec"), namespace)
    return namespace


def verdict(exercise: str, source: str, seed: int = 0) -> mc.Feedback:
    """Run the code and then its check. A last line `mc.check(...)` replaces the notebook's."""
    code, _, last = source.rstrip().rpartition("\n")
    if last.startswith("mc.check("):
        return eval(last, run_cell(code))
    return mc.check(exercise, run_cell(source)[FUNCTION_NAMES[exercise]], rng=seed)
