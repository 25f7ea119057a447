"""Finding out, from a few trial calls, how a user's function wants to be called."""

import re
from contextlib import suppress

import numpy as np

from mclab.core.calling import ShapeError, Style, UserFunction
from mclab.core.inputs import Floats
from mclab.core.notices import SpeedWarning, warn

# How Python and NumPy complain when a function is handed the wrong form of argument.
_WRONG_FORM = re.compile(r"[aA]rray|scalar|broadcast|shape|dimension|argument|ind(ex|ices)|unpack")
_WANTS_ONE_POINT = re.compile(r"Python scalars|truth value")


def find_style(f: UserFunction, x: Floats) -> Style:
    """The fastest way of calling f that works, tried on a few of the points x."""
    count = 4 if f.dim == 3 else 3  # never dim, or a transposed result would fit
    x = x[:, np.arange(count) % x.shape[1]]
    styles = [Style(spread, takes) for takes in ("all", "point") for spread in f.spreads]
    failures: list[Exception] = []
    for style in styles:
        try:
            values = f.call(x.copy(), style).astype(float)
            if style.takes == "all" and _mixes_points(f, x, values, style):
                styles.append(Style(style.spread, "column"))
                continue
        except (TypeError, ValueError, IndexError, AttributeError) as error:
            if not _WRONG_FORM.search(str(error)):
                raise
            failures.append(error)
            continue
        is_constant = np.all(values == values[0]) and all(type(e) is ShapeError for e in failures)
        if style.takes != "all" and not is_constant:
            note_slowness(f.name)
        return style
    raise _explain(f, x, failures)


def note_slowness(name: str) -> None:
    warn(
        f"{name} is being called one point at a time, which is right but slow. To make it fast, "
        "let it work on arrays: np.exp for math.exp, np.where for if, and axis=0 in every sum, "
        "max or any over coordinates.",
        SpeedWarning,
    )


def _mixes_points(f: UserFunction, x: Floats, values: Floats, style: Style) -> bool:
    """Does a point's value depend on the others, as after np.sum(x) without an axis?"""

    def agree(a: Floats, b: Floats) -> bool:
        return np.allclose(a, b, rtol=1e-6, atol=0, equal_nan=True)

    try:
        alone = f.call(x[:, [0, -1]], Style(style.spread, "column"))
    except ShapeError:
        return True
    if agree(alone, values[[0, -1]]):
        return False
    # A simulation differs from call to call without mixing anything, unless its points all
    # share one random number.
    again = f.call(x.copy(), style).astype(float)
    return any(agree(np.roll(change, 1), change) for change in (again - values, again / values))


def _explain(f: UserFunction, x: Floats, failures: list[Exception]) -> Exception:
    """The most telling reason why no way of calling f worked."""
    with suppress(Exception):
        if np.shape(f.f(x.T.copy(), *f.args)) == x.shape[1:]:
            return ValueError(
                f"{f.name} expects one point per row, but mclab passes x with shape (d, n), "
                "one coordinate per row. Write x[0] for x[:, 0], and axis=0 for axis=1."
            )
    at_points = failures[-len(f.spreads) :]
    if several := [error for error in at_points if isinstance(error, ShapeError)]:
        return several[0]  # it ran, but even one point gave several numbers
    failures = at_points if _WANTS_ONE_POINT.search(str(failures[0])) else failures
    return next(error for error in failures if not isinstance(error, ShapeError))
