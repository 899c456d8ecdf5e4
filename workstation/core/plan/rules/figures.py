"""Where entered weights, areas and propellant go: into a table's start, or a correction to it."""

from collections.abc import Mapping
from typing import NamedTuple

from workstation.core.flight.vehicles import Stage
from workstation.core.plan.mission import Correction, Mission, PlanTable
from workstation.core.plan.mission.stacking import correction_time
from workstation.core.plan.trajectory import Flight
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms


class Moment(NamedTuple):
    """From when figures hold."""

    get: float
    after: int | None = None  # the identity of the maneuver that they follow
    named: bool = False  # by the user; otherwise it is present time

    def is_that_of(self, entry: Correction) -> bool:
        if self.after:
            return entry.after == self.after
        return abs(entry.get - self.get) < 0.05  # as near as a time is shown


def stages_at(flight: Flight, get: float) -> dict[str, Stage]:
    """Each stage as it is at a time, in whichever vehicle has it."""
    flying = (stage for name in flight.tracks for stage in flight.stack(name, get).stages)
    return {stage.letter: stage for stage in (*flight.mission.stages, *flying)}


def _holder(flight: Flight, letter: str, get: float) -> PlanTable | None:
    """Its own vehicle's table if that has it, since that one keeps it through any undocking."""
    mission = flight.mission
    tables = [t for t in mission.tables if letter in flight.stack(t.vehicle, get).letters]
    module = mission.stage(letter).module
    return min(tables, key=lambda t: mission.stage(t.stage).module != module, default=None)


def is_gone(flight: Flight, letter: str, moment: Moment) -> bool:
    """Whether figures for a stage would change nothing that is flown from then on."""
    flown = any(letter in s.letters for t in flight.tracks.values() for _, s in t.stacks)
    return (flown or moment.named) and not _holder(flight, letter, moment.get)


def enter_figures(
    flight: Flight, vehicle: str, moment: Moment, part: str, figures: Mapping[str, float]
) -> Mission:
    """`part` is a field of `Correction`. With no time named, a stage that has neither maneuvered
    nor been corrected starts with its figures."""
    mission = flight.mission
    at_start: dict[str, float] = {}
    for key, value in figures.items():
        letters = [s.letter for s in mission.stages if s.holds(key)] if part == "propellant" else []
        letter = letters[0] if letters else "D" if key == "L" else key
        if all(stage.letter != letter for stage in mission.stages):
            continue
        holder = _holder(flight, letter, moment.get)
        if moment.named or (holder and _has_history(flight, holder, moment.get)):
            table = mission.table(holder.vehicle if holder else vehicle)
            mission = mission.with_table(_with_figure(table, moment, part, key, value))
        elif not is_gone(flight, letter, moment):
            at_start[key] = value
    if part == "masses":
        mission, at_start = _with_whole_lm(mission, at_start)
    start = Correction.model_validate({"get": moment.get, part: at_start})
    return mission.but(stages=start.apply_to(mission.stages))


def _with_whole_lm(mission: Mission, masses: dict[str, float]) -> tuple[Mission, dict[str, float]]:
    """Once entered, the whole LM's starting weight outlasts a change of its ascent stage's."""
    stages = {stage.letter: stage for stage in mission.stages}
    if not (masses.keys() & {"A", "L"} and {"A", "D"} <= stages.keys()):
        return mission, masses
    if "L" not in masses and not stages["D"].by_difference:
        return mission, masses
    whole = masses.get("L", stages["A"].mass + stages["D"].mass)
    # Round-off in that sum would betray the order of the entries.
    return mission.with_stage(stages["D"].but(by_difference=True)), masses | {"L": round(whole, 9)}


def _has_history(flight: Flight, table: PlanTable, get: float) -> bool:
    corrected = (correction_time(flight.mission, entry) <= get for entry in table.corrections)
    return any(f.ignition < get for f in flight.tracks[table.vehicle].aboard) or any(corrected)


def _with_figure(table: PlanTable, moment: Moment, part: str, key: str, value: float) -> PlanTable:
    """A moment has one correction, so a figure that is entered again replaces the first."""
    new = Correction(get=moment.get, after=moment.after)
    old = next(filter(moment.is_that_of, table.corrections), new)
    entry = old.but(**{part: dict(sorted((getattr(old, part) | {key: value}).items()))})
    entries = (*(each for each in table.corrections if each is not old), entry)
    return table.but(corrections=tuple(sorted(entries, key=lambda each: each.get)))


def cancel_figures(mission: Mission, moment: Moment, part: str) -> Mission:
    changed = mission
    for table in mission.tables:
        entries = (e.but(**{part: {}}) if moment.is_that_of(e) else e for e in table.corrections)
        kept = tuple(e for e in entries if e.masses or e.areas or e.propellant)
        changed = changed.with_table(table.but(corrections=kept))
    if changed == mission:
        raise Refusal(
            f"none of these figures was entered for {hms(moment.get)}; SHOW, WEIGHTS lists them",
            "cancel",
        )
    return changed
