"""MEDs that join and part vehicles with no burn."""

import math
from typing import Any

from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stack, configuration_of, letters_of
from workstation.core.plan import rules
from workstation.core.plan.med import Edit, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items, Maneuver, Purpose
from workstation.core.plan.mission.stacking import checked_configuration
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms

CONFIGURATION_HELP = "What the vehicle has afterwards: C CSM, S S-IVB, L whole LM, A ascent stage."


def docking_angle_item() -> Any:
    about = "The roll between docked vehicles, from the nominal."
    return item(q.ANGLE, "Docking angle", about, None, low=-math.tau, high=math.tau, rare=True)


def purpose_of(before: Stack, configuration: str | None) -> str:
    after = letters_of(configuration) if configuration else before.letters
    return (
        Purpose.DOCK
        if after - before.letters
        else Purpose.UNDOCK
        if before.letters - after
        else Purpose.DIRECT
    )


class _Change(Edit):
    group = Group.TABLE

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table that takes the maneuver.")
    get: float = item(q.GET, "Time", "When the configuration changes.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle)}

    def changed(self, flight: Flight, configuration: str, angle: float | None = None) -> Flight:
        maneuver = Maneuver(
            ignition=self.get,
            purpose=purpose_of(flight.stack(self.vehicle, self.get), configuration),
            firing=Firing(),
            guidance=Unpowered(),
            configuration=configuration,
            docking_angle=angle,
        )
        return rules.add_maneuver(flight, self.vehicle, maneuver)


class Dock(_Change):
    """Join another vehicle. From then on both follow this one's trajectory."""

    code, title = "DOCK", "Dock"
    example = "vehicle=LM, get=128:03:00"

    target: str | None = item(q.VEHICLE, "With", "Blank is the other vehicle.", None)
    docking_angle: float | None = docking_angle_item()

    def edit(self, flight: Flight) -> Flight:
        target = self.target or flight.mission.other(self.vehicle)
        flight.path(target, "target")
        ours, theirs = (flight.stack(name, self.get) for name in (self.vehicle, target))
        if theirs.letters <= ours.letters:
            raise Refusal(
                f"the {self.vehicle} has the {target}'s stages already at {hms(self.get)}, in "
                f"configuration {ours.configuration}; choose another vehicle or time",
                "target",
            )
        joined = configuration_of(ours.letters | theirs.letters)
        return self.changed(flight, joined, self.docking_angle)


class Undock(_Change):
    """Undock, stage or jettison. What is let go coasts on, with its own table if it has one."""

    code, title = "UNDOCK", "Undock or stage"
    example = "vehicle=LM, get=129:00:00, configuration=A"

    configuration: str | None = item(
        q.WORD, "Keeps", f"{CONFIGURATION_HELP} Blank is the vehicle alone.", None
    )

    def edit(self, flight: Flight) -> Flight:
        stack, own = flight.stack(self.vehicle, self.get), flight.mission.table(self.vehicle).stage
        alone = stack.module(own).configuration
        kept = checked_configuration(flight.mission, self.configuration or alone)
        if not letters_of(kept) < stack.letters:
            raise Refusal(
                f"the {self.vehicle} is in configuration {stack.configuration} at "
                f"{hms(self.get)}; to let a part go, give configuration= with fewer of its letters",
                "configuration",
            )
        return self.changed(flight, kept)
