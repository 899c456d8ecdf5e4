"""Option 1: the restart time and target conic that the launch vehicle works out for itself."""

import math

import erfa

from workstation.core.astro.bodies import EARTH_RATE, MU_EARTH, Body
from workstation.core.astro.elements import period_of
from workstation.core.astro.geography import direction
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, crosses, rotate, triple, unit, units
from workstation.core.flight import events
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.injection import Injection
from workstation.core.plan.launch import Launch
from workstation.core.processors.tli.data import RESTART_PREPARATION, Presettings
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal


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
