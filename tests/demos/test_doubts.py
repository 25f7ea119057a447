"""No demo gives a wrong answer quietly, or calls something true that is not."""

import re
import warnings

import numpy as np
import pytest

import mclab as mc
from mclab.core.notices import warn
from mclab.demos.engine.doubts import with_doubts
from mclab.demos.scenes import buffon, league
from mclab.demos.scenes.league import Result, doubts_of

ON_AN_INTERVAL = [
    "hit_or_miss", "error_bars", "stratified", "importance", "control_variates", "antithetic"
]  # fmt: skip
WITH_THEORY = ON_AN_INTERVAL[3:]


def doubt(demo):
    assert demo.error is None
    return demo.caption.partition("⚠ Error bar in doubt: ")[2]


def winner(demo):
    """The league's winner, its value and its error, or None."""
    found = re.search(r"is ([\w ]+)'s, \(?(\S+) ± ([\d.]+)(?:\)(e[-+]\d+))?", demo.caption)
    if not found:
        assert "no method wins" in demo.caption
        return None
    name, value, error, power = found.groups("")
    return name, float(value + power), float(error + power)


def test_each_reason_is_given_once_in_few_words():
    lopsided = "A few of the {} points dominate the result: raise n.\t{}"
    warnings = [lopsided.format("1,000", "crude"), lopsided.format(500, "pairs"), "R̂ is 1.5. Wait."]
    assert with_doubts("Fine.", []) == "Fine."
    assert with_doubts("Hm.", 2 * warnings).splitlines()[1] == (
        "⚠ Error bar in doubt: a few points dominate the result (crude, pairs); R̂ is 1.5."
    )


def test_a_warning_is_heard_again_when_its_result_is_remembered(monkeypatch):
    draw = lambda self: self.cached("result", (), lambda: warn("Too few <b>hits.") or "Done.")
    monkeypatch.setattr(buffon.Buffon, "draw", draw)
    demo = mc.demos.buffon()
    demo.controls["n"].value = 50
    assert doubt(demo) == "too few <b>hits."
    assert "too few &lt;b&gt;hits" in demo.children[-1].value


@pytest.mark.parametrize(
    ("name", "presets", "words"),
    [
        ("buffon", {"n": 100, "ratio": 0.05}, "dominate"),
        ("error_bars", {"n": 10_000, "integrand": "infinite variance"}, "looks infinite (run 1)"),
        ("dimensions", {"dim": 12, "integrand": "ball"}, "dominate"),
        ("weights", {"dim": 50}, "looks infinite"),
        ("importance", {"steepness": 10}, "dominate"),
        ("roulette", {"n": 100}, "dominate"),
        ("metropolis", {"n": 1000, "step": 0.1}, "batches are too short"),
        ("chain_diagnostics", {"target": "two widths"}, "R̂ is not under 1.01"),
        ("vegas", {"n": 30, "rounds": 0}, "dominate"),
    ],
)
def test_a_demo_driven_to_failure_says_so(name, presets, words):
    assert words in doubt(getattr(mc.demos, name)(**presets))


@pytest.mark.parametrize("name", ON_AN_INTERVAL)
def test_a_smooth_integrand_of_ones_own_raises_no_doubt_and_nothing_is_called_true(name):
    demo = getattr(mc.demos, name)(np.sqrt, (0, 9), n=1000)
    assert not doubt(demo)
    axes = demo._renderer._canvas.figure.axes
    labels = [text for ax in axes for text in (ax.get_title(), ax.get_xlabel(), ax.get_ylabel())]
    assert not re.search("true|truth|exact", " ".join([demo.caption, *labels]))
    assert "reference 18" in demo.caption


@pytest.mark.parametrize("name", ON_AN_INTERVAL)
def test_a_peak_that_the_sample_missed_is_not_passed_over(name):
    spike = lambda x: 1 + x + 3000 * np.exp(-(((x - 0.6) / 3e-4) ** 2))
    demo = getattr(mc.demos, name)(spike, n=20)
    assert re.search(r"reference 3\.(09|10)", demo.caption)  # 1.5 + 0.9 √π
    assert "the reference value is far outside it" in doubt(demo)


@pytest.mark.parametrize("name", WITH_THEORY)
@pytest.mark.parametrize(
    ("f", "words"),
    [
        (lambda x: x**-0.5 / (np.exp(x) + 1), "The variance looks infinite."),
        (lambda x: 5 - (1 - x) ** -0.7, "The variance looks infinite."),
        (lambda x: np.abs(x - 1 / np.pi) ** -0.6, "The variance looks infinite."),
        (lambda x: np.cos(4000 * np.pi * x), "too sharply"),
        (lambda x: np.exp(-(((x - 0.6) / 1e-4) ** 2)), "too sharply"),
    ],
)
def test_a_variance_that_a_grid_cannot_give_is_not_given(name, f, words):
    caption = getattr(mc.demos, name)(f).caption
    assert words in caption
    assert ("singularity" in caption) == ("infinite" in words)
    assert not re.search("than crude's|as crude's|ρ is|best β", caption)


