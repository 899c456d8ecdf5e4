"""Displays that depend on how a vehicle is pointed."""

import math
from typing import Any

from workstation.core.astro import attitude
from workstation.core.astro.vectors import Array
from workstation.core.plan.attitudes import burn_attitude, chosen_maneuver, is_lm
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import FDAI, IMU, LVLH, REFSMMAT, angles_row, lock_note
from workstation.core.plan.mission import Mission, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout

_FRAME = Choice(
    {
        "LVLH": "Local vertical",
        "IMU": "Gimbal angles",
        "FDAI": "Ball angles",
        "BURN": "As for a maneuver",
    }
)
_TYPED = {"frame": ("LVLH", "IMU", "FDAI")}


def turn(label: str, help: str, default: float | None = 0.0, **options: Any) -> Any:
    """An item for an angle within one turn either way."""
    return item(q.ANGLE, label, help, default, low=-math.tau, high=math.tau, **options)


def command_module(mission: Mission) -> str:
    """The vehicle that carries the sextant, or else the first."""
    return next((t.vehicle for t in mission.tables if t.stage == "C"), mission.vehicles[0])


class AtAttitude(c.AtTime):
    """A display of one vehicle at one time, in an attitude that the user gives."""

    group = Group.ALIGNMENT

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)
    frame: str = item(_FRAME, "Attitude", "What roll, pitch and yaw are measured from.", "LVLH")
    roll: float | None = turn(
        "Roll", "Blank is 0, or 180 in local vertical if the sky is wanted.", None, when=_TYPED
    )
    pitch: float = turn("Pitch", "Nose up is positive.", when=_TYPED)
    yaw: float = turn("Yaw", "Nose right is positive.", when=_TYPED)
    maneuver: int | None = item(
        q.INTEGER, "Maneuver", "Its number; blank is the next.", None, when={"frame": ("BURN",)}
    )
    refsmmat: str = item(refsmmat.SLOT, "REFSMMAT", "The platform's alignment.", "CUR", rare=True)

    def subject(self, planning: Planning) -> tuple[str, float]:
        return self.vehicle or command_module(planning.mission), super().subject(planning)[1]

    def faces_sky(self) -> bool:
        """Whether a blank roll should turn the optics away from the ground."""
        return False

    def axes(self, planning: Planning, get: float | None = None) -> Array:
        """ICRF to body axes. A local vertical attitude turns with the orbit as time goes on."""
        vehicle, now = self.subject(planning)
        if self.frame == "BURN":
            return burn_attitude(chosen_maneuver(planning.flight, vehicle, self.maneuver))
        blank = math.pi if self.frame == "LVLH" and self.faces_sky() else 0.0
        angles = attitude.Angles(blank if self.roll is None else self.roll, self.pitch, self.yaw)
        turned = attitude.from_imu_angles if self.frame == "IMU" else attitude.from_ball_angles
        if self.frame == "LVLH":
            base = planning.flight.path(vehicle).at(now if get is None else get).lvlh
        else:
            base = refsmmat.required(planning.mission, vehicle, self.refsmmat, now).matrix
        return turned(angles, is_lm(planning.mission, vehicle)) @ base

    def attitude_header(self, planning: Planning) -> dict[str, Any]:
        """The vehicle, the time, and the attitude in each set of angles that exists."""
        vehicle, get = self.subject(planning)
        held = refsmmat.stored(planning.mission, vehicle, self.refsmmat, get)
        state, lm = planning.flight.path(vehicle).at(get), is_lm(planning.mission, vehicle)
        angles = angles_row(self.axes(planning), held.matrix if held else None, state.lvlh, lm)
        return {"vehicle": vehicle, "get": get, "refsmmat": held and held.name} | angles


class GimbalAngles(AtAttitude):
    """One attitude as gimbal, ball and local vertical angles, under each stored REFSMMAT."""

    code, title = "GIMBALS", "Gimbal angles"
    example = "frame=LVLH, roll=0, pitch=20, yaw=0"
    header = (c.VEHICLE, c.GET, REFSMMAT, IMU, FDAI, LVLH)
    columns = (
        REFSMMAT,
        IMU,
        FDAI,
        Column("nose", "+X in platform", q.FINE_NUMBER, "The body's X axis", XYZ),
        Column("remark", "Remark", q.TEXT),
    )

    def read(self, planning: Planning) -> Readout:
        mission, (vehicle, get) = planning.mission, self.subject(planning)
        axes, header, rows = self.axes(planning), self.attitude_header(planning), []
        for slot in refsmmat.SLOTS:
            if held := refsmmat.stored(mission, vehicle, slot, get):
                row = angles_row(axes, held.matrix, None, is_lm(mission, vehicle))
                remark = "Near gimbal lock" if row["near_lock"] else None
                rows.append(
                    row | {"refsmmat": held.name, "nose": held.matrix @ axes[0], "remark": remark}
                )
        empty = f"The {vehicle} has no REFSMMAT, so no gimbal angles. Make one with ALIGN."
        return Readout(header, rows, note=lock_note(header) if rows else empty)
