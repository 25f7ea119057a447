"""Model-written, model-labelled answers."""

ANSWERS = [
    (
        "E2.1",
        "named intermediate moments of the count",
        None,
        """
def mean_and_variance(n, p):
    EH = n * p
    EHH1 = n * (n - 1) * p * p
    VH = EHH1 + EH - EH * EH
    return EH / n, VH / (n * n)
""",
    ),
    (
        "E2.1",
        "R user, scipy's binomial moments, returns a list",
        None,
        """
from scipy.stats import binom

def mean_and_variance(n, p):
    m, v = binom.stats(n, p, moments="mv")
    return [float(m) / n, float(v) / n**2]
""",
    ),
    (
        "E2.1",
        "named tuple, type hints",
        None,
        """
from typing import NamedTuple

class Moments(NamedTuple):
    mean: float
    variance: float

def mean_and_variance(n: int, p: float) -> Moments:
    return Moments(mean=p, variance=(p - p**2) / n)
""",
    ),
    (
        "E2.1",
        "statistician's habit",
        "Applies Bessel's n - 1 to an exact variance.",
        """
def mean_and_variance(n, p):
    q = 1 - p
    return p, p * q / (n - 1)
""",
    ),
    (
        "E2.1",
        "follows the proof",
        "Takes E[H(H-1)] for E[H^2], so the term E[H] is lost.",
        """
def mean_and_variance(n, p):
    first = n * p
    second = n * (n - 1) * p**2
    return first / n, (second - first**2) / n**2
""",
    ),
    (
        "E2.1",
        "beginner, count then fraction",
        "Divides the count's variance by n instead of n squared.",
        """
def mean_and_variance(n, p):
    mean_H = n*p
    var_H = n*p*(1-p)
    return mean_H/n, var_H/n
""",
    ),
    (
        "E2.1",
        "sums the law in a loop",
        "range(n) leaves out the term h = n.",
        """
from scipy import stats

def mean_and_variance(n, p):
    h = np.arange(n)
    w = stats.binom.pmf(h, n, p)
    mean = np.sum(w * h / n)
    return mean, np.sum(w * (h / n - mean) ** 2)
""",
    ),
    (
        "E2.1b",
        "table of the three scores",
        None,
        """
def variance_with_crosses(n, p, both):
    law = {0: 1 - 2 * p + both, 1: 2 * (p - both), 2: both}
    return sum(pr * (s / 2 - p) ** 2 for s, pr in law.items()) / n
""",
    ),
    (
        "E2.1b",
        "covariance matrix, MATLAB style",
        None,
        """
def variance_with_crosses(n, p, both):
    C = np.array([[p, both], [both, p]]) - p**2
    w = np.array([0.5, 0.5])
    return w @ C @ w / n
""",
    ),
    (
        "E2.1b",
        "survey statistician's design effect",
        None,
        """
def variance_with_crosses(n, p, both):
    srs = p * (1 - p) / (2 * n)
    if srs == 0:
        return 0.0
    icc = (both - p * p) / (p * (1 - p))
    return srs * (1 + icc)
""",
    ),
    (
        "E2.1b",
        "variance of a sum",
        "Counts the covariance once instead of twice.",
        """
def variance_with_crosses(n, p, both):
    v = p * (1 - p)
    c = both - p * p
    return n * (v + v + c) / (2 * n) ** 2
""",
    ),
    (
        "E2.1b",
        "table of the three scores",
        "The chance of exactly one hit is taken as 2p - both, the chance of at least one.",
        """
def variance_with_crosses(n, p, both):
    p1 = 2 * p - both
    second = 1 * p1 + 4 * both
    return (second - (2 * p) ** 2) / (4 * n)
""",
    ),
    (
        "E2.1b",
        "design effect",
        "Uses the covariance where the correlation belongs.",
        """
def variance_with_crosses(n, p, both):
    rho = both - p**2
    return p * (1 - p) / (2 * n) * (1 + rho)
""",
    ),
    (
        "E2.1b",
        "per-cross fraction",
        "Divides the variance of one cross's fraction by 2n, though there are n crosses.",
        """
def variance_with_crosses(n, p, both):
    one = (p + both) / 2 - p**2
    needles = 2 * n
    return one / needles
""",
    ),
    (
        "E2.2",
        "C style, direction by rejection so that pi is never used",
        None,
        """
import math

def buffon(n, rng):
    nhit = 0
    i = 0
    while i < n:
        a = rng.random(); b = rng.random()
        r2 = a*a + b*b
        if r2 > 1.0 or r2 == 0.0:
            continue
        if rng.random() + a/math.sqrt(r2) >= 1.0:
            nhit += 1
        i += 1
    p = nhit/n
    return 2.0/p, 2.0/p*math.sqrt((1.0 - p)/nhit)
""",
    ),
    (
        "E2.2",
        "complex numbers on a floor of twenty boards",
        None,
        """
def buffon(n, rng):
    l, L = 4.0, 5.0
    eye = rng.uniform(0, 20 * L, n) + 1j * rng.uniform(0, 20 * L, n)
    tip = eye + l * np.exp(2j * np.pi * rng.random(n))
    p = np.mean(eye.imag // L != tip.imag // L)
    est = 2 * l / (L * p)
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "standard library's random, seeded from rng; degrees converted",
        None,
        """
import math
import random

def buffon(n, rng):
    r = random.Random(int(rng.integers(10**12)))
    hits = [r.uniform(0, 3) <= 2.5 * math.sin(math.radians(r.uniform(0, 180)))
            for _ in range(n)]
    p = hits.count(True) / n
    return 5 / (3 * p), 5 / (3 * p * p) * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "dataclass, Gaussian direction",
        None,
        """
from dataclasses import dataclass

@dataclass(frozen=True)
class Floor:
    spacing: float = 1.0
    needle: float = 1.0
    def crossings(self, n, rng):
        d = rng.standard_normal((n, 2))
        reach = self.needle / 2 * np.abs(d[:, 0]) / np.linalg.norm(d, axis=1)
        c = self.spacing * rng.random(n)
        return np.minimum(c, self.spacing - c) < reach

def buffon(n, rng, floor=Floor()):
    h = floor.crossings(n, rng)
    est = 2 * floor.needle / floor.spacing / h.mean()
    return est, est * h.std(ddof=1) / h.mean() / n**0.5
""",
    ),
    (
        "E2.2",
        "R user, bootstrap of the count",
        None,
        """
def buffon(n, rng):
    x = rng.uniform(0, 0.5, n)
    theta = rng.uniform(-np.pi / 2, np.pi / 2, n)
    phat = np.mean(x <= np.cos(theta) / 2)
    boot = 2 * n / rng.binomial(n, phat, size=2000)
    return 2 / phat, boot.std(ddof=1)
""",
    ),
    (
        "E2.2",
        "short needle, prints a rounded report",
        None,
        """
def buffon(n, rng):
    l = 1
    L = 4
    y = rng.uniform(0, L, n)
    dy = l / 2 * np.abs(np.sin(rng.uniform(0, 2 * np.pi, n)))
    H = np.count_nonzero((y - dy < 0) | (y + dy > L))
    if H == 0:
        return np.inf, np.inf
    est = 2 * l * n / (L * H)
    err = est * np.sqrt(1 / H - 1 / n)
    print("pi =", round(est, 3), "+/-", round(err, 3))
    return est, err
""",
    ),
    (
        "E2.2",
        "lab-course error: half the spread of the two ends",
        None,
        """
def buffon(n, rng):
    u = rng.random((2, n))
    P = (u[0] < np.sin(np.pi * u[1])).mean()
    dP = np.sqrt(P * (1 - P) / n)
    return np.array([2 / P, (2 / (P - dP) - 2 / (P + dP)) / 2])
""",
    ),
    (
        "E2.2",
        "jackknife error, Lazzarini's needle",
        None,
        """
def buffon(n, rng):
    ratio = 5 / 6
    hit = rng.random(n) < ratio * np.sin(rng.uniform(0, np.pi / 2, n))
    H = hit.sum()
    loo = 2 * ratio * (n - 1) / (H - hit)
    return 2 * ratio * n / H, np.sqrt((n - 1) * loo.var())
""",
    ),
    (
        "E2.2",
        "integer positions",
        "The centre falls on a grid of 51 distances, not uniformly, which biases the hits.",
        """
def buffon(n, rng):
    d = rng.integers(0, 51, n) / 50     # lines 2 apart, needle 1
    a = rng.uniform(0, np.pi / 2, n)
    p = np.mean(d <= 0.5 * np.sin(a))
    return 1 / p, np.sqrt((1 - p) / (n * p)) / p
""",
    ),
    (
        "E2.2",
        "scipy's distributions",
        "Reads scipy's uniform(loc, scale) as (low, high), so the eye covers half a strip.",
        """
from scipy import stats

def buffon(n, rng):
    eye = stats.uniform.rvs(-0.5, 0.5, size=n, random_state=rng)
    a = stats.uniform.rvs(0, np.pi, size=n, random_state=rng)
    p = np.mean(eye + np.sin(a) > 0.5)
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "error against the known value",
        "Reports the distance from the true pi as the standard error.",
        """
def buffon(n, rng):
    crossed = 0
    for x, t in zip(rng.uniform(0, 0.5, n), rng.uniform(0, np.pi, n)):
        if x < 0.5 * np.sin(t):
            crossed = crossed + 1
    my_pi = 2 * n / crossed
    return my_pi, abs(my_pi - np.pi)
""",
    ),
    (
        "E2.2",
        "one generator for each variable",
        "Position and angle come from generators with the same seed, so they are tied.",
        """
def buffon(n, rng):
    seed = rng.integers(2**31)
    x = np.random.default_rng(seed).uniform(0, 0.5, n)
    t = np.random.default_rng(seed).uniform(0, np.pi, n)
    p = np.mean(x < 0.5 * np.sin(t))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (p * n))
""",
    ),
    (
        "E2.2",
        "avoids pi with a random vector",
        "The direction comes from a square without rejection, so diagonals are favoured.",
        """
def buffon(n, rng):
    vx, vy = rng.uniform(-1, 1, (2, n))
    s = np.abs(vy) / np.hypot(vx, vy)
    p = (rng.random(n) < s).mean()
    return 2 / p, 2 * np.sqrt(p * (1 - p) / n) / p**2
""",
    ),
    (
        "E2.2",
        "many small experiments",
        "Averages 2/p over batches of 20 needles, so the bias of the reciprocal never shrinks.",
        """
def buffon(n, rng):
    k = n // 20
    hit = rng.random((k, 20)) < np.sin(rng.uniform(0, np.pi, (k, 20)))
    pis = 2 * 20 / np.maximum(hit.sum(axis=1), 1)
    return pis.mean(), pis.std(ddof=1) / np.sqrt(k)
""",
    ),
    (
        "E2.2",
        "finite floor with a margin",
        "Keeps centres half a needle from the floor's edges, so the outer lines are never hit.",
        """
def buffon(n, rng):
    boards = 30
    y = rng.uniform(0.25, boards - 0.25, n)    # needle 0.5, spacing 1
    half = 0.25 * np.sin(rng.uniform(0, np.pi, n))
    p = np.mean(np.floor(y - half) != np.floor(y + half))
    return 1 / p, 1 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "particle physicist's counting error",
        "Uses the Poisson error sqrt(H) for a binomial count with a large probability.",
        """
def buffon(n, rng):
    l, L = 0.9, 1.0
    H = np.sum(rng.uniform(0, L / 2, n) < l / 2 * np.cos(rng.uniform(0, np.pi / 2, n)))
    est = 2 * l * n / (L * H)
    return est, est / np.sqrt(H)
""",
    ),
    (
        "E2.2",
        "delta method from memory",
        "The derivative of 2/p is taken as 2/p, not 2/p^2.",
        """
def buffon(n, rng):
    hits = rng.uniform(size=n) < np.abs(np.cos(rng.uniform(0, 2 * np.pi, size=n)))
    phat = hits.mean()
    grad = 2 / phat
    return 2 / phat, np.sqrt(grad**2 * hits.var(ddof=1) / n)
""",
    ),
    (
        "E2.2",
        "Fortran style, whole degrees",
        "The angle takes only the whole degrees 0 to 180 with both ends, so flat needles count "
        "twice.",
        """
def buffon(n, rng):
    ideg = rng.integers(0, 181, n)
    x = rng.random(n)
    nhit = int(np.sum(x < np.sin(ideg * np.pi / 180.0)))
    p = nhit / float(n)
    return 2.0 / p, 2.0 / p * np.sqrt((1.0 - p) / nhit)
""",
    ),
    (
        "E2.2",
        "running estimates",
        "Takes the scatter of the running estimate over the last half as the error.",
        """
def buffon(n, rng):
    hit = rng.uniform(0, 1, n) < np.sin(rng.uniform(0, np.pi, n))
    running = 2 * np.arange(1, n + 1) / np.maximum(np.cumsum(hit), 1)
    return running[-1], running[n // 2:].std()
""",
    ),
    (
        "E2.2",
        "C style, int() for the board number",
        "int() rounds towards zero, so crossings of the line y = 0 are missed.",
        """
import math

def buffon(n, rng):
    k = 0
    for i in range(n):
        y1 = 10.0 * rng.random()
        y2 = y1 + math.sin(2.0 * math.pi * rng.random())
        if int(y1) != int(y2):
            k += 1
    p = k / n
    return 2 / p, 2 / p * math.sqrt((1 - p) / k)
""",
    ),
    (
        "E2.2",
        "lengths in centimetres",
        "The needle (3) is longer than the spacing (2.5), where the short-needle formula fails.",
        """
def buffon(n, rng):
    needle, spacing = 3.0, 2.5
    d = rng.uniform(0, spacing / 2, n)
    p = np.mean(d < needle / 2 * np.sin(rng.uniform(0, np.pi, n)))
    est = 2 * needle / (spacing * p)
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "reproducible by habit",
        "Reseeds inside the function, so every run throws the same needles and rng is ignored.",
        """
def buffon(n, rng):
    np.random.seed(2024)
    x = np.random.rand(n) / 2
    th = np.random.rand(n) * np.pi
    p = np.mean(x <= np.sin(th) / 2)
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "unit square as the box, np.random",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = np.random.rand(n, 2)
    p = np.mean(pts[:, 1] < phi(pts[:, 0]))
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "Fortran style, box of height 0.4, variance as I(c - I)/n",
        None,
        """
import math

def hit_or_miss_a(n, rng):
    c = 0.4
    ns = 0
    for i in range(1, n + 1):
        x = rng.random()
        y = c * rng.random()
        if y <= math.exp(-0.5 * x * x) / math.sqrt(2.0 * math.pi):
            ns = ns + 1
    s = c * ns / n
    return s, math.sqrt(s * (c - s) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "R user, a Bernoulli draw for the height test",
        None,
        """
from scipy import stats

def hit_or_miss_a(n, rng):
    top = stats.norm.pdf(0)
    z = top * rng.binomial(1, stats.norm.pdf(rng.uniform(size=n)) / top)
    return np.mean(z), stats.sem(z)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "counts the misses, both sides of the bell",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x, y = rng.uniform([-1, 0], [1, phi(0)], (n, 2)).T
    miss = (y > phi(x)).mean()
    box = 2 * phi(0)
    return box * (1 - miss) / 2, box / 2 * (miss * (1 - miss) / n) ** 0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "textbook variance formula",
        "Uses A(1 - A)/n with the area A, which holds only for a box of area 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    h = phi(0)
    A = h * np.mean(rng.uniform(0, h, n) < phi(rng.random(n)))
    return A, np.sqrt(A * (1 - A) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box from the range of the curve",
        "Draws heights between phi(1) and phi(0) and never adds the rectangle below.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    lo, hi = phi(1), phi(0)
    p = np.mean(rng.uniform(lo, hi, n) < phi(rng.random(n)))
    return (hi - lo) * p, (hi - lo) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "height read off a plot",
        "The box's height 0.39 cuts off the top of the curve.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    ymax = 0.39
    x = rng.uniform(0, 1, n)
    y = rng.uniform(0, ymax, n)
    f = sum(y < phi(x)) / n
    return f * ymax, ymax * np.sqrt(f * (1 - f) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "rounded box",
        "Draws heights up to 0.4 but scales by phi(0), a different box.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    under = 0.4 * rng.random(n) < phi(rng.random(n))
    area = 1 * phi(0)
    return area * under.mean(), area * under.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "one stream, consecutive pairs",
        "Each point's height is reused as the next point's x, so the throws are not independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    u = rng.random(n + 1)
    p = np.mean(phi(0) * u[1:] < phi(u[:-1]))
    return phi(0) * p, phi(0) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "variance first",
        "Scales the variance by the box's area instead of its square.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    box = 0.5
    p = np.mean([box * v < phi(u) for u, v in rng.random((n, 2))])
    variance = box * p * (1 - p) / n
    return box * p, np.sqrt(variance)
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
    for k, x in enumerate(rng.random(n).tolist(), start=1):
        f = math.exp(-x * x / 2) / math.sqrt(math.tau)
        d = f - mean
        mean += d / k
        m2 += d * (f - mean)
    return mean, math.sqrt(m2 / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "standard library only",
        None,
        """
import random
from statistics import NormalDist, fmean

def crude_a(n, rng):
    pdf = NormalDist().pdf
    ys = [pdf(random.random()) for _ in range(n)]
    m = fmean(ys)
    return m, (fmean((y - m) ** 2 for y in ys) / (n - 1)) ** 0.5
""",
    ),
    (
        "E2.3a/crude",
        "R user, intercept-only regression",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = phi(rng.uniform(size=n))
    coef, rss, _, _ = np.linalg.lstsq(np.ones((n, 1)), y, rcond=None)
    return coef[0], np.sqrt(rss[0] / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "optional histogram, prints its result",
        None,
        """
from matplotlib.figure import Figure

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng, show=False):
    heights = phi(1 - rng.random(n))
    if show:
        Figure().subplots().hist(heights, bins=30)
    est, err = heights.mean(), heights.std() / np.sqrt(n)
    print(f"{est:.4f} +- {err:.4f}")
    return est, err
""",
    ),
    (
        "E2.3a/crude",
        "running sums, with Bessel",
        "Multiplies by n/(n - 1) where 1/(n - 1) belongs, so it returns the heights' scatter.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    I = f.sum() / n
    var = ((f**2).sum() / n - I**2) * n / (n - 1)
    return I, np.sqrt(var)
""",
    ),
    (
        "E2.3a/crude",
        "C style, sum and sum of squares",
        "The variance is already that of the mean, and is divided by n again.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    s = s2 = 0.0
    for f in phi(rng.random(n)):
        s += f
        s2 += f * f
    var = (s2 - s * s / n) / (n * (n - 1.0))
    return s / n, np.sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "variance from successive differences",
        "Forgets the factor 1/2 in the variance from differences of two draws.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    var = np.mean(np.diff(f) ** 2)
    return f.mean(), np.sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "MATLAB habit",
        "Uses an even grid from linspace in place of random points.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = np.linspace(0, 1, n)
    y = phi(x)
    return np.mean(y), np.std(y, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "R user, margin of error",
        "Returns the half-width of a 95 % interval as the standard error.",
        """
from scipy.stats import norm

def crude_a(n, rng):
    g = norm.pdf(rng.uniform(size=n))
    return g.mean(), norm.ppf(0.975) * g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "types the density anew",
        "The sign is inside the square, so the integrand is exp(+x^2/2).",
        """
def crude_a(n, rng):
    x = rng.random(n)
    y = np.exp((-x) ** 2 / 2) / np.sqrt(2 * np.pi)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "ellipsoid test in one quadrant, no root",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.random((3, n))
    z = z / 4
    p = np.mean(x**2 + y**2 + 16 * z**2 <= 1)
    vol = 4 * (1 * 1 * 0.25)
    return vol * p, vol * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder over the disc",
        None,
        """
def dome(x, y):
    return 0.25 * np.sqrt(np.clip(1 - x * x - y * y, 0, None))

def hit_or_miss_b(n, rng):
    r = rng.power(2, n)
    t = rng.uniform(-np.pi, np.pi, n)
    score = np.pi / 4 * (rng.uniform(0, 0.25, n) < dome(r * np.cos(t), r * np.sin(t)))
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "beginner's loop, roomy box",
        None,
        """
import math
import random

def hit_or_miss_b(n, rng):
    hits = 0
    for i in range(n):
        x = random.uniform(-1, 1)
        y = random.uniform(-1, 1)
        z = random.uniform(0, 0.5)
        if x**2 + y**2 < 1:
            if z < math.sqrt(1 - x**2 - y**2) / 4:
                hits = hits + 1
    p = hits / n
    return 2 * p, 2 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "an eighth of the whole unit ball",
        None,
        """
def hit_or_miss_b(n, rng):
    inside = np.linalg.norm(rng.uniform(-1, 1, (n, 3)), axis=1) <= 1
    ball, dball = 8 * inside.mean(), 8 * inside.std() / np.sqrt(n)
    return ball / 2 / 4, dball / 2 / 4
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "polar coordinates",
        "A uniform radius crowds the points at the centre.",
        """
def hit_or_miss_b(n, rng):
    r = rng.random(n)
    z = rng.random(n) / 4
    p = np.mean(z < np.sqrt(1 - r * r) / 4)
    return np.pi / 4 * p, np.pi / 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "keeps the points over the disc",
        "The fraction is over the points in the disc, but its error divides by all n.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    s = (x**2 + y**2)[x**2 + y**2 <= 1]
    p = np.mean(rng.uniform(0, 0.25, s.size) < 0.25 * np.sqrt(1 - s))
    return np.pi * 0.25 * p, np.pi * 0.25 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "silences the nan",
        "abs under the root makes the corners outside the disc count.",
        """
def hit_or_miss_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    z = 0.25 * rng.random(n)
    p = (z < 0.25 * np.sqrt(abs(1 - x**2 - y**2))).mean()
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "counts the misses",
        "Comparisons with nan are false, so points outside the disc are never misses.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    with np.errstate(invalid="ignore"):
        misses = np.sum(rng.uniform(0, 0.25, n) > np.sqrt(1 - x**2 - y**2) / 4)
    p = 1 - misses / n
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "box of height 1",
        "The box's volume scales the value but not the error.",
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.uniform([-1, -1, 0], [1, 1, 1], (n, 3)).T
    hit = z < np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
    return 4 * hit.mean(), hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "C style, saves a call",
        "The height is drawn once, outside the loop, and shared by all points.",
        """
def hit_or_miss_b(n, rng):
    k = 0
    z = 0.25 * rng.random()
    for i in range(n):
        x = 2.0 * rng.random() - 1.0
        y = 2.0 * rng.random() - 1.0
        if 16.0 * z * z < 1.0 - x * x - y * y:
            k += 1
    p = k / n
    return p, (p * (1.0 - p) / n) ** 0.5
""",
    ),
    (
        "E2.3b/crude",
        "polar rectangle with the Jacobian",
        None,
        """
def crude_b(n, rng):
    r = rng.uniform(0, 1, n)
    g = 2 * np.pi * r * np.sqrt(1 - r**2) / 4
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "rejection until n points lie in the disc, as a generator",
        None,
        """
from itertools import islice

def disc_points(rng):
    while True:
        for x, y in rng.uniform(-1, 1, (512, 2)).tolist():
            if x * x + y * y <= 1:
                yield x * x + y * y

def crude_b(n, rng):
    f = np.sqrt(1 - np.fromiter(islice(disc_points(rng), n), float)) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "MATLAB style, real part of a complex root",
        None,
        """
def crude_b(n, rng):
    X = -1 + 2 * rng.random((n, 1))
    Y = -1 + 2 * rng.random((n, 1))
    F = np.real(np.sqrt(1 - X**2 - Y**2 + 0j)) / 4
    return 4 * np.mean(F), 4 * np.std(F, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "radius as the larger of two uniforms",
        None,
        """
def crude_b(n, rng):
    r = rng.random((n, 2)).max(axis=1)
    v = np.pi * np.sqrt((1 - r) * (1 + r)) / 4
    return v.mean(), v.std(ddof=1) / n**0.5
""",
    ),
    (
        "E2.3b/crude",
        "R user, mean of h",
        "Never multiplies the mean height by the square's area.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    h = np.sqrt(np.maximum(0, 1 - x**2 - y**2)) / 4
    return h.mean(), np.sqrt(h.var(ddof=1) / n)
""",
    ),
    (
        "E2.3b/crude",
        "area-uniform radius and a Jacobian",
        "Weights by r as well as drawing the radius by area, so the Jacobian enters twice.",
        """
def crude_b(n, rng):
    r = np.sqrt(rng.random(n))
    g = 0.25 * np.sqrt(1 - r**2) * r
    return np.pi * g.mean(), np.pi * g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "iterated limits",
        "Draws y within the chord at a uniform x without weighting by the chord's length.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    c = np.sqrt(1 - x**2)
    y = rng.uniform(-c, c)
    f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "nan-aware functions",
        "The value counts the outside points as 0, but the scatter leaves them out.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    with np.errstate(invalid="ignore"):
        f = np.sqrt(1 - x**2 - y**2) / 4
    return 4 * np.nansum(f) / n, 4 * np.nanstd(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "disc by its area, square for the points",
        "Counts the zeros outside the disc but multiplies by pi instead of 4.",
        """
def crude_b(n, rng):
    s = np.square(rng.uniform(-1, 1, (n, 2))).sum(1)
    f = np.sqrt((1 - s).clip(0)) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "four mirrored quadrants",
        "Mirrors n/4 points into four quadrants and treats the equal copies as independent.",
        """
def crude_b(n, rng):
    x, y = rng.random((2, n // 4))
    X = np.concatenate([x, -x, x, -x])
    Y = np.concatenate([y, y, -y, -y])
    f = np.sqrt(np.maximum(1 - X**2 - Y**2, 0)) / 4
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(len(f))
""",
    ),
    (
        "E2.3b/crude",
        "inverse transform for the radius",
        "Draws r as sqrt(u), then puts r where r squared belongs.",
        """
def crude_b(n, rng):
    r = rng.random(n) ** 0.5
    f = (1 - r) ** 0.5 / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / n**0.5
""",
    ),
    (
        "E2.3a/importance",
        "mixture of a flat and a triangular density",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    w = 0.25
    x = np.where(rng.random(n) < w, rng.triangular(0, 0, 1, n), rng.random(n))
    ratio = phi(x) / (1 - w + 2 * w * (1 - x))
    return ratio.mean(), ratio.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "draws from the line by rejection, in a loop",
        None,
        """
import math

def importance_a(n, rng):
    w = []
    while len(w) < n:
        x = rng.random()
        q = 1.2 - 0.4 * x
        if 1.2 * rng.random() < q:
            w.append(math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / q)
    return np.mean(w), np.std(w, ddof=1) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "chord, with the root in its stable form",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    f0, f1 = phi(0.0), phi(1.0)
    u = rng.random(n)
    x = u * (f0 + f1) / (f0 + np.sqrt((1 - u) * f0**2 + u * f1**2))
    w = phi(x) * (f0 + f1) / (2 * (f0 + (f1 - f0) * x))
    return float(w.mean()), float(w.std(ddof=1) / np.sqrt(n))
""",
    ),
    (
        "E2.3a/importance",
        "R user, a truncated triangular distribution from scipy",
        None,
        """
from scipy import stats
tri = stats.triang(0, loc=0, scale=2.5)
mass = tri.cdf(1)

def importance_a(n, rng):
    x = tri.ppf(rng.uniform(0, mass, n))
    w = stats.norm.pdf(x) / (tri.pdf(x) / mass)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "E2.3a/importance",
        "folds the points above the line back",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x, v = rng.random((2, n))
    q = lambda t: 1.25 - 0.5 * t
    x = np.where(2 * v < q(x), x, 1 - x)
    w = phi(x) / q(x)
    return [w.mean(), w.std(ddof=1) / np.sqrt(n)]
""",
    ),
    (
        "E2.3a/importance",
        "truncated triangle",
        "Draws from the truncated density but divides by the untruncated one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    cdf1 = 1 - (1 - 1 / 2.5) ** 2
    x = 2.5 * (1 - np.sqrt(1 - rng.uniform(0, cdf1, n)))
    w = phi(x) / (0.8 * (1 - x / 2.5))
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "computes q and forgets it",
        "Draws from q but averages phi without the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 3 - np.sqrt(9 - 5 * rng.random(n))
    q = 1.2 - 0.4 * x
    vals = phi(x)
    return vals.mean(), vals.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "R user, normalised weights",
        "Takes the mean of terms whose weights already sum to 1, so divides by n twice.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    w = 1 / (1.25 - 0.5 * x)
    hw = phi(x) * w / w.sum()
    return hw.mean(), hw.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "chord with u and x mixed up",
        "Evaluates q at the uniform number u instead of at the point x.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a = 2 * phi(0) / (phi(0) + phi(1))
    b = 2 * (a - 1)
    u = rng.random(n)
    x = (a - np.sqrt(a * a - 2 * b * u)) / b
    w = phi(x) / (a - b * u)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "weights without a sampler",
        "Divides by q but leaves the points uniform.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return 1.245 - 0.49 * x

def importance_a(n, rng):
    x = rng.uniform(0, 1, n)
    w = phi(x) / q(x)
    return np.mean(w), np.std(w) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "line that rises",
        "Chooses a rising density, although it should fall as phi does.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 0.8, 0.4
    x = (np.sqrt(a * a + 2 * b * rng.random(n)) - a) / b
    w = phi(x) / (a + b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "constants rounded by hand",
        "The rounded line 1.24 - 0.49x integrates to 0.995, not 1, so some points pass x = 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 1.24, 0.49
    x = (a - np.sqrt(a**2 - 2 * b * rng.random(n))) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "one table, broadcasting",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    F = phi((np.arange(5) + rng.random((n // 5, 5))) / 5)
    return F.mean(), np.sqrt(F.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "R user, labels and a pooled ANOVA residual",
        None,
        """
from scipy.stats import norm

def stratified_a(n, rng):
    g = np.tile(np.arange(5), n // 5)
    y = norm.pdf(rng.uniform(g / 5, (g + 1) / 5))
    means = np.bincount(g, y) / np.bincount(g)
    mse = np.sum((y - means[g]) ** 2) / (n - 5)
    return means.mean(), np.sqrt(mse / n)
""",
    ),
    (
        "E2.4a",
        "Fortran style, unequal strata, running sums",
        None,
        """
import math

def stratified_a(n, rng):
    xb = [0.0, 0.25, 0.5, 0.7, 0.85, 1.0]
    m = n // 5
    tot = var = 0.0
    for k in range(1, 6):
        h = xb[k] - xb[k - 1]
        s1 = s2 = 0.0
        for j in range(m):
            x = xb[k - 1] + h * rng.random()
            f = h * math.exp(-0.5 * x * x) / math.sqrt(2 * math.pi)
            s1 += f
            s2 += f * f
        tot += s1 / m
        var += (s2 / m - (s1 / m) ** 2) / (m - 1)
    return tot, math.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "a class that adds in quadrature",
        None,
        """
import math

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

class Measured:
    def __init__(self, value=0.0, error=0.0):
        self.value, self.error = value, error
    def __add__(self, other):
        return Measured(self.value + other.value, math.hypot(self.error, other.error))
    def __iter__(self):
        return iter((self.value, self.error))

def piece(a, b, m, rng):
    y = (b - a) * phi(rng.uniform(a, b, m))
    return Measured(y.mean(), y.std(ddof=1) / math.sqrt(m))

def stratified_a(n, rng):
    parts = (piece(k / 5, (k + 1) / 5, n // 5, rng) for k in range(5))
    return tuple(sum(parts, Measured()))
""",
    ),
    (
        "E2.4a",
        "MATLAB style, columns as strata",
        "The error comes from the scatter of the points X, not of the heights Y.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    X = np.zeros((m, 5))
    for k in range(5):
        X[:, k] = 0.2 * (k + rng.random(m))
    Y = phi(X)
    return Y.mean(), np.sqrt(np.sum(0.2**2 * X.var(axis=0, ddof=1) / m))
""",
    ),
    (
        "E2.4a",
        "R user, accumulates over strata",
        "Averages the five variances of the scaled pieces instead of adding them.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    theta = v = 0
    for j in range(5):
        g = phi(rng.uniform(j / 5, (j + 1) / 5, n // 5)) / 5
        theta += g.mean()
        v += g.var(ddof=1) / len(g)
    return theta, np.sqrt(v / 5)
""",
    ),
    (
        "E2.4a",
        "a helper with its own generator",
        "Every stratum starts from the same seed, so their errors are tied but added as "
        "independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def one(a, m, seed):
    y = 0.2 * phi(np.random.default_rng(seed).uniform(a, a + 0.2, m))
    return y.mean(), y.var(ddof=1) / m

def stratified_a(n, rng):
    seed = rng.integers(1 << 40)
    val, var = np.sum([one(0.2 * k, n // 5, seed) for k in range(5)], axis=0)
    return val, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "list of errors",
        "Adds the five errors instead of their squares.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    vals, errs = [], []
    for a in [0, 0.2, 0.4, 0.6, 0.8]:
        y = phi(a + 0.2 * rng.random(n // 5))
        vals.append(0.2 * y.mean())
        errs.append(0.2 * y.std(ddof=1) / np.sqrt(n // 5))
    return sum(vals), sum(errs)
""",
    ),
    (
        "E2.4a",
        "edges from linspace",
        "linspace(0, 1, 5) gives five edges and so only four strata.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    e = np.linspace(0, 1, 5)
    m = n // (len(e) - 1)
    ys = [(b - a) * phi(rng.uniform(a, b, m)) for a, b in zip(e, e[1:])]
    return sum(y.mean() for y in ys), np.sqrt(sum(y.var(ddof=1) / m for y in ys))
""",
    ),
    (
        "E2.4a",
        "calls a crude helper five times",
        "Spends n points in each stratum, five times the budget.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude(a, b, n, rng):
    y = (b - a) * phi(rng.uniform(a, b, n))
    return y.mean(), y.std(ddof=1) / np.sqrt(n)

def stratified_a(n, rng):
    r = np.array([crude(i / 5, (i + 1) / 5, n, rng) for i in range(5)])
    return r[:, 0].sum(), np.linalg.norm(r[:, 1])
""",
    ),
    (
        "E2.4a",
        "MATLAB's column order assumed",
        "reshape is by rows, so each column mixes all strata and the error is the crude one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = (np.repeat(np.arange(5), m) + rng.random(n)) / 5
    Y = phi(x).reshape(m, 5)
    return Y.mean(), np.sqrt(np.sum(Y.var(axis=0, ddof=1) / m)) / 5
""",
    ),
    (
        "E2.4b",
        "rings of equal area, in r squared alone",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    s = (np.arange(5)[:, None] + rng.random((5, m))) / 5
    g = np.pi / 5 * np.sqrt(1 - s) / 4
    return g.mean(1).sum(), np.sqrt(g.var(1, ddof=1).sum() / m)
""",
    ),
    (
        "E2.4b",
        "rings of equal width, uniform radius with the Jacobian",
        None,
        """
def stratified_b(n, rng):
    I, V = 0.0, 0.0
    for k in range(5):
        r = np.random.uniform(0.2 * k, 0.2 * (k + 1), n // 5)
        g = 0.2 * 2 * np.pi * r * 0.25 * np.sqrt(1 - r * r)
        I += g.mean()
        V += g.var(ddof=1) / g.size
    return I, V**0.5
""",
    ),
    (
        "E2.4b",
        "rings between equally spaced contours, points in x and y",
        None,
        """
def f(x, y):
    return np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4

def stratified_b(n, rng):
    r2 = 1 - np.linspace(1, 0, 6) ** 2
    rows = []
    for lo, hi in zip(r2[:-1], r2[1:]):
        r = np.sqrt(rng.uniform(lo, hi, n // 5))
        t = rng.uniform(0, 2 * np.pi, n // 5)
        h = np.pi * (hi - lo) * f(r * np.cos(t), r * np.sin(t))
        rows.append((h.mean(), h.var(ddof=1) / len(h)))
    value, variance = map(sum, zip(*rows))
    return value, np.sqrt(variance)
""",
    ),
    (
        "E2.4b",
        "survey notation, unequal shares",
        None,
        """
def stratified_b(n, rng):
    cuts = np.array([0, 0.3, 0.55, 0.75, 0.9, 1])
    W = np.diff(cuts)
    nh = np.maximum((n * np.array([0.24, 0.22, 0.2, 0.17, 0.17])).astype(int), 2)
    nh[0] += n - nh.sum()
    y = [np.sqrt(1 - rng.uniform(cuts[h], cuts[h + 1], nh[h])) / 4 for h in range(5)]
    ybar = np.array([v.mean() for v in y])
    s2 = np.array([v.var(ddof=1) for v in y])
    return np.pi * W @ ybar, np.pi * np.sqrt(np.sum(W**2 * s2 / nh))
""",
    ),
    (
        "E2.4b",
        "rings of equal area",
        "The radius is uniform within each ring, which favours its inner edge.",
        """
def stratified_b(n, rng):
    R = np.sqrt(np.arange(6) / 5)
    r = rng.uniform(R[:-1], R[1:], (n // 5, 5))
    g = np.pi / 5 * np.sqrt(1 - r**2) / 4
    return g.mean(0).sum(), np.sqrt(g.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4b",
        "the disc's recipe stretched to a ring",
        "Draws r = a + (b - a) sqrt(u), which is uniform by area only when a is 0.",
        """
def stratified_b(n, rng):
    est = var = 0
    for k in range(5):
        a, b = k / 5, (k + 1) / 5
        r = a + (b - a) * np.sqrt(rng.random(n // 5))
        g = np.pi * (b * b - a * a) * np.sqrt(1 - r * r) / 4
        est += g.mean()
        var += g.var(ddof=1) / len(g)
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "rings of equal width",
        "Gives each ring the area pi/5, though their areas differ.",
        """
def stratified_b(n, rng):
    e = np.linspace(0, 1, 6) ** 2
    f = np.sqrt(1 - rng.uniform(e[:-1], e[1:], (n // 5, 5))) / 4
    A = np.pi / 5
    return A * f.mean(0).sum(), A * np.sqrt(f.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4b",
        "areas as weights",
        "The variances are weighted by the areas, not by their squares.",
        """
def stratified_b(n, rng):
    m = n // 5
    e = np.array([0, 0.2, 0.4, 0.6, 0.8, 1.0])
    A = np.pi * np.diff(e)
    f = np.sqrt(1 - rng.uniform(e[:-1], e[1:], (m, 5))) / 4
    return A @ f.mean(0), np.sqrt(A @ f.var(0, ddof=1) / m)
""",
    ),
    (
        "E2.4b",
        "rings by rejection from their squares",
        "Each ring's variance is divided by the points thrown, not by those kept.",
        """
def stratified_b(n, rng):
    m = n // 5
    est = var = 0.0
    for k in range(5):
        lo, hi = k / 5, (k + 1) / 5
        s = hi * (rng.uniform(-1, 1, (m, 2)) ** 2).sum(axis=1)
        g = np.pi / 5 * np.sqrt(1 - s[(s >= lo) & (s < hi)]) / 4
        est += g.mean()
        var += g.var(ddof=1) / m
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "error from the five ring values",
        "Takes the scatter between the strata's values as the sampling error.",
        """
def stratified_b(n, rng):
    rings = [np.pi * np.mean(np.sqrt(1 - rng.uniform(k / 5, (k + 1) / 5, n // 5))) / 4
             for k in range(5)]
    return np.mean(rings), np.std(rings, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.4b",
        "beginner's loop",
        "Writes var = instead of var +=, so only the last ring's variance is kept.",
        """
def stratified_b(n, rng):
    total = 0
    var = 0
    for i in range(5):
        r2 = rng.uniform(i * 0.2, (i + 1) * 0.2, n // 5)
        h = 0.25 * np.sqrt(1 - r2)
        total += 0.2 * np.pi * np.mean(h)
        var = (0.2 * np.pi) ** 2 * np.var(h, ddof=1) / (n // 5)
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4c",
        "edges from a power law",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = np.linspace(0, 1, 6) ** 0.7
    y = np.diff(e) * phi(rng.uniform(e[:-1], e[1:], (n // 5, 5)))
    return y.mean(0).sum(), np.sqrt(y.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "edges by scipy's optimiser, once",
        None,
        """
from scipy.optimize import minimize

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
grid = (np.arange(100)[:, None] + 0.5) / 100

def cost(inner):
    e = np.r_[0, np.sort(inner), 1]
    return 1e5 * np.sum(np.diff(e) ** 2 * phi(e[:-1] + np.diff(e) * grid).var(0))
EDGES = np.r_[0, np.sort(minimize(cost, [0.3, 0.5, 0.7, 0.85], method="Nelder-Mead").x), 1]

def well_stratified_a(n, rng):
    ys = [(b - a) * phi(rng.uniform(a, b, n // 5)) for a, b in zip(EDGES, EDGES[1:])]
    return sum(map(np.mean, ys)), np.sqrt(sum(y.var(ddof=1) / y.size for y in ys))
""",
    ),
    (
        "E2.4c",
        "hand-tuned edges, prints sigma_1",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    value, variance = 0, 0
    for a, b in [(0, 0.3), (0.3, 0.5), (0.5, 0.68), (0.68, 0.84), (0.84, 1)]:
        y = phi(rng.uniform(a, b, int(n / 5)))
        value += (b - a) * y.mean()
        variance += (b - a) ** 2 * y.var(ddof=1) / len(y)
    print("sigma_1 = %.4f" % np.sqrt(variance * n))
    return value, np.sqrt(variance)
""",
    ),
    (
        "E2.4c",
        "Neyman allocation on equal intervals",
        "Keeps equal intervals, so sigma_1 is 0.0091 and misses the aim.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    mid = np.arange(0.1, 1, 0.2)
    share = mid * phi(mid)
    m = np.maximum((n * share / share.sum()).astype(int), 2)
    m[-1] += n - m.sum()
    ys = [0.2 * phi(rng.uniform(c - 0.1, c + 0.1, k)) for c, k in zip(mid, m)]
    return sum(y.mean() for y in ys), np.sqrt(sum(y.var(ddof=1) / len(y) for y in ys))
""",
    ),
    (
        "E2.4c",
        "narrow strata where phi is tall",
        "Puts the narrow strata where phi is flat, so sigma_1 is 0.016.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = np.array([0, 0.1, 0.25, 0.45, 0.7, 1])
    y = np.diff(e) * phi(e[:-1] + np.diff(e) * rng.random((n // 5, 5)))
    return y.mean(0).sum(), np.sqrt(y.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "new edges in the old code",
        "The error still uses the width 0.2 for every stratum.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = [0, 0.32, 0.52, 0.69, 0.85, 1]
    I = V = 0
    for k in range(5):
        y = phi(rng.uniform(e[k], e[k + 1], n // 5))
        I += (e[k + 1] - e[k]) * y.mean()
        V += 0.2**2 * y.var(ddof=1) / (n // 5)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4c",
        "table of intervals",
        "A typo leaves the gap from 0.68 to 0.69 uncovered.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    lo = np.array([0.00, 0.31, 0.51, 0.69, 0.85])
    hi = np.array([0.31, 0.51, 0.68, 0.85, 1.00])
    y = (hi - lo) * phi(rng.uniform(lo, hi, (n // 5, 5)))
    return y.mean(0).sum(), np.sqrt(y.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "reaches the aim with more strata",
        "Uses six equal strata where five are allowed.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    K = 6
    m = n // K
    y = phi((np.arange(K) + rng.random((m, K))) / K) / K
    return y.mean(0).sum(), np.sqrt(y.var(0, ddof=1).sum() / m)
""",
    ),
    (
        "A2.1",
        "between-strata variance, unsimplified",
        None,
        """
def variance_saved(i1, i2, n):
    return (2 * i1**2 + 2 * i2**2 - (i1 + i2) ** 2) / n
""",
    ),
    (
        "A2.1",
        "between-strata variance",
        "Takes the halves' integrals for their means, so the result is 4 times too small.",
        """
def variance_saved(i1, i2, n):
    return np.var([i1, i2]) / n
""",
    ),
    (
        "B1",
        "scipy's sem over fresh weeks",
        None,
        """
from scipy.stats import sem

def mended_shortfall(n, rng):
    short = (sum(rng.random(n) for day in range(7)) - 4).clip(min=0)
    return short.mean(), sem(short)
""",
    ),
    (
        "B1",
        "keeps the sliding weeks",
        "Inflates the error by sqrt(7) instead of making the weeks independent, which "
        "overstates it.",
        """
def mended_shortfall(n, rng):
    weekly = np.convolve(rng.random(n + 6), np.ones(7), "valid")
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n / 7)
""",
    ),
    (
        "B1",
        "reshapes the days",
        "Draws n days, so has only n/7 weeks, yet divides by sqrt(n).",
        """
def mended_shortfall(n, rng):
    weekly = rng.random(n - n % 7).reshape(-1, 7).sum(axis=1)
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "ratio of scipy's densities",
        None,
        """
from scipy.stats import norm

def mended_flood(n, rng, shift=4.0):
    z = shift + rng.standard_normal(n)
    score = np.exp(norm.logpdf(z) - norm.logpdf(z, loc=shift)) * (z > 4)
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "mends the value only",
        "The scatter still leaves out the zeros of the years without a flood.",
        """
def mended_flood(n, rng, shift=4.0):
    level = rng.normal(shift, 1, n)
    w = np.exp(shift**2 / 2 - shift * level[level > 4])
    return w.sum() / n, w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "works with logarithms",
        "The weights are left in log space.",
        """
def mended_flood(n, rng, shift=4.0):
    level = rng.normal(shift, 1, n)
    w = -0.5 * level**2 + 0.5 * (level - shift) ** 2
    score = np.where(level > 4, w, 0.0)
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B3",
        "one row of luck for each day",
        None,
        """
def mended_saving(n, rng):
    u, v = rng.random((n, 2)).T
    bill = -5 * np.log1p(-v)
    d = bill * (u < 0.30) - bill * (u < 0.28)
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B3",
        "shared luck, separate errors",
        "Shares the numbers but adds the two machines' variances as if independent.",
        """
def mended_saving(n, rng):
    u, bill = rng.random(n), rng.exponential(5, n)
    old, new = bill * (u < 0.30), bill * (u < 0.28)
    return old.mean() - new.mean(), np.sqrt((old.var(ddof=1) + new.var(ddof=1)) / n)
""",
    ),
    (
        "B3",
        "R user's rexp",
        "Passes the rate 1/5 where NumPy wants the mean 5.",
        """
def mended_saving(n, rng):
    u = rng.uniform(size=n)
    d = rng.exponential(1 / 5, n) * ((u >= 0.28) & (u < 0.30))
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "peak to peak",
        None,
        """
def mean_distance(n, rng):
    d = np.ptp(rng.random((n, 2)), axis=1)
    return d.mean(), np.sqrt(d.var(ddof=1) / n)
""",
    ),
    (
        "P00",
        "left point, then right point",
        "Draws the second point to the right of the first, so it is not uniform.",
        """
def mean_distance(n, rng):
    a = rng.random(n)
    d = rng.uniform(a, 1) - a
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P03",
        "R user's t.test",
        None,
        """
from scipy import stats

def interval(values, level):
    return stats.t.interval(level, len(values) - 1, np.mean(values), stats.sem(values))
""",
    ),
    (
        "P03",
        "R user's sd",
        "np.std divides by n, unlike R's sd, so the interval is too narrow.",
        """
from scipy import stats

def interval(values, level):
    n = len(values)
    h = stats.t.ppf((1 + level) / 2, n - 1) * np.std(values) / np.sqrt(n)
    return values.mean() - h, values.mean() + h
""",
    ),
    (
        "P03",
        "one quantile",
        "Leaves 1 - level in each tail instead of half of it.",
        """
from scipy import stats

def interval(values, level):
    h = stats.t.isf(1 - level, values.size - 1) * stats.sem(values)
    return values.mean() - h, values.mean() + h
""",
    ),
    (
        "P04",
        "L1 norm",
        None,
        """
def diamond(n, rng):
    p = np.mean(np.linalg.norm(rng.uniform(-1, 1, (n, 4)), ord=1, axis=1) <= 1)
    return 2**4 * p, 2**4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "size for len",
        "Divides by the number of coordinates, 4n, in the error.",
        """
def diamond(n, rng):
    x = rng.uniform(-1, 1, (4, n))
    v = 16.0 * (np.abs(x).sum(axis=0) <= 1)
    return v.mean(), v.std(ddof=1) / np.sqrt(x.size)
""",
    ),
    (
        "P07",
        "regression read off at the known mean",
        None,
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x)
    line = np.polyfit(x, y, 1)
    return np.polyval(line, 0.5), np.std(y - np.polyval(line, x), ddof=2) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "R user, variance factor",
        "Shrinks the variance by 1 - rho instead of 1 - rho squared.",
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x)
    b = np.cov(x, y)[0, 1] / x.var(ddof=1)
    rho = np.corrcoef(x, y)[0, 1]
    return y.mean() - b * (x.mean() - 0.5), np.sqrt(y.var(ddof=1) / n * (1 - rho))
""",
    ),
    (
        "P07",
        "centres the control",
        "Centres the control on its sample mean, so the value is crude but the error is not.",
        """
def controlled(n, rng):
    x = rng.random(n)
    z = np.exp(x) - 1.69 * (x - x.mean())
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "taxicab distance as the control",
        None,
        """
def distance_in_square(n, rng):
    d = np.abs(rng.random((n, 2)) - rng.random((n, 2)))
    f, g = np.hypot(*d.T), d.sum(axis=1)
    z = f - np.cov(f, g)[0, 1] / g.var(ddof=1) * (g - 2 / 3)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "squared distance as the control",
        "Takes the control's mean as 1/6, that of one coordinate, instead of 1/3.",
        """
def distance_in_square(n, rng):
    g = ((rng.random((n, 2)) - rng.random((n, 2))) ** 2).sum(axis=1)
    z = np.sqrt(g) - 0.86 * (g - 1 / 6)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "pair mean as a cosh",
        None,
        """
def paired(n, rng):
    y = np.sqrt(np.e) * np.cosh(rng.random(n // 2) - 0.5)
    return y.mean(), y.std(ddof=1) / np.sqrt(y.size)
""",
    ),
    (
        "P08",
        "one long array",
        "Treats the n paired values as independent in the error.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    y = np.exp(np.r_[u, 1 - u])
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "n pairs",
        "Spends 2n evaluations on a budget of n.",
        """
def paired(n, rng):
    u = rng.random(n)
    y = (np.exp(u) + np.exp(1 - u)) / 2
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08b",
        "partner by np.where",
        None,
        """
def paired_arch(n, rng):
    x = rng.random(n // 2)
    partner = np.where(x < 0.5, x + 0.5, x - 0.5)
    y = np.sin(np.pi * np.stack([x, partner])).mean(axis=0)
    return y.mean(), y.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P08b",
        "half-turn partner",
        "Divides the pairs' scatter by sqrt(n), though there are n/2 pairs.",
        """
def paired_arch(n, rng):
    x = rng.random(n // 2)
    y = (np.sin(np.pi * x) + np.sin(np.pi * ((x + 0.5) % 1))) / 2
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P09",
        "expm1 against cancellation",
        None,
        """
def sensitivity(n, rng, h=0.01):
    x = rng.random(n // 2)
    d = np.exp(x) * np.expm1(h * x) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(len(d))
""",
    ),
    (
        "P09",
        "central difference",
        "Estimates the central difference, not the forward one that was asked for.",
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    d = (np.exp((1 + h) * x) - np.exp((1 - h) * x)) / (2 * h)
    return d.mean(), d.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09b",
        "inverse transform, table of means",
        None,
        """
def life_gained(n, rng):
    e = -np.log(1 - rng.random((n // 2, 2)))
    d = (e * [1.1, 2]).max(axis=1) - (e * [1, 2]).max(axis=1)
    return d.mean(), d.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09b",
        "shifted life",
        "Adds 0.1 to the first pump's life instead of scaling it by 1.1.",
        """
def life_gained(n, rng):
    a, b = rng.exponential(1, n // 2), rng.exponential(2, n // 2)
    d = np.maximum(a + 0.1, b) - np.maximum(a, b)
    return d.mean(), d.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P10",
        "scipy's qmc",
        None,
        """
from scipy.stats import qmc

def hypercubes(n, rng):
    out = []
    for _ in range(10):
        u = qmc.LatinHypercube(3, seed=int(rng.integers(2**62))).random(n // 10)
        x, y, z = qmc.scale(u, [0, 0, 0], [1, 1, 2]).T
        out.append(2 * np.exp(x + y + z / 2).mean())
    return np.mean(out), np.std(out, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "random slices",
        "Picks slices with replacement, so the designs are not Latin and gain nothing.",
        """
def hypercubes(n, rng):
    m = n // 10
    u = (rng.integers(0, m, (10, m, 3)) + rng.random((10, m, 3))) / m
    means = 2 * np.exp(u.sum(axis=2)).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "shuffles once",
        "All ten hypercubes share the same shuffles, so they are not independent.",
        """
def hypercubes(n, rng):
    m = n // 10
    cells = np.array([rng.permutation(m) for _ in range(3)])
    means = [2 * np.exp(((cells + rng.random((3, m))) / m).sum(0)).mean() for _ in range(10)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P11",
        "photon by photon",
        None,
        """
def photon(rng):
    w = 1.0
    for t in rng.uniform(0.5, 1, 12).tolist():
        w *= t
        if w < 0.1:
            if rng.random() >= w / 0.1:
                return 0.0
            w = 0.1
    return w

def filters(n, rng):
    w = np.array([photon(rng) for _ in range(n)])
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "one lottery number for each photon",
        "Reuses a photon's roulette number at every filter, so survivors keep surviving.",
        """
def filters(n, rng):
    w = np.ones(n)
    u = rng.random(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        w = np.where(w < 0.1, 0.1 * (u < w / 0.1), w)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "outer sum, modf",
        None,
        """
def golden(n, rng):
    alpha = (5**0.5 - 1) / 2
    x, _ = np.modf(np.add.outer(rng.random(10), alpha * np.arange(n // 10)))
    means = np.exp(x).mean(axis=1)
    return means.mean(), means.std(ddof=1) / 10**0.5
""",
    ),
    (
        "P12",
        "alpha from memory",
        "Uses alpha = 0.62, a rational, so the points repeat after 50.",
        """
def golden(n, rng):
    i = np.arange(n // 10)
    means = [np.exp((0.62 * i + rng.random()) % 1).mean() for _ in range(10)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P13",
        "in logarithms",
        None,
        """
import math

def acceptance(x, y):
    log_ratio = (x - y) + math.log(x / y) + y / x - x / y
    return math.exp(min(0.0, log_ratio))
""",
    ),
    (
        "P13",
        "plain Metropolis",
        "Leaves out the ratio of the proposal's densities, as if it were symmetric.",
        """
def acceptance(x, y):
    return min(1.0, np.exp(-y) / np.exp(-x))
""",
    ),
    (
        "P13",
        "helper for T",
        "The proposal's density lacks its factor 1/x, which does not cancel.",
        """
def T(a, b):
    return np.exp(-b / a)

def acceptance(x, y):
    return min(1, np.exp(x - y) * T(y, x) / T(x, y))
""",
    ),
    (
        "P13b",
        "reflecting walk, 25 batches",
        None,
        """
import math

def chain_mean(n, rng):
    x = y = 0.7
    xs = []
    for (dx, dy), u in zip(rng.normal(0, 1, (n, 2)).tolist(), rng.random(n).tolist()):
        a, b = abs(x + dx), abs(y + dy)
        if u < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[n // 10:]), 25)]
    return np.mean(means), np.std(means, ddof=1) / 5
""",
    ),
    (
        "P13b",
        "clips at the wall",
        "Sets negative proposals to 0 instead of rejecting them.",
        """
import math

def chain_mean(n, rng):
    x = y = 1.0
    xs = np.empty(n)
    for i, (dx, dy) in enumerate(rng.normal(0, 0.8, (n, 2)).tolist()):
        a, b = max(x + dx, 0.0), max(y + dy, 0.0)
        if rng.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs[i] = x
    means = [c.mean() for c in np.array_split(xs[500:], 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "R user's rnorm(1, .1)",
        "The step size is passed as the mean of the step, so the proposal drifts.",
        """
import math

def chain_mean(n, rng):
    x = y = 1.0
    xs = []
    for dx, dy in rng.normal(0.3, size=(n, 2)).tolist():
        a, b = x + dx, y + dy
        if min(a, b) > 0 and rng.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[500:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "exponential threshold",
        "The threshold lacks its minus sign, so downhill moves are never accepted.",
        """
def chain_mean(n, rng):
    x = y = 1.0
    xs = []
    for (dx, dy), e in zip(rng.normal(size=(n, 2)).tolist(), rng.exponential(size=n)):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and (x + y + x * y) - (a + b + a * b) > e:
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[500:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P14",
        "explicit f over q",
        None,
        """
def combined(n, rng):
    m = n // 10
    x = ((np.arange(1, 11) - rng.random((m, 10))) / 10) ** 2
    w = (np.exp(x) / np.sqrt(x)) / (0.5 / np.sqrt(x))
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).sum() / m) / 10
""",
    ),
    (
        "P14",
        "inverse transform",
        "Draws x = sqrt(u), the distribution function, instead of its inverse u squared.",
        """
def combined(n, rng):
    m = n // 10
    x = np.sqrt((np.arange(10) + rng.random((m, 10))) / 10)
    w = 2 * np.exp(x)
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).sum() / m) / 10
""",
    ),
    (
        "E2.2",
        "np.random seeded from rng; plots the first needles once, in the cell",
        None,
        """
from matplotlib.figure import Figure

def throw(n, rng):
    old = np.random.RandomState(rng.integers(2**32))
    y, t = 5 * old.rand(n), 2 * np.pi * old.rand(n)
    return y, y + np.sin(t)

def buffon(n, rng):
    y0, y1 = throw(n, rng)
    p = np.mean(np.ceil(y0) != np.ceil(y1))
    return 2 / p, 2 * np.sqrt((1 - p) / (n * p**3))
Figure().subplots().vlines(range(30), *throw(30, np.random.default_rng(0)))
""",
    ),
    (
        "E2.4a",
        "Neyman-like shares fixed in advance",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    counts = [max(2, n * s // 100) for s in (5, 14, 23, 28)]
    counts.append(n - sum(counts))
    ys = [phi((k + rng.random(m)) / 5) / 5 for k, m in enumerate(counts)]
    return sum(y.mean() for y in ys), sum(y.var(ddof=1) / len(y) for y in ys) ** 0.5
""",
    ),
    (
        "P13b",
        "C style, uniform steps, 20 blocks",
        None,
        """
import math

def chain_mean(n, rng):
    x, y, e = 0.5, 0.5, 1.25
    length = (n - 400) // 20
    warm = n - 20 * length
    block = [0.0] * 20
    for i, (u1, u2, u3) in enumerate(rng.random((n, 3)).tolist()):
        a, b = x + 2.4 * (u1 - 0.5), y + 2.4 * (u2 - 0.5)
        if a > 0 and b > 0:
            enew = a + b + a * b
            if enew < e or u3 < math.exp(e - enew):
                x, y, e = a, b, enew
        if i >= warm:
            block[(i - warm) // length] += x / length
    return np.mean(block), np.std(block, ddof=1) / math.sqrt(20)
""",
    ),
]
