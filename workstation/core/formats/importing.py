"""IMPORT: another tool's file as a vector, a path, a ghost or a gravity field."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from workstation.core.astro import standard_frames
from workstation.core.astro.bodies import State
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.sky import FIRST_GET, LAST_GET
from workstation.core.flight.tabulated import Table, legs_through
from workstation.core.formats.difference import compare_paths
from workstation.core.formats.imported_burns import with_burns
from workstation.core.formats.readers.recognise import read_source
from workstation.core.formats.readers.source import Segment, Source, Wanted
from workstation.core.formats.readers.state_table import UNIT_PAIRS
from workstation.core.plan.med import Med, Reply, chosen_vehicle
from workstation.core.plan.meds.vectors import unit_warnings
from workstation.core.plan.mission import Items, Mission, new_mission
from workstation.core.plan.mission.launch import DateItems
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules import set_anchor
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, FilePath
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, System

_USE = Choice(
    {
        "ANCHOR": "A vector to predict from",
        "PATH": "The path as it stands",
        "GHOST": "A ghost to compare with",
    }
)
_UNITS = Choice({word: " and ".join(pair) for word, pair in UNIT_PAIRS.items()})
_FRAMES = Choice({name: name for name in (*standard_frames.FRAMES, "NBY")})
_FARTHEST = 5e9
_NEAR = 1e-3  # seconds by which a time may miss a file's ends


class Import(Med):
    """Read an OEM, OPM, OMM, TLE, Horizons table, Orbiter scenario, CSV table or gravity field."""

    code, title, group, button = "IMPORT", "Import a file", Group.VECTORS, "Import"
    example = "vehicle=CSM, file=station.oem"

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "The table that takes it.", None)
    file: str = item(FilePath(), "File", "Its format is told from its content.")
    get: float | None = item(q.GET, "Time", "Of the vector; blank is the file's first.", None)
    use: str = item(_USE, "Use as", "What the file's states become.", "ANCHOR")
    object: str | None = item(q.TEXT, "Object", "A name or number, if the file has several.", None)
    afresh: bool = item(q.FLAG, "New mission", "Start one at the file's date.", False)
    body: str | None = item(q.BODY, "Body", "Of a CSV table that does not say.", None, rare=True)
    frame: str | None = item(_FRAMES, "Frame", "Of a CSV table that does not say.", None, rare=True)
    units: str | None = item(_UNITS, "Units", "Of a CSV table that does not say.", None, rare=True)
    degree: int = item(
        q.INTEGER, "Degree", "To cut a gravity field at.", 20, low=2, high=200, rare=True
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        return {"vehicle": chosen_vehicle(planning, given)}

    def apply(self, planning: Planning) -> Reply:
        mission = planning.mission
        wanted = Wanted(
            mission.epoch,
            self.vehicle or "",
            self.object,
            self.get,
            self.body,
            self.frame,
            self.units,
            self.degree,
        )
        source = read_source(Path(self.file).expanduser(), wanted)
        if source.field:
            body, field = source.field
            forces = mission.forces.but(**{body.value.lower(): field})
            note = f"The {body.label}'s field is now {field.name}."
            return Reply(planning.with_mission(mission.but(forces=forces)), (note,))
        vehicle, notes = mission.table(self.need("vehicle")).vehicle, list(source.notes)
        if (dated := self._dated(mission, source)) is not mission:
            planning = Planning.of(dated)
            notes.append(f"Range zero is now {q.UTC.show(dated.range_zero)} UTC.")
        if self.use == "GHOST":
            return compare_paths(
                planning,
                self,
                vehicle,
                source.name or Path(self.file).name,
                _tables(source, dated.epoch),
            )
        if self.use == "PATH":
            return Reply(
                planning.with_mission(_following(planning.flight, vehicle, source)), tuple(notes)
            )
        state = _state_at(planning.flight, vehicle, source.segments, self.get)
        if state.radius > _FARTHEST:
            raise Refusal(
                f"the file's state is {q.DISTANCE.say(state.radius, System.METRIC)} from the "
                f"{state.body.label}, outside the Earth-Moon system that is modelled",
                "file",
            )
        notes.insert(
            0,
            f"The {vehicle} has the {source.kind}'s vector at {hms(state.get)}"
            + (f", of {source.name}." if source.name else "."),
        )
        anchored = planning.with_mission(set_anchor(planning.flight, vehicle, state))
        mission, more = with_burns(anchored.flight, vehicle, source, state.get)
        return Reply(anchored.with_mission(mission), (*notes, *more, *unit_warnings(state)))

    def _dated(self, mission: Mission, source: Source) -> Mission:
        """The mission, moved to the file's date if that was asked for or it has no vectors yet."""
        first = float(source.segments[0].times(mission.epoch)[0])
        last = float(source.segments[-1].times(mission.epoch)[-1])
        if not self.afresh and first < LAST_GET and last > FIRST_GET:
            return mission
        begins = mission.epoch.utc_at(first + _NEAR)  # or rounding could lose a whole second
        if not self.afresh and any(table.anchors for table in mission.tables):
            raise Refusal(
                f"the file begins on {begins:%Y-%m-%d}, {abs(first) / DAY:.0f} days from this "
                "mission's range zero; give afresh=YES to start a new mission at its date",
                "afresh",
            )
        range_zero = Epoch(source.range_zero or begins.replace(microsecond=0)).utc
        if self.afresh:
            tables = tuple(t.but(anchors=(), maneuvers=(), corrections=()) for t in mission.tables)
            mission = new_mission(range_zero, source.name).but(stages=mission.stages, tables=tables)
        if date := mission.setting(DateItems):  # launch day moves too
            day = {part: getattr(range_zero, part) for part in ("year", "month", "day")}
            mission = mission.with_setting(date.but(**day))
        site = source.site or mission.site
        return mission.but(range_zero=range_zero, site=site)


