"""Legs between and about hold points: a hop, station-keeping and a fly-around."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.plan.solution import Solution
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.proximity.frame import AT_REST
from workstation.core.processors.rendezvous.proximity.knots import Knot, Pulse
from workstation.core.processors.rendezvous.proximity.leg import (
    FARTHEST,
    MOST_PULSES,
    Leg,
    count_pulses,
    pulses_item,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.units import DAY, DEGREE, MINUTE

_IN_PLANE = 0.005  # of the range; a hop with no more than this across the plane can ignore it
_BETWEEN_PULSES = 30 * DEGREE  # of a fly-around
_WORTH_A_NOTE = 0.3  # m from a waypoint
_NEAREST_CIRCLE = 1.0  # m


def offset_item(label: str, about: str, default: float | None, **options: Any) -> Any:
    return item(q.LENGTH, label, about, default, low=-FARTHEST, high=FARTHEST, **options)


class Hop(Leg):
    """Go to a waypoint beside the target and stop there: one burn to leave, and one to arrive.

    A waypoint ahead or behind is on the V-bar, and one above or below is on the R-bar.
    """

    code, title = "HOP", "Hop to a waypoint"
    example = "chaser=LM, ahead=-300 m"
    order = ("chaser", "ahead", "above", "right", "duration")

    ahead: float = offset_item("Ahead", "Of the target, along its orbit; negative is behind.", 0.0)
    above: float = offset_item("Above", "The target; negative is below.", 0.0)
    right: float = offset_item("Right", "Of the target's plane; negative is left.", 0.0)
    duration: float | None = item(
        q.MINUTES,
        "Duration",
        "Blank is half a revolution, which along the V-bar takes radial burns and loops back if "
        "the second is missed; or a third, to cross the plane.",
        None,
        low=0,
        high=DAY,
        when={"arrive": (None,)},
    )
    arrive: float | None = item(q.GET, "Arrive at", "In place of the duration.", None, rare=True)

    @property
    def point(self) -> Array:
        return np.array((self.ahead, self.right, -self.above))

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        """The V-bar on the chaser's own side, outside the keep-out sphere; from there, below."""
        items = super().suggest(planning, given)
        distance = max(1.5 * FlightLimits.stored(planning.mission).keep_out, 100.0)
        try:
            here = cls.build(items | given).departure(planning.flight).point
        except Refusal:  # Compute will say why, once it knows the vehicles
            return items | {"ahead": -distance}
        ahead = distance if here[0] > 1.0 else -distance
        there = math.dist(here, (ahead, 0, 0)) < distance / 10
        return items | ({"above": -distance} if there else {"ahead": ahead})

    def solve(self, flight: Flight) -> Solution:
        if not self.point.any():
            raise Refusal(
                "a waypoint must lie beside the target; give ahead=, above= or right=, "
                "or go to contact with FINAL",
                "ahead",
            )
        leaving = self.departure(flight)
        ends = np.array((leaving.point, self.point))
        level = np.abs(ends[:, 1]).max() <= _IN_PLANE * np.abs(ends).max()
        usual = round(leaving.period / (2 if level else 3))
        arrive = self.arrive
        if arrive is None:
            arrive = leaving.get + (usual if self.duration is None else self.duration)
        knots = [
            Knot(Pulse.HOP, leaving.get, leaving.point),
            Knot(Pulse.STOP, arrive, self.point, "arrive"),
        ]
        impulses, miss = self.fly(flight, knots)
        solution = self.solution_of(flight, impulses, miss, leaving.pinned)
        if miss < _WORTH_A_NOTE or self.remaining:
            return solution
        note = (
            f"The hop ends {q.LENGTH.say(miss)} from its waypoint, as no burn can steer in every "
            "direction over a half or a whole revolution. Another duration would be exact."
        )
        return replace(solution, notes=(note,))


class KeepStation(Leg):
    """Stay where the chaser is for a time, with a pulse whenever it would leave its deadband."""

    code, title = "KEEP", "Keep station"
    example = "chaser=LM, duration=20"
    order, derived = ("chaser", "duration"), ("pulses",)

    duration: float = item(q.MINUTES, "Duration", "How long to stay.", 10 * MINUTE, low=0, high=DAY)
    deadband: float = item(
        q.LENGTH,
        "Deadband",
        "How far it may stray.",
        5.0,
        low=0.01,
        high=FARTHEST,
        when={"pulses": (None,)},
    )
    pulses: int | None = pulses_item()

    def solve(self, flight: Flight) -> Solution:
        leaving = self.departure(flight)
        count = self.pulses or count_pulses(leaving, AT_REST, self.duration, self.deadband) or 1
        times = np.linspace(leaving.get, leaving.get + self.duration, count + 1).tolist()
        knots = [Knot(Pulse.KEEP, get, leaving.point) for get in times[:-1]]
        knots.append(Knot(Pulse.STOP, times[-1], leaving.point))
        pinned = leaving.pinned | {"pulses": count}
        return self.solution_of(flight, *self.fly(flight, knots), pinned)


class FlyAround(Leg):
    """Go round the target in its orbit's plane, from where the chaser is, and stop."""

    code, title = "AROUND", "Fly around the target"
    example = "chaser=LM, angle=360"
    order = ("chaser", "angle", "duration")

    angle: float = item(
        q.ANGLE,
        "Angle",
        "From behind it goes below, ahead and above, the natural way; negative is the other way.",
        math.tau,
        low=-3 * math.tau,
        high=3 * math.tau,
    )
    duration: float | None = item(
        q.MINUTES, "Duration", "Blank is a revolution for each 360 deg.", None, low=0, high=DAY
    )
    shape: str = item(
        Choice({"CIRCLE": "Circle", "ELLIPSE": "Natural ellipse"}),
        "Shape",
        "The ellipse is half as high as it is long. At the natural pace it needs almost no pulses.",
        "CIRCLE",
    )
    pulses: int | None = item(
        q.INTEGER, "Pulses", "Blank is one every 30 deg.", None, low=1, high=MOST_PULSES, rare=True
    )

    def solve(self, flight: Flight) -> Solution:
        leaving = self.departure(flight)
        ahead, right, below = leaving.point.tolist()
        squash = 0.5 if self.shape == "ELLIPSE" else 1.0
        radius, bearing = math.hypot(ahead, below / squash), math.atan2(below / squash, -ahead)
        if radius < _NEAREST_CIRCLE:
            raise Refusal(
                f"the {self.chaser} is at the target, so there is no circle to fly; "
                "stand off with HOP first",
                "chaser",
            )
        if abs(self.angle) < DEGREE:
            raise Refusal("give an angle of 1 deg or more, either way", "angle")
        count = self.pulses or math.ceil(abs(self.angle) / _BETWEEN_PULSES - 1e-9)
        natural = abs(self.angle) / math.tau * leaving.period
        duration, knots = natural if self.duration is None else self.duration, []
        for step in range(count + 1):
            turn = bearing + self.angle * step / count
            point = np.array((-radius * math.cos(turn), right, squash * radius * math.sin(turn)))
            purpose = Pulse.AROUND if step < count else Pulse.STOP
            knots.append(Knot(purpose, leaving.get + duration * step / count, point))
        return self.solution_of(flight, *self.fly(flight, knots), leaving.pinned)
