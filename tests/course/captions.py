"""Moving a demo's controls, and picking the numbers out of its caption."""

import re

import numpy as np


def move(demo, **settings):
    for name, value in settings.items():
        demo.controls[name].value = value
    assert demo.error is None
    return demo


def estimates(demo):
    pairs = re.findall(r"(-?[\d.]+) ± ([\d.]+\d|0)", demo.caption)
    return np.array(pairs, float)


def errors(demo):
    return estimates(demo)[:, 1]


def number(demo, pattern):
    return float(re.search(pattern.replace("#", r"([-+]?\d+\.?\d*)"), demo.caption)[1])


def scene(demo):
    return demo._renderer.scene


def samples(demo, count):
    for _ in range(count):
        demo.controls["new_sample"].click()
        yield demo
