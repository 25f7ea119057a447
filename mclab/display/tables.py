"""Small tables that read well both in a notebook and as plain text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from numbers import Integral


@dataclass(frozen=True, repr=False)
class Table:
    header: tuple[str, ...]
    rows: tuple[tuple[object, ...], ...]

    def _lines(self) -> list[list[str]]:
        return [[_text(cell) for cell in line] for line in (self.header, *self.rows)]

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self._lines(), strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in self._lines())

    def _repr_html_(self) -> str:
        def row(line: list[str], tag: str) -> str:
            cells = (f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in line)
            return f"<tr>{''.join(cells)}</tr>"

        header, *rows = self._lines()
        body = "".join(row(line, "td") for line in rows)
        return (
            f'<table style="font-size:1em"><thead>{row(header, "th")}</thead>'
            f"<tbody>{body}</tbody></table>"
        )


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    """Make a table that reads well in a notebook and as plain text, as from lesson 00 on.

    Parameters
    ----------
    header : sequence of str
        The columns' headings.
    rows : iterable of sequences
        One entry for each heading. Floats are shown to four significant digits.

    Returns
    -------
    Table
        It appears when it is the last line of a cell, and has `header` and `rows`.

    Examples
    --------
    >>> mc.table(["N", "error"], [(n, n**-0.5) for n in (100, 10_000)])
    N       error
    100     0.1000
    10,000  0.01000
    """
    cells = tuple(tuple(row) for row in rows)
    if any(len(row) != len(header) for row in cells):
        raise ValueError(f"Each row needs {len(header)} entries, one for each heading.")
    return Table(tuple(header), cells)


def two_digits(number: float) -> str:
    """Two significant digits, written out in full however large or small the number is."""
    return f"{Decimal(f'{number:.2g}'):,f}"


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:,.0f}" if 1e3 <= abs(cell) < 1e9 else f"{cell:#.4g}"
    return f"{cell:,}" if isinstance(cell, Integral) and not isinstance(cell, bool) else str(cell)
