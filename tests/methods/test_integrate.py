import dataclasses
import math
import re
import sys

import numpy as np
import pytest
from scipy import stats

import mclab as mc
from mclab.core.notices import collected_doubts
from mclab.methods.adaptive.gaussian_mixture import GaussianMixture
from mclab.methods.adaptive.mixture import Mixture
from mclab.methods.adaptive.vegas_map import STEPS, VegasMap
from mclab.problems.tangled_families import TANGLED_FAMILIES
from tests.integrators import assert_near
from tests.strictness import no_warnings

pytestmark = no_warnings
CUBE = [(0, 1)] * 5
narrow_peak = lambda x: np.exp(-150 * np.sum((x - 0.45) ** 2, axis=0))
NARROW = (math.pi / 150) ** 2.5
KINKED = (2 / 3 * (1 - math.exp(-1.5))) ** 5
LINE = (-np.inf, np.inf)
TILTED = stats.multivariate_normal([0.5] * 5, 0.1**2 * (0.7 + 0.3 * np.eye(5)))
tilted_normal = lambda x: TILTED.pdf(x.T)  # under 3 millionths of it lie outside the cube
bell = lambda x, centre, width: np.prod(stats.norm.pdf(x, centre, width), axis=0)
two_peaks = lambda x: (bell(x, 1 / 3, 0.5**0.5 / 10) + bell(x, 2 / 3, 0.5**0.5 / 10)) / 2
TWO_PEAKS = (1 - math.erfc(10 / 3) / 2) ** 6


def repeated(method, f, domain, n, runs, **options):
    return mc.repeat(lambda n, rng: method(f, domain, n, rng=rng, **options), n, runs=runs, rng=0)


def assert_covered_or_warned(runs, exact):
    """Covered or warned in 93 % of runs, to within chance, and never quiet and far out."""
    count = len(runs.values)
    assert np.sum(runs.covers(exact) | runs.warned) >= stats.binom.ppf(1e-4, count, 0.93)
    assert np.all(runs.covers(exact, 1 - 1e-5) | runs.warned)


def assert_honest(runs, exact):
    """And not by warning of everything: on a problem that it can do, half the runs are quiet."""
    assert_covered_or_warned(runs, exact)
    assert runs.warned.mean() <= 0.5


def test_a_method_that_always_warns_is_not_honest():
    runs = repeated(mc.crude, np.cos, (0, 1), 100, 10)
    assert_honest(runs, math.sin(1))
    with pytest.raises(AssertionError):
        assert_honest(dataclasses.replace(runs, warned=np.full(10, True)), math.sin(1))


@pytest.mark.parametrize(
    ("f", "domain", "exact", "choice"),
    [
        (lambda x: np.exp(-3 * np.abs(x - 0.5).sum(axis=0)), CUBE, KINKED, "VEGAS map$"),
        (tilted_normal, CUBE, 1, "mixture of 1 peak$"),
        (lambda x, y: np.cos(x + y), [(0, 1)] * 2, 2 * math.cos(1) - math.cos(2) - 1, "polynomial"),
    ],
)
def test_it_chooses_what_pays_and_says_so(f, domain, exact, choice):
    estimate = mc.integrate(f, domain, rng=0)
    assert_near(estimate, exact)
    assert estimate.n <= 2**16
    assert re.search(choice, estimate.method)


@pytest.mark.parametrize("method", [mc.vegas, mc.integrate])
def test_learning_a_narrow_peak_beats_crude_by_far(method):
    n = 2**16
    crude_error = math.sqrt((math.pi / 300) ** 2.5 / n)
    runs = mc.repeat(lambda n, rng: method(narrow_peak, CUBE, n, rng=rng), n, runs=10, rng=0)
    assert runs.rmse(NARROW) < crude_error / 30


@pytest.mark.parametrize("tolerance", [{"rtol": 1e-3}, {"atol": 1e-3 * NARROW}])
def test_a_tolerance_is_met(tolerance):
    estimate = mc.integrate(narrow_peak, CUBE, **tolerance, rng=0)
    assert_near(estimate, NARROW)
    assert estimate.interval()[1] - estimate.value <= 1e-3 * max(NARROW, estimate.value)
    assert estimate.n < 2**24


@pytest.mark.parametrize("cap", [100, 20_000, 100_000])
def test_the_cap_is_kept_and_reported(cap):
    calls = []
    with pytest.warns(mc.AccuracyWarning, match=f"cap of {cap:,}"):
        estimate = mc.integrate(
            lambda x, y: calls.append(len(x)) or x < y**2, [(0, 1)] * 2, cap, rtol=1e-9, rng=0
        )
    assert 5 <= sum(calls) - estimate.n <= 11 + cap / 1000  # the probe, and the spot checks
    assert estimate.n <= cap


