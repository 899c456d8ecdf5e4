"""The points along a plan at which its aborts are sought, and the search from one of them."""

from collections.abc import Iterator
from typing import Any

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.what_ifs import fly_what_if, what_if_from
from workstation.core.processors.aborts.home import WayHome
from workstation.core.processors.aborts.ways import Search
from workstation.core.schema.units import HOUR, MINUTE

_LONGEST_REVOLUTION, _LONGEST_STEP, _SHORTEST_STEP = 6 * HOUR, 9 * HOUR, 30 * MINUTE
_STRIDE = 0.6  # of the distance from the body, from one point to the next
_MOST_POINTS = 400
_CLEAR = 1.0  # s from a burn


def search_at(plan: Flight, **items: Any) -> tuple[WayHome, Search]:
    """HOME with these items, and its search on the flight that gives up the plan."""
    request = WayHome.build(items)
    what_if = what_if_from(
        plan, request.crew_vehicle(plan), request.vector_time(plan), request.code
    )
    return request, request.search(fly_what_if(plan, what_if).flight)


def revolution(state: State) -> float | None:
    """The period, in a low orbit."""
    period = elements_of(state).period
    return period if period and period < _LONGEST_REVOLUTION else None


def flight_span(plan: Flight, vehicle: str) -> tuple[float, float]:
    """From present time to the entry, or to the end of what is planned."""
    path, (first, last) = plan.path(vehicle), plan.span
    entries = (
        f.begin for f in plan.track(vehicle).aboard if f.burn and f.burn.onward and not f.engine
    )
    ending = path.ending(last)
    return max(first, plan.mission.now), min(
        [last, *entries, *([ending.get] if ending else [])]
    ) - MINUTE


def sample_times(plan: Flight, vehicle: str, start: float, stop: float) -> Iterator[float]:
    """Once in each revolution of an orbit, and closer together near either body on the way.

    A burn into or out of orbit has a point on each side. The first step in an orbit is half a
    revolution, which puts the best place for TEI in the middle of each later one.
    """
    path, get, fresh = plan.path(vehicle), start, True

    def orbits(get: float) -> bool:
        return bool(revolution(path.at(get)))

    burns = (f for f in plan.track(vehicle).aboard if f.engine and start < f.end < stop)
    changes = [f for f in burns if orbits(f.begin) != orbits(f.end)]
    for _ in range(_MOST_POINTS):
        if flown := plan.maneuver_at(vehicle, get):
            get = flown.end + _CLEAR
        yield (get := float(round(get)))
        if get >= stop - _CLEAR:
            return
        state = path.at(get)
        if period := revolution(state):
            step, fresh = period / 2 if fresh else period, False
        else:
            step = min(max(_STRIDE * state.radius / state.speed, _SHORTEST_STEP), _LONGEST_STEP)
        change = next((f for f in changes if get < f.end and f.begin < get + step), None)
        if change and not period and get < change.begin - 2 * MINUTE:
            get = change.begin - MINUTE
        elif change:
            get, fresh = change.end + _CLEAR, True
        else:
            get = min(get + step, stop)
