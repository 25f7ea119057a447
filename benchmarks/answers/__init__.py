"""Answers written and labelled by models that had not seen the checker. Keep them as they are."""

import importlib
import io
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import numpy as np

import mclab as mc
from mclab.classroom.catalog import exercises

FUNCTION_NAMES = {id_: name for e in exercises().values() for id_, name in e.checks.items()}
BATCHES = {
    path.stem: importlib.import_module(f"{__name__}.{path.stem}").ANSWERS
    for path in sorted(Path(__file__).parent.glob("batch_*.py"))
}


def verdict(exercise: str, source: str, seed: int = 0) -> mc.Feedback:
    """Run a student's cell, and then the check cell under it."""
    namespace: dict[str, Any] = {"np": np, "mc": mc}
    with redirect_stdout(io.StringIO()):
        exec(source, namespace)
    return mc.check(exercise, namespace[FUNCTION_NAMES[exercise]], rng=seed)
