"""The request that ends a vehicle's flight with a guided entry."""

from dataclasses import replace

from workstation.core.flight.guidance.entry.law import CM_MASS, GuidedEntry, start_of_entry
from workstation.core.flight.guidance.jettison import ServiceModuleJettison
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.mission import Items, Maneuver, Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.entry.aim import aim_entry, aimed_range
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item

_AERODYNAMICS = Choice({"CONSTANT": "Constant", "MACH": "By Mach number"})
_LIFT = Choice({"UP": "Up", "DOWN": "Down"})
_NOMINAL = "Blank keeps the entry's target, or takes the point that the return was aimed at."


def planned_entry(flight: Flight, vehicle: str | None = None) -> FlownManeuver | None:
    listed = flight.track(vehicle).maneuvers if vehicle else flight.maneuvers
    return next((f for f in reversed(listed) if isinstance(f.maneuver.guidance, GuidedEntry)), None)


def entering(flight: Flight, vehicle: str | None) -> str:
    """The vehicle that was named, or else the one that has an entry or a heat shield."""
    if vehicle:
        return vehicle
    if flown := planned_entry(flight):
        return flown.vehicle
    tables = flight.mission.tables
    return next((table for table in tables if table.stage == "C"), tables[0]).vehicle


class Entry(Med):
    """Fly a guided entry to a point, as the last leg of the trajectory.

    Entered again, it replaces that entry and keeps the items that are left out.
    """

    code, title, group = "ENTRY", "Guided entry", Group.ENTRY
    example = "vehicle=CSM, latitude=13.32, longitude=-169.17"

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)
    latitude: float | None = item(q.LATITUDE, "Latitude", f"Geodetic. {_NOMINAL}", None)
    longitude: float | None = item(q.LONGITUDE, "Longitude", f"East positive. {_NOMINAL}", None)
    mass: float = item(q.MASS, "Weight", "Of the capsule alone.", CM_MASS, low=2000, high=15000)
    lift_to_drag: float = item(
        q.NUMBER,
        "L/D",
        "The capsule's own.",
        0.3,
        low=0,
        high=0.6,
        when={"aerodynamics": ("CONSTANT",)},
    )
    lift: str = item(_LIFT, "Lift at first", "Its direction until 0.05 g.", "UP")
    aerodynamics: str = item(
        _AERODYNAMICS,
        "Aerodynamics",
        "MACH is the Apollo 10 capsule's table.",
        "CONSTANT",
        rare=True,
    )
    density: float = item(
        q.NUMBER, "Density", "Over the standard atmosphere's.", 1.0, low=0.5, high=2, rare=True
    )
    lad: float = item(
        q.NUMBER,
        "LAD",
        "The most L/D that the guidance counts on.",
        0.3,
        low=0.1,
        high=0.6,
        rare=True,
    )
    lod: float = item(
        q.NUMBER, "LOD", "The final phase's reference L/D.", 0.18, low=0.05, high=0.6, rare=True
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        named = given.get("vehicle") if given.get("vehicle") in planning.mission.vehicles else None
        vehicle = entering(planning.flight, named)
        return {"vehicle": vehicle} | _items_of(planned_entry(planning.flight, vehicle))

    def apply(self, planning: Planning) -> Reply:
        flight, notes = self.enter(planning.flight, entering(planning.flight, self.vehicle))
        return Reply(replace(planning, flight=flight), notes, display="ENTRY")

    def enter(
        self, flight: Flight, vehicle: str, distance: float | None = None
    ) -> tuple[Flight, tuple[str, ...]]:
        """`distance` is the entry range to aim for, in place of the one that a return asked for."""
        if old := planned_entry(flight, vehicle):
            flight = rules.remove_maneuver(flight, vehicle, old.number)
        items = _items_of(old) | self.given()
        items.pop("vehicle", None)
        begins, path = flight.path(vehicle).spans[-1]
        start = start_of_entry(path, max(begins, flight.mission.now))
        _check_alone(flight, vehicle, start.get)
        aboard = flight.track(vehicle).aboard
        if any(isinstance(flown.maneuver.guidance, ServiceModuleJettison) for flown in aboard):
            items = {"mass": flight.stack(vehicle, start.get).mass} | items
        law = GuidedEntry.model_validate({"latitude": 0.0, "longitude": 0.0} | items)
        notes: tuple[str, ...] = ()
        if not items.keys() & {"latitude", "longitude"}:
            distance = aimed_range(flight, vehicle, start.get) if distance is None else distance
            entry, note = aim_entry(flight, start, law, distance)
            law, notes = entry.law, (note,) if note else ()
        elif not old:
            law = law.but(latitude=self.need("latitude"), longitude=self.need("longitude"))
        maneuver = Maneuver(
            ignition=start.get, purpose=Purpose.ENTRY, firing=Firing(), guidance=law
        )
        return rules.add_maneuver(flight, vehicle, maneuver), notes


def _items_of(flown: FlownManeuver | None) -> Items:
    return flown.maneuver.guidance.model_dump(exclude={"law"}) if flown else {}


def _check_alone(flight: Flight, vehicle: str, get: float) -> None:
    own, stack = flight.mission.table(vehicle).stage, flight.stack(vehicle, get)
    if own in "ADS":
        raise Refusal(f"the {vehicle} has no heat shield; choose the CSM", "vehicle")
    if stack.letters != {own}:
        raise Refusal(
            f"the {vehicle} reaches entry in configuration {stack.configuration}; "
            f"let the rest go first, with UNDOCK and configuration={own}"
        )
