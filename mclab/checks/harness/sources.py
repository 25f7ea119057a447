"""Making every source of random numbers that a student might use repeatable, and scriptable."""

import random
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from numpy.random import PCG64, Generator, RandomState

from mclab.checks.harness.scripted import ScriptedGenerator
from mclab.checks.harness.state import ReachableState

_WHOLE_NUMBERS: list[tuple[Any, str]] = [
    *((np.random, name) for name in ("randint", "choice")),
    *((random, name) for name in ("randint", "randrange", "choice")),
]


class RandomSources:
    """`rng`, and `random`, `np.random` and the student's own generators, routed through it."""

    def __init__(self, state: ReachableState, seed: int) -> None:
        self._state, self._bits = state, PCG64(seed)
        self.rng = ScriptedGenerator(self._bits)
        self.seeds: list[str] = []  # those that the student's code has set
        self._entropy = random.Random()
        self._are_modules_routed = False
        self._is_open = False
        kinds = Generator | RandomState | random.Random
        # The generators behind the modules' functions. Were one to go, its module's rarer
        # functions would no longer repeat.
        behind = [getattr(draw, "__self__", None) for draw in (np.random.beta, random.gauss)]
        hidden = [source for source in behind if isinstance(source, kinds)]
        self._others = [
            other
            for other in [*hidden, *state.of_type(kinds)]
            if not isinstance(other, random.SystemRandom)
        ]

    def restart(self, seed: int) -> None:
        """Decide every number that is not scripted."""
        self._bits.state = PCG64(seed).state
        self._entropy.seed(seed)
        for other in self._others:
            fresh = self._entropy.getrandbits(32)
            if isinstance(other, Generator):
                other.bit_generator.state = type(other.bit_generator)(fresh).state
            else:
                other.seed(fresh)

    @contextmanager
    def installed(self) -> Iterator[None]:
        with ExitStack() as stack:
            for other in self._others:
                stack.callback(_restorer(other))
            stack.enter_context(self._state.patched(self._replacements()))
            stack.enter_context(
                self._state.rebound(lambda _, x: self.rng if type(x) is Generator else None)
            )
            self._is_open = self._are_modules_routed = True
            try:
                yield
            finally:  # a library imported meanwhile may have kept a stand-in
                self._is_open = self._are_modules_routed = False

    def _replacements(self) -> dict[tuple[Any, str], Any]:
        rng = self.rng

        def between(low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
            if isinstance(low, float | int) and isinstance(high, float | int):
                low, high = sorted([low, high])  # np.random takes them in either order
            return rng.uniform(low, high, size)

        routes: dict[tuple[Any, str], Callable[..., Any]] = {
            (np.random, "random"): lambda size=None: rng.random(size),
            (np.random, "random_sample"): lambda size=None: rng.random(size),
            (np.random, "rand"): lambda *shape: rng.random(shape or None),
            (np.random, "uniform"): between,
            (np.random, "binomial"): rng.binomial,
            (random, "random"): lambda: rng.random(),
            (random, "uniform"): lambda a, b: a + (b - a) * rng.random(),
        }
        replacements = {place: self._routed(getattr(*place), new) for place, new in routes.items()}
        for place in _WHOLE_NUMBERS:
            replacements[place] = self._noting_integers(getattr(*place))
        for place in [(np.random, "get_state"), (random, "getstate")]:
            replacements[place] = self._unrouting(getattr(*place))
        for place in [(np.random, "seed"), (random, "seed")]:
            replacements[place] = self._seeding(self._unrouting(getattr(*place)), None)
        # A private name: where NumPy gets the seed of a generator that is made without one
        if hasattr(bit_generator := getattr(np.random, "bit_generator", None), "randbits"):
            replacements[bit_generator, "randbits"] = self._entropy.getrandbits
        return replacements | {
            (np.random, "default_rng"): self._seeding(np.random.default_rng, rng),
            (random.Random, "__init__"): self._seeded_if_need_be(random.Random.__init__),
        }

    def _routed(self, real: Callable[..., Any], route: Callable[..., Any]) -> Any:
        def draw(*args: Any, **kwargs: Any) -> Any:
            return (route if self._are_modules_routed else real)(*args, **kwargs)

        return draw

    def _noting_integers(self, real: Callable[..., Any]) -> Any:
        def draw(*args: Any, **kwargs: Any) -> Any:
            self.rng.drew_integers = True
            return real(*args, **kwargs)

        return draw

    def _unrouting(self, real: Callable[..., Any]) -> Any:
        def call(*args: Any, **kwargs: Any) -> Any:
            self._are_modules_routed = False  # the student expects to see the same numbers again
            return real(*args, **kwargs)

        return call

    def _seeding(self, real: Callable[..., Any], without_a_seed: Any) -> Any:
        def call(*args: Any, **kwargs: Any) -> Any:
            seed = next(iter([*args, *kwargs.values()]), None)
            if self._is_open and seed is None:
                return without_a_seed
            if self._is_open and isinstance(seed, int | np.integer):
                self.seeds.append(str(seed))
            return real(*args, **kwargs)

        return call

    def _seeded_if_need_be(self, real: Callable[..., Any]) -> Any:
        return lambda made, x=None: real(made, self._entropy.getrandbits(64) if x is None else x)


def _restorer(source: Any) -> Callable[[], None]:
    if isinstance(source, Generator):
        bits = source.bit_generator.state
        return lambda: setattr(source.bit_generator, "state", bits)
    if isinstance(source, RandomState):
        legacy = source.get_state(legacy=False)
        return lambda: source.set_state(legacy)
    state = source.getstate()
    return lambda: source.setstate(state)
