"""Model-written, model-labelled answers."""

ANSWERS = [
    # (exercise id, short description, None if right or else the mistake in a sentence, source)
    (
        "E2.1",
        "one line",
        None,
        """
def mean_and_variance(n, p):
    return p, p * (1 - p) / n
""",
    ),
    (
        "E2.1",
        "moments of the count, then scaled",
        None,
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2 + n * p
    varH = EH2 - EH**2
    return EH / n, varH / n**2
""",
    ),
    (
        "E2.1",
        "q notation, printed, as a list",
        None,
        """
def mean_and_variance(N, P):
    Q = 1 - P
    result = [P, P * Q / N]
    print("mean, variance:", result)
    return result
""",
    ),
    (
        "E2.1",
        "an array with an expanded numerator",
        None,
        """
def mean_and_variance(n, p):
    mu = p
    sigma2 = (p - p * p) / n
    return np.array([mu, sigma2])
""",
    ),
    (
        "E2.1",
        "square root taken",
        "Returns the standard deviation instead of the variance.",
        """
def mean_and_variance(n, p):
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.1",
        "count's variance over n",
        "Scales the count's variance by 1/n instead of 1/n squared.",
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2 + n * p
    varH = EH2 - EH**2
    return EH / n, varH / n
""",
    ),
    (
        "E2.1",
        "factorial moment as second moment",
        "Takes E[H(H-1)] for E[H squared].",
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2
    varH = EH2 - EH**2
    return EH / n, varH / n**2
""",
    ),
    (
        "E2.1",
        "Bessel's correction in the formula",
        "Divides the exact variance by N - 1.",
        """
def mean_and_variance(N, P):
    Q = 1 - P
    result = [P, P * Q / (N - 1)]
    print("mean, variance:", result)
    return result
""",
    ),
    (
        "E2.1",
        "caret for a power",
        "Uses ^ for a power, which raises a TypeError on floats.",
        """
def mean_and_variance(n, p):
    mu = p
    sigma2 = (p - p ^ 2) / n
    return np.array([mu, sigma2])
""",
    ),
    (
        "E2.1",
        "binomial moments",
        "Gives the moments of the count, not of the fraction.",
        """
def mean_and_variance(n, p):
    return n * p, n * p * (1 - p)
""",
    ),
    (
        "E2.2",
        "arrays, nearest line",
        None,
        """
def buffon(n, rng):
    l, L = 1.0, 1.0
    d = rng.uniform(0, L / 2, n)
    theta = rng.uniform(0, np.pi, n)
    P = np.mean(d <= l / 2 * np.sin(theta))
    pi_est = 2 * l / (L * P)
    dP = np.sqrt(P * (1 - P) / n)
    return pi_est, pi_est * dP / P
""",
    ),
    (
        "E2.2",
        "a loop with math, half-length needle",
        None,
        """
import math

def buffon(n, rng):
    needle = 1.0
    gap = 2.0
    crossed = 0
    for i in range(n):
        centre = rng.uniform(0, gap)
        angle = rng.uniform(0, 2 * math.pi)
        reach = needle / 2 * abs(math.cos(angle))
        if centre - reach < 0 or centre + reach > gap:
            crossed += 1
    p = crossed / n
    est = 2 * needle / (gap * p)
    return est, est * math.sqrt((1 - p) / crossed)
""",
    ),
    (
        "E2.2",
        "both ends on a wide floor",
        None,
        """
def buffon(n, rng):
    l = 0.8  # lines at the integers
    y0 = rng.uniform(-10, 10, n)
    y1 = y0 + l * np.sin(rng.uniform(0, 2 * np.pi, n))
    cross = np.floor(y0) != np.floor(y1)
    p = cross.mean()
    sp = cross.std(ddof=1) / np.sqrt(n)
    return 2 * l / p, 2 * l / p**2 * sp
""",
    ),
    (
        "E2.2",
        "degrees and centimetres, printed",
        None,
        """
def buffon(n, rng):
    l = 5  # cm
    L = 6  # cm
    x = rng.uniform(0, L / 2, size=n)
    deg = rng.uniform(0, 90, size=n)
    H = np.count_nonzero(x < l / 2 * np.cos(np.radians(deg)))
    value = 2 * l * n / (L * H)
    error = value * np.sqrt(1 / H - 1 / n)
    print(f"pi = {value:.4f} +/- {error:.4f}")
    return value, error
""",
    ),
    (
        "E2.2",
        "direction by rejection, without pi",
        None,
        """
def direction(rng):
    while True:
        a, b = rng.random(), rng.random()
        r2 = a * a + b * b
        if 0 < r2 <= 1:
            return b / r2**0.5

def buffon(n, rng):
    hits = sum(rng.random() < direction(rng) for _ in range(n))
    p = hits / n
    return 2 / p, 2 / p**2 * (p * (1 - p) / n) ** 0.5
""",
    ),
    (
        "E2.2",
        "direction from two Gaussians",
        None,
        """
def buffon(n, rng):
    vx, vy = rng.normal(size=(2, n))
    s = np.abs(vy) / np.hypot(vx, vy)
    tip = rng.random(n) + s
    f = np.sum(tip > 1) / n
    relative = np.sqrt((1 - f) / (f * n))
    return [2 / f, relative * 2 / f]
""",
    ),
    (
        "E2.2",
        "SciPy's sem and keyword defaults",
        None,
        """
from scipy.stats import sem

def buffon(n, rng, l=3.0, L=4.0):
    y = L * rng.random(n)
    a = rng.uniform(-np.pi / 2, np.pi / 2, n)
    hit = (np.minimum(y, L - y) < 0.5 * l * np.cos(a)).astype(float)
    pi_hat = 2 * l / L / hit.mean()
    return pi_hat, pi_hat * sem(hit) / hit.mean()
""",
    ),
    (
        "E2.2",
        "a Needle class",
        None,
        """
import math

class Needle:
    def __init__(self, rng):
        self.x = rng.random() - 0.5
        self.angle = math.pi * rng.random()

    def crosses(self):
        half = 0.5 * math.sin(self.angle)
        return (self.x - half) * (self.x + half) <= 0

def buffon(n, rng):
    needles = [Needle(rng) for _ in range(n)]
    k = len([nd for nd in needles if nd.crosses()])
    sigma_k = math.sqrt(k * (1 - k / n))
    return 2 * n / k, 2 * n * sigma_k / k**2
""",
    ),
    (
        "E2.2",
        "error of the hit fraction",
        "Returns the error of P, not of pi.",
        """
def buffon(n, rng):
    l, L = 1.0, 1.0
    d = rng.uniform(0, L / 2, n)
    theta = rng.uniform(0, np.pi, n)
    P = np.mean(d <= l / 2 * np.sin(theta))
    pi_est = 2 * l / (L * P)
    dP = np.sqrt(P * (1 - P) / n)
    return pi_est, dP
""",
    ),
    (
        "E2.2",
        "error against the true pi",
        "Reports the distance from the true pi as the error.",
        """
def buffon(n, rng):
    l, L = 1.0, 1.0
    d = rng.uniform(0, L / 2, n)
    theta = rng.uniform(0, np.pi, n)
    P = np.mean(d <= l / 2 * np.sin(theta))
    pi_est = 2 * l / (L * P)
    return pi_est, abs(pi_est - np.pi)
""",
    ),
    (
        "E2.2",
        "a long needle",
        "Uses the short-needle formula with l greater than L.",
        """
def buffon(n, rng):
    l, L = 1.2, 1.0
    d = rng.uniform(0, L / 2, n)
    theta = rng.uniform(0, np.pi, n)
    P = np.mean(d <= l / 2 * np.sin(theta))
    pi_est = 2 * l / (L * P)
    dP = np.sqrt(P * (1 - P) / n)
    return pi_est, pi_est * dP / P
""",
    ),
    (
        "E2.2",
        "signed reach",
        "Drops the absolute value, so half of the needles never cross.",
        """
import math

def buffon(n, rng):
    needle = 1.0
    gap = 2.0
    crossed = 0
    for i in range(n):
        centre = rng.uniform(0, gap)
        angle = rng.uniform(0, 2 * math.pi)
        reach = needle / 2 * math.cos(angle)
        if centre - reach < 0 or centre + reach > gap:
            crossed += 1
    p = crossed / n
    est = 2 * needle / (gap * p)
    return est, est * math.sqrt((1 - p) / crossed)
""",
    ),
    (
        "E2.2",
        "centres on a grid of tenths",
        "Draws the centre from a coarse grid that includes both lines.",
        """
import math

def buffon(n, rng):
    needle = 1.0
    gap = 2.0
    crossed = 0
    for i in range(n):
        centre = rng.integers(0, 21) / 10
        angle = rng.uniform(0, 2 * math.pi)
        reach = needle / 2 * abs(math.cos(angle))
        if centre - reach < 0 or centre + reach > gap:
            crossed += 1
    p = crossed / n
    est = 2 * needle / (gap * p)
    return est, est * math.sqrt((1 - p) / crossed)
""",
    ),
    (
        "E2.2",
        "int instead of floor",
        "Truncation towards zero loses the line at 0.",
        """
def buffon(n, rng):
    l = 0.8  # lines at the integers
    y0 = rng.uniform(-10, 10, n)
    y1 = y0 + l * np.sin(rng.uniform(0, 2 * np.pi, n))
    cross = y0.astype(int) != y1.astype(int)
    p = cross.mean()
    sp = cross.std(ddof=1) / np.sqrt(n)
    return 2 * l / p, 2 * l / p**2 * sp
""",
    ),
    (
        "E2.2",
        "derivative with its sign",
        "Returns a negative standard error.",
        """
def buffon(n, rng):
    l = 0.8  # lines at the integers
    y0 = rng.uniform(-10, 10, n)
    y1 = y0 + l * np.sin(rng.uniform(0, 2 * np.pi, n))
    cross = np.floor(y0) != np.floor(y1)
    p = cross.mean()
    sp = cross.std(ddof=1) / np.sqrt(n)
    return 2 * l / p, -2 * l / p**2 * sp
""",
    ),
    (
        "E2.2",
        "degrees fed to cos",
        "Passes degrees to np.cos.",
        """
def buffon(n, rng):
    l = 5  # cm
    L = 6  # cm
    x = rng.uniform(0, L / 2, size=n)
    deg = rng.uniform(0, 90, size=n)
    H = np.count_nonzero(x < l / 2 * np.cos(deg))
    value = 2 * l * n / (L * H)
    error = value * np.sqrt(1 / H - 1 / n)
    print(f"pi = {value:.4f} +/- {error:.4f}")
    return value, error
""",
    ),
    (
        "E2.2",
        "counting statistics",
        "Uses a Poisson error for a binomial count.",
        """
def buffon(n, rng):
    l = 5  # cm
    L = 6  # cm
    x = rng.uniform(0, L / 2, size=n)
    deg = rng.uniform(0, 90, size=n)
    H = np.count_nonzero(x < l / 2 * np.cos(np.radians(deg)))
    value = 2 * l * n / (L * H)
    error = value / np.sqrt(H)
    print(f"pi = {value:.4f} +/- {error:.4f}")
    return value, error
""",
    ),
    (
        "E2.2",
        "direction from a square",
        "Normalised points of a square do not give uniform angles.",
        """
def buffon(n, rng):
    vx, vy = rng.uniform(-1, 1, (2, n))
    s = np.abs(vy) / np.hypot(vx, vy)
    tip = rng.random(n) + s
    f = np.sum(tip > 1) / n
    relative = np.sqrt((1 - f) / (f * n))
    return [2 / f, relative * 2 / f]
""",
    ),
    (
        "E2.2",
        "reseeded for reproducibility",
        "Seeds a new generator inside, so every call is the same.",
        """
from scipy.stats import sem

def buffon(n, rng, l=3.0, L=4.0):
    rng = np.random.default_rng(42)
    y = L * rng.random(n)
    a = rng.uniform(-np.pi / 2, np.pi / 2, n)
    hit = (np.minimum(y, L - y) < 0.5 * l * np.cos(a)).astype(float)
    pi_hat = 2 * l / L / hit.mean()
    return pi_hat, pi_hat * sem(hit) / hit.mean()
""",
    ),
    (
        "E2.2",
        "one power of k lost",
        "Propagates the error with 1/k instead of 1/k squared.",
        """
import math

class Needle:
    def __init__(self, rng):
        self.x = rng.random() - 0.5
        self.angle = math.pi * rng.random()

    def crosses(self):
        half = 0.5 * math.sin(self.angle)
        return (self.x - half) * (self.x + half) <= 0

def buffon(n, rng):
    needles = [Needle(rng) for _ in range(n)]
    k = len([nd for nd in needles if nd.crosses()])
    sigma_k = math.sqrt(k * (1 - k / n))
    return 2 * n / k, 2 * n * sigma_k / k
""",
    ),
    (
        "E2.2",
        "darts in a quarter circle",
        "Throws darts at a circle instead of needles.",
        """
def buffon(n, rng):
    x, y = rng.random(n), rng.random(n)
    p = np.mean(x**2 + y**2 < 1)
    return 4 * p, 4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "the library's needle",
        "Returns mclab's own estimator.",
        """
def buffon(n, rng):
    r = mc.buffon(n, rng=rng)
    return r.value, r.error
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "the tight box",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = rng.uniform(0, top, n)
    p = np.mean(y < phi(x))
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "random module, height 0.4",
        None,
        """
import math
import random

def hit_or_miss_a(n, rng):
    h = 0.4
    under = 0
    for _ in range(n):
        x = random.random()
        y = h * random.random()
        if y <= math.exp(-x * x / 2) / math.sqrt(2 * math.pi):
            under += 1
    frac = under / n
    return h * frac, h * math.sqrt(frac * (1 - frac) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "the unit square",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = rng.random((n, 2))
    below = pts[:, 1] < phi(pts[:, 0])
    return below.mean(), below.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "a general helper, maximum from a grid",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def darts(f, a, b, n, rng):
    fmax = f(np.linspace(a, b, 201)).max()
    area = (b - a) * fmax
    x = rng.uniform(a, b, n)
    y = rng.uniform(0, fmax, n)
    scores = np.where(y < f(x), area, 0.0)
    return scores.mean(), np.sqrt(scores.var() / n)

def hit_or_miss_a(n, rng):
    return darts(phi, 0, 1, n, rng)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "norm.pdf and np.random",
        None,
        """
from scipy.stats import norm

def hit_or_miss_a(n, rng):
    c = 0.5
    xs = np.random.rand(n)
    ys = c * np.random.rand(n)
    k = np.count_nonzero(ys < norm.pdf(xs))
    I = c * k / n
    return I, np.sqrt(I * (c - I) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "unscaled error",
        "Does not scale the error by the area of the box.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = rng.uniform(0, top, n)
    p = np.mean(y < phi(x))
    return top * p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box as high as the right end",
        "Takes phi(1) as the maximum, so the box cuts the graph.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(1)
    x = rng.random(n)
    y = rng.uniform(0, top, n)
    p = np.mean(y < phi(x))
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "height tied to x",
        "Uses the same random numbers for both coordinates.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = top * x
    p = np.mean(y < phi(x))
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "height rounded down",
        "A box of height 0.39 cuts off the top of the graph.",
        """
import math
import random

def hit_or_miss_a(n, rng):
    h = 0.39
    under = 0
    for _ in range(n):
        x = random.random()
        y = h * random.random()
        if y <= math.exp(-x * x / 2) / math.sqrt(2 * math.pi):
            under += 1
    frac = under / n
    return h * frac, h * math.sqrt(frac * (1 - frac) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "points above the curve",
        "Counts the misses.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = rng.random((n, 2))
    below = pts[:, 1] > phi(pts[:, 0])
    return below.mean(), below.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box starting at the minimum",
        "Draws heights from the minimum of f upwards, but scores the whole box.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def darts(f, a, b, n, rng):
    fmax = f(np.linspace(a, b, 201)).max()
    area = (b - a) * fmax
    x = rng.uniform(a, b, n)
    y = rng.uniform(f(b), fmax, n)
    scores = np.where(y < f(x), area, 0.0)
    return scores.mean(), np.sqrt(scores.var() / n)

def hit_or_miss_a(n, rng):
    return darts(phi, 0, 1, n, rng)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "global seed inside",
        "Seeds np.random inside the function, so every call is the same.",
        """
from scipy.stats import norm

def hit_or_miss_a(n, rng):
    np.random.seed(0)
    c = 0.5
    xs = np.random.rand(n)
    ys = c * np.random.rand(n)
    k = np.count_nonzero(ys < norm.pdf(xs))
    I = c * k / n
    return I, np.sqrt(I * (c - I) / n)
""",
    ),
    (
        "E2.3a/crude",
        "mean and std",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    return f.mean(), f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "running sums",
        None,
        """
from math import exp, pi, sqrt

def crude_a(n, rng):
    s = 0.0
    s2 = 0.0
    for i in range(n):
        x = rng.random()
        fx = exp(-0.5 * x**2) / sqrt(2 * pi)
        s += fx
        s2 += fx**2
    avg = s / n
    var = s2 / n - avg**2
    return avg, sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "SciPy distributions",
        None,
        """
from scipy import stats

def crude_a(n, rng):
    x = stats.uniform.rvs(size=n, random_state=rng)
    heights = stats.norm.pdf(x)
    return np.array([np.mean(heights), stats.sem(heights)])
""",
    ),
    (
        "E2.3a/crude",
        "Welford's update, own generator",
        None,
        """
import math

def crude_a(n, rng):
    gen = np.random.default_rng()
    mean, m2 = 0.0, 0.0
    for k, x in enumerate(gen.random(n), start=1):
        y = math.exp(-x * x / 2) / math.sqrt(2 * math.pi)
        delta = y - mean
        mean += delta / k
        m2 += delta * (y - mean)
    return mean, math.sqrt(m2 / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "constant taken outside",
        None,
        """
def crude_a(n, rng):
    a, b = 0, 1
    C = (b - a) / np.sqrt(2 * np.pi)
    x = rng.uniform(a, b, n)
    g = np.exp(-x * x / 2)
    return C * np.sum(g) / n, C * np.std(g) / n**0.5
""",
    ),
    (
        "E2.3a/crude",
        "standard deviation as error",
        "Does not divide by the square root of n.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    f = phi(rng.random(n))
    return f.mean(), f.std(ddof=1)
""",
    ),
    (
        "E2.3a/crude",
        "a grid",
        "Uses a fixed grid instead of random points.",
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
        "mean not squared",
        "Subtracts the mean, not its square, so the root raises an error.",
        """
from math import exp, pi, sqrt

def crude_a(n, rng):
    s = 0.0
    s2 = 0.0
    for i in range(n):
        x = rng.random()
        fx = exp(-0.5 * x**2) / sqrt(2 * pi)
        s += fx
        s2 += fx**2
    avg = s / n
    var = s2 / n - avg
    return avg, sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "sum of squares overwritten",
        "Assigns instead of adding to the sum of squares, so the root raises an error.",
        """
from math import exp, pi, sqrt

def crude_a(n, rng):
    s = 0.0
    s2 = 0.0
    for i in range(n):
        x = rng.random()
        fx = exp(-0.5 * x**2) / sqrt(2 * pi)
        s += fx
        s2 = fx**2
    avg = s / n
    var = s2 / n - avg**2
    return avg, sqrt(var / n)
""",
    ),
    (
        "E2.3a/crude",
        "normal points",
        "Draws the points from a normal instead of a uniform.",
        """
from scipy import stats

def crude_a(n, rng):
    x = stats.norm.rvs(size=n, random_state=rng)
    heights = stats.norm.pdf(x)
    return np.array([np.mean(heights), stats.sem(heights)])
""",
    ),
    (
        "E2.3a/crude",
        "scatter of the points",
        "Takes the standard deviation of x instead of the heights.",
        """
def crude_a(n, rng):
    a, b = 0, 1
    C = (b - a) / np.sqrt(2 * np.pi)
    x = rng.uniform(a, b, n)
    g = np.exp(-x * x / 2)
    return C * np.sum(g) / n, C * np.std(x) / n**0.5
""",
    ),
    (
        "E2.3a/crude",
        "the library's crude",
        "Returns mclab's own estimator.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    result = mc.crude(phi, (0, 1), n, rng=rng)
    return result.value, result.error
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "the box over the square",
        None,
        """
def dome(x, y):
    return 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))

def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    V = 2 * 2 * 0.25
    p = np.mean(z < dome(x, y))
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a cylinder",
        None,
        """
def hit_or_miss_b(n, rng):
    r = np.sqrt(rng.random(n))
    z = rng.random(n) / 4
    hits = z < np.sqrt(1 - r**2) / 4
    volume = np.pi / 4
    return volume * hits.mean(), volume * hits.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a loop with a guard",
        None,
        """
import math

def hit_or_miss_b(n, rng):
    hits = 0
    total = 0
    for _ in range(n):
        x = 2 * rng.random() - 1
        y = 2 * rng.random() - 1
        z = 0.25 * rng.random()
        total += 1
        if x * x + y * y > 1:
            continue
        if z < 0.25 * math.sqrt(1 - x * x - y * y):
            hits += 1
    p = hits / total  # the box has volume 1
    return p, math.sqrt(p * (1 - p) / total)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant, as an ellipsoid",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.random((3, n))
    z = z / 4
    inside = x**2 + y**2 + 16 * z**2 <= 1
    p = inside.sum() / n
    quarter = 0.25 * p
    quarter_err = 0.25 * np.sqrt(p * (1 - p) / (n - 1))
    return 4 * quarter, 4 * quarter_err
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "a tall box with np.random",
        None,
        """
def hit_or_miss_b(n, rng):
    P = np.random.uniform([-1, -1, 0], [1, 1, 1], size=(n, 3))
    rho2 = P[:, 0] ** 2 + P[:, 1] ** 2
    surface = np.sqrt(np.clip(1 - rho2, 0, None)) / 4
    score = 4.0 * (P[:, 2] < surface)
    return float(score.mean()), float(score.std(ddof=1) / np.sqrt(n))
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "the disc's area for a square",
        "Uses the cylinder's volume for points in a box.",
        """
def dome(x, y):
    return 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))

