"""Keeping a what-if, forgetting it, and adopting it as the plan."""

from dataclasses import replace

from workstation.core.plan import what_ifs
from workstation.core.plan.displays.what_ifs import WhatIfs
from workstation.core.plan.med import Edit, Med, Reply, chosen_vehicle
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.mission.what_if import WhatIf
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.what_ifs.drifts import burns_of, what_if_missed
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms


class KeepWhatIf(Med):
    """Keep beside the plan what follows if a burn is missed or stops part-way, or if the vehicle
    only coasts from some time. It follows changes to the plan, and is saved with the mission."""

    code, title, group, button = "WHATIF", "Keep a what-if", Group.ANALYSIS, "Keep"
    example = "vehicle=LM, maneuver=3, done=50"

    vehicle: str = item(q.VEHICLE, "Vehicle", "That leaves the plan.")
    maneuver: int | None = item(q.INTEGER, "Maneuver", "The number of the first missed.", None)
    done: float = item(
        q.SHARE, "Done", "Of that burn's time, before it stops.", 0.0, low=0, high=0.999
    )
    get: float | None = item(q.GET, "Or from", "The time after which no burn is made.", None)
    name: str | None = item(q.TEXT, "Name", "It replaces any what-if of that name.", None)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle, now = chosen_vehicle(planning, given), planning.mission.now
        ahead = [f for f in burns_of(planning.flight, vehicle) if f.ignition >= now]
        return ahead[0].row if ahead else {"vehicle": vehicle, "get": now}

    def apply(self, planning: Planning) -> Reply:
        what_if = self._what_if(planning.flight)
        what_ifs.kept_branch(planning.flight, what_if)
        kept = what_ifs.keep(planning.mission, what_if)
        replaced = len(kept.what_ifs) == len(planning.mission.what_ifs)
        notes = (f"It replaces the what-if '{what_if.name}'.",) * replaced
        return Reply(planning.with_mission(kept), notes, WhatIfs.code)

    def _what_if(self, flight: Flight) -> WhatIf:
        if (self.maneuver is None) == (self.get is None):
            raise Refusal("give either the maneuver that is missed, or a time", "maneuver")
        if self.maneuver is not None:
            return what_if_missed(
                flight, flight.flown(self.vehicle, self.maneuver), self.done, self.name
            )
        if self.done:
            raise Refusal("done is a share of one burn; give its maneuver, and no time", "done")
        get = self.need("get")
        flight.path(self.vehicle).at(get)
        name = self.name or f"{self.vehicle} coasts from {hms(get, 0)}"
        return WhatIf(name=name, vehicle=self.vehicle, get=get)


class _OfWhatIf(Edit):
    group = Group.ANALYSIS

    name: str | None = item(q.TEXT, "What-if", "Its name; blank is the newest.", None)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"name": kept[-1].name} if (kept := planning.mission.what_ifs) else {}


class AdoptWhatIf(_OfWhatIf):
    """Make a what-if or a ghost the plan, in one step of undo."""

    code, title, button, example = "ADOPT", "Adopt a what-if", "Adopt", "name=No TPI"

    keep: str | None = item(
        q.TEXT, "Keep the plan as", "A name for the plan that it replaces, as a what-if.", None
    )

    def edit(self, flight: Flight) -> Flight:
        what_if = what_ifs.what_if_named(flight.mission, self.name)
        adopted = what_ifs.adopt(flight, what_if)
        if not self.keep:
            return adopted
        former = what_ifs.former_plan(flight, what_if, self.keep)
        return replace(adopted, mission=what_ifs.keep(adopted.mission, former))


class ForgetWhatIf(_OfWhatIf):
    """Remove a what-if or a ghost from the mission."""

    code, title, button, example = "FORGET", "Forget a what-if", "Forget", "name=No TPI"

    def edit(self, flight: Flight) -> Mission:
        mission = flight.mission
        gone = what_ifs.what_if_named(mission, self.name)
        return mission.but(what_ifs=tuple(w for w in mission.what_ifs if w is not gone))
