"""Finding a student's exercises. Nothing here runs a notebook."""

import csv
import io
import json
import shutil
import zipfile

import pytest

from benchmarks.made_up_class import hand_in
from mclab import cli
from mclab.checks import exercise_ids
from mclab.classroom.catalog import exercises, recognise
from mclab.classroom.cells import read_cells
from mclab.classroom.marking import uploads
from mclab.classroom.marking.jobs import job_for
from mclab.classroom.marking.pages import page_names
from mclab.classroom.marking.results import Limits
from mclab.classroom.marking.sheets import write_marks
from mclab.classroom.marking.work import collect
from mclab.classroom.marking.written import questions, written_answers
from tests.classroom import papers
from tests.classroom.papers import as_bytes, code, current, index, paper, prose, released
from tools import ROOT


def test_a_student_who_handed_in_nothing_is_named(tmp_path, capsys):
    folder = papers.save(tmp_path / "in", {"ada/a.ipynb": b"", "bo/proof.pdf": b"%PDF"})
    (folder / "cy").mkdir()
    for path in (folder, shutil.make_archive(str(folder), "zip", folder)):
        assert cli.main(["mark", str(path), "--out", str(tmp_path / "out")]) == 0
        layout, ada, bo, cy, summary = capsys.readouterr().out.splitlines()
        assert layout == "Read as a folder for each student: 3 students."
        assert ada == "ada: a.ipynb is empty."
        assert bo.endswith("only proof.pdf.") and cy.endswith("only an empty folder.")
        assert summary.startswith("Marked 3 students")


def test_every_check_has_a_column():
    assert sorted(id for e in exercises().values() for id in e.checks) == sorted(exercise_ids())


def work_of(tmp_path, files):
    with uploads.uploads_in(papers.save(tmp_path, files)) as found:
        return collect(found, list(exercises().values()), Limits())


@pytest.mark.parametrize("name", exercises())
def test_an_exercise_is_known_with_or_without_its_title(name):
    cells = read_cells(as_bytes(current(name)))
    assert exercises()[name].checks and exercises()[name].lesson
    assert recognise(cells) == recognise(cells[1:]) == ({name}, set())


def test_every_exercise_of_the_release_is_still_known_with_all_its_parts():
    with zipfile.ZipFile(papers.RELEASED) as folder:
        files = [name for name in folder.namelist() if name.startswith("exercises/")]
        assert len(files) == 16
        for file in files:
            cells = read_cells(folder.read(file))
            (name,), _ = recognise(cells)
            calls = {cell.source for cell in cells if cell.source.startswith("mc.check(")}
            checks = job_for(exercises()[name].checks, cells, Limits()).checks
            assert {f'mc.check("{id}", {function})' for id, function in checks.items()} == calls
            assert not any(written_answers(exercises()[name], cells).values())


def test_a_part_that_a_notebook_lacks_is_not_judged():
    notebook = current("E2.4")
    notebook["cells"] = [c for c in notebook["cells"] if "stratified_b" not in papers.text(c)]
    checks = job_for(exercises()["E2.4"].checks, read_cells(as_bytes(notebook)), Limits()).checks
    assert "E2.4a" in checks and "E2.4b" not in checks


def test_what_is_and_is_not_a_copy_of_an_exercise(tmp_path):
    with_pasted_check = current("E2.4")
    with_pasted_check["cells"].append(code('mc.check("E2.3a/crude", crude_a)'))
    work = work_of(
        tmp_path,
        {
            "bare.IPYNB.txt": {"cells": [code(papers.RIGHT)]},
            "exercises/E2.3.ipynb": json.dumps(current("E2.3")).encode("utf-8-sig"),
            "exercises/E2.4.ipynb": json.dumps(with_pasted_check).encode("utf-16"),
            "solutions/P03.ipynb": current("P03"),
            "more.zip": papers.zipped(io.BytesIO(), {"a/b.ipynb": current("P04")}).getvalue(),
            **{f"notebooks/{p.name}": p.read_bytes() for p in ROOT.glob("notebooks/*.ipynb")},
        },
    )
    assert {(copy.exercise.name, copy.file) for copy in work.copies} == {
        ("E2.1", "bare.IPYNB.txt"),
        ("E2.3", "exercises/E2.3.ipynb"),
        ("E2.4", "exercises/E2.4.ipynb"),
        ("P04", "more.zip/a/b.ipynb"),
    }
    assert work.troubles == []


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.ipynb", b"", "is empty"),
        ("a.ipynb", {"cells": []}, "is an empty notebook"),
        ("a.ipynb", as_bytes(paper())[:900], "cut short"),
        ("a.ipynb", b"[" * 100_000, "not a notebook"),
        ("a.ipynb", b"%PDF-1.7 \xe2\xe3\xcf", "not text in UTF-8"),
        ("a.ipynb", {"cells": [{"cell_type": "code", "source": 7}]}, "no proper list of cells"),
        ("a.ipynb", {"cells": [code("print(1)")]}, "none of the course's exercises"),
        ("a.zip", b"PK", "not a zip"),
    ],
    ids=range(8),
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, name, content, cause):
    work = work_of(tmp_path, {name: content, "good.ipynb": paper()})
    assert [copy.file for copy in work.copies] == ["good.ipynb"]
    (trouble,) = work.troubles
    assert trouble.startswith(name) and cause in trouble


