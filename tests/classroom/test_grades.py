"""Points for written answers, and the way back to Moodle and Canvas.

The functions are left blank, so no notebook is run: the instructor's points make the grades.
"""

import csv
import zipfile

import pytest

from mclab import cli
from mclab.classroom.catalog import ClassroomError
from mclab.classroom.marking.gradebook import read_gradebook
from mclab.classroom.marking.points import read_points
from tests.classroom import papers

PROOF = "E2.1/answer-03"
HEADER = "student,question,points,out of,comment\r\n"
ESSAY = papers.written(papers.current("E2.1"), "By induction.")
MOODLE = {
    "Ada Byron_71_assignsubmission_file/E2.1.ipynb": ESSAY,
    "Søren Bo_72_assignsubmission_file/E2.1.ipynb": ESSAY,
    "Cy Ray_73_assignsubmission_file/scan.pdf": b"%PDF",
    "Di Late_79_assignsubmission_file/E2.1.ipynb": ESSAY,
}
WORKSHEET = (
    '\ufeffIdentifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)",Feedback\n'
    '"Participant 71","Ada Byron","Submitted, late",{},20.00,-,"a ""b""\nc"\n'
    '"Participant 72","Søren Bo",Submitted,{},20.00,-,\n'
    '"Participant 73","Cy Ray",Submitted,,20.00,-,\n'
    '"Participant 74","Ed Away","No submission",,20.00,-,\n'
)
GERMAN = (
    "ID;Vollständiger Name;Gruppe;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\r\n"
    "Teilnehmer/in71;Ada Byron;Red;{};20,00;-\r\n"
    "Teilnehmer/in72;Søren Bo;Red;{};20,00;-\r\n"
)
CANVAS = {
    "byronada_1021_88001_E2.1.ipynb": ESSAY,
    "bosøren_LATE_1022_88002_E2.1-1.ipynb": ESSAY,
    "raycy_1023_text.html": b"",
}
EXPORT = (
    "Student,ID,SIS Login ID,Section,Quiz (500),Week 1 (501),Current Score\r\n"
    ",,,,,Manual Posting,\r\n"
    "    Points Possible,,,,5.00,10.00,(read only)\r\n"
    '"Byron, Ada",1021,abyron,A,4.00,{},80.00\r\n'
    '"Bo, Søren",1022,sbo,A,EX,{},\r\n'
    '"Away, Ed",1024,eaway,A,,,\r\n'
)


def sheet_for(ada, soren):
    return f"{HEADER}{ada},{PROOF},3,4,Neat: $x^2$\r\n{soren},{PROOF},0.5,4,\r\n{ada},E2.1,1,1,\r\n"


def mark(folder, files, sheet=None, gradebook=None, *options):
    papers.save(folder / "in", files)
    if sheet is not None:
        papers.save(folder, {"out/written.csv": sheet.encode()})
    if gradebook is not None:
        papers.save(folder, {"book.csv": gradebook.encode()})
        options = ("--gradebook", str(folder / "book.csv"), *options)
    return cli.main(["mark", str(folder / "in"), "--out", str(folder / "out"), *options])


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_the_sheet_is_read_added_in_and_never_overwritten(tmp_path, capsys):
    out, files = tmp_path / "out", {"ada/a.ipynb": ESSAY, "007/a.ipynb": ESSAY}
    assert mark(tmp_path, files) == 0
    marks, blank = (out / "marks.csv").read_bytes(), (out / "written.csv").read_bytes()
    assert rows_of(out / "grades.csv")[2] == ["ada", "0", "0", "0", "2"]
    filled = blank.replace(f"ada,{PROOF},,1,".encode(), f"ada,{PROOF},0.5,1,<b>*Thin*".encode())
    (out / "written.csv").write_bytes(filled)
    assert mark(tmp_path, files) == 0
    assert (out / "written.csv").read_bytes() == filled
    assert (out / "marks.csv").read_bytes() == marks
    assert rows_of(out / "grades.csv")[2] == ["ada", "0", "0.5", "0.5", "3"]
    assert "&lt;b&gt;<em>Thin</em>" in (out / "feedback/ada.html").read_text("utf-8")
    assert "no points yet in written.csv: 007." in capsys.readouterr().out

    assert mark(tmp_path, {"cy/a.ipynb": ESSAY}) == 0
    added = (out / "written.csv").read_bytes().removeprefix(filled).decode().splitlines()
    assert [line.split(",")[0] for line in added] == ["cy"] * 3


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (f'Marks\n\nComment;Student;Out Of;Question;Points\n"a;\nb";Søren;2;{PROOF};1,5', "cp1252"),
        (f'{HEADER} søren ,{PROOF},1.5,2.00,"a;\nb"\r\n,,,,\r\n'.replace(",", "\t"), "utf-16"),
    ],
)
def test_the_sheet_as_a_spreadsheet_saves_it(tmp_path, text, encoding):
    (path := tmp_path / "written.csv").write_bytes(text.encode(encoding))
    for _ in range(2):
        points = read_points(path, ["Søren", "Zoë"])
        assert vars(points.of("Søren", PROOF)) == {"points": 1.5, "comment": "a;\nb"}
        points.add_rows([("Søren", PROOF), ("Zoë", PROOF)])
    assert path.read_bytes().decode(encoding).count("Zoë") == 1
    assert points.out_of(PROOF) == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (f"ada,{PROOF},good,1,", "row 2: 'good' under 'points' is not a number"),
        (f"ada,{PROOF},-1,1,", "not a number"),
        (f"ada,{PROOF},2,1,", "more than the 1"),
        (f"ada,{PROOF},0,5,1,", "row 2: it has more cells than the header"),
        (f"ada,{PROOF},1,2,\nbo,{PROOF},1,1,", "row 3: .* out of 1 here, but out of 2 in row 2"),
        (f"ada,{PROOF},1,1,\nada,{PROOF},0,1,", "another row"),
        ("ada,E9,1,1,", "no question 'E9'"),
    ],
)
def test_a_mistake_in_the_sheet_is_named(tmp_path, rows, message):
    papers.save(tmp_path, {"written.csv": (HEADER + rows).encode()})
    with pytest.raises(ClassroomError, match=message):
        read_points(tmp_path / "written.csv", ["ada", "bo"])


