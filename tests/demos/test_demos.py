import base64
import gc
import inspect
import io
import re
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import ipywidgets as widgets
import numpy as np
import pytest
from PIL import Image

import mclab as mc
from mclab.demos.engine import demo as engine
from mclab.demos.scenes import buffon, latin_hypercube, league

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
DEMOS = {name: getattr(mc.demos, name) for name in mc.demos.__all__}
OWN_F = {name: make for name, make in DEMOS.items() if "f" in inspect.signature(make).parameters}
RESTAGED = {
    name: make
    for name, make in DEMOS.items()
    if {"integrand", "shape"} & set(inspect.signature(make).parameters) and name != "dimensions"
}
every_demo = pytest.mark.parametrize("make", DEMOS.values(), ids=DEMOS)
with_own_f = pytest.mark.parametrize("make", OWN_F.values(), ids=OWN_F)


def ends(control):
    if isinstance(control, widgets.Dropdown):
        return control.options
    if isinstance(control, widgets.FloatLogSlider):
        return control.base**control.min, control.base**control.max
    return control.min, control.max


def settings_of(demo):
    actions = widgets.Button | widgets.Play
    return {name: c for name, c in demo.controls.items() if not isinstance(c, actions)}


def assert_sound(demo):
    if demo.error:
        raise demo.error
    assert not re.search(r"\b(nan|inf)\b", demo.caption)
    assert (
        "exact" in demo.caption
        or "reference" in demo.caption
        or "your own" in str([control.value for control in settings_of(demo).values()])
    )


def visit_corners(demo, controls):
    """Every combination of the controls' ends."""
    if not controls:
        return assert_sound(demo)
    # Start from where the control is, which saves a redraw.
    for value in sorted(ends(controls[0]), key=lambda end: end != controls[0].value):
        controls[0].value = value
        visit_corners(demo, controls[1:])


@every_demo
def test_every_control_redraws_and_every_corner_is_sound(make):
    demo = make()
    for control in settings_of(demo).values():
        start, frames = control.value, set()
        for value in ends(control):
            control.value = value
            assert_sound(demo)
            frames.add((demo.png, demo.caption))
        assert len(frames) == len(ends(control))
        control.value = start
    visit_corners(demo, list(settings_of(demo).values())[::-1])


@pytest.mark.parametrize("make", RESTAGED.values(), ids=RESTAGED)
def test_a_menu_leaves_nothing_of_the_picture_before(make):
    demo = make()
    (name,) = demo._renderer.scene.restage_on
    first, menu = demo.png, demo.controls[name]
    start, *others = sorted(menu.options, key=lambda option: option != menu.value)
    for option in others:
        menu.value = option
    assert demo.png == make(**{name: others[-1]}).png
    menu.value = start
    assert demo.png == first


def test_a_slow_race_shows_its_bars_as_they_come(monkeypatch):
    monkeypatch.setattr(league, "PATIENCE", 0)
    demo, shown = mc.demos.league(n=2**10), []
    bars = demo._renderer.scene.bars[0]

    def look(change):
        shown.append((change["new"], sum(np.isfinite(bar.get_xdata()[1]) for bar in bars)))

    demo._words.observe(look, "value")
    demo.controls["problem"].value = "5-ball"
    assert [count for _, count in shown] == [1, 2, 3, 4, 5, 6, 7]
    assert "integrate is still running" in shown[-2][0]
    assert "smallest error" in shown[-1][0]
    assert_sound(demo)


@every_demo
def test_a_sample_lasts_until_a_new_one_is_asked_for(make, unpainted):
    demo = make()
    first, slider, n = demo.caption, demo.controls["n"], demo.controls["n"].value
    slider.value = 16 * n
    slider.value = n
    assert demo.caption == first
    demo.controls["new_sample"].click()
    assert_sound(demo)
    assert demo.caption != first


