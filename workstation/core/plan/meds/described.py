"""A burn described by hand: its size in any of the RTCC's forms, and its attitude."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.attitude import Angles, from_ball_angles, from_imu_angles
from workstation.core.astro.vectors import Array, norm, triple
from workstation.core.flight.guidance.external import AbortDeltaV, ExternalDeltaV
from workstation.core.flight.guidance.fixed import FixedInertial, Manual
from workstation.core.flight.guidance.law import Axes, Guidance
from workstation.core.flight.powered import Setup
from workstation.core.flight.thrust import Firing
from workstation.core.plan.attitudes import is_lm
from workstation.core.plan.mission import refsmmat
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import (
    BurnChoice,
    BurnItems,
    made_burns,
    other_plane,
    unused_choices,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.unused import Unused

FASTEST = 2e4
FRAME = Choice(
    {"EXTERNAL": "External ΔV, as on a PAD", "IMU": "Platform axes", "LVLH": "Local vertical"},
    {"P2": "EXTERNAL", "P3": "IMU", "P4": "LVLH"},
)
MEASURE = Choice(
    {"MAG": "The whole ΔV", "XBT": "Along the body's X axis", "DVC": "Along X, without tailoff"}
)
_ANGLES = Choice({"LVLH": "From the local vertical", "IMU": "Gimbal angles", "FDAI": "On the ball"})


def component(label: str, help: str, rare: bool = False) -> Any:
    return item(q.SPEED, label, help, None, low=-FASTEST, high=FASTEST, rare=rare)


def _angle(label: str) -> Any:
    about = "Of the body; with none of the three, the attitude suits the burn."
    return item(q.ANGLE, label, about, None, low=-math.tau, high=math.tau, rare=True)


def as_axes(matrix: Array) -> Axes:
    return triple(matrix[0]), triple(matrix[1]), triple(matrix[2])


class DescribedBurn(BurnItems):
    vehicle: str = item(q.VEHICLE, "Vehicle", "The plan table.")
    dvx: float | None = component("ΔV X", "Forward.")
    dvy: float | None = component("ΔV Y", "Opposite the angular momentum.")
    dvz: float | None = component("ΔV Z", "Down.")
    frame: str = item(FRAME, "ΔV axes", "Of the three components.", "EXTERNAL", rare=True)
    dv: float | None = item(
        q.SPEED, "ΔV size", "In place of components.", None, low=0, high=FASTEST, rare=True
    )
    measure: str = item(MEASURE, "Size is", "What the size counts.", "MAG", rare=True)
    duration: float | None = item(
        q.SECONDS, "Duration", "To cutoff, in place of a ΔV.", None, low=0, high=1e6, rare=True
    )
    roll: float | None = _angle("Roll")
    pitch: float | None = _angle("Pitch")
    yaw: float | None = _angle("Yaw")
    angles: str = item(_ANGLES, "Angles", "What roll, pitch and yaw are.", "LVLH", rare=True)
    refsmmat: str = item(
        refsmmat.SLOT, "REFSMMAT", "For IMU components and IMU or FDAI angles.", "CUR", rare=True
    )

    @property
    def sized(self) -> bool:
        sizes = (self.dvx, self.dvy, self.dvz, self.dv, self.duration)
        return any(size is not None for size in sizes)

    @property
    def by_components(self) -> bool:
        return any(part is not None for part in (self.dvx, self.dvy, self.dvz))

    @property
    def has_angles(self) -> bool:
        return any(angle is not None for angle in (self.roll, self.pitch, self.yaw))

    def unused_in(self, before: Flight, after: Flight) -> Unused:
        """The items that the burn, as it was made, does not follow."""
        burns = made_burns(before, after)
        unused = unused_choices(self.chosen(), burns)
        if not self.by_components:
            unused["frame"] = "no component is given"
        if self.dv is None:
            unused["measure"] = "that goes with dv="
        if not self.has_angles:
            unused["angles"] = "no angle is given"
        on_platform = self.has_angles and self.angles != "LVLH"
        if not (on_platform or (self.by_components and self.frame == "IMU")):
            unused["refsmmat"] = "nothing is given in the platform's axes"
        if not burns:
            attitude = ("roll", "pitch", "yaw", "angles", "refsmmat")
            unused |= dict.fromkeys(attitude, "no engine is fired")
        return unused

    def platform(self, flight: Flight, get: float) -> Array:
        return refsmmat.required(flight.mission, self.vehicle, self.refsmmat, get).matrix

    def attitude(self, flight: Flight, setup: Setup) -> Array | None:
        """The body axes, if any angle is given."""
        if not self.has_angles:
            return None
        angles = Angles(self.roll or 0.0, self.pitch or 0.0, self.yaw or 0.0)
        turn = from_imu_angles if self.angles == "IMU" else from_ball_angles
        base = setup.state.lvlh if self.angles == "LVLH" else self.platform(flight, setup.ignition)
        return turn(angles, is_lm(flight.mission, self.vehicle)) @ base

    def described(
        self,
        flight: Flight,
        get: float,
        choice: BurnChoice,
        configuration: str | None,
        usual_axes: Array | None = None,
    ) -> tuple[Firing, Guidance]:
        """`usual_axes` is the attitude for a size or a duration that is given with no angles."""
        parts = np.array([part or 0.0 for part in (self.dvx, self.dvy, self.dvz)])
        if bool(parts.any()) + (self.dv is not None) + (self.duration is not None) > 1:
            raise Refusal("give the components, or dv, or duration, and leave the others out", "dv")
        if self.duration is not None and not choice.thruster:
            raise Refusal("a burn given by its duration needs thruster=", "thruster")
        size = math.inf if self.duration is not None else self.dv or norm(parts)
        stack = flight.setup(self.vehicle, Firing(), get, configuration).stack
        own, whole = flight.mission.table(self.vehicle).stage, flight.stack(self.vehicle, get)
        kept = any(choice.thruster in (None, e.name, e.alias) for e in stack.engines)
        firing = choice.firing(stack if kept else whole, own, size)
        setup = flight.setup(self.vehicle, firing, get, configuration)
        axes = self.attitude(flight, setup)
        if self.dv is not None or self.duration is not None:
            return firing, self._by_size(setup, choice, usual_axes if axes is None else axes)
        guidance = self._by_components(flight, setup, choice, parts)
        if axes is None:
            return firing, guidance
        if isinstance(guidance, FixedInertial):
            raise Refusal(
                "an unsteered burn goes where it points: give dv= with the angles, or "
                "components without them",
                "pitch",
            )
        return firing, guidance.but(axes=as_axes(axes))

    def _by_size(self, setup: Setup, choice: BurnChoice, axes: Array | None) -> Guidance:
        if choice.guidance in ("EP", "EA"):
            raise Refusal("a size or a duration needs guidance I or M", "guidance")
        law = Manual if choice.guidance == "M" else FixedInertial
        aim: dict[str, Any] = {"direction": triple(setup.state.lvlh[0])}
        if axes is not None:
            aim = {"axes": as_axes(axes)}
        return law(**aim | {"measure": self.measure}, dv=self.dv or 0.0, duration=self.duration)

    def _by_components(
        self, flight: Flight, setup: Setup, choice: BurnChoice, parts: Array
    ) -> Guidance:
        get = setup.ignition
        plane = other_plane(flight, self.vehicle, get) if choice.guidance == "EA" else None
        if self.frame != "EXTERNAL":
            axes = self.platform(flight, get) if self.frame == "IMU" else setup.state.lvlh
            return choice.gaining(setup, parts @ axes, plane)
        if choice.guidance in ("I", "M") or not setup.engine.steerable:
            raise Refusal(
                "external ΔV components need a steered engine with guidance EP or EA; "
                "for an unsteered burn give frame=LVLH, or dv=",
                "frame",
            )
        if choice.guidance == "EA":
            return AbortDeltaV(dv=triple(parts), plane=plane)
        return ExternalDeltaV(dv=triple(parts))

    def revised(self, old: BurnChoice) -> BurnChoice:
        """An earlier burn's choices, with those given here. Its guidance stays if it can serve."""
        by_size = self.dv is not None or self.duration is not None
        steered = old.guidance in ("EP", "EA")
        if steered if by_size else (self.sized and not steered and self.frame == "EXTERNAL"):
            old = replace(old, guidance=None)
        return replace(old, **self.chosen())
