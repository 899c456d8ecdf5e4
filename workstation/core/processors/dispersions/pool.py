"""Worker processes that can be started from anywhere, and stopped at once."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import Any

_MOST_WORKERS = 61  # Windows can wait on no more
_starting = threading.Lock()


@contextmanager
def worker_pool(count: int) -> Iterator[Executor]:
    """Spawned, since a fork of a process with threads or a window is not safe."""
    context = _Context()
    pool = ProcessPoolExecutor(min(count, _MOST_WORKERS), context, _begin)
    try:
        yield pool
    finally:
        for process in context.made:
            if process.is_alive():
                process.terminate()
        pool.shutdown()


class _Process(SpawnProcess):
    def start(self) -> None:
        # A spawned process imports its parent's main module. That would run again a script
        # that has no `__main__` guard, or load Qt, and a worker needs nothing from it.
        with _starting:
            main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
            try:
                super().start()
            finally:
                sys.modules["__main__"] = main


class _Context(SpawnContext):
    def __init__(self) -> None:
        self.made: list[_Process] = []

    def Process(self, *args: Any, **options: Any) -> _Process:  # type: ignore[override]
        self.made.append(_Process(*args, **options))
        return self.made[-1]


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C for them all
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    """If the parent is killed, nothing else would ever stop this process."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
