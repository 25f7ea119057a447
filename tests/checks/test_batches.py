"""A sample of the batches. `benchmarks/checker.py` runs them all."""

import pytest

from benchmarks.answers import BATCHES, verdict
from benchmarks.checker import rates
from benchmarks.checker_truth import FEWEST_RUNS, claims

SAMPLE = [
    pytest.param(exercise, mistake, source, id=f"{batch} {exercise} {description}")
    for number, (batch, answers) in enumerate(list(BATCHES.items())[:6])
    for exercise, description, mistake, source in answers[number::45]
]
SHORT_NEEDLE = """
def buffon(n, rng):
    p = np.mean(rng.random(n) < np.cos(rng.uniform(0, np.pi / 2, n)) / 2)
    return 1 / p, np.sqrt((1 - p) / (n * p)) / p
"""


def untrue(exercise, source, message):
    return [claim for claim, holds in claims(exercise, source, message, FEWEST_RUNS) if not holds]


@pytest.mark.parametrize(("exercise", "mistake", "source"), SAMPLE)
def test_an_answer_passes_only_if_it_is_right_and_is_told_the_truth(exercise, mistake, source):
    feedback = verdict(exercise, source)
    assert feedback.passed == (mistake is None), f"{mistake}\n{feedback.message}"
    assert not untrue(exercise, source, feedback.message), feedback.message


def test_a_buffon_pass_shows_the_bias_of_lesson_01():
    message = verdict("E2.2", SHORT_NEEDLE).message
    assert "about 1.1 % too high" in message  # (1 - P) / (n P), with P = 1 / pi
    assert "lesson 01" in message and "ruled out" not in message
    assert not untrue("E2.2", SHORT_NEEDLE, message)


@pytest.mark.parametrize(
    "lie", ["centre on 3.5 ± 0.01. ", "really scatter by 0.7", "about 0.3 % too high on average"]
)
def test_the_simulation_catches_a_false_figure(lie):
    assert untrue("E2.2", SHORT_NEEDLE, f"The value is right, apart from this: {lie}".lower()) == [
        lie.rstrip(". ")
    ]


def test_verdicts_and_advice_are_rated_apart():
    records = [
        {"mistake": None, "passed": True},
        {"mistake": "a", "passed": True},
        {"mistake": "b", "passed": False, "helpful": True},
        {"mistake": "c", "passed": False, "helpful": False},
    ]
    assert "verdict right | 3 of 4" in rates(records)
    assert "helpful advice | 1 of 3" in rates(records)
    assert "1 still to score" in rates([*records, records[2] | {"helpful": None}])
