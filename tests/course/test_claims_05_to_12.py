"""What the prose of lessons 05 to 12 states without showing the run behind it."""

import math
import re

import numpy as np
import pytest
from scipy import stats

import mclab as mc
from tests.course.notebooks import LESSONS, cells, each, written_in

METHODS = [path for path in LESSONS if "05" <= path.name[:2] <= "12"]


def rod(length, albedo):
    k = np.sqrt(1 - albedo)
    return k / (k * np.cosh(k * length) + (1 - albedo / 2) * np.sinh(k * length))


def assert_mean(values, exact):
    assert abs(np.mean(values) - exact) < 4 * stats.sem(values)


@each(METHODS)
def test_each_method_is_drawn_beside_crude(path):
    code = "\n".join(cell.source for cell in cells(path, "code"))
    assert re.search(r'mc\.plots\.histograms\(\s*{"crude', code)


@pytest.mark.parametrize("f", [np.cos, np.exp, lambda x: np.sin(40 * x), lambda x: 1.0 * (x < 0.3)])
def test_05_proportional_allocation_removes_the_variance_between_strata(f):
    n, edges = 100_000, np.array([0, 0.1, 0.5, 0.7, 1])
    heights = np.split(f((np.arange(n) + 0.5) / n), (edges[1:-1] * n).astype(int))
    everywhere = np.concatenate(heights)
    between = np.diff(edges) @ [(h.mean() - everywhere.mean()) ** 2 for h in heights]
    counts = [len(h) for h in heights]
    _, error = written_in("05")["stratified"](f, edges, counts, np.random.default_rng(5))
    # The variance of a bounded f, from 10,000 points or more in each stratum, is good to 1 %.
    assert n * error**2 == pytest.approx(everywhere.var() - between, rel=0.04)


def test_06b_bounded_weights_do_not_save_a_shift_of_12():
    x = np.linspace(5, 30)
    assert np.all(np.diff(stats.norm.logpdf(x) - stats.norm.logpdf(x, 12)) < 0)
    failure, rng = written_in("06b")["chance_of_failure"], np.random.default_rng(6)
    runs = mc.repeat(lambda n, r: failure(12, n, r), 10_000, runs=50, rng=rng)
    assert runs.coverage(stats.norm.sf(5)) == 0


def test_07_a_useless_control_is_harmless_only_if_it_is_tame():
    pilots = np.random.default_rng(7).random((10_000, 100))
    f = np.cos(400 * np.pi * pilots)  # of variance 1/2, and uncorrelated with either control

    def variance_ratio(g, variance):
        g = g - g.mean(axis=1, keepdims=True)
        return 1 + (np.sum(f * g, axis=1) / np.sum(g**2, axis=1)) ** 2 * variance / 0.5

    assert_mean(variance_ratio(pilots, 1 / 12), 1.01)
    ruined = np.sum(variance_ratio(pilots**100, 1 / 201 - 1 / 101**2) >= 30)
    assert stats.binomtest(int(ruined), len(pilots), 0.01).pvalue > 1e-3


def test_09_a_bare_seed_leaves_17_times_the_variance():
    sunlight, n, runs = written_in("09")["sunlight"], 5000, 300
    changes = [sunlight(0.81, n, k, False) - sunlight(0.8, n, k, False) for k in range(runs)]
    gain = rod(3, 0.81) - rod(3, 0.8)
    in_step = gain * (1 - gain) / n  # a photon can only gain, so the change is binomial
    assert abs(math.log(np.var(changes) / in_step / 17)) < 4 * (2 / runs) ** 0.5
    apart = sum(t * (1 - t) for t in (rod(3, 0.8), rod(3, 0.81))) / n
    assert apart / in_step == pytest.approx(60, abs=5)


def test_09_one_photon_at_a_time():
    gets_through, rng = written_in("09")["gets_through"], np.random.default_rng(9)
    assert_mean([gets_through(0.8, rng) for _ in range(20_000)], rod(3, 0.8))


@pytest.mark.parametrize("threshold", [0, 0.25, 1])
def test_11_one_photon_at_a_time(threshold):
    one_photon, rng = written_in("11")["one_photon"], np.random.default_rng(11)
    scores = np.array([one_photon(3, 0.8, threshold, rng)[0] for _ in range(10_000)])
    assert_mean(scores, rod(3, 0.8))
    assert (set(scores) == {0, 1}) == (threshold == 1)


def test_11_the_cut_off_in_the_dark_rod_is_half_a_per_cent_low():
    # The term in albedo**k is the light that collides k times. The cut-off drops k >= 4.
    terms = np.fft.fft(rod(3, 0.3 * np.exp(2j * np.pi * np.arange(32) / 32))).real / 32
    assert 0.3**4 < 0.01 < 0.3**3
    assert round(terms[4:].sum() / rod(3, 0.3), 3) == 0.005


@pytest.mark.parametrize(("layers", "albedo"), [(10, 0.5), (1, 0.3), (4, 0.8)])
def test_11b_one_family_at_a_time_does_what_the_arrays_do(layers, albedo):
    lesson, rng, n = written_in("11b"), np.random.default_rng(11), 4000
    scores, flights = np.transpose([lesson["one_family"](layers, albedo, rng) for _ in range(n)])
    assert_mean(scores, rod(layers, albedo))
    assert abs(flights.mean() - lesson["splitting"](n, layers, albedo, rng)[2]) < (
        4 * 2**0.5 * stats.sem(flights)
    )


def test_11b_the_two_histograms_cost_the_same():
    rng = np.random.default_rng(11)
    flights = written_in("11b")["splitting"](50_000, 10, 0.5, rng)[2]
    collisions = written_in("11")["roulette"](50_000, 10, 0.5, 1, rng)[2]  # the analog game
    escapes = 1 - 0.5 * collisions  # a flight ends in a collision, or outside the wall
    # A family's flights scatter by twice their mean, so 50,000 give the cost to 1 %.
    assert [360 * flights, 2700 * (collisions + escapes)] == pytest.approx([5000] * 2, 0.05)


def test_12_the_radical_inverse_and_the_discrepancy():
    lesson = written_in("12")
    ours = [[lesson["radical_inverse"](i, base) for base in (2, 3, 5)] for i in range(200)]
    assert np.allclose(ours, stats.qmc.Halton(3, scramble=False).random(200))
    mesh = (np.indices((4, 4)).reshape(2, -1) + 0.5) / 4
    assert lesson["star_discrepancy"](*mesh) == pytest.approx(1 - (7 / 8) ** 2)
    assert lesson["star_discrepancy"](np.array([0.9]), np.array([0.8])) == pytest.approx(0.9)
