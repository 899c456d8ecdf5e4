"""Where a scenario's vessel is."""

import math

import numpy as np

from workstation.core.astro.bodies import MU_SUN, Body
from workstation.core.astro.elements import Elements
from workstation.core.astro.kepler import kepler, true_anomaly
from workstation.core.astro.sky import earth_about_sun
from workstation.core.astro.vectors import Array, norm
from workstation.core.formats.readers.source import Segment, segment
from workstation.core.formats.simulator.save import MJD_ZERO, Block, Save
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

SUN = "SUN"
_REACH = 1.5e9  # from the Earth: the edge of its Hill sphere
# Orbiter's own, since it carries elements forward by years from their epoch.
_MU = {"EARTH": 3.98600440e14, "MOON": 4.902801e12, SUN: MU_SUN}
# Orbiter's planets are VSOP87's, whose ecliptic is a tenth of an arcsecond from the J2000 one.
# This takes it to the equator (Bretagnon and Francou, 1988).
_FROM_VSOP87 = np.array((
    (1.0, 0.000000440360, -0.000000190919),
    (-0.000000479966, 0.917482137087, -0.397776982902),
    (0.0, 0.397776982902, 0.917482137087),
))  # fmt: skip


def carrier_of(save: Save, vessel: Block) -> Block | None:
    """The vessel whose vector serves: itself or, if it has none, one that it is docked to."""
    return next((v for v in save.docked_to(vessel) if v.keys.keys() & {"RPOS", "ELEMENTS"}), None)


def state_of(save: Save, vessel: Block) -> Segment:
    """Of a vessel in flight, at the save's date."""
    if not (carrier := carrier_of(save, vessel)):
        raise Refusal(f"{vessel.name} has no RPOS and RVEL, nor ELEMENTS; save it again", "object")
    if carrier.centre not in (*Body, SUN):
        status = " ".join(carrier.keys.get("STATUS", []))[:60] or "missing"
        raise Refusal(
            f"{carrier.name}'s STATUS is {status}, and only the Earth and the Moon are modelled; "
            "save it in flight near one of those",
            "object",
        )
    body = Body.EARTH if carrier.centre == SUN else Body(carrier.centre)
    if "RPOS" in carrier.keys:
        # Orbiter's ecliptic axes are left-handed, with Y toward the pole.
        state = np.array([carrier.numbers(key, 3) for key in ("RPOS", "RVEL")])[:, (0, 2, 1)]
    else:
        state = _from_elements(carrier, _MU.get(carrier.centre, body.mu), save.mjd)
    if carrier.centre != SUN:
        return segment(body, "ECLIPJ2000", save.tt, state.reshape(1, 6))
    state = (state @ _FROM_VSOP87.T).ravel() - earth_about_sun(MJD_ZERO, save.mjd)
    if norm(state[:3]) > _REACH:
        raise Refusal(f"{vessel.name} has left the Earth and the Moon for the Sun", "object")
    return segment(body, "ICRF", save.tt, state.reshape(1, 6))


def place_of(vessel: Block) -> tuple[float, float]:
    """The latitude and longitude of a landed one."""
    if "POS" not in vessel.keys:
        raise Refusal(f"{vessel.name} is on the ground with no POS; fly it and save it", "object")
    longitude, latitude = vessel.numbers("POS", 2)
    if abs(latitude) > 90 or abs(longitude) > 360:
        raise Refusal(f"{vessel.name}'s POS must be a longitude and a latitude in degrees")
    return math.radians(latitude), math.radians(longitude)


def _from_elements(vessel: Block, mu: float, mjd: float) -> Array:
    """The angles after the inclination are longitudes: of the node, periapsis and mean place."""
    axis, e, *angles = vessel.numbers("ELEMENTS", 6)
    epoch = vessel.numbers("ELEMENTS", 7)[6] if vessel.keys["ELEMENTS"][6:] else mjd
    if e < 0 or not 1 < axis * (1 - e) < 1e14 or abs(axis) > 1e14 or abs(epoch - mjd) > 1e6:
        raise Refusal(f"{vessel.name}'s ELEMENTS are no orbit; check its axis, shape and epoch")
    inclination, node, periapsis, longitude = map(math.radians, angles)
    rate = math.sqrt(mu / abs(axis) ** 3)
    mean = longitude - periapsis + rate * (mjd - epoch) * DAY
    anomaly = true_anomaly(e, mean % math.tau) if e < 1 else 0.0
    r, v = Elements(
        mu, axis * (1 - e * e), e, inclination, node, periapsis - node, anomaly
    ).vectors()
    return np.array((r, v) if e < 1 else kepler(mu, r, v, mean / rate))
