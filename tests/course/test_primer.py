"""The primer's numbers are right, and the first lessons use no term before they define it."""

import re

import numpy as np
import pytest

from mclab.checks.tasks import all_tasks
from tests.course.notebooks import LESSONS, cells
from tools import ROOT

PATHS = {path.name.partition("_")[0]: path for path in LESSONS}
ROLLS = 100_000
DIE = np.arange(1, 7)
TWO_DICE = np.add.outer(DIE, DIE).ravel()
DEFINED_IN = {
    "00b": ["random variable", "histogram", "expectation", "variance", "standard deviation",
            "root mean square", "independent", "identically distributed", "standard error"],
    "00c": ["density", "cumulative", "covariance", "correlation", "quantile", "gaussian"],
    "01": ["binomial", "unbiased", "relative error", "error constant"],
    "02": ["integrand", "indicator", "law of large numbers"],
    "03": ["confidence", "coverage", "central limit", "pilot", "degrees of freedom"],
    "03b": ["bootstrap", "poisson", "singularity"],
}  # fmt: skip


def printed(lesson, before):
    text = "".join(out.get("text", "") for c in cells(PATHS[lesson], "code") for out in c.outputs)
    return float(re.search(rf"{before}\s*(-?[\d.]*\d)", text)[1])


def prose(lesson):
    """Without the footer and the map, which name what is still to come."""
    texts = cells(PATHS[lesson], "markdown")[:-1]
    text = " ".join(cell.source for cell in texts if not cell.metadata.get("map"))
    return re.sub(r"\]\([^)]*\)", "", text).lower()


def test_the_mean_of_a_die():
    assert printed("00b", "the mean of a die is") == pytest.approx(
        7 / 2, abs=4 * np.sqrt(35 / 12 / ROLLS)
    )


@pytest.mark.parametrize(
    ("lesson", "before", "outcomes", "exact"),
    [
        ("00b", "by a loop", DIE, 35 / 12),
        ("00b", "variance of two dice:", TWO_DICE, 35 / 6),
        ("00b", "variance of one die doubled:", 2 * DIE, 35 / 3),
        ("00c", "another die.*variance of the sum", TWO_DICE, 35 / 6),
        ("00c", "underneath.*variance of the sum", DIE + DIE[::-1], 0),
    ],
)
def test_the_variances_of_dice(lesson, before, outcomes, exact):
    chances = np.full(len(outcomes), 1 / len(outcomes))
    assert all_tasks()["T00b.1"].right(outcomes, chances) == pytest.approx(exact)
    error = np.std((outcomes - outcomes.mean()) ** 2) / np.sqrt(ROLLS)
    assert printed(lesson, before) == pytest.approx(exact, abs=4 * error + 0.005)


@pytest.mark.parametrize("lesson", DEFINED_IN)
def test_no_term_comes_before_its_lesson_and_each_is_in_the_glossary(lesson):
    earlier = " ".join(map(prose, list(PATHS)[: list(PATHS).index(lesson)]))
    glossary = (ROOT / "notebooks/glossary.ipynb").read_text("utf-8").lower()
    for term in DEFINED_IN[lesson]:
        assert term in prose(lesson)
        assert term in glossary
        assert term not in earlier


@pytest.mark.parametrize("lesson", ["01", "02"])
def test_the_short_path_does_without_the_second_half_of_the_primer(lesson):
    assert not [term for term in DEFINED_IN["00c"] if term in prose(lesson)]