def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    V = np.pi * 0.25
    p = np.mean(z < dome(x, y))
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "abs under the root",
        "Makes the integrand positive outside the disc.",
        """
def dome(x, y):
    return 0.25 * np.sqrt(np.abs(1 - x**2 - y**2))

def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    V = 2 * 2 * 0.25
    p = np.mean(z < dome(x, y))
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "uniform radius",
        "A uniform radius crowds the centre.",
        """
def hit_or_miss_b(n, rng):
    r = rng.random(n)
    z = rng.random(n) / 4
    hits = z < np.sqrt(1 - r**2) / 4
    volume = np.pi / 4
    return volume * hits.mean(), volume * hits.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "corner points not counted",
        "Leaves points outside the disc out of the total, but keeps the box's volume.",
        """
import math

def hit_or_miss_b(n, rng):
    hits = 0
    total = 0
    for _ in range(n):
        x = 2 * rng.random() - 1
        y = 2 * rng.random() - 1
        z = 0.25 * rng.random()
        if x * x + y * y > 1:
            continue
        total += 1
        if z < 0.25 * math.sqrt(1 - x * x - y * y):
            hits += 1
    p = hits / total  # the box has volume 1
    return p, math.sqrt(p * (1 - p) / total)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "four quadrants in quadrature",
        "Treats one quadrant, used four times, as four independent ones in the error.",
        """
