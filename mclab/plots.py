"""The public names of `mclab.display.plots`."""

from mclab.display.plots import axes, convergence, histograms, setup
from mclab.display.style import COLORS

__all__ = ["COLORS", "axes", "convergence", "histograms", "setup"]
