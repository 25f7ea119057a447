"""Moment matching: correct a sample so that its mean, and its variance, are exact (lesson 07)."""

from __future__ import annotations

from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import numpy as np

from mclab import core
from mclab.core import Estimate, Floats, Function, Generator, Seed, Workers
from mclab.core.inputs import MAX_DIM, check_storage

AIM = "integrate f times the density with mc.importance, and a proposal that follows their product"
ADVICE = core.Advice(f"raise n, or {AIM}", f"Raise n, or {AIM}", f"If the mean exists, {AIM}")


@core.entry_point
def moment_matching(
    f: Function,
    distribution: Any,
    n: float,
    *,
    match: str = "mean",
    replicates: int | None = None,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Average f over a sample that is corrected to have exactly the right mean (lesson 07).

    A sample with mean x̄ and standard deviation s, from a distribution with μ and σ, becomes::

        xᵢ - x̄ + μ,   or, to match the variance too,   (xᵢ - x̄) σ / s + μ

    That can move points a little outside the distribution's range. It also leaves a bias of order
    replicates / n, which the error bar does not include.

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    distribution : SciPy distribution, or a list with one for each axis
        Such as ``stats.norm(0, 2)`` or ``stats.Normal()``.
    n : int
        The budget of points.
    match : {"mean", "variance"}, default "mean"
        "variance" matches both moments.
    replicates : int, optional
        The number of samples, each corrected alone: 16, or more if that keeps each small in memory.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The mean of f, with an error from the scatter of the replicates.

    Examples
    --------
    The mean of exp(X), which is 1.0050:

    >>> mc.moment_matching(np.exp, stats.norm(0, 0.1), 10_000, rng=1)
    1.004976 ± 0.000073
    """
    n = core.as_count(n, "n", least=4)
    match = core.as_choice(match, "match", ["mean", "variance"])
    axes = list(distribution) if isinstance(distribution, list | tuple) else [distribution]
    dim = core.as_count(len(axes), "The number of distributions", most=MAX_DIM)
    axes = [_with_classic_names(axis) for axis in axes]
    mu, sigma = np.array([[[axis.mean()], [axis.std()]] for axis in axes]).swapaxes(0, 1)
    if not np.isfinite([mu, sigma]).all():
        raise ValueError("The distribution has no finite mean and variance to match.")
    replicates = core.as_replicates(replicates, n // 2, stored=n * dim)
    m = n // replicates
    check_storage(m * dim, "Each replicate (n / replicates points)")
    if replicates > m:
        core.warn(
            f"With only {m:,} points in each of {replicates:,} replicates, the bias of matching "
            "may exceed the error bar. Use fewer, larger replicates (lesson 07)."
        )
    integrand = core.Integrand(f, dim)
    integrand.probe(np.array([axis.ppf([0.3, 0.55, 0.8, 0.4]) for axis in axes]))

    def matched(stream: Generator) -> Iterator[Floats]:
        x = np.array([axis.rvs(m, random_state=stream) for axis in axes], dtype=float)
        x -= x.mean(axis=1, keepdims=True)
        if match == "variance":
            x *= sigma / x.std(axis=1, keepdims=True)
        for start, size in core.blocks(0, m, core.block_size(dim)):
            yield x[:, start : start + size] + mu

    values = core.sample_replicates(integrand, matched, replicates, m, rng, workers)
    return core.from_replicates(values, 1.0, ADVICE.about(integrand))


def _with_classic_names(distribution: Any) -> Any:
    """SciPy's newer distributions, such as stats.Normal(), name their methods differently."""
    if hasattr(distribution, "rvs") and hasattr(distribution, "std"):
        return distribution
    if not hasattr(distribution, "standard_deviation") or isinstance(distribution, type):
        raise TypeError(
            "distribution must be a SciPy one with its parameters set, such as "
            "scipy.stats.norm(0, 1), or a list with one for each axis."
        )
    return SimpleNamespace(
        mean=distribution.mean,
        std=distribution.standard_deviation,
        ppf=distribution.icdf,
        rvs=lambda size, random_state: distribution.sample(size, rng=random_state),
    )
