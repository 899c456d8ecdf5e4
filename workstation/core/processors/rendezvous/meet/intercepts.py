"""First guesses for the two-impulse processor: the cheap valleys among its two times."""

import math
from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.bodies import State
from workstation.core.astro.elements import elements_of, period_of
from workstation.core.astro.vectors import Array, crosses, norms, units
from workstation.core.flight.estimates import estimates
from workstation.core.processors.rendezvous.meet.search import Guess, Method, Search, ladder
from workstation.core.processors.rendezvous.two_impulse import TwoImpulse
from workstation.core.schema import progress
from workstation.core.schema.units import DEGREE

_STARTS, _ENDS = 10, 36  # in a revolution
_SHORTEST = 0.1  # revolutions, of a transfer
_LONG = 2.2  # revolutions; a shorter transfer gains too little phase to move its node
# Nearer than this to 180 or 360 deg of travel, no burn can steer across the plane.
_CLEARANCE = math.sin(5 * DEGREE)
_PASSINGS, _HALVINGS = 3, 4
_POLISHED = 1.5  # times the cost of an earlier valley; a dearer one is left as it is
_COST = attrgetter("dv")


class _Cell(NamedTuple):
    dv: float
    first: float
    second: float
    revolutions: int | None  # if they must be named


def intercept_guesses(search: Search) -> Iterator[Guess]:
    """The best transfer of each length that arrives in each half revolution."""
    valleys: dict[tuple[int, int], _Cell] = {}
    for first, seconds in _rows(search):
        for cell in _cheapest(search, first, seconds):
            arrival = int(2 * (cell.second - search.first) / search.period)
            key = arrival, min(int((cell.second - first) / search.period), 2)
            valleys[key] = min(cell, valleys.get(key, cell), key=_COST)
    least = math.inf
    for _, cell in sorted(valleys.items()):
        if cell.dv < _POLISHED * least:
            cell = _polish(search, cell)
        least = min(least, cell.dv)
        times = {"first": cell.first, "second": cell.second, "height": 0.0, "phase": 0.0}
        request = TwoImpulse.build(search.vehicles | times | {"revolutions": cell.revolutions})
        yield Guess(Method.TWO_IMPULSE, request, cell.dv, cell.second)


def _rows(search: Search) -> Iterator[tuple[float, Array]]:
    """First times, each with a revolution of second times.

    A transfer either starts at once and phases on the way, or waits until the two pass anyway.
    """
    period = search.period
    own = period_of(search.chaser.at(search.start))
    lap, starts = period * np.arange(_ENDS) / _ENDS, own * np.arange(_STARTS) / _STARTS
    for first in (search.first + starts).tolist():
        whole = math.ceil((search.last - first) / period)
        for count in ladder(whole):
            begin = min(first + (count - 1 + _SHORTEST) * period, search.last - lap[-1])
            yield first, begin + lap
    for passing in _passings(search):
        for first in np.concatenate([passing - back * own + starts for back in (2, 1, 0)]).tolist():
            if first >= search.first + own:
                yield first, first + _SHORTEST * period + np.append(lap, period + lap)


def _passings(search: Search) -> list[float]:
    """When the phase angle is least, with no burn. Of many, the first two and the last."""
    count = math.ceil(4 * (search.last - search.first) / search.period) + 2
    times, body = np.linspace(search.first, search.last, count), search.chaser.origin.body
    ours, theirs = (path.sample(times, body, gaps=True) for path in (search.chaser, search.target))
    phase = relative.phase(ours, theirs)
    crossed = (phase[:-1] * phase[1:] <= 0) & (np.abs(np.diff(phase)) < math.pi)
    found: list[float] = []
    for get in times[1:][crossed].tolist():
        if not found or get > found[-1] + 3 * search.period:  # eccentricity makes several at once
            found.append(get)
    if not found and abs(phase[-1]) < abs(phase[max(-5, -count)]):
        found.append(search.last)
    return found[: _PASSINGS - 1] + found[_PASSINGS - 1 :][-1:]


def _cheapest(search: Search, first: float, seconds: Array) -> list[_Cell]:
    """The local minima of a row, leaving out what is too low or cannot be steered."""
    progress.report()
    first, seconds = float(math.ceil(first)), np.floor(seconds)
    seconds = seconds[(seconds <= search.last) & (seconds > first + _SHORTEST * search.period - 2)]
    if not (seconds.size and search.chaser.covers(first)):
        return []
    start = search.chaser.at(first)
    aims = search.target.sample(seconds, start.body, gaps=True)
    found = estimates(search.chaser, start, seconds, aims)
    floor = search.flight.world.datum(start.body) + search.lowest
    if seconds[-1] > first + _LONG * search.period:
        conics = np.where(found.periapsis > floor, found.cost, np.inf).argmin(axis=0)
        speeds = norms(found.velocity[conics, np.arange(seconds.size)])
        turned = _allow_for_regression(search, start, speeds, seconds - first, aims)
        found = estimates(search.chaser, start, seconds, turned)
    steered = norms(crosses(units(aims[:, :3]), start.r / start.radius)) > _CLEARANCE
    costs = np.where(steered & (found.periapsis > floor), found.cost, np.inf)
    conics, least = costs.argmin(axis=0), np.concatenate(((np.inf,), costs.min(axis=0), (np.inf,)))
    cells = []
    for place in np.flatnonzero((least[1:-1] < least[:-2]) & (least[1:-1] <= least[2:])).tolist():
        second, laps = float(seconds[place]), None
        if conic := conics[place]:  # the processor would take the first, which is too low
            period = elements_of(replace(start, v=found.velocity[conic, place])).period
            laps = int((second - first) // (period or math.inf))
        cells.append(_Cell(float(least[place + 1]), first, second, laps))
    return cells


def _allow_for_regression(
    search: Search, start: State, speeds: Array, durations: Array, aims: Array
) -> Array:
    """Turn each aim back by as much as a transfer's node moves more than the coast's."""
    mu = start.body.mu
    rates = np.sqrt(mu * np.fmax(2 / start.radius - speeds**2 / mu, 0.0) ** 3)
    gained = (rates - math.tau / period_of(start)) * durations
    angles, vectors = -search.node_per_phase * gained[:, None, None], aims.reshape(-1, 2, 3)
    east = crosses(search.pole, vectors)
    turned = vectors + np.sin(angles) * east + (1 - np.cos(angles)) * crosses(search.pole, east)
    return np.asarray(turned.reshape(-1, 6))


def _polish(search: Search, cell: _Cell) -> _Cell:
    """Step the first time either way, by less each pass, and take the best second for each."""
    step = search.period / _STARTS / 2
    for _ in range(_HALVINGS):
        seconds = cell.second + step * np.linspace(-3, 3, 25)
        firsts = (max(cell.first - step, search.first), cell.first + step)
        tried = (each for first in firsts for each in _cheapest(search, first, seconds))
        cell = min([cell, *tried], key=_COST)
        step /= 2
    return cell
