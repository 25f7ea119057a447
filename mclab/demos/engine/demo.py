"""The live figure: controls, a picture and a caption.

The backdrop is drawn once and kept as pixels. Each frame restores it, draws the artists that
move, and sends a lightly compressed PNG. Nothing goes through pyplot.
"""

from __future__ import annotations

import base64
import html
import threading
from collections import defaultdict, deque
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from mclab.core.inputs import Seed, as_generator
from mclab.core.notices import collected_doubts
from mclab.demos.engine.controls import button, play
from mclab.demos.engine.doubts import with_doubts
from mclab.demos.engine.frames import FrameRenderer, notice_png, with_caption
from mclab.demos.engine.scene import Scene

# Widgets live until closed, so running a cell again and again would fill the memory.
MOST_OPEN_OF_A_KIND = 5
_open: dict[str, deque[Demo]] = defaultdict(deque)
# Some versions of Jupyter call back on a second thread, and matplotlib is not safe for threads.
# Its own lock, where it has one, also keeps us apart from a figure that a cell is drawing.
_drawing = getattr(Figure, "_render_lock", None) or threading.RLock()
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Demo(widgets.VBox):
    """A live figure, as the functions of `mclab.demos` make it from lesson 00 on.

    Attributes
    ----------
    controls : dict of str to widget
        Setting a control's `value` redraws the demo.
    png : bytes
        The current picture.
    caption : str
        The words under it. A last line that starts with ⚠ gives any doubt about an error bar.
    error : Exception or None
        What spoilt the current frame, if anything did.

    Examples
    --------
    >>> demo = mc.demos.buffon()
    >>> demo.controls["n"].value = 1000
    >>> "of 1,000 needles" in demo.caption
    True
    """

    def __init__(
        self,
        make_scene: Callable[[], Scene],
        controls: dict[str, Any],
        rng: Seed,
        *,
        has_own_f: bool = False,
    ) -> None:
        self._make_scene, self._seed = make_scene, int(as_generator(rng).integers(2**32))
        self._picture = widgets.Image(format="png", layout={"width": "100%", "margin": "0"})
        self._words = widgets.HTML(layout={"min_height": "4.5em"})
        if "n" in controls and "play" not in controls:
            controls = controls | {"play": play(controls["n"])}
        self.controls = controls | {"new_sample": button("New sample", self._resample)}
        row = widgets.Box(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        super().__init__([row, self._picture, self._words], layout={"max_width": "1400px"})
        # The lecture view's style sheet finds the parts by these names.
        parts = {"demo": self, "controls": row, "picture": self._picture, "caption": self._words}
        for name, part in parts.items():
            part.add_class(f"mclab-{name}")

        self._renderer: FrameRenderer | None = FrameRenderer(make_scene())
        self._title = self._renderer.scene.title
        self._settings = {
            name: control
            for name, control in controls.items()
            if not isinstance(control, widgets.Button | widgets.Play)
        }
        self.png, self.caption = b"", ""
        self.error: Exception | None = None
        self._redraw()
        if self.error and not has_own_f:
            self.close()
            raise self.error
        for control in self._settings.values():
            control.observe(self._redraw, "value")

        others = _open[self._title]
        others.append(self)
        if len(others) > MOST_OPEN_OF_A_KIND:
            others.popleft().close()

    def _resample(self) -> None:
        self._seed += 1
        self._redraw()

    def _redraw(self, change: object = None) -> None:
        with _drawing:
            self._draw_frame()

    def _draw_frame(self) -> None:
        self._renderer = self._renderer or FrameRenderer(self._make_scene())
        now = SimpleNamespace(**{name: control.value for name, control in self._settings.items()})
        self.error = None
        try:
            with collected_doubts() as doubts:
                self.png, caption = self._renderer.frame(now, self._seed, self._show)
            self.caption = with_doubts(caption, doubts)
        except Exception as error:  # in a callback, a traceback would go where nobody looks
            self.error = error
            self.caption = f"This cannot be drawn. {type(error).__name__}: {error}"
            self.png = notice_png("No picture: the caption says why.")
        self._show(self.png, self.caption)

    def _show(self, png: bytes, caption: str) -> None:
        self._picture.value = png
        color = "color:#b00020;" if self.error else ""
        self._words.value = (
            f'<div role="status" style="{color}font-size:1.25em;line-height:1.4;'
            f'white-space:pre-line">{html.escape(caption)}</div>'
        )

    def close(self) -> None:
        """Take the demo off the page, and let go of its sample and its figure."""
        if getattr(self, "comm", None) is not None:
            with _drawing:
                self._renderer = None
            for child in self.children:
                _close_with_parts(child)
            self.layout.close()
        super().close()

    def __repr__(self) -> str:
        return f"{self._title} (interactive once the cell is run)\n{self.caption}"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """Beside the live view, a still picture for readers who have no kernel."""
        with _drawing:
            still = base64.b64encode(with_caption(self.png, self.caption)).decode()
        bundle: dict[str, Any] = {"image/png": still, "text/plain": repr(self)}
        if self.comm:  # written out, because ipywidgets 7 has no such method to extend
            bundle[WIDGET_VIEW] = {
                "version_major": 2,
                "version_minor": 0,
                "model_id": self.model_id,
            }
        return bundle


def _close_with_parts(widget: widgets.Widget) -> None:
    parts = [*getattr(widget, "children", ()), widget.layout, getattr(widget, "style", None)]
    for part in parts:
        if isinstance(part, widgets.DOMWidget):
            _close_with_parts(part)
        elif part is not None:
            part.close()
    widget.close()
