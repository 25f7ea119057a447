"""The folded answers under the demos of lessons 00 to 07, found by doing what each question asks.

A test's name begins with its lesson and question.
"""

import re

import numpy as np
import pytest
from scipy import stats

import mclab as mc

NUMBER = r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?"
SAMPLES = 24


class Reader:
    """Someone who opens a demo, moves its controls and reads its caption."""

    def __init__(self, name, **presets):
        self.demo = getattr(mc.demos, name)(**presets)

    def move(self, **settings):
        for name, value in settings.items():
            self.demo.controls[name].value = value
        assert self.demo.error is None
        return self

    def new_samples(self, count=SAMPLES):
        for _ in range(count):
            self.demo.controls["new_sample"].click()
            yield self

    def number(self, pattern):
        """The number that stands for # in the caption."""
        found = re.search(pattern.replace("#", f"({NUMBER})"), self.demo.caption)
        return float(found[1].replace(",", ""))

    def estimate(self, after=""):
        found = re.search(
            rf"{after}.*?({NUMBER}) ± ({NUMBER})(?:\)(e[-+]\d+))?", self.demo.caption
        ).groups("")
        return float(found[0] + found[2]), float(found[1] + found[2])

    def error(self, after=""):
        return self.estimate(after)[1]

    def gain(self):
        """How many times smaller than crude's the variance is."""
        if "about the same" in self.demo.caption:
            return 1
        return self.number("# times") ** (1 if "smaller" in self.demo.caption else -1)

    @property
    def scene(self):
        """For answers that are read from the picture."""
        return self.demo._renderer.scene


def assert_share(events, chance):
    """The events happened about as often as `chance` says."""
    assert stats.binomtest(int(sum(events)), len(events), chance).pvalue > 1e-3


def near(value, share=0.06):
    """Captions give errors to two digits, which is up to 5 % out."""
    return pytest.approx(value, rel=share)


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


def blame(strata):
    return strata.scene.shares.get_xy()[1:-2:2, 1]


def test_05_1_and_2_the_steep_end_is_to_blame_and_twice_the_strata_halve_the_error():
    strata = Reader("stratified", n=10_000)
    assert np.all(np.diff(blame(strata)) > 0)
    errors = np.array([strata.move(strata=count).error() for count in (5, 10, 20, 40)])
    assert errors[:-1] / errors[1:] == near(2, 0.1)


def test_05_3_an_edge_on_the_jump_leaves_no_error():
    strata = Reader("stratified", n=10_000, integrand="step", strata=10)
    assert strata.estimate() == (pytest.approx(0.3), 0)
    assert strata.move(strata=11).error() > 0
    assert np.flatnonzero(blame(strata)).tolist() == [3]


def test_05_4_neyman_crowds_the_peak():
    strata = Reader("stratified", n=500, integrand="peak", strata=10, allocation="neyman")
    x = strata.scene.points.get_xdata()
    assert np.mean((x > 0.2) & (x < 0.4)) > 0.95


def test_05_5_only_the_cells_on_the_rim_vary():
    grid = Reader("stratified_grid", n=2**18, integrand="quarter disc", strata=8)
    i, j = np.divmod(np.arange(64), 8)
    on_rim = (np.hypot(i, j) < 8) & (np.hypot(i + 1, j + 1) > 8)
    assert np.array_equal(grid.scene.blame.get_facecolor()[:, 3] > 0, on_rim)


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
