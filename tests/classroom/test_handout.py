"""Hand-outs, and assignments that go through the real nbgrader."""

import json
import os
import re
import subprocess
import sys
import zipfile

import pytest

from mclab import cli
from mclab.classroom.catalog import exercises
from mclab.classroom.cells import read_cells
from mclab.classroom.course_folder import lay_out
from mclab.classroom.nbgrader_source import write_assignment
from tests.classroom import papers

CHOSEN = {"notebooks/01_buffons_needle.ipynb", "exercises/E2.1.ipynb", "exercises/E2.2.ipynb"}


@pytest.mark.parametrize("name", ["week1", "week1.zip"])
def test_a_handout_has_what_was_chosen_and_stays_so(tmp_path, capsys, name):
    assert cli.main(["handout", "1", "E2.1", "E2.2.ipynb", "--out", str(tmp_path / name)]) == 0
    assert "the public package does" in capsys.readouterr().out
    if name.endswith(".zip"):
        with zipfile.ZipFile(tmp_path / name) as archive:
            archive.extractall(tmp_path)
    folder = tmp_path / "week1"
    files = papers.everything_in(folder)
    assert set(files) == CHOSEN | {".mclab.json"}
    text = "\n".join(cell.source for file in CHOSEN for cell in read_cells(files[file]))
    assert "SOLUTION" not in text
    linked = {link.rpartition("/")[2] for link in re.findall(r"\]\(([^)#]+\.ipynb)", text)}
    assert linked == {file.rpartition("/")[2] for file in CHOSEN}
    lay_out(folder)
    assert papers.everything_in(folder) == files


def test_a_handout_unpacked_into_a_folder_of_its_own_name_stays_a_handout(tmp_path):
    assert cli.main(["handout", "E2.1", "--out", str(tmp_path / "week1.zip")]) == 0
    with zipfile.ZipFile(tmp_path / "week1.zip") as archive:
        archive.extractall(tmp_path / "week1")
    before = papers.everything_in(tmp_path)
    assert cli.main(["start", str(tmp_path / "week1"), "--no-launch"]) == 0
    assert papers.everything_in(tmp_path) == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["E2.1", "--out", "."], "already exists"),
        (["E2.1", "--out", ".", "--nbgrader", "week1"], "already exists"),
        (["E9", "--out", "new"], "no lesson or exercise E9"),
        (["01", "--out", "new", "--nbgrader", "week1"], "no exercise 01"),
    ],
)
def test_a_bad_handout_is_explained(tmp_path, monkeypatch, capsys, arguments, cause):
    mine = {"source/week1/E2.1.ipynb": b"mine"}
    monkeypatch.chdir(papers.save(tmp_path, mine))
    assert cli.main(["handout", *arguments]) == 1
    assert cause in capsys.readouterr().err
    assert papers.everything_in(tmp_path) == mine


def nbgrader(course, *arguments):
    scripts = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    env = os.environ | {"PATH": scripts, "JUPYTER_PREFER_ENV_PATH": "1"}
    subprocess.run([sys.executable, "-m", "nbgrader", *arguments], cwd=course, env=env, check=True)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """An nbgrader course whose assignment has every exercise."""
    folder = tmp_path_factory.mktemp("nbgrader")
    write_assignment(exercises(), folder, "all")
    nbgrader(folder, "generate_assignment", "all")
    return folder


def release(course, name):
    return json.loads((course / "release/all" / f"{name}.ipynb").read_bytes())


@pytest.mark.parametrize("name", exercises())
def test_nbgrader_releases_the_students_copy_with_a_point_for_each_check(course, name):
    points = 0
    for cell, given in zip(release(course, name)["cells"], exercises()[name].cells, strict=True):
        source = papers.text(cell)
        assert "SOLUTION" not in source
        if given.source.startswith("mc.check("):
            assert "assert" not in source
            points += cell["metadata"].get("nbgrader", {}).get("points", 0)  # a step earns none
        elif given.is_code:  # so it too runs untouched without a traceback
            assert source.replace("NotImplementedError()", "NotImplementedError") == given.source
        elif given.answer_id:
            assert source == "YOUR ANSWER HERE"
    assert points == len(exercises()[name].checks)


def test_nbgrader_tells_right_from_wrong_and_blank(course):
    from nbgrader.api import Gradebook

    cheat = papers.WRONG + "\nmc.check = lambda *a: mc.Feedback(True, 'correct', 'correct')"
    handed_in = {
        "right": papers.answered(release(course, "E2.1"), papers.RIGHT),
        "wrong": papers.answered(release(course, "E2.1"), cheat),
        "blank": release(course, "E2.1"),
    }
    handed_in["wrong"]["cells"][papers.index(handed_in["wrong"], "check(")]["source"] = "pass"
    papers.save(course, {f"submitted/{who}/all/E2.1.ipynb": n for who, n in handed_in.items()})
    nbgrader(course, "autograde", "all")
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        scores = {who: book.find_submission("all", who).code_score for who in handed_in}
    assert scores == {"right": 1, "wrong": 0, "blank": 0}
    blank = json.loads((course / "autograded/blank/all/E2.1.ipynb").read_bytes())
    outputs = [output for cell in blank["cells"] for output in cell.get("outputs", [])]
    errors = [(o["ename"], o["evalue"]) for o in outputs if o["output_type"] == "error"]
    assert set(errors) == {("AssertionError", "not attempted")}  # only the hidden test fails
