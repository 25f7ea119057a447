"""How `integrate` can cut the variance of f, and how a pilot chooses the way (lesson 14b)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mclab.core import CubeIntegrand, Floats, Generator, power_of_two_within
from mclab.methods.adaptive.boundary import most_probes
from mclab.methods.adaptive.map_learning import MOST_ROUNDS, ROUNDS, learn_map
from mclab.methods.adaptive.mixture_learning import learn_mixture
from mclab.methods.adaptive.pilot import CubeProposal, Round, Uniform, effective_size
from mclab.methods.adaptive.polynomial import Polynomial

MOST_MIXTURE_DIM = 20  # above this a pilot has too few points for a full covariance
MIXTURE_FIRST_DIM = 10  # up to this the mixture finds a narrow peak sooner than the map does
# Up to this the mixture is quick, and whatever slips between a round's points is truly narrow.
LOW_DIM = 2
ROOM_FOR_PROBES = 1.5  # a round pays for the boundary's probes, and must keep a third of its points
# A polynomial that leaves this share of the variance, or only rounding, cannot be bettered.
SMOOTH, ROUNDING = 1e-7, 1e-30
USEFUL_MAP = 0.7  # of uniform points' variance. A map that leaves more could win only by luck.
# The map is good enough if these shares of all points, and of the non-zero ones, are effective,
# and no round saw a score over OUTLIER times the mean.
FLAT_SHARE, LEVEL_SHARE, OUTLIER = 0.4, 0.7, 5
# Where f is 0 no tail leads to a second region, and a proposal would seldom look again. So if that
# is over EMPTY_SHARE of the cube, a quarter of the budget goes on a uniform survey.
EMPTY_SHARE, SURVEY_ROUNDS = 1 / 4, 8
BLOCKS = 8  # each block of a Sobol' round is evenly spread, and so is a small replicate
# A pilot's variance is divided by these. It flatters the polynomial, which was fitted to it, and
# understates the mixture, whose smooth weights pay more in a long run. Ties go to the plain way.
PLAIN_BONUS, POLYNOMIAL_BONUS, MAP_BONUS, MIXTURE_BONUS = 1.5, 0.5, 1, 3


class Strategy(NamedTuple):
    """Subtract a control from f, or divide by a proposal. The mean over the cube is unchanged."""

    description: str = ""
    proposal: CubeProposal = Uniform()
    control: Polynomial | None = None
    unresolved: float = 0.0  # the part of the mean that lies too near the boundary to be sampled
    is_cut_short: bool = False  # the pilot ended before it had learnt the proposal

    def remainder(self, run: Round) -> Round:
        """A pilot round, with the control taken off its values."""
        return replace(run, values=run.values - self.control(run.x)) if self.control else run


class Trial(NamedTuple):
    """A strategy, with its scores in a round that tried it, in units of the largest f."""

    strategy: Strategy
    scores: Floats
    bonus: float

    def variance(self) -> float:
        """Per point, from the scatter of the round's blocks."""
        means = self.scores.reshape(BLOCKS, -1).mean(axis=1)
        return float(np.var(means, ddof=1)) * len(self.scores) / BLOCKS / self.bonus

    def hidden_variance(self, seen: Sequence[Round], unit: float) -> float:
        """What other rounds know of higher scores than this one met. Even spacing is no help."""
        largest, most = np.abs(self.scores).max(), 0.0
        for run in map(self.strategy.remainder, seen):
            with np.errstate(over="ignore"):
                would_score = run.scores_under(self.strategy.proposal) / unit
                higher = would_score > largest
                parts, highs = np.abs(run.scores[higher]) / unit / run.size, would_score[higher]
                most = max(most, np.sum(parts * highs * (1 - largest / highs) ** 2))
        return most / self.bonus


