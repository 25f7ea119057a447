"""Case study 15: a picture, whose noise is the variance of one integral for each pixel."""

from __future__ import annotations

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mclab.core.inputs import Floats, Seed, as_count
from mclab.demos.engine.controls import menu, n_slider
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.pixels import Pixels, packed
from mclab.demos.engine.scene import Scene, area, dots, line
from mclab.demos.models.ray_tracer import (
    BALLS,
    GROUPS,
    LAMP,
    LAMP_RADIUS,
    cones,
    on_hemisphere,
    on_lamp,
    ray_tracer,
)
from mclab.display.style import COLORS

MOST_RAYS = 64
METHODS = {"crude": "crude", "importance": "importance", "Sobol'": "quasi"}  # and their colours
MARKED = (386, 200)  # the row and column of a dot on the screen, in the edge of a shadow
HEAT, HOTTEST = packed(colormaps["magma"](np.arange(256))[:, :3]), 0.5
LEAST_ERROR = 0.005


def _grid(strata: int) -> tuple[int, int]:
    """Rings and sectors, with more sectors than rings so that the cells are compact."""
    rings = max(k for k in range(1, math.isqrt((strata + 1) // 2) + 1) if strata % k == 0)
    return rings, strata // rings


class Rendering(Scene):
    title = "A rendered picture"
    restage_on = ()

    def __init__(self) -> None:
        from scipy.stats import qmc  # slow to import, so not when the menu first asks for it

        super().__init__()
        self.world, self.sobol = ray_tracer(), qmc.Sobol
        self.pixel = self.world.screen[MARKED]

    def stage(self, figure: Figure) -> None:
        def place(left: int, bottom: int, width: int, height: int) -> Axes:
            return figure.add_axes((left / 1400, bottom / 546, width / 1400, height / 546))

        picture, errors = place(12, 25, 744, 496), place(776, 240, 372, 248)
        self.picture, self.errors = Pixels(picture), Pixels(errors)
        height, width = self.world.screen.shape
        picture.set(xlim=(0, width), ylim=(height, 0))
        for color, thickness in [("#222222", 3.2), ("white", 1.4)]:
            dots(picture, color, ms=11, mfc="none", mew=thickness).set_data(MARKED[1:], MARKED[:1])
        errors.set_title("its error (black: none)")
        self.stage_lamp(place(1160, 250, 228, 228))

        bars = place(945, 78, 425, 140)
        bars.set(xscale="log", xlim=(LEAST_ERROR, 6), ylim=(2.6, -0.6))
        bars.set_xlabel("error at this N", size="small", labelpad=2)
        bars.set_xticks([0.01, 0.1, 1], ["1 %", "10 %", "100 %"], size="small")
        bars.set_yticks(range(3), ["crude", "importance", "this picture"], size="small")
        bars.minorticks_off()
        self.bars = [area(bars, COLORS[name]) for name in ("crude", "importance", "stratified")]

    def stage_lamp(self, ax: Axes) -> None:
        x, y = np.meshgrid(*[np.linspace(-1, 1, 400)] * 2)
        view = np.tile([1, 0.93, 0.72], (*x.shape, 1))
        for is_hidden, (*_, color) in zip(self.blocked(x, y), BALLS, strict=True):
            view[is_hidden] = 0.8 * np.sqrt(color)
        view[x**2 + y**2 > 1] = 1
        ax.imshow(view, extent=(-1, 1, -1, 1), origin="lower")
        ax.set_axis_off()
        ax.set_title("the lamp, from ○", pad=11)
        self.walls = line(ax, "#333333", lw=0.6, clip_on=False)
        self.clear = dots(ax, "black", ms=4, clip_on=False)
        self.hidden = dots(ax, "white", ms=4, marker="x", mew=1.1, clip_on=False)

    def blocked(self, x: Floats, y: Floats) -> np.ndarray:
        """For each ball, whether it hides these points of the lamp from the marked pixel."""
        point = self.world.points[self.pixel]
        rays = LAMP - point + LAMP_RADIUS * np.stack([x, y, 0 * x], axis=-1)
        return np.moveaxis(rays @ cones(point).T, -1, 0) > np.linalg.norm(rays, axis=-1)

    def numbers(self, strata: int) -> Floats:
        """Two uniform numbers for each group of pixels and each ray. Raising N adds rays."""
        if self.now.method == "Sobol'":
            digits = self.sobol(2, bits=30, rng=self.stream(1)).random(MOST_RAYS).T * 2**30
            flips = self.stream(2).integers(2**30, size=(2, GROUPS, 1))
            return ((digits.astype(int)[:, None, : self.n] ^ flips) + 0.5) / 2**30
        rings, sectors = _grid(strata)
        cells = np.array(np.divmod(np.arange(self.n) % strata, sectors))[:, None]
        within = self.stream().random((2, GROUPS, MOST_RAYS))[..., : self.n]
        return (cells + within) / np.reshape([rings, sectors], (2, 1, 1))

    def show_rays(self, u: Floats, v: Floats, strata: int) -> str:
        if self.now.method == "crude":
            rays = np.transpose(on_hemisphere(u, v)) @ self.world.frames[self.pixel]
            to_lamp = LAMP - self.world.points[self.pixel]
            x, y, _ = (rays * to_lamp[2] / rays[:, 2:] - to_lamp).T / LAMP_RADIUS
            x, y, strata = x[x**2 + y**2 < 1], y[x**2 + y**2 < 1], 1
        else:
            x, y = on_lamp(u, v)
        is_hidden = self.blocked(x, y).any(axis=0)
        self.clear.set_data(x[~is_hidden], y[~is_hidden])
        self.hidden.set_data(x[is_hidden], y[is_hidden])

        (rings, sectors), turn = _grid(strata), np.append(np.linspace(0, 1, 61), np.nan)
        walls = [on_lamp(np.full(62, (ring + 1) / rings), turn) for ring in range(rings)]
        if sectors > 1:
            spoke = np.array([0, 1, np.nan])
            walls += [on_lamp(spoke, np.full(3, k / sectors)) for k in range(sectors)]
        self.walls.set_data(*np.concatenate(walls, axis=1))
        return f"Rays from ○ that reach the lamp: {np.sum(~is_hidden)}."

    def draw(self) -> str:
        world, n, method, asked = self.world, self.n, self.now.method, round(self.now.strata)
        strata = 1 if method == "Sobol'" else math.gcd(n, asked)  # equal counts in all of them
        u, v = self.numbers(strata)
        light = world.aim_anywhere(u, v) if method == "crude" else world.aim_at_lamp(u, v)
        deviations = (light - world.reference) / world.typical
        error = float(np.sqrt(np.mean(deviations**2)))

        self.picture.colors = packed(world.developed(light))[world.screen]
        heat = np.minimum(np.abs(deviations) / HOTTEST, 1) ** 0.7
        self.errors.colors = HEAT[(255 * heat).astype(int)][world.screen[::2, ::2]]
        group = self.pixel // (len(light) // GROUPS)
        seen = self.show_rays(u[group], v[group], strata)
        plain = [world.sigma[name] / math.sqrt(n) for name in ("crude", "importance")]
        for at, (bar, end) in enumerate(zip(self.bars, [*plain, error], strict=True)):
            low, high = at - 0.36, at + 0.36
            bar.set_xy([(LEAST_ERROR, low), (end, low), (end, high), (LEAST_ERROR, high)])
        self.bars[-1].set_facecolor(COLORS["stratified" if strata > 1 else METHODS[method]])

        aim = "in any direction" if method == "crude" else "aimed at the lamp"
        spread = f"in {strata} strata" if strata > 1 else "with no strata"
        if method == "Sobol'":
            spread = "by Sobol' points" + " (which need no strata)" * (asked > 1)
        elif strata < asked:
            spread += f" (too few rays to share among {asked})"
        worth = max(1, round(float(f"{(world.sigma['crude'] / error) ** 2:.2g}")))
        return (
            f"N = {n} per pixel, {aim}, {spread}. {seen}\n"
            f"The error against a reference picture is {100 * error:.3g} %. "
            f"Crude sampling needs N = {worth:,.10g} for that."
        )


def rendering(*, n: float = 16, strata: int = 1, method: str = "importance", rng: Seed = 0) -> Demo:
    """Render three balls under a round lamp, with one integral per pixel (lesson 15).

    It shows::

        pixel = mean of L(ω) cos θ / q(ω), over rays ω drawn from q

    Parameters
    ----------
    n : int
        The number of rays for each pixel, from 1 to 64.
    strata : int
        The number of cells that share them, from 1 to 64. Sobol' points use none.
    method : {"importance", "crude", "Sobol'"}
        Rays aimed at the lamp, sent in any direction, or aimed at it by Sobol' points.
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Examples
    --------
    >>> print(mc.demos.rendering(n=4, strata=4).caption)
    N = 4 per pixel, aimed at the lamp, in 4 strata...
    """
    as_count(strata, "strata", most=MOST_RAYS)
    controls = {
        "n": n_slider(n, 1, MOST_RAYS, base=2, step=1),
        "strata": n_slider(strata, 1, MOST_RAYS, base=2, step=1),
        "method": menu("method", method, METHODS),
    }
    controls["strata"].description = "strata"
    return Demo(Rendering, controls, rng)
