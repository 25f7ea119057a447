"""Shared by the benchmarks: fair timing, and tables that can be pasted into the docs."""

import time
from collections.abc import Callable, Iterable, Sequence

import numpy as np


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def median_seconds(rivals: dict[str, Callable[[], object]], rounds: int = 9) -> dict[str, float]:
    """Time the rivals in turn, round after round, so that a busy moment hits them all alike."""
    times: dict[str, list[float]] = {name: [] for name in rivals}
    for _ in range(rounds + 1):
        for name, run in rivals.items():
            started = time.perf_counter()
            run()
            times[name].append(time.perf_counter() - started)
    return {name: float(np.median(taken[1:])) for name, taken in times.items()}  # first: warm-up
