import numpy as np
import pytest
from scipy import integrate, stats

import mclab as mc
from tests.course.notebooks import assert_lesson_agrees, written_in

N, QUARTER, CUBE = 2**16, (0, np.pi / 2), [(0, 1)] * 3
RAMP = stats.beta(1, 2, scale=np.pi / 2)
# lesson, a call of its own estimator, the package's, and the degrees of freedom in each error
PAIRS = [
    (
        "05",
        "stratified(np.cos, np.linspace(*QUARTER, 5), [N // 4] * 4, rng)",
        "mc.stratified(np.cos, QUARTER, N, strata=4, rng=rng)",
        N / 4,
    ),
    (
        "06",
        "importance(np.cos, RAMP.pdf, RAMP.ppf, N, rng)",
        "mc.importance(np.cos, QUARTER, N, proposal=RAMP, rng=rng)",
        N,
    ),
    (
        "07",
        "control_variates(np.exp, abs, 2, 0, 2, N, rng)",
        "mc.control_variates(np.exp, (0, 2), N, control=abs, control_integral=2, rng=rng)",
        N / 8,
    ),
    (
        "07",
        "mean_matched(np.cos, N, 256, rng)",
        "mc.moment_matching(np.cos, stats.norm(), N, replicates=256, rng=rng)",
        255,
    ),
]


@pytest.mark.parametrize(("lesson", "by_hand", "by_package", "dof"), PAIRS)
def test_a_lessons_estimator_agrees_with_the_package(lesson, by_hand, by_package, dof):
    assert_lesson_agrees(lesson, by_hand, by_package, dof, globals() | {"mc": mc})


def assert_within_errors(result, exact):
    assert abs(result[0] - exact) < 4 * result[1]


def test_06_the_suns_fusion_rate():
    lesson, exact = written_in("06"), 8.211018e-6
    fusion, rng = lesson["fusion"], np.random.default_rng(6)
    area = lambda f, low=0: integrate.quad(f, low, 100, points=[6], epsabs=0)[0]
    assert area(fusion) == pytest.approx(exact, rel=1e-6)
    assert area(fusion, 5) / exact == pytest.approx(4 / 5, abs=0.01)
    energies = np.arange(1, 20, 0.01)
    assert energies[fusion(energies).argmax()] == pytest.approx(6.08)
    sigmas = []
    for q in lesson["proposals"].values():
        assert_within_errors(lesson["importance"](fusion, q.pdf, q.ppf, N, rng), exact)
        sigmas.append(np.sqrt(area(lambda e, q=q: fusion(e) ** 2 / q.pdf(e)) / exact**2 - 1))
    assert sigmas[0] == pytest.approx(8.51, abs=0.005)
    assert (sigmas[0] / sigmas[-1]) ** 2 == pytest.approx(1000, rel=0.1)


def test_06b_the_bridge():
    result = written_in("06b")["chance_of_failure"](5, 100_000, np.random.default_rng(6))
    assert_within_errors(result, stats.norm.sf(5))
    assert result[1] < 0.01 * result[0]


def test_06b_the_self_normalised_error_bar_matches_the_scatter():
    runs, rng, fusion = 400, np.random.default_rng(6), written_in("06")["fusion"]
    weighted, q = written_in("06b")["self_normalised"], stats.expon(scale=7)
    # A mean far from 0 would expose an error formula that forgot to subtract it.
    values, errors = np.transpose(
        [weighted(lambda e: 100 + e, fusion, q, 2000, rng)[:2] for _ in range(runs)]
    )
    assert_within_errors((values.mean(), values.std() / runs**0.5), 107.21673)
    assert abs(np.log(values.std() / errors.mean())) < 4 / np.sqrt(2 * runs)
