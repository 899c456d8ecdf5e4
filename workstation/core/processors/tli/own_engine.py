"""An injection by the spacecraft's own engine, from any ellipse about the Earth."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.iterator import iterate, within
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.coast import Coast
from workstation.core.plan.mission import Purpose
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.lunar_geometry.conics import cheapest_departure, free_return_time
from workstation.core.processors.lunar_geometry.free_return import free_return
from workstation.core.processors.lunar_geometry.injection_data import DataTable
from workstation.core.processors.lunar_geometry.perilune import (
    Perilune,
    PeriluneTarget,
    aim_goals,
    holding_perilune,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, HOUR

_WHAT = "the injection"
_STEPS = np.array((1e-3, 1e-3, 1e-3, 1e-2))  # the delta-V in local vertical axes, and its time
_LONGEST_PERIOD = 8 * DAY
_TRIPS = np.arange(60.0, 124.0, 2.0) * HOUR


def inject(
    vehicle: str,
    coast: Coast,
    start: float,
    opportunity: int,
    target: PeriluneTarget,
    home: DataTable | None,
) -> Impulse:
    """The least burn in that revolution after the start. With `home`, it is a free return."""
    state = coast.at(start)
    period = elements_of(state).period
    if state.body is not Body.EARTH or not period or period > _LONGEST_PERIOD:
        raise Refusal(
            f"at {q.GET.say(start)} the {vehicle} is not in orbit about the Earth; give a "
            "threshold when it is, or correct a coast to the Moon with MCC",
            "threshold",
        )
    since = start + (opportunity - 1) * period
    if ending := coast.ending(since + period):
        raise Refusal(f"the {vehicle} {ending}, within that revolution; raise its perigee")
    times = coast.grid(since, since + period, 8)
    if target.get is not None:
        arrivals = np.array((target.get,))
    else:
        fastest = times[np.argmin(np.linalg.norm(coast.sample(times, Body.EARTH)[:, :3], axis=1))]
        distance = norm(coast.sky.origin(Body.MOON, fastest + 3 * DAY)[:3])
        trips = np.array((free_return_time(distance, target.height),)) if home else _TRIPS
        arrivals = fastest + trips
    get, dv, arrival = cheapest_departure(coast, times, arrivals, target.height)
    x = np.append(coast.at(get).lvlh @ dv, get)

    def fly(x: Array) -> Coast:
        return coast.kicked(float(x[3]), x[:3])

    for _ in range(2 if home else 1):
        x = _least_burn(fly, x, target, arrival, (since, since + period))
        if home:
            x[:3] = free_return(
                _WHAT,
                lambda dv, get=x[3]: fly(np.append(dv, get)),  # type: ignore[misc]
                x[:3],
                _STEPS[:3] / 100,
                (target.height, target.latitude, arrival),
                return_height=home.return_height,
                return_inclination=home.return_inclination,
            )
            arrival = Perilune.of(fly(x)).get
    target.check_latitude(Perilune.of(fly(x)))
    impulse = impulse_to(vehicle, Purpose.TLI, coast, float(x[3]), fly(x).origin.v)
    return replace(impulse, aim=holding_perilune(Perilune.of(impulse.after)))


def _least_burn(
    fly: Callable[[Array], Coast],
    x: Array,
    target: PeriluneTarget,
    arrival: float,
    span: tuple[float, float],
) -> Array:
    def measure(x: Array) -> tuple[float, ...]:
        perilune = Perilune.of(fly(x))
        miss = perilune.aim_point - target.aim(perilune)
        return *miss, perilune.get, x[3], norm(x[:3]) ** 2 / 2

    goals = [*aim_goals(arrival), within("burn time", q.GET, *span, 1.0, "threshold")]
    return iterate(_WHAT, measure, x, _STEPS, goals, least=1e-2 * norm(x[:3]))
