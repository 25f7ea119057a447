"""Markov chains with a few states (lesson 13), and diagnostics for any chain (lesson 13b)."""

from mclab.methods.chains.diagnostics import (
    autocorrelation,
    bulk_ess,
    effective_sample_size,
    r_hat,
    split_r_hat,
    tail_ess,
)
from mclab.methods.chains.finite import evolve, in_detailed_balance, metropolis_matrix, stationary

__all__ = [
    "autocorrelation",
    "bulk_ess",
    "effective_sample_size",
    "evolve",
    "in_detailed_balance",
    "metropolis_matrix",
    "r_hat",
    "split_r_hat",
    "stationary",
    "tail_ess",
]
