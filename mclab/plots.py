"""The little plotting that the lessons share, kept here so that their cells stay short."""

from __future__ import annotations

import textwrap
import warnings
from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from mclab.core.notices import AccuracyWarning, SpeedWarning
from mclab.core.repetition import Runs
from mclab.display.style import COLORS, STYLE

__all__ = ["COLORS", "axes", "convergence", "histograms", "setup"]

_show_as_usual = warnings.showwarning


def setup() -> None:
    """Use the course's plot style, and print mclab's warnings as plain output.

    Every notebook calls it in its first cell, from lesson 00 on.

    Examples
    --------
    >>> mc.plots.setup()
    """
    plt.rcParams.update(STYLE | {"figure.dpi": 110, "figure.figsize": (7, 3.6)})
    warnings.showwarning = _show_warning


def _show_warning(message: Any, category: type[Warning], *where: Any, **more: Any) -> None:
    """Jupyter paints the usual stream red, which a beginner takes for a crash."""
    if issubclass(category, AccuracyWarning | SpeedWarning):
        print(textwrap.fill(f"⚠ {category.__name__}: {message}", 95))
    else:
        _show_as_usual(message, category, *where, **more)


def axes(
    xlabel: str,
    ylabel: str,
    titles: list[str] | None = None,
    *,
    sharey: bool = True,
    **settings: Any,
) -> Any:
    """Make labelled axes in a new figure, as the lessons do from lesson 00 on.

    Parameters
    ----------
    xlabel, ylabel : str
        The labels of the axes.
    titles : list of str, optional
        Make a row of panels, one for each title.
    sharey : bool
        Whether the panels of a row have the same y axis.
    **settings
        Passed to each panel's `set`, such as ``xscale="log"``.

    Returns
    -------
    matplotlib.axes.Axes, or an array of them if there are `titles`

    Examples
    --------
    >>> left, right = mc.plots.axes("x", "f(x)", ["before", "after"], xlim=(0, 1))
    >>> right.get_title()
    'after'
    """
    columns = len(titles) if titles else 1
    size = (min(10, 4.2 * columns), 3.2) if titles else None
    _, row = plt.subplots(
        1, columns, figsize=size, sharey=sharey, squeeze=False, layout="constrained"
    )
    for ax, title in zip(row[0], titles or [""], strict=True):
        ax.set(**{"xlabel": xlabel, "title": title} | settings)
    row[0, 0].set_ylabel(ylabel)
    return row[0] if titles else row[0, 0]


def convergence(runs: Mapping[str, Runs], exact: float, *, ax: Any = None) -> None:
    """Plot root-mean-square error against N on log-log axes, with fitted slopes (lesson 02).

    Parameters
    ----------
    runs : mapping of str to Runs
        For each label, the result of `mclab.repeat` at several n. A label that starts with a
        method's name in `COLORS` gets that method's colour.
    exact : float
        The true value, from which the errors are measured.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Examples
    --------
    >>> crude = lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng)
    >>> mc.plots.convergence({"crude": mc.repeat(crude, [100, 1000], runs=20, rng=0)}, np.e - 1)
    """
    ax = ax or axes("evaluations N", "root-mean-square error")
    used: list[str] = []
    for label, result in runs.items():
        color = _color_of(label)
        look = ["o-", "s--", "^:"][used.count(color) % 3]
        slope = f"{result.rate(exact):.2f}".replace("-", "−")
        errors = np.asarray(result.rmse(exact))
        ax.loglog(result.n, errors, look, ms=4, color=color, label=f"{label}: slope {slope}")
        used.append(color)
    ax.legend(loc="lower left")


def histograms(runs: Mapping[str, Any], exact: float, *, ax: Any = None) -> None:
    """Plot the histograms of several methods' repeated estimates, on one scale.

    The legend gives each method's root-mean-square error. The picture is fair only if every
    estimate cost the same.

    Parameters
    ----------
    runs : mapping of str to Runs or array
        For each label, the result of `mclab.repeat` at one n, or the estimates themselves.
        A label that starts with a method's name in `COLORS` gets that method's colour.
    exact : float
        The true value, which is drawn as a dashed line.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Notes
    -----
    Every lesson on variance reduction shows it, from lesson 05 on.

    Examples
    --------
    >>> plain = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), 100, rng=0)
    >>> pairs = mc.repeat(lambda n, rng: mc.antithetic(np.exp, (0, 1), n, rng=rng), 100, rng=0)
    >>> mc.plots.histograms({"crude": plain, "antithetic": pairs}, np.e - 1)
    """
    estimates = {label: np.asarray(getattr(r, "values", r), float) for label, r in runs.items()}
    if not estimates or any(values.ndim != 1 for values in estimates.values()):
        raise ValueError("Each label needs one list of estimates, from runs at a single n.")
    ax = ax or axes("estimate", "number of runs")
    # A few wild estimates must not squeeze all the others into one bar.
    ends = [exact, *np.ravel([np.quantile(v, [0.002, 0.998]) for v in estimates.values()])]
    edges = np.histogram_bin_edges(
        ends, bins=np.clip(max(map(len, estimates.values())) // 3, 25, 70)
    )
    used: list[str] = []
    for label, values in estimates.items():
        color, rmse = _color_of(label), np.sqrt(np.mean((values - exact) ** 2))
        counts, text = np.histogram(values, edges)[0], f"{label}: rms error {rmse:#.2g}"
        look = {"lw": 1.6, "ls": "--"} if color in used else {"fill": True, "alpha": 0.6}
        bars = ax.stairs(counts, edges, color=color, label=text, **look)
        if used and color not in used:  # an outline tells two blues apart
            bars.set(edgecolor="black", linewidth=0.9)
        used.append(color)
    ax.axvline(exact, color=COLORS["exact"], ls="--", lw=1, label="exact value")
    ax.legend(loc="best")


def _color_of(label: str) -> str:
    return next((c for name, c in COLORS.items() if label.startswith(name)), COLORS["muted"])
