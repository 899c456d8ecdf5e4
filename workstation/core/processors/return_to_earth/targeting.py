"""One burn to the entry target line, with a landing longitude, a time, or neither."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workstation.core.astro.bodies import EARTH_RATE, SPHERE_OF_INFLUENCE, Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.iterator import Goal, Unmet, equal, iterate, nil, within
from workstation.core.astro.vectors import Array, norm, wrap
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.plan.solution import Impulse, Mark, Plan, impulse_to
from workstation.core.processors.lunar_geometry.entry_interface import Entry
from workstation.core.processors.lunar_geometry.perilune import Perilune, next_pass_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE

STEP = 1e-3  # of a velocity or a time, for partial derivatives
ON_LINE = nil("entry target line", q.FINE_ANGLE, 0.01 * DEGREE, "line")


def longitude_goal(longitude: float) -> Goal:
    return equal("landing longitude", q.LONGITUDE, longitude, 0.01 * DEGREE, "longitude")


@dataclass(frozen=True, eq=False)
class ReturnProblem:
    """A solution: the burn, and what follows it."""

    impulse: Impulse
    entry: Entry
    perilune: Perilune | None
    line: str
    range: float

    @property
    def dv(self) -> float:
        return norm(self.impulse.dv)

    @property
    def plan(self) -> Plan:
        """Its finite burn is trimmed to the same entry: on the line, in the plane and on time."""
        planned = self.entry

        def aim(after: Coast) -> Array:
            flown = Entry.of(after)
            sideways = (flown.state.normal - planned.state.normal) @ planned.state.lvlh[0]
            off = flown.off_line(self.line, eastward=False)
            if planned.speed < 9e3:  # from a low orbit the plane is held near the burn instead
                sideways = 1e-2 * (after.origin.v @ self.impulse.after.origin.normal)
            return np.array(
                (off / (1e-3 * DEGREE), sideways / 1e-4, (flown.get - planned.get) / 0.1)
            )

        mark = Mark("Entry", Body.EARTH, planned.state.r)
        return Plan((replace(self.impulse, aim=aim),), until=planned.get, marks=(mark,))


@dataclass(frozen=True, eq=False)
class Return:
    """The search. Its variables are a delta-V in local vertical axes and, perhaps, the time."""

    vehicle: str
    purpose: str
    coast: Coast
    get: float  # of the burn, or the earliest if `until` is given
    until: float | None
    line: str
    range: float
    inclination: float  # the greatest
    speed: float  # the greatest at entry
    perilune: float | None  # the least height, if the Moon lies ahead
    direct: bool  # it turns back short of the Moon
    floor: float | None = None  # from lunar orbit, the least height on the way out

    @property
    def flyby(self) -> bool:
        return self.perilune is not None and not self.direct

    @property
    def speed_goal(self) -> Goal:
        return within("entry speed", q.SPEED, -math.inf, self.speed, 0.1, "speed")

    def burn(self, x: Array) -> Impulse:
        get = float(x[3]) if x.size > 3 else self.get
        before = self.coast.at(get)
        v = before.v + x[:3] @ before.lvlh
        timed_by = None if self.until else "get"
        return impulse_to(self.vehicle, self.purpose, self.coast, get, v, timed_by)

    @cached_property
    def _shrunk(self) -> Dynamics:
        """With a smaller Moon, which a trial may graze and still show its way home."""
        world = self.coast.dynamics.world
        return replace(self.coast.dynamics, world=replace(world, moon_radius=world.moon_radius / 2))

    def homecoming(self, x: Array, trial: bool = False) -> ReturnProblem:
        impulse = self.burn(x)
        after = Coast(impulse.after.origin, self._shrunk) if trial else impulse.after
        perilune = None
        if self.perilune is not None:
            perilune = Perilune(impulse.after, next_pass_of(after, Body.MOON, impulse.get))
            perilune = perilune if perilune.state.radius < SPHERE_OF_INFLUENCE else None
        entry = Entry.of(after, perilune.state.get if perilune else None)
        if entry.state.radius > 3e8 and after.ending(entry.get):
            raise Refusal("the return hits the Moon; make the burn earlier, or the return later")
        return ReturnProblem(impulse, entry, perilune, self.line, self.range)

    def least_height(self, home: ReturnProblem) -> float:
        """Above the Moon after the burn; very high, if the Moon is not in the way."""
        if self.floor is None:
            return home.perilune.height if home.perilune else 1e9
        state = home.impulse.after.origin
        radius = elements_of(state).periapsis if state.r @ state.v < 0 else state.radius
        return radius - self.coast.dynamics.world.moon_radius

    def roughly(self, x: Array, get: float | None) -> Array:
        """Into the corridor from a conic's guess, on conditions that are nearly linear.

        The guess's burn time and plane are kept, and its time of entry is `get` if that is given.
        """
        widest = math.sin(self.inclination)

        def measure(dv: Array) -> tuple[float, ...]:
            entry = self.homecoming(np.append(dv, x[3:]), trial=True).entry
            across = entry.momentum[1] / entry.wanted_momentum(self.line)
            return entry.off_line(self.line), across, entry.perigee_time

        goals = [
            nil("entry corridor", q.ANGLE, 5 * DEGREE),
            within("sine of the return's tilt", q.NUMBER, -widest, widest, 0.01, "inclination"),
        ]
        goals += [] if get is None else [equal("entry time", q.GET, get, 600.0, "entry")]
        x = np.append(iterate("the return", measure, x[:3], STEP, goals), x[3:])
        if get and (speed := self.homecoming(x, trial=True).entry.speed) > 1.01 * self.speed:
            raise Unmet("the return", self.speed_goal, speed, "allow it more time")
        return x

    def exactly(
        self,
        x: Array,
        times: tuple[float, float],
        longitude: float | None = None,
        dv_limit: float | None = None,
    ) -> Array:
        """The least delta-V that enters between two times or, with a limit on it, the soonest.

        With a longitude, it lands there on the opportunity nearest the middle of the times.
        """
        middle, lowest = sum(times) / 2, self.perilune or self.floor or 0.0
        goals = [
            ON_LINE,
            within("return inclination", q.ANGLE, -math.inf, self.inclination, 2e-4, "inclination"),
            self.speed_goal,
            within("perilune height", q.DISTANCE, lowest, math.inf, 100.0, "perilune"),
            within("burn time", q.GET, self.get - 1, (self.until or self.get) + 1, 1.0, "get"),
            within("delta-V", q.SPEED, -math.inf, dv_limit or math.inf, 0.1, "dv_limit"),
        ]
        if longitude is not None:
            goals.append(longitude_goal(longitude))
        elif times[0] == times[1]:
            goals.append(equal("entry time", q.GET, middle, 1.0, "entry"))
        else:
            goals.append(within("entry time", q.GET, *times, 1.0, "longest"))

        def measure(x: Array) -> tuple[float, ...]:
            home, dv = self.homecoming(x, trial=True), norm(x[:3])
            entry, slid = home.entry, home.entry.at_angle_of(self.line)
            when = slid.get
            if longitude is not None:
                # Counting the Earth's turns keeps the search on one day's opportunity.
                turned = EARTH_RATE * (slid.get - middle)
                when = longitude + wrap(slid.landing(self.range)[1] + turned - longitude) - turned
            cost = dv**2 / 2 if dv_limit is None else 100 * (slid.get - middle)
            limited = entry.inclination, entry.speed, self.least_height(home), home.impulse.get, dv
            return entry.off_line(self.line), *limited, when, cost

        least = 1e-3 * (1 + norm(x[:3])) if dv_limit is None else 100.0
        return iterate("the return", measure, x, STEP, goals, least=least)
