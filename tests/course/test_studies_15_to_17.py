"""The case studies' own code, against values from closed forms, enumeration and quadrature."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse, special

import mclab as mc
from mclab.demos.models import ray_tracer
from tests.course.notebooks import written_in


def study(number, **names):
    lesson = written_in(number)
    lesson.update(names, mc=mc)
    return SimpleNamespace(**lesson)


@pytest.fixture(scope="module")
def renderer():
    return study("15", SimpleNamespace=SimpleNamespace)


@pytest.fixture(scope="module")
def market():
    return study("16")


@pytest.fixture(scope="module")
def ising():
    return study("17", sparse=sparse, special=special)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def assert_centred(samples, exact):
    assert abs(np.mean(samples) - exact) < 4 * np.std(samples) / np.sqrt(len(samples))


@pytest.mark.parametrize("pattern", ["independent", "strata", "sobol"])
@pytest.mark.parametrize("aim", ["anywhere", "at_lamp", "along_lobe", "balanced"])
@pytest.mark.parametrize("k", [1, 30])
def test_the_light_on_the_lamps_axis(renderer, aim, pattern, k, rng):
    r, h = renderer, 1.5
    meter = SimpleNamespace(points=np.tile(r.LAMP - h * r.UP, 1000), normals=r.UP, axis=r.UP, k=k)
    surface = r.matte if k == 1 else r.glossy
    light = r.render(meter, getattr(r, aim), getattr(r, pattern), 16, rng, surface)
    # For k = 1 this is π r² / (r² + h²).
    exact = np.pi * (1 - (h**2 / (r.RADIUS**2 + h**2)) ** ((k + 1) / 2))
    # The lobe of k = 30 misses the lamp only once in 6,000 rays, which a sample may not show.
    assert abs(light.mean() - exact) < 4 * light.std() / 1000**0.5 + (k > 1) * 1e-3


def test_the_demo_shows_the_scene_that_the_lesson_renders(renderer, rng):
    world = ray_tracer.ray_tracer()
    view = SimpleNamespace(points=world.points[:3000].T, normals=world.normals[:3000].T)
    misses = (
        renderer.render(view, renderer.at_lamp, renderer.sobol, 64, rng) - world.reference[:3000]
    )
    assert_centred(misses, 0)
    assert misses.std() < 0.03 * world.typical  # 64 Sobol' points leave about 1 %


def test_each_proposal_fails_on_one_kind_of_tile_and_the_balance_on_neither(renderer, rng):
    r = renderer
    view = r.tiled(r.look(r.vector(3.2, -4.5, 4), r.vector(-0.15, -1, 0.25), 90, 2.15))
    pairs = [
        np.array([r.render(view, aim, r.independent, 16, rng, r.glossy) for _ in range(2)])
        for aim in (r.at_lamp, r.along_lobe, r.balanced)
    ]
    for pair in pairs[:2]:
        assert_centred(pair[0] - pairs[2][0], 0)
    (satin_lamp, satin_lobe, satin_both), (polished_lamp, polished_lobe, polished_both) = (
        [np.var(np.subtract(*pair[:, view.k == k])) for pair in pairs] for k in (3, 1000)
    )
    assert satin_lamp < satin_both < satin_lobe / 3
    assert polished_lobe < polished_both < polished_lamp / 3


YEAR = [(0, 1)] * 12


def assert_near(estimate, exact, slack=0):
    low, high = estimate.interval(0.9999)
    assert low - slack < exact < high + slack


def test_the_european_call_and_its_delta(market, rng):
    assert market.formula([1]) == pytest.approx(10.450584, abs=1e-6)
    slope = (market.formula([1], 100.01) - market.formula([1], 99.99)) / 0.02
    assert slope == pytest.approx(0.636831, abs=1e-6)
    assert_near(mc.crude(market.european, (0, 1), 1e6, rng=rng), 10.450584)
    up, down = market.nudged(0.01), market.nudged(-0.01)
    shared, apart = (mc.difference(up, down, (0, 1), 2e5, common=c, rng=rng) for c in (True, False))
    assert_near(shared, 0.636831)
    assert (apart.error / shared.error) ** 2 > 1e6


def test_the_asian_call_and_its_twin(market, rng):
    assert pytest.approx(5.940200, abs=1e-6) == market.TWIN_PRICE
    u = rng.random((12, 200_000))
    asian, twin = market.asian(u), market.twin(u)
    assert_centred(twin, 5.940200)
    assert_centred(asian, 6.15604)
    assert asian.std() == pytest.approx(8.5, abs=0.15)
    assert round(np.corrcoef(asian, twin)[0, 1], 4) == 0.9996
    precise = mc.quasi(market.everything, YEAR, 2**19, rng=rng)
    assert precise.error < 1e-4
    assert_near(precise, 6.15604, slack=1e-5)


@pytest.mark.parametrize("dates", [1, 2, 7, 12, 16])
def test_the_bridge_makes_brownian_motion(market, dates):
    t, made = np.arange(1, dates + 1) / dates, market.bridge(np.eye(dates))
    assert made @ made.T == pytest.approx(np.minimum.outer(t, t))


def test_the_bridge_helps_sobol_points(market, rng):
    assert market.decided(market.forwards)[3] < 0.7 < 0.98 < market.decided(market.bridge)[3]
    plain, bridged = (
        mc.quasi(lambda u, walk=walk: market.asian(u, walk), YEAR, 2**16, replicates=64, rng=rng)
        for walk in (market.forwards, market.bridge)
    )
    assert_near(bridged, 6.15604)
    assert bridged.error < plain.error / 1.5


@pytest.mark.filterwarnings("ignore::mclab.AccuracyWarning")
def test_the_ladder_adds_up_to_the_finest_rung_for_less(market, rng):
    dates, sigmas = np.array([4, 8, 16, 32, 64]), np.array([9.5, 1.4, 0.7, 0.35, 0.18])
    ladder = market.multilevel(dates, sigmas, 0.02, rng)
    finest = mc.quasi(lambda u: market.asian(u, market.bridge), [(0, 1)] * 64, 2**14, rng=rng)
    assert_near(ladder, finest.value, slack=4 * finest.error)
    assert ladder.error == pytest.approx(0.02, rel=0.1)
    assert ladder.n < (8 / 0.02) ** 2 * 64 / 4


LISTED = {2: -1.755380, 2.5: -1.379116, 3: -1.017070}
ONSAGER = {2: -1.745565, 3: -0.817310}


def test_the_exact_energies(ising):
    states = ising.EVERY_STATE
    for T, exact in LISTED.items():
        assert ising.weights(states, T) @ ising.energy(states) == pytest.approx(exact, abs=1e-6)
    assert {T: ising.onsager(T) for T in ONSAGER} == pytest.approx(ONSAGER, abs=1e-6)
    assert pytest.approx(2.269185, abs=1e-6) == ising.CRITICAL


@pytest.mark.parametrize("move", ["sweep", "clusters"])
@pytest.mark.parametrize(("side", "T", "exact"), [(4, 2.5, LISTED[2.5]), (32, 2, ONSAGER[2])])
def test_both_moves_keep_boltzmanns_law(ising, move, side, T, exact, rng):
    history = ising.run(getattr(ising, move), side, T, 400, 256 // side, rng)
    result = ising.average(ising.energy(history))
    assert abs(result.value - exact) < 4.5 * result.error


def test_the_control_has_mean_zero_and_helps_a_small_magnet(ising, rng):
    states, T = ising.EVERY_STATE, ising.CRITICAL
    law = ising.weights(states, T)
    assert law @ ising.control(states, T) == pytest.approx(0, abs=1e-5)
    history = ising.run(ising.sweep, 4, T, 800, 32, rng)
    result = ising.controlled(history, T)
    assert abs(result.value - law @ ising.m_squared(states)) < 4 * result.error
    assert result.error < ising.average(ising.m_squared(history)).error / 1.3


def test_uniform_sampling_serves_only_the_small_magnet(ising, rng):
    assert_near(ising.uniform(ising.energy, 4, 3, 500_000, rng)[0], LISTED[3])
    assert ising.uniform(ising.energy, 32, 3, 5000, rng)[0].value > ONSAGER[3] / 3


def test_clusters_escape_critical_slowing_down(ising, rng):
    def tau(move, side, sweeps):
        return ising.memory(ising.m_squared(ising.run(move, side, ising.CRITICAL, sweeps, 8, rng)))

    small, large = tau(ising.sweep, 8, 1000), tau(ising.sweep, 16, 2000)
    assert 2 * small < large > 2 * tau(ising.clusters, 16, 400)
