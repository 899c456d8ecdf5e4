"""One two-impulse plan as the crew would fly it: looking at the target, one axis at a time."""

import math
from typing import Any

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.path import Path
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning, Solved
from workstation.core.plan.solution import Impulse, Plan
from workstation.core.processors.rendezvous import evaluation as e
from workstation.core.processors.rendezvous import tables
from workstation.core.processors.rendezvous.timing import lighting_of
from workstation.core.processors.rendezvous.transfers import TABLE, TABLE_HELP, two_impulse_slot
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout
from workstation.core.schema.units import HOUR, MINUTE

_POINTS = 3  # of approach data before each burn
_TOUCHING = 1.0  # m; nearer than this there is no line of sight
_SIGHT = Choice(
    {"TARGET": "The target", "HORIZON": "The horizon ahead"}, {"1": "TARGET", "2": "HORIZON"}
)
SIGHTING = (
    Column("range", "Range", q.FINE_DISTANCE, "To the target"),
    Column("range_rate", "Rate", q.SPEED, "Of the range, before any burn; negative is closing"),
    Column("azimuth", "Az", q.ANGLE, "Azimuth of the target, right of forward"),
    Column("elevation", "El", q.ANGLE, "Elevation of the target above the horizontal"),
)


class SingleSolution(Display):
    """One two-impulse plan in detail: attitudes, body-axis burns, lighting and approach data."""

    code, title, med = "SINGLE", "Two-Impulse Single Solution", "K31"
    group = Group.RENDEZVOUS
    header = (
        e.PLAN,
        e.CHASER,
        e.TARGET,
        tables.HEIGHT_OFFSET,
        tables.PHASE_OFFSET,
        tables.TRAVEL,
        e.TOTAL,
        c.STATUS,
    )
    columns = (
        Column("purpose", "Purpose", q.TEXT, "The burn; blank for a point of the approach to it"),
        c.GET,
        *SIGHTING,
        c.DV,
        c.DV_LVLH,
        c.PITCH,
        c.YAW,
        Column(
            "sight_pitch",
            "LOS pitch",
            q.ANGLE,
            "Of the X axis, with the window on the line of sight",
        ),
        Column(
            "sight_yaw", "LOS yaw", q.ANGLE, "Of the X axis, right of forward; the wings are level"
        ),
        Column("dv_body", "Body", q.SPEED, "ΔV at that attitude: X forward, Y right, Z down", XYZ),
        Column(
            "burn_time", "Burn", q.SECONDS, "On the reaction control jets; Y and Z use two", XYZ
        ),
        Column("lighting", "Light", q.TEXT, "Day or night"),
        Column("until_lighting", "For", q.MINUTES, "Until the next sunrise or sunset"),
        c.HA,
        c.HP,
    )

    table: str | None = item(TABLE, "Table", TABLE_HELP, None)
    plan: int | None = item(q.INTEGER, "Plan", "Its number; blank is the one chosen.", None, low=1)
    quads: str = item(Choice({"2": "Two", "4": "Four"}), "Quads", "That fire along X.", "4")
    sight: str = item(_SIGHT, "Sight on", "What the window looks at.", "TARGET")
    pitch: float = item(
        q.ANGLE,
        "Window pitch",
        "Of the line of sight above the X axis; -90 looks along Z, as in the LM.",
        0.0,
        low=-math.pi,
        high=math.pi,
    )
    step: float = item(
        q.SECONDS, "Approach step", "Between the points before each burn.", MINUTE, low=1, high=HOUR
    )

    def read(self, planning: Planning) -> Readout:
        if (slot := two_impulse_slot(planning, self.table)) is None:
            return Readout(note="No two-impulse plans. Compute some with K30 or K32.")
        solved = planning.solutions[slot]
        plan, flight = solved.plan(self.plan), solved.flight
        chaser = plan.path(str(plan.chaser), flight.path(str(plan.chaser)))
        target = flight.path(str(plan.target))
        rows: list[dict[str, Any]] = []
        for burn in plan.impulses:
            times = (burn.get - n * self.step for n in range(_POINTS, 0, -1))
            since = rows[-1]["get"] if rows else -math.inf
            rows += [
                sighting(chaser.at(t), target)
                for t in times
                if t > since and chaser.covers(t) and target.covers(t)
            ]
            rows.append(self._burn(solved, plan, burn))
        header = {"plan": self.plan or solved.chosen, "status": solved.status(planning.mission)}
        return Readout(tables.summary(solved, plan) | header, rows)

    def _burn(self, solved: Solved, plan: Plan, burn: Impulse) -> dict[str, Any]:
        row = sighting(burn.before, solved.flight.path(str(plan.target)))
        yaw, pitch = row["azimuth"], row["elevation"]
        if self.sight == "HORIZON":
            surface = solved.flight.world.datum(burn.before.body)
            yaw, pitch = 0.0, -math.acos(min(1.0, surface / burn.before.radius))
        pitch = math.remainder(pitch - self.pitch, math.tau)
        dv = _body_axes(yaw, pitch) @ burn.dv_lvlh
        times = _burn_times(solved.flight.stack(burn.vehicle, burn.get), dv, int(self.quads))
        row |= {"sight_yaw": yaw, "sight_pitch": pitch, "dv_body": dv, "burn_time": times}
        return e.burn_row(solved.flight, plan, burn) | lighting_of(burn.after, burn.get) | row


def sighting(ours: State, target: Path) -> dict[str, Any]:
    """The target as the chaser sees it."""
    theirs = target.at(ours.get, ours.body)
    distance, rate = relative.range_and_rate(ours.vector, theirs.vector)
    sight = theirs.r - ours.r
    if distance < _TOUCHING:  # at the meeting, the target lies where it was last seen
        sight, rate = ours.v - theirs.v, np.array(-norm(ours.v - theirs.v))
    direction = c.pitch_and_yaw(ours.lvlh @ sight)
    return {
        "get": ours.get,
        "range": float(distance),
        "range_rate": float(rate),
        "azimuth": direction["yaw"],
        "elevation": direction["pitch"],
    }


def _body_axes(yaw: float, pitch: float) -> Array:
    """As rows in local vertical axes."""
    x = (math.cos(pitch) * math.cos(yaw), math.cos(pitch) * math.sin(yaw), -math.sin(pitch))
    y = (-math.sin(yaw), math.cos(yaw), 0.0)
    return np.array((x, y, np.cross(x, y)))


def _burn_times(stack: Stack, dv: Array, quads: int) -> Array | None:
    if (jets := next((engine for engine in stack.engines if engine.jets), None)) is None:
        return None
    burned = -stack.mass * np.expm1(-np.abs(dv) / jets.exhaust_speed)
    return np.asarray(burned / (jets.flow / jets.jets * np.array((quads, 2, 2))))
