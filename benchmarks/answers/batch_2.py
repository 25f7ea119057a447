"""Model-written, model-labelled answers."""

ANSWERS = [
    (
        "E2.1",
        "C style with casts and semicolons",
        None,
        """
def mean_and_variance(n, p):
    mean = 0.0; var = 0.0;
    mean = float(p);
    var = (p * (1.0 - p)) / float(n);
    return (mean, var);
""",
    ),
    (
        "E2.1",
        "SciPy's binomial moments, rescaled",
        None,
        """
from scipy.stats import binom

def mean_and_variance(n, p):
    m, v = binom.stats(n, p, moments="mv")
    return m / n, v / n**2
""",
    ),
    (
        "E2.1",
        "factorial moments as in the proof, in an output array",
        None,
        """
def mean_and_variance(n, p):
    out = np.zeros(2)
    EH = n * p
    EH2 = n * (n - 1) * p**2 + EH
    out[0] = EH / n
    out[1] = (EH2 - EH**2) / n**2
    return out
""",
    ),
    (
        "E2.1",
        "a named tuple",
        None,
        """
from collections import namedtuple

Moments = namedtuple("Moments", "mean variance")

def mean_and_variance(n: int, p: float) -> Moments:
    return Moments(mean=p, variance=(p - pow(p, 2)) / n)
""",
    ),
    (
        "E2.1",
        "a caret for the square",
        "Writes p^2 as in MATLAB, which is exclusive-or in Python and crashes on a float.",
        """
def mean_and_variance(n, p):
    mu = p;
    sigma2 = (p - p^2)/n;
    return [mu, sigma2]
""",
    ),
    (
        "E2.1",
        "scaling the count",
        "Divides the variance of the count by n and not by n squared.",
        """
def mean_and_variance(n, p):
    EH = n * p
    VH = n * p * (1 - p)
    return EH / n, VH / n
""",
    ),
    (
        "E2.1",
        "left-to-right division",
        "Writes / n * n for a division by n squared, so returns the variance of the count.",
        """
def mean_and_variance(n, p):
    q = 1.0 - p
    return n * p / n, n * p * q / n * n
""",
    ),
    (
        "E2.1",
        "MATLAB output variables",
        "Assigns the outputs but never returns them.",
        """
def mean_and_variance(n, p):
    # function [m, v] = mean_and_variance(n, p)
    m = p
    v = p * (1 - p) / n
""",
    ),
    (
        "E2.1",
        "sums over the law",
        "The sums stop at h = n - 1, leaving out the term in which every throw hits.",
        """
from scipy.stats import binom

def mean_and_variance(n, p):
    h = np.arange(0, n)  # h = 0:n
    w = binom.pmf(h, n, p)
    m = np.dot(w, h / n)
    return m, np.dot(w, (h / n - m) ** 2)
""",
    ),
    (
        "E2.1",
        "mean and sigma",
        "Returns the standard deviation where the variance is asked for.",
        """
from math import sqrt

def mean_and_variance(n, p):
    return (p, sqrt(n * p * (1 - p)) / n)
""",
    ),
    (
        "E2.1",
        "second moment from the proof",
        "Takes E[H(H-1)] for E[H^2], forgetting to add E[H].",
        """
def mean_and_variance(n, p):
    m1 = n * p
    m2 = n * (n - 1) * p * p
    return m1 / n, (m2 - m1 * m1) / (n * n)
""",
    ),
    (
        "E2.2",
        "a C while loop with constants",
        None,
        """
import math

LEN = 0.9
GAP = 1.0

def buffon(n, rng):
    i = 0; hits = 0;
    while (i < n):
        x = rng.random() * GAP / 2.0;
        a = rng.random() * math.pi / 2.0;
        if (x <= LEN / 2.0 * math.sin(a)):
            hits += 1;
        i += 1;
    p = float(hits) / float(n);
    est = 2.0 * LEN / (GAP * p);
    return (est, est * math.sqrt((1.0 - p) / hits));
""",
    ),
    (
        "E2.2",
        "MATLAB columns with sind and nnz",
        None,
        """
def sind(a):
    return np.sin(a * np.pi / 180)

def buffon(n, rng):
    l = 2; L = 3
    y = L * rng.random((n, 1))
    th = 180 * rng.random((n, 1))
    H = np.count_nonzero(y + l * sind(th) >= L)
    P = H / n
    return [2 * l / (L * P), 2 * l / (L * P**2) * np.sqrt(P * (1 - P) / n)]
""",
    ),
    (
        "E2.2",
        "direction by rejection, without using pi",
        None,
        """
import math

def direction(rng):
    while True:
        u = rng.random()
        v = rng.random()
        s = u * u + v * v
        if 0 < s <= 1:
            return v / math.sqrt(s)

def buffon(n, rng):
    cnt = 0
    for _ in range(n):
        if rng.random() < direction(rng):
            cnt += 1
    p = cnt / n
    return 2 / p, 2 / p**2 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "phasors on a floor of ten boards",
        None,
        """
def buffon(n, rng):
    L, l = 50.0, 40.0  # mm
    c = 1j * rng.uniform(0, 10 * L, n)
    half = l / 2 * np.exp(2j * np.pi * rng.random(n))
    cross = np.floor((c + half).imag / L) != np.floor((c - half).imag / L)
    P = cross.mean()
    pi_hat = 2 * l / L / P
    return pi_hat, pi_hat * cross.std(ddof=1) / np.sqrt(n) / P
""",
    ),
    (
        "E2.2",
        "a dataclass for the needle",
        None,
        """
import math
from dataclasses import dataclass

@dataclass
class Needle:
    x: float
    angle: float

    def crosses(self):
        return min(self.x, 1 - self.x) <= abs(math.cos(self.angle)) / 2

def buffon(n, rng):
    needles = (Needle(rng.random(), rng.uniform(0, math.tau)) for _ in range(n))
    k = sum(needle.crosses() for needle in needles)
    return 2 * n / k, 2 * n / k * math.sqrt(1 / k - 1 / n)
""",
    ),
    (
        "E2.2",
        "a fixed-size buffer",
        None,
        """
BUFSIZE = 4096

def buffon(n, rng):
    left, hits = n, 0
    while left > 0:
        m = min(left, BUFSIZE)
        buf = rng.random((m, 2))
        hits += int((buf[:, 0] < np.sin(np.pi * buf[:, 1])).sum())
        left -= m
    p = hits / n
    est = 2 / p
    err = est * np.sqrt((1 - p) / (n * p))
    print("pi = %f +/- %f" % (est, err))
    return est, err
""",
    ),
    (
        "E2.2",
        "a port of C's rand(), seeded from rng",
        None,
        """
import math

def buffon(n, rng):
    state = int(rng.integers(1, 2**62))

    def frand():
        nonlocal state
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        return (state >> 11) / 2**53

    hits = 0
    for i in range(n):
        d = 0.5 * frand()
        if d <= 0.5 * math.sin(math.pi * frand()):
            hits += 1
    p = hits / n
    return 2 / p, 2 * math.sqrt(p * (1 - p) / n) / (p * p)
""",
    ),
    (
        "E2.2",
        "angles from 0 to 90",
        "Passes degrees to sin, so about half the reaches are negative.",
        """
import math

def buffon(n, rng):
    hits = 0
    for i in range(0, n):
        d = rng.uniform(0, 0.5)
        ang = rng.uniform(0, 90)
        if (d <= 0.5 * math.sin(ang)):
            hits = hits + 1
    p = hits / n
    return (2 / p, 2 / p * math.sqrt((1 - p) / hits))
""",
    ),
    (
        "E2.2",
        "integer lengths",
        "Halves the needle's length 5 by integer division, so the needle thrown has length 4.",
        """
def buffon(n, rng):
    l, L = 5, 6
    half = l // 2
    x = rng.uniform(0, L / 2, n)
    t = rng.uniform(0, np.pi / 2, n)
    p = np.mean(x <= half * np.sin(t))
    est = 2 * l / (L * p)
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "casts to int find the strip",
        "int() truncates towards zero, so crossings of the line at 0 are missed.",
        """
import math

def buffon(n, rng):
    hits = 0
    for i in range(n):
        y = rng.uniform(0, 10)
        dy = 0.5 * math.sin(rng.uniform(0, math.pi))
        if int(y - dy) != int(y + dy):
            hits += 1
    p = hits / n
    return 2 / p, 2 / p * math.sqrt((1 - p) / hits)
""",
    ),
    (
        "E2.2",
        "direction from a random vector",
        "Normalises a point of the square, so the angle is not uniform.",
        """
def buffon(n, rng):
    v = rng.uniform(-1, 1, (n, 2))
    v /= np.linalg.norm(v, axis=1, keepdims=True)
    d = rng.uniform(0, 0.5, n)
    p = np.mean(d <= 0.5 * np.abs(v[:, 1]))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "rng(0) at the top, as in MATLAB",
        "Reseeds inside the function, so every call throws the same needles.",
        """
def buffon(n, rng):
    rng = np.random.Generator(np.random.MT19937(0))  # rng(0, 'twister')
    x = rng.random(n) / 2
    th = rng.random(n) * np.pi
    P = np.sum(x <= np.sin(th) / 2) / n
    return 2 / P, 2 / P**2 * np.sqrt(P * (1 - P) / n)
""",
    ),
    (
        "E2.2",
        "srand(time(NULL))",
        "Seeds from the clock's whole seconds at every call, so calls in the same second repeat the same throws.",
        """
import math
import random
import time

def buffon(n, rng):
    random.seed(int(time.time()))
    hits = 0
    for i in range(n):
        if random.random() < math.sin(math.pi * random.random()):
            hits += 1
    p = hits / n
    return 2 / p, 2 / p * math.sqrt((1 - p) / hits)
""",
    ),
    (
        "E2.2",
        "length(find(...))",
        "Takes len of the tuple from np.nonzero, so always counts one hit.",
        """
def buffon(n, rng):
    d = 0.5 * rng.random(n)
    th = np.pi * rng.random(n)
    idx = np.nonzero(d <= 0.5 * np.sin(th))
    P = len(idx) / n
    return 2 / P, 2 / P * np.sqrt((1 - P) / (n * P))
""",
    ),
    (
        "E2.2",
        "error propagation",
        "Uses 2/P for the size of the derivative of 2/P, so the error is too small by a factor P.",
        """
def buffon(n, rng):
    d = rng.uniform(0, 1, n)
    th = rng.uniform(0, np.pi, n)
    P = np.sum(d < np.sin(th)) / n
    dP = np.sqrt(P * (1 - P) / n)
    dpi_dP = -2 / P
    return 2 / P, abs(dpi_dP) * dP
""",
    ),
    (
        "E2.2",
        "a global counter",
        "The hit counter is global and never reset, so it accumulates across calls.",
        """
import math

hits = 0

def throw(rng):
    global hits
    if rng.random() <= math.sin(rng.random() * math.pi):
        hits += 1

def buffon(n, rng):
    for i in range(n):
        throw(rng)
    p = hits / n
    return 2 / p, 2 / p**2 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "position as rand() % 100",
        "Draws the distance from the integers 0 to 99, which biases the hit probability upwards.",
        """
def buffon(n, rng):
    L = 200
    l = 100
    d = rng.integers(0, L // 2, n)
    th = rng.uniform(0, np.pi, n)
    p = np.mean(d <= l / 2 * np.sin(th))
    est = 2 * l / (L * p)
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "lab-report error",
        "Returns the distance from the true pi as the error.",
        """
def buffon(n, rng):
    R = rng.random((2, n))
    H = np.sum(R[0, :] < np.cos(R[1, :] * np.pi / 2))
    measured = 2 * n / H
    theoretical = np.pi
    return measured, np.abs(measured - theoretical)
""",
    ),
    (
        "E2.2",
        "darts at a quarter circle",
        "Estimates pi from points in a circle and throws no needles.",
        """
import math

def buffon(n, rng):
    inside = 0
    for i in range(n):
        x = rng.random(); y = rng.random()
        if x * x + y * y <= 1.0:
            inside += 1
    p = inside / n
    return 4.0 * p, 4.0 * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "counting statistics",
        "Uses the Poisson error sqrt(H) for a binomial count with P = 0.64, overstating the error by two thirds.",
        """
def buffon(n, rng):
    x = rng.uniform(0, 0.5, n)
    a = rng.uniform(0, np.pi / 2, n)
    H = np.sum(x < 0.5 * np.cos(a))
    est = 2 * n / H
    return est, est * np.sqrt(H) / H
""",
    ),
    (
        "E2.2",
        "a needle of 3 on boards of 2",
        "The needle is longer than the spacing, where the short-needle formula fails.",
        """
def buffon(n, rng, l=3.0, L=2.0):
    x = rng.uniform(0, L / 2, n)
    a = rng.uniform(0, np.pi, n)
    P = np.mean(x <= l / 2 * np.sin(a))
    est = 2 * l / (L * P)
    return est, est * np.sqrt((1 - P) / (n * P))
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a C loop under a box of 0.4",
        None,
        """
import math

def hit_or_miss_a(n, rng):
    YMAX = 0.4
    k = 0
    for i in range(n):
        x = rng.random()
        y = YMAX * rng.random()
        k += 1 if y <= math.exp(-x * x / 2.0) / math.sqrt(2.0 * math.pi) else 0
    p = k / n
    return YMAX * p, YMAX * math.sqrt(p * (1.0 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "top of the box from a linspace",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    a = 0; b = 1
    M = np.max(phi(np.linspace(a, b, 100)))
    X = a + (b - a) * rng.random((1, n))
    Y = M * rng.random((1, n))
    Z = (b - a) * M * (Y < phi(X)).astype(float)
    return np.mean(Z), np.std(Z, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "counts the misses in a unit box",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = rng.random((n, 2))
    misses = len(np.where(pts[:, 1] > phi(pts[:, 0]))[0])
    q = misses / n
    return 1 - q, (q * (1 - q) / n) ** 0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "constant taken out, with the random module",
        None,
        """
import math
import random

def hit_or_miss_a(n, rng):
    r = random.Random(int(rng.integers(2**32)))
    c = 1 / math.sqrt(2 * math.pi)
    hits = sum(r.random() < math.exp(-r.random() ** 2 / 2) for _ in range(n))
    return c * hits / n, c * math.sqrt(hits * (n - hits) / n**3)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a generic routine with a function pointer",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hm(f, a, b, top, n, rng):
    hit = f(rng.uniform(a, b, n)) >= rng.uniform(0, top, n)
    return (b - a) * top, np.count_nonzero(hit)

def hit_or_miss_a(n, rng):
    area, h = hm(phi, 0.0, 1.0, 0.5, n, rng)
    return np.array([area * h / n, area * np.sqrt(h * (1 - h / n)) / n])
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "first element as f(1)",
        "Takes element 1 of a coarse grid as the maximum, so the box cuts off the top of the graph.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    f = phi(np.linspace(0, 1, 5))
    M = f[1]  # decreasing, so the first is the largest
    x = rng.random(n)
    y = M * rng.random(n)
    p = np.mean(y < phi(x))
    return M * p, M * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box from min to max",
        "The box starts at phi(1), and the rectangle beneath it is never added.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    ymin, ymax = phi(1), phi(0)
    x = rng.uniform(0, 1, n)
    y = rng.uniform(ymin, ymax, n)
    p = np.sum(y <= phi(x)) / n
    A = ymax - ymin
    return A * p, A * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "binomial error of the area",
        "Puts the area, not the fraction of hits, into the binomial error formula.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    c = phi(0)
    I = c * np.mean(c * rng.random(n) < phi(rng.random(n)))
    dI = np.sqrt(I * (1 - I) / n)
    return I, dI
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "++hits",
        "++hits does nothing in Python, so no hit is counted.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    hits = 0
    for i in range(n):
        x = rng.random()
        y = 0.4 * rng.random()
        if (y < phi(x)):
            ++hits
    p = hits / n
    return 0.4 * p, 0.4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "one draw scaled twice",
        "Uses the same uniform numbers for x and for the height.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    r = rng.random(n)
    x = 0 + (1 - 0) * r
    y = 0 + (phi(0) - 0) * r
    p = np.mean(y <= phi(x))
    return phi(0) * p, phi(0) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a rejection sampler's loop",
        "Loops until n hits, then divides by n and not by the number of throws.",
        """
import math

def hit_or_miss_a(n, rng):
    top = 1 / math.sqrt(2 * math.pi)
    hits = 0
    while hits < n:
        x = rng.random()
        if top * rng.random() < top * math.exp(-x * x / 2):
            hits += 1
    p = hits / n
    return top * p, top * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "calls the library",
        "Returns the result of mclab's own estimator.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    res = mc.hit_or_miss(phi, (0, 1), n, f_max=0.4, rng=rng)
    return [res.value, res.error]
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "error left as a fraction",
        "Scales the estimate by the box's area but not the error.",
        """
from scipy.stats import norm, sem

def hit_or_miss_a(n, rng):
    h = norm.pdf(0)
    under = 1.0 * (h * rng.random(n) < norm.pdf(rng.random(n)))
    return h * under.mean(), sem(under)
""",
    ),
    (
        "E2.3a/crude",
        "Welford's running variance",
        None,
        """
import math

def crude_a(n, rng):
    mean = m2 = 0.0
    for k in range(1, n + 1):
        x = rng.random()
        f = math.exp(-0.5 * x * x) / math.sqrt(2 * math.pi)
        d = f - mean
        mean += d / k
        m2 += d * (f - mean)
    return mean, math.sqrt(m2 / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "linear algebra",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    I = np.ones(n) @ f / n
    return I, np.linalg.norm(f - I) / np.sqrt(n * (n - 1))
""",
    ),
    (
        "E2.3a/crude",
        "last entry of a convergence history",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.uniform(size=n))
    k = np.arange(1, n + 1)
    m1 = np.cumsum(f) / k
    m2 = np.cumsum(f * f) / k
    return m1[-1], np.sqrt((m2[-1] - m1[-1] ** 2) / n)
""",
    ),
    (
        "E2.3a/crude",
        "pylab habits with the legacy rand",
        None,
        """
from numpy import mean, sqrt, std
from numpy.random import rand

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = phi(rand(n, 1));
    return mean(y), std(y, ddof=1)/sqrt(len(y))
""",
    ),
    (
        "E2.3a/crude",
        "single precision",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.random(n, dtype=np.float32)
    f = phi(x)
    return float(f.mean()), float(f.std()) / n**0.5
""",
    ),
    (
        "E2.3a/crude",
        "length of a row vector",
        "len of a 1-by-n array is 1, so the standard deviation is returned as the error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.random((1, n))
    y = phi(x)
    return np.mean(y), np.std(y) / np.sqrt(len(y))
""",
    ),
    (
        "E2.3a/crude",
        "std(y, 1)",
        "The second argument of np.std is the axis, so the error is an array of zeros.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = phi(rng.random((n, 1)))
    return np.mean(y), np.std(y, 1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "randn for rand",
        "Draws normal points where uniform ones are needed.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.standard_normal(n)
    y = phi(x)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "sums in a loop",
        "Never subtracts the square of the mean, so the error is about seven times too large.",
        """
import math

def crude_a(n, rng):
    s = 0.0; s2 = 0.0
    for x in rng.random(n):
        f = math.exp(-x * x / 2) / math.sqrt(2 * math.pi)
        s += f
        s2 += f * f
    var = s2 / (n - 1)
    return s / n, math.sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "preallocated and indexed from 1",
        "The loop starts at 1, so one height stays 0, biasing the mean and inflating the error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = np.zeros(n)
    for i in range(1, n):
        y[i] = phi(rng.random())
    return np.mean(y), np.std(y, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "a linspace of points",
        "Uses an even grid with no random numbers.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = np.linspace(0, 1, n)
    y = phi(x)
    return np.sum(y) / n, np.std(y) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "a plus-or-minus for the report",
        "Returns the 95 % half-width in place of the standard error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = phi(rng.random(n))
    z = 1.96
    return np.mean(y), z * np.sqrt(np.var(y, ddof=1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "scatter of the running mean",
        "Takes the standard deviation of the running means as the error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    history = np.cumsum(phi(rng.random(n))) / np.arange(1, n + 1)
    return history[-1], np.std(history)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a C loop testing the ellipsoid",
        None,
        """
import math

def hit_or_miss_b(n, rng):
    V = 2.0 * 2.0 * 0.25
    c = 0
    for i in range(n):
        x = 2.0 * rng.random() - 1.0
        y = 2.0 * rng.random() - 1.0
        z = 0.25 * rng.random()
        if x * x + y * y + 16.0 * z * z > 1.0:
            continue
        c += 1
    p = c / n
    return V * p, V * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a cylinder, with pol2cart",
        None,
        """
def pol2cart(t, r):
    return r * np.cos(t), r * np.sin(t)

def hit_or_miss_b(n, rng):
    x, y = pol2cart(2 * np.pi * rng.random(n), np.sqrt(rng.random(n)))
    z = rng.random(n) / 4
    p = np.mean(z < np.sqrt(np.clip(1 - x**2 - y**2, 0, None)) / 4)
    V = np.pi / 4
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant, times four",
        None,
        """
def hit_or_miss_b(n, rng):
    P = rng.random((n, 3))
    frac = np.mean(np.linalg.norm(P, axis=1) <= 1)
    V = 4 * (1 * 1 * 0.25)  # four quadrants, heights in units of 1/4
    return V * frac, V * np.sqrt(frac * (1 - frac) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "real part of a complex root, in a tall box",
        None,
        """
def hit_or_miss_b(n, rng):
    lb = np.array([-1, -1, 0]); ub = np.array([1, 1, 0.5])
    X = lb + (ub - lb) * rng.random((n, 3))
    f = np.real(np.emath.sqrt(1 - X[:, 0] ** 2 - X[:, 1] ** 2)) / 4
    p = np.sum(X[:, 2] < f) / n
    V = np.prod(ub - lb)
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "lets nan compare as a miss",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.25, n)
    with np.errstate(invalid="ignore"):
        hit = z < 0.25 * np.sqrt(1 - x * x - y * y)  # nan is never a hit
    return hit.mean(), hit.std() / np.sqrt(n)  # the box has volume 1
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "&& on arrays",
        "Joins two arrays with `and`, which raises an error.",
        """
def hit_or_miss_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    z = rng.random(n) / 4
    r2 = x**2 + y**2
    hit = (r2 <= 1) and (16 * z**2 <= 1 - r2)
    p = np.mean(hit)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "fabs under the root",
        "Takes the absolute value under the root, so the corners outside the disc score hits.",
        """
import math

def hit_or_miss_b(n, rng):
    c = 0
    for i in range(n):
        x = rng.uniform(-1, 1)
        y = rng.uniform(-1, 1)
        if rng.uniform(0, 0.25) < 0.25 * math.sqrt(math.fabs(1 - x * x - y * y)):
            c += 1
    p = c / n
    return p, math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "squared to avoid the root",
        "Squares the inequality but not the factor 1/4.",
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    p = np.mean(z * z <= 0.25 * (1 - x * x - y * y))
    return 1.0 * p, 1.0 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "redraws points outside the disc",
        "Samples the cylinder but multiplies by the volume of the square box.",
        """
import math

def hit_or_miss_b(n, rng):
    hits = 0
    for i in range(n):
        while True:  # do ... while
            s = rng.uniform(-1, 1) ** 2 + rng.uniform(-1, 1) ** 2
            if s <= 1:
                break
        hits += rng.random() / 4 < math.sqrt(1 - s) / 4
    V = 2 * 2 * 0.25
    p = hits / n
    return V * p, V * math.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylindrical coordinates",
        "Draws the radius uniformly, crowding the points at the axis.",
        """
def hit_or_miss_b(n, rng):
    r = rng.random(n)
    z = 0.25 * rng.random(n)
    p = np.count_nonzero(z <= 0.25 * np.sqrt(1 - r**2)) / n
    V = np.pi * 1**2 * 0.25
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant with SciPy",
        "Samples one quadrant but multiplies by 2 and not by 4.",
        """
from scipy.stats import uniform

def hit_or_miss_b(n, rng):
    x = uniform.rvs(0, 1, size=n, random_state=rng)
    y = uniform.rvs(0, 1, size=n, random_state=rng)
    z = uniform.rvs(0, 0.25, size=n, random_state=rng)
    p = np.mean(x**2 + y**2 + 16 * z**2 < 1)
    V = 2 * 0.25  # doubled by symmetry
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "error over the hits",
        "Divides the binomial variance by the number of hits and not by n.",
        """
def hit_or_miss_b(n, rng):
    X = rng.uniform([-1, -1, 0], [1, 1, 0.25], (n, 3))
    inside = X[X[:, 0] ** 2 + X[:, 1] ** 2 + 16 * X[:, 2] ** 2 <= 1]
    N = inside.shape[0]
    p = N / n
    return p, np.sqrt(p * (1 - p) / N)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "averages the heights",
        "Does crude sampling where hit-or-miss is asked for.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    hit = x**2 + y**2 <= 1
    f = np.zeros(n)
    f[hit] = np.sqrt(1 - x[hit] ** 2 - y[hit] ** 2) / 4
    return 4 * f.mean(), 4 * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "logical indexing into zeros",
        None,
        """
def crude_b(n, rng):
    X = -1 + 2 * rng.random((n, 2))
    R2 = np.sum(X**2, 1)
    F = np.zeros(n)
    F[R2 <= 1] = 1 / 4 * np.sqrt(1 - R2[R2 <= 1])
    return 4 * np.mean(F), 4 * np.std(F, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "a do-while for points in the disc",
        None,
        """
import math

def crude_b(n, rng):
    s = s2 = 0.0
    for i in range(n):
        while True:
            x = 2 * rng.random() - 1
            y = 2 * rng.random() - 1
            if x * x + y * y < 1:
                break
        f = 0.25 * math.sqrt(1 - (x * x + y * y))
        s += f; s2 += f * f
    return math.pi * s / n, math.pi * math.sqrt((s2 / n - (s / n) ** 2) / n)
""",
    ),
    (
        "E2.3b/crude",
        "polar coordinates with the Jacobian",
        None,
        """
def crude_b(n, rng):
    r = rng.random(n)
    g = 0.25 * np.sqrt(1 - r**2) * r  # dA = r dr dtheta
    A = 1 * 2 * np.pi
    return A * g.mean(), A * g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "radius as the larger of two uniforms",
        None,
        """
from scipy import stats

def crude_b(n, rng):
    r = rng.random((n, 2)).max(axis=1)  # density 2r
    vals = np.pi * np.sqrt(1 - r * r) / 4
    return vals.mean(), stats.sem(vals)
""",
    ),
    (
        "E2.3b/crude",
        "vectorize over a quadrant",
        None,
        """
import math

def f(x, y):
    d = 1.0 - x * x - y * y
    return 0.25 * math.sqrt(d) if d > 0 else 0.0

def crude_b(n, rng):
    v = 4 * np.vectorize(f)(rng.random(n), rng.random(n))
    return v.mean(), v.std() / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "vectorize with an integer zero",
        "The function returns the integer 0 outside the disc, so np.vectorize truncates all heights to 0 whenever the first point is outside.",
        """
import math

def dome(x, y):
    if x * x + y * y > 1:
        return 0
    return math.sqrt(1 - x * x - y * y) / 4

def crude_b(n, rng):
    v = np.vectorize(dome)(rng.uniform(-1, 1, n), rng.uniform(-1, 1, n))
    return 4 * v.mean(), 4 * v.std(ddof=1) / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "max(v, 0) as in MATLAB",
        "np.max(v, 0) takes the maximum along axis 0, giving one height for all points.",
        """
def crude_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    f = np.sqrt(np.max(1 - x**2 - y**2, 0)) / 4
    return 4 * np.mean(f), 4 * np.std(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "omitnan",
        "Drops the points outside the disc but still multiplies by the square's area.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    f = 0.25 * np.sqrt(1 - x**2 - y**2)
    return 4 * np.nanmean(f), 4 * np.nanstd(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "an if with no else",
        "Outside the disc the previous point's height is added again.",
        """
import math

def crude_b(n, rng):
    s = s2 = f = 0.0
    for i in range(n):
        x = rng.uniform(-1, 1)
        y = rng.uniform(-1, 1)
        if x * x + y * y <= 1:
            f = 0.25 * math.sqrt(1 - (x * x + y * y))
        s += f
        s2 += f * f
    return 4 * s / n, 4 * math.sqrt((s2 / n - (s / n) ** 2) / n)
""",
    ),
    (
        "E2.3b/crude",
        "limits of the double integral",
        "Draws y between the limits for each x without weighting by their width, so the points are not uniform on the disc.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    ymax = np.sqrt(1 - x**2)
    y = rng.uniform(-ymax, ymax)
    f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "a meshgrid of random coordinates",
        "Treats a grid made from 2 sqrt(n) random numbers as n independent points, so the error is far too small.",
        """
def crude_b(n, rng):
    m = int(np.sqrt(n))
    X, Y = np.meshgrid(rng.uniform(-1, 1, m), rng.uniform(-1, 1, m))
    Z = np.sqrt(np.maximum(1 - X**2 - Y**2, 0)) / 4
    return 4 * Z.mean(), 4 * Z.std() / np.sqrt(Z.size)
""",
    ),
    (
        "E2.3b/crude",
        "area inside the root",
        "Multiplies the variance by the area and not by its square.",
        """
def crude_b(n, rng):
    A = np.pi
    f = np.sqrt(1 - rng.random(n)) / 4
    return A * np.mean(f), np.sqrt(A * np.var(f, ddof=1) / n)
""",
    ),
    (
        "E2.3b/crude",
        "error from the inside points only",
        "Leaves the zeros outside the disc out of the standard deviation, understating the error.",
        """
def crude_b(n, rng):
    s = np.sum(rng.uniform(-1, 1, (2, n)) ** 2, axis=0)
    f = 0.25 * np.sqrt(1 - s[s < 1])
    return 4 * f.sum() / n, 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "polyfit for the line and the quadratic formula",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    c = np.polyfit([0, 1], [phi(0), phi(1)], 1)
    c = c / np.polyval(np.polyint(c), 1)
    u = rng.random(n)
    x = (-c[1] + np.sqrt(c[1] ** 2 + 2 * c[0] * u)) / c[0]
    w = phi(x) / np.polyval(c, x)
    return np.mean(w), np.std(w, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "a C loop with rejection from the line",
        None,
        """
import math

def importance_a(n, rng):
    A, B = 1.25, 0.5
    s = s2 = 0.0
    i = 0
    while i < n:
        x = rng.random()
        q = A - B * x
        if A * rng.random() > q:
            continue
        w = math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / q
        s += w; s2 += w * w; i += 1
    return s / n, math.sqrt((s2 - s * s / n) / (n - 1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "a mixture of a uniform and a triangle",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    # q = 0.75 * 1 + 0.25 * 2(1 - x)
    x = np.where(rng.random(n) < 0.75, rng.random(n), rng.triangular(0, 0, 1, n))
    w = phi(x) / (1.25 - 0.5 * x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "inverse by a lookup table, as with interp1",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    t = np.linspace(0, 1, 10001)
    Q = 1.2 * t - 0.2 * t**2
    x = np.interp(rng.random(n), Q, t)
    w = phi(x) / (1.2 - 0.4 * x)
    return [w.mean(), w.std(ddof=1) / np.sqrt(n)]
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
    b = 0.49
    a = 1 + b / 2
    u = rng.random(n)
    x = u.copy()
    for it in range(8):
        x -= (a * x - b * x * x / 2 - u) / (a - b * x)
    w = phi(x) / (a - b * x)
    return w.mean(), np.sqrt(w.var(ddof=1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "interp1's argument order",
        "Passes np.interp its arguments in MATLAB's order, so the points do not follow q.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    t = np.linspace(0, 1, n)
    Q = 1.25 * t - 0.25 * t**2
    u = rng.random(n)
    x = np.interp(Q, t, u)
    w = phi(x) / (1.25 - 0.5 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the quadratic formula with a plus",
        "Takes the root that lies outside (0, 1).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    A, B = 0.25, -1.25
    C = rng.random(n)
    x = (-B + np.sqrt(B * B - 4 * A * C)) / (2 * A)
    w = phi(x) / (1.25 - 0.5 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "/ 2 * A",
        "Leaves out the brackets round 2A in the quadratic formula, so the points fall in (0, 1/16).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    A, B = 0.25, -1.25
    u = rng.random(n)
    x = (-B - np.sqrt(B**2 - 4 * A * u)) / 2 * A
    w = phi(x) / (1.25 - 0.5 * x)
    return np.mean(w), np.std(w) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "weights at u",
        "Evaluates q at the uniform number and not at the sampled point.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

q = lambda x: 1.25 - 0.5 * x
Qinv = lambda u: 2.5 - np.sqrt(6.25 - 4 * u)

def importance_a(n, rng):
    u = rng.random(n)
    w = phi(Qinv(u)) / q(u)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the chord as the density",
        "Divides by the chord without normalising it.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    y0, y1 = phi(0), phi(1)
    area = (y0 + y1) / 2
    m = y1 - y0
    x = (-y0 + np.sqrt(y0**2 + 2 * m * area * rng.random(n))) / m
    w = phi(x) / (y0 + m * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "uniform points over a line",
        "Divides by q but never draws from it.",
        """
import math

def importance_a(n, rng):
    w = []
    for i in range(n):
        x = rng.random()
        w.append(math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / (1.245 - 0.49 * x))
    return np.mean(w), np.std(w) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "error from the heights",
        "Takes the error from the scatter of phi and not of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 3 - np.sqrt(9 - 5 * rng.random(n))
    fx = phi(x)
    qx = 1.2 - 0.4 * x
    return np.sum(fx / qx) / n, np.std(fx, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "an exponential proposal",
        "Uses a truncated exponential density where the task asks for a linear one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    Z = 1 - np.exp(-1)
    x = -np.log(1 - Z * rng.random(n))
    w = phi(x) / (np.exp(-x) / Z)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "a matrix with one column for each stratum",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    K = 5; m = n // K
    X = (np.tile(np.arange(K), (m, 1)) + rng.random((m, K))) / K
    F = phi(X)
    return np.mean(np.mean(F, 0)), np.sqrt(np.sum(np.var(F, 0, ddof=1) / m)) / K
""",
    ),
    (
        "E2.4a",
        "round robin with C accumulators",
        None,
        """
import math

def stratified_a(n, rng):
    s = [0.0] * 5; s2 = [0.0] * 5
    for i in range(n):
        k = i % 5
        x = (k + rng.random()) * 0.2
        f = math.exp(-x * x / 2) / math.sqrt(2 * math.pi)
        s[k] += f; s2[k] += f * f
    m = n / 5
    est = var = 0.0
    for k in range(5):
        est += 0.2 * s[k] / m
        var += 0.04 * (s2[k] - s[k] * s[k] / m) / (m - 1) / m
    return est, math.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "unequal widths, with hypot",
        None,
        """
import math

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    edges = [0, 0.35, 0.55, 0.7, 0.85, 1]
    I = err = 0.0
    for a, b in zip(edges, edges[1:]):
        f = (b - a) * phi(rng.uniform(a, b, n // 5))
        I += f.mean()
        err = math.hypot(err, f.std(ddof=1) / math.sqrt(f.size))
    return I, err
""",
    ),
    (
        "E2.4a",
        "more points where it is steep, counted from 1",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    N = np.floor(n * np.array([0.1, 0.15, 0.2, 0.25, 0.3])).astype(int)
    N[-1] = n - N[:-1].sum()
    I = np.zeros(5); V = np.zeros(5)
    for k in range(1, 6):
        y = phi((k - 1 + rng.random(N[k - 1])) / 5)
        I[k - 1] = y.mean() / 5
        V[k - 1] = y.var(ddof=1) / 25 / N[k - 1]
    return I.sum(), np.sqrt(V.sum())
""",
    ),
    (
        "E2.4a",
        "sweeps of one point in each stratum",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    sweeps = phi(np.arange(5) / 5 + rng.random((m, 5)) / 5).mean(axis=1)
    return sweeps.mean(), sweeps.std(ddof=1) / np.sqrt(m)
""",
    ),
    (
        "E2.4a",
        "for k = 1:5 as range(1, 5)",
        "The loop misses the last stratum.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    I = 0; V = 0
    for k in range(1, 5):
        y = phi((k - 1) / 5 + rng.random(m) / 5)
        I = I + np.mean(y) / 5
        V = V + np.var(y, ddof=1) / (25 * m)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4a",
        "(k - 1) kept in a loop from 0",
        "The strata cover (-0.2, 0.8).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    mu = np.zeros(5); v = np.zeros(5)
    for k in range(5):
        y = phi((k - 1 + rng.random(m)) / 5)
        mu[k] = y.mean()
        v[k] = y.var(ddof=1)
    return mu.mean(), np.sqrt(v.mean() / n)
""",
    ),
    (
        "E2.4a",
        "var of a matrix",
        "Expects np.var to work by columns as in MATLAB, so reports the crude error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    F = phi((np.arange(5) + rng.random((n // 5, 5))) / 5)
    return np.mean(np.mean(F)), np.sqrt(np.mean(np.var(F)) / n)
""",
    ),
    (
        "E2.4a",
        "column-major reshape",
        "Reshapes as MATLAB would, so the columns mix the strata and the error is the crude one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = np.concatenate([rng.uniform(k / 5, (k + 1) / 5, m) for k in range(5)])
    F = phi(x).reshape(m, 5)
    return F.mean(axis=0).sum() / 5, np.sqrt(np.sum(F.var(axis=0, ddof=1) / m)) / 5
""",
    ),
    (
        "E2.4a",
        "n / 5 points",
        "Passes a float as the number of points, which crashes.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    Ni = n / 5
    Y = [phi((k + rng.random(Ni)) / 5) for k in range(5)]
    return np.mean(Y), np.sqrt(sum(np.var(y) / Ni for y in Y)) / 5
""",
    ),
    (
        "E2.4a",
        "n points in each",
        "Uses n points in every stratum, five times the budget.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude(a, b, n, rng):
    y = (b - a) * phi(a + (b - a) * rng.random(n))
    return y.mean(), y.std(ddof=1) / np.sqrt(n)

def stratified_a(n, rng):
    R = np.array([crude(0.2 * k, 0.2 * (k + 1), n, rng) for k in range(5)])
    return R[:, 0].sum(), np.linalg.norm(R[:, 1])
""",
    ),
    (
        "E2.4a",
        "rand hoisted out of the loop",
        "Reuses one set of uniforms in all strata while adding the variances as if independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m, h = n // 5, 0.2
    offset = h * rng.random(m)
    I = V = 0.0
    for k in range(5):
        y = h * phi(k * h + offset)
        I += y.mean()
        V += y.var(ddof=1) / m
    return I, V**0.5
""",
    ),
    (
        "E2.4a",
        "worst-case tolerance stack",
        "Adds the five errors and not their squares.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    e = np.linspace(0, 1, 6)
    Y = 0.2 * phi(rng.uniform(e[:-1], e[1:], (n // 5, 5)))
    tol = Y.std(axis=0, ddof=1) / np.sqrt(n // 5)
    return Y.mean(axis=0).sum(), tol.sum()
""",
    ),
    (
        "E2.4a",
        "=+ for +=",
        "Writes var =+ ..., so only the last stratum's variance is kept.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total = 0.0
    var = 0.0
    for k in range(5):
        y = phi(rng.uniform(0.2 * k, 0.2 * k + 0.2, m))
        total += 0.2 * y.mean()
        var =+ 0.04 * y.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "equal-area rings in a C loop",
        None,
        """
import math

def stratified_b(n, rng):
    m = n // 5
    A = math.pi / 5
    est = var = 0.0
    for k in range(5):
        s = s2 = 0.0
        for j in range(m):
            f = 0.25 * math.sqrt(1.0 - (k + rng.random()) / 5.0)
            s += f; s2 += f * f
        est += A * s / m
        var += A * A * (s2 / m - (s / m) ** 2) / (m - 1)
    return est, math.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "equal-width rings with diff and dot products",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    r = np.linspace(0, 1, 6)
    A = np.pi * np.diff(r**2)
    R2 = r[:-1] ** 2 + np.diff(r**2) * rng.random((m, 5))
    F = np.sqrt(1 - R2) / 4
    return A @ F.mean(0), np.sqrt(A**2 @ F.var(0, ddof=1) / m)
""",
    ),
    (
        "E2.4b",
        "uniform radius with the Jacobian",
        None,
        """
def stratified_b(n, rng):
    m, dr = n // 5, 0.2
    out = np.zeros((5, 2))
    for k in range(5):
        r = dr * (k + rng.random(m))
        g = 2 * np.pi * r * dr * np.sqrt(1 - r * r) / 4
        out[k, :] = g.mean(), g.var(ddof=1) / m
    return out[:, 0].sum(), np.sqrt(out[:, 1].sum())
""",
    ),
    (
        "E2.4b",
        "rings between equally spaced contours, as objects",
        None,
        """
class Ring:
    def __init__(self, r_in, r_out):
        self.lo, self.hi = r_in**2, r_out**2
        self.area = np.pi * (self.hi - self.lo)

    def integrate(self, m, rng):
        z = np.sqrt(rng.uniform(self.lo, self.hi, m)) * np.exp(2j * np.pi * rng.random(m))
        f = self.area * np.sqrt(np.maximum(1 - abs(z) ** 2, 0)) / 4
        return f.mean(), f.var(ddof=1) / m

def stratified_b(n, rng):
    r = np.sqrt(1 - np.linspace(1, 0, 6) ** 2)
    vals, variances = zip(*(Ring(r[i], r[i + 1]).integrate(n // 5, rng) for i in range(5)))
    return sum(vals), sum(variances) ** 0.5
""",
    ),
    (
        "E2.4b",
        "rings filled by rejection",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    I = V = 0.0
    for k in range(5):
        s = np.empty(0)
        while s.size < m:
            t = np.sum(rng.uniform(-1, 1, (4 * m, 2)) ** 2, axis=1)
            s = np.append(s, t[(t >= k / 5) & (t < (k + 1) / 5)])
        f = np.pi / 5 * np.sqrt(1 - s[:m]) / 4
        I += f.mean()
        V += f.var(ddof=1) / m
    print(f"I = {I:.5f}")
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "uniform radius in equal-area rings",
        "Draws the radius, not its square, uniformly within each ring.",
        """
def stratified_b(n, rng):
    m = n // 5
    e = np.sqrt(np.linspace(0, 1, 6))
    R = e[:-1] + np.diff(e) * rng.random((m, 5))
    F = np.pi / 5 * np.sqrt(1 - R**2) / 4
    return F.mean(0).sum(), np.sqrt(F.var(0, ddof=1).sum() / m)
""",
    ),
    (
        "E2.4b",
        "equal weights for equal widths",
        "Gives rings of equal width the same area, pi/5.",
        """
def stratified_b(n, rng):
    m = n // 5
    mu, v = [], []
    for k in range(5):
        f = np.sqrt(1 - rng.uniform((k / 5) ** 2, ((k + 1) / 5) ** 2, m)) / 4
        mu.append(f.mean())
        v.append(f.var(ddof=1) / m)
    return np.pi * np.mean(mu), np.pi / 5 * np.sqrt(np.sum(v))
""",
    ),
    (
        "E2.4b",
        "diff(r) squared",
        "Takes a ring's area as pi (r2 - r1)^2.",
        """
def stratified_b(n, rng):
    m = n // 5
    r = np.linspace(0, 1, 6)
    A = np.pi * np.diff(r) ** 2
    F = np.sqrt(1 - rng.uniform(r[:-1] ** 2, r[1:] ** 2, (m, 5))) / 4
    return np.sum(A * F.mean(0)), np.sqrt(np.sum(A**2 * F.var(0, ddof=1)) / m)
""",
    ),
    (
        "E2.4b",
        "0:0.2:1 as arange",
        "np.arange leaves out the last edge, so the outer ring is missing.",
        """
def stratified_b(n, rng):
    s = np.arange(0, 1, 0.2)
    I = 0; V = 0
    for k in range(len(s) - 1):
        f = np.sqrt(1 - rng.uniform(s[k], s[k + 1], n // 5)) / 4
        A = np.pi * (s[k + 1] - s[k])
        I += A * f.mean()
        V += A**2 * f.var(ddof=1) / len(f)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "variance over the total",
        "Divides each ring's variance by n and not by that ring's own number of points.",
        """
def stratified_b(n, rng):
    I = V = 0.0
    A = np.pi / 5
    for k in range(5):
        f = 0.25 * np.sqrt(1 - (k + rng.random(n // 5)) / 5)
        I += A * np.mean(f)
        V += A * A * np.var(f, ddof=1) / n
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "the disc's formula shifted outwards",
        "Draws r as r1 + (r2 - r1) sqrt(u), which is not uniform over a ring.",
        """
def stratified_b(n, rng):
    m = n // 5
    I = V = 0.0
    for k in range(5):
        r1, r2 = k / 5, (k + 1) / 5
        r = r1 + (r2 - r1) * np.sqrt(rng.random(m))
        f = np.pi * (r2**2 - r1**2) * np.sqrt(1 - r**2) / 4
        I += f.mean()
        V += f.var(ddof=1) / m
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "five batches",
        "Every so-called stratum covers the whole disc, so this is crude sampling.",
        """
def stratified_b(n, rng):
    m = n // 5
    I = V = 0.0
    for k in range(5):
        r = np.sqrt(rng.random(m))
        f = np.pi / 5 * np.sqrt(1 - r**2) / 4
        I += f.mean()
        V += f.var(ddof=1) / m
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "std of the five results",
        "Takes the error from the scatter between the five rings' values.",
        """
def stratified_b(n, rng):
    S = (np.arange(5)[:, None] + rng.random((5, n // 5))) / 5
    parts = np.pi * np.mean(np.sqrt(1 - S) / 4, axis=1)
    return parts.mean(), parts.std(ddof=1) / np.sqrt(5)
""",
    ),
    (
        "A2.1",
        "a temporary, as in C",
        None,
        """
def variance_saved(i1, i2, n):
    d = i2 - i1;
    return (d * d / float(n));
""",
    ),
    (
        "A2.1",
        "variance between the two means",
        None,
        """
def variance_saved(i1, i2, n):
    return np.var([2 * i1, 2 * i2]) / n
""",
    ),
    (
        "A2.1",
        "sample variance of the two means",
        "Uses n - 1 in the variance between the two exact means, doubling the result.",
        """
def variance_saved(i1, i2, n):
    return np.var([2 * i1, 2 * i2], ddof=1) / n
""",
    ),
    (
        "A2.1",
        "integrals as means",
        "Takes I1 and I2 for the means over the halves, giving a quarter of the result.",
        """
def variance_saved(i1, i2, n):
    mu = (i1 + i2) / 2
    return (0.5 * pow(i1 - mu, 2) + 0.5 * pow(i2 - mu, 2)) / n
""",
    ),
    (
        "A2.1",
        "expanded square",
        "Divides only the last term by n.",
        """
def variance_saved(i1, i2, n):
    return i1 * i1 - 2 * i1 * i2 + i2 * i2 / n
""",
    ),
    (
        "P00",
        "diff along the rows",
        None,
        """
def mean_distance(n, rng):
    d = np.abs(np.diff(rng.random((n, 2)), axis=1))
    return np.mean(d), np.std(d, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "a loop with a swap",
        None,
        """
def mean_distance(n, rng):
    s = q = 0.0
    for i in range(n):
        a = rng.random(); b = rng.random()
        if a > b:
            a, b = b, a
        s += b - a
        q += (b - a) * (b - a)
    return s / n, ((q / n - (s / n) ** 2) / n) ** 0.5
""",
    ),
    (
        "P00",
        "root mean square",
        "Returns the root-mean-square distance and not the mean distance.",
        """
def mean_distance(n, rng):
    d = rng.random(n) - rng.random(n)
    return np.linalg.norm(d) / np.sqrt(n), np.std(np.abs(d)) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "a loop with an early return",
        "The return is indented into the loop, so only one trial is made.",
        """
def mean_distance(n, rng):
    d = []
    for i in range(n):
        d.append(abs(rng.random() - rng.random()))
        return np.mean(d), np.std(d) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "a power of 1/2",
        "n**1/2 is n/2, not the square root of n.",
        """
def mean_distance(n, rng):
    d = abs(rng.random(n) - rng.random(n))
    return d.mean(), d.std() / (n**1/2)
""",
    ),
    (
        "P03",
        "tinv on a vector",
        None,
        """
from scipy import stats

def interval(values, level):
    alpha = 1 - level
    N = values.size
    ts = stats.t.ppf([alpha / 2, 1 - alpha / 2], N - 1)
    return np.mean(values) + ts * np.std(values, ddof=1) / np.sqrt(N)
""",
    ),
    (
        "P03",
        "two passes and isf",
        None,
        """
import math
from scipy import stats

def interval(values, level):
    n = len(values)
    m = math.fsum(values) / n
    ss = 0.0
    for i in range(n):
        ss += (values[i] - m) ** 2
    h = stats.t.isf((1 - level) / 2, n - 1) * math.sqrt(ss / (n * (n - 1)))
    return m - h, m + h
""",
    ),
    (
        "P03",
        "std as in MATLAB",
        "Relies on np.std dividing by n - 1, so the t interval is too narrow for a few values.",
        """
from scipy import stats

def interval(values, level):
    N = len(values)
    SEM = np.std(values) / np.sqrt(N)
    t = stats.t.ppf(0.5 + level / 2, N - 1)
    return np.mean(values) - t * SEM, np.mean(values) + t * SEM
""",
    ),
    (
        "P03",
        "one tail",
        "Uses the one-sided quantile for a two-sided interval.",
        """
from scipy import stats

def interval(values, level):
    h = stats.t(len(values) - 1).ppf(level) * stats.sem(values)
    return [values.mean() - h, values.mean() + h]
""",
    ),
    (
        "P03",
        "norminv",
        "Uses the normal quantile for only a few values.",
        """
from scipy import stats

def interval(values, level):
    return stats.norm.interval(level, loc=np.mean(values), scale=stats.sem(values))
""",
    ),
    (
        "P04",
        "the 1-norm of each row",
        None,
        """
def diamond(n, rng):
    X = 2 * rng.random((n, 4)) - 1
    p = np.mean(np.linalg.norm(X, 1, axis=1) <= 1)
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "nested loops with an early exit",
        None,
        """
import math

def diamond(n, rng):
    hits = 0
    for i in range(n):
        s = 0.0
        for j in range(4):
            s += math.fabs(rng.uniform(-1, 1))
            if s > 1:
                break
        else:
            hits += 1
    V = 1 << 4
    return V * hits / n, V * math.sqrt(hits * (1 - hits / n)) / n
""",
    ),
    (
        "P04",
        "2^4",
        "2^4 is exclusive-or and gives 6, not 16.",
        """
def diamond(n, rng):
    V = 2^4
    X = rng.uniform(-1, 1, (4, n))
    p = np.mean(np.sum(np.abs(X), 0) <= 1)
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "sum of a matrix",
        "np.sum with no axis adds all the coordinates of all the points.",
        """
def diamond(n, rng):
    X = rng.uniform(-1, 1, (4, n))
    p = np.sum(np.sum(np.abs(X)) <= 1) / n
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "rand - 0.5",
        "The box from -0.5 to 0.5 cuts off the diamond's tips.",
        """
def diamond(n, rng):
    X = rng.random((n, 4)) - 0.5
    p = np.mean(np.abs(X).sum(axis=1) <= 1)
    V = 1.0**4
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P07",
        "least squares in place of backslash",
        None,
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x)
    A = np.column_stack([np.ones(n), x - 0.5])
    c = np.linalg.lstsq(A, y, rcond=None)[0]
    return c[0], np.std(y - A @ c, ddof=2) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "the chord's slope, in a loop",
        None,
        """
import math

BETA = math.e - 1

def controlled(n, rng):
    z = [0.0] * n
    for i in range(n):
        x = rng.random()
        z[i] = math.exp(x) - BETA * (x - 0.5)
    return sum(z) / n, np.std(z, ddof=1) / math.sqrt(n)
""",
    ),
    (
        "P07",
        "C(1,2)/C(1,1)",
        "Divides the covariance by the variance of f and not of the control.",
        """
def controlled(n, rng):
    x = rng.random(n)
    f = np.exp(x)
    C = np.cov(f, x)
    z = f - C[0, 1] / C[0, 0] * (x - 0.5)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "centred on the sample mean",
        "Centres the control on its sample mean, so the estimate is the crude one with a falsely small error.",
        """
def controlled(n, rng):
    x = rng.random(n)
    f = np.exp(x)
    beta = np.polyfit(x, f, 1)[0]
    z = f - beta * (x - np.mean(x))
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "two sign conventions",
        "Negates the coefficient and also subtracts it, doubling the scatter.",
        """
def controlled(n, rng):
    u = rng.random(n)
    c = -np.cov(np.exp(u), u)[0, 1] / np.var(u, ddof=1)
    z = np.exp(u) - c * (u - 1 / 2)
    return np.mean(z), np.std(z) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "a loop in steps of two",
        None,
        """
import math

def paired(n, rng):
    s = s2 = 0.0
    m = n >> 1
    for i in range(0, n, 2):
        u = rng.random()
        y = 0.5 * (math.exp(u) + math.exp(1.0 - u))
        s += y; s2 += y * y
    return s / m, math.sqrt((s2 - s * s / m) / (m - 1) / m)
""",
    ),
    (
        "P08",
        "error from the covariance matrix",
        None,
        """
def paired(n, rng):
    u = rng.random(n // 2)
    F = np.exp(np.vstack([u, 1 - u]))
    return F.mean(), np.sqrt(np.cov(F).sum() / 4 / (n // 2))
""",
    ),
    (
        "P08",
        "[u; 1-u] in one vector",
        "Treats all n values as independent, so reports the crude error.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    y = np.exp(np.r_[u, 1 - u])
    return np.mean(y), np.std(y, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "mirror by fliplr",
        "Reverses the order of the points in place of mirroring their values.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    y = (np.exp(u) + np.exp(np.flip(u))) / 2
    return y.mean(), y.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P08",
        "root of n",
        "Divides by the root of n although there are only n/2 pairs.",
        """
def paired(n, rng):
    u = rng.random((int(n / 2), 1))
    y = np.mean(np.exp(np.hstack([u, 1 - u])), 1)
    return np.mean(y), np.std(y, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P09",
        "saves and restores the generator's state",
        None,
        """
def sensitivity(n, rng):
    h, m = 0.01, n // 2
    s = rng.bit_generator.state
    f0 = np.exp(rng.random(m))
    rng.bit_generator.state = s
    f1 = np.exp((1 + h) * rng.random(m))
    d = (f1 - f0) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(m)
""",
    ),
    (
        "P09",
        "expm1 against cancellation",
        None,
        """
import math
import statistics

def sensitivity(n, rng):
    d = [math.exp(x) * math.expm1(1e-2 * x) / 1e-2 for x in rng.random(n // 2)]
    return statistics.fmean(d), np.std(d) / math.sqrt(len(d))
""",
    ),
    (
        "P09",
        "10e-2",
        "Writes 10e-2 for 0.01, so the step is 0.1.",
        """
def sensitivity(n, rng):
    h = 10e-2
    x = rng.random(n // 2)
    d = (np.exp((1 + h) * x) - np.exp(x)) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(d.size)
""",
    ),
    (
        "P09",
        "a helper called twice",
        "Each call draws its own points, so the random numbers are not common.",
        """
def samples(theta, m, rng):
    return np.exp(theta * rng.random(m))

def sensitivity(n, rng):
    d = (samples(1.01, n // 2, rng) - samples(1.0, n // 2, rng)) / 0.01
    return d.mean(), d.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09",
        "root sum of squares",
        "Shares the points but combines the two errors as if independent.",
        """
def sensitivity(n, rng):
    m = n // 2
    F = np.exp(np.outer([1, 1.01], rng.random(m)))
    I = F.mean(axis=1)
    e = F.std(axis=1, ddof=1) / np.sqrt(m)
    return (I[1] - I[0]) / 0.01, np.hypot(e[0], e[1]) / 0.01
""",
    ),
    (
        "P10",
        "argsort as randperm",
        None,
        """
def lhsdesign(m, d, rng):
    return (np.argsort(rng.random((m, d)), axis=0) + 1 - rng.random((m, d))) / m

def hypercubes(n, rng):
    I = np.zeros(10)
    for k in range(10):
        X = lhsdesign(n // 10, 3, rng) * [1, 1, 2]
        I[k] = 2 * np.mean(np.exp(X @ [1, 1, 0.5]))
    return I.mean(), I.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "SciPy's sampler",
        None,
        """
from scipy.stats import qmc, sem

def hypercubes(n, rng):
    res = []
    for _ in range(10):
        U = qmc.LatinHypercube(3, seed=rng).random(n // 10)
        x, y, z = qmc.scale(U, [0, 0, 0], [1, 1, 2]).T
        res.append(2 * np.exp(x + y + z / 2).mean())
    return np.mean(res), sem(res)
""",
    ),
    (
        "P10",
        "randi for randperm",
        "Draws the slices with replacement, so the points are just independent.",
        """
def hypercubes(n, rng):
    m = n // 10
    U = (rng.integers(0, m, (10, m, 3)) + rng.random((10, m, 3))) / m
    I = 2 * np.exp(U.sum(axis=2)).mean(axis=1)
    return I.mean(), I.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "(randperm - rand) / m",
        "Keeps MATLAB's formula with a permutation that starts at 0, shifting every point down one slice.",
        """
def hypercubes(n, rng):
    m = n // 10
    I = []
    for k in range(10):
        x, y, z = [(rng.permutation(m) - rng.random(m)) / m for j in range(3)]
        z = 2 * z
        I.append(2 * np.mean(np.exp(x + y + z / 2)))
    return np.mean(I), np.std(I, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "shuffles the rows",
        "Shuffles whole rows, so all three axes share one order and the points lie on the diagonal.",
        """
def hypercubes(n, rng):
    m = n // 10
    I = np.empty(10)
    for k in range(10):
        U = (np.arange(m)[:, None] + rng.random((m, 3))) / m
        rng.shuffle(U)
        I[k] = 2 * np.mean(np.exp(U[:, 0] + U[:, 1] + 2 * U[:, 2] / 2))
    return I.mean(), I.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P11",
        "one photon at a time",
        None,
        """
import math

def photon(rng):
    w = 1.0
    for k in range(12):
        w *= 0.5 + 0.5 * rng.random()
        if w < 0.1:
            if rng.random() * 0.1 >= w:
                return 0.0
            w = 0.1
    return w

def filters(n, rng):
    w = np.array([photon(rng) for i in range(n)])
    return w.mean(), w.std(ddof=1) / math.sqrt(n)
""",
    ),
    (
        "P11",
        "deletes the dead but divides by n",
        None,
        """
def filters(n, rng):
    w = np.ones(n)
    for k in range(12):
        w = w * rng.uniform(0.5, 1, w.size)
        w = np.maximum(w[rng.random(w.size) < w / 0.1], 0.1)
    m = w.sum() / n
    return m, np.sqrt((w @ w / n - m * m) / (n - 1))
""",
    ),
    (
        "P11",
        "w(dead) = []",
        "Averages over the survivors only.",
        """
def filters(n, rng):
    w = np.ones(n)
    for k in range(12):
        w *= rng.uniform(0.5, 1, len(w))
        w = np.delete(w, np.where(rng.random(len(w)) > w / 0.1)[0])
        w[w < 0.1] = 0.1
    return w.mean(), w.std() / np.sqrt(len(w))
""",
    ),
    (
        "P11",
        "chained indexing",
        "Assigns into a copy, so the roulette never changes any weight.",
        """
def filters(n, rng):
    w = np.ones(n)
    for k in range(12):
        w *= rng.uniform(0.5, 1, n)
        low = w < 0.1
        win = rng.random(low.sum()) < w[low] / 0.1
        w[low][win] = 0.1
        w[low][~win] = 0.0
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "survivors unchanged",
        "Never raises the survivors' weights.",
        """
def filters(n, rng):
    W = np.ones((n, 1))
    for k in range(12):
        W = W * (0.5 + 0.5 * rng.random((n, 1)))
        W[(W < 0.1) & (rng.random((n, 1)) > W / 0.1)] = 0
    return np.mean(W), np.std(W, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "a phase accumulator",
        None,
        """
import math

def golden(n, rng):
    alpha = (math.sqrt(5.0) - 1.0) / 2.0
    m = n // 10
    avg = []
    for k in range(10):
        x = rng.random()
        s = 0.0
        for i in range(m):
            s += math.exp(x)
            x += alpha
            if x >= 1.0:
                x -= 1.0
        avg.append(s / m)
    return np.mean(avg), np.std(avg, ddof=1) / math.sqrt(10)
""",
    ),
    (
        "P12",
        "meshgrid and mod",
        None,
        """
def golden(n, rng):
    U, K = np.meshgrid(rng.random(10), np.arange(n // 10))
    I = np.mean(np.exp(np.mod(K * (np.sqrt(5) - 1) / 2 + U, 1)), 0)
    return np.mean(I), np.std(I, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "% binds first",
        "Takes the fractional part of the shift alone, so the points leave (0, 1).",
        """
def golden(n, rng):
    a = (5**0.5 - 1) / 2
    base = np.arange(n // 10) * a % 1
    I = np.array([np.exp(base + rng.random() % 1).mean() for k in range(10)])
    return I.mean(), I.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "rand(size(i))",
        "Gives every point its own shift, which is crude sampling.",
        """
def golden(n, rng):
    i = np.tile(np.arange(n // 10), (10, 1))
    X = np.mod(i * (np.sqrt(5) - 1) / 2 + rng.random(i.shape), 1)
    I = np.exp(X).mean(axis=1)
    return I.mean(), I.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P13",
        "in logarithms, with a branch",
        None,
        """
from math import exp, log

def acceptance(x, y):
    lr = (x - y) + log(x) - log(y) + y / x - x / y
    if (lr >= 0.0):
        return 1.0
    return exp(lr)
""",
    ),
    (
        "P13",
        "function handles",
        None,
        """
p = lambda x: np.exp(-x)
T = lambda a, b: 1 / a * np.exp(-b / a)

def acceptance(x, y):
    return np.min([1, p(y) * T(y, x) / (p(x) * T(x, y))])
""",
    ),
    (
        "P13",
        "no brackets below the line",
        "Multiplies by the forward proposal density in place of dividing by it.",
        """
from math import exp

def T(a, b):
    return exp(-b / a) / a

def acceptance(x, y):
    return min(1.0, exp(-y) * T(y, x) / exp(-x) * T(x, y))
""",
    ),
    (
        "P13",
        "exppdf(y, x)",
        "SciPy's second argument is the location and not the mean.",
        """
from scipy.stats import expon

def acceptance(x, y):
    num = expon.pdf(y) * expon.pdf(x, y)
    den = expon.pdf(x) * expon.pdf(y, x)
    return min(1, num / den)
""",
    ),
    (
        "P13",
        "downhill is always accepted",
        "Accepts every move to a higher density before applying the Hastings correction.",
        """
import math

def acceptance(x, y):
    if y <= x:
        return 1.0
    return min(1.0, math.exp(x - y) * (x / y) * math.exp(y / x - x / y))
""",
    ),
    (
        "P14",
        "a matrix of strata",
        None,
        """
def combined(n, rng):
    m = n // 10
    U = (np.arange(10) + rng.random((m, 10))) / 10
    W = 2 * np.exp(U**2)
    return W.mean(), np.sqrt(np.mean(np.var(W, axis=0, ddof=1)) / n)
""",
    ),
    (
        "P14",
        "f over q written out, in loops",
        None,
        """
import math

def combined(n, rng):
    m = n // 10
    est = var = 0.0
    for k in range(1, 11):
        w = []
        for j in range(m):
            x = pow((k - rng.random()) / 10.0, 2)
            w.append((math.exp(x) / math.sqrt(x)) / (0.5 / math.sqrt(x)))
        est += 0.1 * sum(w) / m
        var += 0.01 * np.var(w, ddof=1) / m
    return est, math.sqrt(var)
""",
    ),
    (
        "P14",
        "1/2*sqrt(x)",
        "Leaves out the brackets in q, so divides by sqrt(x)/2.",
        """
def combined(n, rng):
    m = n // 10
    x = ((np.arange(10) + rng.random((m, 10))) / 10) ** 2
    q = 1 / 2 * np.sqrt(x)
    w = np.exp(x) / np.sqrt(x) / q
    return w.mean(), np.sqrt(w.var(0, ddof=1).sum() / m) / 10
""",
    ),
    (
        "P14",
        "the CDF for its inverse",
        "Draws x as sqrt(u) and not as u squared.",
        """
def combined(n, rng):
    I = V = 0.0
    for k in range(10):
        x = np.sqrt(rng.uniform(k / 10, (k + 1) / 10, n // 10))
        w = 2 * np.exp(x)
        I += w.mean() / 10
        V += w.var(ddof=1) / w.size / 100
    return I, np.sqrt(V)
""",
    ),
    (
        "P14",
        "std(W(:))",
        "Pools all the weights for the error, ignoring the strata.",
        """
def combined(n, rng):
    U = (np.repeat(np.arange(10), n // 10) + rng.random(n)) / 10
    W = 2 * np.exp(U * U)
    return np.mean(W), np.std(W, ddof=1) / np.sqrt(n)
""",
    ),
]
