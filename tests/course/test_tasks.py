"""Each lesson's tasks can be done, and the lesson runs without them."""

import ast
import re

import numpy as np
import pytest

import mclab as mc
from mclab.checks.tasks import all_tasks
from mclab.classroom.catalog import CHECK_CELL
from tests.course.notebooks import LESSONS, SOLUTIONS, cells, each
from tools.refresh import read


def tasks_in(path):
    """The id, the function's name, the text and the blank cell of each task."""
    found = read(path).cells
    return [
        (*check.groups(), text.source, blank)
        for text, blank, cell in zip(found, found[1:], found[2:], strict=False)
        if (check := CHECK_CELL.fullmatch(cell.source)) and check[1] in all_tasks()
    ]


IN_LESSONS = [task for path in LESSONS for task in tasks_in(path)]


def defined(source, name):
    namespace = {"np": np, "mc": mc}
    exec(source, namespace)
    return namespace[name]


@pytest.mark.parametrize("task", IN_LESSONS, ids=lambda task: task[0])
def test_the_folded_answer_passes_and_the_blank_does_not(task):
    id, name, text, blank = task
    assert "**Your turn" in text and "<summary>Hint</summary>" in text
    answer = re.findall(r"<summary>Answer</summary>.*?```python\n(.*?)```", text, re.DOTALL)[-1]
    assert mc.check(id, defined(answer, name)).passed
    assert mc.check(id, defined(blank.source, name)).diagnosis == "not attempted"
    assert blank.metadata.nbgrader.solution
    assert blank.metadata.nbgrader.grade_id == id.replace(".", "-")  # nbgrader allows no dot


@pytest.mark.parametrize("id", all_tasks())
def test_a_likely_mistake_fails_with_a_case_and_its_advice(id):
    assert all_tasks()[id].mistakes
    for advice, wrong in all_tasks()[id].mistakes.items():
        feedback = mc.check(id, wrong)
        assert not feedback.passed
        assert "your result is" in feedback.message and advice in feedback.message


@each(LESSONS)
def test_a_lesson_has_tasks_and_no_other_cell_depends_on_them(path):
    tasks, number = tasks_in(path), path.name.partition("_")[0]
    assert len(tasks) >= (1 if number == "00" else 2)
    assert [id for id, *_ in tasks] == [f"T{number}.{k + 1}" for k in range(len(tasks))]
    for id, name, _, blank in tasks:
        others = [c.source for c in cells(path, "code") if c != blank and id not in c.source]
        nodes = ast.walk(ast.parse("\n".join(others)))
        used = {
            node.id if isinstance(node, ast.Name) else getattr(node, "name", "") for node in nodes
        }
        assert name not in used


def test_every_task_is_in_a_notebook_once():
    placed = [id for path in LESSONS + SOLUTIONS for id, *_ in tasks_in(path)]
    assert sorted(placed) == sorted(all_tasks())
