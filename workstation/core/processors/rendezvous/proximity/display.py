"""Proximity operations, burn by burn, in the target's own axes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import norm
from workstation.core.flight.path import Path
from workstation.core.plan.displays import columns as c
from workstation.core.plan.live import origins
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Purpose
from workstation.core.plan.planning import Planning, Slot, Status
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.rendezvous.evaluation import CHASER, TARGET, TOTAL
from workstation.core.processors.rendezvous.proximity.frame import point_of
from workstation.core.processors.rendezvous.proximity.knots import Pulse
from workstation.core.processors.rendezvous.proximity.leg import Proximity
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Chart, Column, Readout, Row, Series

_JUST_BEFORE = 1e-6  # s; at the time of a docking the two have one path already
_SAMPLES = 400
_IN_CONTACT = 0.1  # m
_BEHIND = Column("behind", "Behind", q.LENGTH)  # the target flies to the left, as in the main plot
_ABOVE = Column("above", "Above", q.LENGTH, "The target")


class ProximityTable(Display):
    """The proximity burns on the table as they are flown, and then those of the newest solution."""

    code, title = "PROX", "Proximity Operations"
    group = Group.RENDEZVOUS
    header = (
        CHASER,
        TARGET,
        TOTAL,
        Column("propellant", "Propellant", q.MASS, "Of the burns that are on the table"),
        Column("contact_get", "Contact", q.GET, "When the two dock"),
        Column("contact_range", "Contact range", q.LENGTH, "Between their centres"),
        Column("contact_speed", "Contact speed", q.FINE_SPEED, "Of closing"),
        c.STATUS,
    )
    columns = (
        Column("leg", "Leg", q.TEXT, "The MED that planned it"),
        c.PURPOSE,
        Column("get", "GET", q.GET, "Of ignition, or of the impulse of a solution"),
        Column("dv", "ΔV", q.FINE_SPEED),
        Column("propellant", "Propellant", q.MASS, "Blank until the burn is transferred"),
        Column("ahead", "Ahead", q.LENGTH, "Of the target, along its orbit"),
        _ABOVE,
        Column("right", "Right", q.LENGTH, "Of the target's plane"),
        Column("range", "Range", q.LENGTH),
        Column("closing", "Closing", q.FINE_SPEED, "After the burn"),
    )

    def read(self, planning: Planning) -> Readout:
        flight, (chaser, target) = planning.flight, planning.pair
        rows = list(_flown_rows(flight, chaser, target))
        header: dict[str, Any] = {"chaser": chaser, "target": target}
        plan = Plan(())
        if rows:
            header["propellant"] = sum(row["propellant"] for row in rows)
        if solved := planning.solutions.get(Slot.PROXIMITY):
            header["status"] = solved.status(planning.mission)
            if header["status"] is Status.CURRENT:
                plan = solved.plan()
                rows += _planned_rows(flight, solved.request.code, plan)
        if not rows:
            return Readout(note="No proximity burns. Plan them with BRAKE, HOP or FINAL.")
        for row in [row for row in rows if row["purpose"] == Purpose.DOCK][-1:]:
            header |= {f"contact_{name}": row.get(name) for name in ("get", "range")}
            header["contact_speed"] = row.get("closing")
        header["total_dv"] = sum(row["dv"] for row in rows)
        chart = _chart(plan.path(chaser, flight.path(chaser)), flight.path(target), rows)
        return Readout(header, rows, [chart], note=_contact_note(flight, rows[-1]))


def _contact_note(flight: Flight, last: Row) -> str:
    """A docking joins the two wherever they are, so it must be said if they are not in contact."""
    flown = flight.with_id(last.get("maneuver"))
    if not (flown and flown.maneuver.purpose == Purpose.DOCK and flown.maneuver.origin):
        return ""
    planned = flown.maneuver.origin.items.get("range")
    if planned is None or abs(last.get("range", planned) - planned) < _IN_CONTACT:
        return ""
    return (
        f"The docking was planned at {q.LENGTH.say(planned)}, but is now at "
        f"{q.LENGTH.say(last['range'])}. Solve the legs again with REPLAN."
    )


def _chart(chaser: Path, target: Path, rows: Sequence[Row]) -> Chart:
    """From the first gate or leg on: the midcourses lie too far out."""
    near = [row for row in rows if "ahead" in row and not row["purpose"].startswith(Pulse.MC)]
    series = [Series([0.0], [0.0], role="target", style="points")]
    if near:
        times = np.linspace(near[0]["get"], near[-1]["get"] - _JUST_BEFORE, _SAMPLES)
        times, body = np.union1d(times, [row["get"] for row in near[:-1]]), target.at(times[0]).body
        path = relative.curvilinear(*(p.sample(times, body, gaps=True) for p in (chaser, target)))
        ahead, above = ([row[name] for row in near] for name in ("ahead", "above"))
        series += [
            Series(-path[:, 0], -path[:, 2], role="chaser"),
            Series(np.negative(ahead), above, role="chaser", style="points"),
        ]
    return Chart(_BEHIND, _ABOVE, series, equal=True)


def _flown_rows(flight: Flight, chaser: str, target: str) -> Iterator[dict[str, Any]]:
    for flown in flight.track(chaser).maneuvers:
        origin, result = flown.maneuver.origin, flown.result
        kind = origin and origins.processors().get(origin.code)
        if origin and result and kind and issubclass(kind, Proximity):
            row = {
                "maneuver": flown.maneuver.id,
                "remark": origins.trouble(flown),
                "leg": origin.code,
                "purpose": flown.maneuver.purpose,
                "get": flown.ignition,
                "dv": result.burn.dv,
                "propellant": result.setup.stack.mass - result.burn.stack.mass,
            }
            with suppress(Refusal):  # the target's path may have ended
                row |= _flown_geometry(flight, flown, flight.path(origin.target or target))
            yield row


def _flown_geometry(flight: Flight, flown: FlownManeuver, target: Path) -> dict[str, float]:
    path = flight.path(flown.vehicle)
    before, after = (path.at(get - _JUST_BEFORE) for get in (flown.ignition, flown.end))
    return _geometry(before, after, target)


def _planned_rows(flight: Flight, code: str, plan: Plan) -> Iterator[dict[str, Any]]:
    for impulse in plan.impulses:
        row = {"leg": code, "purpose": impulse.purpose, "get": impulse.get, "dv": norm(impulse.dv)}
        yield row | _geometry(impulse.before, impulse.after.origin, flight.path(str(plan.target)))


def _geometry(before: State, after: State, target: Path) -> dict[str, float]:
    ahead, right, below = point_of(before, target).tolist()
    distance = norm(target.at(before.get, before.body).r - before.r)
    rate = relative.range_and_rate(after.vector, target.at(after.get, after.body).vector)[1]
    return {
        "ahead": ahead,
        "above": -below,
        "right": right,
        "range": distance,
        "closing": -float(rate),
    }
