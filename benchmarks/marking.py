"""How long `mclab mark` takes over a class's E2.1 to E2.4 beside release 1.1.0, and its memory.

MCLAB_STUDENTS sets the size of the class, which is otherwise 8. The release comes from git.
"""

import base64
import csv
import io
import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import psutil
from PIL import Image

from benchmarks.made_up_class import ENDLESS, HABITS, hand_in
from benchmarks.report import markdown
from mclab.classroom.marking.results import Limits
from tools import ROOT

RELEASE = "e4f3b91"


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float  # Windows reports none
    megabytes: np.ndarray  # over time: of the command itself, and with its processes
    marks: list[dict[str, str]]


def _megabytes(command: psutil.Process) -> tuple[float, float]:
    sizes = []
    for process in (command, *command.children(recursive=True)):
        with suppress(psutil.Error):
            sizes.append(process.memory_info().rss / 2**20)
    return sizes[0], sum(sizes)


def _mark(source: Path, submissions: Path) -> Run:
    """With the mclab that is in the folder `source`."""
    out = Path(tempfile.mkdtemp(dir=submissions.parent))
    arguments = [sys.executable, "-m", "mclab", "mark", submissions, "--out", out, "--jobs", "2"]
    started, before, memory = time.perf_counter(), os.times(), []
    with psutil.Popen(arguments, cwd=source, stdout=subprocess.DEVNULL) as command:
        while command.poll() is None:
            with suppress(psutil.Error, IndexError):
                memory.append(_megabytes(command))
            time.sleep(0.2)
    seconds, processor = time.perf_counter() - started, sum(os.times()[2:4]) - sum(before[2:4])
    rows = csv.DictReader((out / "marks.csv").read_text("utf-8-sig").splitlines())
    return Run(seconds, processor, np.array(memory), list(rows))


def _release(scratch: Path) -> Path:
    archive = subprocess.check_output(["git", "archive", "--format=zip", RELEASE], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(scratch / "release")
    return scratch / "release"


def _speed(scratch: Path, size: int) -> Iterator[str]:
    deserved = hand_in(scratch / "class.zip", size)
    sources = {"1.1.0": _release(scratch), "today": ROOT}
    runs = {name: _mark(source, scratch / "class.zip") for name, source in sources.items()}
    rows = []
    for name, run in runs.items():
        agree = [
            row[id] == str(m) for row in run.marks for id, m in deserved[row["student"]].items()
        ]
        each = (f"{seconds / size:.1f}" for seconds in (run.seconds, run.processor_seconds))
        peaks = (f"{part[:, 1].max():.0f}" for part in np.array_split(run.megabytes, 4))
        rows.append([name, *each, f"{sum(agree)} of {len(agree)}", " / ".join(peaks)])
    yield f"{size} students, {4 * size} distinct notebooks, two at a time."
    header = ["s a student", "of processor time", "marks as deserved", "peak MB, by quarter"]
    yield markdown(["version", *header], rows)
    old, new = runs.values()
    endless = sum(HABITS[number % len(HABITS)] == ENDLESS for number in range(1, size + 1))
    if new.processor_seconds:
        yield (
            f"Today is {old.seconds / new.seconds:.1f} times as fast by the clock, and "
            f"{old.processor_seconds / new.processor_seconds:.1f} by processor time. Without the "
            f"{Limits.seconds} s that 1.1.0 spends on each endless loop, that is "
            f"{(old.processor_seconds - endless * Limits.seconds) / new.processor_seconds:.1f}."
        )


def _memory(scratch: Path) -> Iterator[str]:
    """Only what the pages need grows with the class, so these students hand in just pictures."""
    rng, peaks = np.random.default_rng(0), []
    notebook = json.loads((ROOT / "exercises/E2.1.ipynb").read_bytes())
    proof = next(cell for cell in notebook["cells"] if "YOUR ANSWER" in "".join(cell["source"]))
    for size in (30, 300):
        with zipfile.ZipFile(scratch / "pictures.zip", "w") as archive:
            for number in range(size):
                noise = Image.fromarray(rng.integers(256, size=(450, 450), dtype=np.uint8))
                noise.save(png := io.BytesIO(), "PNG")
                proof["source"] = "![](attachment:a.png)"
                proof["attachments"] = {
                    "a.png": {"image/png": base64.b64encode(png.getvalue()).decode()}
                }
                archive.writestr(f"student {number:03}/E2.1.ipynb", json.dumps(notebook))
        peaks.append(_mark(ROOT, scratch / "pictures.zip").megabytes[:, 0].max())
    yield (
        f"With a pasted picture of 200 kB in every notebook, the command's peak is {peaks[0]:.0f} "
        f"MB for 30 students and {peaks[1]:.0f} MB for 300."
    )


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        yield from _speed(Path(scratch), int(os.environ.get("MCLAB_STUDENTS", "8")))
        yield from _memory(Path(scratch))
