"""What a student sees on asking for help: Shift+Tab, `?` and `??`."""

import doctest
import inspect
import re

import numpy as np
import pytest
from IPython.core.oinspect import getsource
from matplotlib import pyplot as plt
from scipy import stats

import mclab as mc
from mclab.core.repetition import Runs
from tests.strictness import no_warnings

# A domain's methods serve the integrators, and are not for users.
DOMAINS = (mc.Ball, mc.Region)
FOR_NUMPY = {"rint", "conjugate"}  # an Estimate has them only to refuse np.round and np.std


def public_names():
    """Each public function, class and method, by the name that a user would type."""
    found = {"Runs": Runs}
    for module in (mc, mc.demos, mc.markov, mc.plots, mc.problems):
        for name in module.__all__:
            if callable(thing := getattr(module, name)):
                found[f"{module.__name__}.{name}".removeprefix("mclab.")] = thing
    for owner, kind in list(found.items()):
        if inspect.isclass(kind) and kind not in DOMAINS:
            for name in sorted(vars(kind).keys() - FOR_NUMPY):
                if name[0] != "_" and inspect.isfunction(method := getattr(kind, name)):
                    found[f"{owner}.{name}"] = method
    return found


PUBLIC = public_names()
every_name = pytest.mark.parametrize("thing", PUBLIC.values(), ids=PUBLIC)


def described(text, heading):
    """The names that a section describes."""
    section = re.search(rf"^{heading}\n-+\n(.*?)(?=^\w+( \w+)?\n---|\Z)", text, re.M | re.S)
    entries = re.findall(r"^(\S[^:\n]*)", section[1] if section else "", re.M)
    return {name for entry in entries for name in re.findall(r"\w+", entry)}


@every_name
def test_the_help_is_complete(thing):
    text = inspect.cleandoc(thing.__doc__)
    assert re.search(r"[lL]essons?\s+\d\d", text)
    assert described(text, "Examples")
    if inspect.isclass(thing) and issubclass(thing, Warning):
        return
    signature = inspect.signature(thing)
    names = described(text, "Parameters")
    if inspect.isclass(thing) and not names:  # a result, which users read and do not make
        assert described(text, "Attributes")
    else:
        assert signature.parameters.keys() - {"self"} <= names
    if not inspect.isclass(thing) and signature.return_annotation not in (None, "None"):
        assert described(text, "Returns")
    assert not re.search(r"numpy\.|typing\.|collections\.|mclab\.", str(signature))


@no_warnings
@pytest.mark.parametrize("thing", [mc, *PUBLIC.values()], ids=["mclab", *PUBLIC])
def test_the_examples(thing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"np": np, "mc": mc, "stats": stats}
    examples = doctest.DocTestParser().get_doctest(thing.__doc__, names, thing.__name__, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    with plt.rc_context():
        results = runner.run(examples)
    plt.close("all")
    assert results.attempted > 0 == results.failed


RULES = {
    "antithetic": "cube(1 - u)",
    "buffon": "2 * (length / spacing) / p",
    "control_variates": "rest.value + beta * known",
    "crude": "cube.volume * values.average",
    "difference": "f_of_x - g_of_x",
    "hit_or_miss": "y < f_of_x",
    "importance": "f_of_x / q_of_x",
    "integrate": "- strategy.control(u)",
    "latin_hypercube": "stream.permuted(slices",
    "moment_matching": "x -= x.mean(",
    "quasi": "sample_replicates(cube, scrambling",
    "rejection_sample": "/ (bound * q_of_x)",
    "stratified": "+ u[axis]) / grid[axis]",
    "transmission": "* threshold < weight",
    "vegas": "f_of_x * one_over_q",
}


@pytest.mark.parametrize(("name", "rule"), RULES.items(), ids=RULES)
def test_the_source_that_a_notebook_shows_holds_the_rule(name, rule):
    body = getsource(getattr(mc, name)).split('"""', 2)[2]
    assert rule in re.sub("#.*", "", body)


def test_tab_offers_what_is_public():
    assert {name for name in dir(mc) if name[0] != "_"} == {*mc.__all__, "demos", "plots"}
