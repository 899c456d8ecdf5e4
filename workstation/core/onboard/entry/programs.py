"""The displays of P61 and P62."""

import math
from typing import Any

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import from_geodetic
from workstation.core.astro.vectors import unit
from workstation.core.flight.guidance.entry.law import GuidedEntry
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.onboard.entry import preparation
from workstation.core.onboard.entry.cues import HORIZON_CHECK
from workstation.core.plan import refsmmat
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, LVLH, REFSMMAT, angles_row, lock_note
from workstation.core.plan.mission import Items
from workstation.core.processors.entry.request import entering, planned_entry
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, FOOT

RTGO = Column("range_to_go", "RTGO", q.DISTANCE, "Range to go from 0.05 g, for the entry monitor")
VIO = Column("vio", "VIO", q.SPEED, "Inertial speed at 0.05 g, for the entry monitor")
_PLATFORM = Column("platform", "IMU test", q.TEXT, "Good if the platform's Y is across the orbit")


class BeforeEntry(c.AtTime):
    group = Group.ENTRY

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)

    @classmethod
    def suggest(cls, desk: Desk, given: Items) -> Items:
        flown = planned_entry(desk.flight)
        return {"get": round(flown.ignition - HORIZON_CHECK)} if flown else {}

    def situation(self, desk: Desk) -> tuple[State, GuidedEntry | None, dict[str, Any]]:
        """The state about the Earth, the entry that is planned, and the common header."""
        vehicle, get = entering(desk.flight, self.vehicle), self.subject(desk)[1]
        state, flown = (
            desk.flight.path(vehicle).at(get, Body.EARTH),
            planned_entry(desk.flight, vehicle),
        )
        header: dict[str, Any] = {"vehicle": vehicle, "get": get}
        if held := refsmmat.stored(desk.mission, vehicle, "CUR", get):
            header |= {
                "refsmmat": held.name,
                "platform": preparation.platform_test(held.matrix, state),
            }
        law = flown.maneuver.guidance if flown else None
        return state, law if isinstance(law, GuidedEntry) else None, header


class EntryPreparation(BeforeEntry):
    """What the onboard computer predicts for entry, on a conic from the state at a time."""

    code, title = "P61", "Entry preparation (P61)"
    header = (
        c.VEHICLE,
        c.GET,
        Column("peak", "GMAX", q.LOAD, "The greatest load with the lift up"),
        Column("interface_speed", "VPRED", q.SPEED, "Inertial speed at 400,000 ft"),
        Column("interface_path_angle", "GAMMAEI", q.FINE_ANGLE, "Flight-path angle at 400,000 ft"),
        RTGO,
        VIO,
        Column("time_from_entry", "TTE", q.INTERVAL, "Time from 0.05 g: negative before it"),
        Column("monitor_height", "EMS height", q.LENGTH, "Where the entry monitor expects 0.05 g"),
        _PLATFORM,
    )

    latitude: float | None = item(
        q.LATITUDE, "Latitude", "Blank is ENTRY's target.", None, low=-90 * DEGREE, high=90 * DEGREE
    )
    longitude: float | None = item(
        q.LONGITUDE, "Longitude", "Blank is ENTRY's target.", None, low=-math.tau, high=math.tau
    )
    height: float | None = item(
        q.LENGTH,
        "EMS height",
        "Of 0.05 g. Blank is 297,431 ft from the Moon and 284,643 ft from orbit.",
        None,
        low=200_000 * FOOT,
        high=400_000 * FOOT,
        rare=True,
    )

    def read(self, desk: Desk) -> Readout:
        state, law, header = self.situation(desk)
        axes, place = desk.flight.sky.axes(Body.EARTH, state.get), law.place if law else None
        if self.latitude is not None or self.longitude is not None:
            place = from_geodetic(self.need("latitude"), self.need("longitude"), 0.0)
        target = None if place is None else unit(place) @ axes
        arrival = state.speed**2 + 2 * state.body.mu * (1 / state.body.radius - 1 / state.radius)
        lunar = arrival > (SLOW_ENTRY * FOOT) ** 2
        height = self.height or (preparation.LUNAR_HEIGHT if lunar else preparation.ORBITAL_HEIGHT)
        found = preparation.predict(state, axes[2], target, height)
        header |= {
            "peak": found.peak_load,
            "interface_speed": found.speed,
            "interface_path_angle": found.path_angle,
            "range_to_go": found.range_to_go,
            "vio": found.monitor_speed,
            "time_from_entry": -found.time,
            "monitor_height": height,
        }
        note = "RTGO needs a target: give one here, or with ENTRY." if target is None else ""
        return Readout(header, note=note)


class EntryAttitude(BeforeEntry):
    """The attitude that trims the capsule to the wind at a time."""

    code, title = "P62", "Entry attitude (P62)"
    header = (c.VEHICLE, c.GET, Column("lift", "Lift", q.TEXT), REFSMMAT, IMU, LVLH, _PLATFORM)

    lift: str | None = item(
        Choice({"UP": "Up: heads down", "DOWN": "Down: heads up"}),
        "Lift",
        "Blank is as in ENTRY, or up.",
        None,
    )
    trim: float = item(
        q.ANGLE,
        "Trim angle",
        "Of attack.",
        preparation.TRIM_ANGLE,
        low=-45 * DEGREE,
        high=0,
        rare=True,
    )

    def read(self, desk: Desk) -> Readout:
        state, law, header = self.situation(desk)
        lift = self.lift or (law.lift if law else "UP")
        pole = desk.flight.sky.pole(Body.EARTH, state.get)
        axes = preparation.entry_axes(state, pole, lift == "UP", self.trim)
        platform = refsmmat.current(desk.mission, header["vehicle"], state.get)
        header |= angles_row(axes, platform, state.lvlh, lm=False) | {"lift": lift.capitalize()}
        unaligned = "Gimbal angles need a REFSMMAT: make one with ALIGN and orientation=ENTRY."
        return Readout(header, note=unaligned if platform is None else lock_note(header))
