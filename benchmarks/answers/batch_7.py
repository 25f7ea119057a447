"""A fresh batch of student answers, for measuring the checker.

The answers are model-written and model-labelled, by a model that had not read the checker.
Each wrong answer is the right answer above it with one mistake put in, so they come in families.
An entry is (check id, description, None if right or else the mistake, source).
"""

ANSWERS = [
    (
        "E2.1",
        "named results",
        None,
        """
def mean_and_variance(n, p):
    q = 1 - p
    mean = p
    variance = p * q / n
    return mean, variance
""",
    ),
    (
        "E2.1",
        "variance of the count over n only",
        "It divides the count's variance by n instead of n squared.",
        """
def mean_and_variance(n, p):
    q = 1 - p
    mean = p
    variance = n * p * q / n
    return mean, variance
""",
    ),
    (
        "E2.1",
        "square root taken",
        "It returns the standard error in place of the variance.",
        """
def mean_and_variance(n, p):
    q = 1 - p
    mean = p
    variance = (p * q / n) ** 0.5
    return mean, variance
""",
    ),
    (
        "E2.1",
        "through the moments of H, as a list",
        None,
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2 + EH
    return [EH / n, (EH2 - EH**2) / n**2]
""",
    ),
    (
        "E2.1",
        "factorial moment as second moment",
        "It takes E[H(H-1)] for E[H^2].",
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2
    return [EH / n, (EH2 - EH**2) / n**2]
""",
    ),
    (
        "E2.1",
        "caret for a power",
        "It writes ^ for a power of a float, which raises TypeError.",
        """
def mean_and_variance(n, p):
    EH = n * p
    EH2 = n * (n - 1) * p**2 + EH
    return [EH / n, (EH2 - EH^2) / n**2]
""",
    ),
    (
        "E2.1",
        "one line and a print",
        None,
        """
def mean_and_variance(N, P):
    return P, P * (1 - P) / N

print(mean_and_variance(100, 2 / np.pi))
""",
    ),
    (
        "E2.1",
        "implied multiplication",
        "It leaves out the * before a bracket, so it calls a number.",
        """
def mean_and_variance(N, P):
    return P, P(1 - P) / N

print(mean_and_variance(100, 2 / np.pi))
""",
    ),
    (
        "E2.1b",
        "covariance form",
        None,
        """
def variance_with_crosses(n, p, both):
    cov = both - p * p
    one_cross = 2 * p * (1 - p) + 2 * cov
    return n * one_cross / (2 * n) ** 2
""",
    ),
    (
        "E2.1b",
        "covariance once",
        "It counts the covariance once instead of twice.",
        """
def variance_with_crosses(n, p, both):
    cov = both - p * p
    one_cross = 2 * p * (1 - p) + cov
    return n * one_cross / (2 * n) ** 2
""",
    ),
    (
        "E2.1b",
        "brackets lost in the divisor",
        "It divides by 2 n^2 instead of (2n)^2.",
        """
def variance_with_crosses(n, p, both):
    cov = both - p * p
    one_cross = 2 * p * (1 - p) + 2 * cov
    return n * one_cross / (2 * n**2)
""",
    ),
    (
        "E2.1b",
        "distribution of the score",
        None,
        """
def variance_with_crosses(n, p, both):
    prob = {2: both, 1: 2 * (p - both), 0: 1 - 2 * p + both}
    m = sum(k * prob[k] for k in prob)
    v = sum((k - m) ** 2 * prob[k] for k in prob)
    return v / 4 / n
""",
    ),
    (
        "E2.1b",
        "one hit as if independent",
        "It takes the chance of exactly one hit to be 2p(1-p).",
        """
def variance_with_crosses(n, p, both):
    prob = {2: both, 1: 2 * p * (1 - p), 0: 1 - 2 * p + both}
    m = sum(k * prob[k] for k in prob)
    v = sum((k - m) ** 2 * prob[k] for k in prob)
    return v / 4 / n
""",
    ),
    (
        "E2.2",
        "loop with math, quarter turn",
        None,
        """
import math

def buffon(n, rng):
    l = 1.0
    L = 2.0
    hits = 0
    for i in range(n):
        d = rng.uniform(0, L / 2)
        theta = rng.uniform(0, math.pi / 2)
        if d <= l / 2 * math.sin(theta):
            hits += 1
    P = hits / n
    pi_est = 2 * l / (L * P)
    err = pi_est * math.sqrt((1 - P) / (n * P))
    return pi_est, err
""",
    ),
    (
        "E2.2",
        "degrees into math.sin",
        "It passes an angle in degrees to sin.",
        """
import math

def buffon(n, rng):
    l = 1.0
    L = 2.0
    hits = 0
    for i in range(n):
        d = rng.uniform(0, L / 2)
        theta = rng.uniform(0, 90)
        if d <= l / 2 * math.sin(theta):
            hits += 1
    P = hits / n
    pi_est = 2 * l / (L * P)
    err = pi_est * math.sqrt((1 - P) / (n * P))
    return pi_est, err
""",
    ),
    (
        "E2.2",
        "whole length as reach",
        "It uses the whole length, not half, as the reach from the centre.",
        """
import math

def buffon(n, rng):
    l = 1.0
    L = 2.0
    hits = 0
    for i in range(n):
        d = rng.uniform(0, L / 2)
        theta = rng.uniform(0, math.pi / 2)
        if d <= l * math.sin(theta):
            hits += 1
    P = hits / n
    pi_est = 2 * l / (L * P)
    err = pi_est * math.sqrt((1 - P) / (n * P))
    return pi_est, err
""",
    ),
    (
        "E2.2",
        "needle longer than the spacing",
        "It uses the short-needle formula with l > L.",
        """
import math

def buffon(n, rng):
    l = 3.0
    L = 2.0
    hits = 0
    for i in range(n):
        d = rng.uniform(0, L / 2)
        theta = rng.uniform(0, math.pi / 2)
        if d <= l / 2 * math.sin(theta):
            hits += 1
    P = hits / n
    pi_est = 2 * l / (L * P)
    err = pi_est * math.sqrt((1 - P) / (n * P))
    return pi_est, err
""",
    ),
    (
        "E2.2",
        "random module",
        "It draws from the random module, though the text says to draw from rng.",
        """
import math
import random

def buffon(n, rng):
    l = 1.0
    L = 2.0
    hits = 0
    for i in range(n):
        d = random.uniform(0, L / 2)
        theta = random.uniform(0, math.pi / 2)
        if d <= l / 2 * math.sin(theta):
            hits += 1
    P = hits / n
    pi_est = 2 * l / (L * P)
    err = pi_est * math.sqrt((1 - P) / (n * P))
    return pi_est, err
""",
    ),
    (
        "E2.2",
        "both ends and floor",
        None,
        """
def buffon(n, rng):
    y1 = rng.uniform(0, 10, n)
    angle = rng.uniform(0, 2 * np.pi, n)
    y2 = y1 + 0.8 * np.sin(angle)
    crossed = np.floor(y1) != np.floor(y2)
    p = crossed.mean()
    dp = np.sqrt(p * (1 - p) / n)
    return 1.6 / p, 1.6 / p**2 * dp
""",
    ),
    (
        "E2.2",
        "error of the fraction",
        "It returns the error of the fraction of hits as the error of pi.",
        """
def buffon(n, rng):
    y1 = rng.uniform(0, 10, n)
    angle = rng.uniform(0, 2 * np.pi, n)
    y2 = y1 + 0.8 * np.sin(angle)
    crossed = np.floor(y1) != np.floor(y2)
    p = crossed.mean()
    dp = np.sqrt(p * (1 - p) / n)
    return 1.6 / p, dp
""",
    ),
    (
        "E2.2",
        "int for floor, floor centred on 0",
        "It truncates towards zero, so it misses every crossing of the line at 0.",
        """
def buffon(n, rng):
    y1 = rng.uniform(-5, 5, n)
    angle = rng.uniform(0, 2 * np.pi, n)
    y2 = y1 + 0.8 * np.sin(angle)
    crossed = y1.astype(int) != y2.astype(int)
    p = crossed.mean()
    dp = np.sqrt(p * (1 - p) / n)
    return 1.6 / p, 1.6 / p**2 * dp
""",
    ),
    (
        "E2.2",
        "signed derivative",
        "It keeps the derivative's minus sign, so the error is negative.",
        """
def buffon(n, rng):
    y1 = rng.uniform(0, 10, n)
    angle = rng.uniform(0, 2 * np.pi, n)
    y2 = y1 + 0.8 * np.sin(angle)
    crossed = np.floor(y1) != np.floor(y2)
    p = crossed.mean()
    dp = np.sqrt(p * (1 - p) / n)
    return 1.6 / p, -1.6 / p**2 * dp
""",
    ),
    (
        "E2.2",
        "helper and list of booleans",
        None,
        """
from math import cos, radians, sqrt

def drop(rng, length, gap):
    x = gap * rng.random()
    reach = abs(length / 2 * cos(radians(180 * rng.random())))
    return x - reach < 0 or x + reach > gap

def buffon(n, rng):
    results = [drop(rng, 5, 6) for _ in range(n)]
    h = results.count(True)
    estimate = 2 * 5 * n / (6 * h)
    return estimate, estimate * sqrt(1 / h - 1 / n)
""",
    ),
    (
        "E2.2",
        "no abs on the reach",
        "It lets the reach be negative, which loses half of the hits.",
        """
from math import cos, radians, sqrt

def drop(rng, length, gap):
    x = gap * rng.random()
    reach = (length / 2 * cos(radians(180 * rng.random())))
    return x - reach < 0 or x + reach > gap

def buffon(n, rng):
    results = [drop(rng, 5, 6) for _ in range(n)]
    h = results.count(True)
    estimate = 2 * 5 * n / (6 * h)
    return estimate, estimate * sqrt(1 / h - 1 / n)
""",
    ),
    (
        "E2.2",
        "Poisson error",
        "It takes the count's error as sqrt(hits), which leaves out 1 - P.",
        """
from math import cos, radians, sqrt

def drop(rng, length, gap):
    x = gap * rng.random()
    reach = abs(length / 2 * cos(radians(180 * rng.random())))
    return x - reach < 0 or x + reach > gap

def buffon(n, rng):
    results = [drop(rng, 5, 6) for _ in range(n)]
    h = results.count(True)
    estimate = 2 * 5 * n / (6 * h)
    return estimate, estimate * sqrt(1 / h)
""",
    ),
    (
        "E2.2",
        "whole degrees",
        "It draws whole degrees, not an angle from a continuous range.",
        """
from math import cos, radians, sqrt

def drop(rng, length, gap):
    x = gap * rng.random()
    reach = abs(length / 2 * cos(radians(rng.integers(0, 180))))
    return x - reach < 0 or x + reach > gap

def buffon(n, rng):
    results = [drop(rng, 5, 6) for _ in range(n)]
    h = results.count(True)
    estimate = 2 * 5 * n / (6 * h)
    return estimate, estimate * sqrt(1 / h - 1 / n)
""",
    ),
    (
        "E2.2",
        "direction by rejection, no pi",
        None,
        """
def buffon(n, rng):
    count = 0
    thrown = 0
    while thrown < n:
        a, b = rng.random(), rng.random()
        r = (a * a + b * b) ** 0.5
        if r > 1:
            continue
        thrown += 1
        if rng.random() + b / r > 1:
            count += 1
    f = count / n
    return 2 / f, 2 * (f * (1 - f) / n) ** 0.5 / f**2
""",
    ),
    (
        "E2.2",
        "direction from a square",
        "It normalises a point of the square, so the angle is not uniform.",
        """
def buffon(n, rng):
    count = 0
    thrown = 0
    while thrown < n:
        a, b = rng.random(), rng.random()
        r = (a * a + b * b) ** 0.5
        thrown += 1
        if rng.random() + b / r > 1:
            count += 1
    f = count / n
    return 2 / f, 2 * (f * (1 - f) / n) ** 0.5 / f**2
""",
    ),
    (
        "E2.2",
        "std of the indicator, with a trial print",
        None,
        """
def buffon(n, rng, l=1, L=1):
    x = rng.random(n) * L
    t = rng.random(n) * np.pi
    hit = np.minimum(x, L - x) < 0.5 * l * np.sin(t)
    rel = np.std(hit, ddof=1) / np.sqrt(n) / np.mean(hit)
    value = 2 * l / L / np.mean(hit)
    return value, value * rel

v, e = buffon(1000, np.random.default_rng(1))
print(f"pi = {v:.3f} +- {e:.3f}")
""",
    ),
    (
        "E2.2",
        "distance from the true pi",
        "It returns the distance from the true pi as its error.",
        """
def buffon(n, rng, l=1, L=1):
    x = rng.random(n) * L
    t = rng.random(n) * np.pi
    hit = np.minimum(x, L - x) < 0.5 * l * np.sin(t)
    rel = np.std(hit, ddof=1) / np.sqrt(n) / np.mean(hit)
    value = 2 * l / L / np.mean(hit)
    return value, abs(value - np.pi)

v, e = buffon(1000, np.random.default_rng(1))
print(f"pi = {v:.3f} +- {e:.3f}")
""",
    ),
    (
        "E2.2",
        "one angle for all",
        "It draws one angle for all the needles.",
        """
def buffon(n, rng, l=1, L=1):
    x = rng.random(n) * L
    t = rng.random() * np.pi
    hit = np.minimum(x, L - x) < 0.5 * l * np.sin(t)
    rel = np.std(hit, ddof=1) / np.sqrt(n) / np.mean(hit)
    value = 2 * l / L / np.mean(hit)
    return value, value * rel

v, e = buffon(1000, np.random.default_rng(1))
print(f"pi = {v:.3f} +- {e:.3f}")
""",
    ),
    (
        "E2.2",
        "check given a call",
        "The check cell passes the function's result instead of the function.",
        """
def buffon(n, rng, l=1, L=1):
    x = rng.random(n) * L
    t = rng.random(n) * np.pi
    hit = np.minimum(x, L - x) < 0.5 * l * np.sin(t)
    rel = np.std(hit, ddof=1) / np.sqrt(n) / np.mean(hit)
    value = 2 * l / L / np.mean(hit)
    return value, value * rel

v, e = buffon(1000, np.random.default_rng(1))
print(f"pi = {v:.3f} +- {e:.3f}")
mc.check("E2.2", buffon(1000, np.random.default_rng(1)))
""",
    ),
    (
        "E2.2",
        "two-line test with counters",
        None,
        """
def buffon(n, rng):
    crossings = 0
    for k in range(1, n + 1):
        mid = rng.uniform(0, 4)
        a = rng.uniform(-np.pi / 2, np.pi / 2)
        left, right = mid - 1.5 * np.cos(a), mid + 1.5 * np.cos(a)
        if left <= 0:
            crossings = crossings + 1
        elif right >= 4:
            crossings = crossings + 1
    p = crossings / n
    my_pi = (2 * 3) / (4 * p)
    return (my_pi, my_pi / p * np.sqrt(p * (1 - p) / n))
""",
    ),
    (
        "E2.2",
        "global counter",
        "Its counter is global, so it carries over from call to call.",
        """
crossings = 0

def buffon(n, rng):
    global crossings
    for k in range(1, n + 1):
        mid = rng.uniform(0, 4)
        a = rng.uniform(-np.pi / 2, np.pi / 2)
        left, right = mid - 1.5 * np.cos(a), mid + 1.5 * np.cos(a)
        if left <= 0:
            crossings = crossings + 1
        elif right >= 4:
            crossings = crossings + 1
    p = crossings / n
    my_pi = (2 * 3) / (4 * p)
    return (my_pi, my_pi / p * np.sqrt(p * (1 - p) / n))
""",
    ),
    (
        "E2.2",
        "brackets missing in the estimate",
        "It multiplies by p where it should divide.",
        """
def buffon(n, rng):
    crossings = 0
    for k in range(1, n + 1):
        mid = rng.uniform(0, 4)
        a = rng.uniform(-np.pi / 2, np.pi / 2)
        left, right = mid - 1.5 * np.cos(a), mid + 1.5 * np.cos(a)
        if left <= 0:
            crossings = crossings + 1
        elif right >= 4:
            crossings = crossings + 1
    p = crossings / n
    my_pi = 2 * 3 / 4 * p
    return (my_pi, my_pi / p * np.sqrt(p * (1 - p) / n))
""",
    ),
    (
        "E2.2",
        "table of throws, dictionary of settings",
        None,
        """
floor = {"needle": 2.5, "spacing": 3.0}

def buffon(n, rng):
    u = rng.random((n, 2))
    ratio = floor["needle"] / floor["spacing"]
    H = np.count_nonzero(u[:, 0] < ratio * np.cos(u[:, 1] * np.pi / 2))
    sigma_H = np.sqrt(H * (n - H) / n)
    return float(2 * ratio * n / H), float(2 * ratio * n * sigma_H / H**2)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "tight box",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = top * rng.random(n)
    p = np.sum(y < phi(x)) / n
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "box as high as phi(1)",
        "Its box is only as high as phi(1), so it cuts off the graph.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(1)
    x = rng.random(n)
    y = top * rng.random(n)
    p = np.sum(y < phi(x)) / n
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "error not scaled",
        "It does not scale the error by the area of the box.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = top * rng.random(n)
    p = np.sum(y < phi(x)) / n
    return top * p, np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "phi cell not run",
        "The cell that defines phi was not run.",
        """
def hit_or_miss_a(n, rng):
    top = phi(0)
    x = rng.random(n)
    y = top * rng.random(n)
    p = np.sum(y < phi(x)) / n
    return top * p, top * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "loop, box 0.4 high",
        None,
        """
import math

def hit_or_miss_a(n, rng):
    under = 0
    for _ in range(n):
        x = rng.uniform(0, 1)
        y = rng.uniform(0, 0.4)
        if y <= math.exp(-x * x / 2) / math.sqrt(2 * math.pi):
            under += 1
    area = 0.4 * under / n
    return area, math.sqrt(area * (0.4 - area) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "binomial formula on the area",
        "It puts the area, not the fraction of hits, into the binomial formula.",
        """
import math

def hit_or_miss_a(n, rng):
    under = 0
    for _ in range(n):
        x = rng.uniform(0, 1)
        y = rng.uniform(0, 0.4)
        if y <= math.exp(-x * x / 2) / math.sqrt(2 * math.pi):
            under += 1
    area = 0.4 * under / n
    return area, math.sqrt(area * (1 - area) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "=+ for +=",
        "It writes =+ 1, so the count never passes 1.",
        """
import math

def hit_or_miss_a(n, rng):
    under = 0
    for _ in range(n):
        x = rng.uniform(0, 1)
        y = rng.uniform(0, 0.4)
        if y <= math.exp(-x * x / 2) / math.sqrt(2 * math.pi):
            under =+ 1
    area = 0.4 * under / n
    return area, math.sqrt(area * (0.4 - area) / n)
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "unit square",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x, y = rng.random((2, n))
    score = np.where(y < phi(x), 1, 0)
    return score.mean(), score.std() / n**0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "counts points above",
        "It counts the points above the graph.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    x, y = rng.random((2, n))
    score = np.where(y > phi(x), 1, 0)
    return score.mean(), score.std() / n**0.5
""",
    ),
    (
        "E2.3a/hit-or-miss",
        "lists of hits and misses",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def hit_or_miss_a(n, rng):
    hits, misses = [], []
    while len(hits) + len(misses) < n:
        point = (rng.random(), rng.random() / 2)
        if point[1] < phi(point[0]):
            hits.append(point)
        else:
            misses.append(point)
    return len(hits) / n / 2, (len(hits) * len(misses) / n**3) ** 0.5 / 2
""",
    ),
    (
        "E2.3a/crude",
        "running sums",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

import math

def crude_a(n, rng):
    s = 0
    s2 = 0
    for i in range(n):
        f = phi(rng.random())
        s += f
        s2 += f**2
    mean = s / n
    var = s2 / n - mean**2
    return mean, math.sqrt(var / (n - 1))
""",
    ),
    (
        "E2.3a/crude",
        "mean not subtracted",
        "It takes the mean square for the variance.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

import math

def crude_a(n, rng):
    s = 0
    s2 = 0
    for i in range(n):
        f = phi(rng.random())
        s += f
        s2 += f**2
    mean = s / n
    var = s2 / n
    return mean, math.sqrt(var / (n - 1))
""",
    ),
    (
        "E2.3a/crude",
        "one point short",
        "Its loop starts at 1, so it sums n - 1 points and divides by n.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

import math

def crude_a(n, rng):
    s = 0
    s2 = 0
    for i in range(1, n):
        f = phi(rng.random())
        s += f
        s2 += f**2
    mean = s / n
    var = s2 / n - mean**2
    return mean, math.sqrt(var / (n - 1))
""",
    ),
    (
        "E2.3a/crude",
        "scipy's pdf and sem",
        None,
        """
from scipy import stats

def crude_a(n, rng):
    heights = stats.norm.pdf(rng.uniform(size=n))
    return np.mean(heights), stats.sem(heights)
""",
    ),
    (
        "E2.3a/crude",
        "normal points",
        "It draws normal points instead of uniform ones.",
        """
from scipy import stats

def crude_a(n, rng):
    heights = stats.norm.pdf(rng.normal(size=n))
    return np.mean(heights), stats.sem(heights)
""",
    ),
    (
        "E2.3a/crude",
        "plain arrays",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.uniform(0, 1, n)
    y = phi(x)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "scatter of x",
        "It takes the scatter of the points instead of the heights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.uniform(0, 1, n)
    y = phi(x)
    return y.mean(), x.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "seed inside",
        "It sets a seed inside the function, so every call is the same.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    rng = np.random.default_rng(23)
    x = rng.uniform(0, 1, n)
    y = phi(x)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/crude",
        "rounded",
        "It rounds its results to three places.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def crude_a(n, rng):
    x = rng.uniform(0, 1, n)
    y = phi(x)
    return round(y.mean(), 3), round(y.std(ddof=1) / np.sqrt(n), 3)
""",
    ),
    (
        "E2.3a/crude",
        "list and two passes",
        None,
        """
def crude_a(n, rng):
    values = []
    for x in rng.random(n):
        values.append(np.e ** (-0.5 * x**2) / (2 * np.pi) ** 0.5)
    avg = sum(values) / len(values)
    squares = sum([(v - avg) ** 2 for v in values])
    return avg, (squares / (n * (n - 1))) ** 0.5
""",
    ),
    (
        "E2.3a/crude",
        "prints the answer",
        "It prints its results and returns nothing.",
        """
def crude_a(n, rng):
    values = []
    for x in rng.random(n):
        values.append(np.e ** (-0.5 * x**2) / (2 * np.pi) ** 0.5)
    avg = sum(values) / len(values)
    squares = sum([(v - avg) ** 2 for v in values])
    print(avg, (squares / (n * (n - 1))) ** 0.5)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "ellipsoid test in a box",
        None,
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    p = np.mean(x**2 + y**2 + (4 * z) ** 2 <= 1)
    V = 2 * 2 * 0.25
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "4 not squared",
        "It writes 4 z^2 for (4z)^2.",
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    p = np.mean(x**2 + y**2 + 4 * z**2 <= 1)
    V = 2 * 2 * 0.25
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder's volume, box's points",
        "It throws over the square but scales by the cylinder's volume.",
        """
def hit_or_miss_b(n, rng):
    x = rng.uniform(-1, 1, n)
    y = rng.uniform(-1, 1, n)
    z = rng.uniform(0, 0.25, n)
    p = np.mean(x**2 + y**2 + (4 * z) ** 2 <= 1)
    V = np.pi * 0.25
    return V * p, V * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "cylinder",
        None,
        """
def hit_or_miss_b(n, rng):
    r = np.sqrt(rng.random(n))
    t = 2 * np.pi * rng.random(n)
    x, y = r * np.cos(t), r * np.sin(t)
    hit = rng.random(n) / 4 < np.sqrt(1 - x**2 - y**2) / 4
    scores = np.pi / 4 * hit
    return scores.mean(), scores.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "uniform radius",
        "It draws the radius uniformly, which crowds the centre.",
        """
def hit_or_miss_b(n, rng):
    r = rng.random(n)
    t = 2 * np.pi * rng.random(n)
    x, y = r * np.cos(t), r * np.sin(t)
    hit = rng.random(n) / 4 < np.sqrt(1 - x**2 - y**2) / 4
    scores = np.pi / 4 * hit
    return scores.mean(), scores.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant, loop",
        None,
        """
from math import sqrt

def dome(x, y):
    if x * x + y * y > 1:
        return 0
    return sqrt(1 - x * x - y * y) / 4

def hit_or_miss_b(n, rng):
    k = 0
    for _ in range(n):
        if rng.uniform(0, 0.25) < dome(rng.random(), rng.random()):
            k += 1
    volume = 4 * 0.25
    return volume * k / n, volume * sqrt(k * (n - k) / n) / n
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "no guard outside the disc",
        "It takes math.sqrt of a negative number outside the disc.",
        """
from math import sqrt

def dome(x, y):
    return sqrt(1 - x * x - y * y) / 4

def hit_or_miss_b(n, rng):
    k = 0
    for _ in range(n):
        if rng.uniform(0, 0.25) < dome(rng.random(), rng.random()):
            k += 1
    volume = 4 * 0.25
    return volume * k / n, volume * sqrt(k * (n - k) / n) / n
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "one quadrant only",
        "It forgets to multiply the quadrant by four.",
        """
from math import sqrt

def dome(x, y):
    if x * x + y * y > 1:
        return 0
    return sqrt(1 - x * x - y * y) / 4

def hit_or_miss_b(n, rng):
    k = 0
    for _ in range(n):
        if rng.uniform(0, 0.25) < dome(rng.random(), rng.random()):
            k += 1
    volume = 0.25
    return volume * k / n, volume * sqrt(k * (n - k) / n) / n
""",
    ),
    (
        "E2.3b/hit-or-miss",
        "box of height 1",
        None,
        """
def hit_or_miss_b(n, rng):
    pts = rng.uniform([-1, -1, 0], [1, 1, 1], size=(n, 3))
    roof = 0.25 * np.sqrt(np.clip(1 - pts[:, 0] ** 2 - pts[:, 1] ** 2, 0, None))
    frac = (pts[:, 2] < roof).sum() / n
    return 4 * frac, 4 * np.sqrt(frac * (1 - frac) / n)
""",
    ),
    (
        "E2.3b/crude",
        "square with zeros",
        None,
        """
def crude_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "np.max for np.maximum",
        "It uses np.max, which gives the largest height instead of clipping each.",
        """
def crude_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    f = np.sqrt(np.max(1 - x**2 - y**2, 0)) / 4
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "abs under the root",
        "It takes abs under the root, so the corners add volume.",
        """
def crude_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    f = np.sqrt(np.abs(1 - x**2 - y**2)) / 4
    return 4 * f.mean(), 4 * f.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "scatter of inside points only",
        "It leaves the zeros out of the standard deviation.",
        """
def crude_b(n, rng):
    x = 2 * rng.random(n) - 1
    y = 2 * rng.random(n) - 1
    f = np.sqrt(np.maximum(1 - x**2 - y**2, 0)) / 4
    return 4 * f.mean(), 4 * f[f > 0].std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "redraw until in the disc",
        None,
        """
import math

def point_in_disc(rng):
    while True:
        x = rng.uniform(-1, 1)
        y = rng.uniform(-1, 1)
        if x**2 + y**2 <= 1:
            return x, y

def crude_b(n, rng):
    h = []
    for _ in range(n):
        x, y = point_in_disc(rng)
        h.append(0.25 * math.sqrt(1 - (x**2 + y**2)))
    return math.pi * np.mean(h), math.pi * np.std(h) / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "y between the edges",
        "It draws x uniformly and y between the edges, which is not uniform on the disc.",
        """
import math

def point_in_disc(rng):
    while True:
        x = rng.uniform(-1, 1)
        y = rng.uniform(-1, 1) * math.sqrt(1 - x**2)
        if x**2 + y**2 <= 1:
            return x, y

def crude_b(n, rng):
    h = []
    for _ in range(n):
        x, y = point_in_disc(rng)
        h.append(0.25 * math.sqrt(1 - (x**2 + y**2)))
    return math.pi * np.mean(h), math.pi * np.std(h) / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "area of the square",
        "It multiplies the disc's mean height by the square's area.",
        """
import math

def point_in_disc(rng):
    while True:
        x = rng.uniform(-1, 1)
        y = rng.uniform(-1, 1)
        if x**2 + y**2 <= 1:
            return x, y

def crude_b(n, rng):
    h = []
    for _ in range(n):
        x, y = point_in_disc(rng)
        h.append(0.25 * math.sqrt(1 - (x**2 + y**2)))
    return 4 * np.mean(h), 4 * np.std(h) / math.sqrt(n)
""",
    ),
    (
        "E2.3b/crude",
        "r squared uniform",
        None,
        """
def crude_b(n, rng):
    r2 = rng.random(n)  # the height does not depend on the angle
    g = np.pi * np.sqrt(1 - r2) / 4
    return g.mean(), np.sqrt(g.var(ddof=1) / n)
""",
    ),
    (
        "E2.3b/crude",
        "95 per cent half-width",
        "It returns a 95 % half-width, not one standard error.",
        """
def crude_b(n, rng):
    r2 = rng.random(n)  # the height does not depend on the angle
    g = np.pi * np.sqrt(1 - r2) / 4
    return g.mean(), 1.96 * np.sqrt(g.var(ddof=1) / n)
""",
    ),
    (
        "E2.3b/crude",
        "mask, quadrant",
        None,
        """
def crude_b(n, rng):
    s = (rng.random((n, 2)) ** 2).sum(axis=1)
    f = np.zeros(n)
    f[s < 1] = 0.25 * (1 - s[s < 1]) ** 0.5
    return np.array([4 * f.mean(), 4 * f.std() / n**0.5])
""",
    ),
    (
        "E2.3a/importance",
        "inverse of 1.2 - 0.4x",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 1.2, 0.4
    u = rng.random(n)
    x = (a - np.sqrt(a**2 - 2 * b * u)) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "uniform points, weights of q",
        "It divides by q but draws its points uniformly.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 1.2, 0.4
    u = rng.random(n)
    x = u
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "the other root",
        "It takes the larger root of the quadratic, outside (0, 1).",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    a, b = 1.2, 0.4
    u = rng.random(n)
    x = (a + np.sqrt(a**2 - 2 * b * u)) / b
    w = phi(x) / (a - b * x)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "rejection from q",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return (4 - 1.5 * x) / 3.25

def importance_a(n, rng):
    weights = []
    while len(weights) < n:
        x = rng.random()
        if rng.random() * q(0) < q(x):
            weights.append(phi(x) / q(x))
    return np.mean(weights), np.std(weights, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "q not normalised",
        "Its q integrates to 0.325, not 1.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def q(x):
    return 0.4 - 0.15 * x

def importance_a(n, rng):
    weights = []
    while len(weights) < n:
        x = rng.random()
        if rng.random() * q(0) < q(x):
            weights.append(phi(x) / q(x))
    return np.mean(weights), np.std(weights, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "mixture of uniform and triangle",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    flat = rng.random(n) < 0.75
    x = np.where(flat, rng.random(n), 1 - np.sqrt(rng.random(n)))
    ratio = phi(x) / (1.25 - 0.5 * x)
    return ratio.mean(), ratio.std() / np.sqrt(n)
""",
    ),
    (
        "E2.3a/importance",
        "error from phi",
        "It takes the error from phi instead of the weights.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def importance_a(n, rng):
    flat = rng.random(n) < 0.75
    x = np.where(flat, rng.random(n), 1 - np.sqrt(rng.random(n)))
    ratio = phi(x) / (1.25 - 0.5 * x)
    return ratio.mean(), phi(x).std() / np.sqrt(n)
""",
    ),
    (
        "E2.4a",
        "loop over strata",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total = 0
    var = 0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2**2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "n in each stratum",
        "It uses n points in each stratum, 5n in all.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n
    total = 0
    var = 0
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
        "It multiplies each variance by the width, not its square.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total = 0
    var = 0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2 * f.var(ddof=1) / m
    return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "return inside the loop",
        "Its return is indented into the loop, so only one stratum counts.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n // 5
    total = 0
    var = 0
    for k in range(5):
        f = phi(rng.uniform(k / 5, (k + 1) / 5, m))
        total += 0.2 * f.mean()
        var += 0.2**2 * f.var(ddof=1) / m
        return total, np.sqrt(var)
""",
    ),
    (
        "E2.4a",
        "float count",
        "It passes the float n / 5 as a size, which raises TypeError.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    m = n / 5
    total = 0
    var = 0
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
    u = rng.random((5, n // 5))
    f = phi((np.arange(5)[:, None] + u) / 5)
    errors = f.std(axis=1, ddof=1) / np.sqrt(n // 5) / 5
    return f.mean(), np.sqrt(np.sum(errors**2))
""",
    ),
    (
        "E2.4a",
        "errors added",
        "It adds the five errors instead of their squares.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    u = rng.random((5, n // 5))
    f = phi((np.arange(5)[:, None] + u) / 5)
    errors = f.std(axis=1, ddof=1) / np.sqrt(n // 5) / 5
    return f.mean(), np.sum(errors)
""",
    ),
    (
        "E2.4a",
        "same numbers in each stratum",
        "It reuses one set of random numbers in all five strata.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    u = rng.random(n // 5)
    f = phi((np.arange(5)[:, None] + u) / 5)
    errors = f.std(axis=1, ddof=1) / np.sqrt(n // 5) / 5
    return f.mean(), np.sqrt(np.sum(errors**2))
""",
    ),
    (
        "E2.4a",
        "wrong axis",
        "It takes the scatter across the strata instead of within them.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    u = rng.random((5, n // 5))
    f = phi((np.arange(5)[:, None] + u) / 5)
    errors = f.std(axis=0, ddof=1) / np.sqrt(n // 5) / 5
    return f.mean(), np.sqrt(np.sum(errors**2))
""",
    ),
    (
        "E2.4a",
        "crude helper, lists",
        None,
        """
import math
import statistics

def crude(a, b, m, rng):
    ys = [math.exp(-rng.uniform(a, b) ** 2 / 2) / math.sqrt(2 * math.pi) for _ in range(m)]
    return (b - a) * statistics.fmean(ys), (b - a) * np.std(ys, ddof=1) / math.sqrt(m)

def stratified_a(n, rng):
    edges = [0, 0.2, 0.4, 0.6, 0.8, 1]
    parts = [crude(a, b, n // 5, rng) for a, b in zip(edges, edges[1:])]
    return sum(p[0] for p in parts), math.hypot(*[p[1] for p in parts])
""",
    ),
    (
        "E2.4a",
        "five edges",
        "It makes five edges, and so only four strata.",
        """
import math
import statistics

def crude(a, b, m, rng):
    ys = [math.exp(-rng.uniform(a, b) ** 2 / 2) / math.sqrt(2 * math.pi) for _ in range(m)]
    return (b - a) * statistics.fmean(ys), (b - a) * np.std(ys, ddof=1) / math.sqrt(m)

def stratified_a(n, rng):
    edges = np.linspace(0, 1, 5)
    parts = [crude(a, b, n // 5, rng) for a, b in zip(edges, edges[1:])]
    return sum(p[0] for p in parts), math.hypot(*[p[1] for p in parts])
""",
    ),
    (
        "E2.4a",
        "more points on the right",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    I, V = [], []
    for i, share in enumerate([0.1, 0.15, 0.2, 0.25, 0.3]):
        ni = round(share * n)
        y = phi(0.2 * i + 0.2 * rng.random(ni))
        I.append(0.2 * y.mean())
        V.append(0.04 * y.var(ddof=1) / ni)
    return sum(I), sum(V) ** 0.5
""",
    ),
    (
        "E2.4a",
        "shares as weights",
        "It weights each mean by its share of the points, not its width.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def stratified_a(n, rng):
    I, V = [], []
    for i, share in enumerate([0.1, 0.15, 0.2, 0.25, 0.3]):
        ni = round(share * n)
        y = phi(0.2 * i + 0.2 * rng.random(ni))
        I.append(share * y.mean())
        V.append(0.04 * y.var(ddof=1) / ni)
    return sum(I), sum(V) ** 0.5
""",
    ),
    (
        "E2.4b",
        "rings of equal area",
        None,
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0.0, 0.0
    for j in range(5):
        r2 = rng.uniform(j / 5, (j + 1) / 5, m)
        h = 0.25 * np.sqrt(1 - r2)
        est += np.pi / 5 * h.mean()
        var += (np.pi / 5) ** 2 * h.var(ddof=1) / m
    return est, var**0.5
""",
    ),
    (
        "E2.4b",
        "variances over n",
        "It divides each stratum's variance by n, not by its own count.",
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0.0, 0.0
    for j in range(5):
        r2 = rng.uniform(j / 5, (j + 1) / 5, m)
        h = 0.25 * np.sqrt(1 - r2)
        est += np.pi / 5 * h.mean()
        var += (np.pi / 5) ** 2 * h.var(ddof=1) / n
    return est, var**0.5
""",
    ),
    (
        "E2.4b",
        "variance returned",
        "It returns the variance instead of its root.",
        """
def stratified_b(n, rng):
    m = n // 5
    est, var = 0.0, 0.0
    for j in range(5):
        r2 = rng.uniform(j / 5, (j + 1) / 5, m)
        h = 0.25 * np.sqrt(1 - r2)
        est += np.pi / 5 * h.mean()
        var += (np.pi / 5) ** 2 * h.var(ddof=1) / m
    return est, var
""",
    ),
    (
        "E2.4b",
        "rings of equal width",
        None,
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    values, errors = np.zeros(5), np.zeros(5)
    for k in range(5):
        a, b = radii[k], radii[k + 1]
        area = np.pi * (b**2 - a**2)
        r = np.sqrt(rng.uniform(a**2, b**2, n // 5))
        f = np.sqrt(1 - r**2) / 4
        values[k] = area * f.mean()
        errors[k] = area * f.std(ddof=1) / np.sqrt(len(f))
    return values.sum(), np.linalg.norm(errors)
""",
    ),
    (
        "E2.4b",
        "uniform radius in each ring",
        "It draws the radius uniformly within each ring.",
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    values, errors = np.zeros(5), np.zeros(5)
    for k in range(5):
        a, b = radii[k], radii[k + 1]
        area = np.pi * (b**2 - a**2)
        r = rng.uniform(a, b, n // 5)
        f = np.sqrt(1 - r**2) / 4
        values[k] = area * f.mean()
        errors[k] = area * f.std(ddof=1) / np.sqrt(len(f))
    return values.sum(), np.linalg.norm(errors)
""",
    ),
    (
        "E2.4b",
        "equal weights for unequal rings",
        "It gives rings of equal width equal areas.",
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    values, errors = np.zeros(5), np.zeros(5)
    for k in range(5):
        a, b = radii[k], radii[k + 1]
        area = np.pi / 5
        r = np.sqrt(rng.uniform(a**2, b**2, n // 5))
        f = np.sqrt(1 - r**2) / 4
        values[k] = area * f.mean()
        errors[k] = area * f.std(ddof=1) / np.sqrt(len(f))
    return values.sum(), np.linalg.norm(errors)
""",
    ),
    (
        "E2.4b",
        "ring's area from its width",
        "It takes pi (b - a)^2 as a ring's area.",
        """
def stratified_b(n, rng):
    radii = np.linspace(0, 1, 6)
    values, errors = np.zeros(5), np.zeros(5)
    for k in range(5):
        a, b = radii[k], radii[k + 1]
        area = np.pi * (b - a) ** 2
        r = np.sqrt(rng.uniform(a**2, b**2, n // 5))
        f = np.sqrt(1 - r**2) / 4
        values[k] = area * f.mean()
        errors[k] = area * f.std(ddof=1) / np.sqrt(len(f))
    return values.sum(), np.linalg.norm(errors)
""",
    ),
    (
        "E2.4b",
        "five sectors",
        None,
        """
def stratified_b(n, rng):
    means, variances = [], []
    for k in range(5):
        t = (k + rng.random(n // 5)) * 2 * np.pi / 5
        r = rng.random(n // 5) ** 0.5
        f = np.sqrt(1 - (r * np.cos(t)) ** 2 - (r * np.sin(t)) ** 2) / 4
        means.append(f.mean())
        variances.append(f.var(ddof=1) / f.size)
    return np.pi * np.mean(means), np.pi / 5 * np.sqrt(sum(variances))
""",
    ),
    (
        "E2.4b",
        "rings by rejection, loop",
        None,
        """
import math

def stratified_b(n, rng):
    cuts = [0, 0.55, 0.75, 0.87, 0.95, 1]
    answer = error2 = 0
    for lo, hi in zip(cuts[:-1], cuts[1:]):
        heights = []
        while len(heights) < n // 5:
            d = math.hypot(rng.uniform(-hi, hi), rng.uniform(-hi, hi))
            if lo <= d < hi:
                heights.append(math.sqrt(1 - d * d) / 4)
        S = math.pi * (hi * hi - lo * lo)
        answer += S * np.mean(heights)
        error2 += S * S * np.var(heights, ddof=1) / len(heights)
    return answer, math.sqrt(error2)
""",
    ),
    (
        "E2.4b",
        "inner edge not tested",
        "It does not test the inner radius, so the strata overlap.",
        """
import math

def stratified_b(n, rng):
    cuts = [0, 0.55, 0.75, 0.87, 0.95, 1]
    answer = error2 = 0
    for lo, hi in zip(cuts[:-1], cuts[1:]):
        heights = []
        while len(heights) < n // 5:
            d = math.hypot(rng.uniform(-hi, hi), rng.uniform(-hi, hi))
            if d < hi:
                heights.append(math.sqrt(1 - d * d) / 4)
        S = math.pi * (hi * hi - lo * lo)
        answer += S * np.mean(heights)
        error2 += S * S * np.var(heights, ddof=1) / len(heights)
    return answer, math.sqrt(error2)
""",
    ),
    (
        "E2.4c",
        "tuned edges",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    edges = np.array([0, 0.31, 0.5, 0.675, 0.84, 1])
    w = np.diff(edges)
    f = phi(edges[:-1] + w * rng.random((n // 5, 5)))
    return w @ f.mean(axis=0), np.sqrt(w**2 @ f.var(axis=0, ddof=1) / (n // 5))
""",
    ),
    (
        "E2.4c",
        "narrow on the flat side",
        "Its narrow strata are where phi is flat, so it misses the aim.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    edges = np.array([0, 0.16, 0.325, 0.5, 0.69, 1])
    w = np.diff(edges)
    f = phi(edges[:-1] + w * rng.random((n // 5, 5)))
    return w @ f.mean(axis=0), np.sqrt(w**2 @ f.var(axis=0, ddof=1) / (n // 5))
""",
    ),
    (
        "E2.4c",
        "plain mean of unequal strata",
        "It averages all the heights, though the widths differ.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    edges = np.array([0, 0.31, 0.5, 0.675, 0.84, 1])
    w = np.diff(edges)
    f = phi(edges[:-1] + w * rng.random((n // 5, 5)))
    return f.mean(), np.sqrt(w**2 @ f.var(axis=0, ddof=1) / (n // 5))
""",
    ),
    (
        "E2.4c",
        "edges from a power",
        None,
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    K = 5
    value = variance = 0
    for k in range(K):
        a, b = (k / K) ** 0.75, ((k + 1) / K) ** 0.75
        y = (b - a) * phi(rng.uniform(a, b, n // K))
        value += y.mean()
        variance += y.var(ddof=1) / len(y)
    return value, np.sqrt(variance)
""",
    ),
    (
        "E2.4c",
        "ten strata",
        "It reaches the aim with ten strata instead of five.",
        """
def phi(x):
    return np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi)

def well_stratified_a(n, rng):
    K = 10
    value = variance = 0
    for k in range(K):
        a, b = (k / K) ** 0.75, ((k + 1) / K) ** 0.75
        y = (b - a) * phi(rng.uniform(a, b, n // K))
        value += y.mean()
        variance += y.var(ddof=1) / len(y)
    return value, np.sqrt(variance)
""",
    ),
    (
        "A2.1",
        "square of the difference",
        None,
        """
def variance_saved(i1, i2, n):
    gap = i1 - i2
    return gap * gap / n
""",
    ),
    (
        "A2.1",
        "integrals taken for means",
        "It treats the half integrals as means, so it is four times too small.",
        """
def variance_saved(i1, i2, n):
    gap = i1 - i2
    return gap * gap / (4 * n)
""",
    ),
    (
        "B1",
        "table of weeks",
        None,
        """
def mended_shortfall(n, rng):
    weekly = rng.random((n, 7)).sum(axis=1)
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B1",
        "one day times seven",
        "It multiplies one day's flour by seven.",
        """
def mended_shortfall(n, rng):
    weekly = 7 * rng.random(n)
    short = np.maximum(weekly - 4, 0)
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B1",
        "short weeks only",
        "It averages over the short weeks only.",
        """
def mended_shortfall(n, rng):
    weekly = rng.random((n, 7)).sum(axis=1)
    short = weekly[weekly > 4] - 4
    return short.mean(), short.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "zeros kept",
        None,
        """
def mended_flood(n, rng, shift=4.0):
    level = shift + rng.standard_normal(n)
    w = (level > 4) * np.exp(shift**2 / 2 - shift * level)
    return w.sum() / n, w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B2",
        "mean mended, error not",
        "It still takes the error from the floods alone.",
        """
def mended_flood(n, rng, shift=4.0):
    level = shift + rng.standard_normal(n)
    w = (level > 4) * np.exp(shift**2 / 2 - shift * level)
    return w.sum() / n, w[w > 0].std(ddof=1) / np.sqrt((w > 0).sum())
""",
    ),
    (
        "B3",
        "a bill for every day",
        None,
        """
def mended_saving(n, rng):
    u = rng.random(n)
    bill = rng.exponential(5, n)
    old = np.where(u < 0.30, bill, 0)
    new = np.where(u < 0.28, bill, 0)
    return np.mean(old - new), np.std(old - new, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "B3",
        "bills not shared",
        "It shares the breakdowns but not the bills.",
        """
def mended_saving(n, rng):
    u = rng.random(n)
    bill = rng.exponential(5, n)
    old = np.where(u < 0.30, bill, 0)
    new = np.where(u < 0.28, rng.exponential(5, n), 0)
    return np.mean(old - new), np.std(old - new, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "loop",
        None,
        """
def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a = rng.random()
        b = rng.random()
        gaps.append(abs(a - b))
    return np.mean(gaps), np.std(gaps) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "signed distance",
        "It leaves out abs.",
        """
def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a = rng.random()
        b = rng.random()
        gaps.append(a - b)
    return np.mean(gaps), np.std(gaps) / np.sqrt(n)
""",
    ),
    (
        "P00",
        "divides by n",
        "It divides the standard deviation by n, not its root.",
        """
def mean_distance(n, rng):
    gaps = []
    for trial in range(n):
        a = rng.random()
        b = rng.random()
        gaps.append(abs(a - b))
    return np.mean(gaps), np.std(gaps) / n
""",
    ),
    (
        "P03",
        "t quantile",
        None,
        """
from scipy.stats import t

def interval(values, level):
    k = len(values)
    half = t.ppf((1 + level) / 2, k - 1) * values.std(ddof=1) / k**0.5
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "one-sided quantile",
        "It uses the one-sided quantile.",
        """
from scipy.stats import t

def interval(values, level):
    k = len(values)
    half = t.ppf(level, k - 1) * values.std(ddof=1) / k**0.5
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P03",
        "k degrees of freedom",
        "It uses k degrees of freedom, not k - 1.",
        """
from scipy.stats import t

def interval(values, level):
    k = len(values)
    half = t.ppf((1 + level) / 2, k) * values.std(ddof=1) / k**0.5
    return values.mean() - half, values.mean() + half
""",
    ),
    (
        "P04",
        "full box",
        None,
        """
def diamond(n, rng):
    pts = rng.uniform(-1, 1, (n, 4))
    p = (abs(pts).sum(axis=1) <= 1).mean()
    box = 2**4
    return box * p, box * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "caret in the volume",
        "It writes 2^4, which is 6.",
        """
def diamond(n, rng):
    pts = rng.uniform(-1, 1, (n, 4))
    p = (abs(pts).sum(axis=1) <= 1).mean()
    box = 2^4
    return box * p, box * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P04",
        "abs of the sum",
        "It takes abs of the sum instead of the sum of abs.",
        """
def diamond(n, rng):
    pts = rng.uniform(-1, 1, (n, 4))
    p = (abs(pts.sum(axis=1)) <= 1).mean()
    box = 2**4
    return box * p, box * np.sqrt(p * (1 - p) / n)
""",
    ),
    (
        "P07",
        "beta by hand",
        None,
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x) - 1.69 * (x - 0.5)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "sample mean of the control",
        "It centres the control on its sample mean, so the error is far too small for the estimate.",
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x) - 1.69 * (x - x.mean())
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07",
        "control added",
        "It adds the control instead of subtracting it.",
        """
def controlled(n, rng):
    x = rng.random(n)
    y = np.exp(x) + 1.69 * (x - 0.5)
    return y.mean(), y.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "squared distance",
        None,
        """
def distance_in_square(n, rng):
    d2 = ((rng.random((n, 2)) - rng.random((n, 2))) ** 2).sum(axis=1)
    d = np.sqrt(d2)
    beta = np.cov(d, d2)[0, 1] / d2.var(ddof=1)
    z = d - beta * (d2 - 1 / 3)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P07b",
        "control's mean for one axis",
        "It uses 1/6 as the mean squared distance, which counts one axis only.",
        """
def distance_in_square(n, rng):
    d2 = ((rng.random((n, 2)) - rng.random((n, 2))) ** 2).sum(axis=1)
    d = np.sqrt(d2)
    beta = np.cov(d, d2)[0, 1] / d2.var(ddof=1)
    z = d - beta * (d2 - 1 / 6)
    return z.mean(), z.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "pair means",
        None,
        """
def paired(n, rng):
    u = rng.random(n // 2)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(len(pairs))
""",
    ),
    (
        "P08",
        "root of n",
        "It divides by the root of n, though there are n / 2 pairs.",
        """
def paired(n, rng):
    u = rng.random(n // 2)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P08",
        "n pairs",
        "It uses n pairs, twice the budget.",
        """
def paired(n, rng):
    u = rng.random(n)
    pairs = (np.exp(u) + np.exp(1 - u)) / 2
    return pairs.mean(), pairs.std(ddof=1) / np.sqrt(len(pairs))
""",
    ),
    (
        "P08b",
        "half a period on",
        None,
        """
def paired_arch(n, rng):
    x = rng.random(n // 2)
    partner = (x + 0.5) % 1
    y = 0.5 * (np.sin(np.pi * x) + np.sin(np.pi * partner))
    return y.mean(), y.std(ddof=1) / np.sqrt(y.size)
""",
    ),
    (
        "P08b",
        "partner not wrapped",
        "It does not wrap the partner back into (0, 1).",
        """
def paired_arch(n, rng):
    x = rng.random(n // 2)
    partner = x + 0.5
    y = 0.5 * (np.sin(np.pi * x) + np.sin(np.pi * partner))
    return y.mean(), y.std(ddof=1) / np.sqrt(y.size)
""",
    ),
    (
        "P09",
        "shared points",
        None,
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    up, down = np.exp((1 + h) * x), np.exp(x)
    return np.mean(up - down) / h, np.std(up - down, ddof=1) / h / np.sqrt(n / 2)
""",
    ),
    (
        "P09",
        "errors as if independent",
        "It adds the two variances as though the points were not shared.",
        """
def sensitivity(n, rng):
    h = 0.01
    x = rng.random(n // 2)
    up, down = np.exp((1 + h) * x), np.exp(x)
    return np.mean(up - down) / h, np.sqrt(up.var() + down.var()) / h / np.sqrt(n / 2)
""",
    ),
    (
        "P09b",
        "scaled lives",
        None,
        """
def life_gained(n, rng):
    first = rng.exponential(1, n // 2)
    second = rng.exponential(2, n // 2)
    gain = np.maximum(1.1 * first, second) - np.maximum(first, second)
    return gain.mean(), gain.std(ddof=1) / np.sqrt(n // 2)
""",
    ),
    (
        "P09b",
        "rate for mean",
        "It gives exponential the rate where it wants the mean.",
        """
def life_gained(n, rng):
    first = rng.exponential(1, n // 2)
    second = rng.exponential(1 / 2, n // 2)
    gain = np.maximum(1.1 * first, second) - np.maximum(first, second)
    return gain.mean(), gain.std(ddof=1) / np.sqrt(n // 2)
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
    for _ in range(10):
        x, y, z = [(rng.permutation(m) + rng.random(m)) / m for axis in range(3)]
        z = 2 * z
        results.append(2 * np.exp(x + y + z / 2).mean())
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "slices not shuffled",
        "It does not shuffle the slices, so the points lie on the diagonal.",
        """
def hypercubes(n, rng):
    m = n // 10
    results = []
    for _ in range(10):
        x, y, z = [(np.arange(m) + rng.random(m)) / m for axis in range(3)]
        z = 2 * z
        results.append(2 * np.exp(x + y + z / 2).mean())
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P10",
        "volume left out",
        "It leaves out the volume of the box.",
        """
def hypercubes(n, rng):
    m = n // 10
    results = []
    for _ in range(10):
        x, y, z = [(rng.permutation(m) + rng.random(m)) / m for axis in range(3)]
        z = 2 * z
        results.append(np.exp(x + y + z / 2).mean())
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(10)
""",
    ),
    (
        "P11",
        "photon by photon",
        None,
        """
def filters(n, rng):
    final = []
    for photon in range(n):
        w = 1.0
        for f in range(12):
            w *= rng.uniform(0.5, 1)
            if w < 0.1:
                if rng.random() < w / 0.1:
                    w = 0.1
                else:
                    w = 0.0
                    break
        final.append(w)
    return np.mean(final), np.std(final, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11",
        "survivor not raised",
        "Its survivors keep their old weight.",
        """
def filters(n, rng):
    final = []
    for photon in range(n):
        w = 1.0
        for f in range(12):
            w *= rng.uniform(0.5, 1)
            if w < 0.1:
                if rng.random() < w / 0.1:
                    pass
                else:
                    w = 0.0
                    break
        final.append(w)
    return np.mean(final), np.std(final, ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11/mirrors",
        "arrays",
        None,
        """
def mirrors(n, rng, threshold=0.1):
    w = np.ones(n)
    reading = np.zeros(n)
    while w.any():
        w = w * rng.uniform(0.5, 1, n)
        reading += w
        lucky = rng.random(n) < w / threshold
        w = np.where(w < threshold, lucky * threshold, w)
    return reading.mean(), reading.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11/mirrors",
        "reading before the bounce",
        "It reads the meter before the bounce, which adds the starting weight.",
        """
def mirrors(n, rng, threshold=0.1):
    w = np.ones(n)
    reading = np.zeros(n)
    while w.any():
        reading += w
        w = w * rng.uniform(0.5, 1, n)
        lucky = rng.random(n) < w / threshold
        w = np.where(w < threshold, lucky * threshold, w)
    return reading.mean(), reading.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11b",
        "families by bincount",
        None,
        """
def rising_week(n, rng, copies=3):
    temp, family = rng.random(n), np.arange(n)
    for day in range(6):
        temp, family = np.repeat(temp, copies), np.repeat(family, copies)
        new = rng.random(len(temp))
        temp, family = new[new > temp], family[new > temp]
    score = np.bincount(family, minlength=n) / copies**6
    return score.mean(), score.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P11b",
        "copies as independent",
        "It takes the error as though the surviving copies were independent.",
        """
def rising_week(n, rng, copies=3):
    temp, family = rng.random(n), np.arange(n)
    for day in range(6):
        temp, family = np.repeat(temp, copies), np.repeat(family, copies)
        new = rng.random(len(temp))
        temp, family = new[new > temp], family[new > temp]
    score = np.bincount(family, minlength=n) / copies**6
    return score.mean(), np.sqrt(len(family)) / copies**6 / n
""",
    ),
    (
        "P12",
        "ten shifts",
        None,
        """
def golden(n, rng):
    alpha = (5**0.5 - 1) / 2
    i = np.arange(n // 10)
    sets = [np.exp((i * alpha + rng.random()) % 1).mean() for _ in range(10)]
    return np.mean(sets), np.std(sets, ddof=1) / 10**0.5
""",
    ),
    (
        "P12",
        "a shift for each point",
        "It shifts each point separately, which is crude sampling.",
        """
def golden(n, rng):
    alpha = (5**0.5 - 1) / 2
    i = np.arange(n // 10)
    sets = [np.exp((i * alpha + rng.random(n // 10)) % 1).mean() for _ in range(10)]
    return np.mean(sets), np.std(sets, ddof=1) / 10**0.5
""",
    ),
    (
        "P13",
        "ratio written out",
        None,
        """
import math

def T(a, b):
    return math.exp(-b / a) / a

def acceptance(x, y):
    return min(1, math.exp(x - y) * T(y, x) / T(x, y))
""",
    ),
    (
        "P13",
        "Hastings factor upside down",
        "Its Hastings factor is upside down.",
        """
import math

def T(a, b):
    return math.exp(-b / a) / a

def acceptance(x, y):
    return min(1, math.exp(x - y) * T(x, y) / T(y, x))
""",
    ),
    (
        "P13b",
        "batch means",
        None,
        """
import math

def chain_mean(n, rng):
    x, y = 0.7, 0.7
    xs = []
    for (dx, dy), u in zip(rng.uniform(-1.3, 1.3, (n, 2)).tolist(), rng.random(n).tolist()):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and u < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    kept = np.array(xs[n // 20 :])
    blocks = [part.mean() for part in np.array_split(kept, 20)]
    return kept.mean(), np.std(blocks, ddof=1) / math.sqrt(20)
""",
    ),
    (
        "P13b",
        "accepted moves only",
        "It records only the accepted moves.",
        """
import math

def chain_mean(n, rng):
    x, y = 0.7, 0.7
    xs = []
    for (dx, dy), u in zip(rng.uniform(-1.3, 1.3, (n, 2)).tolist(), rng.random(n).tolist()):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and u < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
            xs.append(x)
    kept = np.array(xs[n // 20 :])
    blocks = [part.mean() for part in np.array_split(kept, 20)]
    return kept.mean(), np.std(blocks, ddof=1) / math.sqrt(20)
""",
    ),
    (
        "P13b",
        "memory ignored",
        "Its error ignores the chain's memory.",
        """
import math

def chain_mean(n, rng):
    x, y = 0.7, 0.7
    xs = []
    for (dx, dy), u in zip(rng.uniform(-1.3, 1.3, (n, 2)).tolist(), rng.random(n).tolist()):
        a, b = x + dx, y + dy
        if a > 0 and b > 0 and u < math.exp(x + y + x * y - a - b - a * b):
            x, y = a, b
        xs.append(x)
    kept = np.array(xs[n // 20 :])
    blocks = [part.mean() for part in np.array_split(kept, 20)]
    return kept.mean(), kept.std(ddof=1) / math.sqrt(len(kept))
""",
    ),
    (
        "P14",
        "rows as strata",
        None,
        """
def combined(n, rng):
    m = n // 10
    u = (np.arange(10).reshape(10, 1) + rng.random((10, m))) / 10
    w = 2 * np.exp(u**2)
    return w.mean(), np.sqrt(w.var(axis=1, ddof=1).sum() / m) / 10
""",
    ),
    (
        "P14",
        "pooled error",
        "It uses the crude error formula on stratified points.",
        """
def combined(n, rng):
    m = n // 10
    u = (np.arange(10).reshape(10, 1) + rng.random((10, m))) / 10
    w = 2 * np.exp(u**2)
    return w.mean(), w.std(ddof=1) / np.sqrt(n)
""",
    ),
    (
        "P14",
        "root for square",
        "It takes x as the root of u instead of its square.",
        """
def combined(n, rng):
    m = n // 10
    u = (np.arange(10).reshape(10, 1) + rng.random((10, m))) / 10
    w = 2 * np.exp(np.sqrt(u))
    return w.mean(), np.sqrt(w.var(axis=1, ddof=1).sum() / m) / 10
""",
    ),
]
