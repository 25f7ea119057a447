"""The folded answers under the demos of lessons 05 to 07, found by doing what each question asks.

A test's name begins with its lesson and question.
"""

import numpy as np
import pytest

from tests.course.demo_reader import Reader, assert_share, near

pytestmark = pytest.mark.usefixtures("unpainted")


def shares(strata):
    return strata.scene.shares.get_xy()[1:-2:2, 1]


def test_05_1_and_2_the_steep_end_varies_most_and_twice_the_strata_halve_the_error():
    strata = Reader("stratified", n=10_000)
    assert np.all(np.diff(shares(strata)) > 0)
    errors = np.array([strata.move(strata=count).error() for count in (5, 10, 20, 40)])
    assert errors[:-1] / errors[1:] == near(2, 0.1)


def test_05_3_an_edge_on_the_jump_leaves_no_error():
    strata = Reader("stratified", n=10_000, integrand="step", strata=10)
    assert strata.estimate() == (pytest.approx(0.3), 0)
    assert strata.move(strata=11).error() > 0
    assert np.flatnonzero(shares(strata)).tolist() == [3]


def test_05_4_neyman_crowds_the_peak():
    strata = Reader("stratified", n=500, integrand="peak", strata=10, allocation="neyman")
    x = strata.scene.points.get_xdata()
    assert np.mean((x > 0.2) & (x < 0.4)) > 0.95


def test_05_5_only_the_cells_on_the_rim_vary():
    grid = Reader("stratified_grid", n=2**18, integrand="quarter disc", strata=8)
    i, j = np.divmod(np.arange(64), 8)
    on_rim = (np.hypot(i, j) < 8) & (np.hypot(i + 1, j + 1) > 8)
    assert np.array_equal(grid.scene.shares.get_facecolor()[:, 3] > 0, on_rim)


def test_05_6_ripples_defeat_the_strata():
    grid = Reader("stratified_grid", n=2**16, integrand="ripples")
    gains = [grid.move(strata=count).gain() for count in range(1, 17)]
    assert max(gains[:10]) <= 1.1
    assert max(gains) == gains[-1] == 1.6


def test_06_1_and_2_crude_best_and_harmful_steepness():
    demo = Reader("importance")
    gains = {rate: demo.move(steepness=rate).gain() for rate in (0, 0.7, 1, 1.3, 1.8, 2, 4, 10)}
    assert gains[0] == 1
    assert max(gains, key=gains.get) == 1
    assert gains[1.8] > 1 > gains[2] > gains[4]
    assert 1 / gains[10] == near(1000, 0.15)
    arrowheads = demo.scene.beyond[1].get_xdata()
    assert len(arrowheads) > 0
    assert arrowheads.min() > demo.scene.points.get_xdata().mean()


def test_06_3_a_steep_proposal_is_too_low_and_too_sure():
    demo = Reader("importance", steepness=10)
    value, error = np.transpose([demo.estimate() for _ in demo.new_samples()])
    assert_share(value < 0.7468, 0.73)
    assert_share(value < 0.7468 - 2 * error, 0.4)


def effective(demo):
    return demo.number("measures #")


def test_06b_1_and_3_how_many_points_count():
    demo = Reader("weights", n=1e6, dim=1)
    assert effective(demo) == near(2e6 / 3, 0.02)
    assert demo.move(dim=20).number("w²] = #") == near(260, 0.02)
    assert 260 / 2 < effective(demo) < 260 * 2  # it rests on a few dozen points
    assert effective(demo.move(dim=50, width=1.2)) == near(1e6 / 12, 0.1)


def test_06b_2_in_fifty_dimensions_the_error_bar_fails_and_the_alarm_sounds():
    demo = Reader("weights", dim=50)
    runs = [(*demo.estimate(), effective(demo)) for _ in demo.new_samples()]
    value, error, sizes = np.transpose(runs)
    assert_share(abs(value - 1) < error, 0.02)
    assert_share(value < 0.01, 0.85)
    assert sizes.max() < 10
    for line, width in [(demo.scene.target, 1), (demo.scene.proposal, 2)]:
        assert line.get_xdata()[line.get_ydata().argmax()] == near(width * 50**0.5, 0.02)


def test_06b_4_a_narrow_proposal_seldom_sounds_the_alarm():
    demo = Reader("weights", dim=1, width=0.5)
    assert "the variance is infinite" in demo.demo.caption
    assert_share([effective(demo) > 100 for _ in demo.new_samples()], 0.78)


def test_07_1_and_2_the_best_beta_levels_f_and_twice_it_breaks_even():
    demo = Reader("control_variates", beta=-0.477)
    assert demo.number("best β is #") == -0.477
    assert np.polyfit(*demo.scene.residual.get_data(), 1)[0] == pytest.approx(0, abs=1e-3)
    removed = 1 - 1 / demo.gain()
    assert (1 - 1 / demo.move(beta=-0.477 * 1.1).gain()) / removed == near(0.99, 0.003)
    gains = [demo.move(beta=beta).gain() for beta in (0.1, 0, -0.1, -0.85, -0.95, -1.05)]
    assert np.sign(np.log(gains)).tolist() == [-1, 0, 1, 1, 0, -1]


def test_07_3_any_tilt_of_the_arch_adds_noise():
    demo = Reader("control_variates", integrand="arch")
    assert demo.number("best β is #") == 0
    assert all(demo.move(beta=beta).gain() < 1 for beta in (-0.2, 0.2))
