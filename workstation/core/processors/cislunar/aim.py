"""Moving the aim point beside the Moon: a midcourse on the table is given another perilune."""

import math

from workstation.core.astro.bodies import MU_MOON
from workstation.core.astro.vectors import Array, norm
from workstation.core.plan import live
from workstation.core.plan.live import origins
from workstation.core.plan.meds.editing import Draggable
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.cislunar.midcourse import Midcourse
from workstation.core.processors.lunar_geometry.perilune import Perilune
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE, NMI


def perilune_for(approach: Perilune, point: Array) -> tuple[float, float]:
    """The height and latitude of the pass through an aim point: `Perilune.aim_for` reversed."""
    speed, size, north = norm(approach.excess), norm(point), approach.axes[2]
    axis = MU_MOON / speed**2
    radius = math.hypot(axis, size) - axis
    along = axis / (axis + radius)
    across = (point @ approach.aim_axes) @ north / size if size else 0.0
    sine = along * (approach.excess @ north) / speed + math.sqrt(1 - along**2) * across
    return radius - approach.coast.dynamics.world.moon_radius, math.asin(min(max(sine, -1), 1))


def aimed_at(items: Items, height: float | None, latitude: float | None) -> Items:
    """A midcourse's request with another perilune. Any other goal would overrule that."""
    given = {"height": height, "latitude": latitude}
    given = {name: value for name, value in given.items() if value is not None}
    if items.get("option", "PERILUNE") in ("PERILUNE", "FREE_RETURN"):
        return {n: v for n, v in items.items() if n != "tilt" or latitude is None} | given
    return {name: items[name] for name in ("vehicle", "get") if name in items} | given


def is_midcourse(flown: FlownManeuver) -> bool:
    return bool(flown.maneuver.origin and flown.maneuver.origin.code == Midcourse.code)


class Aim(Draggable):
    """Aim a translunar midcourse at another perilune, and solve the burns after it again."""

    code, title, group = "AIM", "Move the aim point", Group.LUNAR
    example = "vehicle=CSM, maneuver=5, height=70, latitude=1"
    solves_the_rest = True

    height: float | None = item(
        q.DISTANCE, "Perilune height", "Blank keeps it.", None, low=NMI, high=1e7
    )
    latitude: float | None = item(
        q.FINE_ANGLE,
        "Perilune latitude",
        "North of the Earth-Moon plane; blank keeps it.",
        None,
        low=-90 * DEGREE,
        high=90 * DEGREE,
    )

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        last = [flown for flown in planning.flight.maneuvers if is_midcourse(flown)][-1:]
        return last[0].row if last else super().suggest(planning, given)

    def edit(self, flight: Flight, rough: bool = False) -> Flight:
        flown, mission = self.changeable(flight), flight.mission
        if not (is_midcourse(flown) and (origin := flown.maneuver.origin)):
            raise Refusal(f"{flown.name} is no translunar midcourse; plan one with MCC", "maneuver")
        if self.height is None and self.latitude is None:
            raise Refusal("give height=, latitude= or both", "height")
        height, latitude = self.height, self.latitude
        if origin.items.get("option") == "SITE":  # its request holds no perilune to keep
            now = Perilune.of(flight.coast(flown.vehicle, flown.end))
            height, latitude = height or now.height, now.latitude if latitude is None else latitude
        items = aimed_at(origin.items, height, latitude)
        Midcourse.build(items)
        old = origins.PlannedBurn(flown.vehicle, flown.maneuver, origin)
        new = origins.with_origin(old, items=items, held=False, trouble="")
        since = math.nextafter(flown.maneuver.ignition, -math.inf)
        mission = origins.replace_burns(mission, [old], [new])
        after = live.retarget_mission(mission, flight, since, rough)
        if (solved := after.with_id(flown.maneuver.id)) and (why := origins.trouble(solved)):
            raise Refusal(f"{flown.name}: {why}", "height")
        return after
