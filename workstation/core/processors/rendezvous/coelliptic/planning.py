"""A whole coelliptic plan: the sequence, the plane change, the terminal phase and the limits."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path
from workstation.core.plan.mission import Purpose
from workstation.core.plan.solution import Impulse, Mark, Plan, Solution, impulse_to
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous import limits, timing
from workstation.core.processors.rendezvous.coelliptic.items import SequenceItems
from workstation.core.processors.rendezvous.coelliptic.sequence import (
    Sequence,
    for_elevation,
    for_height,
)
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.processors.rendezvous.pair import cautions, check_reach
from workstation.core.processors.rendezvous.plane import plane_change, until_coplanar
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import MINUTE

_SETTLING = 10 * MINUTE  # the least time from CDH to a TPI that is found by lighting or longitude


@dataclass(frozen=True, eq=False)
class Approach:
    """A plan as far as TPI."""

    burns: list[Impulse]
    coast: Coast  # the chaser's, at TPI
    target: Path
    tpi: float


def solution_of(request: SequenceItems, flight: Flight) -> Solution:
    sequence = _sequence(request, flight)
    if request.csi is None or request.for_height:
        return _solve(request, flight, sequence, 0.0)
    ours, theirs = sequence.coast.at(request.csi), sequence.target.at(request.csi)
    phase = -float(relative.phase(theirs.vector, ours.vector))
    if request.phase_rule != "NEAREST":
        phase %= math.tau if request.phase_rule == "POSITIVE" else -math.tau
    try:
        return _solve(request, flight, sequence, phase)
    except Refusal as refusal:
        if not request.recycle:
            raise
        other = phase - math.copysign(math.tau, phase)
        try:
            solution = _solve(request, flight, sequence, other)
        except Refusal as again:
            raise Refusal(f"{refusal}. The other way round, {again}", refusal.item) from None
        note = f"Recycled with a phase angle of {q.ANGLE.say(other)}, because {refusal}."
        return replace(solution, notes=(note, *solution.notes))


def _sequence(request: SequenceItems, flight: Flight) -> Sequence:
    named = {
        "csi": request.csi,
        "cdh": request.cdh,
        "tpi": None if request.for_height else request.tpi,
    }
    times = [(name, get) for name, get in named.items() if get is not None]
    for (earlier, early), (later, late) in pairwise(times):
        if late <= early:
            raise Refusal(
                f"{later.upper()} must come after {earlier.upper()} at {hms(early)}", later
            )
    if request.for_height and request.csi is None:
        raise Refusal("it takes CSI to reach a height difference; give csi=", "csi")
    if request.parallel and request.plane_change != "NONE":
        raise Refusal(
            "with a plane change, CSI and CDH are made in plane; leave out one", "parallel"
        )
    by, value = request.cdh_rule
    name, start = times[0] if times else ("tpi", request.first_free(flight))
    after: float | str | None = None
    if request.plane_change != "NONE":
        after = (
            request.name
            if request.plane_after == Purpose.CDH or request.csi is None
            else Purpose.CSI
        )
        if request.plane_time is not None or by is None:
            # It cannot come before a burn that is on the table and that the plan starts from.
            ends = (f.end for f in flight.track(request.chaser, "chaser").aboard if f.begin < start)
            after = max([flight.mission.now, *ends, *filter(None, [request.plane_time])])
            start = min(start, after)
    coast, target = request.paths(flight, start, name)
    for name, get in times + ([("plane_time", after)] if isinstance(after, float) else []):
        check_reach(coast.at(start), get, name)
    return Sequence(
        request.chaser,
        coast,
        target,
        request.csi,
        by,
        value,
        request.name,
        request.parallel,
        after,
        request.node,
        SequenceConstants.under(request, flight.mission).spacing,
    )


def _solve(request: SequenceItems, flight: Flight, sequence: Sequence, phase: float) -> Solution:
    def fly(bias: Array) -> tuple[Approach, State, Path]:
        if request.plane_change == "CHASER":
            found = _approach(request, flight, replace(sequence, bias=bias), phase)
            return found, found.coast.at(found.tpi), found.target
        burn = _target_burn(request, flight, sequence, approach, bias)
        turned = replace(sequence, target=Plan((burn,)).path(burn.vehicle, sequence.target))
        found = _approach(request, flight, turned, phase)
        found.burns.append(burn)
        return found, burn.after.at(found.tpi), found.coast

    approach = _approach(request, flight, sequence, phase)
    if request.plane_change != "NONE":
        approach = until_coplanar(fly)
    burns = sorted(approach.burns, key=lambda burn: burn.get)
    if burns and burns[-1].get >= approach.tpi:
        raise Refusal(
            f"{burns[-1].purpose} falls at {hms(burns[-1].get)}, after TPI at {hms(approach.tpi)}; "
            "make it earlier, or TPI later",
            "tpi",
        )
    terminal = request.terminal_for(flight.mission)
    tpi, tpf, miss = terminal.burns(request.chaser, approach.coast, approach.target, approach.tpi)
    if request.for_height:
        tpi = replace(tpi, timed_by=None)
    csi = [burn.before for burn in burns if burn.purpose == Purpose.CSI]
    marks = tuple(Mark("Maneuver line", state.body, state.r, line=True) for state in csi)
    plan = Plan((*burns, tpi, tpf), miss, request.chaser, request.target_name(flight), marks=marks)
    stored = SequenceConstants.under(request, flight.mission)
    limits.check_spacing(plan, stored.spacing)
    for burn in (*burns, tpi):
        limits.check_periapsis(burn, stored.min_periapsis)
    limits.check_dv(flight, plan, request.max_dv)
    ignored = request.for_height and (request.tpi is not None or request.tpi_by)
    notes = (
        (f"Solved for a height, TPI comes with the elevation, at {hms(tpi.get)}.",)
        if ignored
        else ()
    )
    return Solution((plan,), notes + cautions(plan))


def _approach(request: SequenceItems, flight: Flight, sequence: Sequence, phase: float) -> Approach:
    terminal, target = request.terminal_for(flight.mission), sequence.target
    stored = SequenceConstants.under(request, flight.mission)
    if request.csi is None:
        burns = sequence.burns(0.0)
    elif request.for_height:
        burns = for_height(sequence, stored.height)
    else:
        earliest = sequence.nominal_cdh() + max(stored.spacing, _SETTLING)
        tpi = terminal.tpi_after(target, earliest)
        burns = for_elevation(sequence, terminal, tpi, phase)
        return Approach(burns, burns[-1].after, target, tpi)
    coast = burns[-1].after if burns else sequence.coast
    steps = [burn.get + stored.spacing for burn in burns if burn.purpose != Purpose.PC]
    after = steps[-1] if steps else request.first_free(flight)
    if terminal.by == "ELEVATION":
        path = Plan(tuple(burns)).path(request.chaser, sequence.coast)
        return Approach(
            burns, coast, target, timing.elevation_time(path, target, after, terminal.elevation)
        )
    return Approach(burns, coast, target, terminal.tpi_after(target, after))


def _target_burn(
    request: SequenceItems, flight: Flight, sequence: Sequence, approach: Approach, bias: Array
) -> Impulse:
    """The target's plane change, into the plane of the chaser's approach without it."""
    name, after = request.target_name(flight), sequence.plane_after
    if not isinstance(after, float):
        after = next(burn.get for burn in approach.burns if burn.purpose == after)
    for flown in flight.track(name).aboard:
        if flown.end > after:
            raise Refusal(
                f"the {name} cannot change plane before {flown.name}; delete that, or start later",
                "plane_change",
            )
    chaser = Plan(tuple(approach.burns)).path(request.chaser, sequence.coast)
    burn = plane_change(
        name, flight.coast(name, after), chaser, after, bias, request.node, Purpose.PC
    )
    coast = flight.coast(name, burn.get)  # an imported path is followed right up to the burn
    return impulse_to(name, Purpose.PC, coast, burn.get, coast.at(burn.get).v + burn.dv)
