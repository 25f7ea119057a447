"""A beginner's slips get one plain sentence, and a stuck student gets a step."""

import random
import re
from functools import partial

import numpy as np
import pytest

import mclab as mc
from benchmarks.answers import verdict
from mclab.checks import judge
from mclab.checks.exercises import ESTIMATORS
from mclab.checks.tasks import all_tasks
from tests.checks.answers import PI, altered, box_a, crude_a, dome, mean_and_error, needles, phi
from tests.checks.answers import strata as five_strata

RIGHT = lambda n, p: (p, p * (1 - p) / n)


@pytest.mark.parametrize("written", ["e2.1", " E 2.1", "E2_1"])
def test_an_id_in_another_case_is_checked_and_corrected(written):
    feedback = mc.check(written, RIGHT)
    assert feedback.passed and 'written "E2.1"' in feedback.message


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("E2.4", crude_a), 'one of "E2.4a", "E2.4b", "E2.4c".'),
        (("e2.3a", crude_a), '"E2.3a/crude"'),
        ((RIGHT, "E2.1"), "the id first"),
    ],
)
def test_an_unclear_id_gets_a_sentence_and_no_traceback(arguments, words):
    feedback = mc.check(*arguments)
    assert not feedback.passed and words in feedback.message


SLIPS = [
    ("return {'value': 3.14159265, 'error': 0.123456789}", "not a dict"),
    ("raise NotImplementedError\n    return 3, 1", "Delete the `raise` line"),
    ("return phi(0), 1", "run the cell that defines"),
    ("sum = 0\n    return sum([1, 2]), 1", "`sum` is the name of a function"),
    ("max = max([1, 2])", "`max` is the name of a function"),
    ("np = 0.5\n    return np.sqrt(2), 1", "`np` is the name of"),
    ("return np.zeros(10 / 5)", "n // 5"),
    ("return range(10 / 5)", "n // 5"),
    ("return np.random.default_rng().uniform(0, 1, (10 / 5, 2))", "n // 5"),
    ("return np.ones(9)[: 10 / 5]", "n // 5"),
    ("x = 0.5\n    return x(1 - x), 1", "to multiply"),
    ("return np.ones(2) ^ 2", "x**2"),
    ("return max(np.ones(2), 0)", "np.maximum"),
    ("return 0 < np.ones(2) < 2", "(a < x) & (x < b)"),
    ("return np.mean(np.cos)", "call it, as in f(x)"),
    ("return 2 * (lambda x: x)", "call it, as in f(x)"),
]
HEADS = {"E2.2": "buffon(n, rng)", "E2.2.1": "step(u, v, spacing)"}


@pytest.mark.parametrize("id", HEADS)
@pytest.mark.parametrize(("body", "words"), SLIPS)
def test_a_slip_is_told_what_to_do(id, body, words):
    call = f"mc.check({id!r}, {HEADS[id].partition('(')[0]})"
    feedback = verdict(id, f"def {HEADS[id]}:\n    {body}\n{call}")
    assert words in feedback.message
    assert feedback.diagnosis not in ("correct", "not attempted")


@pytest.mark.parametrize(
    ("id", "answer", "order"),
    [
        ("E2.2", lambda rng, n: needles(n, rng), "(n, rng)"),
        ("E2.2", lambda generator, throws: needles(throws, generator), "(n, rng)"),
        ("E2.1", lambda p, N: RIGHT(N, p), "(n, p)"),
        ("E2.2.1", lambda spacing, u, v: (u * spacing, v * PI), "(u, v, spacing)"),
    ],
)
def test_swapped_parameters_are_told_their_order(id, answer, order):
    assert f"in this order: {order}" in mc.check(id, answer).message


def test_an_answer_that_ends_at_the_raise_line_counts_as_attempted():
    source = "def buffon(n, rng):\n    value = 3\n    raise NotImplementedError"
    assert "Put `return value, error`" in verdict("E2.2", source).message


def test_an_untouched_task_is_grey():
    blank = "def step(u, v, spacing):\n    raise NotImplementedError\nmc.check('E2.2.1', step)"
    assert "#999999" in verdict("E2.2.1", blank)._repr_html_()


@pytest.mark.parametrize(
    ("id", "answer", "words"),
    [
        ("E2.1", lambda n, p: (p, p * (1 - p) / n + p**2), "variance is too large by p²"),
        ("E2.1", lambda n, p: (p, p / n), "times 1 / (1 − p)"),
        ("E2.1b", lambda n, p, b: (2 * p + 2 * b - 4 * p**2) / 4 * n, "a whole denominator"),
        ("E2.4.3", lambda u, a, b: (np.sqrt(a * a + u * (b * b - a * a)), b * b - a * a), "0.3183"),
    ],
)
def test_an_unforeseen_formula_is_told_how_it_differs(id, answer, words):
    assert words in mc.check(id, answer).message


