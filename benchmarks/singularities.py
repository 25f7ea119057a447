"""Coverage where evenly spread points are weakest: at mild singularities."""

from collections.abc import Callable, Iterator

import numpy as np

import mclab as mc
from benchmarks.report import markdown
from mclab.problems import Problem

SIZES = (256, 8192, 65536)
PROBLEMS = (
    Problem("log x on (0, 1)", np.log, (0, 1), -1),
    Problem("x^(−1/4) on (0, 1)", lambda x: x**-0.25, (0, 1), 4 / 3),
    Problem("log x/√x on (0, 1)", lambda x: np.log(x) / np.sqrt(x), (0, 1), -4),
    Problem("log xy on the unit square", lambda x, y: np.log(x * y), [(0, 1)] * 2, -2),
    Problem("x²/√y on the unit square", lambda x, y: x**2 / np.sqrt(y), [(0, 1)] * 2, 2 / 3),
)
METHODS: tuple[Callable[..., mc.Estimate], ...] = (mc.crude, mc.quasi, mc.vegas, mc.integrate)


def _row(problem: Problem, method: Callable[..., mc.Estimate], runs: int) -> list[str]:
    results = mc.repeat(
        lambda n, rng: method(problem.f, problem.domain, n, rng=rng), SIZES, runs=runs, rng=0
    )
    rates = (results.covers(problem.exact) | results.warned).mean(axis=1)
    return [problem.title, f"`{method.__name__}`", *(f"{rate:.1%}" for rate in rates)]


def report(runs: int = 200) -> Iterator[str]:
    rows = [_row(problem, method, runs) for problem in PROBLEMS for method in METHODS]
    yield markdown(["integrand", "method", *(f"n = {n:,}" for n in SIZES)], rows)
