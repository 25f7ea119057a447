"""Finding a student's written answers, wherever they typed them, and the plots beside them."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from mclab.classroom.carry_over import outline_of
from mclab.classroom.catalog import CHECK_CELL, Exercise, exercises, title_of
from mclab.classroom.cells import Cell
from mclab.classroom.marking.pictures import Picture, pasted_into, plots_of
from mclab.classroom.record import released_outlines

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
    found: dict[str, list[str]] = {}
    question, seen = "", set[str]()
    for cell in _own_part(exercise, cells):
        text = pasted_into(cell)[0]
        if cell.answer_id in prompts:  # which keeps its id if it is copied to another question
            question = question if question and cell.answer_id in seen else cell.answer_id
            seen.add(cell.answer_id)
        elif cell.is_code:
            question = "" if cell.answer_id else question
            continue
        elif not cell.answer_id and (own := _course_cell(exercise, text)):
            question, text = own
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


def _course_cell(exercise: Exercise, text: str) -> tuple[str, str] | None:
    """If this is one of the course's own cells: the question that it asks, and what was added.

    Earlier releases' cells are known by their digests, and today's even if they were edited.
    """
    earlier = _released_cells(exercise)
    for end in [len(text), *(line.start() for line in re.finditer("\n", text[:LONGEST]))]:
        if (key := outline_of([Cell(False, text[:end])])[0][1]) in earlier:
            return earlier[key], text[end:]
    words = set(text.split())

    def likeness(other: Cell) -> float:
        others = set(other.source.split())
        return (other.source in text) + len(words & others) / max(1, len(words | others))

    best = max((c for c in exercise.cells if not c.is_code and not c.answer_id), key=likeness)
    if likeness(best) <= 0.6:
        return None
    asked = (id for id, prompt in _prompts(exercise).items() if prompt is best)
    return next(asked, ""), text.partition(best.source)[2]


@cache
def _released_cells(exercise: Exercise) -> dict[str, str]:
    """For the digest of each, the written question that it asks, or ""."""
    return {
        key: following[0] * (following[0] in _prompts(exercise))
        for outline in released_outlines().get(f"exercises/{exercise.name}.ipynb", [])
        for (answer_id, *keys), following in zip(outline, [*outline[1:], [""]], strict=True)
        for key in keys
        if not answer_id
    }