def two_angles(n, rng):
    centre, (left, right) = rng.random(n), np.cos(rng.uniform(0, PI, (2, n))) / 2
    p, error = mean_and_error(np.floor(centre - left) != np.floor(centre + right))
    return 2 / p, 2 * error / p**2


def ten_batches(n, rng):
    parts = np.array([needles(n // 10, rng)[0] for _ in range(10)])
    return 1 / np.mean(1 / parts), parts.std(ddof=1)


def jacobian_as_well(n, rng):
    r = np.sqrt(rng.random(n))
    return mean_and_error(2 * PI * r * dome(r**2))


def scatter_of_means(n, rng):
    return mean_and_error([phi((k + rng.random(n // 5)) / 5).mean() for k in range(5)])


def unbiased_needles(n, rng):
    value, error = needles(n, rng)
    return 2 * (n + 1) / (2 * n / value + 1), error


gap = partial(five_strata, edges=[0, 0.2, 0.4, 0.6, 0.8, 0.98])


@pytest.mark.parametrize(
    ("id", "answer", "diagnosis", "words"),
    [
        ("E2.2", two_angles, "biased", "400 different angles"),
        ("E2.2", ten_batches, "wrong error", "divided by √k"),
        ("E2.2", altered(needles, lambda v, e, n: (v // 1, e)), "rounded", "not //"),
        ("E2.2", unbiased_needles, "correct", "ruled out"),
        ("E2.3b/crude", jacobian_as_well, "weighted twice", "already even"),
        ("E2.3a/crude", altered(crude_a, lambda v, e, n: (1.07 * v, e)), "biased", "Step E2.3.3"),
        ("E2.3a/crude", altered(crude_a, lambda v, e, n: (1.07 * v, 0)), "biased", "it is zero"),
        ("E2.3a/crude", altered(crude_a, lambda v, e, n: (round(v, 6), e)), "correct", "σ₁"),
        ("E2.4a", scatter_of_means, "strata errors", "scatter of their means"),
        ("E2.4a", box_a, "another method", "no sign of strata"),
        ("E2.4a", gap, "gap between strata", "between 0.980 and 1.000"),
    ],
)
def test_what_is_seen_is_said(id, answer, diagnosis, words):
    feedback = mc.check(id, answer)
    assert feedback.diagnosis == diagnosis, feedback.message
    assert words in feedback.message


def test_every_step_is_one_that_some_check_sends_a_student_to():
    lines = [line for e in ESTIMATORS.values() for line in (*e.bias_steps, *e.error_steps)]
    sent_to = {re.match(r"Step (E[\d.]+)", line)[1] for line in lines}
    assert sent_to == {id for id in all_tasks() if id.startswith("E")}


def test_a_pass_opens_simply_and_draws_where_the_points_belong(monkeypatch):
    monkeypatch.setattr(judge, "draw", lambda results, n, exact, seen: seen)
    edges = [0, 0.35, 0.55, 0.7, 0.85, 1]
    feedback = mc.check("E2.4a", partial(five_strata, edges=edges))
    opening, _, folded = feedback._repr_html_().partition("<details>")
    assert "σ₁" in opening and "crude sampling gives 0.0484" in opening
    assert "±" not in opening and "±" in folded
    *_, expected = feedback.png
    assert expected.cdf(np.array(edges)) == pytest.approx(np.linspace(0, 1, 6), abs=1e-3)


def test_b1_takes_an_honest_error_that_is_smaller_than_the_solutions():
    def mirrored_weeks(n, rng):
        totals = rng.random((n // 2, 7)).sum(axis=1)
        return mean_and_error(np.maximum(abs(totals - 3.5) - 0.5, 0) / 2)

    assert mc.check("B1", mirrored_weeks).passed


def test_checks_outlive_the_private_names_of_other_libraries(monkeypatch):
    for module, name in [(np.random.mtrand, "_rand"), (random, "_inst")]:
        monkeypatch.delattr(module, name)
    monkeypatch.delattr(np.random.bit_generator, "randbits")
    monkeypatch.setattr(np.random, "beta", lambda *_: 0)  # no longer a hidden generator's method
    assert mc.check("E2.3a/crude", crude_a).passed
