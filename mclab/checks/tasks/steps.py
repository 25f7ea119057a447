"""The optional steps of E2.2 to E2.4. Each is one piece of an answer, with no random numbers."""

from typing import Any

import numpy as np

from mclab.checks.task import Task

# What a failed check says when it sends a student to a step
THROW = (
    "Step E2.2.1: one throw is one position, uniform over a whole strip, and one angle, itself "
    "uniform and in radians."
)
CROSSING = "Step E2.2.2: whether a given needle crosses a line, on either side and at any angle."
PI_FROM_HITS = "Step E2.2.3: π̂ and its error, from the numbers of hits and throws."
FROM_HITS = (
    "Step E2.3.1: the value and its error, from the box's size, the hits, and the number of throws "
    "that the fraction is taken over."
)
DART_A = "Step E2.3.2: the box around φ, and whether a given point in it is a hit."
MEAN_OF_PHI = "Step E2.3.3: the value and its error, from given points in (0, 1)."
DART_B = "Step E2.3.4: the box around the dome, and whether a given point in it is a hit."
OVER_SQUARE = (
    "Step E2.3.5, if your points fill the square: the value and its error from given points, "
    "some of them outside the disc."
)
OVER_DISC = (
    "Step E2.3.6, if your points fill the disc: radii that are even by area, and the value and "
    "its error from them."
)
LINE = "Step E2.3.7: a point x drawn from a straight density q, and q at that x."
WEIGHTS = "Step E2.3.8: the value and its error, from the weights φ / q at given points."
INTERVAL = "Step E2.4.1: a point in a given interval, and that interval's own width."
COMBINE = "Step E2.4.2: the total and its error, from each stratum's heights and its size."
RING = "Step E2.4.3: a radius that is even by area in a given ring, and that ring's area."

_PEAK = 1 / np.sqrt(2 * np.pi)
_VALUE_AND_ERROR = ("value", "standard error")
_DDOF = "NumPy's std and var divide by the count, unless you give ddof=1."


def _phi(x: Any) -> Any:
    return _PEAK * np.exp(-(x**2) / 2)


def _dome(r_squared: Any) -> Any:
    return np.sqrt(np.maximum(1 - r_squared, 0)) / 4


def _average(scores: Any, ddof: int = 1) -> tuple[float, float]:
    return scores.mean(), scores.std(ddof=ddof) / np.sqrt(len(scores))


def _inside_only(r_squared: Any) -> tuple[float, float]:
    return _average(np.pi * _dome(r_squared[r_squared < 1]))


def _is_across(centre: float, reach: float, spacing: float) -> bool:
    return centre - reach < 0 or centre + reach > spacing


def _pi(hits: int, throws: int, length: float, spacing: float) -> tuple[float, float]:
    value = 2 * length * throws / (spacing * hits)
    return value, value * np.sqrt((1 - hits / throws) / hits)


def _fraction(hits: int, throws: int) -> Any:
    p = hits / throws
    return np.array([p, np.sqrt(p * (1 - p) / throws)])


def _line(x: Any, b: float) -> Any:
    return 1 + b / 2 - b * x


def _from_line(u: float, b: float, root: int = -1) -> float:
    return (1 + b / 2 + root * np.sqrt((1 + b / 2) ** 2 - 2 * b * u)) / b


def _parts(heights: Any, sizes: Any, ddof: int = 1) -> Any:
    """A row of the strata's values, and a row of their errors."""
    return sizes * np.transpose([_average(own, ddof) for own in heights])


def _combined(heights: Any, sizes: Any, ddof: int = 1) -> tuple[float, float]:
    values, errors = _parts(heights, sizes, ddof)
    return values.sum(), np.sqrt(np.sum(errors**2))


def _ring(u: float, inner: float, outer: float) -> tuple[float, float]:
    return np.sqrt(inner**2 + u * (outer**2 - inner**2)), np.pi * (outer**2 - inner**2)


def _with_error(error: Any) -> Any:
    """The strata's right total, with this error of (heights, sizes)."""
    return lambda *case: (_combined(*case)[0], error(*case))


# With so many throws, n − 1 for n in the error passes too.
_COUNTS = [(6400, 10_000), (5000, 20_000), (31_000, 50_000), (9000, 40_000)]
_XS = [[0.0, 0.5, 1.0], [0.1, 0.2, 0.6, 0.9], [0.3, 0.8], [0.05, 0.4, 0.45, 0.7, 0.95]]

