"""Lesson 14: the methods that need no knowledge of f, ranked on one problem."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial, wraps
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from mclab.core.domains import as_domain
from mclab.core.estimate import Estimate
from mclab.core.inputs import Seed
from mclab.core.integrand import Function
from mclab.core.notices import collected_doubts, warn
from mclab.core.spot_checks import trusting
from mclab.demos.engine.controls import menu, n_slider
from mclab.demos.engine.curves import OWN
from mclab.demos.engine.demo import Demo
from mclab.demos.engine.doubts import contradict, doubts_about, few_words
from mclab.demos.engine.scene import Scene, line, panels, show_segments
from mclab.display.style import COLORS, mark_decades
from mclab.methods.antithetic import antithetic
from mclab.methods.crude import crude
from mclab.methods.integrate import integrate
from mclab.methods.latin_hypercube import latin_hypercube
from mclab.methods.quasi import quasi
from mclab.methods.stratified import stratified
from mclab.methods.vegas import vegas
from mclab.problems import CATALOGUE, Problem, genz, tangled

SIZES = (2**10, 2**12, 2**14, 2**16)
GAINS = (1e-2, 1e8)
PATIENCE = 0.25  # seconds, after which the bars so far are shown before the next method runs
QUICK = 0.006  # seconds that may go on timing one method again
FAR = 10  # times the range of f that a method saw: a value beyond is a feature that it missed
PROBLEMS = {
    "5-D peak": genz("continuous", 5, rng=0),
    "tilted peak": tangled("tilted peak", 2, rng=0),
    "8-D wave": genz("oscillatory", 8, rng=0),
    "5-ball": CATALOGUE["5-ball"],
    "body mass": CATALOGUE["body mass"],
    "quarter circle": CATALOGUE["quarter circle"],
}


def _finely_stratified(f: Function, domain: Any, n: int, rng: Seed) -> Estimate:
    return stratified(f, domain, n, strata=int((n / 4) ** (1 / as_domain(domain).dim)), rng=rng)


METHODS: dict[str, Callable[..., Estimate]] = {
    "crude": crude,
    "antithetic": antithetic,
    "stratified": _finely_stratified,
    "Latin hypercube": latin_hypercube,
    "quasi": quasi,
    "VEGAS": vegas,
    "integrate": integrate,
}


@dataclass(frozen=True)
class Result:
    """One method's run: an estimate, or else the exception with which it refused."""

    estimate: Estimate | None = None
    seconds: float = np.nan
    doubt: str = ""
    refusal: Exception | None = None
    seen: tuple[float, float] = (np.nan, np.nan)  # the range of a user's own f at its points


def doubts_of(results: dict[str, Result]) -> dict[str, str]:
    """Why each method that may not win is doubted: it warned, or another contradicts it.

    Both sides of a contradiction lose. A vote would not do, because most of the methods can
    overlook the same narrow peak. For that reason even a method that warned is a witness, if it
    found more than the other did.
    """
    estimates = {name: r.estimate for name, r in results.items() if r.estimate is not None}
    doubts = {name: r.doubt for name, r in results.items() if r.doubt}
    for name, estimate in estimates.items():
        for other, witness in estimates.items():
            counts = not results[other].doubt or abs(witness.value) > abs(estimate.value)
            if counts and contradict(estimate, witness):
                doubts.setdefault(name, "Another method contradicts it.")
            (low, high), (lower, higher) = results[name].seen, results[other].seen
            if max(low - lower, higher - high) > FAR * (high - low):
                doubts.setdefault(name, "It missed a peak that another method hit.")
    return doubts


def _watched(f: Function, seen: list[float]) -> Function:
    """f, which now also widens the range `seen` to hold every value that it returns."""

    @wraps(f)
    def watched(*x: Any) -> Any:
        values = f(*x)
        with suppress(TypeError, ValueError):  # the method will say what is wrong with them
            numbers = np.asarray(values).real.astype(float, copy=False)
            seen[:] = np.fmin(seen[0], numbers.min()), np.fmax(seen[1], numbers.max())
        return values

    return watched


def _timed(method: Callable[..., Estimate], problem: Problem, n: int, seed: int) -> Result:
    seen, is_own = [np.nan, np.nan], problem.title == OWN and callable(problem.f)
    f = _watched(problem.f, seen) if is_own else problem.f
    # CPU time ignores other programs, but on Windows its clock ticks too slowly.
    clock = time.perf_counter if sys.platform == "win32" else time.process_time
    try:
        with trusting(ours.f for ours in PROBLEMS.values()), collected_doubts() as doubts:
            started = clock()
            estimate = method(f, problem.domain, n, rng=seed)
            seconds = max(clock() - started, 1e-6)
    except Exception as refusal:  # the user's f may raise anything
        return Result(refusal=refusal)
    if not estimate.error:  # which must not pass for the smallest
        doubts.append("Every point gave the same value.")
    return Result(estimate, seconds, doubts[0] if doubts else "", seen=(seen[0], seen[1]))


