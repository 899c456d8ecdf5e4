"""The frames that the scene can be drawn in. It uses no Qt."""

from dataclasses import dataclass

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, turned
from workstation.core.flight.path import Path


@dataclass(frozen=True)
class Frame:
    """Inertial about a body, with Z along its pole. Subclasses move the origin or turn the axes."""

    sky: Sky
    body: Body

    def origin(self, times: Array) -> Array:
        """About the body, in ICRF."""
        return np.zeros((times.size, 3))

    def axes(self, times: Array) -> Array:
        """The matrices from ICRF to the frame."""
        return np.broadcast_to(self.sky.axes(self.body, 0.0), (times.size, 3, 3))

    def axes_at(self, get: float) -> Array:
        return self.axes(np.array((get,)))[0]

    def trace(self, path: Path, times: Array) -> Array:
        """Positions along a path; NaN where it does not reach."""
        positions = path.sample(times, self.body, gaps=True)[:, :3]
        return turned(self.axes(times), positions - self.origin(times))

    def place(self, body: Body, get: float, positions: Array) -> Array:
        """ICRF positions about a body, all at one time."""
        shift = self.sky.origin(body, get, self.body)[:3] - self.origin(np.array((get,)))[0]
        return (positions + shift) @ self.axes_at(get).T

    def locate(self, state: State) -> Array:
        return self.place(state.body, state.get, state.r)
