import json
import os
import zipfile

import pytest

from mclab import cli
from mclab.classroom import launch
from mclab.classroom.course_folder import KEPT, Outcome, lay_out
from mclab.classroom.record import RECORD
from tests.classroom import papers
from tools import ROOT

A, B, C = "notebooks/a.ipynb", "notebooks/b.ipynb", "exercises/c.ipynb"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_text("utf-8") for p in folder.glob("*/*")}


@pytest.fixture
def folders(tmp_path):
    source, course = tmp_path / "source", tmp_path / "Zoë's Monte Carlo"
    write(source, {A: "a1", B: "b1", C: "c1"})
    lay_out(course, source=source)
    return source, course


def test_untouched_files_are_refreshed_and_changed_ones_kept(folders):
    source, course = folders
    write(course, {B: "my b", C: "my c", "exercises/notes.txt": "mine"})
    write(source, {A: "a2", B: "b2"})
    for refreshed in ([A], []):
        outcome = lay_out(course, source=source)
        assert (outcome.refreshed, outcome.outdated) == (refreshed, [B])
        assert contents(course) == {A: "a2", B: "my b", C: "my c", "exercises/notes.txt": "mine"}
    (course / B).rename(course / "mine.ipynb")
    assert lay_out(course, source=source).added == [B]


@pytest.mark.parametrize("record", ["", "[1]", '{"format": 1}'])
def test_without_a_readable_record_nothing_is_overwritten(folders, record):
    source, course = folders
    write(course, {RECORD: record})
    write(source, {A: "a2"})
    assert lay_out(course, source=source).outdated == [A]
    assert contents(course)[A] == "a1"


def test_a_folder_of_format_1_is_understood(tmp_path):
    digest_of_abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    record = json.dumps({"format": 1, "files": {A: digest_of_abc}})
    write(tmp_path / "course", {A: "abc", RECORD: record})
    write(tmp_path / "source", {A: "a2"})
    assert lay_out(tmp_path / "course", source=tmp_path / "source").refreshed == [A]


@pytest.mark.parametrize("renames", range(4))
def test_an_interrupted_copy_loses_nothing(folders, monkeypatch, renames):
    source, course = folders
    write(course, {C: "my c"})
    write(source, {A: "a2", B: "b2", C: "c2"})
    allowed, replace = iter(range(renames)), os.replace

    def interrupted(*paths):
        if next(allowed, None) is None:
            raise KeyboardInterrupt
        replace(*paths)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "replace", interrupted)
        lay_out(course, source=source)
    assert set(contents(course).values()) <= {"a1", "a2", "b1", "b2", "my c"}
    assert lay_out(course, source=source).outdated == [C]
    assert contents(course) == {A: "a2", B: "b2", C: "my c"}


def test_solutions_come_only_when_asked_for(tmp_path):
    assert cli.main(["start", str(tmp_path), "--no-launch"]) == 0
    assert {path.name for path in tmp_path.iterdir()} == {"notebooks", "exercises", RECORD}
    cli.main(["start", str(tmp_path), "--no-launch", "--solutions"])
    name = "solutions/E2.2.ipynb"
    assert (tmp_path / name).read_bytes() == (ROOT / name).read_bytes()


def test_a_folder_that_cannot_be_made_is_explained(tmp_path, capsys):
    write(tmp_path, {"file": "mine"})
    assert cli.main(["start", str(tmp_path / "file"), "--no-launch"]) == 1
    assert "Cannot put the course in" in capsys.readouterr().err


def test_a_newer_record_is_left_alone_with_a_message(tmp_path, capsys):
    write(tmp_path, {RECORD: '{"format": 2, "notebooks": []}', "exercises/E2.1.ipynb": "new"})
    before = papers.everything_in(tmp_path)
    assert cli.main(["start", str(tmp_path), "--no-launch"]) == 0
    assert "A newer version of the course made this folder" in capsys.readouterr().out
    assert papers.everything_in(tmp_path) == before


