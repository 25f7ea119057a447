import numpy as np
import pytest
from scipy import integrate, stats

import mclab as mc
from mclab.checks.tasks import all_tasks
from tests.course.notebooks import assert_lesson_agrees, written_in

N, QUARTER, CUBE = 2**16, (0, np.pi / 2), [(0, 1)] * 3
hill = lambda x: np.exp(-np.sum(x**2, axis=0))
# lesson, a call of its own estimator, the package's, and the degrees of freedom in each error
PAIRS = [
    ("01", "area_under_cosine(N, rng)", "mc.hit_or_miss(np.cos, QUARTER, N, f_max=1, rng=rng)", N),
    ("02", "crude(np.cos, *QUARTER, N, rng)", "mc.crude(np.cos, QUARTER, N, rng=rng)", N),
    (
        "02",
        "hit_or_miss(np.cos, *QUARTER, 2, N, rng)",
        "mc.hit_or_miss(np.cos, QUARTER, N, f_max=2, rng=rng)",
        N,
    ),
    (
        "03",
        "one_run(N, rng)",
        "mc.crude(np.cos, QUARTER, N, rng=rng)",
        N,
    ),
    (
        "04",
        "crude_in_cube(hill, 0, 2, 3, N, rng)",
        "mc.crude(hill, [(0, 2)] * 3, N, rng=rng)",
        N / 8,
    ),
]


@pytest.mark.parametrize(("lesson", "by_hand", "by_package", "dof"), PAIRS)
def test_a_lessons_estimator_agrees_with_the_package(lesson, by_hand, by_package, dof):
    assert_lesson_agrees(lesson, by_hand, by_package, dof, globals() | {"mc": mc})


def assert_within_errors(result, exact):
    assert abs(result[0] - exact) < 4 * result[1]


def test_02_the_usual_error_bar_is_a_hundred_times_too_large_for_jittered_points():
    edges = np.linspace(*QUARTER, 101)
    width = edges[1]
    means = np.diff(np.sin(edges)) / width
    squares = np.diff(edges / 2 + np.sin(2 * edges) / 4) / width
    true_error = width * np.sqrt(np.sum(squares - means**2))
    assert np.sqrt(np.pi**2 / 8 - 1) / 10 / true_error == pytest.approx(100, rel=0.05)


@pytest.mark.parametrize(
    ("f", "exact"), [(lambda u: u < np.pi / 4, np.pi / 4), (np.exp, np.e - 1), (np.sqrt, 2 / 3)]
)
def test_03_a_pilot_finds_an_n_that_meets_the_tolerance_19_times_in_20(f, exact):
    rng, needed, runs = np.random.default_rng(3), all_tasks()["T03.2"].right, 1500
    sizes = [round(needed(f(rng.random(1000)), 0.02)) for _ in range(runs)]
    met = [abs(f(rng.random(n)).mean() - exact) < 0.02 for n in sizes]
    assert_within_errors((np.mean(met), np.sqrt(0.95 * 0.05 / runs)), 0.95)


def test_03b_the_bootstrap_of_normal_scores_is_students_interval():
    scores, rng = stats.norm.ppf((np.arange(100) + 0.5) / 100, loc=5), np.random.default_rng(3)
    low, high = written_in("03b")["bootstrap_interval"](scores, rng)
    ends = (np.array([low, high]) - 5) / stats.sem(scores)
    error = np.sqrt(0.025 * 0.975 / 1000) / stats.norm.pdf(1.96)  # of a quantile of 1,000 draws
    assert ends == pytest.approx(stats.t.interval(0.95, 99), abs=4 * error)


def test_03b_the_bootstrap_of_skewed_scores_reaches_upwards_and_is_wider():
    scores = ((np.arange(30) + 0.5) / 30) ** 20
    low, high = written_in("03b")["bootstrap_interval"](scores, np.random.default_rng(3))
    assert high - scores.mean() > 2 * (scores.mean() - low) > 0
    assert high - low > 2 * stats.t.ppf(0.975, 29) * stats.sem(scores)


@pytest.mark.parametrize(
    ("f", "exact", "is_mended"),
    [
        (lambda x: x**20, 1 / 21, True),
        (lambda x: np.exp(-25 * x), 1 / 25, True),
        (lambda x: x**-0.75, 4, False),
    ],
)
def test_03b_the_bootstrap_mends_skew_but_not_infinite_variance(f, exact, is_mended):
    lesson, runs = written_in("03b"), 600
    lesson["stats"] = stats
    student, bootstrap = lesson["both_coverages"](f, exact, 30, np.random.default_rng(3), runs)
    lowest = 0.95 - 4 * np.sqrt(0.95 * 0.05 / runs)
    assert student < lowest
    assert (bootstrap > lowest) == is_mended


def test_03b_coverage_stops_at_two_in_three():
    runs, rng = 4000, np.random.default_rng(3)
    lesson, scores = written_in("03b"), rng.random((runs, 3000)) ** -0.75
    values, errors = scores.mean(axis=1), stats.sem(scores, axis=1)
    honest = np.mean(abs(values - 4) < 1.96 * errors)
    error = np.sqrt(2 / 9 / runs)
    assert abs(lesson["coverage_at_huge"](3000, rng, runs) - honest) < 4 * 2**0.5 * error
    assert_within_errors((lesson["coverage_at_huge"](1e16, rng, runs), error), 2 / 3)


@pytest.mark.parametrize(("k", "exact"), [(3, 5 / 8), (4, 0.2869495), (5, 0.11025)])
def test_04b_virial_coefficients_of_hard_spheres(k, exact):
    value, error = written_in("04b")["virial"](k, 400_000, np.random.default_rng(k))
    assert error < 0.015 * exact
    assert_within_errors((value, error), exact)


def test_04b_three_spheres_by_a_loop():
    assert_within_errors(written_in("04b")["three_spheres"](5000, np.random.default_rng(4)), 5 / 8)


def test_04_the_short_cut_counts_what_the_grid_would():
    squares = np.arange(-19, 20, 2) ** 2
    inside = squares[:, None, None] + squares[:, None] + squares <= 20**2
    assert written_in("04")["ball_by_grid"](3) == pytest.approx(8 * inside.mean())


def test_04b_the_scores_that_the_text_names():
    scores = written_in("04b")["pattern_scores"]
    assert scores(3).tolist() == [0] * 7 + [pytest.approx(4 / 3)]
    assert sorted(scores(4)[scores(4) != 0]) == [-3, -3, -3, 2]


def test_04_gauss_beats_monte_carlo_on_the_smooth_hill():
    side = integrate.fixed_quad(lambda x: np.pi / 2 * np.sin(np.pi * x), 0, 1, n=4)[0]
    sampled = np.sqrt(((np.pi**2 / 8) ** 6 - 1) / 4**6)
    assert sampled / abs(side**6 - 1) == pytest.approx(500, rel=0.1)