def hit_or_miss_b(n, rng):
    x, y, z = rng.random((3, n))
    z = z / 4
    inside = x**2 + y**2 + 16 * z**2 <= 1
    p = inside.sum() / n
    quarter = 0.25 * p
    quarter_err = 0.25 * np.sqrt(p * (1 - p) / (n - 1))
    return 4 * quarter, np.sqrt(4 * quarter_err**2)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one height for all",
        "Draws one height for all the points.",
        """
def hit_or_miss_b(n, rng):
    P = np.random.uniform([-1, -1, 0], [1, 1, 1], size=(n, 3))
    rho2 = P[:, 0] ** 2 + P[:, 1] ** 2
    surface = np.sqrt(np.clip(1 - rho2, 0, None)) / 4
    score = 4.0 * (np.random.rand() < surface)
    return float(score.mean()), float(score.std(ddof=1) / np.sqrt(n))
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "mean height",
        "Does crude sampling where hit-or-miss was asked for.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = np.sqrt(np.maximum(1 - x * x - y * y, 0)) / 4
    return 4 * z.mean(), 4 * z.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "the square",
        None,
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    f = 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "polar points in the disc",
        None,
        """
def crude_b(n, rng):
    r = np.sqrt(rng.random(n))
    t = rng.uniform(0, 2 * np.pi, n)
    x, y = r * np.cos(t), r * np.sin(t)
    h = np.sqrt(1 - x**2 - y**2) / 4
    A = np.pi
    return A * np.mean(h), A * np.sqrt(np.var(h) / n)
