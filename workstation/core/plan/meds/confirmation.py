"""Confirming an executed maneuver."""

import erfa
import numpy as np

from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.meds.described import DescribedBurn, as_axes, component
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.plan.transfer import MODES, BurnChoice
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms

_LEFT = "Still to be gained after the burn, in the axes of the RCS."


class Confirmation(DescribedBurn, Edit):
    """Make an executed maneuver what was in fact done, from the crew's residuals or as in M66.
    Items left out stay as planned. With residuals, the angles are those at which they were read."""

    code, title, group = "M60", "Confirm a burn", Group.TABLE
    order = ("vehicle", "maneuver", "get", "residual_x", "residual_y", "residual_z")
    example = "vehicle=LM, maneuver=1, residual_x=-0.2, residual_y=0.7, residual_z=-0.1"

    maneuver: int = item(q.INTEGER, "Maneuver", "Its number in that table.", low=1)
    get: float | None = item(q.GET, "Ignition", "As it happened.", None)
    residual_x: float | None = component("Residual X", _LEFT)
    residual_y: float | None = component("Residual Y", _LEFT)
    residual_z: float | None = component("Residual Z", _LEFT)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        vehicle = chosen_vehicle(planning, given)
        done = sum(
            rules.is_executed(planning.mission, m)
            for m in planning.mission.table(vehicle).maneuvers
        )
        return {"vehicle": vehicle, "maneuver": max(done, 1)}

    def edit(self, flight: Flight) -> Flight:
        flown, mission = flight.flown(self.vehicle, self.maneuver), flight.mission
        rules.check_executed(mission, self.vehicle, self.maneuver)
        actual = flown.maneuver.but(
            ignition=flown.maneuver.ignition if self.get is None else self.get
        )
        if self.given().keys() - {"vehicle", "maneuver", "get"}:
            without = mission.with_table(mission.table(self.vehicle).without(self.maneuver))
            firing, guidance = self._as_done(fly(without, flight), flown, actual.ignition)
            actual = actual.but(firing=firing, guidance=guidance)
        return rules.confirm_maneuver(flight, self.vehicle, self.maneuver, actual)

    def _as_done(self, flight: Flight, flown: FlownManeuver, get: float) -> tuple[Firing, Guidance]:
        planned, burn = flown.maneuver, flown.burn
        choice = self.revised(BurnChoice.of(planned))
        residuals = np.array(
            [r or 0.0 for r in (self.residual_x, self.residual_y, self.residual_z)]
        )
        if self.sized:
            if residuals.any():
                raise Refusal("give the residuals or the burn's size, but not both", "residual_x")
            axes = burn.axes if burn else None
            return self.described(flight, get, choice, planned.configuration, axes)
        if not burn or burn.axes is None or planned.guidance.law not in MODES:
            raise Refusal(
                f"{flown.name} at {hms(planned.ignition)} has no fixed ΔV to correct; "
                "describe the burn in full, or enter a vector from after it with P13"
            )
        stack = flight.setup(self.vehicle, planned.firing, get, planned.configuration).stack
        own = flight.mission.table(self.vehicle).stage
        firing = choice.firing(stack, own, burn.dv)
        setup = flight.setup(self.vehicle, firing, get, planned.configuration)
        read_at = self.attitude(flight, setup)
        body = burn.axes if read_at is None else read_at
        jets = erfa.rx(-stack.owner(setup.engine).jet_roll, body)
        plane = getattr(planned.guidance, "plane", None)
        guidance = choice.gaining(setup, burn.dv_vector - residuals @ jets, plane)
        if getattr(planned.guidance, "axes", None) and choice.guidance in ("EP", "EA"):
            guidance = guidance.but(axes=as_axes(burn.axes))
        return firing, guidance
