"""The burns before DOI, and the loop that aims their plane change (CHAPLA) and their heights.

Each burn is a place and a shape, and may turn the plane as well. The whole sequence is flown
again and again, because every burn moves the time of arrival and the site moves meanwhile.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import period_of
from workstation.core.astro.vectors import (
    Array,
    angle_about,
    angle_between,
    cross,
    norm,
    rotate,
    unit,
)
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides
from workstation.core.flight.coast import Coast
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.descent.shaping import set_opposite
from workstation.core.processors.lunar_geometry.site import Pass, next_toward
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, MINUTE

SPACING = 5 * MINUTE  # the least from one impulse to the next
_PASSES = 30
_PLANE_TOLERANCE, _HEIGHT_TOLERANCE = 5e-6, 10.0  # both about 10 m
_WIDEST_TURN = 45 * DEGREE
_SHORTEST_LEVER = math.sin(3 * DEGREE)


class At(Enum):
    NODE = auto()  # with the wanted plane
    THRESHOLD = auto()
    APSIS = auto()
    HEIGHT = auto()  # the wanted one, or the apsis nearest it
    OPPOSITE = auto()  # the apsis that an earlier burn has put at the wanted height
    BEFORE_DOI = auto()  # an odd number of half revolutions


class Shape(Enum):
    KEPT = auto()
    CIRCLE = auto()
    HOHMANN = auto()  # with the wanted height half a revolution on


class SequenceBurn(NamedTuple):
    purpose: str
    at: At
    shape: Shape
    turns: bool = False


_PC = SequenceBurn("PC", At.NODE, Shape.KEPT, True)
_CIA = SequenceBurn("CIA", At.OPPOSITE, Shape.CIRCLE)
_HO1, _HO2 = (
    SequenceBurn("HO1", At.APSIS, Shape.HOHMANN),
    SequenceBurn("HO2", At.OPPOSITE, Shape.CIRCLE),
)

# Each mode's sequences, as MSC Internal Note 68-FM-23 numbers them. DOI follows in modes 1 to 5.
SEQUENCES: dict[int, tuple[tuple[SequenceBurn, ...], ...]] = {
    1: (
        (_PC,),
        (SequenceBurn("PCC", At.NODE, Shape.CIRCLE, True),),
        (SequenceBurn("ASP", At.NODE, Shape.HOHMANN, True), _CIA),
        (SequenceBurn("PCC", At.HEIGHT, Shape.CIRCLE, True),),
        (SequenceBurn("PCC", At.THRESHOLD, Shape.CIRCLE, True),),
    ),
    2: (
        (SequenceBurn("ASH", At.BEFORE_DOI, Shape.HOHMANN),),
        (SequenceBurn("CIR", At.HEIGHT, Shape.CIRCLE),),
    ),
    3: (
        (SequenceBurn("ASH", At.THRESHOLD, Shape.HOHMANN), _CIA),
        (SequenceBurn("ASH", At.APSIS, Shape.HOHMANN), _CIA),
    ),
    4: ((),),
    5: ((_PC, _HO1, _HO2), (_HO1, _PC, _HO2), (_HO1, _HO2, _PC)),
    6: ((),),
    7: ((SequenceBurn("PPC", At.NODE, Shape.KEPT, True),),),
}


def steps_of(mode: int, sequence: int, azimuth_given: bool) -> tuple[SequenceBurn, ...]:
    """Just one plane holds both the site and a burn point that a height or a time has fixed.

    So with an azimuth given, such a burn only circularizes, and the plane is turned at the node.
    """
    steps = SEQUENCES[mode][sequence - 1]
    if azimuth_given and steps and steps[0].turns and steps[0].at is not At.NODE:
        return SequenceBurn("CIR", steps[0].at, steps[0].shape), _PC
    return steps


class Arrival(NamedTuple):
    """How a sequence ends: at DOI, or in mode 7 over the site."""

    state: State
    over_site: Pass


@dataclass(frozen=True, eq=False)
class Brief:
    """What a sequence has to do."""

    vehicle: str
    coast: Coast
    steps: Sequence[SequenceBurn]
    thresholds: Sequence[float]  # of each step, then of the arrival
    radius: float
    azimuth: float | None
    arrive: Callable[[Coast, float], Arrival]  # from the last coast, after a time


@dataclass(frozen=True, eq=False)
class _Aim:
    turn: Array = field(default_factory=lambda: np.zeros(3))  # of the plane, as a rotation vector
    bias: float = 0.0  # of the wanted radius
    doi: Array = field(default_factory=lambda: np.zeros(3))  # its direction


def fly_sequence(brief: Brief) -> tuple[list[Impulse], Arrival]:
    bare = brief.arrive(brief.coast, brief.thresholds[-1])
    if not brief.steps:
        return [], bare
    aim = _Aim(doi=bare.state.r)
    if any(step.turns and step.at is At.NODE for step in brief.steps):
        aim = replace(aim, turn=_turn_to_node(brief, bare.over_site))
    for attempt in range(_PASSES):
        progress.report()
        if norm(aim.turn) > _WIDEST_TURN:
            raise Refusal(
                f"the plane change is over {q.ANGLE.say(_WIDEST_TURN)}: the orbit passes the site "
                f"on azimuth {q.ANGLE.say(bare.over_site.azimuth)} and "
                f"{q.ANGLE.say(abs(bare.over_site.cross_range))} from it; check the site, "
                "the thresholds and K17's azimuth"
            )
        burns, arrival = _flown(brief, aim)
        better = _correct_aim(brief, aim, burns, arrival)
        if (
            norm(better.turn - aim.turn) < _PLANE_TOLERANCE
            and abs(better.bias - aim.bias) < _HEIGHT_TOLERANCE
            and angle_between(better.doi, aim.doi) < 100 * _PLANE_TOLERANCE
        ):
            return burns, arrival
        aim = better
        if attempt >= 2:  # so that no burn flips to and fro across its threshold
            slack = period_of(arrival.state) / 4
            times = (*(burn.get for burn in burns), arrival.state.get)
            later = [max(a, b - slack) for a, b in zip(brief.thresholds, times, strict=True)]
            brief = replace(brief, thresholds=later)
    raise Refusal(
        "the sequence does not settle on the site; move a threshold, or choose another sequence",
        "threshold",
    )


def _flown(brief: Brief, aim: _Aim) -> tuple[list[Impulse], Arrival]:
    coast, clear, burns = brief.coast, -math.inf, []
    opposite = -aim.doi
    for step, threshold in zip(brief.steps, brief.thresholds, strict=False):
        state = _burn_point(brief, step.at, coast, max(threshold, clear), aim.turn, opposite)
        up, v = unit(state.r), state.v
        if step.turns:
            v, opposite = (rotate(vector, up, float(aim.turn @ up)) for vector in (v, opposite))
        if step.shape is not Shape.KEPT:
            radius = state.radius if step.shape is Shape.CIRCLE else brief.radius + aim.bias
            turned = State(state.get, Body.MOON, state.r, v)
            v, opposite = set_opposite(turned, coast.dynamics, radius).after.origin.v, -up
        timed_by = "threshold" if step.at is At.THRESHOLD else None
        burns.append(impulse_to(brief.vehicle, step.purpose, coast, state.get, v, timed_by))
        coast, clear = burns[-1].after, state.get + SPACING
    return burns, brief.arrive(coast, max(brief.thresholds[-1], clear))


def _burn_point(
    brief: Brief, at: At, coast: Coast, after: float, turn: Array, opposite: Array
) -> State:
    start = coast.at(after, Body.MOON)
    if at is At.THRESHOLD:
        return start
    if at is At.NODE:
        ahead = angle_about(start.r, turn, start.normal) >= 0
        return next_toward(coast, turn if ahead else -turn, after)
    if at in (At.OPPOSITE, At.BEFORE_DOI):
        return next_toward(coast, opposite, after)
    wanted = at is At.HEIGHT
    event = (
        events.radius(coast, Body.MOON, brief.radius) if wanted else events.apsis(coast, Body.MOON)
    )
    get = events.first_crossing(event, after, after + period_of(start))
    if get is not None:
        return coast.at(get, Body.MOON)
    ends = apsides(start, coast.dynamics)
    nearest = ends.apoapsis if ends.apoapsis and start.radius < brief.radius else ends.periapsis
    return nearest.state or start


def _correct_aim(brief: Brief, aim: _Aim, burns: Sequence[Impulse], arrival: Arrival) -> _Aim:
    over_site = arrival.over_site
    for step, burn in zip(brief.steps, burns, strict=True):
        if step.turns and step.at is At.NODE:
            aim = replace(aim, turn=aim.turn + _turn_to_node(brief, over_site))
        elif step.turns:
            up = unit(burn.before.r)
            aim = replace(aim, turn=(aim.turn @ up + _turn_about(up, over_site)) * up)
        elif step.at is At.OPPOSITE:
            aim = replace(aim, bias=aim.bias + brief.radius - burn.before.radius)
        elif step.at is At.BEFORE_DOI:
            aim = _Aim(aim.turn, aim.bias + brief.radius - arrival.state.radius, arrival.state.r)
    return aim


def _turn_to_node(brief: Brief, over_site: Pass) -> Array:
    normal, wanted = over_site.state.normal, over_site.normal_for(brief.azimuth)
    axis = cross(normal, wanted)
    return axis * (angle_between(normal, wanted) / (norm(axis) or 1))


def _turn_about(up: Array, over_site: Pass) -> float:
    """The turn about a fixed burn point that brings the plane over the site."""
    normal = over_site.state.normal
    up = unit(up - normal * (up @ normal))  # the plane has drifted a little since the burn
    wanted = cross(up, over_site.up)
    if abs(wanted @ normal) < _SHORTEST_LEVER:
        raise Refusal(
            "the burn falls over the site or opposite it, where no plane change can move the "
            "track; move the threshold, or use sequence 2",
            "threshold",
        )
    return angle_about(normal, wanted * (wanted @ normal), up)
