import numpy as np
import pytest
from scipy import stats

import mclab as mc
from tests.course.notebooks import assert_lesson_agrees, written_in

N, QUARTER, CUBE = 2**16, (0, np.pi / 2), [(0, 1)] * 3
hill = lambda x: np.exp(-np.sum(x**2, axis=0))
# lesson, a call of its own estimator, the package's, and the degrees of freedom in each error
PAIRS = [
    (
        "08",
        "antithetic(np.cos, *QUARTER, N, rng)",
        "mc.antithetic(np.cos, QUARTER, N, rng=rng)",
        N / 2,
    ),
    (
        "09",
        "difference(np.exp, np.sin, 0, 2, N, rng)",
        "mc.difference(np.exp, np.sin, (0, 2), N, rng=rng)",
        N / 4,
    ),
    (
        "10",
        "latin_hypercube(hill, 3, N, 256, rng)",
        "mc.latin_hypercube(hill, CUBE, N, replicates=256, rng=rng)",
        255,
    ),
    (
        "11",
        "roulette(N, 3, 0.8, 0.5, rng)[:2]",
        "mc.transmission(N, threshold=0.5, rng=rng)",
        N / 4,
    ),
    (
        "12",
        "quasi(hill, 3, 2**13, 512, rng)",
        "mc.quasi(hill, CUBE, 2**13, replicates=512, rng=rng)",
        100,
    ),
]


@pytest.mark.parametrize(("lesson", "by_hand", "by_package", "dof"), PAIRS)
def test_a_lessons_estimator_agrees_with_the_package(lesson, by_hand, by_package, dof):
    assert_lesson_agrees(lesson, by_hand, by_package, dof, globals() | {"mc": mc})


def rod(length, albedo):
    k = np.sqrt(1 - albedo)
    return k / (k * np.cosh(k * length) + (1 - albedo / 2) * np.sinh(k * length))


def test_09_a_stream_per_photon_keeps_the_smoke_in_step():
    sunlight, n, runs = written_in("09")["sunlight"], 2000, 100
    exact, variances = rod(3, 0.81) - rod(3, 0.8), {}
    for in_step in [False, True]:
        light = np.array(
            [[sunlight(a, n, seed, in_step) for a in (0.8, 0.81)] for seed in range(runs)]
        )
        for values, truth in [(light[:, 0], 0.2255248), (np.diff(light), exact)]:
            assert abs(values.mean() - truth) < 4 * values.std() / runs**0.5
        variances[in_step] = n * np.diff(light).var(ddof=1)
    # In step, a photon can only gain from paler smoke, so the change is binomial.
    assert abs(np.log(variances[True] / (exact * (1 - exact)))) < 4 * (2 / runs) ** 0.5
    assert variances[False] > 4 * variances[True]


def test_10_the_borehole():
    lesson, n = written_in("10"), 400_000
    u = lesson["rooks"](n, 8, np.random.default_rng(0))
    flows = lesson["flow"](u)
    assert flows.mean() == pytest.approx(77.651, abs=4 * 45.6 * (0.04 / n) ** 0.5)
    assert flows.std() == pytest.approx(45.60, rel=4 / (2 * n) ** 0.5)
    additive = lesson["main_effects"](u, flows).var(axis=1).sum()
    assert additive / flows.var() == pytest.approx(0.96, abs=0.01)


@pytest.mark.parametrize(("layers", "albedo"), [(20, 0.5), (1, 0.3), (4, 0.8)])
def test_11b_splitting_is_unbiased_and_its_error_holds(layers, albedo):
    splitting, rng, runs = written_in("11b")["splitting"], np.random.default_rng(0), 40
    values, errors, _ = np.transpose([splitting(3000, layers, albedo, rng) for _ in range(runs)])
    assert abs(values.mean() - rod(layers, albedo)) < 4 * errors.mean() / runs**0.5
    assert abs(np.log(values.std(ddof=1) / errors.mean())) < 4 / (2 * runs) ** 0.5


def test_12_the_scoreboards_sobol_row_holds_from_seed_to_seed():
    theory = np.pi * (np.pi / 2) ** 2 / 24**0.5 / 1024  # one point in each stratum of cos x
    for seed in range(3):
        pi = mc.scoreboard(12, n=2**15, rng=seed).rows[-1][2]
        assert pi.error * pi.n**0.5 == pytest.approx(theory, rel=4 / pi.n**0.5)


def test_12_scipys_scramble_has_the_variance_of_one_point_per_stratum():
    rng, size, runs = np.random.default_rng(0), 8, 2000
    misses = np.array([stats.qmc.Sobol(1, rng=rng).random(size).mean() - 0.5 for _ in range(runs)])
    assert abs(np.mean(misses**2) - 1 / (12 * size**3)) < 4 * np.std(misses**2) / runs**0.5


def test_12_an_integrand_that_matches_the_gaps_does_worse_than_crude():
    wave = lambda x: 2 * np.sin(8 * np.pi * x[26]) * np.sin(4 * np.pi * x[27])  # variance 1
    _, error = written_in("12")["quasi"](wave, 28, 256 * 100, 100, np.random.default_rng(0))
    assert error > 2 / (256 * 100) ** 0.5
