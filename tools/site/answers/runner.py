"""Running one cell of a page in Pyodide: what it needs from above, the cell, and its checks.

Each run starts from the text of the cells, in a new namespace, so no result rests on a cell that
has since been changed.
"""

import ast
import io
import json
import linecache
import re
import sys
import textwrap
import traceback
import warnings
from collections.abc import Callable, Iterable
from contextlib import redirect_stderr, redirect_stdout
from types import ModuleType
from typing import Any, NoReturn, TextIO, cast

import mclab as mc
from mclab.classroom.marking.slicing import Program
from mclab.classroom.marking.statements import parse_cell

MOST_PRINTED = 20_000  # characters, so that a print in an endless loop cannot flood the page
THIS_CELL = "this cell"
ONLY_INSTALLED = {
    "scipy": "SciPy",
    "matplotlib": "matplotlib",
    "cycler": "matplotlib",
    "PIL": "Pillow",
    "IPython": "Jupyter",
    "ipywidgets": "Jupyter",
}
_NO_MODULE = re.compile(r"No module named '(\w+)")
_NO_NAME = re.compile(r"name '(\w+)' is not defined")
_DEFINED = re.compile(r"^(?:(?:def|class) +)?(\w+)\s*[(:=]", re.MULTILINE)

Send = Callable[..., None]


def run(job: str, post: Callable[[str], None]) -> None:
    """`job` has the `sources` of the code cells, and the indices of the `cell` and its `checks`."""

    def send(kind: str, **details: Any) -> None:
        post(json.dumps({"kind": kind, **details}))

    wanted = json.loads(job)
    usual_main, main = sys.modules["__main__"], ModuleType("__main__")
    sys.modules["__main__"] = main
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default")
            warnings.showwarning = _show_warning
            Run(wanted["sources"], wanted["cell"], vars(main), send).with_checks(wanted["checks"])
    finally:
        sys.modules["__main__"] = usual_main


