"""Where the runs were at one event, with the ellipse that sums them up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.processors.dispersions.measures import END, Run
from workstation.core.processors.dispersions.study import Study

SHARE = 0.99  # of a normal cloud that its ellipse holds
_TURN = np.linspace(0, math.tau, 97)


@dataclass(frozen=True, eq=False)
class Cloud:
    """Rows of x and y: metres ahead of and above the target, or longitude and latitude."""

    label: str
    get: float  # as planned
    body: Body
    planned: Array
    points: Array

    @cached_property
    def ellipse(self) -> Array:
        """Its outline, from the points' mean and covariance. Fewer than three have none."""
        if len(self.points) < 3:
            return np.empty((0, 2))
        variances, axes = np.linalg.eigh(np.cov(self.points.T))
        radii = np.sqrt(-2 * math.log(1 - SHARE) * np.maximum(variances, 0))
        circle = np.column_stack((np.cos(_TURN), np.sin(_TURN)))
        return self.points.mean(axis=0) + circle * radii @ axes.T


def relative_clouds(study: Study, plan: Run, runs: Sequence[Run]) -> list[Cloud]:
    """As each burn of the rendezvous ends, and at the end of the study if that is later."""
    clouds: list[Cloud] = []
    for place, planned in plan.offsets.items():
        flown = None if place == END else study.planned[place]
        label, get = (flown.maneuver.purpose, flown.end) if flown else ("End", study.stop)
        if flown or not clouds or get > clouds[-1].get:
            offsets = [planned, *(run.offsets[place] for run in runs if place in run.offsets)]
            rows = np.array(offsets)[:, ::2] * (1, -1)
            target = study.flight.path(study.pair[1]).at(get)
            rows[:, 0] = _beside_first(rows[:, 0], target.radius)
            clouds.append(Cloud(label, get, target.body, rows[0], rows[1:]))
    return [cloud for cloud in clouds if len(cloud.points)]


def ground_clouds(study: Study, plan: Run, runs: Sequence[Run]) -> list[Cloud]:
    """At each landing and splashdown."""
    clouds = []
    for place, planned in plan.landings.items():
        rows = np.array([planned, *(run.landings[place] for run in runs if place in run.landings)])
        rows[:, 0] = _beside_first(rows[:, 0], 1.0)
        burn = study.planned[place].burn
        assert burn
        label = "Splashdown" if burn.burnout.body is Body.EARTH else "Landing"
        clouds.append(Cloud(label, burn.end, burn.burnout.body, rows[0], rows[1:]))
    return [cloud for cloud in clouds if len(cloud.points)]


def _beside_first(arcs: Array, radius: float) -> Array:
    """So that a cloud stays in one piece across the date line, or half a revolution away."""
    half = math.pi * radius
    return arcs[0] + (arcs - arcs[0] + half) % (2 * half) - half
