"""CSV files: writing them so that Excel shows what they say, and reading them as it saves them."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.files import unused, write_whole

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What Excel would take for a formula, a number, a date or a truth value.
_NOT_TEXT = re.compile(
    rf"\s*([=+\-@].*|[\d\s.,:/%e+-]*\d[\d\s.,:/%-]*|[\d\s-]*{_MONTH}[\s-]*\d+|\d+[\s-]*{_MONTH}"
    r"|true|false)",
    re.IGNORECASE | re.DOTALL,
)
_SURVIVES_AS_NUMBER = re.compile(r"[1-9]\d{0,10}")


def as_text(name: str) -> str:
    is_safe = _SURVIVES_AS_NUMBER.fullmatch(name) or not _NOT_TEXT.fullmatch(name)
    return name if is_safe else f"'{name}"


def as_csv(rows: Iterable[Sequence[object]], delimiter: str = ",", ending: str = "\r\n") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=ending).writerows(rows)
    return text.getvalue()


def write_marks(
    path: Path, last: Path, check_ids: Sequence[str], marks: Sequence[tuple[str, Mapping[str, int]]]
) -> Path | None:
    """Write marks.csv, as `write_keeping_edits` does."""
    rows = [
        [as_text(name), *(earned.get(id, "") for id in check_ids), sum(earned.values())]
        for name, earned in marks
    ]
    # Without the byte-order mark, Excel garbles accents.
    content = as_csv([["student", *check_ids, "total"], *rows]).encode("utf-8-sig")
    return write_keeping_edits(path, last, content)


def write_keeping_edits(path: Path, last: Path, content: bytes) -> Path | None:
    """If `path` differs from the `last` one written, it is kept; this returns under what name."""
    kept = None
    if path.is_file() and path.read_bytes() not in (content, last.is_file() and last.read_bytes()):
        kept = path.rename(unused(path.with_stem(f"{path.stem}-edited")))
    write_whole(path, content)
    write_whole(last, content)
    return kept


@dataclass(frozen=True)
class Row:
    number: int  # as a spreadsheet shows it
    cells: list[str]
    spans: list[tuple[int, int]]  # where each stands in the text

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """A CSV file that can be given back with a few changes, and every other byte as it was."""

    path: Path
    text: str
    encoding: str
    delimiter: str
    header: list[str]
    rows: list[Row]  # those under the header that are not empty

    def error(self, row: Row, message: str) -> ClassroomError:
        return ClassroomError(f"{self.path}, row {row.number}: {message}")

    def with_column(self, column: int, values: Mapping[int, str]) -> bytes:
        """`values` are by the rows' numbers."""
        text = self.text
        for row in (row for row in reversed(self.rows) if row.number in values):
            start, end = row.spans[column] if column < len(row.spans) else [row.spans[-1][1]] * 2
            value = values[row.number]
            if self.delimiter in value or text[start:end].startswith('"'):
                value = f'"{value}"'
            text = (
                text[:start] + self.delimiter * (column + 1 - len(row.spans)) + value + text[end:]
            )
        return text.encode(self.encoding, "surrogateescape")

    def addition(self, rows: Iterable[Sequence[object]]) -> bytes:
        """What to append to the file for it to have these rows too."""
        ending = next(iter(re.findall(r"\r\n|\n|\r", self.text)), "\r\n")
        start = ending * (not self.text.endswith(("\n", "\r")))
        return (start + as_csv(rows, self.delimiter, ending)).encode(self.encoding, "replace")


def read_sheet(path: Path, is_header: Callable[[Sequence[Row]], bool], expected: str) -> Sheet:
    """`is_header` is given the rows from some point on, and says whether the table starts there."""
    if not path.is_file():
        raise ClassroomError(f"There is no file {path}.")
    content = path.read_bytes()
    if content.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise ClassroomError(f"{path} is a workbook. Save it as CSV UTF-8.")
    encoding = _encoding(content)
    try:
        text = content.decode(encoding, "surrogateescape")
    except UnicodeError:
        raise ClassroomError(f"{path} is damaged: it is not {encoding} throughout.") from None
    for delimiter in ",;\t|":
        rows = _rows(text, delimiter)
        for start in range(min(len(rows), 20)):
            if is_header(rows[start:]):
                return Sheet(path, text, encoding, delimiter, rows[start].cells, rows[start + 1 :])
    raise ClassroomError(f"{path} is not {expected}.")


def _encoding(content: bytes) -> str:
    """Where nothing says otherwise, Excel's plain "CSV" is taken to be from western Windows."""
    if marked := [name for mark, name in _MARKS.items() if content.startswith(mark)]:
        return marked[0]
    if b"\0" in content[:2]:
        return "utf-16-le" if content[0] else "utf-16-be"
    try:
        content.decode()
    except UnicodeError:
        return "cp1252"
    return "utf-8"


def _rows(text: str, delimiter: str) -> list[Row]:
    """The csv module would do, but that it does not say where each cell stands."""
    plain, end = rf"[^{delimiter}\r\n]*", rf"[{delimiter}]|\r\n|\n|\r|\Z"
    field = re.compile(rf'\ufeff?( *"((?:[^"]|"")*+)" *|{plain})({end})')
    rows = [Row(1, [], [])]
    for match in field.finditer(text):
        rows[-1].cells.append(
            (match[1] if match[2] is None else match[2].replace('""', '"')).strip()
        )
        rows[-1].spans.append(match.span(1))
        if match[3] != delimiter:
            rows.append(Row(len(rows) + 1, [], []))
    return [row for row in rows if any(row.cells)]


def number_in(text: str) -> float | None:
    """With a decimal point or a decimal comma. "1,000" could be either, so it is neither."""
    text = re.sub(r"[\s'’]", "", unicodedata.normalize("NFKC", text)).removeprefix("+")
    if re.fullmatch(r"\d{1,3}((,\d{3})+\.|(\.\d{3})+,)\d+", text):
        text = text.replace(re.findall(r"\D", text)[0], "")
    if re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d\d?)?", text) and not re.fullmatch(
        r"[1-9]\d{0,2},000", text
    ):
        return float(text.replace(",", "."))
    return None


def plain(text: str) -> str:
    """For comparing headers: without capitals, and with one kind of space."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().replace("_", " ").split())
