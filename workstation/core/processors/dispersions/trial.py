"""One run: the maneuvers flown in turn with their errors, each solved again first if asked."""

import math
from typing import NamedTuple

from workstation.core.flight.guidance.entry.law import GuidedEntry
from workstation.core.plan import live
from workstation.core.plan.flight import Flight, Flown
from workstation.core.plan.table import Maneuver, Origin
from workstation.core.plan.update import fly
from workstation.core.processors.dispersions import truth
from workstation.core.processors.dispersions.errors import RETARGET, Luck
from workstation.core.processors.dispersions.measures import Failure, Run, measured
from workstation.core.processors.dispersions.study import Study, impulse_time
from workstation.core.schema.errors import Refusal


class _Due(NamedTuple):
    """A maneuver that is still to be flown."""

    place: int
    vehicle: str
    maneuver: Maneuver


def fly_run(study: Study, number: int) -> Run:
    trial, failures = _Trial(study, Luck(study.sigmas, number)), []
    try:
        for _ in study.planned:
            if (flown := trial.fly_next()).fault and not study.planned[trial.place].fault:
                failures.append(Failure(trial.place, flown.fault))
            if not flown.burn:
                break
    except (Refusal, ArithmeticError, ValueError) as error:  # one wild run must not end the study
        failures.append(Failure(trial.place, str(error)))
    return measured(study, number, trial.flight, trial.flown, failures)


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
    request = live.processors()[origin.code].build(origin.items)
    try:
        return not origin.step or request.resumed(rest) is not None
    except Refusal:
        return False


def _live_origin(maneuver: Maneuver) -> Origin | None:
    origin = maneuver.origin
    if not origin or origin.get is None or origin.held or maneuver.frozen:
        return None
    return origin if origin.code in live.processors() else None


class _Trial:
    def __init__(self, study: Study, luck: Luck) -> None:
        self.study, self.luck, self.place = study, luck, 0
        self.flight: Flight = fly(truth.at_start(study, luck), study.flight)
        self.flown: dict[int, Flown] = {}
        # Those past the end are never flown, but the plans that they belong to need them.
        later = [f for f in study.flight.maneuvers if f.maneuver.ignition >= study.start]
        order = [*study.planned, *(f for f in later if f not in study.planned)]
        self.due = [_Due(n, flown.vehicle, flown.maneuver) for n, flown in enumerate(order)]

    def fly_next(self) -> Flown:
        self.place = self._next().place
        if self.study.sigmas.mode == RETARGET and can_retarget(self.study, self.place):
            self._retarget(self._next())
        due = next(due for due in self.due if due.place == self.place)
        self.due.remove(due)
        made = self._executed(due)
        self.flight = fly(
            truth.with_maneuvers(self.flight.mission, [(due.vehicle, made)]), self.flight
        )
        flown = next(f for f in self.flight.track(due.vehicle).maneuvers if f.maneuver is made)
        self.flown[self.place] = flown
        return flown

    def _next(self) -> _Due:
        counted = (due for due in self.due if due.place < len(self.study.planned))
        return min(counted, key=lambda due: due.maneuver.ignition)

    def _executed(self, due: _Due) -> Maneuver:
        law, luck = due.maneuver.guidance, self.luck
        if isinstance(law, GuidedEntry):
            weight = luck.weight(self.flight.mission.table(due.vehicle).stage)
            law = law.but(density=law.density * luck.density, mass=law.mass * weight)
        else:
            law = luck.executed(law, due.place)
        return truth.held(due.maneuver).but(guidance=law)

    def _retarget(self, due: _Due) -> None:
        """Solve what is left of a burn's plan, from what the ground knows as the burn comes up."""
        study, origin = self.study, due.maneuver.origin
        assert origin
        pair = study.pair_of(study.planned[due.place])
        believed = truth.as_tracked(
            self.flight,
            self.luck,
            pair or [due.vehicle],
            study.start,
            due.maneuver.ignition,
            due.place,
        )
        ours = [d for d in self.due if (o := d.maneuver.origin) and o.serial == origin.serial]
        # Burns that were on the tables before this plan was made were allowed for, and still are.
        known = [d for d in self.due if (o := d.maneuver.origin) and o.serial < origin.serial]
        believed = truth.with_maneuvers(believed, ((d.vehicle, d.maneuver) for d in known))
        previous = self.flight
        if pair and origin.step and due.place in study.elevations:
            previous = fly(believed, previous)
            ours = self._slipped(ours, due, previous, pair)
        mission = truth.with_maneuvers(believed, ((d.vehicle, d.maneuver) for d in ours))
        spared = [d.maneuver for d in known]
        solved = live.resolved(mission, previous, -math.inf, False, spared)
        fresh = {_name(b.maneuver): b.maneuver for b in live.planned(solved.mission)}
        again = {
            d.place: d._replace(maneuver=fresh.get(_name(d.maneuver), d.maneuver)) for d in ours
        }
        new = again[due.place].maneuver
        if new.guidance is due.maneuver.guidance and new.origin and new.origin.trouble:
            raise Refusal(new.origin.trouble)
        self.due = [again.get(d.place, d) for d in self.due]

    def _slipped(
        self, ours: list[_Due], tpi: _Due, believed: Flight, pair: tuple[str, str]
    ) -> list[_Due]:
        """TPI waits for its elevation angle, and the rest of the terminal phase moves with it."""
        chaser = believed.free_path(tpi.vehicle, tpi.maneuver.ignition)
        get = self.study.tpi_time(tpi.place, chaser, believed.path(pair[1]))
        if get is None:
            return ours
        slip = get - impulse_time(tpi.maneuver)
        return [due._replace(maneuver=_delayed(due.maneuver, slip)) for due in ours]


def _name(maneuver: Maneuver) -> object:
    """What a planned maneuver keeps when it is solved again."""
    origin = maneuver.origin
    return origin and (origin.serial, origin.step, maneuver.purpose)


def _delayed(maneuver: Maneuver, slip: float) -> Maneuver:
    if not (origin := _live_origin(maneuver)):
        return maneuver
    moved = origin.but(get=(origin.get or 0.0) + slip)
    return maneuver.but(ignition=maneuver.ignition + slip, origin=moved)
