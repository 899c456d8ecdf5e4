"""Where a coast meets the atmosphere, measured against the entry target line."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, ENTRY_HEIGHT, MU_EARTH, Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.free_fall import time_to_nearest_periapsis
from workstation.core.astro.geography import to_geodetic
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.flight.apsides import vacuum_periapsis
from workstation.core.flight.coast import Coast
from workstation.core.processors.lunar_geometry.perilune import next_pass_of
from workstation.core.schema.kinds import Choice
from workstation.core.schema.units import DEGREE, FOOT, NMI

LINE = Choice({"STEEP": "Steep (contingency)", "SHALLOW": "Shallow (MSFN)"})
ENTRY_RADIUS = Body.EARTH.radius + ENTRY_HEIGHT
LUNAR_RANGE = 1285 * NMI  # from entry interface to landing
FREE_RETURN_ANGLE = -6.52 * DEGREE

# Degrees below the horizontal at 400,000 ft, from 25,500 to 38,000 ft/s.
_SPEEDS = np.linspace(25_500, 38_000, 26) * FOOT
_LINES = {
    "SHALLOW": np.radians((
        1.35, 1.91, 2.47, 2.91, 3.29, 3.62, 3.91, 4.17, 4.39, 4.59, 4.78, 4.96, 5.12,
        5.27, 5.41, 5.54, 5.67, 5.80, 5.92, 6.03, 6.14, 6.24, 6.35, 6.44, 6.54, 6.58,
    )),
    "STEEP": np.radians((
        3.30, 3.74, 4.04, 4.31, 4.55, 4.78, 4.96, 5.13, 5.28, 5.41, 5.55, 5.66, 5.77,
        5.86, 5.96, 6.05, 6.14, 6.21, 6.29, 6.36, 6.43, 6.48, 6.55, 6.61, 6.66, 6.74,
    )),
}  # fmt: skip


def line_angle(line: str, speed: float) -> float:
    """The inertial path angle that a target line asks for. It is level beyond its ends."""
    return -float(np.interp(speed, _SPEEDS, _LINES[line]))


def line_momentum(line: str, c3: float, radius: float = ENTRY_RADIUS) -> float:
    """The angular momentum with which a conic of this energy enters on the line."""
    speed = math.sqrt(max(c3 + 2 * MU_EARTH / radius, 1.0))
    return radius * speed * math.cos(line_angle(line, speed))


@dataclass(frozen=True, eq=False)
class Entry:
    """The state at entry interface or, if the coast stays above it, at perigee.

    Everything here is continuous from a hit to a miss, so that a search can start from either.
    """

    coast: Coast
    state: State

    @classmethod
    def of(cls, coast: Coast, start: float | None = None) -> "Entry":
        return cls(
            coast, next_pass_of(coast, Body.EARTH, coast.origin.get if start is None else start)
        )

    @property
    def get(self) -> float:
        return self.state.get

    @property
    def perigee_time(self) -> float:
        return self.get + time_to_nearest_periapsis(self.state)

    @property
    def perigee_height(self) -> float:
        """In a vacuum."""
        return vacuum_periapsis(self.state, self.coast.dynamics).height

    @cached_property
    def axes(self) -> Array:
        return self.coast.sky.axes(Body.EARTH, self.get)

    @cached_property
    def ground(self) -> float:
        """The radius of the ellipsoid beneath."""
        return self.state.radius - float(
            to_geodetic(self.axes @ self.state.r, self.coast.sky.figure)[2]
        )

    @property
    def enters(self) -> bool:
        return self.state.radius - self.ground < ENTRY_HEIGHT + 10

    @property
    def c3(self) -> float:
        return self.state.speed**2 - 2 * MU_EARTH / self.state.radius

    @property
    def speed(self) -> float:
        return math.sqrt(max(self.c3 + 2 * MU_EARTH / (self.ground + ENTRY_HEIGHT), 1.0))

    @property
    def path_angle(self) -> float:
        return math.asin(unit(self.state.r) @ unit(self.state.v))

    @property
    def inclination(self) -> float:
        return elements_of(self.state, self.axes).inclination

    @cached_property
    def momentum(self) -> tuple[float, float]:
        """Its two parts normal to the line of apsides: the eastward one, and the rest."""
        r, v = self.state.r, self.state.v
        momentum = cross(r, v)
        apse = unit(cross(v, momentum) / MU_EARTH - unit(r))
        across = unit(cross(self.axes[2], apse))
        return float(momentum @ cross(apse, across)), float(momentum @ across)

    @property
    def eastward_momentum(self) -> float:
        """Its size, but falling on through zero when westward, so no search settles there."""
        east, across = self.momentum
        return math.hypot(east, across) if east > 0 else abs(across) + east

    def wanted_momentum(self, line: str) -> float:
        return line_momentum(line, self.c3, self.ground + ENTRY_HEIGHT)

    def off_line(self, line: str, eastward: bool = True) -> float:
        """How much shallower than the line it is. Far from the line this is only a measure."""
        momentum = self.eastward_momentum if eastward else math.hypot(*self.momentum)
        steepness = math.tan(-line_angle(line, self.speed))
        return (momentum / self.wanted_momentum(line) - 1) / steepness

    def at_angle_of(self, line: str) -> "Entry":
        """Slid along its conic to where it descends at a line's angle, which on the line is where
        it is. The true time and place of entry have a cusp at a grazing pass, and these do not."""
        conic, angle = elements_of(self.state), line_angle(line, self.speed)
        anomaly = angle + math.asin(max(math.sin(angle) / conic.eccentricity, -1.0))
        slid = State(0.0, Body.EARTH, *replace(conic, true_anomaly=anomaly).vectors())
        return Entry(
            self.coast, replace(slid, get=self.perigee_time - time_to_nearest_periapsis(slid))
        )

    @property
    def return_height(self) -> float:
        """Where the conic descends at 6.52 degrees, which is entry interface on a free return."""
        level = self.eastward_momentum / math.cos(FREE_RETURN_ANGLE)
        root = math.sqrt(max(MU_EARTH**2 + self.c3 * level**2, 0.0))
        return level * abs(level) / (MU_EARTH + root) - self.ground

    def landing(self, distance: float) -> tuple[float, float]:
        """The geodetic latitude and the longitude at a range along the ground track."""
        r, v = self.axes @ self.state.r, self.axes @ self.state.v
        up, relative = unit(r), v - cross(np.array((0.0, 0.0, EARTH_RATE)), r)
        ahead, arc = relative - (relative @ up) * up, distance / Body.EARTH.radius
        point = up * math.cos(arc) + ahead / norm(ahead) * math.sin(arc)
        latitude, longitude, _ = to_geodetic(self.ground * point, self.coast.sky.figure)
        return float(latitude), float(longitude)
