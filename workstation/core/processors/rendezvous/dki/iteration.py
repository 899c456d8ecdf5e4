"""A schedule flown on the full force model, and corrected until it meets its end conditions."""

import math
from dataclasses import dataclass

import numpy as np

from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array, cross, norm, rotate
from workstation.core.flight.coast import Coast
from workstation.core.flight.maneuver_line import Place
from workstation.core.flight.targeting import abeam, coelliptic_velocity
from workstation.core.plan.solution import Impulse, impulse_to
from workstation.core.processors.rendezvous.dki.chase import Chase, Schedule, Stop, is_phased
from workstation.core.processors.rendezvous.dki.schedule import Draft
from workstation.core.processors.rendezvous.plane import parallel_to
from workstation.core.processors.rendezvous.timing import elevation_time
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import FOOT, MINUTE

TIME_ITEMS = {"NC1": "nc1_time", "CH1": "nc1_time", "NH": "nh_time"}
TIME_ITEMS |= {"NPC": "npc_time", "NSR": "nsr_time"}

NODE_WINDOW = 0.25  # counts, either side of the one entered for NPC

_PASSES = 16
_FREE_TO_SWAP = 4  # passes; later, a node at the window's very edge would flip to and fro
_COPLANAR = 1e-6  # rad; 7 m across a low orbit, which TPI takes out for a centimetre a second
_WORTH_A_BURN = 1 * FOOT
_CLEAR = 5 * MINUTE  # between a scheduled plane change and any other burn, if it can be had


@dataclass(frozen=True, eq=False)
class Trial:
    """One flight of a schedule, as far as TPI."""

    burns: tuple[tuple[Impulse, Place], ...]  # each with its place on the coast that follows
    tpi: float
    misses: Array
    wedge: Array  # from the chaser's orbit normal to the target's, at TPI

    @property
    def last(self) -> Place:
        return self.burns[-1][1]


def converge(chase: Chase, draft: Draft, plane: Stop | bool) -> Trial:
    """Newton's method with the ellipses' slopes, which gains two digits a flight.

    The plane change is corrected in the same passes: `tilt`, the change of the orbit's normal that
    it makes, takes up the wedge that is left at TPI, and its node follows from that. If the slopes
    turn out poor, as under heavy drag, the pass is given to the general solver.
    """
    schedule, dvs, tilt = draft.schedule, draft.dvs, np.zeros(3)
    inverse = np.linalg.pinv(chase.slopes(schedule, dvs)) if dvs.size else np.empty((0, 0))
    node, worst = None, math.inf
    for done in range(_PASSES):
        trial = _fly(chase, schedule, dvs, node, tilt)
        before, worst = worst, float(np.abs(trial.misses).max(initial=0.0))
        settled = node is None or norm(trial.wedge) < _COPLANAR or done > _PASSES / 2
        if not done:
            node = _node(chase, trial, plane)
            settled = node is None
            if node is not None:
                since = (trial.last.at_time(trial.tpi).count - node) * chase.theirs.period
                tilt = _wedge_before(chase, trial, since)
        elif node is not None and not settled:
            node, tilt = _correct_plane(chase, trial)
            if isinstance(plane, Stop) and plane.get is None and done <= _FREE_TO_SWAP:
                node = plane.count + math.remainder(node - plane.count, 2 * NODE_WINDOW)
        if worst <= 1 and settled:
            return trial
        if worst > 1 and worst > before / 3 and (settled or worst > before):
            dvs = _solve(chase, schedule, dvs, node, tilt)
        else:
            dvs = dvs - inverse @ trial.misses
    raise Refusal("the burns do not converge on the height and the phase", "m")


def _wedge_before(chase: Chase, trial: Trial, span: float) -> Array:
    """The wedge at TPI, as it lies this long before, when the planes have regressed less."""
    line = chase.start.line
    return rotate(trial.wedge, line.pole, -line.regression * span)


