"""The aim point beside the Moon's disc, in the plane normal to the approach: the B-plane."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.mission.purposes import purpose_label
from workstation.core.plan.phases import Phase
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.lunar_geometry.perilune import Perilune, lunar_approach
from workstation.core.processors.overview.traced import TracedChart
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Chart, Column, Series

AS_SEEN = np.array((-1.0, 1.0))  # with north up, the retrograde side lies to the left
_RIGHT = Column("right", "Right of the Moon, as it is approached", q.DISTANCE)
_NORTH = Column("north", "North", q.DISTANCE)
_TURN = np.linspace(0, math.tau, 121)


@dataclass(frozen=True, eq=False, kw_only=True)
class AimChart(TracedChart):
    approach: Perilune  # after the last burn
    last: FlownManeuver | None  # that burn, if it is on the table

    @property
    def point(self) -> Array:
        return self.approach.aim_point * AS_SEEN


def aim_chart(flight: Flight, phase: Phase) -> AimChart:
    """Every burn's aim point, and the circle inside which the Moon's pull makes a hit."""
    passes = [
        (name, approach, flown)
        for name, coast, get, flown in _coasts(flight, phase)
        if (approach := lunar_approach(coast, get))
    ]
    if not passes:
        raise Refusal("the coast does not come within the Moon's sphere of influence")
    _, approach, last = passes[-1]
    radius, grazing = flight.world.moon_radius, norm(approach.aim_for(0.0, 0.0))
    x, y = (np.array([each.aim_point for _, each, _ in passes]) * AS_SEEN).T
    names, reach = [name for name, _, _ in passes], 1.15 * grazing
    series = [
        Series(radius * np.cos(_TURN), radius * np.sin(_TURN), role="muted", style="area"),
        Series(grazing * np.cos(_TURN), grazing * np.sin(_TURN), role="warning", style="dashed"),
        Series([0, 0], [0, grazing], role="muted", style="names", labels=["Moon", "Hits inside"]),
        Series([-reach, reach], [-reach, reach], style="names"),  # room round the circle
        Series(x, y, role="muted"),
        Series(x[:-1], y[:-1], role="muted", style="points", labels=names[:-1]),
        Series(x[-1:], y[-1:], role="chaser", style="points", labels=names[-1:]),
    ]
    return AimChart(Chart(_RIGHT, _NORTH, series, equal=True), approach=approach, last=last)


def _coasts(
    flight: Flight, phase: Phase
) -> Iterator[tuple[str, Coast, float, FlownManeuver | None]]:
    """The one that the phase begins on, and that after each of its burns."""
    vehicle, planned = phase.vehicle, phase.plan.impulses if phase.plan else ()
    until = min([phase.stop, *(impulse.get for impulse in planned)])
    aboard = flight.tracks[vehicle].aboard
    burns = [f for f in aboard if f.engine and phase.start <= f.begin < until]
    starts: list[tuple[str, float, FlownManeuver | None]] = [
        (purpose_label(flown.maneuver.purpose), flown.end, flown) for flown in burns
    ]
    if vehicle in flight.flying and not (burns and burns[0].begin == phase.start):
        starts.insert(0, ("Uncorrected", phase.start, None))
    for name, get, flown in starts:
        # The last coast before the next burn, so that separations and new vectors count.
        later = min([until, *(f.begin for f in burns if f.begin > get)])
        get = max(get, *(s.start for s in flight.path(vehicle).spans if s.start < later))
        if flight.path(vehicle).covers(get) and not flight.maneuver_at(vehicle, get):
            yield name, flight.coast(vehicle, get), get, flown
    for impulse in planned:
        yield f"{purpose_label(impulse.purpose)} as planned", impulse.after, impulse.get, None
