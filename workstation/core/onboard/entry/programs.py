"""P61 and P62: their mathematics (MIT R-577, section 5.6.10) and their displays."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, ENTRY_HEIGHT, MU_EARTH, Body, State
from workstation.core.astro.free_fall import Fall, fischer_radius, free_fall
from workstation.core.astro.geography import from_geodetic
from workstation.core.astro.vectors import Array, angle_between, cross, norms, rotate, triple, unit
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import Entered, GuidedEntry
from workstation.core.flight.guidance.entry.memory import ATK
from workstation.core.flight.guidance.entry.phases import SLOW_ENTRY
from workstation.core.flight.guidance.entry.targeting import KWE, NOMINAL_TIME, carry_target
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, LVLH, REFSMMAT, angles_row, lock_note
from workstation.core.plan.mission import Items, refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.processors.entry.history import first_time
from workstation.core.processors.entry.request import entering, planned_entry
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DEGREE, FOOT, MINUTE, NMI

RTGO = Column("range_to_go", "RTGO", q.DISTANCE, "Range to go from 0.05 g, for the entry monitor")
VIO = Column("vio", "VIO", q.SPEED, "Inertial speed at 0.05 g, for the entry monitor")
_PLATFORM = Column("platform", "IMU test", q.TEXT, "Good if the platform's Y is across the orbit")
# Where the entry monitor system expects 0.05 g.
ORBITAL_HEIGHT, LUNAR_HEIGHT = 284_643 * FOOT, 297_431 * FOOT
TRIM_ANGLE = -20 * DEGREE
_FIRST_GUESS = 21_194_545 * FOOT
_OBLATE_MU = 1.0012 * MU_EARTH  # stands in for the bulge, on a low orbit near the equator
_CONIC_HOLDS = 5e7  # radius; beyond it the Moon and the Sun still bend the path
HORIZON_CHECK = 17 * MINUTE  # before the interface
_WINDOW_LINE = 31.7 * DEGREE  # from +X toward the crew's heads
# The height in feet below which S-band is lost, against the airspeed in ft/s. It is the NASSP
# simulator's fit to a figure of the Apollo 17 operational trajectory.
_BLACKOUT_TOP = (-3.335751e-4, 25.79422, -157_525.8)


class BeforeEntry(c.AtTime):
    group = Group.ENTRY

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        flown = planned_entry(planning.flight)
        return {"get": round(flown.ignition - HORIZON_CHECK)} if flown else {}

    def situation(self, planning: Planning) -> tuple[State, GuidedEntry | None, dict[str, Any]]:
        """The state about the Earth, the entry that is planned, and the common header."""
        vehicle, get = entering(planning.flight, self.vehicle), self.subject(planning)[1]
        state, flown = (
            planning.flight.path(vehicle).at(get, Body.EARTH),
            planned_entry(planning.flight, vehicle),
        )
        header: dict[str, Any] = {"vehicle": vehicle, "get": get}
        if held := refsmmat.stored(planning.mission, vehicle, "CUR", get):
            header |= {
                "refsmmat": held.name,
                "platform": platform_test(held.matrix, state),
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

    latitude: float | None = item(q.LATITUDE, "Latitude", "Blank is ENTRY's target.", None)
    longitude: float | None = item(q.LONGITUDE, "Longitude", "Blank is ENTRY's target.", None)
    height: float | None = item(
        q.LENGTH,
        "EMS height",
        "Of 0.05 g. Blank is 297,431 ft from the Moon and 284,643 ft from orbit.",
        None,
        low=200_000 * FOOT,
        high=400_000 * FOOT,
        rare=True,
    )

    def read(self, planning: Planning) -> Readout:
        state, law, header = self.situation(planning)
        sky = planning.flight.sky
        axes, place = sky.axes(Body.EARTH, state.get), law.place(sky.figure) if law else None
        if self.latitude is not None or self.longitude is not None:
            place = from_geodetic(self.need("latitude"), self.need("longitude"), 0.0, sky.figure)
        target = None if place is None else unit(place) @ axes
        arrival = state.speed**2 + 2 * state.body.mu * (1 / state.body.radius - 1 / state.radius)
        lunar = arrival > (SLOW_ENTRY * FOOT) ** 2
        height = self.height or (LUNAR_HEIGHT if lunar else ORBITAL_HEIGHT)
        found = predict(state, axes[2], target, height)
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
        if state.radius > _CONIC_HOLDS:
            note += " This far out the conic is no forecast; ENTRY has the figures as flown."
        return Readout(header, note=note.strip())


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
        TRIM_ANGLE,
        low=-45 * DEGREE,
        high=0,
        rare=True,
    )

    def read(self, planning: Planning) -> Readout:
        state, law, header = self.situation(planning)
        lift = self.lift or (law.lift if law else "UP")
        pole = planning.flight.sky.pole(Body.EARTH, state.get)
        axes = entry_axes(state, pole, lift == "UP", self.trim)
        platform = refsmmat.current(planning.mission, header["vehicle"], state.get)
        header |= angles_row(axes, platform, state.lvlh, lm=False) | {"lift": lift.capitalize()}
        unaligned = "Gimbal angles need a REFSMMAT: make one with ALIGN and orientation=ENTRY."
        return Readout(header, note=unaligned if platform is None else lock_note(header))


@dataclass(frozen=True)
class Prediction:
    peak_load: float  # GMAX, with the lift up
    speed: float  # VPRED and GAMMAEI, at 400,000 ft
    path_angle: float
    range_to_go: float | None  # RTGO, VIO and the time to go, at the monitor's height
    monitor_speed: float
    time: float


def _range_to_go(up: Array, target: Array, pole: Array, lead: float) -> float:
    """From a place reached after `lead` to where the turning Earth will have taken the target."""
    flight = NOMINAL_TIME - lead
    for _ in range(3):
        angle = angle_between(
            up, np.array(carry_target(triple(target), triple(pole), lead + flight))
        )
        flight = 1100 * angle
    return ATK * NMI * angle


def predict(state: State, pole: Array, target: Array | None, height: float) -> Prediction:
    """P61, on a conic. `target` is the landing point's direction at the state's time."""
    mu = _OBLATE_MU if height < 290_000 * FOOT else MU_EARTH

    def fall(radius: float) -> Fall:
        if found := free_fall(mu, state.r, state.v, radius):
            return found
        raise Refusal(
            f"the conic at that time does not come down through {q.LENGTH.say(height)}; "
            "choose a time after the last burn and before entry",
            "get",
        )

    def above(earlier: Fall, height: float) -> Fall:
        return fall(fischer_radius(earlier.direction, pole) + height)

    monitor = above(fall(_FIRST_GUESS), height)
    low, interface = (
        above(monitor, 300_000 * FOOT),
        above(above(monitor, ENTRY_HEIGHT), ENTRY_HEIGHT),
    )
    off_lunar = ((low.speed / FOOT - 36000) / 20000) ** 2
    steepness = -low.path_angle / DEGREE - 6.05 - 2.4 * off_lunar
    drag_loss = 26354 * FOOT**2 / (max(-monitor.path_angle, 1e-3) * monitor.speed)
    return Prediction(
        max(0.0, 10 + 4 * steepness / (1 + 4.8 * off_lunar)),
        interface.speed,
        interface.path_angle,
        None if target is None else _range_to_go(monitor.direction, target, pole, monitor.time),
        monitor.speed - drag_loss,
        monitor.time,
    )


def entry_axes(state: State, pole: Array, lift_up: bool, trim: float = TRIM_ANGLE) -> Array:
    """P62: the body axes with the heat shield forward, trimmed to the wind."""
    wind = state.v + KWE * FOOT * cross(unit(state.r), pole)
    back, y = -unit(wind), unit(cross(wind, state.r)) * (1 if lift_up else -1)
    x = back * math.cos(trim) + cross(y, back) * math.sin(trim)
    return np.array((x, y, cross(x, y)))


def platform_test(platform: Array, state: State) -> str:
    """Whether the platform's Y axis lets the capsule roll right round without gimbal lock."""
    along = -platform[1] @ state.normal
    if abs(along) <= math.cos(30 * DEGREE):
        return "Unsatisfactory"
    return "Good" if along > 0 else "Reversed"


def horizon_axes(state: State) -> Array:
    """Heads down and facing aft, with the horizon on the line of the commander's window."""
    forward, y, _ = state.lvlh
    dip = math.acos(Body.EARTH.radius / state.radius)
    x = rotate(-forward, y, dip - _WINDOW_LINE)
    return np.array((x, y, cross(x, y)))


def blackout(entry: Entered) -> tuple[float | None, float | None]:
    """When the S-band signal is lost, and when it first comes back."""
    log, pole = entry.log, entry.path.sky.pole(Body.EARTH, entry.begin)
    air = EARTH_RATE * np.cross(pole, log[:, capsule.POSITION : capsule.VELOCITY])
    speeds = norms(log[:, capsule.VELOCITY : capsule.ACCELERATION] - air)
    depth = FOOT * np.polyval(_BLACKOUT_TOP, speeds / FOOT) - log[:, capsule.HEIGHT]
    lost = np.maximum.accumulate(depth) >= 0
    return first_time(entry, depth, 0.0), first_time(entry, np.where(lost, -depth, -1.0), 0.0)
