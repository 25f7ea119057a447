"""Calling a student's function, and turning whatever goes wrong into plain words."""

import inspect
import io
import math
import sys
import textwrap
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from types import FrameType
from typing import Any

import numpy as np

from mclab.checks.feedback import Mistake
from mclab.checks.python_errors import advice_on, code_around_raise, is_own, quoted, where_raised
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats

_REDUCE = "Reduce each array to one number, as x.mean() and x.std(ddof=1) do."
_PATIENCE = 20  # seconds on the clock for each one of the processor's


class OutOfTime(BaseException):
    """Not an Exception, so that a student's own `except Exception` does not swallow it."""


class StudentFunction:
    """A function that should take these `arguments`, and return a number for each of `results`."""

    def __init__(self, answer: Any, arguments: tuple[str, ...], results: tuple[str, ...]) -> None:
        self.answer, self.arguments, self.results = answer, arguments, results
        call = f"({', '.join(arguments)})"
        if answer is None or answer is Ellipsis:
            raise _not_attempted()
        if not callable(answer):
            raise Mistake(
                "not a function",
                "Pass the function itself, by its name and without brackets, rather than its "
                f"result. The check calls it many times as answer{call}.",
            )
        try:
            with suppress(ValueError):  # some built-in functions have no signature
                inspect.signature(answer).bind(*arguments)
        except TypeError:
            raise Mistake("wrong arguments", f"Your function must take {call}.") from None

    def result(self, *arguments: Any) -> Any:
        """What it returns, which is checked only if its results have names."""
        if not self.results:
            return self._call(arguments)
        numbers = tuple(self(*arguments).tolist())
        return numbers if len(numbers) > 1 else numbers[0]

    def _call(self, arguments: tuple[Any, ...]) -> Any:
        try:
            return self.answer(*arguments)
        except NotImplementedError as error:
            above, under = code_around_raise(error)
            if under:
                advice = "Delete the `raise` line: Python stops there, and never reaches your code."
            elif above and "rng" in self.arguments:  # a task may come with lines of its own
                advice = "Put `return value, error` in place of the `raise` line."
            else:
                raise _not_attempted() from None
            raise Mistake("raise left in", advice + where_raised(error)) from None
        except (Exception, SystemExit) as error:
            if order := self.misordered() or self._works_reversed(arguments):
                raise Mistake("wrong arguments", order) from None
            raise Mistake(
                "exception",
                f"Called with {self.shown(arguments)}, your function stopped with "
                f"{type(error).__name__}: {error}{where_raised(error)}",
            ).followed_by(advice_on(error)) from None

    def misordered(self) -> str | None:
        """Advice, if the parameters have the names asked for, but in other places."""
        with suppress(ValueError):
            names = [name.lower() for name in inspect.signature(self.answer).parameters]
            asked = [name.lower() for name in self.arguments]
            places = list(zip(names, asked, strict=False))
            if any(name != right and name in asked for name, right in places):
                return self._order
        return None

    def _works_reversed(self, arguments: tuple[Any, ...]) -> str | None:
        if self.arguments == ("n", "rng"):
            with suppress(Exception, SystemExit):
                self.answer(*arguments[::-1])
                return self._order
        return None

    @property
    def _order(self) -> str:
        return f"Write your function's parameters in this order: ({', '.join(self.arguments)})."

    def __call__(self, *arguments: Any) -> Floats:
        result = self._call(arguments)
        # The usual case is met thousands of times in a check, so it takes a short cut.
        is_pair = type(result) is tuple and len(result) == len(self.results) == 2
        if is_pair and all(isinstance(x, float) and math.isfinite(x) for x in result):
            return np.array(result)
        numbers = self._as_numbers(result)
        if isinstance(result, dict | set | str):
            names = ", ".join(name.split()[-1] for name in self.results)
            raise Mistake(
                "wrong shape",
                f"Return the numbers themselves, as in `return {names}`, and not a "
                f"{type(result).__name__} of them.{self._where_it_returns(arguments)}",
            )
        if numbers is None:
            raise Mistake(
                "wrong shape",
                f"Your function must return {_expected(self.results)}, but it returned "
                f"{_described(result)}.{self._where_it_returns(arguments)}",
            ).followed_by(_REDUCE * ("an array" in _described(result)))
        if not np.isfinite(numbers).all():
            bad = int(np.argmin(np.isfinite(numbers)))
            raise Mistake(
                "not a number",
                f"Called with {self.shown(arguments)}, your {self.results[bad]} is "
                f"{numbers[bad]}. NaN and inf come from the root or logarithm of a negative "
                "number, a division by zero, or the mean of an empty array."
                f"{self._where_arithmetic_fails(arguments)}",
            )
        return numbers

    def _as_numbers(self, result: Any) -> Floats | None:
        if isinstance(result, Estimate):
            result = result.value, result.error
        parts = result if isinstance(result, tuple | list) else np.array(result, object).ravel()
        if len(parts) != len(self.results):
            return None
        parts = [p.item() if isinstance(p, np.ndarray) and p.size == 1 else p for p in parts]
        return np.array([float(part) for part in parts]) if all(map(_is_real, parts)) else None

    def shown(self, arguments: tuple[Any, ...]) -> str:
        pairs = zip(self.arguments, arguments, strict=True)
        return ", ".join(f"{name} = {shown(value)}" for name, value in pairs if name != "rng")

    def _where_arithmetic_fails(self, arguments: tuple[Any, ...]) -> str:
        try:
            with np.errstate(invalid="raise", divide="raise"):
                self.answer(*arguments)
        except Exception as error:
            return where_raised(error)
        return self._where_it_returns(arguments)

    def _where_it_returns(self, arguments: tuple[Any, ...]) -> str:
        last = [""]

        def note(frame: FrameType, event: str, result: Any) -> None:
            if event == "return" and is_own(frame.f_code.co_filename):
                last[0] = quoted(frame, frame.f_lineno)

        previous = sys.getprofile()
        sys.setprofile(note)
        try:
            with suppress(Exception):
                self.answer(*arguments)
        finally:
            sys.setprofile(previous)
        return last[0]


