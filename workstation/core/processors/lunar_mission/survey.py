"""Each day's opportunities: the trip that suits the Sun, what it costs, and why it fails."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from workstation.core.astro.bodies import MU_MOON, Body
from workstation.core.astro.vectors import angle_between, cross, norm
from workstation.core.flight.vehicles import Stack
from workstation.core.processors.lunar_geometry.arrival import ORBIT_HEIGHT
from workstation.core.processors.lunar_geometry.conics import free_return_time
from workstation.core.processors.lunar_mission.brief import Brief
from workstation.core.processors.lunar_mission.goals import Goal
from workstation.core.processors.lunar_mission.homeward import (
    USUAL_RETURN,
    WayHome,
    drifted,
    way_home,
)
from workstation.core.processors.lunar_mission.outbound import Departure
from workstation.core.processors.lunar_mission.route import Route, plan_route, plane_change
from workstation.core.processors.tli.polynomial import WIDEST_DELTA, fit
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, DEGREE, FOOT, G0, HOUR

_LUNAR_DAY = 24.84 * HOUR  # from one opportunity over an ocean to the next
_USUAL_COAST = 84 * HOUR
_WIDEST_DOGLEG = DEGREE  # of the target from the parking plane
_GLARE = 45 * DEGREE  # the Sun must be this far from dead ahead
_LONGEST_RETURN, _RETURN_STEP = 110 * HOUR, 12 * HOUR
# What DOI and the guided descent take as flown here, at a thrust over weight and for each share of
# weight above it, and what the ascent takes.
_DESCENT_DV, _DESCENT_LOADING, _DESCENT_SLOPE = 6870 * FOOT, 0.29, 1400 * FOOT
_ASCENT_DV = 6090 * FOOT


@dataclass(frozen=True, eq=False)
class Opportunity:
    departure: Departure
    route: Route | None = None
    injection_dvs: tuple[float, ...] = ()  # at the first opportunity and the second
    plane_change_dv: float | None = None
    home: WayHome | None = None
    left: dict[str, float] = field(default_factory=dict)  # propellant, by engine
    faults: dict[str, str] = field(default_factory=dict)  # why it fails, by a word or two

    @property
    def landing(self) -> float | None:
        """The time of the pass over the site."""
        wanted = self.route and self.route.destination
        return wanted.landing if wanted and wanted.site is not None else None


def survey(brief: Brief, until: float) -> list[Opportunity]:
    """Those that lift off from the start of the brief's clock until a time, in order."""
    found = []
    for half, pacific in enumerate((False, True)):
        near = Departure(-_LUNAR_DAY, brief.azimuth, pacific, _usual_coast(brief, 0.0))
        while (near := brief.launcher.depart(near, None, "liftoff")).liftoff < until + 3 * HOUR:
            progress.report((half + max(near.liftoff, 0.0) / (until + DAY)) / 2, "Launch windows")
            if near.liftoff > -3 * HOUR:
                found.append(_best_of_day(brief, near))
            liftoff = near.liftoff + _LUNAR_DAY
            near = Departure(liftoff, brief.azimuth, pacific, _usual_coast(brief, liftoff))
    inside = (each for each in found if 0 <= each.departure.liftoff < until)
    return sorted(inside, key=lambda each: each.departure.liftoff)


