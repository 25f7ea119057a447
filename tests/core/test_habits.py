"""Functions that only seem to take arrays, overflow, and habits from other libraries."""

import math
import pickle
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy
from scipy import special, stats

import mclab as mc
from tests.integrators import INTEGRATORS, assert_near
from tests.strictness import no_warnings, raised_here

pytestmark = no_warnings
every_method = pytest.mark.parametrize("method", INTEGRATORS.values(), ids=INTEGRATORS)
WAYS = {name: INTEGRATORS[name] for name in ["stratified", "importance", "sobol", "integrate"]}
each_way_of_sampling = pytest.mark.parametrize("method", WAYS.values(), ids=WAYS)
LINE, HALF_LINE, UNIT = (-np.inf, np.inf), (0, np.inf), (0, 1)


@pytest.fixture
def without_our_warnings():
    warnings.simplefilter("ignore", mc.SpeedWarning)
    warnings.simplefilter("ignore", mc.AccuracyWarning)


def barrier_call(u):
    steps = (0.05 - 0.2**2 / 2) / 12 + 0.2 * special.ndtri(u) / math.sqrt(12)
    path = 100 * np.exp(np.cumsum(steps, axis=0))
    return math.exp(-0.05) * np.maximum(path[-1] - 100, 0) * (np.max(path) > 130)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["crude", "sobol", "antithetic"])
def test_a_barrier_with_no_axis(name, seed):
    with pytest.warns(mc.SpeedWarning):
        assert_near(INTEGRATORS[name](barrier_call, [UNIT] * 12, 4096, rng=seed), 6.190)


def _zero_near_the_end(x):
    return 0 if np.any(x > 0.99) else x


step_up = np.vectorize(lambda x: 0 if x < 1 else x)
HIDDEN_MIXING = {
    "any": (lambda x: x * np.any(x > 0.9), UNIT, 0.095),
    "all": (lambda x: x[0] * np.all(x > 0.01), [UNIT] * 2, 0.99 * (1 - 0.01**2) / 2),
    "rare": (lambda x: x + (x.min() < 0.001), UNIT, 0.501),
    "early return": (_zero_near_the_end, UNIT, 0.99**2 / 2),
    "column broadcasting": (
        lambda x: (x * np.array([[1], [2]])).sum(axis=0) * (x.max() > 0.9),
        [UNIT] * 2,
        1.5 - 0.81 * 1.35,
    ),
    "vectorize": (step_up, (0, 3), 4),
    "vectorize inside": (lambda x: 2 * step_up(x), (0, 3), 8),
}


@each_way_of_sampling
@pytest.mark.usefixtures("without_our_warnings")
@pytest.mark.parametrize(("f", "domain", "exact"), HIDDEN_MIXING.values(), ids=HIDDEN_MIXING)
def test_mixing_that_a_probe_can_miss(method, f, domain, exact):
    assert_near(method(f, domain, 6000, rng=0), exact)


def test_mixing_in_a_region_on_threads_and_in_a_chains_mean():
    with pytest.warns(mc.SpeedWarning):
        region = mc.Region(lambda x: (x > 0) & np.all(x < 0.99), UNIT)
        assert_near(mc.crude(np.ones_like, region, 20_000, rng=0, workers=2), 0.99)
    chains = mc.metropolis(lambda x: -(x**2) / 2, 0, 1000, rng=0)
    with pytest.warns(mc.SpeedWarning):
        assert_near(chains.mean(lambda x: x**2 * (x.max() > 2)), stats.chi2(3).sf(4) / 2)


def test_the_spot_checks_go_on_all_through_a_long_run():
    sizes = []

    def mixes_late(x):
        sizes.append(len(x))
        if sizes.count(1) > 1000:  # only a fresh start, a point at a time, makes so many calls
            raise InterruptedError
        return x + len(x) * (sum(sizes) > 2**23)

    with pytest.warns(mc.SpeedWarning), pytest.raises(InterruptedError):
        mc.crude(mixes_late, UNIT, 2**23 + 8 * 2**18, rng=0)


def test_a_simulation_with_faint_noise_is_left_to_run_at_full_speed():
    noise = np.random.default_rng(0)
    assert_near(mc.crude(lambda x: x + 1e-3 * noise.random(x.shape), UNIT, 1e5, rng=0), 0.5005)


