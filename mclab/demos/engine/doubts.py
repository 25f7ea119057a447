"""How a doubt about an error bar gets into a demo's caption.

Whatever calls `mclab.core.notices.warn` while a frame is drawn, be it an integrator or a scene,
is heard by the demo, which ends its caption with the first few words of each warning.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from mclab.core.diagnostics import doubt
from mclab.core.estimate import Estimate
from mclab.core.notices import collected_doubts, warn
from mclab.core.tally import Tally

LEVEL = 0.999  # results contradict each other if their intervals at this level do not meet


def few_words(warning: str) -> str:
    """A warning's first clause. The rest is advice for callers of the integrator."""
    clause = re.split(r":|\.\s|\.$|, so ", warning)[0]
    clause = re.sub(r"of the [\d,]+ points", "points", clause)  # so that methods share a reason
    return re.sub(r"^[A-Z](?=[a-z ])", lambda first: first[0].lower(), clause)


def with_doubts(caption: str, warnings: Iterable[str]) -> str:
    """The caption, and a last line with each reason for doubt once."""
    methods: dict[str, list[str]] = defaultdict(list)
    for warning in dict.fromkeys(warnings):
        message, _, method = warning.partition("\t")
        methods[few_words(message)] += [method] if method else []
    reasons = [
        f"{reason} ({', '.join(names)})" if names else reason for reason, names in methods.items()
    ]
    return f"{caption}\n⚠ Error bar in doubt: {'; '.join(reasons)}." if reasons else caption


@contextmanager
def doubts_about(method: str) -> Iterator[None]:
    """Say which method the warnings raised inside are about, where a demo shows several."""
    with collected_doubts() as doubts:
        yield
    for message in doubts:
        warn(f"{message}\t{method}")


def contradict(one: Estimate, other: Estimate) -> bool:
    (low, high), (other_low, other_high) = one.interval(LEVEL), other.interval(LEVEL)
    rounding = 1e-9 * abs(one.value)
    return low > other_high + rounding or other_low > high + rounding


def check(
    estimate: Estimate, exact: float | Estimate | None, tally: Tally | None = None, method: str = ""
) -> None:
    """Warn if the integrators would doubt this sample, or else if the known value refutes it.

    `exact` is an Estimate where it is only a reference value, with an error of its own.
    """
    reason = tally and doubt(tally, stratified=True)
    if not reason and exact is not None:
        is_reference = isinstance(exact, Estimate)
        if contradict(estimate, exact if isinstance(exact, Estimate) else Estimate(exact, 0, 0)):
            reason = f"The {'reference' if is_reference else 'exact'} value is far outside it."
    if reason:
        with doubts_about(method):
            warn(reason)
