"""P17: the mean energy of a small magnet whose bonds differ in strength."""

from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.projects.project import Project
from mclab.checks.projects.runs import Case
from mclab.core.inputs import Floats

SIDE, TEMPERATURE = 6, 2.5


def _log_total_weight(across: Floats, down: Floats, coldness: float) -> float:
    """ln Σ exp(−coldness × energy), with the sum over all lattices taken a row at a time."""
    rows = 2.0 * (np.arange(2**SIDE)[:, None] >> np.arange(SIDE) & 1) - 1
    product = np.eye(2**SIDE)
    for within, below in zip(across, down, strict=True):
        bonds = (rows * np.roll(rows, -1, axis=1) @ within)[:, None] + rows * below @ rows.T
        product = product @ np.exp(coldness * bonds)
    return float(np.log(product.trace()))


def _draw(rng: Generator) -> Case:
    across, down = rng.uniform(0.85, 1.1) * rng.uniform(0.5, 1.5, (2, SIDE, SIDE))
    sites, couplings = np.arange(SIDE**2).reshape(SIDE, SIDE), np.zeros((SIDE**2, SIDE**2))
    couplings[sites, np.roll(sites, -1, axis=1)] = across
    couplings[sites, np.roll(sites, -1, axis=0)] = down
    couplings = couplings + couplings.T

    def field(spins: Any) -> Floats:
        spins = np.asarray(spins)
        if spins.shape[-2:] != sites.shape:
            raise ValueError(f"field needs shape (6, 6) or (lattices, 6, 6), not {spins.shape}.")
        if spins.dtype == bool or not (np.abs(spins) == 1).all():
            raise ValueError("field needs every spin to be +1 or −1.")
        return (spins.reshape(-1, SIDE**2) @ couplings).reshape(spins.shape)

    # The mean energy is minus the slope of that logarithm against 1/T.
    low, high = (_log_total_weight(across, down, 1 / TEMPERATURE + by) for by in (-1e-5, 1e-5))
    return Case(field, (low - high) / 2e-5 / SIDE**2, SIDE**2)


def _crude(field: Any, n: int, rng: Generator) -> float:
    spins = rng.choice([-1, 1], (n, SIDE, SIDE))
    energies = -np.sum(spins * field(spins), axis=(1, 2)) / 2
    return np.average(energies, weights=np.exp(-energies / TEMPERATURE)) / SIDE**2


MAGNET = Project(
    "field",
    _draw,
    _crude,
    budget=2000,
    runs=120,
    target=0.015,
    solution=0.008,
    on_bias="Likely causes: neighbours, or all the spins, flipped at the same time; too short a "
    "warm-up for so many chains; uniform lattices, which never meet the ones that matter; or a "
    "lost factor of 2, in the cost of a flip or in the energy.",
    on_error="One lattice is much like the last, so s/√n would be too small. Use the scatter of "
    "independent chains, or of batches that are much longer than the chain's memory.",
    on_target=lambda run, cases: (
        "Three things help, if you do not do them yet. Let every call of field both move the chain "
        "and measure it. Run few chains, since each pays for a warm-up. And subtract a control "
        "that follows the energy's slow swings, with its β fitted to batch means."
    ),
)
