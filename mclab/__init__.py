"""Monte Carlo integration with error bars that can be trusted: the helpers of the mclab course.

Start with `crude`, or with `integrate` for the best that the course can do. In a notebook,
``mc.crude?`` shows a function's help and ``mc.crude??`` its code.

>>> import numpy as np, mclab as mc
>>> low, high = mc.crude(np.cos, (0, np.pi / 2), 10_000, rng=1).interval(0.999)
>>> low < 1 < high
True
"""

import importlib
from typing import TYPE_CHECKING, Any

from mclab import markov, problems
from mclab.checks import Feedback, check
from mclab.classroom.progress import progress
from mclab.core.domains import Ball, Region
from mclab.core.estimate import Estimate
from mclab.core.notices import AccuracyWarning, SpeedWarning
from mclab.core.proposals import Proposal
from mclab.core.repetition import repeat
from mclab.display.scoreboard import scoreboard
from mclab.display.tables import table
from mclab.methods.antithetic import antithetic
from mclab.methods.buffon import buffon
from mclab.methods.chains.draws import Chains
from mclab.methods.chains.metropolis import metropolis
from mclab.methods.chains.mutations import Mutation
from mclab.methods.control_variates import control_variates
from mclab.methods.crude import crude
from mclab.methods.difference import difference
from mclab.methods.hit_or_miss import hit_or_miss
from mclab.methods.importance import importance
from mclab.methods.integrate import integrate
from mclab.methods.latin_hypercube import latin_hypercube
from mclab.methods.moment_matching import moment_matching
from mclab.methods.quasi import quasi
from mclab.methods.rejection import rejection_sample
from mclab.methods.roulette import exact_transmission, transmission
from mclab.methods.stratified import stratified
from mclab.methods.vegas import vegas

if TYPE_CHECKING:
    from mclab import demos, plots  # noqa: F401

__all__ = [
    "AccuracyWarning",
    "Ball",
    "Chains",
    "Estimate",
    "Feedback",
    "Mutation",
    "Proposal",
    "Region",
    "SpeedWarning",
    "antithetic",
    "buffon",
    "check",
    "control_variates",
    "crude",
    "difference",
    "exact_transmission",
    "hit_or_miss",
    "importance",
    "integrate",
    "latin_hypercube",
    "markov",
    "metropolis",
    "moment_matching",
    "problems",
    "progress",
    "quasi",
    "rejection_sample",
    "repeat",
    "scoreboard",
    "stratified",
    "table",
    "transmission",
    "vegas",
]


def __getattr__(name: str) -> Any:
    # These two need matplotlib, which is slow to import, so they load on first use.
    if name in ("demos", "plots"):
        return importlib.import_module(f"mclab.{name}")
    raise AttributeError(f"module 'mclab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "demos", "plots", *(name for name in globals() if name.startswith("__"))]
