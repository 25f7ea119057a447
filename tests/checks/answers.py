"""Right and wrong answers to every exercise, written the ways that students write them."""

import itertools
import math
from functools import partial

import numpy as np
from scipy import stats

PI, PHI_0 = np.pi, 1 / math.sqrt(2 * math.pi)


def phi(x):
    return PHI_0 * np.exp(-(x**2) / 2)


def dome(r_squared):
    return np.sqrt(np.maximum(1 - r_squared, 0)) / 4


def mean_and_error(y):
    """np.mean and np.std would take three times as long, in millions of calls."""
    y = np.asarray(y, float)
    mean = y.sum() / y.size
    deviations = y - mean
    return mean, np.sqrt(np.vdot(deviations, deviations) / (y.size - 1) / len(y))


def altered(answer, change):
    """An answer whose value and error go through change(value, error, n)."""
    return lambda n, rng: change(*answer(n, rng), n)


def needles(n, rng, length=1.0, reach=0.5, turn=PI / 2):
    hit = rng.uniform(0, 0.5, n) < reach * length * np.abs(np.cos(rng.uniform(0, turn, n)))
    p, error = mean_and_error(hit)
    return 2 * length / p, 2 * length * error / p**2


def needles_by_loop(n, rng):
    hits = 0
    for _ in range(n):
        y, half = rng.uniform(-1, 1), abs(math.cos(rng.uniform(0, math.pi))) / 2
        hits += math.floor(y - half) != math.floor(y + half)
    return 2 * n / hits, 2 * n / hits * math.sqrt((n - hits) / (n * hits))


def box_a(n, rng, height=PHI_0, floor=0.0):
    hit = rng.uniform(floor, height, n) < phi(rng.random(n))
    return mean_and_error(floor + (height - floor) * hit)


def crude_a(n, rng):
    return mean_and_error(phi(rng.random(n)))


def crude_a_by_slow_loop(n, rng):
    return mean_and_error([stats.norm.pdf(rng.random()) for _ in range(n)])


def in_square(n, rng):
    return np.sum(rng.uniform(-1, 1, (2, n)) ** 2, axis=0)


def in_disc_by_rejection(n, rng):
    r_squared = in_square(n, rng)
    return r_squared[r_squared < 1]


def in_disc(n, rng):
    return rng.random(n)


def uniform_radius(n, rng):
    return rng.random(n) ** 2


def crude_b(n, rng, points=in_disc, area=PI):
    return mean_and_error(area * dome(points(n, rng)))


def crude_b_polar(n, rng):
    r = rng.random(n)
    return mean_and_error(2 * PI * r * dome(r**2))


def box_b(n, rng, points=in_disc, area=PI, height=0.25):
    heights = dome(points(n, rng))
    return mean_and_error(area * height * (rng.uniform(0, height, len(heights)) < heights))


def linear(n, rng, slope=-0.49, drawn_slope=None, norm=1.0):
    """q = 1 + slope (x - 1/2)."""
    s = slope if drawn_slope is None else drawn_slope
    u, b = rng.random(n), 1 - s / 2
    x = (np.sqrt(b**2 + 2 * s * u) - b) / s if s else u
    return mean_and_error(phi(x) / (norm * (1 + slope * (x - 0.5))))


def in_squares(errors):
    return math.sqrt(np.sum(np.square(errors)))


def strata(n, rng, f=phi, edges=None, widths=None, combine=in_squares, each=None):
    edges = np.linspace(0, 1, 6) if edges is None else np.array(edges)
    widths = np.diff(edges) if widths is None else widths
    count = n // (len(edges) - 1) if each is None else each(n)
    parts = [
        mean_and_error(width * f(rng.uniform(a, b, count)))
        for a, b, width in zip(edges, edges[1:], widths, strict=False)
    ]
    values, errors = np.transpose(parts)
    return values.sum(), combine(errors)


rings = partial(strata, f=lambda r_squared: PI * dome(r_squared))
EQUAL_WIDTH = np.linspace(0, 1, 6) ** 2


