"""How much a chain remembers, and whether several chains agree (lesson 13b).

Sources: Geyer, "Practical Markov chain Monte Carlo", Statistical Science 7 (1992); Vehtari, Gelman,
Simpson, Carpenter and Bürkner, "Rank-normalization, folding, and localization: an improved R̂ for
assessing convergence of MCMC", Bayesian Analysis 16 (2021).
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from mclab.core.inputs import Floats

# The limits that Vehtari and others recommend.
HIGHEST_R_HAT = 1.01
LOWEST_ESS = 400


def autocorrelation(series: ArrayLike) -> Floats:
    """Measure the correlation between draws 0, 1, 2, … steps apart (lesson 13b).

    At the lag k it is::

        ρ[k] = Cov(x[t], x[t + k]) / Var(x)

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws. Chains with different means count as correlated at every lag.

    Returns
    -------
    ndarray, shape (n,)
        ρ at each lag.

    Examples
    --------
    >>> mc.markov.autocorrelation([1, 1, -1, -1])[:3].round(2)
    array([ 1.  ,  0.25, -0.5 ])
    """
    chains = _rescaled(series)
    covariance = _autocovariance(chains) + chains.mean(axis=1).var()
    return covariance / covariance[0] if covariance[0] > 0 else np.ones(len(covariance))


def effective_sample_size(series: ArrayLike) -> float:
    """Say how many independent draws would give the mean as precisely (lesson 13b).

    For N draws with the autocorrelations ρ it is::

        N / τ,  where τ = 1 + 2 (ρ[1] + ρ[2] + …)

    The sum stops where noise takes over, by Geyer's rule.

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws.

    Returns
    -------
    float
        The effective sample size of all the chains together.

    Examples
    --------
    Each of 1,000 independent draws, repeated ten times:

    >>> draws = np.random.default_rng(0).normal(size=1000).repeat(10)
    >>> round(mc.markov.effective_sample_size(draws), -3)
    1000.0
    """
    rho = autocorrelation(series)
    pairs = rho[:-1:2] + rho[1::2]  # for a reversible chain these are positive and falling
    tau = 2 * np.minimum.accumulate(np.maximum(pairs, 0)).sum() - 1
    return float(np.size(series) / max(tau, 0.1))


def split_r_hat(series: ArrayLike) -> float:
    """Compare the spread of all the draws with the spread within half-chains (lesson 13b).

    With h draws in each half, W the mean of their variances and B the variance of their means::

        R̂ = √((h − 1) / h + B / W)

    It sees only differences in the mean. `r_hat` sees more.

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws.

    Returns
    -------
    float
        Near 1 if the halves agree, and infinite if none of them moves.

    Examples
    --------
    >>> draws = np.random.default_rng(0).normal([[0], [0], [2], [2]], 1, (4, 1000))
    >>> round(mc.markov.split_r_hat(draws), 1)
    1.5
    """
    return _spread_ratio(_halves(_rescaled(series)))


def r_hat(series: ArrayLike) -> float:
    """Say whether chains agree in place and in width: rank-normalised, folded R̂ (lesson 13b).

    With z(x) the normal scores of the ranks of x, it is the larger of::

        split R̂ of z(x)  and  split R̂ of z(|x − median|)

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws.

    Returns
    -------
    float
        It should be under 1.01. It is infinite if no half-chain moves.

    References
    ----------
    Vehtari, Gelman, Simpson, Carpenter and Bürkner, Bayesian Analysis 16 (2021), 667–718.

    Examples
    --------
    Four chains with the same mean, two of them ten times wider:

    >>> draws = np.random.default_rng(0).normal(0, [[1], [1], [10], [10]], (4, 1000))
    >>> round(mc.markov.split_r_hat(draws), 1), round(mc.markov.r_hat(draws), 1)
    (1.0, 1.5)
    """
    halves = _halves(_as_series(series))
    folded = np.abs(halves - np.median(halves))
    # Two values that are equally common fold into one, which says nothing.
    views = [halves, folded] if np.ptp(folded) > 0 else [halves]
    return max(_spread_ratio(_normal_scores(view)) for view in views)


def bulk_ess(series: ArrayLike) -> float:
    """Say how many independent draws would locate the centre as precisely (lesson 13b).

    It is N / τ for the normal scores of the draws' ranks, so heavy tails do not upset it.

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws.

    Returns
    -------
    float
        The bulk effective sample size of Vehtari and others (2021). It should be 400 or more.

    Examples
    --------
    >>> draws = np.random.default_rng(0).standard_cauchy((4, 250)).repeat(10, axis=1)
    >>> round(mc.markov.bulk_ess(draws), -3)
    1000.0
    """
    return _pooled_ess(_normal_scores(_halves(_as_series(series))))


def tail_ess(series: ArrayLike) -> float:
    """Say how many independent draws would locate the tails as precisely (lesson 13b).

    It is the smaller N / τ of two series of zeros and ones::

        x ≤ its 5 % quantile  and  x ≤ its 95 % quantile

    Parameters
    ----------
    series : array_like, shape (n,) or (chains, n)
        The draws.

    Returns
    -------
    float
        The tail effective sample size of Vehtari and others (2021). It should be 400 or more.

    Examples
    --------
    >>> draws = np.random.default_rng(0).normal(size=(4, 250)).repeat(10, axis=1)
    >>> round(mc.markov.tail_ess(draws), -3)
    1000.0
    """
    chains = _as_series(series)
    return min(_pooled_ess(_halves(1.0 * (chains <= q))) for q in np.quantile(chains, [0.05, 0.95]))


def _pooled_ess(halves: Floats) -> float:
    """N / τ, by equations 10 to 13 of Vehtari and others."""
    if np.ptp(halves) == 0:
        return float(halves.size)
    n, covariance = halves.shape[1], _autocovariance(halves)
    overall = covariance[0] + halves.mean(axis=1).var(ddof=1)
    rho = 1 - (covariance[0] * n / (n - 1) - covariance) / overall
    rho[0] = 1
    pairs = rho[:-2:2] + rho[1:-1:2]
    kept = int(np.argmax(np.append(pairs[:-1], 0) <= 0))
    tau = 2 * np.minimum.accumulate(pairs[:kept]).sum() - 1 + max(rho[2 * kept], 0)
    return float(halves.size / max(tau, 1 / math.log10(halves.size)))


def _autocovariance(chains: Floats) -> Floats:
    """About each chain's own mean, averaged over the chains."""
    n = chains.shape[1]
    padded = 1 << (2 * n - 1).bit_length()
    power = sum(np.abs(np.fft.rfft(chain - chain.mean(), padded)) ** 2 for chain in chains)
    return np.fft.irfft(power)[:n] / chains.size


