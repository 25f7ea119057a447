"""Moodle's grading worksheet and Canvas's gradebook: whose row is whose, and filling them in."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.marking.platforms import PLATFORMS
from mclab.classroom.marking.roster import Entry, Roster
from mclab.classroom.marking.sheets import Row, Sheet, number_in, plain, read_sheet

_PARTICIPANT = re.compile(r"(?P<word>[^\d@]+?)\s*(?P<id>\d+)")  # "Participant 71", in any language
_ASSIGNMENT = re.compile(r"(?P<title>.*\S)\s*\((?P<id>\d+)\)", re.DOTALL)


@dataclass(frozen=True)
class Person:
    row: Row
    id: str
    name: str
    details: list[str]  # the other cells that say who it is, such as an address or a group


@dataclass(frozen=True)
class Gradebook:
    sheet: Sheet
    platform: str
    column: int
    maximum: str  # as it is written, which shows the site's decimal mark
    people: list[Person]

    def people_of(self, class_: Roster) -> dict[str, list[Person]]:
        """For each student's name, their row, or the rows of a group's members."""
        found = {entry.name: self._matching(entry, class_.layout) for entry in class_.entries}
        uses = Counter(person.row.number for people in found.values() for person in people)
        return {
            name: people
            for name, people in found.items()
            if people and all(uses[person.row.number] == 1 for person in people)
        }

    def _matching(self, entry: Entry, layout: str) -> list[Person]:
        name = entry.claims[0].name
        if layout == self.platform == "canvas" and entry.id:
            return [person for person in self.people if person.id == entry.id]
        if layout == self.platform == "moodle" and "_assign" in entry.claims[0].upload.name:
            # Moodle numbers people anew for each assignment, and groups apart: so names must agree.
            same = [p for p in self.people if p.id == entry.id and _agree(name, p.name, p.row)]
            group = [p for p in self.people if _letters(name) in map(_letters, p.details)]
            return (
                group if group and not any(_words(p.name) == _words(name) for p in same) else same
            )
        known_as = {_letters(name), _letters(entry.id if layout in PLATFORMS else "")} - {""}
        alike = [
            person
            for person in self.people
            if _words(person.name) == _words(name)
            or known_as & {_letters(part) for d in person.details for part in (d, d.split("@")[0])}
        ]
        return alike if len(alike) == 1 else []

    def filled(self, shares: Mapping[int, float]) -> bytes:
        """With these shares of the maximum, by the rows' numbers."""
        most = number_in(self.maximum) or 0
        mark = "," if re.search(r",\d{1,2}$|^\d+,\d+$", self.maximum) else "."
        # Rounding must not pass the maximum, for Moodle then skips the grade.
        grades = {
            row: min(round(share * most, 2), int(most * 100 + 1e-6) / 100)
            for row, share in shares.items()
        }
        values = {row: f"{grade:.2f}".replace(".", mark) for row, grade in grades.items()}
        return self.sheet.with_column(self.column, values)


def _words(name: str) -> list[str]:
    """In any order, without capitals or accents."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return sorted(re.findall(r"[^\W_]+", re.sub("['’`]", "", bare).casefold()))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _agree(name: str, listed: str, row: Row) -> bool:
    """One may have a word that the other lacks, and a sheet may have lost its accents."""
    if not listed or _words(name)[:1] == _words(re.sub(r"\d", "", row[0]))[:1]:
        return True  # in anonymous marking, there are no names
    ours, theirs = (set(_words(re.sub(r"[^\x00-\x7f]|\?", "", n))) for n in (name, listed))
    is_same = set(_words(name)) <= set(_words(listed)) or set(_words(listed)) <= set(_words(name))
    return is_same or (ours == theirs and bool(ours or "?" in listed))


def read_gradebook(path: Path, column: str | None = None) -> Gradebook:
    """`column` is the header of the grades, for where that cannot be told."""
    expected = (
        "Moodle's grading worksheet, whose rows begin like 'Participant 71', or Canvas's "
        "gradebook, which has the columns Student and ID"
    )
    sheet = read_sheet(path, lambda rows: _is_canvas(rows[0].cells) or _is_moodle(rows), expected)
    book = (_canvas if _is_canvas(sheet.header) else _moodle)(sheet, column)
    if not number_in(book.maximum):
        raise ClassroomError(
            f"In {path}, the maximum for {sheet.header[book.column]!r} is {book.maximum!r}, so the "
            "marks cannot be scaled to it. Give the assignment a number of points above 0."
        )
    return book


def _is_canvas(header: Sequence[str]) -> bool:
    names = set(map(plain, header))
    return "id" in names and bool(names & {"student", "lastname"})


def _is_moodle(rows: Sequence[Row]) -> bool:
    """The header is in the site's language, so it is known by the participants under it."""
    column = _identifier(rows[0].cells)
    is_english = plain(rows[0][column]) == "identifier"
    listed = [bool(_PARTICIPANT.fullmatch(row[column])) for row in rows[1:]]
    return sum(map(bool, rows[0].cells)) > 3 and any(listed if is_english else listed[:1])


