"""Does a plain simulation bear out what the checker says of an answer?

Nothing here comes from the checker but its message and the projects' problems: the answer is run
with an ordinary generator.
"""

import io
import math
import random
import re
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from benchmarks.answers import FUNCTION_NAMES, run_cell
from mclab.checks.projects import PROJECTS

CLEARLY = 5  # standard errors, since there are thousands of claims
MOST_RUNS, FEWEST_RUNS, SECONDS = 2000, 200, 0.3
PROJECT_RUNS = 50
_NUMBER = r"(-?[\d,]*\.?\d+(?:e[-+]\d+)?)"
_EXACT = {  # for the messages that do not give it
    "E2.2": math.pi,
    **dict.fromkeys(["E2.3a", "E2.4a", "E2.4c"], math.erf(0.5**0.5) / 2),
    **dict.fromkeys(["E2.3b", "E2.4b"], math.pi / 6),
    **dict.fromkeys(["P07", "P08", "P12"], math.e - 1),
    **{"P00": 1 / 3, "P04": 2 / 3, "P07b": 0.5214054, "P08b": 2 / math.pi, "P09": 1.003601},
    **{"P09b": 0.05698925, "P10": 10.146428, "P11": 0.75**12, "P13b": 0.676875, "P14": 2.9253035},
    **{"B1": 0.1187996, "B2": 3.167124e-5, "B3": 0.1},
}

Tests = dict[str, Callable[..., Any]]  # by a pattern, in which # is a number


@dataclass(frozen=True)
class Measured:
    value: float
    error: float

    def scaled(self, factor: float, offset: float = 0) -> "Measured":
        return Measured(factor * self.value + offset, abs(factor) * self.error)

    def agrees(self, said: str, error: float = 0) -> bool:
        """With a figure that is rounded as printed, and has this `error` of its own."""
        figure = Decimal(said.replace(",", ""))
        rounding = 10.0 ** int(figure.as_tuple().exponent) / 2
        return abs(self.value - float(figure)) <= CLEARLY * math.hypot(self.error, error) + rounding

    def is_within(self, bound: float) -> bool:
        return abs(self.value) <= bound + CLEARLY * self.error


def _mean(x: Any) -> Measured:
    return Measured(np.mean(x), np.std(x, ddof=1) / math.sqrt(len(x)))


def _rms(x: Any) -> Measured:
    """Its error is widened by √2, for the checker's own runs, which are about as many."""
    square = _mean(np.square(x))
    return Measured(root := math.sqrt(square.value), square.error / root / 2**0.5 if root else 0)


def _are_counts(fractions: Any, n: int) -> bool:
    """Are they whole numbers of n-ths, as far as a constant given to three digits can show?"""
    gaps = np.diff(np.unique((fractions * n).round(6)))
    return bool(abs(gaps.min() - 1) < 0.01)


def simulate(exercise: str, source: str, n: int, most_runs: int) -> Any:
    """The values and the errors of independent runs; for a project, over its true value."""
    rng, runs, stop = np.random.default_rng(99), [], time.process_time() + SECONDS
    np.random.seed(99)  # noqa: NPY002
    random.seed(99)
    answer = run_cell(source)[FUNCTION_NAMES[exercise]]
    with redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for attempt in range(most_runs):
            case = PROJECTS[exercise].draw(rng) if exercise in PROJECTS else None
            with suppress(ArithmeticError):
                result = answer(case.box, n, rng) if case else answer(n, rng)
                parts = (result.value, result.error) if hasattr(result, "error") else result
                runs.append([np.ravel(part)[0] / (case.exact if case else 1) for part in parts])
            if attempt >= FEWEST_RUNS and time.process_time() > stop:
                break
    return np.array([run for run in runs if np.isfinite(run).all()], float).T


def claims(
    exercise: str, source: str, message: str, most_runs: int = MOST_RUNS
) -> Iterator[tuple[str, bool]]:
    """Each statement about the estimates that the message makes, and whether it holds."""
    message = message.replace("−", "-")
    tests_of = _project_tests if exercise in PROJECTS else _estimator_tests
    for pattern, holds in tests_of(exercise, source, message, most_runs).items():
        for found in re.finditer(pattern.replace("#", _NUMBER), message):
            yield found[0], bool(holds(*found.groups()))


