"""The estimators of lessons 13 and 13b, and the folded answers under lesson 13's demo."""

import numpy as np
import pytest

import mclab as mc
from tests.course.demo_reader import Reader
from tests.course.notebooks import assert_lesson_agrees, written_in

pytestmark = pytest.mark.usefixtures("unpainted")


def test_the_lessons_chain_agrees_with_the_package():
    assert_lesson_agrees(
        "13",
        "batch_means(metropolis(lambda x: -abs(x - 1), 1, N, 2, rng), 64)",
        "mc.metropolis(lambda x: -abs(x - 1), 1, N // 64, step=2, chains=64, rng=rng).mean()",
        63,
        {"mc": mc, "N": 2**16, "batch_means": written_in("13b")["batch_means"]},
    )


@pytest.mark.parametrize("centre", [0, 10])
def test_13b_the_weighted_means_error_holds_wherever_the_target_is(centre):
    weighted_mean, rng, runs = written_in("13b")["weighted_mean"], np.random.default_rng(0), 400
    z = rng.standard_normal((runs, 1000))
    x = 3 + 2.5 * z
    weights = np.exp((z**2 - x**2) / 2)
    values, errors = np.transpose([*map(weighted_mean, centre + x, weights)])
    assert abs(values.mean() - centre) < 4 * errors.mean() / runs**0.5
    assert abs(np.log(values.std() / errors.mean())) < 4 / (2 * runs) ** 0.5


def path(reader):
    return reader.scene.trace.get_ydata()


def test_13_a_timid_walker_stays_in_its_peak_for_a_long_time():
    reader = Reader("metropolis", n=1000, step=0.1)
    value, error = reader.estimate()
    assert reader.number("# % of") > 90
    assert value + 10 * error < 0.8
    trapped = sum(path(reader).max() < 1 for _ in reader.move(n=10_000).new_samples(30))
    assert trapped >= 22  # of 30, if the chance is 0.93

    # Sixteen million steps, shared among walkers that start as the target is spread.
    log_p = lambda x: np.logaddexp(np.log(3) - 2 * (x + 2) ** 2, np.log(7) - 2 * (x - 2) ** 2)
    rng, x = np.random.default_rng(0), np.repeat([-2.0, 2.0], [300, 700])
    side, crossings = np.sign(x), 0
    for _ in range(16_000):
        y = x + rng.normal(0, 0.1, 1000)
        x = np.where(np.log(rng.random(1000)) < log_p(y) - log_p(x), y, x)
        has_crossed = x * side < -1.5
        side, crossings = np.where(has_crossed, -side, side), crossings + has_crossed.sum()
    assert crossings / 16 == pytest.approx(4.5, abs=4 * 2.7 / 16**0.5)


def test_13_a_wild_walker_is_refused():
    assert round(Reader("metropolis", n=1e5, step=100).number("# % of")) == 1


def test_13_a_step_of_1_is_best_on_the_banana_and_still_poor():
    reader, accepted, error = Reader("metropolis", n=1e5, target="banana"), [], []
    for step in [0.1, 1, 10]:
        error.append([d.error() for d in reader.move(step=step).new_samples(8)])
        accepted.append(reader.number("# % of"))
    assert accepted == pytest.approx([90, 36, 1], rel=0.03, abs=0.5)
    # A reader sees one sample. Its errors are good to 18 %, and the closest two differ 2.5-fold.
    assert list(np.argmin(error, axis=0)) == [1] * 8
    # Independent draws of x have variance 1. Eight samples of 16 batches give the error to 6.5 %.
    assert np.mean(1e5 * np.square(error[1])) ** 0.5 == pytest.approx(5, rel=4 * 0.065)
