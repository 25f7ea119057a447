"""P11/mirrors and P11b: right answers that are not the solutions', and the likely mistakes."""

from functools import partial

import numpy as np
import pytest

import mclab as mc


def mean_and_error(scores):
    return scores.mean(), scores.std(ddof=1) / np.sqrt(len(scores))


def mirrors(n, rng, boost=True):
    totals = np.zeros(n)
    for photon in range(n):
        weight = 1.0
        while weight:
            weight *= rng.uniform(0.5, 1)
            totals[photon] += weight
            if weight < 0.1:
                weight = (0.1 if boost else weight) * (rng.random() < weight / 0.1)
    return mean_and_error(totals)


def week(n, rng, copies=3, by_family=True):
    family, latest = np.arange(n), rng.random(n)
    for _ in range(6):
        today = rng.random((copies, len(latest)))
        rises = today > latest
        family, latest = family[np.nonzero(rises)[1]], today[rises]
    value, error = mean_and_error(np.bincount(family, minlength=n) / copies**6)
    return value, error if by_family else np.sqrt(len(family)) / copies**6 / n


@pytest.mark.parametrize(("id", "answer"), [("P11/mirrors", mirrors), ("P11b", week)])
def test_a_right_answer_passes(id, answer):
    feedback = mc.check(id, answer)
    assert feedback.passed, feedback.message


@pytest.mark.parametrize(
    ("id", "answer", "words"),
    [
        ("P11/mirrors", partial(mirrors, boost=False), "Do survivors gain weight?"),
        ("P11b", partial(week, by_family=False), "Copies are not independent."),
    ],
)
def test_a_likely_mistake_is_named(id, answer, words):
    feedback = mc.check(id, answer)
    assert not feedback.passed and words in feedback.message, feedback.message
