"""The way to the Moon for one lift-off: the profile, the orbit's plane and the time of landing."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import MU_MOON
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, norm, rotate, unit
from workstation.core.processors.lunar_geometry.arrival import (
    ORBIT_HEIGHT,
    Braking,
    Destination,
    period_at,
)
from workstation.core.processors.lunar_geometry.conics import miss_distance, pseudo_velocity
from workstation.core.processors.lunar_geometry.perilune import PeriluneTarget, aim_axes_of
from workstation.core.processors.lunar_geometry.site import zenith
from workstation.core.processors.lunar_mission.brief import Brief
from workstation.core.processors.lunar_mission.goals import HIGHEST_PASS, Goal, Profile
from workstation.core.processors.lunar_mission.homeward import (
    USUAL_RETURN,
    departures,
    escape_costs,
)
from workstation.core.processors.lunar_mission.outbound import Departure
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, HOUR

HYBRID_TRANSFER = 28 * HOUR  # after injection
_LATEST_HYBRID = 15 * HOUR  # between the free return's arrival and the mission's
STEERED_OUT = 0.3 * DEGREE  # the cross range that is left to the ascent
_TURNS = DEGREE * np.array((3, -3, 6, -6, 10, -10, 15, -15, 21, -21, 28, -28))
_ON_LINE = 2e-3  # of the angular momentum that entry needs
_HOPELESS = 1.5  # of that momentum, across the Moon's orbit: no trip time takes so much away
_TILTED = 0.5  # the sine of the most that a flyby's return is tilted to the Moon's orbit
_LATE_BURNS = 0.4  # what a burn of the CSM alone takes from the tanks, beside the same one docked
_NO_FREE_RETURN = "no free return passes the Moon in that plane; try the hybrid or direct profile"


@dataclass(frozen=True, eq=False)
class Route:
    departure: Departure
    injection: PeriluneTarget  # what TLI aims at; with a tilt it is no free return
    midcourse_dv: float = 0.0
    destination: Destination | None = None  # with the time of the pass over the site
    braking: Braking | None = None
    azimuth: float | None = None  # of the approach, if LOI turns the plane for it


def plan_route(brief: Brief, start: Departure, free: str | None) -> Route:
    """`free` is as in `Launcher.depart`."""
    goals, launcher = brief.goals, brief.launcher
    if goals.goal == Goal.FLYBY:
        return _flyby(brief, launcher.depart(start, None, free), goals.height, free)
    departure, azimuth = launcher.depart(start, None, free), goals.approach_azimuth
    for _ in range(2 if brief.free_return else 1):
        destination = _destination(brief, departure)
        if goals.approach_azimuth is None and brief.site is not None:
            azimuth = min(_azimuths(brief, departure, destination), key=lambda pair: pair[0])[1]

        def braking(
            excess: Array, at: Destination = destination, on: float | None = azimuth
        ) -> Braking:
            return at.braking(excess, at.natural_plane(excess) if on is None else at.plane(on))

        def depart(coast: float, near: Departure = departure) -> Departure:
            return launcher.depart(replace(near, coast=coast), lambda v: braking(v).aim, free)

        departure = depart(departure.coast)
        if brief.free_return:
            departure = _time_free_return(brief, departure, depart)
    if brief.free_return and not launcher.can_return(departure):
        raise Refusal(_NO_FREE_RETURN)
    planned = braking(departure.excess)
    if brief.site is not None:
        destination = replace(
            destination, landing=destination.pass_time(planned, departure.arrival)
        )
    pole = brief.sky.earth_moon_axes(departure.arrival)[2]
    side, north = aim_axes_of(pole, departure.excess) @ planned.aim
    tilt = None if brief.free_return else math.atan2(north, side)
    injection = PeriluneTarget(planned.closest - brief.ground, math.asin(planned.apse @ pole), tilt)
    route = Route(departure, injection, 0.0, destination, planned, azimuth)
    return _hybrid(brief, route, free) if goals.profile == Profile.HYBRID else route


def plane_change(brief: Brief, normal: Array, liftoff: float) -> tuple[float, Array]:
    """The CSM's delta-V that brings its plane over the site again, and the plane after it."""
    if brief.site is None or not brief.lands:
        return 0.0, normal
    up = zenith(brief.sky, brief.site, liftoff)
    if abs(off := math.asin(up @ normal)) < STEERED_OUT:
        return 0.0, normal
    speed = math.sqrt(MU_MOON / (brief.ground + ORBIT_HEIGHT))
    return 2 * speed * abs(math.sin(off / 2)), unit(normal - (up @ normal) * up)


def _time_free_return(
    brief: Brief, near: Departure, depart: Callable[[float], Departure]
) -> Departure:
    """With the trip time that brings its pass back to the entry corridor."""
    misses = brief.launcher.return_misses
    if abs(misses(near)[1]) < _HOPELESS:
        fit = solve(lambda x: misses(depart(x[0]))[0] / _ON_LINE, near.coast, 600.0, limit=8)
        if fit.met:
            return depart(float(fit.x[0]))
    raise Refusal(_NO_FREE_RETURN)


