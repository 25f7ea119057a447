"""What nbval does not check: links, student copies, and the estimators written in the lessons."""

import os
import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest

import mclab as mc
from tests.course.notebooks import EXERCISES, LESSONS, SOLUTIONS, WITH_OUTPUTS, cells, each
from tools import ROOT, refresh
from tools.refresh import read, text_of
from tools.student_copies import BEGIN, END, student_copy, without_solutions


def links(path):
    text = "\n".join(cell.source for cell in cells(path, "markdown"))
    text = re.sub(r"\$+[^$]+\$+", "", text)
    return {(path.parent / target).resolve() for target in re.findall(r"\]\(([^)]+)\)", text)}


@each(WITH_OUTPUTS + EXERCISES)
def test_links_lead_only_to_what_every_student_has(path):
    assert links(path)
    assert links(path) <= {*ROOT.glob("notebooks/*.ipynb"), *EXERCISES}


def test_lessons_and_exercises_link_to_each_other():
    assert links(LESSONS[0]) >= {*LESSONS[1:], *EXERCISES}
    for lesson, following in zip(LESSONS, [*LESSONS[1:], LESSONS[0]], strict=True):
        assert following in links(lesson)
        assert any(lesson in links(exercise) for exercise in links(lesson) & set(EXERCISES))


@each(WITH_OUTPUTS)
def test_a_notebook_is_complete_without_a_kernel(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "widgets" not in read(path).metadata
    assert not re.search(
        r"/tmp/|site-packages|widget-view|Traceback|stderr", path.read_text("utf-8")
    )
    for cell in code:
        if "mc.demos." in cell.source:
            assert "image/png" in cell.outputs[0].data
        if "mc.check(" in cell.source:
            verdict = ": correct." if path in SOLUTIONS else ": not attempted yet."
            assert verdict in cell.outputs[0].data["text/plain"]


@each(WITH_OUTPUTS)
def test_the_first_cell_is_plain_and_its_traceback_would_say_what_to_do(path):
    lines = cells(path, "code")[0].source.splitlines()
    assert not [line for line in lines if line.startswith(("try", " "))]
    assert [line for line in lines if re.match(r"import mclab.*#.*python start\.py", line)]


def test_every_demo_is_in_a_lesson_and_on_the_lecture_page():
    def demos(paths):
        code = "\n".join(cell.source for path in paths for cell in cells(path, "code"))
        return re.findall(r"mc\.demos\.(\w+)", code)

    assert demos(LESSONS) == demos([ROOT / "notebooks/lecture_demos.ipynb"]) == mc.demos.__all__


def test_exercises_are_fresh_from_the_solutions():
    fresh = {path.name: text_of(student_copy(read(path))) for path in SOLUTIONS}
    assert {path.name: path.read_text("utf-8") for path in EXERCISES} == fresh


@each(EXERCISES)
def test_nothing_leaks_and_an_untouched_exercise_says_so(path):
    solution = "\n".join(cell.source for cell in read(ROOT / "solutions" / path.name).cells)
    student = "\n".join(cell.source for cell in read(path).cells)
    hidden = "\n".join(re.findall(f"{BEGIN}.*?\n(.*?)\n[^\n]*{END}", solution, flags=re.DOTALL))
    assert hidden
    assert not [line for line in hidden.splitlines() if len(line) > 30 and line in student]
    assert "SOLUTION" not in student
    namespace = {"mc": mc, "np": np}
    for cell in cells(path, "code")[1:]:
        assert (cell.outputs, cell.execution_count) == ([], None)
        if cell.source.startswith("mc.check("):
            assert "not attempted yet" in eval(cell.source, namespace).message
        else:
            exec(cell.source, namespace)


@pytest.mark.parametrize("source", [BEGIN, END, f"{BEGIN}\n{BEGIN}\n{END}", f"{END}\n{BEGIN}"])
def test_unbalanced_markers_are_refused(source):
    with pytest.raises(ValueError, match="SOLUTION"):
        without_solutions(source, is_code=True)


def test_an_answer_cell_that_lost_its_markers_is_refused():
    cell = nbformat.v4.new_code_cell("secret", metadata={"nbgrader": {"solution": True}})
    with pytest.raises(ValueError, match=r"cell 1.*leak"):
        student_copy(nbformat.v4.new_notebook(cells=[cell]))


def test_refreshing_twice_changes_no_byte(tmp_path):
    copy = tmp_path / LESSONS[0].name
    copy.write_bytes(LESSONS[0].read_bytes())
    refresh.refresh(copy)  # pictures may differ between machines, so the first run may rewrite
    assert "unchanged" in refresh.refresh(copy)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [("100_000, rng=0", "100_000, rng=1", "outputs differ"), ("mc.crude", "mc.rude", "exception")],
)
def test_nbval_fails_on_a_changed_result_and_on_a_broken_cell(tmp_path, old, new, complaint):
    notebook = read(LESSONS[0])
    notebook.cells = notebook.cells[:3]
    notebook.cells[2].source = notebook.cells[2].source.replace(old, new)
    (tmp_path / "spoilt.ipynb").write_text(text_of(notebook), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "-p", "nbval.plugin", "--nbval"]
    command.append("--nbval-current-env")
    no_other_plugins = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    result = subprocess.run(command, cwd=tmp_path, env=no_other_plugins, capture_output=True)
    assert b"1 failed, 1 passed" in result.stdout
    assert complaint.encode() in result.stdout
