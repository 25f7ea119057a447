"""Running jobs here, on threads or on any executor, with a progress bar and a clean stop."""

import pickle
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import closing
from itertools import chain, takewhile
from typing import Any, TypeAlias

from mclab.core.inputs import as_count
from mclab.core.tally import Tally

Workers: TypeAlias = int | Executor
Job: TypeAlias = Callable[[int], Iterator[Tally]]
Tallies: TypeAlias = list[Tally]

QUIET_SECONDS = 1.5
MOST_PENDING = 256


def run_jobs(job: Job, count: int, n: int, workers: Workers) -> Tally:
    """Merge what job(0), …, job(count - 1) yield: n points in all."""
    with closing(_results(_Task(job), count, workers)) as results:
        return Tally.merge(_gathered(chain.from_iterable(_with_progress(results, count, n))))


class _Task:
    """A job that can be stopped between blocks, and sent to another process."""

    def __init__(self, job: Job) -> None:
        self.job, self.stop = job, threading.Event()

    def __call__(self, index: int) -> Tallies:
        return _gathered(takewhile(lambda _: not self.stop.is_set(), self.job(index)))

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle  # plain pickle cannot send a lambda

        return _unpack, (cloudpickle.dumps(self.job),)


def _unpack(job: bytes) -> _Task:
    return _Task(pickle.loads(job))


def _results(task: _Task, count: int, workers: Workers) -> Generator[Tallies, None, None]:
    if isinstance(workers, Executor):
        yield from _in_order(task, count, workers)
    elif hasattr(workers, "get_executor"):
        raise TypeError("workers must be an Executor: for Dask, pass client.get_executor().")
    elif (threads := as_count(workers, "workers", most=1024)) == 1 or count == 1:
        yield from map(task, range(count))
    else:
        with ThreadPoolExecutor(threads) as pool:
            yield from _in_order(task, count, pool)


def _in_order(task: _Task, count: int, executor: Executor) -> Iterator[Tallies]:
    pending: deque[Future[Tallies]] = deque()
    try:
        for index in range(count):
            pending.append(executor.submit(task, index))
            if len(pending) > MOST_PENDING:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        task.stop.set()
        for future in pending:
            future.cancel()


def _gathered(tallies: Iterable[Tally]) -> Tallies:
    """Merge only when many have piled up, because a merge keeps other threads waiting."""
    held: Tallies = []
    for tally in tallies:
        held.append(tally)
        if len(held) > 64 + len(held[0].group) // 64:  # each merge copies all groups so far
            held = [Tally.merge(held)]
    return held


def _with_progress(results: Iterator[Tallies], count: int, n: int) -> Iterator[Tallies]:
    started = time.monotonic()
    for done, result in enumerate(results, start=1):
        yield result
        if done < count and time.monotonic() - started > QUIET_SECONDS:
            try:
                from tqdm import tqdm
            except ImportError:  # as in a browser's Python, which goes without the bar
                yield from results
                return
            file = sys.stdout if "ipykernel" in sys.modules else None  # Jupyter paints stderr red
            style = {"unit": " points", "unit_scale": True, "file": file}
            with tqdm(total=n, initial=n * done / count, **style) as bar:
                for result in results:
                    yield result
                    bar.update(min(n / count, n - bar.n))
