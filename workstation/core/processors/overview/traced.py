"""A phase's chart, with the vehicle's way across it."""

from dataclasses import dataclass

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.schema.sheet import Chart


@dataclass(frozen=True, eq=False)
class TracedChart:
    chart: Chart
    way: Array | None = None  # rows of GET, x and y, in order of time
    caption: str = ""

    def point_at(self, get: float) -> Array | None:
        if self.way is None or not self.way[0, 0] <= get <= self.way[-1, 0]:
            return None
        return np.array([np.interp(get, self.way[:, 0], values) for values in self.way.T[1:]])
