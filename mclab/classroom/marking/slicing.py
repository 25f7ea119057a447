"""Which of a notebook's statements a function needs: its backward slice.

The method is M. Weiser's, "Program slicing" (1981). In Python a slice can miss something, so each
says whether it is sure to give what the whole notebook would.
"""

import ast
import builtins
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from mclab.classroom.marking.statements import Statement, parse_cell

# Libraries whose state, if they have any, is set only by calls that are made for that purpose.
_STATELESS = re.compile(r"(import|from) (numpy|scipy|math|random|statistics|mclab)\b")
_BUILT_IN = set(vars(builtins))


@dataclass(frozen=True)
class Slice:
    """The statements to run, in order, to get the function called `name`."""

    name: str
    statements: tuple[Statement, ...]

    @property
    def names(self) -> set[str]:
        """Those that it sets or uses."""
        return {self.name}.union(*(s.binds | s.uses_now | s.uses_later for s in self.statements))

    @property
    def is_simple(self) -> bool:
        return all(s.is_simple and not s.is_dynamic for s in self.statements)

    @property
    def definition(self) -> Statement | None:
        return next((s for s in reversed(self.statements) if self.name in s.binds), None)

    @property
    def is_blank(self) -> bool:
        """The function is still its stub, which need not be run to be judged."""
        if not (self.is_simple and self.definition and self.definition.is_stub):
            return False
        *before, _ = getattr(self.definition.node, "body", [])
        return all(isinstance(getattr(line, "value", None), ast.Constant) for line in before)


