"""The events that lie ahead of a time, for a form to pick from. It uses no Qt."""

from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import LAST_GET
from workstation.core.flight import events
from workstation.core.plan.mission.purposes import purpose_label
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.units import DAY
from workstation.models.readings import Event

_FARTHEST = 5 * DAY
_BURNS = 3


def coming_events(flight: Flight, vehicle: str, after: float) -> list[Event]:
    """The next of each kind along the vehicle's planned path, and its next burns."""
    path = flight.flying.get(vehicle)
    if not path or not path.covers(after):
        return []
    period = elements_of(path.at(after)).period or _FARTHEST
    pieces = path.pieces(after, min(after + min(1.2 * period, _FARTHEST), LAST_GET))
    burns = [flown for flown in flight.track(vehicle).aboard if flown.end > after]
    found: dict[str, float] = {}
    for body in dict.fromkeys(piece.leg.body for piece in pieces):
        start = min(piece.start for piece in pieces if piece.leg.body is body)
        stop = max(piece.stop for piece in pieces if piece.leg.body is body)
        for condition, names in (
            (events.apsis(path, body), ("Apoapsis", "Periapsis")),
            (events.node(path, body), ("Descending node", "Ascending node")),
            (events.sunlight(path), ("Sunset", "Sunrise")),
        ):
            for get, rising in events.crossings(condition, start, stop):
                if path.at(get).body is body:
                    found.setdefault(names[rising], get)
    named = [(f.end, f"End of {purpose_label(f.maneuver.purpose)}") for f in burns[:_BURNS]]
    return sorted([*((get, name) for name, get in found.items()), *named])
