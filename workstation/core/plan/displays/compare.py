"""A ghost of one plan, and how another differs from it."""

from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import norms
from workstation.core.flight.closest_approach import closest_approach
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display, Med, Reply
from workstation.core.plan.mission import Mission, Origin
from workstation.core.plan.mission.what_if import PinnedPlan, WhatIf
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.transfer import BurnChoice, transfer_plan
from workstation.core.plan.what_ifs import Branch, keep, kept_branch, what_if_named
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Time
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Series

_ACTION = Choice({"PIN": "Pin the present plan", "CLEAR": "Remove every ghost"})
_APART = Column("apart", "From the ghost", q.DISTANCE)


def as_planned(planning: Planning) -> Flight:
    """The flight, with a solution that is only previewed taken as transferred."""
    if not (solved := planning.preview):
        return planning.flight
    plan, origin = solved.plan(), Origin(code=solved.request.code, items={})
    return transfer_plan(planning.flight, plan, origin, [BurnChoice()] * len(plan.impulses))


def has_ghost(mission: Mission) -> bool:
    return any(what_if.is_ghost for what_if in mission.what_ifs)


class PinGhost(Med):
    """Keep the present plan in sight as a ghost, a dashed solution included."""

    code, title, group = "GHOST", "Pin a ghost", Group.ANALYSIS
    example = "PIN"

    action: str = item(_ACTION, "Action", "What to do.", "PIN")
    name: str = item(
        q.TEXT, "Name", "It replaces any of that name.", "Ghost", when={"action": ("PIN",)}
    )

    def apply(self, planning: Planning) -> Reply:
        mission = planning.mission
        if self.action == "CLEAR":
            others = tuple(what_if for what_if in mission.what_ifs if not what_if.is_ghost)
            return Reply(planning.with_mission(mission.but(what_ifs=others)))
        if not (flight := as_planned(planning)).flying:
            raise Refusal("there is no trajectory to pin; enter a vector with P13 or P14")
        pinned = PinnedPlan(
            forces=mission.forces, stages=mission.stages, tables=flight.mission.tables
        )
        kept = keep(mission, WhatIf(name=self.name, pinned=pinned))
        return Reply(planning.with_mission(kept), display=Compare.code)


class Compare(Display):
    """The present plan beside a ghost or what-if. A dashed solution counts as transferred."""

    code, title = "COMPARE", "Ghost comparison"
    group = Group.ANALYSIS
    columns = (
        Column("plan", "Plan", q.TEXT),
        Column("burns", "Burns", q.INTEGER),
        Column("dv", "ΔV", q.SPEED, "Of every burn of every vehicle"),
        Column("propellant", "Propellant", q.MASS, "That those burns use"),
        Column("arrival", "Arrival", Time(instant=False), "GET at the end of the last burn"),
        Column("closest", "Closest", q.FINE_DISTANCE, "The least range between the vehicles"),
    )

    name: str | None = item(q.TEXT, "What-if", "Its name; blank is the newest.", None)

    def read(self, planning: Planning) -> Readout:
        if not planning.mission.what_ifs:
            return Readout(note="No ghost. Pin the present plan with GHOST, then change it.")
        what_if, flight = what_if_named(planning.mission, self.name), as_planned(planning)
        ghost = kept_branch(planning.flight, what_if)
        if what_if.ephemeris:
            return Readout(charts=[_separation(flight, ghost, planning.pair[0])])
        old, new = (totals_of(each, *planning.pair, each.span) for each in (ghost.flight, flight))
        change = {name: new[name] - old[name] for name in new.keys() & old.keys()}
        named = ((what_if.name, old), ("Present", new), ("Difference", change))
        return Readout(rows=[row | {"plan": name} for name, row in named])


def _separation(flight: Flight, ghost: Branch, chaser: str) -> Chart:
    """All that can be said of a ghost that has paths and no burns."""
    times, series = np.linspace(*ghost.span, 600), []
    for vehicle in ghost.paths.keys() & flight.flying.keys():
        paths = flight.flying[vehicle], ghost.paths[vehicle]
        here, there = (path.sample(times, Body.EARTH, gaps=True)[:, :3] for path in paths)
        apart = norms(here - there)
        series.append(Series(times, apart, vehicle, "chaser" if vehicle == chaser else "target"))
    return Chart(c.GET, _APART, series)


def totals_of(
    flight: Flight, chaser: str, target: str, span: tuple[float, float]
) -> dict[str, Any]:
    outcomes = [flown.result for flown in flight.maneuvers if flown.result]
    used = (
        result.setup.stack.propellant(tank.name) - result.burn.stack.propellant(tank.name)
        for result in outcomes
        for tank in {t.name: t for stage in result.burn.stack.stages for t in stage.tanks}.values()
    )
    totals: dict[str, Any] = {
        "burns": len(outcomes),
        "dv": float(sum(result.burn.dv for result in outcomes)),
        "propellant": float(sum(used)),
    }
    if outcomes:
        totals["arrival"] = max(result.burn.end for result in outcomes)
    ours, theirs = flight.flying.get(chaser), flight.flying.get(target)
    if ours and theirs and (closest := closest_approach(ours, theirs, *span)):
        totals["closest"] = closest[1]
    return totals
