"""written.csv, in which the instructor gives points and comments, and the grades that result."""

import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from mclab.classroom.catalog import exercises
from mclab.classroom.files import write_whole
from mclab.classroom.marking.sheets import Row, Sheet, as_csv, as_text, number_in, plain, read_sheet
from mclab.classroom.marking.written import questions

COLUMNS = ["student", "question", "points", "out of", "comment"]


def label(exercise: str, answer_id: str) -> str:
    """A written question's name in the sheet."""
    return f"{exercise}/{answer_id}"


@dataclass(frozen=True)
class Given:
    points: float | None = None
    comment: str = ""


@dataclass(frozen=True)
class Grade:
    checks: float
    written: float
    out_of: float
    waiting: list[str]  # questions that others have points for, and this student's answers lack
    is_given: bool  # the instructor has given some of it

    @property
    def total(self) -> float:
        return self.checks + self.written


@dataclass
class Points:
    """What the sheet says. A question is a written one, or a check whose mark is to be replaced."""

    path: Path
    sheet: Sheet | None = None
    given: dict[tuple[str, str], Given] = field(default_factory=dict)  # by student and question
    maxima: dict[str, float] = field(default_factory=dict)
    strangers: list[str] = field(default_factory=list)  # have points, but are not in the class

    def of(self, student: str, question: str) -> Given:
        return self.given.get((student, question), Given())

    def out_of(self, question: str) -> float:
        return self.maxima.get(question, 1)

    def counted(self, written: Iterable[str]) -> list[str]:
        """A written question counts once anybody has points for it."""
        begun = {
            question for (_, question), given in self.given.items() if given.points is not None
        }
        return [question for question in written if question in begun]

    def grade(
        self, student: str, marks: dict[str, int], written: Sequence[str], answered: Collection[str]
    ) -> Grade:
        """`marks` has every check that was set, and `written` every written question."""
        points = {question: self.of(student, question).points for question in (*marks, *written)}
        counted = self.counted(written)
        return Grade(
            sum(mark if (own := points[id]) is None else own for id, mark in marks.items()),
            sum(points[question] or 0 for question in counted),
            len(marks) + sum(map(self.out_of, counted)),
            [question for question in counted if points[question] is None and question in answered],
            any(each is not None for each in points.values()),
        )

    def add_rows(self, wanted: Iterable[tuple[str, str]]) -> None:
        """Those that the sheet lacks go at its end. No byte that is there is changed."""
        new = [
            {"student": as_text(name), "question": question, "out of": f"{self.out_of(question):g}"}
            for name, question in wanted
            if (name, question) not in self.given
        ]
        if self.sheet is None:
            rows = [[row.get(column, "") for column in COLUMNS] for row in new]
            write_whole(self.path, as_csv([COLUMNS, *rows]).encode("utf-8-sig"))
        elif new:
            rows = [[row.get(plain(column), "") for column in self.sheet.header] for row in new]
            with self.path.open("ab") as file:
                file.write(self.sheet.addition(rows))


def read_points(path: Path, students: Sequence[str]) -> Points:
    if not path.exists():
        return Points(path)
    expected = f"the sheet for written answers, which has the columns {', '.join(COLUMNS)}"
    sheet = read_sheet(path, lambda rows: set(map(plain, rows[0].cells)) >= set(COLUMNS), expected)
    points, columns = (
        Points(path, sheet),
        [list(map(plain, sheet.header)).index(c) for c in COLUMNS],
    )
    checks = [id for exercise in exercises().values() for id in exercise.checks]
    written = [label(e.name, id) for e in exercises().values() for id in questions(e)]
    known = {plain(question): question for question in checks + written}
    first_rows: dict[str, int] = {}
    for row in sheet.rows:
        name, asked, earned, most, comment = (row[column] for column in columns)
        if plain(asked) not in known:
            # A row of totals, or the header again, is neither a student's nor a question's.
            if plain(asked) != "question" and (asked or name in students) and (earned or comment):
                raise sheet.error(row, f"there is no question {asked!r}.")
            continue
        question = known[plain(asked)]
        if len(row.cells) > len(sheet.header):
            raise sheet.error(row, "it has more cells than the header. Put quotes round a comma.")
        maximum = _number(sheet, row, most, "out of") if most else points.out_of(question)
        if question in checks and maximum != 1:
            raise sheet.error(row, f"a check is out of 1, and not {most}.")
        if points.maxima.setdefault(question, maximum) != maximum:
            other = f"{points.out_of(question):g} in row {first_rows[question]}"
            raise sheet.error(row, f"{question} is out of {most} here, but out of {other}.")
        first_rows.setdefault(question, row.number)
        given = Given(
            _number(sheet, row, earned, "points") if earned else None, _printable(comment)
        )
        if (given.points or 0) > maximum:
            raise sheet.error(row, f"{earned} points is more than the {maximum:g} under 'out of'.")
        student = _student(name, students, sheet.encoding)
        if student is None:
            points.strangers += [_printable(name)] * (
                given != Given() and name not in points.strangers
            )
        elif points.of(student, question) == Given():
            points.given[student, question] = given
        elif given not in (Given(), points.of(student, question)):
            raise sheet.error(row, f"{student} has another row for {question}, which differs.")
    return points


def _number(sheet: Sheet, row: Row, text: str, column: str) -> float:
    if (number := number_in(text)) is None:
        raise sheet.error(row, f"{text!r} under {column!r} is not a number such as 0, 1 or 0.5.")
    return number


def _printable(text: str) -> str:
    return text.encode("utf-8", "replace").decode()


def _student(name: str, students: Sequence[str], encoding: str) -> str | None:
    """The one who has this name, or who would after a spreadsheet had saved it."""
    if name in students:
        return name

    def saved(text: str) -> str:
        text = unicodedata.normalize("NFC", text).encode(encoding, "replace").decode(encoding)
        return plain(text).replace("’", "'").lstrip("'0")

    alike = [student for student in students if saved(student) == saved(name)]
    return alike[0] if len(alike) == 1 else None
