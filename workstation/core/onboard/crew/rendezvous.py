"""The crew's rendezvous displays: R31, R34, R36 and R63."""

import math
from typing import Any

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import (
    Array,
    angle_between,
    cross,
    norm,
    perpendicular,
    rotate,
    unit,
)
from workstation.core.onboard.optics import (
    MOST_TRUNNION,
    SHAFT,
    TRUNNION,
    line_of_sight,
    optics_angles,
)
from workstation.core.onboard.pointing import AtAttitude, turn
from workstation.core.plan.attitudes import is_lm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import (
    FDAI,
    IMU,
    LVLH,
    REFSMMAT,
    TURN,
    angles_row,
    lock_note,
)
from workstation.core.plan.mission import refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE
from workstation.core.schema.unused import Unused

TRACKING_AXIS = np.array((math.cos(35 * DEGREE), 0.0, math.sin(35 * DEGREE)))
_X, _, _Z = np.eye(3)
_TOGETHER = 0.01  # metres; vehicles this close have no line of sight

_WHO = c.VEHICLE, Column("target", "Target", q.TEXT), c.GET
_RANGE = (
    Column("range", "Range", q.FINE_DISTANCE),
    Column("range_rate", "Range rate", q.SPEED, "Negative when closing"),
)


def _target() -> Any:
    return item(q.VEHICLE, "Target", "Blank is the other vehicle.", None, rare=True)


def _pair(
    planning: Planning, vehicle: str, target: str | None, get: float
) -> tuple[State, State, Any]:
    """Both states, and the header fields that every one of these displays has."""
    target = target or planning.mission.other(vehicle)
    if target == vehicle:
        raise Refusal("the target must be another vehicle", "target")
    ours = planning.flight.path(vehicle).at(get)
    theirs = planning.flight.path(target, "target").at(get, ours.body)
    distance, rate = map(float, relative.range_and_rate(ours.vector, theirs.vector))
    header = {"vehicle": vehicle, "target": target, "get": get, "range": distance}
    return ours, theirs, header | {"range_rate": rate}


def _sight(ours: State, theirs: State) -> Array:
    if norm(theirs.r - ours.r) < _TOGETHER:
        raise Refusal("the two vehicles are together; choose a time when they are apart", "get")
    return unit(theirs.r - ours.r)


def above_horizontal(state: State, direction: Array) -> float:
    """From 0 to 2π: forward, up, backward and down (MIT R-577, equation 6.7.3)."""
    forward, right, down = state.lvlh @ direction
    return math.atan2(-down, math.copysign(math.hypot(forward, right), forward)) % math.tau


def pointed(axes: Array, axis: Array, sight: Array) -> tuple[Array, float]:
    """Body axes after the least turn that lays a body axis on a line of sight, and that turn."""
    present = axis @ axes
    angle, about = angle_between(present, sight), cross(present, sight)
    about = unit(about) if norm(about) > 1e-12 else perpendicular(present)
    return np.array([rotate(row, about, angle) for row in axes]), angle


class _RangeAndAngle(AtAttitude):
    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if self.frame in ("LVLH", "BURN"):
            unused["refsmmat"] = "the attitude is not given on the platform"
        return unused


class RangeAndTheta(_RangeAndAngle):
    """Range, range rate, and the angle of the vehicle's forward axis above the horizontal."""

    code, title, group = "R31", "Range, rate and theta (R31)", Group.CREW
    example = "vehicle=CSM, get=127:00:00, frame=LVLH, pitch=20"
    header = (
        *_WHO,
        *_RANGE,
        Column("theta", "Theta", TURN, "Of +X, or in the LM +Z, above the forward horizontal"),
    )

    target: str | None = _target()

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        ours, _, header = _pair(planning, vehicle, self.target, get)
        nose = (_Z if is_lm(planning.mission, vehicle) else _X) @ self.axes(planning)
        return Readout(header | {"theta": above_horizontal(ours, nose)})


