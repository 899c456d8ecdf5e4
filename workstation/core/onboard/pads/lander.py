"""The PADs of the powered descent and of the ascent."""

import math

import numpy as np

from workstation.core.astro.attitude import ball_angles
from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import Array, cross, unit
from workstation.core.flight.guidance.lander.ascent import PoweredAscent
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.flight.guidance.lander.stepping import AIM
from workstation.core.flight.pointing import body_axes
from workstation.core.onboard.pads.entries import (
    Clock,
    OfPurpose,
    digits,
    minutes_and_seconds,
    on_paper,
    whole_degrees,
)
from workstation.core.plan import attitudes
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays import dmt
from workstation.core.plan.displays.angles import FDAI, REFSMMAT
from workstation.core.plan.mission import Purpose, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, FOOT, NMI, POUND

_RADIUS = Column("site_radius", "Site radius", q.LENGTH, "Address 231 of the backup computer")
_AGS_LENGTH = 100 * FOOT
_WINDOWS = Choice({"UP": "Up", "DOWN": "Down, as on Apollo 11"})


def _fault(flown: FlownManeuver) -> str:
    return flown.fault and f"{flown.fault}."


class DescentPad(OfPurpose):
    """What the crew is read for the powered descent."""

    code, title, group = "PDIPAD", "PDI PAD", Group.CREW
    purpose, planned_by = Purpose.PDI, "K16 and M86"
    header = (
        c.VEHICLE,
        dmt.GETI,
        Column(
            "time_to_go", "TGO", q.SECONDS, "To the braking phase's aim point, from throttle-up"
        ),
        Column("cross_range", "Cross range", q.DISTANCE, "Of the site, right of the orbit's plane"),
        FDAI,
        REFSMMAT,
        _RADIUS,
        Column("landing_get", "Landing", q.GET, "Of touchdown"),
    )

    windows: str = item(_WINDOWS, "Windows", "Which way they face at ignition.", "UP")

    def read(self, planning: Planning) -> Readout:
        flown, mission = self.chosen(planning), planning.mission
        if not isinstance(burn := flown.burn, Landing):
            raise Refusal(f"{flown.name} is not a guided descent; plan one with K16", "maneuver")
        state, sky = burn.path.at(burn.ignition, Body.MOON), planning.flight.sky
        site = burn.site @ sky.axes(Body.MOON, burn.end)
        held = refsmmat.stored(mission, flown.vehicle, "CUR", burn.ignition)
        platform = held.matrix if held else _landing_platform(site, state.normal)
        # Heads up, the LM's +Z is toward the ground.
        axes = body_axes(state, burn.log[0, AIM : AIM + 3], (0.0, 0.0), self.windows == "DOWN")
        row = {
            "vehicle": flown.vehicle,
            "ignition_get": burn.ignition,
            "time_to_go": burn.time_to_go,
            "cross_range": -float(site @ state.normal),
            "fdai": ball_angles(axes @ platform.T, lm=True),
            "refsmmat": held.name if held else "of the landing site",
            "site_radius": planning.flight.world.moon_radius,
            "landing_get": burn.end,
        }
        clock = Clock.of(mission)
        lines = [
            *clock.registers(burn.ignition, "TIG  N33"),
            (minutes_and_seconds(burn.time_to_go), "TGO  N61"),
            (digits(-float(site @ state.normal), NMI, 7, 1), "CROSSRANGE"),
            *whole_degrees(ball_angles(axes @ platform.T, lm=True), ("R  FDAI", "P", "Y")),
            (digits(planning.flight.world.moon_radius, _AGS_LENGTH, 6, 0), "DEDA 231"),
        ]
        notes = [
            f"Windows {self.windows.lower()}. REFSMMAT {row['refsmmat']}.",
            _fault(flown) or f"Landing at {clock.time(burn.end)}.",
        ]
        return on_paper(row, clock.form("PDI", lines, notes))


def _landing_platform(site: Array, normal: Array) -> Array:
    """X up at the site, and Z forward."""
    up, forward = unit(site), unit(cross(normal, site))
    return np.array((up, cross(forward, up), forward))


class AscentPad(OfPurpose):
    """What the crew is read for the lift-off from the Moon."""

    code, title, group = "ASCENTPAD", "Ascent PAD", Group.CREW
    purpose, planned_by = Purpose.ASCENT, "K15 and M85"
    header = (
        c.VEHICLE,
        dmt.GETI,
        Column("insertion_speed", "Insertion speed", q.SPEED, "Level, forward"),
        Column("insertion_climb", "Insertion climb", q.SPEED, "Radial, upward"),
        Column(
            "cross_range", "Cross range", q.DISTANCE, "Of the target's plane, right of the site"
        ),
        Column("azimuth", "Azimuth", q.ANGLE, "Of the LM, as addresses 047 and 053 take it"),
        c.SEMIMAJOR,
        _RADIUS,
        Column("lm_mass", "LM weight", q.MASS, "Of the ascent stage"),
    )

    yaw: float | None = item(
        q.ANGLE,
        "Landed yaw",
        "Right of the target's track; blank is along it.",
        None,
        low=-180 * DEGREE,
        high=180 * DEGREE,
    )

    def read(self, planning: Planning) -> Readout:
        flown, radius = self.chosen(planning), planning.flight.world.moon_radius
        if not isinstance(law := flown.maneuver.guidance, PoweredAscent):
            raise Refusal(f"{flown.name} is not a guided ascent; plan one with K15", "maneuver")
        result = attitudes.result_of_burn(flown)
        burn, azimuth = result.burn, 90 * DEGREE - (self.yaw or 0.0)
        aside = (radius + law.height) * math.asin(unit(burn.before.r) @ unit(np.array(law.normal)))
        axis, mass = elements_of(burn.burnout).semimajor, result.setup.stack.mass
        row = {
            "vehicle": flown.vehicle,
            "ignition_get": burn.ignition,
            "insertion_speed": law.speed,
            "insertion_climb": law.climb,
            "cross_range": aside,
            "azimuth": azimuth,
            "semimajor_axis": axis,
            "site_radius": radius,
            "lm_mass": mass,
        }
        clock = Clock.of(planning.mission)
        lines = [
            *clock.registers(burn.ignition, "TIG  N33"),
            (digits(law.speed, FOOT, 7, 1), "V HOR  N76"),
            (digits(law.climb, FOOT, 7, 1), "V VERT"),
            (digits(aside, NMI, 7, 1), "CROSSRANGE"),
            (_ags_fraction(math.sin(azimuth)), "DEDA 047"),
            (_ags_fraction(math.cos(azimuth)), "DEDA 053"),
            (digits(axis, _AGS_LENGTH, 6, 0), "DEDA 225/226"),
            (digits(radius, _AGS_LENGTH, 6, 0), "DEDA 231"),
            (digits(mass, POUND, 6, 0), "LM WT"),
        ]
        facing = "047 and 053 are for an LM that faces along the track; give its yaw."
        return on_paper(
            row, clock.form("LM ASCENT", lines, [facing * (self.yaw is None), _fault(flown)])
        )


def _ags_fraction(value: float) -> str:
    """A sign, and the fraction of 2^14 in octal two's complement."""
    count = min(round(value * 2**14), 2**14 - 1)
    return f"{'+-'[count < 0]}{count % 2**15:05o}"
