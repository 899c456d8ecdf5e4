"""First guesses for the coelliptic sequence and the DKI, from schedules tried on ellipses."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from workstation.core.astro.vectors import angle_between, rotate
from workstation.core.flight.maneuver_line import Place
from workstation.core.plan.mission import Items, Purpose
from workstation.core.processors.rendezvous.coelliptic.request import Coelliptic
from workstation.core.processors.rendezvous.constants import SequenceConstants
from workstation.core.processors.rendezvous.dki import schedule as rules
from workstation.core.processors.rendezvous.dki.chase import Chase, Stop
from workstation.core.processors.rendezvous.dki.request import DockingInitiation, planner_for
from workstation.core.processors.rendezvous.meet.search import Guess, Method, Search, ladder
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import NMI

_TO_TPI = 0.3  # revolutions from the coelliptic burn
_LEAST_HEIGHT = 2 * NMI  # nearer than this, the elevation at TPI swings too fast to fly by
# Of TPI and TPF together, as a share of the mean motion times the height difference. This is
# Clohessy and Wiltshire's figure for 26.6 deg of elevation and 130 deg of travel.
_TERMINAL_COST = 0.7
_LARGEST_BURN = 2000.0  # m/s; propellant is checked when the plan is flown
_WORTH_A_BURN = 1.0  # m/s, across the plane


@dataclass(frozen=True, eq=False)
class _Side:
    """An approach from below the target or from above it."""

    search: Search
    chase: Chase  # with the target at the chaser's start
    items: Items  # that both processors take

    @property
    def first(self) -> float:
        """The earliest count of a burn."""
        return self.chase.start.at_time(self.search.first).count

    @property
    def travel_time(self) -> float:
        return self.chase.terminal.travel / math.tau * self.chase.theirs.period

    def plane_dv(self, laps: int) -> float:
        """For the wedge that is left once the phase has been made up."""
        ours, theirs, search = self.chase.start, self.chase.tpi, self.search
        turn = search.node_per_phase * math.tau * (theirs.count + laps - ours.count)
        normal = rotate(ours.state.normal, search.pole, turn)
        return angle_between(normal, theirs.state.normal) * theirs.state.speed

    def terminal_dv(self, height: float) -> float:
        return _TERMINAL_COST * abs(height) * math.tau / self.chase.theirs.period

    def endings(self) -> Iterator[Place]:
        """The target at each TPI that is tried: a little after a place where NSR can be level."""
        theirs, level = self.chase.tpi, self.chase.ours.count_of_equal_climb(self.chase.theirs)
        latest = theirs.at_time(self.search.last - self.travel_time).count
        count = latest - (latest - level - _TO_TPI) % 0.5
        whole = math.ceil(count - theirs.count)
        for laps, half in product(ladder(whole), (0.5, 0.0)):
            if (at := count - (whole - laps) - half) > self.chase.tpi.count + 0.5:
                theirs = theirs.at_count(at)
                yield theirs

    def chases(self, tpi: Place) -> Iterator[tuple[int, Chase]]:
        """With the whole laps to gain that lie either side of what the orbits gain anyway."""
        chase, period = self.chase, self.chase.theirs.period
        typical = (chase.ours.period + chase.theirs.lowered(chase.height).period) / 2
        laps = (tpi.get - chase.start.get) / typical - (tpi.count - chase.start.count)
        orbit = tpi.mean_ellipse()
        for whole in sorted((math.floor(laps), math.floor(laps) + 1), key=lambda n: abs(n - laps)):
            if abs(whole - laps) < max(0.15 * (tpi.get - chase.start.get) / period, 0.25):
                yield whole, replace(chase, tpi=replace(tpi, count=tpi.count + whole), theirs=orbit)


def sequence_guesses(search: Search) -> Iterator[Guess]:
    for side in _sides(search):
        with suppress(Refusal):  # the target's path has ended
            for tpi in side.endings():
                for (laps, chase), guess in product(side.chases(tpi), (_dki, _coelliptic)):
                    progress.report()
                    with suppress(Refusal):
                        yield from guess(side, chase, laps)


def _sides(search: Search) -> Iterator[_Side]:
    stored = SequenceConstants.stored(search.flight.mission)
    usual = max(abs(stored.height), _LEAST_HEIGHT)
    for sign in (1, -1):
        elevation = stored.elevation % math.pi + (math.pi if sign < 0 else 0.0)
        items = search.vehicles | {"elevation": elevation, "min_periapsis": search.lowest}
        for height in (usual, usual / 3):  # there may be no room under a low target
            with suppress(Refusal):
                request = DockingInitiation.build(
                    items | {"height": sign * height, "threshold": search.start}
                )
                chase = planner_for(request.but(limit=_LARGEST_BURN), search.flight).chase
                yield _Side(search, chase, items)
                break


def _dki(side: _Side, chase: Chase, laps: int) -> Iterator[Guess]:
    """NC1, NH and NSR on the line of the apsides. The processor places the plane change."""
    nsr = Stop(chase.tpi.count - _TO_TPI, Purpose.NSR)
    draft = rules.draft(chase, rules.ScheduleRequest(True, True, nsr, 1, side.first), 1)
    if len(draft.schedule) == 3:
        counts = {stop.purpose.lower(): round(stop.count, 4) for stop in draft.schedule}
        items = {"height": chase.height, "tpi": float(math.floor(chase.tpi.get)), "laps": laps}
        fixed = {"plans": 1, "limit": _LARGEST_BURN, "threshold": side.search.start}
        dv = draft.dv + side.plane_dv(laps) + side.terminal_dv(chase.height)
        request = DockingInitiation.build(side.items | counts | items | fixed)
        yield Guess(Method.DKI, request, dv, chase.tpi.get + side.travel_time)


def _coelliptic(side: _Side, chase: Chase, laps: int) -> Iterator[Guess]:
    """CSI at the first or the last chance, an odd number of half revolutions before CDH."""
    cdh = Stop(chase.tpi.count - _TO_TPI, Purpose.NSR)
    whole = math.floor(cdh.count - 0.5 - side.first)
    for revolutions in {0.5, whole + 0.5} if whole >= 0 else ():
        schedule = (Stop(cdh.count - revolutions, "NC1"), cdh)
        if (dvs := chase.guess(schedule)) is None:
            continue
        sketch = chase.sketch(schedule, dvs.tolist())
        lowest = min(sketch.orbits[0].periapsis, chase.theirs.periapsis - sketch.height)
        height = math.copysign(1, chase.height) * sketch.height
        if height < _LEAST_HEIGHT or lowest < chase.datum + chase.lowest:
            continue
        csi = chase.start.at_count(schedule[0].count)
        lead = side.chase.tpi.at_time(csi.get).count + laps - csi.count
        if abs(lead) >= 1:
            continue
        items: Items = {"csi": float(math.ceil(csi.get)), "angle": math.tau * revolutions}
        items |= {"cdh_by": "ANGLE", "tpi": float(math.floor(chase.tpi.get))}
        if abs(lead) > 0.4:
            items["phase_rule"] = "POSITIVE" if lead > 0 else "NEGATIVE"
        if side.plane_dv(laps) > _WORTH_A_BURN:
            items["plane_change"] = "CHASER"
        dv = sketch.dv + side.plane_dv(laps) + side.terminal_dv(height)
        request = Coelliptic.build(side.items | items)
        yield Guess(Method.COELLIPTIC, request, dv, chase.tpi.get + side.travel_time)