def _correct_plane(chase: Chase, trial: Trial) -> tuple[float, Array]:
    """The count and the tilt of a plane change that also takes out the trial's wedge."""
    burn, place = next(pair for pair in trial.burns if pair[0].purpose == "NPC")
    before, left = burn.before, _wedge_before(chase, trial, trial.tpi - burn.get)
    tilt = place.state.normal - before.normal + left
    forward, _, down = before.lvlh @ tilt  # a burn can tilt the normal only along the track
    return place.count + math.remainder(math.atan2(down, forward), math.pi) / math.tau, tilt


def _solve(chase: Chase, schedule: Schedule, dvs: Array, node: float | None, tilt: Array) -> Array:
    return solve(lambda x: _fly(chase, schedule, x, node, tilt).misses, dvs, 1e-2, limit=12).x


def _fly(chase: Chase, schedule: Schedule, dvs: Array, node: float | None, tilt: Array) -> Trial:
    target, burns = chase.tpi.path, []

    def add(impulse: Impulse, there: Place) -> Place:
        burns.append((impulse, there.on(impulse.after)))
        return burns[-1][1]

    def turned(place: Place, count: float) -> Place:
        there = place.at_count(count)
        v = parallel_to(there.state, there.state.normal + tilt)
        impulse = impulse_to(chase.vehicle, "NPC", coast_of(there), there.get, v, TIME_ITEMS["NPC"])
        return add(impulse, there)

    place, height = chase.start, 0.0
    for stop, dv in zip(schedule, (*dvs.tolist(), None), strict=True):
        there = _reach(place, stop)
        if node is not None and node < there.count:
            there, node = _reach(turned(place, node), stop), None
        if dv is None:
            above = abeam(target, there.state)
            v, height = coelliptic_velocity(there.state, above), above.radius - there.state.radius
        else:
            v = there.state.v + dv * there.state.lvlh[0]
        timed_by = TIME_ITEMS[stop.purpose]
        place = add(
            impulse_to(chase.vehicle, stop.purpose, coast_of(there), there.get, v, timed_by), there
        )
    if node is not None:
        place = turned(place, node)
    tpi = chase.tpi.get
    if not is_phased(schedule):
        tpi = elevation_time(place.path, target, there.get, chase.terminal.elevation)
    ours = place.path.at(tpi, place.line.body)
    misses = chase.misses(schedule, height, chase.terminal.lag(ours, chase.tpi.state))
    return Trial(tuple(burns), tpi, misses, abeam(target, ours).normal - ours.normal)


def coast_of(place: Place) -> Coast:
    assert isinstance(place.path, Coast)
    return place.path


def _reach(place: Place, stop: Stop) -> Place:
    return place.at_count(stop.count) if stop.get is None else place.at_time(stop.get)


def _node(chase: Chase, trial: Trial, plane: Stop | bool) -> float | None:
    """The count of the common node to burn at, from the wedge that is left without a burn.

    A scheduled one is the last before NSR that is clear of the other burns, or else the first
    after it. None is scheduled for under 1 ft/s.
    """
    end = trial.last.at_time(trial.tpi)
    if plane is False or (plane is True and norm(trial.wedge) * end.state.speed < _WORTH_A_BURN):
        return None
    forward, _, down = end.state.lvlh @ cross(end.state.normal, trial.wedge)
    node = end.count + math.atan2(forward, -down) / math.tau
    if isinstance(plane, Stop):
        near = plane.count
        if plane.get is not None:
            earlier = [place for _, place in trial.burns if place.get <= plane.get]
            near = [chase.start, *earlier][-1].at_time(plane.get).count
        node = near + math.remainder(node - near, 0.5)
        return node + 0.5 if plane.get is not None and node < chase.start.count else node
    taken = [chase.start.count, *(place.count for _, place in trial.burns), end.count]
    halves = range(math.ceil(2 * (taken[0] - node)), math.floor(2 * (taken[-1] - node)) + 1)
    enough = max(_CLEAR, 2 * chase.spacing) / chase.theirs.period

    def merit(count: float) -> tuple[float, bool, float]:
        clearance = min(enough, *(abs(count - other) for other in taken))
        return clearance, count < taken[-2], -abs(count - taken[-2])

    best = max((node + half / 2 for half in halves), key=merit, default=None)
    fits = best is not None and merit(best)[0] * chase.theirs.period > chase.spacing
    return best if fits else None
