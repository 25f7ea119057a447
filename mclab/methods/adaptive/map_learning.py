"""Learning the VEGAS map: sample through it, reshape it, and repeat."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from mclab.core import CubeIntegrand, Generator, power_of_two_within
from mclab.methods.adaptive.pilot import Pool, Round, effective_size, missed_mass
from mclab.methods.adaptive.vegas_map import LEAST_UNIFORM_SHARE, MIDDLES, MOST_BINS, VegasMap

# The budget is worth 32 rounds. The pilot takes an eighth of it at a time, and at most a half.
ROUNDS_IN_BUDGET, ROUNDS, MOST_ROUNDS = 32, 4, 16
LARGEST_ROUND, MOST_NUMBERS = 2**14, 2**19  # points and coordinates, because rounds are stored
SETTLED = 0.2  # the effective share of a round's points at which more rounds no longer pay
LOST_PEAK = 0.01  # a map that misses more of the integral than this is made again
# The effective points, and the share of a round, that the histograms for that need.
REBUILD_POINTS, REBUILD_SHARE = 200, 1 / 8


def round_size(n: int, dim: int) -> int:
    """Points in each pilot round, or 0 if the budget is too small to learn from."""
    size = min(n // ROUNDS_IN_BUDGET, LARGEST_ROUND, MOST_NUMBERS // dim)
    return power_of_two_within(size) if size >= MOST_BINS else 0


def map_rounds(cube: CubeIntegrand, size: int, rng: Generator) -> Iterator[tuple[Round, VegasMap]]:
    """Each round with the map that it led to, without end. The first round is uniform."""
    current = VegasMap.uniform(cube.dim)
    while True:
        run = Round.run(cube, current, size, rng)
        current = current.refined(run.u, run.scores)
        yield run, current


def learn_map(
    cube: CubeIntegrand, size: int, most_rounds: int, rng: Generator
) -> tuple[list[Round], VegasMap]:
    """Four rounds, and four more at a time while a few weights still stand out."""
    rounds: list[Round] = []
    source = map_rounds(cube, size, rng)
    while True:
        runs, maps = zip(*islice(source, ROUNDS), strict=True)
        rounds += runs
        # Judged by the round before last, so that the last one has a settled map to polish.
        is_settled = effective_size(rounds[-2].scores) > SETTLED * size
        is_searching = len(rounds) < MOST_ROUNDS and not any(each.values.any() for each in rounds)
        if is_settled or (len(rounds) >= most_rounds and not is_searching):
            return rounds, maps[-1]


def with_lost_peaks(learnt: VegasMap, rounds: list[Round]) -> VegasMap:
    """The map, or if it neglects a peak that the rounds saw, one made from all their points.

    Each round refines the map by itself, so a peak that once gets too few points gets fewer still.
    """
    last = np.abs(rounds[-1].scores)
    if missed_mass(rounds, learnt, last.max()) <= LOST_PEAK * np.sum(last / len(last)):
        return learnt
    # The early rounds saw most widely, and a pool's cost grows as the square of its rounds.
    pool = Pool(len(learnt.edges), [run for run in rounds if run.values.any()][: 2 * ROUNDS])
    weights = pool.tempered_weights(1, min(REBUILD_POINTS, REBUILD_SHARE * len(last)))
    centres = (np.arange(MOST_BINS) + 0.5) / MOST_BINS
    histograms = [np.histogram(row, MOST_BINS, (0, 1), weights=weights)[0] for row in pool.x]
    masses = [np.interp(MIDDLES, centres, histogram) for histogram in histograms]
    return VegasMap.uniform(len(masses)).reshaped(masses, LEAST_UNIFORM_SHARE)
