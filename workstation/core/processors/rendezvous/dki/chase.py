"""What a DKI plan has to do, and the same plan on ellipses, where trials cost microseconds."""

import contextlib
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workstation.core.astro import relative
from workstation.core.astro.solving import solve
from workstation.core.astro.vectors import Array
from workstation.core.flight.ellipse import Ellipse
from workstation.core.flight.maneuver_line import Place
from workstation.core.processors.rendezvous.terminal import Terminal
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

PHASING = ("NC1", "CH1")  # at the apoapsis end in mode 1, and at the periapsis end in mode 2
HEIGHT_TOLERANCE, PHASE_TOLERANCE = 0.5, 1e-7
_ROUGH = 100.0  # tolerances; the ellipses are further than that from the truth anyway
_STEP = 0.01


@dataclass(frozen=True, order=True)
class Stop:
    """A burn's place in a schedule. With a time, the count is only an estimate."""

    count: float
    purpose: str
    get: float | None = None


Schedule = tuple[Stop, ...]  # the horizontal burns in order, and then NSR


def is_phased(schedule: Schedule) -> bool:
    return any(stop.purpose in PHASING for stop in schedule)


class ConicPlan(NamedTuple):
    """A schedule flown on ellipses."""

    height: float  # of the target's orbit above NSR
    lag: float  # the angle by which the chaser is late at TPI
    orbits: tuple[Ellipse, ...]  # after each horizontal burn
    dv: float  # with NSR's


@dataclass(frozen=True, eq=False)
class Chase:
    """The chaser from its start, and the target at TPI, on one count."""

    vehicle: str
    start: Place
    ours: Ellipse
    tpi: Place  # the target's
    theirs: Ellipse
    terminal: Terminal
    height: float
    datum: float  # the radius that heights count from
    lowest: float  # the least height of a periapsis
    limit: float  # the largest burn
    spacing: float  # the least time between burns

    def check(self, purpose: str, dv: float, periapsis: float = math.inf) -> None:
        if periapsis < self.lowest:
            raise Refusal(
                f"{purpose} would leave a periapsis of {q.DISTANCE.say(periapsis)}, below the "
                f"lowest allowed, {q.DISTANCE.say(self.lowest)}",
                "m",
            )
        if dv > self.limit:
            raise Refusal(
                f"{purpose} would take {q.SPEED.say(dv)}, over the limit of "
                f"{q.SPEED.say(self.limit)}",
                "limit",
            )

    def sketch(self, schedule: Schedule, dvs: Sequence[float]) -> ConicPlan:
        orbit, count, get, orbits = self.ours, self.start.count, self.start.get, []
        for stop, dv in zip(schedule, (*dvs, None), strict=True):
            reached = stop.count if stop.get is None else orbit.count_after(count, stop.get - get)
            count, get = reached, get + orbit.time(count, reached)
            if dv is not None:
                orbits.append(orbit := orbit.kicked(count, dv))
        height = self.theirs.radius(count) - orbit.radius(count)
        final, above = self.theirs.lowered(height), self.theirs.radius(self.tpi.count)
        phase = relative.phase_for_elevation(above - height, above, self.terminal.elevation)
        late = get + final.time(count, self.tpi.count - phase / math.tau) - self.tpi.get
        dv = sum(map(abs, dvs)) + math.dist(final.speeds(count), orbit.speeds(count))
        return ConicPlan(height, math.tau * late / final.period, tuple(orbits), dv)

    def misses(self, schedule: Schedule, height: float, lag: float) -> Array:
        """For each horizontal burn, the miss that it controls, in tolerances."""
        off = (height - self.height) / HEIGHT_TOLERANCE
        return np.array(
            [off if s.purpose == "NH" else lag / PHASE_TOLERANCE for s in schedule[:-1]]
        )

    def slopes(self, schedule: Schedule, dvs: Array) -> Array:
        here = self._misses(schedule, dvs)
        steps = _STEP * np.eye(dvs.size)
        return np.array([self._misses(schedule, dvs + step) - here for step in steps]).T / _STEP

    def guess(self, schedule: Schedule) -> Array | None:
        """The horizontal burns, if any meet the height and the phase."""
        if len(schedule) == 1:
            return np.empty(0)
        fit = solve(
            lambda x: self._misses(schedule, x) / _ROUGH, np.zeros(len(schedule) - 1), _STEP
        )
        return fit.x if fit.met else None

    def slack(self, schedule: Schedule) -> float | None:
        """How much later the chaser could be, with the phasing orbit as low as is allowed."""
        phasing = [stop.purpose in PHASING for stop in schedule[:-1]]
        if not any(phasing):
            return None

        def misses(dvs: Array) -> Array:
            sketch = self.sketch(schedule, dvs.tolist())
            # The far side, unlike the periapsis, answers to the burn on a round orbit too.
            far = sketch.orbits[place].radius(schedule[place].count + 0.5) - self.datum
            return np.where(phasing, far - self.lowest, sketch.height - self.height) / _ROUGH

        place = phasing.index(True)
        with contextlib.suppress(Refusal):
            if (fit := solve(misses, np.zeros(len(phasing)), _STEP)).met:
                return -self.sketch(schedule, fit.x.tolist()).lag / math.tau * self.theirs.period
        return None

    def _misses(self, schedule: Schedule, dvs: Array) -> Array:
        sketch = self.sketch(schedule, dvs.tolist())
        return self.misses(schedule, sketch.height, sketch.lag)
