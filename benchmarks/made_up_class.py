"""A made-up class that has handed in E2.1 to E2.4, with no two notebooks alike."""

import json
import re
import textwrap
import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from mclab.classroom.catalog import course_files, exercises

Notebook = dict[str, Any]

EXERCISES = ["E2.1", "E2.2", "E2.3", "E2.4"]
RIGHT, WRONG, BLANK = "right", "wrong", "blank"
SHARES = {RIGHT: 0.7, WRONG: 0.2, BLANK: 0.1}

# For each function: the score of one point, from uniform numbers u, v and w and its stratum k.
SCORES = {
    "buffon": "u < np.sin(np.pi * v)",
    "hit_or_miss_a": "0.4 * (0.4 * u < phi(v))",
    "crude_a": "phi(u)",
    "hit_or_miss_b": "(2 * u - 1) ** 2 + (2 * v - 1) ** 2 + w**2 < 1",
    "crude_b": "np.pi * np.sqrt(1 - u) / 4",
    "importance_a": "phi((1.25 - np.sqrt(1.5625 - u)) / 0.5) / np.sqrt(1.5625 - u)",
    "stratified_a": "phi((k + u) / 5) / 5",
    "stratified_b": "np.pi * np.sqrt(1 - (k + u) / 5) / 20",
    "well_stratified_a": "(h := ((k + 1) / 5) ** 0.73 - (a := (k / 5) ** 0.73)) * phi(a + h * u)",
}
FORMULAS = {  # each still to be divided by n
    "mean_and_variance": "p, p * (1 - p)",
    "variance_with_crosses": "(p + both - 2 * p**2) / 2",
}
SLIPS = ["1.1 * value, error", "value, error * np.sqrt(n)", "value, error**2"]

# What the exercises ask for after the checks. It takes most of the time for a loop.
CONVERGENCE = """sizes = 10 ** np.arange(2, 7)
values, errors = np.transpose([buffon(n, rng) for n in sizes])
mc.plots.axes("N", "estimate", xscale="log").errorbar(sizes, values, errors, fmt="o")"""
COMPARISON = """results = [(f.__name__, *f(10**6, rng)) for f in [{}]]
mc.table(["method", "value", "error"], results)"""
OPEN_TASKS = {
    "E2.1": ["hits = [(rng.random((20_000, n)) < 2 / np.pi).mean(1) for n in (10, 100, 1000)]"],
    "E2.2": [CONVERGENCE],
    "E2.3": [
        COMPARISON.format("hit_or_miss_a, crude_a, hit_or_miss_b, crude_b"),
        'x = np.linspace(0, 1)\nmc.plots.axes("x", "weight").plot(x, phi(x) / (1.25 - x / 2))',
    ],
    "E2.4": [COMPARISON.format("stratified_a, stratified_b")],
}

# Each student has one of these round one answer.
DRAFT, RENAMED = "an older draft below it", "another name, checked with single quotes"
ENDLESS = "ANSWER\ntotal = 0\nfor step in range(10**9):\n    total += np.sin(step)"
HABITS = [
    'import os\nos.chdir("C:/Users/me/course")\nANSWER',
    'import matplotlib.pyplot as plt\nplt.savefig("figures/first.png")\nANSWER',
    'ANSWER\nr = {"est": 1}\nprint(f"{r["est"]}")',  # which parses from Python 3.12 on
    "from google.colab import drive\nANSWER",
    "from helpers import show\nANSWER",
    DRAFT,
    RENAMED,
    ENDLESS,
]


