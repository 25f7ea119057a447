"""The files in a folder or a zip. Nothing is ever unpacked to disk, or written at all."""

import io
import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import takewhile
from pathlib import Path
from typing import IO

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.cells import Unreadable

MB = 2**20
ZIP_MB, STUDENT_ZIP_MB, NOTEBOOK_MB = 1000, 200, 50  # the most that each may hold, unpacked
MOST_FILES = 100_000
EMPTY = "an empty folder"  # so that a student who handed in nothing still has a row

# A zip made on Windows does not say which of these its names are in: western, central European,
# Cyrillic, Japanese or Chinese.
CODE_PAGES = ("cp850", "cp852", "cp866", "cp932", "gbk")

# Browsers add to the name: "P00.ipynb (1).json".
_NOTEBOOK = re.compile(r"\.ipynb[\s\d()_-]*(\.txt|\.json)?$", re.IGNORECASE)
_MAY_BE_JSON = re.compile(r"(\.json|\.txt|^[^.]*|\.[^.]*\d[^.]*)$", re.IGNORECASE)
_NOTEBOOK_START = re.compile(rb'(\xef\xbb\xbf)?\s*\{.*"(cells|nbformat)"\s*:', re.DOTALL)
_BAD_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError)


@dataclass(frozen=True)
class Upload:
    parts: tuple[str, ...]
    open: Callable[[], IO[bytes]]

    @property
    def name(self) -> str:
        return "/".join(self.parts)

    @cached_property
    def is_notebook(self) -> bool:
        """By its name, or by how it begins if the name has lost its ending."""
        if _NOTEBOOK.search(self.parts[-1]):
            return True
        if _MAY_BE_JSON.search(self.parts[-1]):
            with suppress(OSError, Unreadable, *_BAD_ZIP), self.open() as file:
                return bool(_NOTEBOOK_START.match(file.read(4096)))
        return False

    @property
    def is_zip(self) -> bool:
        return self.parts[-1].lower().endswith(".zip")

    def read(self) -> bytes:
        most = STUDENT_ZIP_MB if self.is_zip else NOTEBOOK_MB
        try:
            with self.open() as file:
                content = file.read(most * MB + 1)
        except (OSError, *_BAD_ZIP) as error:
            raise Unreadable(f"cannot be read: {error}") from None
        if len(content) > most * MB:
            raise Unreadable(f"is larger than the limit of {most} MB")
        return content

    def members(self) -> list["Upload"]:
        """What is in a zip that a student handed in."""
        archive = _archive(io.BytesIO(self.read()), STUDENT_ZIP_MB)
        return [Upload(self.parts + member.parts, member.open) for member in _members(archive)]


@contextmanager
def uploads_in(path: Path) -> Iterator[list[Upload]]:
    if path.is_dir():
        yield files_under(path)
        return
    if not path.is_file():
        raise ClassroomError(f"There is no folder or zip {path}.")
    if _NOTEBOOK.search(path.name):
        yield [Upload((path.name,), partial(_open_file, path))]
        return
    try:
        archive = _archive(path, ZIP_MB)
    except Unreadable as cause:
        raise ClassroomError(f"{path} {cause}. Nothing was marked.") from None
    with archive:
        yield _members(archive)


def files_under(top: Path) -> list[Upload]:
    found = []
    for folder, folders, files in os.walk(top, followlinks=True):
        around = [path.resolve() for path in (Path(folder), *Path(folder).parents)]
        folders[:] = [
            name
            for name in folders
            if not _is_clutter(name) and Path(folder, name).resolve() not in around
        ]
        place = tuple(map(_tidy, Path(folder).relative_to(top).parts))
        found.append(Upload((*place, EMPTY), io.BytesIO))
        for path in (Path(folder, name) for name in files if not _is_clutter(name)):
            if path.is_file() or not path.exists():  # a broken link is reported when it is read
                found.append(Upload((*place, _tidy(path.name)), partial(_open_file, path)))
    return _in_order(found)


def _in_order(found: list[Upload]) -> list[Upload]:
    """Each folder comes with a stand-in file, which is kept only if it has nothing else."""
    used = {()} | {
        upload.parts[:depth]
        for upload in found
        for depth in range(len(upload.parts) - (upload.parts[-1] == EMPTY))
    }
    empty = {u.parts: u for u in found if u.parts[-1] == EMPTY and u.parts[:-1] not in used}
    kept = [*empty.values(), *(upload for upload in found if upload.parts[-1] != EMPTY)]
    return sorted(kept, key=lambda upload: upload.parts)


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _archive(file: Path | IO[bytes], most_mb: int) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(file)
    except (OSError, ValueError, *_BAD_ZIP) as error:
        raise Unreadable(f"is not a zip that can be read ({error})") from None
    members = archive.infolist()
    size = sum(member.file_size for member in members) / MB
    if size > most_mb or len(members) > MOST_FILES:
        archive.close()
        raise Unreadable(
            f"unpacks to {size:,.0f} MB in {len(members):,} files, and the limit is "
            f"{most_mb:,} MB or {MOST_FILES:,} files"
        )
    return archive


def _members(archive: zipfile.ZipFile) -> list[Upload]:
    found = []
    for member, name in zip(archive.infolist(), _names(archive.infolist()), strict=True):
        *folders, file = re.split(r"[/\\]", name)
        parts = (*(part for part in folders if part not in ("", ".", "..")), file or EMPTY)
        kept = tuple(map(_tidy, takewhile(lambda part: not _is_clutter(part), parts)))
        if len(kept) == len(parts) and file:
            found.append(Upload(kept, partial(_open_member, archive, member)))
        else:
            found.append(Upload((*kept[: len(parts) - 1], EMPTY), io.BytesIO))
    return _in_order(found)


def _names(members: Sequence[zipfile.ZipInfo]) -> list[str]:
    """Those not marked as UTF-8 are read in the first encoding in which all look like names."""
    unmarked = {m: m.orig_filename.encode("cp437") for m in members if not m.flag_bits & 0x800}
    readings = []
    for encoding in ("utf-8", *CODE_PAGES):  # macOS writes UTF-8 without saying so
        with suppress(UnicodeError):
            names = {member: raw.decode(encoding) for member, raw in unmarked.items()}
            oddities = sum(map(_oddities, set(names.values()))) * (encoding != "utf-8")
            readings.append((oddities, names))
    best = min(readings, key=lambda reading: reading[0])[1]
    for member, raw in unmarked.items():  # but a zip may have been added to on another system
        with suppress(UnicodeError):
            best[member] = raw.decode()
    return [best.get(member, member.filename) for member in members]


def _oddities(name: str) -> int:
    """Symbols, and capitals inside a word, as in "S¢ren" and "ChrzÑszcz"."""
    return sum(
        not letter.isalpha() or (before.islower() and letter.isupper())
        for before, letter in zip(f" {name}", name, strict=False)
        if not letter.isascii()
    )


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise Unreadable("is locked with a password")
    # For other methods, zipfile does not bound what one read may unpack.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unreadable("is compressed in an unusual way: unpack the zip first")
    return archive.open(member)


def _is_clutter(name: str) -> bool:
    """Hidden files and Jupyter's checkpoints, and what macOS and Windows leave about."""
    if name.startswith("."):  # but a platform writes a dot for a missing first name
        is_work = name.startswith(". ") or _NOTEBOOK.search(name)
        return name.startswith(("._", ".~")) or not is_work
    return name in ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")


def _tidy(name: str) -> str:
    """One spelling for accents, and nothing that a terminal would take for a command."""
    name = unicodedata.normalize("NFC", name.encode("utf-8", "replace").decode())
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", name)
