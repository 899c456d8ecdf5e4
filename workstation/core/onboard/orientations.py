"""The standard orientations of the platform (MIT R-577, section 5.6.3.3)."""

import erfa
import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import direction
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.flight.guidance.entry.law import start_of_entry
from workstation.core.plan.flight import Flight
from workstation.core.plan.mission import Site
from workstation.core.processors.entry.request import planned_entry
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY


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


def entry_interface(flight: Flight, vehicle: str) -> State:
    """Where the planned entry starts, or else where the last coast comes down to 400,000 ft."""
    if (planned := planned_entry(flight, vehicle)) and planned.burn:
        return planned.burn.before
    start, path = flight.path(vehicle).spans[-1]
    return start_of_entry(path, max(start, flight.mission.now))
