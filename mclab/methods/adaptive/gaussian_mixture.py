"""Fitting a mixture of Gaussians to weighted points, by expectation–maximisation (EM).

From Dempster, Laird and Rubin (1977), "Maximum likelihood from incomplete data via the EM
algorithm". Cappé and others (2008), "Adaptive importance sampling in general mixture classes",
use it as here, to learn a proposal.
"""

from typing import NamedTuple

import numpy as np

from mclab.core import Floats, Generator

ITERATIONS = 10  # a proposal need only be roughly right, so EM need not converge
LOWEST_LOG = -100  # of a responsibility, so that no component is left with no mass at all
RIDGE = 1e-12  # added to each variance, so that a covariance can always be inverted


class WeightedSample(NamedTuple):
    z: Floats  # shape (d, n)
    weights: Floats
    spacing: Floats  # how far each point lies from its neighbours in the full sample


class GaussianMixture(NamedTuple):
    masses: Floats  # shape (k,)
    centres: Floats  # shape (k, d)
    covariances: Floats  # shape (k, d, d)


def fit(sample: WeightedSample, count: int, rng: Generator) -> GaussianMixture:
    """Start from points that lie far apart, so that a faint, distant peak gets a component.

    The start is Arthur and Vassilvitskii's (2007) k-means++, with more weight on distance.
    """
    distances = [np.sum((sample.z - sample.z[:, [sample.weights.argmax()]]) ** 2, axis=0)]
    nearest = distances[0]
    while len(distances) < count and nearest.any():
        chances = np.cumsum(np.sqrt(sample.weights) * nearest**2)
        start = np.searchsorted(chances, rng.random() * chances[-1])
        distances.append(np.sum((sample.z - sample.z[:, [start]]) ** 2, axis=0))
        nearest = np.minimum(nearest, distances[-1])
    return _iterate(sample, 1.0 * (np.array(distances) == nearest))


def refit(sample: WeightedSample, start: GaussianMixture) -> GaussianMixture:
    return _iterate(sample, _e_step(start, _products(sample.z)))


def _iterate(sample: WeightedSample, responsibilities: Floats) -> GaussianMixture:
    products = _products(sample.z)
    mixture = _m_step(sample, products, responsibilities)
    for _ in range(ITERATIONS if len(responsibilities) > 1 else 0):
        mixture = _m_step(sample, products, _e_step(mixture, products))
    return mixture


def _products(z: Floats) -> Floats:
    """For each point, all the products of two of 1, z₁, …, z_d."""
    terms = np.vstack([np.ones(z.shape[1]), z])
    return (terms[:, None] * terms).reshape(-1, z.shape[1])


def _e_step(mixture: GaussianMixture, products: Floats) -> Floats:
    """The responsibilities: each component's part of each point, in proportion to its density."""
    masses, centres, covariances = mixture
    (count, dim), precisions = centres.shape, np.linalg.inv(covariances)
    # A Gaussian's log density is a quadratic in z, so one matrix product gives them all.
    quadratic = np.zeros((count, dim + 1, dim + 1))
    quadratic[:, 1:, 1:] = -precisions / 2
    quadratic[:, 0, 1:] = np.vecdot(precisions, centres[:, None])
    constant = np.linalg.slogdet(covariances)[1] + np.vecdot(quadratic[:, 0, 1:], centres)
    quadratic[:, 0, 0] = np.log(masses) - constant / 2
    log_densities = quadratic.reshape(count, -1) @ products
    densities = np.exp(np.maximum(log_densities - log_densities.max(axis=0), LOWEST_LOG))
    return densities / densities.sum(axis=0)


def _m_step(sample: WeightedSample, products: Floats, responsibilities: Floats) -> GaussianMixture:
    """Give each component the mass, mean and covariance of its part of the points."""
    dim, weights = len(sample.z), responsibilities * sample.weights
    masses = weights.sum(axis=1)
    moments = (weights @ products.T).reshape(-1, dim + 1, dim + 1) / masses[:, None, None]
    centres = moments[:, 0, 1:]
    covariances = moments[:, 1:, 1:] - centres[:, :, None] * centres[:, None]
    # A few points cannot show a shape. Shrink towards a round one that fills the gaps between them.
    points = masses**2 / (weights @ sample.weights)
    shrinkage = (1 / (1 + (points / dim) ** 2))[:, None, None]
    covariances *= 1 + dim / points[:, None, None]  # and they understate the spread
    gaps = (weights @ sample.spacing / masses)[:, None, None]
    covariances = (1 - shrinkage) * covariances + (shrinkage * gaps**2 + RIDGE) * np.eye(dim)
    return GaussianMixture(masses, centres, covariances)
