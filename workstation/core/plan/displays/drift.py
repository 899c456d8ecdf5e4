"""What follows if each burn is missed."""

from dataclasses import replace
from typing import Any

from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.med import Reply
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.what_ifs.drifts import Drift, burns_of, drift_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DAY

_STOPS = (0.25, 0.5, 0.75)  # shares of a burn at which it is tried stopped


class MissedBurns(SlowDisplay):
    """For each of the chaser's burns, the coast if it and all later ones are missed."""

    code, title, group = "DRIFT", "Missed burns", Group.ANALYSIS
    example = "chaser=LM, duration=4:00:00"
    header = (
        Column("chaser", "Chaser", q.TEXT),
        Column("target", "Target", q.TEXT),
        Column("done", "Done", q.SHARE, "Of each burn, before it stops"),
        Column("keep_out", "Keep-out", q.LENGTH, "The radius about the target; set it with LIMITS"),
    )
    columns = (
        Column("number", "No.", q.INTEGER, "The maneuver's number in its table"),
        c.PURPOSE,
        Column("ignition_get", "GETI", q.GET, "Of the burn as planned"),
        Column("closest", "Closest", q.FINE_DISTANCE, "The least range to the target"),
        Column("closest_get", "At", q.GET, "The time of that"),
        c.HP,
        Column("end_get", "Comes down", q.GET, "When it meets the ground or the air"),
        Column("remark", "Hazard", q.TEXT),
        Column("part_way_done", "Worst stop", q.SHARE, "Of stops at 25, 50 and 75 % of the burn"),
        Column("part_way_closest", "Closest", q.FINE_DISTANCE, "After that stop"),
        Column("part_way_hazard", "Hazard", q.TEXT, "After that stop"),
    )

    chaser: str | None = item(q.VEHICLE, "Chaser", "Whose burns are missed.", None)
    duration: float | None = item(
        q.MINUTES,
        "Duration",
        "Of each coast; blank is two revolutions.",
        None,
        low=1,
        high=10 * DAY,
    )
    done: float = item(
        q.SHARE, "Done", "Of each burn's time, before it stops.", 0.0, low=0, high=0.999
    )
    target: str | None = item(q.VEHICLE, "Target", "Blank is the chaser's.", None, rare=True)
    draw: bool = item(q.FLAG, "Draw", "The coasts, in the scene and the plots.", True)

    def pair(self, planning: Planning) -> tuple[str, str]:
        mission, (chaser, target) = planning.mission, planning.pair
        ours = mission.table(self.chaser or chaser, "chaser").vehicle
        if self.target == ours:
            raise Refusal(f"the {ours} cannot be its own target; name another vehicle", "target")
        usual = chaser if ours == target else target
        return ours, mission.table(self.target or usual, "target").vehicle

    def drifts(self, planning: Planning) -> list[Drift]:
        flight, (chaser, target) = planning.flight, self.pair(planning)
        burns = burns_of(flight, chaser)
        return [drift_of(flight, flown, target, self.duration, self.done) for flown in burns]

    def apply(self, planning: Planning) -> Reply:
        self.pair(planning)
        shown = replace(planning, displays={**planning.displays, self.code: self})
        return Reply(shown, (), self.code if self.draw or not drawn(planning) else None)

    def read(self, planning: Planning) -> Readout:
        (chaser, target), limits = self.pair(planning), FlightLimits.stored(planning.mission)
        header = {"chaser": chaser, "target": target, "keep_out": limits.keep_out}
        rows = [self._row(drift) for drift in self.drifts(planning)]
        note = "" if rows else f"The {chaser} has no burn. Transfer a plan, or name another chaser."
        return Readout(header | {"done": self.done}, rows, note=note)

    def _row(self, drift: Drift) -> dict[str, Any]:
        flown, (get, closest) = drift.flown, drift.closest or (None, None)
        stops = (drift_of(drift.plan, flown, drift.target, self.duration, s) for s in _STOPS)
        worst = min(
            stops, key=lambda stop: (not stop.hazard, stop.closest[1] if stop.closest else 0)
        )
        row = c.apsis_heights(drift.apsides) | {
            "maneuver": flown.maneuver.id,
            "moment": get if get is not None else flown.ignition,
            "number": flown.number,
            "purpose": flown.maneuver.purpose,
            "ignition_get": flown.ignition,
            "closest": closest,
            "closest_get": get,
            "end_get": drift.ending and drift.ending.get,
            "remark": drift.hazard,
        }
        if not (worst.hazard or worst.closest):
            return row
        return row | {
            "part_way_done": worst.branch.what_if.done,
            "part_way_closest": worst.closest and worst.closest[1],
            "part_way_hazard": worst.hazard,
        }


def drawn(planning: Planning) -> MissedBurns | None:
    """The display as it was last called up, if its coasts are to be drawn."""
    shown = planning.displays.get(MissedBurns.code)
    return shown if isinstance(shown, MissedBurns) and shown.draw else None
