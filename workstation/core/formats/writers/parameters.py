"""A state and the burns after it, as a CCSDS orbit parameter message."""

import numpy as np

from workstation.core.flight.dynamics import DRAG_COEFFICIENT
from workstation.core.formats.readers.ccsds_syntax import AXES
from workstation.core.formats.writers.ephemeris import header, kilometres, metadata, stamps
from workstation.core.plan.flight import Flight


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
        if flown.outcome and start <= flown.begin <= stop:
            burn = flown.outcome.burn
            used = flown.outcome.setup.stack.mass - burn.stack.mass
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