def rings_with_uniform_radius(n, rng):
    edges = np.sqrt(np.linspace(0, 1, 6))
    return strata(n, rng, lambda r: PI * dome(r**2), edges, [0.2] * 5)


def sectors(n, rng, each=None):
    return strata(n, rng, lambda angle: PI * dome(rng.random(len(angle))), each=each)


def strips(n, rng):
    return strata(
        n, rng, lambda x: 2 * dome(x**2 + rng.uniform(-1, 1, len(x)) ** 2), np.linspace(-1, 1, 6)
    )


def with_a_floor(n, rng, f, edges):
    """Proportional allocation, with at least two points in each stratum."""
    parts = [
        mean_and_error((b - a) * f(rng.uniform(a, b, max(2, int(n * (b - a))))))
        for a, b in itertools.pairwise(edges)
    ]
    values, errors = np.transpose(parts)
    return values.sum(), in_squares(errors)


def guarded_crude_b(n, rng):
    assert n % 5 == 0
    return crude_b(n, rng)


def antithetic_a(n, rng):
    x = rng.random(n // 2)
    return mean_and_error((phi(x) + phi(1 - x)) / 2)


def controlled(n, rng, beta=None, known=0.5):
    x = rng.random(n)
    beta = np.polyfit(x, np.exp(x), 1)[0] if beta is None else beta
    return mean_and_error(np.exp(x) - beta * (x - known))


def mirrored(pairs, rng):
    x = rng.random(pairs)
    return np.exp([x, 1 - x])


def slope(n, rng, shared=True):
    x = rng.random(n // 2)
    return mean_and_error((np.exp(1.01 * x) - np.exp(x if shared else rng.random(n // 2))) / 0.01)


def rooks(n, rng, shuffled=True):
    rows = np.tile(np.arange(n // 10), (3, 10, 1))
    rows = rng.permuted(rows, axis=2) if shuffled else rows
    return 2 * np.exp(np.sum((rows + rng.random(rows.shape)) / (n // 10), axis=0))


def filters(n, rng, threshold=0.1, boost=True):
    weight = np.ones(n)
    for _ in range(12):
        weight *= rng.uniform(0.5, 1, n)
        survives = rng.random(n) * threshold <= weight
        weight = (np.maximum(weight, threshold) if boost else weight) * survives
    return mean_and_error(weight)


def golden(n, rng):
    return np.exp((np.arange(n // 10) * (5**0.5 - 1) / 2 + rng.random((10, 1))) % 1)


def diamond(n, rng):
    return mean_and_error(16 * (np.abs(rng.uniform(-1, 1, (4, n))).sum(axis=0) <= 1))


def t_interval(values, level, dof=None, ddof=1):
    quantile = stats.t.ppf((1 + level) / 2, dof or len(values) - 1)
    reach = quantile * values.std(ddof=ddof) / math.sqrt(len(values))
    return values.mean() - reach, values.mean() + reach


def hastings_ratio(x, y):
    forward, back = stats.expon.pdf(y, scale=x), stats.expon.pdf(x, scale=y)
    return stats.expon.pdf(y) * back / (stats.expon.pdf(x) * forward)


def binomial_sums(n, p):
    fraction, chance = np.arange(n + 1) / n, stats.binom.pmf(np.arange(n + 1), n, p)
    return chance @ fraction, chance @ fraction**2 - (chance @ fraction) ** 2


def taxi_control(n, rng, known=2 / 3):
    gaps = abs(rng.random((2, n)) - rng.random((2, n)))
    return mean_and_error(np.hypot(*gaps) - 0.75 * (gaps.sum(axis=0) - known))


def arch(n, rng, partner):
    x = rng.random(n // 2)
    return mean_and_error(np.sin(PI * np.array([x, partner(x)])).mean(axis=0))


def pumps(n, rng, shared=True):
    first, second, other = -np.log(rng.random((3, n // 2))) * [[1], [2], [2]]
    improved = np.maximum(1.1 * first, second if shared else other)
    return mean_and_error(improved - np.maximum(first, second))


def chain(n, rng, batches=20, stays=True):
    x, y, trace = 0.5, 0.5, []
    for u, v, chance in rng.random((n, 3)).tolist():
        a, b = x + 2 * u - 1, y + 2 * v - 1
        is_taken = min(a, b) > 0 and chance < math.exp(x + y + x * y - a - b - a * b)
        x, y = (a, b) if is_taken else (x, y)
        trace += [x] * (stays or is_taken)
    kept = trace[len(trace) % batches :]
    return mean_and_error(np.reshape(kept, (batches, -1)).mean(axis=1))


def weeks(n, rng, stride=7):
    totals = np.convolve(rng.random(stride * n + 6), np.ones(7), "valid")[::stride]
    return mean_and_error(np.maximum(totals - 4, 0))


def tail(n, rng, zeros=True):
    x = rng.normal(4, 1, n)
    scores = (x > 4) * np.exp(8 - 4 * x)
    return mean_and_error(scores if zeros else scores[x > 4])


def bills(n, rng, by_day=True):
    wear, sizes = rng.random(n), rng.exponential(5, n)
    old, new = (
        (wear < p) * (sizes if by_day else sizes[np.cumsum(wear < p) - 1]) for p in (0.3, 0.28)
    )
    return mean_and_error(old - new)


ten_strata = partial(strata, f=lambda u: 2 * np.exp(u**2), edges=np.linspace(0, 1, 11))


def vegas_round(n, rng, learnt_axes=2, counted=0.5):
    equal, pilot, total, q = np.linspace(0, 1, 11), rng.random((2, n // 2)), 0, 1
    for axis, row in enumerate(pilot):
        mass = np.histogram(row, equal, weights=np.exp(-4 * pilot.sum(axis=0)))[0]
        totals = np.append(0, np.cumsum(0.95 * mass / mass.sum() + 0.005))
        edges, u = (
            np.interp(equal, totals, equal) if axis < learnt_axes else equal,
            rng.random(n // 2),
        )
        total, q = (
            total + np.interp(u, equal, edges),
            q / (10 * np.diff(edges)[(10 * u).astype(int)]),
        )
    scores = np.exp(-4 * total) / q
    return scores.mean(), scores.std(ddof=1) / (counted * n) ** 0.5


def mirrors(n, rng, boost=True):
    totals = np.zeros(n)
    for photon in range(n):
        weight = 1.0
        while weight:
            weight *= rng.uniform(0.5, 1)
            totals[photon] += weight
            if weight < 0.1:
                weight = (0.1 if boost else weight) * (rng.random() < weight / 0.1)
    return mean_and_error(totals)


def week(n, rng, copies=3, by_family=True):
    family, latest = np.arange(n), rng.random(n)
    for _ in range(6):
        today = rng.random((copies, len(latest)))
        rises = today > latest
        family, latest = family[np.nonzero(rises)[1]], today[rises]
    value, error = mean_and_error(np.bincount(family, minlength=n) / copies**6)
    return value, error if by_family else np.sqrt(len(family)) / copies**6 / n


# id, description, answer, and words that the feedback must contain
RIGHT: list[tuple] = [
    ("P11/mirrors", "loop", mirrors, ""),
    ("P11b", "arrays", week, ""),
    ("E2.1", "formula", lambda n, p: (p, p * (1 - p) / n), "cannot judge"),
    ("E2.1", "sums", binomial_sums, "cannot judge"),
    ("A2.1", "formula", lambda a, b, n: (a - b) ** 2 / n, "cannot judge"),
    ("E2.2", "arrays", needles, ""),
    ("E2.2", "loop", needles_by_loop, ""),
    ("E2.2", "short needle", partial(needles, length=0.2, turn=PI), "Remark"),
    ("E2.3a/hit-or-miss", "snug", box_a, ""),
    ("E2.3a/hit-or-miss", "height 1", partial(box_a, height=1), "Remark"),
    ("E2.3a/hit-or-miss", "height 5", partial(box_a, height=5), "Remark"),
    ("E2.3a/hit-or-miss", "raised floor", partial(box_a, floor=phi(1)), ""),
    ("E2.3a/crude", "arrays", crude_a, ""),
    ("E2.3a/crude", "slow loop", crude_a_by_slow_loop, "of the usual runs"),
    ("E2.3a/crude", "np.random", lambda n, rng: crude_a(n, np.random), "Tip"),
    ("E2.3a/crude", "rounded", altered(crude_a, lambda v, e, n: [round(v, 6), round(e, 6)]), ""),
    ("E2.3b/hit-or-miss", "cylinder", box_b, ""),
    ("E2.3b/hit-or-miss", "box", partial(box_b, points=in_square, area=4), ""),
    ("E2.3b/hit-or-miss", "tall", partial(box_b, points=in_square, area=4, height=1), "Remark"),
    ("E2.3b/hit-or-miss", "rejection", partial(box_b, points=in_disc_by_rejection), ""),
    ("E2.3b/crude", "disc", crude_b, ""),
    ("E2.3b/crude", "square", partial(crude_b, points=in_square, area=4), ""),
    ("E2.3b/crude", "rejection", partial(crude_b, points=in_disc_by_rejection), ""),
    ("E2.3b/crude", "polar", crude_b_polar, ""),
    ("E2.3a/importance", "chord", linear, ""),
    ("E2.3a/importance", "gentle", partial(linear, slope=-0.1), ""),
    ("E2.3a/importance", "as good as strata", partial(linear, slope=-0.461), ""),
    ("E2.3a/importance", "as bad as crude", partial(linear, slope=-0.952), "Remark"),
    ("E2.4a", "equal", strata, ""),
    ("E2.4a", "unequal", partial(strata, edges=[0, 0.35, 0.55, 0.7, 0.85, 1]), ""),
    ("E2.4a", "lopsided", partial(strata, edges=[0, 0.02, 0.04, 0.06, 0.08, 1]), "Remark"),
    ("E2.4b", "equal areas", rings, ""),
    ("E2.4b", "equal widths", partial(rings, edges=EQUAL_WIDTH), ""),
    ("E2.4a", "floor", partial(with_a_floor, f=phi, edges=[0, 0.05, 0.1, 0.2, 0.4, 1]), ""),
    ("E2.4b", "floor", partial(with_a_floor, f=rings.keywords["f"], edges=EQUAL_WIDTH), ""),
    ("E2.4b", "strips", strips, "Remark"),
    ("E2.4b", "sectors", sectors, "Remark"),
    ("E2.4b", "guarded sectors", partial(sectors, each=lambda n: max(2, n // 5)), "Remark"),
    ("P00", "arrays", lambda n, rng: mean_and_error(abs(rng.random(n) - rng.random(n))), ""),
    ("P03", "scipy", t_interval, ""),
    ("P04", "cube", diamond, ""),
    ("P07", "fitted", controlled, ""),
    ("P07", "beta 1", partial(controlled, beta=1), ""),
    ("P08", "pairs", lambda n, rng: mean_and_error(mirrored(n // 2, rng).mean(axis=0)), ""),
    ("P09", "shared", slope, ""),
    ("P10", "rooks", lambda n, rng: mean_and_error(rooks(n, rng).mean(axis=1)), ""),
    ("P11", "roulette", filters, ""),
    ("P12", "shifts", lambda n, rng: mean_and_error(golden(n, rng).mean(axis=1)), ""),
    ("P13", "hastings", lambda x, y: min(1, hastings_ratio(x, y)), ""),
    ("P14", "both", ten_strata, ""),
    ("P14b", "defensive", vegas_round, ""),
    ("E2.1b", "covariance", lambda n, p, both: (p * (1 - p) + both - p**2) / (2 * n), ""),
    ("E2.4c", "moved edges", partial(strata, edges=[0, 0.3, 0.5, 0.68, 0.84, 1]), ""),
    ("P07b", "taxi distance", taxi_control, ""),
    ("P08b", "mirrored in a half", partial(arch, partner=lambda x: abs(0.5 - x)), ""),
    ("P09b", "by inversion", pumps, ""),
    ("P13b", "uniform steps", chain, ""),
    ("B1", "whole weeks", weeks, ""),
    ("B2", "zeros count", tail, ""),
    ("B3", "a bill a day", bills, ""),
]

# id, description, answer, diagnosis
WRONG: list[tuple] = [
    ("P11/mirrors", "no boost", partial(mirrors, boost=False), "weight lost"),
    ("P11b", "by copy", partial(week, by_family=False), "copies not independent"),
    ("E2.1", "count", lambda n, p: (n * p, n * p * (1 - p)), "count"),
    ("E2.1", "one trial", lambda n, p: (p, p * (1 - p)), "not squared"),
    ("E2.1", "root", lambda n, p: (p, (p * (1 - p) / n) ** 0.5), "standard deviation"),
    ("E2.1", "n - 1", lambda n, p: (p, p * (1 - p) / (n - 1)), "estimated variance"),
    ("E2.1", "typed", lambda n, p: (0.3, 0.021), "constant"),
    ("A2.1", "as on the slide", lambda a, b, n: (a - b) ** -2 / n, "exponent"),
    ("A2.1", "means", lambda a, b, n: (a - b) ** 2 / (4 * n), "means for integrals"),
    ("A2.1", "other", lambda a, b, n: (a + b) ** 2 / n, "wrong formula"),
    ("E2.2", "full length", partial(needles, reach=1), "needle length"),
    ("E2.2", "full length, short", partial(needles, reach=1, length=0.5), "needle length"),
    ("E2.2", "halved twice", partial(needles, reach=0.25), "needle length"),
    ("E2.2", "90 degrees", partial(needles, turn=90), "degrees"),
    ("E2.2", "converted twice", partial(needles, turn=np.radians(PI / 2)), "degrees"),
    ("E2.2", "P", altered(needles, lambda v, e, n: (2 / v, 2 * e / v**2)), "probability"),
    (
        "E2.2",
        "error of P",
        altered(needles, lambda v, e, n: (v, 2 * e / v**2)),
        "error not propagated",
    ),
    ("E2.2", "darts", lambda n, rng: mean_and_error(4 * (in_square(n, rng) < 1)), "another method"),
    ("E2.2", "typed", lambda n, rng: (PI, 2.37 / n**0.5), "constant"),
    ("E2.2", "seeded", lambda n, rng: needles(n, np.random.default_rng(1)), "fixed seed"),
    (
        "E2.3a/hit-or-miss",
        "fraction",
        altered(box_a, lambda v, e, n: (v / PHI_0, e / PHI_0)),
        "box left out",
    ),
    ("E2.3a/hit-or-miss", "low box", partial(box_a, height=0.35), "box cuts off f"),
    ("E2.3a/hit-or-miss", "just too low", partial(box_a, height=0.39), "box cuts off f"),
    (
        "E2.3a/hit-or-miss",
        "bare error",
        altered(box_a, lambda v, e, n: (v, e / PHI_0)),
        "error not scaled",
    ),
    ("E2.3a/hit-or-miss", "crude", crude_a, "another method"),
    (
        "E2.3a/crude",
        "deviation",
        altered(crude_a, lambda v, e, n: (v, e * n**0.5)),
        "standard deviation",
    ),
    ("E2.3a/crude", "variance", altered(crude_a, lambda v, e, n: (v, e**2)), "variance"),
    ("E2.3a/crude", "over n", altered(crude_a, lambda v, e, n: (v, e / n**0.5)), "variance"),
    ("E2.3a/crude", "0.1 % high", altered(crude_a, lambda v, e, n: (1.001 * v, e)), "biased"),
    (
        "E2.3a/crude",
        "no 1/√2π",
        altered(crude_a, lambda v, e, n: (v / PHI_0, e / PHI_0)),
        "integrand",
    ),
    ("E2.3a/crude", "swapped", altered(crude_a, lambda v, e, n: (e, v)), "swapped"),
    ("E2.3a/crude", "zero error", altered(crude_a, lambda v, e, n: (v, 0)), "no error"),
    ("E2.3a/crude", "fixed n", lambda n, rng: crude_a(2000, rng), "ignores n"),
    ("E2.3a/crude", "hit-or-miss", box_a, "another method"),
    ("E2.3a/crude", "strata", strata, "another method"),
    ("E2.3b/hit-or-miss", "no area", partial(box_b, area=1), "box left out"),
    (
        "E2.3b/hit-or-miss",
        "no height",
        altered(box_b, lambda v, e, n: (4 * v, 4 * e)),
        "box left out",
    ),
    ("E2.3b/hit-or-miss", "low box", partial(box_b, height=0.2), "box cuts off f"),
    ("E2.3b/hit-or-miss", "radius", partial(box_b, points=uniform_radius), "uniform radius"),
    ("E2.3b/hit-or-miss", "crude", partial(crude_b, points=in_square, area=4), "another method"),
    ("E2.3b/crude", "no area", partial(crude_b, area=1), "volume left out"),
    ("E2.3b/crude", "disc's area", partial(crude_b, points=in_square), "volume left out"),
    ("E2.3b/crude", "radius", partial(crude_b, points=uniform_radius), "uniform radius"),
    (
        "E2.3b/crude",
        "bare error",
        altered(crude_b, lambda v, e, n: (v, e / PI)),
        "error not scaled",
    ),
    ("E2.3b/crude", "hit-or-miss", box_b, "another method"),
    ("E2.3b/crude", "strips", strips, "another method"),
    ("E2.3a/importance", "uniform points", partial(linear, drawn_slope=0), "density mismatch"),
    (
        "E2.3a/importance",
        "other slope",
        partial(linear, slope=-1, drawn_slope=1),
        "density mismatch",
    ),
    ("E2.3a/importance", "not normalised", partial(linear, norm=0.32), "not normalised"),
    ("E2.3a/importance", "uphill", partial(linear, slope=1), "poor density"),
    ("E2.3a/importance", "down to zero", partial(linear, slope=-2), "poor density"),
    (
        "E2.3a/importance",
        "error of f",
        altered(linear, lambda v, e, n: (v, 5 * e)),
        "error not of weights",
    ),
    ("E2.3a/importance", "crude", crude_a, "another method"),
    ("E2.3a/importance", "strata", strata, "another method"),
    ("E2.3a/importance", "hit-or-miss", box_a, "another method"),
    ("E2.4a", "no widths", partial(strata, widths=[1] * 5), "widths left out"),
    ("E2.4a", "errors added", partial(strata, combine=np.sum), "strata errors"),
    ("E2.4a", "errors averaged", partial(strata, combine=np.mean), "strata errors"),
    ("E2.4a", "crude", crude_a, "another method"),
    ("E2.4a", "importance", linear, "another method"),
    ("E2.4a", "ten strata", partial(strata, edges=np.linspace(0, 1, 11)), "another method"),
    ("E2.4a", "n in each", partial(strata, each=int), "another method"),
    ("E2.4b", "no areas", partial(rings, widths=[1 / PI] * 5), "widths left out"),
    (
        "E2.4b",
        "equal weights",
        partial(rings, edges=EQUAL_WIDTH, widths=[0.2] * 5),
        "widths left out",
    ),
    ("E2.4b", "radius", rings_with_uniform_radius, "uniform radius"),
    ("E2.4b", "errors added", partial(rings, combine=np.sum), "strata errors"),
    ("E2.4b", "guarded crude", guarded_crude_b, "another method"),
    ("E2.3a/importance", "antithetic", antithetic_a, "another method"),
    ("E2.2", "miss", altered(needles, lambda v, e, n: (v, abs(v - PI))), "distance from the truth"),
    ("E2.4b", "crude", crude_b, "another method"),
    (
        "E2.4b",
        "crude by rejection",
        partial(crude_b, points=in_disc_by_rejection),
        "another method",
    ),
    ("P00", "signed", lambda n, rng: mean_and_error(rng.random(n) - rng.random(n)), "signed"),
    ("P03", "normal", partial(t_interval, dof=np.inf), "normal quantile"),
    ("P03", "ddof", partial(t_interval, ddof=0), "ddof"),
    ("P04", "fraction", altered(diamond, lambda v, e, n: (v / 16, e / 16)), "volume left out"),
    ("P07", "not added back", partial(controlled, known=0), "not added back"),
    ("P07", "crude", partial(controlled, beta=0), "another method"),
    (
        "P08",
        "halves apart",
        lambda n, rng: mean_and_error(mirrored(n // 2, rng).ravel()),
        "error not from pairs",
    ),
    (
        "P08",
        "n pairs",
        lambda n, rng: mean_and_error(mirrored(n, rng).mean(axis=0)),
        "another method",
    ),
    ("P09", "separate", partial(slope, shared=False), "another method"),
    (
        "P10",
        "diagonal",
        lambda n, rng: mean_and_error(rooks(n, rng, False).mean(axis=1)),
        "one permutation",
    ),
    (
        "P10",
        "points",
        lambda n, rng: mean_and_error(rooks(n, rng).ravel()),
        "error not from replicates",
    ),
    ("P11", "no boost", partial(filters, boost=False), "weight lost"),
    ("P11", "no roulette", partial(filters, threshold=0), "another method"),
    (
        "P12",
        "points",
        lambda n, rng: mean_and_error(golden(n, rng).ravel()),
        "error not from replicates",
    ),
    ("P12", "crude", partial(controlled, beta=0), "another method"),
    ("P13", "Metropolis", lambda x, y: min(1, math.exp(x - y)), "no Hastings correction"),
    ("P13", "ratio", hastings_ratio, "above 1"),
    ("P14b", "one axis", partial(vegas_round, learnt_axes=1), "another method"),
    ("P14b", "pilot in the error", partial(vegas_round, counted=1), "wrong error"),
    ("P14", "proposal alone", partial(ten_strata, edges=[0, 1]), "another method"),
    ("P14", "errors added", partial(ten_strata, combine=np.sum), "strata errors"),
    ("A2.1", "backwards", lambda a, b, n: -((a - b) ** 2) / n, "sign"),
    ("A2.1", "no n", lambda a, b, n: (a - b) ** 2, "no n"),
    ("P03", "n for n - 1", lambda v, level: t_interval(v, level, len(v)), "degrees of freedom"),
    (
        "P13",
        "upside down",
        lambda x, y: min(1, math.exp(2 * (x - y)) / hastings_ratio(x, y)),
        "correction upside down",
    ),
    ("P00", "squares", lambda n, rng: mean_and_error(np.diff(rng.random((n, 2))) ** 2), "squared"),
    (
        "P04",
        "ball",
        lambda n, rng: mean_and_error(16 * (in_square(n, rng) + in_square(n, rng) < 1)),
        "another body",
    ),
    ("P07", "of f", altered(controlled, lambda v, e, n: (v, 7.85 * e)), "error not of residual"),
    (
        "P08",
        "sums",
        lambda n, rng: mean_and_error(mirrored(n // 2, rng).sum(axis=0)),
        "pair not averaged",
    ),
    ("P09", "no step", altered(slope, lambda v, e, n: (v / 100, e / 100)), "step left out"),
    ("P09", "apart", altered(slope, lambda v, e, n: (v, 88 * e)), "error not of differences"),
    ("E2.1b", "independent", lambda n, p, both: p * (1 - p) / (2 * n), "as if independent"),
    ("E2.4c", "equal", strata, "not good enough"),
    ("P07b", "wrong mean", partial(taxi_control, known=0.5), "biased"),
    ("P08b", "mirror", partial(arch, partner=lambda x: 1 - x), "another method"),
    ("P09b", "one pump shared", partial(pumps, shared=False), "another method"),
    ("P13b", "plain error", partial(chain, batches=4000), "steps not independent"),
    ("P13b", "accepted only", partial(chain, stays=False), "biased"),
    ("B1", "as given", partial(weeks, stride=1), "bug not mended"),
    ("B2", "as given", partial(tail, zeros=False), "bug not mended"),
    ("B3", "as given", partial(bills, by_day=False), "bug not mended"),
]
