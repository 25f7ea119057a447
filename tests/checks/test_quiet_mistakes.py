"""Mistakes that a value and its error alone do not show, and what a check must leave alone."""

import copy
import math
import random
import re
import time
import warnings
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy
from scipy import stats

import mclab as mc
from mclab.checks.harness.scripted import even_block
from tests.checks.answers import (
    PHI_0,
    altered,
    controlled,
    crude_a,
    linear,
    mean_and_error,
    needles,
    phi,
    strata,
)


def uniform_over_chord(n, rng):
    points = [rng.random() for _ in range(n)]
    return mean_and_error([phi(x) / (1.245 - 0.49 * x) for x in points])


def needle_loop(n, rng, turn=math.pi, is_hit=True):
    hits = sum((rng.random() < abs(math.sin(rng.uniform(0, turn)))) == is_hit for _ in range(n))
    return 2 * n / hits, 2 * n / hits * math.sqrt((n - hits) / (n * hits))


def one_short(n, rng):
    heights = [phi(rng.random()) for _ in range(1, n)]
    return sum(heights) / n, np.std(heights) / math.sqrt(n)


def early_return(n, rng):
    for _ in range(n):
        return phi(rng.random()) / n, 0.0


def misses(n, rng):
    return mean_and_error(PHI_0 * (rng.uniform(0, PHI_0, n) > phi(rng.random(n))))


def repeats(n, rng):
    return mean_and_error([needles(n, rng)[0] for _ in range(100)])


def centred_on_the_sample(n, rng):
    x = rng.random(n)
    return mean_and_error(np.exp(x) - 1.69 * (x - x.mean()))


def same_twice(n, rng):
    x = rng.random(n)
    return mean_and_error(abs(x - x))


kept = []


def remembers(n, rng):
    kept.extend(phi(rng.random(n)))
    return mean_and_error(kept)


rounded = partial(altered, change=lambda v, e, n: (round(v, 4), round(e, 4)))


@pytest.mark.parametrize(
    ("exercise", "answer", "diagnosis", "words"),
    [
        ("E2.3a/importance", uniform_over_chord, "density mismatch", "are uniform"),
        ("E2.4a", partial(strata, edges=np.linspace(0, 1, 5)), "number of strata", "4 strata"),
        ("E2.2", partial(needle_loop, turn=180), "degrees", "radians"),
        ("E2.2", altered(needles, lambda v, e, n: (v, 2.3735 / n**0.5)), "typed-in error", ""),
        ("E2.2", lambda n, rng: mc.buffon(n, rng=rng), "borrowed", "buffon"),
        ("E2.3a/crude", lambda n, rng: mc.crude(phi, (0, 1), n, rng=rng), "borrowed", "crude"),
        ("E2.3a/crude", one_short, "off by one", "199 points"),
        ("E2.4a", rounded(strata), "correct", ""),
        ("E2.3a/importance", rounded(linear), "correct", ""),
        ("E2.2", partial(needle_loop, is_hit=False), "misses counted", ""),
        ("E2.3a/hit-or-miss", misses, "misses counted", ""),
        ("E2.4a", altered(strata, lambda v, e, n: (v, 2 * e)), "interval", "95 %"),
        ("E2.2", repeats, "too many points", "200 for each point"),
        ("E2.3a/crude", early_return, "one point", "inside the loop"),
        ("E2.1", lambda n, p: (p * (1 - p) / n, p), "swapped", "mean first"),
        ("E2.1", lambda n, p: sympy.symbols("p q"), "wrong shape", "symbolic"),
        ("P07", centred_on_the_sample, "control not used", "exact mean"),
        ("P00", same_twice, "too few numbers", "used twice"),
        ("E2.3a/crude", remembers, "remembers", "kept"),
    ],
)
def test_a_quiet_mistake_is_named(exercise, answer, diagnosis, words):
    feedback = mc.check(exercise, answer)
    assert feedback.diagnosis == diagnosis, feedback.message
    assert words in feedback.message
    assert not kept


def test_an_unknown_mistake_gets_a_list_and_no_verdict_on_its_cause():
    feedback = mc.check("P08", altered(crude_a, lambda v, e, n: (1.07 * v, e)))
    assert (feedback.diagnosis, feedback.message.count("•")) == ("biased", 3)


