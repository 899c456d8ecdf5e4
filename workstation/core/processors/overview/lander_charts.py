"""The charts of a descent, a stay and an ascent."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.terrain import terrain_radius_under
from workstation.core.astro.vectors import crosses, dots, norm, norms, units
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.plan.phases import Phase, PhaseKind, phase_at
from workstation.core.plan.trajectory import BurnResult, Flight
from workstation.core.processors.descent import profile
from workstation.core.processors.overview.traced import TracedChart
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.sheet import Chart, Column, Series

_HEIGHT = Column("height", "Above the site", q.LENGTH)
_RANGE = Column("range", "Downrange of the site", q.DISTANCE)
_TIME = Column("time", "From ignition", q.SECONDS)
_SHARE = Column("share", "Percent", q.NUMBER)
_GET = Column("get", "GET", q.GET)
_OFF_PLANE = Column("off_plane", "Off the plane", q.DISTANCE)
_DEPTH = 0.06  # of the chart's height, by which the ground is filled below its lowest point


def _powered(flight: Flight, phase: Phase) -> tuple[BurnResult, LoggedBurn]:
    for listed in phase.maneuvers:
        flown = flight.with_id(listed.maneuver.id)
        if flown and flown.result and isinstance(flown.result.burn, LoggedBurn):
            return flown.result, flown.result.burn
    raise Refusal("the burn is not flown")


def terrain_chart(flight: Flight, phase: Phase) -> TracedChart:
    """The ground is that under the vehicle itself."""
    burn = _powered(flight, phase)[1]
    values = profile.history(burn)
    times, height = values["get"], values["height"]
    x = values["range"] * (-1 if isinstance(burn, Landing) else 1)
    fixed = flight.sky.fixed(Body.MOON, times, burn.path.sample(times, Body.MOON)[:, :3])
    ground = terrain_radius_under(fixed) - norm(burn.site)
    floor = min(ground.min(), 0.0) - _DEPTH * np.ptp(np.append(ground, height))
    rows, names = zip(*profile.milestones(burn)[1:], strict=True)
    series = [
        Series([x[0], *x, x[-1]], [floor, *ground, floor], role="muted", style="area"),
        Series(x, height, role="chaser"),
        Series(x[list(rows)], height[list(rows)], style="points", labels=names),
    ]
    return TracedChart(Chart(_RANGE, _HEIGHT, series), np.column_stack((times, x, height)))


def engine_chart(flight: Flight, phase: Phase) -> TracedChart:
    """Of full thrust, and of the propellant that there is at ignition."""
    result, burn = _powered(flight, phase)
    values = profile.history(burn)
    time, left = values["time"], values["mass"] - values["mass"][-1] + burn.propellant
    throttle = 100 * values["thrust"] / result.setup.engine.thrust
    series = [
        Series(time, throttle, "Throttle", "chaser"),
        Series(time, 100 * left / left[0], "Propellant", "accent"),
    ]
    way = np.column_stack((values["get"], time, 100 * left / left[0]))
    return TracedChart(Chart(_TIME, _SHARE, series), way)


def plane_chart(flight: Flight, phase: Phase) -> TracedChart:
    """How far the Moon's turning carries the lander from the plane that it must take off into."""
    orbiting = (
        vehicle
        for vehicle in flight.flying
        if (own := phase_at(flight, phase.start, vehicle))
        and (own.kind, own.body) == (PhaseKind.ORBIT, Body.MOON)
    )
    if not (orbiter := next(orbiting, None)):
        raise Refusal("no vehicle is in lunar orbit, so there is no plane to take off into")
    times = np.linspace(*phase.span, 400)
    site = phase.path(flight).sample(times, Body.MOON, gaps=True)[:, :3]
    theirs = flight.path(orbiter).sample(times, Body.MOON, gaps=True)
    normal = units(crosses(theirs[:, :3], theirs[:, 3:]))
    off = norms(site) * np.arcsin(dots(units(site), normal))
    series = [
        Series(phase.span, (0.0, 0.0), role="target", style="dashed"),
        Series(times, off, role="chaser"),
    ]
    caption = f"The {phase.vehicle} from the {orbiter}'s plane"
    return TracedChart(
        Chart(_GET, _OFF_PLANE, series), np.column_stack((times, times, off)), caption
    )
