"""Exercises as the source of an nbgrader assignment, with a test cell for each check."""

import json
import re
from collections.abc import Container, Iterable
from pathlib import Path
from typing import Any

from mclab.classroom.catalog import CHECK_CELL, chosen, course_files
from mclab.classroom.files import write_whole
from mclab.classroom.handout import refuse_to_overwrite
from mclab.classroom.links import without_dead_links

# Students get the feedback and no traceback; nbgrader puts the assertion back to autograde.
TEST_CELL = """\
from mclab.checks import check

feedback = check("{id}", {function})
display(feedback)
### BEGIN HIDDEN TESTS
assert feedback.passed, feedback.diagnosis
### END HIDDEN TESTS"""

CONFIG = """\
c = get_config()
c.CourseDirectory.course_id = "monte-carlo"
c.Execute.timeout = 120  # seconds for a cell; checking a slow loop can pass nbgrader's 30
"""

_SOLUTION = re.compile(r"^( +)#+ BEGIN SOLUTION$.*?END SOLUTION$", re.MULTILINE | re.DOTALL)


def write_assignment(names: Iterable[str], course: Path, assignment: str) -> Path:
    """Write `course`/source/`assignment`, and a configuration if the course has none."""
    folder, exercises = course / "source" / assignment, chosen(names)
    refuse_to_overwrite(folder)
    for exercise in exercises:
        file = f"{exercise.name}.ipynb"
        notebook = json.loads((course_files() / "exercises" / file).read_bytes())
        solution = json.loads((course_files() / "solutions" / file).read_bytes())
        worked = {cell["id"]: "".join(cell["source"]) for cell in solution["cells"]}
        for cell in notebook["cells"]:
            _prepare(cell, worked.get(cell["id"], ""), exercise.checks)
        content = without_dead_links(json.dumps(notebook).encode(), file, present=())
        write_whole(folder / file, content)
    if not (config := course / "nbgrader_config.py").exists():
        write_whole(config, CONFIG.encode())
    return folder


def _prepare(cell: dict[str, Any], worked: str, marked: Container[str]) -> None:
    given, is_code = "".join(cell["source"]), cell["cell_type"] == "code"
    if is_code and (call := CHECK_CELL.fullmatch(given.strip())) and call[1] in marked:
        cell["source"] = TEST_CELL.format(id=call[1], function=call[2])
        cell["metadata"]["nbgrader"] = {
            "grade_id": "check-" + re.sub(r"[^\w-]", "_", call[1]),
            "points": 1,
            "grade": True,
            "locked": True,
            "solution": False,
            "task": False,
            "schema_version": 3,
        }
    elif "nbgrader" in cell["metadata"]:
        if not is_code or _as_nbgrader_would_blank(worked) == given:
            cell["source"] = worked
        else:
            # nbgrader's stub raises, which outside a function is a traceback, and it would wipe
            # any code that the student is given to mend. So such a cell is an ordinary one.
            del cell["metadata"]["nbgrader"]


def _as_nbgrader_would_blank(source: str) -> str:
    return _SOLUTION.sub(r"\1# YOUR CODE HERE\n\1raise NotImplementedError", source)
