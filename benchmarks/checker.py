"""How often mc.check is right, how often it helps, and whether what it says is true.

python -m benchmarks checker           every batch again, and each figure against a simulation
python -m benchmarks.checker BATCH     a new batch's first try, and its rates once it is scored
"""

import json
import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from benchmarks.answers import BATCHES, FOLDER, Answer, verdict
from benchmarks.checker_truth import claims
from benchmarks.report import markdown


@dataclass(frozen=True)
class Outcome:
    answer: Answer
    passed: bool
    message: str
    seconds: float
    claims: list[tuple[str, bool]]

    @property
    def is_right(self) -> bool:
        return self.answer[2] is None


def outcome(answer: Answer, seed: int = 1) -> Outcome:
    exercise, _, _, source = answer
    started = time.process_time()
    feedback = verdict(exercise, source, seed)  # not 0, the seed that mending is done with
    seconds = time.process_time() - started
    said = list(claims(exercise, source, feedback.message))
    return Outcome(answer, feedback.passed, feedback.message, seconds, said)


def report() -> Iterator[str]:
    os.environ["MPLBACKEND"] = "agg"  # some answers plot
    with ProcessPoolExecutor() as pool:
        outcomes = {name: list(pool.map(outcome, answers)) for name, answers in BATCHES.items()}
    yield from summary(outcomes)
    for path in sorted(FOLDER.glob("*_first_try.json")):
        yield f"{path.stem}:\n\n{rates(json.loads(path.read_text(encoding='utf-8')))}"


def summary(outcomes: dict[str, list[Outcome]]) -> Iterator[str]:
    everything = [each for batch in outcomes.values() for each in batch]
    rows = [
        [
            name,
            _count([not each.passed for each in batch if each.is_right]),
            _count([each.passed for each in batch if not each.is_right]),
            _count([not holds for each in batch for _, holds in each.claims]),
            f"{np.median([each.seconds for each in batch]):.1f} s",
            f"{max(each.seconds for each in batch):.1f} s",
        ]
        for name, batch in {**outcomes, "all": everything}.items()
    ]
    header = ["batch", "right failed", "wrong passed", "claims not borne out", "median CPU"]
    yield markdown([*header, "slowest"], rows)
    for each in everything:
        faults = [f'"{claim}"' for claim, holds in each.claims if not holds]
        if faults := faults + ["the verdict"] * (each.passed != each.is_right):
            yield f"- {each.answer[0]}, {each.answer[1]}: {', '.join(faults)}"


def first_try(name: str) -> list[dict[str, Any]]:
    """Run a batch once and keep what was said. Later calls only read the record."""
    path = FOLDER / f"{name}_first_try.json"
    if not path.exists():
        records = [_record(answer) for answer in BATCHES[name]]
        path.write_text(json.dumps(records, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    return json.loads(path.read_text(encoding="utf-8"))


def _record(answer: Answer) -> dict[str, Any]:
    exercise, description, mistake, source = answer
    feedback = verdict(exercise, source)
    record = {"id": exercise, "description": description, "mistake": mistake}
    to_score = {"helpful": None} if mistake and not feedback.passed else {}
    return record | {"passed": feedback.passed, "message": feedback.message, **to_score}


def rates(records: list[dict[str, Any]]) -> str:
    """The verdict rate and the advice rate. A wrong answer that passed got no help."""
    right = [record for record in records if record["mistake"] is None]
    wrong = [record for record in records if record["mistake"] is not None]
    verdicts = [record["passed"] == (record["mistake"] is None) for record in records]
    helped = [bool(record.get("helpful")) for record in wrong]
    rows = [
        ["verdict right", _rate(verdicts)],
        ["right answers failed", _count([not record["passed"] for record in right])],
    ]
    if unscored := sum(record.get("helpful", False) is None for record in wrong):
        rows += [["advice", f'{unscored} still to score: set each "helpful" to true or false']]
    else:
        rows += [["wrong answers given helpful advice", _rate(helped)]]
        rows += [["all answers judged well", _rate(helped + [r["passed"] for r in right])]]
    return markdown(["on the first try", "answers"], rows)


def _count(flags: list[bool]) -> str:
    return f"{sum(flags):,} of {len(flags):,}"


def _rate(flags: list[bool]) -> str:
    return f"{_count(flags)}, or {100 * np.mean(flags):.1f} %"


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in BATCHES:
        sys.exit(f"Name one batch of {', '.join(BATCHES)}.")
    print(rates(first_try(sys.argv[1])))
