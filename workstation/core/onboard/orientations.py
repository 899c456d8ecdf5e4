"""The standard orientations of the platform (MIT R-577, section 5.6.3.3)."""

import erfa
import numpy as np

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body, State
from workstation.core.astro.geography import direction, to_geodetic
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.flight import events
from workstation.core.flight.path import Path
from workstation.core.plan.mission import Site
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY

_LONGEST_RETURN = 12 * DAY


def landing_site(sky: Sky, site: Site, orbiter: State) -> Array:
    """X up from the site at the orbiter's time, and Z forward along the orbiter's plane."""
    up = direction(site.latitude, site.longitude) @ sky.axes(Body.MOON, orbiter.get)
    forward = cross(sky.about(orbiter, Body.MOON).normal, up)
    if norm(forward) < 1e-6:
        raise Refusal("the site is at the pole of the orbit; choose another time or orbit", "get")
    return np.array((up, cross(unit(forward), up), unit(forward)))


def thermal_control(sky: Sky, get: float) -> Array:
    """X in the ecliptic, across the Earth-Moon line at a time, and Z to the ecliptic's south."""
    south = -erfa.ecm06(sky.epoch.tt[0], sky.epoch.tt[1] + get / DAY)[2]
    across = unit(cross(sky.origin(Body.MOON, get)[:3], south))
    return np.array((across, cross(south, across), south))


def entry_interface(path: Path, after: float) -> State:
    """Where the path next comes down through 400,000 ft."""

    def height(times: Array, y: Array) -> Array:
        # A coast stops at the interface itself, so look for it a metre early.
        fixed = path.sky.fixed(Body.EARTH, times, y[:, :3])
        return to_geodetic(np.nan_to_num(fixed))[2] - ENTRY_HEIGHT - 1 + 0 * y[:, 0]

    falling = events.of_state(path, Body.EARTH, height)
    get = events.first_crossing(falling, after, after + _LONGEST_RETURN, events.FALLING)
    if get is None:
        raise Refusal(
            f"the trajectory does not reach entry interface within 12 days of {hms(after, 0)}; "
            "plan a return or a deorbit first",
            "orientation",
        )
    return path.at(get)
