"""Checks on the numbers that users pass in, and the limits on their size."""

import math
import numbers
from collections.abc import Collection
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Seed: TypeAlias = int | Generator | np.random.SeedSequence | None

MAX_N = 10**12
MAX_DIM = 10_000
MAX_GROUPS = 5_000_000  # strata or replicates
MAX_STORED = 200_000_000  # numbers held at once: 1.6 GB


def as_count(value: Any, name: str, *, least: int = 1, most: int = MAX_N) -> int:
    """A whole number within limits. A float such as 1e6 is welcome."""
    value = _as_real(value, name, "a whole number")
    if not least <= value <= most:
        raise ValueError(f"{name} must be between {least:,} and {most:,}, but is {value!r}.")
    if value != int(value):
        raise ValueError(f"{name} must be a whole number, but is {value!r}.")
    return int(value)


def as_number(value: Any, name: str, *, positive: bool = False) -> float:
    """A finite real number."""
    number = float(_as_real(value, name, "a number"))
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, but is {number}.")
    if positive and number <= 0:
        raise ValueError(f"{name} must be positive, but is {number:g}.")
    return number


def as_choice(value: Any, name: str, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
    return value


def as_generator(rng: Seed) -> Generator:
    if isinstance(rng, np.random.SeedSequence):  # SciPy spawns from it, so hand over a fresh copy
        rng = np.random.SeedSequence(rng.entropy, spawn_key=rng.spawn_key, pool_size=rng.pool_size)
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        usage = "rng must be a seed (a whole number, 0 or more) or a NumPy Generator"
        raise type(error)(f"{usage}, not {rng!r}.") from None


def check_storage(count: int, what: str) -> None:
    if count > MAX_STORED:
        raise ValueError(f"{what} would hold {count:,} numbers; the limit is {MAX_STORED:,}.")


def as_plain(value: Any) -> Any:
    """A real number of SymPy's, such as pi / 2 or oo, as a float. Anything else is left alone."""
    is_symbolic = getattr(value, "is_number", False) and getattr(value, "is_extended_real", False)
    return float(value) if is_symbolic or isinstance(value, Decimal) else value


def _as_real(value: Any, name: str, kind: str) -> Any:
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = value.item()
    value = as_plain(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be {kind}, not {type(value).__name__} ({value!r:.40}).")
    return value