def test_finding_nothing_does_not_count_as_meeting_a_tolerance():
    estimate = mc.integrate(lambda x: abs(x - 0.4) < 2e-5, (0, 1), rtol=0.1, rng=0)
    assert_near(estimate, 4e-5)


@pytest.mark.parametrize("method", [mc.vegas, mc.integrate])
def test_the_map_does_not_starve_the_tails_of_a_distant_peak(method):
    f, line = lambda x: np.exp(-((x - 100) ** 2)), (-np.inf, np.inf)
    runs = mc.repeat(lambda n, rng: method(f, line, n, rng=rng), 2**16, runs=20, rng=0)
    assert np.sum(runs.covers(math.sqrt(math.pi)) | runs.warned) >= stats.binom.ppf(1e-4, 20, 0.93)


def test_with_no_budget_for_a_pilot_it_is_plain_sobol():
    assert mc.integrate(np.cos, (0, 1), 512, rng=0).method == "8 scramblings of 64 Sobol' points"


@pytest.mark.parametrize(
    ("f", "domain", "exact", "peer"),
    [
        (two_peaks, [(0, 1)] * 6, TWO_PEAKS, 0.02),
        (tilted_normal, CUBE, 1, 0.008),
        (
            lambda x, y, z: np.pi**-3 / (1 - np.cos(x) * np.cos(y) * np.cos(z)),
            [(0, np.pi)] * 3,
            math.gamma(0.25) ** 4 / (4 * math.pi**3),
            0.0024,
        ),
        (lambda x, y: x**2 / np.sqrt(y), [(0, 1)] * 2, 2 / 3, 0.001),
    ],
    ids=["two peaks", "tilted normal", "random walk", "singular edge"],
)
def test_what_no_separable_map_can_follow(f, domain, exact, peer):
    """`peer` is about the error of the better of qmc_quad and the vegas package."""
    runs = repeated(mc.integrate, f, domain, 2**16, 8)
    assert_honest(runs, exact)
    assert runs.rmse(exact) < peer / 3
    assert runs.warned.sum() <= 1


@pytest.mark.parametrize(
    ("f", "dim", "exact", "n"),
    [
        (two_peaks, 6, TWO_PEAKS, 2**13),
        (two_peaks, 6, TWO_PEAKS, 500_000),
        (lambda x: bell(x, 0.3, 0.05) + 0.01 * bell(x, 0.7, 0.05), 6, 1.01, 2**16),
        (lambda x: bell(x, 0.3, 0.05) + bell(x, 0.7, 0.025), 4, 2, 2**16),
        (lambda x: bell(x, 0.3, 0.05) + bell(x, 0.7, 0.05), 10, 2, 2**16),
        (lambda x: 2 * bell(x, 0.3, 0.05) - bell(x, 0.7, 0.05), 4, 1, 2**16),
        (lambda x: 1 + bell(x, 0.7, 0.03), 4, 2, 2**16),
    ],
    ids=["small n", "large n", "faint", "narrow", "ten dimensions", "negative", "on a plain"],
)
def test_no_peak_is_lost(f, dim, exact, n):
    runs = repeated(mc.integrate, f, [(0, 1)] * dim, n, 2)
    assert_honest(runs, exact)
    # Half the mass of the faintest peak. At the small n, honest errors can be three times that.
    assert runs.rmse(exact) < (0.005 if n >= 2**16 else 0.05)


def test_a_pilot_that_is_cut_short_says_so():
    def three_peaks(x):
        return sum(bell(x, centre, 0.04) for centre in (0.25, 0.5, 0.75))

    for seed in range(3):
        with collected_doubts() as doubts:
            mc.integrate(three_peaks, [(0, 1)] * 8, 2**13, rng=seed)
        assert any("ran out of points" in doubt for doubt in doubts)
    assert_near(mc.integrate(three_peaks, [(0, 1)] * 8, 2**17, rng=0), 3)  # and does not warn


def test_a_map_that_flattens_nothing_is_never_chosen():
    def wave(x):
        return np.cos(2 * np.sum(x, axis=0))

    choices = [mc.integrate(wave, [(0, 1)] * 8, 2**14, rng=seed).method for seed in range(20)]
    assert not any("map" in choice for choice in choices)


