"""Following a flight: each new save brings the mission up to date, and keeps its plan."""

from dataclasses import replace
from pathlib import Path

from workstation.core.astro.vectors import norm
from workstation.core.flight.guidance.lander.surface import Surface
from workstation.core.flight.vehicles import apollo_stages, letters_of
from workstation.core.formats.simulator.changes import describe_changes
from workstation.core.formats.simulator.opening import mission_of, start_of, with_conventions
from workstation.core.formats.simulator.save import Save, read_save
from workstation.core.formats.simulator.summary import SaveSummary, summary_notes
from workstation.core.plan import live, rules
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.meds.present import at_present
from workstation.core.plan.mission import (
    Correction,
    Maneuver,
    Mission,
    PlanTable,
    Purpose,
    refsmmat,
)
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, fly
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import FilePath
from workstation.core.schema.request import Group, item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, HOUR

_SAME_LAUNCH = 6 * HOUR  # a lift-off may slip this far, or a clock be updated
_SAME_PLACE = 100.0  # m on the Moon
_SAME_PLATFORM = 1e-6


class Follow(Med):
    """Take a later save of the same simulated flight: its vectors, weights, platforms and present
    time. The plan is kept, and its live burns are solved again."""

    code, title, group, button = "FOLLOW", "Take a new save", Group.VECTORS, "Take"
    example = "file=Quicksave"

    file: str = item(FilePath(), "Save", "A scenario, or a folder for the newest one in it.")

    def apply(self, planning: Planning) -> Reply:
        path = Path(self.file).expanduser()
        if not (newest := newest_save(path) if path.is_dir() else path):
            raise Refusal(f"{path} holds no .scn file; save the flight there first", "file")
        return follow_save(planning, read_save(newest), newest.name)


def newest_save(folder: Path) -> Path | None:
    try:
        saves = [path for path in folder.iterdir() if path.suffix.lower() == ".scn"]
        return max(saves, key=lambda path: (path.stat().st_mtime_ns, path.name), default=None)
    except OSError as error:
        raise Refusal(f"cannot read {folder}: {error.strerror}", "file") from None


def open_save(save: Save, name: str, base: Mission | None = None) -> Reply:
    mission = mission_of(save, name, base or start_of(save))
    return Reply(Planning.of(mission), summary_notes(mission), SaveSummary.code)


def is_same_flight(mission: Mission, save: Save) -> bool:
    if save.lift_off:
        return abs((save.lift_off - mission.range_zero).total_seconds()) < _SAME_LAUNCH
    return mission.scenario is not None and -DAY < save.get(mission.epoch) < 365 * DAY


def follow_save(planning: Planning, save: Save, name: str) -> Reply:
    old = planning.mission
    if not is_same_flight(old, save):
        raise Refusal(
            f"{name} is of another flight, on {save.moment:%Y-%m-%d}; open it as a mission of its "
            "own, or give IMPORT afresh=YES",
            "file",
        )
    saved = fly(mission_of(save, name, old if old.scenario else with_conventions(old, save)))
    if not set(saved.mission.vehicles) & set(old.vehicles):
        raise Refusal(f"{name} has none of this mission's vehicles; open it afresh", "file")
    _check_unguided(planning.flight, get := saved.mission.now)
    notes: list[str] = []
    if not (flight := _keep_history(planning.flight, saved)):
        flight, notes = _start_again(planning.flight, saved)
    flight = fly(_keep_platforms(flight.mission, old, saved.mission), flight)
    # With Retarget on, the console would solve them once more; from their new times that is quick.
    flight = live.retarget(flight, get)
    changes = describe_changes(planning.flight, flight)
    return Reply(replace(planning, flight=flight), (*changes[:1], *notes, *changes[1:]))


def _check_unguided(flight: Flight, get: float) -> None:
    for flown in flight.maneuvers:
        if flown.burn and flown.burn.onward and flown.begin < get < flown.end:
            raise Refusal(
                f"the save, at {hms(get)}, falls inside {flown.name}, which is guided to the "
                "ground; save again when it is over, or delete that maneuver",
                "file",
            )


def _keep_history(planned: Flight, saved: Flight) -> Flight | None:
    """The plan with the save's vectors and weights from its time on. None if the plan has no
    history, or if that does not lead to the vehicles as they are docked, staged and landed."""
    old, new, get = planned.mission, saved.mission, saved.mission.now
    past = [flown for flown in planned.maneuvers if flown.maneuver.ignition < get]
    same = all(_agrees(planned, saved, vehicle, get) for vehicle in saved.flying)
    if not (past and same) or any(
        m.purpose == Purpose.LANDED and m.ignition > get for m in old.maneuvers
    ):
        return None
    mission = at_present(old, get).but(
        forces=new.forces,
        constants=new.constants,
        presets=new.presets,
        scenario=new.scenario,
        site=new.site,
    )
    # Earlier saves' weights are of use only to the burns that were made on them.
    since, until = max(flown.begin for flown in past), max(get, old.now)
    for table in mission.tables:
        kept = tuple(c for c in table.corrections if c.after or not since < c.get <= until)
        mission = mission.with_table(table.but(corrections=kept))
    flight = fly(mission, planned)
    for table in new.tables:
        if not table.anchors:
            continue
        if not isinstance(_path_at(saved, table.vehicle, get), Surface):
            anchor = table.anchors[0]
            flight = fly(rules.set_anchor(flight, table.vehicle, anchor.state, anchor.name), flight)
        if not flight.maneuver_at(table.vehicle, get):  # else the burn's own weights run on
            ours = flight.mission.table(table.vehicle)
            corrections = (*ours.corrections, _weights_of(saved, table.vehicle))
            flight = fly(flight.mission.with_table(ours.but(corrections=corrections)), flight)
    return flight


