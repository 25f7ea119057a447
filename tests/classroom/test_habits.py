"""Right answers in untidy notebooks: each earns its mark, or else the instructor is told."""

import json

import pytest

from mclab.classroom.catalog import exercises
from mclab.classroom.marking import running
from mclab.classroom.marking.results import Limits, Store
from mclab.classroom.marking.slicing import Program
from mclab.classroom.marking.uploads import files_under
from mclab.classroom.marking.work import collect
from tests.classroom import papers
from tests.classroom.papers import RIGHT, STUB, WRONG, code, paper, prose
from tools import ROOT

TIMES_ONE = RIGHT + " * one"
SOLUTION = (ROOT / "solutions/E2.1.ipynb").read_bytes()


def with_cells(notebook, *cells):
    notebook["cells"] += cells
    return notebook


def with_older_draft_below():
    notebook = paper()
    cells, place = notebook["cells"], papers.index(notebook, RIGHT)
    cells.insert(place + 1, code(WRONG))
    for cell, count in zip(cells[place:], [7, 3, 8], strict=False):
        cell["execution_count"] = count
    return notebook


def marks_and_notes(folder, files, *options):
    rows, out = papers.class_of(folder, files, *options)
    return {name: row["E2.1"] for name, row in rows.items()}, papers.needs_a_look(out)


