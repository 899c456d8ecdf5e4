"""From a request's entries to its plans: the rendezvous count, the laps, the mode and TPI."""

import contextlib
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from workstation.core.astro.vectors import norm
from workstation.core.flight.maneuver_line import Place
from workstation.core.plan.mission import Purpose
from workstation.core.processors.rendezvous.dki import schedule as rules
from workstation.core.processors.rendezvous.dki.chase import Chase, Stop, is_phased
from workstation.core.processors.rendezvous.dki.definition import line_marks
from workstation.core.processors.rendezvous.dki.iteration import Trial, coast_of, converge
from workstation.core.processors.rendezvous.limits import check_periapsis, check_spacing
from workstation.core.processors.rendezvous.pair import CountedPlan
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, FOOT, MINUTE

_COAST_TO_TPI = 10 * MINUTE  # the least, from NSR and from count M - 1
_WARNING = 5 * MINUTE  # before the first scheduled burn
_LONGEST_SCAN = 250  # revolutions
_LONGEST_WAIT = 30 * DAY
_PATIENCE = 10 * FOOT  # the ΔV that waiting one more revolution must save


@dataclass(frozen=True, eq=False)
class DockingPlan(CountedPlan):
    mode: int | None = None  # None with no phasing burn
    phase: float = 0.0  # that it makes up, whole laps included
    delay: float | None = None  # of lift-off that would still make this rendezvous


