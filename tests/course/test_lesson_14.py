"""The estimators of lessons 14 and 14b, and what their prose and answers state."""

import re
import warnings
from functools import cache

import numpy as np
import pytest
from scipy import stats

import mclab as mc
from mclab.core.notices import collected_doubts
from mclab.demos.scenes.league import METHODS, PROBLEMS
from tests.course.notebooks import written_in
from tests.integrators import assert_near

pytestmark = pytest.mark.usefixtures("unpainted")
N = 2**16
TILTED = stats.multivariate_normal([0.5, 0.5], [[0.01, 0.0095], [0.0095, 0.01]])
tilted = lambda x: TILTED.pdf(x.T)


def test_the_lessons_staircase_learns_and_stays_unbiased():
    lesson, rng, edges = written_in("14b"), np.random.default_rng(0), np.linspace(0, 1, 33)
    peak = mc.problems.CATALOGUE["peak"]
    for _ in range(4):
        edges = lesson["adapt"](peak.f, edges, 2000, rng)
    x, q, _ = lesson["draw"](edges, N, rng)
    weights = peak.f(x) / q
    assert_near(mc.Estimate(weights.mean(), weights.std() / N**0.5, N), peak.exact)
    assert weights.std() < peak.f(rng.random(N)).std() / 3


def test_the_lessons_gaussian_has_a_tenth_of_the_maps_error():
    lesson, rng = written_in("14b"), np.random.default_rng(0)
    lesson["stats"] = stats
    gaussian = lesson["fit_gaussian"](tilted, 2, 4000, rng)
    estimate = mc.importance(tilted, [(0, 1)] * 2, N - 4000, proposal=gaussian, rng=rng)
    assert_near(estimate, 1)
    assert 5 < mc.vegas(tilted, [(0, 1)] * 2, N, rng=rng).error / estimate.error < 20


def test_six_separable_points_in_ten_miss_the_tilted_peak():
    x = np.random.default_rng(0).normal(0.5, 0.1, (2, N))
    assert np.mean(tilted(x) < 0.05 * TILTED.pdf([0.5, 0.5])) == pytest.approx(0.6, abs=0.05)


def test_on_the_tilted_peak_the_map_warns_and_sobol_keeps_up():
    square, doubted = [(0, 1)] * 2, 0
    for seed in range(5):
        with collected_doubts() as doubts:
            mc.vegas(tilted, square, N, rng=seed)
        doubted += bool(doubts)
    assert doubted
    with warnings.catch_warnings(action="error"):
        mc.crude(tilted, square, N, rng=0)
        assert mc.quasi(tilted, square, N, rng=0).error < 0.003  # the Gaussian's is 0.0009


def test_what_the_lesson_says_of_gauss_rules():
    nodes, weights = np.polynomial.legendre.leggauss(10)
    assert np.pi / 4 * weights @ np.cos(np.pi / 4 * (nodes + 1)) == pytest.approx(1, abs=1e-14)
    problem, index = mc.problems.genz("continuous", 5, rng=0), np.indices([10] * 5).reshape(5, -1)
    gauss = problem.f((nodes[index] + 1) / 2) @ np.prod(weights[index] / 2, axis=0)
    assert round(100 * abs(gauss / problem.exact - 1)) == 3


def learnt(integrand, seed, rounds=6):
    """The points that the demo draws, and the gain in variance that its right panel shows."""
    scene = mc.demos.vegas(n=2000, rounds=rounds, integrand=integrand, rng=seed)._renderer.scene
    return np.array(scene.points.get_data()), scene.marker.get_ydata()[0] ** -2


def near(points, x, y):
    return np.mean(np.hypot(points[0] - x, points[1] - y) < 0.2)


@pytest.mark.parametrize("seed", [0, 1])
class TestTheMapDemo:
    def test_points_gather_on_the_peak(self, seed):
        points, gain = learnt("peak", seed)
        assert 0.8 < near(points, 0.35, 0.6) < 0.99
        assert gain > 100

    def test_half_the_points_go_where_no_peak_is(self, seed):
        points, _ = learnt("two peaks", seed)
        real = near(points, 0.25, 0.25), near(points, 0.75, 0.75)
        empty = near(points, 0.25, 0.75), near(points, 0.75, 0.25)
        assert min(*real, *empty) > 0.13  # what uniform points would give
        assert sum(empty) / sum(real + empty) == pytest.approx(0.5, abs=0.07)

    def test_a_ridge_teaches_nothing_and_a_tilted_peak_little(self, seed):
        assert learnt("diagonal ridge", seed)[1] == pytest.approx(1, abs=0.25)
        assert 3.5 < learnt("tilted peak", seed)[1] < 7


@cache
def league(problem, n):
    """Each method's bar in the left panel: its gain in variance."""
    bars = mc.demos.league(problem=problem, n=n)._renderer.scene.bars[0]
    return dict(zip(METHODS, [bar.get_xdata()[1] for bar in bars], strict=True))


def test_the_ball_has_least_to_gain():
    best = {problem: max(league(problem, 2**14).values()) for problem in PROBLEMS}
    assert min(best, key=best.get) == "5-ball"
    assert 5 / 2 < best["5-ball"] < 5 * 2  # a variance from six scramblings is this rough


def test_learning_needs_a_budget():
    peak, tilt, wave = (league(name, 2**10) for name in ("5-D peak", "tilted peak", "8-D wave"))
    assert max(peak, key=peak.get) == "integrate"
    assert max(wave, key=wave.get) == "antithetic"
    lead = lambda gains: gains["integrate"] / max(gains[m] for m in METHODS if m != "integrate")
    assert lead(tilt) < 10 < 100 < lead(league("tilted peak", 2**14))


def test_the_league_trusts_only_its_own_problems_to_treat_points_apart():
    for problem in PROBLEMS.values():
        with warnings.catch_warnings(action="error", category=mc.SpeedWarning):
            mc.crude(problem.f, problem.domain, N, rng=0)
    rare_mixer = lambda x: x * (1 + (x.max() > 0.995))  # 0.505 by points, and 1 by whole blocks
    with warnings.catch_warnings(action="ignore"):
        demo = mc.demos.league(rare_mixer, n=2**12)
    crude = float(re.search(r"crude gives (\S+)", demo.caption)[1])
    assert crude == pytest.approx(0.505, abs=4 * 0.31 / 2**6)


def test_the_map_demo_owns_up_when_its_points_miss_the_peak():
    def is_flagged(n, seed):
        return "missed the top" in mc.demos.vegas(n=n, rounds=0, rng=seed).caption

    # The peak's top covers a few per cent of the square, so ten points usually miss it.
    assert any(is_flagged(10, seed) for seed in range(8))
    assert not is_flagged(10_000, 0)