def shown(value: Any) -> str:
    """An argument or a result, in short."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, tuple | list):
        items = ", ".join(map(shown, value[:12])) + ", …" * (len(value) > 12)
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {shown(item)}" for key, item in value.items()) + "}"
    if isinstance(value, float):
        return f"{value:.6g}"
    return getattr(value, "__name__", None) or textwrap.shorten(repr(value), 200, placeholder="…")


class _Discard(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


@contextmanager
def supervised(seconds: float) -> Iterator[None]:
    """Hide prints and warnings, which would repeat hundreds of times, and stop an endless loop.

    The `seconds` are the processor's, so a busy machine changes nothing. Only code that sleeps
    is stopped by the clock.
    """
    with redirect_stdout(_Discard()), redirect_stderr(_Discard()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with ExitStack() as stack:
            with suppress(ImportError, AttributeError, RuntimeError):  # a browser has no threads
                stack.callback(_start_watchdog(seconds))
            yield


def _start_watchdog(seconds: float) -> Callable[[], None]:
    """Raise OutOfTime in this thread when the time is up. Returns the function that cancels it."""
    import ctypes

    # Unlike a signal, this reaches the running code on Windows too.
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    thread, is_over = ctypes.c_ulong(threading.get_ident()), threading.Event()
    last_cpu, last_clock = time.process_time() + seconds, time.monotonic() + _PATIENCE * seconds

    def watch() -> None:
        while not is_over.wait(0.1):
            if time.process_time() > last_cpu or time.monotonic() > last_clock:
                interrupt(thread, ctypes.py_object(OutOfTime))

    def cancel() -> None:
        is_over.set()
        watchdog.join()

    watchdog = threading.Thread(target=watch, daemon=True)
    watchdog.start()
    return cancel


def too_slow(error: BaseException) -> Mistake:
    return Mistake(
        "too slow",
        "Your function takes too long to be judged. Look for a loop that never ends, or for a "
        f"number of points that is fixed and does not follow n.{where_raised(error)}",
    )


def _not_attempted() -> Mistake:
    advice = "Replace the `raise` line above with your code, run that cell, then run this one."
    return Mistake("not attempted", advice)


def _is_real(item: Any) -> bool:
    if hasattr(item, "__float__") and not isinstance(item, str | complex | np.ndarray):
        with suppress(TypeError, ValueError, OverflowError):  # a SymPy symbol, for one
            float(item)
            return True
    return False


def _expected(results: tuple[str, ...]) -> str:
    return f"one number, the {results[0]}" if len(results) == 1 else f"({', '.join(results)})"


def _described(result: Any) -> str:
    if result is None:
        return "nothing (None), as it does with the return line missing"
    if isinstance(result, tuple | list):
        parts = ", ".join(map(_described, result[:4])) + ", …" * (len(result) > 4)
        return f"{len(result)} things: {parts}"
    if isinstance(result, np.ndarray):
        return f"an array of shape {result.shape}"
    if callable(result) and not hasattr(result, "free_symbols"):
        return f"the function {shown(result)} (call it, with brackets)"
    if hasattr(result, "free_symbols") and not _is_real(result):
        return f"the symbolic expression {result!s:.40} (put in the numbers that you are given)"
    return "a single number" if _is_real(result) else shown(result)
