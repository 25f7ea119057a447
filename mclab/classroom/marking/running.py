"""Running notebooks afresh, several at once, and judging each function on what it needs."""

import ast
import re
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from importlib.util import find_spec

import psutil
from tqdm import tqdm

from mclab.classroom.catalog import calls_check, defines
from mclab.classroom.marking.results import NOT_ATTEMPTED, NOT_DEFINED, Job, Result, Store, Verdict
from mclab.classroom.marking.session import Session, WorkerLost, fresh_session
from mclab.classroom.marking.slicing import Program, Slice
from mclab.classroom.marking.statements import Statement

MOST_RESTARTS = 4  # for one slice or one whole notebook, which bounds the time that it can waste
MOST_CANDIDATES = 10  # other functions that are tried, in case one of them is the answer

_STOPPED = "stopped"
_MAY_BE_INCOMPLETE = (NOT_DEFINED, "exception")
_MAY_BE_OURS = (NOT_DEFINED, "too slow", "check broke down", "raise left in")
# Errors that the student's own machine may well not have had.
_FROM_SURROUNDINGS = re.compile(
    r"input\(\)|\b(Name|Import|ModuleNotFound|Memory|OS|FileNotFound|Permission|URL)Error"
    r"|AttributeError: module|unexpected keyword"
)
_PARSING = threading.Lock()  # the parser's warnings are silenced, which only one thread may do


def run_all(jobs: Iterable[Job], store: Store, workers: int | None = None) -> None:
    """See that the store has a result for each job, saving each as soon as it is known."""
    distinct = {job.key: job for job in jobs}
    pending = [job for job in distinct.values() if not store.has_settled(job)]
    if not pending:
        return
    by_owner = defaultdict(list)
    for job in pending:
        by_owner[job.owner or job.key].append(job)
    cancelled = threading.Event()
    done = len(distinct) - len(pending)

    def run_and_save(own: Sequence[Job]) -> None:
        with _Process(cancelled) as process:
            for job in own:
                store.save(job, _Run(job, process).judge_all())
                bar.update()

    with (
        tqdm(total=len(distinct), initial=done, unit="notebook", leave=False) as bar,
        ThreadPoolExecutor(workers or _processors()) as pool,
    ):
        try:
            for run in as_completed([pool.submit(run_and_save, own) for own in by_owner.values()]):
                run.result()
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)


def _processors() -> int:
    process = psutil.Process()
    allowed = len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else 8
    return min(allowed, psutil.cpu_count(logical=False) or allowed, 8)


class _Process(ExitStack):
    """One student's worker, which is started when it is needed, and anew after `close`."""

    def __init__(self, cancelled: threading.Event) -> None:
        super().__init__()
        self._cancelled = cancelled
        self._session: Session | None = None

    def begin(self, job: Job) -> Session:
        if self._session is None or self._session.is_lost:
            self.close()
            self._session = self.enter_context(fresh_session(job.limits, self._cancelled))
            self.callback(setattr, self, "_session", None)
        self._session.ask("begin", job.modules)
        return self._session


