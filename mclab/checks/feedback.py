"""What a check says, as plain text and in a notebook, and how sure it is of a mistake's cause."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

Picture = bytes | Callable[[], bytes] | None
_ALT = "What your function returned when the check ran it, beside what it should return."
_EVIDENCE = "\n\nThe evidence:\n"
_MOST_LISTED = 3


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

    def __repr__(self) -> str:
        return "None"  # as Shift+Tab shows the default


@dataclass(frozen=True, repr=False)
class Feedback:
    """What `check` says about an answer. It is true if the answer passed.

    As the last line of a cell it shows itself, with the evidence for a pass folded away. You
    first meet it in lesson 00.

    Attributes
    ----------
    passed : bool
        Whether the answer is right.
    message : str
        The whole text. Its first line is the verdict.
    diagnosis : str
        A short name for the verdict, such as "correct", "not attempted" or "fixed seed".
    png : bytes or None
        A picture of the runs, if there were any and matplotlib is installed.
    alt : str
        What the picture shows, in words.

    Examples
    --------
    >>> feedback = mc.check("E2.1", lambda n, p: (n * p, n * p * (1 - p)))
    >>> feedback.passed, feedback.diagnosis
    (False, 'count')
    """

    passed: bool
    message: str
    diagnosis: str
    png: Any = field(default=_DrawnWhenRead(), compare=False)
    alt: str = field(default=_ALT, compare=False)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        color = "#009E73" if self.passed else "#D55E00"
        color = "#999999" if self.diagnosis == "not attempted" else color
        opening, _, evidence = map(_as_html, self.message.partition(_EVIDENCE))
        headline, _, rest = opening.partition("\n")
        summary = '<summary style="cursor:pointer">The evidence</summary>'
        folded = f"<details>{summary}{evidence}</details>" if evidence else ""
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="border-left:5px solid {color};'
            f'padding:4px 12px;white-space:pre-wrap"><b>{headline}</b>\n{rest}{folded}</div>'
        )

    def _ipython_display_(self) -> None:
        from IPython.display import Image, display

        display({"text/plain": self.message, "text/html": self._repr_html_()}, raw=True)
        if self.png:
            display(Image(self.png, width=620, alt=self.alt))


def _as_html(text: str) -> str:
    return re.sub(r"`([^`\n]+)`", r"<code>\1</code>", html.escape(text))


class Mistake(Exception):
    """Ends a check with a diagnosis and its explanation."""

    def __init__(self, diagnosis: str, explanation: str) -> None:
        super().__init__(explanation)
        self.diagnosis = diagnosis

    def followed_by(self, line: str) -> Mistake:
        return Mistake(self.diagnosis, f"{self}\n{line}") if line else self

    def feedback(self, exercise_id: str, png: Picture = None, alt: str = _ALT) -> Feedback:
        verdict = "not attempted yet" if self.diagnosis == "not attempted" else "not right yet"
        return Feedback(False, f"{exercise_id}: {verdict}.\n{self}", self.diagnosis, png, alt)


def success(
    exercise_id: str,
    paragraphs: Sequence[str],
    png: Picture = None,
    alt: str = _ALT,
    evidence: Sequence[str] = (),
) -> Feedback:
    """A pass. The `paragraphs` are for a beginner, and a notebook folds the `evidence` away."""
    message = "\n".join([f"{exercise_id}: correct.", *paragraphs])
    message += _EVIDENCE + "\n".join(evidence) if evidence else ""
    return Feedback(True, message, "correct", png, alt)


@dataclass(frozen=True)
class Cause:
    """A mistake that the evidence fits. It `is_conclusive` if little else would fit.

    With no diagnosis, it is only something that was seen.
    """

    diagnosis: str
    advice: str
    is_conclusive: bool = True


def observation(text: str) -> Cause:
    return Cause("", text, is_conclusive=False)


def explained(
    seen: str, found: Iterable[Cause], usual: Sequence[str], name: str, steps: Sequence[str] = ()
) -> Mistake:
    """What was `seen`, and its one cause. Failing that: the leads, and the `steps` to try."""
    causes = list(dict.fromkeys(found))
    conclusive = [cause for cause in causes if cause.is_conclusive]
    if len(conclusive) == 1:
        return Mistake(conclusive[0].diagnosis, f"{seen}\n{conclusive[0].advice}")
    leads = [cause.advice for cause in conclusive] or [*(c.advice for c in causes), *usual]
    leads = list(dict.fromkeys(leads))[:_MOST_LISTED]
    lines = [seen]
    if steps:
        these = "this optional step" if len(steps) == 1 else "these optional steps"
        lines += [
            *leads,
            f"The check cannot single out the cause. Do {these}, at the end of the notebook, with "
            "your own lines of code. A step is checked exactly.",
            *(f"• {step}" for step in steps),
        ]
    elif leads:
        lines += ["The check cannot single out the cause. Look at these:"]
        lines += [f"• {lead}" for lead in leads]
    names = {cause.diagnosis for cause in conclusive or causes} - {""}
    return Mistake(names.pop() if len(names) == 1 else name, "\n".join(lines))
