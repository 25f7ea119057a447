"""A worker process in a scratch folder, held to the limits."""

import atexit
import json
import os
import site
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import IO, Any

import mclab
from mclab.classroom.catalog import ClassroomError
from mclab.classroom.marking.results import Limits
from mclab.classroom.marking.watchdog import Watchdog

ENVIRONMENT = {
    "MPLBACKEND": "agg",  # which draws a figure only if it is saved
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "TQDM_DISABLE": "1",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
}


class WorkerLost(Exception):
    """The message completes the sentence "This cell …"."""


class Cancelled(Exception):
    """The whole run is being stopped, so this notebook's result means nothing."""


class Session:
    def __init__(self, process: "subprocess.Popen[bytes]", watchdog: Watchdog) -> None:
        self._process, self._watchdog = process, watchdog
        self.is_lost = False

    def ask(self, method: str, *arguments: object) -> Any:
        """What that method of the `Worker` returns."""
        reply = _exchange(self._process, method, *arguments)
        self._watchdog.end_step()
        if self._watchdog.cancelled.is_set():
            raise Cancelled
        if self._watchdog.cause or not reply:
            self.is_lost = True
            raise WorkerLost(self._watchdog.cause or "made Python die")
        return json.loads(reply)


def _exchange(process: Any, *request: object) -> bytes:
    """The reply, which is empty if the process has gone."""
    with suppress(OSError):
        process.stdin.write(json.dumps(request).encode() + b"\n")
        process.stdin.flush()
        if (reply := process.stdout.readline()).endswith(b"\n"):
            return reply
    return b""


@contextmanager
def fresh_session(limits: Limits, cancelled: threading.Event) -> Iterator[Session]:
    with ExitStack() as stack:
        temporary = tempfile.TemporaryDirectory(prefix="mclab-", ignore_cleanup_errors=True)
        scratch = Path(stack.enter_context(temporary))
        log = scratch / "log.txt"
        with log.open("wb") as errors:
            process = stack.enter_context(_worker(scratch, errors))
        if not _exchange(process, "begin", {}):
            details = log.read_text(encoding="utf-8", errors="replace")[-2000:]
            raise ClassroomError(f"Python would not start for a notebook:\n{details}")
        watchdog = Watchdog(process.pid, limits, cancelled)
        watchdog.start()
        stack.callback(watchdog.finish)
        yield Session(process, watchdog)


@contextmanager
def _worker(scratch: Path, errors: IO[bytes]) -> Iterator["subprocess.Popen[bytes]"]:
    (scratch / "work").mkdir()
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "mclab.classroom.marking.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        cwd=scratch / "work",
        env=_environment(scratch),
        # Ctrl+C is for us: in the worker it would pass for the student's error.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    try:
        yield process
    finally:
        process.kill()
        with suppress(OSError):
            process.__exit__(None, None, None)


def _environment(scratch: Path) -> dict[str, str]:
    # The worker must find this very mclab, and none of the instructor's IPython start-up files.
    home = str(Path(mclab.__file__).parents[1])
    paths = [home * (home not in site.getsitepackages()), os.environ.get("PYTHONPATH", "")]
    own = {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "IPYTHONDIR": str(scratch)}
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONSTARTUP"}
    if inherited.pop("PYTHONDONTWRITEBYTECODE", ""):
        own["PYTHONPYCACHEPREFIX"] = _bytecode_folder().name
    return inherited | ENVIRONMENT | own


@cache
def _bytecode_folder() -> tempfile.TemporaryDirectory[str]:
    """Where none may be left beside the libraries, workers share bytecode here until we exit.

    Compiling them anew would take each worker longer than most notebooks do.
    """
    folder = tempfile.TemporaryDirectory(prefix="mclab-", ignore_cleanup_errors=True)
    atexit.register(folder.cleanup)
    return folder