def _identifier(header: Sequence[str]) -> int:
    """In any language, it comes first."""
    named = [column for column, title in enumerate(header) if plain(title) == "identifier"]
    return (named or [column for column, title in enumerate(header) if title])[0]


def _moodle(sheet: Sheet, title: str | None) -> Gradebook:
    header = list(map(plain, sheet.header))
    identifier = _identifier(sheet.header)
    rows = [row for row in sheet.rows if _PARTICIPANT.fullmatch(row[identifier])]

    def is_maximum(column: int) -> bool:
        values = {number_in(row[column]) for row in rows}
        return len(values) == 1 and all(values)

    def is_grade(column: int) -> bool:
        cells = (row[column] for row in rows)
        return is_maximum(column + 1) and all(not c or number_in(c) is not None for c in cells)

    if "scale" in header:
        raise ClassroomError(f"{sheet.path} grades on a scale. Set the assignment to use points.")
    if title or "grade" in header:
        columns = [c for c, name in enumerate(header) if name == plain(title or "grade")]
    else:  # the maximum stands next to the grade, and is the same for all
        columns = [c for c in range(len(header)) if is_grade(c) and not is_maximum(c)]
        columns = columns or list(filter(is_grade, range(len(header))))
    column = _the_one(sheet, columns, title, range(len(header)))
    most = header.index("maximum grade") if "maximum grade" in header else column + 1
    for row in rows:
        if number_in(row[most]) != number_in(rows[0][most]):
            raise sheet.error(
                row, f"the maximum is {row[most]!r}, but above it is {rows[0][most]!r}."
            )
    name = header.index("full name") if "full name" in header else identifier + 1
    has_no_names = name == column or "@" in rows[0][name]
    people = [
        Person(
            row,
            re.findall(r"\d+", row[identifier])[-1],
            "" if has_no_names else row[name],
            [row[other] for other in range(column) if other not in (identifier, name)],
        )
        for row in rows
    ]
    return Gradebook(sheet, "moodle", column, rows[0][most], people)


def _canvas(sheet: Sheet, title: str | None) -> Gradebook:
    header = list(map(plain, sheet.header))
    maxima = next((row for row in sheet.rows if "points possible" in map(plain, row.cells)), None)
    if maxima is None:
        raise ClassroomError(f"{sheet.path} has no row 'Points Possible'. Export it again.")
    assignments = {
        column: (name, plain(match["title"]), match["id"])
        for column, name in enumerate(header)
        if (match := _ASSIGNMENT.fullmatch(name)) and "read only" not in plain(maxima[column])
    }
    columns = [
        column for column, names in assignments.items() if not title or plain(title) in names
    ]
    column = _the_one(sheet, columns, title, list(assignments))
    names = [c for c, name in enumerate(header) if name in ("student", "lastname", "firstname")]
    ids = [c for c, name in enumerate(header) if name.endswith(" id")]
    people = [
        Person(row, id, ", ".join(row[c] for c in names), [id, *(row[c] for c in ids)])
        for row in sheet.rows
        if re.fullmatch(r"\d+", id := row[header.index("id")].lstrip("'").removesuffix(".0"))
    ]
    return Gradebook(sheet, "canvas", column, maxima[column], people)


def _the_one(
    sheet: Sheet, columns: Sequence[int], title: str | None, choices: Sequence[int]
) -> int:
    if len(columns) == 1:
        return columns[0]
    listed = ", ".join(repr(sheet.header[column]) for column in columns or choices) or "none"
    problem = f"has no one column {title!r}" if title else "does not show which column to fill in"
    raise ClassroomError(f"{sheet.path} {problem}. Name it with --column. It has: {listed}.")