# Of 2 checks and 4 points for the proof, Ada has 1 + 3, and Søren 0.5.
@pytest.mark.parametrize(
    ("book", "grades"), [(WORKSHEET, ["13.33", "1.67"]), (GERMAN, ["13,33", "1,67"])]
)
def test_moodles_worksheet_is_filled_in_and_otherwise_unchanged(tmp_path, capsys, book, grades):
    assert mark(tmp_path, MOODLE, sheet_for("Ada Byron", "Søren Bo"), book.format("", "")) == 0
    assert (tmp_path / "out/gradebook.csv").read_bytes() == book.format(*grades).encode()
    said = capsys.readouterr().out
    assert "Di Late." in said.partition("not found in the gradebook")[2].splitlines()[0]
    if book == WORKSHEET:
        assert "no work was found: Ed Away (74)." in said and "as they were: Cy Ray" in said
    with zipfile.ZipFile(tmp_path / "out/feedback.zip") as archive:
        assert set(archive.namelist()) == {f"{n.split('/')[0]}/feedback.html" for n in MOODLE}
        assert b"for Ada Byron" in archive.read("Ada Byron_71_assignsubmission_file/feedback.html")


def test_a_groups_number_is_not_taken_for_a_participants(tmp_path):
    files = {"Red_71_assignsubmission_file/a.ipynb": ESSAY}
    assert mark(tmp_path, files, f"{HEADER}Red,E2.1,1,1,", GERMAN.format("", "")) == 0
    assert (tmp_path / "out/gradebook.csv").read_bytes() == GERMAN.format("10,00", "10,00").encode()


def test_canvas_gradebook_is_filled_in_and_otherwise_unchanged(tmp_path, capsys):
    sheet, book = sheet_for("byronada", "bosøren"), EXPORT.format("1.00", "")
    assert mark(tmp_path, CANVAS, sheet, book) == 1
    assert "--column. It has: 'Quiz (500)', 'Week 1 (501)'" in capsys.readouterr().err
    assert mark(tmp_path, CANVAS, sheet, book, "--column", "week 1") == 0
    assert (tmp_path / "out/gradebook.csv").read_bytes() == EXPORT.format("6.67", "0.83").encode()
    said = capsys.readouterr().out
    for words in ["replaced: byronada.", "gradebook: raycy.", "Away, Ed (1024)", "ids: raycy."]:
        assert words in said
    with zipfile.ZipFile(tmp_path / "out/feedback.zip") as archive:
        names = ["bosøren_1022_88002_feedback.html", "byronada_1021_88001_feedback.html"]
        assert archive.namelist() == names


def test_folders_are_found_in_a_gradebook_by_name_or_login(tmp_path):
    files = {"Ada Byron/a.ipynb": ESSAY, "sbo/a.ipynb": ESSAY}
    book = EXPORT.format("", "")
    assert mark(tmp_path, files, sheet_for("Ada Byron", "sbo"), book, "--column", "501") == 0
    assert (tmp_path / "out/gradebook.csv").read_bytes() == EXPORT.format("6.67", "0.83").encode()


def test_the_worksheet_of_another_assignment_is_refused(tmp_path, capsys):
    swapped = GERMAN.replace("71", "7x").replace("72", "71").replace("7x", "72")
    assert mark(tmp_path, MOODLE, None, swapped.format("", "")) == 1
    assert "another assignment" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("book", "message"),
    [
        ("student,total\nada,1", "is not Moodle's grading worksheet"),
        (WORKSHEET.replace('"Maximum Grade"', "Scale"), "grades on a scale"),
        (EXPORT.replace("Points Possible", ""), "no row 'Points Possible'"),
        (EXPORT.replace("Quiz (500)", "Notes").replace("10.00", "0.00"), "points above 0"),
    ],
)
def test_a_gradebook_that_cannot_be_filled_in_is_explained(tmp_path, book, message):
    papers.save(tmp_path, {"book.csv": book.format("", "").encode()})
    with pytest.raises(ClassroomError, match=message):
        read_gradebook(tmp_path / "book.csv")


def test_a_skipped_exercise_still_counts(tmp_path, capsys):
    files = {f"{name}_7{n}_assignsubmission_file/a.ipynb": ESSAY for n, name in enumerate("abc")}
    files["a_70_assignsubmission_file/b.ipynb"] = papers.current("P00")
    assert mark(tmp_path, files) == 0
    assert "<b>0 of 3</b>" in papers.page(tmp_path / "out/feedback/b.html")
    assert mark(tmp_path, files, None, WORKSHEET.format("", "")) == 1
    assert "Under half of the class handed in P00" in capsys.readouterr().err
    assert mark(tmp_path, files, None, None, "--only", "E2.1") == 0
    assert "<b>0 of 2</b>" in papers.page(tmp_path / "out/feedback/b.html")