@every_demo
def test_playing_raises_n_to_its_end_and_stopping_winds_it_back(make, unpainted):
    demo = make()
    slider, play = demo.controls["n"], demo.controls["play"]
    least, most = ends(slider)
    start, play.playing = slider.value, True
    play.value += 1
    assert slider.value > start
    slider.value = most
    play.value += 1
    assert not play.playing
    play.value = 0
    assert round(slider.value) == round(least)
    assert_sound(demo)


@every_demo
def test_presets_and_the_still_picture(make):
    presets = {name: ends(control)[-1] for name, control in settings_of(make()).items()}
    n = min(1024, round(presets.pop("n")))
    demo = make(n=n, **presets)
    assert {name: c.value for name, c in settings_of(demo).items()} == {"n": n} | presets
    bundle = demo._repr_mimebundle_()
    still = Image.open(io.BytesIO(base64.b64decode(bundle["image/png"])))
    assert still.width == Image.open(io.BytesIO(demo.png)).width == 1400
    assert np.asarray(still).std() > 10
    assert demo.caption in bundle["text/plain"]
    assert "application/vnd.jupyter.widget-view+json" in bundle
    with pytest.raises(ValueError, match="n must be between"):
        make(n=1e9)


TESTED_APART = {
    "averages",
    "chain_diagnostics",
    "error_bars",
    "dimensions",
    "league",
    "rendering",
    "option",
    "magnet",
    "challenger",
}


@pytest.mark.parametrize("name", sorted(DEMOS.keys() - TESTED_APART))
def test_at_the_largest_n_each_estimate_agrees_with_the_exact_value(name):
    demo = DEMOS[name](n=1e6)
    exact = float(re.search(r"exact (\d+\.?\d*)", demo.caption)[1])
    estimates = re.findall(r"(-?\d+\.\d+) ± (\d+\.\d+)", demo.caption)
    assert estimates
    for value, error in estimates:
        # The loosest error here comes from 8 replicates: t beyond 8 has odds of 1 in 10,000.
        assert abs(float(value) - exact) <= 8 * float(error)


@pytest.mark.parametrize(
    ("distribution", "variance"),
    [("die", 35 / 12), ("coin", 1 / 4), ("uniform", 1 / 12), ("skewed", 1)],
)
def test_the_spread_of_a_mean_follows_its_formula(distribution, variance):
    demo = mc.demos.averages(distribution=distribution)
    for n, rho in [(1, 0), (25, 0), (25, 0.3), (25, 1)]:
        demo.controls["n"].value, demo.controls["correlation"].value = n, rho
        found, exact = re.search(r"deviation (\S+), exact (\S+)\. ", demo.caption).groups()
        theory = (variance * (n + n * (n - 1) * rho)) ** 0.5 / n
        assert float(exact) == pytest.approx(theory, rel=0.005)
        # 2,000 exponential draws, the worst case, give their standard deviation to 3.2 %.
        assert float(found) == pytest.approx(theory, rel=4 * 0.032)


def test_raising_n_adds_needles_to_the_same_sample():
    demo, hits = mc.demos.buffon(), []
    for n in range(10, 40):
        demo.controls["n"].value = n
        hits.append(int(re.search(r"(\d+) of", demo.caption)[1]))
    assert set(np.diff(hits)) == {0, 1}


def test_the_latin_hypercube_demos_theory():
    scene, runs = latin_hypercube.LatinHypercube(), 3000
    means = []
    scene.uniform = lambda row: scene.stream(row).random(9)  # a million per run would be slow
    for seed in range(runs):
        scene.update(None, seed + 1)
        means.append([0.6 * additive + 0.8 * product for _, additive, product in scene.designs(3)])
    squares = np.square(means)
    off = squares.mean(axis=0) - latin_hypercube.true_variances(3, 0.64)
    assert np.all(np.abs(off) < 4 * squares.std(axis=0) / runs**0.5)