TASKS = {
    "E2.2.1": Task(
        lambda u, v, spacing: (u * spacing, v * np.pi),
        [(0.5, 0.5, 1), (0.25, 0.1, 2), (0.937, 0.8, 3), (0.013, 0.37, 0.5)],
        {
            "That angle is in degrees. Half a turn is π radians.": lambda u, v, s: (u * s, 180 * v),
            "Stretch u to the whole spacing.": lambda u, v, s: (u, v * np.pi),
        },
        results=("centre", "angle"),
    ),
    "E2.2.2": Task(
        lambda centre, angle, length, spacing: _is_across(
            centre, length / 2 * abs(np.cos(angle)), spacing
        ),
        [
            *((centre, 0.0, 1, 2) for centre in (0.3, 0.7, 1.7, 1.3)),
            *((centre, 1.2, 1, 1) for centre in (0.15, 0.3, 0.75, 0.85)),
            *((centre, 2.8, 3, 4) for centre in (1.2, 1.5, 2.5, 2.8)),
        ],
        {
            "A needle reaches only half its length to each side of its centre.": (
                lambda c, a, length, s: _is_across(c, length * abs(np.cos(a)), s)
            ),
            "The cosine is negative beyond π/2, but a reach never is.": (
                lambda c, a, length, s: _is_across(c, length / 2 * np.cos(a), s)
            ),
            "There is a line on each side: at 0, and at `spacing`.": (
                lambda c, a, length, s: c < length / 2 * abs(np.cos(a))
            ),
            "You miss the line at 0. Note that int() rounds towards zero, and np.floor down.": (
                lambda c, a, length, s: c + length / 2 * abs(np.cos(a)) > s
            ),
            "Here an angle of 0 points straight at the lines, so the reach has the cosine.": (
                lambda c, a, length, s: _is_across(c, length / 2 * abs(np.sin(a)), s)
            ),
        },
    ),
    "E2.2.3": Task(
        _pi,
        [
            (*count, *size)
            for count, size in zip(_COUNTS, [(1, 1), (2, 5), (3, 3), (1, 3)], strict=True)
        ],
        {
            "That is the error of the fraction of hits. π̂ has the same relative error.": (
                lambda h, n, *sizes: (_pi(h, n, *sizes)[0], _fraction(h, n)[1])
            ),
            "The relative error of P̂ is its error over P̂. Multiply π̂ by that.": (
                lambda h, n, *sizes: (pi := _pi(h, n, *sizes)[0], pi * _fraction(h, n)[1])
            ),
            "The variance of the hits is N P (1 − P). You have left out the 1 − P.": (
                lambda h, n, *sizes: (pi := _pi(h, n, *sizes)[0], pi / np.sqrt(h))
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.3.1": Task(
        lambda hits, throws, box: tuple(box * _fraction(hits, throws)),
        [(*count, box) for count, box in zip(_COUNTS, [0.4, 2, 1, 3.5], strict=True)],
        {
            "The value is multiplied by the size of the box, so its error must be too.": (
                lambda h, n, box: tuple(_fraction(h, n) * [box, 1])
            ),
            "The box multiplies the error itself, so under the root it is squared.": (
                lambda h, n, box: tuple(_fraction(h, n) * [box, np.sqrt(box)])
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.3.2": Task(
        lambda u, v: (v * _PEAK < _phi(u), _PEAK),
        [(0.5, 0.5), (0.9, 0.8), (0.1, 0.98), (0.5, 0.9), (0.95, 0.6), (0.3, 0.97)],
        {
            "The heights must fill the box: stretch v to its top.": lambda u, v: (
                v < _phi(u),
                _PEAK,
            ),
            "φ is largest at 0, so a box of height φ(1) cuts it off.": lambda u, v: (True, _phi(1)),
            "You have the misses. Turn the test around.": lambda u, v: (v * _PEAK > _phi(u), _PEAK),
        },
    ),
    "E2.3.3": Task(
        lambda x: _average(_phi(x)),
        [(x,) for x in _XS],
        {
            _DDOF: lambda x: _average(_phi(x), ddof=0),
            "That is the scatter of single points. Divide it by √N.": lambda x: (
                _phi(x).mean(),
                _phi(x).std(ddof=1),
            ),
            "Take the scatter of the heights, and not that of x.": lambda x: (
                _phi(x).mean(),
                _average(x)[1],
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.3.4": Task(
        lambda u, v, w: (w / 4 < _dome((2 * u - 1) ** 2 + (2 * v - 1) ** 2), 1.0),
        [(0.5, 0.5, 0.9), (0.98, 0.02, 0.1), (0.9, 0.5, 0.7), (0.5, 0.1, 0.5), (0.2, 0.25, 0.65)],
        {
            "Outside the disc the dome has no height, so nothing there is a hit.": (
                lambda u, v, w: (w**2 < abs(1 - (2 * u - 1) ** 2 - (2 * v - 1) ** 2), 1.0)
            ),
            "The box is 2 by 2 by the height of the dome, which is ¼.": (
                lambda u, v, w: (w / 4 < _dome((2 * u - 1) ** 2 + (2 * v - 1) ** 2), 4.0)
            ),
        },
    ),
    "E2.3.5": Task(
        lambda x, y: _average(4 * _dome(x**2 + y**2)),
        [
            ([0.0, 0.6, 0.9], [0.0, 0.0, 0.9]),
            ([-0.8, 0.1, 0.5, -0.3], [0.8, 0.2, -0.5, 0.4]),
            ([0.2, -0.7], [0.3, 0.1]),
        ],
        {
            _DDOF: lambda x, y: _average(4 * _dome(x**2 + y**2), ddof=0),
            "The points fill the square, whose area is 4.": (
                lambda x, y: _average(np.pi * _dome(x**2 + y**2))
            ),
            "Leaving out the points outside is valid too, if the error counts only those kept. "
            "Here they score 0, and the area is 4.": lambda x, y: _inside_only(x**2 + y**2),
            "The points outside the disc score 0, and count in the error as in the mean.": (
                lambda x, y: ((f := 4 * _dome(x**2 + y**2)).mean(), _average(f[f > 0])[1])
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.3.6": Task(
        lambda u: _average(np.pi * _dome(u)),
        [(u,) for u in _XS],
        {
            _DDOF: lambda u: _average(np.pi * _dome(u), ddof=0),
            "It is r² that is uniform, and not r.": lambda u: _average(np.pi * _dome(u**2)),
            "Points that are even by area need no factor r. Multiply by the disc's area alone.": (
                lambda u: _average(2 * np.pi * np.sqrt(u) * _dome(u))
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.3.7": Task(
        lambda u, b: (x := _from_line(u, b), _line(x, b)),
        [(0.5, 1), (0.25, 0.5), (0.9, 0.5), (0.1, 1.5)],
        {
            "Take q at the point x, and not at u.": lambda u, b: (_from_line(u, b), _line(u, b)),
            "That root of the quadratic lies outside (0, 1). Take the other.": (
                lambda u, b: (x := _from_line(u, b, root=1), _line(x, b))
            ),
        },
        results=("point x", "density q"),
    ),
    "E2.3.8": Task(
        lambda x, q: _average(_phi(x) / q),
        [(x, list(_line(np.array(x), 0.5))) for x in _XS],
        {
            _DDOF: lambda x, q: _average(_phi(x) / q, ddof=0),
            "Divide by q, to make up for drawing more points where it is large.": (
                lambda x, q: _average(_phi(x) * q)
            ),
            "Take the scatter of the weights, and not of φ.": (
                lambda x, q: (np.mean(_phi(x) / q), _average(_phi(x))[1])
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.4.1": Task(
        lambda u, k, edges: (edges[k] + u * (width := edges[k + 1] - edges[k]), width),
        [(u, k, [0, 0.3, 0.5, 0.7, 0.85, 1]) for u, k in [(0.5, 0), (0.25, 1), (0.9, 4), (0.1, 3)]],
        {
            "These intervals are not equal. Take each one's width from its own edges.": (
                lambda u, k, edges: (edges[k] + u * (edges[k + 1] - edges[k]), 0.2)
            ),
        },
        results=("point", "width"),
    ),
    "E2.4.2": Task(
        lambda heights, sizes: _combined(heights, sizes),
        [
            (([1.0, 3.0], [10.0, 14.0]), [0.5, 0.5]),
            (([4.0, 5.0, 9.0], [1.0, 2.0]), [0.25, 0.75]),
            (([1.0, 2.0], [2.0, 4.0, 6.0, 8.0], [7.0, 7.5, 9.0]), [1.0, 2.0, 0.5]),
        ],
        {
            _DDOF: lambda heights, sizes: _combined(heights, sizes, ddof=0),
            "Errors do not add. Their squares do.": _with_error(lambda *c: _parts(*c)[1].sum()),
            "Multiply each stratum's error by its size.": _with_error(
                lambda heights, sizes: _combined(heights, np.ones(len(sizes)))[1]
            ),
            "A size multiplies an error, so in a variance it is squared.": _with_error(
                lambda heights, sizes: _combined(heights, np.sqrt(sizes))[1]
            ),
            "Divide each variance by that stratum's own number of points.": _with_error(
                lambda heights, sizes: (
                    _combined(heights, sizes * np.sqrt(list(map(len, heights))))[1]
                    / np.sqrt(sum(map(len, heights)))
                )
            ),
            "The strata's values differ by design. Use the scatter within each.": _with_error(
                lambda *case: _average(len(case[1]) * _parts(*case)[0])[1]
            ),
        },
        results=_VALUE_AND_ERROR,
    ),
    "E2.4.3": Task(
        _ring,
        [(0.25, 0, 1), (0.5, 0.6, 1), (0.1, 0.2, 0.4), (0.9, 0.5, 0.7)],
        {
            "There is more room at a ring's outer edge. It is r² that is uniform.": (
                lambda u, a, b: (a + u * (b - a), _ring(u, a, b)[1])
            ),
            "That is even only in a whole disc. Spread r² between the two radii's squares.": (
                lambda u, a, b: (a + np.sqrt(u) * (b - a), _ring(u, a, b)[1])
            ),
            "A ring's area is the outer disc's less the inner disc's.": (
                lambda u, a, b: (_ring(u, a, b)[0], np.pi * (b - a) ** 2)
            ),
        },
        results=("radius", "area"),
    ),
}