class League(Scene):
    title = "The league table"
    restage_on = ()

    def __init__(self, own: dict[str, Problem]) -> None:
        super().__init__()
        self.problems = PROBLEMS | own
        quasi(np.cos, (0, 1), 64, rng=0)  # loads SciPy, which must not be timed

    def stage(self, figure: Figure) -> None:
        self.bars = []
        row = panels(figure, 1, 1, gap=0.18, left=0.16)
        for ax, measure in zip(row, ("variance", "variance × time"), strict=True):
            ax.set(xscale="log", xlim=GAINS, ylim=(len(METHODS) - 0.4, -0.6), yticks=[])
            ax.set(title=f"by {measure}", xlabel="times better than crude")
            ax.axvline(1, color=COLORS["crude"])
            mark_decades(ax.xaxis, 6)
            self.bars.append([line(ax, COLORS[m], lw=18, solid_capstyle="butt") for m in METHODS])
        row[0].set_yticks(range(len(METHODS)), METHODS)
        look: dict[str, Any] = {
            "ha": "right",
            "va": "center",
            "size": "small",
            "zorder": 4,
            "animated": True,
        }
        self.notes = [row[0].text(GAINS[1], place, "", **look) for place in range(len(METHODS))]

    def race(self, n: int) -> dict[str, Result]:
        problem = self.problems[self.now.problem]
        seed, last_shown = int(self.stream(n).integers(2**32)), time.perf_counter()
        results: dict[str, Result] = {}
        for name, method in METHODS.items():
            if results and time.perf_counter() - last_shown >= PATIENCE:
                self.show_bars(results)
                self.show_meanwhile(f"N = {n:,}: {name} is still running.")
                last_shown = time.perf_counter()
            results[name] = _timed(method, problem, n, seed)
        # Short times are easily disturbed, and crude ran from cold, so they are taken again.
        for turn in range(1, 4):
            for name, result in results.items():
                if result.seconds * turn < QUICK or (name, turn) == ("crude", 1):
                    again = _timed(METHODS[name], problem, n, seed)
                    results[name] = min(result, again, key=lambda r: r.seconds)
        return results

    def show_bars(self, results: dict[str, Result]) -> None:
        """A method that is doubted gets a pale bar, and one that has no result gets none."""
        doubts = doubts_of(results)
        errors, seconds = np.full((2, len(METHODS)), np.nan)
        for place, (name, note) in enumerate(zip(METHODS, self.notes, strict=True)):
            result = results.get(name, Result())
            if result.estimate is not None:
                errors[place], seconds[place] = result.estimate.error + 1e-300, result.seconds
            note.set_text("refused" if result.refusal else "in doubt" if name in doubts else "")
        gain = np.clip(errors[0] / errors, 1e-9, 1e9) ** 2
        for bars, gains in zip(self.bars, (gain, gain * seconds[0] / seconds), strict=True):
            for place, (name, bar) in enumerate(zip(METHODS, bars, strict=True)):
                show_segments(bar, 1, place, np.clip(gains[place], *GAINS), place)
                bar.set_alpha(0.2 if name in doubts else 1)

    def draw(self) -> str:
        n = max(size for size in SIZES if size <= self.n)
        results = self.cached("races", (self.now.problem, n), partial(self.race, n), most=32)
        estimates = {name: r.estimate for name, r in results.items() if r.estimate is not None}
        refusals = {name: r.refusal for name, r in results.items() if r.refusal}
        if not estimates:
            raise refusals["crude"]
        self.show_bars(results)
        doubts = doubts_of(results)
        for name, doubt in doubts.items():
            with doubts_about(name):
                warn(doubt)

        verdict = "no method wins, as none is free of doubt"
        if trusted := [name for name in estimates if name not in doubts]:
            best = min(trusted, key=lambda name: estimates[name].error)
            error = "trusted error" if doubts else "error"
            verdict = f"the smallest {error} is {best}'s, {estimates[best]}"
        if "crude" in estimates:
            verdict += f"; crude gives {estimates['crude']}"
        if not np.isnan(exact := self.problems[self.now.problem].exact):
            verdict += f", exact {exact:.7g}"
        note = "One run each, timed on this computer: take gaps under a factor of 3 as ties."
        if refusals:
            reason = few_words(str(next(iter(refusals.values()))))
            note = f"Refused by {', '.join(refusals)}: {reason}."
        return f"N = {n:,}: {verdict}.\n{note}"


def league(
    f: Function | None = None,
    domain: Any = (0, 1),
    *,
    n: float = 2**14,
    problem: str | None = None,
    rng: Seed = 0,
) -> Demo:
    """Race seven methods on one integral, in any dimension (lesson 14).

    It shows::

        gain = crude's variance / the method's, and the same for variance × time

    Parameters
    ----------
    f : callable, optional
        Your own integrand, as `mclab.crude` takes it. It then heads the menu.
    domain : optional
        The domain of your own f, as `mclab.crude` takes it; (0, 1) by default.
    n : int
        The evaluations for each method, from 2¹⁰ to 2¹⁶, rounded down to a power of 4.
    problem : str, optional
        "5-D peak", "tilted peak", "8-D wave", "5-ball", "body mass" or "quarter circle".
    rng : int or Generator, optional
        The seed of the first sample.

    Returns
    -------
    Demo
        It appears when it is the last line of a cell.

    Notes
    -----
    A method cannot win if it warned, if its 99.9 % interval does not meet another's, or if another
    found values of your f far beyond any that it saw. One that refuses f gets no bar.

    Examples
    --------
    >>> print(mc.demos.league(np.exp, (0, 1), n=1024).caption)
    N = 1,024: the smallest error is ...
    """
    own = {} if f is None else {OWN: Problem(OWN, f, domain, np.nan)}
    options = [*own, *PROBLEMS]
    controls = {
        "n": n_slider(n, SIZES[0], SIZES[-1], base=2, step=2),
        "problem": menu("problem", problem or options[0], options),
    }
    return Demo(partial(League, own), controls, rng, has_own_f=bool(own))
