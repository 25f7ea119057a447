"""The class: the upload's layout, decided once, and from it each student's files."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.marking.file_names import (
    COURSE_FOLDERS,
    by_file_name,
    by_folder,
    folded,
    has_student_folders,
    is_work,
    name_in,
    signature,
)
from mclab.classroom.marking.platforms import PLATFORMS, Claim
from mclab.classroom.marking.uploads import Upload

FOLDERS, FILES = "folders", "files"
LAYOUTS = {name: f"a download from {name.title()}" for name in PLATFORMS} | {
    FOLDERS: "a folder for each student",
    FILES: "loose files, named after the students",
}
MOST_DRAFTS = 3  # one student may well have this many different answers to an exercise

_NO_NAME = ("anon", "Participant", "")  # what anonymous marking leaves


@dataclass
class Entry:
    name: str
    id: str = ""  # the platform's
    claims: list[Claim] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def uploads(self) -> list[Upload]:
        """Under the names that the student gave them."""
        own = [claim for claim in self.claims if claim.path]
        uses = Counter(claim.path for claim in own)  # as when work was handed in twice
        return [Upload(c.path if uses[c.path] == 1 else c.upload.parts, c.upload.open) for c in own]


@dataclass(frozen=True)
class Roster:
    layout: str
    entries: list[Entry]  # in alphabetical order
    unowned: list[str]  # files


def roster(
    uploads: Sequence[Upload], container: str, layout: str | None = None, depth: int | None = None
) -> Roster:
    """`container` names the folder or zip that holds the `uploads`."""
    layout = layout or (FOLDERS if depth else _layout_of(uploads))
    if layout == FOLDERS:
        claims = list(by_folder(uploads, container, depth))
    elif layout == FILES:
        claims = list(by_file_name(uploads))
    else:
        claims = list(PLATFORMS[layout](uploads))
        if not claims:
            raise ClassroomError(f"No file is named as in {LAYOUTS[layout]}. Leave out --layout.")
        claims += _added_by_hand(uploads, claims)
    entries = _entries(claims)
    if layout not in PLATFORMS:
        _note_likenesses(entries)
    owned = {claim.upload for claim in claims}
    return Roster(layout, entries, [upload.name for upload in uploads if upload not in owned])


def _layout_of(uploads: Sequence[Upload]) -> str:
    work = {upload for upload in uploads if is_work(upload)}
    left, found = list(uploads), {}
    for name, reader in PLATFORMS.items():
        claimed = {claim.upload for claim in reader(left)}
        left = [upload for upload in left if upload not in claimed]
        # Canvas's names are so plain that a few may fit by chance.
        if claimed and (name != "canvas" or len(claimed) >= len(work - claimed)):
            found[name] = min(upload.name for upload in claimed)
    if len(found) > 1:
        examples = ", and ".join(f"{file} is named by {n.title()}" for n, file in found.items())
        options = " or ".join(f"--layout {name}" for name in found)
        raise ClassroomError(f"{examples}. Mark them apart, or give {options}. Nothing was marked.")
    return next(iter(found), FOLDERS if has_student_folders(uploads) else FILES)


def _added_by_hand(uploads: Sequence[Upload], claims: Sequence[Claim]) -> list[Claim]:
    """Work that came by mail, say, and was put among the platform's files."""
    claimed = {claim.upload for claim in claims}
    depth = min(len(c.upload.parts) - max(len(c.path), 1) for c in claims)
    outer = min(_shared_folders(uploads, claimed), depth)
    found = []
    for upload in (upload for upload in uploads if upload not in claimed):
        first, *inner = upload.parts[outer:] or upload.parts[-1:]
        if inner or is_work(upload):
            name = first if inner else name_in(first) or first
            note = "The platform does not say whose work this is, so it has a row of its own."
            found.append(Claim(upload, name, "", tuple(inner or [first]), note))
    return found


def _shared_folders(uploads: Sequence[Upload], claimed: set[Upload]) -> int:
    levels = zip(*(u.parts[:-1] for u in uploads if u in claimed or is_work(u)), strict=False)
    return [*(len(set(names)) == 1 for names in levels), False].index(False)


def _entries(claims: Sequence[Claim]) -> list[Entry]:
    owned: dict[tuple[str, str], list[Claim]] = defaultdict(list)
    for claim in claims:
        owned[claim.name, claim.id].append(claim)
    namesakes = Counter(name.casefold() for name, _ in owned)
    entries = [
        Entry(
            f"{name} ({id})"
            if id and (namesakes[name.casefold()] > 1 or name in _NO_NAME)
            else name,
            id,
            own,
            list(dict.fromkeys(claim.note for claim in own if claim.note)),
        )
        for (name, id), own in owned.items()
    ]
    return sorted(entries, key=lambda entry: (entry.name.casefold(), entry.name))


