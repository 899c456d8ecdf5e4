"""What the pointer finds on a path: readings, and events to snap to. It uses no Qt."""

from collections.abc import Iterable

from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import norm
from workstation.core.flight import events
from workstation.core.flight.path import Path
from workstation.core.plan.approach import closest_approach
from workstation.core.schema import quantities as q
from workstation.core.schema.units import NMI, System
from workstation.models.picture import BurnMark, Picture, Trace

_SNAP_SHARE = 1 / 60  # of a revolution at most, or a distant orbit would be all snaps


def distance(value: float, system: System) -> str:
    return (q.LENGTH if abs(value) < NMI else q.DISTANCE).say(value, system)


def at_time(picture: Picture, trace: Trace, get: float, system: System) -> list[str]:
    """The time, the height, and the range to the other vehicle."""
    name = trace.vehicle + (" ghost" if trace.ghost else " as planned" if trace.planned else "")
    lines = [f"{name}  {q.GET.show(get)}"]
    if not trace.path.covers(get):
        return lines
    state = trace.path.at(get)
    height = state.radius - picture.flight.world.datum(state.body)
    lines.append(f"Height {distance(height, system)}")
    partner = picture.partner(trace.vehicle)
    if partner != trace.vehicle and (other := picture.path(partner)) and other.covers(get):
        apart = norm(other.at(get, state.body).r - state.r)
        lines.append(f"Range {distance(apart, system)}" if apart else f"Docked to the {partner}")
    return lines


def of_burn(picture: Picture, burn: BurnMark, system: System) -> list[str]:
    """The burn, the orbit that it leaves, and how near the vehicles then come."""
    lines = [f"{burn.label}  {q.GET.show(burn.get)}  {q.SPEED.say(norm(burn.dv), system)}"]
    flown = picture.flight.flown(*burn.maneuver) if burn.maneuver else None
    source = flown.outcome if flown else burn.impulse
    if source and (found := source.apsides):
        named = zip(("HA", "HP"), found.heights, strict=True)
        lines.append("  ".join(f"{n} {q.DISTANCE.say(h, system)}" for n, h in named if h))
    other = picture.path(picture.partner(burn.vehicle), planned=not flown)
    ours = picture.trace_of(burn).path
    if other and (closest := closest_approach(ours, other, burn.get, picture.span[1])):
        lines.append(f"Closest {distance(closest[1], system)} at {q.GET.show(closest[0])}")
    return lines


def snapped(
    path: Path, get: float, reach: float, burns: Iterable[BurnMark]
) -> tuple[float, str] | None:
    """The nearest apsis, node, sunrise, sunset or burn within reach of a time, with its name."""
    found = [(burn.get, burn.label) for burn in burns if abs(burn.get - get) <= reach]
    if not found and path.covers(get):
        state = path.at(get)
        reach = min(reach, _SNAP_SHARE * (elements_of(state).period or float("inf")))
        for condition, names in (
            (events.apsis(path, state.body), ("Apoapsis", "Periapsis")),
            (events.node(path, state.body), ("Descending node", "Ascending node")),
            (events.sunlight(path), ("Sunset", "Sunrise")),
        ):
            crossings = events.crossings(condition, get - reach, get + reach)
            found += [(when, names[rising]) for when, rising in crossings]
    return min(found, key=lambda event: abs(event[0] - get), default=None)
