"""Confirming an executed maneuver."""

from dataclasses import replace
from typing import Self

import erfa
import numpy as np

from workstation.core.astro.attitude import ball_angles, imu_angles
from workstation.core.astro.vectors import Array, triple
from workstation.core.flight.guidance.external import ExternalDeltaV, Steered
from workstation.core.flight.guidance.fixed import FixedInertial
from workstation.core.flight.guidance.lander.descent import PoweredDescent
from workstation.core.flight.guidance.law import Guidance
from workstation.core.flight.powered import final_thrust
from workstation.core.flight.thrust import Firing
from workstation.core.plan import rules
from workstation.core.plan.attitudes import (
    abort_dv,
    burn_attitude,
    external_dv,
    has_targets,
    is_lm,
    result_of_burn,
    to_be_gained,
)
from workstation.core.plan.med import Edit, chosen_vehicle
from workstation.core.plan.meds.described import DescribedBurn, as_axes, component
from workstation.core.plan.mission import Items
from workstation.core.plan.mission.table import Confirmed, Maneuver
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.plan.transfer import BurnChoice
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.unused import Unused

_LEFT = "Still to be gained after the burn, in the axes of the RCS."
_WHICH = ("vehicle", "maneuver", "get")
_RESIDUALS = ("residual_x", "residual_y", "residual_z")
_COMPONENTS, _ANGLES = ("dvx", "dvy", "dvz"), ("roll", "pitch", "yaw")
_WAYS = (_RESIDUALS, _COMPONENTS, ("dv",), ("duration",))  # of saying what the burn gained
_AXES = {"frame", "angles", "measure", "refsmmat"}  # these only say how other items are read
_SAME_TIME = 0.05


