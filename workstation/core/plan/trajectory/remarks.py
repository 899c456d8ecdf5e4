"""What the user is told of a flight: faults, doubts and impacts."""

from collections import defaultdict

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.astro.sky import LAST_GET
from workstation.core.flight.path import Ending, Trajectory
from workstation.core.plan.trajectory.flight import Flight, FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import HOUR

_MEANT_TO_ENTER = ("RTE", "DEORBIT")  # the MEDs whose burns do
_SOON = 6 * HOUR  # after a burn, within which an entry is taken to be its doing


def remarks(flight: Flight) -> dict[FlownManeuver | None, list[str]]:
    """By maneuver. Under None are those on a vehicle that has made none."""
    found: defaultdict[FlownManeuver | None, list[str]] = defaultdict(list)
    for flown in flight.maneuvers:
        found[flown] += filter(None, (flown.fault, _inside_booster(flown)))
    for vehicle, path in flight.flying.items():
        aboard = flight.tracks[vehicle].aboard
        last = aboard[-1] if aboard else None
        moved_by_another = last and last.vehicle != vehicle and _shared(flight, vehicle, last)
        if not (moved_by_another or (last and last.fault)):
            found[last] += filter(None, (_how_it_ends(flight, vehicle, path, last),))
    return found


def sentences(flight: Flight) -> dict[tuple[str | None, str], str]:
    """Each remark in full, under a key that renumbering its maneuver does not change."""
    return {
        (flown.vehicle if flown else None, text): f"{flown.name}: {text}."
        if flown
        else f"T{text[1:]}."
        for flown, texts in remarks(flight).items()
        for text in texts
    }


def _shared(flight: Flight, vehicle: str, flown: FlownManeuver) -> bool:
    return vehicle in flight.docked_with(flown.vehicle, flight.span[1])


def _inside_booster(flown: FlownManeuver) -> str:
    """The SPS and the LM sit in the S-IVB's adapter, and a docked CSM faces it."""
    if not (flown.result and (engine := flown.engine)) or engine.jets:
        return ""
    stack = flown.result.setup.stack
    if "S" in stack.letters and stack.owner(engine).module in ("C", "L"):
        return f"{engine.name} cannot fire with the S-IVB attached; let it go first, with UNDOCK"
    return ""


def _how_it_ends(flight: Flight, vehicle: str, path: Trajectory, last: FlownManeuver | None) -> str:
    """Within the span that is drawn. A landing and a guided entry are no accidents."""
    ending = path.ending(min(flight.span[1] + 1, LAST_GET))
    if not ending or (last and last.burn and last.burn.onward) or not path.covers(ending.get):
        return ""
    state = path.at(ending.get)
    if state.body is Body.EARTH:
        return f"the {vehicle} {ending}" if last and _brings_down(last, ending) else ""
    fixed = flight.sky.fixed(state.body, state.get, state.r)
    latitude, longitude = map(float, latitude_longitude(fixed))
    return (
        f"the {vehicle} {ending}, at latitude {q.LATITUDE.show(latitude)}, longitude "
        f"{q.LONGITUDE.say(longitude)} and {q.SPEED.say(state.speed)}"
    )


def _brings_down(flown: FlownManeuver, ending: Ending) -> bool:
    """Whether a burn that was not planned as a return has made one."""
    origin = flown.maneuver.origin
    if not (flown.result and flown.engine) or (origin and origin.code in _MEANT_TO_ENTER):
        return False
    return ending.get < flown.end + _SOON and not flown.result.setup.path.ending(flown.end + _SOON)


def vector_inside(flight: Flight, flown: FlownManeuver) -> str:
    """The notice that a burn's end comes from a vector, and not from its ignition."""
    tables = map(
        flight.mission.table, (flown.vehicle, *flight.docked_with(flown.vehicle, flown.begin))
    )
    times = [a.get for table in tables for a in table.anchors if flown.begin < a.get < flown.end]
    if not times:
        return ""
    return (
        f"The anchor vector at {hms(max(times))} is within the maneuver: the rest is flown from it."
    )
