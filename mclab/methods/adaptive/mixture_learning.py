"""Learning a mixture without losing a peak: start on a low power of |f|, and raise it by rounds."""

from collections.abc import Sequence

import numpy as np

from mclab.core import CubeIntegrand, Floats, Generator, Ints
from mclab.methods.adaptive.boundary import probe_boundary
from mclab.methods.adaptive.gaussian_mixture import GaussianMixture, WeightedSample, fit, refit
from mclab.methods.adaptive.mixture import SLOTS, Mixture, probit
from mclab.methods.adaptive.pilot import Pool, Round, effective_size

# The first rounds aim at no higher a power of |f| than these, so that faint peaks still count.
# Rounds of under SMALL_ROUND points per axis leave each mode only a handful, and need more steps.
POWERS, SLOW_POWERS, SMALL_ROUND = (0.1, 0.35), (0.1, 0.1, 0.2, 0.35), 64
# Effective points that settle a fit: in all, and per axis if that is fewer.
ENOUGH, ENOUGH_PER_AXIS = 300, 50
WANTED_SHARE = 1 / 4  # of the rounds so far, as effective points: more would keep the power low
MOST_FITTED, FITTED_PER_AXIS = 1500, 400  # points: EM's time grows with them, its gain hardly
POINTS_PER_COMPONENT = 3  # effective points per axis, below which a covariance is mostly noise
EXPLORING_COMPONENTS, FINAL_COMPONENTS = 8, (1, 2, 4, 8, 16)  # each takes a share of the points
# Local maxima get a small mass each: enough to climb by. All pairs of candidates are compared.
MODES, MODE_MASS, MOST_CANDIDATES = 5, 0.05, 256
LEAST_SPACING = 1e-6  # keeps the component on a crowded mode from collapsing to a point
VALIDATION_POINTS = 1000  # they rank the fits, which need only be told apart roughly
# Under this relative variance, Sobol' points gain more from few components than from a close fit.
# In several dimensions the cost of more components grows only as this power of their number.
GOOD_FIT, COMPONENT_COST = 0.05, 0.2


def learn_mixture(
    cube: CubeIntegrand, earlier: Sequence[Round], size: int, most_rounds: int, rng: Generator
) -> tuple[list[Round], Mixture, float, bool]:
    """Add four or more rounds of `size` points to earlier ones, in which f was not always 0.

    Returns the new rounds, of which the last tried out nearly the final mixture; that mixture; the
    part of the integral that may lie too near the boundary to be sampled; and whether the rounds
    ran out while a few points still carried the weight.
    """
    powers = SLOW_POWERS if size < SMALL_ROUND * cube.dim else POWERS
    pool, enough = Pool(cube.dim, earlier), min(ENOUGH, ENOUGH_PER_AXIS * cube.dim)
    points = min(MOST_FITTED, FITTED_PER_AXIS * cube.dim)
    boundary = probe_boundary(cube, max(earlier, key=lambda run: np.abs(run.values).max()))
    for index in range(most_rounds - 1):
        wanted = min(ENOUGH, WANTED_SHARE * size * max(1, index - 1))
        weights = pool.tempered_weights(powers[index] if index < len(powers) else 1, wanted)
        sample = _resampled(pool, weights, points, rng)
        fitted = fit(sample, min(EXPLORING_COMPONENTS, _most_components(sample)), rng)
        fitted = GaussianMixture(*map(np.concatenate, zip(fitted, _modes(pool), strict=True)))
        mixture = Mixture.of(fitted, boundary.margin)
        pool.add(Round.run(cube, mixture, size - (index == 0) * boundary.evaluations, rng))
        if index >= len(powers) and effective_size(pool.weights()) > enough:
            break
    is_cut_short = effective_size(pool.weights()) <= enough
    fitted = _best_fit(_resampled(pool, pool.weights(), points, rng), pool, boundary.margin, rng)
    pool.add(Round.run(cube, Mixture.of(fitted, boundary.margin), size, rng))
    fitted = refit(_resampled(pool, pool.weights(), 2 * points, rng), fitted)
    rounds = pool.rounds[len(earlier) :]
    unresolved = boundary.unresolved(pool.x, pool.heights / pool.density)
    return rounds, Mixture.of(fitted, boundary.margin), unresolved, is_cut_short


