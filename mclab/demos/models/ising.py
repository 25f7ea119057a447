"""The magnet demo's lattice, swept by Metropolis on a chequerboard.

Lesson 17 writes the same sweep plainly. Here the whole lattice is one long integer with a bit for
each spin, 1 for up, so that a single & or | treats every spin at once.
"""

import math
from typing import Any

import numpy as np
from numpy.random import Generator

SIDE = 96
SPINS = SIDE**2


def _as_bits(truths: Any) -> int:
    return int.from_bytes(np.packbits(truths).tobytes())


_ROW, _COLUMN = np.indices((SIDE, SIDE))
_BLACK, _WHITE = (_as_bits(colour == (_ROW + _COLUMN) % 2) for colour in (0, 1))
_LEFT_EDGE, _RIGHT_EDGE = _as_bits(_COLUMN == 0), _as_bits(_COLUMN == SIDE - 1)
_BOTTOM_ROW = _as_bits(_ROW == SIDE - 1)


def _moved_right(bits: int) -> int:
    edge = bits & _RIGHT_EDGE
    return (bits ^ edge) >> 1 | edge << SIDE - 1


def _moved_left(bits: int) -> int:
    edge = bits & _LEFT_EDGE
    return (bits ^ edge) << 1 | edge >> SIDE - 1


def _moved_down(bits: int) -> int:
    return bits >> SIDE | (bits & _BOTTOM_ROW) << SPINS - SIDE


def _moved_up(bits: int) -> int:
    top_row = bits >> SPINS - SIDE
    return (bits ^ top_row << SPINS - SIDE) << SIDE | top_row


def _opposed(spins: int) -> tuple[int, int, int, int]:
    """Which spins disagree with their neighbour to the left, to the right, above and below."""
    left, above = spins ^ _moved_right(spins), spins ^ _moved_down(spins)
    return left, _moved_left(left), above, _moved_up(above)


class History:
    """The lattice after each sweep so far, with its magnetisation and its energy per spin."""

    def __init__(self, temperature: float, start: str, rng: Generator) -> None:
        self._source = rng.bit_generator
        self._chances = [int(2**32 * math.exp(-cost / temperature)) for cost in (4, 8)]
        self._lattices: list[int] = []
        self.magnetisation: list[float] = []
        self.energy: list[float] = []
        is_up = rng.integers(2, size=SPINS) if start == "random" else np.ones(SPINS, bool)
        self._record(_as_bits(is_up))

    def lattice(self, sweep: int) -> Any:
        packed = np.frombuffer(self._lattices[sweep].to_bytes(SPINS // 8), np.uint8)
        return np.unpackbits(packed).reshape(SIDE, SIDE)

    def extend_to(self, sweeps: int) -> None:
        while len(self._lattices) <= sweeps:
            u = self._source.random_raw(SPINS // 2).view(np.uint32)  # quicker than floats
            affords_4, affords_8 = (_as_bits(u < chance) for chance in self._chances)
            spins = self._lattices[-1]
            for colour in (_BLACK, _WHITE):
                a, b, c, d = self._bonds if colour is _BLACK else _opposed(spins)
                sideways, upright = a | b, c | d
                # A flip is free with two or more neighbours opposed, costs 4 with one, and else 8.
                is_free = sideways & upright | a & b | c & d
                spins ^= colour & (is_free | (sideways | upright) & affords_4 | affords_8)
            self._record(spins)

    def _record(self, spins: int) -> None:
        self._bonds = left, _, above, _ = _opposed(spins)
        self._lattices.append(spins)
        self.magnetisation.append(2 * spins.bit_count() / SPINS - 1)
        self.energy.append(2 * (left.bit_count() + above.bit_count()) / SPINS - 2)
