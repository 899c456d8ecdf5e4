"""The ascent as geometry: a fixed time and arc from the pad, steered toward a plane."""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import EARTH_RADIUS, EARTH_RATE, Body, State
from workstation.core.astro.geography import direction, horizon_axes
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.plan.mission.launch import Pad
from workstation.core.processors.launch.constants import LaunchConstants


@dataclass(frozen=True, eq=False)
class Cutoff:
    """Where an ascent ends, and which way it is heading."""

    get: float
    up: Array
    forward: Array
    unsteered: float  # the wedge angle that no yaw steering would leave
    wedge: float  # that is left


@dataclass(frozen=True, eq=False)
class Ascent:
    sky: Sky
    pad: Pad
    constants: LaunchConstants

    @property
    def radius(self) -> float:
        return EARTH_RADIUS + self.constants.insertion_height

    def site(self, liftoff: float) -> Array:
        """The pad's direction a lead later, since the ascent keeps the Earth's eastward speed."""
        return unit(self.pad.position(self.sky, liftoff + self.constants.lead))

    def cutoff(self, liftoff: float, normal: Array) -> Cutoff:
        """It ends moving parallel to the plane, so the common node is 90 deg on."""
        arc, limit = self.constants.arc, self.constants.yaw_limit
        off_plane = float(normal @ self.site(liftoff))
        unsteered = _asin(abs(off_plane) / math.cos(arc))
        steered = _asin(abs(off_plane) * max(1.0, math.cos(limit) / math.cos(arc))) - limit
        wedge = max(steered, 0.0)
        pad = unit(self.pad.position(self.sky, liftoff))
        downrange = unit(cross(normal, pad))
        abeam, latitude = cross(downrange, normal), math.copysign(wedge, off_plane)
        # The cosine rule, between the pad and the cutoff point, with the plane as the equator.
        reach = math.cos(arc) - float(normal @ pad) * math.sin(latitude)
        travel = math.pi / 2 - _asin(reach / (float(abeam @ pad) * math.cos(latitude)))
        along = abeam * math.cos(travel) + downrange * math.sin(travel)
        up = along * math.cos(latitude) + normal * math.sin(latitude)
        get = liftoff + self.constants.powered_time
        return Cutoff(get, up, cross(normal, along), unsteered, wedge)

    def state(self, cutoff: Cutoff, speed: float) -> State:
        climb = self.constants.path_angle
        heading = cutoff.forward * math.cos(climb) + cutoff.up * math.sin(climb)
        return State(cutoff.get, Body.EARTH, self.radius * cutoff.up, speed * heading)

    def azimuth(self, liftoff: float, cutoff: Cutoff, speed: float) -> float:
        """Over the ground, of the great circle to the common node."""
        north, east, _ = self._horizon(liftoff) @ cutoff.forward
        scale = speed / math.hypot(north, east)
        return math.atan2(east * scale - self._ground_speed, north * scale) % math.tau

    def plane_along(self, liftoff: float, azimuth: float, speed: float) -> Array:
        """The normal of the plane that an azimuth leads into."""
        heading = azimuth + _asin(self._ground_speed * math.cos(azimuth) / speed)
        horizon = self._horizon(liftoff)
        return cross(horizon[2], direction(0.0, heading) @ horizon)

    def _horizon(self, liftoff: float) -> Array:
        return horizon_axes(self.site(liftoff), self.sky.pole(Body.EARTH, liftoff))

    @property
    def _ground_speed(self) -> float:
        return EARTH_RATE * norm(self.pad.fixed[:2])


def _asin(sine: float) -> float:
    return math.asin(max(-1.0, min(1.0, sine)))