def _resampled(pool: Pool, weights: Floats, count: int, rng: Generator) -> WeightedSample:
    """About `count` of the points. Heavy ones all stay, and light ones play Russian roulette.

    After Fearnhead and Clifford (2003), "On-line inference for hidden Markov models via particle
    filters".
    """
    chances = np.minimum(1, count * weights)
    (kept,) = np.nonzero(np.diff(np.floor(np.append(0, chances.cumsum()) + rng.random())))
    z, spacing = _probit_and_spacing(pool, kept)
    return WeightedSample(z, weights[kept] / chances[kept], spacing)


def _most_components(sample: WeightedSample) -> int:
    return max(1, int(effective_size(sample.weights) / (POINTS_PER_COMPONENT * len(sample.z))))


def _modes(pool: Pool) -> GaussianMixture:
    """A small component on each point that is far from any higher one, however low it is.

    A narrow peak may show only as a faint rise, which these then climb round by round. The rule is
    from Rodriguez and Laio (2014), "Clustering by fast search and find of density peaks".
    """
    candidates, start = [], 0
    for run in pool.rounds:
        by_height = np.argsort(-np.abs(run.values))
        best_of_slots = np.unique((run.u[0, by_height] * SLOTS).astype(int), return_index=True)[1]
        overall = np.arange(0 if start else min(run.size, MOST_CANDIDATES))  # round 1 is uniform
        candidates.append(start + by_height[np.union1d(best_of_slots, overall)])
        start += run.size
    chosen = np.concatenate(candidates)
    chosen = chosen[np.argsort(-pool.heights[chosen])][: np.count_nonzero(pool.heights[chosen])]
    x, is_higher = pool.x[:, chosen], np.tri(len(chosen), k=-1, dtype=bool)
    lengths = np.sum(x**2, axis=0)
    distances = lengths[:, None] + lengths - 2 * x.T @ x
    to_higher = np.min(distances, axis=1, where=is_higher, initial=np.inf)
    z, spacing = _probit_and_spacing(pool, chosen[np.argsort(-to_higher)[:MODES]])
    covariances = spacing[:, None, None] ** 2 * np.eye(len(z))
    return GaussianMixture(np.full(len(spacing), MODE_MASS), z.T, covariances)


def _probit_and_spacing(pool: Pool, chosen: Ints) -> tuple[Floats, Floats]:
    """Where these points lie in the mixture's coordinates, and how far from their neighbours."""
    z = probit(pool.x[:, chosen])
    spacing = pool.density[chosen] ** (-1 / len(z)) * np.exp(np.mean(z**2, axis=0) / 2)
    return z, np.clip(spacing, LEAST_SPACING, 1)


def _best_fit(sample: WeightedSample, pool: Pool, margin: float, rng: Generator) -> GaussianMixture:
    """More components fit better, but leave each fewer Sobol' points. That hurts most in 1-D."""
    chances = pool.weights()
    levels = (np.arange(VALIDATION_POINTS) + rng.random()) / (VALIDATION_POINTS + 1)
    chosen = np.searchsorted(chances.cumsum(), levels)
    x, density_of_f = pool.x[:, chosen], (chances * pool.density)[chosen]

    def cost(fitted: GaussianMixture) -> float:
        variance = np.mean(density_of_f / Mixture.of(fitted, margin, narrow=True).density(x)) - 1
        return max(variance, GOOD_FIT) * len(fitted.masses) ** (COMPONENT_COST if len(x) > 1 else 1)

    counts = [count for count in FINAL_COMPONENTS if count <= _most_components(sample)]
    return min((fit(sample, count, rng) for count in counts), key=cost)