def hand_in(target: Path, size: int) -> dict[str, dict[str, int]]:
    """Write a zip as Moodle would, and return the marks that each student deserves."""
    rng, deserved = np.random.default_rng(0), {}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(1, size + 1):
            student = f"Student {number:03}"
            folder = f"{student}_{number}_assignsubmission_file"
            habit = HABITS[number % len(HABITS)]
            if "helpers" in habit:
                archive.writestr(f"{folder}/helpers.py", "def show(x):\n    print(x)")
            marks: dict[str, int] = {}
            for name in EXERCISES:
                checks = exercises()[name].checks
                kinds = {id: str(rng.choice([*SHARES], p=[*SHARES.values()])) for id in checks}
                answers = {
                    checks[id]: _answer(checks[id], kind, number % 4 == 0, rng)
                    for id, kind in kinds.items()
                }
                notebook = _notebook(name, student, answers)
                if name == EXERCISES[1 + number % 3]:
                    _with_habit(notebook, next(iter(answers)), habit)
                archive.writestr(f"{folder}/{name}.ipynb", json.dumps(notebook))
                marks |= {id: int(kind == RIGHT) for id, kind in kinds.items()}
            deserved[student] = marks
    return deserved


def _answer(function: str, kind: str, loops: bool, rng: np.random.Generator) -> str:
    if kind == BLANK:
        return "raise NotImplementedError"
    if function in FORMULAS:
        return f"return {FORMULAS[function]}" + " / n" * (kind == RIGHT)
    score, strata = SCORES[function], 5 if "stratified" in function else 1
    draws = [f"{x} = rng.random({'' if loops else 'm'})" for x in "uvw" if x in _names(score)]
    lines = [f"m, value, variance = n // {strata}, 0, 0", f"for k in range({strata}):"]
    if loops:
        lines += ["    y = []", "    for _ in range(m):", *(f"        {draw}" for draw in draws)]
        lines += [f"        y.append({score})"]
    else:
        lines += [*(f"    {draw}" for draw in draws), f"    y = {score}"]
    lines += ["    value += np.mean(y)", "    variance += np.var(y, ddof=1) / m"]
    lines += ["error = np.sqrt(variance)"]
    if function == "buffon":
        lines += ["value, error = 2 / value, 2 * error / value**2"]
    return "\n".join([*lines, f"return {'value, error' if kind == RIGHT else rng.choice(SLIPS)}"])


def _names(code: str) -> set[str]:
    return set(re.findall(r"\w+", code))


def _notebook(name: str, student: str, answers: dict[str, str]) -> Notebook:
    """With its cells run from top to bottom. Optional steps are left alone."""
    notebook = json.loads((course_files() / "exercises" / f"{name}.ipynb").read_bytes())
    tasks = iter(OPEN_TASKS[name])
    for count, cell in enumerate(notebook["cells"], 1):
        source = cell["source"] = "".join(cell["source"])
        given = source.partition("# YOUR CODE HERE")[0].rstrip()
        function = next((f for f in answers if f"def {f}(" in given), None)
        if "YOUR ANSWER HERE" in source:
            cell["source"] = f"{student} thinks that the error falls as $1/\\sqrt N$. " * 5
        elif "YOUR CODE HERE" in source and (function or "def " not in given):
            body = textwrap.indent(answers[function], "    ") if function else next(tasks, "")
            cell["source"] = f"# {student}\n{given}\n{body}"
        if cell["cell_type"] == "code":
            cell["execution_count"] = 10 + count
    return notebook


def _with_habit(notebook: Notebook, function: str, habit: str) -> None:
    cells = notebook["cells"]
    place = next(n for n, cell in enumerate(cells) if f"def {function}(" in cell["source"])
    answer = cells[place]
    if habit == DRAFT:
        draft = f"def {function}(n, rng):\n    return 1.0, 0.1"
        cells.insert(place + 1, answer | {"source": draft, "execution_count": 1, "id": "draft"})
    elif habit == RENAMED:
        for cell in (cell for cell in cells if cell["cell_type"] == "code"):
            source = re.sub(rf"\b{function}\b", "mine", cell["source"])
            cell["source"] = source.replace('"', "'") if "mc.check" in source else source
    else:
        answer["source"] = habit.replace("ANSWER", answer["source"])
