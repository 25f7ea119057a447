"""How an exercise that asks for an estimator is described to the judge."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from mclab.checks.evidence import Evidence
from mclab.checks.feedback import Cause
from mclab.checks.points import PointFinder
from mclab.checks.profile import RunProfile, miscounts


@dataclass(frozen=True)
class KnownMistake:
    """A known mistake, and the number that it leads to. A range of numbers is only a lead."""

    leads_to: float | tuple[float, float]
    diagnosis: str
    advice: str


def crude(sigma: float) -> tuple[str, float]:
    return "crude sampling", sigma


@dataclass(frozen=True)
class Exercise:
    exact: float
    method: Callable[[Evidence], str | None]  # raises a Mistake, or may return a remark
    baseline: tuple[str, float] | None = None  # what a pass compares with, and its σ₁
    # When nothing points at one cause: the optional steps to try, or else questions to ask
    bias_steps: Sequence[str] = ()
    error_steps: Sequence[str] = ()
    usual_biases: Sequence[str] = ()
    usual_errors: Sequence[str] = ()
    mistakes: Sequence[KnownMistake] = ()  # by the value that they lead to
    error_mistakes: Sequence[
        KnownMistake
    ] = ()  # by the ratio of the reported error to the real one
    screen: Callable[[Evidence], None] = lambda _: None  # raises, before any statistics
    bias_causes: Callable[[Evidence], Iterable[Cause]] = lambda _: ()
    error_causes: Callable[[Evidence], Iterable[Cause]] = lambda _: ()
    point_finder: PointFinder | None = None
    draws: tuple[float, float] = (1, 6)  # the fewest and most uniform numbers for each of the n
    n: int = 200  # divides evenly among strata or replicates
    harmless_bias: float = 2e-4  # relative: a constant typed to four digits does no harm
    uses_every_point: bool = True  # false where shares of n may be rounded down
    fits_to_sample: bool = False  # which leaves a bias of order 1/n that is no mistake
    is_reciprocal: bool = False  # it is 1 / value that is unbiased
    beats_root_n: bool = False

    def miscounts(self, profile: RunProfile) -> Iterator[Cause]:
        return miscounts(profile, self.draws, self.uses_every_point)