@dataclass(frozen=True, eq=False)
class Planner:
    """`chase` holds the target at the chaser's start, within half a count, in place of TPI."""

    chase: Chase
    target: str
    phasing: Stop | bool
    height: Stop | bool
    plane: Stop | bool
    nsr: Stop | None
    mode: int
    laps: int | None

    @property
    def first(self) -> float:
        """The earliest count that a burn is scheduled at."""
        start = self.chase.start
        return self.chase.ours.count_after(start.count, max(_WARNING, self.chase.spacing))

    def plan(self, m: int | None, later: int) -> DockingPlan:
        """The plan that meets `later` revolutions after the one asked for."""
        faults: list[tuple[int, Refusal]] = []
        for turn, laps in enumerate(self._laps(m, later)):
            chase, wishes, m_line = self._pose(m, later, laps)
            for mode in rules.modes(wishes):
                try:
                    draft = rules.draft(chase, wishes, mode)
                    plan = self._finish(chase, converge(chase, draft, self.plane))
                except Refusal as refusal:
                    if refusal.item == "travel":  # no other schedule would mend that
                        raise
                    faults += [] if turn else [(mode, refusal)]
                    continue
                phased = is_phased(draft.schedule)
                delay = rules.allowed_delay(chase, wishes) if phased else None
                return replace(
                    plan,
                    m_line=m_line,
                    mode=mode if phased else None,
                    phase=math.tau * (self.chase.tpi.count + laps - chase.start.count),
                    delay=None if delay is None else max(delay, 0.0),
                )
        reasons = [f"in mode {mode}, {refusal}" for mode, refusal in faults]
        same = len({str(refusal) for _, refusal in faults}) == 1
        raise Refusal(str(faults[0][1]) if same else "; ".join(reasons), faults[0][1].item)

    def best_m(self) -> int | None:
        """The earliest rendezvous that waiting longer would not make much cheaper."""
        entered = [s for s in (self.phasing, self.height, self.plane) if isinstance(s, Stop)]
        least = m = math.ceil(max([self.first + 1, *(stop.count + 0.5 for stop in entered)])) + 1
        best, lowest, theirs = None, math.inf, self.chase.tpi
        most = least + min(_LONGEST_SCAN, math.ceil(_LONGEST_WAIT / self.chase.theirs.period))
        while m < most and _PATIENCE * m + rules.least_dv(self.chase) < lowest:
            laps = next(self._laps(m, 0))
            try:
                theirs = theirs.at_count(m - 0.5 - laps)
            except Refusal:
                break
            chase = replace(self.chase, tpi=_add_laps(theirs, laps))
            wishes = self._wishes(Stop(m - 1, Purpose.NSR), chase.tpi)
            for mode in (
                rules.modes(wishes) if (rules.allowed_delay(chase, wishes) or 0) >= 0 else ()
            ):
                with contextlib.suppress(Refusal):
                    if (cost := rules.draft(chase, wishes, mode).dv + _PATIENCE * m) < lowest:
                        best, lowest = m, cost
                    break
            m += 1 + (m - least) // 16
        return best

    def _laps(self, m: int | None, later: int) -> Iterator[int]:
        """Whole laps to add to the phase: first the one nearest what the orbits gain anyway."""
        if self.laps is not None:
            yield self.laps
            return
        chase, period = self.chase, self.chase.theirs.period
        if chase.terminal.by == "TIME":
            revolutions = (chase.terminal.value - chase.start.get) / period + later
        elif self.nsr and self.nsr.get is not None:
            revolutions = (self.nsr.get - chase.start.get) / period + later
        else:
            revolutions = (self.nsr.count if self.nsr else (m or 0) - 1) + later - chase.start.count
        typical = (chase.ours.period + chase.theirs.lowered(chase.height).period) / 2
        wanted = revolutions * (1 - typical / period) - (chase.tpi.count - chase.start.count)
        yield round(wanted)
        if self.phasing:
            yield round(wanted) + (1 if wanted > round(wanted) else -1)

    def _pose(
        self, m: int | None, later: int, laps: int
    ) -> tuple[Chase, rules.ScheduleRequest, int]:
        """Near the rendezvous the two counts agree, so the target's times serve for both."""
        theirs, terminal, nsr = _add_laps(self.chase.tpi, laps), self.chase.terminal, self.nsr
        margin = _COAST_TO_TPI / self.chase.theirs.period
        if nsr and nsr.get is not None:
            theirs = _later(theirs.at_time(nsr.get), later)
            nsr = Stop(theirs.count, Purpose.NSR, theirs.get)
        elif nsr:
            nsr = Stop(nsr.count + later, Purpose.NSR)
        if terminal.by == "TIME":
            tpi = _later(theirs.at_time(terminal.value), later)
            m_line = math.ceil(tpi.count - margin)
        else:
            m_line = m + later if m is not None else round(nsr.count if nsr else 0) + 1
            lag = abs(self.chase.height) / self.chase.theirs.axis  # about, in counts, at NSR
            theirs = theirs.at_count(max(m_line - 1, nsr.count if nsr else -math.inf) + lag)
            tpi = theirs.at_time(terminal.tpi_after(theirs.path, theirs.get + _COAST_TO_TPI))
        wishes = self._wishes(nsr or Stop(m_line - 1, Purpose.NSR), tpi)
        self._check_order(wishes, tpi)
        return replace(self.chase, tpi=tpi, theirs=tpi.mean_ellipse()), wishes, m_line

    def _wishes(self, nsr: Stop, tpi: Place) -> rules.ScheduleRequest:
        start = self.chase.start
        nsr_get = nsr.get or tpi.get - (tpi.count - nsr.count) * self.chase.theirs.period

        def counted(stop: Stop | bool) -> Stop | bool:
            if isinstance(stop, bool) or stop.get is None or nsr_get == start.get:
                return stop
            share = (stop.get - start.get) / (nsr_get - start.get)
            return replace(stop, count=start.count + share * (nsr.count - start.count))

        return rules.ScheduleRequest(
            counted(self.phasing), counted(self.height), nsr, self.mode, self.first
        )

    def _check_order(self, wishes: rules.ScheduleRequest, tpi: Place) -> None:
        start, nsr = self.chase.start, wishes.nsr
        for stop in (nsr, wishes.phasing, wishes.height, self.plane):
            if isinstance(stop, Stop) and stop.get is None and stop.count < start.count - 1e-6:
                raise Refusal(
                    f"{stop.purpose} at count {stop.count:g} is past: the {self.chase.vehicle} is "
                    f"at {q.NUMBER.say(start.count)} when the plan starts, at {hms(start.get)}",
                    stop.purpose.lower() if self.nsr or stop is not nsr else "m",
                )
        for stop in (wishes.phasing, wishes.height):
            if isinstance(stop, Stop) and stop.count >= nsr.count:
                raise Refusal(
                    f"{stop.purpose} must come before NSR, which is at count "
                    f"{q.NUMBER.say(nsr.count)}",
                    stop.purpose.lower(),
                )
        if tpi.count <= nsr.count and self.phasing:
            raise Refusal(
                f"TPI at {hms(tpi.get)} is at count {q.NUMBER.say(tpi.count)}, before NSR", "tpi"
            )

    def _finish(self, chase: Chase, trial: Trial) -> DockingPlan:
        impulses, place = [impulse for impulse, _ in trial.burns], trial.last
        if impulses[0].get < chase.start.get - 1e-3:
            raise Refusal(
                f"{impulses[0].purpose} at {hms(impulses[0].get)} comes before the plan starts, "
                f"at {hms(chase.start.get)}"
            )
        for impulse in impulses:
            chase.check(impulse.purpose, norm(impulse.dv))
            if impulse.purpose != "NPC":
                check_periapsis(impulse, chase.lowest)
        target, end = chase.tpi.path, place.at_time(trial.tpi)
        chase.terminal.check_side(end.state, target.at(trial.tpi))
        tpi, tpf, miss = chase.terminal.burns(chase.vehicle, coast_of(place), target, trial.tpi)
        if (dv := norm(tpi.dv)) > chase.limit:
            raise Refusal(
                f"TPI would take {q.SPEED.say(dv)}, over the limit of {q.SPEED.say(chase.limit)}; "
                "give a longer travel angle, and one that is not near 180 or 360 deg",
                "travel",
            )
        impulses += [tpi, tpf]
        arrival = end.on(tpi.after).at_time(tpf.get)
        plan = DockingPlan(
            tuple(impulses),
            miss,
            chase.vehicle,
            self.target,
            marks=line_marks(end, chase.start.count, arrival.count),
            counts=(*(place.count for _, place in trial.burns), end.count, arrival.count),
        )
        check_spacing(plan, chase.spacing)
        return plan


def _add_laps(place: Place, laps: int) -> Place:
    return replace(place, count=place.count + laps)


def _later(place: Place, revolutions: int) -> Place:
    return place.at_count(place.count + revolutions) if revolutions else place
