"""The one background thread, so that the window never waits on an orbit."""

import gc
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from workstation.core.schema import progress

_REPORT_EVERY, _LONGEST_WAIT = 0.05, 0.25
_SWEEP_EVERY = 100  # jobs


@dataclass(eq=False)
class Job:
    """`work` runs on the worker; `done` or `failed` then runs on the window's thread."""

    title: str
    work: Callable[[], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    key: Hashable = None  # a waiting job is superseded by a new one with its key
    spare: bool = False  # done in spare time: it gives way to any other job, and starts again
    cancelled: threading.Event = field(default_factory=threading.Event)


class Worker(QObject):
    """A job starts only once the last one's result is delivered, so each sees the latest desk."""

    busy_changed = Signal(str)  # the running job's title; empty when idle
    progressed = Signal(object, str)
    _finished = Signal(object, object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1, "worker")
        self._waiting: list[Job] = []
        self._running: Job | None = None
        self._reported, self._stopped = 0.0, False
        self._clear = threading.Event()  # of painting
        self._clear.set()
        self._owed_until = 0.0  # after a wait, the job runs for as long as it waited
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        # Qt objects must die on their own thread, so while a job runs only this one collects.
        self._delivered = 0
        self._collector = QTimer(self, interval=1000)
        self._collector.timeout.connect(lambda: gc.collect(1))

    @property
    def busy(self) -> bool:
        return self._running is not None

    def submit(self, job: Job) -> None:
        self._stopped = self._stopped and job.spare
        if self._stopped:  # a late timer of a window that has closed
            return
        if job.key is not None:
            self._waiting = [other for other in self._waiting if other.key != job.key]
        self._waiting.append(job)
        if not (running := self._running):
            self._start_next()
        elif running.spare and not job.spare and not running.cancelled.is_set():
            running.cancelled.set()
            if all(other.key != running.key for other in self._waiting):
                self._waiting.append(replace(running, cancelled=threading.Event()))

    def cancel(self) -> None:
        """Drop what is waiting, and stop what is running at its next report of progress."""
        self._waiting.clear()
        if self._running:
            self._running.cancelled.set()

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """Hold the job at its next report of progress, while the window paints.

        Every call into Qt lets go of the interpreter, and would wait milliseconds to have it back.
        """
        self._clear.clear()
        try:
            yield
        finally:
            self._clear.set()

    def stop(self) -> None:
        self.cancel()
        self._stopped = True
        self._thread.shutdown()
        self._thread = ThreadPoolExecutor(1, "worker")
        gc.enable()

    def _start_next(self) -> None:
        self._waiting.sort(key=lambda job: job.spare)
        self._running = self._waiting.pop(0) if self._waiting else None
        self.busy_changed.emit(self._running.title if self._running else "")
        if self._running:
            gc.disable()
            self._collector.start()
            self._thread.submit(self._run, self._running)

    def _run(self, job: Job) -> None:
        def listen(fraction: float | None, text: str) -> None:
            if not self._clear.is_set() and (began := time.monotonic()) > self._owed_until:
                self._clear.wait(_LONGEST_WAIT)
                self._owed_until = 2 * time.monotonic() - began
            if job.cancelled.is_set():
                raise progress.Cancelled
            if (fraction is not None or text) and time.monotonic() > self._reported + _REPORT_EVERY:
                self._reported = time.monotonic()
                self.progressed.emit(fraction, text)

        try:
            with progress.listening(listen):
                self._finished.emit(job, job.work(), None)
        except (Exception, progress.Cancelled) as error:
            self._finished.emit(job, None, error)

    def _deliver(self, job: Job, result: Any, error: Exception | None) -> None:
        self._collector.stop()
        gc.enable()
        self._delivered += 1
        if self._delivered % _SWEEP_EVERY == 0:  # cycles that outlived a job are otherwise kept
            gc.collect()
        try:
            if not job.cancelled.is_set():
                job.failed(error) if error else job.done(result)
        finally:
            self._start_next()
