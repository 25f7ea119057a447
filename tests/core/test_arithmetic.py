"""Arithmetic on an Estimate carries its error, or says why it cannot."""

import copy
import dataclasses
import math
import operator
import pickle
from functools import reduce
from unittest import mock

import numpy as np
import pytest

import mclab as mc
from mclab.core import propagation
from tests.integrators import assert_near, assert_rate
from tests.strictness import no_warnings

pytestmark = no_warnings
E = mc.Estimate(2.0, 0.01, 100, 7)


def area(rng, f=np.exp, n=200):
    return mc.crude(f, (0, 1), n, rng=rng)


@pytest.mark.parametrize(
    ("result", "value", "error"),
    [
        (lambda: 4 * E, 8, 0.04),
        (lambda: np.float64(4) * E, 8, 0.04),
        (lambda: E - 1, 1, 0.01),
        (lambda: 1 - E, -1, 0.01),
        (lambda: -E / 4, -0.5, 0.0025),
        (lambda: 1 / E, 0.5, 0.0025),
        (lambda: (-E) ** 2, 4, 0.04),
        (lambda: 3**E, 9, 0.09 * math.log(3)),
        (lambda: abs(-E), 2, 0.01),
        (lambda: np.sqrt(E), 2**0.5, 0.005 / 2**0.5),
        (lambda: np.log(np.exp(E)), 2, 0.01),
        (lambda: E + E, 4, 0.02),
        (lambda: E - E, 0, 0),
        (lambda: E / E, 1, 0),
        (lambda: E / (1 + E), 2 / 3, 0.01 / 9),
        (lambda: (np.array([1, 3]) * E)[1], 6, 0.03),
        (lambda: np.mean([E, E]), 2, 0.01),
    ],
)
def test_one_estimate_is_fully_correlated_with_itself(result, value, error):
    assert dataclasses.astuple(result()) == pytest.approx((value, error, 100, 7))


def test_pi_from_a_quarter_disc():
    assert_near(4 * mc.crude(lambda x, y: x**2 + y**2 < 1, [(0, 1)] * 2, 1e4, rng=0), np.pi)


def test_independent_estimates_combine_with_honest_errors():
    rng, runs, exact = np.random.default_rng(0), 400, (math.e - 1) / math.sin(1)
    intervals = [(area(rng) / area(rng, np.cos)).interval() for _ in range(runs)]
    assert_rate(sum(low < exact < high for low, high in intervals), runs, 0.95)
    for a, b in [(area(0), area(1)), (area(None), area(None)), map(area, rng.spawn(2))]:
        mean = np.mean([a, b])
        assert (mean.error, mean.n) == (pytest.approx(math.hypot(a.error, b.error) / 2), 400)
        assert (2 * mean - a).error == pytest.approx(b.error)


def test_estimates_that_may_be_dependent_are_not_combined():
    chains = mc.metropolis(lambda x: -(x**2), 0, 1000, rng=0)
    moved_on, one = np.random.default_rng(0), area(3)
    moved_on.random()
    pairs = [
        (area(0), area(0, np.cos)),
        (area(0), area(np.random.default_rng(0), n=999)),
        (area(0), area(moved_on)),
        (one, pickle.loads(pickle.dumps(one))),
        (chains.mean(), chains.mean(np.square)),
        (E, mc.Estimate(1, 0.1, 10)),
    ]
    for a, b in pairs:
        with pytest.raises(TypeError, match=r"independent.*\.value"):
            a - b


def test_where_a_generator_lay_in_memory_does_not_matter():
    """Each is freed at once, so the next tends to get its address."""

    def moved_on(steps):
        rng = np.random.default_rng(0)
        rng.random(steps)
        return rng

    legacy = [area(np.random.RandomState(seed)) for seed in range(20)]
    assert sum(legacy).error == pytest.approx(math.hypot(*(each.error for each in legacy)))
    for steps in range(1, 20):
        with pytest.raises(TypeError, match="same seed"):
            area(moved_on(0)) + area(moved_on(steps))
    with pytest.raises(TypeError, match="same seed"):
        sum(legacy) + area(np.random.RandomState(3))


@pytest.mark.parametrize("make", [np.random.RandomState, np.random.default_rng, np.random.Philox])
def test_one_generator_in_turn_is_known_after_a_pickle_or_a_spawn(make):
    rng = make(0)
    with np.printoptions(threshold=1, edgeitems=0):
        runs = [area(rng), mc.integrate(np.exp, (0, 1), 1024, rng=rng), area(rng)]
    total = sum(pickle.loads(pickle.dumps(run)) for run in runs)
    assert total.error == pytest.approx(math.hypot(*(run.error for run in runs)))


FACTOR = area(99)


@pytest.fixture(scope="module")
def many():
    rng = np.random.default_rng(0)
    return [area(rng, np.cos) for _ in range(400)]


@pytest.mark.parametrize(
    "operation", [operator.add, operator.mul, lambda a, b: b - a, lambda a, b: a + FACTOR * b]
)
def test_a_long_sum_or_product_does_not_copy_all_its_terms_at_each_step(many, operation):
    with mock.patch.object(propagation, "Group", wraps=propagation.Group) as group:
        reduce(operation, many)
    copied = sum(len(call.args[0]) for call in group.call_args_list)
    # Merging by size copies each term about log₂ n times, for each of the three sets of slopes.
    assert len(many) <= copied < 3 * 2 * len(many) * math.log2(len(many)) < len(many) ** 2 / 2


def test_a_long_calculation_keeps_every_runs_part(many):
    values, errors = np.array([(each.value, each.error) for each in many]).T
    total = sum(many)
    assert (total.error, total.n) == (pytest.approx(math.hypot(*errors)), 400 * 200)
    assert total.dof == pytest.approx(199 * np.sum(errors**2) ** 2 / np.sum(errors**4))
    assert (total - sum(many[:0:-1])).error == pytest.approx(errors[0])
    scaled = sum(FACTOR * each for each in many)
    assert scaled.error == pytest.approx(
        math.hypot(*FACTOR.value * errors, total.value * FACTOR.error)
    )
    assert (copy.copy(many[0]) - many[0]).error == 0
    product = math.prod(many[:99])
    assert product.error / product.value == pytest.approx(math.hypot(*(errors / values)[:99]))
    slopes = (np.eye(400)[7] - values[7] / values.sum()) / values.sum()
    assert (many[7] / total).error == pytest.approx(math.hypot(*slopes * errors))
    with pytest.raises(TypeError, match="same seed"):
        total + area(0)


@pytest.mark.parametrize("bend", [lambda e: 1 / e, np.square, abs, np.log])
def test_an_error_too_large_for_a_straight_line_warns(bend):
    with pytest.warns(mc.AccuracyWarning, match="too large to carry"):
        bend(mc.Estimate(0.1, 0.1, 10))


@pytest.mark.parametrize(
    "use",
    [lambda e: e > 0, lambda e: np.float64(0) < e, int, np.sin, tuple, lambda e: e[0], np.round],
)
def test_what_cannot_be_done_rightly_points_to_the_value(use):
    with pytest.raises(TypeError, match=r"Use \.value"):
        use(E)


def test_it_still_passes_for_one_number():
    estimate = mc.Estimate(0.84372, 0.0123, 10)
    assert (round(estimate, 3), f"{estimate:.3}") == (0.844, "0.844 ± 0.0123")
    assert np.array([E, estimate], dtype=float).tolist() == [2, 0.84372]
    assert np.array([E, estimate]).shape == (2,)
    assert not np.iterable(E)
    assert np.float64(2) != E