def call_payoff(z):
    payoff = np.maximum(100 * np.exp(0.03 + 0.2 * z) - 100, 0)
    return math.exp(-0.05) * payoff * stats.norm.pdf(z)


OVERFLOWING = {
    "Black and Scholes": (call_payoff, LINE, 10.450584),
    "inf / inf": (lambda x: np.exp(x) / (1 + np.exp(x)) ** 2, LINE, 1),
    "0 / 0": (lambda x: np.exp(-2 * x**2) / np.exp(-(x**2)), LINE, math.sqrt(math.pi)),
    "special": (lambda x: special.i0(x) * np.exp(-2 * x), HALF_LINE, 3**-0.5),
    "math": (lambda x: x**3 / math.expm1(x), HALF_LINE, math.pi**4 / 15),
    "unused half": (
        lambda x: np.where(x < 0, np.sqrt(-x), 1) * np.cosh(x) / np.cosh(x) * np.exp(-abs(x)),
        LINE,
        1 + math.sqrt(math.pi) / 2,
    ),
    "0 log 0": (lambda x: -np.exp(-x) * np.log(np.exp(-x)), HALF_LINE, 1),
    "0 / 0 in math": (lambda x: math.exp(-2 * x) / math.exp(-x), HALF_LINE, 1),
    "two axes": (lambda x, y: np.exp(x * y) * np.exp(-2 * x), [HALF_LINE, UNIT], math.log(2)),
}


@each_way_of_sampling
@pytest.mark.usefixtures("without_our_warnings")
@pytest.mark.parametrize(("f", "domain", "exact"), OVERFLOWING.values(), ids=OVERFLOWING)
def test_overflow_where_nothing_is_left(method, f, domain, exact):
    estimate = method(f, domain, 20_000, rng=0)
    assert_near(mc.Estimate(estimate.value, estimate.error + 1e-7, 1, estimate.dof), exact)


@pytest.mark.usefixtures("without_our_warnings")
@pytest.mark.parametrize(
    ("f", "words"),
    [
        (np.exp, "before it has died away"),
        (math.exp, "before it has died away"),
        (lambda x: np.exp(x) * np.exp(-x), "before it has died away"),
        (lambda x: np.exp(-(x**2)) + np.exp(x - 1000), "before it has died away"),
        (lambda x: np.exp(x) / np.exp(x) / (1 + x**2), "before it has died away"),
        (lambda x: np.exp(-(x**2)) * np.sqrt(50 - x), "defined everywhere"),
        (lambda x: np.exp(x) * np.exp(-(x**2)) * np.log(900 - x), "defined everywhere"),
        (lambda x: np.where(x > 50, np.nan, np.exp(-(x**2))), "defined everywhere"),
        (lambda x: np.exp(-x) / (x > 0.5), "not finite at x = 0"),
        (lambda x: math.exp(-x) * math.log(math.exp(-x)), "failed at x = .*np.log for math.log"),
    ],
)
def test_a_divergence_or_a_real_nan_is_not_hidden(f, words):
    with pytest.raises(ValueError, match=words):
        mc.crude(f, HALF_LINE, 1e5, rng=0)


