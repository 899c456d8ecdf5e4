"""The target conic of each option: the launch vehicle's own, a free return, or an ellipse."""

import math
from collections.abc import Callable

import erfa
import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, MU_EARTH, Body
from workstation.core.astro.elements import elements_of, period_of
from workstation.core.astro.geography import direction
from workstation.core.astro.iterator import equal, iterate
from workstation.core.astro.sky import LAST_GET, Sky
from workstation.core.astro.vectors import Array, cross, crosses, norm, rotate, triple, unit, units
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.injection import Injection
from workstation.core.plan.mission.launch import Launch
from workstation.core.processors.lunar_geometry.conics import (
    far_end,
    free_return_time,
    usual_target,
)
from workstation.core.processors.lunar_geometry.free_return import free_return
from workstation.core.processors.lunar_geometry.injection_data import (
    RESTART_PREPARATION,
    DataTable,
    Presettings,
)
from workstation.core.processors.lunar_geometry.perilune import (
    Perilune,
    PeriluneTarget,
    reach_aim_point,
)
from workstation.core.processors.tli.restart import Aim, Restart
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, DEGREE, FOOT, NMI

_C3_STEP = 10.0
_DV_TOLERANCE = 0.02 * FOOT
_STEPS = 1e-3, _C3_STEP / 10, 1e-6  # of ignition, C3 and delta
_IGNITION_BEFORE = 6 * DEGREE  # the target vector
_PERIGEE = Body.EARTH.radius + 120 * NMI


def first_guess(
    parking: Coast, start: float, opportunity: int, data: DataTable, arrival: float | None = None
) -> tuple[Aim, float]:
    """The variables, and the time of perilune: by default that of a free return."""
    sky, period = parking.sky, period_of(parking.at(start))
    if arrival is not None and not 2 * DAY <= arrival - start <= 7 * DAY:
        raise Refusal(
            f"the perilune must come from 2 to 7 days after {q.GET.say(start)}", "arrival"
        )
    ignition, perilune = start, arrival or start + 3 * DAY
    for turn in range(opportunity + 2):
        if arrival is None:
            distance = norm(sky.origin(Body.MOON, perilune)[:3])
            perilune = ignition + free_return_time(distance, data.height)
        far = usual_target(sky.origin(Body.MOON, perilune), Body.MOON.radius + data.height)
        conic = far_end(norm(far), _PERIGEE, perilune - ignition)
        normal = parking.at(ignition).normal
        target = rotate(-unit(far), normal, math.pi - conic.anomaly - data.sigma)
        abeam = events.passing(parking, Body.EARTH, rotate(target, normal, -_IGNITION_BEFORE))
        since = start if turn < 2 else ignition + period * (0.5 if turn <= opportunity else -0.5)
        found = events.first_crossing(abeam, since, since + 1.1 * period, events.RISING)
        if found is None:
            raise Refusal(f"the parking orbit {parking.ending(since + 1.1 * period)}; raise it")
        ignition = found
    delta = math.asin(target @ parking.at(ignition).normal)
    return Aim(ignition, conic.c3, delta, data.sigma), perilune


def to_perilune(
    restart: Restart, start: float, opportunity: int, data: DataTable, target: PeriluneTarget
) -> Aim:
    """With no regard for the return."""
    guess, arrival = first_guess(restart.parking, start, opportunity, data, target.get)
    x = np.array((guess.ignition, guess.c3, guess.delta))

    def aim(x: Array) -> Aim:
        return Aim(float(x[0]), float(x[1]), float(x[2]), data.sigma)

    for model in (restart.rough, restart.steered):

        def fly(x: Array, model: Callable[[Aim], Coast] = model) -> Coast:
            return model(aim(x))

        x = reach_aim_point("the injection", fly, x, _STEPS, target.aim, arrival)
    target.check_latitude(Perilune.of(fly(x)))
    return aim(x)


def to_free_return(
    restart: Restart, start: float, opportunity: int, data: DataTable, near: float | None = None
) -> Aim:
    """`near` is a first guess of the time of perilune."""
    guess, arrival = first_guess(restart.parking, start, opportunity, data, near)

    def aim(x: Array) -> Aim:
        return Aim(float(x[0]), float(x[1]), float(x[2]), data.sigma)

    x = free_return(
        "the free return",
        lambda x: restart.steered(aim(x)),
        (guess.ignition, guess.c3, guess.delta),
        _STEPS,
        (data.height, data.latitude, arrival),
        rough=lambda x: restart.rough(aim(x)),
        return_height=data.return_height,
        return_inclination=data.return_inclination,
    )
    return aim(x)


