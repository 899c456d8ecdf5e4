"""A run's mission as it really is, and as the ground believes it to be."""

from collections.abc import Collection, Iterable, Iterator

from workstation.core.flight.coast import Coast
from workstation.core.flight.vehicles import Stack
from workstation.core.plan.flight import Flight
from workstation.core.plan.mission import Mission
from workstation.core.plan.table import Anchor, Correction, Maneuver, PlanTable
from workstation.core.processors.dispersions.errors import Luck
from workstation.core.processors.dispersions.study import Study

_JUST_AFTER = 1e-3  # s; a vector at the very time of an undocking would move both vehicles


def at_start(study: Study, luck: Luck) -> Mission:
    """With errors in the vectors, weights and air, and only the maneuvers that come earlier."""
    flight, start = study.flight, study.start
    tables = [
        table.but(
            maneuvers=tuple(held(m) for m in table.maneuvers if m.ignition < start),
            corrections=tuple(
                _scaled(entry, luck, 1) if entry.get >= start else entry
                for entry in table.corrections
            ),
            anchors=tuple(_anchors(study, luck, table)),
        )
        for table in flight.mission.tables
    ]
    mission = flight.mission.but(tables=tuple(tables), present=flight.mission.now)
    for vehicle in apart(flight, flight.flying, start):
        path, anchor = flight.free_path(vehicle, start), None
        if isinstance(path, Coast) and path.covers(start):
            anchor = Anchor.of(luck.vector(path.at(start), mission.vehicles.index(vehicle), 0))
        figures = _scaled(_figures(flight.stack(vehicle, start), start), luck, 1)
        mission = _updated(mission, vehicle, figures, anchor)
    return mission


def as_tracked(
    truth: Flight, luck: Luck, vehicles: Collection[str], since: float, get: float, burn: int
) -> Mission:
    """With each vehicle's vector as tracked at a time, and its weight and drag as planned.

    The vector is carried back over its whole coast, since a processor may start anywhere on that.
    """
    mission = truth.mission
    for vehicle in apart(truth, vehicles, get):
        begins, path = next(s for s in reversed(truth.path(vehicle).spans) if s.start <= get)
        begins = min(max(begins, since) + _JUST_AFTER, get)
        stack, anchor = truth.stack(vehicle, get), None
        if any(flown.begin <= get < flown.end for flown in truth.track(vehicle).aboard):
            continue
        figures = _scaled(_figures(stack, begins), luck, -1)
        if isinstance(path, Coast) and path.covers(get):
            seen = luck.tracked(path.at(get), mission.vehicles.index(vehicle), burn)
            stages = tuple(map(figures.applied, stack.stages))
            believed = Stack(stages, stack.k_factor, stack.vent_start).dynamics(truth.world)
            anchor = Anchor.of(Coast(seen, believed).at(begins))
        mission = _updated(mission, vehicle, figures, anchor)
    return mission


def held(maneuver: Maneuver) -> Maneuver:
    """What has been flown is never solved again."""
    return maneuver.but(origin=maneuver.origin and maneuver.origin.but(held=True))


def with_maneuvers(mission: Mission, maneuvers: Iterable[tuple[str, Maneuver]]) -> Mission:
    for vehicle, maneuver in maneuvers:
        mission = mission.with_table(mission.table(vehicle).with_maneuver(maneuver))
    return mission


def apart(flight: Flight, vehicles: Collection[str], get: float) -> list[str]:
    """One vehicle of each docked group; where it can, one whose table has a vector already."""
    found: list[str] = []
    for vehicle in sorted(vehicles, key=lambda name: not flight.mission.table(name).anchors):
        if not set(flight.docked_with(vehicle, get)) & set(found):
            found.append(vehicle)
    return found


def _anchors(study: Study, luck: Luck, table: PlanTable) -> Iterator[Anchor]:
    later, number = study.later_vectors[table.vehicle], study.flight.mission.tables.index(table)
    for place, anchor in enumerate(table.anchors, 1):
        if anchor.ephemeris or anchor.get <= study.start:
            yield anchor
        elif anchor in later:
            yield Anchor.of(luck.vector(anchor.state, number, place))
        else:  # the first vector has to stay the earliest of those that started docked
            first, get = study.flight.path(table.vehicle).spans[0].path, study.start - _JUST_AFTER
            yield Anchor.of(first.at(get)) if first.covers(get) else anchor


def _figures(stack: Stack, get: float) -> Correction:
    return Correction(
        get=get,
        masses={stage.letter: stage.mass for stage in stack.stages},
        areas={stage.letter: stage.area for stage in stack.stages},
    )


def _scaled(figures: Correction, luck: Luck, power: int) -> Correction:
    """Drag goes as density times area, so the areas stand for the air."""
    return figures.but(
        masses={name: mass * luck.weight(name) ** power for name, mass in figures.masses.items()},
        areas={name: area * luck.density**power for name, area in figures.areas.items()},
    )


def _updated(mission: Mission, vehicle: str, figures: Correction, anchor: Anchor | None) -> Mission:
    table = mission.table(vehicle)
    anchors = table.anchors
    if anchor:
        anchors = (*anchors[:1], *sorted((*anchors[1:], anchor), key=lambda entry: entry.get))
    return mission.with_table(table.but(anchors=anchors, corrections=(*table.corrections, figures)))