@every_method
@pytest.mark.parametrize(
    ("f", "domain", "args", "exact"),
    [
        (lambda x, k: x**k, UNIT, (2,), 1 / 3),
        (lambda x, k: x**k, UNIT, 2, 1 / 3),
        (lambda x, y, a, b=1: a * x + b * y, [UNIT] * 2, (2,), 1.5),
        (lambda x, y, a=1: a * x + y, [UNIT] * 2, (2,), 1.5),
        (lambda x, a, b=1: a * x[0] + b * x[1], [UNIT] * 2, (2,), 1.5),
        (np.power, UNIT, [3], 1 / 4),
    ],
)
def test_args_are_passed_on(method, f, domain, args, exact):
    if method is INTEGRATORS["difference"]:
        estimate = mc.difference(f, f, domain, 4000, args=args, common=False, rng=0)
        return assert_near(estimate, 0)
    assert_near(method(f, domain, 4000, args=args, rng=0), exact)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: mc.integrate(np.sin, 0, np.pi), r"write integrate\(f, \(0, 3.14\d+\), n\)"),
        (lambda: mc.crude(np.sin, 0, 3, 1000), r"write crude\(f, \(0, 3\), n\)"),
        (lambda: mc.difference(np.sin, np.cos, 0, 3, 1000), "pair of limits"),
        (lambda: mc.quasi(np.hypot, [0, 0], [1, 1]), "pair for each axis"),
        (lambda: mc.integrate(np.sin, UNIT, epsrel=1e-3), "here that is rtol"),
        (lambda: mc.crude(np.sin, UNIT, 100, seed=1), "here that is rng"),
        (lambda: mc.crude(np.sin, UNIT), "missing a required argument: 'n'"),
        (lambda: mc.crude(lambda x, k: x**k, UNIT, 100), "args="),
        (lambda: mc.crude(np.sin, UNIT, 100, args=(1,)), "args has 1 more"),
        (lambda: mc.crude(sympy.Symbol("x") ** 2, UNIT, 100), "lambdify"),
        (lambda: mc.crude(sympy.Symbol("x"), UNIT, 100), "lambdify"),
        (lambda: mc.crude(np.sin, (0, sympy.Symbol("b")), 100), "real numbers"),
        (lambda: mc.crude(np.sin, (0, sympy.I), 100), "real numbers"),
        (lambda: mc.moment_matching(np.sin, stats.Normal, 100), "parameters set"),
    ],
)
def test_a_habit_from_elsewhere_is_named(call, words):
    with pytest.raises(TypeError, match=words):
        call()


def test_sympys_numbers_are_numbers():
    assert mc.crude(np.sin, (0, sympy.pi), sympy.Integer(99), rng=0) == mc.crude(
        np.sin, (0, np.pi), 99, rng=0
    )
    assert_near(mc.quasi(stats.norm.pdf, (-sympy.oo, sympy.oo), 4096, rng=0), 1)
    assert mc.Ball(2, sympy.sqrt(2)).volume == pytest.approx(2 * np.pi)
    with pytest.warns(mc.SpeedWarning):
        assert_near(mc.crude(sympy.sin, (0, sympy.pi), 200, rng=0), 2)


CORRELATED = np.array([[1, 0.9], [0.9, 1]])


@pytest.mark.parametrize("method", [mc.importance, mc.quasi, mc.stratified])
@pytest.mark.parametrize(
    "proposal",
    [
        stats.multivariate_normal([0, 0], 2 * CORRELATED),
        stats.multivariate_t([0, 0], CORRELATED, 4),
    ],
)
def test_a_correlated_proposal(method, proposal):
    target = stats.multivariate_normal([0, 0], CORRELATED)
    estimate = method(lambda x: target.pdf(x.T), [HALF_LINE] * 2, 2**14, proposal=proposal, rng=0)
    assert_near(estimate, 1 / 4 + math.asin(0.9) / (2 * math.pi))
    with pytest.raises(ValueError, match="2 dimensions, the domain 1"):
        method(np.sin, UNIT, 100, proposal=proposal)


def test_rejection_from_a_correlated_proposal():
    normal, n = stats.multivariate_normal([0, 0], CORRELATED), 10_000
    sample = mc.rejection_sample(lambda x: normal.pdf(x.T), n, proposal=normal, bound=2, rng=0)
    assert np.corrcoef(sample.points)[0, 1] == pytest.approx(0.9, abs=4 * 0.19 / n**0.5)


def test_moment_matching_takes_scipys_newer_distributions():
    estimate = mc.moment_matching(np.square, stats.Normal(mu=1, sigma=2), 1e5, rng=0)
    assert_near(estimate, 5)


def test_a_method_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(mc.crude)) is mc.crude


def test_warnings_survive_calls_from_two_threads():
    together = threading.Barrier(2, timeout=60)

    def work(seed):
        def estimator(n, rng):
            together.wait()  # both threads are now holding back their warnings
            return mc.crude(np.zeros_like, UNIT, n, rng=rng)

        assert mc.repeat(estimator, 10, runs=3).warned.all()
        return mc.integrate(np.exp, UNIT, rtol=1e-6, rng=seed)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with ThreadPoolExecutor(2) as pool:
            estimates = list(pool.map(work, [0, 1]))
        warnings.warn("mine", stacklevel=1)
        mc.crude(np.zeros_like, UNIT, 10)
    assert [item.category for item in raised_here(caught)] == [UserWarning, mc.AccuracyWarning]
    assert estimates[0] == mc.integrate(np.exp, UNIT, rtol=1e-6, rng=0)
