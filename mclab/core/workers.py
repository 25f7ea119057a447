"""Running jobs here, on threads or on any executor, with a progress bar and a clean stop.

Each job has a random stream of its own, and the results are merged in order. So a seed gives the
same answer on one thread, on many, or on a cluster.
"""

import pickle
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from functools import partial
from itertools import takewhile
from typing import Any, TypeAlias

import numpy as np

from mclab.core.inputs import Generator, Seed, as_count, as_generator
from mclab.core.tally import Tally

Workers: TypeAlias = int | Executor
Job: TypeAlias = Callable[[int, Generator], Iterator[Tally]]

QUIET_SECONDS = 1.5
MOST_PENDING = 256


def run_jobs(job: Job, count: int, n: int, rng: Seed, workers: Workers) -> Tally:
    """Merge what `job(index, stream)` yields for each index under `count`: n points in all."""
    if hasattr(workers, "get_executor"):
        raise TypeError("workers must be an Executor: for Dask, pass client.get_executor().")
    # Freeing one large array teaches glibc's allocator to keep blocks' memory between uses.
    # Otherwise it may hand it back each time, and page faults triple the running time.
    np.empty(2**21)
    entropy, stopped = as_generator(rng).integers(2**32, size=4, dtype=np.uint32), list[bool]()

    def task(index: int) -> list[Tally]:
        stream = Generator(np.random.SFC64(np.random.SeedSequence(entropy, spawn_key=(index,))))
        return _gathered(takewhile(lambda _: not stopped, job(index, stream)))

    with ExitStack() as cleanup:
        if not isinstance(workers, Executor):
            threads = min(count, as_count(workers, "workers", most=1024))
            workers = cleanup.enter_context(ThreadPoolExecutor(threads)) if threads > 1 else 1
        cleanup.callback(stopped.append, True)  # after Ctrl+C, threads end with their block
        results = cleanup.enter_context(closing(_in_order(_Portable(task), count, workers)))
        return Tally.merge(_gathered(_with_progress(results, count, n)))


class _Portable(partial):
    """A function that can be sent to another process. Plain pickle cannot send a lambda."""

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return pickle.loads, (cloudpickle.dumps(self.func),)


def _in_order(task: _Portable, count: int, workers: Workers) -> Any:
    # The base class's map needs only submit, and cancels what is left when it is closed.
    run: Any = partial(Executor.map, workers) if isinstance(workers, Executor) else map
    for start in range(0, count, MOST_PENDING):
        yield from run(task, range(count)[start : start + MOST_PENDING])


def _gathered(tallies: Iterable[Tally]) -> list[Tally]:
    """Merge only when many have piled up, because a merge keeps other threads waiting."""
    held: list[Tally] = []
    for tally in tallies:
        held.append(tally)
        if len(held) > 64 + len(held[0].group) // 64:  # each merge copies all groups so far
            held = [Tally.merge(held)]
    return held


def _with_progress(results: Iterator[list[Tally]], count: int, n: int) -> Iterator[Tally]:
    started, bar = time.monotonic(), None
    with ExitStack() as cleanup:
        for done, result in enumerate(results, start=1):
            yield from result
            if bar is not None:
                bar.update(n * done / count - bar.n)
            elif done < count and time.monotonic() - started > QUIET_SECONDS:
                with suppress(ImportError):  # a browser's Python has no tqdm
                    from tqdm import tqdm

                    # Jupyter paints stderr red.
                    file = sys.stdout if "ipykernel" in sys.modules else None
                    style = {"unit": " points", "unit_scale": True, "file": file}
                    bar = cleanup.enter_context(tqdm(total=n, initial=n * done / count, **style))
