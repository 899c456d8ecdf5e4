"""What is wrong with a plan. The outline, the timeline and the report mark what is listed here."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from workstation.core.astro.bodies import Body
from workstation.core.plan.live import origins
from workstation.core.plan.planning import Planning
from workstation.core.processors.flight_rules.rule import NextStep, findings_of
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import System


@dataclass(frozen=True)
class Trouble:
    text: str
    vehicle: str
    get: float
    maneuver: int | None = None  # its identity; with None the trouble is its phase's
    next_step: NextStep | None = None  # that mends it; it is then a reminder, and not a fault


def _of_maneuvers(planning: Planning, system: System) -> Iterator[Trouble]:
    for flown in planning.flight.maneuvers:
        if text := origins.trouble(flown):
            yield Trouble(text, flown.vehicle, flown.ignition, flown.maneuver.id)


def _impacts(planning: Planning, system: System) -> Iterator[Trouble]:
    flight = planning.flight
    for vehicle, path in flight.flying.items():
        ending = path.ending(flight.span[1] + 1)
        if ending and path.covers(ending.get) and path.at(ending.get).body is Body.MOON:
            text = f"the {vehicle} {ending.reason} at {hms(ending.get)}"
            yield Trouble(text, vehicle, ending.get)


def _broken_rules(planning: Planning, system: System) -> Iterator[Trouble]:
    for rule, findings in findings_of(planning.flight).items():
        for found in (finding for finding in findings if not finding.met):
            text, step = rule.say(found, system), found.next_step
            text += f". {step.why}" if step else ""
            yield Trouble(text, found.vehicle, float(found.get), found.maneuver, step)


# A further check is one more function in this list. They run on the worker, and not in a drag.
CHECKS: tuple[Callable[[Planning, System], Iterable[Trouble]], ...] = (
    _of_maneuvers,
    _impacts,
    _broken_rules,
)


def troubles_of(planning: Planning, system: System = System.IMPERIAL) -> list[Trouble]:
    """In order of time."""
    found = (trouble for check in CHECKS for trouble in check(planning, system))
    return sorted(found, key=lambda trouble: trouble.get)
