"""What a check says, as plain text and in a notebook."""

import html
from dataclasses import dataclass, field


@dataclass(frozen=True, repr=False)
class Feedback:
    """`diagnosis` is a short name for the verdict, such as "correct" or "fixed seed"."""

    passed: bool
    message: str
    diagnosis: str
    png: bytes | None = field(default=None, compare=False)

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
            display(Image(self.png, width=620))


class Mistake(Exception):
    """Ends a check with a diagnosis and its explanation."""

    def __init__(self, diagnosis: str, explanation: str) -> None:
        super().__init__(explanation)
        self.diagnosis = diagnosis

    def feedback(self, exercise_id: str, png: bytes | None = None) -> Feedback:
        verdict = "not attempted yet" if self.diagnosis == "not attempted" else "not right yet"
        return Feedback(False, f"{exercise_id}: {verdict}.\n{self}", self.diagnosis, png)


def success(exercise_id: str, paragraphs: list[str], png: bytes | None = None) -> Feedback:
    return Feedback(True, "\n".join([f"{exercise_id}: correct.", *paragraphs]), "correct", png)