class Run:
    def __init__(self, sources: list[str], cell: int, names: dict[str, Any], send: Send) -> None:
        self.sources, self.cell, self.names, self.send = sources, cell, names, send
        self.names |= {"display": print, "input": _no_input}
        self.failures: dict[str, BaseException] = {}  # why each of these names was not set

    def with_checks(self, checks: list[int]) -> None:
        try:
            printed = cast(TextIO, _Printed(self.send))
            with redirect_stdout(printed), redirect_stderr(printed):
                statements = self._parse(self.cell)
                with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
                    self._prepare([self.cell, *checks])
                self._run_cell(statements)
        except BaseException as error:
            self.send("error", text=self._traceback(error))
            return
        for number, check in enumerate(checks):
            self.send("progress", text="Checking…")
            self._check(number, self.sources[check])

    def _parse(self, cell: int) -> list[ast.stmt]:
        source, file = self.sources[cell], self._file(cell)
        linecache.cache[file] = (len(source), None, f"{source}\n".splitlines(keepends=True), file)
        return ast.parse(source, file).body

    def _file(self, cell: int) -> str:
        return THIS_CELL if cell == self.cell else f"code cell {cell + 1}, above"

    def _prepare(self, cells: list[int]) -> None:
        """Run what these need from the cells above. A failure matters only if its name is used."""
        above = []
        for cell, source in enumerate(self.sources[: self.cell]):
            try:
                self._parse(cell)
                above.append((cell, source))
            except SyntaxError as error:
                self._note_failure(_DEFINED.findall(source), error)
        wanted = _free_names("\n".join(self.sources[cell] for cell in cells))
        for statement in Program(above).needed_for(wanted):
            try:
                self._execute(statement.node, statement.place)
            except Exception as error:
                self._note_failure(statement.binds, error)

    def _run_cell(self, statements: list[ast.stmt]) -> None:
        """A statement that needs a missing library is left out, so the numbers come without it."""
        missing = []
        for statement in statements:
            try:
                value = self._execute(statement, self.cell)
            except Exception as error:
                if not (library := self._missing_library(str(error))):
                    raise
                missing.append(library)
                for part in parse_cell(self.cell, ast.unparse(statement))[0]:
                    self._note_failure(part.binds, error)
            else:
                is_hidden = value is None or self.sources[self.cell].rstrip().endswith(";")
                if statement is statements[-1] and not is_hidden:
                    print(repr(value))
        if missing:
            self.send("missing", text=_needs("Part of this cell", missing))

    def _execute(self, statement: ast.stmt, cell: int) -> Any:
        file = self._file(cell)
        if isinstance(statement, ast.Expr):
            return eval(compile(ast.Expression(statement.value), file, "eval"), self.names)
        return exec(compile(ast.Module([statement], []), file, "exec"), self.names)

    def _check(self, number: int, source: str) -> None:
        try:
            feedback = eval(source.strip(), self.names | {"mc": mc})
        except Exception as error:
            if library := self._missing_library(str(error)):
                self.send("missing", check=number, text=_needs("This check", [library]))
            else:
                self.send("error", check=number, text=self._traceback(error))
            return
        if not feedback.passed and (library := self._missing_library(feedback.message)):
            self.send("missing", check=number, text=_needs("Your function", [library]))
            return
        if cause := self._cause(feedback.message):
            self.send("error", check=number, text=self._traceback(cause))
        else:
            self.send("verdict", check=number, passed=feedback.passed, html=feedback._repr_html_())

    def _note_failure(self, names: Iterable[str], error: BaseException) -> None:
        self.failures |= dict.fromkeys(names, self._cause(str(error)) or error)

    def _cause(self, complaint: str) -> BaseException | None:
        """If the complaint is of a name that an earlier failure left unset, that failure."""
        name = _NO_NAME.search(complaint)
        return self.failures.get(name[1]) if name else None

    def _missing_library(self, complaint: str) -> str | None:
        module = _NO_MODULE.search(str(self._cause(complaint) or complaint))
        return ONLY_INSTALLED.get(module[1]) if module else None

    def _traceback(self, error: BaseException) -> str:
        """With only the frames of the page's own cells."""
        error = self._cause(str(error)) or error
        own = set(map(self._file, range(self.cell + 1)))
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in own]
        lines = [*traceback.format_list(frames), *traceback.format_exception_only(error)]
        if isinstance(error, SyntaxError) and (error.text or "").lstrip().startswith(("%", "!")):
            lines.append("Lines that start with % or ! work only in Jupyter.")
        return "".join(["Traceback (most recent call last):\n"] * bool(frames) + lines).rstrip()


def _free_names(source: str) -> set[str]:
    """Those that the code takes from outside itself."""
    now: set[str] = set()
    later: set[str] = set()
    bound: set[str] = set()
    for statement in parse_cell(0, source)[0]:
        if isinstance(loop := statement.node, ast.For):
            bound |= {part.id for part in ast.walk(loop.target) if isinstance(part, ast.Name)}
            now |= {part.id for part in ast.walk(loop.iter) if isinstance(part, ast.Name)}
        if isinstance(statement.node, ast.AugAssign):
            now |= statement.binds - bound
        now |= statement.uses_now - bound
        later |= statement.uses_later
        bound |= statement.binds
    return now | (later - bound)


def _needs(subject: str, libraries: list[str]) -> str:
    return f"{subject} needs {' and '.join(dict.fromkeys(libraries))}, which this website lacks."


class _Printed(io.TextIOBase):
    """Sends what is printed as it comes, so that it is there to read even after Stop."""

    def __init__(self, send: Send) -> None:
        self._send, self._room = send, MOST_PRINTED

    def write(self, text: str) -> int:
        if self._room > 0 and text:
            self._send("print", text=text[: self._room])
            self._room -= len(text)
            if self._room <= 0:
                self._send("note", text=f"Only the first {MOST_PRINTED:,} characters are shown.")
        return len(text)


def _show_warning(message: Any, category: type[Warning], *where: Any, **more: Any) -> None:
    print(textwrap.fill(f"{category.__name__}: {message}", 95), file=sys.stderr)


def _no_input(prompt: str = "") -> NoReturn:
    raise EOFError("input() cannot ask for anything on this website. Put the value in your code.")
