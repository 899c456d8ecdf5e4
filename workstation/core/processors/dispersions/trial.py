"""One run: its true and its believed mission, and the maneuvers flown in turn with errors."""

import math
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.entry.law import GuidedEntry
from workstation.core.flight.vehicles import Stack
from workstation.core.plan import live
from workstation.core.plan.live.origins import impulse_time, planned_burns, processors
from workstation.core.plan.mission import Anchor, Correction, Maneuver, Mission, Origin, PlanTable
from workstation.core.plan.trajectory import Flight, FlownManeuver, fly
from workstation.core.processors.dispersions.errors import RETARGET, RandomErrors
from workstation.core.processors.dispersions.measures import Failure, Run, measure_run
from workstation.core.processors.dispersions.study import Study
from workstation.core.processors.flight_rules.review import Review
from workstation.core.processors.flight_rules.rule import broken_rules
from workstation.core.schema.errors import Refusal

_JUST_AFTER = 1e-3  # s; a vector at the very time of an undocking would move both vehicles


class _Due(NamedTuple):
    """A maneuver that is still to be flown."""

    place: int
    vehicle: str
    maneuver: Maneuver


def fly_run(study: Study, number: int) -> Run:
    trial, failures = _Trial(study, RandomErrors(study.sigmas, number)), []
    try:
        for _ in study.planned:
            if (flown := trial.fly_next()).fault and not study.planned[trial.place].fault:
                failures.append(Failure(trial.place, flown.fault))
            if not flown.burn:
                break
    except Refusal as error:  # any other error is a fault of the program, and no statistic
        failures.append(Failure(trial.place, str(error)))
    run = measure_run(study, number, trial.flight, trial.flown, failures)
    if study.checks_rules:
        stop = max([study.stop, *(flown.end for flown in trial.flown.values())])
        run.broken = broken_rules(Review(trial.flight, study.start, stop, study.review))
    return run


def can_retarget(study: Study, place: int) -> bool:
    """Whether a burn's own processor can solve it from the state that the earlier ones left."""
    flown = study.planned[place]
    if not (origin := _live_origin(flown.maneuver)):
        return False
    rest = [
        (other.maneuver.purpose, later.get or 0.0)
        for other in study.flight.maneuvers
        if (later := other.maneuver.origin)
        and later.serial == origin.serial
        and later.step >= origin.step
    ]
    request = processors()[origin.code].build(origin.items)
    try:
        return not origin.step or request.resume_request(rest) is not None
    except Refusal:
        return False


def _live_origin(maneuver: Maneuver) -> Origin | None:
    origin = maneuver.origin
    if not origin or origin.get is None or origin.held or maneuver.frozen:
        return None
    return origin if origin.code in processors() else None


class _Trial:
    def __init__(self, study: Study, errors: RandomErrors) -> None:
        self.study, self.errors, self.place = study, errors, 0
        self.flight: Flight = fly(at_start(study, errors), study.flight)
        self.flown: dict[int, FlownManeuver] = {}
        # Those past the end are never flown, but the plans that they belong to need them.
        later = [f for f in study.flight.maneuvers if f.maneuver.ignition >= study.start]
        order = [*study.planned, *(f for f in later if f not in study.planned)]
        self.due = [_Due(n, flown.vehicle, flown.maneuver) for n, flown in enumerate(order)]

    def fly_next(self) -> FlownManeuver:
        self.place = self._next().place
        if self.study.sigmas.mode == RETARGET and can_retarget(self.study, self.place):
            self._retarget(self._next())
        due = next(due for due in self.due if due.place == self.place)
        self.due.remove(due)
        made = self._executed(due)
        self.flight = fly(with_maneuvers(self.flight.mission, [(due.vehicle, made)]), self.flight)
        flown = next(f for f in self.flight.track(due.vehicle).maneuvers if f.maneuver is made)
        self.flown[self.place] = flown
        return flown

    def _next(self) -> _Due:
        counted = (due for due in self.due if due.place < len(self.study.planned))
        return min(counted, key=lambda due: due.maneuver.ignition)

    def _executed(self, due: _Due) -> Maneuver:
        law, errors = due.maneuver.guidance, self.errors
        if isinstance(law, GuidedEntry):
            weight = errors.weight(self.flight.mission.table(due.vehicle).stage)
            law = law.but(density=law.density * errors.density, mass=law.mass * weight)
        else:
            law = errors.executed(law, due.place)
        return held(due.maneuver).but(guidance=law)

    def _retarget(self, due: _Due) -> None:
        """Solve what is left of a burn's plan, from what the ground knows as the burn comes up."""
        study, origin = self.study, due.maneuver.origin
        assert origin
        pair = study.pair_of(study.planned[due.place])
        believed = as_tracked(
            self.flight,
            self.errors,
            pair or [due.vehicle],
            study.start,
            due.maneuver.ignition,
            due.place,
        )
        ours = [d for d in self.due if (o := d.maneuver.origin) and o.serial == origin.serial]
        # Burns that were on the tables before this plan was made were allowed for, and still are.
        known = [d for d in self.due if (o := d.maneuver.origin) and o.serial < origin.serial]
        believed = with_maneuvers(believed, ((d.vehicle, d.maneuver) for d in known))
        previous = self.flight
        if pair and origin.step and due.place in study.elevations:
            previous = fly(believed, previous)
            ours = self._slip(ours, due, previous, pair)
        mission = with_maneuvers(believed, ((d.vehicle, d.maneuver) for d in ours))
        spared = [d.maneuver for d in known]
        solved = live.retarget_mission(mission, previous, -math.inf, False, spared)
        fresh = {_name(b.maneuver): b.maneuver for b in planned_burns(solved.mission)}
        again = {
            d.place: d._replace(maneuver=fresh.get(_name(d.maneuver), d.maneuver)) for d in ours
        }
        new = again[due.place].maneuver
        if new.guidance is due.maneuver.guidance and new.origin and new.origin.trouble:
            raise Refusal(new.origin.trouble)
        self.due = [again.get(d.place, d) for d in self.due]

    def _slip(
        self, ours: list[_Due], tpi: _Due, believed: Flight, pair: tuple[str, str]
    ) -> list[_Due]:
        """TPI waits for its elevation angle, and the rest of the terminal phase moves with it."""
        chaser = believed.free_path(tpi.vehicle, tpi.maneuver.ignition)
        get = self.study.tpi_time(tpi.place, chaser, believed.path(pair[1]))
        if get is None:
            return ours
        slip = get - impulse_time(tpi.maneuver)
        return [due._replace(maneuver=_delay(due.maneuver, slip)) for due in ours]


