"""The search for a free return, whichever burn it is that sets it up."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from workstation.core.astro.iterator import equal, iterate, nil, within
from workstation.core.astro.vectors import Array
from workstation.core.flight.coast import Coast
from workstation.core.processors.lunar_geometry.entry_interface import Entry
from workstation.core.processors.lunar_geometry.perilune import (
    Perilune,
    perilune_goals,
    reach_perilune,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.units import DEGREE, NMI

RETURN_HEIGHT = 65.85 * NMI
_ADVICE = "choose a perilune latitude nearer the Earth-Moon plane, or another height"


def free_return(
    what: str,
    fly: Callable[[Array], Coast],
    guess: ArrayLike,
    steps: ArrayLike,
    target: tuple[float, float, float],
    *,
    rough: Callable[[Array], Coast] | None = None,
    return_height: float = RETURN_HEIGHT,
    return_inclination: float = 90 * DEGREE,
) -> Array:
    """The variables of `fly` that pass a perilune's height and latitude and come back to entry.

    The target's time is a first guess: it is what decides the return. A step in it is taken only
    with the perilune held, because the Moon magnifies any miss there a thousand times. `rough`
    is a cheaper model for that part of the search.
    """
    height, latitude, arrival = target
    x, rough = np.array(guess, dtype=float), rough or fly
    reached: dict[float, Array] = {}

    def coming_back(times: Array) -> tuple[float]:
        get = float(times[0])
        nearest = min(reached, key=lambda other: abs(other - get), default=None)
        start = x if nearest is None else reached[nearest]
        reached[get] = reach_perilune(what, rough, start, steps, (height, latitude, get))
        return (Entry.of(rough(reached[get]), get).off_line("STEEP"),)

    near_entry = nil("entry corridor", q.ANGLE, 5 * DEGREE)
    arrival = float(iterate(what, coming_back, arrival, 30.0, [near_entry], advice=_ADVICE)[0])
    x = reach_perilune(what, fly, reached[arrival], steps, (height, latitude, arrival))

    def measure(x: Array) -> tuple[float, ...]:
        coast = fly(x)
        perilune = Perilune.of(coast)
        entry = Entry.of(coast, perilune.state.get)
        place = perilune.height, perilune.latitude, perilune.inclination
        return *place, entry.return_height, entry.inclination

    goals = [
        *perilune_goals(height, latitude),
        within("perilune inclination", q.ANGLE, 90 * DEGREE, 182 * DEGREE, 0.1 * DEGREE),
        equal("return height", q.DISTANCE, return_height, 1.75 * NMI),
        within("return inclination", q.ANGLE, -1.0, return_inclination, 0.01 * DEGREE),
    ]
    return iterate(what, measure, x, steps, goals, advice=_ADVICE)