def _spread_ratio(halves: Floats) -> float:
    if not np.ptp(halves, axis=1).any():
        return math.inf
    within, between = halves.var(axis=1, ddof=1).mean(), halves.mean(axis=1).var(ddof=1)
    return math.sqrt(1 - 1 / halves.shape[1] + between / within)


def _normal_scores(draws: Floats) -> Floats:
    from scipy.special import ndtri  # slow to import

    _, which, ties = np.unique(draws, return_inverse=True, return_counts=True)
    ranks = ties.cumsum() - (ties - 1) / 2
    return ndtri((ranks - 3 / 8) / (draws.size + 1 / 4))[which].reshape(draws.shape)


def _halves(chains: Floats) -> Floats:
    half = chains.shape[1] // 2
    return np.vstack([chains[:, :half], chains[:, -half:]])


def _as_series(series: ArrayLike) -> Floats:
    chains = np.array(series, dtype=float, ndmin=2)
    if chains.ndim != 2 or chains.shape[1] < 4 or not np.isfinite(chains).all():
        raise ValueError("A series is 4 or more finite numbers, with shape (n,) or (chains, n).")
    return chains


def _rescaled(series: ArrayLike) -> Floats:
    """Near 1 in size, so that squares neither overflow nor underflow."""
    chains = _as_series(series)
    chains -= chains[0, 0]
    return chains / (np.abs(chains).max() or 1)
