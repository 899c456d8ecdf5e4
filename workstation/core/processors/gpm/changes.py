"""The burn for each kind of change: a conic first guess, then the full force model."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from workstation.core.astro.geography import direction
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, angle_about, cross, norm, rotate, unit
from workstation.core.flight.apsides import apsides, conic_speeds
from workstation.core.flight.coast import Coast
from workstation.core.processors.gpm import goals
from workstation.core.processors.gpm.goals import ALLOWED, HEIGHT_TOLERANCE, BurnPoint, Shape
from workstation.core.processors.gpm.points import EQUATORIAL
from workstation.core.schema.errors import Refusal
from workstation.core.schema.quantities import DISTANCE

_SAME = 0.3  # m/s: solutions that differ by less are one
_LOWEST = 0.1  # of the body's radius; nearer its centre the field's series means nothing


@dataclass(frozen=True, eq=False)
class Option:
    after: Coast
    aim: Callable[[Coast], Array] | None = None
    miss: float = 0.0  # the worst in height


def _fit(
    point: BurnPoint,
    shape: Shape,
    leaving: Callable[[Array], Coast],
    guess: ArrayLike,
    node: bool = False,
) -> Option:
    fit = solve(lambda x: np.divide(shape(leaving(x)), HEIGHT_TOLERANCE), guess, 1e-3)
    after = leaving(fit.x)
    miss = float(np.abs(fit.misses).max()) * HEIGHT_TOLERANCE
    return Option(after, goals.aim_for(point, after, shape, node), miss)


def _check_depth(point: BurnPoint, height: float, item: str) -> None:
    if height < (lowest := (_LOWEST - 1) * point.datum):
        raise Refusal(
            f"a height of {DISTANCE.say(height)} is at the centre of the {point.state.body.label} "
            f"or beyond it; give at least {DISTANCE.say_limit(lowest, upper=False)}",
            item,
        )


def flight_controller(point: BurnPoint, dv: float, pitch: float, yaw: float) -> Option:
    local = dv * direction(-pitch, yaw)
    return Option(Coast(point.state.kicked(local @ point.state.lvlh), point.coast.dynamics))


def plane_change(point: BurnPoint, turn: float, node: bool = False) -> Option:
    after = point.leaving(*point.speeds, turn)
    return Option(after, goals.aim_for(point, after, None, node))


def old_node(point: BurnPoint) -> Array:
    pole = point.coast.sky.pole(point.state.body, point.state.get)
    if norm(line := cross(pole, point.state.normal)) < EQUATORIAL:
        raise Refusal(
            "the orbit lies in the equator, so it has no node to shift; a shift needs an "
            "inclination from 0.001 to 179.999 deg, which a plane change (PC) can give",
            "node",
        )
    return unit(line)


def turn_for_node(point: BurnPoint, shift: float) -> float:
    """The turn about the radius that moves the ascending node eastward."""
    pole, up = point.coast.sky.pole(point.state.body, point.state.get), unit(point.state.r)
    node = rotate(old_node(point), pole, shift)
    if abs(up @ pole) < EQUATORIAL / 10:
        raise Refusal(
            "a burn on the equator is at the node, and cannot move it; "
            "any other latitude will do, and the optimum point (NSO) keeps the inclination",
            "point",
        )
    normal = math.copysign(1, up @ pole) * unit(cross(node, up))
    return angle_about(point.state.normal, normal, up)


def opposite_height(
    point: BurnPoint, height: float, climb: float, turn: float | None = None, item: str = "opposite"
) -> Option:
    """Set the level speed for a height 180 deg on. `turn` is that of a node shift."""
    _check_depth(point, height, item)
    mu, here, there = point.state.body.mu, point.state.radius, point.datum + height
    level = conic_speeds(mu, here, min(here, there), max(here, there))[0]
    if level**2 + climb**2 >= 2 * mu / here:
        square = 2 * mu / here - climb**2  # the most that the level speed's may be
        most = here * square / climb**2 - point.datum
        limit = f"at most {DISTANCE.say_limit(most, upper=True)}, or " if square > 0 else ""
        raise Refusal(
            f"a level burn leaves this orbit open; ask for {limit}an apsis here (AH)", item
        )
    option = _fit(
        point,
        goals.opposite_at(point, height),
        lambda x: point.leaving(x[0], climb, turn or 0.0),
        level,
        node=turn is not None,
    )
    if option.miss > ALLOWED:
        nearest = point.height_after(option.after, math.pi)
        raise Refusal(f"the nearest height that can be had there is {DISTANCE.say(nearest)}", item)
    return option


def circularize(point: BurnPoint) -> Option:
    guess = math.sqrt(point.state.body.mu / point.state.radius), 0.0
    option = _fit(point, goals.round_from(point), lambda x: point.leaving(*x), guess)
    if option.miss > ALLOWED:
        raise Refusal(
            f"no orbit stays round at {DISTANCE.say(point.height)}, where the air or the other "
            "body disturbs it too much; choose another height",
            "point",
        )
    return option


def _say_apsides(coast: Coast) -> tuple[str, str]:
    """Rounded apart, so that an orbit with the very figures that are read can be had."""
    top, bottom = apsides(coast.origin, coast.dynamics).heights
    highest = DISTANCE.say_limit(bottom if top is None else top, upper=False)
    return highest, DISTANCE.say_limit(bottom, upper=True)


def one_apsis(point: BurnPoint, height: float, highest: bool, item: str) -> Option:
    """A level burn at the other apsis."""
    climb, side = point.speeds[1], 1 if highest else -1
    if side * (height - point.height) > -ALLOWED:
        guess = goals.level_and_climb(opposite_height(point, height, climb, item=item).after.origin)
        shape = goals.apsides_at(*((height, None) if highest else (None, height)))
        option = _fit(point, shape, lambda x: point.leaving(x[0], climb), guess[0])
        if option.miss <= ALLOWED:
            return option
    roundest = opposite_height(point, point.height, climb).after
    top, bottom = _say_apsides(roundest)
    limit = f"apoapsis must be at least {top}" if highest else f"periapsis must be at most {bottom}"
    raise Refusal(
        f"the burn is at {DISTANCE.say(point.height)}, so the {limit}; "
        "to pass that, change the height 180 deg on (HO)",
        item,
    )


def both_apsides(point: BurnPoint, high: float, low: float) -> list[Option]:
    """Leaving upward and leaving downward, the cheaper first."""
    _check_depth(point, low, "periapsis")
    if not low - ALLOWED <= point.height <= high + ALLOWED:
        height = DISTANCE.say(point.height)
        raise Refusal(
            f"the burn is at {height}, so the apoapsis must be at least {height} and the periapsis "
            "at most that; change them, or burn elsewhere (HBO finds a place)",
            "apoapsis" if high < point.height else "periapsis",
        )
    mu, radius, shape = point.state.body.mu, point.state.radius, goals.apsides_at(high, low)
    level, climb = conic_speeds(mu, radius, point.datum + low, point.datum + high)
    # Near a circle the field's bumps are as large as the eccentricity, so count from the true one.
    bias = np.zeros(2)
    if high - low < 0.02 * radius:
        circle = goals.level_and_climb(circularize(point).after.origin)
        bias = np.subtract(circle, (math.sqrt(mu / radius), 0))
    # At an apsis its height does not answer to the climb, so start a little to each side.
    climb = max(climb, 0.5)
    options = [
        _fit(point, shape, lambda x: point.leaving(*x), bias + np.array((level, side * climb)))
        for side in (1, -1)
    ]
    if not (met := [option for option in options if option.miss <= ALLOWED]):
        top, bottom = _say_apsides(min(options, key=lambda option: option.miss).after)
        raise Refusal(
            "the gravity field and the air move the height too much for those apsides: the nearest "
            f"from this point is an apoapsis of at least {top} with a periapsis "
            f"of at most {bottom}; ask for that, or circularize (CR)",
            "apoapsis",
        )
    met.sort(key=lambda option: norm(option.after.origin.v - point.state.v))
    return met[:1] if norm(met[0].after.origin.v - met[-1].after.origin.v) < _SAME else met
