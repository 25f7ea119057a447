"""Model-written, model-labelled answers."""

ANSWERS = [
    (
        "E2.1",
        "moments of the count from scipy, rescaled",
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
        "npq notation, returned as an array like c()",
        None,
        """
def mean_and_variance(n, p):
    q = 1 - p
    return np.array([n * p / n, n * p * q / n**2])
""",
    ),
    (
        "E2.1",
        "through the second factorial moment",
        None,
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2 + EH
    return EH / n, (EH2 - EH**2) / n**2
""",
    ),
    (
        "E2.1",
        "a named tuple of moments",
        None,
        """
from collections import namedtuple

Moments = namedtuple("Moments", "mean var")

def mean_and_variance(n, p):
    return(Moments(mean=p, var=(p - p**2) / n))
""",
    ),
    (
        "E2.1",
        "caret for a power",
        "Writes n^2 as in R, which in Python is exclusive or, so the divisor is wrong.",
        """
def mean_and_variance(n, p):
    var_H = n * p * (1 - p)
    return p, var_H / (n^2)
""",
    ),
    (
        "E2.1",
        "Bessel's correction in a population formula",
        "Divides the exact variance by n - 1 instead of n.",
        """
def mean_and_variance(n, p):
    # unbiased version
    return p, p * (1 - p) / (n - 1)
""",
    ),
    (
        "E2.1",
        "scipy moments, both divided by n",
        "Scales the variance of the count by 1/n instead of 1/n^2.",
        """
from scipy import stats

def mean_and_variance(n, p):
    H = stats.binom(n, p)
    return H.mean() / n, H.var() / n
""",
    ),
    (
        "E2.1",
        "mean and volatility",
        "Returns the standard deviation instead of the variance.",
        """
def mean_and_variance(n, p):
    mu = p
    vol = (p * (1 - p) / n) ** 0.5
    return mu, vol
""",
    ),
    (
        "E2.1",
        "last expression as the value",
        "Relies on R's implicit return, so the function returns None.",
        """
def mean_and_variance(n, p):
    m = p
    v = p * (1 - p) / n
    [m, v]
""",
    ),
    (
        "E2.2",
        "runif helper and the delta method",
        None,
        """
def buffon(n, rng):
    def runif(n, min=0, max=1):
        return rng.uniform(min, max, n)

    d = runif(n, max=0.5)
    theta = runif(n, max=np.pi)
    cross = d <= np.sin(theta) / 2
    p_hat = np.mean(cross)
    # delta method with g(p) = 2 / p
    grad = -2 / p_hat**2
    return(2 / p_hat, np.sqrt(grad**2 * np.var(cross, ddof=1) / n))
""",
    ),
    (
        "E2.2",
        "direction from a normalised pair of Gaussians",
        None,
        """
def buffon(n, rng):
    z = rng.standard_normal((n, 2))
    reach = np.abs(z[:, 0]) / np.linalg.norm(z, axis=1)
    p = np.mean(rng.random(n) < reach)
    est = 2 / p
    return est, est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "replicate as a comprehension, Lazzarini's ratio",
        None,
        """
import math

def one_throw(rng, l, L):
    x = rng.uniform(0, L / 2)
    return x < l / 2 * math.cos(rng.uniform(-math.pi / 2, math.pi / 2))

def buffon(n, rng, l=2.5, L=3.0):
    H = sum([one_throw(rng, l, L) for _ in range(n)])
    pi_hat = 2 * l * n / (L * H)
    return [pi_hat, pi_hat * math.sqrt(1 / H - 1 / n)]
""",
    ),
    (
        "E2.2",
        "scipy uniform and sem",
        None,
        """
from scipy import stats

def buffon(n, rng):
    x = stats.uniform(loc=-1, scale=2).rvs(n, random_state=rng)
    a = stats.uniform(scale=2 * np.pi).rvs(n, random_state=rng)
    hit = (np.abs(x) <= 0.75 * np.abs(np.sin(a))).astype(float)  # l = 1.5, L = 2
    est = 1.5 / hit.mean()
    cv = stats.sem(hit) / hit.mean()
    return est, est * cv
""",
    ),
    (
        "E2.2",
        "parametric bootstrap for the error",
        None,
        """
def buffon(n, rng):
    d = rng.uniform(0, 0.5, n)
    theta = rng.uniform(0, np.pi / 2, n)
    p = np.mean(d < 0.5 * np.sin(theta))
    boot = 2 * n / rng.binomial(n, p, size=2000)
    return 2 / p, boot.std(ddof=1)
""",
    ),
    (
        "E2.2",
        "double barrier on the two ends",
        None,
        """
def buffon(n, rng):
    lower, upper, l = 0.0, 10.0, 8.0
    start = rng.uniform(lower, upper, n)
    end = start + l * np.cos(rng.uniform(0, 2 * np.pi, n))
    knocked = (end <= lower) | (end >= upper)
    p = knocked.mean()
    est = 2 * l / ((upper - lower) * p)
    se = est / p * np.sqrt(p * (1 - p) / n)
    print(f"pi = {est:.4f}, 95% CI ({est - 1.96 * se:.4f}, {est + 1.96 * se:.4f})")
    return est, se
""",
    ),
    (
        "E2.2",
        "a two-cell table and the Fisher information",
        None,
        """
def buffon(n, rng):
    u = rng.random((2, n))
    miss, hit = np.bincount((u[0] < np.sin(np.pi * u[1])).astype(int), minlength=2)
    mle = 2 * (hit + miss) / hit
    # P = 2 / t, so I(t) = n P'(t)^2 / (P (1 - P))
    info = n * 2 / (mle**2 * (mle - 2))
    return mle, info**-0.5
""",
    ),
    (
        "E2.2",
        "last value of a running estimate",
        None,
        """
def buffon(n, rng):
    y = rng.uniform(0, 1, size=n)
    deg = rng.uniform(0, 180, size=n)
    cross = np.minimum(y, 1 - y) <= 0.5 * np.sin(np.deg2rad(deg))
    running = np.cumsum(cross) / np.arange(1, n + 1)
    p = running[-1]
    return np.array([2 / p, 2 * np.sqrt((1 - p) / (n * p**3))])
""",
    ),
    (
        "E2.2",
        "leave-one-out jackknife error",
        None,
        """
def buffon(n, rng):
    hit = rng.uniform(0, 1, n) < np.sin(rng.uniform(0, np.pi / 2, n))
    H = hit.sum()
    loo = 2 * (n - 1) / (H - hit)
    se = np.sqrt((n - 1) * np.mean((loo - loo.mean()) ** 2))
    return 2 * n / H, se
""",
    ),
    (
        "E2.2",
        "delta method with the gradient not squared",
        "Multiplies the variance by the derivative instead of its square.",
        """
def buffon(n, rng):
    d = rng.uniform(0, 0.5, n)
    theta = rng.uniform(0, np.pi, n)
    p = np.mean(d <= np.sin(theta) / 2)
    grad = 2 / p**2
    return 2 / p, np.sqrt(grad * p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "runif's argument order",
        "Passes (n, min, max) to rng.uniform as in R, which crashes.",
        """
def buffon(n, rng):
    d = rng.uniform(n, 0, 0.5)
    theta = rng.uniform(n, 0, np.pi / 2)
    p = np.mean(d < 0.5 * np.sin(theta))
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "set.seed habit",
        "Replaces rng with a fixed seed inside the function, so every run is the same.",
        """
def buffon(n, rng):
    rng = np.random.default_rng(123)  # set.seed(123)
    d = rng.uniform(0, 0.5, n)
    theta = rng.uniform(0, np.pi / 2, n)
    p = np.mean(d < 0.5 * np.sin(theta))
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "scatter of the running estimate",
        "Takes the standard deviation of the correlated running estimates as the standard error.",
        """
def buffon(n, rng):
    cross = rng.random(n) < np.sin(rng.uniform(0, np.pi / 2, n))
    H = np.cumsum(cross)
    k = np.arange(1, n + 1)
    path = 2 * k[H > 0] / H[H > 0]
    return path[-1], path.std(ddof=1)
""",
    ),
    (
        "E2.2",
        "bootstrap scatter divided again",
        "Divides the bootstrap standard deviation, already the standard error, by the root of B.",
        """
def buffon(n, rng):
    p = np.mean(rng.random(n) < np.sin(rng.uniform(0, np.pi / 2, n)))
    B = 500
    boot = 2 * n / rng.binomial(n, p, B)
    return 2 / p, boot.std(ddof=1) / np.sqrt(B)
""",
    ),
    (
        "E2.2",
        "rbinom with the known probability",
        "Throws no needles: draws the hit count from a binomial with the true 2/pi.",
        """
def buffon(n, rng):
    H = rng.binomial(n, 2 / np.pi)
    p = H / n
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "direction from a point in a square",
        "Normalises a point uniform in a square, so the angle is not uniform.",
        """
def buffon(n, rng):
    v = rng.uniform(-1, 1, (n, 2))
    reach = np.abs(v[:, 0]) / np.linalg.norm(v, axis=1)
    p = np.mean(rng.random(n) < reach)
    return 2 / p, 2 / p * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "margin of error",
        "Returns the 95 % half-width instead of the standard error.",
        """
from scipy.stats import norm

def buffon(n, rng):
    x = rng.uniform(0, 1, n)
    p = np.mean(x + np.sin(rng.uniform(0, np.pi / 2, n)) > 1)
    est = 2 / p
    return est, norm.ppf(0.975) * est * np.sqrt((1 - p) / (n * p))
""",
    ),
    (
        "E2.2",
        "worst-case polling variance",
        "Uses the polling bound 0.25 in place of p(1 - p) with a short needle, overstating the error.",
        """
def buffon(n, rng):
    l, L = 1, 4
    d = rng.uniform(0, L / 2, n)
    p = np.mean(d < l / 2 * np.sin(rng.uniform(0, np.pi, n)))
    est = 2 * l / (L * p)
    se_p = np.sqrt(0.5 * 0.5 / n)
    return est, est * se_p / p
""",
    ),
    (
        "E2.2",
        "root mean squared error against pi",
        "Gets the error by comparing with the true pi, which the task forbids.",
        """
def buffon(n, rng):
    cross = rng.uniform(0, 0.5, n) < 0.5 * np.cos(rng.uniform(0, np.pi / 2, n))
    est = 2 / cross.mean()
    mse = np.mean((est - np.pi) ** 2)
    return est, np.sqrt(mse)
""",
    ),
    (
        "E2.2",
        "scipy's scale read as an upper limit",
        "Gives uniform.rvs (min, max) for (loc, scale), so the centre covers 1 to 3 while the lines are at 1 and 2.",
        """
from scipy.stats import uniform

def buffon(n, rng):
    x = uniform.rvs(1, 2, size=n, random_state=rng)  # between the lines at 1 and 2
    half = 0.5 * np.sin(uniform.rvs(0, np.pi, size=n, random_state=rng))
    p = np.mean((x - half < 1) | (x + half > 2))
    return 2 / p, 2 / p**2 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.2",
        "error on the log scale",
        "Returns the standard error of the logarithm, the relative error, without multiplying by the estimate.",
        """
def buffon(n, rng):
    H = np.sum(rng.random(n) < np.sin(np.pi * rng.random(n)))
    log_pi = np.log(2) - np.log(H / n)
    return np.exp(log_pi), np.sqrt(1 / H - 1 / n)
""",
    ),
    (
        "E2.2",
        "Poisson error on the count",
        "Treats the binomial count as Poisson, leaving out the factor 1 - p.",
        """
def buffon(n, rng):
    d = rng.uniform(0, 1, n)
    H = np.count_nonzero(d < np.sin(rng.uniform(0, np.pi / 2, n)))
    est = 2 * n / H
    return est, est / np.sqrt(H)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "dnorm from scipy",
        None,
        """
from scipy.stats import norm

def hit_or_miss_a(n, rng):
    M = norm.pdf(0)
    x = rng.uniform(size=n)
    y = rng.uniform(high=M, size=n)
    z = np.where(y <= norm.pdf(x), M, 0)
    return z.mean(), z.std(ddof=1) / np.sqrt(len(z))
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "acceptance test on the log scale",
        None,
        """
def hit_or_miss_a(n, rng):
    x = rng.random(n)
    accept = np.log(rng.random(n)) < -0.5 * x**2
    c = (2 * np.pi) ** -0.5
    rate = accept.mean()
    return c * rate, c * np.sqrt(rate * (1 - rate) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "Bernoulli draw with the scaled height",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x = rng.random(n)
    hit = rng.binomial(1, phi(x) / phi(0))
    return phi(0) * hit.mean(), phi(0) * hit.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "standard library only, counting from 1",
        None,
        """
import random
from statistics import NormalDist

def hit_or_miss_a(n, rng):
    dnorm = NormalDist().pdf
    count = 0
    for i in range(1, n + 1):
        if random.uniform(0, 0.4) < dnorm(random.random()):
            count = count + 1
    p = count / n
    return 0.4 * p, 0.4 * (p * (1 - p) / n) ** 0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "unit square and a column-bound matrix",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    pts = np.column_stack([rng.random(n), rng.random(n)])
    under = pts[pts[:, 1] < phi(pts[:, 0]), :]
    p = under.shape[0] / pts.shape[0]
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "pnorm for dnorm",
        "Uses the normal distribution function in place of the density.",
        """
from scipy.stats import norm

def hit_or_miss_a(n, rng):
    x, y = rng.random(n), rng.random(n)
    p = np.mean(y < norm.cdf(x))
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "length of which()",
        "Takes len of the tuple from np.where, so the hit count is always 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x = rng.random(n)
    y = rng.uniform(0, 0.4, n)
    p = len(np.where(y < phi(x))) / n
    return 0.4 * p, 0.4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "variance scaled linearly",
        "Scales the variance by the box area instead of its square.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    c = phi(0)
    I = c * rng.random(n) < phi(rng.random(n))
    variance = c * np.var(I, ddof=1) / n
    return c * np.mean(I), np.sqrt(variance)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "Wald error of the area",
        "Puts the area estimate, not the hit fraction, into the binomial error formula.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x = rng.uniform(0, 1, n)
    y = rng.uniform(0, phi(0), n)
    theta = phi(0) * np.mean(y <= phi(x))
    return theta, np.sqrt(theta * (1 - theta) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box from the range of the curve",
        "Starts the box at the curve's minimum and never adds the rectangle beneath it.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x = rng.random(n)
    lo, hi = phi(1), phi(0)
    p = np.mean(rng.uniform(lo, hi, n) < phi(x))
    return (hi - lo) * p, (hi - lo) * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "height of the box cut to two digits",
        "The box of height 0.39 cuts off the top of the curve.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = 0.39  # dnorm(0)
    hit = rng.uniform(0, top, n) < phi(rng.random(n))
    return top * hit.mean(), top * hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "the same random_state twice",
        "Seeds both coordinates alike, so the points lie on the diagonal of the box.",
        """
from scipy.stats import norm, uniform

def hit_or_miss_a(n, rng):
    seed = int(rng.integers(1_000_000))
    x = uniform.rvs(0, 1, size=n, random_state=seed)
    y = uniform.rvs(0, 0.4, size=n, random_state=seed)
    p = np.mean(y < norm.pdf(x))
    return 0.4 * p, 0.4 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "Rao-Blackwellised indicator",
        "Averages the hit probabilities, which is crude sampling and not hit-or-miss.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    prob_hit = phi(rng.random(n)) / phi(0)
    return phi(0) * prob_hit.mean(), phi(0) * prob_hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "scipy describe",
        None,
        """
from scipy import stats

def crude_a(n, rng):
    s = stats.describe(stats.norm.pdf(rng.uniform(size=n)))
    return s.mean, np.sqrt(s.variance / s.nobs)
""",
    ),
    (
        "E2.3a/crude",
        "sapply with the statistics module",
        None,
        """
import math
import statistics

def crude_a(n, rng):
    g = list(map(lambda u: math.exp(-u * u / 2) / math.sqrt(math.tau), rng.random(n)))
    return statistics.fmean(g), statistics.stdev(g) / math.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "intercept-only regression",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    y = phi(rng.random(n))
    coef, rss, _, _ = np.linalg.lstsq(np.ones((n, 1)), y, rcond=None)
    return coef[0], np.sqrt(rss[0] / (n - 1) / n)
""",
    ),
    (
        "E2.3a/crude",
        "running sums as in an option pricer",
        None,
        """
from math import exp, pi, sqrt

def crude_a(n, rng):
    sum_CT = 0.0
    sum_CT2 = 0.0
    for path in range(n):
        CT = exp(-0.5 * rng.random() ** 2) / sqrt(2 * pi)
        sum_CT += CT
        sum_CT2 += CT * CT
    SD = sqrt((sum_CT2 - sum_CT * sum_CT / n) / (n - 1))
    return sum_CT / n, SD / sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "Beta(1, 1) draws from np.random",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    g = phi(np.random.beta(1, 1, size=n))
    theta_hat = np.mean(g)
    return theta_hat, np.sqrt(np.sum((g - theta_hat) ** 2)) / n
""",
    ),
    (
        "E2.3a/crude",
        "half of the symmetric interval",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    # P(0 < Z < 1) is half of P(-1 < Z < 1)
    g = 2 * phi(rng.uniform(-1, 1, n))
    return g.mean() / 2, g.std(ddof=1) / np.sqrt(n) / 2
""",
    ),
    (
        "E2.3a/crude",
        "rnorm for runif",
        "Draws standard normal points instead of uniform ones.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    g = phi(rng.normal(0, 1, n))
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "runif(n) word for word",
        "rng.uniform(n) sets the lower limit and not the size, so it does not draw n points.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.uniform(n)
    return np.mean(phi(x)), np.std(phi(x)) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "sem divided again",
        "Divides scipy's sem, already a standard error, by root n again.",
        """
from scipy import stats

def crude_a(n, rng):
    g = stats.norm.pdf(rng.random(n))
    return g.mean(), stats.sem(g) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "normal table value plus a half",
        "Adds 0.5 as in the textbook example for the normal CDF, so it estimates the wrong integral.",
        """
def crude_a(n, rng):
    u = rng.random(n)
    g = np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi)
    return np.mean(g) + 0.5, np.std(g, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "trimmed mean",
        "Trims 5 % from each tail of the heights, which biases the estimate.",
        """
from scipy import stats

def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    g = phi(rng.random(n))
    # robust to outliers
    return stats.trim_mean(g, 0.05), stats.sem(g)
""",
    ),
    (
        "E2.3a/crude",
        "sample() from a grid",
        "Samples from the eleven points 0, 0.1, ..., 1 instead of the interval, which biases the estimate.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.choice(np.linspace(0, 1, 11), size=n, replace=True)
    g = phi(x)
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "pnorm difference with a simulated error",
        "Returns the exact value from the normal CDF instead of the sample mean.",
        """
from scipy.stats import norm

def crude_a(n, rng):
    g = norm.pdf(rng.random(n))
    theta = norm.cdf(1) - norm.cdf(0)
    return theta, np.sqrt(np.mean((g - theta) ** 2) / n)
""",
    ),
    (
        "E2.3a/crude",
        "the course's estimator",
        "Returns the result of mc.crude instead of an estimator of the student's own.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    fit = mc.crude(phi, (0, 1), n, rng=rng)
    return fit.value, fit.error
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "rowSums on the ellipsoid's equation",
        None,
        """
def hit_or_miss_b(n, rng):
    X = rng.uniform([-1, -1, 0], [1, 1, 0.25], size=(n, 3))
    inside = (X**2) @ np.array([1, 1, 16]) <= 1
    p = inside.mean()  # the box has volume 1
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder with a Beta(2, 1) radius",
        None,
        """
def hit_or_miss_b(n, rng):
    r = rng.beta(2, 1, n)
    z = rng.uniform(0, 0.25, n)
    payoff = np.pi / 4 * (z < np.sqrt(1 - r**2) / 4)
    return payoff.mean(), payoff.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant, own generator",
        None,
        """
def hit_or_miss_b(n, rng):
    gen = np.random.default_rng()
    x, y = gen.random(n), gen.random(n)
    z = gen.random(n) / 4
    f = np.sqrt(np.clip(1 - x**2 - y**2, 0, None)) / 4
    p = np.mean(z < f)
    V = 4 * (1 * 1 * 0.25)
    return V * p, V * np.sqrt(p * (1 - p) / (n - 1))
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "preallocated indicator vector in a loop",
        None,
        """
import math

def hit_or_miss_b(n, rng):
    ind = [0] * n
    for i in range(n):
        x, y, z = rng.uniform(-1, 1), rng.uniform(-1, 1), rng.uniform(0, 0.25)
        if x**2 + y**2 > 1:
            continue
        ind[i] = 1 if z <= math.sqrt(1 - (x**2 + y**2)) / 4 else 0
    p = sum(ind) / n
    return(p, math.sqrt(p * (1 - p) / n))
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "missing values count as misses",
        None,
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.3, n)
    with np.errstate(invalid="ignore"):
        f = np.nan_to_num(0.25 * np.sqrt(1 - x**2 - y**2))
    p = np.mean(z < f)
    vol = 2 * 2 * 0.3
    return vol * p, vol * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "complete cases only",
        "Drops the points outside the disc but still multiplies by the volume of the whole box.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.25, n)
    f = 0.25 * np.sqrt(1 - x**2 - y**2)
    ok = ~np.isnan(f)  # na.omit
    p = np.mean(z[ok] < f[ok])
    return 4 * 0.25 * p, 4 * 0.25 * np.sqrt(p * (1 - p) / ok.sum())
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "carets in the dome",
        "Uses ^ for powers of float arrays, which raises a TypeError.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.25, n)
    p = np.mean(x^2 + y^2 + (4 * z)^2 <= 1)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "ellipsoid with 4 for 16",
        "Squares 4z as 4z^2, so the dome is twice as tall and is cut off by the box.",
        """
def hit_or_miss_b(n, rng):
    X = rng.uniform([-1, -1, 0], [1, 1, 0.25], size=(n, 3))
    p = np.mean(X[:, 0] ** 2 + X[:, 1] ** 2 + 4 * X[:, 2] ** 2 <= 1)
    return p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "length of a matrix as sample size",
        "Divides the variance by the matrix's 3n entries instead of its n rows.",
        """
def hit_or_miss_b(n, rng):
    U = rng.random((n, 3))
    hit = np.sum(U**2, axis=1) <= 1  # a quadrant of the dome, heights in units of 1/4
    p = hit.mean()
    return p, np.sqrt(p * (1 - p) / U.size)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "odds instead of a proportion",
        "Divides hits by misses instead of by all the throws.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    hit = rng.uniform(0, 0.25, n) < np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    tab = np.bincount(hit.astype(int), minlength=2)
    p = tab[1] / tab[0]
    return p, hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder with an unscaled error",
        "Scales the estimate by the cylinder's volume pi/4 but not its error.",
        """
def hit_or_miss_b(n, rng):
    r2 = rng.random(n)
    p = np.mean(rng.uniform(0, 0.25, n) < np.sqrt(1 - r2) / 4)
    se = np.sqrt(p * (1 - p) / n)
    return np.pi * 0.25 * p, se
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "absolute value under the root",
        "Silences the NaNs with abs, so points outside the disc can be hits.",
        """
def hit_or_miss_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    z = rng.uniform(0, 0.25, n)
    hit = z < 0.25 * np.sqrt(np.abs(1 - x**2 - y**2))
    return hit.mean(), hit.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "positive part like a call payoff",
        None,
        """
def crude_b(n, rng):
    S = rng.uniform(-1, 1, size=(n, 2))
    payoff = 0.25 * np.sqrt(np.maximum(1 - np.sum(S**2, axis=1), 0.0))
    area = 4.0
    return area * payoff.mean(), area * payoff.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "disc points from Gaussian directions",
        None,
        """
from scipy.stats import sem

def crude_b(n, rng):
    Z = rng.multivariate_normal([0, 0], np.eye(2), n)
    X = Z / np.linalg.norm(Z, axis=1, keepdims=True) * np.sqrt(rng.random((n, 1)))
    g = np.pi / 4 * np.sqrt(np.maximum(1 - X[:, 0] ** 2 - X[:, 1] ** 2, 0))
    return g.mean(), sem(g)
""",
    ),
    (
        "E2.3b/crude",
        "semicircle marginal, then a uniform conditional",
        None,
        """
def crude_b(n, rng):
    x = 2 * rng.beta(1.5, 1.5, n) - 1
    half = np.sqrt(1 - x**2)
    y = rng.uniform(-half, half)
    f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    return np.pi * f.mean(), np.pi * np.sqrt(f.var(ddof=1) / n)
""",
    ),
    (
        "E2.3b/crude",
        "np.random with ifelse in a comprehension",
        None,
        """
def crude_b(n, rng):
    xs = np.random.uniform(-1, 1, n)
    ys = np.random.uniform(-1, 1, n)
    s = [x * x + y * y for x, y in zip(xs, ys)]
    g = [4 * 0.25 * (1 - t) ** 0.5 if t < 1 else 0.0 for t in s]
    return [np.mean(g), np.std(g) / np.sqrt(len(g))]
""",
    ),
    (
        "E2.3b/crude",
        "triangular radius and raw moments",
        None,
        """
def crude_b(n, rng):
    r = rng.triangular(0, 1, 1, n)  # density 2r
    f = np.sqrt(1 - r**2) / 4
    m1, m2 = np.mean(f), np.mean(f**2)
    print("estimate:", round(np.pi * m1, 4))
    return np.pi * m1, np.pi * np.sqrt((m2 - m1**2) / n)
""",
    ),
    (
        "E2.3b/crude",
        "na.rm with the square's area",
        "nanmean drops the points outside the disc, yet the mean is multiplied by the square's area.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.sqrt(1 - x**2 - y**2) / 4
    return 4 * np.nanmean(f), 4 * np.nanstd(f, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "na.rm with the wrong sample size",
        "Averages only the points inside the disc but divides the error by the root of all n.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.sqrt(1 - x**2 - y**2) / 4
    return np.pi * np.nanmean(f), np.pi * np.nanstd(f, ddof=1) / np.sqrt(len(f))
""",
    ),
    (
        "E2.3b/crude",
        "max for pmax",
        "np.max(..., 0) reduces along axis 0 instead of clipping at zero.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = 0.25 * np.sqrt(np.max(1 - x**2 - y**2, 0))
    return 4 * np.mean(f), 4 * np.std(f) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "uniform x, then y within the chord",
        "Draws x uniformly and y within its chord, which is not uniform over the disc, with no weight.",
        """
def crude_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n) * np.sqrt(1 - x**2)
    f = np.sqrt(1 - x**2 - y**2) / 4
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "Beta shapes swapped",
        "Draws the radius from Beta(1, 2) instead of Beta(2, 1).",
        """
def crude_b(n, rng):
    r = rng.beta(1, 2, n)
    g = np.pi * np.sqrt(1 - r**2) / 4
    return g.mean(), g.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "outer() over the two samples",
        "Evaluates all pairs of root-n x and y values and treats the n correlated heights as independent.",
        """
def crude_b(n, rng):
    m = int(np.sqrt(n))
    x, y = rng.uniform(-1, 1, m), rng.uniform(-1, 1, m)
    g = np.sqrt(np.maximum(1 - np.add.outer(x**2, y**2), 0))  # 4 * f
    return g.mean(), g.std(ddof=1) / np.sqrt(g.size)
""",
    ),
    (
        "E2.3b/crude",
        "missing heights imputed",
        "Fills the points outside the disc with the mean height, which understates the error.",
        """
def crude_b(n, rng):
    x, y = rng.uniform(-1, 1, (2, n))
    f = np.sqrt(1 - x**2 - y**2) / 4
    f[np.isnan(f)] = np.nanmean(f)
    return np.pi * f.mean(), np.pi * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "columns numbered from 1",
        "Indexes the two columns as 1 and 2, which raises an IndexError.",
        """
def crude_b(n, rng):
    X = rng.uniform(-1, 1, (n, 2))
    f = np.sqrt(np.maximum(1 - X[:, 1] ** 2 - X[:, 2] ** 2, 0)) / 4
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "variance of the mean returned",
        "Returns the variance of the estimate instead of its square root.",
        """
def crude_b(n, rng):
    g = np.pi / 4 * np.sqrt(1 - rng.random(n))
    theta_hat = g.mean()
    v = np.mean((g - theta_hat) ** 2) / n
    return np.array([theta_hat, v])
""",
    ),
    (
        "E2.3a/importance",
        "d, q and r functions in R's style",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

b = 2 * (phi(0) - phi(1)) / (phi(0) + phi(1))
a = 1 + b / 2

def dlin(x):
    return a - b * x

def qlin(p):
    return (a - np.sqrt(a**2 - 2 * b * p)) / b

def rlin(n, rng):
    return qlin(rng.random(n))

def importance_a(n, rng):
    x = rlin(n, rng)
    fg = phi(x) / dlin(x)
    return(fg.mean(), fg.std(ddof=1) / np.sqrt(n))
""",
    ),
    (
        "E2.3a/importance",
        "mixture of a uniform and a Beta(1, 2)",
        None,
        """
from scipy import stats

def importance_a(n, rng):
    lam = 0.25
    x = np.where(rng.random(n) < lam, rng.beta(1, 2, n), rng.random(n))
    q = lam * stats.beta.pdf(x, 1, 2) + (1 - lam)
    w = stats.norm.pdf(x) / q
    return w.mean(), stats.sem(w)
""",
    ),
    (
        "E2.3a/importance",
        "accept-reject until n points are kept",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = np.empty(0)
    while len(x) < n:
        y = rng.random(n)
        x = np.append(x, y[1.25 * rng.random(n) < 1.25 - 0.5 * y])
    x = x[:n]
    LR = 1 / (1.25 - 0.5 * x)
    return np.mean(phi(x) * LR), np.std(phi(x) * LR, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "truncated triangular distribution",
        None,
        """
from scipy import stats

def importance_a(n, rng):
    T = stats.triang(c=0, loc=0, scale=2.5)
    mass = T.cdf(1)
    x = T.ppf(mass * rng.random(n))
    w = stats.norm.pdf(x) * mass / T.pdf(x)
    return w.mean(), w.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "least-squares line as the density",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

grid = np.linspace(0, 1, 101)
slope, intercept = np.polyfit(grid, phi(grid), 1)
area = intercept + slope / 2
b1, b0 = slope / area, intercept / area

def importance_a(n, rng):
    u = rng.random(n)
    x = 2 * u / (b0 + np.sqrt(b0**2 + 2 * b1 * u))
    w = phi(x) / (b0 + b1 * x)
    return w.mean(), np.sqrt(w.var(ddof=1) / n)
""",
    ),
    (
        "E2.3a/importance",
        "scalar loop with the random module",
        None,
        """
import math
import random

def importance_a(n, rng):
    w = []
    for _ in range(n):
        x = 3 - math.sqrt(9 - 5 * random.random())  # q = 1.2 - 0.4 x
        w.append(math.exp(-x * x / 2) / math.sqrt(2 * math.pi) / (1.2 - 0.4 * x))
    m = sum(w) / n
    return m, math.sqrt(sum((v - m) ** 2 for v in w) / (n * (n - 1)))
""",
    ),
    (
        "E2.3a/importance",
        "likelihood ratio upside down",
        "Multiplies by the proposal density instead of dividing by it.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    dQ_dP = 1.25 - 0.5 * x
    y = phi(x) * dQ_dP
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "exponential tilting",
        "Uses a truncated exponential proposal although the task asks for a linear density.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    t = 0.5
    c = 1 - np.exp(-t)
    x = -np.log(1 - c * rng.random(n)) / t
    w = phi(x) / (t * np.exp(-t * x) / c)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "distribution function for quantile function",
        "Transforms the uniforms by the CDF instead of its inverse.",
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
        "error from the unweighted heights",
        "Takes the error from the scatter of phi instead of that of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    payoff = phi(x)
    LR = 1 / (1.25 - 0.5 * x)
    return np.mean(payoff * LR), payoff.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "mixture weighted by its components",
        "Divides by the density of the chosen component instead of the linear mixture density, so the variance is infinite.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    tri = rng.random(n) < 0.25
    x = np.where(tri, rng.beta(1, 2, n), rng.random(n))
    q = np.where(tri, 2 * (1 - x), 1.0)
    w = phi(x) / q
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "fitted line not normalised",
        "Divides by the fitted line without scaling it to integrate to 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 0.42, 0.168
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "uniform points under a linear weight",
        "Draws the points uniformly instead of from q.",
        """
from scipy.stats import norm, sem

def importance_a(n, rng):
    x = rng.uniform(size=n)
    w = norm.pdf(x) / (1.2 - 0.4 * x)
    return np.mean(w), sem(w)
""",
    ),
    (
        "E2.3a/importance",
        "winsorised weights",
        "Caps the weights at their 10th and 90th percentiles, which biases the estimate.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    x = 2.5 - np.sqrt(6.25 - 4 * rng.random(n))
    w = phi(x) / (1.25 - 0.5 * x)
    w = np.clip(w, *np.quantile(w, [0.1, 0.9]))
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "survey-sampling notation",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    H = 5
    W_h = np.repeat(1 / H, H)
    n_h = n // H
    ybar_h, s2_h = np.zeros(H), np.zeros(H)
    for h in range(1, H + 1):
        y = phi(rng.uniform((h - 1) / H, h / H, n_h))
        ybar_h[h - 1], s2_h[h - 1] = y.mean(), y.var(ddof=1)
    return W_h @ ybar_h, np.sqrt(np.sum(W_h**2 * s2_h / n_h))
""",
    ),
    (
        "E2.4a",
        "residual mean square of a one-way ANOVA",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    group = np.repeat(np.arange(5), n // 5)
    y = phi((group + rng.random(n)) / 5)
    means = np.bincount(group, weights=y) / np.bincount(group)
    mse = np.sum((y - means[group]) ** 2) / (n - 5)
    return y.mean(), np.sqrt(mse / n)
""",
    ),
    (
        "E2.4a",
        "replications of one point per stratum",
        None,
        """
from scipy import stats

def stratified_a(n, rng):
    U = (np.arange(5) + rng.random((n // 5, 5))) / 5
    row_means = stats.norm.pdf(U).mean(axis=1)
    return row_means.mean(), stats.sem(row_means)
""",
    ),
    (
        "E2.4a",
        "near-Neyman allocation from the slope",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    breaks = np.linspace(0, 1, 6)
    drop = -np.diff(phi(breaks))  # about proportional to the sd in each stratum
    sizes = 2 + np.floor((n - 10) * drop / drop.sum()).astype(int)
    sizes[-1] += n - sizes.sum()
    ys = [phi(rng.uniform(a, b, m)) for a, b, m in zip(breaks, breaks[1:], sizes)]
    return sum(0.2 * y.mean() for y in ys), sum(0.04 * y.var(ddof=1) / y.size for y in ys) ** 0.5
""",
    ),
    (
        "E2.4a",
        "portfolio variance with a diagonal matrix",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    breaks = np.array([0, 0.3, 0.5, 0.68, 0.84, 1])
    w = np.diff(breaks)
    R = phi(rng.uniform(breaks[:-1], breaks[1:], (n // 5, 5)))
    Sigma = np.diag(R.var(axis=0, ddof=1) / len(R))
    return w @ R.mean(axis=0), np.sqrt(w @ Sigma @ w)
""",
    ),
    (
        "E2.4a",
        "law of total variance, with np.random",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    Y = np.array([phi(np.random.uniform(j / 5, (j + 1) / 5, n // 5)) for j in range(5)])
    within = Y.var() - Y.mean(axis=1).var()
    return Y.mean(), np.sqrt(within / n)
""",
    ),
    (
        "E2.4a",
        "1:5 as range(1, 5)",
        "range(1, 5) stops at 4, so the last stratum is left out.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    est, v = 0, 0
    for j in range(1, 5):
        y = phi(rng.uniform((j - 1) / 5, j / 5, n // 5))
        est += y.mean() / 5
        v += y.var(ddof=1) / 25 / (n // 5)
    return est, np.sqrt(v)
""",
    ),
    (
        "E2.4a",
        "sd of the five stratum means",
        "Takes the error from the spread between the stratum means.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    T2 = [np.mean(phi(rng.uniform(j / 5, (j + 1) / 5, n // 5))) for j in range(5)]
    return np.mean(T2), np.std(T2, ddof=1) / np.sqrt(5)
""",
    ),
    (
        "E2.4a",
        "stratum weights not squared",
        "Weights the variances of the stratum means by W instead of W squared.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    W, n_h = 0.2, n // 5
    Y = phi((np.arange(5)[:, None] + rng.random((5, n_h))) * W)
    return np.sum(W * Y.mean(axis=1)), np.sqrt(np.sum(W * Y.var(axis=1, ddof=1) / n_h))
""",
    ),
    (
        "E2.4a",
        "finite population correction",
        "Applies a finite population correction 1 - n_h/n that does not belong, shrinking the error.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    n_h = n // 5
    Y = phi((np.arange(5)[:, None] + rng.random((5, n_h))) / 5)
    fpc = 1 - n_h / n
    return Y.mean(), np.sqrt(np.sum(0.2**2 * fpc * Y.var(axis=1, ddof=1) / n_h))
""",
    ),
    (
        "E2.4a",
        "matrix filled by column, as R would",
        "Reshapes as if column-major, so each column mixes the strata and the error is the crude one.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    x = (np.repeat(np.arange(5), m) + rng.random(n)) / 5
    Y = phi(x).reshape(m, 5)  # one column per stratum
    return Y.mean(), np.sqrt(np.sum(Y.var(axis=0, ddof=1) / m)) / 5
""",
    ),
    (
        "E2.4a",
        "n points in every stratum",
        "Uses n points in each stratum, five times the budget.",
        """
from scipy import stats

def stratified_a(n, rng):
    ys = [stats.norm.pdf(rng.uniform(a, a + 0.2, n)) for a in (0, 0.2, 0.4, 0.6, 0.8)]
    return np.mean(ys), np.sqrt(sum(stats.sem(y) ** 2 for y in ys)) / 5
""",
    ),
    (
        "E2.4a",
        "pooled mean after unequal allocation",
        "Takes the plain mean of all points although the strata are sampled at different rates.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    sizes = [n // 10, n // 5, n // 5, n // 5]
    sizes.append(n - sum(sizes))
    ys = [phi(rng.uniform(h / 5, (h + 1) / 5, m)) for h, m in enumerate(sizes)]
    v = sum(0.04 * y.var(ddof=1) / len(y) for y in ys)
    return np.concatenate(ys).mean(), np.sqrt(v)
""",
    ),
    (
        "E2.4a",
        "common shocks in all strata",
        "Reuses one set of uniforms in every stratum but adds the variances as if independent.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    shocks = rng.random(n // 5)
    legs = [0.2 * phi(0.2 * (k + shocks)) for k in range(5)]
    return sum(g.mean() for g in legs), np.sqrt(sum(g.var(ddof=1) / len(g) for g in legs))
""",
    ),
    (
        "E2.4a",
        "average of the standard deviations",
        "Pools the strata by averaging their standard deviations instead of their variances.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    Y = phi((np.arange(5) + rng.random((n // 5, 5))) / 5)
    pooled_sd = Y.std(axis=0, ddof=1).mean()
    return Y.mean(), pooled_sd / np.sqrt(n)
""",
    ),
    (
        "E2.4b",
        "quintiles of the radius",
        None,
        """
from scipy import stats

def stratified_b(n, rng):
    m = n // 5
    p = (np.arange(5)[:, None] + rng.random((5, m))) / 5
    r = stats.beta.ppf(p, 2, 1)
    Y = np.pi * np.sqrt(1 - r**2) / 4
    return Y.mean(), np.sqrt(Y.var(axis=1, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "equal-width rings in a table of records",
        None,
        """
def stratified_b(n, rng):
    rows = []
    for h in range(5):
        a, b = h / 5, (h + 1) / 5
        r = np.sqrt(rng.uniform(a**2, b**2, n // 5))
        t = rng.uniform(0, 2 * np.pi, n // 5)
        x, y = r * np.cos(t), r * np.sin(t)
        f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
        rows.append(dict(A=np.pi * (b**2 - a**2), mean=f.mean(), var=f.var(ddof=1), n=len(f)))
    total = sum(d["A"] * d["mean"] for d in rows)
    return total, np.sqrt(sum(d["A"] ** 2 * d["var"] / d["n"] for d in rows))
""",
    ),
    (
        "E2.4b",
        "rings at equal steps of height",
        None,
        """
def stratified_b(n, rng):
    breaks = 1 - np.linspace(1, 0, 6) ** 2  # in r^2
    A = np.pi * np.diff(breaks)
    F = np.sqrt(1 - rng.uniform(breaks[:-1], breaks[1:], (n // 5, 5))) / 4
    se_h = F.std(axis=0, ddof=1) / np.sqrt(n // 5)
    return np.array([A @ F.mean(axis=0), np.linalg.norm(A * se_h)])
""",
    ),
    (
        "E2.4b",
        "proportional allocation over equal-width rings",
        None,
        """
def stratified_b(n, rng):
    W = np.array([1, 3, 5, 7, 9]) / 25
    n_h = 2 + ((n - 10) * W).astype(int)
    n_h[-1] += n - n_h.sum()
    cuts = np.linspace(0, 1, 6) ** 2
    est = var = 0.0
    for h in range(5):
        y = np.pi / 4 * np.sqrt(1 - rng.uniform(cuts[h], cuts[h + 1], n_h[h]))
        est += W[h] * y.mean()
        var += W[h] ** 2 * y.var(ddof=1) / n_h[h]
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "polar rings with the Jacobian, in plain Python",
        None,
        """
import math
from statistics import fmean, variance

def stratified_b(n, rng):
    m = n // 5
    est = var = 0
    for k in range(5):
        radii = [(k + rng.random()) / 5 for _ in range(m)]
        g = [0.2 * 2 * math.pi * r * math.sqrt(1 - r * r) / 4 for r in radii]
        est += fmean(g)
        var += variance(g) / m
    return est, math.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "equally weighted rings of equal width",
        "Gives equal-width rings equal weights although their areas differ.",
        """
def stratified_b(n, rng):
    r = np.linspace(0, 1, 6)
    F = np.sqrt(1 - rng.uniform(r[:-1] ** 2, r[1:] ** 2, (n // 5, 5))) / 4
    w = np.full(5, np.pi / 5)
    return w @ F.mean(axis=0), np.sqrt(w**2 @ F.var(axis=0, ddof=1) / (n // 5))
""",
    ),
    (
        "E2.4b",
        "population mean instead of the total",
        "Uses shares of the area as weights and never multiplies by pi.",
        """
def stratified_b(n, rng):
    m = n // 5
    F = np.sqrt(1 - (np.arange(5) + rng.random((m, 5))) / 5) / 4
    W = np.repeat(0.2, 5)
    return np.sum(W * F.mean(axis=0)), np.sqrt(np.sum(W**2 * F.var(axis=0, ddof=1) / m))
""",
    ),
    (
        "E2.4b",
        "volatilities added",
        "Adds the five standard errors instead of their squares.",
        """
def stratified_b(n, rng):
    value, risk = 0, 0
    for k in range(5):
        g = np.pi / 5 * np.sqrt(1 - rng.uniform(k / 5, (k + 1) / 5, n // 5)) / 4
        value += g.mean()
        risk += g.std(ddof=1) / np.sqrt(len(g))
    return value, risk
""",
    ),
    (
        "E2.4b",
        "uniform radius within quintile rings",
        "Draws the radius uniformly within each ring, which is not uniform over its area.",
        """
def stratified_b(n, rng):
    q = np.sqrt(np.linspace(0, 1, 6))
    R = rng.uniform(q[:-1], q[1:], (n // 5, 5))
    Y = np.pi * np.sqrt(1 - R**2) / 4
    return Y.mean(), np.sqrt(Y.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "cut() after a simple random sample",
        "Bins a crude sample and weights by the observed shares, so the estimate is crude while the error claims stratification.",
        """
def stratified_b(n, rng):
    r2 = rng.random(n)
    y = np.pi * np.sqrt(1 - r2) / 4
    g = np.digitize(r2, [0.2, 0.4, 0.6, 0.8])
    est = var = 0
    for h in np.unique(g):
        W = np.mean(g == h)
        est += W * y[g == h].mean()
        var += W**2 * y[g == h].var() / np.sum(g == h)
    return est, np.sqrt(var)
""",
    ),
    (
        "E2.4b",
        "total n in each stratum's variance",
        "Divides each stratum's variance by n instead of its own n/5 points.",
        """
def stratified_b(n, rng):
    cuts = np.linspace(0, 1, 6) ** 2
    A = np.pi * np.diff(cuts)
    F = np.sqrt(1 - rng.uniform(cuts[:-1], cuts[1:], (n // 5, 5))) / 4
    return A @ F.mean(axis=0), np.sqrt(np.sum(A**2 * F.var(axis=0, ddof=1) / n))
""",
    ),
    (
        "E2.4b",
        "negative index to drop an element",
        "Uses breaks[-1] to drop the first element as in R, so every ring reaches out to the rim.",
        """
def stratified_b(n, rng):
    breaks = np.linspace(0, 1, 6)  # in r^2
    lower, upper = breaks[:5], breaks[-1]
    Y = np.pi * np.sqrt(1 - rng.uniform(lower, upper, (n // 5, 5))) / 4
    return Y.mean(), np.sqrt(Y.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "np.random.seed for reproducibility",
        "Seeds NumPy inside the function, so every call gives the same result.",
        """
def stratified_b(n, rng):
    np.random.seed(2024)
    U = (np.arange(5) + np.random.rand(n // 5, 5)) / 5
    Y = np.pi * np.sqrt(1 - U) / 4
    return Y.mean(), np.sqrt(Y.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "E2.4b",
        "sem of the stacked sample",
        "Takes the standard error of all points together, ignoring the strata.",
        """
from scipy.stats import sem

def stratified_b(n, rng):
    r2 = np.concatenate([rng.uniform(h / 5, (h + 1) / 5, n // 5) for h in range(5)])
    y = np.pi * np.sqrt(1 - r2) / 4
    return y.mean(), sem(y)
""",
    ),
    (
        "A2.1",
        "variance between the conditional means",
        None,
        """
def variance_saved(i1, i2, n):
    return np.var([2 * i1, 2 * i2]) / n
""",
    ),
    (
        "A2.1",
        "second moment minus squared mean",
        None,
        """
def variance_saved(i1, i2, n):
    return (2 * (i1**2 + i2**2) - (i1 + i2) ** 2) / n
""",
    ),
    (
        "A2.1",
        "R's var of the two means",
        "Uses the n - 1 variance of the two conditional means, doubling the result.",
        """
def variance_saved(i1, i2, n):
    return np.var([2 * i1, 2 * i2], ddof=1) / n
""",
    ),
    (
        "A2.1",
        "integrals taken for means",
        "Treats the half-integrals as the stratum means, giving a quarter of the result.",
        """
def variance_saved(i1, i2, n):
    mu = (i1 + i2) / 2
    return (0.5 * (i1 - mu) ** 2 + 0.5 * (i2 - mu) ** 2) / n
""",
    ),
    (
        "A2.1",
        "difference of squares",
        "Writes the difference of the squares instead of the square of the difference.",
        """
def variance_saved(i1, i2, n):
    return abs(i1**2 - i2**2) / n
""",
    ),
    (
        "P00",
        "range of two order statistics",
        None,
        """
def mean_distance(n, rng):
    d = np.ptp(rng.random((n, 2)), axis=1)
    return d.mean(), d.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "replicate with the random module",
        None,
        """
import random
from scipy.stats import sem

def mean_distance(n, rng):
    sims = [abs(random.random() - random.random()) for _ in range(n)]
    return np.mean(sims), sem(sims)
""",
    ),
    (
        "P00",
        "tracking error",
        "Takes the root mean square distance instead of the mean distance.",
        """
def mean_distance(n, rng):
    d = rng.random(n) - rng.random(n)
    return np.sqrt(np.mean(d**2)), np.abs(d).std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "error of the signed difference",
        "Takes the error from the signed differences instead of the distances.",
        """
def mean_distance(n, rng):
    x, y = rng.random(n), rng.random(n)
    return np.mean(abs(x - y)), np.sqrt(x.var(ddof=1) / n + y.var(ddof=1) / n)
""",
    ),
    (
        "P03",
        "conf.int of a t test",
        None,
        """
from scipy import stats

def interval(values, level):
    return stats.ttest_1samp(values, 0).confidence_interval(confidence_level=level)
""",
    ),
    (
        "P03",
        "both quantiles at once",
        None,
        """
from scipy import stats

def interval(values, level):
    alpha = 1 - level
    n = len(values)
    qt = stats.t.ppf([alpha / 2, 1 - alpha / 2], df=n - 1)
    return np.mean(values) + qt * np.std(values) / np.sqrt(n - 1)
""",
    ),
    (
        "P03",
        "critical value from the F distribution",
        None,
        """
from scipy import stats

def interval(values, level):
    n = values.size
    half = np.sqrt(stats.f.ppf(level, 1, n - 1) * values.var(ddof=1) / n)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "np.std taken for R's sd",
        "Uses the divisor n in the standard deviation of a few values, so the t interval is too narrow.",
        """
from scipy import stats

def interval(values, level):
    n = len(values)
    return stats.t.interval(level, n - 1, np.mean(values), np.std(values) / np.sqrt(n))
""",
    ),
    (
        "P03",
        "one-sided quantile as in value at risk",
        "Uses the one-sided quantile for a two-sided interval.",
        """
from scipy import stats

def interval(values, level):
    half = stats.t.ppf(level, len(values) - 1) * stats.sem(values)
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "significance level for confidence level",
        "Passes 1 - level to t.interval, which expects the confidence level.",
        """
from scipy import stats

def interval(values, level):
    alpha = 1 - level
    return stats.t.interval(alpha, len(values) - 1, loc=values.mean(), scale=stats.sem(values))
""",
    ),
    (
        "P03",
        "empirical quantiles",
        "Returns quantiles of the values instead of an interval for their mean.",
        """
def interval(values, level):
    return np.quantile(values, [(1 - level) / 2, (1 + level) / 2])
""",
    ),
    (
        "P04",
        "gross exposure as an L1 norm",
        None,
        """
def diamond(n, rng):
    w = rng.uniform(-1, 1, (n, 4))
    feasible = np.linalg.norm(w, ord=1, axis=1) <= 1
    return 2**4 * feasible.mean(), 2**4 * feasible.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P04",
        "apply over the rows",
        None,
        """
def diamond(n, rng):
    X = np.random.uniform(-1, 1, 4 * n).reshape(n, 4)
    p = np.mean([sum(abs(row)) <= 1 for row in X])
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "2^4 for the volume",
        "Writes the box volume as 2^4, which is 6 in Python.",
        """
def diamond(n, rng):
    p = np.mean(np.abs(rng.uniform(-1, 1, (n, 4))).sum(axis=1) <= 1)
    vol = 2^4
    return vol * p, vol * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "net instead of gross",
        "Takes the absolute value of the sum instead of the sum of absolute values.",
        """
def diamond(n, rng):
    p = np.mean(np.abs(rng.uniform(-1, 1, (n, 4)).sum(axis=1)) <= 1)
    return 16 * p, 16 * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "volume inside the root",
        "Scales the variance by 16 instead of 16 squared.",
        """
def diamond(n, rng):
    p = np.mean(np.abs(rng.uniform(-1, 1, (4, n))).sum(axis=0) <= 1)
    return 16 * p, np.sqrt(16 * p * (1 - p) / n)
""",
    ),
    (
        "P07",
        "intercept of a regression on the centred control",
        None,
        """
from scipy.stats import linregress

def controlled(n, rng):
    x = rng.random(n)
    fit = linregress(x - 0.5, np.exp(x))
    return fit.intercept, fit.intercept_stderr
""",
    ),
    (
        "P07",
        "minimum-variance hedge ratio",
        None,
        """
def controlled(n, rng):
    u = rng.random(n)
    y = np.exp(u)
    rho = np.corrcoef(y, u)[0, 1]
    hedge = rho * y.std() / u.std()
    return y.mean() - hedge * (u.mean() - 0.5), y.std(ddof=1) * np.sqrt((1 - rho**2) / n)
""",
    ),
    (
        "P07",
        "negative c worked out by hand",
        None,
        """
def controlled(n, rng):
    c_star = -12 * (1 - (np.e - 1) / 2)
    u = rng.random(n)
    T = np.exp(u) + c_star * (u - 0.5)
    return T.mean(), T.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "control centred at its sample mean",
        "Centres the control at its sample mean, so the estimate is crude while the error is small.",
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x)
    beta = np.cov(y, x)[0, 1] / np.var(x, ddof=1)
    z = y - beta * (x - x.mean())
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "the slope's standard error",
        "Returns the regression slope's standard error instead of the intercept's.",
        """
from scipy.stats import linregress

def controlled(n, rng):
    x = rng.random(n)
    fit = linregress(x - 0.5, np.exp(x))
    return fit.intercept, fit.stderr
""",
    ),
    (
        "P07",
        "two sign conventions mixed",
        "Subtracts a coefficient that already has a minus sign, increasing the variance.",
        """
def controlled(n, rng):
    x = rng.random(n)
    C = np.cov(np.exp(x), x)
    c = -C[0, 1] / C[1, 1]
    z = np.exp(x) - c * (x - 0.5)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "variance of a pair from its covariance matrix",
        None,
        """
def paired(n, rng):
    u = rng.random(n // 2)
    Y = np.exp([u, 1 - u])
    return Y.mean(), np.sqrt(np.cov(Y).sum() / 4 / (n // 2))
""",
    ),
    (
        "P08",
        "Z and minus Z through the normal CDF",
        None,
        """
from scipy.stats import norm, sem

def paired(n, rng):
    z = rng.standard_normal(n // 2)
    y = (np.exp(norm.cdf(z)) + np.exp(norm.cdf(-z))) / 2
    return y.mean(), sem(y)
""",
    ),
    (
        "P08",
        "c(u, 1 - u) treated as one sample",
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
        "sign flipped as for a Gaussian",
        "Mirrors u to -u instead of 1 - u.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    y = 0.5 * (np.exp(u) + np.exp(-u))
    return y.mean(), y.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P08",
        "n paths and their mirrors",
        "Draws n pairs, twice the budget of evaluations.",
        """
def paired(n, rng):
    u = rng.random(n)
    y = 0.5 * (np.exp(u) + np.exp(1 - u))
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P09",
        "bump and revalue with a shared seed",
        None,
        """
def payoffs(theta, m, seed):
    return np.exp(theta * np.random.default_rng(seed).random(m))

def sensitivity(n, rng):
    seed, bump = rng.integers(2**32), 0.01
    delta = (payoffs(1 + bump, n // 2, seed) - payoffs(1, n // 2, seed)) / bump
    return delta.mean(), delta.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09",
        "paired variance with the covariance term",
        None,
        """
def sensitivity(n, rng):
    m, h = n // 2, 0.01
    x = rng.random(m)
    up, base = np.exp((1 + h) * x), np.exp(x)
    S = np.cov(up, base)
    return (up.mean() - base.mean()) / h, np.sqrt((S[0, 0] + S[1, 1] - 2 * S[0, 1]) / m) / h
""",
    ),
    (
        "P09",
        "two-sample error for paired data",
        "Uses the unpaired error formula although the points are shared.",
        """
def sensitivity(n, rng):
    m, h = n // 2, 0.01
    x = rng.random(m)
    up, base = np.exp((1 + h) * x), np.exp(x)
    return (up.mean() - base.mean()) / h, np.sqrt(up.var(ddof=1) / m + base.var(ddof=1) / m) / h
""",
    ),
    (
        "P09",
        "central difference as for a Greek",
        "Estimates the central difference instead of the forward difference asked for.",
        """
def sensitivity(n, rng):
    x = rng.random(n // 2)
    d = (np.exp(1.01 * x) - np.exp(0.99 * x)) / 0.02
    return d.mean(), d.std(ddof=1) / np.sqrt(len(d))
""",
    ),
    (
        "P09",
        "pricer called twice on one generator",
        "Draws fresh points for each theta, so the random numbers are not common.",
        """
def sensitivity(n, rng):
    def price(theta):
        return np.exp(theta * rng.random(n // 2))

    d = (price(1.01) - price(1.0)) / 0.01
    return d.mean(), d.std(ddof=1) / np.sqrt(len(d))
""",
    ),
    (
        "P10",
        "scipy's Latin hypercube, scaled",
        None,
        """
from scipy.stats import qmc, sem

def hypercubes(n, rng):
    reps = []
    for _ in range(10):
        X = qmc.scale(qmc.LatinHypercube(3, seed=rng).random(n // 10), [0, 0, 0], [1, 1, 2])
        reps.append(2 * np.exp(X @ [1, 1, 0.5]).mean())
    return np.mean(reps), sem(reps)
""",
    ),
    (
        "P10",
        "ranks minus a uniform",
        None,
        """
from scipy.stats import rankdata

def hypercubes(n, rng):
    m = n // 10
    U = (rankdata(rng.random((10, m, 3)), axis=1) - rng.random((10, m, 3))) / m
    est = 2 * np.exp(U[..., 0] + U[..., 1] + (2 * U[..., 2]) / 2).mean(axis=1)
    return est.mean(), est.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "sample(m) taken to start at 1",
        "Subtracts the uniform from a zero-based permutation, shifting every point down by one slice.",
        """
def hypercubes(n, rng):
    m = n // 10
    est = np.zeros(10)
    for b in range(10):
        x, y, w = [(rng.permutation(m) - rng.random(m)) / m for _ in range(3)]
        est[b] = 2 * np.mean(np.exp(x + y + (2 * w) / 2))
    return est.mean(), est.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "choice taken for R's sample",
        "rng.choice samples with replacement, so the points are not a Latin hypercube.",
        """
def hypercubes(n, rng):
    m = n // 10
    est = np.zeros(10)
    for b in range(10):
        x, y, w = [(rng.choice(m, m) + rng.random(m)) / m for _ in range(3)]
        est[b] = 2 * np.mean(np.exp(x + y + (2 * w) / 2))
    return est.mean(), est.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "sd of the replicates as the error",
        "Does not divide the standard deviation of the ten averages by root 10.",
        """
def hypercubes(n, rng):
    m = n // 10
    U = (rng.random((10, 3, m)).argsort(axis=2) + rng.random((10, 3, m))) / m
    est = 2 * np.exp(U.sum(axis=1)).mean(axis=1)
    return est.mean(), est.std(ddof=1)
""",
    ),
    (
        "P11",
        "survival as a Bernoulli draw",
        None,
        """
def filters(n, rng):
    w = np.ones(n)
    for t in range(12):
        w = w * rng.uniform(0.5, 1, n)
        alive = rng.binomial(1, np.minimum(w / 0.1, 1))
        w = alive * np.maximum(w, 0.1)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "one path at a time with a barrier",
        None,
        """
def one_path(rng, barrier=0.1):
    w = 1.0
    for _ in range(12):
        w *= rng.uniform(0.5, 1)
        if w < barrier:
            if rng.random() >= w / barrier:
                return 0.0
            w = barrier
    return w

def filters(n, rng):
    final = np.array([one_path(rng) for _ in range(n)])
    return final.mean(), final.std() / np.sqrt(n)
""",
    ),
    (
        "P11",
        "survivorship bias",
        "Averages over the surviving photons only.",
        """
def filters(n, rng):
    w = np.ones(n)
    for t in range(12):
        w = w * rng.uniform(0.5, 1, len(w))
        w = np.maximum(w[rng.random(len(w)) < w / 0.1], 0.1)
    return w.mean(), w.std(ddof=1) / np.sqrt(len(w))
""",
    ),
    (
        "P11",
        "knock-out at the threshold",
        "Kills every photon under the threshold instead of playing roulette.",
        """
def filters(n, rng):
    paths = np.cumprod(rng.uniform(0.5, 1, (n, 12)), axis=1)
    w = np.where(paths.min(axis=1) < 0.1, 0, paths[:, -1])
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "cumulative product only",
        "Never plays roulette.",
        """
def filters(n, rng):
    w = np.cumprod(rng.uniform(0.5, 1, (n, 12)), axis=1)[:, -1]
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "outer sum and row means",
        None,
        """
def golden(n, rng):
    alpha = (5**0.5 - 1) / 2
    X = np.add.outer(rng.random(10), alpha * np.arange(n // 10)) % 1
    means = np.exp(X).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "modf and scipy's constant",
        None,
        """
from scipy import constants, stats

def golden(n, rng):
    base = np.arange(n // 10) * (constants.golden - 1)
    reps = [np.exp(np.modf(base + rng.uniform())[0]).mean() for _ in range(10)]
    return [np.mean(reps), stats.sem(reps)]
""",
    ),
    (
        "P12",
        "ten means divided by root n",
        "Divides the scatter of the ten averages by root n instead of root 10.",
        """
def golden(n, rng):
    i = np.arange(n // 10)
    means = [np.exp((i * (np.sqrt(5) - 1) / 2 + u) % 1).mean() for u in rng.random(10)]
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P12",
        "means along the wrong axis",
        "Averages across the sets instead of within them, so the error comes from the wrong means.",
        """
def golden(n, rng):
    X = np.add.outer(rng.random(10), (5**0.5 - 1) / 2 * np.arange(n // 10)) % 1
    means = np.exp(X).mean(axis=0)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P12",
        "a shift for every point",
        "Gives every point its own shift, which is crude sampling.",
        """
def golden(n, rng):
    m = n // 10
    X = (np.arange(m) * (5**0.5 - 1) / 2 + rng.random((10, m))) % 1
    means = np.exp(X).mean(axis=1)
    return means.mean(), means.std(ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P13",
        "log densities from scipy",
        None,
        """
from scipy.stats import expon

def acceptance(x, y):
    log_r = expon.logpdf(y) - expon.logpdf(x) + expon.logpdf(x, scale=y) - expon.logpdf(y, scale=x)
    return np.exp(min(0.0, log_r))
""",
    ),
    (
        "P13",
        "a dexp helper with a rate",
        None,
        """
import math

def dexp(x, rate=1):
    return rate * math.exp(-rate * x)

def acceptance(x, y):
    return min(1, dexp(y) * dexp(x, rate=1 / y) / (dexp(x) * dexp(y, rate=1 / x)))
""",
    ),
    (
        "P13",
        "rate given as scipy's scale",
        "Passes R's rate 1/x as SciPy's scale.",
        """
from scipy.stats import expon

def acceptance(x, y):
    num = expon.pdf(y) * expon.pdf(x, scale=1 / y)
    den = expon.pdf(x) * expon.pdf(y, scale=1 / x)
    return min(1, num / den)
""",
    ),
    (
        "P13",
        "ratio without the cap",
        "Returns the Hastings ratio without capping it at 1.",
        """
def acceptance(x, y):
    return x / y * np.exp(x - y + y / x - x / y)
""",
    ),
    (
        "P13",
        "plain likelihood ratio",
        "Leaves out the correction for the asymmetric proposal.",
        """
from scipy.stats import expon

def acceptance(x, y):
    return min(1, expon.pdf(y) / expon.pdf(x))
""",
    ),
    (
        "P14",
        "proposal as a Beta(1/2, 1)",
        None,
        """
from scipy import stats

def combined(n, rng):
    q = stats.beta(0.5, 1)
    X = q.ppf((np.arange(10) + rng.random((n // 10, 10))) / 10)
    W = np.exp(X) / np.sqrt(X) / q.pdf(X)
    return W.mean(), np.sqrt(W.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "P14",
        "deciles in a loop",
        None,
        """
def combined(n, rng):
    est, v = np.zeros(10), np.zeros(10)
    for j in range(10):
        w = 2 * np.exp(rng.uniform(j / 10, (j + 1) / 10, n // 10) ** 2)
        est[j], v[j] = w.mean(), w.var(ddof=1) / len(w)
    return est.mean(), np.sqrt(v.sum()) / 10
""",
    ),
    (
        "P14",
        "root for square in the quantile function",
        "Uses the CDF sqrt(u) instead of its inverse u squared.",
        """
def combined(n, rng):
    X = np.sqrt((np.arange(10) + rng.random((n // 10, 10))) / 10)
    W = 2 * np.exp(X)
    return W.mean(), np.sqrt(W.var(axis=0, ddof=1).mean() / n)
""",
    ),
    (
        "P14",
        "mean of the strata's squared errors",
        "Averages the variances of the ten stratum means without dividing by ten again.",
        """
from scipy.stats import sem

def combined(n, rng):
    W = 2 * np.exp(((np.arange(10) + rng.random((n // 10, 10))) / 10) ** 2)
    return W.mean(), np.sqrt(np.mean(sem(W, axis=0) ** 2))
""",
    ),
    (
        "P14",
        "proposal alone",
        "Draws the uniforms without strata.",
        """
def combined(n, rng):
    w = 2 * np.exp(rng.beta(0.5, 1, n))
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
]
