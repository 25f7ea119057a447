"""Whose work is it? Nothing here runs a notebook."""

import io
import zipfile
from collections import Counter
from functools import partial

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from mclab import cli
from mclab.classroom.catalog import ClassroomError
from mclab.classroom.marking import uploads
from mclab.classroom.marking.mark import Options, mark
from mclab.classroom.marking.roster import roster
from mclab.classroom.marking.uploads import Upload
from tests.classroom import papers

WHEN = "attempt_2026-10-05-14-03-22"
CONTENTS = {
    f"HW_1_a_byron_{WHEN}.txt": b"Name: Ada Byron (a_byron)\r\nAssignment: HW_1",
    "export/submission_metadata.yml": """---
submission_101:
  :submitters:
  - :name: Ada Byron
    :sid: 007
  :created_at: 2026-10-05 14:03:22.000000000 Z
submission_102:
  :submitters:
  - :name: Søren Bo
    :sid:
    :email: s@example.org
""".encode(),
}
LAYOUTS = {
    "Moodle": {
        "Zoë O'Neil_71_assignsubmission_file/E2.1 (1).ipynb": "Zoë O'Neil",
        "Zoë O'Neil_71_assignsubmission_onlinetext/onlinetext.html": "Zoë O'Neil",
        "Li Wei_72_assignsubmission_file_/work/E2.1.ipynb": "Li Wei (72)",
        "Li Wei_73_assignsubmission_file_/E2.1.ipynb": "Li Wei (73)",
    },
    "Moodle, not in folders": {
        "Ada Byron_71_assignsubmission_file_E2.1.ipynb": "Ada Byron",
        "Ada Byron_71_assignsubmission_file_hw_1_2_b.ipynb": "Ada Byron",
        "Default group_assignsubmission_file_E2.1.ipynb": "Default group",
    },
    "Canvas": {
        "byronada_1021_88001_E2.1.ipynb": "byronada",
        "byronada_1021_88002_hw_1_2_b-1.ipynb": "byronada",
        "müllerjo_LATE_1022_88003_E2.1.ipynb": "müllerjo",
        "liwei_1023_text.html": "liwei",
    },
    "Canvas, anonymous": {
        "anon_Xy3zA_88001_E2.1.ipynb": "anon (Xy3zA)",
        "LATE_anon_9bQ2k_88002_E2.1.ipynb": "anon (9bQ2k)",
    },
    "folders": {"ada/E2.1.ipynb": "ada", "bo/my-course/exercises/E2.1.ipynb": "bo", "a.txt": None},
    "one folder": {"ada/exercises/E2.1.ipynb": "ada", "ada/notebooks/a.ipynb": "ada"},
    "a zipped folder": {
        "week 1/ada/E2.1.ipynb": "ada",
        "week 1/ada/.ipynb_checkpoints/E2.1-checkpoint.ipynb": None,
        "week 1/bo/E2.1.ipynb": "bo",
        "class list.csv": None,
        "__MACOSX/week 1/bo/._E2.1.ipynb": None,
    },
    "loose files": {"ada_E2.1.ipynb": "ada", "E2.2 ada (1).ipynb": "ada", "bo.zip": "bo"},
    "loose files in a zipped folder": {"week1/ada_P00.ipynb": "ada", "week1/bo_P00.ipynb": "bo"},
    "loose files of all kinds": {
        "ada_P00.ipynb": "ada",
        "ada_P00_final.ipynb": "ada",
        "ada_p00_second try.ipynb": "ada",
        "ada_helpers.py": "ada",
        "bo_P00.pdf": "bo",
        "cy_P00.py": "cy",
        "di.7z": "di",
        "ed_P00.ipynb (1).json": "ed",
        "class list.xlsx": None,
    },
    "loose files, by exercise": {
        "P00/ada.ipynb": "ada",
        "P00/bo.ipynb": "bo",
        "P03/bo.ipynb": "bo",
    },
    "folders, with names like Canvas's": {"ada/hw_1_2_a.ipynb": "ada", "bo/hw_1_3_a.ipynb": "bo"},
    "Canvas, with combining marks": {
        "शर्माअदिति_1021_88001_P00.ipynb": "शर्माअदिति",
        "शर्माअदिति_1021_88002_P03.ipynb": "शर्माअदिति",
    },
    "one notebook in a zipped folder": {"w/ada/P00.ipynb": "ada", "w/bo/answer.txt": "bo"},
    "one notebook among loose files": {"w/ada.ipynb": "ada", "w/bo.pdf": "bo", "readme.pdf": None},
    "folders, named like the course's": {"B1/P00.ipynb": "B1", "notebooks/P00.ipynb": "notebooks"},
    "Blackboard": {
        f"HW_1_20261234_{WHEN}_P00.ipynb": "20261234",
        f"HW_1_20261234_{WHEN}_P03.ipynb": "20261234",
        f"HW_1_a_byron_{WHEN}.txt": "Ada Byron (a_byron)",
        f"HW_1_a_byron_{WHEN}_P00.ipynb": "Ada Byron (a_byron)",
        f"HW_1_b_li_{WHEN}.txt": "b_li",
    },
    "Brightspace": {
        "397063-25573 - Ada Byron - Sep 24, 2026 926 PM/P00.ipynb": "Ada Byron",
        "397063-25573 - Ada Byron - Sep 25, 2026 1001 AM/P00.ipynb": "Ada Byron",
        "397064-25573 - Bo Li-Ray - 24 September 2026 2126 - P00 - mine.ipynb": "Bo Li-Ray",
        "index.html": None,
    },
    "Gradescope": {
        "export/submission_101/P00.ipynb": "Ada Byron",
        "export/submission_102/work/P00.ipynb": "Søren Bo",
        "export/submission_metadata.yml": "Søren Bo",
    },
    "Moodle, and one that came by mail": {
        "week/Ada Byron_71_assignsubmission_file/P00.ipynb": "Ada Byron",
        "week/. Madonna_72_assignsubmission_file/P00.ipynb": ". Madonna",
        "week/cy_P00.ipynb": "cy",
        "week/worksheet.csv": None,
    },
}


