"""One burn that sends a spent stage into the Moon at a chosen point."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workstation.core.astro.bodies import MU_MOON, Body, State
from workstation.core.astro.elements import elements_of, period_of
from workstation.core.astro.geography import direction, latitude_longitude
from workstation.core.astro.iterator import equal, iterate, nil
from workstation.core.astro.vectors import Array, angle_between, cross, norm, perpendicular, unit
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.solution import Impulse, Mark, Plan, Solution, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.lunar_geometry.passage import shortage
from workstation.core.processors.lunar_geometry.perilune import Perilune, lunar_approach
from workstation.core.processors.lunar_geometry.site import next_pass, zenith
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DAY, DEGREE

_WHAT, _STEP = "the impact", 1e-3
_ON_POINT = nil("point of impact", q.FINE_DISTANCE, 50.0, "latitude")
_ARCS = np.arange(20.0, 170.0, 2.0) * DEGREE  # from a burn in orbit to the impact


@dataclass(frozen=True, eq=False, kw_only=True)
class ImpactSolution(Solution):
    impact: State


def impact_of(coast: Coast) -> State:
    orbiting = coast.origin.body is Body.MOON and elements_of(coast.origin).closed
    ending = coast.ending(coast.origin.get + (period_of(coast.origin) if orbiting else 8 * DAY))
    if not ending or (state := coast.at(ending.get)).body is not Body.MOON:
        raise Refusal("the stage misses the Moon; ask for a steeper impact, or another point")
    return state


def descent_angle(state: State) -> float:
    return -math.asin(unit(state.r) @ unit(state.v))


class LunarImpact(Processor):
    """Aim a spent stage at a point on the Moon, from the coast there or from lunar orbit."""

    code, title, group = "IMPACT", "Lunar impact", Group.LUNAR
    slot, display, transfer = Slot.IMPACT, "IMPACT", "M78"
    example = "vehicle=LM, get=131:00:00, latitude=1, longitude=20"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The spent stage's table.")
    get: float = item(q.GET, "Time", "Of the burn; in lunar orbit, the earliest.")
    latitude: float = item(q.LATITUDE, "Latitude", "Of the impact, selenographic.")
    longitude: float = item(q.LONGITUDE, "Longitude", "Of the impact, east positive.")
    arrival: float | None = item(
        q.GET, "Impact time", "On the way to the Moon; blank takes the least fuel.", None
    )
    angle: float = item(
        q.ANGLE,
        "Descent angle",
        "Below the horizontal, from lunar orbit. A shallow impact is cheap, but may meet a hill.",
        4 * DEGREE,
        low=DEGREE,
        high=60 * DEGREE,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle, site = chosen_vehicle(planning, given), planning.mission.site
        place = (site.latitude, site.longitude) if site else (0.0, 0.0)
        items = {"vehicle": vehicle, "get": next_free_time(planning, vehicle)}
        return items | dict(zip(("latitude", "longitude"), place, strict=True))

    def solve(self, flight: Flight) -> ImpactSolution:
        coast = flight.coast(self.vehicle, self.get, "get")
        state, place = coast.at(self.get), direction(self.latitude, self.longitude)
        if state.body is Body.MOON and elements_of(state).closed:
            impulse = self._from_orbit(coast, place)
            unused = {"arrival": "from lunar orbit the pass over the point decides the time"}
        elif lunar_approach(coast, self.get):
            impulse = self._from_afar(coast, place)
            unused = {"angle": "on the way to the Moon the point decides the angle"}
        else:
            raise Refusal(
                f"at {q.GET.say(self.get)} the {self.vehicle} is neither in lunar orbit nor on "
                "its way to the Moon; choose a time when it is",
                "get",
            )
        impact = impact_of(impulse.after)

        def aim(after: Coast) -> Array:
            flown = impact_of(after)
            return np.append(_ground_miss(after, flown, place) / 5, flown.get - impact.get)

        mark = Mark("Impact", Body.MOON, impact.r)
        plan = Plan((replace(impulse, aim=aim),), until=impact.get, marks=(mark,))
        notes = shortage(flight, plan)
        if others := flight.docked_with(self.vehicle, impulse.get):
            notes += (
                f"The {others[0]} is still docked, and would hit too; let it go with UNDOCK.",
            )
        return ImpactSolution((plan,), notes, unused=unused, impact=impact)

    def _from_afar(self, coast: Coast, place: Array) -> Impulse:
        """In the plane normal to the approach, which also serves a coast that misses the Moon."""
        before, radius = coast.at(self.get), coast.dynamics.world.moon_radius

        def aim(perilune: Perilune) -> Array:
            up, excess = zenith(coast.sky, place, perilune.state.get), perilune.excess
            arc, axis = angle_between(-excess, up), MU_MOON / (excess @ excess)
            if arc > (widest := math.pi - math.acos(axis / (axis + radius))) - DEGREE:
                raise Refusal(
                    f"the point is {q.ANGLE.say(arc)} from the side that the stage approaches, "
                    f"and it can reach {q.ANGLE.say(widest)}; choose one farther west",
                    "longitude",
                )
            half = radius * math.sin(arc) / 2
            size = half + math.sqrt(half**2 + axis * radius * (1 - math.cos(arc)))
            return size * unit(perilune.aim_axes @ up)

        def measure(dv: Array, timed: bool = False) -> tuple[float, ...]:
            perilune = Perilune.of(Coast(before.kicked(dv), coast.dynamics))
            last = perilune.state.get if timed else norm(dv) ** 2 / 2
            return *(perilune.aim_point - aim(perilune)), last

        goals = [_ON_POINT, _ON_POINT]
        dv = iterate(_WHAT, measure, np.zeros(3), _STEP, goals, least=1e-3)
        if self.arrival is not None:
            goals.append(equal("impact time", q.GET, self.arrival, 1.0, "arrival"))
            dv = iterate(_WHAT, lambda dv: measure(dv, timed=True), dv, _STEP, goals)
        return impulse_to(self.vehicle, "IMPACT", coast, self.get, before.v + dv, "get")

    def _from_orbit(self, coast: Coast, place: Array) -> Impulse:
        """On the first pass that leaves a quarter of a revolution to come down in."""
        period = period_of(coast.at(self.get))
        passing = next_pass(coast, place, self.get + period / 4)
        point = passing.up * coast.dynamics.world.moon_radius
        times = passing.state.get - _ARCS / math.tau * period
        starts = (coast.at(get) for get in times[times >= self.get])
        before, v = min(
            ((state, _falling_onto(state, point, self.angle)) for state in starts),
            key=lambda pair: norm(pair[1] - pair[0].v),
        )

        def measure(v: Array) -> tuple[float, ...]:
            after = Coast(replace(before, v=v), coast.dynamics)
            impact = impact_of(after)
            return *_ground_miss(after, impact, place), descent_angle(impact)

        steep = equal("descent angle", q.ANGLE, self.angle, 0.01 * DEGREE, "angle")
        v = iterate(_WHAT, measure, v, _STEP, [_ON_POINT, _ON_POINT, steep])
        return impulse_to(self.vehicle, "IMPACT", coast, before.get, v)


def _falling_onto(state: State, point: Array, angle: float) -> Array:
    """The velocity of the conic that comes down on a point at an angle (Binet's equation)."""
    arc, here, there = angle_between(state.r, point), 1 / state.radius, 1 / norm(point)
    slope = there * math.tan(angle)
    mean = (here - there * math.cos(arc) + slope * math.sin(arc)) / (1 - math.cos(arc))
    momentum, up = math.sqrt(MU_MOON / max(mean, there / 1e3)), unit(state.r)
    climb = -momentum * ((there - mean) * math.sin(arc) + slope * math.cos(arc))
    return climb * up + momentum * here * unit(point - (point @ up) * up)


def _ground_miss(coast: Coast, impact: State, place: Array) -> Array:
    fixed, side = coast.sky.fixed(Body.MOON, impact.get, impact.r), perpendicular(place)
    return np.array((side, cross(place, side))) @ fixed


class ImpactDisplay(Display):
    """The newest impact burn, and where it leads."""

    code, title = "IMPACT", "Lunar Impact"
    group = Group.LUNAR
    header = (
        c.VEHICLE,
        c.GET,
        c.DV,
        c.DV_LVLH,
        Column("impact_get", "Impact", q.GET),
        Column("latitude", "Lat", q.LATITUDE, "Of the impact, on a sphere of the site's radius"),
        Column("longitude", "Long", q.LONGITUDE, "Of the impact"),
        Column("speed", "Speed", q.SPEED, "Inertial, at the impact"),
        Column("descent_angle", "Descent", q.ANGLE, "Below the horizontal"),
        c.STATUS,
    )

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.IMPACT)
        if not solved or not isinstance(found := solved.solution, ImpactSolution):
            return Readout(note="No impact. Compute one with IMPACT.")
        (impulse,), impact = solved.plan().impulses, found.impact
        place = latitude_longitude(solved.flight.sky.fixed(Body.MOON, impact.get, impact.r))
        header = {
            "vehicle": impulse.vehicle,
            "get": impulse.get,
            "dv": norm(impulse.dv),
            "dv_lvlh": impulse.dv_lvlh,
            "impact_get": impact.get,
            "latitude": place[0],
            "longitude": place[1],
            "speed": impact.speed,
            "descent_angle": descent_angle(impact),
            "status": solved.status(planning.mission),
        }
        return Readout(header, note=" ".join(found.notes))
