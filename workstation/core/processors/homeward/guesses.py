"""A first guess for each way home, brought into the entry corridor on the full force model."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.iterator import equal, iterate, nil
from workstation.core.astro.vectors import Array, norm
from workstation.core.processors.cislunar.entry_interface import Entry
from workstation.core.processors.cislunar.perilune import Perilune
from workstation.core.processors.homeward.conics import (
    departing,
    departures,
    falling,
    leaving_moon,
    return_plane,
)
from workstation.core.processors.homeward.targeting import STEP, Return
from workstation.core.schema import quantities as q
from workstation.core.schema.units import DEGREE, HOUR, NMI

_SCAN = 72  # burn times in a revolution
_MARGIN = 0.5 * DEGREE  # inside the greatest inclination
_STEEPEST = 60 * DEGREE
_QUICKEST = 36 * HOUR  # from the Moon


def first_guess(search: Return, entry: float | None, latest: float) -> Array:
    """The search's variables for a return at about this time; with none, a cheap one."""
    if search.perilune is not None and not search.direct:
        # A return that is slower or faster than the free one is cheapest tilted, either way.
        tilts = (0.0,) if entry is None else (0.0, -_STEEPEST, _STEEPEST)
        passes = (_round_the_moon(search, entry, latest, tilt) for tilt in tilts)
        return search.roughly(min(passes, key=norm), entry)
    state, sky = search.coast.at(search.get), search.coast.sky
    if search.until is None and not search.direct:
        natural = Entry.of(search.coast, search.get)
        on_course = natural.state.radius < 1e8 and search.get < natural.get < latest
        if on_course and (entry is None or abs(entry - natural.get) < HOUR):
            return search.roughly(np.zeros(3), None)
    entry = latest - HOUR if entry is None else entry
    inclination = search.inclination - _MARGIN
    if state.body is Body.EARTH or search.direct:
        far, pole = sky.about(state, Body.EARTH), sky.pole(Body.EARTH, state.get)
        normal = return_plane(far.r, pole, far.normal, inclination)
        v = falling(far.r, normal, entry - state.get, search.line)
        if state.body is Body.MOON:
            v = departures(state, v - (far.v - state.v))[0]
        return search.roughly(state.lvlh @ (v - state.v), entry)
    times = np.linspace(search.get, search.until, _SCAN) if search.until else [search.get]
    excess = leaving_moon(sky, float(np.mean(times)), entry, search.line, inclination)
    states = (search.coast.at(get) for get in times)
    dv, get = min(
        ((s.lvlh @ (departing(s, excess) - s.v), s.get) for s in states), key=lambda x: norm(x[0])
    )
    return search.roughly(np.append(dv, get) if search.until else dv, entry)


def _round_the_moon(search: Return, entry: float | None, latest: float, tilt: float) -> Array:
    """The pass that turns the approach's excess velocity into one that leads home.

    With no time of entry, the approach keeps its speed, and that decides the time.
    """
    natural, inclination = Perilune.of(search.coast, search.get), search.inclination - _MARGIN

    def leaving(get: float) -> Array:
        return leaving_moon(search.coast.sky, natural.get, get, search.line, inclination, tilt)

    if entry is None:
        times = np.linspace(
            natural.get + _QUICKEST, max(latest - HOUR, natural.get + _QUICKEST), 24
        )
        speeds = np.minimum.accumulate([norm(leaving(get)) for get in times])
        entry = float(np.interp(-norm(natural.excess), -speeds, times))
    wanted = leaving(entry)

    def measure(dv: Array) -> tuple[float, ...]:
        perilune = Perilune.of(search.burn(dv).after)
        return norm(perilune.excess), *(perilune.aim_point - perilune.aim_toward(wanted))

    pass_by = nil("pass by the Moon", q.DISTANCE, 20 * NMI)
    goals = [equal("speed at the Moon", q.SPEED, norm(wanted), 20.0, "entry"), pass_by, pass_by]
    return iterate("the return", measure, np.zeros(3), STEP, goals)
