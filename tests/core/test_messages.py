"""A message names the cause, and advises only what this caller can do."""

import math
import re

import numpy as np
import pytest
from scipy import stats

import mclab as mc
from mclab.core.notices import collected_doubts
from tests.integrators import INTEGRATORS, assert_near
from tests.strictness import no_warnings

pytestmark = no_warnings
UNIT, SQUARE, NORMAL = (0, 1), [(0, 1)] * 2, stats.norm()


def doubts_of(call):
    with collected_doubts() as doubts:
        call()
    return " ".join(doubts)


@pytest.mark.parametrize("count", [2, 3, 4, 30, 64])  # some are as many as the probe's points
@pytest.mark.parametrize(
    ("f", "domain"),
    [
        (lambda x, alpha: x**alpha, UNIT),
        (lambda x, alpha: x ** alpha[:, None], UNIT),
        (lambda x, alpha: math.exp(x) * alpha, UNIT),
        (lambda x, alpha: [x**a for a in alpha], UNIT),
        (lambda x, alpha: stats.gamma.pdf(x, alpha), (0, np.inf)),
        (lambda x, y, alpha: x**alpha * y, SQUARE),
        (lambda x, alpha: x.sum(axis=0) ** alpha, [UNIT] * 3),
    ],
)
def test_an_array_of_parameters(f, domain, count):
    with pytest.raises(ValueError, match="one number per point.*array of parameters"):
        mc.crude(f, domain, 1000, args=np.linspace(1, 2, count), rng=0)


def likelihood(mu):
    return np.exp(-851 - 300 * (mu - 1) ** 2)


@pytest.mark.parametrize("method", INTEGRATORS.values(), ids=INTEGRATORS)
@pytest.mark.parametrize("f", [likelihood, lambda mu: np.exp(-740 - (mu - 1) ** 2)])
def test_underflow_everywhere_is_named(method, f):
    with pytest.warns(mc.AccuracyWarning, match="underflows.*logarithm and rescale"):
        method(f, (0, 2), 2000, rng=0)


@pytest.mark.parametrize(
    "call",
    [
        lambda: mc.crude(lambda x: math.exp(-851 - x), UNIT, 100),
        lambda: mc.crude(lambda x: stats.norm.pdf(np.ones((999, 1)), x).prod(axis=0), UNIT, 100),
        lambda: mc.crude(likelihood, (-np.inf, np.inf), 100),
        lambda: mc.crude(lambda x: 1e-200 * (1 + x), (0, 1e-200), 100),
        lambda: mc.hit_or_miss(likelihood, UNIT, 100, f_max=1),
        lambda: mc.moment_matching(likelihood, NORMAL, 1000),
    ],
)
def test_other_ways_to_underflow(call):
    assert "logarithm and rescale" in doubts_of(call)


def test_the_advice_on_underflow_works():
    estimate = mc.crude(lambda mu: np.exp(-851 - 300 * (mu - 1) ** 2 + 851), (0, 2), 1e4, rng=0)
    assert_near(estimate, math.sqrt(math.pi / 300))
    assert "underflow" not in doubts_of(lambda: mc.crude(lambda x: x < 1e-12, UNIT, 100, rng=0))


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(
    ("f", "error", "point"),
    [
        (math.exp, OverflowError, r"[7-9]\d\d"),
        (np.vectorize(math.exp), OverflowError, r"[7-9]\d\d"),
        (lambda x: [math.cosh(t) for t in x], OverflowError, r"-?[7-9]\d\d"),
        (lambda x: 10.0 ** float(x), OverflowError, r"[3-9]\d\d"),
        (lambda x: math.exp(x - 280), OverflowError, r"9[89]\d"),  # beyond the probe's points
        (lambda x: 1 / int(x / 50), ZeroDivisionError, r"-?[1-4]?\d\."),
        (np.vectorize(math.log), ValueError, "-"),
    ],
)
def test_pythons_arithmetic_errors_name_the_point(f, error, point, workers):
    with collected_doubts(), pytest.raises(error) as raised:
        mc.crude(f, (-1000, 1000), 10_000, rng=0, workers=workers)
    assert re.match(f"f failed at x = {point}", str(raised.value))


