"""IMU compensation: the accelerometers' errors, and the torquing that cancels the gyros' drift."""

import math
from typing import Any

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE
from workstation.core.astro.vectors import Array
from workstation.core.onboard.pointing import command_module
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Constants, Display
from workstation.core.plan.mission import refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Quantity
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout
from workstation.core.schema.units import ACCELERATIONS, ANGLE_RATES, ANGLES, G0

PIPA_PULSE = 0.0585
GYRO_PULSE = math.tau / 2**21
MERU = EARTH_RATE / 1000

_BIAS = Quantity("m_s2", ACCELERATIONS | {"cm/s²": 0.01, "cm/s2": 0.01}, ("cm/s²", 3), ("cm/s²", 3))
_SCALE = Quantity("", {"ppm": 1e-6}, ("ppm", 0), ("ppm", 0))
_DRIFT = Quantity("rad_s", ANGLE_RATES | {"meru": MERU}, ("meru", 2), ("meru", 2))
_DRIFT_PER_G = Quantity("rad_s_m", {"meru/g": MERU / G0}, ("meru/g", 2), ("meru/g", 2))
_TORQUE = Quantity("rad", ANGLES, ("arcsec", 1), ("arcsec", 1))

_COEFFICIENTS = {
    "bias": (_BIAS, "PIPA bias", "What the accelerometer reads in free fall.", 0.1),
    "sfe": (_SCALE, "Scale factor error", "Of the accelerometer.", 0.01),
    "nbd": (_DRIFT, "NBD", "Gyro bias drift; a meru is a thousandth of the Earth's rate.", 1e-4),
    "adia": (_DRIFT_PER_G, "ADIA", "Gyro drift from acceleration along its input axis.", 1e-5),
    "adsra": (_DRIFT_PER_G, "ADSRA", "Gyro drift from acceleration along its spin axis.", 1e-5),
}


def _coefficient(name: str, axis: str) -> Any:
    kind, label, help, most = _COEFFICIENTS[name]
    return item(kind, f"{label} {axis}", help, 0.0, low=-most, high=most, rare=name[0] == "a")


class ImuCoefficients(Constants):
    """The platform's calibration, as loaded before launch. SHOW, COMPENSATION applies it."""

    code, title, group = "IMU", "IMU compensation coefficients", Group.CREW
    example = "bias_x=0.25, sfe_x=-200, nbd_x=-1.5, nbd_z=2, adia_x=15"

    bias_x: float = _coefficient("bias", "X")
    bias_y: float = _coefficient("bias", "Y")
    bias_z: float = _coefficient("bias", "Z")
    sfe_x: float = _coefficient("sfe", "X")
    sfe_y: float = _coefficient("sfe", "Y")
    sfe_z: float = _coefficient("sfe", "Z")
    nbd_x: float = _coefficient("nbd", "X")
    nbd_y: float = _coefficient("nbd", "Y")
    nbd_z: float = _coefficient("nbd", "Z")
    adia_x: float = _coefficient("adia", "X")
    adia_y: float = _coefficient("adia", "Y")
    adia_z: float = _coefficient("adia", "Z")
    adsra_x: float = _coefficient("adsra", "X")
    adsra_y: float = _coefficient("adsra", "Y")
    adsra_z: float = _coefficient("adsra", "Z")

    def vector(self, name: str) -> Array:
        return np.array([getattr(self, f"{name}_{axis}") for axis in "xyz"])

    def compensated(self, raw: Array, duration: float) -> Array:
        """The true change of velocity, from what the accelerometers counted."""
        return (1 + self.vector("sfe")) * raw - self.vector("bias") * duration

    def counted(self, dv: Array, duration: float) -> Array:
        """The reverse: what they count for a true change."""
        return (dv + self.vector("bias") * duration) / (1 + self.vector("sfe"))

    def torquing(self, dv: Array, duration: float) -> Array:
        """The Z gyro is mounted the other way round, with its spin axis along Y."""
        signed = self.vector("adsra") * dv[[1, 2, 1]] - self.vector("nbd") * duration
        return np.asarray(signed * (1, 1, -1) - self.vector("adia") * dv)


