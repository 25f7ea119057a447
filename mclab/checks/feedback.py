"""What a check says, as plain text and in a notebook."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

Picture = bytes | Callable[[], bytes] | None
_ALT = "What your function returned when the check ran it, beside what it should return."


class _DrawnWhenRead:
    """A field that may be given a function for its picture, since marking seldom looks."""

    def __set__(self, feedback: Any, picture: Any) -> None:
        vars(feedback)["_picture"] = None if picture is self else picture

    def __get__(self, feedback: Any, owner: type) -> Any:
        if feedback is None:
            return self
        if callable(picture := vars(feedback)["_picture"]):
            try:
                picture = picture()
            except ImportError:  # the website's Python has no matplotlib
                picture = None
            vars(feedback)["_picture"] = picture
        return picture


@dataclass(frozen=True, repr=False)
class Feedback:
    """`diagnosis` is a short name for the verdict, such as "correct" or "fixed seed"."""

    passed: bool
    message: str
    diagnosis: str
    png: Any = field(default=_DrawnWhenRead(), compare=False)  # bytes, or None
    alt: str = field(default=_ALT, compare=False)  # what the picture shows

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        color = "#009E73" if self.passed else "#D55E00"
        color = "#999999" if self.diagnosis == "not attempted" else color
        headline, _, rest = map(html.escape, self.message.partition("\n"))
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="border-left:5px solid {color};'
            f'padding:4px 12px;white-space:pre-wrap"><b>{headline}</b>\n{rest}</div>'
        )

    def _ipython_display_(self) -> None:
        from IPython.display import Image, display

        display({"text/plain": self.message, "text/html": self._repr_html_()}, raw=True)
        if self.png:
            display(Image(self.png, width=620, alt=self.alt))


class Mistake(Exception):
    """Ends a check with a diagnosis and its explanation."""

    def __init__(self, diagnosis: str, explanation: str) -> None:
        super().__init__(explanation)
        self.diagnosis = diagnosis

    def feedback(self, exercise_id: str, png: Picture = None, alt: str = _ALT) -> Feedback:
        verdict = "not attempted yet" if self.diagnosis == "not attempted" else "not right yet"
        return Feedback(False, f"{exercise_id}: {verdict}.\n{self}", self.diagnosis, png, alt)


def success(
    exercise_id: str, paragraphs: list[str], png: Picture = None, alt: str = _ALT
) -> Feedback:
    return Feedback(True, "\n".join([f"{exercise_id}: correct.", *paragraphs]), "correct", png, alt)
