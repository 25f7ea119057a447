"""A small task: a plain function of given numbers, compared with the right one on a few cases."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mclab.checks.calling import supervised, where_raised
from mclab.checks.feedback import Feedback, Mistake, success


@dataclass(frozen=True)
class Task:
    """What a task asks for.

    Attributes
    ----------
    right : callable
        The right answer. Its parameters' names are those that the student sees. It returns a
        number, a truth value, an array, or a tuple of these.
    cases : sequence of tuple
        The arguments to try, the simplest first, since the first that fails is shown. A list
        becomes an array. A function is shown by its name.
    mistakes : mapping of str to callable
        What to tell a student whose function agrees, on every case, with this wrong one.
    """

    right: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    def judge(self, task_id: str, answer: Any) -> Feedback:
        names = list(inspect.signature(self.right).parameters)
        _require_function(answer, names)
        with supervised(10):
            given = [_call(answer, names, case) for case in self.cases]
            for case, result in zip(self.cases, given, strict=True):
                if not _agree(result, expected := self.right(*_fresh(case))):
                    seen = (
                        f"With {_inputs(names, case)}\n"
                        f"your result is {_shown(result)}\n"
                        f"and the right one is {_shown(expected)}"
                    )
                    raise Mistake("wrong result", seen + self._advice(given, result, expected))
        return success(task_id, [f"It gives the right result in all {len(given)} cases tried."])

    def _advice(self, given: list[Any], result: Any, expected: Any) -> str:
        for advice, wrong in self.mistakes.items():
            if all(map(_agree, given, (wrong(*_fresh(case)) for case in self.cases))):
                return f"\n{advice}"
        if result is None:
            return "\nA function gives None when it has no return line."
        if isinstance(expected, tuple) and isinstance(result, tuple | list):
            if _agree(result[::-1], expected):
                return "\nReturn them in the opposite order."
        elif isinstance(expected, tuple):
            return f"\nReturn {len(expected)} things, with commas between them."
        return ""


def _require_function(answer: Any, names: list[str]) -> None:
    if not callable(answer):
        raise Mistake("not a function", "Pass the function itself, by its name, with no brackets.")
    try:
        inspect.signature(answer).bind(*names)
    except TypeError:
        raise Mistake("wrong arguments", f"Your function must take ({', '.join(names)}).") from None
    except ValueError:  # some built-in functions have no signature
        pass


def _call(answer: Callable[..., Any], names: list[str], case: tuple[Any, ...]) -> Any:
    try:
        return answer(*_fresh(case))
    except NotImplementedError:
        advice = "Replace the `raise` line above with your code, run that cell, then run this one."
        raise Mistake("not attempted", advice) from None
    except (Exception, SystemExit) as error:
        raise Mistake(
            "exception",
            f"With {_inputs(names, case)}\nyour function stopped with "
            f"{type(error).__name__}: {error}{where_raised(error)}",
        ) from None


def _fresh(case: tuple[Any, ...]) -> list[Any]:
    """Copies, since an answer may change its arguments in place."""
    return [np.array(item) if isinstance(item, list | np.ndarray) else item for item in case]


def _agree(result: Any, expected: Any) -> bool:
    if isinstance(expected, tuple):
        parts = list(result) if np.iterable(result) else []
        return len(parts) == len(expected) and all(map(_agree, parts, expected))
    try:
        numbers = np.asarray(result, float)
    except (TypeError, ValueError):
        return False
    return numbers.shape == np.shape(expected) and np.allclose(numbers, expected, 1e-4, 1e-12)


def _inputs(names: list[str], case: tuple[Any, ...]) -> str:
    return ", ".join(f"{name} = {_shown(item)}" for name, item in zip(names, case, strict=True))


def _shown(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, tuple | list):
        items = ", ".join(map(_shown, value[:12])) + ", …" * (len(value) > 12)
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    if isinstance(value, float):
        return f"{value:.6g}"
    return getattr(value, "__name__", None) or f"{value!r:.200}"
