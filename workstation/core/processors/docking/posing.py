"""A K00 request and a flight, made into the problem that the planner solves."""

import math
from dataclasses import replace

from workstation.core.astro import relative
from workstation.core.astro.bodies import Body
from workstation.core.plan.flight import Flight
from workstation.core.plan.rules import check_future
from workstation.core.processors.docking.chase import Chase, Stop
from workstation.core.processors.docking.definition import ManeuverLine, free_from
from workstation.core.processors.docking.items import DockingItems
from workstation.core.processors.docking.iteration import TIME_ITEMS
from workstation.core.processors.docking.line import MOST_REVOLUTIONS, Place
from workstation.core.processors.docking.planner import Planner
from workstation.core.processors.rendezvous import constants as c
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, NMI

_SAFE = {Body.EARTH: 80 * NMI, Body.MOON: 5 * NMI}  # periapsis heights, if K05 gives none
_WIDEST_WEDGE = 30 * DEGREE
_LEAST_HEIGHT = 0.01 * NMI


def planner_for(request: DockingItems, flight: Flight) -> Planner:
    stored, target = c.SequenceConstants.under(request, flight.mission), request.target_name(flight)
    start, theirs = _start(request, flight, target)
    height = stored.height
    if abs(height) < _LEAST_HEIGHT:
        raise Refusal(
            "with no height difference the chaser would never close on the target; "
            "give one such as 15 nmi",
            "height",
        )
    terminal = request.terminal(flight.mission)
    if request.nh != "NONE" and (height > 0) != (terminal.elevation < math.pi):
        if request.elevation is not None:
            side, angles = ("below", "0 to 180") if height > 0 else ("above", "180 to 360")
            raise Refusal(
                f"a chaser {side} the target sees it at {angles} deg; give such an elevation, "
                "or change the sign of the height",
                "elevation",
            )
        terminal = replace(terminal, elevation=(terminal.elevation + math.pi) % math.tau)
    ours, datum = start.mean_ellipse(), flight.world.datum(start.line.body)
    lowest = request.min_periapsis
    if lowest is None:
        own = max(ours.periapsis - datum - 2 * NMI, 0.0)
        lowest = stored.min_periapsis or min(_SAFE[start.line.body], own)
    orbit = theirs.mean_ellipse()
    if request.nh != "NONE" and orbit.periapsis - height - datum < lowest:
        raise Refusal(
            f"an orbit {q.DISTANCE.say(height)} below the {target}'s has a periapsis of "
            f"{q.DISTANCE.say(orbit.periapsis - height - datum)}, under the lowest allowed, "
            f"{q.DISTANCE.say(lowest)}; give a smaller height, or a negative one to stay above",
            "height",
        )
    chase = Chase(
        vehicle=request.chaser,
        start=start,
        ours=ours,
        tpi=theirs,
        theirs=orbit,
        terminal=terminal,
        height=height,
        datum=datum,
        lowest=lowest,
        limit=request.limit,
        spacing=stored.spacing,
    )
    nsr = _wish(request, "nsr", start)
    phasing, raising, plane = (_wish(request, name, start) for name in ("nc1", "nh", "npc"))
    entered = nsr if isinstance(nsr, Stop) else None
    return Planner(chase, target, phasing, raising, plane, entered, request.mode, request.laps)


def _start(request: DockingItems, flight: Flight, name: str) -> tuple[Place, Place]:
    """The chaser's free flight and the target, counted, when planning begins."""
    given = request.given()
    times = {key: given[key] for key in (*TIME_ITEMS.values(), "tpi") if key in given}
    for key, get in times.items():
        check_future(flight.mission, key.removesuffix("_time").upper(), get, key)
    get = request.threshold
    if get is None:
        get = free_from(flight, request.chaser, min(times.values(), default=math.inf))
    coast, target = request.paths(flight, get, "threshold")
    ours, theirs = coast.at(get), target.at(get)
    if (wedge := float(relative.wedge(ours.vector, theirs.vector))) > _WIDEST_WEDGE:
        raise Refusal(
            f"the two planes are {q.ANGLE.say(wedge)} apart; bring them within "
            f"{q.ANGLE.say(_WIDEST_WEDGE)} first",
            "target",
        )
    line = ManeuverLine.of(flight.mission, request.chaser).place(flight, name, get).line
    if line.body is not ours.body:
        raise Refusal(
            f"the maneuver line was defined at the {line.body.label}; define it again with K10"
        )
    flown = flight.path(request.chaser) if line.origin.get < get else coast
    start = line.start(flown).at_time(get).on(coast)
    return start, Place(line, target, theirs, line.count_of(theirs, start.count))


def _wish(request: DockingItems, name: str, start: Place) -> Stop | bool:
    count, get = getattr(request, name), getattr(request, f"{name}_time")
    if get is not None:
        return Stop(start.count, name.upper(), get)
    if not isinstance(count, float):
        return count is None
    if abs(count - start.count) > MOST_REVOLUTIONS:
        raise Refusal(f"{name} must be within {MOST_REVOLUTIONS} of the present count", name)
    return Stop(count, name.upper())