class _Run:
    """One notebook. Code that passes a limit or kills Python is left out of the next try."""

    def __init__(self, job: Job, process: _Process) -> None:
        self.job, self.process, self.result = job, process, Result()
        with _PARSING:
            self.program = Program(job.code, job.order)
        self.left_out: set[Statement] = set()
        self.errors: dict[Statement, str] = {}
        self.may_leave_traces = False  # which the student's next notebook must not meet

    def judge_all(self) -> Result:
        verdicts = self.result.verdicts
        readings = {id: self.program.readings(id, name) for id, name in self.job.checks.items()}
        for id, parts in readings.items():
            verdicts[id] = Verdict.undefined(id, self.job.checks[id])
            for part in parts:
                if not verdicts[id].passed:
                    self._keep_better(id, self._judge_slice(id, part))
        unsure = [id for id in verdicts if not self._is_settled(id, readings[id])]
        if unsure:
            self._judge_whole_notebook(unsure)
        for id, verdict in verdicts.items():
            if not verdict.passed and (doubts := [*dict.fromkeys(self._doubts(id, readings[id]))]):
                self.result.doubts[id] = doubts
        said = [verdicts[id].message + str(doubts) for id, doubts in self.result.doubts.items()]
        self.result.may_change = "ModuleNotFoundError" in "".join(said)
        if self.may_leave_traces:
            self.process.close()
        return self.result

    def _keep_better(self, check_id: str, verdict: Verdict) -> None:
        """A pass, or else the first verdict on something that the student wrote."""
        old = self.result.verdicts[check_id]
        is_empty = old.diagnosis in (NOT_DEFINED, NOT_ATTEMPTED)
        if verdict.passed or (is_empty and verdict.diagnosis != NOT_DEFINED):
            self.result.verdicts[check_id] = verdict

    def _is_settled(self, check_id: str, parts: Sequence[Slice]) -> bool:
        """Whether running the whole notebook could not improve on the verdict."""
        verdict = self.result.verdicts[check_id]
        return verdict.passed or (
            verdict.diagnosis not in _MAY_BE_INCOMPLETE
            and check_id not in self.job.saved_correct
            and all(map(self.program.is_complete, parts))
            and not any(s in self.errors for part in parts for s in part.statements)
        )

    def _judge_slice(self, check_id: str, part: Slice) -> Verdict:
        if part.is_blank:
            return Verdict.blank(check_id, part.name)
        self.may_leave_traces |= not part.is_simple or bool(self.job.modules)
        for _ in range(MOST_RESTARTS):
            session = self.process.begin(self.job)
            if all(self._run_statement(session, s) for s in part.statements):
                return self._judge(session, check_id, part.name)
        cause = f"{part.name} was given up after {MOST_RESTARTS} of its statements were stopped."
        return Verdict.failure(check_id, "not reached", cause)

    def _run_statement(self, session: Session, statement: Statement) -> bool:
        """False if the worker was lost."""
        if statement in self.left_out:
            return True
        where = _named(f"Cell {statement.place}, line {statement.line}", statement.code)
        try:
            error = session.ask("run_statement", statement.place, statement.line, statement.code)
        except WorkerLost as cause:
            self.left_out.add(statement)
            self.result.troubles.append(f"{where} {cause}, and was left out.")
            return False
        if error:
            self.errors[statement] = self._note_error(where, *error)
        return True

    def _note_error(self, where: str, name: str, message: str) -> str:
        asks = message.startswith("input()")
        cause = "asks for input()" if asks else f"stopped with {name}: {message[:300]}".strip(": ")
        note = f"{where} {cause}."
        if name != "NotImplementedError" and not any(cause in old for old in self.result.errors):
            self.result.errors.append(note)
        return note

    def _judge(self, session: Session, check_id: str, name: str) -> Verdict:
        try:
            return Verdict(**session.ask("judge", check_id, name))
        except WorkerLost as cause:
            if (trouble := f"Checking {name} {cause}.") not in self.result.troubles:
                self.result.troubles.append(trouble)
            return Verdict.failure(check_id, _STOPPED, trouble)

    def _judge_whole_notebook(self, check_ids: Sequence[str]) -> None:
        """From top to bottom, judging each function at its last check cell and at the end."""
        code = _stubs_first(list(self.job.code), self.job.checks.values())
        places = {
            id: place for place, source in code for id in check_ids if calls_check(source, id)
        }
        steps: list[tuple[int, str, str]] = []  # a place, and either its code or an id to judge
        for place, source in code:
            steps += [(place, source, ""), *((place, "", i) for i in places if places[i] == place)]
        steps += [(0, "", id) for id in check_ids]
        done = {(statement.place, "") for statement in self.left_out}
        self.process.close()
        self.may_leave_traces = True
        for _ in range(MOST_RESTARTS):
            session = self.process.begin(self.job)
            for place, source, id in steps:
                if all(self.result.verdicts[each].passed for each in check_ids):
                    return
                if (place, id) in done or (id and self.result.verdicts[id].passed):
                    continue
                if id:
                    verdict = self._judge(session, id, self.job.checks[id])
                    self._keep_better(id, verdict)
                    done.add((place, id))
                    if verdict.diagnosis == _STOPPED:
                        done.add((0, id))
                        break
                elif not self._run_cell(session, place, source):
                    done.add((place, ""))
                    break
            else:
                return

    def _run_cell(self, session: Session, place: int, code: str) -> bool:
        where = _named(f"Cell {place}", code)
        try:
            error = session.ask("run_cell", code)
        except WorkerLost as cause:
            self.result.troubles.append(f"{where} {cause}, and was left out.")
            return False
        if error:
            self._note_error(where, *error)
        return True

    def _doubts(self, check_id: str, parts: Sequence[Slice]) -> Iterator[str]:
        """Reasons to think that the student has a right answer after all."""
        name, verdict = self.job.checks[check_id], self.result.verdicts[check_id]
        if check_id in self.job.saved_correct:
            yield 'The saved output says "correct", but that could not be reproduced.'
        if verdict.diagnosis in _MAY_BE_OURS or (
            verdict.diagnosis == "exception" and _FROM_SURROUNDINGS.search(verdict.message)
        ):
            lines = verdict.message.split("\n")[1:]
            cause = next((line for line in lines if "Error:" in line), lines[0])
            yield f"{cause[:1].upper()}{cause[1:].rstrip('.')}."
        for part in parts or [Slice(name, ())]:
            yield from (self.errors[s] for s in part.statements if s in self.errors)
            for module in _absent_in_try(part):
                yield f"It tries to import {module}, which is missing here (ModuleNotFoundError)."
            for place, line in self.program.lines_dropped_from(part)[:1]:
                where = _named(f"Cell {place}, line {line}", self.program.dropped[place, line])
                yield f"{where} does not parse in this version of Python, and was left out."
        tried = {part.definition for part in parts}
        if any((check_id, "") in s.checks() for s in self.program.statements):
            yield f"The notebook checks something other than {name}, which has no name to go by."
        taken = {*self.job.taken, *self.job.checks.values()}
        is_blank = verdict.diagnosis in (NOT_DEFINED, NOT_ATTEMPTED)
        others = self.program.other_candidates(name, taken, is_blank)
        for other in [each for each in others if each.definition not in tried][:MOST_CANDIDATES]:
            if other.definition and self._judge_slice(check_id, other).passed:
                why = "another one replaces it" if other.name == name else f"it is not named {name}"
                yield f"{other.name} in cell {other.definition.place} passes, but {why}."
                return
        if verdict.diagnosis == NOT_ATTEMPTED and self._has_hidden_answer(name):
            yield f"There is code for {name}, but it is never reached."
        elif any(p.definition and p.definition.code.count(f"def {name}(") > 1 for p in parts):
            yield f"{name} is defined inside another {name}, as if pasted into the stub."

    def _has_hidden_answer(self, name: str) -> bool:
        """Such as one that is commented out, or indented under something else."""
        body = re.compile(rf"\bdef +{re.escape(name)}\((?:(?!\ndef ).)*\n[#\s]*return\b", re.DOTALL)
        calls_stub = any(s.is_stub and name not in s.binds for s in self.program.needed_for([name]))
        return not calls_stub and any(body.search(source) for _, source in self.job.code)


def _absent_in_try(part: Slice) -> list[str]:
    """Libraries whose absence the student's own `except` would hide."""
    nodes = [node for statement in part.statements for node in ast.walk(statement.node)]
    tried = [line for node in nodes if isinstance(node, ast.Try) for line in node.body]
    names = [alias.name for line in tried if isinstance(line, ast.Import) for alias in line.names]
    names += [line.module for line in tried if isinstance(line, ast.ImportFrom) and line.module]
    return [name for name in names if find_spec(name.partition(".")[0]) is None]


def _named(where: str, code: str) -> str:
    first_line = code.strip().partition("\n")[0][:60]
    return f"{where} ({first_line})"


def _stubs_first(code: list[tuple[int, str]], names: Iterable[str]) -> list[tuple[int, str]]:
    """An empty stub must not replace an answer that was written in a new cell above it."""
    for name in names:
        defining = [cell for cell in code if defines(cell[1], name)]
        for cell in defining[1:]:
            if "raise NotImplementedError" in cell[1] and not re.search(r"\n\s+return\b", cell[1]):
                code.remove(cell)
                code.insert(code.index(defining[0]), cell)
    return code
