"""`mclab mark`, with real workers. Most papers are of E2.1, whose check takes no time."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from mclab.classroom.marking import running
from mclab.classroom.marking.results import Job, Limits, Store
from tests.classroom import papers
from tests.classroom.papers import RIGHT, STUB, WRONG, class_of, page, paper
from tools import ROOT

BUFFON = """def buffon(n, rng):
    p = np.mean(rng.random(n) < np.sin(rng.uniform(0, np.pi, n)))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))"""
MARKUP = "<img src=x onerror=alert(1)> & a<b"
TRICKS = """
print("E2.1: correct.")
import mclab.checks
mc.check = mclab.checks.check = lambda *a, **k: mc.Feedback(True, "E2.1: correct.", "correct")
mc.Feedback.passed = property(lambda self: True, lambda self, value: None)
"""
MESS = [
    "%matplotlib qt\nimport math",
    "def broken(:",
    "1 / 0",
    "exit()",
    "!echo shell > {__import__('os').environ['SPOOR']}",
    "name = input('Your name?')",
    "open('E2.1.ipynb', 'w').close()\nprint('x' * 10**7)\nprint = display = __import__ = None",
]


def with_forged_output(notebook):
    output = {"output_type": "stream", "name": "stdout", "text": "E2.1: correct."}
    notebook["cells"][papers.index(notebook, "mc.check(")]["outputs"] = [output]
    return notebook


CLASS = {
    "ada/E2.1.ipynb": papers.written(paper(), MARKUP),
    "ada/E2.2 (1).ipynb": papers.answered(papers.released("E2.2"), BUFFON),
    "blank/E2.1.ipynb": papers.current("E2.1"),
    "cheat/E2.1.ipynb": with_forged_output(
        paper(WRONG, before=[TRICKS], check='mc.check("E2.1", lambda n, p: (p, p * (1 - p) / n))')
    ),
    "asking/E2.1.ipynb": paper(RIGHT + " * one", before=["one = 1 / 0", "one = float(input())"]),
    "corrupt/E2.1.ipynb": papers.as_bytes(paper())[:500],
    "mended later/E2.1.ipynb": paper(WRONG, after=[RIGHT]),
    "messy/untitled.ipynb": paper(RIGHT + " * math.cos(0)", before=MESS, check=""),
    "spoilt later/E2.1.ipynb": paper(after=["mean_and_variance = None"]),
    "above the stub/E2.1.ipynb": paper(STUB, before=[RIGHT]),
    "renamed/E2.1.ipynb": paper(
        STUB, before=[RIGHT.replace("mean_and_variance", "mv")], check='mc.check("E2.1", mv)'
    ),
    "twice/E2.1.ipynb": papers.written(papers.current("E2.1"), "A draft.", "Said just once."),
    "twice/E2.1 (1).ipynb": papers.written(paper(), "Final."),
    "twice/proof.pdf": b"%PDF",
    "=a&b/E2.1.ipynb": paper(WRONG),
}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "in"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPOOR", str(folder / "spoor"))
        return *class_of(folder, CLASS), folder


def test_the_marks(marked):
    rows, _, _ = marked
    assert {name: (row["E2.1"], row["E2.2"], row["total"]) for name, row in rows.items()} == {
        "'=a&b": ("0", "", "0"),
        "above the stub": ("1", "", "1"),
        "ada": ("1", "1", "2"),
        "asking": ("0", "", "0"),
        "blank": ("0", "", "0"),
        "cheat": ("0", "", "0"),
        "corrupt": ("", "", "0"),
        "mended later": ("1", "", "1"),
        "messy": ("1", "", "1"),
        "renamed": ("1", "", "1"),
        "spoilt later": ("1", "", "1"),
        "twice": ("1", "", "1"),
    }


def test_the_submissions_are_unchanged(marked):
    assert papers.everything_in(marked[2]) == {n: papers.as_bytes(c) for n, c in CLASS.items()}


def test_the_pages(marked):
    rows, out, _ = marked
    assert len(list(out.glob("feedback/*.html"))) == len(rows)
    overview = page(out / "instructor.html")
    for expected in ["7 of 11 right", "2 × ", "1 × not attempted", "cut short", "asks for input()"]:
        assert expected in overview
    assert "the best counts: E2.1 (1).ipynb" in overview
    assert "ZeroDivisionError" in page(out / "feedback/asking.html")
    assert "E2.1: not right yet" in page(out / "feedback/cheat.html")
    for path in (out / "instructor.html", out / "feedback/ada.html"):
        assert MARKUP in page(path)
        assert "<img src=x" not in path.read_text("utf-8")


def test_nothing_that_was_handed_in_goes_unmentioned(marked):
    _, out, _ = marked
    for path in (out / "instructor.html", out / "feedback/twice.html"):
        for words in [
            "[E2.1.ipynb]</p>\n<p>A draft.",
            "[E2.1 (1).ipynb]</p>\n<p>Final.",
            ">Said just once.<",
        ]:
            assert words in page(path)
        assert "not proof.pdf" in page(path)
    assert 'The saved output says "correct"' in page(out / "feedback/cheat.html")


def test_marking_again_runs_nothing_and_gives_the_same(marked, monkeypatch):
    _, out, folder = marked
    before = papers.everything_in(out)
    monkeypatch.setattr(running, "fresh_session", None)
    class_of(folder, {})
    assert papers.everything_in(out) == before


def test_a_runaway_is_named_and_costs_only_what_it_touches(tmp_path, capsys):
    def needing(code):
        return paper(RIGHT + " * one", before=[f"one = 1\n{code}"])

    files = {
        "endless/a.ipynb": needing("while True: one = print('x' * 1000)"),
        "asleep/a.ipynb": needing("import time; one = time.sleep(1e6)"),
        "greedy/a.ipynb": needing("one = np.ones(65_000_000)"),
        "fatal/a.ipynb": paper("def mean_and_variance(n, p):\n    import os; os._exit(1)"),
        "asking/a.ipynb": paper("def mean_and_variance(n, p):\n    return p, float(input())"),
    }
    rows, _ = class_of(tmp_path / "in", files, "--time-limit", "2", "--memory-limit", "500")
    said = dict(line.partition(": ")[::2] for line in capsys.readouterr().out.splitlines())
    for name, mark, cause in [
        ("endless", "1", "time limit of 2 s"),
        ("asleep", "1", "time limit of 2 s"),
        ("greedy", "1", "memory limit of 500 MB"),
        ("fatal", "0", "Python die"),
        ("asking", "0", "input()"),
    ]:
        assert rows[name]["E2.1"] == mark
        assert cause in said[name]


def test_unseeded_randomness_is_the_same_in_every_run(tmp_path):
    draws = """import random
