"""Saying why an answer is wrong, with no more confidence than the evidence gives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mclab.checks.feedback import Mistake

MOST_LISTED = 3


@dataclass(frozen=True)
class Cause:
    """A mistake that the evidence fits. It `is_conclusive` if little else would fit."""

    diagnosis: str
    advice: str
    is_conclusive: bool = True


def explained(seen: str, found: Iterable[Cause], usual: Sequence[str], otherwise: str) -> Mistake:
    """What was `seen`, and then its one cause, or else the likeliest few."""
    causes = list(dict.fromkeys(found))
    fitting = [cause for cause in causes if cause.is_conclusive] or causes
    if len(fitting) == 1 and fitting[0].is_conclusive:
        return Mistake(fitting[0].diagnosis, f"{seen}\n{fitting[0].advice}")
    advice = [cause.advice for cause in fitting]
    if not (fitting and fitting[0].is_conclusive):
        advice += usual
    listed = "".join(f"\n• {line}" for line in list(dict.fromkeys(advice))[:MOST_LISTED])
    names = {cause.diagnosis for cause in fitting}
    return Mistake(
        names.pop() if len(names) == 1 else otherwise,
        f"{seen}\nThe check cannot single out the cause. The likeliest are:{listed}",
    )
