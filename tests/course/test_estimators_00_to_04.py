import numpy as np
import pytest
from scipy import integrate

import mclab as mc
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
        "np.ravel(many_runs(np.cos, *QUARTER, N, rng, 1))",
        "mc.crude(np.cos, QUARTER, N, rng=rng)",
        N,
    ),
    (
        "04",
        "crude_in_box(hill, [0] * 3, [2] * 3, N, rng)",
        "mc.crude(hill, [(0, 2)] * 3, N, rng=rng)",
        N / 8,
    ),
]


@pytest.mark.parametrize(("lesson", "by_hand", "by_package", "dof"), PAIRS)
def test_a_lessons_estimator_agrees_with_the_package(lesson, by_hand, by_package, dof):
    assert_lesson_agrees(lesson, by_hand, by_package, dof, globals() | {"mc": mc})


def assert_within_errors(result, exact):
    assert abs(result[0] - exact) < 4 * result[1]


def test_03_coverage_stops_at_two_in_three():
    runs, rng = 4000, np.random.default_rng(3)
    lesson = written_in("03")
    values, errors = lesson["many_runs"](lambda x: x**-0.75, 0, 1, 3000, rng, runs)
    honest = np.mean(abs(values - 4) < 1.96 * errors)
    error = np.sqrt(2 / 9 / runs)
    assert abs(lesson["coverage_at_huge"](3000, rng, runs) - honest) < 4 * 2**0.5 * error
    assert_within_errors((lesson["coverage_at_huge"](1e16, rng, runs), error), 2 / 3)


@pytest.mark.parametrize(("k", "exact"), [(3, 5 / 8), (4, 0.2869495), (5, 0.11025)])
def test_04_virial_coefficients_of_hard_spheres(k, exact):
    value, error = written_in("04")["virial"](k, 400_000, np.random.default_rng(k))
    assert error < 0.015 * exact
    assert_within_errors((value, error), exact)


def test_04_the_scores_that_the_text_names():
    scores = written_in("04")["pattern_scores"]
    assert scores(3).tolist() == [0] * 7 + [pytest.approx(4 / 3)]
    assert sorted(scores(4)[scores(4) != 0]) == [-3, -3, -3, 2]


def test_04_gauss_beats_monte_carlo_on_the_smooth_hill():
    side = integrate.fixed_quad(lambda x: np.pi / 2 * np.sin(np.pi * x), 0, 1, n=4)[0]
    sampled = np.sqrt(((np.pi**2 / 8) ** 6 - 1) / 4**6)
    assert sampled / abs(side**6 - 1) == pytest.approx(500, rel=0.1)
