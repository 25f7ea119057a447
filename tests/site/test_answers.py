"""Working exercises on the website, in Chromium. Python is slow to start, so one page keeps it."""

import csv
import re

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.answers import BATCHES, verdict
from benchmarks.website import model_answers, needs_only_numpy, outcome, wording
from mclab.cli import main
from tests.site.accessibility import faults_of, needs_npm
from tests.site.slides import needs_chromium
from tools import ROOT
from tools.browser import PATIENCE_MS, answer_cell, blank_page, run_cell, served, write
from tools.site.build import Options, build

pytestmark = [
    needs_chromium,
    needs_npm,
    pytest.mark.filterwarnings("ignore::PendingDeprecationWarning"),  # MyST's, by Sphinx
]
EXERCISE, LESSON = ROOT / "exercises/E2.3.ipynb", ROOT / "notebooks/01_buffons_needle.ipynb"
CHECK = "E2.3a/crude"
RIGHT = """def crude_a(n, rng):
    heights = phi(rng.random(n))
    return heights.mean(), heights.std(ddof=1) / np.sqrt(n)
"""
WORDS = "About <b>σ²</b> of them,\nI think."


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "a-course"
    build(Options(folder, live=[], only=[EXERCISE, LESSON]))
    return folder


@pytest.fixture(scope="module")
def address(site):
    with served(site) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    with blank_page() as page:
        yield page.context.browser


def watched(browser, address):
    """A student's first visit, with lists of what it asks for and of what goes wrong."""
    context, requests, faults = browser.new_context(), [], []
    context.set_default_timeout(PATIENCE_MS)
    context.on("request", lambda request: requests.append(request.url))
    context.on("console", lambda said: said.type == "error" and faults.append(said.text))
    context.on("weberror", lambda error: faults.append(str(error.error)))
    yield context.new_page(), requests
    context.close()
    assert faults + [url for url in requests if not url.startswith((address, "blob:"))] == []


@pytest.fixture
def visit(browser, address):
    for page, requests in watched(browser, address):
        # Typesetting is most of the time that a page takes to load.
        page.context.route("**/mathjax/startup.js", lambda route: route.fulfill(body=""))
        yield page, requests


@pytest.fixture(scope="module")
def running(browser, address):
    for page, _ in watched(browser, address):
        page.goto(f"{address}/exercises/E2.3.html")
        yield page


def test_an_endless_answer_can_be_stopped_and_a_right_one_then_passes(running):
    cell, result = answer_cell(running, CHECK)
    write(cell, "print('<i>going</i>')\nwhile True:\n    pass")
    running.keyboard.press("Shift+Enter")
    expect(cell.get_by_role("progressbar")).to_be_visible()
    expect(cell.locator(".mclab-output")).to_have_text("<i>going</i>")
    write(cell, RIGHT)  # so the page is not frozen
    cell.get_by_role("button", name="Stop").click()
    expect(cell.get_by_role("status")).to_contain_text("Stopped")
    run_cell(cell)
    expect(result).to_contain_text(f"{CHECK}: correct")
    expect(running.locator(".sidebar-tree .mclab-tick")).to_have_text("1 of 5 passed")
    with running.context.new_page() as later:
        later.goto(running.url)
        expect(later.locator(".mclab-passed:visible")).to_have_count(1)
        later.goto(running.url.replace("E2.3", "index"))
        expect(later.locator("article .mclab-tick")).to_have_text("1 of 5 passed")


def test_a_wrong_answer_a_crash_and_a_missing_library(running):
    cell, result = answer_cell(running, CHECK)
    write(cell, RIGHT.replace(" / np.sqrt(n)", ""))
    run_cell(cell)
    expect(result).to_contain_text("not right yet")
    expect(running.locator(".mclab-tick")).to_have_count(0)

    write(cell, "from scipy import stats\n" + RIGHT.replace("phi", "stats.norm.pdf"))
    run_cell(cell)
    expect(result).to_contain_text("needs SciPy")
    expect(result.get_by_role("link")).to_have_attribute("href", re.compile("installing.html"))

    write(cell, f"{RIGHT}mc.plots.axes('x', 'y')")
    run_cell(cell)
    expect(cell).to_contain_text("needs matplotlib")
    expect(result).to_contain_text("correct")

    other, _ = answer_cell(running, "E2.3b/crude")
    write(other, "int('<b>')")
    run_cell(other)
    expect(other.locator(".mclab-error")).to_contain_text("ValueError")
    expect(other.locator(".mclab-error")).to_contain_text("'<b>'")

    running.set_viewport_size({"width": 390, "height": 844})
    assert running.evaluate("document.documentElement.scrollWidth") == 390
    for scheme in ("dark", "light"):
        running.emulate_media(color_scheme=scheme)
        assert faults_of(running) == []


