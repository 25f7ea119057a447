import math

import numpy as np
import pytest
from scipy import signal, stats

import mclab as mc
from mclab import markov
from tests.integrators import assert_near, assert_rate
from tests.strictness import no_warnings

pytestmark = no_warnings
normal = lambda x: -(x**2) / 2
two_peaks = lambda x: np.logaddexp(np.log(0.3) - 2 * (x + 4) ** 2, np.log(0.7) - 2 * (x - 4) ** 2)
MATRIX = [[0, 0.5, 0.25, 0.25], [0.1, 0.05, 0.8, 0.05], [0.9, 0.05, 0, 0.05], [0.2, 0.35, 0.45, 0]]


def test_batch_means_cover_where_the_naive_error_does_not():
    runs = 300
    draws = mc.metropolis(normal, 0, 3000, step=1, chains=4 * runs, rng=0).draws
    covered = naive = 0
    for group in draws.reshape(runs, 4, -1, 1):
        low, high = mc.Chains(group, 0.7).mean(lambda x: x).interval()
        covered += low < 0 < high
        naive += abs(group.mean()) < 1.96 * group.std() / math.sqrt(group.size)
    assert_rate(covered, runs, 0.95)
    assert naive < stats.binom.ppf(1e-6, runs, 0.95)


def test_rejected_moves_repeat_the_point_at_the_known_rate():
    chains = mc.metropolis(normal, 0, 2000, step=2.4, chains=100, rng=0)
    assert chains.draws.shape == (100, 2000, 1)
    moved = np.mean(np.diff(chains.draws[..., 0]) != 0, axis=1)
    error = moved.std(ddof=1) / 10
    assert chains.acceptance == pytest.approx(moved.mean(), abs=1 / 2000)
    assert chains.acceptance == pytest.approx(2 / np.pi * np.arctan(2 / 2.4), abs=4 * error)


def test_a_skewed_bounded_target_with_an_asymmetric_proposal():
    target = stats.beta(2, 6)
    log_p = lambda x: np.where(x < 1, np.log(x) + 5 * np.log1p(-x), -np.inf)
    rescale = lambda x, rng: x * np.exp(rng.normal(size=x.shape))
    move = mc.Mutation(rescale, lambda x, y: -(np.log(y / x) ** 2) / 2 - np.log(y))
    chains = mc.metropolis(log_p, 0.5, 900, mutation=move, chains=2000, warmup=200, rng=0)
    assert stats.kstest(chains.draws[:, -1, 0], target.cdf).pvalue > 1e-4
    assert_near(chains.mean(), 0.25)
    uncorrected = mc.metropolis(log_p, 0.5, 5000, mutation=mc.Mutation(rescale), rng=0)
    assert_near(uncorrected.mean(), 1 / 7)  # it samples p(x) / x


@pytest.mark.parametrize("scales", [(1, 1, 1), (1e-5, 1e-5, 1e-5), (1e5, 1e5, 1e5), (0.01, 1, 100)])
def test_the_step_is_tuned_to_scale_and_shape(scales):
    scales = np.array(scales)[:, None]
    precision = np.linalg.inv(0.99 + 0.01 * np.eye(3))
    log_p = lambda x: -np.sum(x / scales * (precision @ (x / scales)), axis=0) / 2
    chains = mc.metropolis(log_p, [0, 0, 0], 3000, rng=0)
    assert_near(chains.mean(lambda x, y, z: x * z / scales[0] / scales[2]), 0.99)
    # A perfectly tuned walk yields about 0.3 / d effective draws per step; ask for half of that.
    assert chains.ess.min() > 0.05 * 8 * 3000


def test_a_given_step_is_never_tuned():
    flat = lambda x: np.zeros_like(x)
    with pytest.warns(mc.AccuracyWarning):
        steps = np.diff(mc.metropolis(flat, 0, 1000, step=0.1, rng=0).draws[..., 0])
    assert steps.std() == pytest.approx(0.1, rel=4 / math.sqrt(2 * steps.size))


def test_trapped_chains_warn_and_a_mixture_frees_them():
    starts = [[-4], [4]] * 4
    with pytest.warns(mc.AccuracyWarning, match="chains disagree.*lesson 13"):
        trapped = mc.metropolis(two_peaks, starts, 2000, step=0.5, rng=0)
    with pytest.warns(mc.AccuracyWarning, match="chains disagree"):
        assert trapped.mean().error > 1
    assert_near(mc.metropolis(two_peaks, starts, 10_000, mutation=[1, 8], rng=0).mean(), 1.6)


def test_a_chain_that_never_moves_has_no_error_bar():
    with pytest.warns(mc.AccuracyWarning, match="never moved"):
        assert mc.metropolis(normal, 0, 200, step=1e12, rng=0).mean().error == math.inf


def test_a_log_density_for_one_point_at_a_time():
    with pytest.warns(mc.SpeedWarning):
        chains = mc.metropolis(lambda x: -math.fabs(x) if x > 0 else -math.inf, 1, 3000, rng=0)
    assert_near(chains.mean(), 1)
    with pytest.warns(mc.SpeedWarning):
        chains = mc.metropolis(lambda x: -np.sum(x**2) / 2, [0, 0], 2000, rng=0)
    assert_near(chains.mean(lambda x, y: x**2 + y**2), 2)