def test_too_many_strata_get_a_word():
    assert "too small for 64 strata" in mc.demos.stratified(n=20, strata=64).caption
    assert "too small for 16 strata" in mc.demos.stratified_grid(n=16, strata=16).caption


def test_the_walk_steps_plays_and_resets():
    demo = mc.demos.metropolis()
    demo.controls["reset"].click()
    assert demo.caption.startswith("N = 1:")
    verdicts = set()
    for _ in range(20):
        demo.controls["one_step"].click()
        verdicts.add(re.search(r"last was (\w+)", demo.caption)[1])
    assert verdicts == {"accepted", "rejected"}
    demo.controls["play"].value += 1
    assert demo.caption.startswith("N = 22:")


@with_own_f
@pytest.mark.parametrize(
    ("f", "domain"),
    [(np.sin, (-1, 5)), (lambda x: 0 * x, (0, 1)), (lambda x: 0 * x - 2, (3, 4)), (np.log, (0, 1))],
)
def test_ones_own_integrand(make, f, domain):
    demo = make(f, domain)
    visit_corners(demo, [c for c in settings_of(demo).values() if not hasattr(c, "options")][::-1])


@with_own_f
@pytest.mark.parametrize(
    ("f", "words"),
    [(np.log, "not finite"), (lambda x: {}["<b>"], "KeyError"), ("x", "must be a function")],
)
def test_a_bad_integrand_is_explained_and_the_demo_goes_on(make, f, words):
    demo = make(f, (-1, 1))
    demo.controls["n"].value = 2000
    assert words in demo.caption
    assert "<b>" not in demo.children[-1].value
    assert demo.png.startswith(b"\x89PNG")
    menu = demo.controls.get("integrand") or demo.controls["problem"]
    menu.value = menu.options[1]
    assert_sound(demo)


def test_an_error_in_a_callback_is_shown_and_fails_a_test(monkeypatch):
    demo = mc.demos.buffon()
    monkeypatch.setattr(buffon.Buffon, "draw", lambda self: 1 / 0)
    demo.controls["n"].value = 50
    assert "ZeroDivisionError" in demo.children[-1].value
    with pytest.raises(ZeroDivisionError):
        assert_sound(demo)
    with pytest.raises(ZeroDivisionError):
        mc.demos.buffon()


def memory_after(action, times):
    for i in range(times):
        action(i)
    gc.collect()
    return tracemalloc.get_traced_memory()[0], len(widgets.widget._instances)


def test_rerunning_and_dragging_do_not_grow_memory():
    kept, walk = [], mc.demos.metropolis(n=5000)  # IPython's Out keeps every demo, as this does

    def action(i):
        kept.append(mc.demos.buffon())
        walk.controls["step"].value = 1 + len(kept) / 10

    tracemalloc.start()
    (early, early_widgets), (late, late_widgets) = (
        memory_after(action, times) for times in (engine.MOST_OPEN_OF_A_KIND + 1, 8)
    )
    tracemalloc.stop()
    assert late_widgets == early_widgets
    assert late - early < 5e6  # one demo's sample alone is over 30 MB


def test_a_table_escapes_its_text():
    assert "<b>" not in mc.table(["<b>"], [["<b>"]])._repr_html_()


def test_callbacks_from_two_threads_draw_the_same_frames_as_from_one():
    sizes = [10, 100, 1000, 10_000] * 3

    def frames(make):
        demo, seen = make(), []
        for n in sizes:
            demo.controls["n"].value = n
            seen.append(demo.png)
        return seen

    makers = [mc.demos.buffon, mc.demos.darts]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(frames, makers)) == list(map(frames, makers))

        shared = mc.demos.buffon()
        ratios = pool.submit(
            lambda: [setattr(shared.controls["ratio"], "value", r) for r in (0.2, 0.5) * 6]
        )
        for n in sizes:
            shared.controls["n"].value = n
        ratios.result()
    assert shared.png == mc.demos.buffon(n=sizes[-1], ratio=0.5).png
