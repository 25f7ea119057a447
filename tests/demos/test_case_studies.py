"""What the questions of case studies 15 to 18 say about their demos."""

import re

import numpy as np
import pytest
from PIL import Image

import mclab as mc
from mclab.demos.models.ising import History
from mclab.demos.models.ray_tracer import GROUPS, ray_tracer
from mclab.demos.scenes import magnet, option
from tools import animation


def read(demo, pattern, **settings):
    for name, value in settings.items():
        demo.controls[name].value = value
    assert demo.error is None
    return [float(x.replace(",", "")) for x in re.search(pattern, demo.caption).groups()]


def picture_error(demo, **settings):
    return read(demo, r"picture is (\S+) %", **settings)[0]


def test_strata_beat_four_times_the_rays():
    demo = mc.demos.rendering()
    plain, longer = picture_error(demo), picture_error(demo, n=64)
    # 512 independent groups of pixels fix an error to about 3 %.
    assert plain == pytest.approx(13, rel=0.1)
    assert longer == pytest.approx(plain / 2, rel=0.12)
    errors = [picture_error(demo, n=16, strata=strata) for strata in (1, 2, 4, 8, 16)]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] == pytest.approx(5, rel=0.1)
    assert errors[-1] < longer
    assert picture_error(demo, strata=64) == errors[-1]
    assert "too few rays to share among 64" in demo.caption


def test_one_aimed_ray_is_worth_about_fifty_blind_ones_and_sobol_is_best():
    demo = mc.demos.rendering(n=1)
    worth = r"needs N = (\S+) for"
    assert 45 < read(demo, worth)[0] < 64
    assert picture_error(demo) == pytest.approx(picture_error(demo, n=64, method="crude"), rel=0.2)
    assert read(demo, worth)[0] == pytest.approx(64, rel=0.15)
    strata = picture_error(demo, method="importance", strata=64)
    assert 0.8 < picture_error(demo, method="Sobol'") < strata < 1.7
    assert read(demo, worth)[0] > 50_000


def test_both_ways_of_aiming_are_unbiased_and_full_shadow_has_no_noise():
    world, rng = ray_tracer(), np.random.default_rng(0)
    for aim in (world.aim_at_lamp, world.aim_anywhere):
        light = aim(*rng.random((2, GROUPS, 64)))
        misses = (light - world.reference).reshape(GROUPS, -1).mean(axis=1)
        assert abs(misses.mean()) < 4 * misses.std() / GROUPS**0.5
        in_shadow = world.reference == 0
        assert in_shadow.mean() > 0.05
        assert np.mean(light[in_shadow] > 0) < 0.01  # a sliver of lamp can escape the reference


def test_raising_n_adds_rays():
    demo, counts = mc.demos.rendering(n=1), []
    for n in range(1, 13):
        counts += read(demo, r"reach the lamp: (\d+)", n=n)
    assert set(np.diff(counts)) == {0, 1}


@pytest.mark.parametrize("bad", [{"strata": 0}, {"strata": 65}, {"method": "best"}])
def test_a_bad_preset_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        mc.demos.rendering(**bad)


def test_the_readmes_animation_is_small_and_its_noise_melts(tmp_path, monkeypatch):
    assert animation.FILE.stat().st_size < 1e6
    monkeypatch.setattr(animation, "STOPS", [animation.STOPS[0], animation.STOPS[-1]])
    animation.main(tmp_path / "short.webp")
    grain = []
    with Image.open(tmp_path / "short.webp") as film:
        for frame in range(film.n_frames):
            film.seek(frame)
            grain.append(np.abs(np.diff(np.asarray(film.convert("L"), float)[:, :750])).mean())
    assert grain[0] > 4 * grain[1]


def test_the_option_demos_prices():
    assert option._known_price("European call", 100) == pytest.approx(10.450584, abs=1e-6)
    assert option._known_price("geometric twin", 100) == pytest.approx(5.940200, abs=1e-6)
    demo = mc.demos.option(n=1e5)
    assert "reference 6.156" in demo.caption
    for control in option.CONTROLS:
        for who in ("crude", "control"):
            value, error = read(demo, rf"{who} (\S+) ± (\S+),", control=control)
            assert abs(value - 6.15604) < 4 * error


def test_what_each_control_gains():
    demo, gain = mc.demos.option(), r"ρ = (\S+)\. .* is (\S+) times smaller"
    assert read(demo, gain) == [0.9996, 1300]
    assert read(demo, gain, control="European call") == pytest.approx([0.86, 3.8], rel=0.01)
    assert read(demo, gain, control="geometric twin", strike=140)[1] == pytest.approx(40, rel=0.1)


