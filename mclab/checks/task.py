"""A task or a formula: a plain function of given numbers, compared with the right one."""

import inspect
import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from mclab.checks.calling import StudentFunction, shown, supervised
from mclab.checks.feedback import Cause, Feedback, Mistake, explained, success

_POWERS = {1: "{}", 2: "{}²", 0.5: "√{}"}


@dataclass(frozen=True)
class Task:
    """What a task asks for.

    Attributes
    ----------
    right : callable
        The right answer. Its parameters' names are those that the student sees. It returns a
        number, a truth value, an array, or a tuple of these.
    cases : sequence of tuple
        The arguments to try, the simplest first, since the first that clearly fails is shown. A
        list becomes an array, also within a tuple. A function is shown by its name.
    mistakes : mapping of str or Cause to callable
        What to tell a student whose function agrees, on every case, with this wrong one.
    results : tuple of str
        The names of the results, if they are all single numbers.
    hints : sequence of str
        Questions to ask when no mistake fits.
    remark : str
        What to add to a pass.
    """

    right: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    mistakes: Mapping[Any, Callable[..., Any]] = field(default_factory=dict)
    results: tuple[str, ...] = ()
    hints: Sequence[str] = ()
    remark: str = ""

    @property
    def arguments(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.right).parameters)

    def judge(self, task_id: str, answer: Any) -> Feedback:
        student = StudentFunction(answer, self.arguments, self.results)
        with supervised(10):
            given, expected = self._outcomes(student.result), self._outcomes(self.right)
            wrong = [
                k for k, pair in enumerate(zip(given, expected, strict=True)) if _differ(*pair)
            ]
            if not wrong:
                passed = f"It gives the right result in all {len(given)} cases tried."
                return success(task_id, [f"{passed} {self.remark}".strip()])
            k = next((k for k in wrong if _differ(given[k], expected[k], 0.01)), wrong[0])
            names = f" ({', '.join(self.results)})" * (len(self.results) > 1)
            seen = (
                f"With {student.shown(self.cases[k])}\n"
                f"your result is {shown(given[k])}\n"
                f"and the right one is {shown(expected[k])}{names and ', which is' + names}"
            )
            if cause := next(self._causes(student, given, expected), None):
                raise Mistake(cause.diagnosis, f"{seen}\n{cause.advice}")
            seen = "\n".join([seen, *self._patterns(given, expected)])
            raise explained(seen, (), self.hints, "wrong formula" if self.hints else "wrong result")

    def _outcomes(self, function: Callable[..., Any]) -> list[Any]:
        return [function(*_fresh(case)) for case in self.cases]

    def _causes(
        self, student: StudentFunction, given: list[Any], expected: list[Any]
    ) -> Iterator[Cause]:
        """The causes that fit, the most telling first."""

        def is_like(others: list[Any]) -> bool:
            return not any(map(_differ, given, others))

        for cause, wrong in self.mistakes.items():
            if is_like(self._outcomes(wrong)):
                yield cause if isinstance(cause, Cause) else Cause("wrong result", cause)
        if advice := student.misordered():
            yield Cause("wrong arguments", advice)
        first, right = given[0], expected[0]
        if first is None:
            yield Cause("wrong shape", "A function gives None when it has no `return` line.")
        if isinstance(first, dict | set | str):
            kind = type(first).__name__
            yield Cause("wrong shape", f"Return the numbers themselves, and not a {kind} of them.")
        if callable(first):
            yield Cause("wrong shape", "That is a function. Call it, with brackets: x.mean().")
        if isinstance(right, tuple):
            if not np.iterable(first) or len(list(first)) != len(right):
                yield Cause("wrong shape", f"Return {len(right)} things, with commas between them.")
            if is_like([parts[::-1] for parts in expected]):
                order = f"the {' first, and then the '.join(self.results)}"
                order = order if self.results else "them in the opposite order"
                yield Cause("swapped", f"Return {order}.")
        elif (numbers := _as_floats(first)) is not None and numbers.shape != np.shape(right):
            shape = f"an array of shape {np.shape(right)}" if np.ndim(right) else "one number"
            yield Cause("wrong shape", f"The result should be {shape}.")
        if _as_floats(first) is not None:
            if not is_like(self._outcomes(student.result)):
                yield Cause("simulated", "It changes from call to call. Use no random numbers.")
            if is_like([first] * len(given)) and np.any(first) and len(given) > 2:
                yield Cause("constant", "It is the same in every case. Use the arguments.")

    def _patterns(self, given: list[Any], expected: list[Any]) -> Iterator[str]:
        """How each wrong number differs from the right one, if that is the same in every case."""
        ours, theirs = _as_floats(expected), _as_floats(given)
        if ours is None or theirs is None or ours.shape != theirs.shape or len(ours) < 3:
            return
        if ours.ndim > 1 and not isinstance(expected[0], tuple) or ours.ndim > 2:
            return
        ours, theirs = ours.reshape(len(ours), -1).T, theirs.reshape(len(ours), -1).T
        for k, (right, wrong) in enumerate(zip(ours, theirs, strict=True)):
            name = self.results[k] if self.results else "result"
            name = f"result number {k + 1}" if len(ours) > 1 and not self.results else name
            if _differ(wrong, right) and (pattern := _pattern(wrong, right, self._factors())):
                yield f"In every case tried, your {name} is {pattern}"

    def _factors(self) -> dict[str, np.ndarray]:
        """The positive numbers that a formula of these arguments may be made of, in each case."""
        factors = {}
        for name, column in zip(self.arguments, zip(*self.cases, strict=True), strict=True):
            if all(isinstance(x, list | np.ndarray) for x in column):
                factors[f"len({name})"] = np.array([len(x) for x in column], float)
            elif all(isinstance(x, int | float) and x > 0 for x in column):
                factors[name] = np.array(column, float)
                if max(column) < 1:
                    factors[f"(1 − {name})"] = 1 - factors[name]
        return {name: column for name, column in factors.items() if np.ptp(column)}


