"""The highest and lowest points of the orbit that a state is on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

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
_CIRCULAR = 0.005  # an orbit this round may sink or rise without ever turning


@dataclass(frozen=True)
class Apsis:
    height: float
    state: State | None = None  # None where the height is only that of the osculating conic


@dataclass(frozen=True)
class Apsides:
    body: Body
    apoapsis: Apsis | None  # None on an open orbit
    periapsis: Apsis

    @property
    def heights(self) -> tuple[float | None, float]:
        return self.apoapsis.height if self.apoapsis else None, self.periapsis.height


def apsides(state: State, dynamics: Dynamics) -> Apsides:
    """The true extremes of radius over the next revolution, as heights above the datum.

    On an open or cislunar orbit, the periapsis is the true one if it lies ahead, and the rest is
    osculating. An orbit that dips underground or into the air is followed there without drag.
    """
    body, conic, datum = state.body, elements_of(state), dynamics.world.datum(state.body)
    low = Apsis(conic.periapsis - datum)
    high = Apsis(conic.apoapsis - datum) if conic.apoapsis else None
    if conic.periapsis < datum / 2:
        return Apsides(body, high, low)
    if conic.period and conic.apoapsis and conic.apoapsis < _WIDEST[body]:
        stop = min(state.get + conic.period, LAST_GET)
        coast = Coast(state, dynamics)
        if coast.ending(stop):
            coast = Coast(state, dynamics.through_ground())
        lowest, highest = _extremes(coast, body, state.get, stop)
        return Apsides(
            body, Apsis(highest.radius - datum, highest), Apsis(lowest.radius - datum, lowest)
        )
    if state.r @ state.v < 0:
        coast = Coast(state, dynamics.through_ground())
        stop = state.get + _LONGEST_FALL
        for lowest in islice(apsis_passages(coast, body, state.get, stop, events.RISING), 1):
            low = Apsis(lowest.radius - datum, lowest)
    return Apsides(body, high, low)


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


def _extremes(coast: Coast, body: Body, start: float, stop: float) -> tuple[State, State]:
    """A near-circular orbit has several turning points, and may have an extreme at either end."""
    times = np.union1d(coast.grid(start, stop, 4), (start, stop))
    radii = norms(coast.sample(times, body)[:, :3])

    def extreme(sign: int) -> State:
        def value(at: Array) -> Array:
            return sign * norms(coast.sample(at, body)[:, :3])

        get, _ = events.refine_least(value, times, int(np.argmin(sign * radii)))
        return coast.at(get, body)

    return extreme(1), extreme(-1)
