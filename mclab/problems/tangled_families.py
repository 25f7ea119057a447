"""Test integrands that are not products of one-variable functions, with their integrals.

Each integral reduces to one dimension, where quadrature gives it to ten digits or more.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from mclab.core.inputs import Floats, Seed, as_choice, as_count, as_generator

Member = tuple[Callable[[Floats], Floats], float, float | None]  # f, its integral, a bound on f
_erf = np.vectorize(math.erf)


def _gaussian_area(centre: Floats, width: Floats | float) -> Floats:
    """The integral of exp(-(x - centre)² / 2 width²) over (0, 1)."""
    scale = width * math.sqrt(2)
    return scale * math.sqrt(math.pi) / 2 * (_erf(centre / scale) + _erf((1 - centre) / scale))


def _gauss_legendre(a: float, b: float) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(200)
    return a + (b - a) * (nodes + 1) / 2, weights * (b - a) / 2


def _several_peaks(dim: int, rng: Generator) -> Member:
    """Two to four round peaks, whose masses differ up to tenfold."""
    count = int(rng.integers(2, 5))
    centres, widths = rng.uniform(0.15, 0.85, (count, dim, 1)), rng.uniform(0.05, 0.08, count)
    masses = 10 ** rng.uniform(-1, 0, count)
    heights = masses / _gaussian_area(centres[..., 0], widths[:, None]).prod(axis=1)

    def f(x: Floats) -> Floats:
        return heights @ np.exp(-np.sum((x - centres) ** 2, axis=1) / (2 * widths[:, None] ** 2))

    return f, masses.sum(), heights.sum()


def _tilted_peak(dim: int, rng: Generator) -> Member:
    """A normal peak, turned at random, 2 to 5 times longer than wide, 6.5σ from every face."""
    widths = np.geomspace(0.07, 0.07 / rng.uniform(2, 5), dim)
    whiten = np.linalg.qr(rng.normal(size=(dim, dim)))[0] / widths[:, None]
    centre = rng.uniform(0.46, 0.54, (dim, 1))
    exact = float(np.prod(widths * math.sqrt(2 * math.pi)))
    return lambda x: np.exp(-np.sum((whiten @ (x - centre)) ** 2, axis=0) / 2), exact, 1


def _tilted_ridge(dim: int, rng: Generator) -> Member:
    """A thin slab that runs from wall to wall. Its Fourier transform is a product."""
    normal = rng.uniform(0.5, 1, dim) * rng.choice([-1, 1], dim)
    normal /= np.linalg.norm(normal)
    offset, width = rng.uniform(-0.2, 0.2), rng.uniform(0.015, 0.05)
    t, weights = np.arange(-9 / width, 9 / width, 0.5), 0.5 * width / math.sqrt(2 * math.pi)
    waves = np.cos(t * offset) * np.sinc(np.outer(normal, t) / (2 * math.pi)).prod(axis=0)
    exact = np.sum(weights * np.exp(-((width * t) ** 2) / 2) * waves)
    return lambda x: np.exp(-(((normal @ (x - 0.5) - offset) / width) ** 2) / 2), exact, 1


def _curved_ridge(dim: int, rng: Generator) -> Member:
    """A tube round a curve that winds along the first axis."""
    reach = rng.uniform(0.1, 0.3, (dim - 1, 1))
    pace, phase = rng.uniform(3, 7, (dim - 1, 1)), rng.uniform(0, 7, (dim - 1, 1))
    width = rng.uniform(0.03, 0.07)

    def curve(t: Floats) -> Floats:
        return 0.5 + reach * np.sin(pace * t + phase)

    t, weights = _gauss_legendre(0, 1)
    exact = weights @ _gaussian_area(curve(t), width).prod(axis=0)
    return lambda x: np.exp(-np.sum((x[1:] - curve(x[0])) ** 2, axis=0) / (2 * width**2)), exact, 1


def _shell(dim: int, rng: Generator) -> Member:
    """A hollow sphere, whose outer slope has died away before it meets a face."""
    centre = rng.uniform(0.48, 0.52, (dim, 1))
    radius, width = rng.uniform(0.22, 0.3), rng.uniform(0.012, 0.025)

    def profile(r: Floats) -> Floats:
        return np.exp(-(((r - radius) / width) ** 2) / 2)

    r, weights = _gauss_legendre(0, 0.5)
    exact = 2 * math.pi ** (dim / 2) / math.gamma(dim / 2) * weights @ (profile(r) * r ** (dim - 1))
    return lambda x: profile(np.linalg.norm(x - centre, axis=0)), exact, 1


def _singular(dim: int, axes: int, rng: Generator) -> Member:
    """A power of the distance to where `axes` faces meet, times a slanting wave.

    The variance is infinite for about three members in ten.
    """
    slopes = np.where(np.arange(dim) < axes, rng.uniform(0.5, 1, dim), 0)
    power, pace = axes * rng.uniform(0.25, 0.6), rng.uniform(-4, 4, dim) / math.sqrt(dim)
    mirrored = rng.random((dim, 1)) < 0.5

    def f(x: Floats) -> Floats:
        x = np.where(mirrored, 1 - x, x)
        return (slopes @ x) ** -power * (2 + np.cos(pace @ x))

    # s^-p = ∫ t^(p-1) exp(-st) dt / Γ(p), and under that integral the axes part company.
    t = np.exp(np.arange(-130, 90, 0.1))

    def with_wave(wave: Floats) -> float:
        rate = np.outer(slopes, t) - 1j * wave[:, None] + 1e-200
        product = np.prod(-np.expm1(-rate) / rate, axis=0)
        return 0.1 * float(t**power @ product.real) / math.gamma(power)

    return f, 2 * with_wave(0 * pace) + with_wave(pace), None


_DRAW: dict[str, Callable[[int, Generator], Member]] = {
    "several peaks": _several_peaks,
    "tilted peak": _tilted_peak,
    "tilted ridge": _tilted_ridge,
    "curved ridge": _curved_ridge,
    "shell": _shell,
    "singular corner": lambda dim, rng: _singular(dim, dim, rng),
    "singular edge": lambda dim, rng: _singular(dim, int(rng.integers(1, min(dim, 3))), rng),
}
TANGLED_FAMILIES = tuple(_DRAW)


def draw_tangled(family: str, dim: int, rng: Seed) -> Member:
    """A random member, on the unit cube."""
    family = as_choice(family, "family", TANGLED_FAMILIES)
    dim = as_count(dim, "dim", least=2, most=12)
    f, exact, f_max = _DRAW[family](dim, as_generator(rng))
    return lambda x: f(np.reshape(x, (dim, -1))), float(exact), f_max
