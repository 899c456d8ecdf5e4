"""A trajectory as a CCSDS orbit ephemeris or parameter message, or as CSV."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import pairwise

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.standard_frames import utc_stamps
from workstation.core.astro.vectors import Array
from workstation.core.flight.dynamics import DRAG_COEFFICIENT
from workstation.core.formats.readers.ccsds_syntax import AXES
from workstation.core.formats.readers.source import MOST_STATES
from workstation.core.formats.readers.values import after
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

DEGREE = 7  # of the interpolation that readers are asked for
_BURN_STEP = 4.0
_SHORTEST = 1e-3


@dataclass(frozen=True, eq=False)
class SampledLeg:
    about: str
    body: Body
    times: Array
    states: Array


def sampled_legs(
    flight: Flight, vehicle: str, start: float, stop: float, step: float, one_body: bool = False
) -> list[SampledLeg]:
    """One for each coast and burn, and for each body that governs a coast.

    With `one_body`, a path that changes bodies is about the Earth throughout.
    """
    if (stop - start) / step > MOST_STATES:
        raise Refusal(f"that is more than {MOST_STATES:,} states; give a longer step", "step")
    path, aboard = flight.path(vehicle), flight.track(vehicle).aboard
    if not (pieces := path.pieces(start, stop)) or pieces[-1].stop - pieces[0].start < _SHORTEST:
        raise Refusal(f"the {vehicle} has no path from {hms(start)} to {hms(stop)}", "start")
    cuts = {pieces[0].start, pieces[-1].stop, *(begins for begins, _ in path.spans)}
    cuts |= {b.start for a, b in pairwise(pieces) if a.leg.body is not b.leg.body}
    cuts |= {a.stop for a, b in pairwise(pieces) if a.stop < b.start}
    legs = []
    for first, last in pairwise(sorted(c for c in cuts if pieces[0].start <= c <= pieces[-1].stop)):
        if last - first < _SHORTEST or not path.covers(middle := (first + last) / 2):
            continue
        progress.report((first - start) / (stop - start))
        burning = [flown.name for flown in aboard if flown.begin < middle < flown.end]
        spacing = min(step, _BURN_STEP if burning else step, (last - first) / (DEGREE + 1))
        times = np.append(np.arange(first, last - spacing / 4, spacing), np.nextafter(last, first))
        body = path.at(middle).body
        legs.append(SampledLeg([*burning, "Coast"][0], body, times, path.sample(times, body)))
    if one_body and len({leg.body for leg in legs}) > 1:
        return [
            replace(leg, body=Body.EARTH, states=path.sample(leg.times, Body.EARTH)) for leg in legs
        ]
    return legs


def dates_of(epoch: Epoch, times: Array) -> Array:
    return after(np.array(epoch.tt), times)


def stamps(epoch: Epoch, times: Array) -> list[str]:
    return utc_stamps(dates_of(epoch, times))


def header(kind: str) -> list[str]:
    return [
        f"CCSDS_{kind}_VERS = 2.0",
        f"CREATION_DATE = {datetime.now(UTC):%Y-%m-%dT%H:%M:%S}",
        "ORIGINATOR = RTCC WORKSTATION",
    ]


def metadata(vehicle: str, body: Body) -> list[str]:
    """In the standard's order."""
    return [
        f"OBJECT_NAME = {vehicle}",
        "OBJECT_ID = UNKNOWN",
        f"CENTER_NAME = {body.value}",
        f"REF_FRAME = {'GCRF' if body is Body.EARTH else 'ICRF'}",  # the same axes
        "TIME_SYSTEM = UTC",
    ]


def kilometres(state: Array) -> list[str]:
    return [f"{x / 1e3:.{7 if i < 3 else 10}f}" for i, x in enumerate(state.tolist())]


def oem(epoch: Epoch, vehicle: str, legs: list[SampledLeg]) -> str:
    lines = header("OEM")
    for leg in legs:
        dates = stamps(epoch, leg.times)
        lines += ["", "META_START", *metadata(vehicle, leg.body)]
        lines += [f"START_TIME = {dates[0]}", f"STOP_TIME = {dates[-1]}"]
        lines += ["INTERPOLATION = LAGRANGE", f"INTERPOLATION_DEGREE = {DEGREE}", "META_STOP", ""]
        lines.append(f"COMMENT {one_line(leg.about)}")
        lines += [" ".join((d, *kilometres(y))) for d, y in zip(dates, leg.states, strict=True)]
    return "\n".join(lines) + "\n"


def csv(epoch: Epoch, legs: list[SampledLeg]) -> str:
    lines = ["UTC,GET (s),Body,Frame,X (km),Y (km),Z (km),VX (km/s),VY (km/s),VZ (km/s)"]
    for leg in legs:
        for date, get, y in zip(stamps(epoch, leg.times), leg.times, leg.states, strict=True):
            lines.append(",".join((date, f"{get:.6f}", leg.body.value, "ICRF", *kilometres(y))))
    return "\n".join(lines) + "\n"


def one_line(text: str) -> str:
    return " ".join(text.encode("ascii", "replace").decode().split())


def opm(flight: Flight, vehicle: str, start: float, stop: float) -> str:
    def date(get: float) -> str:
        return stamps(flight.sky.epoch, np.array((get,)))[0]

    state, stack = flight.coast(vehicle, start, "start").at(start), flight.stack(vehicle, start)
    lines = [*header("OPM"), "", *metadata(vehicle, state.body), "", f"EPOCH = {date(start)}"]
    for key, text in zip(AXES, kilometres(state.vector), strict=True):
        lines.append(f"{key} = {text} [{'km/s' if 'DOT' in key else 'km'}]")
    lines += ["", f"MASS = {stack.mass:.3f} [kg]", f"DRAG_AREA = {stack.area:.3f} [m**2]"]
    lines.append(f"DRAG_COEFF = {DRAG_COEFFICIENT * stack.k_factor:.3f}")
    for flown in flight.track(vehicle).aboard:
        if flown.result and start <= flown.begin <= stop:
            burn = flown.result.burn
            used = flown.result.setup.stack.mass - burn.stack.mass
            if flown.maneuver.firing.thruster and used > 0:
                lines += [
                    "",
                    f"MAN_EPOCH_IGNITION = {date(burn.ignition)}",
                    f"MAN_DURATION = {burn.cutoff - burn.ignition:.3f} [s]",
                    f"MAN_DELTA_MASS = {-used:.6f} [kg]",
                    "MAN_REF_FRAME = GCRF",
                    *(
                        f"MAN_DV_{i} = {x / 1e3:.10f} [km/s]"
                        for i, x in enumerate(burn.dv_vector, 1)
                    ),
                ]
    return "\n".join(lines) + "\n"
