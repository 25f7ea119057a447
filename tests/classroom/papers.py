"""Notebooks as students hand them in."""

import csv
import html
import json
import re
import zipfile
from pathlib import Path

from mclab import cli
from tools import ROOT

# Made by `mclab start` of version 1.0.0. Of the lessons, only the first is kept.
RELEASED = Path(__file__).with_name("folder_of_1.0.0.zip")

RIGHT = "def mean_and_variance(n, p):\n    return p, p * (1 - p) / n"
WRONG = "def mean_and_variance(n, p):\n    return p, p * (1 - p)"
STUB = "def mean_and_variance(n, p):\n    raise NotImplementedError"
RIGHT_FOR_CROSSES = (
    "def variance_with_crosses(n, p, both):\n    return (p + both - 2 * p**2) / (2 * n)"
)


def current(name):
    return json.loads((ROOT / "exercises" / f"{name}.ipynb").read_bytes())


def released(name):
    with zipfile.ZipFile(RELEASED) as folder:
        return json.loads(folder.read(f"exercises/{name}.ipynb"))


def text(cell):
    return "".join(cell["source"])


def code(source):
    empty = {"metadata": {}, "outputs": [], "execution_count": None}
    return {"cell_type": "code", "source": source, **empty}


def prose(source):
    return {"cell_type": "markdown", "source": source, "metadata": {}}


def index(notebook, part):
    return next(i for i, cell in enumerate(notebook["cells"]) if part in text(cell))


def answered(notebook, *definitions):
    """Each definition takes the place of the cell that has its first line."""
    for definition in definitions:
        notebook["cells"][index(notebook, definition.partition("\n")[0])]["source"] = definition
    return notebook


def written(notebook, *answers):
    for answer in answers:
        notebook["cells"][index(notebook, "YOUR ANSWER HERE")]["source"] = answer
    return notebook


def paper(answer=RIGHT, *, before=(), after=(), check=None):
    """E2.1, the quickest to check, with more cells before its answer and at its end."""
    notebook = current("E2.1")
    cells = notebook["cells"]
    place = index(notebook, "def mean_and_variance")
    cells[place]["source"] = answer
    if check is not None:
        cells[index(notebook, "mc.check(")]["source"] = check
    cells[place:place] = map(code, before)
    cells += map(code, after)
    return notebook


def as_bytes(content):
    return content if isinstance(content, bytes) else json.dumps(content).encode()


def save(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(as_bytes(content))
    return folder


def zipped(target, files):
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return target


def class_of(folder, files, *options):
    """The rows of marks.csv by student, and the folder that holds it."""
    out = folder.with_name("out")
    assert cli.main(["mark", str(save(folder, files)), "--out", str(out), *options]) == 0
    rows = csv.DictReader((out / "marks.csv").read_text("utf-8-sig").splitlines())
    return {row["student"]: row for row in rows}, out


def page(path):
    return html.unescape(path.read_text("utf-8"))


def needs_a_look(out):
    """What the instructor's page says under that heading, by student."""
    section = (out / "instructor.html").read_text("utf-8").split("<h2")[1]
    rows = re.findall(r"(?s)<th><a .*?>(.*?)</a></th>(.*?)</tr>", section)
    return {html.unescape(name): html.unescape(notes) for name, notes in rows}


def everything_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
