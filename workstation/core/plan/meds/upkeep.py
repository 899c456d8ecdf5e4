"""MEDs that change the maneuvers that are on a table."""

from dataclasses import replace

from workstation.core.plan import rules
from workstation.core.plan.med import Edit, Med, Reply, chosen_vehicle
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.history import delete_history
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import HEADS, MODES, TRIM, TRIM_HELP, made_burns, unused_choices
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.unused import Unused

_ACTION = Choice(
    {
        "F": "Freeze it and all before",
        "U": "Unfreeze it and all after",
        "D": "Delete it and all after",
        "DH": "Delete history: it and all before",
    }
)


class EditTable(Med):
    """Freeze, unfreeze or delete maneuvers. A history delete leaves the trajectory as it is."""

    code, title, group = "M62", "Freeze or delete maneuvers", Group.TABLE
    example = "LM, 1, D"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    maneuver: int = item(q.INTEGER, "Maneuver", "Its number in that table.", low=1)
    action: str = item(_ACTION, "Action", "What to do.")
    vector: str | None = item(
        q.WORD, "Vector ID", "Not used; kept for the RTCC's item order.", None, rare=True
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given), "maneuver": 1, "action": "D"}

    def apply(self, planning: Planning) -> Reply:
        which = self.vehicle, self.maneuver
        if self.action in ("F", "U"):
            change = rules.freeze if self.action == "F" else rules.unfreeze
            return Reply(planning.with_mission(change(planning.mission, *which)))
        if self.action == "D":
            after = replace(planning, flight=rules.delete_from(planning.flight, *which))
        else:
            after = planning.with_mission(delete_history(planning.flight, *which))
        notes = (
            f"Deleted {lost} {'maneuvers' if lost > 1 else 'maneuver'} of the {old.vehicle}."
            for old, new in zip(planning.mission.tables, after.mission.tables, strict=True)
            if (lost := len(old.maneuvers) - len(new.maneuvers))
        )
        return Reply(after, tuple(notes))

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        return {"vector": "a table keeps its own vectors"}


class Orientation(Edit):
    """Turn a future maneuver heads up or down, or change where its gimbal trim comes from."""

    code, title, group = "M08", "Orientation of a burn", Group.TABLE
    example = "LM, 1, D, C"

    vehicle: str = item(q.VEHICLE, "Table", "The plan table.")
    maneuver: int = item(q.INTEGER, "Maneuver", "Its number in that table.", low=1)
    heads: str | None = item(HEADS, "Heads", "Blank leaves it.", None)
    trim: str | None = item(TRIM, "Trim", f"{TRIM_HELP} Blank leaves it.", None)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given), "maneuver": 1, "heads": "D"}

    def edit(self, flight: Flight) -> Flight:
        old = flight.mission.table(self.vehicle).maneuver(self.maneuver)
        name, firing = (
            rules.describe_maneuver(flight.mission, self.vehicle, self.maneuver),
            old.firing,
        )
        if not (self.heads or self.trim):
            raise Refusal(f"{self.code} needs heads=U or D, or trim=C or S", "heads")
        if old.guidance.law not in MODES or (self.heads and getattr(old.guidance, "axes", None)):
            raise Refusal(f"{name} has an attitude of its own; enter it again to change that")
        if self.heads:
            firing = firing.but(heads_up=self.heads == "U")
        if self.trim:
            firing = firing.but(computed_trim=self.trim == "C")
        return rules.replace_maneuver(flight, self.vehicle, self.maneuver, old.but(firing=firing))

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        burns = made_burns(before.flight, after.flight)
        return unused_choices({"computed_trim": self.trim == "C"}, burns)


class LaterOrientation(Orientation):
    """M08 under its later number."""

    code, title = "M58", "Orientation of a burn (as M08)"