def test_at_a_high_strike_half_of_the_small_samples_never_pay():
    demo = mc.demos.option(n=1e5, strike=140)
    chance = read(demo, r"pay: (\S+)\.")[0] / 1e5
    assert chance < 0.01
    assert (1 - chance) ** 100 == pytest.approx(0.5, abs=0.1)
    demo.controls["n"].value = 10
    captions = []
    for _ in range(3):
        demo.controls["new_sample"].click()
        captions.append(demo.caption)
    assert any("no future pays" in caption for caption in captions)


@pytest.mark.parametrize(("temperature", "exact"), [(2, -1.745565), (3, -0.817310)])
def test_the_magnet_agrees_with_onsager(temperature, exact):
    demo = mc.demos.magnet(n=2048, temperature=temperature, start="aligned")
    value, error, shown = read(demo, r"spin (\S+) ± (\S+) .* exact (\S+)")
    assert shown == round(exact, 4)
    assert abs(value - exact) < 8 * error  # t with 7 degrees of freedom: 1 in 10,000


def test_magnetism_vanishes_suddenly_and_a_quench_is_slow():
    demo, mean = mc.demos.magnet(start="aligned"), r"warm-up is (\S+)\."
    assert read(demo, mean, temperature=2)[0] == pytest.approx(0.91, abs=0.015)
    assert read(demo, mean, temperature=2.5)[0] < 0.2
    assert read(demo, mean, temperature=1.5, n=16)[0] >= 0.98
    assert "Walls remain" not in demo.caption
    assert read(demo, mean, start="random")[0] < 0.5
    assert "Walls remain" in demo.caption
    assert read(demo, r"exact (\S+)", temperature=magnet.CRITICAL) == [round(-(2**0.5), 4)]


def test_the_magnet_doubts_its_error_bar_where_its_memory_is_long():
    assert "too short to trust" in mc.demos.magnet(n=256, temperature=2.3).caption
    assert "too short" not in mc.demos.magnet(n=2048, temperature=3).caption


def test_the_magnets_bits_agree_with_a_plain_lattice():
    history = History(2.5, "random", np.random.default_rng(0))
    history.extend_to(5)
    for sweep in range(6):
        spins = 2 * history.lattice(sweep).astype(int) - 1
        bonds = spins * (np.roll(spins, 1, axis=0) + np.roll(spins, 1, axis=1))
        assert history.energy[sweep] == pytest.approx(-bonds.mean())
        assert history.magnetisation[sweep] == pytest.approx(spins.mean())


def test_now_and_then_a_stripe_outlasts_the_slider():
    def is_stuck(seed):
        history = History(1.5, "random", np.random.default_rng(seed))
        history.extend_to(magnet.MOST_SWEEPS)
        return abs(history.magnetisation[-1]) < 0.8

    assert any(map(is_stuck, range(20)))  # about one quench in three ends so


def test_the_magnet_remembers_far_longer_near_the_critical_point():
    def after_ten_sweeps(temperature):
        history = History(temperature, "random", np.random.default_rng(0))
        history.extend_to(2048)
        return mc.markov.autocorrelation(history.magnetisation[1025:])[10]

    assert after_ten_sweeps(3) < 0.5
    assert after_ten_sweeps(2.3) > 0.7


FORECAST = r"is (\S+) ± (\S+); for reference, a grid gives (\S+)\."


@pytest.mark.parametrize(("width", "exact"), [(2.5, 0.980870), (1, 0.930702)])
def test_the_challenger_demo_agrees_with_quadrature(width, exact):
    value, error, shown = read(mc.demos.challenger(n=10_000, width=width), FORECAST)
    assert shown == round(exact, 4)
    assert abs(value - exact) < 4.3 * error  # t with 49 degrees of freedom: 1 in 10,000


def test_more_draws_shrink_the_error_and_not_the_spread():
    demo, spread = mc.demos.challenger(width=1), r"say (\S+) to (\S+)\."
    before, error = read(demo, spread), read(demo, FORECAST)[1]
    assert read(demo, spread, n=10_000) == pytest.approx(before, abs=0.1)
    assert read(demo, FORECAST)[1] < error / 2


def test_what_the_flights_and_the_prior_do_to_the_answer():
    demo, sure = mc.demos.challenger(n=10_000), r"in (\S+) % of"
    assert read(demo, sure)[0] > 99
    assert 30 < read(demo, sure, flights="damaged only")[0] < 90
    assert 30 < read(demo, sure, flights="above 65 °F")[0] < 90
    by_width = [read(demo, FORECAST, flights="all 23", width=w)[2] for w in (0.25, 1, 10)]
    assert by_width == pytest.approx([0.5, 0.93, 0.99], abs=0.02)