""",
    ),
    (
        "E2.3b/crude",
        "rejection until n are in the disc",
        None,
        """
import math
import random

def crude_b(n, rng):
    values = []
    while len(values) < n:
        x, y = random.uniform(-1, 1), random.uniform(-1, 1)
        if x * x + y * y <= 1:
            values.append(math.sqrt(1 - (x * x + y * y)) / 4)
    m = sum(values) / n
    s = math.sqrt(sum((v - m) ** 2 for v in values) / (n - 1))
    return math.pi * m, math.pi * s / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "polar coordinates with the Jacobian",
        None,
        """
def crude_b(n, rng):
    # dx dy = r dr dtheta, and the angle gives 2 pi
    r = rng.random(n)
    g = 2 * np.pi * r * np.sqrt(1 - r**2) / 4
    return g.mean(), g.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "a mask on one quadrant",
        None,
        """
def crude_b(n, rng):
    r2 = (rng.random((n, 2)) ** 2).sum(axis=1)
    ok = r2 < 1
    f = np.zeros(n)
    f[ok] = np.sqrt(1 - r2[ok])  # 4 quadrants cancel the 1/4
    return [f.mean(), f.std() / np.sqrt(n)]
""",
    ),
    (
        "E2.3b/crude",
        "nan outside the disc",
        "Takes roots of negative numbers and returns nan.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    f = 0.25 * np.sqrt(1 - x**2 - y**2)
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "y drawn within the chord",
        "Draws y within the chord at x without weighting by the chord's length.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n) * np.sqrt(1 - x**2)
    f = 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "area inside the root",
        "Scales the variance by the area instead of its square.",
        """
def crude_b(n, rng):
    r = np.sqrt(rng.random(n))
    t = rng.uniform(0, 2 * np.pi, n)
    x, y = r * np.cos(t), r * np.sin(t)
    h = np.sqrt(1 - x**2 - y**2) / 4
    A = np.pi
    return A * np.mean(h), np.sqrt(A * np.var(h) / n)
""",
    ),
    (
        "E2.3b/crude",
        "the square's area after rejection",
        "Multiplies the mean over the disc by the square's area.",
        """
import math
import random

def crude_b(n, rng):
    values = []
    while len(values) < n:
        x, y = random.uniform(-1, 1), random.uniform(-1, 1)
        if x * x + y * y <= 1:
            values.append(math.sqrt(1 - (x * x + y * y)) / 4)
    m = sum(values) / n
    s = math.sqrt(sum((v - m) ** 2 for v in values) / (n - 1))
    return 4 * m, 4 * s / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "no Jacobian",
        "Omits the factor r of polar coordinates.",
        """
def crude_b(n, rng):
    r = rng.random(n)
    g = 2 * np.pi * np.sqrt(1 - r**2) / 4
    return g.mean(), g.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "scatter of the inner points only",
        "Leaves the zeros out of the standard deviation.",
        """
def crude_b(n, rng):
    r2 = (rng.random((n, 2)) ** 2).sum(axis=1)
    ok = r2 < 1
    f = np.zeros(n)
    f[ok] = np.sqrt(1 - r2[ok])  # 4 quadrants cancel the 1/4
    return [f.mean(), f[ok].std() / np.sqrt(n)]
""",
    ),
    (
        "E2.3b/crude",
        "an integer array",
        "Stores the heights in an integer array, where they become zero.",
        """
def crude_b(n, rng):
    r2 = (rng.random((n, 2)) ** 2).sum(axis=1)
    ok = r2 < 1
    f = np.array([0] * n)
    f[ok] = np.sqrt(1 - r2[ok])  # 4 quadrants cancel the 1/4
    return [f.mean(), f.std() / np.sqrt(n)]
""",
    ),
    (
        "E2.3a/importance",
        "the chord, inverted",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    area = (phi(0) + phi(1)) / 2
    a = phi(0) / area
    b = (phi(0) - phi(1)) / area
    u = rng.random(n)
    x = (a - np.sqrt(a**2 - 2 * b * u)) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "round coefficients in a loop",
        None,
        """
import math

def importance_a(n, rng):
    weights = []
    for _ in range(n):
        x = 2.5 - math.sqrt(6.25 - 4 * rng.random())
        q = 1.25 - 0.5 * x
        weights.append(math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / q)
    return np.mean(weights), np.std(weights) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rejection from the line",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return 1.2 - 0.4 * x