@pytest.mark.parametrize(
    ("log_p", "start", "options", "words"),
    [
        (np.log, 0, {}, "density is 0 at the start, x = 0"),
        (np.log, -2, {}, "not finite at x = -2: it returned nan"),
        (lambda x: np.log(x) - x, 1, {"step": 5}, "not finite at x = -"),
        (normal, np.nan, {}, "finite point"),
        (normal, [[0], [1]], {"chains": 3}, "2 rows"),
        (normal, 0, {"step": -1}, "step must be positive"),
        (normal, 0, {"step": 1, "mutation": [1]}, "not both"),
        (normal, 0, {"chains": 10**6}, "limit is 200,000,000"),
        (normal, 0, {"mutation": mc.Mutation(lambda x, rng: 0.0)}, "a point for each chain"),
    ],
)
def test_bad_input(log_p, start, options, words):
    with pytest.raises(ValueError, match=words):
        mc.metropolis(log_p, start, 1000, **options, rng=0)


def ar1(phi, chains, n):
    noise = np.random.default_rng(0).normal(size=(chains, n + 1000))
    return signal.lfilter([1], [1, -phi], noise)[:, 1000:]


@pytest.mark.parametrize("phi", [0, 0.5, 0.9])
def test_effective_sample_size_of_an_ar1_series(phi):
    series, tau = ar1(phi, 4, 100_000), (1 + phi) / (1 - phi)
    # Sokal: summing M lags estimates τ with a relative variance of 2 (2M + 1) / N. Here M < 10τ.
    tolerance = 4 * math.sqrt(2 * (20 * tau + 1) / series.size)
    assert markov.effective_sample_size(series) == pytest.approx(series.size / tau, rel=tolerance)


def test_split_r_hat_of_an_ar1_series():
    phi, half, chains = 0.9, 50, 4000
    lags = np.arange(1, half)
    between = (1 + 2 * np.sum((1 - lags / half) * phi**lags)) / half
    within = (1 - between) * half / (half - 1)
    r_hat = markov.split_r_hat(ar1(phi, chains, 2 * half))
    ratio = r_hat**2 - (half - 1) / half
    assert ratio == pytest.approx(between / within, rel=4 * math.sqrt(2 / chains))


def test_finite_chains():
    law = [0.33424, 0.23380, 0.32068, 0.11128]
    assert markov.stationary(MATRIX) == pytest.approx(law, abs=1e-5)
    assert markov.evolve(MATRIX, [1, 0, 0, 0], 100)[-1] == pytest.approx(law, abs=1e-5)
    assert not markov.in_detailed_balance(MATRIX, markov.stationary(MATRIX))
    wanted = [0.1, 0.2, 0.3, 0.4]
    guarded = markov.metropolis_matrix(MATRIX, wanted)
    assert markov.in_detailed_balance(guarded, wanted)
    assert markov.stationary(guarded) == pytest.approx(wanted)


def test_a_bad_matrix_is_refused():
    with pytest.raises(ValueError, match=r"Row 3 .* sums to 1\.45"):
        markov.stationary([*MATRIX[:2], [0.9, 0.05, 0, 0.5], MATRIX[3]])
    with pytest.raises(ValueError, match="more than one"):
        markov.stationary(np.eye(2))


@pytest.mark.parametrize(
    ("f", "start", "words"),
    [
        (lambda x: np.exp(-(x**2) / 2), 0, "density itself"),
        (lambda x: np.exp(-((x / 0.01) ** 2)) * 40, 0, "density itself"),
        (lambda x: 1 / (1 + x**2), 5, "density itself"),
        (lambda x: np.where(x > 0, x * np.exp(-x), 0), 1, "density itself"),
        (lambda x, y: np.exp(-(x**2) - y**2), [1, 1], "density itself"),
        (lambda x: np.sum(x**2, axis=0) / 2, [1, 2, 3], "Change its sign"),
    ],
)
def test_something_else_in_place_of_the_log_density_is_named(f, start, words):
    with pytest.raises(ValueError, match=words):
        mc.metropolis(f, start, 100, rng=0)


@pytest.mark.parametrize(
    ("f", "exact"),
    [(lambda x: 1000 - (x - 1) ** 2, 1), (lambda x: np.where(abs(x - 1) < 2, 3, -np.inf), 1)],
)
def test_a_log_density_may_be_positive(f, exact):
    assert_near(mc.metropolis(f, 0, 2000, rng=0).mean(), exact)


@pytest.mark.parametrize(
    ("widths", "angle"), [((1, 1e-10), 0), ((1e9, 1), 0), ((1, 1e-8), 0.6), ((1e-30, 1e-30), 0)]
)
def test_tuning_copes_with_extreme_widths(widths, angle):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    whiten = lambda x: turn @ x / np.array(widths)[:, None]
    chains = mc.metropolis(lambda x: -np.sum(whiten(x) ** 2, axis=0) / 2, [0, 0], 2000, rng=0)
    assert_near(chains.mean(lambda x: whiten(x)[0] ** 2), 1)
    assert_near(chains.mean(lambda x: whiten(x)[1] ** 2), 1)
