"""The demos' chains, spliced or plain, must be ordinary Metropolis chains."""

import numpy as np
import pytest

from mclab.demos.models import spliced_walk
from mclab.demos.models.random_walk import TARGETS, Walk
from mclab.demos.models.spliced_walk import SplicedWalk

SPLICED = ["two peaks", "banana"]


def one_step_from_the_target(name, step, n, rng):
    """Exact independent draws, a proposal from each, and whether it is accepted."""
    x, y, dx, dy = rng.standard_normal((4, n))
    if name == "banana":
        here, jump = x + 0.5j * (x**2 + y), step * (dx + 1j * dy)
    else:
        here, jump = x / 2 + rng.choice([-2, 2], n, p=[0.3, 0.7]), step * dx
    density = TARGETS[name].density
    return here, jump, rng.random(n) * density(here) < density(here + jump)


def assert_same_mean(along_a_chain, independent):
    batches = np.array([batch.mean() for batch in np.array_split(along_a_chain, 50)])
    error = np.sqrt(batches.var(ddof=1) / 50 + independent.var() / len(independent))
    assert abs(batches.mean() - independent.mean()) < 4.5 * error


def assert_moves_as_it_should(name, step, n, kind=SplicedWalk):
    walk = kind(TARGETS[name], step, np.random.default_rng(0))
    walk.extend_to(n)
    here, jump, accepted = one_step_from_the_target(name, step, 200_000, np.random.default_rng(1))
    points, density = walk.points[:n].astype(complex), TARGETS[name].density
    assert_same_mean(np.diff(points) != 0, accepted)
    assert_same_mean(np.abs(np.diff(points)) ** 2, np.abs(accepted * jump) ** 2)
    assert_same_mean(density(points), density(here))
    assert_same_mean(points.real, here.real)


@pytest.mark.parametrize("name", SPLICED)
@pytest.mark.parametrize("step", [1, 20])
def test_a_million_steps(name, step):
    assert_moves_as_it_should(name, step, 10**6)


@pytest.mark.parametrize("name", SPLICED)
def test_a_chain_that_is_nearly_all_splices(name, monkeypatch):
    """With stretches of one point and wide cells, a fault in the swap could not hide."""
    monkeypatch.setattr(spliced_walk, "STOCKS", ((60_000, 40_000, 1),))
    monkeypatch.setattr(spliced_walk, "WIDEST_CELL", 1)
    monkeypatch.setattr(spliced_walk, "CELL_PER_STEP", 2)
    assert_moves_as_it_should(name, {"two peaks": 2, "banana": 0.5}[name], 60_000)


def test_a_longer_walk_begins_with_the_shorter_one():
    at_once, in_stages = (
        SplicedWalk(TARGETS["banana"], 1, np.random.default_rng(0)) for _ in range(2)
    )
    at_once.extend_to(40_000)
    for n in [1, 10, 2500, 31_000, 40_000]:
        in_stages.extend_to(n)
    assert np.array_equal(at_once.points[:40_000], in_stages.points[:40_000])


def test_the_proposals_shown_are_normal_and_explain_each_step():
    target, n = TARGETS["two peaks"], 2000
    walk = SplicedWalk(target, 3, np.random.default_rng(0))
    walk.extend_to(n)
    proposed, luck = np.transpose([walk.proposal(i + 1) for i in range(n)])
    before, after = walk.points[:n], walk.points[1 : n + 1]
    accepted = luck * target.density(before) < target.density(proposed)
    assert np.array_equal(after, np.where(accepted, proposed, before))
    assert np.std(proposed - before) == pytest.approx(3, rel=4 / (2 * n) ** 0.5)
    assert luck.mean() == pytest.approx(0.5, abs=4 / (12 * n) ** 0.5)


@pytest.mark.parametrize("name", SPLICED)
def test_the_plain_walk(name):
    assert_moves_as_it_should(name, 1, 200_000, Walk)


@pytest.mark.parametrize("name", TARGETS)
def test_each_marginal_and_mean_belong_to_their_density(name):
    target, x = TARGETS[name], np.linspace(-12, 12, 241)
    y = np.sinh(np.linspace(-8, 8, 801)) / 20 if target.dim == 2 else None
    for at in (-2.0, 0.3, 1.5):
        across = lambda x: np.trapezoid([target.density(x + 1j * b) for b in y], y)
        height = target.density if y is None else across
        ratio = target.marginal(at) / target.marginal(1.0)
        assert height(at) / height(1.0) == pytest.approx(ratio, rel=1e-3)
    assert np.trapezoid(target.marginal(x), x) == pytest.approx(1, abs=1e-3)
    assert np.trapezoid(x * target.marginal(x), x) == pytest.approx(target.mean, abs=1e-3)
