"""Slider to picture in a real browser: the demos, live and on the website, against `interact`."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
from playwright.sync_api import Locator

from benchmarks.report import markdown
from mclab import demos
from mclab.classroom.lecture import LECTURE_PAGE
from mclab.demos.engine.frames import DPI, SIZE
from mclab.display.style import STYLE
from tools import ROOT
from tools.browser import blank_page, live_demos, notebook_page, press_and_time, run_all, served
from tools.refresh import read
from tools.site.build import Options, build
from tools.site.plan import is_demo

PRESSES = 12
BASELINE = f"""
import sys
sys.path.insert(0, {str(ROOT)!r})
import ipywidgets
from benchmarks.demos import needles_with_pyplot
ipywidgets.interact(needles_with_pyplot, n=ipywidgets.FloatLogSlider(200, min=1, max=6, step=0.05));
"""


def needles_with_pyplot(n: float) -> None:
    """The Buffon demo's figure, at the same size and sharpness, drawn the usual way."""
    x, y, angle = np.random.default_rng(0).random((round(n), 3)).T * [[8], [6], [np.pi]]
    ends = np.array([[-0.5], [0.5]])
    xs, ys = x + ends * np.sin(angle), y + ends * np.cos(angle)
    hit, count = np.floor(ys[0]) != np.floor(ys[1]), np.arange(1, len(x) + 1)
    p = np.maximum(hit.cumsum(), 1) / count
    error = 2 / p * np.sqrt((1 - p) / (p * count))
    with plt.rc_context(STYLE):
        _, (floor, trace) = plt.subplots(1, 2, figsize=SIZE, dpi=DPI)
        floor.hlines(range(7), -0.5, 8.5, color="black", lw=1)
        for chosen, color in ((hit, "C1"), (~hit, "gray")):  # one line each, as the demo draws them
            broken = [
                np.vstack([z, np.full(len(x), np.nan)])[:, chosen].T.ravel() for z in (xs, ys)
            ]
            floor.plot(*broken, color=color, lw=1)
        floor.set(aspect=1, xlabel="along the lines", ylabel="across the lines", title="needles")
        trace.fill_between(count, 2 / p - error, 2 / p + error, color="C1", alpha=0.25)
        trace.plot(count, 2 / p, color="C1")
        trace.axhline(np.pi, color="black", ls="--")
        trace.set(xscale="log", xlim=(8, 1e6), ylim=(1.9, 4.4), xlabel="N", ylabel="estimate of π")
        trace.set_title("estimate ± one standard error")
        plt.show()


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        baseline, *live = _through_a_kernel(Path(folder))
        presses = _on_the_website(Path(folder))
    ready_made, first_touch = [_usual(taken) for taken in presses], [taken[0] for taken in presses]
    yield f"Key press to decoded picture, with `interact` and pyplot: {baseline:.0f} ms."
    yield markdown(
        ["demo", "in JupyterLab", "times faster", "on the website", "times faster"],
        [
            [f"`{name}`", *_race(baseline, kernel), *_race(baseline, site)]
            for name, kernel, site in zip(demos.__all__, live, ready_made, strict=True)
        ],
    )
    for place, times in (("In JupyterLab", live), ("On the website", ready_made)):
        least, median, most = baseline / np.percentile(times, [100, 50, 0])
        yield f"{place}: {least:.1f} to {most:.1f} times faster, median {median:.1f}."

    yield (
        "The website's first press also fetches the list of frames and a picture, over loopback: "
        f"median {np.median(first_touch):.0f} ms, at most {max(first_touch):.0f} ms."
    )


def _race(baseline: float, milliseconds: float) -> list[str]:
    return [f"{milliseconds:.0f} ms", f"{baseline / milliseconds:.1f}×"]


def _usual(taken: list[float]) -> float:
    return float(np.median(taken[2:]))  # the first two are a warm-up


def _presses(demo: Locator) -> list[float]:
    """Milliseconds for each press, as N goes one step up and down again."""
    demo.scroll_into_view_if_needed()
    taken = []
    for press in range(PRESSES):
        demo.page.wait_for_timeout(150)
        taken.append(press_and_time(demo, "ArrowLeft" if press % 2 else "ArrowRight"))
    return taken


def _through_a_kernel(folder: Path) -> list[float]:
    """The time of `interact`, and then that of each demo as the lecture page opens it."""
    calls = [cell.source for cell in read(ROOT / LECTURE_PAGE).cells if is_demo(cell)]
    cells = list(map(nbformat.v4.new_code_cell, [BASELINE, "import mclab as mc", *calls]))
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "race.ipynb")
    with notebook_page(folder / "race.ipynb") as page:
        run_all(page)
        live_demos(page).nth(len(calls)).locator("img").wait_for()
        return [_usual(_presses(demo)) for demo in live_demos(page).all()]


def _on_the_website(folder: Path) -> list[list[float]]:
    """On a draft of the lecture page, which has the two frames that the presses swap."""
    build(Options(folder / "site", folder / "cache", [ROOT / LECTURE_PAGE], is_draft=True))
    times = []
    with served(folder / "site") as address, blank_page() as page:
        page.goto(f"{address}/{LECTURE_PAGE.replace('.ipynb', '.html')}")
        for _ in demos.__all__:
            times.append(_presses(page.locator("[data-shown] .mclab-demo")))
            page.keyboard.press("PageDown")
    return times
