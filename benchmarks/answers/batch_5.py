"""Model-written, model-labelled answers."""

ANSWERS = [
    (
        "E2.1",
        "named q, docstring",
        None,
        '''
def mean_and_variance(n, p):
    """E[H] = np and Var[H] = npq, then divide by n and n^2."""
    q = 1 - p
    EH, VH = n * p, n * p * q
    return EH / n, VH / n**2
''',
    ),
    (
        "E2.1",
        "scipy binomial moments",
        None,
        """
from scipy.stats import binom

def mean_and_variance(n, p):
    m, v = binom.stats(n, p, moments="mv")
    return m / n, v / (n * n)
""",
    ),
    (
        "E2.1",
        "factorial moment as in the proof, returns a list",
        None,
        """
def mean_and_variance(N, P):
    second = N * (N - 1) * P**2 + N * P
    return [P, second / N**2 - P**2]
""",
    ),
    (
        "E2.1",
        "lambda with a print",
        None,
        """
mean_and_variance = lambda n, p: (p, (p - p * p) / n)
print("n=10, p=0.5: %.3f %.3f" % mean_and_variance(10, 0.5))
""",
    ),
    (
        "E2.1",
        "factorial moment",
        "Takes E[H(H-1)] for E[H^2], leaving out the term np.",
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2
    return EH / n, (EH2 - EH**2) / n**2
""",
    ),
    (
        "E2.1",
        "sum over the binomial law",
        "The sum stops at h = n - 1, leaving out the case of all hits.",
        """
from scipy import stats

def mean_and_variance(n, p):
    h = np.arange(n)
    pr = stats.binom.pmf(h, n, p)
    mean = np.sum(h / n * pr)
    return mean, np.sum((h / n - mean) ** 2 * pr)
""",
    ),
    (
        "E2.1",
        "with Bessel's correction",
        "Divides the exact variance by n - 1 instead of n.",
        """
def mean_and_variance(n, p):
    dof = n - 1
    return p, p * (1 - p) / dof
""",
    ),
    (
        "E2.1",
        "scales the count",
        "Divides the count's variance by n rather than n squared.",
        """
def mean_and_variance(n, p):
    count = np.array([n * p, n * p * (1 - p)])
    mean, var = count / n
    return mean, var
""",
    ),
    (
        "E2.1",
        "scipy frozen distribution",
        "Returns the standard deviation instead of the variance.",
        """
import scipy.stats as st

def mean_and_variance(n, p):
    H = st.binom(n, p)
    return H.mean() / n, H.std() / n
""",
    ),
    (
        "E2.1b",
        "table of the scores 0, 1, 2",
        None,
        """
def variance_with_crosses(n, p, both):
    law = {2: both, 1: 2 * (p - both), 0: 1 - 2 * p + both}
    mu = sum(k * w for k, w in law.items())
    var = sum((k - mu) ** 2 * w for k, w in law.items())
    return n * var / (2 * n) ** 2
""",
    ),
    (
        "E2.1b",
        "covariance matrix",
        None,
        """
def variance_with_crosses(n, p, both):
    v, c = p - p**2, both - p**2
    w = np.array([0.5, 0.5])
    return w @ np.array([[v, c], [c, v]]) @ w / n
""",
    ),
    (
        "E2.1b",
        "simplified by hand",
        None,
        """
def variance_with_crosses(n, p, both):
    # (2p + 2 both - 4p^2) n / 4n^2
    return (0.5 * (p + both) - p * p) / n
""",
    ),
    (
        "E2.1b",
        "variance of a sum",
        "Counts the covariance once instead of twice.",
        """
def variance_with_crosses(n, p, both):
    varA = varB = p * (1 - p)
    cov = both - p * p
    return (varA + varB + cov) / (4 * n)
""",
    ),
    (
        "E2.1b",
        "table of scores",
        "Takes the chance of exactly one hit as 2p(1-p), as if the needles were independent.",
        """
def variance_with_crosses(n, p, both):
    p1 = 2 * p * (1 - p)
    p2 = both
    return (p1 + 4 * p2 - (2 * p) ** 2) / (4 * n)
""",
    ),
    (
        "E2.1b",
        "second moment",
        "Subtracts 2p^2 where the squared mean is (2p)^2.",
        """
def variance_with_crosses(n, p, both):
    ES2 = 2 * p + 2 * both
    return (ES2 - 2 * p**2) / (4 * n)
""",
    ),
    (
        "E2.1b",
        "design effect",
        "Puts the covariance where the correlation belongs in the factor 1 + rho.",
        """
def variance_with_crosses(n, p, both):
    rho = both - p**2
    return p * (1 - p) / (2 * n) * (1 + rho)
""",
    ),
    (
        "E2.1b",
        "extra variance from the tie",
        "Takes the absolute value of the covariance, so a cross can never help.",
        """
def variance_with_crosses(n, p, both):
    tie = abs(both - p**2)
    return (p * (1 - p) + tie) / (2 * n)
""",
    ),
    (
        "E2.2",
        "both ends and floor division on a wide floor",
        None,
        """
def buffon(n, rng):
    l, L = 3.0, 4.0
    tail = rng.uniform(-40, 40, n)
    tip = tail + l * np.sin(rng.uniform(-np.pi, np.pi, n))
    H = np.count_nonzero(tail // L != tip // L)
    est = 2 * l * n / (L * H)
    return est, est * np.sqrt(1 / H - 1 / n)
""",
    ),
    (
        "E2.2",
        "direction from two normals, so no pi is used",
        None,
        """
def buffon(n, rng):
    v = rng.standard_normal((n, 2))
    reach = 0.5 * np.abs(v[:, 0]) / np.linalg.norm(v, axis=1)
    hit = 0.5 * rng.random(n) <= reach
    p = hit.mean()
    return 2 / p, 2 / p**2 * hit.std(ddof=1) / n**0.5
""",
    ),
    (
        "E2.2",
        "random module seeded from rng, degrees converted",
        None,
        """
import math
import random

def buffon(n, rng):
    r = random.Random(int(rng.integers(10**12)))
    hits = 0
    for i in range(n):
        low = r.uniform(0, 2)
        if low + math.sin(math.radians(r.uniform(0, 180))) >= 2:
            hits += 1
    p = hits / n
    return 1 / p, math.sqrt(p * (1 - p) / n) / p**2
""",
    ),
    (
        "E2.2",
        "class for the floor, Lazzarini's ratio",
        None,
        """
class Floor:
    def __init__(self, gap):
        self.gap = gap
    def crosses(self, y, reach):
        return (y < reach) | (y + reach > self.gap)

def buffon(n, rng):
    floor, l = Floor(6), 5
    y = rng.uniform(0, floor.gap, n)
    p = floor.crosses(y, l / 2 * abs(np.cos(rng.uniform(0, np.pi, n)))).mean()
    est = 2 * l / floor.gap / p
    return est, est * np.sqrt((1 - p) / (p * n))
""",
    ),
    (
        "E2.2",
        "error from moving P up and down by one sigma",
        None,
        """
def buffon(n, rng):
    d, t = rng.random((2, n))
    P = np.mean(d < np.sin(t * np.pi / 2))
    s = np.sqrt(P * (1 - P) / n)
    print(f"pi is about {2 / P:.3f}")
    return 2 / P, (2 / (P - s) - 2 / (P + s)) / 2
""",
    ),
    (
        "E2.2",
        "complex numbers, bootstrap of the count",
        None,
        """
def buffon(n, rng):
    a = 1j * rng.random(n)
    b = a + np.exp(2j * np.pi * rng.random(n))
    H = np.sum((b.imag < 0) | (b.imag > 1))
    again = rng.binomial(n, H / n, 2000)
    return 2 * n / H, np.std(2 * n / again)
""",
    ),
    (
        "E2.2",
        "direction by rejection in a while loop",
        None,
        """
def direction(rng):
    while True:
        a, b = rng.random(), rng.random()
        if 0 < a * a + b * b <= 1:
            return b / (a * a + b * b) ** 0.5

def buffon(n, rng):
    results = [rng.random() < 0.8 * direction(rng) for _ in range(n)]
    p = results.count(True) / n
    est = 1.6 / p
    return est, est * (p * (1 - p) / n) ** 0.5 / p
""",
    ),
    (
        "E2.2",
        "position in tenths (after a public mistake)",
        "The centre falls on a grid of tenths including both lines, which gives too many hits.",
        """
def buffon(n, rng):
    y = rng.integers(-10, 11, n) / 10
    reach = np.sin(rng.uniform(0, np.pi / 2, n)) / 2
    p = np.mean(abs(y) + reach >= 1)
    return 1 / p, np.sqrt(p * (1 - p) / n) / p**2
""",
    ),
    (
        "E2.2",
        "angle from 0 to 90 (after a public mistake)",
        "Passes degrees to cos, which takes radians, leaving a small bias.",
        """
def buffon(n, rng):
    angle = rng.uniform(0, 90, n)
    x = rng.uniform(0, 0.5, n)
    p = np.mean(x <= 0.5 * np.abs(np.cos(angle)))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "full turn of angles (after a public mistake)",
        "The reach has no absolute value, so half of the needles can never hit.",
        """
def buffon(n, rng):
    l = 0.9
    reach = l / 2 * np.sin(2 * np.pi * rng.random(n))
    p = (rng.random(n) / 2 <= reach).sum() / n
    est = 2 * l / p
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "own generator (after a public mistake)",
        "Reseeds with 42 on every call, so all runs throw the same needles.",
        """
def buffon(n, rng):
    rng = np.random.default_rng(42)
    top = rng.uniform(0, 2, n) + np.sin(rng.uniform(0, np.pi, n))
    p = np.mean(top >= 2)
    return 1 / p, np.sqrt((1 - p) / (n * p)) / p
""",
    ),
    (
        "E2.2",
        "error by comparison (after a public mistake)",
        "Reports the distance from the true pi as the standard error.",
        """
def buffon(n, rng):
    crossed = rng.uniform(0, 1, n) < np.sin(rng.uniform(0, np.pi, n))
    est = 2 * n / crossed.sum()
    return est, abs(est - np.pi)
""",
    ),
    (
        "E2.2",
        "average of small experiments (after a public mistake)",
        "Averages 2/P over batches of 50 throws, so the bias of a reciprocal never shrinks.",
        """
def buffon(n, rng):
    shape = (n // 50, 50)
    hit = rng.random(shape) < np.sin(rng.uniform(0, np.pi, shape))
    pis = 2 / hit.mean(axis=1)
    return pis.mean(), pis.std(ddof=1) / np.sqrt(len(pis))
""",
    ),
    (
        "E2.2",
        "direction from a random vector",
        "Directions come from a square instead of a disc, so the angle is not uniform.",
        """
def buffon(n, rng):
    dx, dy = rng.uniform(-1, 1, (2, n))
    y = rng.random(n)
    p = np.mean(np.floor(y + dy / np.hypot(dx, dy)) != 0)
    return 2 / p, 2 * np.sqrt(p * (1 - p) / n) / p**2
""",
    ),
    (
        "E2.2",
        "counting error",
        "Uses the Poisson error sqrt(H) for a binomial count, dropping the factor 1 - P.",
        """
def buffon(n, rng):
    l, L = 0.75, 1
    H = np.sum(rng.uniform(0, L / 2, n) < l / 2 * np.cos(rng.uniform(0, np.pi / 2, n)))
    est = 2 * l * n / (L * H)
    return est, est / np.sqrt(H)
""",
    ),
    (
        "E2.2",
        "error propagation",
        "Multiplies the estimate by the absolute error of P instead of its relative error.",
        """
def buffon(n, rng):
    x = rng.uniform(-0.5, 0.5, n)
    P = np.mean(abs(x) < 0.5 * np.sin(rng.uniform(0, np.pi, n)))
    dP = np.sqrt(P * (1 - P) / n)
    return 2 / P, 2 / P * dP
""",
    ),
    (
        "E2.2",
        "needle slightly longer than the gap",
        "Takes l = 1.2 L, for which the short-needle formula is not valid.",
        """
def buffon(n, rng):
    L, l = 2.5, 3.0
    d = rng.uniform(0, L / 2, n)
    p = np.mean(d <= l / 2 * np.sin(rng.uniform(0, np.pi / 2, n)))
    est = 2 * l / (L * p)
    return est, est * np.sqrt((1 - p) / (p * n))
""",
    ),
    (
        "E2.2",
        "floor of twenty boards, astype(int)",
        "Truncation towards zero misses every crossing of the line at 0.",
        """
def buffon(n, rng):
    y1 = rng.uniform(-10, 10, n)
    y2 = y1 + np.sin(rng.uniform(0, 2 * np.pi, n))
    p = np.mean(y1.astype(int) != y2.astype(int))
    return 2 / p, 2 / p * np.sqrt((1 - p) / (p * n))
""",
    ),
    (
        "E2.2",
        "spread of the running estimate",
        "Takes the scatter of the correlated running estimates for the standard error.",
        """
def buffon(n, rng):
    hit = rng.random(n) < np.sin(np.pi * rng.random(n))
    running = 2 * np.arange(1, n + 1) / np.maximum(np.cumsum(hit), 1)
    return running[-1], running[n // 2:].std()
""",
    ),
    (
        "E2.2",
        "darts at a quarter circle",
        "Estimates pi with darts in a circle and drops no needles at all.",
        """
def buffon(n, rng):
    x, y = rng.random(n), rng.random(n)
    p = np.mean(x * x + y * y < 1)
    return 4 * p, 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "unit square as the box",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = rng.random((n, 2))
    p = len(pts[pts[:, 1] < phi(pts[:, 0])]) / n
    return p, (p * (1 - p) / n) ** 0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "random module and math, box of height 0.4",
        None,
        """
import math, random

def hit_or_miss_a(n, rng):
    under = 0
    for k in range(n):
        x = random.random()
        if random.uniform(0, 0.4) <= math.exp(-x * x / 2) / math.sqrt(math.tau):
            under = under + 1
    return 0.4 * under / n, 0.4 * math.sqrt(under * (n - under) / n**3)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "symmetry: half of the area over (-1, 1)",
        None,
        """
from scipy import stats

def hit_or_miss_a(n, rng):
    top = stats.norm.pdf(0)
    score = 2 * top * (rng.uniform(0, top, n) < stats.norm.pdf(rng.uniform(-1, 1, n)))
    return score.mean() / 2, stats.sem(score) / 2
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "maximum found on a grid, error as sqrt(I(A-I)/n)",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    A = 1.1 * phi(np.linspace(0, 1, 101)).max()
    I = A * np.mean(phi(rng.random(n)) > A * rng.random(n))
    return I, np.sqrt(I * (A - I) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box from min to max (after a public mistake)",
        "The box starts at phi(1), and the rectangle under it is never added back.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    values = phi(np.linspace(0, 1, 200))
    lo, hi = values.min(), values.max()
    p = np.mean(rng.uniform(lo, hi, n) < phi(rng.random(n)))
    return (hi - lo) * p, (hi - lo) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "randint heights (after a public mistake)",
        "Heights are drawn as integers 0 or 1 times the top instead of continuously.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x = rng.random(n)
    y = 0.4 * rng.integers(0, 2, n)
    p = np.mean(y <= phi(x))
    return 0.4 * p, 0.4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "height cut to two digits",
        "The box of height 0.39 cuts off the top of the curve.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    h = 0.39  # phi(0) = 0.39...
    p = np.mean(rng.uniform(0, h, n) < phi(rng.uniform(0, 1, n)))
    return h * p, h * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "binomial error of the result",
        "Puts the area instead of the hit fraction into the binomial error formula.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    c = phi(0)
    I = c * np.mean(c * rng.random(n) < phi(rng.random(n)))
    return I, c * np.sqrt(I * (1 - I) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "one array of uniforms",
        "The same random number is used for x and for the height.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    u = rng.random(n)
    x, y = u, u * phi(0)
    hits = y < phi(x)
    return phi(0) * hits.mean(), phi(0) * hits.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "error over the hits",
        "Divides by the number of hits instead of n in the error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    box = 0.5
    k = int(np.sum(rng.uniform(0, box, n) < phi(rng.random(n))))
    p = k / n
    return box * p, box * np.sqrt(p * (1 - p) / k)
""",
    ),
    (
        "E2.3a/crude",
        "Welford's update in a loop",
        None,
        """
import math

def crude_a(n, rng):
    mean = m2 = 0.0
    for i, x in enumerate(rng.random(n).tolist(), 1):
        f = math.exp(-0.5 * x * x) / math.sqrt(2 * math.pi)
        d = f - mean
        mean += d / i
        m2 += d * (f - mean)
    return mean, math.sqrt(m2 / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "legacy np.random",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(np.random.rand(n))
    return np.average(f), np.sqrt((np.average(f**2) - np.average(f) ** 2) / n)
""",
    ),
    (
        "E2.3a/crude",
        "named tuple, rounded print",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
from collections import namedtuple
Result = namedtuple("Result", "value error")

def crude_a(n, rng):
    heights = phi(rng.uniform(size=n))
    res = Result(heights.sum() / n, np.sqrt(heights.var(ddof=1) / n))
    print(round(res.value, 4), "+/-", round(res.error, 4))
    return res
""",
    ),
    (
        "E2.3a/crude",
        "plots a histogram after the definition",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
import matplotlib.pyplot as plt

def heights(n, rng):
    return phi(1 - rng.random(n))

def crude_a(n, rng):
    h = heights(n, rng)
    return h.mean(), h.std() / np.sqrt(h.size)
plt.hist(heights(500, np.random.default_rng(1)), bins=20)
plt.close()
""",
    ),
    (
        "E2.3a/crude",
        "two-sigma bar (after a public mistake)",
        "Returns the 95 % half-width, twice the standard error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    X = phi(rng.random(n))
    return np.mean(X), 2 * np.std(X) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "Bessel factor (after a public mistake)",
        "Uses n/(n-1) in place of 1/(n-1), so it returns the spread of one height.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    I = f.sum() / n
    variance = (np.sum(f * f) / n - I * I) * n / (n - 1)
    return I, np.sqrt(variance)
""",
    ),
    (
        "E2.3a/crude",
        "phi typed again",
        "Squares x/2 instead of halving x^2, so the exponent is -x^2/4.",
        """
def crude_a(n, rng):
    x = rng.random(n)
    f = np.exp(-((x / 2) ** 2)) / np.sqrt(2 * np.pi)
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "choice from a grid (after a public mistake)",
        "Picks x from 21 grid points that include both ends, not from the whole interval.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.choice(np.linspace(0, 1, 21), n))
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "evenly spaced points",
        "Uses a fixed grid instead of random points, so the error bar means nothing.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(np.linspace(0, 1, n))
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "deviations from the mean",
        "Uses the mean absolute deviation in place of the standard deviation.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    spread = np.mean(np.sqrt((f - f.mean()) ** 2))
    return f.mean(), spread / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "ellipsoid test in one quadrant",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.random(n), rng.random(n), rng.random(n) / 4
    p = np.mean(x**2 + y**2 + 16 * z**2 <= 1)
    volume = 4 * (1 * 1 * 0.25)
    return volume * p, volume * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder over the disc",
        None,
        """
def hit_or_miss_b(n, rng):
    r = np.sqrt(rng.random(n))
    under = rng.uniform(0, 0.25, n) < np.sqrt(1 - r * r) / 4
    V = np.pi / 4
    return V * under.mean(), V * under.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "loop with continue, box of height 1",
        None,
        """
def hit_or_miss_b(n, rng):
    hits = 0
    for x, y, z in rng.uniform([-1, -1, 0], [1, 1, 1], (n, 3)).tolist():
        if x * x + y * y > 1:
            continue
        if z < (1 - x * x - y * y) ** 0.5 / 4:
            hits += 1
    p = hits / n
    return 4 * p, 4 * (p * (1 - p) / n) ** 0.5
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "nan counts as a miss",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y = 2 * rng.random((2, n)) - 1
    with np.errstate(invalid="ignore"):
        hit = 0.25 * rng.random(n) < 0.25 * np.sqrt(1 - x**2 - y**2)
    return np.array([hit.mean(), hit.std() / np.sqrt(n)])
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "centred uniforms (after a public mistake)",
        "y covers only (-0.5, 0.5) although the box volume assumes (-1, 1).",
        """
def hit_or_miss_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = rng.random(n) - 0.5
    z = rng.random(n) / 4
    p = np.mean(z < np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "polar points (after a public mistake)",
        "A uniform radius crowds the points under the top of the dome.",
        """
def hit_or_miss_b(n, rng):
    r, t = rng.random(n), rng.uniform(0, 2 * np.pi, n)
    x, y = r * np.cos(t), r * np.sin(t)
    p = np.mean(rng.uniform(0, 0.25, n) < np.sqrt(np.abs(1 - x * x - y * y)) / 4)
    return np.pi / 4 * p, np.pi / 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "abs under the root",
        "The absolute value under the root lets points outside the disc score hits.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    hit = rng.uniform(0, 0.25, n) < 0.25 * np.sqrt(abs(1 - x**2 - y**2))
    return hit.mean(), hit.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "keeps the points in the disc",
        "The fraction is over the points kept in the disc, but the error divides by all n.",
        """
def hit_or_miss_b(n, rng):
    s = (rng.uniform(-1, 1, (n, 2)) ** 2).sum(axis=1)
    s = s[s <= 1]
    p = np.mean(rng.uniform(0, 0.25, len(s)) < np.sqrt(1 - s) / 4)
    return np.pi / 4 * p, np.pi / 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "box of height 0.5",
        "The box volume of 2 goes under the square root of the error unsquared.",
        """
def hit_or_miss_b(n, rng):
    V = 2 * 2 * 0.5
    x, y = rng.uniform(-1, 1, (2, n))
    p = np.mean(rng.uniform(0, 0.5, n) < np.sqrt(np.clip(1 - x * x - y * y, 0, 1)) / 4)
    return V * p, np.sqrt(V * p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "forgot the size argument",
        "One height is drawn and shared by all n points.",
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25)
    p = np.mean(z < np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/crude",
        "polar rectangle with the Jacobian",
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
        "tops up until n points lie in the disc",
        None,
        """
def crude_b(n, rng):
    kept = []
    while len(kept) < n:
        s = np.sum(rng.uniform(-1, 1, (n, 2)) ** 2, axis=1)
        kept.extend(s[s < 1])
    f = np.sqrt(1 - np.array(kept[:n])) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "quadrant times four, vectorize",
        None,
        """
@np.vectorize
def dome(x, y):
    s = 1 - x * x - y * y
    return s**0.5 / 4 if s > 0 else 0.0

def crude_b(n, rng):
    f = 4 * dome(rng.random(n), rng.random(n))
    return float(f.mean()), float(f.std() / n**0.5)
""",
    ),
    (
        "E2.3b/crude",
        "radius as the larger of two uniforms",
        None,
        """
from scipy.stats import sem

def crude_b(n, rng):
    r = rng.random((n, 2)).max(axis=1)  # density 2r
    f = np.pi / 4 * np.sqrt(1 - r * r)
    return f.mean(), sem(f)
""",
    ),
    (
        "E2.3b/crude",
        "square of points (after a public mistake)",
        "Points cover the square, but the mean is multiplied by the area of the disc.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.where(x * x + y * y < 1, np.sqrt(np.abs(1 - x * x - y * y)) / 4, 0)
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "mean height (after a public mistake)",
        "The mean height over the square is never multiplied by the square's area.",
        """
def crude_b(n, rng):
    P = rng.uniform(-1, 1, (n, 2))
    f = 0.25 * np.sqrt((1 - (P * P).sum(1)).clip(0))
    return f.mean(), f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "x first, then y on the chord",
        "Draws y uniformly on the chord without weighting by its length.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    c = np.sqrt(1 - x * x)
    y = rng.uniform(-c, c)
    f = np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
    return np.pi * f.mean(), np.pi * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "nansum and nanstd",
        "The value counts the outside points as zeros, but the error leaves them out.",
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
        "vectorize with an integer zero",
        "np.vectorize takes its type from the first point, so heights become 0 if it is outside.",
        """
def dome(x, y):
    if x * x + y * y > 1:
        return 0
    return 0.25 * (1 - x * x - y * y) ** 0.5

def crude_b(n, rng):
    f = np.vectorize(dome)(rng.uniform(-1, 1, n), rng.uniform(-1, 1, n))
    return 4 * f.mean(), 4 * f.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "meshgrid of random coordinates",
        "A product grid of random coordinates is treated as independent points in the error.",
        """
def crude_b(n, rng):
    m = int(np.sqrt(n))
    X, Y = np.meshgrid(rng.uniform(-1, 1, m), rng.uniform(-1, 1, m))
    f = np.sqrt(np.maximum(1 - X**2 - Y**2, 0)) / 4
    return 4 * f.mean(), 4 * f.std() / np.sqrt(f.size)
""",
    ),
    (
        "E2.3a/importance",
        "chord, inverse CDF",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    area = (phi(0) + phi(1)) / 2
    a, b = phi(0) / area, (phi(0) - phi(1)) / area
    u = rng.random(n)
    x = 2 * u / (a + np.sqrt(a * a - 2 * b * u))
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "mixture of a uniform and a triangle",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = np.where(rng.random(n) < 0.75, rng.random(n), rng.triangular(0, 0, 1, n))
    w = phi(x) / (0.75 + 0.25 * 2 * (1 - x))
    return np.mean(w), np.std(w) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rejection sampling from 1.2 - 0.4x",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return 1.2 - 0.4 * x

def importance_a(n, rng):
    xs = np.array([])
    while len(xs) < n:
        x = rng.random(n)
        xs = np.append(xs, x[1.2 * rng.random(n) < q(x)])
    w = phi(xs[:n]) / q(xs[:n])
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "CDF inverted by interpolation",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    grid = np.linspace(0, 1, 5001)
    x = np.interp(rng.random(n), (4 * grid - grid**2) / 3, grid)
    w = 3 * phi(x) / (4 - 2 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "unnormalised line (after a public mistake)",
        "The weight divides by the line 1 - 0.4x, which is not normalised.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = (1 - np.sqrt(1 - 0.64 * rng.random(n))) / 0.4
    w = phi(x) / (1 - 0.4 * x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "CDF as the sampler (after a public mistake)",
        "Applies the CDF to u instead of its inverse.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    u = rng.random(n)
    x = 1.25 * u - 0.25 * u**2
    w = phi(x) / (1.25 - 0.5 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "weights at uniform points",
        "The points are uniform and never drawn from q.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    q = np.poly1d([-0.49, 1.245])
    x = rng.uniform(0, 1, n)
    w = phi(x) / q(x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "triangular density",
        "Uses q = 2(1 - x), which reaches 0, so the weights have infinite variance.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = rng.beta(1, 2, n)
    w = phi(x) / (2 - 2 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rising line",
        "The density rises where phi falls, which is worse than crude sampling.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = (-0.8 + np.sqrt(0.64 + 0.8 * rng.random(n))) / 0.4
    w = phi(x) / (0.8 + 0.4 * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "error line copied from crude",
        "The error comes from the scatter of phi instead of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    f = phi(x)
    return np.mean(f / (1.25 - 0.5 * x)), np.std(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "ratio of sums (after a public mistake)",
        "Divides the mean of phi by the mean of q instead of averaging the ratios.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 3 - np.sqrt(9 - 5 * rng.random(n))
    q = 1.2 - 0.4 * x
    return phi(x).mean() / q.mean(), np.std(phi(x) / q) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "coefficients rounded by hand",
        "The rounded line 1.24 - 0.49x has area 0.995, so it is not a density on (0, 1).",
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
        "E2.4a",
        "one table, a column for each stratum",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    F = phi((rng.random((n // 5, 5)) + np.arange(5)) / 5)
    return F.mean(), np.sqrt(F.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "helper and math.hypot",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
import math

def piece(a, b, m, rng):
    f = (b - a) * phi(rng.uniform(a, b, m))
    return f.mean(), f.std(ddof=1) / math.sqrt(m)

def stratified_a(n, rng):
    values, errors = zip(*[piece(k / 5, (k + 1) / 5, n // 5, rng) for k in range(5)])
    return sum(values), math.hypot(*errors)
""",
    ),
    (
        "E2.4a",
        "more points where it is steep",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    counts = [int(n * s) for s in (0.08, 0.15, 0.22, 0.26)]
    counts.append(n - sum(counts))
    I = V = 0
    for k, m in enumerate(counts):
        f = phi(0.2 * (k + rng.random(m)))
        I += 0.2 * f.mean()
        V += 0.04 * f.var(ddof=1) / m
    return I, V**0.5
""",
    ),
    (
        "E2.4a",
        "sums of one point from each stratum",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
import random

def stratified_a(n, rng):
    rounds = []
    for j in range(n // 5):
        rounds.append([random.uniform(k / 5, k / 5 + 0.2) for k in range(5)])
    totals = 0.2 * phi(np.array(rounds)).sum(axis=1)
    return totals.mean(), totals.std(ddof=1) / np.sqrt(len(totals))
""",
    ),
    (
        "E2.4a",
        "variance of x (after a public mistake)",
        "The strata's variances are taken from the points x instead of the heights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    X = np.array([rng.uniform(k / 5, (k + 1) / 5, m) for k in range(5)])
    Y = phi(X)
    return Y.mean(), np.sqrt(np.sum(0.04 * X.var(axis=1) / m))
""",
    ),
    (
        "E2.4a",
        "sum of variances (after a public mistake)",
        "The strata's variances are added without their squared widths.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    ys = [phi(0.2 * k + 0.2 * rng.random(m)) for k in range(5)]
    return np.mean(ys), np.sqrt(sum(np.var(y) / m for y in ys))
""",
    ),
    (
        "E2.4a",
        "offset of either sign (after a public mistake)",
        "The offset in a stratum runs from -1 to 1, so strata overlap and spill below 0.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    F = np.array([phi((k + rng.uniform(-1, 1, m)) / 5) for k in range(5)])
    return F.mean(), np.sqrt(F.var(axis=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "offsets drawn once",
        "All five strata share the same offsets, yet their variances are added as if independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    u = rng.uniform(0, 0.2, n // 5)
    I = V = 0
    for left in [0, 0.2, 0.4, 0.6, 0.8]:
        f = 0.2 * phi(left + u)
        I += f.mean()
        V += f.var(ddof=1) / len(u)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4a",
        "n points in each",
        "Uses n points in every stratum, five times the budget.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    e = np.linspace(0, 1, 6)
    F = phi(rng.uniform(e[:-1], e[1:], (n, 5))) / 5
    return F.mean(0).sum(), np.sqrt(F.var(0, ddof=1).sum() / n)
""",
    ),
    (
        "E2.4a",
        "linspace edges",
        "Five edges make only four strata.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    e = np.linspace(0, 1, 5)
    m = n // (len(e) - 1)
    parts = [(b - a) * phi(rng.uniform(a, b, m)) for a, b in zip(e, e[1:])]
    return sum(p.mean() for p in parts), np.sqrt(sum(p.var(ddof=1) / m for p in parts))
""",
    ),
    (
        "E2.4a",
        "average standard deviation",
        "Averages the strata's standard deviations instead of their variances.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    F = phi((np.arange(5)[:, None] + rng.random((5, n // 5))) / 5)
    return F.mean(), F.std(axis=1, ddof=1).mean() / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "error from the five means",
        "Treats the five stratum means as repeats and takes the error from their scatter.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
from scipy import stats

def stratified_a(n, rng):
    means = [phi(rng.uniform(i / 5, (i + 1) / 5, n // 5)).mean() for i in range(5)]
    return np.mean(means), stats.sem(means)
""",
    ),
    (
        "E2.4b",
        "equal-area rings in terms of r squared",
        None,
        """
def stratified_b(n, rng):
    s = (np.repeat(np.arange(5), n // 5) + rng.random(n)) / 5
    g = (np.pi / 4 * np.sqrt(1 - s)).reshape(5, -1)
    return g.mean(), np.sqrt(g.var(axis=1, ddof=1).sum() / 25 / (n // 5))
""",
    ),
    (
        "E2.4b",
        "Ring class, equal widths, x and y",
        None,
        """
class Ring:
    def __init__(self, a, b):
        self.a, self.b, self.area = a, b, np.pi * (b * b - a * a)
    def scores(self, m, rng):
        r = np.sqrt(rng.uniform(self.a**2, self.b**2, m))
        t = rng.uniform(0, 2 * np.pi, m)
        x, y = r * np.cos(t), r * np.sin(t)
        return self.area * np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4

def stratified_b(n, rng):
    S = [Ring(k / 5, (k + 1) / 5).scores(n // 5, rng) for k in range(5)]
    return sum(s.mean() for s in S), sum(s.var(ddof=1) / len(s) for s in S) ** 0.5
""",
    ),
    (
        "E2.4b",
        "uniform radius with the Jacobian",
        None,
        """
def stratified_b(n, rng):
    out = np.zeros(2)
    for k in range(5):
        r = rng.uniform(k / 5, (k + 1) / 5, n // 5)
        g = 0.2 * 2 * np.pi * r * 0.25 * np.sqrt(1 - r * r)
        out += g.mean(), g.var(ddof=1) / g.size
    return out[0], np.sqrt(out[1])
""",
    ),
    (
        "E2.4b",
        "rings cut at equal steps of height",
        None,
        """
def stratified_b(n, rng):
    r2 = [0, 0.36, 0.64, 0.84, 0.96, 1]
    total, var = 0, 0
    for i in range(1, 6):
        A = np.pi * (r2[i] - r2[i - 1])
        f = np.sqrt(1 - rng.uniform(r2[i - 1], r2[i], n // 5)) / 4
        total += A * np.mean(f)
        var += A**2 * np.var(f, ddof=1) / (n // 5)
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "radius uniform in each ring (after a public mistake)",
        "A uniform radius within each ring favours its inner edge.",
        """
def stratified_b(n, rng):
    R = np.sqrt(np.arange(6) / 5)
    f = np.pi / 20 * np.sqrt(1 - rng.uniform(R[:-1], R[1:], (n // 5, 5)) ** 2)
    return f.mean(0).sum(), np.sqrt(f.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4b",
        "disc formula shifted to a ring",
        "Draws r = a + (b - a) sqrt(u), which is uniform only for the central disc.",
        """
def stratified_b(n, rng):
    I = V = 0
    for k in range(5):
        a, b = k / 5, (k + 1) / 5
        r = a + (b - a) * np.sqrt(rng.random(n // 5))
        g = np.pi * (b * b - a * a) * np.sqrt(np.maximum(1 - r * r, 0)) / 4
        I, V = I + g.mean(), V + g.var(ddof=1) / len(g)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "equal widths, equal weights",
        "Rings of equal width are all given the area pi/5.",
        """
def stratified_b(n, rng):
    e = np.linspace(0, 1, 6) ** 2
    f = np.sqrt(1 - rng.uniform(e[:-1], e[1:], (n // 5, 5))) / 4
    return np.pi * f.mean(), np.pi * np.sqrt(f.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "errors added up",
        "Adds the five standard errors instead of their variances.",
        """
def stratified_b(n, rng):
    value = error = 0.0
    for k in range(5):
        f = np.pi / 5 * np.sqrt(1 - (k + rng.random(n // 5)) / 5) / 4
        value += f.mean()
        error += f.std(ddof=1) / np.sqrt(n / 5)
    return value, error
""",
    ),
    (
        "E2.4b",
        "area weights",
        "The variances are weighted by the areas rather than their squares.",
        """
def stratified_b(n, rng):
    m = n // 5
    s = np.linspace(0, 1, 6)
    A = np.pi * np.diff(s)
    f = np.sqrt(1 - rng.uniform(s[:-1], s[1:], (m, 5))) / 4
    return A @ f.mean(0), np.sqrt(A @ f.var(0, ddof=1) / m)
""",
    ),
    (
        "E2.4b",
        "variance line outside the loop",
        "Bad indentation leaves only the last ring's variance in the error.",
        """
def stratified_b(n, rng):
    m, I, V = n // 5, 0, 0
    for k in range(5):
        f = np.pi / 20 * np.sqrt(1 - rng.uniform(k / 5, (k + 1) / 5, m))
        I += f.mean()
    V += f.var(ddof=1) / m
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4b",
        "pooled error",
        "The error comes from the pooled heights, as for crude sampling.",
        """
def stratified_b(n, rng):
    heights = []
    for k in range(5):
        heights += list(np.sqrt(1 - rng.uniform(k, k + 1, n // 5) / 5) / 4)
    return np.pi * np.mean(heights), np.pi * np.std(heights) / np.sqrt(n)
""",
    ),
    (
        "E2.4c",
        "edges tuned by hand",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    edges = [0, 0.33, 0.53, 0.7, 0.855, 1]
    I = V = 0
    for a, b in zip(edges, edges[1:]):
        f = (b - a) * phi(rng.uniform(a, b, n // 5))
        I += f.mean()
        V += f.var(ddof=1) / len(f)
    return I, np.sqrt(V)
""",
    ),
    (
        "E2.4c",
        "power-law edges",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = np.linspace(0, 1, 6) ** 0.7
    g = np.diff(e) * phi(rng.uniform(e[:-1], e[1:], (n // 5, 5)))
    return g.sum(1).mean(), np.sqrt(g.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "edges from scipy's minimiser",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)
from scipy.optimize import minimize

def cost(inner):
    e = np.r_[0, inner, 1]
    return 1e5 * sum(np.var((b - a) * phi(np.linspace(a, b, 60))) for a, b in zip(e, e[1:]))
EDGES = np.r_[0, minimize(cost, [0.3, 0.5, 0.7, 0.85]).x, 1]

def well_stratified_a(n, rng):
    w = np.diff(EDGES)
    f = phi(EDGES[:-1] + w * rng.random((n // 5, 5)))
    return w @ f.mean(0), np.sqrt(w**2 @ f.var(0, ddof=1) / (n // 5))
""",
    ),
    (
        "E2.4c",
        "moved edges and unequal shares",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = [0, 0.3, 0.5, 0.68, 0.84, 1]
    m = [n * s // 100 for s in (18, 19, 22, 19)]
    m += [n - sum(m)]
    g = [(e[i + 1] - e[i]) * phi(rng.uniform(e[i], e[i + 1], m[i])) for i in range(5)]
    return sum(map(np.mean, g)), np.sqrt(sum(np.var(v, ddof=1) / len(v) for v in g))
""",
    ),
    (
        "E2.4c",
        "equal intervals, best shares",
        "Keeps equal intervals, so sigma_1 stays above 0.009 and misses the aim.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    m = [int(n * s) for s in (0.06, 0.14, 0.22, 0.28)]
    m.append(n - sum(m))
    g = [0.2 * phi((k + rng.random(m[k])) / 5) for k in range(5)]
    return sum(v.mean() for v in g), np.sqrt(sum(v.var(ddof=1) / v.size for v in g))
""",
    ),
    (
        "E2.4c",
        "new edges, old weights",
        "The edges were moved, but each stratum still has the weight 0.2.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = np.array([0, 0.32, 0.52, 0.69, 0.85, 1])
    f = 0.2 * phi(rng.uniform(e[:-1], e[1:], (n // 5, 5)))
    return f.mean(0).sum(), np.sqrt(f.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "narrow strata near the peak",
        "Narrows the strata where phi is flat, so sigma_1 gets worse and misses the aim.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = np.array([0, 0.15, 0.31, 0.48, 0.68, 1])
    f = np.diff(e) * phi(rng.uniform(e[:-1], e[1:], (n // 5, 5)))
    return f.mean(0).sum(), np.sqrt(f.var(0, ddof=1).sum() / (n // 5))
""",
    ),
    (
        "E2.4c",
        "one more edge",
        "Reaches the aim with six strata, where five are allowed.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    K = 6
    m = n // K
    f = phi((np.arange(K) + rng.random((m, K))) / K) / K
    return f.mean(0).sum(), np.sqrt(f.var(0, ddof=1).sum() / m)
""",
    ),
    (
        "E2.4c",
        "divides by the total",
        "Each stratum's variance is divided by n instead of its own count.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    e = [0, 0.3, 0.5, 0.7, 0.85, 1]
    g = [(b - a) * phi(rng.uniform(a, b, n // 5)) for a, b in zip(e, e[1:])]
    return np.mean(g, axis=1).sum(), np.sqrt(np.var(g, axis=1).sum() / n)
""",
    ),
    (
        "E2.4c",
        "intervals typed as pairs",
        "A typing slip leaves the gap from 0.69 to 0.70 in no stratum.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    I = V = 0
    for a, b in [(0, 0.33), (0.33, 0.53), (0.53, 0.69), (0.70, 0.85), (0.85, 1)]:
        f = (b - a) * phi(rng.uniform(a, b, n // 5))
        I += f.mean()
        V += f.var(ddof=1) / f.size
    return I, V**0.5
""",
    ),
    (
        "E2.4c",
        "shares that exceed one",
        "The shares add up to 1.3, so the aim is reached with more than n points.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    I = V = 0
    for k, share in enumerate([0.1, 0.2, 0.3, 0.3, 0.4]):
        f = phi((k + rng.random(int(share * n))) / 5) / 5
        I += f.mean()
        V += f.var(ddof=1) / f.size
    return I, V**0.5
""",
    ),
    (
        "A2.1",
        "unsimplified",
        None,
        """
def variance_saved(i1, i2, n):
    return (2 * i1**2 + 2 * i2**2 - (i1 + i2) ** 2) / n
""",
    ),
    (
        "A2.1",
        "in terms of the halves' means",
        "Takes I1 and I2 for the means over the halves, so the result is 4 times too small.",
        """
def variance_saved(i1, i2, n):
    mean = (i1 + i2) / 2
    return (0.5 * (i1 - mean) ** 2 + 0.5 * (i2 - mean) ** 2) / n
""",
    ),
    (
        "B1",
        "reshape into weeks",
        None,
        """
def mended_shortfall(n, rng):
    short = (rng.random(7 * n).reshape(n, 7).sum(1) - 4).clip(min=0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B1",
        "thins the windows",
        "Takes every fifth window, so neighbouring weeks still share two days.",
        """
def mended_shortfall(n, rng):
    weekly = np.convolve(rng.random(5 * n + 2), np.ones(7), "valid")[::5]
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B1",
        "shuffles the weeks",
        "Shuffling overlapping weeks does not make them independent.",
        """
def mended_shortfall(n, rng):
    weekly = rng.permutation(np.convolve(rng.random(n + 6), np.ones(7), "valid"))
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "ratio of scipy densities",
        None,
        """
from scipy.stats import norm

def mended_flood(n, rng, shift=4.0):
    z = shift + rng.standard_normal(n)
    score = (z > 4) * norm.pdf(z) / norm.pdf(z, loc=shift)
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "value mended only",
        "The error still leaves out the zeros of the years without a flood.",
        """
def mended_flood(n, rng, shift=4.0):
    level = rng.normal(shift, 1, n)
    w = np.exp(shift**2 / 2 - shift * level[level > 4])
    return w.sum() / n, w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "self-normalised",
        "Divides by the sum of all weights, which is wildly noisy and biased here.",
        """
def mended_flood(n, rng, shift=4.0):
    level = rng.normal(shift, 1, n)
    w = np.exp(shift**2 / 2 - shift * level)
    score = w * (level > 4) / w.mean()
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B3",
        "only the days that differ",
        None,
        """
def mended_saving(n, rng):
    u, bill = rng.random(n), -5 * np.log(1 - rng.random(n))
    saved = np.where((u >= 0.28) & (u < 0.30), bill, 0)
    return saved.mean(), saved.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B3",
        "shares the breakdowns",
        "Each machine draws its own bills, so sigma_1 stays near 4.",
        """
def mended_saving(n, rng):
    u = rng.random(n)
    d = (u < 0.30) * rng.exponential(5, n) - (u < 0.28) * rng.exponential(5, n)
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "ptp of pairs",
        None,
        """
def mean_distance(n, rng):
    d = np.ptp(rng.random((n, 2)), axis=1)
    return d.mean(), d.std(ddof=1) / n**0.5
""",
    ),
    (
        "P00",
        "second point to the right of the first",
        "The second point is drawn beyond the first, not independently of it.",
        """
def mean_distance(n, rng):
    left = rng.random(n)
    d = rng.uniform(left, 1) - left
    return d.mean(), d.std(ddof=1) / n**0.5
""",
    ),
    (
        "P03",
        "scipy's interval",
        None,
        """
from scipy import stats

def interval(values, level):
    return stats.t.interval(level, len(values) - 1, np.mean(values), stats.sem(values))
""",
    ),
    (
        "P03",
        "default std",
        "The standard deviation divides by n instead of n - 1.",
        """
from scipy import stats

def interval(values, level):
    h = stats.t.isf((1 - level) / 2, values.size - 1) * values.std() / np.sqrt(values.size)
    return values.mean() - h, values.mean() + h
""",
    ),
    (
        "P04",
        "L1 norm",
        None,
        """
def diamond(n, rng):
    inside = np.linalg.norm(rng.uniform(-1, 1, (n, 4)), ord=1, axis=1) <= 1
    return 2**4 * inside.mean(), 2**4 * inside.std() / np.sqrt(n)
""",
    ),
    (
        "P04",
        "volume in the variance (after a public mistake)",
        "The box volume is applied twice in the error.",
        """
def diamond(n, rng):
    score = 16.0 * (np.abs(rng.uniform(-1, 1, (4, n))).sum(0) <= 1)
    return score.mean(), 16 * score.std() / np.sqrt(n)
""",
    ),
    (
        "P07",
        "polyfit slope",
        None,
        """
def controlled(n, rng):
    x = rng.random(n)
    slope, intercept = np.polyfit(x, np.exp(x), 1)
    resid = np.exp(x) - slope * x - intercept
    return intercept + slope / 2, resid.std(ddof=2) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "centred on the sample",
        "Uses the sample mean of the control instead of 1/2, so nothing is gained but the bar "
        "shrinks.",
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x) - 1.69 * (x - x.mean())
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "Manhattan distance as the control",
        None,
        """
def distance_in_square(n, rng):
    gap = np.abs(rng.random((n, 2)) - rng.random((n, 2)))
    d, g = np.hypot(*gap.T), gap.sum(axis=1)
    y = d - np.cov(d, g)[0, 1] / g.var(ddof=1) * (g - 2 / 3)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "squared distance",
        "The control's mean is taken as 1/6, which counts only one coordinate.",
        """
def distance_in_square(n, rng):
    g = ((rng.random((2, n)) - rng.random((2, n))) ** 2).sum(0)
    y = np.sqrt(g) - 0.86 * (g - 1 / 6)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "two rows",
        None,
        """
def paired(n, rng):
    u = rng.random(n // 2)
    pair = np.exp([u, 1 - u]).mean(axis=0)
    return pair.mean(), pair.std(ddof=1) / np.sqrt(pair.size)
""",
    ),
    (
        "P08",
        "all values pooled (after a public mistake)",
        "The error treats the n paired values as independent.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    f = np.exp(np.r_[u, 1 - u])
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08b",
        "half-interval and its shift",
        None,
        """
def paired_arch(n, rng):
    x = rng.uniform(0, 0.5, n // 2)
    y = (np.sin(np.pi * x) + np.sin(np.pi * (x + 0.5))) / 2
    return y.mean(), y.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P08b",
        "opposite point",
        "Divides by sqrt(n) although there are only n/2 pairs.",
        """
def paired_arch(n, rng):
    x = rng.random(n // 2)
    y = (np.sin(np.pi * x) + np.sin(np.pi * ((x + 0.5) % 1))) / 2
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P09",
        "expm1",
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
        "errors in quadrature",
        "Adds the two variances as if the shared points were independent.",
        """
def sensitivity(n, rng):
    x = rng.random(n // 2)
    a, b = np.exp(1.01 * x), np.exp(x)
    return (a.mean() - b.mean()) / 0.01, np.sqrt((a.var() + b.var()) / len(x)) / 0.01
""",
    ),
    (
        "P09b",
        "inverse transform",
        None,
        """
def life_gained(n, rng):
    e1, e2 = -np.log1p(-rng.random((2, n // 2)))
    gain = np.fmax(1.1 * e1, 2 * e2) - np.fmax(e1, 2 * e2)
    return gain.mean(), gain.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09b",
        "adds the tenth of a year",
        "Adds 0.1 to each life instead of scaling it, so the new life is not exponential.",
        """
def life_gained(n, rng):
    a, b = rng.exponential(1, n // 2), rng.exponential(2, n // 2)
    gain = np.maximum(a + 0.1, b) - np.maximum(a, b)
    return gain.mean(), gain.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P10",
        "argsort shuffles",
        None,
        """
def hypercubes(n, rng):
    m = n // 10
    u = (rng.random((10, 3, m)).argsort(axis=2) + rng.random((10, 3, m))) / m
    x, y, z = u[:, 0], u[:, 1], 2 * u[:, 2]
    est = 2 * np.exp(x + y + z / 2).mean(axis=1)
    return est.mean(), est.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "shuffles whole rows",
        "Shuffling the rows moves all axes together, so the points stay on the diagonal.",
        """
def hypercubes(n, rng):
    m, est = n // 10, []
    for _ in range(10):
        u = (np.arange(m)[:, None] + rng.random((m, 3))) / m
        rng.shuffle(u)
        est.append(2 * np.exp((u * [1, 1, 2]) @ [1, 1, 0.5]).mean())
    return np.mean(est), np.std(est, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P11",
        "np.where",
        None,
        """
def filters(n, rng):
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        w = np.where(w >= 0.1, w, 0.1 * (0.1 * rng.random(n) < w))
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "one roulette number per photon",
        "Each photon reuses one random number in every round of roulette.",
        """
def filters(n, rng):
    w, u = np.ones(n), rng.random(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        low = w < 0.1
        w[low] = np.where(u[low] < w[low] / 0.1, 0.1, 0)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "outer sum",
        None,
        """
def golden(n, rng):
    x = np.add.outer(rng.random(10), np.arange(n // 10) * (5**0.5 - 1) / 2) % 1
    means = np.exp(x).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "shift for every point",
        "Every point gets its own shift, which is just crude sampling.",
        """
def golden(n, rng):
    base = np.arange(n // 10) * (5**0.5 - 1) / 2
    means = [np.exp((base + rng.random(n // 10)) % 1).mean() for _ in range(10)]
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
    log_r = (x - y) + math.log(x / y) + y / x - x / y
    return 1.0 if log_r >= 0 else math.exp(log_r)
""",
    ),
    (
        "P13",
        "plain Metropolis (after a public mistake)",
        "Leaves out the Hastings ratio for an asymmetric proposal.",
        """
def acceptance(x, y):
    p = lambda t: np.exp(-t)
    return min(p(y) / p(x), 1)
""",
    ),
    (
        "P13",
        "helper for T (after a public mistake)",
        "The proposal ratio is upside down.",
        """
def T(a, b):
    return np.exp(-b / a) / a

def acceptance(x, y):
    return min(1, np.exp(x - y) * T(x, y) / T(y, x))
""",
    ),
    (
        "P14",
        "table of strata",
        None,
        """
def combined(n, rng):
    u = (np.arange(10) + rng.random((n // 10, 10))) / 10
    w = 2 * np.exp(u * u)
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "P14",
        "inverse CDF (after a public mistake)",
        "Takes x = sqrt(u), the CDF, where its inverse u^2 is needed.",
        """
def combined(n, rng):
    x = np.sqrt((np.arange(10) + rng.random((n // 10, 10))) / 10)
    w = np.exp(x) / np.sqrt(x) / (0.5 / np.sqrt(x))
    return w.mean(), np.sqrt(w.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "P13b",
        "energies, steps drawn in advance",
        None,
        """
def chain_mean(n, rng):
    steps = rng.normal(0, 1, (n, 2)).tolist()
    limits = rng.exponential(1, n).tolist()
    x, y, xs = 0.5, 0.5, []
    for (dx, dy), limit in zip(steps, limits):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and (a + b + a * b) - (x + y + x * y) < limit:
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[n // 10:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "random module, reflected steps",
        None,
        """
import math, random

def chain_mean(n, rng):
    r = random.Random(int(rng.integers(2**40)))
    x, y, xs = 1, 1, []
    for i in range(n):
        a, b = abs(x + r.uniform(-1.5, 1.5)), abs(y + r.uniform(-1.5, 1.5))
        if r.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    size = (n - 500) // 25
    means = np.reshape(xs[-25 * size:], (25, size)).mean(1)
    return means.mean(), means.std(ddof=1) / 5
""",
    ),
    (
        "P13b",
        "list of accepted points (after a public mistake)",
        "Records a position only when the move is accepted.",
        """
import math

def chain_mean(n, rng):
    x, y, kept = 1.0, 1.0, []
    for dx, dy in rng.normal(0, 1, (n, 2)).tolist():
        a, b = x + dx, y + dy
        if min(a, b) > 0 and rng.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
            kept.append(x)
    means = [c.mean() for c in np.array_split(np.array(kept[100:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "redraws at the wall (after a public mistake)",
        "Draws again when a proposal leaves the quadrant, which thins the chain near the walls.",
        """
import math

def chain_mean(n, rng):
    x, y, xs = 1.0, 1.0, np.zeros(n)
    for i in range(n):
        a = b = -1
        while a <= 0 or b <= 0:
            a, b = x + rng.normal(), y + rng.normal()
        if rng.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs[i] = x
    means = [c.mean() for c in np.array_split(xs[500:], 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "scipy steps (after a public mistake)",
        "Reads scipy's (loc, scale) as (low, high), so every step is negative.",
        """
from scipy import stats

def chain_mean(n, rng):
    steps = stats.uniform.rvs(-1, 1, size=(n, 2), random_state=rng).tolist()
    x, y, xs = 1.0, 1.0, []
    for (dx, dy), lu in zip(steps, np.log(rng.random(n)).tolist()):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and lu < x + y + x * y - a - b - a * b:
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[500:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "log density (after a public mistake)",
        "Compares the log of the ratio with u instead of log u.",
        """
def logp(x, y):
    return -x - y - x * y if x > 0 and y > 0 else -np.inf

def chain_mean(n, rng):
    x, y, xs = 1.0, 1.0, []
    for dx, dy in rng.normal(0, 0.8, (n, 2)).tolist():
        if rng.random() < logp(x + dx, y + dy) - logp(x, y):
            x, y = x + dx, y + dy
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[500:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "multiplicative steps (after a public mistake)",
        "Walks in log x and log y without the Hastings factor.",
        """
import math

def chain_mean(n, rng):
    x, y, xs = 1.0, 1.0, []
    for fx, fy in rng.lognormal(0, 0.3, (n, 2)).tolist():
        a, b = x * fx, y * fy
        if rng.random() < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    means = [c.mean() for c in np.array_split(np.array(xs[500:]), 20)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(20)
""",
    ),
    (
        "P13b",
        "batches down the wrong axis",
        "The batches interleave the chain, so their means are alike and the error is too small.",
        """
def chain_mean(n, rng):
    x, y, xs = 0.6, 0.6, []
    for (dx, dy), lu in zip(rng.normal(size=(n, 2)).tolist(), np.log(rng.random(n))):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and lu < x + y + x * y - a - b - a * b:
            x, y = a, b
        xs.append(x)
    size = (n - 500) // 20
    means = np.reshape(xs[-20 * size:], (size, 20)).mean(axis=0)
    return means.mean(), means.std(ddof=1) / np.sqrt(20)
""",
    ),
]