def test_a_pass_gives_the_students_own_mean():
    message = mc.check("E2.3a/crude", altered(crude_a, lambda v, e, n: (v + 5e-5, e))).message
    mean, error = map(float, re.search(r"centre on (\S+) ± (\S+)\. ", message).groups())
    assert abs(mean - (stats.norm.cdf(1) - 0.5 + 5e-5)) < 6 * error < 5e-6
    assert float(re.search(r"more than (\S+) %", message)[1]) >= 0.014
    assert "more than luck" in message
    assert "more than luck" not in mc.check("E2.3a/crude", crude_a).message


def test_loops_arrays_and_the_clock_make_no_difference():
    def dawdles(n, rng):
        time.sleep(1e-5)
        return mean_and_error(phi(np.array([rng.random() for _ in range(n)])))

    assert mc.check("E2.3a/crude", dawdles).message == mc.check("E2.3a/crude", crude_a).message


def test_steered_numbers_are_independent_in_a_run_and_even_across_runs():
    rng = np.random.default_rng(0)
    block = even_block(31, 50, 200, rng)
    assert (np.arange(31) == np.sort(np.floor(31 * block), axis=0).T).all()
    rows = np.array([even_block(5, 2, 200, rng)[0] for _ in range(1000)])
    counts = np.histogram2d(*rows.T, bins=5, range=[(0, 1), (0, 1)])[0]
    assert stats.chisquare(counts.ravel()).pvalue > 1e-4


own_generator = np.random.default_rng()
SOURCES = {
    "np.random": lambda n: np.random.beta(1, 1, n),  # noqa: NPY002
    "random": lambda n: np.array([random.random() for _ in range(n)]),
    "default_rng": lambda n: np.random.default_rng().random(n),
    "RandomState": lambda n: np.random.RandomState().rand(n),
    "a global": lambda n: own_generator.random(n),
}


def global_state():
    legacy = np.random.get_state()  # noqa: NPY002
    return [
        (legacy[1].tolist(), legacy[2], random.getstate(), own_generator.bit_generator.state),
        (np.exp, math.sin, np.random.default_rng, random.random, plt.plot, phi, own_generator),
        (list(warnings.filters), np.geterr(), plt.get_fignums(), plt.rcParams["font.size"]),
    ]


@pytest.mark.parametrize("source", SOURCES)
def test_any_source_gets_the_same_verdict_twice_and_is_left_as_it_was(source):
    draw, before = SOURCES[source], global_state()
    first, second = (
        mc.check("E2.3a/crude", lambda n, rng: mean_and_error(phi(draw(n)))) for _ in range(2)
    )
    assert first.passed
    assert first == second
    assert global_state() == before


def test_hit_counts_that_agree_by_chance_do_not_pass_for_steering():
    """Two runs agree in one try of twelve, and the binomial's numbers would then seem missing."""

    def bernoulli(n, rng):
        return mean_and_error(PHI_0 * rng.binomial(1, phi(rng.uniform(size=n)) / PHI_0))

    assert all(mc.check("E2.3a/hit-or-miss", bernoulli, rng=seed).passed for seed in range(12))


def test_a_function_that_plots_gets_a_verdict_and_leaves_nothing(capsys):
    def plots(n, rng):
        warnings.simplefilter("error")
        np.seterr(all="raise")
        plt.rcParams["font.size"] = 30
        _, (left, right) = plt.subplots(1, 2)
        _, _, _ = left.hist(rng.random(5))
        mc.plots.axes("x", "y").plot([1, 2])
        plt.show()
        return controlled(n, rng)

    before = global_state()
    assert mc.check("P07", plots).passed
    assert global_state() == before
    assert capsys.readouterr() == ("", "")


def test_a_copy_of_the_generator_repeats_its_numbers():
    def by_copying(n, rng):
        twin = copy.deepcopy(rng)
        return mean_and_error(
            (np.exp(1.01 * rng.random(n // 2)) - np.exp(twin.random(n // 2))) / 0.01
        )

    assert mc.check("P09", by_copying).passed
