"""The trajectory update: a pure function from a mission to its flight."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from workstation.core.astro.bodies import State
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path, Span, Trajectory
from workstation.core.flight.powered import Setup
from workstation.core.flight.vehicles import Stack, configuration_of, letters_of
from workstation.core.plan.flight import Flight, Flown, Outcome, Track
from workstation.core.plan.mission import Mission
from workstation.core.plan.table import Anchor, Maneuver, PlanTable
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

T = TypeVar("T")


def fly(mission: Mission, previous: Flight | None = None) -> Flight:
    """Fly every table. Legs whose inputs are those of `previous` are taken from it."""
    update = _Update(mission, previous)
    events: list[tuple[float, int, PlanTable, Anchor | Maneuver]] = []
    for table in mission.tables:
        events += [(anchor.get, 0, table, anchor) for anchor in table.anchors[1:]]
        events += [(maneuver.ignition, 1, table, maneuver) for maneuver in table.maneuvers]
    for _, _, table, event in sorted(events, key=lambda entry: entry[:2]):
        progress.report()
        if isinstance(event, Anchor):
            update.anchor(table.vehicle, event)
        else:
            update.maneuver(table.vehicle, event)
    return update.result()


@dataclass
class _Log:
    """A vehicle's flight so far. Docked vehicles hold the very same stack."""

    stage: str
    stacks: list[tuple[float, Stack]]
    spans: list[Span] = field(default_factory=list)
    maneuvers: list[Flown] = field(default_factory=list)
    aboard: list[Flown] = field(default_factory=list)

    @property
    def stack(self) -> Stack:
        return self.stacks[-1][1]


class _Update:
    def __init__(self, mission: Mission, previous: Flight | None) -> None:
        self.mission, self.world = mission, mission.world
        if previous and previous.world == self.world:
            self.world = previous.world
        self.old = previous.memo if previous else {}
        self.memo: dict[Hashable, Any] = {}
        self.logs: dict[str, _Log] = {}
        starts = {table.vehicle: self._start(table) for table in mission.tables}
        for table in mission.tables:
            stack, spans = starts[self._carrier(table).vehicle]
            self.logs[table.vehicle] = _Log(table.stage, [(-math.inf, stack)], list(spans))

    def _start(self, table: PlanTable) -> tuple[Stack, list[Span]]:
        stages = tuple(map(self.mission.stage, sorted(letters_of(table.configuration))))
        stack = Stack(stages, table.k_factor, table.vent_start)
        return stack, [Span(-math.inf, self._coast(a.state, stack)) for a in table.anchors[:1]]

    def _carrier(self, table: PlanTable) -> PlanTable:
        """A vehicle with no vector of its own starts aboard the table that lists its stage."""
        hosts = (
            host
            for host in (table, *self.mission.tables)
            if host.anchors and (host is table or table.stage in letters_of(host.configuration))
        )
        return next(hosts, table)

    def _reused(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self.memo:
            self.memo[key] = self.old.get(key) or make()
        return self.memo[key]

    def _coast(self, state: State, stack: Stack) -> Coast:
        dynamics = stack.dynamics(self.world)
        return self._reused((state.key, dynamics), lambda: Coast(state, dynamics))

    def _docked_with(self, vehicle: str) -> list[_Log]:
        return [log for log in self.logs.values() if log.stack is self.logs[vehicle].stack]

    def anchor(self, vehicle: str, anchor: Anchor) -> None:
        coast = self._coast(anchor.state, self.logs[vehicle].stack)
        for log in self._docked_with(vehicle):
            log.spans.append(Span(anchor.get, coast))

    def maneuver(self, vehicle: str, maneuver: Maneuver) -> None:
        log = self.logs[vehicle]
        number = len(log.maneuvers) + 1
        try:
            outcome = self._burn(log, maneuver)
            stacks = self._regrouped(log, outcome.burn.stack, maneuver.configuration)
        except Refusal as refusal:
            log.maneuvers.append(Flown(vehicle, number, maneuver, None, str(refusal)))
            return
        flown, burn = Flown(vehicle, number, maneuver, outcome), outcome.burn
        log.maneuvers.append(flown)
        for member in self._docked_with(vehicle):
            member.spans.append(Span(burn.begin, burn.path))
            member.aboard.append(flown)
        for stack, members in stacks:
            onward: Path = burn.onward or self._coast(burn.burnout, stack)
            for member in members:
                member.spans.append(Span(burn.end, onward))
                member.stacks.append((burn.end, stack))

    def _burn(self, log: _Log, maneuver: Maneuver) -> Outcome:
        if not log.spans:
            raise Refusal("the vehicle has no vector; enter one with P13 or P14")
        setup = Setup(self.world, log.spans[-1].path, log.stack, maneuver.firing, maneuver.ignition)
        last = log.aboard[-1] if log.aboard else None

        def check_clear(begin: float) -> None:
            if last and begin < last.end:
                raise Refusal(
                    f"it begins at {hms(begin)}, before {last.name} ends at {hms(last.end)}"
                )

        check_clear(maneuver.ignition)
        outcome = self._reused(
            (setup, maneuver.guidance), lambda: Outcome(setup, maneuver.guidance.fly(setup))
        )
        check_clear(outcome.burn.begin)
        return outcome

    def _regrouped(
        self, log: _Log, stack: Stack, configuration: str | None
    ) -> list[tuple[Stack, list[_Log]]]:
        """The stacks after a maneuver, each with the vehicles that fly in it."""
        members = [other for other in self.logs.values() if other.stack is log.stack]
        if configuration is None:
            return [(stack, members)]
        wanted = letters_of(configuration)
        for other in self.logs.values():
            if other.stage in wanted - stack.letters and other.spans:
                joining = other.stack.keeping(other.stack.letters - stack.letters)
                members += [each for each in self.logs.values() if each.stack is other.stack]
                stack = replace(stack, stages=stack.stages + joining.stages)
        if absent := wanted - stack.letters:
            raise Refusal(
                f"configuration {configuration} needs {configuration_of(absent)}, "
                "which no vehicle in flight has"
            )
        # Whatever is let go stays together, and a table goes with its own stage.
        kept = [m for m in members if m is log or m.stage in wanted]
        groups = [(stack.keeping(wanted), kept)]
        if left := [m for m in members if m is not log and m.stage not in wanted]:
            groups.append((stack.keeping(stack.letters - wanted), left))
        return groups

    def result(self) -> Flight:
        tracks = {
            vehicle: Track(
                Trajectory(self.world.sky, tuple(log.spans)) if log.spans else None,
                tuple(log.stacks),
                tuple(log.maneuvers),
                tuple(log.aboard),
            )
            for vehicle, log in self.logs.items()
        }
        return Flight(self.mission, self.world, tracks, self.memo)
