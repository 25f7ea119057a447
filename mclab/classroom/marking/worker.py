"""The process that runs a student's code, and judges its functions when asked.

It reads a request from each line of its input, and answers each with a line, both in JSON. It shows
nothing, asks nothing, and gives the same random numbers every time. It keeps honest accidents and
simple tricks from changing a mark. It is no sandbox.
"""

import __future__

import base64
import builtins
import importlib
import json
import linecache
import os
import random
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import mclab
from mclab.checks import Feedback, check
from mclab.classroom.marking.results import Verdict

# These run Python, or set up names or files for it. Any other may run a program, such as pip.
MAGICS = {"time", "prun", "capture", "run", "pylab", "writefile", "file", "cd", "env", "xdel"}

_LAZY_ANNOTATIONS = __future__.annotations.compiler_flag  # so that a type hint cannot fail

Error = tuple[str, str] | None  # the name and the message of an exception


class _Shell(InteractiveShell):
    def run_line_magic(self, magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        if magic_name in MAGICS:
            return super().run_line_magic(magic_name, line, _stack_depth + 1)

    def run_cell_magic(self, magic_name: str, line: str, cell: str) -> Any:
        if magic_name in MAGICS:
            return super().run_cell_magic(magic_name, line, cell)

    def get_local_scope(self, stack_depth: int) -> dict[str, Any]:
        return self.user_ns

    def getoutput(self, *arguments: Any, **options: Any) -> list[str]:
        return []


class Worker:
    """Each public method is a request."""

    def __init__(self) -> None:
        config = Config({"HistoryManager": {"enabled": False}})
        shell: Any = _Shell.instance(config=config, ast_node_interactivity="none")
        self._shell = shell
        shell.display_pub.publish = shell.showtraceback = shell.showsyntaxerror = _ignore
        shell.system = shell.enable_gui = _ignore
        shell.user_ns.update(np=np, mc=mclab)  # even if the notebook's own imports fail
        shell.user_ns.update(exit=sys.exit, quit=sys.exit)  # which end a cell, and not the process
        vars(mclab).update(plots=_LazyPlots(), progress=_ignore)
        builtins.input = _no_input
        self._first_names = dict(shell.user_ns)
        self._folder = Path.cwd()
        sys.path.append(str(self._folder))  # last, so that a student's file hides no library
        self._restore_checker = _snapshot("mclab.checks")
        _skip_checks()

    def begin(self, modules: dict[str, str]) -> None:
        """Forget all names, and put the student's own .py files where they can be imported."""
        self._shell.user_ns.clear()
        self._shell.user_ns.update(self._first_names)
        for name, source in modules.items():
            (self._folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self._folder / name).write_text(source, encoding="utf-8")
        _seed_everything()

    def run_statement(self, place: int, line: int, code: str) -> Error:
        # With its own line numbers, so that feedback can quote it.
        file, code = f"cell {place}, from line {line}", "\n" * (line - 1) + code
        linecache.cache[file] = (len(code), None, code.splitlines(keepends=True), file)
        importlib.invalidate_caches()
        try:
            with self._shell.builtin_trap:
                exec(compile(code, file, "exec", _LAZY_ANNOTATIONS), self._shell.user_ns)
        except BaseException as error:
            return type(error).__name__, str(error)
        return None

    def run_cell(self, code: str) -> Error:
        outcome = self._shell.run_cell(code)
        error = outcome.error_before_exec or outcome.error_in_exec
        return None if error is None else (type(error).__name__, str(error))

    def judge(self, check_id: str, name: str) -> dict[str, Any]:
        return asdict(self._verdict(check_id, name))

    def _verdict(self, check_id: str, name: str) -> Verdict:
        if name not in self._shell.user_ns:
            return Verdict.undefined(check_id, name)
        self._restore_checker()
        _seed_everything()
        try:
            with self._shell.builtin_trap:  # the function may call display()
                feedback = check(check_id, self._shell.user_ns[name])
            picture = b"" if feedback.passed else feedback.png or b""
        except BaseException as error:
            cause = f"The check stopped with {type(error).__name__}: {error}"
            return Verdict.failure(check_id, "check broke down", cause)
        finally:
            _skip_checks()
        encoded = base64.b64encode(picture).decode()
        return Verdict(feedback.passed, feedback.diagnosis, feedback.message, encoded, feedback.alt)


class _LazyPlots:
    """Every notebook sets the plot style, which imports matplotlib; few of them need it."""

    def setup(self) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module("mclab.plots"), name)


def _ignore(*arguments: Any, **options: Any) -> None:
    pass


def _no_input(prompt: object = "") -> str:
    raise EOFError("input() was called, and nobody is there to type")


def _skip_checks() -> None:
    """The notebook's own checks earn nothing, so they need not take any time."""

    def skipped(*arguments: Any, **options: Any) -> Feedback:
        return Feedback(True, "This check is run by the marker.", "correct")

    for module in ("mclab", "mclab.checks"):
        vars(sys.modules[module])["check"] = skipped


def _snapshot(package: str) -> Callable[[], None]:
    """A function that undoes any rebinding in the package's loaded modules, or their classes."""
    modules = [module for name, module in sys.modules.items() if name.startswith(package)]
    classes = [
        member
        for module in modules
        for member in vars(module).values()
        if isinstance(member, type) and member.__module__ == module.__name__
    ]
    saved = [(owner, dict(vars(owner))) for owner in (*modules, *classes)]

    def restore() -> None:
        for owner, members in saved:
            for name, member in members.items():
                if vars(owner).get(name) is not member:
                    setattr(owner, name, member)
            if isinstance(owner, type):
                for name in set(vars(owner)) - set(members):
                    delattr(owner, name)

    return restore


_seed_random = random.Random.seed
_shared_generator = getattr(random.random, "__self__", random.Random())


def _seed_everything() -> None:
    """Also the generators that are made without a seed, which would ask the system for one."""
    entropy = random.Random(0).getrandbits

    def seed(generator: random.Random, a: Any = None, version: int = 2) -> None:
        _seed_random(generator, entropy(64) if a is None else a, version)

    # NumPy's name is private. Should it go, only `default_rng()` without a seed is left unseeded.
    vars(np.random.bit_generator)["randbits"] = entropy
    random.Random.seed = seed  # type: ignore[method-assign, assignment]
    random.seed = seed.__get__(_shared_generator)
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002


def _leave_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    threading.Thread(target=_leave_with, args=[os.getppid()], daemon=True).start()
    worker = Worker()
    # Up to here a failure is ours, and is logged. From here on, what is printed is the student's.
    os.dup2(nowhere, 2)
    for line in requests:
        method, *arguments = json.loads(line)
        replies.write(json.dumps(getattr(worker, method)(*arguments)).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
