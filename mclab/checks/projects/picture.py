"""A small picture of a project's runs against the truth and the target."""

import io

import numpy as np

from mclab.core.inputs import Floats

SHOWN = 40
ALT = "Your relative error and its error bar in forty runs, against a band that marks the target."


def picture(deviations: Floats, errors: Floats, target: float) -> bytes:
    import matplotlib  # only when somebody looks: the check itself must run without it
    from matplotlib.figure import Figure

    from mclab.display.style import COLORS, STYLE

    with matplotlib.rc_context(STYLE | {"font.size": 10}):
        figure = Figure((6.2, 2.1), dpi=130)
        ax = figure.add_axes((0.12, 0.22, 0.87, 0.65))
        ax.axhspan(-100 * target, 100 * target, color=COLORS["stratified"], alpha=0.18, lw=0)
        ax.axhline(0, color=COLORS["exact"], ls="--", lw=1)
        shown = 100 * deviations[:SHOWN], 100 * errors[:SHOWN]
        ax.errorbar(np.arange(SHOWN) + 1, *shown, fmt="o", ms=3, lw=1.2, color=COLORS["crude"])
        ax.set(xlabel="run, each on a new problem", ylabel="your error, in %")
        ax.set_title("At the target, about two dots in three lie in the green band")
        png = io.BytesIO()
        figure.savefig(png, format="png", metadata={"Software": None})
    return png.getvalue()
