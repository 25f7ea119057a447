"""Model-written, model-labelled answers."""

ANSWERS = [
    (
        "E2.1",
        "exact fractions, turned to floats",
        None,
        """
from fractions import Fraction


def mean_and_variance(n, p):
    P = Fraction(p)
    return float(P), float(P * (1 - P) / int(n))
""",
    ),
    (
        "E2.1",
        "moments of a frozen binomial, rescaled",
        None,
        """
from scipy import stats


def mean_and_variance(n, p):
    H = stats.binom(n, p)
    return H.mean() / n, H.var() / n**2
""",
    ),
    (
        "E2.1",
        "second factorial moment as in the proof",
        None,
        """
def mean_and_variance(n, p):
    EH = n * p
    EHH1 = n * (n - 1) * p**2
    return [EH / n, (EHH1 + EH - EH**2) / n**2]
""",
    ),
    (
        "E2.1",
        "a named tuple",
        None,
        """
from collections import namedtuple

Moments = namedtuple("Moments", "mean variance")


def mean_and_variance(n, p):
    return Moments(mean=p, variance=(p - p * p) / n)
""",
    ),
    (
        "E2.1",
        "sum over the whole binomial law",
        None,
        """
from scipy import stats


def mean_and_variance(n, p):
    h = np.arange(n + 1)
    law = stats.binom.pmf(h, n, p)
    mean = law @ (h / n)
    return np.array([mean, law @ (h / n - mean) ** 2])
""",
    ),
    (
        "E2.1",
        "rescaling the count",
        "The count's variance is divided by n and not by n squared.",
        """
def mean_and_variance(n, p):
    mean_H, var_H = n * p, n * p * (1 - p)
    return mean_H / n, var_H / n
""",
    ),
    (
        "E2.1",
        "counting statistics from the lab",
        "Uses the Poisson variance p / n, without the factor 1 - p.",
        """
def mean_and_variance(n, p):
    counts = n * p
    return counts / n, (np.sqrt(counts) / n) ** 2
""",
    ),
    (
        "E2.1",
        "with Bessel's correction",
        "Divides the theoretical variance by n - 1.",
        """
def mean_and_variance(n, p):
    return p, p * (1 - p) / (n - 1)
""",
    ),
    (
        "E2.1",
        "written as on paper",
        "The multiplication sign is missing, so a float is called.",
        """
def mean_and_variance(n, p):
    return p, p(1 - p) / n
""",
    ),
    (
        "E2.1",
        "factorial moment, a term lost",
        "Takes E[H(H-1)] for E[H^2], so the variance is negative.",
        """
def mean_and_variance(n, p):
    second = n * (n - 1) * p**2
    return p, (second - (n * p) ** 2) / n**2
""",
    ),
    (
        "E2.1",
        "SciPy's std",
        "Returns the standard deviation in place of the variance.",
        """
from scipy import stats


def mean_and_variance(n, p):
    return stats.binom.mean(n, p) / n, stats.binom.std(n, p) / n
""",
    ),
    (
        "E2.1",
        "sum over range(n)",
        "The sum over the law leaves out h = n.",
        """
from scipy import stats


def mean_and_variance(n, p):
    h = np.arange(n)
    law = stats.binom.pmf(h, n, p)
    mean = np.sum(law * h / n)
    return mean, np.sum(law * (h / n - mean) ** 2)
""",
    ),
    (
        "E2.1",
        "simulated moments",
        "Simulates where the two formulas were asked for.",
        """
def mean_and_variance(n, p):
    phat = np.random.default_rng(21).binomial(n, p, 20_000) / n
    return phat.mean(), phat.var()
""",
    ),
    (
        "E2.2",
        "needles as complex numbers",
        None,
        """
def buffon(n, rng):
    centre = 1j * rng.uniform(0, 10, n)
    half = 0.5 * np.exp(2j * np.pi * rng.random(n))
    crosses = np.floor((centre + half).imag) != np.floor((centre - half).imag)
    p = crosses.mean()
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "Gaussian directions, with no pi in the code",
        None,
        """
def buffon(n, rng):
    v = rng.standard_normal((n, 2))
    reach = np.abs(v[:, 0]) / np.linalg.norm(v, axis=1)
    hits = np.count_nonzero(rng.random(n) < reach)
    est = 2 * n / hits
    return est, est * np.sqrt(1 / hits - 1 / n)
""",
    ),
    (
        "E2.2",
        "matches on floorboards, in cm and degrees",
        None,
        """
import math


def buffon(n, rng):
    match_cm = 4.5
    board_cm = 7.0
    count = 0
    for throw in range(n):
        position = rng.uniform(0, board_cm)
        angle = rng.uniform(0, 180)
        reach = match_cm / 2 * math.sin(math.radians(angle))
        if position - reach < 0:
            count = count + 1
        elif position + reach > board_cm:
            count = count + 1
    P = count / n
    my_pi = 2 * match_cm / (board_cm * P)
    relative = math.sqrt(P * (1 - P) / n) / P
    print("crossings:", count)
    return my_pi, my_pi * relative
""",
    ),
    (
        "E2.2",
        "a dataclass for the floor",
        None,
        """
from scipy import stats
from dataclasses import dataclass


@dataclass(frozen=True)
class Floor:
    gap: float = 6.0
    needle: float = 5.0

    def drop(self, n, rng):
        d = rng.uniform(0, self.gap / 2, n)
        return d <= self.needle / 2 * np.cos(rng.uniform(-np.pi / 2, np.pi / 2, n))


def buffon(n, rng):
    floor = Floor()
    hits = floor.drop(n, rng).astype(float)
    est = 2 * floor.needle / floor.gap / hits.mean()
    return est, est * stats.sem(hits) / hits.mean()
""",
    ),
    (
        "E2.2",
        "parametric bootstrap of the count",
        None,
        """
def buffon(n, rng):
    p = np.mean(rng.random(n) < np.sin(np.pi * rng.random(n)))
    replicas = 2 * n / rng.binomial(n, p, 1000)
    return 2 / p, replicas.std(ddof=1)
""",
    ),
    (
        "E2.2",
        "jackknife in closed form",
        None,
        """
def buffon(n, rng):
    hit = (rng.uniform(0, 0.5, n) < 0.5 * np.sin(rng.uniform(0, np.pi, n))).astype(int)
    leave_one_out = 2 * (n - 1) / (hit.sum() - hit)
    return 2 * n / hit.sum(), np.sqrt((n - 1) * leave_one_out.var())
""",
    ),
    (
        "E2.2",
        "direction by rejection, with the random module",
        None,
        """
import math
import random


def random_sine():
    while True:
        a, b = random.random(), random.random()
        if 0 < (r := math.hypot(a, b)) <= 1:
            return b / r


def buffon(n, rng):
    hits = sum(random.random() + random_sine() >= 1 for _ in range(n))
    est = 2 * n / hits
    return est, est * math.sqrt((est / 2 - 1) / n)
""",
    ),
    (
        "E2.2",
        "error from the upper and lower values",
        None,
        """
def buffon(n, rng):
    l, L = 0.8, 1.0
    x = rng.uniform(-L / 2, L / 2, n)
    theta = rng.uniform(0, 2 * np.pi, n)
    P = np.mean(abs(x) <= abs(l / 2 * np.cos(theta)))
    dP = np.sqrt(P * (1 - P) / n)
    highest, lowest = 2 * l / (L * (P - dP)), 2 * l / (L * (P + dP))
    return 2 * l / (L * P), (highest - lowest) / 2
""",
    ),
    (
        "E2.2",
        "in chunks, to save memory",
        None,
        """
def buffon(n, rng, chunk=4096):
    hits = 0
    for start in range(0, n, chunk):
        y, t = rng.random((2, min(chunk, n - start)), dtype=np.float32)
        hits += int((y < np.sin(t * np.pi / 2)).sum())
    p = hits / n
    return np.array([2 / p, 2 * np.sqrt((1 - p) / (n * p**3))])
""",
    ),
    (
        "E2.2",
        "centre on a grid of tenths",
        "The centre is drawn from eleven integer tenths, which biases the hit rate.",
        """
def buffon(n, rng):
    d = rng.integers(0, 11, n) / 10
    hit = d <= 0.5 * np.sin(rng.uniform(0, np.pi / 2, n))
    p = hit.mean()
    return 1 / p, np.sqrt((1 - p) / (n * p)) / p
""",
    ),
    (
        "E2.2",
        "direction from a point in a square",
        "A normalised point of the square does not have a uniform angle.",
        """
def buffon(n, rng):
    dx, dy = rng.uniform(-1, 1, (2, n))
    p = np.mean(rng.random(n) < np.abs(dy) / np.hypot(dx, dy))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "int() of the two ends",
        "int() truncates towards zero, so crossings of the line at 0 are missed.",
        """
import math


def buffon(n, rng):
    hits = 0
    for _ in range(n):
        y = rng.uniform(-5, 5)
        dy = 0.5 * math.sin(rng.uniform(0, math.pi))
        if int(y - dy) != int(y + dy):
            hits += 1
    p = hits / n
    return 2 / p, 2 / p**2 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "root-N counting error",
        "Treats the hits as Poisson counts and omits the factor 1 - P.",
        """
def buffon(n, rng):
    counts = np.sum(rng.uniform(0, 1, n) < np.sin(rng.uniform(0, np.pi, n)))
    value = 2 * n / counts
    return value, value / np.sqrt(counts)
""",
    ),
    (
        "E2.2",
        "delta method with one power of P",
        "The derivative of 2 / P is taken as 2 / P, not 2 / P^2.",
        """
def buffon(n, rng):
    x, t = rng.uniform(0, 0.5, n), rng.uniform(0, np.pi / 2, n)
    p = (x < np.sin(t) / 2).mean()
    slope = 2 / p
    return 2 / p, slope * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "scatter of the running estimate",
        "The error is the spread of the correlated running estimates.",
        """
def buffon(n, rng):
    hit = rng.random(n) < np.sin(rng.uniform(0, np.pi, n))
    running = 2 * np.arange(1, n + 1) / np.maximum(np.cumsum(hit), 1)
    return running[-1], running[n // 2 :].std()
""",
    ),
    (
        "E2.2",
        "a 2.1 cm needle on 2 cm lines",
        "The needle is longer than the spacing, so the formula does not hold.",
        """
def buffon(n, rng, l=2.1, L=2.0):
    p = np.mean(rng.uniform(0, L / 2, n) <= l / 2 * np.sin(rng.uniform(0, np.pi / 2, n)))
    est = 2 * l / (L * p)
    return est, est * np.sqrt((1 - p) / (p * n))
""",
    ),
    (
        "E2.2",
        "angles from 0 to 90",
        "Degrees are passed to a function that takes radians.",
        """
def buffon(n, rng):
    angle = rng.uniform(0, 90, n)
    distance = rng.uniform(0, 1, n)
    p = np.mean(distance <= np.abs(np.sin(angle)))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "darts in a quarter circle",
        "Estimates pi with darts and drops no needles.",
        """
def buffon(n, rng):
    inside = np.hypot(*rng.random((2, n))) < 1
    return 4 * inside.mean(), 4 * inside.std() / np.sqrt(n)
""",
    ),
    (
        "E2.2",
        "a counter in the cell",
        "The global hit counter is never reset between calls.",
        """
import math

hits = 0


def buffon(n, rng):
    global hits
    for i in range(n):
        if rng.random() < math.sin(math.pi * rng.random()):
            hits += 1
    p = hits / n
    return 2 / p, 2 / p * np.sqrt((1 - p) / hits)
""",
    ),
    (
        "E2.2",
        "theoretical P in the error",
        "The error is worked out from the true pi and not from the throws.",
        """
def buffon(n, rng):
    hits = np.sum(rng.random(n) < np.cos(rng.uniform(0, np.pi / 2, n)))
    P = 2 / np.pi
    return 2 * n / hits, np.pi * np.sqrt((1 - P) / (P * n))
""",
    ),
    (
        "E2.2",
        "a floor with edges",
        "Centres are kept away from the outer lines of a small floor, so crossings are too rare.",
        """
def buffon(n, rng):
    y = rng.uniform(0.25, 9.75, n)
    reach = 0.25 * np.sin(rng.uniform(0, np.pi, n))
    p = np.mean(np.abs(y - np.round(y)) < reach)
    return 1 / p, np.sqrt((1 - p) / (n * p)) / p
""",
    ),
    (
        "E2.2",
        "a reproducible generator",
        "Replaces rng with a generator of fixed seed inside the function.",
        """
def buffon(n, rng, seed=1777):
    rng = np.random.Generator(np.random.PCG64(seed))
    p = np.mean(rng.random(n) < np.sin(np.pi * rng.random(n)))
    return 2 / p, 2 * np.sqrt((1 - p) / (n * p**3))
""",
    ),
    (
        "E2.2",
        "unpacking the package's result",
        "Returns mclab's own Buffon estimator.",
        """
def buffon(n, rng):
    experiment = mc.buffon(n, rng=rng)
    return float(experiment.value), float(experiment.error)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a box of height 0.4, with zip",
        None,
        """
import math


def hit_or_miss_a(n, rng):
    xs, ys = rng.random(n).tolist(), (0.4 * rng.random(n)).tolist()
    under = [(x, y) for x, y in zip(xs, ys) if y < math.exp(-x * x / 2) / math.sqrt(math.tau)]
    k = len(under)
    return 0.4 * k / n, 0.4 * math.sqrt(k * (n - k) / n**3)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "the test done in logarithms",
        None,
        """
def hit_or_miss_a(n, rng):
    x = rng.random(n)
    hit = np.log(rng.random(n)) < -0.5 * x**2
    top = (2 * np.pi) ** -0.5
    return top * hit.mean(), top * hit.std(ddof=1) / n**0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "the unit square as box",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    points = np.random.rand(n, 2)
    fraction = np.sum(points[:, 1] <= phi(points[:, 0])) / n
    return [fraction, np.sqrt(fraction * (1 - fraction) / n)]
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "top of the box from an optimiser",
        None,
        """
from scipy import stats
from scipy.optimize import minimize_scalar


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


TOP = -1.01 * minimize_scalar(lambda x: -phi(x), bounds=(0, 1), method="bounded").fun


def hit_or_miss_a(n, rng):
    x, y = rng.uniform([0, 0], [1, TOP], (n, 2)).T
    scores = np.where(y < phi(x), TOP, 0.0)
    return scores.mean(), stats.sem(scores)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "counting the misses",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    box = phi(0)
    misses = 0
    thrown = 0
    while thrown < n:
        thrown += 1
        if box * rng.random() > phi(rng.random()):
            misses += 1
    q = misses / n
    return box - box * q, box * (q * (1 - q) / n) ** 0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "half of the symmetric interval",
        None,
        """
from scipy import stats


def hit_or_miss_a(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(0, 0.5, n)
    p = (y < stats.norm.pdf(x)).mean()
    area = 2 * 0.5
    return area * p / 2, area * np.sqrt(p * (1 - p) / n) / 2
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box between minimum and maximum",
        "The rectangle below the minimum of phi is never added back.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    grid = phi(np.linspace(0, 1, 101))
    low, high = grid.min(), grid.max()
    p = np.mean(rng.uniform(low, high, n) < phi(rng.random(n)))
    return (high - low) * p, (high - low) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "top cut to two decimals",
        "The box's top of 0.39 lies below the peak of phi.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    ymax = 0.39
    p = np.mean(rng.uniform(0, ymax, n) < phi(rng.uniform(0, 1, n)))
    return ymax * p, ymax * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "binomial error of the area",
        "Puts the area and not the hit fraction in the binomial formula.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    x, y = rng.random(n), rng.random(n) * phi(0)
    area = phi(0) * np.count_nonzero(y < phi(x)) / n
    return area, np.sqrt(area * (1 - area) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box area under the root",
        "The error scales with the root of the box's area.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    box = 0.5
    p = np.mean(box * rng.random(n) < phi(rng.random(n)))
    return box * p, np.sqrt(box * p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "one draw for both coordinates",
        "The height reuses the random number of x.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    u = rng.random(n)
    x, y = u, 0.4 * u
    hits = y < phi(x)
    return 0.4 * hits.mean(), 0.4 * hits.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a height without a size",
        "rng.uniform(0, top) lacks a size, so all points share one height.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.uniform(0, 1, n)
    y = rng.uniform(0, top)
    p = np.sum(y < phi(x)) / n
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "len of np.where",
        "Takes the length of np.where's tuple, which is always 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    x, y = rng.random(n), rng.uniform(0, 0.4, n)
    p = len(np.where(y < phi(x))) / n
    return 0.4 * p, 0.4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "averaging the chance of a hit",
        "Averages phi itself, which is crude sampling and not hit-or-miss.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    top = phi(0)
    chance = phi(rng.random(n)) / top
    return top * chance.mean(), top * chance.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "two-sigma uncertainty",
        "Returns twice the standard error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def hit_or_miss_a(n, rng):
    hits = 0.4 * rng.random(n) < phi(rng.random(n))
    return 0.4 * np.mean(hits), 2 * 0.4 * np.std(hits) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "Welford's update",
        None,
        """
import math


def crude_a(n, rng):
    mean = m2 = 0.0
    for k, x in enumerate(rng.random(n), start=1):
        f = math.exp(-x * x / 2) / math.sqrt(2 * math.pi)
        delta = f - mean
        mean += delta / k
        m2 += delta * (f - mean)
    return mean, math.sqrt(m2 / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "stats.describe",
        None,
        """
from scipy import stats


def crude_a(n, rng):
    d = stats.describe(stats.norm.pdf(stats.uniform.rvs(size=n, random_state=rng)))
    return d.mean, (d.variance / d.nobs) ** 0.5
""",
    ),
    (
        "E2.3a/crude",
        "a closure factory",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def make_integrator(f, a, b):
    def integrator(n, rng):
        y = (b - a) * f(rng.uniform(a, b, n))
        return y.mean().item(), np.sqrt(y.var() / (n - 1)).item()

    return integrator


crude_a = make_integrator(phi, 0, 1)
""",
    ),
    (
        "E2.3a/crude",
        "regression on a constant",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = phi(rng.random(n))
    coef, rss, *_ = np.linalg.lstsq(np.ones((n, 1)), y, rcond=None)
    return coef[0], np.sqrt(rss[0] / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "statistics module and a fresh generator",
        None,
        """
import math
import random
import statistics


def crude_a(n, rng):
    gen = random.Random(int(rng.integers(2**62)))
    pdf = statistics.NormalDist().pdf
    heights = [pdf(gen.random()) for _ in range(n)]
    mean = statistics.fmean(heights)
    variance = math.fsum((h - mean) ** 2 for h in heights) / (n - 1)
    return mean, math.sqrt(variance / n)
""",
    ),
    (
        "E2.3a/crude",
        "sums of f and f squared, with a report",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    f = phi(np.random.default_rng().random(n))
    s1, s2 = f.sum(), f @ f
    value, error = s1 / n, np.sqrt((s2 / n - (s1 / n) ** 2) / n)
    print(f"I = {value:.5f} +/- {error:.5f}")
    return value, error
""",
    ),
    (
        "E2.3a/crude",
        "scatter of the x values",
        "The error uses the standard deviation of x and not of phi(x).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    x = rng.random(n)
    return np.mean(phi(x)), np.std(x, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "a retyped Gaussian",
        "The sign is squared with x, so the exponent is positive.",
        """
def gaussian(x):
    return np.exp((-x) ** 2 / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = gaussian(rng.random(n))
    return y.mean(), y.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "a row vector and len",
        "len of a 1 by n array is 1, so the error is not divided by root n.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = phi(rng.random((1, n)))
    return np.mean(y), np.std(y) / np.sqrt(len(y))
""",
    ),
    (
        "E2.3a/crude",
        "mean absolute deviation",
        "Uses the mean absolute deviation in place of the standard deviation.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    readings = phi(rng.random(n))
    average = readings.mean()
    deviation = np.mean(np.abs(readings - average))
    return average, deviation / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "choosing from a coarse grid",
        "Samples only eleven grid values, ends included, and not the interval.",
        """
from scipy import stats


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = phi(rng.choice(np.linspace(0, 1, 11), size=n))
    return y.mean(), stats.sem(y)
""",
    ),
    (
        "E2.3a/crude",
        "evenly spaced points",
        "Uses a fixed grid with no random numbers.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = phi((np.arange(n) + 0.5) / n)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "twenty replicates of n points",
        "Uses 20 n points and returns their mean with the error of a single replicate.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    replicates = [phi(rng.random(n)).mean() for _ in range(20)]
    return np.mean(replicates), np.std(replicates, ddof=1)
""",
    ),
    (
        "E2.3a/crude",
        "three decimals for the report",
        "Rounding to three decimals destroys the error and coarsens the estimate.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    y = phi(rng.random(n))
    return round(y.mean(), 3), round(y.std() / np.sqrt(n), 3)
""",
    ),
    (
        "E2.3a/crude",
        "error against erf",
        "The error is the distance from the exact value.",
        """
import math


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def crude_a(n, rng):
    estimate = phi(rng.random(n)).mean()
    return estimate, abs(estimate - math.erf(1 / math.sqrt(2)) / 2)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "the ellipsoid as a quadratic form",
        None,
        """
def hit_or_miss_b(n, rng):
    A = np.diag([1.0, 1.0, 16.0])
    pts = rng.uniform([-1, -1, 0], [1, 1, 0.25], size=(n, 3))
    p = np.mean(np.einsum("ni,ij,nj->n", pts, A, pts) <= 1)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a cylinder, with r squared uniform",
        None,
        """
def hit_or_miss_b(n, rng):
    r2, z = rng.random(n), rng.random(n) / 4
    p = np.mean(z < np.sqrt(1 - r2) / 4)
    cylinder = np.pi / 4
    return cylinder * p, cylinder * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one octant of the ball, rescaled",
        None,
        """
import math


def hit_or_miss_b(n, rng):
    # four quadrants times a height of 1/4: the factor is 1
    hits = sum(math.hypot(*row) <= 1 for row in rng.random((n, 3)).tolist())
    return hits / n, math.sqrt(hits * (1 - hits / n)) / n
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a tall box and nested ifs",
        None,
        """
import math
import random


def hit_or_miss_b(n, rng):
    hit = 0
    for i in range(n):
        x = random.uniform(-1, 1)
        y = random.uniform(-1, 1)
        z = random.uniform(0, 0.5)
        if x * x + y * y <= 1:
            if z <= math.sqrt(1 - (x * x + y * y)) / 4:
                hit += 1
    V = 2 * 2 * 0.5
    return V * hit / n, V * math.sqrt(hit / n * (1 - hit / n) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "nan counts as a miss",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    with np.errstate(invalid="ignore"):
        hit = rng.uniform(0, 0.25, n) < 0.25 * np.sqrt(1 - x**2 - y**2)
    return hit.mean(), hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "disc by rejection until n points",
        None,
        """
from scipy import stats


def disc_points(n, rng):
    kept = np.empty((0, 2))
    while len(kept) < n:
        trial = rng.uniform(-1, 1, (n, 2))
        kept = np.vstack([kept, trial[(trial**2).sum(axis=1) < 1]])
    return kept[:n].T


def hit_or_miss_b(n, rng):
    x, y = disc_points(n, rng)
    score = np.pi / 4 * (rng.random(n) ** 2 < 1 - x * x - y * y)
    return score.mean(), stats.sem(score)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "abs to silence the warning",
        "abs under the root gives the corners outside the disc a height.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    p = np.mean(rng.uniform(0, 0.25, n) < 0.25 * np.sqrt(abs(1 - x * x - y * y)))
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "ellipsoid with 4 z squared",
        "Squaring 4z gives 16 z^2 and not 4 z^2.",
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.uniform([-1, -1, 0], [1, 1, 0.25], (n, 3)).T
    p = np.mean(x**2 + y**2 + 4 * z**2 <= 1)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a cylinder with uniform radius",
        "A uniform radius crowds the points at the centre.",
        """
def hit_or_miss_b(n, rng):
    r = rng.uniform(0, 1, n)
    p = np.mean(rng.uniform(0, 0.25, n) <= 0.25 * np.sqrt(1 - r**2))
    return np.pi / 4 * p, np.pi / 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "masking, with n in the error",
        "The fraction is over the kept points but its error divides by all n.",
        """
def hit_or_miss_b(n, rng):
    r2 = (rng.uniform(-1, 1, (n, 2)) ** 2).sum(axis=1)
    r2 = r2[r2 < 1]
    p = np.mean(rng.uniform(0, 0.25, r2.size) < np.sqrt(1 - r2) / 4)
    return np.pi / 4 * p, np.pi / 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "and between arrays",
        "Python's and on two arrays raises an error.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.25, n)
    hit = (x**2 + y**2 <= 1) and (16 * z**2 <= 1 - x**2 - y**2)
    return hit.mean(), hit.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a unit-high box",
        "The error is not multiplied by the box's volume of 4.",
        """
def hit_or_miss_b(n, rng):
    x, y = 2 * rng.random((2, n)) - 1
    p = np.mean(rng.random(n) < np.sqrt(np.clip(1 - x * x - y * y, 0, None)) / 4)
    return 4 * p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "heights on both sides of zero",
        "Counts the whole ellipsoid and not only the dome.",
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.uniform(-1, 1, (3, n)) * np.array([[1], [1], [0.25]])
    p = np.mean(x * x + y * y + 16 * z * z < 1)
    volume = 2 * 2 * 0.5
    return volume * p, volume * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "drawing the count directly",
        "Draws a binomial count from the known answer and throws no points.",
        """
def hit_or_miss_b(n, rng):
    p = rng.binomial(n, np.pi / 6) / n
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "y drawn along the chord",
        "Drawing x uniformly and y along its chord is not uniform on the disc.",
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n) * np.sqrt(1 - x**2)
    hit = rng.random(n) < np.sqrt(np.maximum(1 - x**2 - y**2, 0))
    return np.pi / 4 * hit.mean(), np.pi / 4 * hit.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "radius as the larger of two uniforms",
        None,
        """
def crude_b(n, rng):
    r = rng.random((n, 2)).max(axis=1)
    f = np.pi * np.sqrt(1 - r * r) / 4
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "real part of a complex root",
        None,
        """
from scipy import stats


def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.emath.sqrt(1 - x**2 - y**2).real / 4
    return 4 * f.mean(), 4 * stats.sem(f)
""",
    ),
    (
        "E2.3b/crude",
        "the disc as the shadow of a 3-sphere",
        None,
        """
def crude_b(n, rng):
    g = rng.standard_normal((n, 4))
    xy = (g / np.linalg.norm(g, axis=1, keepdims=True))[:, :2]
    f = 0.25 * np.sqrt(np.maximum(1 - (xy**2).sum(axis=1), 0))
    return np.pi * f.mean(), np.pi * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "try and except outside the disc",
        None,
        """
import math


def dome(x, y):
    try:
        return math.sqrt(1 - x**2 - y**2) / 4
    except ValueError:
        return 0


def crude_b(n, rng):
    values = []
    for i in range(n):
        values.append(4 * dome(rng.uniform(-1, 1), rng.uniform(-1, 1)))
    return np.mean(values), np.std(values) / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "polar rectangle with its Jacobian",
        None,
        """
def crude_b(n, rng):
    r = rng.random(n)
    g = 2 * np.pi * r * np.sqrt(1 - r**2) / 4
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "masked array, filled with zeros",
        None,
        """
def crude_b(n, rng):
    x, y = np.random.random_sample((2, n))
    f = np.ma.sqrt(1 - x**2 - y**2).filled(0) / 4
    return [4 * f.mean(), 4 * f.std() / n**0.5]
""",
    ),
    (
        "E2.3b/crude",
        "nanmean over the square",
        "nanmean drops the outside points but the square's area is still used.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.sqrt(1 - x**2 - y**2) / 4
    return 4 * np.nanmean(f), 4 * np.nanstd(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "vectorize with an integer zero",
        "np.vectorize takes an integer type from the first point when it is outside, and truncates every height.",
        """
import math


@np.vectorize
def dome(x, y):
    if x * x + y * y > 1:
        return 0
    return 0.25 * math.sqrt(1 - (x * x + y * y))


def crude_b(n, rng):
    f = dome(rng.uniform(-1, 1, n), rng.uniform(-1, 1, n))
    return 4 * f.mean(), 4 * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "root radius and a Jacobian too",
        "Applies the Jacobian although the points are already uniform on the disc.",
        """
def crude_b(n, rng):
    r = np.sqrt(rng.random(n))
    g = np.pi * r * 0.25 * np.sqrt(1 - r**2)
    return g.mean(), g.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "multiplying by a mask",
        "nan times False is still nan.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = 0.25 * np.sqrt(1 - x**2 - y**2) * (x**2 + y**2 <= 1)
    return 4 * f.mean(), 4 * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "scatter of the inside points only",
        "The error leaves out the zeros, which count in the mean.",
        """
def crude_b(n, rng):
    r2 = np.sum(rng.uniform(-1, 1, (2, n)) ** 2, axis=0)
    inside = np.sqrt(1 - r2[r2 <= 1]) / 4
    return 4 * inside.sum() / n, 4 * inside.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "meshgrid of random numbers",
        "Treats a grid made from root n values of x and of y as n independent points.",
        """
def crude_b(n, rng):
    m = int(np.sqrt(n))
    X, Y = np.meshgrid(rng.uniform(-1, 1, m), rng.uniform(-1, 1, m))
    f = np.sqrt(np.maximum(1 - X**2 - Y**2, 0))
    return f.mean(), f.std() / np.sqrt(f.size)
""",
    ),
    (
        "E2.3b/crude",
        "cube root for the radius",
        "Uses the ball's cube root for a disc.",
        """
from scipy import stats


def crude_b(n, rng):
    r = np.cbrt(rng.random(n))
    f = np.pi / 4 * np.sqrt(1 - r**2)
    return f.mean(), stats.sem(f)
""",
    ),
    (
        "E2.3b/crude",
        "a wrapper for the package",
        "Returns the result of mc.crude.",
        """
def dome(x, y):
    return 0.25 * np.sqrt(np.maximum(1 - x * x - y * y, 0))


def crude_b(n, rng):
    res = mc.crude(dome, [(-1, 1), (-1, 1)], n, rng=rng)
    return res.value, res.error
""",
    ),
    (
        "E2.3b/crude",
        "one quadrant, by symmetry",
        "The quadrant is given the whole square's area and then quadrupled.",
        """
from scipy import stats


def crude_b(n, rng):
    x, y = stats.uniform(0, 1).rvs((2, n), random_state=rng)
    f = np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
    return 4 * 4 * f.mean(), 4 * 4 * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "mixture of a uniform and a triangle",
        None,
        """
from scipy import stats


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    w = 0.25
    x = np.where(rng.random(n) < w, rng.triangular(0, 0, 1, n), rng.random(n))
    weights = phi(x) / (1 - w + 2 * w * (1 - x))
    return weights.mean(), stats.sem(weights)
""",
    ),
    (
        "E2.3a/importance",
        "least-squares line and the stable root",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


grid = np.linspace(0, 1, 200)
slope, intercept = np.polyfit(grid, phi(grid), 1)
A, B = np.array([intercept, -slope]) / (intercept + slope / 2)


def importance_a(n, rng):
    u = rng.random(n)
    x = 2 * u / (A + np.sqrt(A**2 - 2 * B * u))
    w = phi(x) / (A - B * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "inverse by Newton's method",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    u = rng.random(n)
    x = u.copy()
    for _ in range(6):
        x -= (1.2 * x - 0.2 * x**2 - u) / (1.2 - 0.4 * x)
    w = phi(x) / (1.2 - 0.4 * x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rejection from the line, in a loop",
        None,
        """
import math


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    weights = []
    while len(weights) < n:
        x = rng.random()
        q = 1.25 - 0.5 * x
        if 1.25 * rng.random() < q:
            weights.append(phi(x) / q)
    return np.mean(weights), np.std(weights, ddof=1) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the chord, by interpolating squares",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    f0, f1 = phi(0), phi(1)
    height = np.sqrt(f0**2 + rng.random(n) * (f1**2 - f0**2))
    x = (height - f0) / (f1 - f0)
    w = phi(x) / height * (f0 + f1) / 2
    return np.array([w.mean(), w.std(ddof=1) / np.sqrt(n)])
""",
    ),
    (
        "E2.3a/importance",
        "folding the excess over",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    # q = 4/3 - 2x/3: reflect x with just the probability that q lacks there
    x = rng.random(n)
    x = np.where(rng.random(n) > 4 / 3 - 2 * x / 3, 1 - x, x)
    w = 3 * phi(x) / (4 - 2 * x)
    return w.mean(), np.sqrt(w.var(ddof=1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "uniform points with the weights",
        "The points are uniform and not drawn from q.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    x = rng.uniform(0, 1, n)
    w = phi(x) / (1.245 - 0.49 * x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "density evaluated at u",
        "q is evaluated at the uniform number and not at x.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    u = rng.random(n)
    x = (1.25 - np.sqrt(1.25**2 - u)) / 0.5
    w = phi(x) / (1.25 - 0.5 * u)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "constants rounded separately",
        "q = 1.24 - 0.49x integrates to 0.995, so some points fall beyond 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    a, b = 1.24, 0.49
    x = (a - np.sqrt(a * a - 2 * b * rng.random(n))) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "a truncated exponential",
        "The proposal is exponential where a linear one was asked for.",
        """
from scipy import stats


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    c = 1 - np.exp(-0.5)
    x = -2 * np.log(1 - c * rng.random(n))
    w = phi(x) / (0.5 * np.exp(-x / 2) / c)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "E2.3a/importance",
        "error from the heights",
        "The error uses the scatter of phi and not of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    x = 3 - np.sqrt(9 - 5 * rng.random(n))
    f, q = phi(x), 0.4 * (3 - x)
    return np.mean(f / q), np.std(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the plus root",
        "Takes the root of the quadratic that lies outside (0, 1).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    a, b = 1.25, 0.5
    x = (a + np.sqrt(a**2 - 2 * b * rng.random(n))) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "ratio of the means",
        "Divides the mean of phi by the mean of q and does not average the ratios.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    f, q = phi(x), 1.25 - x / 2
    return f.mean() / q.mean(), np.std(f / q) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "a rising line",
        "The density rises while phi falls, so it is worse than crude sampling.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    x = -1.5 + np.sqrt(2.25 + 4 * rng.random(n))
    w = phi(x) / (0.75 + 0.5 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rejection, then dividing by n",
        "Sums the weights of the accepted points but divides by all the trials.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def importance_a(n, rng):
    x = rng.random(n)
    x = x[1.25 * rng.random(n) < 1.25 - 0.5 * x]
    w = phi(x) / (1.25 - 0.5 * x)
    return w.sum() / n, w.std() / np.sqrt(len(w))
""",
    ),
    (
        "E2.4a",
        "one broadcast array",
        None,
        """
from scipy import stats


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    edges = np.linspace(0, 1, 6)
    f = phi(rng.uniform(edges[:-1], edges[1:], size=(n // 5, 5)))
    return f.mean(), np.linalg.norm(stats.sem(f, axis=0)) / 5
""",
    ),
    (
        "E2.4a",
        "group-by with bincount",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    label = np.arange(n) % 5
    f = phi((label + rng.random(n)) / 5)
    count = np.bincount(label)
    mean = np.bincount(label, f) / count
    var = np.bincount(label, (f - mean[label]) ** 2) / (count - 1)
    return mean.mean(), np.sqrt(np.sum(var / count)) / 5
""",
    ),
    (
        "E2.4a",
        "wider strata where phi is flat",
        None,
        """
import math
from itertools import pairwise


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    total, error = 0.0, 0.0
    for a, b in pairwise([0, 0.32, 0.52, 0.69, 0.85, 1]):
        y = (b - a) * phi(rng.uniform(a, b, n // 5))
        total += y.mean()
        error = math.hypot(error, y.std(ddof=1) / math.sqrt(y.size))
    return total, error
""",
    ),
    (
        "E2.4a",
        "shares in proportion to the slope",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    mid = np.arange(0.1, 1, 0.2)
    share = mid * phi(mid)
    counts = np.maximum((n * share / share.sum()).astype(int), 2)
    counts[-1] += n - counts.sum()
    parts = [phi(rng.uniform(c - 0.1, c + 0.1, m)) / 5 for c, m in zip(mid, counts)]
    return sum(p.mean() for p in parts), sum(p.var(ddof=1) / len(p) for p in parts) ** 0.5
""",
    ),
    (
        "E2.4a",
        "five blocks written out",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    m = int(n / 5)
    y1 = phi(np.random.uniform(0.0, 0.2, m))
    y2 = phi(np.random.uniform(0.2, 0.4, m))
    y3 = phi(np.random.uniform(0.4, 0.6, m))
    y4 = phi(np.random.uniform(0.6, 0.8, m))
    y5 = phi(np.random.uniform(0.8, 1.0, m))
    answer = 0.2 * (y1.mean() + y2.mean() + y3.mean() + y4.mean() + y5.mean())
    error = 0.2 * np.sqrt((y1.var() + y2.var() + y3.var() + y4.var() + y5.var()) / m)
    return answer, error
""",
    ),
    (
        "E2.4a",
        "spawned generators, and sweeps as the sample",
        None,
        """
from scipy import stats


def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    sweeps = sum(phi((k + g.random(n // 5)) / 5) for k, g in enumerate(rng.spawn(5))) / 5
    return sweeps.mean(), stats.sem(sweeps)
""",
    ),
    (
        "E2.4a",
        "a slip in the fourth block",
        "The fourth stratum repeats the third's limits.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    limits = [(0, 0.2), (0.2, 0.4), (0.4, 0.6), (0.4, 0.6), (0.8, 1)]
    ys = [0.2 * phi(rng.uniform(a, b, n // 5)) for a, b in limits]
    return sum(y.mean() for y in ys), np.sqrt(sum(y.var() / len(y) for y in ys))
""",
    ),
    (
        "E2.4a",
        "five edges",
        "linspace(0, 1, 5) makes four strata.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    edges = np.linspace(0, 1, 5)
    k = len(edges) - 1
    f = phi(rng.uniform(edges[:-1], edges[1:], (n // k, k)))
    return f.mean(), np.sqrt(f.var(axis=0, ddof=1).sum() / (n // k)) / k
""",
    ),
    (
        "E2.4a",
        "one set of offsets for all strata",
        "The strata share their random numbers but their variances are added as if independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    u = rng.random(n // 5)
    f = np.array([phi((k + u) / 5) for k in range(5)])
    return f.mean(), np.sqrt(np.sum(f.var(axis=1, ddof=1) / u.size)) / 5
""",
    ),
    (
        "E2.4a",
        "variance along the other axis",
        "Takes variances across the strata and not within them.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    f = phi((np.arange(5) + rng.random((n // 5, 5))) / 5)
    return f.mean(), np.sqrt(f.var(axis=1, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "n points in each stratum",
        "Spends n points in every stratum, five times the budget.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    value = variance = 0
    for k in range(5):
        y = phi(rng.uniform(k / 5, (k + 1) / 5, n))
        value += y.mean() / 5
        variance += y.var(ddof=1) / 25 / n
    return value, np.sqrt(variance)
""",
    ),
    (
        "E2.4a",
        "average of the standard deviations",
        "Averages standard deviations where variances should add.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    f = phi((np.arange(5)[:, None] + rng.random((5, n // 5))) / 5)
    pooled_sd = f.std(axis=1, ddof=1).mean()
    return f.mean(), pooled_sd / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "a list that is never emptied",
        "The list of heights is not reset between strata.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    heights, value, var = [], 0, 0
    for k in range(5):
        heights.extend(phi(rng.uniform(0.2 * k, 0.2 * k + 0.2, n // 5)))
        value += 0.2 * np.mean(heights)
        var += 0.04 * np.var(heights) / (n // 5)
    return value, var**0.5
""",
    ),
    (
        "E2.4a",
        "assignment in place of addition",
        "Only the last stratum's variance is kept.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    value, var = 0, 0
    for k in range(5):
        y = 0.2 * phi((k + rng.random(n // 5)) / 5)
        value += y.mean()
        var = +y.var(ddof=1) / len(y)
    return value, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "a float for the size",
        "n / 5 is a float and cannot be an array's size.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


def stratified_a(n, rng):
    m = n / 5
    ys = [phi(rng.uniform(k / 5, (k + 1) / 5, m)) / 5 for k in range(5)]
    return sum(map(np.mean, ys)), np.sqrt(sum(map(np.var, ys)) / m)
""",
    ),
    (
        "E2.4a",
        "the package's strata",
        "Returns mc.stratified's result.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)


stratified_a = lambda n, rng: mc.stratified(phi, (0, 1), n, strata=5, rng=rng)
""",
    ),
    (
        "E2.4b",
        "equal rings in the variable 1 - r squared",
        None,
        """
def stratified_b(n, rng):
    t = (np.arange(5) + rng.random((n // 5, 5))) / 5
    g = np.pi / 4 * np.sqrt(t)
    return g.mean(), np.sqrt(g.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "rings between equally spaced contours",
        None,
        """
def stratified_b(n, rng):
    r2 = 1 - np.linspace(1, 0, 6) ** 2
    value = var = 0.0
    for lo, hi in zip(r2, r2[1:]):
        f = np.sqrt(1 - rng.uniform(lo, hi, n // 5)) / 4
        area = np.pi * (hi - lo)
        value += area * f.mean()
        var += area**2 * f.var(ddof=1) / f.size
    return value, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "equal-width rings, points by area",
        None,
        """
def ring(inner, outer, m, rng):
    r = np.sqrt(rng.uniform(inner**2, outer**2, m))
    t = rng.uniform(0, 2 * np.pi, m)
    x, y = r * np.cos(t), r * np.sin(t)
    f = np.pi * (outer**2 - inner**2) * np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
    return {"value": f.mean(), "var": f.var(ddof=1) / m}


def stratified_b(n, rng):
    counts = [max(2, n * (2 * k + 1) // 25) for k in range(4)]
    counts.append(n - sum(counts))
    rows = [ring(k / 5, (k + 1) / 5, m, rng) for k, m in enumerate(counts)]
    return sum(r["value"] for r in rows), np.sqrt(sum(r["var"] for r in rows))
""",
    ),
    (
        "E2.4b",
        "radial shells with 2 pi r",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    result = np.zeros(2)
    for shell in range(5):
        r = 0.2 * (shell + rng.random(m))
        g = 0.2 * 2 * np.pi * r * 0.25 * np.sqrt(1 - r**2)
        result += g.mean(), g.var(ddof=1) / m
    return result[0], np.sqrt(result[1])
""",
    ),
    (
        "E2.4b",
        "plain Python with running sums",
        None,
        """
import math
import random


def stratified_b(n, rng):
    m = n // 5
    total = 0
    variance = 0
    for k in range(5):
        s = s2 = 0
        for _ in range(m):
            f = math.sqrt(1 - random.uniform(k / 5, (k + 1) / 5)) / 4
            s += f
            s2 += f * f
        total += math.pi / 5 * s / m
        variance += (math.pi / 5) ** 2 * (s2 / m - (s / m) ** 2) / (m - 1)
    return [total, math.sqrt(variance)]
""",
    ),
    (
        "E2.4b",
        "recursion over the rings",
        None,
        """
from scipy import stats


def rings(edges, m, rng):
    if len(edges) < 2:
        return 0.0, 0.0
    a, b = edges[:2]
    g = np.pi * (b - a) / 4 * np.sqrt(1 - rng.uniform(a, b, m))
    value, var = rings(edges[1:], m, rng)
    return value + g.mean(), var + stats.sem(g) ** 2


def stratified_b(n, rng):
    value, var = rings([0, 0.3, 0.55, 0.76, 0.92, 1], n // 5, rng)
    return value, var**0.5
""",
    ),
    (
        "E2.4b",
        "uniform radius in equal-area rings",
        "The radius is uniform within each ring.",
        """
def stratified_b(n, rng):
    edges = np.sqrt(np.arange(6) / 5)
    r = rng.uniform(edges[:-1], edges[1:], (n // 5, 5))
    g = np.pi / 5 * np.sqrt(1 - r**2) / 4
    return g.mean(axis=0).sum(), np.sqrt(g.var(axis=0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4b",
        "the disc's root trick shifted to a ring",
        "inner + width * sqrt(u) is not uniform over a ring.",
        """
def stratified_b(n, rng):
    value = var = 0
    for k in range(5):
        a, b = k / 5, (k + 1) / 5
        r = a + (b - a) * np.sqrt(rng.random(n // 5))
        g = np.pi * (b * b - a * a) * np.sqrt(1 - r * r) / 4
        value, var = value + g.mean(), var + g.var() / len(g)
    return value, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "equal widths, equal weights",
        "Rings of equal width are all given the area pi / 5.",
        """
from scipy import stats


def stratified_b(n, rng):
    e = np.linspace(0, 1, 6) ** 2
    f = np.sqrt(1 - rng.uniform(e[:-1], e[1:], (n // 5, 5))) / 4
    return np.pi * f.mean(), np.pi / 5 * np.linalg.norm(stats.sem(f))
""",
    ),
    (
        "E2.4b",
        "area not squared in the variance",
        "The variances are weighted by the areas and not by their squares.",
        """
def stratified_b(n, rng):
    area, m = np.pi / 5, n // 5
    fs = [np.sqrt(1 - (k + rng.random(m)) / 5) / 4 for k in range(5)]
    return sum(area * f.mean() for f in fs), np.sqrt(sum(area * f.var(ddof=1) / m for f in fs))
""",
    ),
    (
        "E2.4b",
        "uncertainties added",
        "Adds the five errors and not their squares.",
        """
from scipy import stats


def stratified_b(n, rng):
    value = uncertainty = 0
    for k in range(5):
        g = np.pi / 20 * np.sqrt(1 - rng.uniform(k / 5, (k + 1) / 5, n // 5))
        value += g.mean()
        uncertainty += stats.sem(g)
    return value, uncertainty
""",
    ),
    (
        "E2.4b",
        "pooled scatter",
        "The error is that of crude sampling, from all the rings pooled.",
        """
def stratified_b(n, rng):
    s = np.concatenate([rng.uniform(k / 5, (k + 1) / 5, n // 5) for k in range(5)])
    g = np.pi * np.sqrt(1 - s) / 4
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.4b",
        "five by five cells",
        "Uses 25 cells of the square where five strata were asked for.",
        """
def stratified_b(n, rng):
    m, value, var = n // 25, 0, 0
    for i, j in np.ndindex(5, 5):
        x, y = -1 + 0.4 * (i + rng.random(m)), -1 + 0.4 * (j + rng.random(m))
        g = 0.16 * np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
        value += g.mean()
        var += g.var(ddof=1) / m
    return value, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "lambdas made in a loop",
        "Late binding makes all five samplers draw from the outer ring.",
        """
def stratified_b(n, rng):
    m = n // 5
    samplers = [lambda: rng.uniform(k / 5, (k + 1) / 5, m) for k in range(5)]
    g = np.array([np.pi / 20 * np.sqrt(1 - draw()) for draw in samplers])
    return g.mean(axis=1).sum(), np.sqrt(g.var(axis=1, ddof=1).sum() / m)
""",
    ),
    (
        "E2.4b",
        "dividing by the total n",
        "Each ring's variance is divided by n and not by its own count.",
        """
def stratified_b(n, rng):
    g = np.pi / 20 * np.sqrt((np.arange(5) + rng.random((n // 5, 5))) / 5)
    return g.mean(axis=0).sum(), np.sqrt(np.sum(g.var(axis=0, ddof=1) / n))
""",
    ),
    (
        "E2.4b",
        "keeping away from the rim",
        "The outer ring stops at a radius of 0.99, which loses the rim.",
        """
from scipy import stats


def stratified_b(n, rng):
    e = np.linspace(0, 0.99, 6) ** 2  # avoids nan at r = 1
    g = np.pi * np.diff(e) * np.sqrt(1 - rng.uniform(e[:-1], e[1:], (n // 5, 5))) / 4
    return g.mean(axis=0).sum(), np.sqrt(np.sum(stats.sem(g) ** 2))
""",
    ),
    (
        "A2.1",
        "variance between the strata's means",
        None,
        """
def variance_saved(i1, i2, n):
    return np.var([2 * i1, 2 * i2]) / n
""",
    ),
    (
        "A2.1",
        "before simplifying",
        None,
        """
def variance_saved(i1, i2, n):
    return (2 * (i1**2 + i2**2) - (i1 + i2) ** 2) / n
""",
    ),
    (
        "A2.1",
        "means and integrals confused",
        "Treats the halves' integrals as their means, which loses a factor of 4.",
        """
def variance_saved(i1, i2, n):
    return (i1 - i2) ** 2 / (4 * n)
""",
    ),
    (
        "A2.1",
        "difference of squares",
        "Writes a difference of squares for the square of the difference.",
        """
def variance_saved(i1, i2, n):
    return abs(i1**2 - i2**2) / n
""",
    ),
    (
        "A2.1",
        "points per half",
        "Divides by n / 2.",
        """
def variance_saved(i1, i2, n):
    per_half = n / 2
    return (i2 - i1) ** 2 / per_half
""",
    ),
    (
        "P00",
        "range of each pair",
        None,
        """
from scipy import stats


def mean_distance(n, rng):
    d = np.ptp(rng.random((n, 2)), axis=1)
    return d.mean(), stats.sem(d)
""",
    ),
    (
        "P00",
        "a first loop",
        None,
        """
def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a = rng.random()
        b = rng.random()
        if a > b:
            gaps.append(a - b)
        else:
            gaps.append(b - a)
    return np.mean(gaps), np.std(gaps) / np.sqrt(len(gaps))
""",
    ),
    (
        "P00",
        "second point beyond the first",
        "The second point is drawn to the right of the first and not independently.",
        """
def mean_distance(n, rng):
    a = rng.random(n)
    d = rng.uniform(a, 1) - a
    return d.mean(), d.std() / np.sqrt(n)
""",
    ),
    (
        "P00",
        "neighbours in one stream",
        "Successive distances share a point, so they are not independent trials.",
        """
def mean_distance(n, rng):
    d = np.abs(np.diff(rng.random(n + 1)))
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "a formatted answer",
        "Returns a string and not two numbers.",
        """
def mean_distance(n, rng):
    d = abs(rng.random(n) - rng.random(n))
    return f"{d.mean():.4f} +/- {d.std() / n**0.5:.4f}"
""",
    ),
    (
        "P03",
        "the t-test's own interval",
        None,
        """
from scipy import stats


def interval(values, level):
    return stats.ttest_1samp(values, 0).confidence_interval(level)
""",
    ),
    (
        "P03",
        "through the F distribution",
        None,
        """
from scipy import stats


def interval(values, level):
    k = len(values)
    half = np.sqrt(stats.f.ppf(level, 1, k - 1) * np.var(values) / (k - 1))
    return np.mean(values) + half * np.array([-1, 1])
""",
    ),
    (
        "P03",
        "NumPy's default std",
        "Uses the population standard deviation with very few values.",
        """
from scipy import stats


def interval(values, level):
    k = values.size
    return stats.t.interval(level, k - 1, values.mean(), values.std() / np.sqrt(k))
""",
    ),
    (
        "P03",
        "the lower quantile",
        "The quantile is negative, so the ends come out swapped.",
        """
from scipy import stats


def interval(values, level):
    half = stats.t.ppf((1 - level) / 2, len(values) - 1) * stats.sem(values)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "percentiles of the data",
        "Gives the spread of the values and not an interval for their mean.",
        """
def interval(values, level):
    return tuple(np.quantile(values, [(1 - level) / 2, (1 + level) / 2]))
""",
    ),
    (
        "P04",
        "the 1-norm",
        None,
        """
from scipy import stats


def diamond(n, rng):
    score = 16.0 * (np.linalg.norm(rng.uniform(-1, 1, (n, 4)), ord=1, axis=1) <= 1)
    return score.mean(), stats.sem(score)
""",
    ),
    (
        "P04",
        "one orthant, sixteen times",
        None,
        """
import math


def diamond(n, rng):
    p = sum(sum(row) <= 1 for row in rng.random((n, 4)).tolist()) / n
    return 2**4 * p, 2**4 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "abs outside the sum",
        "Takes the absolute value of the sum.",
        """
def diamond(n, rng):
    p = np.mean(np.abs(rng.uniform(-1, 1, (4, n)).sum(axis=0)) <= 1)
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "size of the whole array",
        "The error divides by the 4 n coordinates and not the n points.",
        """
def diamond(n, rng):
    x = rng.uniform(-1, 1, (4, n))
    inside = abs(x).sum(axis=0) <= 1
    return 16 * inside.mean(), 16 * inside.std() / np.sqrt(x.size)
""",
    ),
    (
        "P04",
        "a volume of 2 times 4",
        "The box's volume is taken as 8.",
        """
def diamond(n, rng, d=4):
    p = np.mean(np.abs(rng.uniform(-1, 1, (d, n))).sum(axis=0) < 1)
    return 2 * d * p, 2 * d * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P07",
        "a calibration line",
        None,
        """
from scipy import stats


def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x)
    fit = stats.linregress(x, y)
    residual = y - fit.intercept - fit.slope * x
    return fit.intercept + fit.slope / 2, residual.std(ddof=2) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "beta worked out by hand",
        None,
        """
import math


def controlled(n, rng):
    beta = 18 - 6 * math.e
    z = [math.exp(x) - beta * (x - 0.5) for x in rng.random(n)]
    return np.mean(z), np.std(z, ddof=1) / math.sqrt(n)
""",
    ),
    (
        "P07",
        "centred on the sample mean",
        "Subtracts the sample mean of the control, so the estimate is crude but the error is small.",
        """
from scipy import stats


def controlled(n, rng):
    x = rng.random(n)
    z = np.exp(x) - np.polyfit(x, np.exp(x), 1)[0] * (x - x.mean())
    return z.mean(), stats.sem(z)
""",
    ),
    (
        "P07",
        "covariance over the wrong variance",
        "Divides the covariance by the variance of f.",
        """
def controlled(n, rng):
    x = rng.random(n)
    C = np.cov(np.exp(x), x)
    z = np.exp(x) - C[0, 1] / C[0, 0] * (x - 0.5)
    return z.mean(), z.std() / np.sqrt(n)
""",
    ),
    (
        "P07",
        "a control on fresh points",
        "The control is evaluated at other random points than f.",
        """
def controlled(n, rng):
    z = np.exp(rng.random(n)) - 1.69 * (rng.random(n) - 0.5)
    return z.mean(), z.std() / np.sqrt(n)
""",
    ),
    (
        "P08",
        "a pair's mean as a cosh",
        None,
        """
from scipy import stats


def paired(n, rng):
    pair = np.sqrt(np.e) * np.cosh(rng.random(n // 2) - 0.5)
    return pair.mean(), stats.sem(pair)
""",
    ),
    (
        "P08",
        "error from the covariance matrix",
        None,
        """
def paired(n, rng):
    u = rng.random(n // 2)
    f = np.exp([u, 1 - u])
    return f.mean(), np.sqrt(np.cov(f).sum() / 4 / u.size)
""",
    ),
    (
        "P08",
        "all the values in one array",
        "Treats the two members of each pair as independent.",
        """
from scipy import stats


def paired(n, rng):
    u = rng.random(n // 2)
    f = np.exp(np.r_[u, 1 - u])
    return f.mean(), stats.sem(f)
""",
    ),
    (
        "P08",
        "root of the budget",
        "Divides by the root of n although there are n / 2 pairs.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    pair = (np.exp(u) + np.exp(1 - u)) / 2
    return pair.mean(), pair.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "mirror at zero",
        "Mirrors x to -x, as for a normal variable.",
        """
from scipy import stats


def paired(n, rng):
    u = rng.random(n // 2)
    pair = 0.5 * (np.exp(u) + np.exp(-u))
    return pair.mean(), stats.sem(pair)
""",
    ),
    (
        "P09",
        "expm1 against cancellation",
        None,
        """
from scipy import stats


def sensitivity(n, rng, h=0.01):
    x = rng.random(n // 2)
    d = np.exp(x) * np.expm1(h * x) / h
    return d.mean(), stats.sem(d)
""",
    ),
    (
        "P09",
        "the same seed replayed",
        None,
        """
def heights(theta, m, seed):
    return np.exp(theta * np.random.default_rng(seed).random(m))


def sensitivity(n, rng):
    seed = rng.integers(2**63)
    d = 100 * (heights(1.01, n // 2, seed) - heights(1, n // 2, seed))
    return d.mean(), d.std(ddof=1) / np.sqrt(d.size)
""",
    ),
    (
        "P09",
        "errors in quadrature",
        "Propagates the two errors as if the estimates were independent.",
        """
from scipy import stats


def sensitivity(n, rng):
    x = rng.random(n // 2)
    a, b = np.exp(1.01 * x), np.exp(x)
    return (a.mean() - b.mean()) / 0.01, np.hypot(stats.sem(a), stats.sem(b)) / 0.01
""",
    ),
    (
        "P09",
        "the same generator twice",
        "Sharing a generator does not share the points.",
        """
from scipy import stats


def sensitivity(n, rng):
    def sample(theta):
        return np.exp(theta * rng.random(n // 2))

    d = (sample(1.01) - sample(1.0)) / 0.01
    return d.mean(), stats.sem(d)
""",
    ),
    (
        "P09",
        "a central difference",
        "Estimates the central difference and not the forward one.",
        """
from scipy import stats


def sensitivity(n, rng):
    h, x = 0.01, rng.random(n // 2)
    d = (np.exp((1 + h) * x) - np.exp((1 - h) * x)) / (2 * h)
    return d.mean(), stats.sem(d)
""",
    ),
    (
        "P10",
        "ranks from argsort",
        None,
        """
from scipy import stats


def hypercubes(n, rng):
    m = n // 10
    u = (rng.random((10, 3, m)).argsort(axis=-1) + rng.random((10, 3, m))) / m
    means = 2 * np.exp(u.sum(axis=1)).mean(axis=1)  # z / 2 is uniform on (0, 1)
    return means.mean(), stats.sem(means)
""",
    ),
    (
        "P10",
        "SciPy's Latin hypercubes",
        None,
        """
from scipy.stats import qmc


def hypercubes(n, rng):
    means = []
    for child in rng.spawn(10):
        pts = qmc.scale(qmc.LatinHypercube(3, seed=child).random(n // 10), [0, 0, 0], [1, 1, 2])
        means.append(2 * np.exp(pts @ [1, 1, 0.5]).mean())
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "shuffling whole rows",
        "shuffle moves whole rows, so all three axes share one order.",
        """
from scipy import stats


def hypercubes(n, rng):
    m, means = n // 10, []
    for _ in range(10):
        u = (np.arange(m)[:, None] + rng.random((m, 3))) / m
        rng.shuffle(u)
        means.append(2 * np.exp(u.sum(axis=1)).mean())
    return np.mean(means), stats.sem(means)
""",
    ),
    (
        "P10",
        "z not stretched",
        "z is left on (0, 1) although the box reaches 2.",
        """
from scipy import stats


def hypercubes(n, rng):
    m, means = n // 10, []
    for _ in range(10):
        x, y, z = [(rng.permutation(m) + rng.random(m)) / m for _ in range(3)]
        means.append(2 * np.exp(x + y + z / 2).mean())
    return np.mean(means), stats.sem(means)
""",
    ),
    (
        "P10",
        "error from all the points",
        "The error comes from the points and not from the ten averages.",
        """
def hypercubes(n, rng):
    m = n // 10
    slices = rng.permuted(np.tile(np.arange(m), (3, 10, 1)), axis=2)
    f = 2 * np.exp(((slices + rng.random(slices.shape)) / m).sum(axis=0))
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "only the living are kept",
        None,
        """
from scipy import stats


def filters(n, rng):
    w = np.ones(n)
    for _ in range(12):
        w = w * rng.uniform(0.5, 1, w.size)
        w = np.maximum(w[0.1 * rng.random(w.size) < w], 0.1)
    final = np.pad(w, (0, n - w.size))
    return final.mean(), stats.sem(final)
""",
    ),
    (
        "P11",
        "one photon at a time",
        None,
        """
def photon(rng):
    weight = 1.0
    for factor in rng.uniform(0.5, 1, 12).tolist():
        weight *= factor
        if weight < 0.1:
            if rng.random() >= weight / 0.1:
                return 0.0
            weight = 0.1
    return weight


def filters(n, rng):
    w = np.fromiter((photon(rng) for _ in range(n)), float)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "P11",
        "survivors not boosted",
        "A survivor keeps its old weight.",
        """
from scipy import stats


def filters(n, rng):
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        w[rng.random(n) > w / 0.1] = 0
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "P11",
        "Beer-Lambert without roulette",
        "Never plays roulette.",
        """
from scipy import stats


def filters(n, rng):
    absorbance = -np.log10(rng.uniform(0.5, 1, (n, 12))).sum(axis=1)
    w = 10**-absorbance
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "P11",
        "roulette outside the loop",
        "Roulette is played once at the end and not after each filter.",
        """
from scipy import stats


def filters(n, rng):
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
    low = w < 0.1
    w[low] = 0.1 * (rng.random(low.sum()) < w[low] / 0.1)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "P12",
        "an outer sum",
        None,
        """
from scipy import stats
from scipy.constants import golden_ratio


def golden(n, rng):
    x = np.add.outer(rng.random(10), np.arange(n // 10) / golden_ratio) % 1
    means = np.exp(x).mean(axis=1)
    return means.mean(), stats.sem(means)
""",
    ),
    (
        "P12",
        "stepping round the circle",
        None,
        """
import math


def golden(n, rng):
    alpha, m, means = (5**0.5 - 1) / 2, n // 10, []
    for _ in range(10):
        x, total = rng.random(), 0.0
        for i in range(m):
            total += math.exp(x)
            x = (x + alpha) % 1
        means.append(total / m)
    return np.mean(means), np.std(means, ddof=1) / math.sqrt(10)
""",
    ),
    (
        "P12",
        "shift after the modulus",
        "The shift is added after taking fractional parts, so points leave (0, 1).",
        """
from scipy import stats


def golden(n, rng):
    base = np.arange(n // 10) * (np.sqrt(5) - 1) / 2 % 1
    means = [np.exp(base + u).mean() for u in rng.random(10)]
    return np.mean(means), stats.sem(means)
""",
    ),
    (
        "P12",
        "scatter of the sets",
        "The sets' standard deviation is not divided by root 10.",
        """
def golden(n, rng):
    steps = np.arange(n // 10) * (np.sqrt(5) - 1) / 2
    means = np.exp((steps + rng.random((10, 1))) % 1).mean(axis=1)
    return means.mean(), means.std(ddof=1)
""",
    ),
    (
        "P13",
        "SciPy's log densities",
        None,
        """
import math
from scipy import stats


def acceptance(x, y):
    logpdf = stats.expon.logpdf
    log_ratio = logpdf(y) + logpdf(x, scale=y) - logpdf(x) - logpdf(y, scale=x)
    return math.exp(min(0.0, log_ratio))
""",
    ),
    (
        "P13",
        "simplified on paper",
        None,
        """
def acceptance(x, y):
    return np.clip(x / y * np.exp((x - y) * (1 - 1 / x - 1 / y)), 0, 1)
""",
    ),
    (
        "P13",
        "a Boltzmann factor",
        "Leaves out the Hastings correction.",
        """
import math


def acceptance(x, y):
    dE = y - x
    if dE <= 0:
        return 1.0
    return math.exp(-dE)
""",
    ),
    (
        "P13",
        "mean passed as loc",
        "SciPy's second argument is the location and not the mean.",
        """
from scipy import stats


def acceptance(x, y):
    pdf = stats.expon.pdf
    return min(1, pdf(y) * pdf(x, y) / (pdf(x) * pdf(y, x)))
""",
    ),
    (
        "P13",
        "prefactors cancelled",
        "Drops the proposal's factors 1 / x and 1 / y.",
        """
def acceptance(x, y):
    return min(1.0, np.exp(x - y - x / y + y / x))
""",
    ),
    (
        "P14",
        "the weight in u, broadcast",
        None,
        """
from scipy import stats


def combined(n, rng):
    u = (np.arange(10) + rng.random((n // 10, 10))) / 10
    w = 2 * np.exp(u * u)
    return w.mean(), np.linalg.norm(stats.sem(w)) / 10
""",
    ),
    (
        "P14",
        "a beta distribution as the proposal",
        None,
        """
import math
from scipy import stats


def combined(n, rng):
    q = stats.beta(0.5, 1)
    value = var = 0.0
    for k in range(10):
        x = rng.uniform(k / 10, (k + 1) / 10, n // 10) ** 2
        w = np.exp(x) / np.sqrt(x) / q.pdf(x)
        value += w.mean() / 10
        var += w.var(ddof=1) / w.size / 100
    return value, math.sqrt(var)
""",
    ),
    (
        "P14",
        "root in place of square",
        "Inverts the distribution the wrong way, with x = sqrt(u).",
        """
def combined(n, rng):
    x = np.sqrt((np.arange(10) + rng.random((n // 10, 10))) / 10)
    w = 2 * np.exp(x)
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "P14",
        "strata picked at random",
        "Picking each point's stratum at random is no stratification.",
        """
from scipy import stats


def combined(n, rng):
    u = (rng.integers(10, size=n) + rng.random(n)) / 10
    w = 2 * np.exp(u**2)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "P14",
        "five left over from the last exercise",
        "Uses five strata where ten were asked for.",
        """
def combined(n, rng, strata=5):
    u = (np.arange(strata) + rng.random((n // strata, strata))) / strata
    w = 2 * np.exp(u**2)
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).mean() / n)
""",
    ),
]
