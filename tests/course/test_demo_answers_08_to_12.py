"""Each folded answer of lessons 08 to 12, tried on the demo that it is about."""

import numpy as np
import pytest

import mclab as mc
from tests.course.demo_reader import Reader

pytestmark = pytest.mark.usefixtures("unpainted")
TWO_DIGITS = 0.06  # the most that rounding does to a ratio of two errors in a caption


def test_08_a_line_is_exact_an_arch_loses_and_a_peak_gains_little():
    reader = Reader("antithetic", n=10_000, integrand="straight line")
    assert reader.number("ρ is #") == -1
    assert "variance is gone" in reader.demo.caption
    paired, crude = reader.move(integrand="arch").errors()
    assert paired / crude == pytest.approx(2**0.5, rel=TWO_DIGITS + 0.03)
    assert reader.number("ρ is #") == 1
    assert round(reader.move(integrand="peak").number("ρ is #"), 2) == -0.14


def test_09_sharing_multiplies_the_variance_by_one_minus_rho():
    reader = Reader("common_numbers", n=100_000)
    for likeness in [0.9, 1, 0, -0.5, -1]:
        shared, separate = reader.move(likeness=likeness).errors()
        assert separate == pytest.approx((2 / 100_000) ** 0.5, rel=TWO_DIGITS / 2)
        assert shared / separate == pytest.approx((1 - likeness) ** 0.5, rel=TWO_DIGITS)


def test_09_the_n_at_which_the_gap_is_three_errors_clear():
    needed = 10**6 * (3 * Reader("common_numbers", n=1e6, likeness=0.98).errors() / 0.2) ** 2
    assert needed == pytest.approx([9, 450], rel=TWO_DIGITS)


def test_10_rooks_have_the_best_margins_and_the_grid_the_best_cells():
    reader, filled = Reader("latin_hypercube"), []
    for _ in reader.new_samples(10):
        points = [np.array(artists[1].get_data()) for artists in reader.scene.artists]
        margins = [min(len(set(axis)) for axis in (16 * p).astype(int)) for p in points]
        cells = [len(set(zip(*(4 * p).astype(int), strict=True))) for p in points]
        filled.append([margins, cells])
    margins, cells = np.mean(filled, axis=0)
    assert margins[2] == 16 > max(margins[:2])
    assert cells[1] == 16 > max(cells[::2])
    ticks = reader.move(n=1024).scene.artists[2][2].get_xdata()
    assert sorted((32 * ticks).astype(int)) == list(range(32))


def test_10_which_design_wins():
    reader = Reader("latin_hypercube", n=1024, interaction=0)
    _, grid, rooks = reader.errors()
    assert grid / rooks == pytest.approx(32, rel=TWO_DIGITS)
    _, grid, rooks = reader.move(interaction=0.02).errors()
    assert grid < rooks
    random, _, rooks = reader.move(interaction=1).errors()
    assert random == rooks
    assert list(reader.move(n=4).errors()[::2]) == [0.50, 0.57]


def test_11_no_threshold_is_biased():
    reader = Reader("roulette", n=1e6)
    for threshold in [1e-4, 0.01, 0.1, 0.3, 1]:
        value, error = reader.move(threshold=threshold).estimate()
        assert abs(value - mc.exact_transmission(length=5, albedo=0.5)) < 4 * error


def test_11_the_best_threshold_and_the_worst_rod():
    reader = Reader("roulette")
    assert len(reader.scene.exits.get_xdata()) >= 2
    work = {t: reader.move(threshold=t).number("takes #") for t in [1e-4, 0.01, 0.1, 0.3, 1]}
    assert min(work, key=work.get) == 0.3
    assert work[0.3] == pytest.approx(0.8, abs=0.05)  # 2,800 photons cross: 1.3 % of scatter
    assert work[1e-4] > work[1] == 1
    rods = ["dark", "grey", "bright"]
    dark, grey, bright = (reader.move(threshold=1e-4, rod=rod).number("takes #") for rod in rods)
    assert dark > grey > bright


@pytest.fixture(scope="module")
def quasi_errors():
    """The root mean square of each line in the demo, over 16 samples: {N: error}."""
    reader, lines, sizes = Reader("quasi", n=2**20), {}, {}
    for pair, largest in [("1 and 2", 2**20), ("27 and 28", 2**13)]:
        for _ in reader.move(n=largest, coordinates=pair).new_samples(16):
            for name, curve in reader.scene.curves.items():
                lines.setdefault((name, pair), []).append(curve.get_ydata())
                sizes[pair] = curve.get_xdata()
    return {
        key: dict(zip(sizes[key[1]], np.mean(np.square(e), axis=0) ** 0.5, strict=True))
        for key, e in lines.items()
    }


def test_12_the_lines_fan_out(quasi_errors):
    lines = [quasi_errors[name, "1 and 2"] for name in ["random", "halton", "sobol"]]
    slopes = [np.polyfit(np.log([*line]), np.log([*line.values()]), 1)[0] for line in lines]
    assert slopes == pytest.approx([-0.5, -1, -1.5], abs=0.2)


def test_12_late_coordinates_are_worse(quasi_errors):
    random, halton, sobol = (quasi_errors[s, "27 and 28"] for s in ["random", "halton", "sobol"])
    # 112 degrees of freedom give each error to 7 %, or 15 % with the tails of a linear scramble.
    assert halton[2048] / random[2048] == pytest.approx(9, rel=0.35)
    assert 10 < sobol[2048] / quasi_errors["sobol", "1 and 2"][2048] < 40
    assert sobol[4096] > sobol[2048] / 1.5
    assert sobol[8192] < sobol[4096] / 10


def test_12_the_gaps_fill_in():
    def empty(reader):
        return np.mean(np.histogram2d(*reader.scene.points.get_data(), 8, [(0, 1)] * 2)[0] == 0)

    reader = Reader("quasi", coordinates="27 and 28")
    assert empty(reader) == 0.5
    assert empty(reader.move(n=8192)) == 0