def _destination(brief: Brief, departure: Departure) -> Destination:
    """With the pass nearest the usual wait on which the Sun is within its limits."""
    wanted = Destination(brief.sky, brief.ground, brief.site, departure.arrival + brief.wait)
    if brief.site is None:
        return wanted
    normal = wanted.natural_plane(departure.excess)
    if brief.lands and brief.series.descent_orbit:
        docked = replace(wanted, descent=True)
        wanted = docked if docked.can_shape(docked.braking(departure.excess, normal)) else wanted
    usual = wanted.pass_time(wanted.braking(departure.excess, normal), departure.arrival)
    laps = (0, -1, 1, -2, 2) if brief.lands and brief.goals.wait is None else (0,)
    times = [usual + lap * period_at(wanted.mean_radius) for lap in laps]
    return replace(wanted, landing=next(filter(brief.is_well_lit, times), usual))


def _azimuths(
    brief: Brief, departure: Departure, destination: Destination
) -> Iterator[tuple[float, float | None]]:
    """Each with a measure of the propellant that it takes. None needs no plane change at LOI."""
    natural, radius = destination.natural_plane(departure.excess), brief.ground + ORBIT_HEIGHT
    leaving = brief.earliest_return(departure.arrival, destination.landing)
    excesses, _ = departures(brief.sky, leaving, USUAL_RETURN, np.zeros(3))
    for turn in (0.0, *_TURNS):
        normal = rotate(natural, destination.horizon[2], turn)
        with suppress(Refusal):
            braking = destination.braking(departure.excess, normal)
            change, after = plane_change(brief, normal, destination.landing + brief.stay)
            cost = braking.dv + _LATE_BURNS * (change + escape_costs(excesses, after, radius).min())
            if brief.free_return and not brief.launcher.can_return(
                replace(departure, aim=braking.aim)
            ):
                cost += 1e4
            yield cost, destination.azimuth(normal) if turn else None


def _flyby(brief: Brief, near: Departure, height: float | None, free: str | None) -> Route:
    """The free return at a height; with no height, the one that keeps the time of perilune."""
    pole = brief.sky.earth_moon_axes(near.arrival)[2]

    def shape(x: Array) -> tuple[float, float]:
        """The height and the coast. A height is sought by its radius's logarithm, which keeps a
        slope where a trial passes under the ground."""
        if height is None:
            return brief.ground * math.expm1(min(max(float(x[0]), -3.0), 3.0)), near.coast
        return height, float(x[0])

    def depart(x: Array) -> Departure:
        def aim(excess: Array) -> Array:
            size = miss_distance(norm(excess), brief.ground + shape(x)[0])
            return size * np.array((math.cos(x[1]), math.sin(x[1]))) @ aim_axes_of(pole, excess)

        return brief.launcher.depart(replace(near, coast=shape(x)[1]), aim, free)

    def misses(x: Array) -> Array:
        along, across = brief.launcher.return_misses(depart(x))
        return np.array((along, across - min(max(across, -_TILTED), _TILTED))) / _ON_LINE

    guess, step = (0.7, 5e-3) if height is None else (near.coast, 600.0)
    fit = solve(misses, (guess, 0.0), (step, 1e-3), limit=12)
    found, reached = depart(fit.x), shape(fit.x)[0]
    if height is None and not ORBIT_HEIGHT <= reached <= HIGHEST_PASS:
        return _flyby(brief, near, min(max(reached, ORBIT_HEIGHT), HIGHEST_PASS), free)
    if not fit.met:
        raise Refusal("no free return passes the Moon at that height; choose another")
    along = 1 / (1 + (brief.ground + reached) * (found.excess @ found.excess) / MU_MOON)
    apse = along * unit(found.excess) + math.sqrt(1 - along**2) * unit(found.aim)
    return Route(found, PeriluneTarget(reached, math.asin(apse @ pole)))


def _hybrid(brief: Brief, direct: Route, free: str | None) -> Route:
    """TLI makes the free return that arrives when the mission does, and a midcourse leaves it."""
    wanted, first = direct.departure, _flyby(brief, direct.departure, None, free)
    late = first.departure.coast - wanted.coast
    if abs(late) > _LATEST_HYBRID:
        raise Refusal("no free return arrives near that time; ask for another trip, or go direct")
    assert wanted.offset is not None and first.departure.offset is not None
    apart = wanted.offset - first.departure.offset + late * pseudo_velocity(wanted.excess)
    dv = norm(apart) / (wanted.arrival - wanted.ignition - HYBRID_TRANSFER)
    departure = replace(first.departure, coast=wanted.arrival - first.departure.liftoff)
    return replace(direct, departure=departure, injection=first.injection, midcourse_dv=dv)
