"""How errors pass through arithmetic: to first order, each is multiplied by a slope.

A result remembers how much of its error comes from each run. Parts from the same run add with
their signs, and parts from independent runs add in squares.
"""

import json
import math
import os
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np

from mclab.core.notices import warn

# For each operation, its slope with respect to each operand.
SLOPES: dict[np.ufunc, Callable[..., tuple[Any, ...]]] = {
    np.add: lambda a, b: (1, 1),
    np.subtract: lambda a, b: (1, -1),
    np.multiply: lambda a, b: (b, a),
    np.divide: lambda a, b: (1 / b, -a / b / b),
    np.power: lambda a, b: (b * a ** (b - 1), a**b * np.log(a)),
    np.positive: lambda a: (1,),
    np.negative: lambda a: (-1,),
    np.absolute: lambda a: (np.copysign(1, a),),
    np.square: lambda a: (2 * a,),
    np.sqrt: lambda a: (0.5 / np.sqrt(a),),
    np.exp: lambda a: (np.exp(a),),
    np.log: lambda a: (1 / a,),
}
# A generator cannot be weakly referred to, but its lock can, and lives just as long.
_generator_names: WeakKeyDictionary[Any, bytes] = WeakKeyDictionary()
# Where a run's random numbers came from: the generator's state, its seed, and a name for it.
Origin: TypeAlias = tuple[str, bytes | None, bytes]


def origin_of(rng: np.random.Generator) -> Origin:
    bits = rng.bit_generator
    is_seeded = isinstance(bits.seed_seq, np.random.SeedSequence)  # a RandomState forgets its seed
    seed = bits.seed_seq.generate_state(4).tobytes() if is_seeded else None
    state = json.dumps(bits.state, default=lambda array: array.tolist())
    return state, seed, _generator_names.setdefault(bits.lock, os.urandom(16))


class Run:
    """One call of an integrator. Independent runs agree on every claim that they both make.

    So a state serves one run, a seed one generator, and a run of unknown origin stands alone.
    """

    def __init__(self, n: int, dof: float, origin: Origin | None) -> None:
        state, seed, generator = origin or ("unknown", None, None)
        self.n, self.dof = n, dof
        self.claims = {"unknown": None} | {state: self, seed: generator if seed else None}


class Group:
    """Some runs, each with its signed part in an error, and their totals."""

    def __init__(self, parts: dict[Run, float]) -> None:
        self.parts, self.n = parts, sum(run.n for run in parts)
        self.error, self.dof = _total([(part, run.dof) for run, part in parts.items()])
        self.claims = {key: to for run in parts if parts[run] for key, to in run.claims.items()}


# An error's parts: groups with no run in common, each times a factor. Results share their groups,
# and only groups of like size are merged, so a long sum does not copy all its terms at each step.
Parts: TypeAlias = list[tuple[float, Group]]


def one_run(error: float, n: int, dof: float, origin: Origin | None = None) -> Parts:
    return [(1.0, Group({Run(n, dof, origin): error}))]


def propagate(operation: np.ufunc, values: list[float], parts: list[Parts]) -> tuple[float, Parts]:
    """The operation's value, and each run's signed part in its error."""
    centre, reach = np.array(values), 2 * np.array([error_and_dof(each)[0] for each in parts])
    with np.errstate(all="ignore"):
        value, slopes = float(operation(*centre)), SLOPES[operation](*centre)
        result = _weighted_sum(slopes, parts)
        nearby = {SLOPES[operation](*(centre + side * reach)) for side in (-1, 1)} - {slopes}
        errors = [error_and_dof(_weighted_sum(other, parts))[0] for other in nearby]
    if not math.isfinite(value):
        raise ValueError(f"{operation.__name__} of {', '.join(map(str, values))} is not finite.")
    error, slack = error_and_dof(result)[0], 1e-12 * abs(value)
    is_straight = all(error / 2 - slack <= other <= 2 * error + slack for other in errors)
    may_be_zero = 0 < reach[-1] >= abs(centre[-1])
    if not is_straight or (operation in (np.absolute, np.divide) and may_be_zero):
        warn(
            f"The error is too large to carry through {operation.__name__}, whose slope changes "
            "much within the error bar. Raise n, or apply it to the ends of .interval()."
        )
    return value, result


def error_and_dof(parts: Parts) -> tuple[float, float]:
    return _total([(factor * group.error, group.dof) for factor, group in parts])


def _total(terms: list[tuple[float, float]]) -> tuple[float, float]:
    """Independent errors add in squares. Their degrees of freedom are Satterthwaite's (1946)."""
    error = math.hypot(*(part for part, _ in terms))
    if not 0 < error < math.inf:
        return error, min((dof for _, dof in terms), default=math.inf)
    total = sum((part / error) ** 4 / dof for part, dof in terms)
    return error, 1 / total if total else math.inf


def _weighted_sum(slopes: Iterable[float], operands: list[Parts]) -> Parts:
    scaled = [
        [(float(slope * old) if old and group.error else 0.0, group) for old, group in each]
        for slope, each in zip(slopes, operands, strict=True)
    ]
    larger, smaller, *_ = sorted([*scaled, []], key=lambda ps: -sum(len(g.parts) for _, g in ps))
    if not smaller:
        return larger
    added, apart = _merged(smaller), []
    for factor, group in sorted(larger, key=lambda pair: len(pair[1].parts)):
        _require_independence(group.claims if factor else {}, added.claims)
        if len(group.parts) <= 2 * len(added.parts):
            added = _merged([(factor, group), (1.0, added)])
            continue
        # A run that is in every term, such as a common factor, moves to the small group.
        if shared := {run: group.parts[run] for run in added.parts if run in group.parts}:
            added = _merged([(factor, Group(shared)), (1.0, added)])
            group = Group({run: part for run, part in group.parts.items() if run not in shared})
        apart.append((factor, group))
    return [*apart, (1.0, added)]


def _merged(parts: Parts) -> Group:
    total: dict[Run, float] = {}
    for factor, group in parts:
        for run, part in group.parts.items():
            total[run] = total.get(run, 0.0) + (factor * part if part else 0.0)
    return Group(total)


def _require_independence(old: dict[Any, Any], new: dict[Any, Any]) -> None:
    if clashes := [key for key, owner in new.items() if old.get(key, owner) != owner]:
        cause, cure = "were made with the same seed", "Give each its own seed, or one Generator"
        if "unknown" in clashes:
            cause, cure = "may share their random numbers", "For chains, put the formula in one f"
        raise TypeError(
            f"These estimates {cause}, so their errors cannot be combined as independent. {cure}; "
            "or work with .value and .error."
        )
