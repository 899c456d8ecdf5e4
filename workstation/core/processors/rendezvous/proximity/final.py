"""The final approach: straight along the line of sight at a steady speed, to contact."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.fixed import Unpowered
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import configuration_of
from workstation.core.plan.mission import Maneuver, Purpose
from workstation.core.plan.solution import Impulse, Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.plan.trajectory.contact import contact_range
from workstation.core.processors.rendezvous.proximity.frame import point_of, state_at
from workstation.core.processors.rendezvous.proximity.knots import Knot, Pulse
from workstation.core.processors.rendezvous.proximity.leg import (
    FARTHEST,
    SHORTEST,
    Departure,
    Leg,
    count_pulses,
    pulses_item,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DEGREE, FOOT

_LAST_COAST = 15.0  # s, from the last pulse to contact
_POSITION_TOLERANCE, _SPEED_TOLERANCE = 0.01, 0.001  # of the finite burns, at contact
_NEAR_AN_AXIS = math.sin(2 * DEGREE)


class FinalApproach(Leg):
    """Close on the target in a straight line at a steady speed, and dock or stop short.

    Pulses cancel the Coriolis force and the gravity gradient, which would bend the path.
    """

    code, title = "FINAL", "Final approach"
    example = "chaser=LM, speed=0.3"
    order, derived = ("chaser", "speed", "range"), ("pulses",)
    stays_clear = False

    speed: float = item(
        q.FINE_SPEED,
        "Closing speed",
        "All the way, and at contact.",
        0.3 * FOOT,
        low=0.001,
        high=10,
    )
    end: str = item(
        Choice({"DOCK": "Dock", "STOP": "Stop short"}), "At the end", "Of the approach.", "DOCK"
    )
    range: float | None = item(
        q.LENGTH,
        "Range",
        "Between the centres, at the end. Blank is where the docking ports touch.",
        None,
        low=0,
        high=FARTHEST,
    )
    deadband: float = item(
        q.LENGTH,
        "Deadband",
        "How far it may stray from the line.",
        1.0,
        low=0.01,
        high=FARTHEST,
        when={"pulses": (None,)},
    )
    pulses: int | None = pulses_item()

    def solve(self, flight: Flight) -> Solution:
        leaving = self.departure(flight)
        last = self.need("range") if self.end == "STOP" else self._contact_range(flight, leaving)
        leaving = replace(leaving, point=_onto_axis(leaving.point))
        distance = norm(leaving.point)
        coasting = _LAST_COAST if self.end == "DOCK" else 0.0
        if (duration := (distance - last) / self.speed) < coasting + SHORTEST:
            raise Refusal(
                f"the {self.chaser} is {q.LENGTH.say(distance)} from the target, too near for an "
                f"approach that ends at {q.LENGTH.say(last)}; stand off with HOP, or go slower",
                "range",
            )
        rate = -self.speed * leaving.point / distance
        count = self.pulses or count_pulses(leaving, rate, duration, self.deadband)
        spans = np.linspace(0, duration - coasting, count + 1).tolist()
        knots = [Knot(Pulse.FINAL, leaving.get + t, leaving.point + t * rate) for t in spans]
        pinned = leaving.pinned | {"pulses": count}
        if self.end == "STOP":
            knots[-1] = knots[-1]._replace(purpose=Pulse.STOP)
            return self.solution_of(flight, *self.fly(flight, knots), pinned)
        get, port = leaving.get + duration, leaving.point + duration * rate
        impulses = self._to_contact(
            flight, leaving, knots, state_at(leaving.target, get, port, rate)
        )
        miss = norm(point_of(impulses[-1].before, leaving.target) - port)
        return self.solution_of(flight, impulses, miss, pinned | {"range": last}, until=get)

    def _contact_range(self, flight: Flight, leaving: Departure) -> float:
        pair = self.chaser, self.target_name(flight)
        return contact_range(flight, pair, leaving.get) if self.range is None else self.range

    def _to_contact(
        self, flight: Flight, leaving: Departure, knots: list[Knot], contact: State
    ) -> list[Impulse]:
        """The last pulse is made on the coast that leads to contact, found by flying backward."""
        if self.remaining == 1:
            return [self._docking(flight, flight.coast(self.chaser, contact.get), contact.get)]
        onward = Coast(contact, leaving.dynamics).at(knots[-1].get)
        knots[-1] = knots[-1]._replace(point=point_of(onward, leaving.target))
        impulses, _ = self.fly(flight, knots, onward, extra=1)
        impulses[-1] = replace(impulses[-1], aim=_aim_at(contact, _SPEED_TOLERANCE))
        if impulses[1:]:
            impulses[-2] = replace(impulses[-2], aim=_aim_at(onward, np.inf))
        return [*impulses, self._docking(flight, impulses[-1].after, contact.get)]

    def _docking(self, flight: Flight, coast: Coast, get: float) -> Impulse:
        ours, theirs = (flight.stack(name, get) for name in (self.chaser, self.target_name(flight)))
        maneuver = Maneuver(
            ignition=get,
            purpose=Purpose.DOCK,
            firing=Firing(),
            guidance=Unpowered(),
            configuration=configuration_of(ours.letters | theirs.letters),
        )
        state = coast.at(get)
        onward = Coast(state, coast.dynamics)
        return Impulse(self.chaser, Purpose.DOCK, state, onward, maneuver=maneuver)


def _onto_axis(point: Array) -> Array:
    """An approach from very near the V-bar or the R-bar is meant to be along it."""
    axis = np.arange(3) == np.argmax(np.abs(point))
    return point * axis if norm(point[~axis]) <= _NEAR_AN_AXIS * norm(point) else point


def _aim_at(wanted: State, speed_tolerance: float) -> Callable[[Coast], Array]:
    def misses(coast: Coast) -> Array:
        state = coast.at(wanted.get, wanted.body)
        return np.append(
            (state.r - wanted.r) / _POSITION_TOLERANCE, (state.v - wanted.v) / speed_tolerance
        )

    return misses
