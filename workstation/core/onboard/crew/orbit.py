"""The orbital parameter display, R30, with its estimate of where an abort comes down."""

from typing import Any

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.free_fall import Fall, free_fall, time_to_next_periapsis
from workstation.core.astro.geography import from_geodetic
from workstation.core.astro.sky import LAST_GET, Sky
from workstation.core.astro.vectors import angle_between
from workstation.core.flight.apsides import revolves
from workstation.core.onboard.crew.ground_track import ALTITUDE, onboard_datum
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, FOOT, NMI

FALL_HEIGHTS = {Body.EARTH: 300_000 * FOOT, Body.MOON: 35_000 * FOOT}
_RANGE_RADIUS = NMI * 60 / DEGREE  # a nautical mile of range is a minute of arc
_LONGEST_ENTRY = 2000.0  # nmi


def entry_range_and_time(speed: float, path_angle: float) -> tuple[float, float]:
    """From 300,000 ft to the water, by AUGEKUGEL: an empirical fit in feet and degrees."""
    v, dive = speed / FOOT, -path_angle / DEGREE
    scale = 5500.0 if v < 21_000 else 2400 + 0.443 * max(0.0, 28_000 - v)
    if v < 24_000:
        shallowest = -3.2 + 0.001225 * (v - 24_000)
    elif v <= 28_400:
        shallowest = 1.0 + 0.00105 * (v - 28_000)
    else:
        shallowest = 2.4 + 0.000285 * (v - 32_000)
    miles = scale / max(dive - shallowest, scale / _LONGEST_ENTRY)
    return miles * NMI, 8660 * miles / v if v < 26_000 else miles / 3


def splash_error(
    sky: Sky, state: State, fall: Fall | None, latitude: float, longitude: float
) -> float:
    """How far beyond a target the vehicle comes down (DELRSPL).

    With no fall ahead it is minus the range to the target. Both angles are folded within half a
    turn, as they were on board.
    """
    travel, landing = 0.0, state.get
    if fall and 0 < fall.time < LAST_GET - state.get - 3600:
        distance, duration = entry_range_and_time(fall.speed, fall.path_angle)
        travel, landing = abs(fall.angle) + distance / _RANGE_RADIUS, landing + fall.time + duration
    target = from_geodetic(latitude, longitude, 0.0) @ sky.axes(Body.EARTH, landing)
    return _RANGE_RADIUS * (travel - angle_between(state.r, target))


class OrbitalParameters(c.AtTime):
    """The conic's apsides, the time of free fall and the splash error, as verb 82 gave them."""

    code, title, group = "R30", "Orbital parameters (R30)", Group.CREW
    example = "vehicle=LM, get=125:00:00"
    header = (
        c.VEHICLE,
        c.GET,
        c.BODY,
        ALTITUDE,
        Column("apoapsis_altitude", "Conic HA", q.DISTANCE, "Above the same radius"),
        Column("periapsis_altitude", "Conic HP", q.DISTANCE, "Above the same radius"),
        Column("free_fall", "TFF", q.INTERVAL, "Until 300,000 ft, or 35,000 ft at the Moon"),
        Column("to_periapsis", "TPER", q.INTERVAL, "Until periapsis, if that is higher"),
        Column("splash_error", "SPLERROR", q.DISTANCE, "Beyond the target; negative is short"),
    )

    latitude: float | None = item(
        q.LATITUDE, "Target latitude", "Geodetic, for the splash error.", None
    )
    longitude: float | None = item(q.LONGITUDE, "Target longitude", "East positive.", None)

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        state, note = planning.flight.path(vehicle).at(get), ""
        body, conic = state.body, elements_of(state)
        datum = onboard_datum(planning.flight.world, body)
        fall = free_fall(body.mu, state.r, state.v, datum + FALL_HEIGHTS[body])
        header: dict[str, Any] = {
            "vehicle": vehicle,
            "get": get,
            "body": body.value,
            "altitude": state.radius - datum,
        }
        if body is Body.MOON and (why := c.no_orbit_note(planning.flight, vehicle, get)):
            return Readout(header, note=why)
        if not revolves(state):
            note = "A conic does not hold on so wide an orbit; ORBIT has the apsides as flown."
        header |= {
            "apoapsis_altitude": conic.apoapsis and conic.apoapsis - datum,
            "periapsis_altitude": conic.periapsis - datum,
            "free_fall": fall and fall.time,
        }
        if conic.periapsis >= datum + FALL_HEIGHTS[body]:
            header["to_periapsis"] = time_to_next_periapsis(body.mu, state.r, state.v)
        if self.latitude is not None or self.longitude is not None:
            target = self.need("latitude"), self.need("longitude")
            if body is Body.EARTH:
                header["splash_error"] = splash_error(planning.flight.sky, state, fall, *target)
            if body is not Body.EARTH:
                note += " There is no splash error at the Moon."
            elif not (fall and fall.time > 0):
                note += " With no fall ahead, the splash error is minus the range to the target."
        return Readout(header, note=note.strip())
