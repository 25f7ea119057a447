"""What a run in the browser does, tried on this Python, which is far quicker."""

import json

import pytest

from tests.course.notebooks import EXERCISES, LESSONS
from tools.refresh import read
from tools.site.answer_cells import describe
from tools.site.answers import runner

CHECK = 'mc.check("E2.1", mean_and_variance)'
RIGHT = "def mean_and_variance(n, p):\n    return p, p * (1 - p) / n"


@pytest.fixture(autouse=True)
def absent_library(monkeypatch):
    monkeypatch.setitem(runner.ONLY_INSTALLED, "absent", "Absent")


def said(*sources, check=False):
    """By kind, what comes of running the last of these cells."""
    cell, messages = len(sources) - 1, {}
    job = {"sources": [*sources, CHECK], "cell": cell, "checks": [cell + 1] * check}

    def post(text):
        message = json.loads(text)
        kind = message["kind"]
        messages[kind] = messages.get(kind, "") + message.get("text", message.get("html"))

    runner.run(json.dumps(job), post)
    messages.pop("progress", None)
    return messages


def test_it_runs_what_the_cell_needs_from_above_and_nothing_else():
    above = [
        "import absent\nimport numpy as np\nabsent.setup()",
        "def f(x):\n    return scale * np.sqrt(x)\nprint('above')",
        "scale = 2\nsizes = [1]\nsizes.append(9)\ntotal = 10",
        "for n in range(3):\n    raise SystemExit('not needed')",
    ]
    cell = "for n in sizes:\n    print(f(n))\ntotal += 1\ntotal"
    assert said(*above, cell) == {"print": "2.0\n6.0\n11\n"}


def test_nothing_lasts_from_one_run_to_the_next():
    assert said("left = 1") == {}
    assert "NameError" in said("left")["error"]


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        (["def f():\n    return 1 / 0", "x = 1\nf()"], ['"this cell", line 2', "return 1 / 0"]),
        (["def f(x)\n    return x", "f(1)"], ["code cell 1, above", "SyntaxError"]),
        (["a = int('<b>')", "b = a", "b"], ["code cell 1, above", "ValueError"]),
        (["%timeit 1"], ["only in Jupyter"]),
        (["input()"], ["Put the value in your code"]),
        (["raise SystemExit"], ["SystemExit"]),
        (["import no_such_thing"], ["ModuleNotFoundError"]),
    ],
)
def test_an_error_shows_the_students_own_lines_and_no_check_follows(sources, words):
    messages = said(*sources, check=True)
    assert list(messages) == ["error"]
    assert all(word in messages["error"] for word in words)
    assert "runner.py" not in messages["error"]


def test_a_missing_library_costs_only_the_statements_that_use_it():
    cell = f"ax = absent.axes()\nax.plot()\n{RIGHT}\nprint('still here')"
    messages = said("import absent", cell, check=True)
    assert list(messages) == ["print", "missing", "verdict"]
    assert "needs Absent" in messages["missing"] and "E2.1: correct" in messages["verdict"]


@pytest.mark.parametrize("body", ["return stats.moments(n, p)", "import absent"])
def test_a_function_that_needs_a_missing_library_is_not_called_wrong(body):
    messages = said("from absent import stats", f"def mean_and_variance(n, p): {body}", check=True)
    assert list(messages) == ["missing"]


def test_a_flood_of_prints_is_cut_short():
    messages = said("for k in range(10**5): print(k)")
    assert len(messages["print"]) == runner.MOST_PRINTED and "note" in messages


def test_each_check_follows_its_answer_and_each_answer_has_its_own_place_in_storage():
    keys = []
    for path in LESSONS + EXERCISES:
        about = describe(path, read(path)) or {"cells": []}
        keys += [(about["storedAs"], cell["gradeId"]) for cell in about["cells"] if cell["gradeId"]]
        code = [cell for cell in about["cells"] if "source" in cell]
        run = []
        for index, cell in enumerate(code):
            checks = cell.get("checks", [])
            assert checks == list(range(index + 1, index + 1 + len(checks))), path.name
            run += checks
        assert run == [index for index, cell in enumerate(code) if "check" in cell], path.name
    assert len(keys) == len(set(keys))
