"""SciPy's scrambled Sobol' points, a block at a time.

The sequence is from Sobol' (1967), with the direction numbers of Joe and Kuo (2008) and the linear
scrambling of Matoušek (1998). The order of the points is Antonov and Saleev's (1979) Gray code.
"""

from collections.abc import Iterator

import numpy as np

from mclab.core.inputs import Floats, Generator
from mclab.core.sampling import block_size, blocks

FIRST_RUN = 2**12  # points that SciPy generates; the rest are made from them


def power_of_two_within(n: int) -> int:
    return 1 << (n.bit_length() - 1)


def sobol_points(dim: int, size: int, stream: Generator) -> Iterator[Floats]:
    """The first `size` (a power of two) points of one scrambling, in blocks of shape (dim, m)."""
    from scipy.stats import qmc

    if stream.bit_generator.seed_seq is None:  # it wraps a RandomState, which SciPy cannot spawn
        stream = np.random.default_rng(stream.integers(2**63))
    bits = 30 if size <= 2**24 else 48
    engine = qmc.Sobol(dim, bits=bits, rng=stream)

    def draw(count: int) -> Floats:
        # The points lie on a grid of step 2^-bits. Half a step centres them, and avoids 0.
        return np.add(engine.random(count).T, 0.5 ** (bits + 1), order="C")

    # SciPy keeps its direction numbers private, so the short cut below is only an option.
    directions, run = getattr(engine, "_sv", None), min(FIRST_RUN, block_size(dim))
    if size <= run or directions is None:
        yield from (draw(count) for _, count in blocks(0, size, block_size(dim)))
        return

    # Every later run of points is the first run with some binary digits flipped, and flipping is
    # several times faster than generating. Between 1 and 2, a float's last 52 bits are its digits.
    digits = (1 + draw(run)).view(np.uint64)
    directions = directions.astype(np.uint64) << np.uint64(52 - bits)
    for start, count in blocks(0, size, block_size(dim)):
        index = np.arange(start, start + count, run, dtype=np.uint64)[:, None]
        gray_code = (index ^ (index >> 1)) >> np.arange(bits, dtype=np.uint64) & 1
        flips = np.bitwise_xor.reduce(directions[:, None, :] * gray_code, axis=2)
        points = (digits[:, None, :] ^ flips[:, :, None]).reshape(dim, count).view(np.float64)
        points -= 1
        yield points
