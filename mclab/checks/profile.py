"""A first look at an estimator, from a handful of runs: how it uses n and its random numbers."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mclab.checks.feedback import Cause, Mistake
from mclab.checks.harness.runner import Runner
from mclab.checks.harness.state import Snapshot
from mclab.checks.harness.tracing import traced
from mclab.core.inputs import Floats

REPEATS = 7
ONE_POINT = (
    "It stops after one point. Is `return` inside the loop? Or are the random numbers drawn "
    "without a size, as in rng.random() for rng.random(n)?"
)


@dataclass(frozen=True)
class RunProfile:
    n: int
    draws: int  # uniform numbers taken at n
    draws_at_double: int
    is_scripted: bool  # those numbers alone decide the result, so the counts are complete
    cost: float  # of one run, in lines of Python
    uses_rng: bool
    fixed_seed: str | None
    seeds: tuple[str, ...]  # those that one run sets

    @property
    def per_point(self) -> float:
        """The numbers taken for each further point, which leaves out a pilot of fixed size."""
        return (self.draws_at_double - self.draws) / self.n


def observe(runner: Runner, n: int) -> RunProfile:
    """Raises a Mistake for what needs no statistics."""
    runner.run(n)  # imports and caches are not to be counted
    seeds = tuple(runner.sources.seeds)
    trace = traced(lambda: runner.run(n))
    if trace.borrowed:
        raise Mistake(
            "borrowed",
            f"Your function calls mclab's own `{trace.borrowed}`. Write the estimator yourself: "
            "draw the points from rng, and work out the value and its error from them.",
        )
    fixed_seed = next((seed for seed in seeds if seed in runner.sources.seeds), None)
    numbers = runner.rng.random(min(5 * runner.drawn + 100, 5_000_000))

    before = Snapshot(runner.state)
    first, draws = runner.run(n, numbers), runner.drawn
    is_scripted = _comes_again(runner, n, numbers, first)
    if not is_scripted and before.changed():
        _check_memory(runner, n, before.changed())
    doubled, draws_at_double = runner.run(2 * n, numbers), runner.drawn
    if is_scripted and draws and draws == draws_at_double and first[0] == doubled[0]:
        if draws < 5:
            raise Mistake("one point", f"{too_few(n, draws)} {ONE_POINT}")
        raise Mistake(
            "ignores n",
            f"Your function takes {draws:,} random numbers, and returns the same value from them, "
            f"whether n is {n} or {2 * n}. Does it use a fixed number of points in place of n?",
        )
    cost = trace.lines + draws / 10
    uses_rng = _uses_rng(runner, n)
    return RunProfile(n, draws, draws_at_double, is_scripted, cost, uses_rng, fixed_seed, seeds)


def _comes_again(runner: Runner, n: int, numbers: Floats, result: Floats) -> bool:
    """Do these numbers decide the result? One repeat is too few: counts of hits often agree."""
    for seed in range(REPEATS):
        runner.sources.restart(seed)
        if not (is_same := np.array_equal(result, runner.run(n, numbers))):
            break
    runner.reseed()
    return np.array_equal(result, runner.run(n, numbers)) and is_same


def too_few(n: int, draws: int) -> str:
    return f"With n = {n}, your function takes only {draws} random number{'s' * (draws > 1)}."


def _check_memory(runner: Runner, n: int, changed: list[str]) -> None:
    results = []
    for _ in range(2):
        runner.sources.restart(0)
        results.append(runner.run(n))
    if not np.array_equal(results[0], results[1]):
        raise Mistake(
            "remembers",
            "Given the same random numbers twice, your function gives two different results: it "
            f"carries something over from one call to the next, in {', '.join(changed)}. Start "
            "every list and counter afresh inside the function.",
        )


def _uses_rng(runner: Runner, n: int) -> bool:
    bits = np.random.PCG64(1)
    state = bits.state
    try:
        runner.student(n, np.random.Generator(bits))
    except Mistake:
        return True  # the later runs will meet this again
    return bits.state != state or bool(getattr(bits.seed_seq, "n_children_spawned", 0))


def miscounts(
    profile: RunProfile, allowed: tuple[float, float], uses_every_point: bool
) -> Iterator[Cause]:
    """What the count of random numbers shows to be wrong."""
    n, draws, per_point = profile.n, profile.draws, profile.per_point
    fewest, most = allowed
    took = f"With n = {n}, your function takes {draws:,} random numbers"
    if not (profile.is_scripted and draws):
        return
    if profile.draws_at_double == draws and fewest and draws < 5:
        yield Cause("one point", f"{too_few(n, draws)} {ONE_POINT}")
    elif per_point > most and draws > most * n:
        yield Cause(
            "too many points",
            f"{took}, or {draws / n:.3g} for each point. Does it repeat the whole experiment, or "
            "use n points in each part? The value and its error must come from n points in all.",
        )
    elif profile.draws_at_double < 0.95 * fewest * 2 * n:
        yield Cause(
            "too few numbers",
            f"{took}, where the method needs {fewest * n:.0f}. Are the same numbers used twice, "
            "or is something fixed that should be random? Or are some of the n points left out?",
        )
    elif uses_every_point and per_point.is_integer() and per_point:
        points = draws / per_point
        if abs(points - n) == 1:
            yield Cause(
                "off by one",
                f"{took}, which makes {points:.0f} points: one is "
                f"{'missing' if points < n else 'extra'}. Look at where your loop starts and ends.",
            )
