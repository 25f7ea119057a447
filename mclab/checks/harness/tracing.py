"""Following a student's code as it runs: what it costs, what it calls, and with what arguments."""

import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from types import FrameType, FunctionType
from typing import Any

import numpy as np

from mclab.checks.harness.state import ReachableState
from mclab.core.inputs import Floats

_HARNESS = str(Path(__file__).parent)
_METHODS = str(Path(__file__).parents[2] / "methods")
_ALLOWED = "rejection.py"  # it draws points, and estimates nothing


@dataclass
class Trace:
    lines: int = 0  # a measure of cost that does not depend on the clock
    borrowed: str | None = None


def traced(call: Callable[[], object]) -> Trace:
    trace = Trace()

    def count(frame: FrameType, event: str, argument: Any) -> Any:
        trace.lines += 1
        return count

    def enter(frame: FrameType, event: str, argument: Any) -> Any:
        file = frame.f_code.co_filename
        if file.startswith(_METHODS) and not file.endswith(_ALLOWED):
            trace.borrowed = trace.borrowed or frame.f_code.co_name
        return None if file.startswith(_HARNESS) else count

    previous = sys.gettrace()
    sys.settrace(enter)
    try:
        call()
    finally:
        sys.settrace(previous)
    return trace


Place = tuple[str, str, int]  # the function called, its caller, and where in the caller


class CallRecorder:
    def __init__(self) -> None:
        self._calls: defaultdict[Place, list[Any]] = defaultdict(list)

    def collect(self) -> dict[Place, Floats]:
        """The arguments seen at each place since the last time."""
        seen = {}
        for place, calls in self._calls.items():
            with suppress(TypeError, ValueError):
                is_scalar = all(isinstance(x, float) for x in calls)
                parts = [calls] if is_scalar else [np.ravel(x) for x in calls]
                seen[place] = np.concatenate(parts).astype(float)
        self._calls.clear()
        return seen

    def _spy(self, name: str, real: Callable[..., Any]) -> Callable[..., Any]:
        def spy(*args: Any, **kwargs: Any) -> Any:
            caller = sys._getframe(1)
            for x in args[:1]:
                place = name, caller.f_code.co_name, caller.f_lasti
                self._calls[place].append(x.copy() if isinstance(x, np.ndarray) else x)
            return real(*args, **kwargs)

        return spy

    @contextmanager
    def over(self, names: tuple[str, ...], state: ReachableState) -> Iterator[None]:
        """CallRecorder functions of NumPy and `math`, and any of the notebook's own, by name."""

        def own(name: str, value: Any) -> Any:
            is_wanted = name in names and not hasattr(np, name) and isinstance(value, FunctionType)
            is_watched = is_wanted and value.__module__ == __name__
            return self._spy(name, value) if is_wanted and not is_watched else None

        places = [(module, name) for module in (np, math) for name in names if hasattr(np, name)]
        spies = {place: self._spy(place[1], getattr(*place)) for place in places}
        with state.rebound(own), state.patched(spies):
            yield
