"""A notebook's code as single statements, each with the global names that it sets and uses."""

import ast
import re
import symtable
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

MOST_BAD_LINES = 40  # in one cell; after these, the rest is not Python at all
LONGEST_LINE = 12  # physical lines that one bad statement may span

_PARSE_ERRORS = (SyntaxError, ValueError, RecursionError, MemoryError)
_TIMING_MAGIC = re.compile(r"\A\s*%%(time|timeit|capture|prun)\b.*|(?<![^\n])( *)%time +")
_PYTHON_MAGIC = re.compile(r"magic\('(run|pylab|writefile|file|store|prun)'")
_DYNAMIC = {"exec", "eval", "globals", "locals", "vars", "setattr", "builtins", "__builtins__"}
_ARITHMETIC = (ast.Constant, ast.Name, ast.Attribute, ast.BinOp, ast.UnaryOp, ast.Tuple)
_OPERATORS = (ast.operator, ast.unaryop, ast.expr_context)


@dataclass
class Changes:
    """Names whose objects may be changed in place."""

    stored: set[str] = field(default_factory=set)  # as in `a[0] = 1` and `a.b = 1`
    passed: set[str] = field(default_factory=set)  # as in `a.sort()` and `shuffle(a)`


@dataclass(eq=False)
class Statement:
    place: int  # of its cell in the notebook, from 1
    line: int
    code: str
    node: ast.stmt
    binds: set[str] = field(default_factory=set)
    uses_now: set[str] = field(default_factory=set)
    uses_later: set[str] = field(default_factory=set)  # in the bodies of its functions
    changes: Changes = field(default_factory=Changes)  # for a definition, when it is called

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_definition(self) -> bool:
        return isinstance(self.node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef)

    @property
    def is_simple(self) -> bool:
        """An import, a bare `def` or a constant: it makes nothing that could change in place."""
        node = self.node
        if isinstance(node, ast.Assign):
            parts = ast.walk(node.value)
            is_constant = all(isinstance(part, _ARITHMETIC + _OPERATORS) for part in parts)
            return is_constant and not self.changes.stored
        return self.is_import or (isinstance(node, ast.FunctionDef) and not node.decorator_list)

    @property
    def is_stub(self) -> bool:
        """A function that is still left to be written."""
        if not isinstance(self.node, ast.FunctionDef):
            return False
        returns = any(isinstance(part, ast.Return) for part in ast.walk(self.node))
        return not returns and ast.unparse(self.node.body[-1]).startswith("raise NotImplemented")

    @property
    def is_dynamic(self) -> bool:
        """It may set any name, so reading it does not tell which."""
        if isinstance(self.node, ast.ImportFrom):
            return self.node.names[0].name == "*"
        return bool(_DYNAMIC & (self.uses_now | self.uses_later) or _PYTHON_MAGIC.search(self.code))

    def checks(self) -> Iterator[tuple[str, str]]:
        """The id in each call of `check`, with the function's name if it is given by name."""
        for call in ast.walk(self.node) if "check" in self.code else ():
            if isinstance(call, ast.Call) and _called(call) == "check":
                given = [*call.args, *(keyword.value for keyword in call.keywords)][:2]
                ids = [str(part.value) for part in given if isinstance(part, ast.Constant)]
                names = [part.id for part in given if isinstance(part, ast.Name)]
                yield from ((id, "".join(names)) for id in ids)

    def aliases(self) -> Iterator[tuple[str, str]]:
        """Pairs such as (b, a) for `b = a[1:]` or `for b in a`, where changing b changes a."""
        node = self.node
        source = node.iter if isinstance(node, ast.For) else getattr(node, "value", None)
        if source and not isinstance(source, ast.Call):
            yield from ((name, root) for name in self.binds for root in _root(source))


def parse_cell(place: int, source: str) -> tuple[list[Statement], dict[int, str]]:
    """The statements, and by their numbers the lines that were dropped since they do not parse."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        lines = _as_python(source).split("\n")
        dropped = _drop_bad_lines(lines)
        found = [
            _described(Statement(place, line, code, node))
            for whole in ast.parse("\n".join(lines)).body
            for line, code, node in _pieces(lines, whole)
        ]
    return found, dropped


def _as_python(source: str) -> str:
    """With IPython's magics and shell escapes written as calls."""
    source = source.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    if not _bad_line(source.split("\n")):
        return source
    from IPython.core.inputtransformer2 import TransformerManager

    source = _TIMING_MAGIC.sub(r"\2", source)
    blank_lines = re.match(r"(\s*\n)?", source)[0]  # type: ignore[index]
    with suppress(Exception):
        return blank_lines + TransformerManager().transform_cell(source)
    return source


def _bad_line(lines: list[str]) -> int:
    """The number of the first line that does not parse, or 0."""
    try:
        ast.parse("\n".join(lines))
    except _PARSE_ERRORS as error:
        return min(getattr(error, "lineno", None) or 1, len(lines))
    return 0


