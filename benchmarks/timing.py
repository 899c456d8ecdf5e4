"""Ratios of time, taken within one run."""

import importlib
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    name: str
    ratio: float
    target: float
    at_least: bool = False  # whether a higher ratio is the better
    detail: str = ""

    @property
    def met(self) -> bool:
        return self.ratio >= self.target if self.at_least else self.ratio <= self.target


def fastest(*works: Callable[[], object], repeats: int = 7) -> list[float]:
    """Each one's best time. They take turns, so that a busy spell falls on all alike."""
    best = [float("inf")] * len(works)
    for _ in range(repeats):
        for place, work in enumerate(works):
            began = time.perf_counter()
            work()
            best[place] = min(best[place], time.perf_counter() - began)
    return best


def results_of(group: str) -> list[Result]:
    return list(importlib.import_module(f"benchmarks.{group}").results())


def milliseconds(ours: float, theirs: float) -> str:
    return f"{1e3 * ours:.4g} ms against {1e3 * theirs:.4g} ms"