def importance_a(n, rng):
    x = np.empty(0)
    while x.size < n:
        trial = rng.random(n)
        keep = 1.2 * rng.random(n) < q(trial)
        x = np.concatenate([x, trial[keep]])
    x = x[:n]
    ratio = phi(x) / q(x)
    return ratio.mean(), ratio.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "a mixture of flat and triangular",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    # q = 0.75 * 1 + 0.25 * 2 (1 - x)
    flat = rng.random(n) < 0.75
    x = np.where(flat, rng.random(n), rng.triangular(0, 0, 1, n))
    w = phi(x) / (0.75 + 0.5 * (1 - x))
    return np.mean(w), np.sqrt(np.var(w, ddof=1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "a slope parameter and SciPy",
        None,
        """
from scipy import stats

def importance_a(n, rng):
    k = 0.4  # q is proportional to 1 - k x
    Z = 1 - k / 2
    x = (1 - np.sqrt(1 - 2 * k * Z * rng.uniform(size=n))) / k
    w = stats.norm.pdf(x) * Z / (1 - k * x)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "E2.3a/importance",
        "uniform points with weights",
        "Divides by q but draws the points uniformly.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    area = (phi(0) + phi(1)) / 2
    a = phi(0) / area
    b = (phi(0) - phi(1)) / area
    u = rng.random(n)
    x = u
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the other root",
        "Takes the root outside the interval.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    area = (phi(0) + phi(1)) / 2
    a = phi(0) / area
    b = (phi(0) - phi(1)) / area
    u = rng.random(n)
    x = (a + np.sqrt(a**2 - 2 * b * u)) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "q at the uniform number",
        "Evaluates q at u instead of x.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    area = (phi(0) + phi(1)) / 2
    a = phi(0) / area
    b = (phi(0) - phi(1)) / area
    u = rng.random(n)
    x = (a - np.sqrt(a**2 - 2 * b * u)) / b
    w = phi(x) / (a - b * u)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "density changed but not the sampler",
        "Weights with a different line from the one sampled.",
        """
import math

def importance_a(n, rng):
    weights = []
    for _ in range(n):
        x = 2.5 - math.sqrt(6.25 - 4 * rng.random())
        q = 1.2 - 0.4 * x
        weights.append(math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / q)
    return np.mean(weights), np.std(weights) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "error from the heights",
        "Takes the error from phi instead of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return 1.2 - 0.4 * x

def importance_a(n, rng):
    x = np.empty(0)
    while x.size < n:
        trial = rng.random(n)
        keep = 1.2 * rng.random(n) < q(trial)
        x = np.concatenate([x, trial[keep]])
    x = x[:n]
    ratio = phi(x) / q(x)
    return ratio.mean(), phi(x).std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "triangle facing the other way",
        "Draws from a rising triangle but weights with a falling one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    # q = 0.75 * 1 + 0.25 * 2 (1 - x)
    flat = rng.random(n) < 0.75
    x = np.where(flat, rng.random(n), rng.triangular(0, 1, 1, n))
    w = phi(x) / (0.75 + 0.5 * (1 - x))
    return np.mean(w), np.sqrt(np.var(w, ddof=1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "unnormalised density",
        "Divides by a line that does not integrate to 1.",
        """
from scipy import stats

def importance_a(n, rng):
    k = 0.4  # q is proportional to 1 - k x
    Z = 1 - k / 2
    x = (1 - np.sqrt(1 - 2 * k * Z * rng.uniform(size=n))) / k
    w = stats.norm.pdf(x) / (1 - k * x)
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "E2.4a",
        "a loop over equal strata",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total, var = 0.0, 0.0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2**2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "one table",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = (np.arange(5)[:, None] + rng.random((5, m))) / 5
    y = phi(x)
    return y.mean(), np.sqrt(y.var(axis=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "unequal widths and a helper",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def piece(a, b, m, rng):
    f = (b - a) * phi(rng.uniform(a, b, m))
    return f.mean(), f.std(ddof=1) / np.sqrt(m)

def stratified_a(n, rng):
    edges = [0, 0.32, 0.52, 0.69, 0.85, 1]
    parts = [piece(a, b, n // 5, rng) for a, b in zip(edges[:-1], edges[1:])]
    values, errors = np.array(parts).T
    return values.sum(), np.linalg.norm(errors)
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
    counts = [int(n * s) for s in (0.08, 0.16, 0.22, 0.26)]
    counts.append(n - sum(counts))
    means, variances = [], []
    for j, nj in enumerate(counts):
        y = phi((j + rng.random(nj)) / 5)
        means.append(y.mean())
        variances.append(y.var(ddof=1) / nj)
    return sum(means) / 5, np.sqrt(sum(variances)) / 5
""",
    ),
    (
        "E2.4a",
        "plain Python",
        None,
        """
import math
import random

def stratified_a(n, rng):
    per = n // 5
    I = 0
    V = 0
    for left in [0.0, 0.2, 0.4, 0.6, 0.8]:
        s = s2 = 0
        for _ in range(per):
            x = left + 0.2 * random.random()
            y = math.exp(-x * x / 2) / math.sqrt(2 * math.pi)
            s += y
            s2 += y * y
        I += s / per / 5
        V += (s2 / per - (s / per) ** 2) / (per - 1) / 25
    return I, math.sqrt(V)
""",
    ),
    (
        "E2.4a",
        "broadcast bounds with sem",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

from scipy.stats import sem

def stratified_a(n, rng):
    e = np.linspace(0, 1, 6)
    y = phi(rng.uniform(e[:-1], e[1:], size=(n // 5, 5)))
    w = np.diff(e)
    print("strata:", w * y.mean(axis=0))
    return w @ y.mean(axis=0), np.sqrt(np.sum((w * sem(y, axis=0)) ** 2))
""",
    ),
    (
        "E2.4a",
        "n points in each stratum",
        "Spends five times the budget.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n
    total, var = 0.0, 0.0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2**2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "width not squared",
        "Scales the variances by the width, not its square.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total, var = 0.0, 0.0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "a float size",
        "Passes a float as the number of points, which raises a TypeError.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n / 5
    total, var = 0.0, 0.0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2**2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "pooled scatter",
        "Uses the crude error formula on stratified points.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = (np.arange(5)[:, None] + rng.random((5, m))) / 5
    y = phi(x)
    return y.mean(), np.sqrt(y.var() / n)
""",
    ),
    (
        "E2.4a",
        "one row of numbers for all strata",
        "Reuses the same numbers in all strata but adds variances as if independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = (np.arange(5)[:, None] + rng.random(m)) / 5
    y = phi(x)
    return y.mean(), np.sqrt(y.var(axis=1).mean() / n)
""",
    ),
    (
        "E2.4a",
        "errors added",
        "Adds the errors instead of the variances.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def piece(a, b, m, rng):
    f = (b - a) * phi(rng.uniform(a, b, m))
    return f.mean(), f.std(ddof=1) / np.sqrt(m)

def stratified_a(n, rng):
    edges = [0, 0.32, 0.52, 0.69, 0.85, 1]
    parts = [piece(a, b, n // 5, rng) for a, b in zip(edges[:-1], edges[1:])]
    values, errors = np.array(parts).T
    return values.sum(), errors.sum()
""",
    ),
    (
        "E2.4a",
        "pooled mean with unequal counts",
        "Weights the strata by their counts instead of their widths.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    counts = [int(n * s) for s in (0.08, 0.16, 0.22, 0.26)]
    counts.append(n - sum(counts))
    means, variances = [], []
    for j, nj in enumerate(counts):
        y = phi((j + rng.random(nj)) / 5)
        means.append(y.mean())
        variances.append(y.var(ddof=1) / nj)
    return np.average(means, weights=counts), np.sqrt(sum(variances)) / 5
""",
    ),
    (
        "E2.4a",
        "five edges",
        "Five edges make four strata, not five.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

from scipy.stats import sem

def stratified_a(n, rng):
    e = np.linspace(0, 1, 5)
    y = phi(rng.uniform(e[:-1], e[1:], size=(n // 5, 4)))
    w = np.diff(e)
    print("strata:", w * y.mean(axis=0))
    return w @ y.mean(axis=0), np.sqrt(np.sum((w * sem(y, axis=0)) ** 2))
""",
    ),
    (
        "E2.4b",
        "rings of equal area",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0, 0
    for k in range(5):
        r2 = rng.uniform(k / 5, (k + 1) / 5, m)
        f = np.sqrt(1 - r2) / 4
        est += np.pi / 5 * f.mean()
        var += (np.pi / 5) ** 2 * f.var(ddof=1) / m
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "rings of equal width",
        None,
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    m = n // 5
    I, dI = [], []
    for r1, r2 in zip(radii, radii[1:]):
        area = np.pi * (r2**2 - r1**2)
        r = np.sqrt(rng.uniform(r1**2, r2**2, m))
        t = rng.uniform(0, 2 * np.pi, m)
        x, y = r * np.cos(t), r * np.sin(t)
        f = 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))
        I.append(area * np.mean(f))
        dI.append(area * np.std(f) / np.sqrt(m))
    return sum(I), np.sqrt(np.sum(np.square(dI)))
""",
    ),
    (
        "E2.4b",
        "equal widths, points in proportion to area",
        None,
        """
def stratified_b(n, rng):
    share = np.array([1, 3, 5, 7, 9]) / 25
    counts = np.round(n * share).astype(int)
    counts[-1] = n - counts[:-1].sum()
    value = variance = 0.0
    for i in range(5):
        s = rng.uniform((i / 5) ** 2, ((i + 1) / 5) ** 2, counts[i])
        g = np.pi * share[i] * np.sqrt(1 - s) / 4
        value += g.mean()
        variance += g.var(ddof=1) / counts[i]
    return value, variance**0.5
""",
    ),
    (
        "E2.4b",
        "rings between contours of height",
        None,
        """
def stratified_b(n, rng):
    s = 1 - np.linspace(1, 0, 6) ** 2  # r^2 on the contours
    ds = np.diff(s)
    m = n // 5
    f = np.sqrt(1 - (s[:-1] + ds * rng.random((m, 5)))) / 4
    A = np.pi * ds
    return np.array([A @ f.mean(axis=0), np.sqrt(A**2 @ f.var(axis=0, ddof=1) / m)])
""",
    ),
    (
        "E2.4b",
        "rings with the Jacobian",
        None,
        """
import math

def stratified_b(n, rng):
    m = n // 5
    answer = 0
    err2 = 0
    for ring in range(5):
        rs = [0.2 * (ring + rng.random()) for _ in range(m)]
        g = [2 * math.pi * r * math.sqrt(1 - r * r) / 4 for r in rs]
        answer += 0.2 * np.mean(g)
        err2 += 0.04 * np.var(g) / m
    return answer, math.sqrt(err2)
""",
    ),
    (
        "E2.4b",
        "variance over the total n",
        "Divides each stratum's variance by n instead of its own count.",
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0, 0
    for k in range(5):
        r2 = rng.uniform(k / 5, (k + 1) / 5, m)
        f = np.sqrt(1 - r2) / 4
        est += np.pi / 5 * f.mean()
        var += (np.pi / 5) ** 2 * f.var(ddof=1) / n
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "variance returned",
        "Returns the variance instead of the standard error.",
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0, 0
    for k in range(5):
        r2 = rng.uniform(k / 5, (k + 1) / 5, m)
        f = np.sqrt(1 - r2) / 4
        est += np.pi / 5 * f.mean()
        var += (np.pi / 5) ** 2 * f.var(ddof=1) / m
    return est, var
""",
    ),
    (
        "E2.4b",
        "uniform radius in each ring",
        "A uniform radius is not uniform over a ring.",
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    m = n // 5
    I, dI = [], []
    for r1, r2 in zip(radii, radii[1:]):
        area = np.pi * (r2**2 - r1**2)
        r = rng.uniform(r1, r2, m)
        t = rng.uniform(0, 2 * np.pi, m)
        x, y = r * np.cos(t), r * np.sin(t)
        f = 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))
        I.append(area * np.mean(f))
        dI.append(area * np.std(f) / np.sqrt(m))
    return sum(I), np.sqrt(np.sum(np.square(dI)))
""",
    ),
    (
        "E2.4b",
        "equal weights for unequal rings",
        "Gives rings of equal width equal areas.",
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    m = n // 5
    I, dI = [], []
    for r1, r2 in zip(radii, radii[1:]):
        area = np.pi / 5
        r = np.sqrt(rng.uniform(r1**2, r2**2, m))
        t = rng.uniform(0, 2 * np.pi, m)
        x, y = r * np.cos(t), r * np.sin(t)
        f = 0.25 * np.sqrt(np.maximum(1 - x**2 - y**2, 0))
        I.append(area * np.mean(f))
        dI.append(area * np.std(f) / np.sqrt(m))
    return sum(I), np.sqrt(np.sum(np.square(dI)))
""",
    ),
    (
        "E2.4b",
        "return inside the loop",
        "Returns after the first ring.",
        """
def stratified_b(n, rng):
    share = np.array([1, 3, 5, 7, 9]) / 25
    counts = np.round(n * share).astype(int)
    counts[-1] = n - counts[:-1].sum()
    value = variance = 0.0
    for i in range(5):
        s = rng.uniform((i / 5) ** 2, ((i + 1) / 5) ** 2, counts[i])
        g = np.pi * share[i] * np.sqrt(1 - s) / 4
        value += g.mean()
        variance += g.var(ddof=1) / counts[i]
        return value, variance**0.5
""",
    ),
    (
        "E2.4b",
        "last variance only",
        "Overwrites the variance instead of adding to it.",
        """
def stratified_b(n, rng):
    share = np.array([1, 3, 5, 7, 9]) / 25
    counts = np.round(n * share).astype(int)
    counts[-1] = n - counts[:-1].sum()
    value = variance = 0.0
    for i in range(5):
        s = rng.uniform((i / 5) ** 2, ((i + 1) / 5) ** 2, counts[i])
        g = np.pi * share[i] * np.sqrt(1 - s) / 4
        value += g.mean()
        variance = g.var(ddof=1) / counts[i]
    return value, variance**0.5
""",
    ),
    (
        "E2.4b",
        "the wrong axis",
        "Takes the variance across the strata instead of within them.",
        """
def stratified_b(n, rng):
    s = 1 - np.linspace(1, 0, 6) ** 2  # r^2 on the contours
    ds = np.diff(s)
    m = n // 5
    f = np.sqrt(1 - (s[:-1] + ds * rng.random((m, 5)))) / 4
    A = np.pi * ds
    return np.array([A @ f.mean(axis=0), np.sqrt(np.sum(A**2) * f.var(axis=1, ddof=1).mean() / m)])
""",
    ),
    (
        "E2.4b",
        "range from one",
        "Skips the innermost ring.",
        """
import math

def stratified_b(n, rng):
    m = n // 5
    answer = 0
    err2 = 0
    for ring in range(1, 5):
        rs = [0.2 * (ring + rng.random()) for _ in range(m)]
        g = [2 * math.pi * r * math.sqrt(1 - r * r) / 4 for r in rs]
        answer += 0.2 * np.mean(g)
        err2 += 0.04 * np.var(g) / m
    return answer, math.sqrt(err2)
""",
    ),
    (
        "E2.4b",
        "five batches over the whole disc",
        "Each batch covers the whole disc, so there are no strata.",
        """
def stratified_b(n, rng):
    parts = [np.pi * np.sqrt(1 - rng.random(n // 5)) / 4 for k in range(5)]
    value = np.mean([p.mean() for p in parts])
    error = np.sqrt(sum(p.var() / len(p) for p in parts)) / 5
    return value, error
""",
    ),
    (
        "A2.1",
        "the perfect square",
        None,
        """
def variance_saved(i1, i2, n):
    return (i1 - i2) ** 2 / n
""",
    ),
    (
        "A2.1",
        "left unsimplified",
        None,
        """
def variance_saved(i1, i2, n):
    I = i1 + i2
    return (2 * i1**2 + 2 * i2**2 - I**2) / n
""",
    ),
    (
        "A2.1",
        "means taken for integrals",
        "Is too small by a factor of four, from treating the integrals as means.",
        """
def variance_saved(i1, i2, n):
    return (i1 - i2) ** 2 / (4 * n)
""",
    ),
    (
        "A2.1",
        "per half",
        "Divides by n/2 instead of n.",
        """
def variance_saved(i1, i2, n):
    return (i1 - i2) ** 2 / (n / 2)
""",
    ),
    (
        "A2.1",
        "cross term lost",
        "Squares the sum without its cross term.",
        """
def variance_saved(i1, i2, n):
    return (2 * i1**2 + 2 * i2**2 - (i1**2 + i2**2)) / n
""",
    ),
    (
        "P00",
        "two arrays",
        None,
        """
def mean_distance(n, rng):
    d = np.abs(rng.random(n) - rng.random(n))
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "larger minus smaller, in a loop",
        None,
        """
import random

def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a, b = random.random(), random.random()
        gaps.append(max(a, b) - min(a, b))
    return np.mean(gaps), np.std(gaps) / len(gaps) ** 0.5
""",
    ),
    (
        "P00",
        "signed distance",
        "Omits the absolute value.",
        """
def mean_distance(n, rng):
    d = rng.random(n) - rng.random(n)
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "two n in the error",
        "Counts points instead of trials in the error.",
        """
def mean_distance(n, rng):
    d = np.abs(rng.random(n) - rng.random(n))
    return d.mean(), d.std(ddof=1) / np.sqrt(2 * n)
""",
    ),
    (
        "P00",
        "printed, not returned",
        "Prints the result and returns None.",
        """
import random

def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a, b = random.random(), random.random()
        gaps.append(max(a, b) - min(a, b))
    print(np.mean(gaps), np.std(gaps) / len(gaps) ** 0.5)
""",
    ),
    (
        "P03",
        "t.ppf",
        None,
        """
from scipy import stats

def interval(values, level):
    n = len(values)
    t = stats.t.ppf((1 + level) / 2, n - 1)
    half = t * np.std(values, ddof=1) / np.sqrt(n)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "t.interval",
        None,
        """
import scipy.stats as st

def interval(values, level):
    return st.t.interval(level, values.size - 1, loc=values.mean(), scale=st.sem(values))
""",
    ),
    (
        "P03",
        "one tail",
        "Uses the one-sided quantile.",
        """
from scipy import stats

def interval(values, level):
    n = len(values)
    t = stats.t.ppf(level, n - 1)
    half = t * np.std(values, ddof=1) / np.sqrt(n)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "n degrees of freedom",
        "Uses n degrees of freedom instead of n - 1.",
        """
from scipy import stats

def interval(values, level):
    n = len(values)
    t = stats.t.ppf((1 + level) / 2, n)
    half = t * np.std(values, ddof=1) / np.sqrt(n)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "normal interval",
        "Uses the normal instead of Student's distribution.",
        """
import scipy.stats as st

def interval(values, level):
    return st.norm.interval(level, loc=values.mean(), scale=st.sem(values))
""",
    ),
    (
        "P04",
        "the full box",
        None,
        """
def diamond(n, rng):
    x = rng.uniform(-1, 1, (4, n))
    p = np.mean(np.abs(x).sum(axis=0) <= 1)
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "one orthant, by comprehension",
        None,
        """
def diamond(n, rng):
    scores = [2**4 * (sum(point) <= 1) for point in rng.random((n, 4)).tolist()]
    return np.mean(scores), np.std(scores, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P04",
        "abs of the sum",
        "Takes the absolute value after summing.",
        """
def diamond(n, rng):
    x = rng.uniform(-1, 1, (4, n))
    p = np.mean(np.abs(x.sum(axis=0)) <= 1)
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "volume in the binomial formula",
        "Puts the volume, not the hit fraction, in the binomial error.",
        """
def diamond(n, rng):
    x = rng.uniform(-1, 1, (4, n))
    p = np.mean(np.abs(x).sum(axis=0) <= 1)
    return 16 * p, np.sqrt(16 * p * (1 - 16 * p) / n)
""",
    ),
    (
        "P04",
        "two times four",
        "Takes the number of orthants as 8.",
        """
def diamond(n, rng):
    scores = [2 * 4 * (sum(point) <= 1) for point in rng.random((n, 4)).tolist()]
    return np.mean(scores), np.std(scores, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "beta from the covariance matrix",
        None,
        """
def controlled(n, rng):
    x = rng.random(n)
    f = np.exp(x)
    C = np.cov(f, x)
    beta = C[0, 1] / C[1, 1]
    y = f - beta * (x - 0.5)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "beta by hand",
        None,
        """
def controlled(n, rng):
    beta = 6 * (3 - np.e)
    u = rng.uniform(0, 1, n)
    rest = np.exp(u) - beta * u
    return rest.mean() + beta / 2, rest.std() / np.sqrt(n)
""",
    ),
    (
        "P07",
        "the sample mean of the control",
        "Centres the control on its sample mean, so it corrects nothing.",
        """
def controlled(n, rng):
    x = rng.random(n)
    f = np.exp(x)
    C = np.cov(f, x)
    beta = C[0, 1] / C[1, 1]
    y = f - beta * (x - x.mean())
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "plus beta",
        "Adds the control with the wrong sign, raising the variance.",
        """
def controlled(n, rng):
    x = rng.random(n)
    f = np.exp(x)
    C = np.cov(f, x)
    beta = C[0, 1] / C[1, 1]
    y = f + beta * (x - 0.5)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "half added back",
        "Adds back the control's integral without beta.",
        """
def controlled(n, rng):
    beta = 6 * (3 - np.e)
    u = rng.uniform(0, 1, n)
    rest = np.exp(u) - beta * u
    return rest.mean() + 0.5, rest.std() / np.sqrt(n)
""",
    ),
    (
        "P08",
        "pair averages",
        None,
        """
def paired(n, rng):
    m = n // 2
    u = rng.random(m)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(m)
""",
    ),
    (
        "P08",
        "error from the covariance",
        None,
        """
def paired(n, rng):
    x = rng.uniform(size=n // 2)
    a, b = np.exp(x), np.exp(1 - x)
    c = np.cov(a, b)
    var = (c[0, 0] + c[1, 1] + 2 * c[0, 1]) / 4
    return (a.sum() + b.sum()) / n, np.sqrt(var / len(x))
""",
    ),
    (
        "P08",
        "root of n",
        "Divides by the root of n instead of the number of pairs.",
        """
def paired(n, rng):
    m = n // 2
    u = rng.random(m)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "n pairs",
        "Spends twice the budget.",
        """
def paired(n, rng):
    m = n
    u = rng.random(m)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(m)
""",
    ),
    (
        "P08",
        "mirror about zero",
        "Mirrors x to -x instead of 1 - x.",
        """
def paired(n, rng):
    x = rng.uniform(size=n // 2)
    a, b = np.exp(x), np.exp(-x)
    c = np.cov(a, b)
    var = (c[0, 0] + c[1, 1] + 2 * c[0, 1]) / 4
    return (a.sum() + b.sum()) / n, np.sqrt(var / len(x))
""",
    ),
    (
        "P09",
        "a quotient at each point",
        None,
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    d = (np.exp((1 + h) * x) - np.exp(x)) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(d.size)
""",
    ),
    (
        "P09",
        "one fresh seed for both values",
        None,
        """
def heights(theta, m, seed):
    return np.exp(theta * np.random.default_rng(seed).random(m))

def sensitivity(n, rng):
    m = n // 2
    seed = rng.integers(2**32)
    up, base = heights(1.01, m, seed), heights(1.0, m, seed)
    return (up.mean() - base.mean()) / 0.01, np.std(up - base) / 0.01 / np.sqrt(m)
""",
    ),
    (
        "P09",
        "separate points",
        "Uses separate points for the two values of theta.",
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    d = (np.exp((1 + h) * x) - np.exp(rng.random(n // 2))) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(d.size)
""",
    ),
    (
        "P09",
        "missing brackets",
        "Computes exp(1 + h x) instead of exp((1 + h) x).",
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    d = (np.exp(1 + h * x) - np.exp(x)) / h
    return d.mean(), d.std(ddof=1) / np.sqrt(d.size)
""",
    ),
    (
        "P09",
        "errors in quadrature",
        "Ignores the correlation in the error.",
        """
def heights(theta, m, seed):
    return np.exp(theta * np.random.default_rng(seed).random(m))

def sensitivity(n, rng):
    m = n // 2
    seed = rng.integers(2**32)
    up, base = heights(1.01, m, seed), heights(1.0, m, seed)
    return (up.mean() - base.mean()) / 0.01, np.hypot(up.std(), base.std()) / 0.01 / np.sqrt(m)
""",
    ),
    (
        "P10",
        "permutations",
        None,
        """
def hypercubes(n, rng):
    m = n // 10
    results = []
    for rep in range(10):
        x, y, z = [(rng.permutation(m) + rng.random(m)) / m for _ in range(3)]
        z = 2 * z
        results.append(2 * np.mean(np.exp(x + y + z / 2)))
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "SciPy's sampler",
        None,
        """
from scipy.stats import qmc, sem

def hypercubes(n, rng):
    est = np.zeros(10)
    for i in range(10):
        unit = qmc.LatinHypercube(d=3, seed=int(rng.integers(2**32))).random(n // 10)
        p = qmc.scale(unit, [0, 0, 0], [1, 1, 2])
        est[i] = 2 * np.exp(p[:, 0] + p[:, 1] + p[:, 2] / 2).mean()
    return est.mean(), sem(est)
""",
    ),
    (
        "P10",
        "no shuffle",
        "Leaves the slices in order, so the points lie on the diagonal.",
        """
def hypercubes(n, rng):
    m = n // 10
    results = []
    for rep in range(10):
        x, y, z = [(np.arange(m) + rng.random(m)) / m for _ in range(3)]
        z = 2 * z
        results.append(2 * np.mean(np.exp(x + y + z / 2)))
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "root of n for ten averages",
        "Divides the scatter of ten averages by the root of n.",
        """
def hypercubes(n, rng):
    m = n // 10
    results = []
    for rep in range(10):
        x, y, z = [(rng.permutation(m) + rng.random(m)) / m for _ in range(3)]
        z = 2 * z
        results.append(2 * np.mean(np.exp(x + y + z / 2)))
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P10",
        "volume forgotten",
        "Omits the box's volume.",
        """
from scipy.stats import qmc, sem

def hypercubes(n, rng):
    est = np.zeros(10)
    for i in range(10):
        unit = qmc.LatinHypercube(d=3, seed=int(rng.integers(2**32))).random(n // 10)
        p = qmc.scale(unit, [0, 0, 0], [1, 1, 2])
        est[i] = np.exp(p[:, 0] + p[:, 1] + p[:, 2] / 2).mean()
    return est.mean(), sem(est)
""",
    ),
    (
        "P11",
        "an array of weights",
        None,
        """
def filters(n, rng):
    t = 0.1
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        low = w < t
        lives = rng.random(n) < w / t
        w = np.where(low, np.where(lives, t, 0.0), w)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "photon by photon",
        None,
        """
def photon(rng):
    w = 1.0
    for k in range(12):
        w *= 0.5 + 0.5 * rng.random()
        if w < 0.1:
            if rng.random() > w / 0.1:
                return 0.0
            w = 0.1
    return w

def filters(n, rng):
    out = np.array([photon(rng) for _ in range(n)])
    return out.mean(), out.std() / np.sqrt(len(out))
""",
    ),
    (
        "P11",
        "survivors not boosted",
        "Survivors keep their old weight.",
        """
def filters(n, rng):
    t = 0.1
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
        low = w < t
        lives = rng.random(n) < w / t
        w = np.where(low, np.where(lives, w, 0.0), w)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "no roulette",
        "Plays no roulette.",
        """
def filters(n, rng):
    w = np.ones(n)
    for _ in range(12):
        w *= rng.uniform(0.5, 1, n)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "survivors only",
        "Averages over the surviving photons only.",
        """
def photon(rng):
    w = 1.0
    for k in range(12):
        w *= 0.5 + 0.5 * rng.random()
        if w < 0.1:
            if rng.random() > w / 0.1:
                return 0.0
            w = 0.1
    return w

def filters(n, rng):
    out = np.array([photon(rng) for _ in range(n)])
    out = out[out > 0]
    return out.mean(), out.std() / np.sqrt(len(out))
""",
    ),
    (
        "P12",
        "broadcast shifts",
        None,
        """
def golden(n, rng):
    alpha = (np.sqrt(5) - 1) / 2
    m = n // 10
    x = (alpha * np.arange(m) + rng.random((10, 1))) % 1
    means = np.exp(x).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "loops with math and statistics",
        None,
        """
import math
import statistics

ALPHA = (math.sqrt(5) - 1) / 2

def golden(n, rng):
    m = n // 10
    sets = []
    for s in range(10):
        u = rng.random()
        sets.append(sum(math.exp((i * ALPHA + u) % 1) for i in range(m)) / m)
    return statistics.mean(sets), statistics.stdev(sets) / math.sqrt(10)
""",
    ),
    (
        "P12",
        "a shift for every point",
        "Gives every point its own shift, which is crude sampling.",
        """
def golden(n, rng):
    alpha = (np.sqrt(5) - 1) / 2
    m = n // 10
    x = (alpha * np.arange(m) + rng.random((10, m))) % 1
    means = np.exp(x).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "error from all the points",
        "Treats the points as independent in the error.",
        """
def golden(n, rng):
    alpha = (np.sqrt(5) - 1) / 2
    m = n // 10
    x = (alpha * np.arange(m) + rng.random((10, 1))) % 1
    means = np.exp(x).mean(axis=1)
    return means.mean(), np.exp(x).std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "one shift for all sets",
        "Draws one shift for all ten sets, so the error is zero.",
        """
import math
import statistics

ALPHA = (math.sqrt(5) - 1) / 2

def golden(n, rng):
    m = n // 10
    sets = []
    u = rng.random()
    for s in range(10):
        sets.append(sum(math.exp((i * ALPHA + u) % 1) for i in range(m)) / m)
    return statistics.mean(sets), statistics.stdev(sets) / math.sqrt(10)
""",
    ),
    (
        "P13",
        "densities as helpers",
        None,
        """
def p(x):
    return np.exp(-x)

def T(a, b):
    return np.exp(-b / a) / a

def acceptance(x, y):
    return min(1, p(y) * T(y, x) / (p(x) * T(x, y)))
""",
    ),
    (
        "P13",
        "in logarithms",
        None,
        """
import math

def acceptance(x, y):
    log_r = x - y + math.log(x / y) + y / x - x / y
    return 1.0 if log_r >= 0 else math.exp(log_r)
""",
    ),
    (
        "P13",
        "proposal ratio upside down",
        "Puts the forward proposal on top.",
        """
def p(x):
    return np.exp(-x)

def T(a, b):
    return np.exp(-b / a) / a

def acceptance(x, y):
    return min(1, p(y) * T(x, y) / (p(x) * T(y, x)))
""",
    ),
    (
        "P13",
        "no cap",
        "Does not cap the ratio at 1.",
        """
def p(x):
    return np.exp(-x)

def T(a, b):
    return np.exp(-b / a) / a

def acceptance(x, y):
    return p(y) * T(y, x) / (p(x) * T(x, y))
""",
    ),
    (
        "P13",
        "prefactor dropped",
        "Drops the proposal's factor 1/x.",
        """
import math

def acceptance(x, y):
    log_r = x - y + y / x - x / y
    return 1.0 if log_r >= 0 else math.exp(log_r)
""",
    ),
    (
        "P14",
        "the simplified weight",
        None,
        """
def combined(n, rng):
    m = n // 10
    u = (np.arange(10)[:, None] + rng.random((10, m))) / 10
    w = 2 * np.exp(u**2)
    return w.mean(), np.sqrt(np.sum(w.var(axis=1, ddof=1) / m)) / 10
""",
    ),
    (
        "P14",
        "f over q in a loop",
        None,
        """
def combined(n, rng):
    I, var = 0.0, 0.0
    for j in range(10):
        u = rng.uniform(j / 10, (j + 1) / 10, n // 10)
        x = u**2
        w = (np.exp(x) / np.sqrt(x)) / (1 / (2 * np.sqrt(x)))
        I += w.mean() / 10
        var += w.var() / len(w) / 100
    return I, np.sqrt(var)
""",
    ),
    (
        "P14",
        "the proposal's error only",
        "Uses the pooled scatter, ignoring the strata in the error.",
        """
def combined(n, rng):
    m = n // 10
    u = (np.arange(10)[:, None] + rng.random((10, m))) / 10
    w = 2 * np.exp(u**2)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P14",
        "the CDF instead of its inverse",
        "Takes x as the root of u instead of its square.",
        """
def combined(n, rng):
    I, var = 0.0, 0.0
    for j in range(10):
        u = rng.uniform(j / 10, (j + 1) / 10, n // 10)
        x = np.sqrt(u)
        w = (np.exp(x) / np.sqrt(x)) / (1 / (2 * np.sqrt(x)))
        I += w.mean() / 10
        var += w.var() / len(w) / 100
    return I, np.sqrt(var)
""",
    ),
    (
        "P14",
        "strata all starting at zero",
        "Starts every stratum at 0.",
        """
def combined(n, rng):
    I, var = 0.0, 0.0
    for j in range(10):
        u = rng.uniform(0, (j + 1) / 10, n // 10)
        x = u**2
        w = (np.exp(x) / np.sqrt(x)) / (1 / (2 * np.sqrt(x)))
        I += w.mean() / 10
        var += w.var() / len(w) / 100
    return I, np.sqrt(var)
""",
    ),
]
