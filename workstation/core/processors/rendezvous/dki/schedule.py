"""The ground rules that place the phasing and height burns."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from workstation.core.astro.vectors import Array
from workstation.core.processors.rendezvous.dki.chase import PHASING, Chase, Schedule, Stop
from workstation.core.schema.errors import Refusal

_WORTH_MOVING = 0.5  # m/s that a later choice of counts must save
_APART = 0.02  # counts; nearer than this two burns are at one place


@dataclass(frozen=True)
class ScheduleRequest:
    """The controller's entries. A burn is at a stop, scheduled (True) or left out (False)."""

    phasing: Stop | bool
    height: Stop | bool
    nsr: Stop
    mode: int
    first: float  # the earliest count that a burn is scheduled at


@dataclass(frozen=True, eq=False)
class Draft:
    """A schedule that works on ellipses."""

    schedule: Schedule
    dvs: Array
    dv: float
    mode: int


def modes(wishes: ScheduleRequest) -> tuple[int, ...]:
    """In the order that they are tried. An entered phasing burn has the mode of its end."""
    if isinstance(wishes.phasing, Stop):
        if wishes.phasing.get is not None:
            return (wishes.mode,)
        if abs(math.remainder(wishes.nsr.count - wishes.phasing.count, 1.0)) > 0.25:
            return (2,)
        return 1, 2
    return (1, 2) if wishes.mode == 1 and wishes.phasing else (wishes.mode,)


def schedules(wishes: ScheduleRequest, mode: int) -> Iterator[Schedule]:
    """The choices of counts in a mode, the usual one first.

    NSR marks the apoapsis end. The height burn comes at the first periapsis end, or else at the
    last, which keeps the chaser low and fast for longer. The phasing burn follows it, or else comes
    at its first chance, where it has the most effect.
    """
    nsr, own_mode = wishes.nsr, mode == modes(wishes)[0]
    low, high = (_ends(wishes.first, nsr.count - back) for back in (0.5, 1.0))
    phasing, height, name = wishes.phasing, wishes.height, PHASING[mode - 1]
    if isinstance(height, Stop) and (own_mode or height.get is not None):
        heights = [height]
    else:
        counts = low[-1:] if mode == 2 else low[:1] + low[1:][-1:]
        heights = [Stop(count, "NH") for count in counts if height]
    if isinstance(phasing, Stop) and own_mode:
        phasings = [replace(phasing, purpose=name)]
    elif isinstance(phasing, Stop):
        phasings = [Stop(n, name) for n in low if abs(n - phasing.count) < 0.75][:1]
    else:
        counts = (high if mode == 1 else low) if phasing else []
        following = [n for n in counts[1:2] if heights and counts[0] <= heights[0].count <= n]
        phasings = [Stop(n, name) for n in following + counts[:1]]
    if phasing and not phasings and not own_mode:
        return
    for burns in product(*(choices for choices in (heights, phasings) if choices)):
        if len(burns) < 2 or abs(burns[0].count - burns[1].count) > _APART:
            yield (*sorted(burns), nsr)


def draft(chase: Chase, wishes: ScheduleRequest, mode: int) -> Draft:
    """The mode's usual schedule, unless it fails or wastes propellant and another does not."""
    best, faults = None, []
    for schedule in schedules(wishes, mode):
        try:
            tried = _draft_schedule(chase, schedule, mode)
        except Refusal as refusal:
            faults.append(refusal)
            continue
        if not best or tried.dv < best.dv - _WORTH_MOVING:
            best = tried
        if best.dv < least_dv(chase) + _WORTH_MOVING:
            break
    if best:
        return best
    raise faults[-1] if faults else Refusal("the burns do not fit in before NSR", "nsr")


def least_dv(chase: Chase) -> float:
    """The two-burn minimum between the chaser's orbit and the coelliptic one, to first order."""
    ours, final = chase.ours, chase.theirs.lowered(chase.height)
    shape = math.hypot(*(final.speeds(n)[1] - ours.speeds(n)[1] for n in (0.0, 0.25)))
    size = math.tau * abs(final.axis - ours.axis) / math.sqrt(final.period * ours.period)
    return max(shape, size) / 2


def allowed_delay(chase: Chase, wishes: ScheduleRequest) -> float | None:
    """How much later lift-off could be, on the schedule that catches up fastest."""
    fastest = (min(schedules(wishes, mode), key=_slowness, default=None) for mode in modes(wishes))
    slacks = (chase.slack(schedule) for schedule in fastest if schedule)
    return max((slack for slack in slacks if slack is not None), default=None)


def _draft_schedule(chase: Chase, schedule: Schedule, mode: int) -> Draft:
    dvs = chase.guess(schedule)
    if dvs is None:
        raise Refusal("no horizontal burns at those counts give the height and the phase", "m")
    sketch = chase.sketch(schedule, dvs.tolist())
    for stop, dv, orbit in zip(schedule, dvs, sketch.orbits, strict=False):
        chase.check(stop.purpose, abs(dv), orbit.periapsis - chase.datum)
    return Draft(schedule, dvs, sketch.dv, mode)


def _ends(first: float, last: float) -> list[float]:
    """`last` and the counts whole laps before it, back to `first`, in order."""
    return (
        [last - laps for laps in range(math.floor(last - first), -1, -1)] if first <= last else []
    )


def _slowness(schedule: Schedule) -> float:
    return sum(-stop.count if stop.purpose == "NH" else stop.count for stop in schedule)
