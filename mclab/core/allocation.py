"""Sharing a budget of points among strata (lesson 05)."""

import math
from typing import Any

import numpy as np

from mclab.core.inputs import MAX_GROUPS, Floats, Ints, as_count

LEAST = 2  # one point cannot show its stratum's variance


def as_grid(strata: Any, dim: int, n: int) -> tuple[int, ...]:
    counts = list(strata) if np.ndim(strata) else [strata] * dim
    if len(counts) != dim:
        raise ValueError(f"strata needs one count per axis: {dim} of them, not {len(counts)}.")
    grid = tuple(as_count(count, "strata", most=MAX_GROUPS) for count in counts)
    if (cells := math.prod(grid)) > (most := min(MAX_GROUPS, n // LEAST)):
        asked = f"{cells:,}" if cells < 10**15 else f"about 10^{math.log10(cells):.0f}"
        why = f" Each needs {LEAST} of the n = {n:,} points for an error bar." * (most < MAX_GROUPS)
        hint = " A count applies to every axis; a tuple can leave some at 1."
        hint *= dim > 1 and not np.ndim(strata)
        raise ValueError(f"{asked} strata are too many: the limit is {most:,}.{why}{hint}")
    return grid


def as_shares(allocation: Any, grid: tuple[int, ...]) -> Floats:
    try:
        shares = np.array(allocation, dtype=float)
    except (TypeError, ValueError):
        raise TypeError(
            f'allocation must be "proportional", "neyman" or numbers, not {allocation!r:.60}.'
        ) from None
    if shares.shape not in (grid, (math.prod(grid),)):
        raise ValueError(
            f"allocation needs one share for each of the {math.prod(grid):,} strata, but has "
            f"shape {shares.shape}."
        )
    if not (np.isfinite(shares).all() and shares.min() >= 0 and shares.max() > 0):
        raise ValueError(
            "The shares in allocation must be finite, not negative (0 or more) and not all 0; "
            f"they run from {shares.min():g} to {shares.max():g}."
        )
    return shares.ravel() / shares.max()


def allocate(n: int, shares: Floats) -> Ints:
    """Whole numbers in proportion to the shares, at least two each, that add up to n."""
    ideal, free = np.full(len(shares), float(LEAST)), shares > 0
    while free.any():
        ideal[free] = shares[free] * ((n - LEAST * np.sum(~free)) / shares[free].sum())
        if not np.any(short := ideal < LEAST):
            break
        ideal[short], free = LEAST, free & ~short
    counts = ideal.astype(np.int64)
    largest_remainders = np.argsort(counts - ideal, kind="stable")
    counts[largest_remainders[: n - counts.sum()]] += 1
    return counts


def pilot_size(n: int, cells: int) -> int:
    """Pilot points per stratum, or 0 if n is too small for a pilot to tell anything."""
    each = n // cells
    size = min(each // 4, 2 * math.isqrt(each))
    return size if size >= 4 else 0