def _note_likenesses(entries: Sequence[Entry]) -> None:
    """Names that were typed may be two spellings of one, or else two people."""
    words = [set(folded(entry.name).split()) for entry in entries]
    for entry, own in zip(entries, words, strict=True):
        alike = [e.name for e, other in zip(entries, words, strict=True) if other <= own]
        if alike := [name for name in alike if name != entry.name]:
            entry.notes.append(f"This may be the same student as {', '.join(alike[:3])}.")


def refuse_if_ambiguous(class_: Roster, copies: Sequence[dict[str, dict[str, str]]]) -> None:
    """Stop if one "student" seems to be several.

    `copies` has, for each student and exercise, a digest of the answers in each file.
    """
    if class_.layout == "moodle":
        _refuse_several_downloads(class_)
    names = {entry.claims[0].name for entry in class_.entries}
    if class_.layout in PLATFORMS and (class_.layout != "canvas" or len(names) > 1):
        return  # the platform has said whose they are, unless "hw_1_2_…" passed for Canvas's
    most_drafts = MOST_DRAFTS - (len(class_.entries) == 1)
    suspects = []
    for entry, by_exercise in zip(class_.entries, copies, strict=True):
        for answers in by_exercise.values():
            authors = len(set(filter(None, (_author(file, entry.name) for file in answers))))
            different = len(set(answers.values()))
            is_sure = different > most_drafts or min(authors, different) > 2
            if is_sure or authors > 1:
                suspects.append((not is_sure, entry.name, list(answers)))
        work = (upload for upload in entry.uploads if is_work(upload))
        signed = {signature(u.parts[-1]) or _subfolder(u): u.name for u in work}
        if (
            len(others := [file for name, file in signed.items() if name not in folded(entry.name)])
            > 1
        ):
            suspects.append((True, entry.name, others))
    if not suspects:
        return
    may_be_drafts, name, files = min(suspects, key=lambda suspect: suspect[0])
    if may_be_drafts and 2 * len({suspect[1] for suspect in suspects}) < len(class_.entries):
        return  # they are listed under "Needs a look", as copies or as files that are not read
    if any(".zip/" in file.lower() for file in files):
        advice = "unpack the zip that holds them, and mark what is in it"
    elif all("/" in file for file in files):
        entry = next(entry for entry in class_.entries if entry.name == name)
        depth = min(len(c.upload.parts) - len(c.path) for c in entry.claims) + 1
        advice = f"give --depth {depth}, which takes the folders one level further in"
    else:
        advice = "give --layout files, which goes by the files' own names"
    raise ClassroomError(
        f"Read as {LAYOUTS[class_.layout]}, {name} is one student, who handed in all of "
        f"{', '.join(files[:4])}{', …' * (len(files) > 4)}.\n"
        f"If that is so, give --layout {class_.layout}, and the best copy counts.\n"
        f"If they are several students', {advice}.\nNothing was marked."
    )


def _refuse_several_downloads(class_: Roster) -> None:
    """Moodle numbers its participants anew for each assignment."""
    files = (claim.upload.name for entry in class_.entries for claim in entry.claims if claim.id)
    places = sorted({file.partition("_assign")[0].rpartition("/")[0] for file in files})
    names = Counter(entry.claims[0].name for entry in class_.entries)
    if len(places) > 1 and 2 * sum(n for n in names.values() if n > 1) > len(class_.entries):
        raise ClassroomError(
            f"{' and '.join(places[:2])} seem to be downloads of different assignments. Mark "
            "them apart, or give --layout moodle to have a row for each. Nothing was marked."
        )


def _subfolder(upload: Upload) -> str:
    first = upload.parts[0]
    return "" if len(upload.parts) == 1 or first in COURSE_FOLDERS else _author(f"{first}/_", "")


def _author(file: str, owner: str) -> str:
    """Whom the path would name, were it not under its owner."""
    *folders, last = file.split("/")
    inner = [name_in(f"{folder}.zip") for folder in folders if not folder.lower().endswith(".zip")]
    names = (folded(name) for name in (*inner, name_in(last)) if name not in COURSE_FOLDERS)
    return "/".join(name for name in names if name and name not in folded(owner))
