"""Each answer on the lecture page, tried on its own demo with settings that the website has."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import mclab as mc
from mclab.classroom.lecture import LECTURE_PAGE
from mclab.demos.scenes.league import METHODS
from tools import ROOT
from tools.refresh import read
from tools.site.plan import SAMPLES, open_demo

pytestmark = pytest.mark.usefixtures("unpainted")
CELLS = read(ROOT / LECTURE_PAGE).cells


class Slide:
    def __init__(self, name):
        (at,) = [at for at, cell in enumerate(CELLS) if cell.source.startswith(f"mc.demos.{name}(")]
        self.words, self.demo = CELLS[at - 1].source, open_demo(CELLS[at].source)
        self.moves = CELLS[at].metadata.get("moves", {})
        self.opening = {key: getattr(c, "value", None) for key, c in self.demo.controls.items()}

    def says(self, *phrases):
        assert [phrase for phrase in phrases if phrase not in self.words] == []

    def at(self, **settings):
        for key, value in settings.items():
            assert key in ("n", "strata") or value in [*self.moves[key], self.opening[key]]
            self.demo.controls[key].value = value
        assert self.demo.error is None
        return self

    def number(self, pattern):
        """The number in the caption that stands where the pattern has a #."""
        found = re.search(pattern.replace("#", r"(-?[\d,.]*\d)"), self.demo.caption)
        return float(found[1].replace(",", ""))

    def value(self, after=""):
        return self.number(f"{after}.*?# ±")

    def error(self, after=""):
        return self.number(f"{after}.*?± #")

    def misses(self, after=""):
        """How many of its errors the estimate is from the exact value."""
        return abs(self.value(after) - self.number("exact #")) / self.error(after)

    def gain(self):
        """Crude sampling's variance over this method's."""
        if "about the same" in self.demo.caption:
            return 1
        factor = self.number("is # times")
        return factor if "times smaller" in self.demo.caption else 1 / factor

    @property
    def scene(self):
        return self.demo._renderer.scene


def darts(slide):
    slide.says("about 0.3", "10,000")
    assert slide.error() == approx(0.3, abs=0.05)
    assert slide.at(n=10_000).error() == approx(0.03, abs=0.005)


def averages(slide):
    slide.says("16,", "with 0.25", "1,000 of them do no better than 4")
    four = slide.number("exact #")
    assert four == approx(slide.number("has σ = #") / 2, rel=0.01)
    assert slide.at(n=16).number("exact #") == approx(four / 2, rel=0.01)
    assert four <= slide.at(n=1000, correlation=0.25).number("exact #") < 1.01 * four


def buffon(slide):
    slide.says("a tenth as long has five times the error")
    long = slide.at(n=10_000).error()
    # 600 hits fix the error itself to about 6 %.
    assert slide.at(ratio=0.1).error() / long == approx(5, rel=0.2)
    assert slide.misses() < 4


def hit_or_miss(slide):
    slide.says("0.7 it shrinks, around a wrong value")
    honest = slide.at(n=10_000).error()
    assert slide.at(height=0.7).error() < honest
    assert slide.misses() > 10


def error_bars(slide):
    slide.says("No.", "*rare hits* at N = 100, where over a third miss")
    for n in (10_000, 100):
        assert slide.at(n=n).number("# of 100") == approx(95, abs=4 * math.sqrt(100 * 0.95 * 0.05))
    assert 0.99**100 > 1 / 3  # no hit at all, for an integral of 0.01
    assert slide.at(integrand="rare hits").number("exact #") == 0.01
    assert 100 - slide.number("# of 100") == approx(37, abs=4 * math.sqrt(37 * 0.63))


def dimensions(slide):
    slide.says("by 100 at d = 2, but only by 10 at d = 4", "falls by 10 in any")

    def falls(dim, n=10_000):
        """The factors for the grid and for Monte Carlo, as the demo plots them."""
        return list(slide.scene.errors(n, dim) / slide.scene.errors(100 * n, dim))

    assert falls(2, n=100) == approx([100, 10], rel=0.1)
    assert falls(4) == approx([10, 10], rel=0.1)
    assert falls(6)[0] < 7
    assert slide.at(dim=6).error() < abs(slide.number("grid #") - 1)


def stratified(slide):
    slide.says("*neyman* beats equal counts, and *by area* loses")
    equal = slide.at(n=10_000).gain()
    assert slide.at(allocation="neyman").gain() > equal > slide.at(allocation="by area").gain()


def stratified_grid(slide):
    slide.says("Only those that the rim passes through", "1,024")
    cells = slide.at(n=1024, integrand="quarter disc").scene.shares
    radii = [np.hypot(*path.vertices.T) for path in cells.get_paths()]
    is_cut = np.array([r.min() < 1 < r.max() for r in radii])
    has_variance = cells.get_facecolor()[:, 3] > 0
    assert has_variance.any()
    assert not has_variance[~is_cut].any()


def importance(slide):
    slide.says("λ = 1 cuts the variance 13-fold", "λ = 2 is already worse")
    assert slide.at(steepness=1).gain() == 13
    assert slide.at(steepness=4).gain() < slide.at(steepness=2).gain() < 1


def weights(slide):
    slide.says("a third", "one in 4,000")
    assert slide.at(n=10**6, dim=1).number(r"\] = #") / 10**6 == approx(2 / 3, abs=0.01)
    assert 10**6 / slide.at(dim=20).number(r"\] = #") == approx(4000, rel=0.05)


