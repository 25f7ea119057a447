"""The exercises whose answer is a formula, and the usual wrong formulas."""

import math

import numpy as np

from mclab.checks.feedback import Cause
from mclab.checks.student_t import t_quantile
from mclab.checks.task import Task

_PROOF = (
    "The check cannot judge the argument: make sure that each step of your proof follows from the "
    "one before."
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
    "E2.1": Task(
        lambda n, p: (p, p * (1 - p) / n),
        cases=[(10, 0.3), (2, 0.5), (7, 0.9), (50, 0.02), (100, 2 / math.pi)],
        mistakes={
            Cause("count", f"{_OF_COUNT} mean, and a variance?"): lambda n, p: (
                n * p,
                n * p * (1 - p),
            ),
            Cause("count", f"{_OF_COUNT} variance?"): lambda n, p: (p, n * p * (1 - p)),
            Cause("not squared", f"{_OF_COUNT} variance? Think squares."): lambda n, p: (
                p,
                p * (1 - p),
            ),
            Cause(
                "standard deviation", "That is the standard deviation. The variance is its square."
            ): lambda n, p: (p, math.sqrt(p * (1 - p) / n)),
            Cause(
                "estimated variance",
                "n − 1 belongs to a variance estimated from a sample. Here p is known.",
            ): lambda n, p: (p, p * (1 - p) / (n - 1)),
        },
        results=("mean", "variance"),
        hints=[
            "Is the variance the mean square less the square of the mean? The mean square of H is "
            "E[H(H − 1)] + E[H].",
            "Are these the exact formulas for the fraction H / n, with brackets around each "
            "denominator? A sum runs from h = 0 to n itself, and a simulation is not exact.",
        ],
        remark=_PROOF,
    ),
    "E2.1b": Task(
        lambda n, p, both: (p + both - 2 * p**2) / (2 * n),
        cases=[(10, 0.3, 0.2), (1, 0.5, 0.5), (7, 0.5, 0.1), (100, 2 / math.pi, 0.37)],
        mistakes={
            Cause(
                "as if independent",
                "That is for 2n independent needles. The two of a cross are not: use `both`.",
            ): lambda n, p, both: p * (1 - p) / (2 * n),
            Cause(
                "as if one",
                "That is right only if the two needles of a cross always agree. Use `both`.",
            ): lambda n, p, both: p * (1 - p) / n,
            Cause(
                "not squared", "That is for the hits per cross. The fraction is the hits over 2n."
            ): lambda n, p, both: 2 * (p + both - 2 * p**2) / n,
        },
        results=("variance",),
        hints=[
            "A cross scores 0, 1 or 2 hits. With what probabilities? What is the mean square?",
            "Is the square of a cross's mean, (2p)², taken off, and the result over (2n)²? If you "
            "use the covariance: it is both − p², it can be negative, and it counts twice.",
            "Does your formula give p(1 − p)/(2n) when both = p², and p(1 − p)/n when both = p?",
        ],
    ),
    "A2.1": Task(
        lambda i1, i2, n: (i1 - i2) ** 2 / n,
        cases=[(0.5, 0.2, 10), (0.1, 0.8, 100), (-1.0, 2.5, 4), (3.0, 1.0, 50)],
        mistakes={
            Cause(
                "exponent",
                "Halves that are alike should gain nothing, not everything. Look at the exponent.",
            ): lambda a, b, n: (a - b) ** -2 / n,
            Cause(
                "means for integrals",
                "i1 and i2 are integrals over the halves. The means of f there are twice as large.",
            ): lambda a, b, n: (a - b) ** 2 / (4 * n),
            Cause("sign", "Subtract stratified from crude."): lambda a, b, n: -((a - b) ** 2) / n,
            Cause("no n", "Both variances fall with n, so the gain does."): lambda a, b, n: (
                (a - b) ** 2
            ),
        },
        results=("variance saved",),
        hints=[
            "Has each half width ½ and n/2 points, and a mean of f that is twice its integral?",
            "Is the result 0 when the two halves are alike, and never negative?",
        ],
        remark=_PROOF,
    ),
    "P03": Task(
        lambda values, level: _interval(values, level),
        cases=[([1.0, 2.0, 4.0], 0.9), ([0.3, 0.9, 0.4, 0.7], 0.95), ([-5.0, 3.0], 0.68)],
        mistakes={
            Cause(
                "normal quantile",
                "A normal quantile is right only for large samples. Use Student's t.",
            ): lambda v, level: _interval(v, level, dof=math.inf),
            Cause(
                "degrees of freedom", "Estimating the mean uses up one degree of freedom."
            ): lambda v, level: _interval(v, level, dof=len(v)),
            Cause(
                "one tail", "That leaves 1 − level in each tail. The two tails must share it."
            ): lambda v, level: _interval(v, 2 * level - 1),
            Cause(
                "fixed level", "That is the 95 % interval. Use the level that is asked for."
            ): lambda v, level: _interval(v, 0.95),
            Cause("ddof", "NumPy's std divides by N unless ddof=1."): lambda v, level: _interval(
                v, level, ddof=0
            ),
            Cause(
                "standard deviation",
                "That is the scatter of single values. The interval is for their mean.",
            ): lambda v, level: _interval(v, level, root_n=False),
        },
        results=("lower end", "upper end"),
        hints=[
            "Does the interval reach t standard errors each way from the mean?",
            "Does t leave (1 − level) / 2 in each tail, for the level that is asked for?",
            "Is the standard error the standard deviation, with ddof=1, over √N?",
        ],
    ),
    "P13": Task(
        lambda x, y: min(1, math.exp(x - y) * _hastings(x, y)),
        cases=[(1.0, 2.0), (2.0, 1.0), (0.5, 0.4), (3.0, 0.5), (3.0, 4.0), (0.2, 1.0)],
        mistakes={
            Cause(
                "no Hastings correction",
                "This proposal is not symmetric, so the ratio needs Hastings' correction.",
            ): lambda x, y: min(1, math.exp(x - y)),
            Cause(
                "correction upside down", "The correction is upside down: the way back goes on top."
            ): lambda x, y: min(1, math.exp(x - y) / _hastings(x, y)),
            Cause("above 1", "A probability cannot exceed 1."): lambda x, y: (
                math.exp(x - y) * _hastings(x, y)
            ),
            Cause(
                "Barker's rule",
                "Barker's rule is valid, but accepts less often. Use Metropolis–Hastings.",
            ): lambda x, y: 1 / (1 + math.exp(y - x) / _hastings(x, y)),
        },
        results=("acceptance probability",),
        hints=[
            "Is the ratio p(y) T(y→x) over p(x) T(x→y), and not the other way up?",
            "Have you kept the factor 1/x in front of T(x→y), and 1/y in front of T(y→x)?",
            "Is the result the smaller of that ratio and 1?",
        ],
    ),
}
