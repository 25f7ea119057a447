import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

import mclab as mc
from tests.integrators import assert_near, assert_rate
from tests.strictness import no_warnings

pytestmark = no_warnings
takes_a_proposal = pytest.mark.parametrize("method", [mc.importance, mc.stratified, mc.quasi])
LINE = (-np.inf, np.inf)
DRAWS = {
    "scipy": (stats.beta(2, 1), stats.beta(2, 1)),
    "new-style scipy": (stats.Normal(), stats.norm()),
    "pdf and ppf": (mc.Proposal(lambda x: 2 * x, np.sqrt), stats.beta(2, 1)),
    "falling ppf": (mc.Proposal(lambda x: np.exp(-x), lambda u: -np.log(u)), stats.expon()),
    "shape": (mc.Proposal.from_shape(lambda x: 7 * x, (0, 1)), stats.beta(2, 1)),
    "table": (mc.Proposal.from_table([0, 1, 3], [5, 5]), stats.uniform(0, 3)),
    "mixture": (
        mc.Proposal.mixture([stats.uniform(0, 1), stats.uniform(1, 3)], [1, 3]),
        stats.uniform(0, 4),
    ),
}


@pytest.mark.parametrize(("proposal", "law"), DRAWS.values(), ids=DRAWS)
def test_a_proposal_has_its_density_and_draws_from_it(proposal, law):
    sample = mc.rejection_sample(law.pdf, 20_000, proposal=proposal, bound=2.01, rng=0)
    assert stats.kstest(sample.points, law.cdf).pvalue > 1e-4
    assert_rate(sample.acceptance * 40_000, 40_000, 1 / 2.01)


@takes_a_proposal
@pytest.mark.parametrize(
    ("f", "domain", "proposal", "exact"),
    [
        (np.exp, (0, 1), stats.norm(0.5, 1), math.e - 1),
        (np.sqrt, (0, 1), stats.norm(0.5, 1), 2 / 3),
        (np.exp, (1, 0), stats.uniform(), 1 - math.e),
        (stats.norm.pdf, LINE, stats.norm(0, 1.5), 1),
        (
            lambda x, y: x * np.exp(-y),
            [(0, 1), (0, np.inf)],
            [stats.beta(2, 1), stats.expon(0, 2)],
            0.5,
        ),
        (lambda x, y: x**2 + y**2, mc.Ball(2), stats.norm(), np.pi / 2),
    ],
)
def test_the_integral_is_over_the_domain_alone(method, f, domain, proposal, exact):
    assert_near(method(f, domain, 20_000, proposal=proposal, rng=0), exact)


@takes_a_proposal
@pytest.mark.parametrize(
    ("proposal", "error", "words"),
    [
        (mc.Proposal(lambda x: x, np.sqrt), ValueError, "not normalised: it integrates to 0.5"),
        (mc.Proposal(lambda x: 2 * x, lambda u: u), ValueError, "does not match its ppf"),
        (mc.Proposal(lambda x: 2 * x, lambda u: u**2), ValueError, "does not match its ppf"),
        (mc.Proposal(lambda x: 1 + (x > 0.95), lambda u: u), ValueError, "does not match its ppf"),
        (stats.poisson(3), TypeError, "continuous SciPy distribution"),
        (np.exp, TypeError, "from_shape"),
        (stats.norm(0, -1), ValueError, "parameters"),
        ([stats.norm()] * 2, ValueError, "one proposal per axis"),
    ],
)
def test_a_bad_proposal_is_refused(method, proposal, error, words):
    with pytest.raises(error, match=words):
        method(np.exp, (0, 1), 1000, proposal=proposal)


@takes_a_proposal
@pytest.mark.parametrize(
    ("proposal", "gap"),
    [
        (stats.uniform(0, 0.5), "0.5 and 1"),
        (stats.expon(0.25), "0 and 0.25"),
        (mc.Proposal(lambda x: 2 + 0 * x, lambda u: u / 2), "0.5 and 1"),
        (mc.Proposal.from_table([0, 0.2, 0.4, 1], [1, 0, 1]), "0.2 and 0.4"),
        (stats.rv_histogram(([1, 0, 1, 1], np.linspace(0, 1, 5))), "0.25 and 0.5"),
        (
            mc.Proposal(lambda x: 2.0 * (abs(x - 0.5) >= 0.25), lambda u: u / 2 + (u > 0.5) / 2),
            "0.25",
        ),
    ],
)
def test_a_proposal_that_misses_part_of_the_domain_warns(method, proposal, gap):
    with pytest.warns(mc.AccuracyWarning, match=f"misses part of the domain.*between {gap}"):
        method(np.exp, (0, 1), 2000, proposal=proposal, rng=0)


@takes_a_proposal
def test_a_proposal_that_misses_a_second_peak_warns(method):
    def f(x):
        return 0.7 * stats.norm.pdf(x, 1, 0.1) + 0.3 * stats.norm.pdf(x, 2.8, 0.9)

    runs = mc.repeat(
        lambda n, rng: method(f, LINE, n, proposal=stats.norm(1, 0.1), rng=rng), 1e4, runs=20, rng=0
    )
    assert runs.warned.all()


def test_shapes_and_envelopes_are_checked():
    with pytest.raises(ValueError, match="never negative"):
        mc.Proposal.from_shape(np.cos, (0, 3))
    with pytest.raises(ValueError, match="finite interval"):
        mc.Proposal.from_shape(np.exp, (-np.inf, 0))
    with pytest.raises(ValueError, match=r"must be at least 2\.7"):
        mc.rejection_sample(np.exp, 100, proposal=stats.uniform(), bound=2, rng=0)
    with pytest.raises(ValueError, match="Only 0 of"):
        mc.rejection_sample(np.zeros_like, 10_000, proposal=stats.uniform(), bound=1, rng=0)


def test_a_histogram_needs_no_private_name_of_scipys():
    """Without them it loses only the warning about its empty bin."""
    histogram = stats.rv_histogram(([1, 0, 1], [0, 1, 2, 3]))
    public = SimpleNamespace(pdf=histogram.pdf, ppf=histogram.ppf, support=histogram.support)
    f = lambda x: x * (abs(x - 1.5) > 0.5)
    with pytest.warns(mc.AccuracyWarning, match="between 1 and 2"):
        assert_near(mc.importance(f, (0, 3), 4000, proposal=histogram, rng=0), 3)
    assert_near(mc.importance(f, (0, 3), 4000, proposal=public, rng=0), 3)