def choose_strategy(
    cube: CubeIntegrand, size: int, earlier: Sequence[Round], rng: Generator
) -> tuple[Strategy, list[Round]]:
    """Run pilot rounds of `size` points; return the strategy of least variance, and those rounds.

    What the `earlier` rounds saw counts too.
    """
    if not size:
        return Strategy(), []
    can_mix = cube.dim <= MOST_MIXTURE_DIM and size >= ROOM_FOR_PROBES * most_probes(cube.dim)
    before_mixture = ROUNDS if cube.dim <= MIXTURE_FIRST_DIM else MOST_ROUNDS - ROUNDS
    rounds, learnt = learn_map(cube, size, before_mixture if can_mix else MOST_ROUNDS, rng)
    first, last, seen = rounds[0], rounds[-1], [*earlier, *rounds]
    if not (unit := max(np.abs(run.values).max() for run in seen)):
        return Strategy(), rounds

    polynomial = Polynomial.fitted(first.x, first.values)
    words = f", with a polynomial of degree {polynomial.degree} as control variate"
    subtracted = Strategy(words, control=polynomial)
    plain = Trial(Strategy(), first.values / unit, PLAIN_BONUS)
    fitted = Trial(subtracted, subtracted.remainder(first).values / unit, POLYNOMIAL_BONUS)
    mapped = Trial(Strategy(", through a VEGAS map", learnt), last.scores / unit, MAP_BONUS)
    if_uniform = np.mean(last.values / unit * mapped.scores) - mapped.scores.mean() ** 2
    trials = [plain, fitted] + [mapped] * bool(mapped.scores.var() <= USEFUL_MAP * if_uniform)

    # In few dimensions only the mixture can cure a mild singularity, or follow up a faint sign of a
    # peak that an infinite range has squeezed against the boundary. So it is tried more readily.
    is_smooth = cube.is_bounded and fitted.scores.var() < SMOOTH * plain.scores.var() + ROUNDING
    if can_mix and not ((cube.dim > LOW_DIM or is_smooth) and _is_flat(learnt, last, seen)):
        most = max(ROUNDS, MOST_ROUNDS - len(rounds))
        more, mixture, unresolved, is_cut_short = learn_mixture(cube, seen, size, most, rng)
        rounds, seen, count = rounds + more, seen + more, len(mixture.centres)
        words = f", through a mixture of {count} peak{'s' * (count > 1)}"
        mixed = Strategy(words, mixture, None, unresolved, is_cut_short)
        trials.append(Trial(mixed, rounds[-1].scores / unit, MIXTURE_BONUS))

    best, spare = _best(trials, seen, unit), min(SURVEY_ROUNDS, MOST_ROUNDS - len(rounds))
    may_hide_a_region = cube.dim > LOW_DIM and np.mean(first.values == 0) > EMPTY_SHARE
    if spare > 0 and may_hide_a_region and not isinstance(best.proposal, Uniform):
        survey = Round.run(cube, Uniform(), size * power_of_two_within(spare), rng)
        return _best(trials, [*seen, survey], unit), [*rounds, survey]
    return best, rounds


def _is_flat(learnt: CubeProposal, last: Round, seen: Sequence[Round]) -> bool:
    """Has the map left so little to gain that a mixture is not worth its rounds?

    Zeros count for less than unequal scores do, since no mixture can follow the edge of a region.
    """

    def is_level(scores: Floats, elsewhere: Iterable[Floats]) -> bool:
        sizes = np.abs(scores[scores != 0])
        typical = np.sum(sizes / len(sizes))
        is_even = effective_size(sizes) > LEVEL_SHARE * len(sizes)
        return is_even and all(np.abs(others).max() / OUTLIER < typical for others in elsewhere)

    return effective_size(last.scores) > FLAT_SHARE * last.size and (
        is_level(last.values, (run.values for run in seen))
        or is_level(last.scores, (run.scores_under(learnt) for run in seen))
    )


def _best(trials: list[Trial], seen: Sequence[Round], unit: float) -> Strategy:
    best, least = trials[0], math.inf
    for trial in sorted(trials, key=Trial.variance):
        # The hidden part is slow to find, and can only add: skip trials that have already lost.
        if trial.variance() >= least:
            break
        if (total := trial.variance() + trial.hidden_variance(seen, unit)) < least:
            best, least = trial, total
    return best.strategy
