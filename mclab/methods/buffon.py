"""Buffon's needle: it crosses a line with probability 2l / (πL), which measures π (lesson 01)."""

from __future__ import annotations

import math

import numpy as np

from mclab import core
from mclab.core import Estimate, Generator, Seed, Workers

FEW = 10  # hits or misses: the usual least for a binomial count to be nearly normal


@core.entry_point
def buffon(
    n: float, *, length: float = 1, spacing: float = 1, rng: Seed = None, workers: Workers = 1
) -> Estimate:
    """Estimate π by dropping n needles on a floor ruled with lines (lesson 01).

    If a fraction P of the needles cross a line::

        π ≈ 2 length / (spacing P)

    Parameters
    ----------
    n : int
        The number of needles.
    length, spacing : float, default 1
        The needle's length, and the distance between the lines, which must be no smaller.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.

    Returns
    -------
    Estimate
        π, with the same relative error as P. With no hits it is infinite.

    Examples
    --------
    >>> mc.buffon(100_000, rng=1)
    3.1507 ± 0.0076
    """
    n = core.as_count(n, "n", least=2)
    length = core.as_number(length, "length", positive=True)
    spacing = core.as_number(spacing, "spacing", positive=True)
    if length > spacing:
        raise ValueError(
            f"length ({length:g}) must not exceed spacing ({spacing:g}): a longer needle can "
            "cross two lines, and P = 2l/(πL) no longer holds."
        )

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        # Two normal numbers point in a uniform direction, and need no π to draw.
        across, along = stream.standard_normal((2, size))
        reach = length / 2 * np.abs(across) / np.hypot(across, along)  # (l/2) sin θ
        return core.Tally.of(1.0 * (stream.uniform(0, spacing / 2, size) < reach))

    hits = round(core.sample(block, n, 3, rng, workers).average * n)
    if min(hits, n - hits) < FEW:
        core.warn(
            f"With {hits:,} hits and {n - hits:,} misses, one of the two counts is too small for "
            "the error bar to mean much. Drop more needles (lessons 01 and 03)."
        )
    if hits == 0:
        return Estimate(math.inf, math.inf, n)
    p = hits / n
    pi = 2 * (length / spacing) / p
    return Estimate(pi, pi * math.sqrt(p * (1 - p) / (n - 1)) / p, n, n - 1)
