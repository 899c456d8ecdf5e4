"""RMS position and velocity errors from the W matrix, verb 67."""

import math
from typing import Any

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, norms
from workstation.core.plan import covariance
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Chart, Column, Readout, Series
from workstation.core.schema.units import FOOT

_DRAWN = 300
_POSITION = Column("position_rms", "Position RMS", q.LENGTH, "Root of the sum of three variances")
_VELOCITY = Column("velocity_rms", "Velocity RMS", q.FINE_SPEED, "Likewise")
_ERRORS = (
    _POSITION,
    _VELOCITY,
    Column("position_sigma", "Position", q.LENGTH, "One sigma: forward, sideways and down", XYZ),
    Column("velocity_sigma", "Velocity", q.FINE_SPEED, "One sigma, in the same axes", XYZ),
)


class RmsErrors(c.AtTime):
    """How the error of a vector grows along the planned trajectory, with no marks to reduce it."""

    code, title, group = "RMS", "RMS errors (W matrix)", Group.CREW
    example = "vehicle=LM, get=126:00:00, position=1000, velocity=1"
    header = (c.VEHICLE, c.GET, *_ERRORS)
    columns = (Column("event", "Event", q.TEXT), c.GET, *_ERRORS)

    start: float | None = item(q.GET, "Set at", "When W is set; blank is present time.", None)
    position: float = item(
        q.LENGTH, "Position error", "One sigma on each axis, then.", 1000 * FOOT, low=0, high=1e7
    )
    velocity: float = item(
        q.FINE_SPEED, "Velocity error", "One sigma on each axis, then.", FOOT, low=0, high=1e3
    )
    residual: float = item(
        q.FINE_SPEED, "Burn residual", "One sigma on each axis, each burn.", 0.0, low=0, high=1e3
    )
    scale: float = item(
        q.FINE_NUMBER, "Burn size error", "One sigma, as a fraction.", 0.0, low=0, high=1, rare=True
    )
    pointing: float = item(
        q.FINE_ANGLE, "Burn pointing error", "One sigma on two axes.", 0.0, low=0, high=1, rare=True
    )
    stop: float | None = item(q.GET, "Plot until", "Blank is the plan's end.", None, rare=True)

    def read(self, planning: Planning) -> Readout:
        flight, (vehicle, get) = planning.flight, self.subject(planning)
        start, path = (
            planning.mission.now if self.start is None else self.start,
            flight.path(vehicle),
        )
        stop = max(start, get, flight.span[1]) if self.stop is None else self.stop
        if stop < start:
            raise Refusal(f"the end must come after W is set at {q.GET.say(start)}", "stop")
        path.at(start)
        burns = [flown for flown in flight.track(vehicle).aboard if start < flown.end <= stop]
        named = [("Set", start), *((f"After {f.maneuver.label}", f.end) for f in burns)]
        named.append(("End", stop))
        drawn = np.linspace(start, stop, _DRAWN)
        w = covariance.carry(
            flight,
            vehicle,
            start,
            covariance.diagonal(self.position, self.velocity),
            [*drawn, get, *(time for _, time in named)],
            covariance.BurnErrors(self.scale, self.pointing, self.residual),
        )
        rows = [
            {"event": event, "get": time} | _errors(path.at(time), matrix)
            for (event, time), matrix in zip(named, w[_DRAWN + 1 :], strict=True)
            if math.isfinite(matrix[0, 0])
        ]
        header: dict[str, Any] = {"vehicle": vehicle, "get": get}
        if known := math.isfinite(w[_DRAWN, 0, 0]):
            header |= _errors(path.at(get), w[_DRAWN])
        marks = [(flown.begin, flown.maneuver.label) for flown in burns]
        charts = [
            Chart(c.GET, column, [Series(drawn, values)], marks)
            for column, values in zip(_ERRORS, covariance.rms(w[:_DRAWN]), strict=False)
        ]
        note = "W runs from the time it is set until a landing or entry; this time is outside that."
        return Readout(header, rows, charts, note="" if known else note)


def _errors(state: State, w: Array) -> dict[str, Any]:
    position, velocity = covariance.rms(w)
    return {
        "position_rms": position,
        "velocity_rms": velocity,
        "position_sigma": norms(state.lvlh @ w[:3]),
        "velocity_sigma": norms(state.lvlh @ w[3:]),
    }
