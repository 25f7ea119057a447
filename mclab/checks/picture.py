"""A small picture of a student's estimates against the truth, and of where the points fell."""

import io
import textwrap
from typing import Any

import numpy as np

from mclab.checks.points import Distribution, PointFinder, Points
from mclab.core.inputs import Floats

SHOWN = 30


def draw(
    results: Floats, n: int, exact: float, seen: tuple[Points, PointFinder, Distribution] | None
) -> bytes:
    # matplotlib is slow to import, and marking seldom needs it.
    import matplotlib
    from matplotlib.figure import Figure

    from mclab.display.style import COLORS, STYLE

    values, errors = np.clip(results[:SHOWN].T, -1e99, 1e99)
    with matplotlib.rc_context(STYLE | {"font.size": 9}):
        figure = Figure((6.2, 2.1), dpi=130)
        figure.subplots_adjust(left=0.12, right=0.97, bottom=0.22, top=0.87, wspace=0.16)
        grid = figure.add_gridspec(1, 2, width_ratios=[3, 2])
        ax = figure.add_subplot(grid[0] if seen else grid[:])
        ax.axhline(exact, color=COLORS["exact"], ls="--", lw=1)
        runs = np.arange(1, len(values) + 1)
        ax.errorbar(runs, values, abs(errors), fmt="o", ms=3, lw=1.2, color=COLORS["crude"])
        ax.set(xlabel=f"run, each with n = {n}", ylabel="your estimate")
        ax.set_title("Two bars in three should cross the true value")
        if seen:
            _histogram(figure.add_subplot(grid[1]), *seen, COLORS)
        png = io.BytesIO()
        figure.savefig(png, format="png", metadata={"Software": None})
    return png.getvalue()


def _histogram(
    ax: Any, points: Points, finder: PointFinder, expected: Distribution, colors: dict[str, str]
) -> None:
    x = np.clip(points.pooled, -1e99, 1e99)
    span = min(expected.limits[0], x.min()), max(expected.limits[1], x.max())
    counts, edges = np.histogram(x, 40, span)
    ideal = len(x) * np.diff(expected.cdf(edges))
    ax.stairs(counts, edges, fill=True, color=colors["crude"], alpha=0.6)
    label = textwrap.fill(f"if spread {expected.label}", 26)
    ax.plot(
        (edges[1:] + edges[:-1]) / 2, ideal, color=colors["exact"], ls="--", lw=1.2, label=label
    )
    ax.legend(loc="upper center", fontsize=7, frameon=False, borderaxespad=0, handlelength=1.6)
    ax.set(xlabel=finder.label, ylabel="how many", yticks=[], xlim=span)
    ax.set(ylim=(0, 1.3 * max(counts.max(), ideal.max())), title="Where your points fell")
