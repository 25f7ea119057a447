import asyncio
import json
import subprocess
import sys
import zipfile

import pytest

from mclab import cli
from mclab.classroom.catalog import exercises
from mclab.classroom.course_folder import lay_out
from mclab.classroom.handout import hand_out
from mclab.classroom.marking import running
from mclab.classroom.progress import progress
from tests.classroom import papers
from tools import ROOT


def states(report):
    return {standing.exercise: standing.state for standing in report.standings}


@pytest.mark.parametrize("place", [".", "my-course", "my-course/exercises"])
def test_a_new_student_is_sent_to_the_first_lesson(tmp_path, monkeypatch, capsys, place):
    lay_out(tmp_path / "my-course")
    monkeypatch.chdir(tmp_path / place)
    monkeypatch.setattr(running, "run_all", None)
    assert cli.main(["progress"]) == 0
    said = capsys.readouterr().out
    assert f"0 of {len(exercises())} exercises pass" in said
    assert "Next: read notebooks/00_start_here.ipynb, then do exercises/P00.ipynb." in said


def test_an_untouched_folder_of_the_release_is_not_run(tmp_path, monkeypatch):
    with zipfile.ZipFile(papers.RELEASED) as folder:
        folder.extractall(tmp_path)
    monkeypatch.setattr(running, "run_all", None)
    assert set(states(progress(tmp_path)).values()) == {"not started"}


def test_progress_follows_the_students_work(tmp_path):
    hand_out(["E2.1", "P03", "P04"], tmp_path)
    wrong = papers.paper(papers.WRONG, after=["mc.progress()"])
    papers.save(tmp_path, {"exercises/E2.1.ipynb": wrong, "exercises/P04.ipynb": b"{"})

    async def as_in_a_notebook():  # whose event loop is already running
        return progress(tmp_path)

    report = asyncio.run(as_in_a_notebook())
    assert states(report) == {"E2.1": "not yet", "P03": "not started"}
    for shown in (repr(report), report._repr_html_()):
        assert "Next: go back to exercises/E2.1.ipynb.\nE2.1: not right yet." in shown
        assert "exercises/P04.ipynb is corrupt" in shown

    both_parts = papers.answered(papers.paper(), papers.RIGHT_FOR_CROSSES)
    papers.save(tmp_path, {"exercises/mine.ipynb": both_parts})
    report = progress(tmp_path)
    assert states(report) == {"E2.1": "passes", "P03": "not started"}
    assert "then do exercises/P03.ipynb" in repr(report)
    assert "written answers" in report.standings[0].left_to_do


def test_a_lessons_tasks_show(tmp_path):
    hand_out(["13"], tmp_path)
    file = "notebooks/13_metropolis.ipynb"
    assert progress(tmp_path).tasks == {file: (2, ["T13.1", "T13.2"])}
    lesson = json.loads((tmp_path / file).read_bytes())
    first, second = (cell for cell in lesson["cells"] if "nbgrader" in cell["metadata"])
    first["source"] = "def one_step(p, matrix):\n    return np.dot(p, matrix)"
    second["source"] = "def next_position(x, y, p_x, p_y, u):\n    return y"
    report = progress(papers.save(tmp_path, {file: lesson}))
    assert report.tasks == {file: (2, ["T13.2"])}
    for shown in (repr(report), report._repr_html_()):
        assert "1 of 2 small tasks" in shown and f"Next: do the tasks in {file}" in shown


def test_a_missing_folder_is_explained(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for arguments, cause in ([], "No course folder"), (["x"], "no folder"), (["."], "none of the"):
        assert cli.main(["progress", *arguments]) == 1
        assert cause in capsys.readouterr().err


def test_importing_mclab_loads_none_of_the_machinery():
    program = "import sys, mclab.classroom.progress; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    assert "mclab" in loaded
    assert not {"nbclient", "jinja2", "psutil", "mclab.classroom.catalog"} & set(loaded)
