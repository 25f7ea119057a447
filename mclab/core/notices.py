"""The warnings that mclab raises."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class AccuracyWarning(UserWarning):
    """The error bar of this result is in doubt. The message says why, and what to try (lesson 03b).

    Its causes are:

    - no hits, or values too small for a float;
    - a sample so skewed that a few points dominate (n under 30 × skewness²), also in just one side
      of a difference;
    - a tail that suggests infinite variance, or a singularity too sharp for floats to follow;
    - a zero error although f varies;
    - a proposal with a gap, matched replicates that are too small, or a `control_integral` that
      sampling contradicts;
    - pilot points that found f large where the final sample never went, a pilot that ran out
      before it had learnt a mixture, or a tolerance that was not met;
    - an error too large to carry through arithmetic;
    - chains that fail the diagnostics of `Chains`.

    Examples
    --------
    To stop at a doubt rather than go on, make it an error:

    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=mc.AccuracyWarning):
    ...     mc.crude(lambda x: x < 1e-9, (0, 1), 1000, rng=1)
    Traceback (most recent call last):
    mclab.core.notices.AccuracyWarning: Nothing was hit: all 1,000 points gave 0, ...
    """


class SpeedWarning(UserWarning):
    """The result is right, but f had to be called one point at a time, which is slow (lesson 02).

    Write ``np.exp`` for ``math.exp``, ``np.where`` for ``if``, and ``axis=0`` in every sum.

    Examples
    --------
    To keep a slow function, and silence the warning:

    >>> import math, warnings
    >>> with warnings.catch_warnings(action="ignore", category=mc.SpeedWarning):
    ...     mc.crude(math.exp, (0, 1), 1000, rng=1)
    1.693 ± 0.015
    """


# Each thread has its own. warnings.catch_warnings would change the filters of them all.
_held_back: ContextVar[list[str] | None] = ContextVar("held_back", default=None)


def warn(message: str, category: type[Warning] = AccuracyWarning) -> None:
    """Warn at the user's own line, however deep in mclab the trouble was found."""
    if (doubts := _held_back.get()) is not None:
        if category is AccuracyWarning:
            doubts.append(message)
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("mclab."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def collected_doubts() -> Iterator[list[str]]:
    """Hold back this thread's mclab warnings, and list the text of each AccuracyWarning."""
    doubts: list[str] = []
    token = _held_back.set(doubts)
    try:
        yield doubts
    finally:
        _held_back.reset(token)
