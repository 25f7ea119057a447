"""The feedback pages as a zip that Moodle or Canvas takes back, and hands to each student."""

import os
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from mclab.classroom.marking.gradebook import Gradebook, Person
from mclab.classroom.marking.roster import Entry, Roster
from mclab.classroom.marking.student import Student


def zip_feedback(
    out: Path, class_: Roster, students: Sequence[Student], book: Gradebook | None
) -> Iterator[str]:
    people = book.people_of(class_) if book and book.platform == class_.layout else {}
    pages: dict[str, Path] = {}
    lacking = []
    for entry, student in zip(class_.entries, students, strict=True):
        names = _names_for(entry, class_.layout, people.get(entry.name, []))
        pages |= dict.fromkeys(names, out / "feedback" / student.page)
        lacking += [entry.name] * (not names)
    _write_zip(out / "feedback.zip", pages)
    yield f"feedback.zip is ready to upload to {class_.layout.title()}."
    if lacking:
        yield f"It lacks those whose files do not give the platform's ids: {', '.join(lacking)}."


def _names_for(entry: Entry, platform: str, people: Sequence[Person] = ()) -> list[str]:
    """What the platform needs a student's feedback to be called, if it can take any."""
    claim = entry.claims[0]
    if platform == "moodle":
        # Moodle splits the name at "_", and goes by the second piece alone.
        name = re.sub(r'[_/\\:*?"<>|]', " ", claim.name).lstrip(".~ ") or "Participant"
        ids = [person.id for person in people] or filter(None, [entry.id])
        return [f"{name}_{id}_assignsubmission_file/feedback.html" for id in ids]
    # Canvas takes the first two pieces that are numbers for the user and a file of theirs.
    name = "_".join(piece for piece in claim.name.split("_") if not piece.isdigit()) or "student"
    files = [c.file_id for c in entry.claims if c.file_id and c.name != "anon"]
    return [f"{name}_{entry.id}_{file}_feedback.html" for file in files[:1]]


def _write_zip(path: Path, pages: Mapping[str, Path]) -> None:
    partial = path.with_name(f".{path.name}.part")
    with zipfile.ZipFile(partial, "w") as archive:
        for name, page in pages.items():  # with no date, so that the same pages give the same zip
            archive.writestr(zipfile.ZipInfo(name), page.read_bytes(), zipfile.ZIP_DEFLATED)
    os.replace(partial, path)
