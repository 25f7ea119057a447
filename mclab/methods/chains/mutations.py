"""The moves that a Metropolis chain can propose (lesson 13)."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from mclab.core import Floats, Function, Generator, SpeedWarning, as_number, point_text, warn
from mclab.methods.chains.states import IntegersIfNeeded, StateFunction

# From points x of shape (d, chains) to proposals y and log(T(y→x) / T(x→y)).
Move: TypeAlias = Callable[[Floats, Generator], tuple[Floats, Floats | float]]
TRIALS = 16  # calls of `propose` that must all treat the chains apart, if it is to get them all


@dataclass(frozen=True)
class Mutation:
    """A move of your own for `metropolis`, from x to y with the density T(x → y) (lesson 13).

    Parameters
    ----------
    propose : callable
        ``propose(x, rng)`` returns the proposed point. Write it for one chain, where x is a
        number or has shape (d,). Or, which is faster, for all the chains at once: x has shape
        (chains,) or (d, chains), and every random draw is from `rng` with a value for each chain.
    log_transition : callable, optional
        ``log_transition(x, y)`` is log T(x → y), up to a constant. Leave it out only if the move
        is symmetric. It gives Hastings' correction, T(y → x) / T(x → y).
    weight : float
        In a list of mutations, each is chosen in proportion to its weight.

    Examples
    --------
    A walk on the states 0, 1, 2, 3, whose chances are in the ratio 1 : 2 : 3 : 4:

    >>> w = np.array([1, 2, 3, 4])
    >>> hop = mc.Mutation(lambda k, rng: (k + rng.choice([-1, 1], k.shape)) % 4)
    >>> chains = mc.metropolis(lambda k: np.log(w[k]), 0, 1000, mutation=hop, rng=0)
    >>> np.unique(chains.draws), round(chains.mean().value, 1)
    (array([0, 1, 2, 3]), 2.0)
    """

    propose: Function
    log_transition: Function | None = None
    weight: float = 1

    def __post_init__(self) -> None:
        as_number(self.weight, "weight", positive=True)
        if not callable(self.propose) or not callable(self.log_transition or self.propose):
            raise TypeError("propose and log_transition must be functions.")


class MutationMove:
    """A Mutation as a Move, in which every chain has random numbers of its own."""

    def __init__(self, mutation: Mutation, start: Floats) -> None:
        dim, log_t = len(start), mutation.log_transition
        self.propose = IntegersIfNeeded(mutation.propose)
        self.takes_all = _treats_chains_apart(self._for_all, start)
        if not self.takes_all:
            # If neither form works, the user should see the error for a plain point.
            is_plain = _works(self._for_one, start[:, 0]) or not _works(self._for_all, start[:, :1])
            self.takes_column = not is_plain
            self._refuse_a_constant(start[:, :1])
            warn(
                "propose is being called for one chain at a time, which is right but slow. To "
                "make it fast, let it work on all the chains: draw from rng with size=x.shape.",
                SpeedWarning,
            )
        self.log_transition = log_t and StateFunction(
            lambda xy: log_t(*(xy if dim == 1 else (xy[:dim], xy[dim:]))), 2 * dim, "log_transition"
        )

    def __call__(self, x: Floats, rng: Generator) -> tuple[Floats, Floats | float]:
        y = self._for_all(x, rng) if self.takes_all else self._in_turn(x, rng)
        if not self.log_transition:
            return y, 0.0
        there_and_back = np.hstack([np.vstack([x, y]), np.vstack([y, x])])
        there, back = self.log_transition.unchecked(there_and_back).reshape(2, -1)
        with np.errstate(invalid="ignore"):
            correction = back - there
        if np.isnan(correction).any():
            where = point_text(x[:, np.argmax(np.isnan(correction))])
            raise ValueError(f"log_transition is not a number for a move from x = {where}.")
        return y, correction

    def _in_turn(self, x: Floats, rng: Generator) -> Floats:
        if self.takes_column:
            return np.hstack([self._for_all(point[:, None], rng) for point in x.T])
        return np.transpose([self._for_one(point, rng) for point in x.T])

    def _refuse_a_constant(self, x: Floats) -> None:
        y = self._in_turn(x.repeat(TRIALS, axis=1), rng := _CountingGenerator(0))
        if np.all(self._in_turn(y, rng) == y[:, :1]) and not rng.sizes:
            raise ValueError("propose must return a point for each chain, not one fixed point.")

    def _for_all(self, x: Floats, rng: Generator) -> Floats:
        given = x[0] if len(x) == 1 else x
        y = np.asarray(self.propose(given, rng), dtype=float)
        if y.shape != given.shape:
            raise ValueError(f"propose returned shape {y.shape} for x of shape {given.shape}.")
        return y.reshape(x.shape)

    def _for_one(self, point: Floats, rng: Generator) -> Floats:
        y = self.propose(point[0] if len(point) == 1 else point, rng)
        if y is None or np.size(y) != len(point):
            raise ValueError(
                f"propose must return a point for each chain, with the {len(point)} coordinate(s) "
                f"that x has, but it returned {y!r:.60}."
            )
        return np.asarray(y, dtype=float).reshape(point.shape)


class _CountingGenerator(Generator):
    """Notes how many values each of its draws has."""

    def __init__(self, seed: int) -> None:
        super().__init__(np.random.PCG64(seed))
        self.sizes: list[int] = []

    def __getattribute__(self, name: str) -> Any:
        method = super().__getattribute__(name)
        if name.startswith("_") or not callable(method):
            return method

        def draw(*arguments: Any, **options: Any) -> Any:
            result = method(*arguments, **options)
            self.sizes.append(np.size(result))
            return result

        return draw


def _treats_chains_apart(propose: Callable[[Floats, Generator], Floats], start: Floats) -> bool:
    """Does every draw have values for each chain, and no chain's proposal hang on another's?"""
    count = next(prime for prime in (7, 11, 13, 17) if len(start) % prime)
    x = np.repeat(start[:, :1], count, axis=1)
    is_random = differed = False
    with suppress(Exception):
        for seed in range(TRIALS):
            y = propose(x, rng := _CountingGenerator(seed))
            is_random, differed = is_random or bool(rng.sizes), differed or bool(np.ptp(y, 1).any())
            among_others = propose(np.hstack([x[:, :1], y[:, 1:]]), _CountingGenerator(seed))
            is_apart = np.allclose(among_others[:, 0], y[:, 0], rtol=1e-9, atol=0)
            if not is_apart or any(size % count for size in rng.sizes):
                return False
        return differed or not is_random
    return False


def _works(propose: Callable[[Floats, Generator], Floats], x: Floats) -> bool:
    with suppress(Exception):
        return all(propose(x, np.random.default_rng(seed)).size for seed in range(TRIALS))
    return False


@dataclass
class RandomWalk:
    """Normal steps: size × shape @ z. A shape with one column scales each axis apart."""

    shape: Floats
    size: float = 1.0

    def __call__(self, x: Floats, rng: Generator) -> tuple[Floats, float]:
        z = rng.normal(0, self.size, x.shape)
        return x + (self.shape * z if self.shape.shape[1] == 1 else self.shape @ z), 0.0


def as_move(step: Any, mutation: Any, start: Floats) -> Move | None:
    """The move that the user asked for, or None if it is left to be tuned."""
    if mutation is None:
        return None if step is None else _fixed_walk(step, len(start))
    if step is not None:
        raise ValueError("Give step or mutation, not both. A list of mutations may hold steps.")
    parts = list(mutation) if isinstance(mutation, list | tuple) else [mutation]
    if not parts or any(map(callable, parts)):
        raise TypeError("mutation must be an mc.Mutation, or a list of them and of step sizes.")
    moves: list[Move] = [
        MutationMove(part, start) if isinstance(part, Mutation) else _fixed_walk(part, len(start))
        for part in parts
    ]
    cumulative = np.cumsum([getattr(part, "weight", 1) for part in parts])

    def mixture(x: Floats, rng: Generator) -> tuple[Floats, Floats | float]:
        # The chains may share this choice: each stays right for any fixed order of moves.
        return moves[int(np.searchsorted(cumulative, rng.random() * cumulative[-1]))](x, rng)

    return mixture


def _fixed_walk(step: Any, dim: int) -> RandomWalk:
    sizes = [as_number(size, "step", positive=True) for size in np.ravel(step)]
    if len(sizes) not in (1, dim):
        raise ValueError(f"step must be one number, or {dim} with one per axis, not {len(sizes)}.")
    return RandomWalk(np.array(sizes)[:, None])
