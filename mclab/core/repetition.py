"""Running an estimator again and again, to see how it converges and whether its errors hold."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mclab.core.estimate import Estimate
from mclab.core.inputs import Floats, Ints, Seed, as_count, as_generator, check_storage
from mclab.core.notices import collected_doubts


@dataclass(frozen=True)
class Runs:
    """What `repeat` returns (lesson 03).

    Attributes
    ----------
    n : ndarray
        The sample sizes.
    values, errors, dof : ndarray
        Of each estimate, with a row for each n and a column for each run; for one n, just the row.
    warned : ndarray of bool
        Whether each run raised an AccuracyWarning.

    Examples
    --------
    >>> runs = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), [10, 100], runs=5)
    >>> runs.values.shape
    (2, 5)
    """

    n: Ints
    values: Floats
    errors: Floats
    dof: Floats
    warned: NDArray[np.bool_]

    def rmse(self, exact: float) -> Floats:
        """The root-mean-square error, √(mean of (value - exact)²) (lesson 03).

        Parameters
        ----------
        exact : float
            The true value.

        Returns
        -------
        float or ndarray
            One for each n.

        Examples
        --------
        >>> runs = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), 100, rng=1)
        >>> print(runs.rmse(np.e - 1).round(3))
        0.044
        """
        return np.sqrt(np.mean((self.values - exact) ** 2, axis=-1))

    def covers(self, exact: float, level: float = 0.95) -> NDArray[np.bool_]:
        """Whether each run's interval holds the truth (lesson 03).

        Parameters
        ----------
        exact : float
            The true value.
        level : float, default 0.95
            The confidence level of the intervals.

        Returns
        -------
        ndarray of bool
            In the shape of `values`.

        Examples
        --------
        >>> runs = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), 100, rng=1)
        >>> print(runs.covers(np.e - 1).sum())
        98
        """
        dofs, which = np.unique(self.dof, return_inverse=True)
        reach = np.array([Estimate(0, 1, 0, dof).interval(level)[1] for dof in dofs])
        return np.abs(self.values - exact) <= reach[which.reshape(self.dof.shape)] * self.errors

    def coverage(self, exact: float, level: float = 0.95) -> Floats:
        """The fraction of the runs whose interval holds the truth (lesson 03).

        Parameters
        ----------
        exact : float
            The true value.
        level : float, default 0.95
            The confidence level of the intervals.

        Returns
        -------
        float or ndarray
            One for each n. If the error bars are right, it is near `level`.

        Examples
        --------
        >>> runs = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), 100, rng=1)
        >>> print(runs.coverage(np.e - 1, level=0.68))
        0.74
        """
        return self.covers(exact, level).mean(axis=-1)

    def rate(self, exact: float) -> float:
        """The power p in error ∝ nᵖ, fitted to runs at several n (lesson 03).

        Parameters
        ----------
        exact : float
            The true value.

        Returns
        -------
        float
            The slope on log-log axes: -0.5 for plain Monte Carlo.

        Examples
        --------
        >>> runs = mc.repeat(lambda n, rng: mc.crude(np.exp, (0, 1), n, rng=rng), [9, 900], rng=1)
        >>> round(runs.rate(np.e - 1), 1)
        -0.5
        """
        if np.size(self.n) < 2:
            raise ValueError("A rate needs runs at two or more values of n.")
        return float(np.polyfit(np.log(self.n), np.log(self.rmse(exact)), 1)[0])


def repeat(
    estimator: Callable[..., Any], n: ArrayLike, *, runs: int = 100, rng: Seed = None
) -> Runs:
    """Run an estimator many times, to see how its results scatter (lesson 03).

    Parameters
    ----------
    estimator : callable
        ``estimator(n, rng)`` returns an Estimate or a pair (value, error). Its accuracy warnings
        are recorded, not shown.
    n : int or list of int
        The sample size, or several.
    runs : int, default 100
        The number of runs at each size.
    rng : int or numpy.random.Generator, optional
        A seed makes the results repeatable. All the runs draw from one generator, in turn.

    Returns
    -------
    Runs
        It has the arrays ``.values``, ``.errors`` and ``.warned``, and the methods
        ``.rmse(exact)``, ``.covers(exact)``, ``.coverage(exact)`` and ``.rate(exact)``.

    Examples
    --------
    >>> def estimator(n, rng):
    ...     return mc.crude(np.cos, (0, np.pi / 2), n, rng=rng)
    >>> mc.repeat(estimator, [100, 10_000], rng=1).rmse(exact=1).round(3)
    array([0.043, 0.005])
    """
    sizes = np.array([as_count(size, "n") for size in np.ravel(np.array(n, dtype=object))])
    runs, rng = as_count(runs, "runs"), as_generator(rng)
    check_storage(4 * runs * len(sizes), "The table of runs")
    table = np.empty((4, len(sizes), runs))
    for row, size in enumerate(sizes.tolist()):
        for column in range(runs):
            with collected_doubts() as doubts:
                result = estimator(size, rng)
            if not isinstance(result, Estimate):
                if np.shape(result) != (2,):
                    raise TypeError("The estimator must return an Estimate or (value, error).")
                result = Estimate(result[0], result[1], size)
            table[:, row, column] = result.value, result.error, result.dof, bool(doubts)
    values, errors, dof, warned = table.reshape(4, *np.shape(n), runs)
    return Runs(sizes.reshape(np.shape(n)), values, errors, dof, warned == 1)
