"""How near to the boundary of the cube f may be evaluated.

A mixture follows a singularity far closer than uniform points ever come, and there a formula such
as 1 / (1 - cos x) fails in floating point. So a few trial points go first.
"""

from typing import NamedTuple

import numpy as np

from mclab.core import CubeIntegrand, Floats, MixesPoints
from mclab.methods.adaptive.pilot import Round

MARGINS = (1e-7, 1e-11, 1e-15)  # from where 1 - cos x keeps some digits to where 1 - x still does
CORNERS = 6  # there are too many to try them all, so those nearest the highest points stand in
# f is singular if it is this many times higher at the boundary than anywhere in the pilot, or
# grows by this factor from one margin to the next, as log x still does.
SINGULAR_HEIGHT, SINGULAR_GROWTH = 2, 1.1
LAST_LAYER = 10  # margins thick: what it holds is the best guess at what lies beyond it


class BoundaryProbe(NamedTuple):
    margin: float
    is_singular: bool
    evaluations: int

    def unresolved(self, x: Floats, masses: Floats) -> float:
        """What may lie beyond the margin, judged by the part of the integral just within it."""
        outermost = np.minimum(x, 1 - x).min(axis=0) < LAST_LAYER * self.margin
        return float(masses[outermost].sum()) if self.is_singular else 0.0


def probe_boundary(cube: CubeIntegrand, run: Round) -> BoundaryProbe:
    """Go closer for as long as f grows, stays finite, and grows slowly enough to be real."""
    highest = run.x[:, np.argsort(-np.abs(run.values))[:CORNERS]]
    margin, heights = MARGINS[0], _heights(cube, highest, MARGINS[0])
    spent, faces = len(heights), slice(2 * cube.dim)
    is_singular = bool(heights.max() / SINGULAR_HEIGHT > np.abs(run.values).max())
    for closer in MARGINS[1:]:
        next_heights = _heights(cube, highest, closer)
        spent += len(heights)
        if np.isfinite(next_heights).all() and np.all(next_heights / SINGULAR_GROWTH <= heights):
            break
        is_singular = True
        if not closer * next_heights[faces].max() < margin * heights[faces].max():
            break
        margin, heights = closer, next_heights
    return BoundaryProbe(margin, is_singular, spent)


def most_probes(dim: int) -> int:
    return len(MARGINS) * (2 * dim + CORNERS)


def _heights(cube: CubeIntegrand, highest: Floats, margin: float) -> Floats:
    """|f| on every face beside the highest point, and in the corners nearest the highest few."""
    on_faces = [np.where(np.eye(cube.dim), end, highest[:, :1]) for end in (margin, 1 - margin)]
    points = np.hstack([*on_faces, np.where(highest < 0.5, margin, 1 - margin)])
    try:
        return np.abs(cube(points))
    except MixesPoints:
        raise
    except (ValueError, ArithmeticError):
        return np.full(points.shape[1], np.inf)
