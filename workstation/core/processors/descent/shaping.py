"""Burns that set the opposite apsis (SAC), and the search for the time of DOI (LLTPR)."""

import math
from dataclasses import dataclass

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import Array, angle_about, cross, norm, rotate
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.guidance.lander.descent import apsis_velocity
from workstation.core.processors.descent.settings import DescentSettings
from workstation.core.processors.lunar_geometry.site import (
    Pass,
    nearest_pass,
    nearest_toward,
    next_toward,
    zenith,
)
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

_PASSES, _RADIUS_TOLERANCE, _TIME_TOLERANCE = 15, 1.0, 0.01


@dataclass(frozen=True, eq=False)
class Shaped:
    after: Coast  # it may pass underground
    opposite: State
    aim: float  # the conic's radius there


def set_opposite(
    state: State, dynamics: Dynamics, radius: float, laps: int = 0, aim: float | None = None
) -> Shaped:
    """Make this point an apsis, with a radius half a revolution and some whole ones later."""
    aim, trial = aim or radius, dynamics.through_ground()
    for _ in range(_PASSES):
        after = Coast(State(state.get, Body.MOON, state.r, apsis_velocity(state, aim)), trial)
        arrival = state.get + (laps + 0.5) * period_of(after.origin)
        opposite = nearest_toward(after, -state.r, arrival)
        if abs(short := radius - opposite.radius) < _RADIUS_TOLERANCE:
            return Shaped(after, opposite, aim)
        if (aim := aim + short) <= 0:
            break
    raise Refusal(f"no burn at {hms(state.get)} gives that height; choose a lower orbit", "height")


@dataclass(frozen=True, eq=False)
class Approach:
    """DOI and the coast that follows, with the times that the stored arc and duration predict."""

    before: State
    orbit: Shaped
    ignition: float
    touchdown: float
    over_site: Pass  # if the powered descent were not made


def angular_rate(state: State) -> float:
    return norm(cross(state.r, state.v)) / state.radius**2


def time_doi(coast: Coast, place: Array, settings: DescentSettings, threshold: float) -> Approach:
    """The first DOI after the threshold that puts the perilune the set angle before the site."""
    before, aim = coast.at(threshold, Body.MOON), None
    radius = norm(place) + settings.height
    for attempt in range(_PASSES):
        progress.report()
        orbit = set_opposite(before, coast.dynamics, radius, settings.dwell, aim)
        low, aim, rate = orbit.opposite, orbit.aim, angular_rate(orbit.opposite)
        ignition = low.get + (settings.offset - settings.arc) / rate
        touchdown = ignition + settings.duration
        ahead = angle_about(low.r, zenith(coast.sky, place, touchdown), low.normal)
        early = math.remainder(ahead - settings.offset, math.tau)
        if abs(early / rate) < _TIME_TOLERANCE:
            over_site = nearest_pass(orbit.after, place, low.get + settings.offset / rate)
            return Approach(before, orbit, ignition, touchdown, over_site)
        towards = rotate(before.r, before.normal, early)
        if not attempt or (before := nearest_toward(coast, towards, before.get)).get < threshold:
            before = next_toward(coast, towards, threshold)
    raise Refusal(
        f"no time for DOI is found after {hms(threshold)}; the orbit must pass near the site"
    )
