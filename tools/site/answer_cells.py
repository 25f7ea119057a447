"""What a page's script must know of its notebook: which cells are answers, and which check them."""

import ast
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from mclab.checks.tasks import all_tasks
from mclab.classroom.catalog import CHECK_CELL

Cell = dict[str, Any]


def grade_id(cell: NotebookNode) -> str | None:
    grading = cell.metadata.get("nbgrader", {})
    return grading["grade_id"] if grading.get("solution") else None


def describe(path: Path, notebook: NotebookNode) -> dict[str, Any] | None:
    """None if there is nothing to answer. A cell with "checks", even none, gets a Run button."""
    is_exercise = path.parent.name == "exercises"
    code: list[Cell] = []
    written: list[Cell] = []
    latest_answer: Cell = {"checks": []}
    for position, cell in enumerate(notebook.cells):
        entry: Cell = {"position": position, "gradeId": grade_id(cell)}
        if cell.cell_type != "code":
            written += [entry] if entry["gradeId"] else []
            continue
        entry |= {"isCode": True, "source": cell.source}
        if check := CHECK_CELL.fullmatch(cell.source.strip()):
            entry["check"] = check[1]
            latest_answer["checks"].append(len(code))
        elif entry["gradeId"]:
            entry["checks"], latest_answer = [], entry
        elif is_exercise and code and _shows_something(cell.source):  # it has no stored output
            entry["checks"] = []
        code.append(entry)
    cells = sorted(code + written, key=lambda cell: cell["position"])
    if not any(cell["gradeId"] for cell in cells):
        return None
    # A task's grade_id is unique in the course, so its answer can follow it to another lesson.
    return {"storedAs": path.stem if is_exercise else "lessons", "cells": cells}


def counted_checks(description: dict[str, Any]) -> list[str]:
    """The ids that the contents count: those that earn marks, or else a lesson's tasks."""
    ids = [cell["check"] for cell in description["cells"] if "check" in cell]
    return [id for id in ids if id not in all_tasks()] or ids


def _shows_something(source: str) -> bool:
    return any(isinstance(s, ast.Expr | ast.For | ast.While) for s in ast.parse(source).body)
