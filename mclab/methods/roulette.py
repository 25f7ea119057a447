"""Photons in a rod, with Russian roulette to stop following the faint ones (lesson 11)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from mclab import core
from mclab.core import Estimate, Seed

SCHEMES = ("analog", "weighted", "cutoff", "roulette")
MAX_LENGTH = 1000  # a photon that is never absorbed can take length² collisions to get out


@dataclass(frozen=True, repr=False, kw_only=True)
class TransportEstimate(Estimate):
    collisions: float  # per photon: the cost of following one


@core.entry_point
def transmission(
    n: float,
    *,
    length: float = 3,
    albedo: float = 0.8,
    scheme: str = "roulette",
    threshold: float = 0.25,
    rng: Seed = None,
) -> TransportEstimate:
    """Estimate the fraction of light that crosses a rod, by following n photons (lesson 11).

    A collision absorbs a photon, or else sends it either way. Instead of being absorbed, a photon
    can carry a weight w that each collision multiplies by the albedo. Russian roulette then ends
    most of the faint ones, and leaves the mean weight unchanged::

        if w < threshold:  w → threshold with probability w / threshold, and otherwise 0

    Parameters
    ----------
    n : int
        The number of photons.
    length : float, default 3
        The rod's length, in mean free paths.
    albedo : float, default 0.8
        The probability that a collision does not absorb.
    scheme : {"roulette", "analog", "weighted", "cutoff"}, default "roulette"
        "analog" absorbs at random, as nature does. "weighted" follows every photon until it leaves.
        "cutoff" drops those under the threshold, which is biased.
    threshold : float, default 0.25
        The weight under which "roulette" and "cutoff" act.
    rng : int or numpy.random.Generator, optional
        A seed makes the result repeatable.

    Returns
    -------
    Estimate
        The fraction. It also has ``.collisions``, the mean for a photon, which measures the cost.

    Examples
    --------
    >>> light = mc.transmission(100_000, rng=1)
    >>> light, round(light.collisions, 1)
    (0.2240 ± 0.0010, 2.9)
    """
    n, rng = core.as_count(n, "n", least=2), core.as_generator(rng)
    length, albedo = _checked_rod(length, albedo)
    scheme = core.as_choice(scheme, "scheme", SCHEMES)
    if not 0 < core.as_number(threshold, "threshold") <= 1:
        raise ValueError(f"threshold is a weight, above 0 and at most 1, but is {threshold}.")
    tallies, collisions = list[core.Tally](), 0
    for _, size in core.blocks(0, n, core.block_size(1)):
        scores = np.zeros(size)  # the weight that each photon carries out of the far end
        photon, x, weight = np.arange(size), rng.exponential(size=size), np.ones(size)
        while len(photon):
            scores[photon[x >= length]] = weight[x >= length]
            inside = np.flatnonzero((x >= 0) & (x < length))
            collisions += len(inside)
            kept = rng.random(len(inside)) < albedo if scheme == "analog" else albedo
            weight = weight[inside] * kept
            if scheme == "cutoff":
                weight *= weight >= threshold
            elif scheme == "roulette":  # survive with probability weight / threshold
                survives = rng.random(len(weight)) * threshold < weight
                weight = np.maximum(weight, threshold) * survives
            alive = inside[weight > 0]
            photon, weight = photon[alive], weight[weight > 0]
            x = x[alive] + rng.laplace(size=len(alive))  # an exponential flight, either way
        tallies = [core.Tally.merge([*tallies, core.Tally.of(scores)])]
    other = "" if scheme == "weighted" else ', or lose no photon with scheme="weighted"'
    advice = core.Advice(f"raise n{other}", f"Raise n{other}", "No weight exceeds 1, so raise n")
    light = core.from_points(tallies[0], 1.0, n, advice)
    return TransportEstimate(light.value, light.error, n, light.dof, collisions=collisions / n)


def exact_transmission(*, length: float = 3, albedo: float = 0.8) -> float:
    """The fraction of light that crosses the rod of `transmission`, in closed form (lesson 11).

    With L the length, a the albedo, and k = √(1 - a)::

        T = k / (k cosh kL + (1 - a/2) sinh kL)

    Parameters
    ----------
    length : float, default 3
        The rod's length, in mean free paths.
    albedo : float, default 0.8
        The probability that a collision does not absorb.

    Returns
    -------
    float
        The fraction T.

    Examples
    --------
    >>> round(mc.exact_transmission(length=3, albedo=0.8), 4)
    0.2255
    """
    length, albedo = _checked_rod(length, albedo)
    k = math.sqrt(1 - albedo)
    fade = math.exp(-k * length)  # top and bottom are multiplied by this, so as not to overflow
    faded_sinh_over_k = -math.expm1(-2 * k * length) / (2 * k) if k else length
    return fade / ((1 + fade**2) / 2 + (1 - albedo / 2) * faded_sinh_over_k)


def _checked_rod(length: float, albedo: float) -> tuple[float, float]:
    if (length := core.as_number(length, "length", positive=True)) > MAX_LENGTH:
        raise ValueError(f"length is {length:g} mean free paths; the limit is {MAX_LENGTH}.")
    if not 0 <= (albedo := core.as_number(albedo, "albedo")) <= 1:
        raise ValueError(f"albedo is a probability, from 0 to 1, but is {albedo:g}.")
    return length, albedo