def test_a_whole_number_too_large_for_a_float_names_the_point():
    with collected_doubts(), pytest.raises(ValueError, match=r"not finite at x = [12]\d\d"):
        mc.crude(lambda x: math.factorial(int(x)), (0, 300), 100, rng=0)


def test_a_loop_over_math_may_overflow_far_out_as_math_may():
    planck = np.vectorize(lambda x: x**3 / math.expm1(x))
    assert_near(mc.crude(planck, (0, np.inf), 4000, rng=0), math.pi**4 / 15)


def test_a_list_of_args_is_spread_and_the_error_says_how_to_pass_it_whole():
    assert_near(mc.crude(lambda x, a, b, c: a + b * x**c, UNIT, 999, args=[1, 2, 3], rng=0), 1.5)
    polynomial = lambda x, terms: np.polyval(terms, x)
    with pytest.raises(TypeError, match=re.escape("args=([1, 2, 3],)")):
        mc.crude(polynomial, UNIT, 999, args=[1, 2, 3])
    for args in [([1, 2, 3],), np.array([1, 2, 3])]:
        assert_near(mc.crude(polynomial, UNIT, 999, args=args, rng=0), 13 / 3)


rare, singular = lambda x: abs(x - 0.5) < 1e-12, lambda x: abs(x - 0.5) ** -0.9
few = lambda x: abs(x - 0.5) < 2e-3
WARNINGS = [
    (lambda: mc.transmission(99, length=50, rng=0), 'scheme="weighted"', "domain|importance"),
    (lambda: mc.transmission(99, length=900, albedo=0, scheme="weighted"), "raise n", "scheme"),
    (lambda: mc.moment_matching(rare, NORMAL, 999, rng=0), "mc.importance", "domain"),
    (lambda: mc.importance(rare, UNIT, 999, proposal=NORMAL, rng=0), "move the", "importance"),
    (lambda: mc.quasi(few, UNIT, 999, proposal=stats.uniform(), rng=0), "proposal", "importance"),
    (lambda: mc.crude(singular, UNIT, 9999, rng=0), "in mc.importance", "thinner tails"),
    (lambda: mc.hit_or_miss(lambda x: 1 - 1e-9 * x, UNIT, 99, f_max=1), "Raise n", "fewer strata"),
    (lambda: mc.stratified(lambda x: x < 0.4, UNIT, 99, rng=0), "fewer strata", "proposal"),
    (lambda: mc.integrate(np.sin, (-1, 1), 99, atol=1e-30, rng=0), "loosen", "give atol"),
    (lambda: mc.importance(NORMAL.pdf, (-np.inf, 1), 99, proposal=stats.expon()), "mix", "uniform"),
]


@pytest.mark.parametrize(("call", "can", "cannot"), WARNINGS)
def test_a_warnings_advice_fits_the_call(call, can, cannot):
    text = doubts_of(call)
    assert can in text and not re.search(cannot, text)


with_k = lambda x, k: x < k
ERRORS = [
    (lambda: mc.rejection_sample(likelihood, 1e6, proposal=NORMAL, bound=1), "underflows", "bound"),
    (lambda: mc.Region(with_k, UNIT), "lambda", "args"),
    (lambda: mc.Proposal(with_k, np.sqrt), "lambda", "args"),
    (
        lambda: mc.control_variates(abs, UNIT, 99, control=with_k, control_integral=1),
        "lamb",
        "args",
    ),
    (lambda: mc.difference(np.sin, np.cos, 0, 3, 99), "difference(f, g, (0, 3), n)", r"\(f, \("),
    (lambda: mc.stratified(np.hypot, SQUARE, 99, strata=(9, 9)), "too many", "tuple"),
    (lambda: mc.rejection_sample(np.emath.sqrt, 9, proposal=NORMAL, bound=1), "real", "ntegrate"),
    (lambda: mc.Estimate(1, 1, 9) + mc.Estimate(1, 1, 9), ".value", "seed"),
]


@pytest.mark.parametrize(("call", "can", "cannot"), ERRORS)
def test_an_errors_advice_fits_the_call(call, can, cannot):
    with pytest.raises((TypeError, ValueError), match=re.escape(can)) as raised:
        call()
    assert not re.search(cannot, str(raised.value))