@pytest.mark.parametrize("is_zip", [False, True])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_file_goes_to_its_student(tmp_path, layout, is_zip):
    owners = LAYOUTS[layout]
    files = {name: CONTENTS.get(name, b"") for name in owners}
    path = (papers.zipped if is_zip else papers.save)(tmp_path / "in", files)
    with uploads.uploads_in(path) as found:
        entries = roster(found, path.stem).entries
    assert {c.upload.name: e.name for e in entries for c in e.claims} == {
        name: owner for name, owner in owners.items() if owner
    }
    late = {e.name for e in entries if "late" in "".join(e.notes)}
    assert late == {owner for name, owner in owners.items() if "LATE" in name}


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp850", ["Søren", "Zoë", "Ángel"]),
        ("cp437", ["Müller", "Åsa"]),
        ("cp852", ["Chrząszcz", "Łukasz"]),
        ("cp866", ["Пётр", "Ольга"]),
        ("utf-8", ["Søren", "李伟"]),
    ],
)
def test_a_zip_that_does_not_name_its_encoding(tmp_path, encoding, names):
    class Unmarked(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(encoding), self.flag_bits

    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in names:
            archive.writestr(Unmarked(f"{name}/P00.ipynb"), b"")
    with uploads.uploads_in(tmp_path / "a.zip") as found:
        assert {entry.name for entry in roster(found, "a").entries} == set(names)


def as_uploads(files):
    return [Upload(tuple(n.split("/")), partial(io.BytesIO, files[n])) for n in sorted(files)]


# Each writes the path of one file, from a student's name and number and the file's name and number.
PATHS = {
    "moodle": "{name}_{id}_assignsubmission_file/{file}",
    "moodle flat": "{name}_{id}_assignsubmission_file_{file}",
    "canvas": "{lower}_{id}_{number}_{file}",
    "blackboard": f"HW_1_{{lower}}_{WHEN}_{{file}}",
    "blackboard by number": f"Week 2_2026{{id}}_{WHEN}_{{file}}",
    "brightspace": "{id}-25573 - {name} - Sep 24, 2026 926 PM/{file}",
    "gradescope": "submission_{id}/{file}",
    "folders": "{name}/{file}",
    "files": "{name}_{file}",
}
WORDS = st.text("acdioyøéü李शर्ि", min_size=2, max_size=6).filter(lambda word: word[0].isalpha())
NAMES = st.lists(WORDS.map(str.title), min_size=1, max_size=2).map(" ".join)
FILES = st.sampled_from(
    ["P00.ipynb", "E2.1 (1).ipynb", "P00_final.ipynb", "P00.pdf", "e2.2.py", "P03.7z", "B1.zip"]
)
CLASSES = st.lists(
    st.tuples(NAMES, st.sets(FILES, min_size=1, max_size=3)),
    min_size=2,
    max_size=6,
    unique_by=lambda student: student[0].replace(" ", "").casefold(),
)
WRAPPERS = st.sampled_from(
    ["", "week 1/", "Downloads/hw_1_2_all/", "gradebook_MC_HW_2026-10-06-09-00-00/"]
)
PROPERTY = settings(max_examples=100, deadline=None, derandomize=True, database=None)


@PROPERTY
@given(st.sampled_from(list(PATHS)), CLASSES, WRAPPERS, st.booleans())
def test_everyone_has_one_row_with_just_their_own_files(layout, students, wrapper, has_list):
    owned = [
        {
            wrapper
            + PATHS[layout].format(
                name=name, lower=name.replace(" ", "").lower(), id=id, number=10 * id + n, file=file
            )
            for n, file in enumerate(sorted(own))
        }
        for id, (name, own) in enumerate(students, 71)
    ]
    files = dict.fromkeys(set().union(*owned, ["class list.csv"] * has_list), b"")
    if layout == "gradescope":
        people = ({":name": name, ":sid": id} for id, (name, _) in enumerate(students, 71))
        listed = {f"submission_{who[':sid']}": {":submitters": [who]} for who in people}
        files[f"{wrapper}submission_metadata.yml"] = yaml.dump(listed).encode()
    found = roster(as_uploads(files), "class")
    assert found.layout == layout.split()[0]
    rows = [{c.upload.name for c in entry.claims if c.path} for entry in found.entries]
    assert sorted(map(sorted, rows)) == sorted(map(sorted, owned))
    assert found.unowned == ["class list.csv"] * has_list


PIECES = st.sampled_from(
    [
        *(
            "ada",
            "Bo",
            "exercises",
            "P00",
            "P00.ipynb",
            "ada_P00.ipynb",
            "a.pdf",
            "a.txt",
            "(1).zip",
        ),
        *("Cy_7_assignsubmission_file", "cy_7_81_P00.ipynb", f"HW_di_{WHEN}_P00.ipynb", "_", "1"),
    ]
)


@PROPERTY
@given(st.sets(st.lists(PIECES, min_size=1, max_size=3).map("/".join), min_size=1, max_size=7))
def test_in_any_upload_each_file_has_one_owner_or_is_listed(names):
    found = as_uploads(dict.fromkeys(names, b""))
    try:
        class_ = roster(found, "class")
    except ClassroomError as refusal:
        assert "--layout" in str(refusal)
        return
    owned = [claim.upload.name for entry in class_.entries for claim in entry.claims]
    assert Counter(owned + class_.unowned) == Counter(names)
    assert not any(name.endswith((".ipynb", ".zip")) for name in class_.unowned)
    rows = [entry.name for entry in class_.entries]
    assert all(rows) and len(set(rows)) == len(rows)


@settings(PROPERTY, max_examples=6)
@given(
    st.sampled_from(
        [
            ("{group}/{name}/E2.1.ipynb", "--depth 2"),
            ("{group}/{name}_E2.1.ipynb", "--layout files"),
        ]
    ),
    st.lists(st.integers(2, 5), min_size=2, max_size=3),
)
def test_groups_are_never_taken_for_students(tmp_path_factory, case, sizes):
    path, option = case
    files = {
        path.format(group=f"group {group}", name=f"{'abc'[group]}{'uvxyz'[n]}"): papers.written(
            papers.current("E2.1"), f"Proof {n}."
        )
        for group, size in enumerate(sizes)
        for n in range(size)
    }
    folder = papers.save(tmp_path_factory.mktemp("groups") / "in", files)
    out = folder.with_name("out")
    with pytest.raises(ClassroomError, match=f"(?s)--layout folders.*{option}"):
        mark(folder, out, Options(), print)
    assert not out.exists()
    for settled, count in [(option, len(files)), ("--layout folders", len(sizes))]:
        assert cli.main(["mark", str(folder), "--out", str(out), *settled.split()]) == 0
        assert len((out / "marks.csv").read_bytes().splitlines()) == 1 + count


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        (["A_7_assignsubmission_file/a.ipynb", "bo_1_2_a.ipynb"], [], "or --layout canvas"),
        ([f"{n}/A_{n}_assignsubmission_file/a.ipynb" for n in "12"], [], "different assignments"),
        (["1/a_P00.ipynb", "1/b_P00.pdf", "2/c_P00.ipynb"], [], "give --layout files"),
        (["ada/a.ipynb"], ["--layout", "moodle"], "No file is named as in a download from Moodle"),
        (["submission_1/a.ipynb", "submission_metadata.yml"], [], "give --layout folders"),
        (["ada/a.ipynb"], ["--layout", "files", "--depth", "2"], "--depth goes with"),
    ],
)
def test_a_layout_that_does_not_fit_is_refused(tmp_path, capsys, files, options, message):
    folder = papers.save(tmp_path / "in", dict.fromkeys(files, b"?"))
    assert cli.main(["mark", str(folder), "--out", str(tmp_path / "out"), *options]) == 1
    assert message in capsys.readouterr().err
