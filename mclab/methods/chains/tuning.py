"""Learning the size and shape of a random walk's step, during warm-up.

The shape follows Haario, Saksman and Tamminen, Bernoulli 7 (2001). The best acceptance rates and
the size 2.38 / √d are those of Gelman, Roberts and Gilks, Bayesian Statistics 5 (1996).
"""

from collections.abc import Callable

import numpy as np

from mclab.core.inputs import Floats, check_storage
from mclab.methods.chains.mutations import RandomWalk

STAGE_ENDS = np.array([0, 5, 10, 15, 22, 32, 45, 62, 85, 100])  # in per cent of the warm-up
SETTLED_GROWTH = 2.5
MOST_REPEATS = 30


def tuned_walk(
    advance: Callable[[RandomWalk], int], x: Floats, warmup: int, *, may_extend: bool
) -> RandomWalk:
    """Steer the step's size by the acceptance rate, and its shape by the points visited.

    `advance` moves the chains' points x in place, and returns how many moved.
    """
    dim, count = x.shape
    check_storage(max(warmup * x.size // 4, dim**2), "Tuning the step")
    target = 0.234 + 0.206 / dim  # the best rate falls from 0.44 in one dimension to 0.234

    def resize(walk: RandomWalk, steps: int) -> Floats:
        visited = np.empty((steps, dim, count))
        for i in range(steps):
            walk.size *= np.exp((advance(walk) / count - target) * 3 / (i + 3) ** 0.6)
            visited[i] = x
        return visited

    *stages, last = np.diff(np.round(warmup * STAGE_ENDS / 100)).astype(int)
    walk, growth = RandomWalk(np.eye(dim)), 1.0
    for steps in stages:
        walk, growth = _reshaped(walk, resize(walk, steps))
    # A stage can only stretch the step so far, so very unequal widths need more stages.
    for _ in range(MOST_REPEATS if may_extend else 0):
        if growth < SETTLED_GROWTH:
            break
        walk, growth = _reshaped(walk, resize(walk, stages[-1]))
    resize(walk, last)
    return walk


def _reshaped(walk: RandomWalk, visited: Floats) -> tuple[RandomWalk, float]:
    """A walk with the covariance of points visited, and the most that any direction grew by."""
    steps, dim, chains = visited.shape
    if steps < 20 or not np.all(np.ptp(visited, axis=0).max(axis=1) > 0):
        return walk, np.inf
    # About each chain's own mean: the gap between two peaks says nothing of their shape.
    centred = (visited - visited.mean(axis=0)).transpose(1, 0, 2).reshape(dim, -1)
    # In units of the width that the step suits, so that a ratio of 10¹⁰ is never squared.
    best_size = 2.38 / np.sqrt(dim)
    suited = walk.shape * walk.size / best_size
    z = np.linalg.solve(suited, centred)
    # Lean on the step used so far while there are few independent points per dimension.
    trust = 1 / (1 + 2 * dim**2 / (steps * chains))
    change = np.linalg.cholesky(trust * (z @ z.T) / (steps * chains) + (1 - trust) * np.eye(dim))
    return RandomWalk(suited @ change, best_size), float(np.linalg.norm(change, 2))