def test_a_small_second_region_is_not_starved():
    """The first round expects 0.8 hits in the small box, and the survey 7 more."""

    def two_boxes(x):
        return np.all(x < 0.3, axis=0) / 0.3**4 + np.all(x > 0.86, axis=0) / 0.14**4

    runs = repeated(mc.integrate, two_boxes, [(0, 1)] * 4, 2**16, 20)
    assert runs.values.min() > 1.5  # halfway to the loss of a box


@pytest.mark.parametrize("f", [lambda x: x, lambda x: x**3, np.sin])
def test_a_perfect_control_leaves_the_rounding_of_f_in_the_error(f):
    estimate = mc.integrate(f, (-1, 1), rng=0)
    assert "polynomial" in estimate.method
    assert_near(estimate, 0)


def test_vegas_keeps_both_peaks():
    runs = repeated(mc.vegas, two_peaks, [(0, 1)] * 6, 2**16, 10)
    assert_covered_or_warned(runs, TWO_PEAKS)  # a product cannot follow them, so it may always warn
    assert np.median(np.abs(runs.values - 1)) < 0.25  # halfway to the loss of a peak


def test_vegas_is_honest_about_a_tilted_peak():
    runs = repeated(mc.vegas, tilted_normal, CUBE, 2**16, 10)
    assert_covered_or_warned(runs, 1)  # a product cannot follow it, so it may always warn
    assert abs(runs.values.mean() - 1) < stats.t.isf(1e-4, 9) * stats.sem(runs.values)


@pytest.mark.parametrize(
    ("f", "domain"),
    [
        (lambda x: np.log(x) / np.sqrt(x), (0, 1)),
        (lambda x: np.exp(-x) * np.log(x) / np.sqrt(x), (0, np.inf)),
        (lambda x, y: x * np.log(1 - y) / np.sqrt(1 - y), [(0, 1)] * 2),
    ],
)
def test_the_map_does_not_hide_an_infinite_variance(f, domain):
    assert repeated(mc.vegas, f, domain, 4096, 20).warned.all()


def test_a_peak_in_many_dimensions_is_not_taken_for_a_singularity():
    peak = lambda x: np.exp(-40 * np.sum((x - 0.5) ** 2, axis=0))
    assert_honest(repeated(mc.vegas, peak, [(0, 1)] * 20, 2**16, 2), (math.pi / 40) ** 10)


def test_a_map_that_starves_a_peak_is_contradicted_by_its_pilot(monkeypatch):
    monkeypatch.setattr(sys.modules[mc.vegas.__module__], "with_lost_peaks", lambda map, _: map)
    with collected_doubts() as doubts:
        values = [mc.vegas(two_peaks, [(0, 1)] * 6, 2**16, rng=seed).value for seed in range(5)]
    lost = sum(value < 0.6 for value in values)
    assert 0 < lost <= sum("pilot points contradict" in doubt for doubt in doubts)


@pytest.mark.parametrize(
    ("far", "options"), [(100, {"rtol": 1e-3}), (-200, {"atol": 1e-2}), (100, {}), (-30, {})]
)
def test_a_far_normal_is_found(far, options):
    f = lambda x: stats.norm.pdf(x) + stats.norm.pdf(x, far)
    runs = repeated(mc.integrate, f, LINE, 2**20 if options else 2**16, 8, **options)
    assert_honest(runs, 2)
    assert runs.rmse(2) < 0.01


@pytest.mark.parametrize(
    ("f", "domain", "exact"),
    [
        (np.log, (0, 1), -1),
        (lambda x: 1 / np.sqrt(1 - x**2), (-1, 1), math.pi),
        (lambda x: 1 / np.sqrt(x - 100), (100, 101), 2),
        (lambda x: np.sin(x) / np.sqrt(1 - np.cos(x)), (0, np.pi), math.sqrt(8)),
        (lambda x: x**3 / (np.exp(x) - 1), (0, np.inf), math.pi**4 / 15),
        (lambda x, y: np.log(np.abs(x - y)), [(0, 1)] * 2, -1.5),
        (lambda x: 1 / np.sum(x**2, axis=0), mc.Ball(3), 4 * math.pi),
    ],
)
def test_singularities_are_followed_only_as_far_as_floats_allow(f, domain, exact):
    runs = repeated(mc.integrate, f, domain, 2**16, 3)
    assert_honest(runs, exact)
    assert runs.rmse(exact) < 2e-3 * abs(exact)


@pytest.mark.parametrize(
    ("f", "domain"),
    [
        (lambda x: 1 / x, (0, 1)),
        (lambda x: 1 / (1 + x), (0, np.inf)),
        (lambda x: 1 / np.abs(x - 0.4), (0, 1)),
        (lambda x, y: 1 / (x + y) ** 2, [(0, 1)] * 2),
        (lambda x: 1 / (x[0] + x[1]) ** 2, CUBE),
    ],
)
def test_a_divergent_integral_warns(f, domain):
    assert repeated(mc.integrate, f, domain, 2**16, 3).warned.all()


