"""The best that the course can do: a pilot's choice of method, on Sobol' points (lesson 14b)."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Seed, Workers
from mclab.methods.adaptive.map_learning import round_size
from mclab.methods.adaptive.pilot import Round, Uniform, missed_mass, warn_of_missed_mass
from mclab.methods.adaptive.strategy import Strategy, choose_strategy

USUAL_BUDGET, USUAL_CAP = 2**16, 2**24  # for a cheap f: a tenth of a second, and some seconds
# Few long scramblings are the most accurate, and six still give a usable error. A tolerance needs
# more, since stopping at the first tight interval favours errors that came out small by chance.
FEWEST_SCRAMBLINGS, FEWEST_TO_STOP_ON = 6, 12
# Towards a tolerance, the first attempt is large enough for a mixture. Each is four times the last,
# so that those thrown away cost only a third as much as the one that is kept.
FIRST_BUDGET, GROWTH = 2**14, 4
SURVEY_SHARE, SURVEY_NUMBERS = 8, 2**20  # at most an eighth of the cap, and 8 MB of coordinates
SERIOUS_LOSS = 1e-4  # of the value. Less than this at the boundary only widens the error bar.
ADVICE = "Raise n, or split the domain so that each peak has a piece of its own"


@dataclass(frozen=True, repr=False, kw_only=True)
class ChosenEstimate(Estimate):
    method: str  # what was chosen, in words


@core.entry_point
def integrate(
    f: Function,
    domain: Domain,
    n: float | None = None,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> ChosenEstimate:
    """Integrate f by whichever of the course's methods a pilot run finds best (lesson 14b).

    The pilot takes up to half of n. The rest are scrambled Sobol' points, as in `quasi`, which
    average whichever of these varied least::

        f(x)           as it is
        f(x) - g(x)    less a fitted polynomial g, whose integral is 0
        f(x) / q(x)    with x ~ q, a VEGAS map or a mixture of up to 16 tilted, bell-shaped peaks

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. Bounds may be infinite.
    n : int, optional
        The budget of points, 65,536 by default. With a tolerance it is a cap, 2²⁴ by default, and
        reaching it warns.
    rtol, atol : float, optional
        Work until the 95 % interval reaches no further than ``max(atol, rtol × |value|)`` from the
        value, and nothing casts doubt on it. That starts with a survey of the domain, and so takes
        about 2¹⁵ points at the least.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        Its ``.method`` says what was chosen, in words. Use ``.interval()`` rather than ±2 errors:
        there are few scramblings, and fewer degrees of freedom at a singularity.

    Notes
    -----
    Under n = 1,024 there is no pilot. The mixture is tried in up to 20 dimensions, and needs
    n ≥ 2,048 (4,096 from five dimensions, and 8,192 from twelve). It is skipped when f is level
    wherever it is not 0, as for a volume. From three dimensions up, if f is 0 on over a quarter of
    the domain, the pilot ends with a uniform survey for regions that it has missed.

    References
    ----------
    Lepage (1978), "A new algorithm for adaptive multidimensional integration". Owen and Zhou
    (2000), "Safe and effective importance sampling". Cappé and others (2008), "Adaptive importance
    sampling in general mixture classes". The modules of ``mclab.methods.adaptive`` cite the rest.

    Examples
    --------
    >>> peak = lambda x: np.exp(-100 * np.sum((x - 0.5) ** 2, axis=0))
    >>> result = mc.integrate(peak, [(0, 1)] * 4, rtol=1e-3, rng=0)
    >>> round(result.value / (np.pi / 100) ** 2, 2)
    1.0
    >>> print(result.method)
    14 scramblings of 1,024 Sobol' points, through a VEGAS map
    """
    to_tolerance = rtol is not None or atol is not None
    usual = USUAL_CAP if to_tolerance else USUAL_BUDGET
    n, rng = usual if n is None else core.as_count(n, "n", least=2), core.as_generator(rng)
    rtol, atol = _as_tolerance(rtol, "rtol"), _as_tolerance(atol, "atol")
    if to_tolerance and rtol == atol == 0:
        raise ValueError("rtol or atol must be positive: no sample gives an error of exactly 0.")
    cube = core.CubeIntegrand(f, domain)

    def attempt(n: int, fewest: int, earlier: list[Round]) -> tuple[ChosenEstimate, list[Round]]:
        """A pilot, and then `fewest` or more scramblings. The pilot's rounds are returned too."""
        per_round = round_size(n, cube.dim)
        strategy, rounds = choose_strategy(cube, per_round, earlier, rng)

        def score(u: Floats) -> Floats:
            if strategy.control:
                return cube(u.copy()) - strategy.control(u)  # f(x) - g(x)
            x, one_over_q = strategy.proposal.place(u)
            return cube(x) * one_over_q  # f(x) / q(x)

        pilot = sum(max(run.size, per_round) for run in rounds)  # a short round paid for a probe
        if any(run.size > per_round for run in rounds):
            fewest -= 1  # a survey then costs a scrambling or two, and does not halve their size
        size = core.power_of_two_within(max(1, (n - pilot) // fewest))
        count, scrambling = (n - pilot) // size, partial(core.sobol_points, cube.dim, size)
        scores = core.sample_replicates(score, scrambling, count, size, rng, workers)
        mean = core.from_replicates(scores, cube.volume, None if strategy.control else cube.advice)

        seen = [strategy.remainder(run) for run in [*earlier, *rounds]]
        missed = missed_mass(seen, strategy.proposal, scores.largest) * abs(cube.volume)
        warn_of_missed_mass(missed, mean.error, ADVICE)
        error = _full_error(mean, strategy, rounds, abs(cube.volume))
        method = f"{count} scramblings of {size:,} Sobol' points{strategy.description}"
        return ChosenEstimate(mean.value, error, pilot + mean.n, mean.dof, method=method), rounds

    if not to_tolerance:
        return attempt(n, FEWEST_SCRAMBLINGS, [])[0]
    # A small run can be tight and yet have missed a peak, so first survey the whole domain.
    size = min(FIRST_BUDGET, n // SURVEY_SHARE, SURVEY_NUMBERS // cube.dim)
    return _refine(attempt, [Round.run(cube, Uniform(), size, rng)] if size else [], n, rtol, atol)


def _full_error(mean: Estimate, strategy: Strategy, rounds: list[Round], volume: float) -> float:
    """Add to the error what the scramblings cannot show, and warn of what cannot be added."""
    if strategy.is_cut_short:
        core.warn(
            "The pilot ran out of points while it was still learning where f is large, so it may "
            f"have missed a peak that the error bar leaves out. {ADVICE} (lesson 14b)."
        )
    unresolved = strategy.unresolved * volume
    if unresolved > max(mean.error, SERIOUS_LOSS * abs(mean.value)):
        core.warn(
            "The variance looks infinite, and the integral may be too: f grows so fast towards an "
            "edge of the domain, or dies so slowly far out, that floats cannot follow it. If it "
            "converges, remove the singularity by a change of variable (lessons 03 and 06)."
        )
    # With a control the scores are tiny, but their rounding is still that of f.
    largest = float(np.abs(rounds[0].values).max()) if strategy.control else 0.0
    rounding = 2 * sys.float_info.epsilon * largest * volume
    return max(math.hypot(mean.error, unresolved), rounding)


def _refine(
    attempt: Function, earlier: list[Round], cap: int, rtol: float, atol: float
) -> ChosenEstimate:
    """Start afresh with a larger budget, until the result is tight and free of doubts."""
    spent, budget = sum(run.size for run in earlier), FIRST_BUDGET
    while True:
        is_last = spent + (GROWTH - 1) * budget > cap
        with core.collected_doubts() as doubts:
            result, rounds = attempt(cap - spent if is_last else budget, FEWEST_TO_STOP_ON, earlier)
        spent, budget, earlier = spent + result.n, GROWTH * budget, earlier[:1] + rounds[-1:]
        reach, wanted = result.interval()[1] - result.value, max(atol, rtol * abs(result.value))
        if is_last or (reach <= wanted and not doubts):
            break
    if reach > wanted:
        doubts.append(
            f"The cap of {cap:,} evaluations was reached with a 95 % interval of ±{reach:.2g}, "
            f"short of the ±{wanted:.2g} asked for. Raise n or loosen the tolerance"
            f"{'' if atol else '; if the integral may be 0, give atol'} (lesson 14b)."
        )
    for doubt in doubts:
        core.warn(doubt)
    return replace(result, n=spent)


def _as_tolerance(value: float | None, name: str) -> float:
    if (tolerance := 0.0 if value is None else core.as_number(value, name)) < 0:
        raise ValueError(f"{name} must not be negative, but is {tolerance:g}.")
    return tolerance
