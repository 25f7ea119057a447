"""What running a notebook showed, and a store of that on disk, so that nothing runs twice."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import cache, cached_property
from pathlib import Path

import numpy as np

import mclab
from mclab.classroom.cells import digest
from mclab.classroom.files import write_whole

NOT_ATTEMPTED, NOT_DEFINED = "not attempted", "not defined"


@dataclass(frozen=True)
class Limits:
    seconds: float = 60  # of processor time or of waiting, for one statement, cell or check
    megabytes: int = 2000


@dataclass(frozen=True)
class Job:
    """All that a mark depends on."""

    code: Sequence[tuple[int, str]]  # each code cell, after its place in the notebook
    checks: dict[str, str]  # the name of the function that each check id judges
    limits: Limits
    order: Sequence[int] = ()  # the places of the cells that the student ran, in that order
    modules: dict[str, str] = field(default_factory=dict)  # their own .py files, by path
    saved_correct: Sequence[str] = ()  # the ids that the saved outputs call correct
    taken: Sequence[str] = ()  # functions that have other parts to play in the exercise
    owner: str = ""  # one student's jobs may share a process; no mark depends on this

    @cached_property
    def key(self) -> str:
        return digest([asdict(self) | {"owner": ""}, _version()])


@dataclass(frozen=True)
class Verdict:
    passed: bool
    diagnosis: str
    message: str
    picture: str = ""  # a PNG in base 64
    alt: str = ""

    @classmethod
    def failure(cls, check_id: str, diagnosis: str, explanation: str) -> "Verdict":
        return cls(False, diagnosis, f"{check_id}: not right yet.\n{explanation}")

    @classmethod
    def blank(cls, check_id: str, name: str) -> "Verdict":
        return cls(False, NOT_ATTEMPTED, f"{check_id}: not attempted yet.\nWrite {name}.")

    @classmethod
    def undefined(cls, check_id: str, name: str) -> "Verdict":
        advice = "Keep that name, and see that its cell runs without an error."
        return cls.failure(check_id, NOT_DEFINED, f"There is no {name}. {advice}")


@dataclass
class Result:
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)  # raised by the code that was run
    troubles: list[str] = field(default_factory=list)  # what the instructor should know of
    doubts: dict[str, list[str]] = field(default_factory=dict)  # why a failure may be our own
    may_change: bool = False  # it lacked a module, which may be there next time

    @property
    def passes(self) -> int:
        return sum(verdict.passed for verdict in self.verdicts.values())

    @property
    def attempts(self) -> int:
        return sum(verdict.diagnosis != NOT_ATTEMPTED for verdict in self.verdicts.values())


@dataclass(frozen=True)
class Store:
    folder: Path

    def save(self, job: Job, result: Result) -> None:
        write_whole(self.folder / f"{job.key}.json", json.dumps(asdict(result)).encode())

    def load(self, job: Job) -> Result:
        stored = json.loads((self.folder / f"{job.key}.json").read_bytes())
        verdicts = {id: Verdict(**verdict) for id, verdict in stored["verdicts"].items()}
        return Result(**stored | {"verdicts": verdicts})

    def has_settled(self, job: Job) -> bool:
        try:
            return not self.load(job).may_change
        except (OSError, ValueError, KeyError, TypeError):
            return False


@cache
def _version() -> str:
    """Results do not outlive the code that gave them."""
    sources = sorted(Path(mclab.__file__).parent.rglob("*.py"))
    return digest([np.__version__, *(path.read_text(encoding="utf-8") for path in sources)])