def control_variates(slide):
    slide.says("From 0 to twice the best value", "−0.95")
    assert 2 * slide.number("best β is #") == approx(-0.95, abs=0.011)  # twice a rounded β
    gains = [slide.at(beta=beta).gain() for beta in (-1.2, -0.96, -0.48, 0)]  # in steps of 0.02
    assert np.sign(np.log(gains)).tolist() == [-1, 0, 1, 0]


def antithetic(slide):
    slide.says("The *arch*", "ρ = +1 and the variance doubles")
    menu = slide.demo.controls["integrand"].options
    assert [name for name in menu if "larger" in slide.at(integrand=name).demo.caption] == ["arch"]
    assert slide.at(integrand="arch").gain() == 1 / 2
    assert slide.number(r"ρ is \+#") == 1


def common_numbers(slide):
    slide.says("At ρ = −1 the variance doubles")
    for likeness, factor in [(-1, 2), (0, 1), (0.5, 0.5)]:
        slide.at(n=10_000, likeness=likeness)  # errors are printed to two digits
        assert (slide.error("shared") / slide.error("separate")) ** 2 == approx(factor, rel=0.2)


def latin_hypercube(slide):
    slide.says("Rooks for the additive", "0.1 is enough to put the jittered grid ten times ahead")
    assert slide.at(n=1024).error("rooks") < slide.error("jittered") < slide.error("random")
    slide.at(interaction=0.1)
    assert slide.error("rooks") / slide.error("jittered") == approx(10, rel=0.1)


def roulette(slide):
    slide.says("every threshold is unbiased")
    for threshold in (0.0001, 0.3, 1):
        assert slide.at(n=100_000, threshold=threshold).misses() < 4


def quasi(slide):
    slide.says("they fan out", "at N = 2,048 it is worse than random")

    def fall(sequence):
        return slide.at(n=256, sequence=sequence).error() / slide.at(n=2**20).error()

    assert min(fall("sobol"), fall("halton")) > 5 * fall("random")
    random = slide.at(n=2048, sequence="random", coordinates="27 and 28").error()
    assert slide.at(sequence="halton").error() > 2 * random


def metropolis(slide):
    slide.says("over 90 %", "After 1,000 steps", "100,000 steps are too few")
    for sample in range(SAMPLES):
        if sample:
            slide.demo.controls["new_sample"].click()
        assert slide.at(n=1000, step=0.1).number("# % of proposals") > 90
        assert slide.value() < -1
        assert slide.misses() > 10
        assert "in doubt" in slide.at(n=10**5).demo.caption
    long = mc.demos.metropolis(n=10**6, step=0.1)._renderer.scene
    assert long.trace.get_ydata().max() > 1.5  # the first peak is at -2
    worst = max(slide.error(), abs(slide.value() - 0.8))
    assert worst > 10 * slide.at(step=4).error()


def chain_diagnostics(slide):
    slide.says("they differ in spread", "above 1.1", "*normal* target they pass")
    assert slide.number("split R̂ = #") < 1.01 < 1.1 < slide.number("chain: R̂ = #")
    assert slide.misses() < 4
    assert "pass the rule" in slide.at(target="normal").demo.caption


def vegas(slide):
    slide.says("Four.")
    x, y = slide.at(integrand="two peaks").scene.points.get_data()
    for place in [(0.25, 0.25), (0.75, 0.75), (0.25, 0.75), (0.75, 0.25)]:
        is_near = (abs(x - place[0]) < 0.1) & (abs(y - place[1]) < 0.1)
        assert is_near.mean() > 2 * 0.2**2


def league(slide):
    slide.says("250-fold", "*5-ball*", "the variance doubles")

    def bar(problem):
        by_variance = slide.at(problem=problem).scene.bars[0]
        return by_variance[list(METHODS).index("antithetic")].get_xdata()[1]

    assert [bar("8-D wave"), bar("5-ball")] == approx([250, 1 / 2], rel=0.1)


def rendering(slide):
    slide.says("from 13 % to 6.5 %", "16 strata bring it to 5 %")
    errors = [slide.at(n=n, strata=k).number("is # %") for n, k in [(16, 1), (64, 1), (16, 16)]]
    assert errors == approx([13, 6.5, 5], rel=0.1)


def option(slide):
    slide.says("About 130,000", "ρ = 0.9996", "1,300 times", "ρ = 0.86", "less than a factor of 4")
    assert (slide.number("N = #"), slide.number("ρ = #"), slide.gain()) == (100, 0.9996, 1300)
    assert slide.at(control="European call").number("ρ = #") == approx(0.86, abs=0.005)
    assert 3 < slide.gain() < 4


def magnet(slide):
    slide.says("91 %", "by 2.5 it has almost none", "near T = 2.27")
    assert slide.number("warm-up is #") == approx((1 - math.sinh(1) ** -4) ** (1 / 8), abs=0.015)
    assert slide.at(temperature=2.5).number("warm-up is #") < 0.2


def challenger(slide):
    slide.says("shrink the Monte Carlo error", "as widely spread", "from 0.98 to 0.93")
    error, lowest = slide.error(), slide.number("curves say #")
    assert slide.at(n=10_000).error() < error
    assert 1 - slide.number("curves say #") > (1 - lowest) / 1.5
    assert round(slide.number("grid gives #"), 2) == 0.98
    assert round(slide.at(width=1).number("grid gives #"), 2) == 0.93


@pytest.mark.parametrize("name", mc.demos.__all__)
def test_the_answer_is_what_the_demo_shows(name):
    slide = Slide(name)
    globals()[name](slide)
    slide.demo.close()