def _name(maneuver: Maneuver) -> object:
    """What a planned maneuver keeps when it is solved again."""
    origin = maneuver.origin
    return origin and (origin.serial, origin.step, maneuver.purpose)


def _delay(maneuver: Maneuver, slip: float) -> Maneuver:
    if not (origin := _live_origin(maneuver)):
        return maneuver
    moved = origin.but(get=(origin.get or 0.0) + slip)
    return maneuver.but(ignition=maneuver.ignition + slip, origin=moved)


def at_start(study: Study, errors: RandomErrors) -> Mission:
    """With errors in the vectors, weights and air, and only the maneuvers that come earlier."""
    flight, start = study.flight, study.start
    tables = [
        table.but(
            maneuvers=tuple(held(m) for m in table.maneuvers if m.ignition < start),
            corrections=tuple(
                _scale(entry, errors, 1) if entry.get >= start else entry
                for entry in table.corrections
            ),
            anchors=tuple(_anchors(study, errors, table)),
        )
        for table in flight.mission.tables
    ]
    mission = flight.mission.but(tables=tuple(tables), present=flight.mission.now)
    for vehicle in apart(flight, flight.flying, start):
        path, anchor = flight.free_path(vehicle, start), None
        if isinstance(path, Coast) and path.covers(start):
            anchor = Anchor.of(errors.vector(path.at(start), mission.vehicles.index(vehicle), 0))
        figures = _scale(_figures(flight.stack(vehicle, start), start), errors, 1)
        mission = _update(mission, vehicle, figures, anchor)
    return mission


def as_tracked(
    truth: Flight,
    errors: RandomErrors,
    vehicles: Collection[str],
    since: float,
    get: float,
    burn: int,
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
        figures = _scale(_figures(stack, begins), errors, -1)
        if isinstance(path, Coast) and path.covers(get):
            seen = errors.tracked(path.at(get), mission.vehicles.index(vehicle), burn)
            stages = figures.apply_to(stack.stages)
            believed = Stack(stages, stack.k_factor, stack.vent_start).dynamics(truth.world)
            anchor = Anchor.of(Coast(seen, believed).at(begins))
        mission = _update(mission, vehicle, figures, anchor)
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


def _anchors(study: Study, errors: RandomErrors, table: PlanTable) -> Iterator[Anchor]:
    later, number = study.later_vectors[table.vehicle], study.flight.mission.tables.index(table)
    for place, anchor in enumerate(table.anchors, 1):
        if anchor.ephemeris or anchor.get <= study.start:
            yield anchor
        elif anchor in later:
            yield Anchor.of(errors.vector(anchor.state, number, place))
        else:  # the first vector has to stay the earliest of those that started docked
            first, get = study.flight.path(table.vehicle).spans[0].path, study.start - _JUST_AFTER
            yield Anchor.of(first.at(get)) if first.covers(get) else anchor


def _figures(stack: Stack, get: float) -> Correction:
    return Correction(
        get=get,
        masses={stage.letter: stage.mass for stage in stack.stages},
        areas={stage.letter: stage.area for stage in stack.stages},
    )


def _scale(figures: Correction, errors: RandomErrors, power: int) -> Correction:
    """Drag goes as density times area, so the areas stand for the air."""
    return figures.but(
        masses={name: mass * errors.weight(name) ** power for name, mass in figures.masses.items()},
        areas={name: area * errors.density**power for name, area in figures.areas.items()},
    )


def _update(mission: Mission, vehicle: str, figures: Correction, anchor: Anchor | None) -> Mission:
    table = mission.table(vehicle)
    anchors = table.anchors
    if anchor:
        anchors = (*anchors[:1], *sorted((*anchors[1:], anchor), key=lambda entry: entry.get))
    return mission.with_table(table.but(anchors=anchors, corrections=(*table.corrections, figures)))
