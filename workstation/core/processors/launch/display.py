"""The Saturn launch vehicle targeting display, and the plot of the launch window."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission, launch
from workstation.core.plan.mission.launch import GMT
from workstation.core.plan.planning import Planning, Slot, Solved, Status
from workstation.core.processors.launch.request import LaunchTargeting
from workstation.core.processors.launch.targets import Targets, wedge_dv
from workstation.core.processors.rendezvous.evaluation import TARGET
from workstation.core.schema import quantities as q
from workstation.core.schema import units
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Quantity
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Chart, Column, Readout, Series

NODE_RATE = Quantity("rad_s", units.ANGLE_RATES, ("deg/s", 7), ("deg/s", 7))
NO_TARGETS = "No launch targets. Compute them with LAUNCH or P10."
_PLOT = "SHOW, SLVWINDOW plots the launch window."

LIFTOFF = Column("liftoff_get", "Lift-off", q.GET, "The GET of lift-off")
PHASE = Column("phase", "Phase", q.ANGLE, "By which the target leads at insertion")
WEDGE = Column("wedge", "Wedge", q.FINE_ANGLE, "Between the planes, after yaw steering")
GUIDANCE = (
    Column("liftoff_gmt", "GMTLO", GMT, "Lift-off, from the midnight that begins launch day"),
    Column("release_gmt", "TGRR", GMT, "The GMT of guidance reference release"),
    Column("azimuth", "AZL", q.FINE_ANGLE, "The flight azimuth"),
    Column("speed", "VIGM", q.SPEED, "The inertial speed at insertion"),
    Column("radius", "RIGM", q.FINE_DISTANCE, "The radius at insertion"),
    Column("path_angle", "GAMMA", q.FINE_ANGLE, "The flight-path angle at insertion"),
    Column("inclination", "IIGM", q.FINE_ANGLE, "The inclination of the plane to steer for"),
    Column("node", "TIGM", q.FINE_ANGLE, "Its descending node, east of the pad at release"),
    Column("node_rate", "TDIGM", NODE_RATE, "How TIGM changes as lift-off slips"),
)


def solved_targets(planning: Planning) -> tuple[Solved, Targets] | None:
    """The newest solution while it holds, or else that of the lift-off that P10 entered."""
    solved, entered = (
        planning.solutions.get(Slot.LAUNCH),
        planning.mission.setting(launch.LiftoffItems),
    )
    holds = solved and solved.status(planning.mission) is not Status.STALE
    if entered and entered.vehicle and entered.target and not holds:
        with suppress(Refusal):  # either vehicle may have gone since
            request = LaunchTargeting(chaser=entered.vehicle, target=entered.target, by="TIME")
            solved = Solved(
                request, request.solve(planning.flight), planning.flight, 1, planning.mission
            )
    return (solved, solved.solution) if solved and isinstance(solved.solution, Targets) else None


def status(solved: Solved, mission: Mission) -> str:
    """Targets are not transferred, but entered with P10."""
    found = solved.status(mission)
    return "Entered" if found is Status.TRANSFERRED else found


def guidance(solved: Solved, targets: Targets) -> dict[str, Any]:
    mission, constants = solved.flight.mission, targets.targeting.ascent.constants
    inclination, node = targets.plane
    return {
        "liftoff_gmt": launch.gmt_of_get(mission, targets.liftoff),
        "release_gmt": launch.gmt_of_get(mission, targets.release),
        "azimuth": targets.azimuth,
        "speed": targets.insertion.speed,
        "radius": targets.insertion.radius,
        "path_angle": constants.path_angle,
        "inclination": inclination,
        "node": node,
        "node_rate": targets.node_rate,
    }


class LaunchDisplay(Display):
    """The guidance quantities for a lift-off, and the other lift-off times that matter."""

    code, title = "SLV", "Launch Targeting"
    group = Group.LAUNCH
    header = (
        Column("chaser", "Chaser", q.TEXT, "The vehicle that lifts off"),
        TARGET,
        Column("pad", "Pad", q.TEXT, "As LAUNCHPAD chose it"),
        LIFTOFF,
        *GUIDANCE,
        Column(
            "nodal_bias", "DELNO", q.FINE_ANGLE, "The eastward bias of the node, for regression"
        ),
        PHASE,
        WEDGE,
        Column("wedge_dv", "Plane ΔV", q.SPEED, "What that wedge will cost the chaser"),
        c.HA,
        c.HP,
        c.STATUS,
    )
    columns = (
        Column("event", "Lift-off", q.TEXT, "GMTLO* has zero phase at the match point"),
        Column("gmt", "GMT", GMT, "From the midnight that begins launch day"),
        c.GET,
        PHASE,
        Column("unsteered", "Unsteered", q.FINE_ANGLE, "The wedge with no yaw steering"),
        WEDGE,
    )

    def read(self, planning: Planning) -> Readout:
        if not (found := solved_targets(planning)):
            return Readout(note=NO_TARGETS)
        solved, targets = found
        plan, aim = targets.plans[0], targets.aim
        header = guidance(solved, targets) | {
            "chaser": plan.chaser,
            "target": plan.target,
            "pad": targets.targeting.ascent.pad.title,
            "liftoff_get": targets.liftoff,
            "nodal_bias": aim.nodal_bias,
            "phase": aim.phase,
            "wedge": aim.cutoff.wedge,
            "wedge_dv": wedge_dv(aim.cutoff.wedge, targets.insertion.speed),
            "status": status(solved, planning.mission),
        }
        rows = [_row(solved, targets, event, get) for get, event in _events(targets)]
        return Readout(header | c.apsis_heights(plan.impulses[0].apsides), rows, note=_PLOT)


def _events(targets: Targets) -> list[tuple[float, str]]:
    star, bias = targets.zero_phase_time, targets.targeting.ascent.constants.bias
    times = {
        "Window opens": targets.window[0],
        "Zero phase (GMTLO*)": star,
        "Recommended (GMTLOR)": None if star is None else star + bias,
        "In plane (TPLANE)": targets.plane_time,
        "Least yaw (TYAW)": targets.yaw_time,
        "Chosen (GMTLO)": targets.liftoff,
        "Window closes": targets.window[1],
    }
    known = [(get, event) for event, get in times.items() if get is not None]
    return sorted(known, key=lambda entry: round(entry[0], 1))


def _row(solved: Solved, targets: Targets, event: str, get: float) -> dict[str, Any]:
    aim = targets.targeting.aim(get)
    return {
        "event": event,
        "gmt": launch.gmt_of_get(solved.flight.mission, get),
        "get": get,
        "phase": aim.phase,
        "unsteered": aim.cutoff.unsteered,
        "wedge": aim.cutoff.wedge,
    }


class LaunchWindow(Display):
    """The wedge and the phase angle at insertion, against the time of lift-off."""

    code, title = "SLVWINDOW", "Launch Window"
    group = Group.LAUNCH
    header = (
        Column("opens_get", "Opens", q.GET, "The first lift-off whose wedge can be steered out"),
        LIFTOFF,
        Column("closes_get", "Closes", q.GET, "The last lift-off whose wedge can be steered out"),
        c.STATUS,
    )

    def read(self, planning: Planning) -> Readout:
        if not (found := solved_targets(planning)):
            return Readout(note=NO_TARGETS)
        solved, targets = found
        header = {
            "opens_get": targets.window[0],
            "liftoff_get": targets.liftoff,
            "closes_get": targets.window[1],
            "status": status(solved, planning.mission),
        }
        return Readout(header, charts=_charts(targets))


def _charts(targets: Targets) -> tuple[Chart, Chart]:
    times, unsteered, wedge, phase = targets.curves.T
    edges = zip(targets.window, ("Opens", "Closes"), strict=True)
    marks = [
        (targets.liftoff, "Lift-off"),
        *((get, name) for get, name in edges if get is not None),
    ]
    panes = np.flatnonzero(np.abs(np.diff(phase)) > math.pi) + 1
    planes = (
        Series(times, unsteered, "Unsteered", "muted", "dashed"),
        Series(times, wedge, "Steered", "chaser"),
    )
    lead = Series(np.insert(times, panes, np.nan), np.insert(phase, panes, np.nan), role="target")
    return Chart(LIFTOFF, WEDGE, planes, marks[:1]), Chart(LIFTOFF, PHASE, (lead,), marks)