def _path_at(flight: Flight, vehicle: str, get: float) -> object:
    return next(path for start, path in reversed(flight.path(vehicle).spans) if start <= get)


def _agrees(planned: Flight, saved: Flight, vehicle: str, get: float) -> bool:
    if vehicle not in planned.flying:
        return False
    ours, theirs = (flight.stack(vehicle, get) for flight in (planned, saved))
    if ours.letters != theirs.letters or bool(ours.engines) < bool(theirs.engines):
        return False
    if "C" in ours.letters and bool(ours.engines) != bool(theirs.engines):  # the SM has gone
        return False
    was, now = (_path_at(flight, vehicle, get) for flight in (planned, saved))
    if isinstance(was, Surface) and isinstance(now, Surface):
        return norm(was.place - now.place) < _SAME_PLACE
    return not (isinstance(was, Surface) or isinstance(now, Surface))


def _weights_of(saved: Flight, vehicle: str) -> Correction:
    get = saved.mission.now
    stages = [s for s in saved.stack(vehicle, get).stages if _is_weighed(saved.mission, s.name)]
    return Correction(
        get=get,
        masses={stage.letter: stage.mass for stage in stages},
        propellant={tank.name: tank.propellant for stage in stages for tank in stage.tanks},
    )


def _is_weighed(saved: Mission, stage: str) -> bool:
    findings = saved.scenario.findings if saved.scenario else ()
    return any(f.subject == f"{stage} weight" and not f.assumed for f in findings)


def _start_again(planned: Flight, saved: Flight) -> tuple[Flight, list[str]]:
    """The save's tables, with the maneuvers that are still ahead."""
    old, mission, get = planned.mission, saved.mission, saved.mission.now
    notes: list[str] = []
    tables = [_with_plan(table, old, get) for table in mission.tables]
    for table in old.tables:
        if table.vehicle in mission.vehicles:
            continue
        if table.stage in (stage.letter for stage in apollo_stages() + mission.stages):
            notes += [f"The {table.vehicle} is no longer taken from the save."] * bool(
                table.anchors
            )
        else:  # a vehicle of the user's own
            tables.append(table)
            mission = mission.but(stages=(*mission.stages, old.stage(table.stage)))
    for table in tables:
        for letter in letters_of(table.configuration):
            mission = _keep_stage(mission, planned, letter)
    mission = mission.but(tables=tuple(tables))
    mission = mission.but(what_ifs=tuple(w for w in old.what_ifs if w.vehicle in mission.vehicles))
    kept = {maneuver.id for maneuver in mission.maneuvers}
    gone = [m.label for m in old.maneuvers if m.id not in kept and m.purpose != Purpose.LANDED]
    if gone:
        notes.append(f"The tables start again from the save, without {', '.join(gone)}.")
    return fly(mission, planned), notes


def _with_plan(table: PlanTable, old: Mission, get: float) -> PlanTable:
    if table.vehicle not in old.vehicles:
        return table
    ours, landed = old.table(table.vehicle), bool(table.maneuvers)

    def is_ahead(maneuver: Maneuver) -> bool:
        if maneuver.ignition < get or maneuver.purpose == Purpose.LANDED:
            return False
        return not (landed and maneuver.purpose == Purpose.PDI and maneuver.ignition < get + HOUR)

    ahead = [maneuver.but(confirmed=None) for maneuver in ours.maneuvers if is_ahead(maneuver)]
    if ahead and not ahead[0].firing.thruster and ahead[0].configuration == table.configuration:
        ahead.pop(0)  # the pilot has docked or undocked early
    later = tuple(c for c in ours.corrections if c.get > max(get, old.now))
    return table.but(
        maneuvers=(*table.maneuvers, *ahead), corrections=later, k_factor=ours.k_factor
    )


def _keep_stage(mission: Mission, planned: Flight, letter: str) -> Mission:
    """What the user has said of a stage holds, except the weights that the save gives."""
    old, new = planned.mission, mission.stage(letter)
    stacks = (planned.stack(vehicle, mission.now) for vehicle in old.vehicles)
    ours = next((s for stack in stacks for s in stack.stages if s.letter == letter), None)
    if not ours or ours.name != new.name:
        return mission
    if not _is_weighed(mission, new.name):
        return mission.with_stage(ours)
    if not old.scenario or [t.name for t in ours.tanks] != [t.name for t in new.tanks]:
        return mission
    return mission.with_stage(ours.but(mass=new.mass, tanks=new.tanks, unweighed=None))


def _keep_platforms(mission: Mission, old: Mission, saved: Mission) -> Mission:
    """The computer's matrix is current from the save on, until the plan aligns to another."""
    get = saved.now
    ours = [r for r in old.refsmmats if r.vehicle in mission.vehicles]
    later = [r for r in ours if r.slot == "CUR" and r.get > get]
    mission = mission.but(refsmmats=tuple(r for r in ours if r not in later))
    for read in saved.refsmmats:
        held = refsmmat.current(mission, read.vehicle, get)
        if held is None or abs(held - read.matrix).max() > _SAME_PLATFORM:
            mission = refsmmat.store(mission, read.vehicle, "CUR", read.matrix, get, read.source)
    planned = (r for r in later if r.source not in ("CMC", "LGC"))  # not those of later saves
    return mission.but(refsmmats=(*mission.refsmmats, *planned))
