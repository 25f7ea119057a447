"""Calling the user's functions on a chain's states, which may be whole numbers."""

from collections.abc import Callable
from typing import Any

import numpy as np

from mclab.core import Floats, Function, Integrand, warn


def are_whole(x: Floats) -> bool:
    return bool(np.all(x == np.rint(x)))


class IntegersIfNeeded:
    """Calls f(x, …) with whole numbers as floats, or as integers once f has shown that it must.

    An index needs integers. Floats come first, since 5**k overflows an integer without a word.
    """

    def __init__(self, f: Callable[..., Any]) -> None:
        self.f, self.needs_integers = f, False

    def __call__(self, x: Floats, *more: Any, **options: Any) -> Any:
        if not (self.needs_integers and are_whole(x)):
            try:
                return self.f(x.copy(), *more, **options)
            except Exception:
                if not are_whole(x):
                    raise
        result = self.f(x.astype(int), *more, **options)
        self.needs_integers = True
        return result


class StateFunction(Integrand):
    """An Integrand whose f gets integers if it needs them."""

    def __init__(self, f: Function, dim: int, name: str = "f", *, log: bool = False) -> None:
        super().__init__(f, dim, name, log=log)
        self.f.call = IntegersIfNeeded(self.f.call)  # type: ignore[method-assign]


def check_is_a_logarithm(
    log_density: Integrand, start: Floats, *, is_whole: bool, is_sure: bool
) -> None:
    """Far away a log-density falls towards -inf. A density settles at 0, and an energy rises.

    Unless `is_sure` that the chain may go anywhere, that only earns a warning.
    """
    directions = np.random.default_rng(0).normal(size=(len(start), 2)) * (1 + np.abs(start))
    directions = np.hstack([np.abs(directions[:, :1]), directions[:, 1:]])
    directions = np.hstack([directions, -directions])
    if is_whole:  # not far, since math.factorial would take for ever
        points = [start + r * np.sign(directions) for r in (1, 3, 10, 30, 60, 100)]
    else:
        points = [start + r * directions for r in (0.01, 1, 10, 1e3, 1e6, 1e9)]
    try:
        with np.errstate(all="ignore"):
            here = log_density.bare(start.copy())[0]
            values = np.array([log_density.bare(x) for x in points])
    except Exception:  # it need not be defined where the chain would never go
        return
    seen = np.append(values, here)
    if not np.any(seen < 0) and np.any(seen > 0) and np.any(values[-2:].max(axis=0) < 1e-9):
        mix_up = (
            "log_density is never negative, and dies away to 0: it looks like the density itself. "
            "Return its logarithm, such as -x**2 / 2 for a normal, or use a logpdf."
        )
    elif np.all(values[-3:] >= values[-4:-1]) and np.all(values[-1] > values[-3] + 10):
        mix_up = (
            "log_density rises without end in every direction: it looks like minus the logarithm, "
            "such as an energy or a χ². Change its sign."
        )
    else:
        return
    if is_sure:
        raise ValueError(mix_up)
    warn(mix_up)
