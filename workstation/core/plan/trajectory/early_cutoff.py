"""A burn whose engine stops part-way, whatever law was steering it."""

import math

import numpy as np

from workstation.core.astro.vectors import unit
from workstation.core.flight.powered import Burn, sensed_pushes
from workstation.core.plan.trajectory.flight import BurnResult
from workstation.core.schema.quantities import SHARE


def stop_early(result: BurnResult, share: float) -> BurnResult:
    """After a share of the time from ignition to cutoff, with no tailoff."""
    setup, burn = result.setup, result.burn
    get = burn.ignition + share * (burn.cutoff - burn.ignition)
    if not burn.dv or get <= burn.begin:
        return result
    dv, vector = 0.0, np.zeros(3)
    for push in burn.pushes or sensed_pushes(setup.stack.dynamics(setup.world), burn, burn.begin):
        if (time := min(get, push.stop) - push.start) > 0 and push.thrust:
            gain = push.thrust * time / push.mass
            if push.flow:
                gain = -push.thrust / push.flow * math.log1p(-push.flow * time / push.mass)
            dv, vector = dv + gain, vector + gain * unit(push.aim)
    counted = burn.axes is not None and burn.dv_counter is not None
    stopped = Burn(
        begin=burn.begin,
        ignition=burn.ignition,
        cutoff=get,
        path=burn.path,
        before=burn.before,
        burnout=burn.path.at(get),
        stack=(stack := result.stack_at(get)),
        dv=dv,
        dv_vector=vector,
        fault=f"it stops after {SHARE.say(share)} of its time",
        axes=burn.axes,
        trim=burn.trim,
        ullage_dv=burn.ullage_dv,
        dv_counter=abs(float(vector @ np.asarray(burn.axes)[0])) if counted else None,
        pushes=tuple(p._replace(stop=min(p.stop, get)) for p in burn.pushes if p.start < get),
        masses=(*(entry for entry in burn.masses if entry[0] < get), (get, stack.mass)),
    )
    return BurnResult(setup, stopped)