def to_delta_v(restart: Restart, ignition: float, dv: float, data: DataTable) -> Aim:
    """The highest ellipse is the one that uses all of the delta-V, and no more."""
    if dv > (left := restart.stack.dv_remaining(restart.engine)):
        raise Refusal(f"the J-2 has propellant for only {q.SPEED.say(left)}; ask for less", "dv")
    state = restart.parking.at(ignition)

    def spent(x: Array) -> tuple[float]:
        guidance = restart.guidance(Aim(ignition, x[0], data.delta, data.sigma))
        return (restart.burn(ignition, guidance).dv,)

    guess = (state.speed + 0.98 * dv) ** 2 - 2 * MU_EARTH / state.radius
    goal = equal("delta-V", q.SPEED, dv - _DV_TOLERANCE, _DV_TOLERANCE, "dv")
    (c3,) = iterate("the injection", spent, guess, -_C3_STEP, [goal]).tolist()
    return Aim(ignition, c3, data.delta, data.sigma)


def to_apogee(restart: Restart, ignition: float, height: float, data: DataTable) -> Aim:
    def apogee(x: Array) -> tuple[float]:
        found = apogee_height(restart.steered(Aim(ignition, x[0], data.delta, data.sigma)))
        if found is None:
            raise Refusal("the Moon or the Sun keeps that ellipse from its apogee; lower it")
        return (found,)

    guess = -2 * MU_EARTH / (Body.EARTH.radius + height + restart.parking.at(ignition).radius)
    goal = equal("apogee height", q.DISTANCE, height, NMI, "apogee")
    (c3,) = iterate("the injection", apogee, guess, _C3_STEP, [goal]).tolist()
    return Aim(ignition, c3, data.delta, data.sigma)


def apogee_height(coast: Coast) -> float | None:
    """The first one that the integrated path reaches."""
    start = coast.origin.get
    stop = min(start + min(elements_of(coast.origin).period or 0.0, 30 * DAY), LAST_GET)
    get = events.first_crossing(events.apsis(coast, Body.EARTH), start, stop, events.FALLING)
    return None if get is None else coast.at(get, Body.EARTH).radius - Body.EARTH.radius


def target_vector(presettings: Presettings, sky: Sky, launch: Launch) -> Array:
    """In ICRF. It points away from the Moon's place at arrival."""
    ascension = presettings.at_liftoff("ascension")
    if presettings.pad_ascension is None:
        axes = erfa.pmat06(*sky.epoch.tt)
    else:
        axes = sky.axes(Body.EARTH, launch.liftoff)
        pad = presettings.pad_ascension + EARTH_RATE * presettings.delay
        ascension += launch.pad.longitude - pad
    return direction(presettings.at_liftoff("declination"), ascension) @ axes


def hypersurface(
    presettings: Presettings, parking: Coast, target: Array, shift: float
) -> tuple[float, Injection]:
    """The time of ignition, and the conic through the aim point that suits the radius then."""
    beta, alpha, start = (presettings.need(name) for name in ("beta", "alpha", "earliest"))

    def nodes(y: Array) -> Array:
        up = units(y[:, :3])
        return up * math.cos(beta) + crosses(units(crosses(up, y[:, 3:])), up) * math.sin(beta)

    test = events.of_state(parking, Body.EARTH, lambda _, y: nodes(y) @ target - math.cos(alpha))
    first = parking.at(start)
    found = events.crossings(test, start, start + 1.1 * period_of(first), events.FALLING, 8)
    if (restart := next(found, (None,))[0]) is None:
        raise Refusal(
            f"the target vector is {q.ANGLE.say(abs(math.asin(target @ first.normal)))} out of the "
            "parking orbit's plane, so the restart test is never met; check the presettings, "
            "or use option 2",
            "option",
        )
    ignition = restart + RESTART_PREPARATION
    normal = unit(cross(target, nodes(parking.sample([restart], Body.EARTH))[0]))
    c3, nominal = presettings.at_liftoff("c3"), presettings.at_liftoff("eccentricity")
    reach = MU_EARTH * (nominal**2 - 1) / c3 / (1 - nominal * presettings.at_liftoff("cos_sigma"))
    e = 1 + parking.at(ignition).radius / presettings.need("radius") * (nominal - 1)
    semilatus = MU_EARTH * (e**2 - 1) / c3
    if e <= 0:
        raise Refusal("the parking orbit is too high for these presettings; use option 2", "option")
    sigma = math.acos(min(max((1 - semilatus / reach) / e, -1.0), 1.0))
    return ignition, Injection(
        normal=triple(normal),
        perigee=triple(rotate(target, normal, sigma)),
        semilatus=semilatus,
        c3=c3,
        shift=shift,
    )