class Confirmation(DescribedBurn, Edit):
    """Make an executed maneuver what was in fact done, from the crew's residuals or as in M66.
    Items left out stay as planned, or as confirmed before. With residuals, the angles are those at
    which they were read. A guided burn takes its time and its residuals."""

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

    @property
    def residuals(self) -> Array:
        return np.array([getattr(self, name) or 0.0 for name in _RESIDUALS])

    def edit(self, flight: Flight) -> Flight:
        """Everything confirmed so far is applied afresh to the burn as it was planned."""
        flown, mission = flight.flown(self.vehicle, self.maneuver), flight.mission
        rules.check_executed(mission, self.vehicle, self.maneuver)
        planned, whole = self._as_planned(flown), self._with_earlier(flown.maneuver)
        flight = rules.confirm_maneuver(flight, self.vehicle, self.maneuver, planned)
        earlier = flown.maneuver.confirmed.slip if flown.maneuver.confirmed else 0.0
        slip = round(earlier + planned.ignition - flown.maneuver.ignition, 6)
        items = {name: value for name, value in whole.given().items() if name not in _WHICH}
        record = Confirmed(firing=planned.firing, guidance=planned.guidance, slip=slip, items=items)
        flown = flight.flown(self.vehicle, self.maneuver)
        actual = whole._as_done(flight, flown, slip) if items.keys() - _AXES else planned
        return rules.confirm_maneuver(
            flight, self.vehicle, self.maneuver, actual.but(confirmed=record)
        )

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        was, now = (p.flight.flown(self.vehicle, self.maneuver) for p in (before, after))
        unused = self._with_earlier(was.maneuver).unused_in(before.flight, after.flight)
        if not now.engine or (now.burn and now.burn.onward):
            why = "it ends on the ground" if now.engine else "no engine is fired"
            unused |= dict.fromkeys((*_RESIDUALS, *_ANGLES), why)
        elif not (has_targets(now) or self.sized or now.maneuver.residual):
            unused |= dict.fromkeys(_ANGLES, "its guidance steers it")
        if self.get is not None and abs(now.ignition - self.get) > _SAME_TIME:
            unused["get"] = f"its guidance begins it at {hms(now.ignition)}"
        return unused

    def _as_planned(self, flown: FlownManeuver) -> Maneuver:
        """But for its time, which is the one confirmed."""
        maneuver = flown.maneuver.but()
        if record := maneuver.confirmed:
            maneuver = maneuver.but(
                firing=record.firing, guidance=record.guidance, confirmed=None, residual=None
            )
        if self.get is None:
            return maneuver
        if isinstance(law := maneuver.guidance, PoweredDescent):
            maneuver = maneuver.but(guidance=law.but(timed=True))
        return maneuver.but(ignition=self.get)

    def _with_earlier(self, maneuver: Maneuver) -> Self:
        """With the items of earlier confirmations, less those that these take the place of."""
        given, earlier = self.given(), maneuver.confirmed.items if maneuver.confirmed else {}
        replaced: set[str] = set()
        if any(name in given for way in _WAYS for name in way):
            replaced = {name for way in _WAYS if given.keys().isdisjoint(way) for name in way}
        for names, axes in ((_COMPONENTS, "frame"), (_ANGLES, "angles")):
            if axes in given and given[axes] != earlier.get(axes, self.declared()[axes].default):
                replaced |= set(names) if given.keys() & names else set()
        return self.build({n: v for n, v in earlier.items() if n not in replaced} | given)

    def _as_done(self, flight: Flight, flown: FlownManeuver, slip: float) -> Maneuver:
        """`flown` is the burn as planned, but begun later by `slip`."""
        planned, result = flown.maneuver, result_of_burn(flown)
        if self.sized and self.residuals.any():
            raise Refusal("give the residuals or the burn's size, but not both", "residual_x")
        table = flight.mission.table(self.vehicle).without(self.maneuver)
        without = fly(flight.mission.with_table(table), flight)
        in_one_direction = has_targets(flown)
        if self.sized or (self.has_angles and in_one_direction and not self._has_residuals):
            whole = self._filled_in(flight, flown)
            choice = whole.revised(BurnChoice.of(planned))
            axes = result.burn.axes
            if slip and in_one_direction:  # the crew holds the attitude that was planned
                on_time = replace(result.setup, ignition=planned.ignition - slip)
                axes = planned.guidance.fly(on_time).axes
            firing, law = whole.described(
                without, planned.ignition, choice, planned.configuration, axes
            )
        elif in_one_direction:
            firing, law = self._less_residuals(without, flown)
        elif flown.engine:
            return self._guided(flight, flown)
        else:
            return planned
        kept = getattr(planned.guidance, "axes", None) and result.burn.axes is not None
        if kept and isinstance(law, Steered) and not law.axes and not self.heads:
            law = law.but(axes=as_axes(np.asarray(result.burn.axes)))
        return planned.but(firing=firing, guidance=law)

    @property
    def _has_residuals(self) -> bool:
        return not self.given().keys().isdisjoint(_RESIDUALS)

    def _filled_in(self, flight: Flight, flown: FlownManeuver) -> Self:
        """With the plan's own figures for the components, size and angles that are left out."""
        law, burn = flown.maneuver.guidance, result_of_burn(flown).burn
        planned: Items = {}
        if self.by_components or not (self.sized or isinstance(law, FixedInertial)):
            planned |= zip(_COMPONENTS, self._components(flight, flown).tolist(), strict=True)
        elif isinstance(law, FixedInertial) and self.duration is None:
            by_time = law.duration is not None and self.dv is None
            planned |= {"duration": law.duration} if by_time else {"dv": law.dv}
            planned["measure"] = law.measure
        if self.has_angles and burn.axes is not None:
            planned |= self._angles_of(flight, flown, burn.axes)
        return self.build(planned | self.given())

    def _components(self, flight: Flight, flown: FlownManeuver) -> Array:
        """Of the planned burn, in the axes that `frame` names."""
        result, targeted = result_of_burn(flown), has_targets(flown)
        wanted = to_be_gained(flown) if targeted else result.burn.dv_vector
        if self.frame == "IMU":
            return self.platform(flight, flown.ignition) @ wanted
        if self.frame != "EXTERNAL":
            return result.setup.state.lvlh @ wanted
        if not targeted:
            return np.array(ExternalDeltaV.gaining(result.setup, wanted).dv)
        ags = self.revised(BurnChoice.of(flown.maneuver)).guidance == "EA"
        return abort_dv(flight, flown) if ags else external_dv(flown)

    def _angles_of(self, flight: Flight, flown: FlownManeuver, axes: Array) -> Items:
        """A body's attitude, in the kind of angles that `angles` names."""
        state, local = result_of_burn(flown).setup.state, self.angles == "LVLH"
        base = state.lvlh if local else self.platform(flight, flown.ignition)
        read = imu_angles if self.angles == "IMU" else ball_angles
        angles = read(axes @ base.T, is_lm(flight.mission, self.vehicle))
        return dict(zip(_ANGLES, map(float, angles), strict=True))

    def _left_to_gain(self, flight: Flight, flown: FlownManeuver, axes: Array) -> Array:
        """The residuals in ICRF. `axes` is the attitude in which they were read, as planned."""
        setup = result_of_burn(flown).setup
        if self.has_angles:
            read_at = self.build(self._angles_of(flight, flown, axes) | self.given())
            axes = np.asarray(read_at.attitude(flight, setup))
        return np.asarray(self.residuals @ erfa.rx(-setup.stack.owner(setup.engine).jet_roll, axes))

    def _less_residuals(self, without: Flight, flown: FlownManeuver) -> tuple[Firing, Guidance]:
        planned, result = flown.maneuver, result_of_burn(flown)
        choice, own = (
            self.revised(BurnChoice.of(planned)),
            without.mission.table(self.vehicle).stage,
        )
        firing = choice.firing(result.setup.stack, own, result.burn.dv)
        setup = without.setup(self.vehicle, firing, planned.ignition, planned.configuration)
        gained = result.burn.dv_vector - self._left_to_gain(without, flown, burn_attitude(flown))
        return firing, choice.gaining(setup, gained, getattr(planned.guidance, "plane", None))

    def _guided(self, flight: Flight, flown: FlownManeuver) -> Maneuver:
        """Its guidance is flown as planned, and it ends short by the residuals."""
        planned, result = flown.maneuver, result_of_burn(flown)
        if planned.firing.ullage:
            ullage = {n: v for n, v in self.chosen().items() if n in ("ullage", "jets")}
            planned = planned.but(firing=planned.firing.but(**ullage))
        if result.burn.onward or not self.residuals.any():
            return planned
        at_cutoff = replace(result.setup, path=result.burn.path, ignition=result.burn.cutoff)
        axes = at_cutoff.axes(final_thrust(result.setup, result.burn))
        return planned.but(residual=triple(self._left_to_gain(flight, flown, axes)))
