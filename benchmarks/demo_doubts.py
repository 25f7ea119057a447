"""How often a demo, given an integrand of one's own, shows a wrong result without a doubt."""

import math
import re
from collections.abc import Iterator

import numpy as np

from benchmarks.report import markdown
from mclab import demos
from mclab.problems import Problem

SEEDS = 5
WRONG = 5  # standard errors from the truth
UNIT = (0, 1)
EASY = [
    Problem("x log(1 + x)", lambda x: x * np.log1p(x), UNIT, 0.25),
    Problem("1 / (1 + x²)", lambda x: 1 / (1 + x**2), (-2, 2), 2 * math.atan(2)),
    Problem("|sin x|", lambda x: np.abs(np.sin(x)), (0, 3 * np.pi), 6),
    Problem("x exp(−x)", lambda x: x * np.exp(-x), (0, 5), 1 - 6 * math.exp(-5)),
]
HARD = [
    Problem("a far bump", lambda x: 1 / np.cosh(np.minimum(np.abs(x - 70), 300)), (0, 9000), np.pi),
    Problem("x exp(−x²)", lambda x: x * np.exp(-(x**2)), (0, 3000), 0.5),
    Problem("|x − 1/3|^(−0.7)", lambda x: np.abs(x - 1 / 3) ** -0.7, (0, 2 / 3), 3**-0.3 / 0.15),
    Problem("log³ x", lambda x: np.log(x) ** 3, UNIT, -6),
    Problem("a tent", lambda x: x**2 + np.maximum(900 - 1e6 * abs(x - 0.2), 0), UNIT, 1 / 3 + 0.81),
    Problem("a notch", lambda x: np.cos(x) - 40 * (abs(x - 1) < 1e-3), (0, np.pi / 2), 0.92),
]
NAMES = ["hit_or_miss", "error_bars", "stratified", "importance", "control_variates", "antithetic"]


def report() -> Iterator[str]:
    rows = []
    for names in (NAMES, ["league"]):
        for kind, problems in {"easy": EASY, "hard": HARD}.items():
            wrong, doubted = np.transpose(
                [frame for name in names for p in problems for frame in _frames(name, p)]
            )
            counts = [len(wrong), wrong.sum(), doubted.sum(), (wrong & ~doubted).sum()]
            rows.append(
                [", ".join(names) if len(names) == 1 else "the other six", kind, *map(str, counts)]
            )
    yield markdown(["demos", "f", "frames", "wrong", "doubted", "wrong and not doubted"], rows)


def _frames(name: str, problem: Problem) -> Iterator[tuple[bool, bool]]:
    """Whether the caption's first estimate, in `league` the winner's, is wrong, and is doubted."""
    demo = getattr(demos, name)(problem.f, problem.domain)
    for n in (1024, 4096) if name == "league" else (100, 10_000):
        demo.controls["n"].value = n
        for _ in range(SEEDS):
            demo.controls["new_sample"].click()
            found = re.search(r"(-?[\d.]+) ± ([\d.]+\d|0)(?:\)(e[-+]\d+))?", demo.caption)
            if demo.error or not found:
                raise demo.error or ValueError(demo.caption)
            value, error = (float(found[k] + (found[3] or "")) for k in (1, 2))
            signs = ["no method wins"] if name == "league" else ["⚠", "cuts off"]
            is_wrong = abs(value - problem.exact) > WRONG * error + 1e-9
            yield is_wrong, any(sign in demo.caption for sign in signs)
    demo.close()