def _drop_bad_lines(lines: list[str]) -> dict[int, str]:
    """Change `lines` until they parse. The others keep their numbers."""
    original = lines.copy()
    for _ in range(MOST_BAD_LINES):
        if not (bad := _bad_line(lines)):
            break
        lines[:] = _without(lines, bad)
    while bad := _bad_line(lines):
        last = max(number for number, line in enumerate(lines) if line)
        lines[min(bad - 1, last) :] = [""] * (len(lines) - min(bad - 1, last))
    pairs = enumerate(zip(original, lines, strict=True), 1)
    return {number: old for number, (old, new) in pairs if old != new and old.strip()}


def _without(lines: list[str], bad: int) -> list[str]:
    """Without the shortest run of lines round the bad one that lets the parser get past it."""
    for length in range(1, LONGEST_LINE + 1):
        for start in range(bad - 1, max(bad - length, 0) - 1, -1):
            indent = _indent(lines[start])
            end = start + length
            while end < len(lines) and (not lines[end].strip() or _indent(lines[end]) > indent):
                end += 1  # what is indented under a line goes with it
            for filler in ("", f"{indent}pass"):
                tried = [*lines[:start], filler, *[""] * (end - start - 1), *lines[end:]]
                still_bad = _bad_line(tried)
                is_empty_block = not filler and still_bad and _opens_block(lines[:start])
                if end <= len(lines) and not 0 < still_bad <= end and not is_empty_block:
                    return tried
    return [*lines[: bad - 1], "", *lines[bad:]]


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _opens_block(lines: list[str]) -> bool:
    return re.sub(r"#.*", "", "\n".join(lines)).rstrip().endswith(":")


def _pieces(lines: list[str], node: ast.stmt) -> Iterator[tuple[int, str, ast.stmt]]:
    """`import a, b` is two statements, so that b does not fail with a."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        for alias in list(node.names):
            node.names = [alias]
            code = ast.unparse(node)
            yield node.lineno, code, ast.parse(code).body[0]
    elif decorators := getattr(node, "decorator_list", None):
        first = max(n for n in range(1, decorators[0].lineno + 1) if "@" in lines[n - 1])
        yield first, "\n".join(lines[first - 1 : node.end_lineno]), node
    else:
        own = [line.encode() for line in lines[node.lineno - 1 : node.end_lineno]]
        own[-1] = own[-1][: node.end_col_offset]  # the columns count bytes
        yield node.lineno, b"\n".join(own)[node.col_offset :].decode(), node


def _described(statement: Statement) -> Statement:
    try:
        module = symtable.symtable(statement.code, "cell", "exec")
    except _PARSE_ERRORS:
        return statement
    for symbol in module.get_symbols():
        if symbol.is_assigned() or symbol.is_imported():
            statement.binds.add(symbol.get_name())
        if symbol.is_referenced():
            statement.uses_now.add(symbol.get_name())
    declared = {s.get_name() for s in _inner_globals(module) if s.is_assigned() or s.is_imported()}
    statement.uses_later = {symbol.get_name() for symbol in _inner_globals(module)}
    if not isinstance(statement.node, ast.FunctionDef):  # a comprehension or a class runs at once
        statement.uses_now |= statement.uses_later
    known = statement.uses_now | statement.uses_later
    changes = _changes(statement.node)
    statement.changes = Changes(changes.stored & known | declared, changes.passed & known)
    return statement


def _inner_globals(table: symtable.SymbolTable) -> Iterator[symtable.Symbol]:
    for child in table.get_children():
        yield from (symbol for symbol in child.get_symbols() if symbol.is_global())
        yield from _inner_globals(child)


def _changes(node: ast.stmt) -> Changes:
    found = Changes()
    for part in ast.walk(node):
        if isinstance(part, ast.Attribute | ast.Subscript) and not isinstance(part.ctx, ast.Load):
            found.stored |= _root(part)
        elif isinstance(part, ast.AugAssign):
            found.passed |= _root(part.target)
        elif isinstance(part, ast.keyword) and part.arg == "out":
            found.passed |= _root(part.value)
        elif isinstance(part, ast.Expr):  # a call whose result is not kept is made for its effect
            calls = [part.value, getattr(part.value, "elt", None)]
            for call in (call for call in calls if isinstance(call, ast.Call)):
                if _called(call) not in ("print", "display", "check"):
                    given = [call.func, *call.args, *(word.value for word in call.keywords)]
                    found.passed.update(*map(_root, given))
    return found


def _called(call: ast.Call) -> str:
    return getattr(call.func, "attr", None) or getattr(call.func, "id", "")


def _root(node: ast.expr) -> set[str]:
    """The a of `a.b[0].c()`, if there is one."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return {node.id} if isinstance(node, ast.Name) else set()
