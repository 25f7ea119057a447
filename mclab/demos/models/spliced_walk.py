"""One Metropolis chain of a million steps in a tenth of a second. A plain loop takes over a second.

A chain cannot be vectorised, but many chains can. So many stretches are walked side by side from
random starts, and the chain is spliced together from them. When it moves to a point y, and an
unused stretch starts at a point z in the same small cell, it may move to z instead and follow
that stretch. The swap is itself a Metropolis step, on the distribution of the move just made. That
is therefore unchanged, and the result is distributed exactly as if walked one step at a time.
"""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from mclab.core.sampling import blocks
from mclab.demos.models.random_walk import BLOCK, Target

ALONE = 2000  # a chain this short is walked one step at a time
# Then, up to each length of chain: how many stretches are walked, and of how many steps. There
# must be enough to spare in each peak, wherever the chain chooses to stay.
STOCKS = ((30_000, 600, 250), (10**6, 1350, 1000))
TOP_UP = 500, 700  # stretches and steps, walked close by when none has been met for a while
PATIENCE = {1: 40, 2: 1500}  # that while, in accepted moves, for each dimension
CELL_PER_STEP, WIDEST_CELL = 0.8, 0.2  # in wider cells, too many swaps would be refused


class SplicedWalk:
    """`points[i]` is the place after i steps. A longer walk begins with the shorter one."""

    def __init__(self, target: Target, step: float, rng: np.random.Generator) -> None:
        self._target, self._step, self._rng = target, step, rng
        self._seed = int(rng.integers(2**63))
        self._cell = min(CELL_PER_STEP * step, WIDEST_CELL)
        self._stretches: dict[tuple[int, int], list[Any]] = defaultdict(list)
        self._stocks, self._restock_at = iter(STOCKS), ALONE
        self._length, self._used, self._moves_alone = 0, BLOCK, 0
        room = STOCKS[-1][0] + BLOCK + STOCKS[-1][2] + 1
        self.points = np.zeros(room, np.complex64 if target.dim == 2 else np.float32)
        self.points[0] = target.start

    def extend_to(self, n: int) -> None:
        while self._length < n:
            if self._length >= self._restock_at:
                self._restock_at, count, steps = next(self._stocks)
                self._stock(count, steps, around=0, reach=5)
            elif self._moves_alone > PATIENCE[self._target.dim] and self._length > STOCKS[0][0]:
                self._stock(*TOP_UP, around=self.points.item(self._length), reach=2)
            self._advance()

    def proposal(self, i: int) -> tuple[complex, float]:
        """The point proposed at step i, and the uniform number that judged it.

        These are not kept for a million steps, but drawn from their distribution given the outcome.
        """
        before, after = self.points[i - 1 : i + 1].tolist()
        rng, density = np.random.default_rng([i, self._seed]), self._target.density
        if after != before:
            return after, rng.random() * min(1, density(after) / density(before))
        while True:
            jumps, uniforms = self._draw(64, rng)
            for k in np.flatnonzero(uniforms * density(before) >= density(before + jumps)):
                return before + jumps.item(k), uniforms.item(k)

    def _draw(self, count: int, rng: np.random.Generator) -> tuple[Any, Any]:
        """Normal jumps by Box and Muller's method, which is the fastest in single precision."""
        uniforms, turn, size = rng.random((3, count), np.float32)
        turn *= 2 * math.pi
        size = np.sqrt(-2 * self._step**2 * np.log(1 - size))
        if self._target.dim == 1:
            return size * np.cos(turn), uniforms
        jumps = np.empty(count, np.complex64)
        jumps.real, jumps.imag = size * np.cos(turn), size * np.sin(turn)
        return jumps, uniforms

    def _advance(self) -> None:
        """Go on to the next accepted move, and from there along a stretch if there is one."""
        if self._used == BLOCK:
            (self._jumps, self._uniforms), self._used = self._draw(BLOCK, self._rng), 0
        here, first = self.points.item(self._length), self._used
        height = self._target.density(here)
        self._used = move = self._first_accepted(here, height)
        self.points[self._length : self._length + move - first + 1] = here
        self._length += move - first
        if move == BLOCK:
            return
        self._used += 1
        self._length += 1
        self._moves_alone += 1
        self.points[self._length] = there = here + self._jumps.item(move)
        if nearby := self._stretches.get(self._cell_of(there)):
            stretch = nearby.pop()  # for good: once its start is known, it is no longer random
            start = stretch.item(0)
            odds = (abs(there - here) ** 2 - abs(start - here) ** 2) / (2 * self._step**2)
            passes = self._uniforms.item(move) * height < self._target.density(start)
            if passes and self._rng.random() < math.exp(odds):
                self.points[self._length : self._length + len(stretch)] = stretch
                self._length, self._moves_alone = self._length + len(stretch) - 1, 0

    def _first_accepted(self, here: complex, height: float) -> int:
        """Try a few proposals one by one, then ever more at once. BLOCK means none."""
        density, jumps, uniforms = self._target.density, self._jumps, self._uniforms
        for k in range(self._used, low := min(self._used + 4, BLOCK)):
            if uniforms.item(k) * height < density(here + jumps.item(k)):
                return k
        while low < BLOCK:
            high = low + max(256, 2 * (low - self._used))
            accepted = uniforms[low:high] * height < density(here + jumps[low:high])
            if accepted[k := int(accepted.argmax())]:
                return low + k
            low = high
        return BLOCK

    def _cell_of(self, z: complex) -> tuple[int, int]:
        return round(z.real / self._cell), round(z.imag / self._cell)

    def _stock(self, count: int, steps: int, around: complex, reach: float) -> None:
        """Walk stretches that start uniformly within cells. Likelier cells get more of them."""
        target, rng = self._target, self._rng
        side = np.arange(-round(reach / self._cell), round(reach / self._cell) + 1)
        x, y = (self._cell * (middle + side) for middle in self._cell_of(around))
        centres = x if target.dim == 1 else np.add.outer(x, 1j * y).ravel()
        shares = target.density(centres) ** 0.9
        starts = rng.choice(centres, count, p=shares / shares.sum())
        across, up = self._cell * (rng.random((2, count)) - 0.5)
        paths = np.empty((count, steps), self.points.dtype)
        paths[:, 0] = starts + (across if target.dim == 1 else across + 1j * up)
        here, height = paths[:, 0], target.density(paths[:, 0])
        # Steps are made a few at a time, and then turned, so that a stretch lies in one piece.
        for first, size in blocks(1, steps, 16):
            moves, uniforms = (part.reshape(size, count) for part in self._draw(size * count, rng))
            for move, u in zip(moves, uniforms, strict=True):
                proposed = target.density(here + move)
                accepted = (u * height < proposed).astype(np.float32)  # faster than np.where
                here = np.add(here, accepted * move, out=move)
                height = accepted * proposed + (1 - accepted) * height
            paths[:, first : first + size] = moves.T
        for centre, path in zip(starts.tolist(), paths, strict=True):
            self._stretches[self._cell_of(centre)].append(path)
        self._moves_alone = 0
