"""A ghost of one plan, and how another differs from it."""

from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import norms
from workstation.core.plan.approach import closest_approach
from workstation.core.plan.desk import Desk, Ghost
from workstation.core.plan.displays import columns as c
from workstation.core.plan.finite import BurnChoice
from workstation.core.plan.flight import Flight
from workstation.core.plan.med import Display, Med, Reply
from workstation.core.plan.table import Origin
from workstation.core.plan.transfer import transfer_plan
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Time
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Series

_ACTION = Choice({"PIN": "Pin the present plan", "CLEAR": "Remove the ghost"})
_APART = Column("apart", "From the ghost", q.DISTANCE)


def as_planned(desk: Desk) -> Flight:
    """The flight, with a solution that is only previewed taken as transferred."""
    if not (solved := desk.preview):
        return desk.flight
    plan, origin = solved.plan(), Origin(code=solved.request.code, items={})
    return transfer_plan(desk.flight, plan, origin, [BurnChoice()] * len(plan.impulses))


class PinGhost(Med):
    """Keep the present plan in sight as a ghost, a dashed solution included. It is not saved."""

    code, title, group = "GHOST", "Pin a ghost", Group.ANALYSIS
    example = "PIN"

    action: str = item(_ACTION, "Action", "What to do.", "PIN")
    name: str = item(q.TEXT, "Name", "What to call it.", "Ghost", when={"action": ("PIN",)})

    def apply(self, desk: Desk) -> Reply:
        if self.action == "CLEAR":
            return Reply(replace(desk, ghost=None))
        flight = as_planned(desk)
        if not flight.flying:
            raise Refusal("there is no trajectory to pin; enter a vector with P13 or P14")
        ghost = Ghost(self.name, flight.flying, flight.span, flight)
        return Reply(replace(desk, ghost=ghost), display=Compare.code)


class Compare(Display):
    """The present plan beside the ghost. A dashed solution counts as transferred."""

    code, title = "COMPARE", "Ghost comparison"
    columns = (
        Column("plan", "Plan", q.TEXT),
        Column("burns", "Burns", q.INTEGER),
        Column("dv", "ΔV", q.SPEED, "Of every burn of every vehicle"),
        Column("propellant", "Propellant", q.MASS, "That those burns use"),
        Column("arrival", "Arrival", Time(instant=False), "GET at the end of the last burn"),
        Column("closest", "Closest", q.FINE_DISTANCE, "The least range between the vehicles"),
    )

    def read(self, desk: Desk) -> Readout:
        if not (ghost := desk.ghost):
            return Readout(note="No ghost. Pin the present plan with GHOST, then change it.")
        flight = as_planned(desk)
        if not ghost.flight:
            return Readout(charts=[_separation(flight, ghost, desk.pair[0])])
        old, new = (_totals(each, *desk.pair) for each in (ghost.flight, flight))
        change = {name: new[name] - old[name] for name in new.keys() & old.keys()}
        named = ((ghost.name, old), ("Present", new), ("Difference", change))
        return Readout(rows=[row | {"plan": name} for name, row in named])


def _separation(flight: Flight, ghost: Ghost, chaser: str) -> Chart:
    """All that can be said of a ghost that has paths and no burns."""
    times, series = np.linspace(*ghost.span, 600), []
    for vehicle in ghost.paths.keys() & flight.flying.keys():
        paths = flight.flying[vehicle], ghost.paths[vehicle]
        here, there = (path.sample(times, Body.EARTH, gaps=True)[:, :3] for path in paths)
        apart = norms(here - there)
        series.append(Series(times, apart, vehicle, "chaser" if vehicle == chaser else "target"))
    return Chart(c.GET, _APART, series)


def _totals(flight: Flight, chaser: str, target: str) -> dict[str, Any]:
    outcomes = [flown.outcome for flown in flight.maneuvers if flown.outcome]
    used = (
        outcome.setup.stack.propellant(tank.name) - outcome.burn.stack.propellant(tank.name)
        for outcome in outcomes
        for tank in {t.name: t for stage in outcome.burn.stack.stages for t in stage.tanks}.values()
    )
    totals: dict[str, Any] = {
        "burns": len(outcomes),
        "dv": float(sum(outcome.burn.dv for outcome in outcomes)),
        "propellant": float(sum(used)),
    }
    if outcomes:
        totals["arrival"] = max(outcome.burn.end for outcome in outcomes)
    ours, theirs = flight.flying.get(chaser), flight.flying.get(target)
    if ours and theirs and (closest := closest_approach(ours, theirs, *flight.span)):
        totals["closest"] = closest[1]
    return totals
