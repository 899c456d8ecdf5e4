"""The entry PAD, read from the entry as it is flown."""

from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.attitude import imu_angles
from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.geography import to_spherical
from workstation.core.astro.vectors import Array, norms
from workstation.core.flight.guidance.entry import capsule
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.flight.guidance.entry.memory import GS, UPCONTROL, VSAT
from workstation.core.flight.path import Path
from workstation.core.onboard.checks import boresight_star, sextant_star
from workstation.core.onboard.entry.programs import (
    HORIZON_CHECK,
    blackout,
    entry_axes,
    horizon_axes,
)
from workstation.core.onboard.pads.entries import Clock
from workstation.core.onboard.view import view_from
from workstation.core.processors.entry.history import drogue_time, first_time, threshold_time
from workstation.core.schema.paper import PaperForm
from workstation.core.schema.units import DEGREE, FOOT, G0, MINUTE, NMI

_MONITOR_SCALE = 0.000162 * NMI / FOOT  # ground covered for each unit of distance flown
_STAR_CHECK = 30 * MINUTE  # before the interface


def monitor_values(entry: Entered) -> dict[str, Any]:
    """What the entry monitor is set to: the time, the speed and the range to go at 0.05 g.

    The monitor takes the drag from that speed and counts range down at what is left, so the range
    to set is what it will have counted when the drogues open.
    """
    log = entry.log
    get = threshold_time(entry)
    if get is None:
        return {}
    speed = entry.path.at(get).speed
    felt = log[(log[:, capsule.GET] > get) & (log[:, capsule.MODE] < capsule.DROGUES)]
    steps = np.diff(felt[:, capsule.GET], prepend=get)
    left = np.maximum(speed - G0 * np.cumsum(felt[:, capsule.DRAG] * steps), 0.0)
    to_go = None if entry.miss is None else _MONITOR_SCALE * float(left @ steps)
    return {"threshold_get": get, "range_to_go": to_go, "vio": speed}


def pad_values(entry: Entered, approach: Path) -> dict[str, Any]:
    """The header's share of the PAD. `approach` is the coast that led to the entry."""
    log, interface = entry.log, entry.before
    below = ENTRY_HEIGHT - log[0, capsule.HEIGHT]
    sink = -interface.r @ interface.v / interface.radius
    if 1 < below < sink * MINUTE:  # a vector given a little low: go back to 400,000 ft
        interface = approach.at(interface.get - below / sink, Body.EARTH)
    speeds = norms(log[:, capsule.VELOCITY : capsule.ACCELERATION])
    circular = first_time(entry, -speeds, -VSAT * FOOT) if speeds[0] > VSAT * FOOT else None
    lost, regained = blackout(entry)
    return monitor_values(entry) | {
        "peak": entry.peak_load,
        "interface_get": interface.get,
        "interface_speed": interface.speed,
        "interface_path_angle": to_spherical(entry.path.sky, interface).path_angle,
        "circular_get": circular,
        "blackout_begin_get": lost,
        "blackout_end_get": regained,
        "drogue_get": drogue_time(entry),
    }


def pad_form(
    entry: Entered, approach: Path, platform: Array | None, since: float, clock: Clock
) -> PaperForm:
    """With no platform, the angles are for the entry REFSMMAT: local vertical at the interface.

    A check that would fall before `since`, the end of the last burn, is left out.
    """
    sky, law, g, values = entry.path.sky, entry.law, entry.memory, pad_values(entry, approach)
    start = values["interface_get"]
    state = entry.path.at(values.get("threshold_get", entry.begin))
    axes = entry_axes(state, sky.pole(Body.EARTH, state.get), law.lift == "UP")
    stable = entry.before.lvlh if platform is None else platform
    angles = imu_angles(axes @ stable.T)

    def number(name: str, unit: float, form: str) -> str:
        return "N/A" if values.get(name) is None else format(values[name] / unit, form)

    def after_interface(name: str) -> str:
        if values.get(name) is None:
            return "N/A"
        return "{:02}:{:02}".format(*divmod(round(values[name] - start), 60))

    climbs = (entry.log[:, capsule.MODE] == UPCONTROL).any()
    lines = [
        *((_degrees(a), f"{n} 0.05 G") for a, n in zip(angles, "RPY", strict=True)),
        *_horizon_lines(approach, start - HORIZON_CHECK, stable, since, clock),
        (f"{law.latitude / DEGREE:+06.2f}", "LAT"),
        (f"{(law.longitude / DEGREE + 180) % 360 - 180:+07.2f}", "LONG"),
        (number("peak", 1, "04.1f"), "MAX G"),
        (number("interface_speed", FOOT, "+06.0f"), "V 400K"),
        (number("interface_path_angle", DEGREE, "+05.2f"), "GAMMA 400K"),
        (number("range_to_go", NMI, "+07.1f"), "RTGO EMS"),
        (number("vio", FOOT, "+06.0f"), "VIO"),
        (clock.time(start), "RRT"),
        (after_interface("threshold_get"), "RET 0.05 G"),
        (f"{g.q7 / GS:.2f}" if climbs else "N/A", "DL"),
        (f"{g.vl:+06.0f}" if climbs else "N/A", "VL"),
        (f"{g.d0 / GS:.2f}" if g.d0 else "N/A", "DO"),
        (after_interface("circular_get"), "RET VCIRC"),
        (after_interface("blackout_begin_get"), "RET BBO"),
        (after_interface("blackout_end_get"), "RET EBO"),
        (after_interface("drogue_get"), "RET DROGUES"),
        *_star_lines(approach, start - _STAR_CHECK, axes, since),
        (law.lift, "LIFT VECTOR"),
    ]
    aligned = "entry" if platform is None else "current"
    form = clock.form("ENTRY PAD", lines, [f"For the {aligned} REFSMMAT."])
    return replace(form, entry_width=11)


def _degrees(angle: float) -> str:
    return f"{round(angle / DEGREE) % 360:03}"


def _horizon_lines(
    approach: Path, get: float, platform: Array, since: float, clock: Clock
) -> list[tuple[str, str]]:
    if get < since or not approach.covers(get):
        return []
    pitch = imu_angles(horizon_axes(approach.at(get, Body.EARTH)) @ platform.T)[1]
    return [(clock.time(get), "GET HOR CK"), (_degrees(pitch), "P HOR CK")]


def _star_lines(approach: Path, get: float, axes: Array, since: float) -> list[tuple[str, str]]:
    """The checks of the entry attitude, held ahead of time."""
    if get < since or not approach.covers(get):
        return []
    view = view_from(approach.sky, approach.at(get))
    lines = [("N/A", "SXTS"), ("N/A", "BSS")]
    if sight := boresight_star(view, axes):
        up, right = f"{sight.up / DEGREE:+05.1f}", f"{sight.right / DEGREE:+04.1f}"
        lines[1:] = [(sight.star.code, "BSS"), (up, "SPA"), (right, "SXP")]
    if seen := sextant_star(view, axes):
        shaft, trunnion = f"{seen.shaft / DEGREE:05.1f}", f"{seen.trunnion / DEGREE:04.1f}"
        lines[:1] = [(seen.star.code, "SXTS"), (shaft, "SFT"), (trunnion, "TRN")]
    return lines
