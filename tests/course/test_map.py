"""The map, the README and the teaching plan agree with the notebooks and their minutes."""

import re

import nbformat
import pytest

from tests.course.notebooks import EXERCISES, LESSONS, cells, each
from tools import ROOT, course_map
from tools.minutes import counts, minutes
from tools.refresh import read


def test_the_tables_are_fresh_from_the_notebooks():
    for path, text in course_map.mapped(ROOT).items():
        assert path.read_text("utf-8") == text, "run: python start.py refresh"


@each(LESSONS)
def test_a_lesson_gives_its_minutes_by_the_rule_and_fits_its_sittings(path):
    main, further = minutes(notebook := read(path))
    opening = notebook.cells[0].source
    assert f"About {main} minutes" in opening
    assert re.findall(r"(\d+) more for \*Going further", opening) == [str(further)] * bool(further)
    assert main <= (90 if "after" in notebook.cells[0].metadata else 45)
    assert "(glossary.ipynb)" in cells(path, "markdown")[-1].source


def test_the_rule_counts_what_a_student_works_through():
    md, code = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    folded = "<details><summary>{}</summary>\n\nhidden\n\n</details>\n".format
    lesson = [
        md("Two words $$a + b$$" + folded("Answer")),
        md(folded("Hint") + folded("Answer")),
        code("def f(): ...", metadata={"nbgrader": {}}),
        code("import a\n\nb = f(\n    1,\n)"),
        code("plot()", metadata={"jupyter": {"source_hidden": True}}),
    ]
    found = {"words": 4, "formulas": 1, "lines of code": 2, "questions": 1, "tasks": 1}
    assert counts(lesson) == found


@pytest.fixture(scope="module")
def plan():
    text = (ROOT / "docs/teaching.md").read_text("utf-8")
    return re.findall(r"^\| \d+ \| ([^|`]+) \| ([^|]+) \|", text, flags=re.MULTILINE)


def test_the_teaching_plan_has_every_lesson_once_with_its_minutes(plan):
    text = re.sub(r"\[(\d\d), [^)]*\)", r"\1", ", ".join(lessons for lessons, _ in plan))
    planned = re.findall(r"(\w+) \((\d+)\)", text)
    assert planned == [(one.number, str(one.minutes[0])) for one in course_map.lessons(ROOT)]


def test_the_map_and_the_teaching_plan_have_every_exercise(plan):
    names = {path.stem for path in EXERCISES}
    assert {name for one in course_map.lessons(ROOT) for name in one.exercises} == names
    assert set(re.findall(r"[ABEP]\d[\w.]*\w|B\d", " ".join(work for _, work in plan))) == names