def _pattern(wrong: np.ndarray, right: np.ndarray, factors: dict[str, np.ndarray]) -> str | None:
    """A power of the right result, or the right result with a simple factor or term too many."""
    for name, other in [("square", right**2), ("square root", right**0.5), ("inverse", 1 / right)]:
        if not _differ(wrong, other):
            return f"the {name} of the right one."
    powers = [(name, sign * power) for name in factors for power in _POWERS for sign in (1, -1)]
    for count in range(min(len(right) - 1, 3)):  # more factors would fit a few cases by chance
        for chosen in itertools.combinations(powers, count):
            product = np.prod([factors[name] ** power for name, power in chosen], axis=0)
            for is_factor, excess in [(True, wrong / right), (False, wrong - right)]:
                scales = excess / product
                if not np.isfinite(scales).all() or np.ptp(scales) > 1e-6 * abs(scales[0]):
                    continue
                simple = Fraction(scales[0]).limit_denominator(20)
                if scales[0] and not (count and _differ(float(simple), scales[0])):
                    return _in_words(scales[0], chosen, is_factor)
    return None


def _in_words(scale: float, powers: Sequence[tuple[str, float]], is_factor: bool) -> str:
    above = [_POWERS[power].format(name) for name, power in powers if power > 0]
    below = [f" / {_POWERS[-power].format(name)}" for name, power in powers if power < 0]
    size = f"{scale if is_factor else abs(scale):.4g}"
    term = " × ".join([size] * (size != "1" or not above) + above) + "".join(below)
    if not is_factor:
        return f"too {'large' if scale > 0 else 'small'} by {term}. Is a term lost, or left in?"
    tip = "".join(
        f" Is {name} meant to divide? Python reads a / b * {name} as (a / b) * {name}, so put "
        "brackets around a whole denominator."
        for name, power in powers
        if power == 2
    )
    return f"the right one times {term}.{tip}"


def _fresh(item: Any) -> Any:
    """A copy, since an answer may change its arguments in place."""
    if isinstance(item, tuple):
        return tuple(map(_fresh, item))
    return np.array(item) if isinstance(item, list | np.ndarray) else item


def _as_floats(result: Any) -> np.ndarray | None:
    try:
        return np.asarray(result, float)
    except (TypeError, ValueError, OverflowError):
        return None


def _differ(result: Any, expected: Any, tolerance: float = 1e-4) -> bool:
    if isinstance(expected, tuple):
        parts = list(result) if np.iterable(result) and not isinstance(result, set) else []
        pairs = zip(parts, expected, strict=False)
        return len(parts) != len(expected) or any(_differ(*pair, tolerance) for pair in pairs)
    numbers, right = _as_floats(result), _as_floats(expected)
    if numbers is None or right is None or numbers.shape != right.shape:
        return True
    return not np.allclose(numbers, right, tolerance, 1e-12, equal_nan=True)
