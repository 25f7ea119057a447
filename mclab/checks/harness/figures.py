"""Keeping a function that plots from drawing thousands of figures."""

import importlib
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from types import FunctionType
from typing import Any

import numpy as np

from mclab.checks.harness.state import ReachableState


class _Blank:
    """Stands in for a figure or its axes, and ignores whatever it is asked to do."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return _UNPACKED.get(name, self)

    def __call__(self, *args: Any, **kwargs: Any) -> "_Blank":
        return self

    def __getitem__(self, key: Any) -> "_Blank":
        return self

    def __iter__(self) -> Iterator["_Blank"]:
        yield self

    def __enter__(self) -> "_Blank":
        return self

    def __exit__(self, *details: Any) -> None:
        pass


def _subplots(nrows: int = 1, ncols: int = 1, *, squeeze: bool = True, **_: Any) -> Any:
    grid = np.empty((nrows, ncols), object)
    grid.fill(_Blank())
    return _Blank(), grid.squeeze()[()] if squeeze else grid


def _hist(x: Any, bins: Any = 10, range: Any = None, density: bool = False, **_: Any) -> Any:
    return *np.histogram(np.asarray(x, float), bins, range, density), _Blank()


_UNPACKED = {"subplots": _subplots, "hist": _hist}  # their results are taken apart


@contextmanager
def no_figures(state: ReachableState) -> Iterator[None]:
    if any(name.startswith("matplotlib") or name == "plots" for _, name in state.slots):
        importlib.import_module("matplotlib.pyplot")  # the function is about to
    blank, replacements = _Blank(), {}
    with ExitStack() as stack:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            stack.enter_context(pyplot.rc_context())
            stack.callback(_close_all_but, pyplot, pyplot.get_fignums())
            stack.enter_context(
                state.rebound(lambda _, x: blank if isinstance(x, pyplot.Artist) else None)
            )
            replacements = {
                (pyplot, name): getattr(blank, name)
                for name, value in vars(pyplot).items()
                if isinstance(value, FunctionType)
                and value.__module__ == pyplot.__name__
                and not name.startswith("_")
            }
        for module in map(sys.modules.get, ["IPython.display", "builtins"]):
            names = [name for name in ("display", "clear_output") if hasattr(module, name)]
            replacements |= {(module, name): blank for name in names if module}
        stack.enter_context(state.patched(replacements))
        yield


def _close_all_but(pyplot: Any, kept: list[int]) -> None:
    for number in set(pyplot.get_fignums()) - set(kept):
        pyplot.close(number)
