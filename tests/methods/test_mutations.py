"""A move may be written for one chain or for all, and states may be whole numbers."""

import math
import random

import numpy as np
import pytest
from scipy import special, stats

import mclab as mc
from tests.integrators import assert_near

pytestmark = [
    pytest.mark.filterwarnings("ignore::mclab.SpeedWarning"),
    pytest.mark.filterwarnings("error::mclab.AccuracyWarning"),
]
W = np.array([1, 2, 3, 4])
poisson = lambda k: np.where(k >= 0, k * np.log(5) - special.gammaln(np.abs(k) + 1), -np.inf)
normal = lambda x: -np.sum(np.atleast_2d(x) ** 2, axis=0) / 2
unseeded = random.Random(0)


def one_axis(x, rng):
    x[rng.integers(len(x))] += rng.normal()
    return x


@pytest.mark.parametrize(
    ("propose", "start"),
    [
        (lambda x, rng: x + rng.normal(), 0),
        (lambda x, rng: x + 1 if rng.random() < 0.5 else x - 1, 0),
        (lambda x, rng: x + rng.choice([-1, 1]) * rng.random(np.shape(x)), 0),
        (lambda x, rng: x + unseeded.gauss(0, 1), 0),
        (lambda x, rng: x + stats.norm.rvs(random_state=rng), 0),
        (lambda x, rng: x + rng.normal(size=len(x)), [0] * 8),
        (lambda x, rng: x + rng.normal(size=len(x)), [0] * 7),
        (lambda x, rng: x + rng.normal(size=(2, 1)), [0, 0]),
        (lambda x, rng: rng.multivariate_normal(x, np.eye(2)), [0, 0]),
        (lambda x, rng: rng.permutation(x), [1, 2, 3]),
        (one_axis, [0, 0]),
    ],
)
def test_chains_never_share_a_toss(propose, start):
    """On a flat density every proposal is accepted, so the draws show the tosses themselves."""
    n, flat = 400, lambda x: 0 * normal(x)
    with pytest.warns(mc.AccuracyWarning) if np.size(start) != 3 else np.errstate():
        chains = mc.metropolis(flat, start, n, mutation=mc.Mutation(propose), warmup=0, rng=0)
    steps = np.diff(chains.draws[..., 0])
    for tosses in (steps, steps == 0) if propose is one_axis else (steps,):
        # Steps of a permutation are correlated in time, which adds a half to this variance.
        assert np.abs(np.corrcoef(tosses)[0, 1:]).max() < 4.5 * math.sqrt(1.5 / n)


def test_a_move_that_mixes_the_chains_gets_one_at_a_time():
    def on_the_circle(x, rng):
        y = x + rng.normal(size=x.shape)
        return y / np.linalg.norm(y)

    chains = mc.metropolis(lambda x: x[0], [1, 0], 1500, mutation=mc.Mutation(on_the_circle), rng=0)
    assert_near(chains.mean(lambda x: x[0]), special.i1(1) / special.i0(1))


@pytest.mark.parametrize(
    "propose",
    [
        lambda x, rng: x + rng.normal(size=x.shape),
        lambda x, rng: stats.norm.rvs(x, random_state=rng),
    ],
)
@pytest.mark.filterwarnings("error::mclab.SpeedWarning")
def test_a_move_for_all_the_chains_gets_them_all(propose):
    shapes = []
    move = mc.Mutation(lambda x, rng: shapes.append(x.shape) or propose(x, rng))
    mc.metropolis(normal, [0, 0], 3000, mutation=move, rng=0)
    assert shapes[-4:] == [(2, 8)] * 4


def test_a_poisson_walk_written_for_one_chain():
    move = mc.Mutation(lambda k, rng: k + (1 if rng.random() < 0.5 else -1))
    chains = mc.metropolis(poisson, 5, 10_000, mutation=move, rng=0)
    assert chains.draws.dtype.kind == "i"
    assert_near(chains.mean(), 5)
    assert_near(chains.mean(lambda k: 2**-k), math.exp(-2.5))  # integers would refuse the power


def by_factorial(k):
    return k * math.log(5) - math.log(math.factorial(k)) if k >= 0 else -math.inf


@pytest.mark.parametrize(
    ("log_p", "propose", "exact"),
    [
        (lambda k: np.log(W[k]), lambda k, rng: rng.integers(4), 2),
        (lambda k: np.log(W[k]), lambda k, rng: rng.integers(4, size=k.shape), 2),
        (lambda k: math.log([1, 2, 3, 4][k]), lambda k, rng: k ^ rng.integers(1, 4), 2),
        (lambda k: np.log(W[k]), lambda k, rng: rng.choice(4, p=(1 - np.eye(4))[k] / 3), 2),
        (by_factorial, lambda k, rng: k + rng.integers(-5, 6), 5),
    ],
)
def test_a_state_can_be_an_index(log_p, propose, exact):
    chains = mc.metropolis(log_p, 0, 2000, mutation=mc.Mutation(propose), warmup=100, rng=0)
    assert chains.draws.dtype.kind == "i"
    assert_near(chains.mean(lambda k: np.arange(100)[k]), exact)


def test_a_whole_start_does_not_round_a_continuous_move():
    chains = mc.metropolis(normal, [0, 0], 6000, mutation=mc.Mutation(one_axis), rng=0)
    assert_near(chains.mean(lambda x, y: x**2), 1)


def test_hastings_correction_written_for_one_chain():
    move = mc.Mutation(
        lambda x, rng: x * np.exp(rng.normal(size=x.shape)),
        lambda x, y: np.sum(-(np.log(y / x) ** 2) / 2 - np.log(y)),
    )
    log_p = lambda x: np.sum(2 * np.log(x) - x, axis=0)
    chains = mc.metropolis(log_p, [1, 1], 2500, mutation=move, chains=4, warmup=100, rng=0)
    assert_near(chains.mean(lambda x, y: x), 3)


@pytest.mark.parametrize(
    ("log_p", "move", "advice"),
    [
        (lambda x: 2 * np.log(x) - x, None, "return -np.inf"),
        (lambda x: 2 * math.log(x) - x, None, "return -np.inf"),
        (lambda k: np.log(W[k]), mc.Mutation(lambda k, rng: k + 1), "return -np.inf"),
        (lambda k: np.log(W[k]), None, "proposes only whole numbers"),
    ],
)
def test_a_point_that_the_density_cannot_take(log_p, move, advice):
    with pytest.raises((ValueError, IndexError), match=advice):
        mc.metropolis(log_p, 1, 500, mutation=move, rng=0)


@pytest.mark.parametrize(
    ("options", "advice", "impossible"),
    [
        ({}, "mutation=", "leave step out"),
        ({"step": 0.5}, "leave step out", "warmup"),
        ({"mutation": [0.5]}, "moves of other sizes", "leave step out"),
    ],
)
def test_advice_is_what_this_caller_can_do(options, advice, impossible):
    two_peaks = lambda x: -((np.abs(x) - 50) ** 2)
    with pytest.warns(mc.AccuracyWarning, match=advice) as caught:
        mc.metropolis(two_peaks, [[-50], [50]], 100, warmup=100, rng=0, **options).mean()
    assert len(caught) == 2 and not any(impossible in str(w.message) for w in caught)