def autosaved(notebook):
    """Opened, run to its end, and saved by JupyterLab."""
    notebook = json.loads(papers.as_bytes(notebook))
    notebook["metadata"]["language_info"] = {"name": "python", "version": "3.12.1"}
    for cell in notebook["cells"]:
        cell["metadata"]["trusted"] = True
        if cell["cell_type"] == "code":
            cell["outputs"] = [{"output_type": "stream", "name": "stdout", "text": "3.14"}]
    notebook["cells"].append(papers.code(""))
    return papers.as_bytes(notebook)


def lesson(words):
    return {"metadata": {}, "cells": [papers.prose(words), papers.code("1 + 1")]}


@pytest.fixture
def opened(tmp_path):
    source, course = papers.save(tmp_path / "source", {A: lesson("teh")}), tmp_path / "course"
    lay_out(course, source=source)
    papers.save(course, {A: autosaved(lesson("teh"))})
    return source, course


def test_a_lesson_that_was_only_run_keeps_its_outputs_until_it_is_corrected(opened):
    source, course = opened
    outcome = lay_out(course, source=source)
    assert outcome.refreshed == outcome.outdated == []
    assert (course / A).read_bytes() == autosaved(lesson("teh"))
    papers.save(source, {A: lesson("the")})
    assert lay_out(course, source=source).refreshed == [A]
    assert (course / A).read_bytes() == (source / A).read_bytes()
    assert (course / KEPT / A).read_bytes() == autosaved(lesson("teh"))
    # A tab that was still open saves the old lesson over the new one.
    papers.save(course, {A: autosaved(lesson("teh"))})
    assert lay_out(course, source=source).refreshed == [A]


@pytest.mark.parametrize(
    "change",
    [
        {"source": "teh "},
        {"cell_type": "code"},
        {"source": ""},
        {"attachments": {"proof.png": {"image/png": "AAAA"}}},
    ],
)
def test_the_least_change_to_a_cell_is_kept(opened, change):
    source, course = opened
    mine = lesson("teh")
    mine["cells"][0] |= change
    papers.save(course, {A: mine})
    assert lay_out(course, source=source).outdated == []
    papers.save(source, {A: lesson("the")})
    assert lay_out(course, source=source).outdated == [A]
    assert (course / A).read_bytes() == papers.as_bytes(mine)


def test_a_folder_that_the_release_made_is_brought_up_to_date(tmp_path):
    with zipfile.ZipFile(papers.RELEASED) as folder:
        folder.extractall(tmp_path)
    assert set(json.loads((tmp_path / RECORD).read_bytes())) == {"format", "files"}
    first, opened, worked = launch.FIRST_LESSON, "exercises/P03.ipynb", "exercises/E2.1.ipynb"
    mine = autosaved(papers.answered(papers.released("E2.1"), papers.RIGHT))
    saved = {name: autosaved((tmp_path / name).read_bytes()) for name in (first, opened)}
    papers.save(tmp_path, saved | {worked: mine})

    outcome = lay_out(tmp_path)
    assert {first, opened, "exercises/P04.ipynb"} <= set(outcome.refreshed)
    assert (outcome.carried, outcome.outdated) == ([worked], [])
    assert (tmp_path / KEPT / worked).read_bytes() == mine
    assert papers.RIGHT in map(papers.text, json.loads((tmp_path / worked).read_bytes())["cells"])
    for name in outcome.refreshed + outcome.added:
        assert (tmp_path / name).read_bytes() == (ROOT / name).read_bytes()
    again = lay_out(tmp_path)
    assert again == Outcome()
    assert json.loads((tmp_path / RECORD).read_bytes())["format"] == 1


def test_start_passes_on_its_options_and_returns_the_servers_status(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(
        launch, "open_lab", lambda *given, **named: calls.append((given, named)) or 7
    )
    assert cli.main(["start", str(tmp_path), "--no-browser", "--port", "0", "--verbose"]) == 7
    named = {"page": launch.FIRST_LESSON, "verbose": True}
    assert calls == [((tmp_path.resolve(), ["--no-browser", "--port=0"]), named)]
