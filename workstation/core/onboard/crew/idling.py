"""The idling program, P00: when the computer moves its stored vector up toward the present."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from workstation.core.astro.bodies import State
from workstation.core.flight.path import Path
from workstation.core.onboard.pointing import command_module
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout

_CHECK_EVERY, _LONGEST_STEP, _TICK = 600.0, 4000.0, 1.28
_ROWS = 100
_STEP = Column("step", "Step", q.SECONDS, "The longest integration step, at the vector")
_VECTOR_TIME = Column("vector_get", "Vector time", q.GET, "Of the stored vector")


class Advance(NamedTuple):
    get: float  # of the check
    steps: int
    vector: State


def longest_step(state: State) -> float:
    step = 0.3 * math.sqrt(state.radius**3 / state.body.mu)
    return min(_LONGEST_STEP, max(1, step // _TICK) * _TICK)


def advances(path: Path, vector: State, until: float) -> Iterator[Advance]:
    """Every ten minutes: a vector more than four steps old goes on by whole steps."""
    start = vector.get
    for check in range(1, int((until - start) // _CHECK_EVERY) + 1):
        progress.report()
        now, steps = start + check * _CHECK_EVERY, 0
        if now > vector.get + 4 * longest_step(vector):
            while (get := vector.get + longest_step(vector)) <= now:
                vector, steps = path.at(get), steps + 1
            yield Advance(now, steps, vector)


class Idling(c.AtTime):
    """How old the computer's vector is while it idles, and each time that it was moved up."""

    code, title, group = "P00", "Idling extrapolation (P00)", Group.CREW
    example = "vehicle=CSM, get=130:00:00, since=128:03:00"
    header = (
        c.VEHICLE,
        c.GET,
        _VECTOR_TIME,
        Column("age", "Age", q.INTERVAL, "Of the stored vector"),
        _STEP,
        Column("due_get", "Due", q.GET, "The first check after this moves it up again"),
    )
    columns = (
        Column("get", "Check", q.GET, "When the vector was moved up"),
        Column("steps", "Steps", q.INTEGER, "Whole steps taken"),
        _VECTOR_TIME,
        _STEP,
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the CSM.", None)
    since: float | None = item(
        q.GET, "Idle since", "The vector's time then; blank is the last anchor or burn.", None
    )

    def read(self, planning: Planning) -> Readout:
        flight, get = planning.flight, self.subject(planning)[1]
        vehicle = self.vehicle or command_module(planning.mission)
        path, since = flight.path(vehicle), self.since
        path.at(get)
        if since is None:
            fresh = [anchor.get for anchor in planning.mission.table(vehicle).anchors]
            fresh += [flown.end for flown in flight.track(vehicle).aboard]
            since = max(
                (time for time in fresh if time <= get), default=min(get, planning.mission.now)
            )
        if since > get:
            raise Refusal(f"a vector is never moved back; give at most {q.GET.say(get)}", "since")
        moves = list(advances(path, path.at(since), get))
        vector = moves[-1].vector if moves else path.at(since)
        rows = [
            {"get": now, "steps": steps, "vector_get": state.get, "step": longest_step(state)}
            for now, steps, state in moves[-_ROWS:]
        ]
        header = {
            "vehicle": vehicle,
            "get": get,
            "vector_get": vector.get,
            "age": get - vector.get,
            "step": longest_step(vector),
            "due_get": vector.get + 4 * longest_step(vector),
        }
        return Readout(header, rows, note=f"The last {_ROWS} are listed." * (len(moves) > _ROWS))
