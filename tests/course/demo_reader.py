"""Doing what a question under a demo asks, and reading the caption."""

import re

import numpy as np
import pytest
from scipy import stats

import mclab as mc

NUMBER = r"[-+]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?"
SAMPLES = 24


class Reader:
    """Someone who opens a demo, moves its controls and reads its caption."""

    def __init__(self, name, **presets):
        self.demo = getattr(mc.demos, name)(**presets)

    def move(self, **settings):
        for name, value in settings.items():
            self.demo.controls[name].value = value
        assert self.demo.error is None
        return self

    def new_samples(self, count=SAMPLES):
        for _ in range(count):
            self.demo.controls["new_sample"].click()
            yield self

    def number(self, pattern):
        """The number that stands for # in the caption."""
        found = re.search(pattern.replace("#", f"({NUMBER})"), self.demo.caption)
        return float(found[1].replace(",", ""))

    def estimate(self, after=""):
        found = re.search(
            rf"{after}.*?({NUMBER}) ± ({NUMBER})(?:\)(e[-+]\d+))?", self.demo.caption
        ).groups("")
        return float(found[0] + found[2]), float(found[1] + found[2])

    def error(self, after=""):
        return self.estimate(after)[1]

    def errors(self):
        """Those of all the caption's estimates, in its order."""
        return np.array(re.findall(f"± ({NUMBER})", self.demo.caption), float)

    def gain(self):
        """How many times smaller than crude's the variance is."""
        if "about the same" in self.demo.caption:
            return 1
        return self.number("# times") ** (1 if "smaller" in self.demo.caption else -1)

    @property
    def scene(self):
        """For answers that are read from the picture."""
        return self.demo._renderer.scene


def assert_share(events, chance):
    """The events happened about as often as `chance` says."""
    assert stats.binomtest(int(sum(events)), len(events), chance).pvalue > 1e-3


def near(value, share=0.06):
    """Captions give errors to two digits, which is up to 5 % out."""
    return pytest.approx(value, rel=share)
