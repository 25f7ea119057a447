"""Hit-or-miss: throw points into a box around the graph, and count those below it (lesson 02)."""

from __future__ import annotations

import numpy as np

from mclab import core
from mclab.core import Domain, Estimate, Floats, Function, Generator, Seed, Workers


@core.entry_point
def hit_or_miss(
    f: Function,
    domain: Domain,
    n: float,
    *,
    f_max: float,
    f_min: float = 0,
    rng: Seed = None,
    workers: Workers = 1,
) -> Estimate:
    """Integrate f by counting the random points of a box that fall under its graph (lesson 02).

    With V the domain's volume::

        I ≈ V [f_min + (f_max - f_min) hits / n]

    Parameters
    ----------
    f : callable
        ``f(x)``, where x has shape (n,) on an interval and (d, n) in d dimensions, or
        ``f(x, y, …)``. It returns one number for each point.
    domain : (a, b), list of (a, b), Ball or Region
        An interval, a box with one pair for each axis, or a shape. It must be finite.
    n : int
        The number of points.
    f_max, f_min : float
        The top and the bottom of the box; f_min is 0 by default. f must stay between them.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.
    workers : int or concurrent.futures.Executor, default 1
        Threads, or a cluster. The result does not depend on it.
    args : tuple, optional
        Parameters to pass after the point, as in ``f(x, *args)``.

    Returns
    -------
    Estimate
        The integral, with the standard error of the count.

    Examples
    --------
    >>> mc.hit_or_miss(np.cos, (0, np.pi / 2), 10_000, f_max=1, rng=1)
    1.0067 ± 0.0075
    """
    n = core.as_count(n, "n", least=2)
    f_min, f_max = core.as_number(f_min, "f_min"), core.as_number(f_max, "f_max")
    if f_max <= f_min:
        raise ValueError(f"f_max ({f_max:g}) must be above f_min ({f_min:g}).")
    cube = core.CubeIntegrand(f, domain)
    if not cube.is_bounded:
        raise ValueError("Hit-or-miss needs a finite domain: no box holds an infinite one.")

    def block(stream: Generator, start: int, size: int) -> core.Tally:
        f_of_x, inside = cube.evaluate(stream.random((cube.dim, size)))
        _check_box(f_of_x if inside is None else f_of_x[inside != 0], f_min, f_max)
        u = stream.random(size)
        y = (1 - u) * f_min + u * f_max  # a uniform height in the box
        scores = np.where(y < f_of_x, f_max, f_min) * (1 if inside is None else inside)
        return core.Tally.of(scores, terms=[f_of_x])

    scores = core.sample(block, n, cube.dim, rng, workers)
    return core.from_points(scores, cube.volume, n, cube.advice)  # V × their mean


def _check_box(values: Floats, f_min: float, f_max: float) -> None:
    slack = 1e-12 * f_max - 1e-12 * f_min  # f may round to just beyond its true extreme
    cut = "so the box would cut off part of the integral"
    if (top := values.max(initial=f_min)) > f_max + slack:
        raise ValueError(f"f reaches {top:.8g}, above f_max = {f_max:.8g}, {cut}. Raise f_max.")
    if (low := values.min(initial=f_max)) < f_min - slack:
        raise ValueError(f"f falls to {low:.8g}, below f_min = {f_min:.8g}, {cut}. Lower f_min.")
