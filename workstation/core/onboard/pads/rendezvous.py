"""The PADs of the coelliptic sequence: CSI, CDH and TPI."""

import math
from typing import Any, ClassVar

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.attitude import ball_angles
from workstation.core.astro.vectors import cross, norm, unit
from workstation.core.flight.targeting import abeam
from workstation.core.onboard.pads.entries import (
    Clock,
    OfPurpose,
    digits,
    each,
    on_paper,
    speeds,
    whole_degrees,
)
from workstation.core.plan import attitudes
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays import dmt
from workstation.core.plan.displays.angles import FDAI, REFSMMAT
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.paper import Line
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, FOOT, HOUR, MINUTE, NMI

_HEADER = (c.VEHICLE, dmt.GETI, dmt.PGNS, FDAI, REFSMMAT)
_TPI = Column("tpi_get", "TPI", q.GET, "The ignition of terminal phase initiation")
_AGS_ZERO = Column("ags_zero_get", "AGS zero", q.GET, "When the backup computer's clock reads zero")
_AGS_ROUND = 10 * HOUR


class _RendezvousPad(OfPurpose):
    group, planned_by = Group.CREW, "K01 and M70"

    def burn_row(self, planning: Planning, flown: FlownManeuver) -> dict[str, Any]:
        attitudes.to_be_gained(flown)  # refuses one that has no targets
        platform = attitudes.platform_for(planning.mission, flown, None)
        return dmt.burn_row(planning.flight, flown) | dmt.pointing_row(planning, flown, *platform)


class _CoellipticPad(_RendezvousPad):
    header = (*_HEADER, _TPI, dmt.AGS, _AGS_ZERO)
    noun: ClassVar[str]  # that takes the time of ignition

    ags_zero: float | None = item(
        q.GET, "AGS zero", "The GET of its clock's zero; blank is the last whole ten hours.", None
    )

    def read(self, planning: Planning) -> Readout:
        flown, clock = self.chosen(planning), Clock.of(planning.mission)
        row, is_csi = self.burn_row(planning, flown), self.purpose == Purpose.CSI
        later = planning.flight.track(flown.vehicle).maneuvers[flown.number :]
        tpi = next((f.ignition for f in later if f.maneuver.purpose == Purpose.TPI), None)
        lines = clock.registers(flown.ignition, f"{self.purpose}  {self.noun}")
        if is_csi:
            lines += [("N/A", "TPI  N37")] if tpi is None else clock.registers(tpi, "TPI  N37")
        lines += [*speeds(row["external_dv"], "N81"), *whole_degrees(row["fdai"][1:2], ["P  FDAI"])]
        notes = [f"REFSMMAT {row['refsmmat']}."]
        if row["ags_dv"] is not None:
            usual = flown.ignition - (flown.ignition - clock.zero) % _AGS_ROUND
            row["ags_zero_get"] = zero = usual if self.ags_zero is None else self.ags_zero
            lines.append((digits(flown.ignition - zero, MINUTE, 7, 1), "DEDA 373"))
            if is_csi:
                lines.append((digits(tpi and tpi - zero, MINUTE, 7, 1), "DEDA 275"))
            lines += speeds(row["ags_dv"], "N86", " AGS")
            notes.append(f"The AGS's clock counts from {hms(zero - clock.zero, 0)}.")
        return on_paper(row | {"tpi_get": tpi}, clock.form(self.purpose, lines, notes))


class CsiPad(_CoellipticPad):
    """What the crew is read for coelliptic sequence initiation."""

    code, title, purpose, noun = "CSIPAD", "CSI PAD", Purpose.CSI, "N11"


class CdhPad(_CoellipticPad):
    """What the crew is read for the constant delta height burn."""

    code, title, purpose, noun = "CDHPAD", "CDH PAD", Purpose.CDH, "N13"


class TpiPad(_RendezvousPad):
    """What the crew is read for terminal phase initiation. The attitude points at the target."""

    code, title, purpose = "TPIPAD", "TPI PAD", Purpose.TPI
    header = (
        *_HEADER,
        Column("total_dv", "ΔVT", q.SPEED, "The size of the external delta-V"),
        Column("range", "Range", q.FINE_DISTANCE, "To the target, at ignition"),
        Column("range_rate", "Range rate", q.SPEED, "At ignition; negative is closing"),
        Column(
            "sight_dv", "ΔV", q.SPEED, "Along the line of sight, right and down", ("F", "R", "D")
        ),
        c.DH,
        Column("elevation", "Elevation", q.ANGLE, "Of the target, above the forward horizontal"),
        Column("azimuth", "Azimuth", q.ANGLE, "Of the target, right of the orbit's plane"),
    )

    def read(self, planning: Planning) -> Readout:
        flown, mission, clock = self.chosen(planning), planning.mission, Clock.of(planning.mission)
        row, origin = self.burn_row(planning, flown), flown.maneuver.origin
        name = (origin and origin.target) or mission.other(flown.vehicle)
        target, ours = planning.flight.path(name), attitudes.result_of_burn(flown).setup.state
        theirs = target.at(ours.get, ours.body)
        distance, rate = map(float, relative.range_and_rate(ours.vector, theirs.vector))
        if distance < 1:
            raise Refusal(f"the {flown.vehicle} has no target apart from it at TPI", "maneuver")
        sight = unit(theirs.r - ours.r)
        down = unit(cross(ours.normal, sight))
        right = cross(down, sight)
        lm = attitudes.is_lm(mission, flown.vehicle)
        axes = np.array((-down, right, sight) if lm else (sight, right, down))
        row |= {
            "fdai": ball_angles(axes @ attitudes.platform_for(mission, flown, None)[1].T, lm),
            "total_dv": norm(row["external_dv"]),
            "range": distance,
            "range_rate": rate,
            "sight_dv": np.array((sight, right, down)) @ attitudes.to_be_gained(flown),
            "height_difference": abeam(target, ours).radius - ours.radius,
            "elevation": float(relative.elevation(ours.vector, theirs.vector)),
            "azimuth": -math.asin(sight @ ours.normal),
        }
        lines: list[Line] = [
            *clock.registers(flown.ignition, "TPI  N37"),
            *speeds(row["external_dv"], "N81"),
            (digits(row["total_dv"], FOOT, 7, 1), "ΔVT"),
            *whole_degrees(row["fdai"], ("R  FDAI", "P")),
            (digits(distance, NMI, 7, 2), "RANGE  N54"),
            (digits(rate, FOOT, 7, 1), "RANGE RATE"),
            *each(row["sight_dv"], ("FWD  N59", "RIGHT", "DOWN"), FOOT, 7, 1),
        ]
        if not lm:
            lines.append((digits(row["height_difference"], NMI, 7, 1), "ΔH"))
            lines += each((row["elevation"], row["azimuth"]), ("ELEV", "AZ"), DEGREE, 7, 2)
        notes = [f"The attitude points at the {name}. REFSMMAT {row['refsmmat']}."]
        return on_paper(row, clock.form("TPI", lines, notes))