def sent(owed: Array) -> tuple[Array, Array]:
    """The whole pulses that go to the gyros, once any is owed over two, and what is kept."""
    pulses = np.trunc(owed / GYRO_PULSE) * (np.abs(owed).max() > 2 * GYRO_PULSE)
    return pulses, owed - pulses * GYRO_PULSE


class Compensation(Display):
    """What the IMU coefficients do over each coast and burn of the plan, in platform axes."""

    code, title, group = "COMPENSATION", "IMU compensation", Group.CREW
    example = "vehicle=LM"
    header = (
        c.VEHICLE,
        Column("platform", "Platform", q.TEXT, "Its alignment at the start"),
        Column("torquing", "Total torquing", _TORQUE, "The drift that it cancels, reversed", XYZ),
        Column("correction", "Total correction", q.FINE_SPEED, "Added to the counts", XYZ),
    )
    columns = (
        Column("phase", "Phase", q.TEXT),
        Column("get", "From", q.GET),
        Column("duration", "For", q.INTERVAL),
        Column("counts", "PIPA", q.INTEGER, "Accelerometer pulses of 5.85 cm/s, as counted", XYZ),
        Column("dv", "ΔV", q.SPEED, "After compensation", XYZ),
        Column("torquing", "Torquing", _TORQUE, "Owed to the gyros", XYZ),
        Column("pulses", "Pulses", q.INTEGER, "Sent to them, 0.618 arcsec each", XYZ),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)
    start: float | None = item(q.GET, "From", "Blank is present time.", None)
    stop: float | None = item(q.GET, "To", "Blank is the end of the plan.", None)

    def read(self, planning: Planning) -> Readout:
        flight, mission = planning.flight, planning.mission
        vehicle, imu = self.vehicle or command_module(mission), ImuCoefficients.stored(mission)
        start = mission.now if self.start is None else self.start
        stop = max(start, flight.span[1]) if self.stop is None else self.stop
        if stop < start:
            raise Refusal(f"the end must come after the start, {q.GET.say(start)}", "stop")
        held = refsmmat.stored(mission, vehicle, "CUR", start)
        unaligned = flight.path(vehicle).at(start).lvlh
        spans, since = [], start
        for flown in flight.track(vehicle).aboard:
            if (burn := flown.burn) and burn.dv and start <= burn.begin and burn.end <= stop:
                platform = refsmmat.current(mission, vehicle, burn.ignition)
                gained = (unaligned if platform is None else platform) @ burn.dv_vector
                spans.append(("Coast", since, burn.begin, np.zeros(3)))
                spans.append((flown.maneuver.purpose, burn.begin, since := burn.end, gained))
        spans.append(("Coast", since, stop, np.zeros(3)))
        rows: list[dict[str, Any]] = []
        kept, correction = np.zeros(3), np.zeros(3)
        for phase, first, last, dv in spans:
            raw, torquing = imu.counted(dv, last - first), imu.torquing(dv, last - first)
            pulses, kept = sent(kept + torquing)
            correction += dv - raw
            rows.append(
                {
                    "phase": phase,
                    "get": first,
                    "duration": last - first,
                    "counts": np.round(raw / PIPA_PULSE).astype(int),
                    "dv": imu.compensated(raw, last - first),
                    "torquing": torquing,
                    "pulses": pulses.astype(int),
                }
            )
        header = {
            "vehicle": vehicle,
            "platform": held.name if held else "Local vertical (no REFSMMAT)",
            "torquing": sum(row["torquing"] for row in rows),
            "correction": correction,
        }
        note = "" if imu.given() else "Every coefficient is zero. Enter them with IMU."
        return Readout(header, rows, note=note)
