"""Lift-off from the Moon: the ascent's items, and the MEDs that put it and the stay on a table."""

from dataclasses import dataclass

from workstation.core.astro.bodies import Body
from workstation.core.astro.sky import check_span
from workstation.core.astro.vectors import triple
from workstation.core.flight.guidance.lander.ascent import PoweredAscent
from workstation.core.flight.guidance.lander.surface import Standing, Surface
from workstation.core.flight.path import Path
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stack
from workstation.core.plan import rules
from workstation.core.plan.live import retarget
from workstation.core.plan.live.editing import slip_plan
from workstation.core.plan.med import Edit, Med, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items, Maneuver, Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.processors.lunar_geometry.site import place_of, site_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, FOOT, NMI

ASCENT_TIME = 435.0  # nominal: when the target's plane is taken


@dataclass(frozen=True, eq=False)
class Launchpad:
    """A vehicle on the Moon, and the one whose plane it will launch into."""

    vehicle: str
    surface: Surface
    landed: bool  # in the plan; if not, the surface is the landing site's
    stack: Stack  # what lifts off
    firing: Firing
    target: str
    orbit: Path

    def check_landed(self) -> None:
        if not self.landed:
            raise Refusal(
                f"the {self.vehicle} is not on the Moon then; land it with K16 and M86, "
                "or put it on the site with SURFACE"
            )


def launchpad(flight: Flight, vehicle: str, target: str | None, get: float, name: str) -> Launchpad:
    """As things stand at a time, which is the request's item `name`."""
    mission, track = flight.mission, flight.track(vehicle)
    if (target := target or mission.other(vehicle)) == vehicle:
        raise Refusal("the target must be another vehicle", "target")
    rules.check_future(mission, f"the lift-off ({name})", get, name)
    orbit = flight.path(target, "target")
    if orbit.at(get).body is not Body.MOON:
        raise Refusal(f"the {target} is not at the Moon at {hms(get)}; choose another time", name)
    path = flight.free_path(vehicle, get, name) if track.trajectory else None
    surface = path if isinstance(path, Surface) else Surface(flight.sky, place_of(site_of(mission)))
    stack = flight.stack(vehicle, get).keeping(mission.table(vehicle).stage)
    if not (engines := [engine for engine in stack.engines if not engine.jets]):
        raise Refusal(f"the {vehicle} has no ascent engine")
    return Launchpad(
        vehicle, surface, surface is path, stack, Firing(thruster=engines[0].name), target, orbit
    )


class AscentItems(Med):
    """The base of the requests that fly P12."""

    group = Group.DESCENT

    speed: float = item(
        q.SPEED, "Insertion speed", "Level, forward.", 5535.6 * FOOT, low=1500, high=2300, rare=True
    )
    climb: float = item(
        q.SPEED, "Insertion climb", "Radial, upward.", 32 * FOOT, low=-100, high=300, rare=True
    )
    insertion_height: float = item(
        q.LENGTH,
        "Insertion height",
        "Above the site.",
        60_000 * FOOT,
        low=10_000 * FOOT,
        high=30 * NMI,
        rare=True,
    )
    steering: float = item(
        q.ANGLE,
        "Yaw steering",
        "The most cross range that the ascent flies out, as a central angle.",
        0.5 * DEGREE,
        low=0,
        high=3 * DEGREE,
        rare=True,
    )

    def ascent(self, pad: Launchpad, get: float, speed: float) -> Maneuver:
        guidance = PoweredAscent(
            normal=triple(pad.orbit.at(get + ASCENT_TIME, Body.MOON).normal),
            height=self.insertion_height,
            speed=speed,
            climb=self.climb,
            steering=self.steering,
        )
        return Maneuver(ignition=get, purpose=Purpose.ASCENT, firing=pad.firing, guidance=guidance)


class Ascent(AscentItems, Edit):
    """Put a powered ascent on the table, at a lift-off time of your own. K15 finds the time.

    It takes the place of an ascent that is already planned.
    """

    code, title = "ASCENT", "Powered ascent"
    example = "vehicle=LM, get=124:22:00, speed=5534.9, climb=32.2"
    order = ("vehicle", "get")

    vehicle: str = item(q.VEHICLE, "Vehicle", "The one on the surface.")
    target: str | None = item(
        q.VEHICLE, "Target", "Whose plane is launched into; blank is the other.", None, rare=True
    )
    get: float = item(q.GET, "Lift-off", "The GET of ignition.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        if flown := _coming_ascent(planning.flight, given.get("vehicle")):
            return {"vehicle": flown.vehicle, "get": flown.ignition}
        return OnTheSurface.suggest(planning, given)

    def edit(self, flight: Flight) -> Flight:
        slipped = None
        if old := _coming_ascent(flight, flight.mission.table(self.vehicle).vehicle):
            flight, old = (slipped := slip_plan(flight, old, self.get)) or (flight, old)
            flight = rules.remove_maneuver(flight, old.vehicle, old.number)
        pad = launchpad(flight, self.vehicle, self.target, self.get, "get")
        pad.check_landed()
        flight = rules.add_maneuver(flight, self.vehicle, self.ascent(pad, self.get, self.speed))
        # Retarget takes burns that a request has moved for fresh, and would leave these alone.
        return retarget(flight, self.get) if slipped else flight


def _coming_ascent(flight: Flight, vehicle: object) -> FlownManeuver | None:
    """The next on a vehicle's table or, with none named, on any."""
    for flown in flight.maneuvers:
        ahead = flown.ignition >= flight.mission.now and vehicle in (None, flown.vehicle)
        if ahead and isinstance(flown.maneuver.guidance, PoweredAscent):
            return flown
    return None


class OnTheSurface(Edit):
    """Put a vehicle on the landing site from a time on, without flying its descent."""

    code, title, group = "SURFACE", "Vehicle on the Moon", Group.DESCENT
    example = "vehicle=LM, get=122:00:00"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.")
    get: float = item(q.GET, "From", "When it is known to be there.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle)}

    def edit(self, flight: Flight) -> Flight:
        if others := flight.docked_with(self.vehicle, self.get):
            raise Refusal(
                f"the {self.vehicle} is docked with the {others[0]} at {hms(self.get)}; "
                "part them first with UNDOCK or M55",
                "get",
            )
        check_span(self.get - 60, self.get + 60)
        state = Surface(flight.sky, place_of(site_of(flight.mission))).at(self.get)
        placed = fly(rules.set_anchor(flight, self.vehicle, state, self.code), flight)
        stay = Maneuver(
            ignition=self.get, purpose=Purpose.LANDED, firing=Firing(), guidance=Standing()
        )
        return rules.add_maneuver(placed, self.vehicle, stay)
