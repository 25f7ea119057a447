"""Panels that several demos share."""

import math

import numpy as np
from matplotlib.axes import Axes

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Ints
from mclab.core.tally import Tally
from mclab.demos.engine.doubts import check
from mclab.demos.engine.scene import MOST_N, area, dots, line
from mclab.display.style import COLORS, mark_decades
from mclab.display.tables import two_digits

_CHECKPOINTS = np.unique(np.geomspace(2, MOST_N, 220).astype(int))


def estimate_of(
    values: Floats, exact: float | Estimate | None = None, method: str = ""
) -> Estimate:
    """The mean of independent values. Any doubt about its error goes to the caption."""
    tally, n = Tally.of(np.asarray(values, float)), len(values)
    error = math.sqrt(tally.squares[0] / max(n - 1, 1) / n) * tally.unit
    estimate = Estimate(float(tally.mean[0]) * tally.unit, error, n, n - 1)
    check(estimate, exact, tally, method)
    return estimate


def running(
    values: Floats, exact: float | Estimate | None = None, method: str = ""
) -> tuple[Ints, Floats, Floats]:
    """The mean and its standard error as the sample grows: (n, mean, error), ending with all."""
    estimate_of(values, exact, method)  # for its doubts
    n = np.append(_CHECKPOINTS[len(values) > _CHECKPOINTS], len(values))
    starts, shifted = np.append(0, n[:-1]), values - float(values[0])
    mean = np.add.reduceat(shifted, starts).cumsum() / n
    shifted *= shifted
    variance = np.maximum(np.add.reduceat(shifted, starts).cumsum() / n - mean**2, 0)
    return n, mean + values[0], np.sqrt(variance / np.maximum(n - 1, 1))


def stage_trace(ax: Axes, exact: float, reach: float, ylabel: str) -> None:
    """Axes for estimates against N, with the truth as a dashed line."""
    reach = max(reach, 1e-9 * abs(exact)) or 1
    ax.set(xscale="log", xlim=(8, 1.4 * MOST_N), ylim=(exact - reach, exact + reach))
    ax.set(xlabel="N", ylabel=ylabel, title="estimate ± error (dotted: typical error)")
    ax.axhline(exact, color=COLORS["exact"], ls="--", lw=1)
    mark_decades(ax.xaxis)


class Trace:
    """One estimate against N, with its error band."""

    def __init__(self, ax: Axes, color: str, label: str = "") -> None:
        self._band = area(ax, color, alpha=0.25)
        self._line, self._end = line(ax, color, label=label), dots(ax, color, ms=7)
        self._funnel = line(ax, color, ls=":", lw=1.3)

    def show_funnel(self, limit: float, sigma: float) -> None:
        """Dot in limit ± σ₁ / √N over the whole axis, to show where the estimate is going."""
        n = np.append(np.geomspace(8, MOST_N, 50), np.nan)
        self._funnel.set_data(np.tile(n, 2), limit + np.append(sigma / n**0.5, -sigma / n**0.5))

    def show(self, n: Ints, value: Floats, error: Floats) -> Estimate:
        known = np.isfinite(value + error)
        x, y, reach = n[known], value[known], error[known]
        outline = np.column_stack([np.append(x, x[::-1]), np.append(y + reach, (y - reach)[::-1])])
        self._band.set_xy(outline if len(x) else np.ones((1, 2)))
        self._line.set_data(x, y)
        self._end.set_data(x[-1:], y[-1:])
        return Estimate(float(value[-1]), float(error[-1]), int(n[-1]))


def against_crude(error: float, crude_error: float, subject: str = "The true variance") -> str:
    """In words, what an error is worth beside crude sampling's with as many points."""
    if crude_error == 0:
        return "There is no variance to reduce."
    if error < 1e-7 * crude_error:
        return f"{subject} is gone."
    gain = (crude_error / error) ** 2
    if math.isclose(gain, 1, rel_tol=0.05):
        return f"{subject} is about the same as crude's."
    factor = two_digits(max(gain, 1 / gain))
    return f"{subject} is {factor} times {'smaller' if gain > 1 else 'larger'} than crude's."


def percent(share: float) -> str:
    """Two digits of a share, however small or large."""
    return f"{two_digits(100 * share)} %"


class VarianceBars:
    """A method's variance beside crude's. The axis is linear, so a bar's height is its cost."""

    def __init__(self, ax: Axes, method: str, most: float = 1.2) -> None:
        self._most = most
        ax.set(xlim=(-0.6, 1.6), ylim=(0, 1.12 * most), yticks=[])
        ax.set(ylabel="variance", title="at the same N")
        ax.set_xticks([0, 1], ["crude", method], size="small")
        self._bars = [area(ax, COLORS[name]) for name in ("crude", method)]
        self._labels = [ax.text(at, 0, "", ha="center", animated=True) for at in (0, 1)]

    def show(self, crude_error: float, error: float) -> None:
        shares = [1, (error / crude_error) ** 2] if crude_error else [0, 0]
        for at, (bar, label) in enumerate(zip(self._bars, self._labels, strict=True)):
            top, left, right = min(shares[at], self._most), at - 0.35, at + 0.35
            bar.set_xy([(left, 0), (left, top), (right, top), (right, 0)])
            words = percent(round(shares[at], 7)) + " ↑" * bool(shares[at] > self._most)
            label.set(y=top + 0.02 * self._most, text=words if crude_error else "")
