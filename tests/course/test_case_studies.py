"""The case studies' own code, against values from closed forms, enumeration and quadrature."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize, sparse, special, stats

import mclab as mc
from mclab.demos.models import ray_tracer
from tests.course.notebooks import cells
from tools import ROOT


def study(number, **names):
    namespace = {"np": np, "mc": mc, "qmc": stats.qmc, "special": special} | names
    (path,) = ROOT.glob(f"notebooks/{number}_*.ipynb")
    for cell in cells(path, "code"):
        if "estimator" in cell.metadata.get("tags", []):
            exec(cell.source, namespace)
    return SimpleNamespace(**namespace)


@pytest.fixture(scope="module")
def renderer():
    return study("15", SimpleNamespace=SimpleNamespace)


@pytest.fixture(scope="module")
def market():
    return study("16")


@pytest.fixture(scope="module")
def ising():
    return study("17", sparse=sparse, itertools=itertools)


@pytest.fixture(scope="module")
def shuttle():
    return study("18")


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


def test_one_ray_at_a_time(renderer, rng):
    assert_centred([renderer.one_ray(1.5, rng) for _ in range(3000)], np.pi * 1.69 / (1.69 + 2.25))


@pytest.mark.parametrize("power", [1, 2])
def test_both_heuristics_count_the_light_once(renderer, power, rng):
    r = renderer
    meter = SimpleNamespace(points=np.tile(r.LAMP - 1.5 * r.UP, 1000), normals=r.UP, axis=r.UP, k=3)
    exact = np.pi * (1 - (2.25 / (1.69 + 2.25)) ** 2)
    assert_centred(r.render_both(meter, r.independent, 16, rng, power), exact)


def test_half_each_way_beats_the_coin_and_loses_to_the_specialist(renderer, rng):
    r = renderer
    view = r.tiled(r.look(r.vector(3.2, -4.5, 4), r.vector(-0.15, -1, 0.25), 90, 2.15))
    specialist, halves, coin = (
        np.var((method() - method())[view.k == 3])
        for method in (
            lambda: r.render(view, r.at_lamp, r.independent, 16, rng, r.glossy),
            lambda: r.render_both(view, r.independent, 16, rng),
            lambda: r.render(view, r.balanced, r.independent, 16, rng, r.glossy),
        )
    )
    assert 1.5 * specialist < halves < coin / 1.5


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

    def everything(u):
        twin = market.twin(u, market.bridge)
        return market.asian(u, market.bridge) - 1.03 * (twin - market.TWIN_PRICE)

    precise = mc.quasi(everything, YEAR, 2**19, rng=rng)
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


def test_one_future_is_a_column_of_many(market, rng):
    u = rng.random((12, 1))
    assert market.one_future(special.ndtri(u[:, 0])) == pytest.approx(market.prices(u)[:, 0])


SIGMAS = np.array([5.4, 0.82, 0.58, 0.33, 0.18, 0.098, 0.05, 0.025])  # of the put's levels


@pytest.mark.filterwarnings("ignore::mclab.AccuracyWarning")
def test_the_levels_add_up_to_the_finest_for_less(market, rng):
    value, error = market.multilevel(SIGMAS[:6], 2**20, rng)
    finest = market.by_bridge(32, 2**20, rng)
    assert abs(value - finest.value) < 4 * np.hypot(error, finest.error)
    assert error == pytest.approx(np.sum(SIGMAS[:6] * market.COSTS[:6] ** 0.5) / 2**10, rel=0.1)
    assert error < market.one_level(32, 2**20, rng)[1] / 2


def test_the_grid_and_the_levels_agree_on_the_put_and_richardson_falls_behind(market, rng):
    value, error = market.multilevel(SIGMAS, 2**22, rng)
    assert abs(value - market.put_by_grid()) < 4 * error + 0.003  # the bias of 128 steps
    assert market.richardson(16, 2**20, rng)[1] / 2 > 2 * error  # a quarter of the budget


def test_the_trapezoid_rule_needs_few_dates(market, rng):
    few = mc.quasi(market.trapezoid, [(0, 1)] * 8, 2**15, rng=rng)
    assert_near(few, 5.763 - 0.008, slack=1e-3)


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


def test_the_loops_keep_the_boltzmann_distribution(ising, rng):
    for move in (ising.sweep_by_loop, ising.flip_one_cluster):
        spins, history = np.ones((4, 4), int), []
        for _ in range(3000):
            move(spins, 3, rng)
            history.append(spins.copy())
        assert_near(ising.average(ising.energy(np.array(history)).reshape(20, -1).T), LISTED[3])


def test_the_transition_is_continuous(ising):
    heights = ising.exact_magnetisation(np.array([2.2, 2.26, 2.269]))
    assert heights.round(2).tolist() == [0.78, 0.61, 0.38]
    near, nearer = ising.exact_magnetisation(ising.CRITICAL - np.array([1e-4, 1e-4 / 256]))
    assert near / nearer == pytest.approx(2, rel=1e-3)


# By quadrature
MEAN_A, MEAN_B, SPREAD_B, FORECAST, EVIDENCE = -1.185725, -2.284821, 0.966250, 0.980870, 1.885771e-6


def test_the_posterior_on_the_grid(shuttle):
    s = shuttle
    means = [np.sum(s.posterior * f) for f in (s.A, s.B, s.chance(31, s.A, s.B))]
    assert means == pytest.approx([MEAN_A, MEAN_B, FORECAST], abs=1e-6)
    assert np.sum(s.posterior * (s.B - MEAN_B) ** 2) ** 0.5 == pytest.approx(SPREAD_B, abs=2e-6)
    assert s.heights.sum() / 100 == pytest.approx(EVIDENCE, rel=1e-6)
    rival = stats.norm.pdf(s.A[0], 0, 2.5) @ np.exp(s.log_likelihood(s.A[0], 0)) / 10
    assert rival == pytest.approx(1.239860e-7, rel=1e-6)
    narrow = s.heights * stats.norm.pdf(s.B) / stats.norm.pdf(s.B, 0, 2.5)
    assert np.average(s.chance(31, s.A, s.B), weights=narrow) == pytest.approx(0.930702, abs=1e-6)


def test_the_best_fit_is_the_published_one(shuttle):
    a, b = optimize.fmin(lambda p: -shuttle.log_likelihood(*p), [0, 0], xtol=1e-7, disp=False)
    assert (round(a - 7 * b, 3), round(b / 10, 4)) == (15.043, -0.2322)
    assert (round(a, 2), round(b, 2)) == (-1.21, -2.32)


def test_metropolis_agrees_with_quadrature(shuttle, rng):
    chains = mc.metropolis(shuttle.log_posterior, [0, 0], 1000, chains=32, warmup=400, rng=rng)
    assert_near(chains.mean(lambda a, b: b), MEAN_B)
    assert_near(chains.mean(lambda a, b: shuttle.chance(31, a, b)), FORECAST)


def test_importance_sampling_finds_the_evidence_and_the_harmonic_mean_does_not(shuttle, rng):
    fitted = stats.multivariate_t([MEAN_A, MEAN_B], [[0.33, 0.15], [0.15, 0.93]], df=5)
    assert_near(shuttle.evidence(fitted, 5000, rng), EVIDENCE)
    assert np.median([shuttle.harmonic_mean(1000, rng).value for _ in range(30)]) > 2 * EVIDENCE


def test_the_bent_model_with_no_bends_is_the_straight_one(shuttle, rng):
    theta = np.vstack([rng.normal(size=(2, 5)), np.zeros((11, 5))])
    assert shuttle.bent_likelihood(theta) == pytest.approx(shuttle.log_likelihood(*theta[:2]))
    theta = rng.normal(0, shuttle.WIDTHS, (100_000, 13)).T
    cold, w = special.expit(shuttle.log_odds(31, theta)), np.exp(shuttle.bent_likelihood(theta))
    mean = np.average(cold, weights=w)
    assert abs(mean - 0.96) < 0.005 + 4 * np.sqrt(w**2 @ (cold - mean) ** 2) / w.sum()
