"""The rules of how low a coast may come, and of how it meets the air."""

import math
from collections.abc import Iterator

import numpy as np

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import LAST_GET
from workstation.core.astro.terrain import terrain_radius_under
from workstation.core.astro.vectors import Array, norms, unit
from workstation.core.flight.apsides import revolves, vacuum_periapsis
from workstation.core.flight.events import refine_least
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.flight.path import Path
from workstation.core.processors.flight_rules.review import FreeFlight, Review
from workstation.core.processors.flight_rules.rule import Finding, Rule
from workstation.core.processors.lunar_geometry.entry_interface import line_angle
from workstation.core.schema import quantities as q
from workstation.core.schema.units import DAY, HOUR

_TO_PERILUNE = 2 * HOUR  # the look past a burn that is made on a pass of the Moon
_RELIEF = 20e3  # m, from the Moon's lowest ground to its highest
_TERRAIN_STEP, _HIGH_STEP, _LOW = 4.0, 30.0, 40e3  # s, under a cell of the grid; s; and m
_RETURNS = ("RTE", "DEORBIT")


class LowestPeriapsis(Rule):
    """Each orbit is followed for a whole revolution, even if a burn would leave it sooner."""

    title, kind = "Lowest periapsis", q.FINE_DISTANCE

    def check(self, review: Review) -> Iterator[Finding]:
        for coast in review.free_flights():
            stop = _followed_until(coast)
            pieces, ending = coast.path.pieces(coast.start, stop), coast.path.ending(stop + 1)
            for body in Body:
                ours = [piece for piece in pieces if piece.leg.body is body]
                comes_down = ending and pieces[-1].leg.body is body
                if not ours or (comes_down and body is Body.EARTH and _returns(review, coast)):
                    continue
                get, height = _lowest(review, coast.path, body, ours[0].start, ours[-1].stop)
                if comes_down:
                    dynamics = review.flight.stack(coast.vehicle, coast.start).dynamics(
                        review.flight.world
                    )
                    height = min(
                        height, vacuum_periapsis(coast.path.at(pieces[-1].stop), dynamics).height
                    )
                what, least = "the perigee", review.limits.perigee
                if body is Body.MOON:
                    what, least = "the height over the terrain", review.limits.perilune
                if (
                    get > coast.stop
                ):  # it is never flown, so the moment is that of the orbit's start
                    what, get = f"{what} if the next burn is missed", coast.start
                yield Finding(what, coast.vehicle, get, height, least)


def _followed_until(coast: FreeFlight) -> float:
    first, last = coast.path.at(coast.start), coast.path.at(coast.stop)
    if revolves(first) and (period := elements_of(first).period) and period < DAY:
        return min(max(coast.stop, coast.start + period), LAST_GET)
    approaching = last.body is Body.MOON and last.r @ last.v < 0
    return min(coast.stop + _TO_PERILUNE * bool(approaching), LAST_GET)


def _returns(review: Review, coast: FreeFlight) -> bool:
    """Whether the coast is meant to come down to the Earth."""
    aboard = review.flight.track(coast.vehicle).aboard
    made = [f.maneuver.origin for f in aboard if f.engine and f.end <= coast.start][-1:]
    ahead = [
        f.burn for f in aboard if f.end > coast.start and (f.engine or isinstance(f.burn, Entered))
    ]
    return (
        any(origin and origin.code in _RETURNS for origin in made)
        or any(isinstance(burn, Entered) for burn in ahead[:1])
        or not revolves(coast.path.at(coast.start))
    )


def _lowest(
    review: Review, path: Path, body: Body, start: float, stop: float
) -> tuple[float, float]:
    """The time and the height: over the terrain at the Moon, and as HP is at the Earth."""
    datum = review.flight.world.datum(body)

    def height(at: Array) -> Array:
        return norms(path.sample(at, body)[:, :3]) - datum

    def clearance(at: Array) -> Array:
        places = path.sample(at, body)[:, :3]
        return norms(places) - terrain_radius_under(path.sky.fixed(body, at, places))

    heights = height(times := path.grid(start, stop, 4))
    get, lowest = refine_least(height, times, int(np.argmin(heights)))
    if body is Body.EARTH:
        return get, lowest
    step = _TERRAIN_STEP if lowest < _LOW else _HIGH_STEP
    fine = np.arange(start, stop, step)
    fine = np.union1d(fine[np.interp(fine, times, heights) < lowest + _RELIEF], (get,))
    clearances = clearance(fine)
    return float(fine[np.argmin(clearances)]), float(clearances.min())


class EntryCorridor(Rule):
    """The path angle at 400,000 ft lies within a margin of the two entry target lines."""

    title, kind = "Entry corridor", q.ANGLE

    def check(self, review: Review) -> Iterator[Finding]:
        margin = review.limits.entry_margin
        for coast in review.free_flights():
            if not (ending := coast.path.ending(coast.stop + 1)):
                continue
            state = coast.path.at(min(ending.get, coast.stop))
            if state.body is Body.EARTH and state.radius > Body.EARTH.radius + ENTRY_HEIGHT / 2:
                angle = math.asin(unit(state.r) @ unit(state.v))
                steep, shallow = (line_angle(line, state.speed) for line in ("STEEP", "SHALLOW"))
                limits = steep - margin, shallow + margin
                yield Finding("the path angle", coast.vehicle, state.get, angle, *limits)
