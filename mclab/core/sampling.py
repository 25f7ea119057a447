"""Sampling in blocks that fit the processor's cache: independent points, or whole designs.

How the work is cut up depends on n and the dimension alone, never on the workers.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mclab.core.inputs import MAX_GROUPS, Floats, Generator, Seed, as_count
from mclab.core.integrand import Function
from mclab.core.tally import Tally
from mclab.core.workers import Workers, run_jobs

USUAL_REPLICATES = 16  # Student's t is then within 9 % of the normal
SEARCHED = 4096  # points, for a jump; sorting more would take longer than it is worth
COMFORTABLE = 2**22  # numbers in one stored design


def block_size(dim: int) -> int:
    """Points per block: a power of two, as Sobol' points prefer."""
    return max(2**4, 2**18 >> (dim - 1).bit_length())


def blocks(start: int, stop: int, size: int) -> Iterator[tuple[int, int]]:
    """Cut a range into (start, size) pieces."""
    return ((at, min(size, stop - at)) for at in range(start, stop, size))


def sample(
    block: Callable[[Generator, int, int], Tally], n: int, dim: int, rng: Seed, workers: Workers
) -> Tally:
    """Merge `block(stream, start, size)` over blocks that add up to n points."""
    size = min(block_size(dim), max(4096, n // 8))
    per_job = size * min(256, max(1, n // (32 * size)))

    def job(index: int, stream: Generator) -> Iterator[Tally]:
        for start, count in blocks(index * per_job, min(n, (index + 1) * per_job), size):
            yield block(stream, start, count)

    return run_jobs(job, -(-n // per_job), n, rng, workers)


def as_replicates(replicates: int | None, n: int, *, stored: int = 0) -> int:
    """The count asked for, or the usual one, raised until a share of `stored` numbers is small."""
    most = min(n, MAX_GROUPS)
    if replicates is None:
        return min(most, max(USUAL_REPLICATES, stored // COMFORTABLE))
    return as_count(replicates, "replicates", least=2, most=most)


def sample_replicates(
    f: Function, design: Function, count: int, size: int, rng: Seed, workers: Workers
) -> Tally:
    """f over `count` independent runs of a design, each a group of `size` points.

    The points of a design depend on each other, so only the whole can be repeated for an error bar.
    `design(stream)` yields them in blocks.
    """

    def job(index: int, stream: Generator) -> Iterator[Tally]:
        for block, points in enumerate(design(stream)):
            # One block is enough to search for a jump. f may overwrite its points.
            searched = None if index or block else points[:, :SEARCHED].copy()
            tally = Tally.of(values := f(points), group=index)
            if not len(tally.tail):  # in a small block no value can stand out, so keep the furthest
                ends = np.array([tally.low, tally.high]) / tally.unit
                tally = replace(tally, tail=np.abs(ends - tally.mean).max(keepdims=True))
            yield tally if searched is None else replace(tally, jump=_jump(searched, values))

    return run_jobs(job, count, count * size, rng, workers)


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