def test_the_verdicts_are_those_of_the_desktop(running):
    run_cell(answer_cell(running, CHECK)[0])  # so that Python has started
    answers = [answer for batch in BATCHES.values() for answer in batch]
    passes = set()
    for path in [LESSON, *sorted(ROOT.glob("exercises/[EA]2.*.ipynb"))]:
        own = model_answers(path)
        for check in own:
            assert outcome(running, path, check, own).get("passed"), check
        fitting = [a for a in answers if a[0] in own and needs_only_numpy(a[3])]
        for check, description, _, source in fitting[len(fitting) // 2 :: len(fitting) // 3 or 1]:
            said, desktop = outcome(running, path, check, {check: source}), verdict(check, source)
            assert wording(said["html"]) == wording(desktop._repr_html_()), description
            passes.add(desktop.passed)
    assert passes == {True, False}


def test_a_lessons_task_is_an_editor_and_python_is_fetched_only_at_the_first_run(visit, address):
    page, requests = visit
    page.goto(f"{address}/notebooks/{LESSON.stem}.html")
    check, source = next(iter(model_answers(LESSON).items()))
    cell, _ = answer_cell(page, check)
    write(cell, source)
    assert not [url for url in requests if re.search(r"pyodide|worker|\.zip", url)]
    with page.expect_request("**/worker.js"):
        cell.get_by_role("button", name="Run and check").click()
    expect(cell.get_by_role("progressbar")).to_be_visible()


def test_work_survives_a_reload_and_its_download_is_marked(visit, address, tmp_path):
    page, _ = visit
    page.goto(f"{address}/exercises/E2.3.html")
    cell, prose = answer_cell(page, CHECK)[0], page.locator(".mclab-prose").first
    write(cell, RIGHT)
    write(prose, WORDS)
    # The stored format, on which the work's surviving a new version of the site rests.
    assert page.evaluate("({...localStorage})") == {
        "mclab:answer:E2.3:answer-07": RIGHT,
        "mclab:answer:E2.3:answer-18": WORDS,
    }
    page.reload()
    expect(cell).to_contain_text("heights.std(ddof=1)")
    expect(prose).to_contain_text("<b>σ²</b>")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my notebook").click()
    download.value.save_as(file := tmp_path / "class/ada" / download.value.suggested_filename)
    nbformat.validate(nbformat.read(file, 4))

    main(["mark", str(tmp_path / "class"), "--out", str(tmp_path / "marks")])
    with (tmp_path / "marks/marks.csv").open(encoding="utf-8-sig") as sheet:
        (row,) = csv.DictReader(sheet)
    assert (row[CHECK], row["E2.3b/crude"]) == ("1", "0")
    pages = "".join(path.read_text("utf-8") for path in tmp_path.glob("marks/**/*.html"))
    assert "σ²" in pages


def test_the_keyboard_types_python_and_can_leave_the_editor(visit, address):
    page, _ = visit
    page.goto(f"{address}/exercises/E2.3.html")
    cell, _ = answer_cell(page, CHECK)
    write(cell, "def f():")
    page.keyboard.type("\nreturn 1 / 2")
    assert page.evaluate("Object.values(localStorage)") == ["def f():\n    return 1 / 2"]
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(cell.get_by_role("button", name="Run and check")).to_be_focused()


def test_two_tabs_keep_each_others_work(visit, address):
    tabs = [visit[0], visit[0].context.new_page()]
    for tab in tabs:
        tab.goto(f"{address}/exercises/E2.3.html")
    write(answer_cell(tabs[1], CHECK)[0], RIGHT)
    expect(answer_cell(tabs[0], CHECK)[0]).to_contain_text("heights")


def test_a_browser_that_keeps_nothing_is_told_so_and_can_still_download(visit, address):
    page, _ = visit
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    page.goto(f"{address}/exercises/E2.3.html")
    expect(page.locator(".mclab-download")).to_contain_text("will not keep your work")
    write(answer_cell(page, CHECK)[0], RIGHT)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my notebook").click()
    assert RIGHT in [cell.source for cell in nbformat.read(download.value.path(), 4).cells]


def test_from_a_file_a_page_says_why_it_cannot_run(browser, site):
    for page, _ in watched(browser, site.as_uri()):
        page.goto(f"{site.as_uri()}/exercises/E2.3.html")
        expect(page.get_by_text("opened as a file")).to_be_visible()
        expect(page.get_by_role("link", name="Download the notebook")).to_be_visible()
        expect(page.locator(".mclab-editor, .mclab-run")).to_have_count(0)