def assess(brief: Brief, start: Departure, free: str | None) -> Opportunity:
    """`free` is as in `Launcher.depart`."""
    try:
        route = plan_route(brief, start, free)
    except Refusal as refusal:
        departure = brief.launcher.depart(start, None, free)
        faults = _light_faults(brief, departure.arrival + brief.wait)
        return Opportunity(departure, faults=faults | {"No route": str(refusal)})
    departure, stack, faults = route.departure, brief.stack, {}
    offs = [brief.launcher.off_plane(departure, number) for number in (1, 2)]
    if abs(offs[0]) > _WIDEST_DOGLEG:
        faults["Moon off plane"] = (
            f"the Moon is {q.ANGLE.say(abs(offs[0]))} beyond the parking orbit's plane"
        )
    loading, radius = stack.mass * G0 / stack.engine("J2").thrust, brief.launcher.ascent.radius
    dvs = [
        float(fit(departure.c3, brief.data.sigma, min(abs(off), WIDEST_DELTA), loading, radius)[4])
        for off in offs
    ]
    found = Opportunity(departure, route, tuple(dvs), left={"J2": _left(stack, "J2", dvs[0])})
    if brief.lands:
        lander = stack.keeping("AD")
        heavier = lander.mass * G0 * _DESCENT_LOADING / lander.engine("DPS").thrust - 1
        found.left["DPS"] = _left(lander, "DPS", _DESCENT_DV + _DESCENT_SLOPE * max(heavier, 0.0))
        found.left["APS"] = _left(stack.keeping("A"), "APS", _ASCENT_DV)
    if route.destination and route.braking:
        faults |= _light_faults(brief, route.destination.landing, route)
        found = _with_return(brief, found, patient=not faults)
    return replace(found, faults=faults | _time_faults(brief, found) | _shortages(brief, found))


def ways_home(brief: Brief, route: Route) -> Iterator[WayHome]:
    """The earliest TEI first, and for each the quickest return first."""
    assert route.destination and route.braking
    landing, radius = route.destination.landing, brief.ground + ORBIT_HEIGHT
    get = brief.earliest_return(route.departure.arrival, landing)
    last, first = route.departure.liftoff + brief.goals.duration, True
    liftoff = landing + brief.stay if brief.lands else route.departure.arrival
    normal = drifted(brief.sky, route.braking.normal, radius, min(landing, liftoff), liftoff)
    normal = plane_change(brief, normal, liftoff)[1]
    while first or get + USUAL_RETURN < last:
        plane, trip = drifted(brief.sky, normal, radius, liftoff, get), USUAL_RETURN
        while trip < _LONGEST_RETURN:
            home = way_home(brief.sky, get, plane, radius, trip, brief.goals.splashdown)
            if first or home.entry < last:
                yield home
            trip, first = max(home.entry - get, trip - DAY / 2) + DAY, False
        get += _RETURN_STEP


def _usual_coast(brief: Brief, liftoff: float) -> float:
    goals = brief.goals
    if brief.free_return:
        height = goals.height if goals.goal == Goal.FLYBY else ORBIT_HEIGHT
        distance = norm(brief.sky.origin(Body.MOON, liftoff + 3 * DAY)[:3])
        return 3 * HOUR + free_return_time(distance, height)
    return goals.coast or min(max(_USUAL_COAST, goals.shortest), goals.longest)


def _best_of_day(brief: Brief, near: Departure) -> Opportunity:
    """On the well-lit trip nearest the usual one. If that fails, on the slowest, which is cheap."""
    coasts = [near.coast]
    if not brief.free_return and brief.goals.coast is None:
        times = near.coast + HOUR * np.arange(-70.0, 70.0, 2.0)
        times = times[(brief.goals.shortest <= times) & (times <= brief.goals.longest)]
        # A later arrival needs a later lift-off, by the Moon's motion meanwhile.
        waits = brief.wait + (times - near.coast) * (_LUNAR_DAY / DAY - 1)
        lit = [
            t for t, w in zip(times, waits, strict=True) if brief.is_well_lit(near.liftoff + t + w)
        ]
        if lit:
            coasts = list(dict.fromkeys((min(lit, key=lambda t: abs(t - near.coast)), lit[-1])))
    tried = []
    for coast in coasts:
        tried.append(assess(brief, replace(near, coast=float(coast)), "liftoff"))
        if not tried[-1].faults and brief.site is not None:
            # BUILD starts from the lift-off alone, and near a tie may take another plane.
            found = tried[-1].departure
            start = Departure(found.liftoff, found.azimuth, found.pacific, found.coast)
            tried[-1] = assess(brief, start, None)
        if not tried[-1].faults:
            return tried[-1]
    return tried[0]


