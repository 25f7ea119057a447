"""A draft of the site: every page, with a few frames of each demo, tried in Chromium."""

import inspect
import json
import re
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import mclab as mc
from mclab.classroom.lecture import LECTURE_PAGE
from tests.course.notebooks import EXERCISES, SOLUTIONS
from tests.site.accessibility import faults_of, needs_npm
from tests.site.slides import assert_changes_picture_and_caption, needs_chromium, shown_demo, teach
from tools import ROOT
from tools.browser import blank_page, served
from tools.refresh import read
from tools.site import sizes
from tools.site.build import Options, build, plans_of
from tools.student_copies import BEGIN, END

pytestmark = pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")  # MyST's, by Sphinx
NOTEBOOKS = [*sorted(ROOT.glob("notebooks/*.ipynb")), *EXERCISES]
LESSON = "notebooks/05_stratified_sampling"
MOST_FRAMES = 8000  # what fits the limit of 200 MB, beside 17 MB of Python


@pytest.fixture(scope="module")
def plans():
    return plans_of(NOTEBOOKS)


@pytest.fixture(scope="module")
def site(plans, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    live = [ROOT / f"{LESSON}.ipynb", ROOT / LECTURE_PAGE]
    build(
        Options(folder / "a-course", folder / "cache", live, is_draft=True, has_python=False), plans
    )
    return folder / "a-course"


@pytest.fixture(scope="module")
def browser_page():
    with blank_page() as page:
        yield page


@pytest.fixture(params=["file", "http"])
def address(request, site):
    if request.param == "file":
        yield site.as_uri()
    else:
        with served(site) as url:
            yield url


@pytest.fixture
def page(browser_page, address):
    """Fails its test on any error in the console, and on any request outside the site."""
    faults = []
    watches = {
        "console": lambda message: message.type == "error" and faults.append(message.text),
        "pageerror": lambda error: faults.append(str(error)),
        "request": lambda ask: ask.url.startswith((address, "data:")) or faults.append(ask.url),
    }
    browser_page.goto("about:blank")
    for event, watch in watches.items():
        browser_page.on(event, watch)
    browser_page.set_viewport_size({"width": 1366, "height": 800})
    yield browser_page
    for event, watch in watches.items():
        browser_page.remove_listener(event, watch)
    assert faults == []


from_a_file = pytest.mark.parametrize("address", ["file"], indirect=True)


@cache
def parsed(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def page_of(site, notebook):
    return parsed(site / notebook.relative_to(ROOT).with_suffix(".html"))


def test_every_moves_entry_is_valid_and_the_frames_are_few_enough(plans):
    """Making a plan checks its cell's "moves" against the demo's real controls."""
    made = [plan for notebook in plans.values() for plan in notebook.values()]
    assert {plan.name for plan in made} == set(mc.demos.__all__)
    frames = {(p.scene, json.dumps(p.setting(place))) for p in made for place in p.places()}
    assert len(frames) <= MOST_FRAMES


def test_every_notebook_has_its_page_and_its_download(site):
    for notebook in NOTEBOOKS:
        link = page_of(site, notebook).select_one("a[download]")["href"]
        assert (site / notebook.parent.name / link).read_bytes() == notebook.read_bytes()
    for manual in ROOT.glob("docs/*.md"):
        assert page_of(site, manual).h1
    assert sizes.report(site)[1]


def test_the_side_bar_lists_every_notebook_under_its_kind(site):
    listed = {
        caption.get_text(): [link["href"] for link in caption.find_next("ul").select("a")]
        for caption in parsed(site / "index.html").select(".sidebar-tree .caption")
    }
    everything = [page for pages in listed.values() for page in pages]
    for notebook in NOTEBOOKS:
        assert everything.count(f"{notebook.parent.name}/{notebook.stem}.html") == 1
    assert f"{LESSON}.html" in listed["Lessons"]
    assert "notebooks/15_rendering.html" in listed["Case studies"]


def test_every_public_name_is_on_an_api_page_with_its_docstring(site):
    for module in (mc, mc.demos, mc.plots, mc.markov, mc.problems):
        page = parsed(site / f"api/{module.__name__}.html")
        for name in module.__all__:
            if inspect.ismodule(getattr(module, name)):
                assert (site / f"api/mclab.{name}.html").exists()
            else:
                entry = page.find(id=f"{module.__name__}.{name}")
                assert entry.find_next_sibling("dd").get_text().strip(), name
    histograms = parsed(site / "api/mclab.plots.html").find(id="mclab.plots.histograms").parent
    assert histograms.select_one(".field-list") and histograms.select_one(".doctest")


def test_built_without_npm_a_page_says_why_it_cannot_run(site):
    page = parsed(site / "exercises/E2.2.html")
    assert "needs npm" in page.select_one(".mclab-download").get_text()
    assert "def buffon(n, rng):" in page.article.get_text()
    assert not list(site.glob("_static/answers-*"))


def test_no_link_is_dead_and_every_picture_is_described(site):
    ids = cache(lambda path: {tag["id"] for tag in parsed(path).select("[id]")})
    for path in site.rglob("*.html"):
        for tag in parsed(path).select("[href], [src]"):
            url = urlsplit(tag.get("href") or tag.get("src"))
            if url.scheme:
                assert tag.name == "a", (path.name, tag)
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.is_file() and target.is_relative_to(site.resolve()), (path.name, tag)
            assert not url.fragment or unquote(url.fragment) in ids(target), (path.name, tag)
        for picture in parsed(path).select("article img:first-of-type"):
            assert len(picture["alt"].split()) >= 5, (path.name, picture)


def test_hints_are_folded_and_no_solution_is_anywhere(site):
    for exercise in EXERCISES:
        hints = page_of(site, exercise).select("article details")
        assert len(hints) >= exercise.read_text("utf-8").count("<details")
        assert not [hint for hint in hints if hint.has_attr("open")]

    def sources(paths):
        return "\n".join(cell.source for path in paths for cell in read(path).cells)

    hidden = "\n".join(re.findall(f"{BEGIN}.*?\n(.*?)\n[^\n]*{END}", sources(SOLUTIONS), re.DOTALL))
    public = sources(NOTEBOOKS)
    secrets = {line.strip() for line in hidden.splitlines() if len(line.strip()) > 40}
    secrets = {line for line in secrets if line not in public}
    assert len(secrets) > 30
    shown = "".join(parsed(path).get_text() for path in site.rglob("*.html"))
    assert [line for line in secrets if line in shown] == []
    assert not list(site.rglob("*solution*"))
    index = json.loads((site / "searchindex.js").read_text("utf-8").partition("(")[2][:-1])
    assert {name.partition("/")[0] for name in index["docnames"] if "/" in name} == {
        "api",
        "docs",
        "exercises",
        "notebooks",
    }


@needs_chromium
def test_a_lesson_has_its_maths_and_every_control_of_its_demos_works(page, address):
    fetched = []
    page.on("request", lambda ask: fetched.append(ask.url))
    page.goto(f"{address}/{LESSON}.html")
    page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => {})")
    assert page.locator(".math mjx-container").count() == page.locator(".math").count() > 20
    assert page.evaluate("[...document.fonts].some(font => font.status === 'loaded')")
    assert not [url for url in fetched if re.search(r"frames/.*\.js", url)]

    demo = page.locator(".mclab-demo").first
    controls = demo.locator("input[type=range], select").all()
    assert len(controls) >= 3
    for control in controls:
        there, back = ("Right", "Left") if control.get_attribute("type") else ("Down", "Up")
        assert_changes_picture_and_caption(demo, lambda c=control, k=there: c.press(f"Arrow{k}"))
        assert_changes_picture_and_caption(demo, lambda c=control, k=back: c.press(f"Arrow{k}"))
    expect(controls[0]).to_have_attribute("aria-valuetext", "100")
    expect(demo.get_by_role("status")).to_contain_text("N = 100:")
    assert_changes_picture_and_caption(demo, demo.get_by_role("button", name="New sample").click)
    demo.get_by_role("button", name="Play").click()
    expect(controls[0]).not_to_have_attribute("aria-valuetext", "100")


@needs_chromium
@from_a_file
def test_every_formula_of_every_page_can_be_typeset(page, address, site):
    formulas = set()
    for path in site.rglob("*.html"):
        formulas |= {tag.get_text().strip()[2:-2] for tag in parsed(path).select(".math")}
        for words in parsed(path).article.find_all(string=re.compile(r"\\[a-zA-Z]{2}|\$[^\d ]")):
            assert words.find_parent(["code", "pre"]) or words.find_parent(class_="math"), words
    page.goto(f"{address}/notebooks/00_start_here.html")
    faulty = page.evaluate(
        """async formulas => {
            await MathJax.startup.promise;
            const faulty = [];
            for (const tex of formulas)
                if (/<merror|mathcolor="red"/.test(await MathJax.tex2mmlPromise(tex)))
                    faulty.push(tex);
            return faulty;
        }""",
        [*formulas, r"\nonsense"],
    )
    assert len(formulas) > 300
    assert faulty == [r"\nonsense"]


@needs_chromium
def test_search_leads_to_the_lesson(page, address):
    page.goto(f"{address}/index.html")
    page.get_by_role("textbox", name="Search").fill("pollster")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role("link", name="Stratified sampling").first.click()
    expect(page.locator("h1")).to_contain_text("Stratified sampling")


@needs_chromium
@from_a_file
def test_pages_fit_a_phone(page, address):
    page.set_viewport_size({"width": 390, "height": 844})
    for name in ("index", "docs/reference", "exercises/E2.2", LESSON):
        page.goto(f"{address}/{name}.html")
        page.evaluate("window.MathJax?.startup.promise")
        assert page.evaluate("document.documentElement.scrollWidth") == 390, name
    left, right = (part.bounding_box() for part in page.locator(".mclab-picture img").all()[:2])
    assert right["y"] >= left["y"] + left["height"] - 1
    assert left["height"] > 200


@needs_chromium
@needs_npm
@from_a_file
def test_axe_finds_no_fault(page, address):
    # Code and formulas scroll on a phone, and the side bars show on a wide screen.
    pages = {LESSON: 390, "api/mclab.plots": 390, "notebooks/lecture_demos": 1366, "index": 1366}
    for name, width in pages.items():
        page.set_viewport_size({"width": width, "height": 844})
        page.goto(f"{address}/{name}.html")
        assert faults_of(page) == [], name
    page.evaluate("document.body.prepend(document.createElement('button'))")
    assert "button-name" in str(faults_of(page))


@needs_chromium
@from_a_file
def test_the_lecture_page_is_ready_to_teach(page, address):
    page.goto(f"{address}/notebooks/lecture_demos.html")
    teach(page, len(mc.demos.__all__))

    page.goto(f"{address}/notebooks/lecture_demos.html#the-metropolis-walk")
    walk = shown_demo(page)
    walk.get_by_role("button", name="Reset").click()
    walk.get_by_role("button", name="One step").click()
    expect(walk.get_by_role("slider", name="N", exact=True)).to_have_attribute(
        "aria-valuetext", "2"
    )
