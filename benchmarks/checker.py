"""How often mc.check passes a wrong answer or fails a right one, and how long it takes.

python -m benchmarks.checker BATCH prints each mistake beside its advice, to be read.
"""

import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np

from benchmarks.answers import BATCHES, verdict
from benchmarks.report import markdown

SEEDS = range(2, 7)  # for the right answers alone


def _outcome(
    answer: tuple[str, str, str | None, str], seed: int = 1
) -> tuple[bool, bool, bool, float]:
    exercise, _, mistake, source = answer
    started = time.process_time()
    feedback = verdict(exercise, source, seed)  # never 0, the seed that mending was done with
    is_vague = "cannot single out" in feedback.message
    return mistake is None, feedback.passed, is_vague, time.process_time() - started


def report() -> Iterator[str]:
    rows = []
    with ProcessPoolExecutor() as pool:
        for name, answers in BATCHES.items():
            *flags, seconds = np.transpose(list(pool.map(_outcome, answers)))
            right, passed, vague = np.array(flags, bool)
            rows.append(
                [
                    name,
                    f"{np.sum(right & ~passed)} of {np.sum(right)}",
                    f"{np.sum(~right & passed)} of {np.sum(~right)}",
                    np.sum(vague),
                    f"{np.median(seconds):.1f} s",
                    f"{seconds.max():.1f} s",
                ]
            )
    header = ["batch", "right failed", "wrong passed", "causes listed", "median CPU", "slowest"]
    yield markdown(header, rows)

    rights = [answer for answers in BATCHES.values() for answer in answers if answer[2] is None]
    trials = list(product(rights, SEEDS))
    with ProcessPoolExecutor() as pool:
        outcomes = pool.map(_outcome, *zip(*trials, strict=True))
        failed = [
            trial for trial, (_, passed, *_) in zip(trials, outcomes, strict=True) if not passed
        ]
    yield f"With more seeds, right answers failed {len(failed)} of {len(trials):,} checks."
    for (exercise, description, *_), seed in failed:
        yield f"- {exercise}, seed {seed}: {description}"


if __name__ == "__main__":
    for exercise, description, mistake, source in BATCHES[sys.argv[1]]:
        print(f"{description}: {mistake or 'right'}\n{verdict(exercise, source)}\n")
