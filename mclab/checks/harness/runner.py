"""Running an answer: isolated, repeatable, and with its numbers chosen."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from numpy.random import Generator

from mclab.checks.calling import StudentFunction
from mclab.checks.feedback import Mistake
from mclab.checks.harness.figures import no_figures
from mclab.checks.harness.scripted import NONE, RanOut
from mclab.checks.harness.sources import RandomSources
from mclab.checks.harness.state import ReachableState, Snapshot
from mclab.core.inputs import Floats


@contextmanager
def isolated(answer: Any, rng: Generator) -> Iterator[tuple[ReachableState, RandomSources]]:
    """Within this, `rng` decides all that `answer` draws, and nothing that it does will last."""
    state = ReachableState(answer)
    snapshot, sources = Snapshot(state), RandomSources(state, int(rng.integers(2**63)))
    try:
        with no_figures(state), sources.installed(), np.errstate(), np.printoptions():
            sources.restart(int(rng.integers(2**63)))
            yield state, sources
    finally:
        snapshot.restore()


class Runner:
    """Runs an estimator. `rng` is the checker's own, and the student never sees it."""

    def __init__(
        self,
        student: StudentFunction,
        state: ReachableState,
        sources: RandomSources,
        rng: Generator,
    ) -> None:
        self.student, self.state, self.sources, self.rng = student, state, sources, rng

    @property
    def drawn(self) -> int:
        """How many uniform numbers the last run took."""
        return self.sources.rng.used

    def run(self, n: int, numbers: Floats = NONE, *, and_no_more: bool = False) -> Floats:
        self.sources.seeds.clear()
        self.sources.rng.load(numbers, and_no_more=and_no_more)
        return self.student(n, self.sources.rng)

    def probe(self, n: int, numbers: Floats) -> Floats | None:
        """A run on contrived numbers, or with an odd n, on which even a right answer may fail."""
        with suppress(Mistake, RanOut):
            return self.run(n, numbers, and_no_more=True)
        return None

    def reseed(self) -> None:
        self.sources.restart(int(self.rng.integers(2**63)))
