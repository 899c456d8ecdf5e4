"""An OPM's weight and burns, put on a plan table."""

import numpy as np

from workstation.core.astro import standard_frames
from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.flight.powered import phases_for
from workstation.core.flight.thrust import Firing, gained
from workstation.core.formats.readers.source import FileBurn, Source, gets_of
from workstation.core.plan.mission import Maneuver, Mission
from workstation.core.plan.rules import add_maneuver, remove_maneuver
from workstation.core.plan.trajectory import Flight, fly
from workstation.core.plan.transfer import suitable_engine
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal

_PURPOSE = "OPM"
_SAME_ENGINE = 0.1  # how nearly a burn time must match for the engine to be the file's own


def with_burns(
    flight: Flight, vehicle: str, source: Source, get: float
) -> tuple[Mission, list[str]]:
    """The mission, and notes on what was left out."""
    notes = []
    stack = flight.stack(vehicle, get)
    if source.mass and abs(source.mass - stack.mass) > 0.01:
        if len(stack.stages) == 1 and stack.stages[0].dry_mass <= source.mass < 1e8:
            flight = fly(flight.mission.with_stage(stack.stages[0].weighing(source.mass)), flight)
        else:
            notes.append(
                f"The file's mass, {q.MASS.say(source.mass)}, does not fit the {vehicle}, which "
                f"stays at {q.MASS.say(stack.mass)}; VEHICLE defines one that it fits."
            )
    timed = sorted(
        ((float(gets_of(b.tt, flight.sky.epoch)[0]), b) for b in source.burns), key=lambda t: t[0]
    )
    older = [
        flown.number
        for flown in flight.track(vehicle).maneuvers
        if flown.maneuver.purpose == _PURPOSE and flown.ignition >= get
    ]
    if timed and older:
        flight = remove_maneuver(flight, vehicle, *older)
        notes.append(f"The file's burns replace the {len(older)} that were imported before.")
    for ignition, burn in timed:
        if ignition >= get:
            flight = add_maneuver(flight, vehicle, _maneuver(flight, vehicle, ignition, burn))
    if past := sum(ignition < get for ignition, _ in timed):
        notes.append(
            f"{past} of the file's burns come before its state, and are left off the table."
        )
    return flight.mission, notes


def _maneuver(flight: Flight, vehicle: str, ignition: float, burn: FileBurn) -> Maneuver:
    """The same inertial delta-V about the same moment, by the engine most like the file's."""
    if not (0 <= burn.duration < 1e5 and np.abs(burn.dv).max() < 2e4):
        raise Refusal(
            "a burn's MAN_DURATION or MAN_DV is out of range; they are in s and km/s", "file"
        )
    dv = burn.dv @ _axes(burn, flight.coast(vehicle, ignition).at(ignition))
    stack = flight.stack(vehicle, ignition)
    engine = suitable_engine(stack, flight.mission.table(vehicle).stage, norm(dv))

    def phases(name: str) -> tuple[float, float]:
        found = phases_for(flight.setup(vehicle, Firing(thruster=name), ignition), norm(dv))[0]
        return abs(sum(phase.duration for phase in found) - burn.duration), gained(
            found, stack.mass
        )[1]

    likest = min([engine, *stack.engines], key=lambda each: phases(each.name)[0])
    if phases(likest.name)[0] < _SAME_ENGINE * burn.duration:
        engine = likest
    else:
        ignition = max(ignition + burn.duration / 2 - phases(engine.name)[1], flight.mission.now)
    firing = Firing(thruster=engine.name)
    guidance = ExternalDeltaV.gaining(flight.setup(vehicle, firing, ignition), dv)
    return Maneuver(ignition=ignition, purpose=_PURPOSE, firing=firing, guidance=guidance)


def _axes(burn: FileBurn, state: State) -> Array:
    """The burn's frame, as rows in ICRF."""
    up, along, normal = unit(state.r), unit(state.v), state.normal
    if burn.frame in ("RTN", "RSW", "QSW", "RIC"):
        return np.array((up, cross(normal, up), normal))
    if burn.frame == "TNW":
        return np.array((along, cross(normal, along), normal))
    if burn.frame == "VNC":
        return np.array((along, normal, cross(along, normal)))
    if burn.frame == "LVLH":
        return state.lvlh
    return standard_frames.standard_axes(burn.frame, burn.tt).reshape(3, 3)
