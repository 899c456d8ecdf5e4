"""The phases of a whole mission, put together from those of its vehicles."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from weakref import WeakKeyDictionary

from workstation.core.plan.mission import Purpose
from workstation.core.plan.phases.coasts import vehicle_phases
from workstation.core.plan.phases.kinds import Phase, PhaseKind
from workstation.core.plan.phases.rendezvous import split_orbit
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver

_found: WeakKeyDictionary[Flight, dict[str | None, tuple[Phase, ...]]] = WeakKeyDictionary()


def phases_of(flight: Flight, vehicle: str | None = None) -> tuple[Phase, ...]:
    """In order of time: one vehicle's, or the mission's, which follow whoever is busiest.

    The mission's hold every maneuver once; a vehicle's hold those that move it.
    """
    known = _found.setdefault(flight, {})
    if vehicle not in known:
        if vehicle is None:
            known[None] = _with_maneuvers(_merge(flight), flight.maneuvers)
        else:
            aboard, phases = flight.track(vehicle).aboard, list[Phase]()
            for phase in vehicle_phases(flight, vehicle):
                phases += split_orbit(flight, phase) if phase.kind is PhaseKind.ORBIT else [phase]
            known[vehicle] = _with_maneuvers(phases, aboard)
    return known[vehicle]


def phase_at(flight: Flight, get: float, vehicle: str | None = None) -> Phase | None:
    """Before the first it is the first, and after the last the last. None with no trajectory."""
    return containing(phases_of(flight, vehicle), get)


def containing(phases: Sequence[Phase], get: float) -> Phase | None:
    return next((p for p in reversed(phases) if p.start <= get), next(iter(phases), None))


def _merge(flight: Flight) -> list[Phase]:
    """At each time, the phase that began last; a vehicle that is left behind begins no more."""
    burns = [flown for flown in flight.maneuvers if flown.burn and flown.end > flown.begin]
    lead = burns[-1].vehicle if burns else Planning(flight).pair[0]
    lead = lead if lead in flight.flying else next(iter(flight.flying), lead)
    candidates = list(phases_of(flight, lead))
    for vehicle in flight.flying:
        if own := [flown.end for flown in burns if flown.vehicle == vehicle != lead]:
            ours = (p for p in phases_of(flight, vehicle) if p.start <= own[-1] or p.target)
            candidates += ours
    end = max([p.stop for p in candidates if p.vehicle == lead], default=flight.span[1])
    edges = sorted({min(get, end) for phase in candidates for get in phase.span})
    merged: list[Phase] = []
    for start, stop in pairwise(edges):
        if covering := [p for p in candidates if p.start <= start < p.stop]:
            best = max(covering, key=lambda p: (p.start, _own_burns(p), p.vehicle == lead))
            alike = [p for p in covering if (p.kind, p.body) == (best.kind, best.body)]
            if not best.target:  # docked, say: the one that has the engine
                best = max(alike, key=lambda p: (_own_burns(p), p.vehicle == lead))
            if merged and (merged[-1].kind, merged[-1].body) == (best.kind, best.body):
                merged[-1] = replace(merged[-1], stop=stop)
            else:
                merged.append(replace(best, start=start, stop=stop))
    return merged or candidates[:1]


def _own_burns(phase: Phase) -> int:
    return sum(f.vehicle == phase.vehicle and f.end > f.begin for f in phase.maneuvers)


def _with_maneuvers(phases: list[Phase], maneuvers: Sequence[FlownManeuver]) -> tuple[Phase, ...]:
    def holder(flown: FlownManeuver) -> Phase | None:
        ended = (p for p in phases if p.stop == flown.begin and p.target)
        docking = flown.maneuver.purpose == Purpose.DOCK
        return (next(ended, None) if docking else None) or containing(phases, flown.begin)

    held = [(holder(flown), flown) for flown in maneuvers]
    return tuple(replace(p, maneuvers=tuple(f for h, f in held if h is p)) for p in phases)
