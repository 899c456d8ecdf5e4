"""Whether a midcourse correction is worth making, or can be left to the next."""

from workstation.core.flight.apsides import ApsidesAhead, apsides, revolves
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.units import FOOT, HOUR, NMI

_LEAST = 1 * FOOT  # about what venting and attitude control add between two midcourses
_LAST_CHANCE, _TOLERANCE = 8 * HOUR, 2 * NMI  # before the periapsis, and of its height


def midcourse_advice(flight: Flight, flown: FlownManeuver) -> str:
    """Empty for any other maneuver."""
    result = flown.result
    if not (flown.maneuver.purpose.startswith("MCC") and result and result.apsides):
        return ""
    burn, made = result.burn, result.apsides.ahead
    missed = apsides(burn.before, result.setup.stack.dynamics(flight.world)).ahead
    size, small = q.SPEED.say(burn.dv), burn.dv < _LEAST
    effect = f"{_periapsis(missed)} without it, and {_periapsis(made)} with it"
    if small and not _is_last_chance(made, missed, burn.ignition):
        return f"{flown.name} is not worth making: {size} is under {q.SPEED.say(_LEAST)}; {effect}."
    return f"{flown.name} is worth making: {size}; {effect}."


def uncorrected_coast(flight: Flight, vehicle: str) -> str:
    """Where a coast between the Earth and the Moon leads with no midcourse. Else it is empty."""
    get, path = flight.mission.now, flight.flying.get(vehicle)
    if not (path and path.covers(get)) or revolves(path.at(get)):
        return ""
    orbit = flight.apsides_at(vehicle, get)
    return f"No midcourse is planned; the coast has {_periapsis(orbit.ahead)}." if orbit else ""


def _is_last_chance(made: ApsidesAhead, missed: ApsidesAhead, get: float) -> bool:
    if not (made.periapsis and missed.periapsis and made.periapsis.state):
        return False
    off = abs(made.periapsis.height - missed.periapsis.height)
    return off > _TOLERANCE and made.periapsis.state.get < get + _LAST_CHANCE


def _periapsis(orbit: ApsidesAhead) -> str:
    name = orbit.names[1].lower()
    return f"{name} {q.DISTANCE.say(orbit.periapsis.height)}" if orbit.periapsis else f"no {name}"
