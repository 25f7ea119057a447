"""A program written against a release still runs. Each JSON file was recorded from one."""

import importlib
import inspect
import json
import operator
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import mclab as mc
import start
from mclab import cli
from mclab.classroom import launch
from mclab.classroom.catalog import exercises
from tests.integrators import assert_near

FIRST, RELEASED = (
    json.loads(Path(__file__).with_name(f"interface_{version}.json").read_text("utf-8"))
    for version in ("1_0_0", "1_1_0")
)
QUARTER = (0, np.pi / 2)


def in_either(part):
    entries = [*FIRST[part].items(), *RELEASED[part].items()]
    return [entry for place, entry in enumerate(entries) if entry not in entries[:place]]


@pytest.mark.parametrize(("name", "signature"), in_either("signatures"))
def test_every_argument_keeps_its_name_place_and_default(name, signature):
    old = inspect.signature(eval(f"lambda {signature[1:-1]}: 0", {"inf": np.inf})).parameters
    new = inspect.signature(operator.attrgetter(name)(mc)).parameters
    for place, (word, was) in enumerate(old.items()):
        assert new[word].kind == was.kind
        if was.kind == was.POSITIONAL_OR_KEYWORD:
            assert list(new)[place] == word
        # A demo may open on a better view.
        if was.default is not was.empty and not name.startswith("demos."):
            assert new[word].default == was.default
        assert new[word].default is not was.empty or was.default is was.empty
    assert all(new[word].default is not inspect.Parameter.empty for word in new.keys() - old.keys())


@pytest.mark.parametrize(("name", "controls"), in_either("controls"))
def test_every_demo_keeps_its_controls_and_presets(name, controls):
    make = getattr(mc.demos, name)
    settings = {word: values for word, values in controls.items() if values}
    for end in (0, -1):
        presets = {word: values[end] for word, values in settings.items()}
        demo = make(**presets | {"n": settings["n"][0]}, rng=1)
        assert (demo.error, demo.png[1:4], bool(demo.caption)) == (None, b"PNG", True)
    assert demo.controls.keys() >= controls.keys()
    slider = demo.controls["n"]
    assert round(slider.base**slider.max) >= settings["n"][1]
    for word, values in settings.items():
        if isinstance(values[0], str):
            assert set(demo.controls[word].options) >= set(values)


def test_the_modules_and_their_tables():
    for name in ("markov", "problems", "plots", "demos"):
        assert importlib.import_module(f"mclab.{name}") is getattr(mc, name)
    assert mc.problems.CATALOGUE.keys() >= {*FIRST["catalogue"], *RELEASED["catalogue"]}
    assert list(mc.problems.FAMILIES) == FIRST["families"] == RELEASED["families"]
    assert mc.plots.COLORS.keys() >= {*FIRST["colors"], *RELEASED["colors"]}
    assert issubclass(mc.AccuracyWarning, UserWarning) and issubclass(mc.SpeedWarning, UserWarning)


def crude(n, rng):
    return mc.crude(np.cos, QUARTER, n, rng=rng)


ESTIMATE = "value error n dof interval"
PROBLEM = "title f domain exact"
RESULTS = [
    (lambda: mc.stratified(np.cos, QUARTER, 99), f"{ESTIMATE} counts values errors"),
    (
        lambda: mc.control_variates(np.cos, (0, 2), 99, control=abs, control_integral=2),
        f"{ESTIMATE} beta",
    ),
    (lambda: mc.integrate(np.cos, QUARTER), f"{ESTIMATE} method"),
    (lambda: mc.transmission(999), f"{ESTIMATE} collisions"),
    (lambda: mc.Ball(3), "volume"),
    (lambda: mc.metropolis(lambda x: -(x**2), 0, 999), "draws acceptance ess r_hat mean"),
    (
        lambda: mc.rejection_sample(stats.norm.pdf, 9, proposal=stats.cauchy(), bound=2),
        "points acceptance",
    ),
    (lambda: mc.repeat(crude, [9, 99], runs=3), "values errors warned rmse covers coverage rate"),
    (lambda: mc.problems.ball(3), PROBLEM),
    (lambda: mc.problems.genz("gaussian", 2), PROBLEM),
    (lambda: mc.check("E2.1", lambda n, p: (p, p)), "passed message diagnosis png"),
]


@pytest.mark.filterwarnings("ignore::mclab.AccuracyWarning")
@pytest.mark.parametrize(("make", "fields"), RESULTS)
def test_every_result_keeps_its_fields(make, fields):
    result = make()
    assert [field for field in fields.split() if not hasattr(result, field)] == []


def test_every_choice_of_an_option_still_works():
    ramp = mc.Proposal.mixture(
        [mc.Proposal.from_shape(np.cos, QUARTER), mc.Proposal.from_table(QUARTER, [1])], [1, 1]
    )
    for method, options in [
        (mc.stratified, {"strata": (2,), "allocation": "neyman", "proposal": ramp}),
        (mc.stratified, {"strata": 2, "allocation": [1, 2]}),
        (mc.quasi, {"sequence": "halton", "replicates": 16, "proposal": [ramp]}),
        (mc.hit_or_miss, {"f_max": 1, "f_min": -1}),
        (mc.integrate, {"rtol": 0.1, "atol": 0.1}),
    ]:
        assert_near(method(np.cos, QUARTER, 1e4, rng=0, workers=2, **options), 1)
    assert_near(mc.moment_matching(np.square, stats.norm(1), 1e4, match="mean", rng=0), 2)
    for scheme in ("analog", "weighted", "roulette"):
        assert_near(mc.transmission(1e4, scheme=scheme, rng=0), 0.2255248)
    assert mc.transmission(1e4, scheme="cutoff", rng=0).value < 0.2255248


def test_a_seed_gives_the_released_digits_where_the_algorithm_is_the_same():
    assert repr(mc.crude(np.cos, QUARTER, 1e6, rng=0)) == "0.99943 ± 0.00048"


def test_the_command_lines_flags(tmp_path, monkeypatch):
    launched = []
    monkeypatch.setattr(launch, "open_lab", lambda folder, extra, **_: launched.append(extra) or 0)
    assert cli.main(["start", str(tmp_path), "--solutions", "--no-launch"]) == 0
    assert (tmp_path / "solutions/E2.2.ipynb").is_file() and not launched
    assert cli.main(["start", str(tmp_path), "--no-browser", "--port", "8899"]) == 0
    assert launched == [["--no-browser", "--port=8899"]]


@pytest.mark.parametrize(("command", "words"), RELEASED["commands"].items())
def test_every_command_keeps_its_arguments(command, words, capsys):
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    usage = capsys.readouterr().out.partition("\n\n")[0].lower()
    assert [word for word in words if word.removesuffix("s") not in usage] == []
    assert start.TASKS.keys() >= set(RELEASED["launcher"])


@pytest.mark.parametrize(("name", "checks"), RELEASED["checks"].items())
def test_every_exercise_keeps_its_ids_and_its_functions_names(name, checks):
    assert exercises()[name].checks.items() >= checks.items()
    assert set(mc.checks.exercise_ids()) >= checks.keys()
