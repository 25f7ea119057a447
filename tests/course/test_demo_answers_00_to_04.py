"""The folded answers under the demos of lessons 00 to 04, found by doing what each question asks.

A test's name begins with its lesson and question.
"""

import numpy as np
import pytest
from scipy import stats

from tests.course.demo_reader import Reader, assert_share, near

pytestmark = pytest.mark.usefixtures("unpainted")


def test_00_1_a_hundred_times_the_darts_for_a_tenth_of_the_error():
    darts = Reader("darts", n=100)
    assert darts.error() / darts.move(n=10_000).error() == near(10)


def test_00_2_two_runs_in_three_are_within_one_error():
    darts = Reader("darts", shape="disc")
    runs = [darts.estimate() for _ in darts.new_samples()]
    assert_share([abs(value - np.pi) < error for value, error in runs], 0.68)


def test_00_3_the_flower_is_no_harder_than_the_disc():
    darts = Reader("darts", n=10_000, shape="disc")
    assert darts.error() / darts.move(shape="flower").error() == near(1, 0.1)


def spread(averages):
    return averages.number("means have standard deviation #")


def test_00b_1_four_times_the_draws_halve_the_scatter():
    averages = Reader("averages", n=4)
    assert spread(averages) == near(np.sqrt(35 / 12) / 2)  # 2,000 means give it to 1.6 %
    assert spread(averages.move(n=16)) == near(np.sqrt(35 / 12) / 4)


def test_00b_2_averages_lose_the_skew():
    averages = Reader("averages", distribution="skewed")
    skews = [stats.skew(averages.move(n=n).scene.draws().mean(axis=0)) for n in (1, 100)]
    assert skews[0] > 1.5
    assert skews[1] == pytest.approx(0.2, abs=4 * np.sqrt(6 / 2000))


def test_00b_3_shared_luck_never_cancels():
    assert spread(Reader("averages", n=1000, correlation=0.25)) == near(0.85)


def test_01_1_and_2_needles_for_two_decimals_and_the_cost_of_short_ones():
    buffon = Reader("buffon", n=56_000)
    assert buffon.error() == near(0.01)
    errors = [buffon.move(n=10_000, ratio=ratio).error() for ratio in (1, 0.5, 0.1)]
    assert errors == sorted(errors)
    assert errors[2] / errors[0] == near(5, 0.2)  # 640 hits: the error is itself 6 % uncertain


def test_01_3_seven_times_in_ten_nothing_crosses():
    buffon = Reader("buffon", n=10, ratio=0.05)
    assert_share(["No hits" in buffon.demo.caption for _ in buffon.new_samples()], 0.7)


def test_02_1_to_3_a_high_box_a_low_box_and_the_step():
    demo = Reader("hit_or_miss", n=100_000)
    snug = demo.error("hit-or-miss")
    assert demo.number("√N: hit-or-miss #") == near(0.76, 0.02)
    assert demo.move(height=2).number("√N: hit-or-miss #") == near(1.46, 0.02)
    assert abs(demo.estimate()[0] - 1) < 4 * demo.error()
    value, error = demo.move(height=0.7).estimate()
    assert error < snug
    assert 1 - value > 20 * error
    demo.move(height=1)
    for integrand in demo.demo.controls["integrand"].options:
        demo.move(integrand=integrand)
        assert (demo.estimate() == demo.estimate("crude")) == (integrand == "step")


def misses(intervals, samples=10):
    """For each interval that misses, how far its centre is above the truth."""
    return np.concatenate(
        [intervals.scene.centres[1].get_ydata() for _ in intervals.new_samples(samples)]
    )


def assert_misses(found, chance, samples=10):
    assert_share(np.arange(100 * samples) < len(found), chance)


@pytest.mark.parametrize(("n", "chance"), [(2, 0.1), (3, 0.1), (20, 0.05), (10_000, 0.05)])
def test_03_1_the_level_sets_how_many_miss(n, chance):
    assert_misses(misses(Reader("error_bars", n=n)), chance)


def test_03_2_rare_hits_miss_by_seeing_nothing():
    found = misses(Reader("error_bars", integrand="rare hits"))
    assert_misses(found, 0.37)
    assert np.mean(np.isclose(found, -0.01 * np.sqrt(100))) > 0.98


@pytest.mark.parametrize(("integrand", "left"), [("skewed", 0.05), ("infinite variance", 1 / 3)])
def test_03_3_misses_are_too_low_and_only_skew_is_cured(integrand, left):
    intervals = Reader("error_bars", n=20, integrand=integrand)
    found = misses(intervals, 5)
    assert len(found) > 3 * 25
    assert np.mean(found < 0) > 0.95
    assert_misses(misses(intervals.move(n=10_000)), left)


def slope(line):
    return np.polyfit(*np.log(line.get_data()), 1)[0]


def test_04_1_in_six_dimensions_the_grid_is_a_staircase_that_falls_behind():
    (grid, _), (sampled, _), *_ = Reader("dimensions", dim=6).scene.artists
    n, errors = grid.get_data()
    steps = np.flatnonzero(np.diff(errors)) + 1
    assert len(steps) == 9  # from 1 point per axis to 10
    assert np.polyfit(np.log(n[steps]), np.log(errors[steps]), 1)[0] == near(-1 / 3, 0.1)
    assert slope(sampled) == pytest.approx(-1 / 2)
    assert np.all(errors > sampled.get_ydata())


def test_04_2_what_a_grid_can_afford_in_twelve_dimensions():
    demo = Reader("dimensions", dim=12)
    sides = [demo.move(n=n).number("# per axis") for n in (4095, 4096, 1e6)]
    assert sides == [1, 2, 3]


def test_04_3_the_balls_line_moves_up_and_does_not_tilt():
    demo, heights = Reader("dimensions", integrand="ball", n=1e6), []
    for dim in (2, 6, 9, 12):
        line = demo.move(dim=dim).scene.artists[1][0]
        assert slope(line) == pytest.approx(-1 / 2)
        heights.append(line.get_ydata()[-1])
        assert demo.error() / demo.number("exact #") == near(heights[-1], 0.15)  # 330 hits or more
    assert np.all(np.diff(np.log(heights)) > 1)
