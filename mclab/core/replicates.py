"""Designs whose points depend on each other get their error bar by repeating the whole design."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np
from numpy.random import Generator

from mclab.core.inputs import MAX_GROUPS, Floats, Seed, as_count
from mclab.core.integrand import Function
from mclab.core.sampling import run_streams
from mclab.core.tally import Tally
from mclab.core.workers import Workers

Design: TypeAlias = Callable[[Generator], Iterator[Floats]]  # yields blocks of points

USUAL = 16  # Student's t is then within 9 % of the normal
SEARCHED = 4096  # points, for a jump; sorting more would take longer than it is worth
COMFORTABLE = 2**22  # numbers in one stored design


def as_replicates(replicates: int | None, n: int, *, stored: int = 0) -> int:
    """The count asked for, or the usual one, raised until a share of `stored` numbers is small."""
    most = min(n, MAX_GROUPS)
    if replicates is None:
        return min(most, max(USUAL, stored // COMFORTABLE))
    return as_count(replicates, "replicates", least=2, most=most)


def sample_replicates(
    f: Function, design: Design, count: int, size: int, rng: Seed, workers: Workers
) -> Tally:
    """f over `count` independent runs of `design`, each a group of `size` points."""

    def job(index: int, stream: Generator) -> Iterator[Tally]:
        for block, points in enumerate(design(stream)):
            # One block is enough to search for a jump. f may overwrite its points.
            searched = None if index or block else points[:, :SEARCHED].copy()
            tally = Tally.of(values := f(points), group=index)
            if not len(tally.tail):  # in a small block no value can stand out, so keep the furthest
                ends = np.array([tally.low, tally.high]) / tally.unit
                tally = replace(tally, tail=np.abs(ends - tally.mean).max(keepdims=True))
            yield tally if searched is None else replace(tally, jump=_jump(searched, values))

    return run_streams(job, count, count * size, rng, workers)


def _jump(u: Floats, values: Floats) -> float:
    """The size of a step in f, where evenly spread points can agree and all be wrong; or 0."""
    values = values[:SEARCHED]
    if len(u) > 1:  # points in a cube have no order, but an f with few values must jump
        levels = np.unique(values)
        return float(np.diff(levels).max(initial=0)) if len(levels) <= len(values) // 8 else 0.0
    # A jump stands alone, while a slope or a singularity also shows in the steps beside it.
    steps = np.abs(np.diff(values[np.argsort(u[0])] / 4))  # quarters, which cannot overflow
    padded = np.pad(steps, 1, constant_values=np.inf)
    return 4 * float(np.max(steps - np.maximum(padded[:-2], padded[2:]), initial=0))
