"""What a student's function can reach outside itself: to stand in for it, and to put it back."""

import copy
import functools
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from types import CellType, CodeType, FunctionType, MethodType
from typing import Any

import numpy as np

from mclab.checks.python_errors import is_own

_ABSENT = object()
_MOST_ITEMS = 20  # a longer list holds data, not helper functions


class ReachableState:
    """The globals, closures, defaults and attributes used by `answer` and by its helpers."""

    def __init__(self, answer: Any) -> None:
        self.objects: dict[int, tuple[str, Any]] = {}
        self.slots: list[tuple[dict[str, Any], str]] = []  # a namespace, and a name used in it
        self._visit("your function", answer)

    def _visit(self, name: str, thing: Any) -> None:
        if id(thing) in self.objects:
            return
        self.objects[id(thing)] = name, thing
        for inner_name, inner in self._parts(name, thing):
            self._visit(inner_name, inner)

    def _parts(self, name: str, thing: Any) -> list[tuple[str, Any]]:
        if _is_own_function(thing):
            used = sorted(_names(thing.__code__))
            self.slots += [(thing.__globals__, key) for key in used]
            defaults = [*(thing.__defaults__ or ()), *(thing.__kwdefaults__ or {}).values()]
            return [
                *((key, thing.__globals__[key]) for key in used if key in thing.__globals__),
                *zip(thing.__code__.co_freevars, thing.__closure__ or (), strict=True),
                *((f"a default argument of {thing.__name__}", value) for value in defaults),
            ]
        inside: Any = ()
        if isinstance(thing, CellType):
            inside = [_contents(thing)]
        elif isinstance(thing, functools.partial):
            inside = thing.func, *thing.args, *thing.keywords.values()
        elif isinstance(thing, MethodType):
            inside = thing.__func__, thing.__self__
        elif isinstance(thing, np.vectorize):
            inside = [thing.pyfunc]
        elif isinstance(thing, list | tuple | dict) and len(thing) <= _MOST_ITEMS:
            inside = thing.values() if isinstance(thing, dict) else thing
        elif isinstance(thing, type):
            inside = filter(_is_own_function, vars(thing).values())
        elif any(map(_is_own_function, vars(type(thing)).values())):
            inside = type(thing), getattr(thing, "__dict__", None)
        return [(name, part) for part in inside]

    def of_type(self, kind: Any) -> list[Any]:
        return [thing for _, thing in self.objects.values() if isinstance(thing, kind)]

    @contextmanager
    def rebound(self, replacement: Callable[[str, Any], Any]) -> Iterator[None]:
        """Bind each global to replacement(name, value), unless that is None."""
        with ExitStack() as stack:
            for namespace, name in self.slots:
                if name in namespace and (new := replacement(name, namespace[name])) is not None:
                    stack.callback(namespace.__setitem__, name, namespace[name])
                    namespace[name] = new
            yield

    @contextmanager
    def patched(self, replacements: Mapping[tuple[Any, str], Any]) -> Iterator[None]:
        """Replace attributes of modules, and the student's `from module import` copies of them."""
        originals = {place: getattr(*place) for place in replacements}
        by_identity = {id(originals[place]): new for place, new in replacements.items()}
        with ExitStack() as stack:
            stack.enter_context(self.rebound(lambda _, value: by_identity.get(id(value))))
            for place, new in replacements.items():
                stack.callback(setattr, *place, originals[place])
                setattr(*place, new)
            yield


class Snapshot:
    """The state as they are now."""

    def __init__(self, state: ReachableState) -> None:
        self._bound = [(space, name, space.get(name, _ABSENT)) for space, name in state.slots]
        self._filled = [
            (name, thing, _contents(thing) if isinstance(thing, CellType) else copy.copy(thing))
            for name, thing in state.objects.values()
            if isinstance(thing, list | dict | set | CellType)
            or (isinstance(thing, np.ndarray) and thing.flags.writeable)
        ]

    def changed(self) -> list[str]:
        names = [name for space, name, old in self._bound if space.get(name, _ABSENT) is not old]
        names += [name for name, thing, old in self._filled if _differs(thing, old)]
        return sorted(set(names))

    def restore(self) -> None:
        for namespace, name, old in self._bound:
            if old is _ABSENT:
                namespace.pop(name, None)
            else:
                namespace[name] = old
        for _, thing, old in self._filled:
            if not _differs(thing, old):
                continue
            if isinstance(thing, CellType):
                thing.cell_contents = old
            elif isinstance(thing, np.ndarray):
                thing[...] = old
            elif isinstance(thing, list):
                thing[:] = old
            else:
                thing.clear()
                thing.update(old)


def _differs(thing: Any, old: Any) -> bool:
    if isinstance(thing, CellType):
        return _contents(thing) is not old
    if isinstance(thing, np.ndarray):
        return thing.tobytes() != old.tobytes()
    if isinstance(thing, dict):
        return [*map(id, [*thing, *thing.values()])] != [*map(id, [*old, *old.values()])]
    return thing != old if isinstance(thing, set) else [*map(id, thing)] != [*map(id, old)]


def _contents(cell: CellType) -> Any:
    with suppress(ValueError):
        return cell.cell_contents
    return _ABSENT


def _is_own_function(thing: Any) -> bool:
    return isinstance(thing, FunctionType) and is_own(thing.__code__.co_filename)


def _names(code: CodeType) -> set[str]:
    inner = (_names(part) for part in code.co_consts if isinstance(part, CodeType))
    return set(code.co_names).union(*inner)
