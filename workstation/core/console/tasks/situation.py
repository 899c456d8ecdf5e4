"""Where a vehicle is at a time, in the terms that decide which tasks apply."""

from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import norm
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema import quantities as q

_WIDEST = {Body.EARTH: 1e8, Body.MOON: 3e7}  # apoapsis of an orbit that stays with its body
_AT_REST = 10.0  # m/s; the Moon's equator turns at 4.6


class Regime(Enum):
    """Each value completes "The CSM ..."."""

    NO_VECTOR = "has no orbit yet"
    EARTH_ORBIT = "is in Earth orbit"
    OUTBOUND = "is on its way to the Moon"
    LUNAR_ORBIT = "is in lunar orbit"
    SURFACE = "is on the Moon"
    RETURNING = "is on its way home"
    ENTERING = "is in the atmosphere"
    ABSENT = "is not in flight"


ORBITING = (Regime.EARTH_ORBIT, Regime.LUNAR_ORBIT)
COASTING = (*ORBITING, Regime.OUTBOUND, Regime.RETURNING)


@dataclass(frozen=True, eq=False)
class Situation:
    planning: Planning
    vehicle: str
    get: float
    asked: float | None = None  # the time that was asked about, if that is inside a burn

    @classmethod
    def at(cls, planning: Planning, vehicle: str, get: float) -> "Situation":
        """Nothing can be planned in the past or inside a burn, so it is the next time that can."""
        asked = get = max(get, planning.mission.now)
        for flown in planning.flight.track(vehicle).aboard:
            get = flown.end if flown.engine and flown.begin <= get < flown.end else get
        return cls(planning, vehicle, get, None if asked == get else asked)

    @property
    def words(self) -> str:
        """They complete "The CSM ...", and say for when the tasks are."""
        when = q.INTERVAL.show(self.get)
        aboard = self.planning.flight.track(self.vehicle).aboard if self.asked is not None else ()
        if flown := next((f for f in aboard if f.engine and f.end == self.get), None):
            return f"{_doing(flown)} until {when}"
        return f"{'is coming down' if self.comes_down else self.regime.value} at {when}"

    @cached_property
    def state(self) -> State | None:
        path = self.planning.flight.flying.get(self.vehicle)
        return path.at(self.get) if path and path.covers(self.get) else None

    @cached_property
    def regime(self) -> Regime:
        if not (state := self.state):
            flying = self.vehicle in self.planning.flight.flying
            return Regime.ABSENT if flying else Regime.NO_VECTOR
        at_moon, rising = state.body is Body.MOON, state.r @ state.v > 0
        if at_moon and state.speed < _AT_REST:
            return Regime.SURFACE
        height = state.radius - self.planning.flight.world.datum(state.body)
        if not (at_moon or rising) and height < ENTRY_HEIGHT:
            return Regime.ENTERING
        if (top := elements_of(state).apoapsis) and top < _WIDEST[state.body]:
            return Regime.LUNAR_ORBIT if at_moon else Regime.EARTH_ORBIT
        return Regime.OUTBOUND if rising != at_moon else Regime.RETURNING

    @property
    def comes_down(self) -> bool:
        """Whether it is in an orbit of the Earth that dips into the air."""
        if not self.state or self.regime is not Regime.EARTH_ORBIT:
            return False
        floor = self.planning.flight.world.datum(Body.EARTH) + ENTRY_HEIGHT
        return elements_of(self.state).periapsis < floor

    @property
    def stack(self) -> Stack:
        return self.planning.flight.stack(self.vehicle, self.get)

    @property
    def own_stage(self) -> str:
        return self.planning.mission.table(self.vehicle).stage

    @property
    def can_burn(self) -> bool:
        return self.regime in COASTING and bool(self.stack.engines)

    @cached_property
    def docked(self) -> list["Situation"]:
        names = self.planning.flight.docked_with(self.vehicle, self.get)
        return [replace(self, vehicle=name) for name in names]

    @cached_property
    def others(self) -> list["Situation"]:
        """The vehicles that are in flight apart from this one."""
        joined = {self.vehicle, *(each.vehicle for each in self.docked)}
        names = (name for name in self.planning.mission.vehicles if name not in joined)
        return [other for name in names if (other := replace(self, vehicle=name)).state]

    @property
    def later_maneuvers(self) -> list[FlownManeuver]:
        return [f for f in self.planning.flight.track(self.vehicle).aboard if f.end > self.get]

    def range_to(self, other: "Situation") -> float:
        assert self.state and other.state
        return norm(self.planning.flight.sky.about(other.state, self.state.body).r - self.state.r)


def _doing(flown: FlownManeuver) -> str:
    if isinstance(flown.burn, LoggedBurn):
        return "is descending" if isinstance(flown.burn, Landing) else "is ascending"
    return "is in a burn"
