"""Turning a scene into PNG frames, quickly."""

import io
import struct
import textwrap
import zlib
from collections.abc import Callable
from functools import cache
from types import SimpleNamespace
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image

from mclab.demos.engine.scene import Scene
from mclab.display.style import STYLE

SIZE = (10, 3.9)
DPI = 140
LOOK: dict[Any, Any] = {"font.size": 12, "axes.titley": 1}  # a title that finds its place is slow


class FrameRenderer:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._canvas = FigureCanvasAgg(Figure(SIZE, DPI, facecolor="white"))
        self._staged_for: list[Any] | None = None

    def frame(
        self, now: SimpleNamespace, seed: int, show_early: Callable[[bytes, str], None]
    ) -> tuple[bytes, str]:
        """The picture and the caption for these values of the controls.

        `show_early` gets any that a slow scene offers on the way.
        """
        self.scene.update(now, seed)
        staged_for = [getattr(now, name, None) for name in self.scene.restage_on]
        if staged_for != self._staged_for:
            self._staged_for = None
            self._stage()
            self._staged_for = staged_for
        self.scene.show_meanwhile = lambda caption: show_early(self._snapshot(), caption)
        try:
            caption = self.scene.draw()
        finally:
            del self.scene.show_meanwhile  # a cycle would keep a closed demo's sample in memory
        return self._snapshot(), caption

    def _snapshot(self) -> bytes:
        self._canvas.restore_region(self._backdrop)
        for artist in self._moving:
            self._canvas.figure.draw_artist(artist)
        return encode_png(np.asarray(self._canvas.buffer_rgba()))

    def _stage(self) -> None:
        figure = self._canvas.figure
        with matplotlib.rc_context(STYLE | LOOK):
            self.scene.stage(figure)
            self._canvas.draw()
        self._backdrop = self._canvas.copy_from_bbox(figure.bbox)
        moving = [a for ax in figure.axes for a in ax.get_children() if a.get_animated()]
        self._moving = sorted(moving, key=lambda artist: artist.get_zorder())


@cache
def notice_png(text: str) -> bytes:
    return encode_png(_text_pixels(text, SIZE[1]))


def with_caption(png: bytes, caption: str) -> bytes:
    """The frame with its caption set underneath."""
    lines = [part for line in caption.splitlines() for part in textwrap.wrap(line, 115)][:12]
    frame = np.asarray(Image.open(io.BytesIO(png)).convert("RGBA"))
    still = np.vstack([frame, _text_pixels("\n".join(lines), 0.15 + 0.22 * len(lines))])
    return encode_png(still, level=6)


def _text_pixels(text: str, height: float) -> Any:
    canvas = FigureCanvasAgg(Figure((SIZE[0], height), DPI, facecolor="white"))
    canvas.figure.text(0.02, 0.5, text, size=11, va="center", linespacing=1.4, parse_math=False)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())


def encode_png(rgba: NDArray[np.uint8], level: int = 1) -> bytes:
    """A bare PNG writer. Pillow tries five filters on every row, which doubles a frame's time."""
    height, width, _ = rgba.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)  # each row starts with 0: no filter
    rows[:, 1:] = rgba.reshape(height, -1)
    header = struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0)  # 8 bits each of R, G, B and A
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, level), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
