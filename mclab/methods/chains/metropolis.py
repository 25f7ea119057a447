"""Metropolis–Hastings: a random walk that visits points in proportion to a density (lesson 13)."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mclab.core.entry import entry_point
from mclab.core.inputs import MAX_DIM, Floats, Seed, as_count, as_generator, check_storage
from mclab.core.integrand import Function, Integrand, point_text
from mclab.methods.chains.draws import Chains
from mclab.methods.chains.mutations import Move, Mutation, as_move
from mclab.methods.chains.states import StateFunction, are_whole, check_is_a_logarithm
from mclab.methods.chains.tuning import tuned_walk

_OUTSIDE = "Where the density is 0, return -np.inf, as in np.where(x > 0, np.log(x), -np.inf)."
_WHOLE = "If the states are whole numbers, give a mutation that proposes only whole numbers."
# What the caller can do about chains that mix badly, by how the moves were chosen.
_REMEDIES = {
    "tuned": "Raise n or warmup. To cross between peaks, give several step sizes, as in "
    "mutation=[1, 10]. If the density's width changes from place to place, change variables",
    "step": "Raise n, try another step, or leave step out to have it tuned. To cross between "
    "peaks, replace it by several sizes, as in mutation=[1, 10]",
    "mutation": "Raise n, or give mutation moves of other sizes, so that some are accepted and "
    "some go far",
}


@entry_point
def metropolis(
    log_density: Function,
    start: ArrayLike,
    n: float,
    *,
    step: ArrayLike | None = None,
    chains: int | None = None,
    warmup: float | None = None,
    mutation: Mutation | Sequence[Any] | None = None,
    rng: Seed = None,
) -> Chains:
    """Draw from a density that is known up to a constant, by Metropolis–Hastings (lesson 13).

    Each chain proposes a move from x to y, with the density T(x → y), and accepts it with the
    chance::

        min(1, p(y) T(y → x) / (p(x) T(x → y)))

    After a rejection, x counts again.

    Parameters
    ----------
    log_density : callable
        log p(x), up to a constant, and ``-np.inf`` where p is 0. x has shape (chains,) in one
        dimension and (d, chains) in more; ``log_density(x, y, …)`` and a function of one point
        work too. A density or an energy in its place is refused (with a `mutation`, it warns),
        which takes 25 evaluations, some of them very far away.
    start : array_like
        A point, or one for each chain with shape (chains, d). Start chains far apart if you can.
    n : int
        How many draws to keep from each chain.
    step : float or array_like, optional
        The standard deviation of a normal step, or one for each axis. With neither `step` nor
        `mutation`, the step's size and shape are tuned in the warm-up, and then kept fixed.
    chains : int, optional
        How many chains: by default 8, or as many as `start` has rows.
    warmup : int, optional
        How many steps to discard first: by default 1000 + 200 d, or more while tuning needs it.
    mutation : Mutation or list, optional
        A move of your own, or a list of them and of step sizes, of which each step picks one.
        If `start` is of integers and the moves keep it whole, the draws are integers, and your
        functions may use a state as an index.
    rng : int or numpy.random.Generator, optional
        The seed or generator.
    args : tuple, optional
        Passed to `log_density` after the point.

    Returns
    -------
    Chains
        The draws, their diagnostics, and `mean` for averages with error bars.

    Warns
    -----
    AccuracyWarning
        If a chain never moves, R̂ is above 1.01, or an effective sample size is under 400.

    References
    ----------
    Metropolis, Rosenbluth, Rosenbluth, Teller and Teller, J. Chem. Phys. 21 (1953), 1087;
    Hastings, Biometrika 57 (1970), 97.

    Examples
    --------
    >>> chains = mc.metropolis(lambda x, y: -(x**2 + (y - x) ** 2) / 2, [0, 0], 3000, rng=0)
    >>> low, high = chains.mean(lambda x, y: y**2).interval(0.999)
    >>> chains.draws.shape, low < 2 < high
    ((8, 3000, 2), True)
    """
    n, rng = as_count(n, "n", least=4), as_generator(rng)
    x = _starting_points(start, chains)
    dim, count = x.shape
    check_storage(n * x.size, "The draws (chains × n × d)")
    may_extend = warmup is None
    warmup = 1000 + 200 * dim if warmup is None else as_count(warmup, "warmup", least=0)
    move = as_move(step, mutation, x)
    log_p = StateFunction(log_density, dim, "log_density", log=True)
    log_p_x = _at_the_start(log_p, x, None if mutation is None else move, rng)

    def advance(move: Move) -> int:
        """One step of every chain. Returns how many accepted their proposal."""
        y, log_hastings = move(x, rng)  # log_hastings is log(T(y→x) / T(x→y))
        log_p_y = _evaluated(log_p, y)
        log_u = -rng.standard_exponential(count)  # the logarithm of a uniform number
        accept = log_u < log_p_y - log_p_x + log_hastings
        np.copyto(x, y, where=accept)
        np.copyto(log_p_x, log_p_y, where=accept)
        return int(np.count_nonzero(accept))

    if move is None:
        move = tuned_walk(advance, x, warmup, may_extend=may_extend)
    else:
        for _ in range(warmup):
            advance(move)

    draws, accepted = np.empty((count, n, dim)), 0
    for i in range(n):
        accepted += advance(move)
        draws[:, i] = x.T  # after a rejection this repeats the point, as it must

    is_whole = mutation is not None and np.asarray(start).dtype.kind in "iu" and are_whole(draws)
    moves = "mutation" if mutation is not None else "tuned" if step is None else "step"
    result = Chains(draws.astype(int) if is_whole else draws, accepted / (n * count))
    result._diagnose(_REMEDIES[moves] + (f". {_WHOLE[:-1]}" if accepted == 0 else ""))
    return result


def _at_the_start(
    log_p: Integrand, x: Floats, mutation: Move | None, rng: np.random.Generator
) -> Floats:
    """The log-density at the start, after making sure that it is one."""
    # Identical points could not show whether log_density treats each one apart.
    nearby = x[:, :1] + 1e-3 * (1 + np.abs(x[:, :1])) * rng.random((len(x), 4))
    if mutation and are_whole(moved := mutation(x[:, [0] * 4], np.random.default_rng(0))[0]):
        nearby = moved
    with _with_advice():
        log_p.probe(nearby)
    values = _evaluated(log_p, x).copy()
    if values.min() == -np.inf:
        raise ValueError(
            f"The density is 0 at the start, x = {point_text(x[:, values.argmin()])} "
            "(log_density is -inf). Start where it is positive."
        )
    check_is_a_logarithm(log_p, x[:, :1], is_whole=are_whole(nearby), is_sure=not mutation)
    return values


@contextmanager
def _with_advice() -> Iterator[None]:
    """Add what to do to the errors of a log-density that was given a point it cannot take."""
    try:
        yield
    except (LookupError, TypeError, ValueError) as error:
        if "integer" in str(error):
            error.add_note(_WHOLE)
        elif re.search("out of (bounds|range)|math domain|negative values|a positive", str(error)):
            error.add_note(_OUTSIDE)
        raise


def _evaluated(log_p: Integrand, x: Floats) -> Floats:
    with _with_advice():
        values = log_p.unchecked(x.copy())
    log_p.require_finite(x, values, _OUTSIDE)
    return values


def _starting_points(start: ArrayLike, chains: int | None) -> Floats:
    try:
        points = np.array(start, dtype=float, ndmin=2)
    except (TypeError, ValueError):
        raise TypeError(f"start must be a number or an array of them, not {start!r:.60}.") from None
    if points.ndim != 2 or not points.size or not np.isfinite(points).all():
        raise ValueError("start must be a finite point, or one per chain with shape (chains, d).")
    as_count(points.shape[1], "The dimension", most=MAX_DIM)
    if chains is None:
        chains = len(points) if np.ndim(start) == 2 else 8
    count = as_count(chains, "chains")
    check_storage(count * points.shape[1], "The chains")
    if len(points) not in (1, count):
        raise ValueError(f"start has {len(points)} rows, but there are {count} chains.")
    return np.broadcast_to(points, (count, points.shape[1])).T.copy()
