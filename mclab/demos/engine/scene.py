"""What a demo draws: a fixed backdrop, and a few artists that move."""

from collections.abc import Callable, Hashable
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from mclab.core.inputs import Floats
from mclab.core.notices import collected_doubts, warn

T = TypeVar("T")

MOST_N = 10**6
MOST_DRAWN = 2000  # the estimate still uses all N
MOST_CACHED = 4


class Scene:
    """Subclasses write `stage` and `draw`, and read the controls' values from `self.now`."""

    title = ""
    restage_on: tuple[str, ...] = ("integrand",)  # the controls that change the backdrop
    seed = 0
    now = SimpleNamespace()
    show_meanwhile: Callable[[str], None]  # in a slow `draw`: the artists so far, with a caption

    def __init__(self) -> None:
        self._cache: dict[str, dict[Hashable, Any]] = {}

    def stage(self, figure: Figure) -> None:
        """Draw the backdrop, and create the moving artists with `animated=True`."""
        raise NotImplementedError

    def draw(self) -> str:
        """Move the artists to match the controls, and return the caption."""
        raise NotImplementedError

    @property
    def n(self) -> int:
        return round(self.now.n)

    def stream(self, purpose: int = 0) -> np.random.Generator:
        return np.random.default_rng([self.seed, purpose])

    def uniform(self, row: int = 0) -> Floats:
        """The same million numbers until a new sample is asked for: raising N adds points."""
        return self.cached("uniform", row, lambda: self.stream(row).random(2**20))

    def cached(self, name: str, key: Hashable, compute: Callable[[], T], most: int = 0) -> T:
        """compute(), remembered for this sample under the last few values of `key`.

        Its warnings are remembered too, and raised again each time.
        """
        entries = self._cache.setdefault(name, {})
        if key not in entries:
            with collected_doubts() as doubts:
                entries[key] = compute(), doubts
        result, doubts = entries[key] = entries.pop(key)  # the latest used goes last
        if len(entries) > (most or MOST_CACHED):
            del entries[next(iter(entries))]
        for doubt in doubts:
            warn(doubt)
        return result

    def update(self, now: SimpleNamespace, seed: int) -> None:
        if seed != self.seed:
            self._cache.clear()
        self.now, self.seed = now, seed


def panels(figure: Figure, *widths: float, gap: float = 0.3, left: float = 0.075) -> list[Axes]:
    """A row of empty axes with fixed margins: automatic layout would take longer than drawing.

    A scene that is staged again gets the same axes back, because building them and their ticks
    takes half of the time. So `stage` must set the same things whatever the controls say.
    """
    if figure.axes:
        return [_emptied(ax) for ax in figure.axes]
    grid = {"left": left, "right": 0.98, "bottom": 0.15, "top": 0.91, "wspace": gap}
    return list(figure.subplots(1, len(widths), width_ratios=widths, gridspec_kw=grid))


def _emptied(ax: Axes) -> Axes:
    for drawn in [*ax.lines, *ax.patches, *ax.collections, *ax.images, *ax.texts, ax.get_legend()]:
        if drawn is not None:
            drawn.remove()
    return ax


def line(ax: Axes, color: str, **look: Any) -> Line2D:
    return ax.plot([], [], color=color, animated=True, **look)[0]


def dots(ax: Axes, color: str, **look: Any) -> Line2D:
    return line(ax, color, **{"marker": "o", "ls": "", "ms": 4, "mew": 0} | look)


def area(ax: Axes, color: str, alpha: float = 1) -> Polygon:
    polygon = Polygon(np.zeros((1, 2)), facecolor=color, lw=0, alpha=alpha, animated=True)
    ax.add_artist(polygon)
    return polygon


def show_dots(artist: Line2D, x: Any, y: Any, crowd: int) -> None:
    """Place at most MOST_DRAWN dots, smaller the larger the `crowd` that they belong to."""
    artist.set_data(x[:MOST_DRAWN], y[:MOST_DRAWN])
    artist.set_markersize(float(np.clip(16 / min(crowd, MOST_DRAWN) ** 0.25, 2.4, 7)))


def show_segments(artist: Line2D, x0: Any, y0: Any, x1: Any, y1: Any) -> None:
    """Many segments as one broken line, which draws much faster than a collection."""
    x0, y0, x1, y1, gap = np.broadcast_arrays(x0, y0, x1, y1, np.nan)
    artist.set_data(np.stack([x0, x1, gap], -1).ravel(), np.stack([y0, y1, gap], -1).ravel())


def show_steps(artist: Polygon, edges: Floats, heights: Floats) -> None:
    artist.set_xy(np.column_stack([np.repeat(edges, 2), np.pad(np.repeat(heights, 2), 1)]))
