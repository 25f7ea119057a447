"""Answers on the website, in Chromium: the wait for a verdict, and whether it is the desktop's."""

import html
import re
import tempfile
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page

from benchmarks.answers import BATCHES, verdict
from benchmarks.report import markdown
from mclab.classroom.catalog import CHECK_CELL, exercises
from tools import ROOT
from tools.browser import answer_cell, blank_page, run_cell, served, write
from tools.refresh import read
from tools.site.answer_cells import describe, grade_id
from tools.site.build import Options, build

COLD_STARTS = 3
FIRST = ROOT / "exercises/E2.2.ipynb"
SAMPLE_STEP = 15  # one answer in this many, of the batches
_FOLDED = re.compile(r"<summary>Answer</summary>.*?```python\n(.*?)```", re.DOTALL)
_HAND_OVER = """async job => {
    const said = [], post = self.postMessage;
    self.postMessage = message => said.push(message);
    await self.onmessage({data: job});
    self.postMessage = post;
    return said.find(message => "check" in message) ?? said.at(-2);
}"""


def needs_only_numpy(source: str) -> bool:
    return not re.search(r"scipy|matplotlib|sympy|pandas|mc\.plots|mc\.quasi|mc\.integrate", source)


def wording(markup: str) -> str:
    """A verdict's words. Its last digits may differ between builds of NumPy, and a quoted line."""
    text = html.unescape(re.sub(r"<[^>]*>", " ", markup)).partition("See line")[0]
    return " ".join(re.sub(r"\d[\d.,e+-]*", "#", text).split())


def model_answers(path: Path) -> dict[str, str]:
    """By check id, the cell of the worked solution, or a lesson's folded answer."""
    is_lesson = path.parent.name == "notebooks"
    answers, latest = {}, ""
    for cell in read(path if is_lesson else ROOT / "solutions" / path.name).cells:
        if is_lesson and (folded := _FOLDED.findall(cell.source)):
            latest = folded[-1]
        elif not is_lesson and cell.cell_type == "code" and grade_id(cell):
            latest = cell.source
        elif check := CHECK_CELL.fullmatch(cell.source.strip()):
            answers[check[1]] = latest
    return answers


@cache
def _code_cells(path: Path) -> list[dict[str, Any]]:
    return [cell for cell in (describe(path, read(path)) or {})["cells"] if "source" in cell]


def outcome(page: Page, path: Path, check: str, answers: dict[str, str]) -> dict[str, Any]:
    """What the page's running Python says of a check of any notebook, given answers by check id."""
    code = _code_cells(path)
    sources, places = [cell["source"] for cell in code], {}
    for at, cell in enumerate(code):
        for index in cell.get("checks", []):
            places[code[index]["check"]] = {"cell": at, "checks": [index]}
            sources[at] = answers.get(code[index]["check"], sources[at])
    return page.workers[-1].evaluate(_HAND_OVER, {"sources": sources, **places[check]})


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        build(Options(site := Path(scratch, "site"), live=[], only=[FIRST]))
        with served(site) as address:
            seconds = []
            for _ in range(COLD_STARTS - 1):
                with blank_page() as page:
                    seconds.append(_first_verdict(page, address))
            with blank_page() as page:
                shown = ", ".join(f"{s:.1f}" for s in [*seconds, _first_verdict(page, address)])
                yield f"From the first click to E2.2's verdict, each in a new browser: {shown} s."
                yield _against_the_desktop(page)
                yield _every_check(page)


def _first_verdict(page: Page, address: str) -> float:
    page.goto(f"{address}/exercises/{FIRST.stem}.html")
    cell, result = answer_cell(page, "E2.2")
    write(cell, model_answers(FIRST)["E2.2"])
    started = time.perf_counter()
    run_cell(cell)
    if "E2.2: correct" not in result.inner_text():
        raise RuntimeError(f"The solution did not pass: {result.inner_text()}")
    return time.perf_counter() - started


def _against_the_desktop(page: Page) -> str:
    paths = {
        id: ROOT / f"exercises/{e.name}.ipynb" for e in exercises().values() for id in e.checks
    }
    answers = [answer for batch in BATCHES.values() for answer in batch][::SAMPLE_STEP]
    rows, notes = [], []
    for check, description, _, source in answers:
        if not needs_only_numpy(source):
            continue
        desktop_started = time.perf_counter()
        desktop = verdict(check, source)
        started = time.perf_counter()
        said = outcome(page, paths[check], check, {check: source})
        times = time.perf_counter() - started, started - desktop_started
        same_words = wording(said.get("html", "")) == wording(desktop._repr_html_())
        rows.append((said.get("passed") == desktop.passed, same_words, *times))
        notes += [f"- {check} differs: {description}"] * (not same_words)
    verdicts, words, browser, desk = np.transpose(rows)
    row = {
        "answers": len(rows),
        "same verdict": int(verdicts.sum()),
        "same words": int(words.sum()),
        "browser: median, slowest": f"{np.median(browser):.2f} s, {browser.max():.1f} s",
        "desktop: median, slowest": f"{np.median(desk):.2f} s, {desk.max():.1f} s",
        "ratio: median": f"{np.median(browser / desk):.1f}",
        "ratio of the totals": f"{browser.sum() / desk.sum():.1f}",
    }
    return "\n".join([markdown(list(row), [list(row.values())]), "", *notes]).strip()


def _every_check(page: Page) -> str:
    passed, others = 0, []
    for path in sorted([*ROOT.glob("exercises/*.ipynb"), *ROOT.glob("notebooks/[0-9]*.ipynb")]):
        answers = model_answers(path)
        for check in answers:
            said = outcome(page, path, check, answers)
            if said.get("passed"):
                passed += 1
            else:
                others.append(f"- {check}: {said.get('text') or wording(said['html'])}")
    return "\n".join([f"Of the course's own answers, {passed} pass. The others:", *others])
