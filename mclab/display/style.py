"""The look of every picture in the course."""

from typing import Any

from cycler import cycler
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

# From the colour-blind-safe palettes of Okabe and Ito and of Paul Tol. A method keeps its colour.
COLORS = {
    "crude": "#0072B2",
    "hit-or-miss": "#D55E00",
    "stratified": "#009E73",
    "importance": "#CC79A7",
    "control variates": "#E69F00",
    "antithetic": "#56B4E9",
    "common numbers": "#882255",
    "Latin hypercube": "#999933",
    "roulette": "#661100",
    "quasi": "#CC3311",
    "Metropolis": "#44AA99",
    "VEGAS": "#AA4499",
    "integrate": "#117733",
    "exact": "#000000",
    "muted": "#999999",
}

STYLE: dict[Any, Any] = {
    "font.size": 11,
    "axes.titlesize": "medium",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=list(COLORS.values())[:6]),
    "axes.formatter.useoffset": False,
    "figure.facecolor": "white",
    "legend.fontsize": "small",
    "legend.edgecolor": "none",
    "legend.framealpha": 0.85,
    "lines.linewidth": 1.8,
}


def mark_decades(axis: Axis, most: int = 7) -> None:
    """Label a log axis 1, 10, 10², … in plain text, which draws far faster than typeset maths."""

    def label(value: float, position: int) -> str:
        power = str(int(f"{value:e}".partition("e")[2]))
        raised = power.translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return {"-1": "0.1", "0": "1", "1": "10"}.get(power, f"10{raised}")

    axis.set_major_locator(LogLocator(numticks=most))
    axis.set_major_formatter(FuncFormatter(label))
    axis.set_minor_locator(NullLocator())
