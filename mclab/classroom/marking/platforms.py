"""How each learning platform names the files in its download of a class's submissions.

A reader is given all the files, and returns the claims that it can make on them.
"""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.cells import Unreadable
from mclab.classroom.marking.uploads import Upload


@dataclass(frozen=True)
class Claim:
    """That a file is this student's."""

    upload: Upload
    name: str
    id: str
    path: tuple[str, ...]  # as the student had it; empty for the platform's own record
    note: str = ""
    file_id: str = ""


Reader = Callable[[Sequence[Upload]], Iterator[Claim]]

# "Ada Byron_71_assignsubmission_file", as a folder or before each file's name.
_MOODLE = re.compile(r"(?P<name>.+?)(_(?P<id>\d+))?_assign[a-z]+_[a-z]+(_(?P<file>.*))?")
# "byronada_LATE_1021_88001_E2.2.ipynb": the user's id, then the file's. Or "anon_Xy3zA_88001_…".
_CANVAS = re.compile(
    r"(?P<early>LATE_(?=anon_))?(?P<name>[^\s.,()-]*?)(?P<late>_LATE)?"
    r"_(?P<id>[1-9]\d*|(?<=anon_)[A-Za-z0-9]{5})"
    r"_((?P<file_id>[1-9]\d*)_(?P<file>.+)|(?P<typed>text|link)\.html)"
)
# "HW_1_abyron_attempt_2026-10-05-14-03-22_P00.ipynb". The word "attempt" may be translated.
_BLACKBOARD = re.compile(
    r"(?P<head>.+?_.+?)_[^\W\d_]+_\d{4}(-\d\d){5}(_(?P<file>.+)|(?P<receipt>\.txt))"
)
_RECEIPT = re.compile(r"[^:\n]*: *(?P<name>.+) \((?P<user>[^()\n]+)\)")
# "397063-25573 - Ada Byron - Sep 24, 2026 926 PM", as a folder or before " - P00.ipynb".
_BRIGHTSPACE = re.compile(
    r"(?P<id>\d+)-\d+ - (?P<name>.+?) ?- ((?! - ).)*\d{4}.*?( - (?P<file>.+))?"
)
_GRADESCOPE = "submission_metadata.yml"


def _matches(
    pattern: re.Pattern[str], uploads: Sequence[Upload]
) -> Iterator[tuple[Upload, re.Match[str], tuple[str, ...]]]:
    """The part of each path that fits, and the path that is left inside it.

    If several parts fit, it is the one at the depth where the class has the most names.
    """
    fits = {part: pattern.fullmatch(part) for upload in uploads for part in upload.parts}
    placed = {(depth, p) for u in uploads for depth, p in enumerate(u.parts, 1) if fits[p]}
    names_at = Counter(depth for depth, _ in placed)
    for upload in uploads:
        depths = [depth for depth, part in enumerate(upload.parts, 1) if fits[part]]
        depth = max(reversed(depths), key=names_at.__getitem__, default=0)
        if depth and (match := fits[upload.parts[depth - 1]]):
            yield upload, match, (*filter(None, [match["file"]]), *upload.parts[depth:])


def _moodle(uploads: Sequence[Upload]) -> Iterator[Claim]:
    for upload, match, path in _matches(_MOODLE, uploads):
        yield Claim(upload, match["name"], match["id"] or "", path or upload.parts[-1:])


def _canvas(uploads: Sequence[Upload]) -> Iterator[Claim]:
    """A student's own "hw_1_2_b.ipynb" fits too, so the names must also agree with each other."""
    found = list(_matches(_CANVAS, uploads))
    folders = Counter(upload.parts[:-1] for upload, _, path in found if len(path) < 2)
    # A folder fits only among files that do: then it is a student's zip that has been unpacked.
    found = [(u, match, path) for u, match, path in found if u.parts[: -len(path) or -1] in folders]
    uses = Counter(m["file_id"] for m in {m.string: m for _, m, _ in found}.values())
    if max(folders.values(), default=0) == 1 < len(folders):
        return  # one such file in each student's folder
    for upload, match, path in found:
        is_lower = match["name"] == match["name"].lower()
        if is_lower and (match["typed"] or uses[match["file_id"]] == 1):
            note = "Canvas says that this was handed in late." * bool(
                match["late"] or match["early"]
            )
            path = path or (f"{match['typed']}.html",)
            yield Claim(upload, match["name"], match["id"], path, note, match["file_id"] or "")


def _blackboard(uploads: Sequence[Upload]) -> Iterator[Claim]:
    """A title and a user name may both hold "_". Receipts tell them apart, or else the class."""
    found = list(_matches(_BLACKBOARD, uploads))
    title = os.path.commonprefix([match["head"] for _, match, _ in found]).rpartition("_")[0]
    people = {}
    for upload, match, _ in found:
        with suppress(Unreadable):
            text = upload.read().decode("utf-8-sig", "replace") if match["receipt"] else ""
            if (said := _RECEIPT.match(text)) and match["head"].endswith(f"_{said['user']}"):
                people[match["head"]] = f"{said['name']} ({said['user']})", said["user"]
    for upload, match, path in found:
        head = match["head"]
        user = head[len(title) + 1 :] if title else head.rpartition("_")[2]
        yield Claim(upload, *people.get(head, (user, user)), path)


def _brightspace(uploads: Sequence[Upload]) -> Iterator[Claim]:
    for upload, match, path in _matches(_BRIGHTSPACE, uploads):
        yield Claim(upload, match["name"], match["id"], path or upload.parts[-1:])


def _gradescope(uploads: Sequence[Upload]) -> Iterator[Claim]:
    """Each member of a group has a claim on its files."""
    for index in (upload for upload in uploads if upload.parts[-1] == _GRADESCOPE):
        submitters, depth = _submitters(index), len(index.parts) - 1
        for people in submitters.values():
            yield from (Claim(index, name, id, ()) for name, id in people)
        for upload in (upload for upload in uploads if upload.parts[:depth] == index.parts[:-1]):
            key, *path = upload.parts[depth:]
            for name, id in submitters.get(key, []):
                yield Claim(upload, name, id, tuple(path or [key]))


def _submitters(index: Upload) -> dict[str, list[tuple[str, str]]]:
    import yaml

    try:
        listed = yaml.load(index.read(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))  # all text
        return {
            key: [
                (who.get(":name") or who[":email"], who.get(":sid") or who.get(":email", ""))
                for who in submission[":submitters"]
            ]
            for key, submission in listed.items()
        }
    except (Unreadable, yaml.YAMLError, KeyError, TypeError, AttributeError):
        raise ClassroomError(
            f"{index.name} is not a list of submitters as Gradescope writes it. Export the "
            "submissions again, or give --layout folders to mark them under their numbers."
        ) from None


# The more particular names first: Blackboard's can pass for Canvas's.
PLATFORMS: dict[str, Reader] = {
    "moodle": _moodle,
    "gradescope": _gradescope,
    "brightspace": _brightspace,
    "blackboard": _blackboard,
    "canvas": _canvas,
}
