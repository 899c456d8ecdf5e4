"""Target delta-V, P76: telling one vehicle's computer of the other's burn."""

from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.plan.attitudes import OfManeuver, result_of_burn
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Edit, chosen_vehicle, next_free_time
from workstation.core.plan.mission import Items, Mission
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules import set_anchor
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout

_AFTER = (0.0, 600.0, 1800.0, 3600.0)


def _component(label: str, help: str) -> Any:
    return item(q.SPEED, label, help, 0.0, low=-2e4, high=2e4)


def apply_target_dv(state: State, dv: Array) -> State:
    """After an impulse in the local vertical, with no turn for the burn's arc."""
    return state.kicked(dv @ state.lvlh)


class TargetDeltaV(Edit):
    """Give a vehicle a new vector: its own, plus a burn that it reports and the table lacks."""

    code, title, group = "P76", "Target ΔV (P76)", Group.CREW
    example = "vehicle=CSM, get=128:30:00, dvx=2.5, dvy=0, dvz=-1"

    vehicle: str = item(q.VEHICLE, "Vehicle", "The one that burned.")
    get: float = item(q.GET, "Time", "Of the impulse: the middle of the burn.")
    dvx: float = _component("ΔV X", "Forward.")
    dvy: float = _component("ΔV Y", "Opposite the angular momentum.")
    dvz: float = _component("ΔV Z", "Down.")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = given.get("vehicle") or planning.mission.other(chosen_vehicle(planning, given))
        return {"vehicle": vehicle, "get": next_free_time(planning, vehicle)}

    def edit(self, flight: Flight) -> Mission:
        state = flight.coast(self.vehicle, self.get, "get").at(self.get)
        dv = np.array((self.dvx, self.dvy, self.dvz))
        return set_anchor(flight, self.vehicle, apply_target_dv(state, dv), self.code)


class TargetDeltaVPad(OfManeuver):
    """What the other crew keys into P76 for a planned burn, and the error that it leaves."""

    code, title, group = "TARGET_DV", "Target ΔV PAD (for P76)", Group.CREW
    header = (
        c.VEHICLE,
        c.PURPOSE,
        Column("get", "GET", q.GET, "Of the impulse: the middle of the burn"),
        c.DV_LVLH,
        replace(c.HA, label="HA by P76", help="After the impulse that P76 is given"),
        replace(c.HP, label="HP by P76", help="After the impulse that P76 is given"),
        c.APSIS_BODY,
    )
    columns = (
        c.GET,
        Column("position_error", "Position error", q.LENGTH, "Of the impulse from the finite burn"),
        Column("velocity_error", "Velocity error", q.FINE_SPEED),
    )

    def read(self, planning: Planning) -> Readout:
        if not planning.flight.maneuvers:
            return Readout(note="No maneuvers. Transfer a solution, or use M66.")
        flown = self.chosen(planning)
        result = result_of_burn(flown)
        burn, get = result.burn, (result.burn.ignition + result.burn.cutoff) / 2
        if burn.onward or not burn.dv:
            raise Refusal(f"{flown.name} is no change of orbit; choose another", "maneuver")
        before, dynamics = result.setup.path.at(get), burn.stack.dynamics(planning.flight.world)
        dv = before.lvlh @ burn.dv_vector
        told, real = Coast(apply_target_dv(before, dv), dynamics), Coast(burn.burnout, dynamics)
        rows = []
        for later in (burn.end + wait for wait in _AFTER):
            if told.covers(later) and real.covers(later):
                error = told.at(later, before.body).vector - real.at(later, before.body).vector
                errors = {"position_error": norm(error[:3]), "velocity_error": norm(error[3:])}
                rows.append({"get": later} | errors)
        header = {"vehicle": flown.vehicle, "purpose": flown.maneuver.purpose, "get": get}
        heights = c.apsis_heights(apsides(told.origin, dynamics))
        return Readout(header | {"dv_lvlh": dv} | heights, rows)