def test_files_past_the_limits_are_refused(tmp_path, monkeypatch, capsys):
    for limit in ("ZIP_MB", "STUDENT_ZIP_MB", "NOTEBOOK_MB"):
        monkeypatch.setattr(uploads, limit, 1)
    large = {"ada/a.ipynb": b" " * (2 * uploads.MB) + as_bytes(paper())}
    packed = papers.zipped(tmp_path / "class.zip", large)
    assert cli.main(["mark", str(packed), "--out", str(tmp_path / "out")]) == 1
    assert "unpacks to 2 MB" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
    work = work_of(tmp_path, large)
    assert work.copies == []
    assert ["limit" in trouble for trouble in work.troubles] == [True, True]


def test_a_zip_writes_nothing_outside_the_output(tmp_path):
    names = ["../../up/a.ipynb", f"{tmp_path}/absolute/a.ipynb", "..\\back\\a.ipynb", "../b.ipynb"]
    (folder := tmp_path / "one" / "two").mkdir(parents=True)
    packed = papers.zipped(folder / "class.zip", dict.fromkeys(names, b"?"))
    assert cli.main(["mark", str(packed), "--out", str(folder / "out")]) == 0
    written = set(papers.everything_in(tmp_path)) - {"one/two/class.zip"}
    assert written and all(name.startswith("one/two/out/") for name in written)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing", "--out", "out"], "no folder or zip"),
        (["in/ada/a.pdf", "--out", "out"], "not a zip"),
        (["in", "--out", "out"], "no notebook"),
        (["in", "--out", "in/out"], "would change the submissions"),
        (["in", "--out", "out", "--only", "E9"], "no exercise E9"),
    ],
)
def test_a_bad_command_is_explained(tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(papers.save(tmp_path, {"in/ada/a.pdf": b"%PDF"}))
    assert cli.main(["mark", *arguments]) == 1
    assert message in capsys.readouterr().err
    assert list(papers.everything_in(tmp_path)) == ["in/ada/a.pdf"]


def answers_in(notebook, name="E2.1"):
    return list(written_answers(exercises()[name], read_cells(as_bytes(notebook))).values())


@pytest.mark.parametrize("edition", [current, released])
@pytest.mark.parametrize("keeps_metadata", [True, False])
def test_written_answers_are_found_wherever_they_were_typed(edition, keeps_metadata):
    notebook = papers.written(edition("E2.1"), "By induction.")
    cells, second = notebook["cells"], index(notebook, "YOUR ANSWER HERE")
    cells[second - 1]["source"] = papers.text(cells[second - 1]) + "\n\nAt one half."
    cells.insert(second + 1, prose("It grows."))
    if not keeps_metadata:
        notebook["cells"] = [cell | {"metadata": {}, "id": ""} for cell in cells]
    assert answers_in(notebook)[:2] == ["By induction.", "At one half.\n\nIt grows."]


def test_no_words_of_release_1_1_0_pass_for_a_students():
    with zipfile.ZipFile(ROOT / "tests/release/course_of_1_1_0.zip") as folder:
        for name in ("E2.1", "E2.2", "E2.3", "E2.4", "P09"):
            notebook = json.loads(folder.read(f"exercises/{name}.ipynb"))
            own = {}
            for cell in (c for c in notebook["cells"] if c["cell_type"] == "markdown"):
                if id := cell["metadata"].get("nbgrader", {}).get("grade_id"):
                    own[id] = cell["source"] = f"Mine, in {id}."
            assert written_answers(exercises()[name], read_cells(as_bytes(notebook))) == own


def test_two_exercises_in_one_notebook_keep_their_own_answers():
    first, second = papers.written(current("E2.1"), "one"), papers.written(current("A2.1"), "two")
    both = {"cells": first["cells"] + second["cells"]}
    assert recognise(read_cells(as_bytes(both)))[0] == {"E2.1", "A2.1"}
    assert (answers_in(both)[0], answers_in(both, "A2.1")[0]) == ("one", "two")
    assert len(answers_in(both)) == len(questions(exercises()["E2.1"]))


def test_names_stay_text_in_excel(tmp_path):
    plain = ["Zoë O'Neil", 'Li, "Wei"', "20231234", "May", "e", "Jan 2nd"]
    risky = ["=1+1", "+44", "-a", "@b", " =c", "007", "1e5", "3-4", "mar1", "123456789012", "TRUE"]
    path = tmp_path / "marks.csv"
    write_marks(path, tmp_path / "last", ["a", "b"], [(name, {"a": 1}) for name in plain + risky])
    assert path.read_bytes().startswith(b"\xef\xbb\xbfstudent,a,b,total\r\n")
    _, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
    assert rows == [[name, "1", "", "1"] for name in plain + [f"'{name}" for name in risky]]


def test_marks_that_the_instructor_edited_are_kept(tmp_path):
    path, last = tmp_path / "marks.csv", tmp_path / "last"
    assert write_marks(path, last, ["a"], [("ada", {"a": 0})]) is None
    assert write_marks(path, last, ["a"], [("ada", {"a": 1})]) is None
    path.write_bytes(b"mine")
    assert write_marks(path, last, ["a"], [("ada", {"a": 1})]).read_bytes() == b"mine"


def test_every_student_has_a_page_of_their_own():
    names = ["Ada B", "ada_b", "../..", "<>", "CON", "李伟"]
    pages = ["Ada_B", "ada_b-2", "student", "student-2", "CON_", "李伟"]
    assert page_names(names) == [f"{page}.html" for page in pages]


def test_the_benchmarks_class_still_fits_the_exercises(tmp_path):
    (marks,) = hand_in(tmp_path / "class.zip", 1).values()
    assert set(marks) == {id_ for id_ in exercise_ids() if id_.startswith("E2.")}
