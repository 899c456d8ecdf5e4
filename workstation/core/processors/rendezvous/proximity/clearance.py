"""Legs do not steer round the target, so one that comes too near it says so."""

from workstation.core.astro.vectors import norm
from workstation.core.flight.closest_approach import nearest_pass
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.solution import Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.trajectory.contact import contact_range
from workstation.core.processors.rendezvous.proximity.knots import Pulse
from workstation.core.schema import quantities as q
from workstation.core.schema.spelling import hms

_DIP = 0.8  # of the range at the nearer end; a path that comes within it cuts in on the target


def clearance_notes(flight: Flight, plan: Plan) -> tuple[str, ...]:
    """A leg that begins inside the keep-out sphere is noted only if it cuts in further."""
    chaser, target = str(plan.chaser), str(plan.target)
    first, last = plan.impulses[0], plan.impulses[-1]
    theirs = flight.path(target)
    nearest = nearest_pass(plan.path(chaser, first.after), theirs, first.get, last.get)
    if not nearest:
        return ()
    get, least = nearest
    start, end = (norm(theirs.at(i.get, i.before.body).r - i.before.r) for i in (first, last))
    keep_out = FlightLimits.stored(flight.mission).keep_out
    cuts_in = least < _DIP * min(start, end)
    if least < contact_range(flight, (chaser, target), first.get) < start:
        harm = "near enough to strike it"
    elif least < keep_out and (cuts_in or start >= keep_out):
        harm = "inside the keep-out sphere"
    else:
        return ()
    if first.purpose != Pulse.HOP:
        remedy = "Stand farther off with HOP first."
    elif cuts_in or end >= keep_out:
        remedy = "Go round by a waypoint above or below it."
    else:
        remedy = "Stay farther out, or go in along the corridor with FINAL."
    comes = f"The {chaser} comes within {q.LENGTH.say(least)} of the {target} at {hms(get)}"
    return (f"{comes}, {harm}. {remedy}",)
