"""An attitude as the columns of a display."""

from typing import Any

from workstation.core.astro.attitude import GIMBAL_LOCK_WARNING, ball_angles, gimbals_of, imu_angles
from workstation.core.astro.vectors import Array
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Angle
from workstation.core.schema.sheet import Column, Row
from workstation.core.schema.units import ANGLES, DEGREE, System


class _Turn(Angle):
    """An angle from 0 to 360 degrees, which rounding must not show as 360."""

    def show(self, value: float, system: System = System.IMPERIAL) -> str:
        return super().show(round(value / DEGREE, 2) % 360 * DEGREE, system)


TURN = _Turn("rad", ANGLES, ("deg", 2), ("deg", 2))
RPY = ("R", "P", "Y")
REFSMMAT = Column("refsmmat", "REFSMMAT", q.TEXT, "The platform's alignment: slot and count")
IMU = Column("imu", "IMU", TURN, "Gimbal angles: roll, pitch and yaw", RPY)
FDAI = Column("fdai", "FDAI", TURN, "Roll, pitch and yaw on the attitude ball", RPY)
LVLH = Column("lvlh", "LVLH", TURN, "Roll, pitch and yaw from the local vertical axes", RPY)


def angles_row(axes: Array, platform: Array | None, lvlh: Array | None, lm: bool) -> dict[str, Any]:
    row: dict[str, Any] = {} if lvlh is None else {"lvlh": ball_angles(axes @ lvlh.T, lm)}
    if platform is None:
        return row
    relative = axes @ platform.T
    return row | {
        "imu": imu_angles(relative, lm),
        "fdai": ball_angles(relative, lm),
        "near_lock": gimbals_of(relative).near_lock,
    }


def lock_note(row: Row) -> str:
    if not row.get("near_lock"):
        return ""
    return (
        f"Near gimbal lock: the middle gimbal is {q.ANGLE.say(GIMBAL_LOCK_WARNING)} or more from "
        "zero. Choose another attitude or REFSMMAT."
    )