class RangeAndPhi(_RangeAndAngle):
    """Range, range rate, and the angle of the sextant's line of sight above the horizontal."""

    code, title, group = "R34", "Range, rate and phi (R34)", Group.CREW
    example = "vehicle=CSM, get=127:00:00, shaft=0, trunnion=20"
    header = (
        *_WHO,
        *_RANGE,
        Column("phi", "Phi", TURN, "Of the sextant's line, above the forward horizontal"),
        SHAFT,
        TRUNNION,
    )

    shaft: float | None = turn("Shaft", "With both blank, the sextant is on the target.", None)
    trunnion: float | None = turn("Trunnion", "Away from the optics' axis.", None)
    target: str | None = _target()

    def read(self, planning: Planning) -> Readout:
        (vehicle, get), axes = self.subject(planning), self.axes(planning)
        ours, theirs, header = _pair(planning, vehicle, self.target, get)
        if self.shaft is None and self.trunnion is None:
            sight = axes @ _sight(ours, theirs)
        else:
            sight = line_of_sight(self.shaft or 0.0, self.trunnion or 0.0)
        shaft, trunnion = optics_angles(sight)
        header |= {
            "phi": above_horizontal(ours, sight @ axes),
            "shaft": shaft,
            "trunnion": trunnion,
        }
        beyond = (
            "That line is out of the sextant's reach in this attitude; R63 gives one that tracks."
        )
        return Readout(header, note=beyond if trunnion > MOST_TRUNNION else "")


class OutOfPlane(c.AtTime):
    """A vehicle's distance and speed out of the other's orbit plane, and the yaw that faces it."""

    code, title, group = "R36", "Out of plane (R36)", Group.CREW
    example = "vehicle=LM, get=125:50:00"
    header = (
        *_WHO,
        Column("y", "Y", q.FINE_DISTANCE, "To the right of the target's plane"),
        Column("y_rate", "Y dot", q.SPEED, "The rate of Y; a burn of minus this nulls it"),
        Column("psi", "Psi", TURN, "Of the line of sight, right of forward in the horizontal"),
    )

    target: str | None = _target()

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        ours, theirs, header = _pair(planning, vehicle, self.target, get)
        forward, right, _ = ours.lvlh @ (theirs.r - ours.r)
        header |= {"y": -ours.r @ theirs.normal, "y_rate": -ours.v @ theirs.normal}
        if math.hypot(forward, right) > _TOGETHER:
            header["psi"] = math.atan2(right, forward) % math.tau
        return Readout(header)


class FinalAttitude(AtAttitude):
    """The attitude, nearest the one given, that points an axis at the target a minute later."""

    code, title, group = "R63", "Final attitude (R63)", Group.CREW
    example = "vehicle=CSM, get=127:00:00, axis=TRACK"
    header = (
        *_WHO,
        REFSMMAT,
        IMU,
        FDAI,
        LVLH,
        Column("turn", "Turn", q.ANGLE, "From the attitude given"),
        *_RANGE,
    )

    axis: str = item(
        Choice({"TRACK": "Preferred tracking axis", "X": "+X", "Z": "+Z"}),
        "Point",
        "The tracking axis, 35 deg from +X toward +Z, suits both sextant and transponder.",
        "TRACK",
    )
    lead: float = item(
        q.SECONDS, "Lead", "Time allowed to turn.", 60.0, low=0, high=3600, rare=True
    )
    target: str | None = _target()

    def read(self, planning: Planning) -> Readout:
        mission, (vehicle, get) = planning.mission, self.subject(planning)
        ours, theirs, header = _pair(planning, vehicle, self.target, get + self.lead)
        axis = {"TRACK": TRACKING_AXIS, "X": _X, "Z": _Z}[self.axis]
        axes, angle = pointed(self.axes(planning), axis, _sight(ours, theirs))
        held = refsmmat.stored(mission, vehicle, self.refsmmat, get)
        header |= angles_row(
            axes, held.matrix if held else None, ours.lvlh, is_lm(mission, vehicle)
        )
        header |= {"turn": angle, "refsmmat": held and held.name}
        unaligned = f"The {vehicle} has no REFSMMAT, so no gimbal angles. Make one with ALIGN."
        return Readout(header, note=lock_note(header) if held else unaligned)
