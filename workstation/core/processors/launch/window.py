"""The plot of the launch window."""

import math

import numpy as np

from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.processors.launch.display import (
    LIFTOFF,
    NO_TARGETS,
    PHASE,
    WEDGE,
    solved_targets,
    status,
)
from workstation.core.processors.launch.targets import Targets
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Chart, Column, Readout, Series


class LaunchWindow(Display):
    """The wedge and the phase angle at insertion, against the time of lift-off."""

    code, title = "SLVWINDOW", "Launch Window"
    header = (
        Column("opens_get", "Opens", q.GET, "The first lift-off whose wedge can be steered out"),
        LIFTOFF,
        Column("closes_get", "Closes", q.GET, "The last lift-off whose wedge can be steered out"),
        c.STATUS,
    )

    def read(self, desk: Desk) -> Readout:
        if not (found := solved_targets(desk)):
            return Readout(note=NO_TARGETS)
        solved, targets = found
        header = {
            "opens_get": targets.window[0],
            "liftoff_get": targets.liftoff,
            "closes_get": targets.window[1],
            "status": status(solved, desk.mission),
        }
        return Readout(header, charts=_charts(targets))


def _charts(targets: Targets) -> tuple[Chart, Chart]:
    times, unsteered, wedge, phase = targets.curves.T
    edges = zip(targets.window, ("Opens", "Closes"), strict=True)
    marks = [
        (targets.liftoff, "Lift-off"),
        *((get, name) for get, name in edges if get is not None),
    ]
    panes = np.flatnonzero(np.abs(np.diff(phase)) > math.pi) + 1
    planes = (
        Series(times, unsteered, "Unsteered", "muted", "dashed"),
        Series(times, wedge, "Steered", "chaser"),
    )
    lead = Series(np.insert(times, panes, np.nan), np.insert(phase, panes, np.nan), role="target")
    return Chart(LIFTOFF, WEDGE, planes, marks[:1]), Chart(LIFTOFF, PHASE, (lead,), marks)
