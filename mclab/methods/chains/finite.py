"""Markov chains with a few states, given by their transition matrix (lesson 13)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from mclab.core.inputs import Floats, as_count, check_storage


def stationary(matrix: ArrayLike) -> Floats:
    """Find the distribution that a step of the chain leaves unchanged (lesson 13).

    It solves::

        p @ matrix = p,  with p summing to 1

    Parameters
    ----------
    matrix : array_like, shape (k, k)
        Entry [i, j] is the chance of going from state i to state j. Each row sums to 1.

    Returns
    -------
    ndarray, shape (k,)
        The stationary distribution. A chain with more than one is refused.

    Examples
    --------
    >>> mc.markov.stationary([[0.9, 0.1], [0.3, 0.7]])
    array([0.75, 0.25])
    """
    moves = _as_transitions(matrix)
    states = len(moves)
    equations = np.vstack([moves.T - np.eye(states), np.ones(states)])
    p, _, rank, _ = np.linalg.lstsq(equations, np.eye(states + 1)[-1])
    if rank < states:
        raise ValueError(
            "The chain falls into parts that never reach each other, so it has more than one "
            "stationary distribution."
        )
    return np.maximum(p, 0)


def evolve(matrix: ArrayLike, start: ArrayLike, steps: int) -> Floats:
    """Follow a chain's distribution from step to step (lesson 13).

    Each step is::

        p → p @ matrix

    Parameters
    ----------
    matrix : array_like, shape (k, k)
        The transition matrix. Each row sums to 1.
    start : array_like, shape (k,)
        The chance of starting in each state.
    steps : int
        How many steps to take.

    Returns
    -------
    ndarray, shape (steps + 1, k)
        The distribution after 0, 1, …, `steps` steps.

    Examples
    --------
    >>> mc.markov.evolve([[0.9, 0.1], [0.3, 0.7]], [1, 0], 2)[-1]
    array([0.84, 0.16])
    """
    moves, steps = _as_transitions(matrix), as_count(steps, "steps", least=0)
    check_storage(steps * len(moves), "The table of distributions")
    rows = [_as_distribution(start, len(moves), "start")]
    for _ in range(steps):
        rows.append(rows[-1] @ moves)
    return np.array(rows)


def in_detailed_balance(matrix: ArrayLike, law: ArrayLike) -> bool:
    """Say whether the flow between every two states is the same both ways (lesson 13).

    That is, whether for all i and j::

        p[i] × matrix[i, j] = p[j] × matrix[j, i]

    Parameters
    ----------
    matrix : array_like, shape (k, k)
        The transition matrix. Each row sums to 1.
    law : array_like, shape (k,)
        The distribution p.

    Returns
    -------
    bool
        If it is true, p is stationary.

    Examples
    --------
    >>> mc.markov.in_detailed_balance([[0.9, 0.1], [0.3, 0.7]], [0.75, 0.25])
    True
    """
    moves = _as_transitions(matrix)
    flow = _as_distribution(law, len(moves), "law")[:, None] * moves
    return bool(np.allclose(flow, flow.T, rtol=1e-9, atol=1e-14))


def metropolis_matrix(proposals: ArrayLike, law: ArrayLike) -> Floats:
    """Build the chain that rejects just enough proposals to settle on a distribution (lesson 13).

    A move from i to j, proposed with the chance T[i, j], is accepted with the chance::

        min(1, p[j] T[j, i] / (p[i] T[i, j]))

    Parameters
    ----------
    proposals : array_like, shape (k, k)
        The matrix T. Each row sums to 1.
    law : array_like, shape (k,)
        The distribution p that is wanted.

    Returns
    -------
    ndarray, shape (k, k)
        The transition matrix, with the rejected moves on its diagonal.

    Examples
    --------
    >>> mc.markov.metropolis_matrix([[0, 1], [1, 0]], [0.2, 0.8])
    array([[0.  , 1.  ],
           [0.25, 0.75]])
    """
    proposed = _as_transitions(proposals)
    p = _as_distribution(law, len(proposed), "law")[:, None]
    flow = p * proposed
    moves = np.divide(np.minimum(flow, flow.T), p, out=proposed.copy(), where=p > 0)
    return moves + np.diag(np.maximum(1 - moves.sum(axis=1), 0))


def _as_transitions(matrix: ArrayLike) -> Floats:
    moves = np.array(matrix, dtype=float)
    if moves.ndim != 2 or moves.shape[0] != moves.shape[1]:
        raise ValueError(f"A transition matrix is square, but this has shape {moves.shape}.")
    for index, row in enumerate(moves):
        _as_distribution(
            row, len(moves), f"Row {index + 1} (index {index}) of the transition matrix"
        )
    return moves


def _as_distribution(chances: ArrayLike, states: int, name: str) -> Floats:
    p = np.array(chances, dtype=float)
    if p.shape != (states,):
        raise ValueError(f"{name} needs one probability for each of the {states} states.")
    if not np.all(p >= 0):
        raise ValueError(f"{name} has an entry that is not a probability: {p.min():g}.")
    if abs(p.sum() - 1) > 1e-9:
        raise ValueError(f"{name} sums to {p.sum():.10g}, but probabilities must sum to 1.")
    return p
