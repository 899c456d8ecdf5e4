"""The perigee adjust request, its display and its transfer."""

import math
from dataclasses import dataclass, replace
from typing import Any

from workstation.core.astro.elements import elements_of
from workstation.core.flight.apsides import apsides, next_apsis
from workstation.core.flight.coast import Coast
from workstation.core.plan.choices import BurnChoice
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.finite import GuidedImpulse
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Display, Processor, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items
from workstation.core.plan.rules import check_future
from workstation.core.plan.solution import Plan, Solution
from workstation.core.plan.table import Maneuver
from workstation.core.plan.transfer import Transfer
from workstation.core.processors.perigee_adjust.burn import PURPOSE, HorizonBurn
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout, Row
from workstation.core.schema.units import DEGREE, NMI

_SLOT, _BURNS = "PERIGEE", 6


@dataclass(frozen=True, eq=False, kw_only=True)
class PerigeeSolution(Solution):
    header: Row
    rows: tuple[Row, ...]  # one for each time, with a burn or without


class PerigeeAdjust(Processor):
    """Six burns, a step apart, each of which raises periapsis from the horizon attitude."""

    code, title, group = "K28", "Perigee adjust", Group.ORBIT
    slot, display, transfer = _SLOT, "PERIGEE", "M64"
    example = "vehicle=LM, get=125:00:00, step=4, periapsis=25"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The vehicle that maneuvers.")
    get: float = item(q.GET, "First ignition", "The threshold time.")
    step: float = item(q.MINUTES, "Step", "Between ignitions.", 300.0, low=1, high=1e5)
    periapsis: float = item(q.DISTANCE, "Periapsis", "Least height afterwards.", low=0, high=1e9)
    thruster: str | None = item(q.THRUSTER, "Thruster", "Blank suits each burn's size.", None)
    angle: float = item(
        q.ANGLE, "Horizon angle", "Of the X axis above the horizon: the line on the window.",
        31.7 * DEGREE, low=-math.pi, high=math.pi, rare=True,
    )  # fmt: skip

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        vehicle = chosen_vehicle(desk, given)
        get = next_free_time(desk, vehicle)
        coast = desk.flight.coast(vehicle, get)
        top, bottom = apsides(coast.at(get), coast.dynamics).heights
        rise = min(20 * NMI, ((top or math.inf) - bottom) / 3)
        wanted = NMI * round(max(0, bottom + rise) / NMI, 1)
        get = max(get, 60 * round(next_apsis(coast, coast.at(get), highest=True).get / 60 - 12))
        return {"vehicle": vehicle, "get": get, "periapsis": wanted}

    def solve(self, flight: Flight) -> Solution:
        check_future(flight.mission, "the first ignition", self.get, "get")
        coast = flight.coast(self.vehicle, self.get, "get")
        if self.thruster:
            flight.stack(self.vehicle, self.get).engine(self.thruster)
        now = apsides(coast.at(self.get), coast.dynamics)
        if self.periapsis <= now.periapsis.height:
            raise Refusal(
                f"the periapsis is {q.DISTANCE.say(now.periapsis.height)} already; "
                "ask for more, or lower it with K20",
                "periapsis",
            )
        plans: list[Plan] = []
        rows: list[Row] = []
        for count in range(_BURNS):
            burn = HorizonBurn(
                self.vehicle, self.get + count * self.step, self.periapsis, self.angle
            )
            try:
                plan, row = self._planned(flight, burn)
            except Refusal as refusal:
                rows.append({"ignition_get": burn.ignition, "remark": str(refusal)})
            else:
                plans.append(plan)
                rows.append(row | {"plan": len(plans), "choice": (_SLOT, len(plans))})
        if not plans:
            raise Refusal(
                f"none of the six times gives a burn (first: {rows[0]['remark']}); "
                "choose times near apoapsis, and a periapsis well below it",
                "get",
            )
        header = c.apsis_heights(now) | {
            "vehicle": self.vehicle,
            "threshold_get": self.get,
            "step": self.step,
            "wanted_height": self.periapsis,
        }
        return PerigeeSolution(tuple(plans), header=header, rows=tuple(rows))

    def _planned(self, flight: Flight, aimed: HorizonBurn) -> tuple[Plan, dict[str, Any]]:
        maneuver, outcome = aimed.solve(flight, BurnChoice(self.thruster))
        burn, before = outcome.burn, outcome.setup.state
        dynamics = burn.stack.dynamics(flight.world)
        # To be drawn as an impulse, the new orbit is run back to ignition.
        after = Coast(Coast(burn.burnout, dynamics.through_ground()).at(before.get), dynamics)

        def make(flown: Flight, choice: BurnChoice) -> list[Maneuver]:
            chosen = replace(choice, thruster=choice.thruster or self.thruster)
            return [aimed.solve(flown, chosen)[0]]

        timed_by = "get" if aimed.ignition == self.get else None
        impulse = GuidedImpulse(self.vehicle, PURPOSE, before, after, timed_by, make=make)
        return Plan((impulse,)), c.apsis_heights(outcome.apsides) | {
            "ignition_get": before.get,
            "thruster": maneuver.firing.thruster,
            "dv": burn.dv,
            "duration": burn.cutoff - burn.ignition,
            "pitch": aimed.pitch(flight, before),
            "true_anomaly": elements_of(before).true_anomaly,
            "height": before.radius - flight.world.datum(before.body),
        }


class PerigeeAdjustDisplay(Display):
    """The six perigee adjust burns. Select a row to draw and transfer that one."""

    code, title = "PERIGEE", "Perigee Adjust"
    header = (
        c.VEHICLE,
        Column("threshold_get", "Threshold", q.GET, "The first ignition"),
        Column("step", "Step", q.INTERVAL, "Between ignitions"),
        c.HA,
        c.HP,
        Column("wanted_height", "HP wanted", q.DISTANCE, "The periapsis that each burn gives"),
        c.STATUS,
    )
    columns = (
        Column("plan", "Plan", q.INTEGER),
        Column("ignition_get", "GETI", q.GET, "Time of ignition"),
        Column("thruster", "Thruster", q.TEXT),
        c.DV,
        Column("duration", "Burn", q.SECONDS, "From ignition to cutoff"),
        Column("pitch", "Pitch", q.ANGLE, "Of the X axis above the horizontal at ignition"),
        Column("true_anomaly", "TA", q.ANGLE, "True anomaly at ignition"),
        Column("height", "H", q.DISTANCE, "Height at ignition"),
        c.HA,
        c.HP,
        Column("remark", "Remark", q.TEXT, "Why a time has no burn"),
    )

    def read(self, desk: Desk) -> Readout:
        solved = desk.solutions.get(_SLOT)
        if not (solved and isinstance(solution := solved.solution, PerigeeSolution)):
            return Readout(note="No burns. Compute them with K28.")
        return Readout({**solution.header, "status": solved.status(desk.mission)}, solution.rows)


class TransferPerigeeAdjust(Transfer):
    """Put one perigee adjust burn on the table: heads down, and held inertially by default."""

    code, title = "M64", "Transfer a perigee adjust"
    slots, source = (_SLOT,), "K28"
    example = "plan=1"
