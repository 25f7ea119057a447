"""What users stored with version 1.1.0 opens whole. The zips were made by it.

Its course folder has E2.1 to E2.4 worked, and of the lessons only the first.
"""

import csv
import zipfile
from pathlib import Path

import pytest

from mclab import cli
from mclab.classroom.cells import read_cells
from mclab.classroom.course_folder import KEPT, Outcome, lay_out
from mclab.classroom.links import without_dead_links
from mclab.classroom.progress import progress
from mclab.classroom.record import Record, released_outlines
from tests.classroom import papers
from tests.release.test_interface import RELEASED
from tools import ROOT

WORKED = [f"exercises/E2.{number}.ipynb" for number in range(1, 5)]


def unpacked(name, folder):
    with zipfile.ZipFile(Path(__file__).with_name(f"{name}_of_1_1_0.zip")) as archive:
        archive.extractall(folder)
    return papers.everything_in(folder)


def answers(content):
    cells = read_cells(content)
    return {cell.source for cell in cells if cell.answer_id and "YOUR" not in cell.source}


def test_worked_exercises_get_the_corrections_and_still_pass(tmp_path, capsys):
    before = unpacked("course", tmp_path)
    assert cli.main(["start", str(tmp_path), "--no-launch"]) == 0
    said = capsys.readouterr().out
    assert KEPT in said and "left as they" not in said
    for name in WORKED:
        now = (tmp_path / name).read_bytes()
        assert name in said and (tmp_path / KEPT / name).read_bytes() == before[name]
        assert answers(now) >= answers(before[name]) != set()
        given = {c.source for c in read_cells((ROOT / name).read_bytes()) if not c.answer_id}
        assert given <= {cell.source for cell in read_cells(now)}
    assert b"a cell of my own" in (tmp_path / WORKED[0]).read_bytes()
    assert lay_out(tmp_path) == Outcome()
    states = {standing.exercise: standing.state for standing in progress(tmp_path).standings}
    assert [states[f"E2.{n}"] for n in range(1, 5)] == ["not yet", "passes", "passes", "passes"]


def test_work_in_a_hand_out_is_carried_over(tmp_path):
    name = WORKED[1]
    handed_in = without_dead_links(unpacked("course", tmp_path / "all")[name], name, [name])
    record = {"format": 1, "files": {name: "0"}, "cells": {}, "handout": True}
    folder = papers.save(tmp_path / "week", {name: handed_in, ".mclab.json": record})
    assert lay_out(folder).carried == [name]
    assert answers((folder / name).read_bytes()) >= answers(handed_in)
    assert Record.read(folder).handout


@pytest.mark.parametrize("name", released_outlines())
def test_every_released_notebook_and_answer_cell_is_still_there(name):
    now = [cell.answer_id for cell in read_cells((ROOT / name).read_bytes()) if cell.answer_id]
    for outline in released_outlines()[name]:
        then = [answer_id for answer_id, *_ in outline if answer_id]
        assert [answer_id for answer_id in now if answer_id in then] == then


def test_a_marks_folder_opens_and_its_columns_keep_their_order_and_meaning(tmp_path):
    before = unpacked("marks", tmp_path)
    assert cli.main(["mark", str(tmp_path / "submissions"), "--out", str(tmp_path / "marks")]) == 0
    then, now = (
        list(csv.DictReader(content.decode("utf-8-sig").splitlines()))
        for content in (before["marks/marks.csv"], (tmp_path / "marks/marks.csv").read_bytes())
    )
    assert [column for column in now[0] if column in then[0]] == RELEASED["columns"]
    assert [{column: row[column] for column in then[0]} for row in now] == then
    assert not list(tmp_path.glob("marks/marks-edited*"))
    assert not [column for column in now[0] if column.startswith("T")]