def _left(stack: Stack, name: str, dv: float) -> float:
    """The propellant after a burn; negative if it is short."""
    engine = stack.engine(name)
    return stack.propellant(engine.tank) + stack.mass * math.expm1(-dv / engine.exhaust_speed)


def _with_return(brief: Brief, found: Opportunity, patient: bool) -> Opportunity:
    """With the first way home that leaves the SPS its reserve, or else the cheapest."""
    route, stack = found.route, brief.stack.keeping("CAD")
    assert route and route.braking and route.destination
    docked = route.midcourse_dv + route.braking.dv + route.braking.second_dv
    spent = stack.propellant("SPS") - _left(stack, "SPS", docked)
    csm, radius = stack.keeping("C"), brief.ground + ORBIT_HEIGHT
    landing, liftoff = route.destination.landing, route.destination.landing + brief.stay
    normal = drifted(brief.sky, route.braking.normal, radius, landing, liftoff)
    change = plane_change(brief, normal, liftoff)[0]
    rounding = math.sqrt(MU_MOON / radius) * (radius / route.destination.mean_radius - 1) / 2

    def left(home: WayHome) -> float:
        share = math.expm1(-(rounding + change + home.dv) / csm.engine("SPS").exhaust_speed)
        return csm.propellant("SPS") - spent + (csm.mass - spent) * share

    tried: list[WayHome] = []
    for home in ways_home(brief, route):
        if tried and home.get > tried[0].get and not patient:
            break
        tried.append(home)
        if left(home) >= _reserve(brief, "SPS"):
            break
    home = max(tried, key=left)
    return replace(found, plane_change_dv=change, home=home, left=found.left | {"SPS": left(home)})


def _reserve(brief: Brief, name: str) -> float:
    """The SPS has to bring the crew home after errors, so it alone keeps one here."""
    return brief.limits.reserve * brief.stack.propellant(name) if name == "SPS" else 0.0


def _shortages(brief: Brief, found: Opportunity) -> dict[str, str]:
    return {
        f"{name} short": f"the {name} is {q.MASS.say(short)} short of propellant"
        + (", with its reserve" if _reserve(brief, name) else " (FLEET or M49 sets its load)")
        for name, left in found.left.items()
        if (short := _reserve(brief, name) - left) > 0
    }


def _time_faults(brief: Brief, found: Opportunity) -> dict[str, str]:
    goals, departure, faults = brief.goals, found.departure, {}
    say, given = q.INTERVAL.say, goals.given()
    low, high = goals.shortest, goals.longest
    if goals.coast and not brief.free_return:  # a limit that was not entered gives way to it
        low, high = given.get("shortest", 0.0), given.get("longest", math.inf)
    if not low - HOUR / 4 <= departure.coast <= high + HOUR / 4:
        faults["Trip time"] = f"the trip out takes {say(departure.coast)}, outside its limits"
    lasts = found.home.entry - departure.liftoff if found.home else 2 * departure.coast
    if lasts > goals.duration:
        faults["Too long"] = f"the mission lasts {say(lasts)}, over {say(goals.duration)}"
    return faults


def _light_faults(brief: Brief, get: float, route: Route | None = None) -> dict[str, str]:
    sun, (low, high) = brief.sun(get), brief.sun_limits
    if sun is None:
        return {}
    if sun < min(low, 0.0):
        return {"Night": f"the Sun is {q.ANGLE.say(-sun)} below the horizon"}
    if sun < low:
        return {"Sun low": f"the Sun is {q.ANGLE.say(sun)} up, under {q.ANGLE.say(low)}"}
    if sun > high:
        return {"Sun high": f"the Sun is {q.ANGLE.say(sun)} up, over {q.ANGLE.say(high)}"}
    if route and route.destination and route.braking:
        ahead = cross(route.braking.normal, route.destination.horizon[2])
        if (apart := angle_between(ahead, brief.sky.sun(get, Body.MOON))) < _GLARE:
            return {"Sun ahead": f"the Sun is in the crew's eyes, {q.ANGLE.say(apart)} from ahead"}
    return {}