def test_an_integrand_may_be_undefined_in_the_middle():
    assert not doubt(mc.demos.stratified(lambda x: np.sin(x) / x, (-1, 1)))


def test_a_variance_from_the_grid_is_right():
    # The variances of eˣ and of a pair's mean are 0.242036 and 0.003912, and a pair costs two.
    assert "grid, the variance is 31 times smaller" in mc.demos.antithetic(np.exp).caption


def test_hit_or_miss_says_when_its_box_cuts_f_off_and_only_then():
    assert "cuts off" in mc.demos.hit_or_miss(lambda x: x**-0.3).caption
    assert "cuts off" not in mc.demos.hit_or_miss(lambda x: x - 2, height=0.7).caption


def test_the_league_is_won_by_the_method_that_found_the_integral():
    def f(x):
        squares = np.sum(x**2, axis=0)
        return squares * np.exp(-squares) / np.pi**1.5

    demo = mc.demos.league(f, [(-100, 100)] * 3)
    name, value, error = winner(demo)
    assert name == "integrate"
    assert abs(value - 1.5) < 8 * error  # Student's t from a few scramblings
    assert "crude" in doubt(demo)


@pytest.mark.parametrize(
    ("f", "domain"),
    [
        (lambda x: x**-0.9, (0, 1)),
        (lambda x: x > 1e-7, (0, 1)),
        (lambda x: np.exp(-(x**2)), (-1e9, 1e9)),
    ],
)
def test_nobody_wins_where_every_method_is_in_doubt(f, domain):
    demo = mc.demos.league(f, domain, n=1024)
    assert winner(demo) is None
    assert all(name in doubt(demo) for name in league.METHODS)


@pytest.mark.parametrize("height", [500, -500])
def test_a_method_that_missed_what_others_hit_cannot_win(height):
    demo = mc.demos.league(lambda x: x + height * (np.abs(x - 0.41) < 5e-4), n=1024)
    doubts = ""
    for _ in range(3):
        if result := winner(demo):
            assert abs(result[1] - 0.5 - height / 1000) < 8 * result[2]
        doubts += doubt(demo)
        demo.controls["new_sample"].click()
    assert "missed a peak that another method hit" in doubts


def test_the_league_takes_a_function_of_separate_numbers():
    with warnings.catch_warnings(action="error"):
        _, value, error = winner(mc.demos.league(lambda x, y: max(x, y), [(0, 1)] * 2, n=1024))
    assert abs(value - 2 / 3) < 8 * error


def test_who_is_contradicted():
    def doubted(*runs):
        results = [Result(mc.Estimate(value, error, 100), 1, why) for value, error, why in runs]
        return sorted(doubts_of(dict(zip("abc", results, strict=False))))

    assert doubted((1, 0.1, ""), (1.2, 0.001, "")) == []
    assert doubted((1, 0.01, ""), (1, 0.001, ""), (2, 0.01, "")) == ["a", "b", "c"]
    assert doubted((0, 0.01, "missed it"), (2, 0.01, "")) == ["a"]
    assert doubted((1, 0.001, ""), (2, 0.1, "found a peak")) == ["a", "b"]


def test_a_method_that_refuses_does_not_stop_the_race(monkeypatch):
    def refuse(*_, **__):
        raise ValueError("This f is not for me. Try another.")

    monkeypatch.setitem(league.METHODS, "integrate", refuse)
    demo = mc.demos.league(np.exp, n=1024)
    _, value, error = winner(demo)
    assert abs(value - (np.e - 1)) < 8 * error
    assert "Refused by integrate: this f is not for me." in demo.caption
    assert demo._renderer.scene.notes[-1].get_text() == "refused"


def test_the_chains_verdict_follows_the_rule():
    demo, verdicts = mc.demos.chain_diagnostics(), set()
    for n in (50, 200, 400, 600, 5000):
        demo.controls["n"].value = n
        found = re.search(r"R̂ = (\S+) .* ESS (\S+), tail ESS (\S+)\.", demo.caption).groups()
        r_hat, *sizes = (float(number.replace(",", "")) for number in found)
        passes = r_hat < 1.01 and min(sizes) >= 400
        assert ("pass the rule" in demo.caption) == passes == (not doubt(demo))
        verdicts.add(passes)
    assert verdicts == {True, False}