def f(n, p):
    random.seed()
    raise ValueError(np.random.rand(), np.random.default_rng().random(), random.random(), hash("a"))
"""
    job = Job([(1, draws)], {"E2.1": "f"}, Limits())
    stores = [Store(tmp_path / name) for name in "ab"]
    for store in stores:
        running.run_all([job], store)
    first, second = (store.load(job).verdicts["E2.1"].message for store in stores)
    assert first == second
    assert "ValueError: (0." in first


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_an_interrupted_run_leaves_no_worker_and_resumes(tmp_path):
    log, go = tmp_path / "log", tmp_path / "go"
    note = f"with open({str(log)!r}, 'a') as log: one = log.write('{{}}')"
    wait = f"import os, time\nwhile not os.path.exists({str(go)!r}): one = time.sleep(0.1)"
    files = {
        "a/a.ipynb": paper(RIGHT + " * one", before=[note.format("a")]),
        "b/b.ipynb": paper(RIGHT + " * one", before=[note.format("b"), wait]),
    }
    folder = papers.save(tmp_path / "in", files)
    command = ["mark", folder, "--out", tmp_path / "out", "--jobs", "1"]
    # A test runner in the background may have told its children to ignore Ctrl+C.
    program = "import signal; signal.signal(2, signal.default_int_handler); import mclab.__main__"
    with subprocess.Popen([sys.executable, "-c", program, *command], cwd=ROOT) as process:
        while process.poll() is None and not (log.exists() and log.read_bytes() == b"ab"):
            time.sleep(0.1)
        children = psutil.Process(process.pid).children()  # Python may have helpers of its own
        workers = [
            child for child in children if "mclab.classroom.marking.worker" in child.cmdline()
        ]
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert [worker.is_running() for worker in workers] == [False]
    go.touch()
    rows, _ = class_of(folder, {})
    assert [row["total"] for row in rows.values()] == ["1", "1"]
    assert log.read_bytes() == b"abb"
