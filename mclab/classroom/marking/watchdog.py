"""Holding a worker, and whatever it starts, to the limits on time and memory."""

import threading
from contextlib import suppress

import psutil

from mclab.classroom.marking.results import Limits

INTERVAL = 0.1  # seconds
LOOKS_PER_CENSUS = 10  # finding a process's children is slow, so it is done less often


class Watchdog(threading.Thread):
    """Kills the worker at a limit, or when `cancelled` is set, and keeps the `cause`.

    Time spent queueing for a processor is not counted, so a busy machine changes no mark.
    """

    def __init__(self, pid: int, limits: Limits, cancelled: threading.Event) -> None:
        super().__init__(daemon=True)
        self.limits, self.cancelled, self.cause = limits, cancelled, ""
        self._worker = psutil.Process(pid)
        self._cpu_seconds = {self._worker: 0.0}
        self._spent, self._finished, self._lock = 0.0, threading.Event(), threading.Lock()
        self._count_children()
        self._look()

    def end_step(self) -> None:
        """Look once more, so that a cell's excess is never laid at the next one's door."""
        with self._lock:
            self._enforce()
            self._spent = 0.0

    def finish(self) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        looks = 0
        while not (self.cause or self._finished.wait(INTERVAL) or self.cancelled.is_set()):
            looks += 1
            with self._lock:
                if looks % LOOKS_PER_CENSUS == 0:
                    self._count_children()
                self._enforce()
        with self._lock:
            self._count_children()
            for process in self._cpu_seconds:
                with suppress(psutil.Error):
                    process.kill()

    def _enforce(self) -> None:
        seconds, megabytes = self._look()
        self._spent += seconds
        if megabytes > self.limits.megabytes:
            self.cause = f"went past the memory limit of {self.limits.megabytes:,} MB"
        elif self._spent > self.limits.seconds:
            self.cause = f"did not finish within the time limit of {self.limits.seconds:g} s"

    def _count_children(self) -> None:
        with suppress(psutil.Error):
            for child in self._worker.children(recursive=True):
                self._cpu_seconds.setdefault(child, 0.0)

    def _look(self) -> tuple[float, float]:
        """The seconds used since the last look, and the megabytes in use."""
        seconds, size, is_queueing = 0.0, 0, False
        for process, before in list(self._cpu_seconds.items()):
            with suppress(psutil.Error), process.oneshot():
                now = self._cpu_seconds[process] = sum(process.cpu_times()[:2])
                seconds += now - before
                size += process.memory_info().rss
                is_queueing |= process.status() == psutil.STATUS_RUNNING
        # Only Linux tells a sleeping process from one that waits its turn.
        is_asleep = seconds == 0 and not (is_queueing and psutil.LINUX)
        return INTERVAL if is_asleep else seconds, size / 2**20
