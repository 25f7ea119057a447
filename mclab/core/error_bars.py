"""From a tally to an Estimate. The method says which averages are independent."""

import math
import sys

import numpy as np

from mclab.core.diagnostics import UNDERFLOW, Advice, doubt, share_of_outliers
from mclab.core.estimate import Estimate
from mclab.core.notices import warn
from mclab.core.tally import Tally

OUTLIERS_DOF = 1.5  # set by trial, so that 95 % intervals hold at singularities


def from_points(
    tally: Tally, volume: float, n: int, advice: Advice, *, can_be_exact: bool = False
) -> Estimate:
    """The values are independent, and the groups are strata of equal volume."""
    check_sample(tally, volume, advice, can_be_exact)
    return Estimate(volume * tally.average, abs(volume) * tally.standard_error, n, tally.dof)


def check_sample(tally: Tally, volume: float, advice: Advice, can_be_exact: bool = False) -> None:
    """Warn if independent values give a doubtful error bar.

    `can_be_exact` marks a method that may rightly cancel all the variation in f.
    """
    reason = doubt(tally, advice, stratified=True)
    if tally.high - tally.low > 64 * tally.rounding and tally.has_no_spread and not can_be_exact:
        reason = (
            "The error came out as zero although f varies: every point hit, or every point "
            "missed, or no stratum saw a change. That usually means too few points to see one. "
            f"Raise n{', or use fewer strata' * (len(tally.group) > 1)} (lessons 03 and 05)."
        )
    _report(tally, tally.standard_error, volume, reason)


def from_replicates(tally: Tally, volume: float, advice: Advice | None) -> Estimate:
    """Each group is one run of a design, and only the groups' means are independent.

    With no `advice` the values are not judged. That is for what is left of f after a smooth fit,
    which peaks in the corners of the cube and is no cause for a warning.
    """
    count = len(tally.mean)
    scatter = float(np.std(tally.mean - tally.mean[0], ddof=1)) / math.sqrt(count)
    # The part of the error that a few points decide is itself very uncertain.
    share, dof = share_of_outliers(tally, scatter), count - 1.0 if volume else math.inf
    dof = min(dof, 1 / (share**2 / OUTLIERS_DOF + (1 - share) ** 2 / dof)) if share else dof
    error = tally.widened(scatter)
    _report(tally, error, volume, doubt(tally, advice) if advice else None)
    return Estimate(volume * tally.average, abs(volume) * error, int(tally.count.sum()), dof)


def _report(tally: Tally, error: float, volume: float, reason: str | None) -> None:
    if not (math.isfinite(tally.average * volume) and math.isfinite(error * volume)):
        raise ValueError("The integral is too large for a float. Divide f by a large constant.")
    if tally.largest and tally.largest * min(1, abs(volume)) < sys.float_info.min:
        reason = f"The result underflows: under 1e-308, floats lose their digits. {UNDERFLOW}"
    if reason and volume:
        warn(reason)
