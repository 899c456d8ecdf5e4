"""The highest and lowest points of the coast from a state: HA and HP, defined once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import LAST_GET
from workstation.core.astro.vectors import Array, norms
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.path import Path
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

# Beyond this the other body bends the path too much for "a revolution" to mean anything.
_WIDEST = {Body.EARTH: 2e8, Body.MOON: 3e7}
_LONGEST_FALL = 8 * DAY
_HORIZON, _FARTHEST_HORIZON = 12 * DAY, 40 * DAY  # to which a wide orbit is followed
_CIRCULAR = 0.005  # an orbit this round may sink or rise without ever turning
_ECCENTRIC = 0.1  # beyond which an orbit has just two turning points, and sharp ones


@dataclass(frozen=True)
class Apsis:
    height: float
    state: State | None = None  # None where the height is only that of the osculating conic


@dataclass(frozen=True)
class ApsidesAhead:
    """HA and HP as every display shows them. What the coast does not come to is None."""

    body: Body  # that both heights are above; on the way to the Moon it is the Moon
    apoapsis: Apsis | None
    periapsis: Apsis | None

    @property
    def heights(self) -> tuple[float | None, float | None]:
        return (
            self.apoapsis.height if self.apoapsis else None,
            self.periapsis.height if self.periapsis else None,
        )

    @property
    def names(self) -> tuple[str, str]:
        return ("Apolune", "Perilune") if self.body is Body.MOON else ("Apogee", "Perigee")


@dataclass(frozen=True)
class Apsides:
    """Of the orbit about the state's own body, for a search, which needs a figure at every trial.

    They are those of `ahead` wherever the coast comes to them, and else the osculating conic's.
    Show `ahead` to a user.
    """

    body: Body
    apoapsis: Apsis | None  # None on an open orbit
    periapsis: Apsis
    start: tuple[State, Dynamics] = field(repr=False, compare=False)
    followed: ApsidesAhead | None = field(default=None, repr=False, compare=False)

    @property
    def heights(self) -> tuple[float | None, float]:
        return self.apoapsis.height if self.apoapsis else None, self.periapsis.height

    @cached_property
    def ahead(self) -> ApsidesAhead:
        if self.periapsis.state and revolves(self.start[0]):
            return ApsidesAhead(self.body, self.apoapsis, self.periapsis)
        return self.followed or _follow_coast(*self.start)


def revolves(state: State) -> bool:
    """Whether the orbit is closed, and near enough its body to come round as the conic does."""
    return (elements_of(state).apoapsis or math.inf) < _WIDEST[state.body]


def apsides(state: State, dynamics: Dynamics) -> Apsides:
    """The true extremes of radius over the next revolution, as heights above the datum.

    An orbit that dips underground or into the air is followed there without drag.
    """
    body, conic, datum = state.body, elements_of(state), dynamics.world.datum(state.body)
    low = Apsis(conic.periapsis - datum)
    high = Apsis(conic.apoapsis - datum) if conic.apoapsis else None
    if conic.periapsis < datum / 2:
        return Apsides(body, high, low, (state, dynamics))
    ahead = None
    if conic.period and revolves(state):
        stop = min(state.get + conic.period, LAST_GET)
        lowest, highest = _extremes(state, dynamics, stop)
        if conic.eccentricity > _ECCENTRIC and {lowest.get, highest.get} & {state.get, stop}:
            # Just past an apsis, the conic's period can end minutes before that apsis returns.
            stop = min(state.get + 1.1 * conic.period, LAST_GET)
            lowest, highest = _extremes(state, dynamics, stop)
        high, low = Apsis(highest.radius - datum, highest), Apsis(lowest.radius - datum, lowest)
    elif conic.closed or state.r @ state.v < 0:
        ahead = _follow_coast(state, dynamics)
        if ahead.body is body:
            high, low = high and (ahead.apoapsis or high), ahead.periapsis or low
    return Apsides(body, high, low, (state, dynamics), ahead)


def vacuum_periapsis(state: State, dynamics: Dynamics) -> Apsis:
    """Where a state that is meeting the air or the ground would turn, if they were not there."""
    conic, datum = elements_of(state), dynamics.world.datum(state.body)
    if conic.periapsis >= datum / 2:  # the harmonics mean nothing near the centre
        coast, stop = Coast(state, dynamics.through_ground()), state.get + look_ahead(state)
        for lowest in apsis_passages(coast, state.body, state.get - 1, stop, events.RISING):
            return Apsis(lowest.radius - datum, lowest)
    return Apsis(conic.periapsis - datum)


class _Turn(NamedTuple):
    body: Body
    apsis: Apsis
    lowest: bool


def _follow_coast(state: State, dynamics: Dynamics) -> ApsidesAhead:
    """The next periapsis about either body, with the apoapsis next to it about the same one."""
    turns, high = _turning_points(state, dynamics), None
    for turn in turns:
        if not turn.lowest:
            high = turn
            continue
        if high and high.body is turn.body:
            return ApsidesAhead(turn.body, high.apsis, turn.apsis)
        at = turn.apsis.state
        flyby = turn.body is Body.MOON and not (at and elements_of(at).closed)
        after = None if flyby else next(turns, None)
        if after and after.body is turn.body and not after.lowest:
            return ApsidesAhead(turn.body, after.apsis, turn.apsis)
        if after and after.lowest and (turn.body, after.body) == (Body.EARTH, Body.MOON):
            turn = after  # an injection that ends just short of perigee is on its way to the Moon
        return ApsidesAhead(turn.body, None, turn.apsis)
    return ApsidesAhead(high.body if high else state.body, high.apsis if high else None, None)


def _turning_points(state: State, dynamics: Dynamics) -> Iterator[_Turn]:
    """About whichever body governs, in order. An entry or an impact gives the last."""
    coast, period = Coast(state, dynamics), elements_of(state).period or 0.0
    stop = min(state.get + min(max(1.5 * period, _HORIZON), _FARTHEST_HORIZON), LAST_GET)
    start = state.get
    while start < stop:
        until = min(start + DAY, stop)
        for first, last, leg in coast.pieces(start, until):
            for get, rising in events.crossings(events.apsis(leg, leg.body), first, last):
                at = leg.at(get)
                yield _Turn(at.body, Apsis(at.radius - dynamics.world.datum(at.body), at), rising)
        if ending := coast.ending(until):
            end = coast.at(ending.get) if coast.covers(ending.get) else state
            yield _Turn(end.body, vacuum_periapsis(end, dynamics), True)
            return
        start = until


def look_ahead(state: State) -> float:
    """Time enough to meet every point of an orbit once."""
    return min(1.1 * (elements_of(state).period or math.inf), _LONGEST_FALL)


def apsis_passages(
    path: Path, body: Body, start: float, stop: float, way: int = events.EITHER, per_step: int = 2
) -> Iterator[State]:
    """In order of time. `way` is RISING for each periapsis, and FALLING for each apoapsis."""
    for get, _ in events.crossings(events.apsis(path, body), start, stop, way, per_step):
        yield path.at(get, body)


def next_apsis(path: Path, start: State, highest: bool) -> State:
    """The next true apoapsis or periapsis; of a near-circular orbit's several, the most extreme."""
    body, period = start.body, elements_of(start).period or math.inf
    way, stop = events.FALLING if highest else events.RISING, start.get + look_ahead(start)
    if found := list(apsis_passages(path, body, start.get, stop, way, 4)):
        states = [state for state in found if state.get < found[0].get + 0.9 * period]
        return (max if highest else min)(states, key=lambda state: state.radius)
    ending = path.ending(stop)
    if not ending and elements_of(start).eccentricity < _CIRCULAR:
        return start
    why = f"the path {ending}" if ending else "none lies ahead on this orbit"
    name = "apoapsis" if highest else "periapsis"
    raise Refusal(f"there is no next {name}: {why}; choose another point or an earlier time")


def conic_speeds(mu: float, radius: float, low: float, high: float) -> tuple[float, float]:
    """The level speed and the rate of climb at a radius, on the conic with these apsis radii."""
    momentum = math.sqrt(2 * mu / (1 / low + 1 / high))
    spread = (1 / radius - 1 / high) * (1 / low - 1 / radius)
    return momentum / radius, momentum * math.sqrt(max(spread, 0.0))


def _extremes(state: State, dynamics: Dynamics, stop: float) -> tuple[State, State]:
    """A near-circular orbit has several turning points, and may have an extreme at either end."""
    body, start, coast = state.body, state.get, Coast(state, dynamics)
    if coast.ending(stop):
        coast = Coast(state, dynamics.through_ground())
    times = np.union1d(coast.grid(start, stop, 4), (start, stop))
    radii = norms(coast.sample(times, body)[:, :3])

    def extreme(sign: int) -> State:
        def value(at: Array) -> Array:
            return sign * norms(coast.sample(at, body)[:, :3])

        get, _ = events.refine_least(value, times, int(np.argmin(sign * radii)))
        return coast.at(get, body)

    return extreme(1), extreme(-1)
