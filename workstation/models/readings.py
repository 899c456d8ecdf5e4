"""What the pointer finds on a path: readings, and events to snap to. It uses no Qt."""

from collections.abc import Iterable

from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import FIRST_GET, LAST_GET
from workstation.core.astro.vectors import norm
from workstation.core.flight import events
from workstation.core.flight.path import Path
from workstation.core.processors.overview.figures import (
    Figure,
    figures_of_impulse,
    figures_of_maneuver,
)
from workstation.core.processors.overview.figures import distance as distance
from workstation.core.schema import quantities as q
from workstation.core.schema.units import System
from workstation.models.picture import BurnMark, Picture, Trace

Event = tuple[float, str]  # its time and its name

_STRETCH = 1200.0
_SNAP_SHARE = 1 / 60  # of a revolution at most, or a distant orbit would be all snaps


def at_time(picture: Picture, trace: Trace, get: float, system: System) -> list[str]:
    """The time, the height, and the range to the other vehicle."""
    ghost, name = trace.ghost, trace.vehicle + " as planned" * trace.planned
    lines = [f"{name}{f': {ghost.name}' if ghost else ''}  {q.GET.show(get)}"]
    if not trace.path.covers(get):
        return lines
    state = trace.path.at(get)
    height = state.radius - picture.flight.world.datum(state.body)
    lines.append(f"Height {distance(height, system)}")
    partner = picture.partner(trace.vehicle)
    other = (partner == picture.target and ghost and ghost.target) or picture.path(partner)
    if partner != trace.vehicle and other and other.covers(get):
        apart = norm(other.at(get, state.body).r - state.r)
        lines.append(f"Range {distance(apart, system)}" if apart else f"Docked to the {partner}")
    if ghost and ghost.moment:
        lines.append(f"{ghost.hazard or 'Closest'}: {of_moment(*ghost.moment, system)}")
    return lines


def of_moment(get: float, closest: float | None, system: System) -> str:
    """A drift's closest approach; or, with no range, its end."""
    return f"{'down' if closest is None else distance(closest, system)} at {q.INTERVAL.show(get)}"


def of_burn(picture: Picture, burn: BurnMark, system: System) -> list[str]:
    """The burn, and what it leads to in the figures of its phase."""
    flight, found = picture.flight, list[Figure]()
    if burn.pending:
        return [f"{burn.label}: pending"]
    if flown := flight.with_id(burn.maneuver):
        found = figures_of_maneuver(flight, flown, system)
    elif burn.impulse and picture.plan:
        found = figures_of_impulse(flight, picture.plan, burn.impulse, picture.span[1], system)
    size = f"  {q.SPEED.say(burn.size, system)}" if burn.size else ""
    return [f"{burn.label}  {q.GET.show(burn.get)}{size}", *map(str, found)]


class Snaps:
    """The apsides, nodes, sunrises and sunsets of a path, found a stretch at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._found: dict[int, list[Event]] = {}

    def near(self, get: float, reach: float, burns: Iterable[BurnMark]) -> Event | None:
        """The nearest within reach of a time, with its name. A burn comes before the others."""
        found = [(burn.get, burn.label) for burn in burns if abs(burn.get - get) <= reach]
        if not found and self.path.covers(get):
            period = elements_of(self.path.at(get)).period or _STRETCH / _SNAP_SHARE
            reach = min(reach, _SNAP_SHARE * period, _STRETCH)
            stretches = range(int((get - reach) // _STRETCH), int((get + reach) // _STRETCH) + 1)
            found = [e for n in stretches for e in self._within(n) if abs(e[0] - get) <= reach]
        return min(found, key=lambda event: abs(event[0] - get), default=None)

    def _within(self, number: int) -> list[Event]:
        if number not in self._found:
            path, found = self.path, self._found.setdefault(number, [])
            start, stop = max(number * _STRETCH, FIRST_GET), min((number + 1) * _STRETCH, LAST_GET)
            for piece in path.pieces(start, stop)[:1]:
                for condition, names in (
                    (events.apsis(path, piece.leg.body), ("Apoapsis", "Periapsis")),
                    (events.node(path, piece.leg.body), ("Descending node", "Ascending node")),
                    (events.sunlight(path), ("Sunset", "Sunrise")),
                ):
                    crossings = events.crossings(condition, start, stop)
                    found += [(when, names[rising]) for when, rising in crossings]
        return self._found[number]
