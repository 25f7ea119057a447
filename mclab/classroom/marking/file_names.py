"""Whose file is whose where no platform has named them: by its folder, or by its own name."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from mclab.classroom.catalog import exercises
from mclab.classroom.marking.platforms import Claim
from mclab.classroom.marking.uploads import EMPTY, Upload

COURSE_FOLDERS = {"exercises", "notebooks", "solutions", "my-course"}

_ENDING = re.compile(r"(\.ipynb.*|\.tar\.\w+|\.(?!\d+$)[a-z\d]{1,5})$", re.IGNORECASE)
_VERSION = re.compile(
    r"^copy of |\(\d+\)|(?<![^\W_])(final|draft|copy|latest|fixed|corrected|revised|updated|late"
    r"|resubmit\w*|(re)?submission|done|solved|answers?|checkpoint|colab|v\d+)(?![^\W_])",
    re.IGNORECASE,
)
_LISTS = re.compile(
    r"(\.(csv|tsv|xlsx?|ods|txt|md|ya?ml|json|log)|^(index|readme)\.\w+|^[^.]*)$", re.I
)
_DOCUMENT = re.compile(r"\.(pdf|docx?|odt|html?)$", re.IGNORECASE)
_SEPARATORS = " _-.,"


def folded(name: str) -> str:
    """Without capitals, and with one kind of space."""
    return re.sub(r"[\s_,-]+", " ", unicodedata.normalize("NFC", name).casefold()).strip()


def by_folder(uploads: Sequence[Upload], container: str, depth: int | None) -> Iterator[Claim]:
    """The students' folders are at this `depth`, from 1, or else where the paths part."""
    outer = _wrapping(uploads) if depth is None else depth - 1
    inside = [upload for upload in uploads if len(upload.parts) > outer]
    if depth is None and _is_one_student(inside, outer):
        folders = inside[0].parts[:outer]
        name = next(iter(folders[folders[:1] == (container,) :]), container)
        claims = [Claim(upload, name, "", upload.parts[outer:]) for upload in inside]
    else:
        outer += depth is None and _is_by_exercise(inside, outer)
        inside = [upload for upload in inside if len(upload.parts) > outer + 1]
        claims = [Claim(u, u.parts[outer], "", u.parts[outer + 1 :]) for u in inside]
    yield from claims
    loose = sorted(set(uploads) - set(inside), key=lambda upload: upload.parts)
    yield from by_file_name(loose, sorted({claim.name for claim in claims}))


def has_student_folders(uploads: Sequence[Upload]) -> bool:
    outer = _wrapping(uploads)
    inside = [upload for upload in uploads if len(upload.parts) > outer]
    deeper = _folders(inside, outer + _is_by_exercise(inside, outer))
    return bool(deeper) or _is_one_student(inside, outer)


def _folders(uploads: Sequence[Upload], depth: int) -> set[str]:
    return {upload.parts[depth] for upload in uploads if len(upload.parts) > depth + 1}


def _wrapping(uploads: Sequence[Upload]) -> int:
    """How many folders stand round the whole class, as when a folder has been zipped."""
    depth = 0
    while len(folders := _folders(uploads, depth)) == 1 and not folders <= COURSE_FOLDERS:
        if any(is_work(upload) for upload in uploads if len(upload.parts) == depth + 1):
            break
        depth += 1
    return depth


def _is_by_exercise(uploads: Sequence[Upload], depth: int) -> bool:
    folders = _folders(uploads, depth)
    return bool(folders) and all(map(_exercise().fullmatch, folders))


def _is_one_student(uploads: Sequence[Upload], outer: int) -> bool:
    """Inside its wrapping, it is a course folder, or files that do not name several people."""
    if folders := _folders(uploads, outer):
        worked_in = _folders(list(filter(is_work, uploads)), outer) or folders
        return worked_in <= COURSE_FOLDERS or {"exercises", "notebooks"} <= folders
    work = [upload.parts[-1] for upload in uploads if is_work(upload)]
    if all(map(name_in, work)):
        if all(map(_exercise().search, work)):
            return False
        work += [upload.parts[-1] for upload in uploads if _DOCUMENT.search(upload.parts[-1])]
    return outer > 0 and len({folded(name_in(file)) for file in work} - {""}) < 2


def signature(file: str) -> str:
    """The "ada" of "ada_P00.pdf": what stands before an exercise's name, if anything does."""
    before, *rest = _exercise().split(file)
    return folded(name_in(f"{before}.zip")) if rest and before else ""


def is_work(upload: Upload) -> bool:
    """A notebook, an archive, or a file that is named after an exercise."""
    file = upload.parts[-1]
    is_archive = re.search(r"\.(zip|7z|rar|tar|gz|tgz)$", file, re.IGNORECASE)
    return bool(upload.is_notebook or is_archive or _exercise().search(file))


def _may_be_work(upload: Upload) -> bool:
    """As against a class list, or some other note of the instructor's."""
    return is_work(upload) or not _LISTS.search(upload.parts[-1])


def by_file_name(uploads: Sequence[Upload], known: Sequence[str] = ()) -> Iterator[Claim]:
    """`known` are the students who have folders."""
    spelling = {folded(name): name for name in known}
    for upload in filter(is_work, uploads):
        if name := name_in(upload.parts[-1]):
            spelling.setdefault(folded(name), name)
    for upload in uploads:
        file = upload.parts[-1]
        name = name_in(file)
        # "ada_P00_second try.ipynb" and "ada_helpers.py" are ada's, if there is an ada.
        if is_work(upload):
            starts = [folded(_exercise().split(file)[0])]
        else:
            starts = [key for key in spelling if f"{folded(_stem(file))} ".startswith(f"{key} ")]
        start = max((key for key in starts if key in spelling), key=len, default="")
        if file == EMPTY or not (start or _may_be_work(upload)):
            continue
        if owner := spelling.get(start or folded(name), name):
            yield Claim(upload, owner, "", (file,))
        else:
            yield Claim(upload, _stem(file), "", (file,), f"There is no student's name in {file}.")


def name_in(file: str) -> str:
    """The owner of "ada_E2.2_final (1).ipynb" is ada. That of "E2.2.ipynb" is ""."""
    before, *rest = _exercise().split(re.sub(r"(?i)^copy of ", "", _stem(file)))
    # What comes first is the name, even if it is also a word: there are people called Done.
    first = re.match(r"[^\s_(-]*", before)[0]  # type: ignore[index]
    after = re.sub(r"^[\s_-]\d{1,2}$", "", "".join(rest))
    pieces = (first + _VERSION.sub("", before[len(first) :]), _VERSION.sub("", after))
    return "_".join(filter(None, (piece.strip(_SEPARATORS) for piece in pieces)))


def _stem(file: str) -> str:
    return _ENDING.sub("", file) or file


@cache
def _exercise() -> re.Pattern[str]:
    """An exercise's name, however it was typed: E2.1, e2_1, or the end of adaE21."""
    longest_first = sorted(exercises(), key=len, reverse=True)
    names = "|".join(name.replace(".", "[._-]?") for name in longest_first)
    return re.compile(rf"(?:(?<![^\W_])|(?<=[a-z])(?=[A-Z]))(?i:{names})(?![^\W_])")
