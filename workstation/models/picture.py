"""What the scene and the plots draw, gathered from a desk on the worker. It uses no Qt."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.sky import LAST_GET
from workstation.core.astro.vectors import Array
from workstation.core.flight.apsides import apsides
from workstation.core.flight.path import Path
from workstation.core.plan.desk import Desk
from workstation.core.plan.flight import Flight
from workstation.core.plan.solution import Mark, Plan
from workstation.core.schema.sheet import Role
from workstation.core.schema.units import DAY, HOUR

Key = tuple[str, int]  # a maneuver: its vehicle and its number
_APSIDES_HOLD = HOUR / 2


@dataclass(frozen=True, eq=False)
class Trace:
    """A stretch of one vehicle's path. A `planned` one is not on the table yet, and is dashed."""

    vehicle: str
    role: Role
    path: Path
    start: float
    stop: float
    planned: bool = False

    def times(self, per_step: int) -> Array:
        """Times that resolve it, and that stop just short of each jump to a new vector."""
        starts = [piece.start for piece in self.path.pieces(self.start, self.stop)[1:]]
        grid = self.path.grid(self.start, self.stop, per_step)
        return np.union1d(grid, np.nextafter(starts, -np.inf))


@dataclass(frozen=True, eq=False)
class BurnMark:
    label: str
    vehicle: str
    role: Role
    state: State
    dv: Array  # ICRF
    maneuver: Key | None  # None while it is only planned


@dataclass(frozen=True, eq=False)
class Picture:
    flight: Flight
    chaser: str
    target: str
    span: tuple[float, float]
    traces: tuple[Trace, ...]
    burns: tuple[BurnMark, ...]
    marks: tuple[Mark, ...]
    _apsides: dict[tuple[int, int], list[Mark]] = field(default_factory=dict)

    @cached_property
    def bodies(self) -> set[Body]:
        """Those that the paths visit."""
        return {p.leg.body for t in self.traces for p in t.path.pieces(t.start, t.stop)}

    def path(self, vehicle: str, planned: bool = True) -> Path | None:
        """A vehicle's path, with the previewed plan flown if there is one."""
        fitting = [t for t in self.traces if t.vehicle == vehicle and (planned or not t.planned)]
        return fitting[-1].path if fitting else None

    def vehicles_at(self, get: float) -> list[tuple[Trace, State]]:
        drawn = (t for t in self.traces if not t.planned or t.start < get)
        return [(trace, trace.path.at(get)) for trace in drawn if trace.path.covers(get)]

    def body_at(self, get: float) -> Body:
        """The body that the chaser is at, or was last at."""
        for vehicle in (self.chaser, self.target):
            if (path := self.path(vehicle)) and (flown := path.pieces(self.span[0], get)):
                return flown[-1].leg.body
        return Body.EARTH

    def apsis_marks(self, get: float) -> list[Mark]:
        """The two ends of the chaser's line of apsides."""
        path = self.path(self.chaser)
        if not path or not path.covers(get):
            return []
        key = sum(burn.state.get <= get for burn in self.burns), int(get // _APSIDES_HOLD)
        if key not in self._apsides:
            dynamics = self.flight.stack(self.chaser, get).dynamics(self.flight.world)
            found = apsides(path.at(get), dynamics)
            self._apsides[key] = [
                Mark(label, found.body, apsis.state.r, line=True)
                for label, apsis in (("Apoapsis", found.apoapsis), ("Periapsis", found.periapsis))
                if apsis and apsis.state
            ]
        return self._apsides[key]


def picture_of(desk: Desk) -> Picture:
    flight, (chaser, target) = desk.flight, desk.pair
    roles: dict[str, Role] = dict.fromkeys(flight.mission.vehicles, "muted")
    roles |= {target: "target", chaser: "chaser"}
    plan = desk.preview.plan() if desk.preview else Plan(())
    start, stop = flight.span
    start = min([start, *(impulse.get for impulse in plan.impulses)])
    stop = max(stop, plan_end := _drawn_until(plan))
    traces = [Trace(name, roles[name], path, start, stop) for name, path in flight.flying.items()]
    for name in dict.fromkeys(impulse.vehicle for impulse in plan.impulses):
        first = next(impulse for impulse in plan.impulses if impulse.vehicle == name)
        path = plan.path(name, flight.flying.get(name, first.after))
        traces.append(Trace(name, roles[name], path, first.get, plan_end, planned=True))
    burns = [
        BurnMark(
            f.maneuver.purpose,
            f.vehicle,
            roles[f.vehicle],
            f.burn.before,
            f.burn.dv_vector,
            (f.vehicle, f.number),
        )
        for f in flight.maneuvers
        if f.burn
    ]
    burns += [
        BurnMark(i.purpose, i.vehicle, roles[i.vehicle], i.before, i.dv, None)
        for i in plan.impulses
    ]
    for trace in traces:
        trace.path.pieces(start, stop)  # integrate here, not on the window's thread
    traces.sort(key=lambda trace: (trace.role == "chaser", trace.planned))
    return Picture(flight, chaser, target, (start, stop), tuple(traces), tuple(burns), _marks(desk))


def _drawn_until(plan: Plan) -> float:
    if not plan.impulses:
        return -np.inf
    last = plan.impulses[-1]
    period = elements_of(last.after.origin).period
    stop = min(plan.until or last.get + min(period or np.inf, 4 * DAY), LAST_GET)
    return ending.get if (ending := last.after.ending(stop)) else stop


def _marks(desk: Desk) -> tuple[Mark, ...]:
    """A plan's lines stay in the picture once it is on the table."""
    solved = desk.solutions.get(desk.newest() or "")
    if not solved or not solved.solution.plans or solved.status(desk.mission) == "Stale":
        return ()
    return solved.plan().marks
