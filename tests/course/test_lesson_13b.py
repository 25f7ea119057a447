"""What lesson 13b says of its demo, of short chains and of ArviZ."""

import re

import numpy as np
import pytest

import mclab as mc
from tests.course.notebooks import cells
from tools import ROOT

pytestmark = pytest.mark.usefixtures("unpainted")


def figures(**settings):
    """R̂, the classic R̂ and the bulk ESS, for each of eight samples."""
    captions = [mc.demos.chain_diagnostics(rng=seed, **settings).caption for seed in range(8)]
    pattern = r"R̂ = ([\d.]+) \(classic split R̂ = ([\d.]+)\), bulk ESS (\d+)"
    return np.array([re.search(pattern, caption).groups() for caption in captions], float).T


def test_400_draws_of_an_easy_target_are_worth_about_100():
    *_, bulk = figures(n=100)
    # τ = 4.4, and an ESS from 400 draws is good to about 30 %.
    assert bulk.mean() == pytest.approx(400 / 4.4, rel=4 * 0.3 / 8**0.5)


def test_only_folding_sees_two_widths():
    folded, classic, _ = figures(target="two widths", step=1)
    assert classic.max() < 1.05 and folded.min() > 1.1


def test_short_chains_warn_even_from_exact_starts():
    rng = np.random.default_rng(0)
    starts = rng.normal(size=(4000, 1))
    with pytest.warns(mc.AccuracyWarning, match="chains disagree"):
        mc.metropolis(lambda x: -(x**2) / 2, starts, 60, step=2.4, warmup=0, rng=rng)


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_lessons_line_for_arviz():
    text = "\n".join(
        c.source for c in cells(ROOT / "notebooks/13b_trusting_a_chain.ipynb", "markdown")
    )
    names = {"mixed": mc.Chains(np.random.default_rng(0).normal(size=(4, 100, 1)), 1)}
    exec(re.search(r"```python\n(import arviz.*?)```", text, re.DOTALL)[1], names)
    assert names["data"]["x"].shape == (4, 100)
