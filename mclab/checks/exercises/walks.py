"""P11 and P13b: estimators that go step by step, with roulette or with Metropolis."""

import math
from collections.abc import Iterator

import numpy as np

from mclab.checks.evidence import Evidence
from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import (
    PLAIN_ERRORS,
    another_method,
    near,
    sigma_between,
)
from mclab.checks.feedback import Cause

_GOMPERTZ = 0.5963473623231941  # the integral of exp(−x) / (1 + x) over x > 0
_CHAIN_DEVIATION = math.sqrt(1 - (1 / _GOMPERTZ - 1) ** 2)
_BY_BATCHES = "Does the error come from the means of batches, each far longer than the memory?"


def _roulette(evidence: Evidence) -> None:
    sigma_between(
        0.035,
        0.09,
        "Do photons keep a weight, and gamble only when it is under 0.1?",
        "Following every photon to the end gives 0.023. Do all those under 0.1 gamble?",
    )(evidence)
    if not evidence.profile.is_scripted:
        return
    # With every number near ½, each filter passes ¾ and each fair gamble is won.
    runs = [evidence.runner.probe(20, np.full(2000, u)) for u in (0.49, 0.51)]
    finals = [float(run[0]) for run in runs if run is not None]
    if finals == [0, 0] and near(evidence, 0.0465):
        raise another_method(evidence, "Is roulette played after each filter, or only the last?")
    if len(finals) == 2 and finals[0] and math.isclose(*finals) and abs(finals[0] - 0.1) > 1e-6:
        raise another_method(evidence, f"Survivors end with {finals[0]:.3g}. The threshold is 0.1.")


def _as_if_independent(evidence: Evidence) -> Iterator[Cause]:
    if 0.55 < evidence.sigma / _CHAIN_DEVIATION < 1.3 and evidence.error_variation < 0.3:
        yield Cause(
            "steps not independent",
            "That is about the error that independent draws would have. Each step of a chain "
            f"resembles the one before. {_BY_BATCHES}",
        )


EXERCISES = {
    "P11": Exercise(
        0.75**12,
        baseline=("following every photon to the end", 0.02343),
        usual_biases=[
            "Does a round of roulette leave the weight as it was, on average? A survivor's must be "
            "divided by its chance of surviving.",
            "Do the photons that lose score 0, and still count among the n?",
            "Are there 12 filters, each with a fresh factor between 0.5 and 1?",
        ],
        usual_errors=["Do the photons that lose count in the error, as zeros?", *PLAIN_ERRORS],
        method=_roulette,
        mistakes=[
            KnownMistake(
                (0, 0.9 * 0.75**12), "weight lost", "Light is lost. Do survivors gain weight?"
            ),
            *(
                KnownMistake(0.75**k, "off by one", f"That is what {k} filters give.")
                for k in (11, 13)
            ),
        ],
        draws=(8, 50),
    ),
    "P13b": Exercise(
        1 / _GOMPERTZ - 1,
        baseline=("independent sampling", _CHAIN_DEVIATION),
        usual_biases=[
            "When a move is refused, is the old position recorded again? A move out of the "
            "quadrant is refused like any other, and not drawn again or cut short.",
            "Is every step in x and y as likely as its reverse? If not, it needs Hastings' factor.",
            "Is a move accepted with probability p(new) / p(old), and the warm-up dropped?",
        ],
        usual_errors=[
            _BY_BATCHES,
            "Are the steps so short or so long that the chain hardly moves? Try a width near 1.",
            "Is the batch means' standard deviation divided by the root of the number of batches?",
        ],
        method=sigma_between(
            0.95, math.inf, "", "No random walk of n steps does so well. Are there more than n?"
        ),
        error_causes=_as_if_independent,
        draws=(0, 6),
        n=5000,
        harmless_bias=0.01,  # what a short warm-up leaves
        uses_every_point=False,
    ),
}