RIGHT_ANSWERS = {
    "chdir": paper(
        f'import os\nos.chdir("C:/work")\nimport math\nplt.savefig("a/b")\n{RIGHT} * math.cos(0)',
    ),
    "draft": with_older_draft_below(),
    "single quotes": paper(
        STUB, before=[RIGHT.replace("mean_", "")], check="mc.check('E2.1', and_variance)"
    ),
    "long loop": paper(RIGHT + "\nfor n in range(10**19):\n    p = n"),
    "helper": paper(TIMES_ONE, before=["from helpers import one"]),
    # No reading of the code shows that `fill` changes its argument: this needs the whole notebook.
    "in place": paper(
        RIGHT + " * box[0]",
        before=["box = [2]\ndef fill(a):\n    a[0] = 1\n_ = fill(box)"],
    ),
    "type hint": paper(STUB, before=[RIGHT.replace("(n,", "(n: Unknown,")]),
    "state of a module": paper(
        RIGHT + " * int(os.environ.get('ONE', 2))", before=["import os\nos.environ.update(ONE='1')"]
    ),
    "escapes": paper(
        RIGHT + " * box[0]",
        before=[
            "box = [2]\n_ = box.insert(0, 1)",
            *("!touch $SPOOR", "x = !touch $SPOOR", "%sx touch $SPOOR", "%%bash\ntouch $SPOOR"),
            *(
                "%%script sh\ntouch $SPOOR",
                "%%capture\n!!touch $SPOOR",
                "%alias t touch\n%t $SPOOR",
            ),
        ],
    ),
}
LESSON = json.loads((ROOT / "notebooks/01_buffons_needle.ipynb").read_bytes())
BLANK = papers.current("E2.1")
LISTED = {
    "markdown": (with_cells(paper(STUB), prose(f"```python\n{RIGHT}\n```")), "a text cell"),
    "lesson": (BLANK, "is in 01.ipynb, and earns no mark. It passes"),
    "other name": (paper(STUB, after=[RIGHT.replace("mean_", "")]), "and_variance in cell"),
    "no name": (paper(STUB, check='mc.check("E2.1", lambda n, p: (p, p))'), "something other"),
    "replaced": (paper(WRONG, before=[RIGHT]), "another one replaces it"),
    "under the raise": (paper(f"{STUB}\n    return p, p * (1 - p) / n"), "`raise` line"),
    "commented out": (paper(STUB + "\n# " + RIGHT.replace("\n", "\n# ")), "never reached"),
    "no module": (paper(TIMES_ONE, before=["from absent import one"]), "No module named 'absent'"),
    "caught import": (
        paper(
            TIMES_ONE, before=["try:\n    from absent import one\nexcept Exception:\n    one = 2"]
        ),
        "tries to import absent",
    ),
    "nested": (paper("def mean_and_variance(n, p):\n  " + RIGHT.replace("\n", "\n  ")), "inside"),
    "bad line": (paper(RIGHT + " /"), "does not parse"),
    "solution beside": (paper(WRONG), "our own solution"),
    "solution pasted": (
        paper(STUB, after=[papers.text(json.loads(SOLUTION)["cells"][5])]),
        "our own solution",
    ),
}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("habits") / "in"
    notebooks = RIGHT_ANSWERS | {name: notebook for name, (notebook, _) in LISTED.items()}
    files = {f"{name}/E2.1.ipynb": notebook for name, notebook in notebooks.items()} | {
        "helper/helpers.py": b"from more import one",
        "helper/more (1).py": b"one = 1",
        "lesson/01.ipynb": with_cells(LESSON, code(RIGHT)),
        "solution beside/E2.1 (1).ipynb": SOLUTION,
        "wrong/E2.1.ipynb": paper(WRONG, before=["1 / 0", "import absent"]),
        "blank/E2.1.ipynb": BLANK,
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPOOR", str(folder / "spoor"))
        return *marks_and_notes(folder, files), folder


@pytest.mark.parametrize("name", RIGHT_ANSWERS)
def test_a_right_answer_earns_its_mark(marked, name):
    marks, notes, _ = marked
    assert (marks[name], notes.get(name)) == ("1", None)


@pytest.mark.parametrize("name", LISTED)
def test_a_zero_that_may_be_ours_needs_a_look(marked, name):
    marks, notes, _ = marked
    assert marks[name] == "0" * (name != "solution pasted")
    assert LISTED[name][1] in notes[name]


def test_a_zero_that_is_theirs_does_not(marked):
    marks, notes, _ = marked
    assert (marks["wrong"], marks["blank"]) == ("0", "0")
    assert not {"wrong", "blank"} & set(notes)


def test_no_shell_escape_runs(marked):
    assert not (marked[2] / "spoor").exists()


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        (["from google.colab import drive\nimport absent, math", "f = lambda: math.e > 2"], True),
        (['print(f"{r["est"]:>{}}")\ndef f(): return 1'], 1),
        (['def f():\n    print("a",\n          b c,\n          "d")\n    return 1'], 1),
        (["def g(:\n    return 2\ndef f(): return 1\nprint((1)"], 1),
        (["def f():\n    if True:\n        print 'a'\n    return 1"], 1),
        (["%%time\n!ls\n%time a = 1\ndef f(): return a"], 1),
        (["  a = 1; b = 1 / 0; c = a + 1\n  def f(): return c"], 2),
        (["def f(): return g()", "def g(): return a", "a = 1", "a = a + 1", "a *= 3"], 6),
        (["a = 1\nb = a\na = 5\nf = lambda: b"], 1),
        (["t = [0]\nfor k in range(3): t.append(k)\nu = t\nu[0] = 4\ndef f(): return sum(t)"], 7),
        (["t = {}\ndef g(): t['a'] = 1\ndef h(): g()\nh()\ndef f(): return t['a']"], 1),
        (["def g():\n    global a\n    a = 2\ng()\ndef f(): return a"], 2),
        (["import functools\n@functools.cache\ndef f(): return f.a\nf.a = 3"], 3),
        (["from math import *\nclass A:\n    b = floor(2.5)\ndef f(): return A.b"], 2),
        (["é = 1; a = é  # \0\ndef f(): return a\n" + "run 1 gave 3.14\n" * 50], 1),
        (["def f(): return 1", "def f():\n    raise NotImplementedError"], 1),
    ],
    ids=range(16),
)
def test_a_slice_gives_what_the_code_means_and_nothing_else(cells, value):
    (part,) = Program(enumerate([*cells, "unneeded = f()\nprint(f)"])).readings("id", "f")
    names = {}
    for statement in part.statements:
        exec(statement.code, names)
    assert names["f"]() == value
    assert "unneeded" not in names


def test_none_of_our_solutions_is_a_students_work():
    work = collect(files_under(ROOT / "solutions"), list(exercises().values()), Limits())
    assert work.copies == []
    assert len(work.troubles) == len(exercises())


def test_blank_exercises_start_no_process_and_raise_no_doubt(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "fresh_session", None)
    given = files_under(ROOT / "exercises") + files_under(ROOT / "notebooks")
    work, store = collect(given, list(exercises().values()), Limits()), Store(tmp_path)
    running.run_all((copy.job for copy in work.copies), store)
    assert (work.troubles, work.misplaced) == ([], [])
    assert [(m.result.attempts, m.notes) for m in work.marked(store).values()] == [(0, [])] * len(
        exercises()
    )
    assert not any(copy.is_begun for copy in work.copies)
