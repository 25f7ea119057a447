"""R̂ and the effective sample sizes agree with ArviZ, and catch what the plain R̂ does not."""

import warnings

import numpy as np
import pytest
from scipy import signal

import mclab as mc
from mclab import markov

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its next version
    import arviz as az


def series(kind, n):
    rng = np.random.default_rng(n)
    noise = rng.normal(size=(4, n))
    remembering = lambda phi: signal.lfilter([1], [1, -phi], noise)
    return {
        "independent": noise,
        "slow": remembering(0.98),
        "alternating": remembering(-0.7),
        "shifted": remembering(0.5) + [[0], [0], [0], [2]],
        "unequal widths": noise * [[1], [1], [10], [10]],
        "heavy tails": remembering(0.5) / rng.normal(size=(4, n)),
        "ties": np.round(remembering(0.8)),
    }[kind]


@pytest.mark.parametrize("n", [50, 334, 2000])
@pytest.mark.parametrize(
    "kind",
    ["independent", "slow", "alternating", "shifted", "unequal widths", "heavy tails", "ties"],
)
def test_they_agree_with_arviz(kind, n):
    draws = series(kind, n)
    assert markov.r_hat(draws) == pytest.approx(az.rhat(draws), rel=1e-9)
    assert markov.bulk_ess(draws) == pytest.approx(az.ess(draws, method="bulk"), rel=1e-6)
    tail = az.ess(draws, method="tail", prob=(0.05, 0.95))
    assert markov.tail_ess(draws) == pytest.approx(tail, rel=1e-6)


def test_chains_of_unequal_width_warn_though_the_plain_r_hat_is_content():
    draws = series("unequal widths", 2000)
    chains = mc.Chains(draws[..., None], 0.5)
    assert markov.split_r_hat(draws) < 1.01 < 1.3 < chains.r_hat[0]
    with pytest.warns(mc.AccuracyWarning, match="disagree.*Run the chains for longer"):
        chains.mean()


@pytest.mark.parametrize("n", [4, 5, 1000])
def test_two_equally_common_values_and_the_shortest_chains_give_numbers(n):
    draws = np.random.default_rng(0).permutation(np.arange(4 * n) % 2).reshape(4, n)
    figures = [f(draws) for f in (markov.r_hat, markov.bulk_ess, markov.tail_ess)]
    assert np.isfinite(figures).all() and min(figures) > 0


def test_arviz_takes_the_chains():
    chains = mc.metropolis(lambda a, b: -(a**2 + b**2) / 2, [0, 0], 2000, rng=0)
    summary = az.summary(az.convert_to_dataset(chains.to_dict(["a", "b"])), round_to="none")
    assert list(summary.index) == ["a", "b"]
    for column in ("r_hat", "ess_bulk"):
        assert summary[column].tolist() == pytest.approx(getattr(chains, column))
    with pytest.raises(ValueError, match="2 different name"):
        chains.to_dict(["a", "a"])
