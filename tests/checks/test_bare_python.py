"""The website runs the checker with NumPy alone, and with no threads."""

import subprocess
import sys

import pytest
from scipy import stats

from mclab.checks.student_t import t_quantile

IN_A_BROWSER = """
import sys, threading

class OnlyNumPy:
    def find_spec(self, name, *_):
        top = name.partition(".")[0]
        is_there = top in sys.stdlib_module_names | {"numpy", "mclab"} or "sysconfig" in top
        if not is_there or top in MISSING:
            raise ModuleNotFoundError(name)

def refuse(thread):
    raise RuntimeError("can't start new thread")

MISSING = sys.argv[1:]
sys.meta_path.insert(0, OnlyNumPy())
threading.Thread.start = refuse

import numpy as np
import mclab as mc
from mclab.checks.tasks import all_tasks

def crude(n, rng):
    heights = np.exp(-rng.random(n) ** 2 / 2) / np.sqrt(2 * np.pi)
    return heights.mean(), heights.std() / np.sqrt(n)

def option(payoff, n, rng):
    paid = payoff(rng.normal(size=(12, n)))
    return paid.mean(), paid.std() / np.sqrt(n)

assert all(mc.check(id, task.right) for id, task in all_tasks().items())
for id, answer in [("E2.3a/crude", crude), ("P03", lambda values, level: (0, 0)), ("P16", option)]:
    feedback = mc.check(id, answer)
    print(feedback.passed, feedback.png)
"""


@pytest.mark.parametrize("missing", [["ctypes", "_ctypes"], ["_multiprocessing"]])
def test_checks_need_only_numpy(missing):
    command = [sys.executable, "-c", IN_A_BROWSER, *missing]
    run = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert run.stdout.splitlines() == ["True None", "False None", "False None"], run.stderr


@pytest.mark.parametrize("dof", [1, 2, 3, 4, 7, 11, 31, 200, float("inf")])
def test_the_t_quantile_is_scipys(dof):
    for probability in [0.5, 0.68, 0.975, 1 - 5e-6]:
        expected = stats.t.ppf(probability, dof)
        assert t_quantile(probability, dof) == pytest.approx(expected, rel=1e-8, abs=1e-12)
