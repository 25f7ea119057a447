"""What every method shares: the integrand, the unit cube, sampling, sums and error bars.

A method writes `core.sample` or `core.Tally`, so that what has no such prefix is its own formula.
"""

# ruff: noqa: F401

from numpy.random import Generator

from mclab.core.cube import CubeIntegrand
from mclab.core.diagnostics import Advice
from mclab.core.domains import Domain, open_unit
from mclab.core.entry import entry_point
from mclab.core.error_bars import check_sample, from_points, from_replicates
from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Ints, Seed, as_choice, as_count, as_generator, as_number
from mclab.core.integrand import Function, Integrand, point_text
from mclab.core.notices import SpeedWarning, collected_doubts, warn
from mclab.core.sampling import as_replicates, block_size, blocks, sample, sample_replicates
from mclab.core.sobol import power_of_two_within, sobol_points
from mclab.core.spot_checks import MixesPoints
from mclab.core.tally import Tally
from mclab.core.workers import Workers