def _state_at(
    flight: Flight, vehicle: str, segments: Sequence[Segment], get: float | None
) -> State:
    spans = [(segment, segment.times(flight.sky.epoch)) for segment in segments]
    get = float(spans[0][1][0]) if get is None else get
    for segment, times in reversed(spans):
        if times[0] - _NEAR <= get <= times[-1] + _NEAR:
            nearest = int(np.argmin(np.abs(times - get)))
            if abs(times[nearest] - get) <= _NEAR:
                return State(
                    float(times[nearest]), segment.body, *segment.states[nearest].reshape(2, 3)
                )
            after = int(np.searchsorted(times, get))
            gap, dynamics = (
                slice(after - 1, after + 1),
                flight.stack(vehicle, get).dynamics(flight.world),
            )
            return legs_through(segment.body, times[gap], segment.states[gap], dynamics)[0].at(get)
    covered = ", ".join(f"{hms(times[0])} to {hms(times[-1])}" for _, times in spans[:6])
    raise Refusal(f"the file has no state at {hms(get)}; it covers {covered}", "get")


def _tables(source: Source, epoch: Epoch) -> tuple[Table, ...]:
    tables = []
    for segment in sorted(source.segments, key=lambda segment: segment.tt[0].sum()):
        times = segment.times(epoch)
        within = (times > FIRST_GET) & (times < LAST_GET)
        if np.abs(segment.states).max() > _FARTHEST:
            raise Refusal("the file's path leaves the Earth-Moon system; cut it shorter", "file")
        if within.sum() > 1:
            tables.append(Table.of(segment.body, times[within], segment.states[within]))
    if not tables:
        raise Refusal("a path needs two states or more; give use=ANCHOR for a single one", "use")
    return tuple(tables)


def _following(flight: Flight, vehicle: str, source: Source) -> Mission:
    tables = _tables(source, flight.sky.epoch)
    mission = set_anchor(flight, vehicle, tables[0].state(0))
    *older, new = mission.table(vehicle).anchors
    return mission.with_table(
        mission.table(vehicle).but(anchors=(*older, new.but(ephemeris=tables)))
    )
