"""Finding a student's written answers, wherever they typed them, and the plots beside them."""

import re
from collections.abc import Iterator, Sequence

from mclab.classroom.catalog import CHECK_CELL, Exercise, exercises, title_of
from mclab.classroom.cells import Cell
from mclab.classroom.marking.pictures import Picture, pasted_into, plots_of

LONGEST = 20_000  # characters
_CUT = "\n\n*The rest is in the notebook.*"
_PLACEHOLDER = re.compile(r"\*?YOUR ANSWER HERE( \(double-click to edit\))?\*?")


def questions(exercise: Exercise) -> dict[str, str]:
    """The text that asks each written question, by the id of the cell that is to answer it."""
    return {answer_id: prompt.source for answer_id, prompt in _prompts(exercise).items()}


def written_answers(exercise: Exercise, cells: Sequence[Cell]) -> dict[str, str]:
    """By question, for those that the notebook asks; "" if left blank.

    An answer is what the student wrote between a question and the course's next cell: in the
    answer cell, in new cells, or in the question's own.
    """
    prompts = _prompts(exercise)
    given = [cell for cell in exercise.cells if not cell.is_code and not cell.answer_id]
    found: dict[str, list[str]] = {}
    question = ""
    for cell in _own_part(exercise, cells):
        text = pasted_into(cell)[0]
        if cell.answer_id in prompts:
            question = question or cell.answer_id
        elif cell.is_code:
            question = "" if cell.answer_id else question
            continue
        elif not cell.answer_id and (original := _original(cell, given)):
            question = next((id for id, prompt in prompts.items() if prompt is original), "")
            text = text.partition(original.source)[2]
        if question:
            found.setdefault(question, []).append(_PLACEHOLDER.sub("", text).strip())
    joined = {id: "\n\n".join(filter(None, texts)) for id, texts in found.items()}
    return {id: text[:LONGEST] + _CUT * (len(text) > LONGEST) for id, text in joined.items()}


def saved_plots(exercise: Exercise, cells: Sequence[Cell]) -> Iterator[tuple[str, Picture]]:
    """Each with the question that comes next, or else the last. The checker's own are left out."""
    asked, waiting = list(_prompts(exercise)), []
    for cell in _own_part(exercise, cells):
        if cell.is_code and not CHECK_CELL.fullmatch(cell.source.strip()):
            waiting += plots_of(cell)
        elif cell.answer_id in asked:
            yield from ((cell.answer_id, plot) for plot in waiting)
            waiting = []
    yield from ((question, plot) for question in asked[-1:] for plot in waiting)


def _prompts(exercise: Exercise) -> dict[str, Cell]:
    prompts, latest = {}, exercise.cells[0]
    for cell in exercise.cells:
        if not cell.is_code and cell.answer_id:
            prompts[cell.answer_id] = latest
        elif not cell.is_code:
            latest = cell
    return prompts


def _own_part(exercise: Exercise, cells: Sequence[Cell]) -> list[Cell]:
    """Of several exercises in one notebook, the cells under this one's title."""
    own, is_inside = [], True
    for cell in cells:
        if (title := title_of(cell)) in exercises():
            is_inside = title == exercise.name
        if is_inside:
            own.append(cell)
    return own


def _original(cell: Cell, given: Sequence[Cell]) -> Cell | None:
    """The course's cell that this is, though it be from another version or have lost its id."""
    words = set(cell.source.split())

    def likeness(other: Cell) -> float:
        others = set(other.source.split())
        return (other.source in cell.source) + len(words & others) / max(1, len(words | others))

    best = max(given, key=likeness)
    return best if likeness(best) > 0.6 else next((c for c in given if c.id == cell.id), None)