@pytest.mark.parametrize("n", [4096, 20_000])
def test_the_mixture_keeps_the_budget_and_ignores_workers(n):
    calls, ridge = [], mc.problems.tangled("tilted peak", 3, rng=0)
    estimate = mc.integrate(
        lambda x: calls.append(x.size // 3) or ridge.f(x), ridge.domain, n, rng=0
    )
    assert "mixture" in estimate.method
    assert 5 <= sum(calls) - estimate.n <= 11 + n / 1000
    assert estimate.n <= n
    assert estimate == mc.integrate(ridge.f, ridge.domain, n, rng=0, workers=2)


@pytest.mark.parametrize("scale", [2.0**-900, -(2.0**900)])
def test_the_mixture_ignores_the_size_of_f(scale):
    p = mc.problems.tangled("several peaks", 3, rng=0)
    plain = mc.integrate(p.f, p.domain, 2**14, rng=0)
    scaled = mc.integrate(lambda x: scale * p.f(x), p.domain, 2**14, rng=0)
    assert scaled.value / scale == pytest.approx(plain.value, rel=1e-9)


def test_the_mixtures_weights_and_density_are_normalised():
    rng = np.random.default_rng(0)
    covariances = np.array([[[0.2, 0.15], [0.15, 0.2]], [[0.1, 0], [0, 0.4]]])
    fitted = GaussianMixture(np.array([0.9, 0.1]), rng.normal(size=(2, 2)), covariances)
    mixture = Mixture.of(fitted, 1e-15)
    x, weights = mixture.place(rng.random((2, 200_000)))
    for values, exact in [(weights * x[0] * x[1] ** 2, 1 / 6), (1 / mixture.density(x), 1)]:
        assert abs(values.mean() - exact) < 4 * stats.sem(values)


@pytest.mark.parametrize("name", ["5-ball", "body mass"])
def test_a_level_f_in_a_plump_region_spends_nothing_on_a_mixture(name):
    p = mc.problems.CATALOGUE[name]
    estimate = mc.integrate(p.f, p.domain, rng=0)
    # So the pilot took an eighth, and a survey of the empty space a quarter at most.
    assert re.match("[57] scramblings of 8,192", estimate.method)
    assert_near(estimate, p.exact)


def test_a_thin_slab_or_a_peak_inside_a_region_still_gets_a_mixture():
    def slab(x):
        return np.abs(x[0] - x[1]) < 0.02

    def peak(x):
        return (x[0] < x[1]) * (1 + 1e3 * np.exp(-200 * np.sum((x.T - [0.3, 0.7, 0.5]) ** 2, 1)))

    for f, exact in [(slab, 1 - 0.98**2), (peak, 0.5 + 1e3 * (np.pi / 200) ** 1.5)]:
        estimate = mc.integrate(f, [(0, 1)] * 3, rng=0)
        assert "mixture" in estimate.method
        assert_near(estimate, exact)


@pytest.mark.parametrize("power", [1, 0.2, 12])
def test_the_maps_density_is_one_over_its_weights(power):
    learnt = VegasMap(np.tile(np.linspace(0, 1, STEPS + 1) ** power, (2, 1)))
    x, weights = learnt.place(np.random.default_rng(0).random((2, 20_000)))
    assert learnt.density(x) * weights == pytest.approx(1)
    assert np.all(learnt.density(np.array([[0.0, 1.0], [1.0, 0.0]])) > 0)


@pytest.mark.parametrize("family", TANGLED_FAMILIES)
def test_the_exact_values_of_the_tangled_families(family):
    p = mc.problems.tangled(family, 2, rng=0)
    # A product rule, after a substitution that crowds the nodes towards the singular faces.
    t, weights = np.polynomial.legendre.leggauss(700)
    warp = stats.beta(5, 5)
    x, weights = (
        np.clip(warp.cdf((t + 1) / 2), 1e-15, 1 - 1e-15),
        weights * warp.pdf((t + 1) / 2) / 2,
    )
    values = p.f(np.array(np.meshgrid(x, x))).reshape(len(x), -1)
    assert weights @ values @ weights == pytest.approx(p.exact, rel=1e-5)
    p = mc.problems.tangled(family, 4, rng=0)
    with collected_doubts():
        assert_near(mc.integrate(p.f, p.domain, rng=0), p.exact)