class Program:
    """A notebook's `code`, each cell after its place. `order` has the places as they were run."""

    def __init__(self, code: Iterable[tuple[int, str]], order: Sequence[int] = ()) -> None:
        self.dropped: dict[tuple[int, int], str] = {}  # lines that do not parse, by cell and number
        everything = []
        for place, source in code:
            statements, dropped = parse_cell(place, source)
            everything += statements
            self.dropped |= {(place, line): text for line, text in dropped.items()}
        # An empty stub must not replace an answer that was written in another cell.
        written = set().union(*(s.binds for s in everything if not (s.is_stub or s.is_import)))
        self.statements = [s for s in everything if not (s.is_stub and s.binds & written)]
        rank = {place: number for number, place in enumerate(order)}
        self._as_run = sorted(self.statements, key=lambda s: rank.get(s.place, -1))
        self._binders: dict[str, list[Statement]] = defaultdict(list)
        for statement in self.statements:
            for name in statement.binds:
                self._binders[name].append(statement)
        self._aliases = [pair for s in self.statements for pair in s.aliases()]
        self._changes = {s: self._changed_by(s) for s in self.statements}

    def needed_for(self, names: Iterable[str]) -> list[Statement]:
        """The statements, in order, that give these names the values that they have at the end."""
        kept = {s for name in names for s in self._slice(self.statements, name).statements}
        return [statement for statement in self.statements if statement in kept]

    def readings(self, check_id: str, name: str) -> list[Slice]:
        """What the student may have meant as the answer, the likeliest first.

        That is the function as they last checked it, or else as the notebook leaves it; with the
        cells in the order in which they were run, or else from top to bottom.
        """
        found = []
        for statements in (self._as_run, self.statements):
            calls = [
                (end, given or name)
                for end, statement in enumerate(statements, 1)
                for id, given in statement.checks()
                if id == check_id
            ]
            end, given = calls[-1] if calls else (len(statements), name)
            for function in (given, name):
                found += [self._slice(part, function) for part in (statements[:end], statements)]
        return _distinct(each for each in found if each.definition or not each.is_simple)

    def other_candidates(self, name: str, taken: Collection[str], is_blank: bool) -> list[Slice]:
        """Definitions of `name` that others replace, and then functions of other names.

        Unless `name` `is_blank`, those with another use, as a helper or in a check, are left out.
        """
        used = set(taken)
        for statement in () if is_blank else self.statements:
            used |= statement.uses_later - statement.binds | {f for _, f in statement.checks()}
        found = []
        for statement in reversed(self.statements):
            is_function = isinstance(statement.node, ast.FunctionDef) or isinstance(
                getattr(statement.node, "value", None), ast.Lambda
            )
            for function in sorted(statement.binds) if is_function else ():
                if function == name or function not in used:
                    rivals = set(self._binders[function]) - {statement}
                    kept = [s for s in self._as_run if s not in rivals]
                    found.append(self._slice(kept, function))
        candidates = (each for each in _distinct(found) if not each.is_blank)
        return sorted(candidates, key=lambda each: each.name != name)

    def is_complete(self, part: Slice) -> bool:
        """Whether the rest of the notebook can have no bearing on it."""
        names = part.names
        libraries = {name for name in names if all(s.is_import for s in self._binders[name])}
        return (
            part.is_simple
            and all(_STATELESS.match(s.code) for s in part.statements if s.is_import)
            and not any(s.changes.passed & libraries - _BUILT_IN for s in self.statements)
            and not self.lines_dropped_from(part)
            and not any(s.is_dynamic or self._changes[s] & names for s in self.statements)
            and all(len({s.code for s in self._binders[name]}) <= 1 for name in names)
        )

    def lines_dropped_from(self, part: Slice) -> list[tuple[int, int]]:
        """Those inside its statements, and those that look as if they set one of its names."""
        names = "|".join(map(re.escape, part.names))
        sets_name = re.compile(rf"\b(def|class|import|as) +({names})\b|^\s*({names})\b[^(=]*=")
        spans = [(s.place, s.line, s.line + s.code.count("\n")) for s in part.statements]

        def is_inside(place: int, line: int) -> bool:
            # A block's last lines, once dropped, are past its end.
            start, indented = line, self.dropped[place, line][0].isspace()
            later = [s.line for s in self.statements if s.place == place and s.line <= start]
            return any(
                cell == place and (first <= line <= last or indented and [first] == later[-1:])
                for cell, first, last in spans
            )

        return [at for at, text in self.dropped.items() if sets_name.search(text) or is_inside(*at)]

    def _slice(self, statements: Sequence[Statement], name: str) -> Slice:
        end = len(statements)
        kept: set[int] = set()
        wanted = [(name, end)]  # a name, and the place where its value is needed
        seen = set()

        def keep(index: int, needed_at: int) -> None:
            kept.add(index)
            wanted.extend((used, index) for used in statements[index].uses_now)
            for used in statements[index].uses_later:
                wanted.extend([(used, needed_at), (used, end)])

        for index, statement in enumerate(statements):
            if statement.is_dynamic and not statement.is_definition:
                keep(index, end)
        while wanted:
            if (need := wanted.pop()) not in seen:
                seen.add(need)
                for index in self._giving(statements, *need):
                    keep(index, need[1])
        return Slice(name, tuple(statements[index] for index in sorted(kept)))

    def _giving(self, statements: Sequence[Statement], name: str, end: int) -> Iterator[int]:
        """The statements that may have given `name` the value that it has at `end`."""
        # Even a later change counts, since the object may have been put inside another.
        yield from (index for index, s in enumerate(statements) if name in self._changes[s])
        for index in reversed(range(end)):
            statement = statements[index]
            if name in statement.binds:
                yield index
                if statement.is_simple and not (statement.is_import or statement.uses_now):
                    return  # it cannot fail, so what came before is lost

    def _changed_by(self, statement: Statement) -> set[str]:
        """By the statement itself, by the functions that it may call, and through other names."""
        if statement.is_definition:
            return set()
        reached = [statement]
        for each in reached:
            names = each.uses_now | each.uses_later
            called = (s for name in names for s in self._binders[name] if not s.is_import)
            reached += [s for s in called if s.is_definition and s not in reached]
        stored = set().union(*(s.changes.stored for s in reached))
        passed = set().union(*(s.changes.passed for s in reached))
        for _ in self._aliases:
            if not (more := {a for b, a in self._aliases if b in stored | passed} - passed):
                break
            passed |= more
        return stored | {n for n in passed if not all(s.is_simple for s in self._binders[n])}


def _distinct(slices: Iterable[Slice]) -> list[Slice]:
    """An import that is merely repeated makes no other slice."""
    found: dict[tuple[str, ...], Slice] = {}
    for each in slices:
        imports = sorted({s.code for s in each.statements if s.is_import})
        rest = [s.code for s in each.statements if not s.is_import]
        found.setdefault((each.name, *imports, *rest), each)
    return list(found.values())
