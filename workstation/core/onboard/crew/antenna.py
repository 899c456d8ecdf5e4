"""The S-band antenna routine, R05."""

import math

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, angle_between, unit
from workstation.core.onboard.pointing import AtAttitude
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, LVLH, REFSMMAT, TURN, lock_note
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout


def antenna_angles(sight: Array) -> tuple[float, float]:
    """Rho and gamma of a direction in body axes."""
    x, y, z = sight
    level = math.hypot(x, y)
    return math.atan2(-z, level), math.atan2(y, x) % math.tau if level > 1e-12 else 0.0


class SBandAngles(AtAttitude):
    """The angles that point the high-gain antenna at the Earth's centre, whatever its limits."""

    code, title, group = "R05", "S-band antenna angles (R05)", Group.CREW
    example = "vehicle=CSM, get=128:40:00, frame=LVLH, pitch=20"
    header = (
        c.VEHICLE,
        c.GET,
        Column("rho", "Rho", q.ANGLE, "Pitch: out of the body's XY plane, toward -Z"),
        Column("gamma", "Gamma", TURN, "Yaw: about the body's Z axis, from +X"),
        Column("earth_range", "Range", q.DISTANCE, "To the Earth's centre"),
        Column("earth_in_view", "Earth in view", q.FLAG, "Its centre is clear of the Moon"),
        REFSMMAT,
        IMU,
        LVLH,
    )

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        earth, moon = (
            planning.flight.path(vehicle).at(get, body) for body in (Body.EARTH, Body.MOON)
        )
        rho, gamma = antenna_angles(self.axes(planning) @ unit(-earth.r))
        limb = math.asin(min(1.0, planning.flight.world.moon_radius / moon.radius))
        hidden = moon.radius < earth.radius and angle_between(earth.r, moon.r) < limb
        header = self.attitude_header(planning) | {
            "rho": rho,
            "gamma": gamma,
            "earth_range": earth.radius,
            "earth_in_view": not hidden,
        }
        return Readout(header, note=lock_note(header))
