"""The feedback page for each student, and the page for the instructor."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from mclab.classroom.catalog import Exercise
from mclab.classroom.marking.assignment import Assignment
from mclab.classroom.marking.markup import rendered
from mclab.classroom.marking.points import Points, label
from mclab.classroom.marking.results import NOT_ATTEMPTED
from mclab.classroom.marking.student import Student
from mclab.classroom.marking.work import Marked, Work
from mclab.classroom.marking.written import questions

MOST_PLOTS = 6  # for one question

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_TEMPLATES.filters.update(number=lambda value: f"{round(value, 2):g}", rendered=rendered)
_PLOTS = Markup('<div class="quiet">Saved with the code before this question:{}</div>')
_PLOT = Markup('<img class="plot" src="{}" alt="A plot that was saved in the notebook">')


@dataclass
class Mistake:
    example: str
    students: list[Student] = field(default_factory=list)


class Pages:
    """Writes each student's page, and gathers the instructor's on the way.

    Written answers may have pictures, so they wait in the folder `spare` and not in memory.
    """

    def __init__(self, out: Path, spare: Path, assignment: Assignment, points: Points) -> None:
        self.students: list[Student] = []
        self._out, self._spare, self._assignment, self._points = out, spare, assignment, points
        self._mistakes: dict[str, dict[str, Mistake]] = defaultdict(dict)
        self._answers: dict[str, list[tuple[Student, Path]]] = defaultdict(list)

    def add(self, student: Student, work: Work, marked: Mapping[str, Marked]) -> None:
        self.students.append(student)
        answers: dict[str, Markup] = {}
        for name, each in marked.items():
            for id, verdict in each.result.verdicts.items():
                if not verdict.passed:
                    first = Mistake(verdict.message.partition("\n")[2])
                    self._mistakes[id].setdefault(verdict.diagnosis, first).students.append(student)
            answers |= {label(name, id): answer for id, answer in _answers(work, each) if answer}
        for number, (question, answer) in enumerate(answers.items()):
            waiting = self._spare / f"{len(self.students)}-{number}.html"
            waiting.write_text(answer, encoding="utf-8", errors="replace")
            self._answers[question].append((student, waiting))
        page = self._out / "feedback" / student.page
        self._render(page, "student.html", student=student, marked=marked, answers=answers)

    def write_overview(self, summary: Sequence[str]) -> None:
        self._render(self._out / "instructor.html", "instructor.html", pages=self, summary=summary)

    def marks(self, check_id: str) -> list[int]:
        return [student.marks[check_id] for student in self.students if check_id in student.marks]

    def mistakes(self, check_id: str) -> list[tuple[str, Mistake]]:
        """The commonest first, and blanks last."""
        found = self._mistakes[check_id].items()
        return sorted(found, key=lambda item: (item[0] == NOT_ATTEMPTED, -len(item[1].students)))

    def answers(self, question: str) -> Iterator[tuple[Student, Markup]]:
        for student, waiting in self._answers[question]:
            yield student, Markup(waiting.read_text(encoding="utf-8"))

    def silent(self, question: str) -> list[Student]:
        answered = {student.name for student, _ in self._answers[question]}
        return [student for student in self.students if student.name not in answered]

    def _render(self, path: Path, template: str, **values: object) -> None:
        shared = {"assignment": self._assignment, "points": self._points, "blank": NOT_ATTEMPTED}
        pieces = _TEMPLATES.get_template(template).generate(asked=_asked, **shared, **values)
        path.parent.mkdir(exist_ok=True)
        partial = path.with_name(f".{path.name}.part")
        with partial.open("w", encoding="utf-8", errors="replace") as file:
            file.writelines(pieces)
        os.replace(partial, path)


def _answers(work: Work, marked: Marked) -> Iterator[tuple[str, Markup]]:
    """For each question, the plots that lead up to it and then what the student wrote."""
    pasted = {key: picture for copy in work.copies for key, picture in copy.pasted.items()}
    for id in questions(marked.copy.exercise):
        plots = [plot for question, plot in marked.copy.plots if question == id][:MOST_PLOTS]
        shown = [_PLOT.format(address) for plot in plots if (address := plot.address())]
        shown = [_PLOTS.format(Markup().join(shown))] if shown else []
        yield id, Markup().join([*shown, rendered(marked.written.get(id, ""), pasted)])


def page_names(names: Iterable[str]) -> list[str]:
    """A file name for each student that is distinct and allowed on every system."""
    taken: dict[str, str] = {}
    for name in names:
        stem = re.sub(r"[^\w-]+", "_", name).strip("_-")[:50] or "student"
        stem += "_" * bool(re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem, re.IGNORECASE))
        page, number = stem, 1
        while page.casefold() in taken:
            number += 1
            page = f"{stem}-{number}"
        taken[page.casefold()] = f"{page}.html"
    return list(taken.values())


@cache
def _asked(exercise: Exercise) -> dict[str, Markup]:
    """Each question without its hints, by its name in the sheet."""
    return {
        label(exercise.name, id): rendered(re.sub(r"(?s)<details.*?</details>", "", text))
        for id, text in questions(exercise).items()
    }
