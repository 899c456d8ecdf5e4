"""Axes whose ticks fall on round times."""

from typing import Any

import pyqtgraph as pg

from workstation.core.schema.spelling import hms

_TIME_STEPS = (1, 5, 15, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400, 172800, 864000)
_TIME_LABEL_WIDTH = 75


def time_step(least: float) -> float:
    return next((step for step in _TIME_STEPS if step >= least), least)


def tick_step(length: float, pixels: float) -> float:
    """The round interval at which labels of time have room."""
    return time_step(length * _TIME_LABEL_WIDTH / max(pixels, 1))


class KindAxis(pg.AxisItem):
    """An axis that shows times as H:MM:SS."""

    timed = False

    def tickSpacing(self, low: float, high: float, size: float) -> Any:
        if not self.timed or high - low < 5:
            return super().tickSpacing(low, high, size)
        return [(tick_step(high - low, size), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> Any:
        if not self.timed:
            return super().tickStrings(values, scale, spacing)
        return [hms(value, int(spacing < 1)) for value in values]
