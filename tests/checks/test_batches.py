"""A sample of the batches. `benchmarks/checker.py` runs them all."""

import pytest

from benchmarks.answers import BATCHES, verdict

SAMPLE = [
    pytest.param(exercise, mistake, source, id=f"{batch} {exercise} {description}")
    for number, (batch, answers) in enumerate(BATCHES.items())
    for exercise, description, mistake, source in answers[number::45]
]


@pytest.mark.parametrize(("exercise", "mistake", "source"), SAMPLE)
def test_an_answer_passes_only_if_it_is_right(exercise, mistake, source):
    feedback = verdict(exercise, source)
    assert feedback.passed == (mistake is None), f"{mistake}\n{feedback.message}"