def _estimator_tests(exercise: str, source: str, message: str, most_runs: int) -> Tests:
    exact = _EXACT.get(exercise.partition("/")[0] if exercise.startswith("E") else exercise)
    signs = "centre on|value is right|no clear bias|run returns|run with the same n|in every run"
    if not (exact and re.search(signs, message)):
        return {}
    stated = re.search(r"(?:At|runs with) n = (\d+)", message)
    n = int(stated[1]) if stated else {"B1": 1000, "B3": 1000, "P13b": 5000}.get(exercise, 200)
    values, errors = simulate(exercise, source, n, most_runs)
    mean, spread, reported = _mean(values), _rms(values - values.mean()), _rms(errors)
    bias, sigma = mean.scaled(1 / exact, -1), reported.scaled(math.sqrt(n))
    inverse = _mean(exact / values - 1) if values.all() else Measured(math.inf, 0)
    excess = Measured(reported.value - spread.value, math.hypot(reported.error, spread.error))
    said_error = re.search(rf"centre on \S+ ± {_NUMBER}", message)
    own = float(said_error[1]) if said_error else 0
    return {
        r"centre on # ± #(?=[.,] )": lambda m, e: mean.agrees(m, float(e)),
        r"yours is # % too high": lambda b: bias.scaled(100).agrees(b, 100 * own / exact),
        r"yours is # % too low": lambda b: bias.scaled(-100).agrees(b, 100 * own / exact),
        r"yours is # times as much": lambda r: mean.scaled(1 / exact).agrees(r, own / exact),
        r"about # % too high on average": lambda b: _mean(
            100 * (values / exact + exact / values - 2)  # 1/value is a control, of known mean
        ).agrees(b, 0.02 * float(b)),
        r"bias of more than # % is ruled out": lambda b: bias.is_within(float(b) / 100),
        r"within # % of 1/π": lambda b: inverse.is_within(float(b) / 100),
        r"value is right on average, apart": lambda: inverse.is_within(0.002),
        r"value is right on average(?!, apart)": lambda: bias.is_within(0.005),
        r"shows no clear bias": lambda: bias.is_within(0.05) or inverse.is_within(0.05),
        r"scatter around the true value": lambda: (
            abs(mean.value - exact) < spread.value / 2 + CLEARLY * mean.error
        ),
        r"as your error bar says|error matches its scatter": lambda: excess.is_within(
            0.15 * spread.value
        ),
        r"report an error of #": lambda e: reported.agrees(e, 0.002 * float(e)),
        r"really scatter by #": lambda s: spread.agrees(s, 0.013 * float(s)),
        r"error × √n, is #": lambda s: sigma.agrees(s, 0.002 * float(s)),
        r"error is zero in # % of runs": lambda p: _mean(
            100.0 * (errors <= 1e-9 * spread.value)
        ).agrees(p, 1),
        r"value is # times the fraction of hits": lambda box: _are_counts(values / float(box), n),
        r"value is # over the fraction of hits": lambda top: _are_counts(float(top) / values, n),
        r"wrong too: it is zero": lambda: not errors.any(),
        r"[Ee]very run returns #": lambda v: Measured(np.median(values), 0).agrees(v),
        r"Every run with the same n": lambda: np.ptp(values) <= 1e-9 * abs(mean.value),
        r"your error is # in every run": lambda e: reported.agrees(e) and np.ptp(errors) < 1e-9,
    }


def _project_tests(exercise: str, source: str, message: str, most_runs: int) -> Tests:
    if not re.search(r"\d+ (fresh )?problems|You report|error bars are", message):
        return {}
    values, errors = simulate(exercise, source, PROJECTS[exercise].budget, PROJECT_RUNS)
    percent = _mean(100 * (values - 1))
    real, reported = _rms(100 * (values - 1)), _rms(100 * errors)
    return {
        r"on average # ± # times": lambda m, e: _mean(values).agrees(m, float(e)),
        r"off by # % ± # %": lambda m, e: percent.agrees(m, float(e)),
        r"bias of more than # %": lambda b: percent.is_within(float(b)),
        r"report errors of # %": lambda e: reported.agrees(e, 0.01 * float(e.replace(",", ""))),
        r"your (?:real )?error is # %": real.agrees,
        r"two error bars in # %": lambda p: _mean(
            100.0 * (abs(values - 1) <= 2 * abs(errors))
        ).agrees(p, 3),
    }
