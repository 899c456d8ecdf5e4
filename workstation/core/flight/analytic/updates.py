"""The AEG's ways of saying where to stop, other than at a time.

Mean rates give the revolution, and the path gives the moment, so each works on any path: the
analytic one or the integrator's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, mean_anomaly, period_of
from workstation.core.astro.vectors import angle_about, wrap
from workstation.core.flight import events
from workstation.core.flight.analytic.brouwer import secular_rates
from workstation.core.flight.analytic.generator import mean_elements_of
from workstation.core.flight.dynamics import World
from workstation.core.flight.maneuver_line import Line
from workstation.core.flight.path import Path
from workstation.core.flight.targeting import abeam, step_to
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

_LEAST_ECCENTRICITY, _LEAST_TILT = 1e-4, 1e-4
_JUST_PAST = 1e-7  # an angle that is only rounding, and not a whole turn to go


def _rates(world: World, state: State) -> tuple[float, float, float]:
    return secular_rates(*mean_elements_of(state, world)[:2])


def _to_go(angle: float) -> float:
    return (angle + _JUST_PAST) % math.tau - _JUST_PAST


def _after_turns(
    path: Path, start: State, angle: Callable[[State], float], rate: float, turn: float
) -> State:
    """Where an angle that grows steadily has grown by `turn`. Going lap by lap loses no count."""
    first, state, laps = angle(start), start, max(1, math.ceil(abs(turn) / math.tau))
    for lap in range(1, laps + 1):
        progress.report()
        goal, guess = first + turn * lap / laps, path.at(state.get + turn / laps / rate, start.body)
        state, arrived = step_to(path, guess, lambda s: wrap(goal - angle(s)) / rate)  # noqa: B023
        if not arrived:
            raise Refusal(
                "the mean anomaly does not advance steadily on so round an orbit; "
                "use the argument of latitude"
            )
    return state


def at_mean_anomaly(path: Path, world: World, start: State, anomaly: float, laps: int = 0) -> State:
    """The next time at a value of Brouwer's mean anomaly, or some revolutions after that."""

    def mean(state: State) -> float:
        return float(mean_elements_of(state, world)[1].mean_anomaly)

    if mean_elements_of(start, world)[1].eccentricity < _LEAST_ECCENTRICITY:
        raise Refusal("a circular orbit has no mean anomaly; use the argument of latitude")
    turn = _to_go(anomaly - mean(start)) + laps * math.tau
    return _after_turns(path, start, mean, _rates(world, start)[2], turn)


def at_latitude_argument(path: Path, start: State, argument: float, laps: int = 0) -> State:
    """The next time at an angle from the ascending node, or some revolutions after that."""
    conic = elements_of(start, path.sky.axes(start.body, start.get))
    if math.sin(conic.inclination) < _LEAST_TILT or not conic.period:
        raise Refusal("only a closed, inclined orbit has that; use the maneuver line or a time")
    there = events.latitude_argument(path, start.body, argument)
    stop = start.get + 1.1 * (laps + 1) * conic.period
    for lap, (get, _) in enumerate(events.crossings(there, start.get, stop, events.RISING)):
        if lap == laps:
            return path.at(get, start.body)
    raise Refusal(f"the path {path.ending(stop) or 'ends'} before that; give fewer revolutions")


def at_maneuver_line(path: Path, world: World, start: State, counts: float) -> State:
    """Some counts past the line through `start`, which turns with the node and the apsides."""
    node, apse, _ = _rates(world, start)
    line = Line(start, 0.0, path.sky.pole(start.body, start.get), node, apse)
    return line.start(path).at_count(counts).state


def _conic_time(state: State, angle: float) -> float:
    """For an angle of under half a turn, either way."""
    conic = elements_of(state)
    e, period = conic.eccentricity, period_of(state)
    turn = mean_anomaly(e, conic.true_anomaly + angle) - mean_anomaly(e, conic.true_anomaly)
    return math.copysign(_to_go(turn * math.copysign(1, angle)), angle) * period / math.tau


@dataclass(frozen=True, eq=False)
class Match:
    state: State
    phase: float  # by which the vehicle leads the other, at the other's time
    height: float  # of the vehicle above the other, in `state`


def time_match(path: Path, other: State) -> Match:
    state = path.at(other.get, other.body)
    return Match(state, angle_about(other.r, state.r, state.normal), state.radius - other.radius)


def position_match(path: Path, other: State, nearest: bool) -> Match:
    """Where the vehicle was in the other's direction: last, or with `nearest` either side."""
    now = time_match(path, other)
    state, phase = now.state, now.phase if nearest else _to_go(now.phase)
    for _ in range(3):  # thirds, each short enough for a conic to say which way
        state = path.at(state.get + _conic_time(state, -phase / 3), other.body)
    state = abeam(path, replace(other, get=state.get))
    return Match(state, phase, state.radius - other.radius)
