"""The exercises whose answer is a formula, and the usual wrong formulas."""

import math

import numpy as np

from mclab.checks.formula import Formula
from mclab.checks.student_t import t_quantile

_PROOF = (
    "Your final formula agrees with the right one on every case tried. The check cannot judge "
    "the argument: make sure that each step of your proof follows from the one before."
)


def _interval(
    values: list[float],
    level: float,
    *,
    ddof: int = 1,
    dof: float | None = None,
    root_n: bool = True,
) -> tuple[float, float]:
    n = len(values)
    error = float(np.std(values, ddof=ddof)) / (math.sqrt(n) if root_n else 1)
    mean, margin = float(np.mean(values)), t_quantile((1 + level) / 2, dof or n - 1) * error
    return mean - margin, mean + margin


def _hastings(x: float, y: float) -> float:
    return x / y * math.exp(y / x - x / y)


_OF_COUNT = "The fraction is the count over n. What does dividing by n do to a"
FORMULAS = {
    "E2.1": Formula(
        ("n", "p"),
        ("mean", "variance"),
        [(10, 0.3), (2, 0.5), (7, 0.9), (50, 0.02), (100, 2 / math.pi)],
        lambda n, p: (p, p * (1 - p) / n),
        [
            ("count", lambda n, p: (n * p, n * p * (1 - p)), f"{_OF_COUNT} mean, and a variance?"),
            ("count", lambda n, p: (p, n * p * (1 - p)), f"{_OF_COUNT} variance?"),
            ("not squared", lambda n, p: (p, p * (1 - p)), f"{_OF_COUNT} variance? Think squares."),
            (
                "standard deviation",
                lambda n, p: (p, math.sqrt(p * (1 - p) / n)),
                "That is the standard deviation. The variance is its square.",
            ),
            (
                "estimated variance",
                lambda n, p: (p, p * (1 - p) / (n - 1)),
                "n − 1 belongs to a variance estimated from a sample. Here p is known.",
            ),
        ],
        [
            "Are these the exact formulas that your proof ends with, for the fraction H / n?",
            "Are the brackets where the formula has them?",
        ],
        _PROOF,
    ),
    "E2.1b": Formula(
        ("n", "p", "both"),
        ("variance",),
        [(10, 0.3, 0.2), (1, 0.5, 0.5), (7, 0.5, 0.1), (100, 2 / math.pi, 0.37)],
        lambda n, p, both: (p + both - 2 * p**2) / (2 * n),
        [
            (
                "as if independent",
                lambda n, p, both: p * (1 - p) / (2 * n),
                "That is for 2n independent needles. The two of a cross are not: use `both`.",
            ),
            (
                "as if one",
                lambda n, p, both: p * (1 - p) / n,
                "That is right only if the two needles of a cross always agree. Use `both`.",
            ),
            (
                "not squared",
                lambda n, p, both: 2 * (p + both - 2 * p**2) / n,
                "That is for the hits per cross. The fraction is the hits over 2n.",
            ),
        ],
        [
            "A cross scores 0, 1 or 2 hits. With what probabilities? What is the mean square?",
            "Does your formula give p(1 − p)/(2n) when both = p², and p(1 − p)/n when both = p?",
        ],
    ),
    "A2.1": Formula(
        ("i1", "i2", "n"),
        ("variance saved",),
        [(0.5, 0.2, 10), (0.1, 0.8, 100), (-1.0, 2.5, 4), (3.0, 1.0, 50)],
        lambda a, b, n: (a - b) ** 2 / n,
        [
            (
                "exponent",
                lambda a, b, n: (a - b) ** -2 / n,
                "Halves that are alike should gain nothing, not everything. Look at the exponent.",
            ),
            (
                "means for integrals",
                lambda a, b, n: (a - b) ** 2 / (4 * n),
                "i1 and i2 are integrals over the halves. The means of f there are twice as large.",
            ),
            ("sign", lambda a, b, n: -((a - b) ** 2) / n, "Subtract stratified from crude."),
            ("no n", lambda a, b, n: (a - b) ** 2, "Both variances fall with n, so the gain does."),
        ],
        [
            "Has each half width ½ and n/2 points, and a mean of f that is twice its integral?",
            "Is the result 0 when the two halves are alike, and never negative?",
        ],
        _PROOF,
    ),
    "P03": Formula(
        ("values", "level"),
        ("lower end", "upper end"),
        [([1.0, 2.0, 4.0], 0.9), ([0.3, 0.9, 0.4, 0.7], 0.95), ([-5.0, 3.0], 0.68)],
        _interval,
        [
            (
                "normal quantile",
                lambda v, level: _interval(v, level, dof=math.inf),
                "A normal quantile is right only for large samples. Use Student's t.",
            ),
            (
                "degrees of freedom",
                lambda v, level: _interval(v, level, dof=len(v)),
                "Estimating the mean uses up one degree of freedom.",
            ),
            (
                "one tail",
                lambda v, level: _interval(v, 2 * level - 1),
                "That leaves 1 − level in each tail. The two tails must share it.",
            ),
            (
                "fixed level",
                lambda v, level: _interval(v, 0.95),
                "That is the 95 % interval. Use the level that is asked for.",
            ),
            (
                "ddof",
                lambda v, level: _interval(v, level, ddof=0),
                "NumPy's std divides by N unless ddof=1.",
            ),
            (
                "standard deviation",
                lambda v, level: _interval(v, level, root_n=False),
                "That is the scatter of single values. The interval is for their mean.",
            ),
        ],
        [
            "Does the interval reach t standard errors each way from the mean?",
            "Does t leave (1 − level) / 2 in each tail, for the level that is asked for?",
            "Is the standard error the standard deviation, with ddof=1, over √N?",
        ],
    ),
    "P13": Formula(
        ("x", "y"),
        ("acceptance probability",),
        [(1.0, 2.0), (2.0, 1.0), (0.5, 0.4), (3.0, 0.5), (3.0, 4.0), (0.2, 1.0)],
        lambda x, y: min(1, math.exp(x - y) * _hastings(x, y)),
        [
            (
                "no Hastings correction",
                lambda x, y: min(1, math.exp(x - y)),
                "This proposal is not symmetric, so the ratio needs Hastings' correction.",
            ),
            (
                "correction upside down",
                lambda x, y: min(1, math.exp(x - y) / _hastings(x, y)),
                "The correction is upside down: the way back goes on top.",
            ),
            (
                "above 1",
                lambda x, y: math.exp(x - y) * _hastings(x, y),
                "A probability cannot exceed 1.",
            ),
            (
                "Barker's rule",
                lambda x, y: 1 / (1 + math.exp(y - x) / _hastings(x, y)),
                "Barker's rule is valid, but accepts less often. Use Metropolis–Hastings.",
            ),
        ],
        [
            "Is the ratio p(y) T(y→x) over p(x) T(x→y), and not the other way up?",
            "Have you kept the factor 1/x in front of T(x→y), and 1/y in front of T(y→x)?",
            "Is the result the smaller of that ratio and 1?",
        ],
    ),
}
