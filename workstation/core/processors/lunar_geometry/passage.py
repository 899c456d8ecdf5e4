"""What lies ahead of a burn: the pass by the Moon and the return to the Earth, for displays."""

from dataclasses import dataclass
from typing import Any

from workstation.core.astro.bodies import SPHERE_OF_INFLUENCE, Body
from workstation.core.astro.geography import latitude_longitude
from workstation.core.flight.coast import Coast
from workstation.core.plan.displays import columns as c
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.solution import Mark, Plan
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.lunar_geometry.entry_interface import LUNAR_RANGE, Entry
from workstation.core.processors.lunar_geometry.perilune import Perilune
from workstation.core.schema import quantities as q
from workstation.core.schema.sheet import Column

EVENT_COLUMNS = (
    Column("event", "Event", q.TEXT, "What the coast after the burn leads to"),
    c.GET,
    Column("height", "Height", q.DISTANCE, "As HP; of an entry, above the ellipsoid"),
    Column("latitude", "Lat", q.FINE_ANGLE, "At the Moon, north of the Earth-Moon plane"),
    Column("longitude", "Long", q.LONGITUDE, "At the Moon, from the Earth's direction"),
    Column("speed", "Speed", q.SPEED, "Inertial"),
    Column("path_angle", "γ", q.ANGLE, "Path angle, above the horizontal"),
    Column("inclination", "Incl", q.ANGLE, "To the Earth-Moon plane, or the Earth's equator"),
    Column("selenographic", "Map", q.ANGLE, "Selenographic, at perilune", ("lat", "long")),
    Column("return_height", "H return", q.DISTANCE, "Where the return descends at 6.52 degrees"),
)
_SURELY_PERIGEE = 1e-3  # path angle


@dataclass(frozen=True, eq=False)
class Passage:
    perilune: Perilune | None  # within the Moon's sphere of influence
    entry: Entry | None  # or the next perigee

    @classmethod
    def of(cls, coast: Coast) -> "Passage":
        perilune, entry = Perilune.of(coast), Entry.of(coast)
        met = perilune.state.radius < SPHERE_OF_INFLUENCE and perilune.get > coast.origin.get
        back = entry.enters or abs(entry.path_angle) < _SURELY_PERIGEE
        return cls(perilune if met else None, entry if back else None)

    @property
    def until(self) -> float | None:
        """How far the coast is worth drawing."""
        if self.entry:
            return self.entry.get
        return 2 * self.perilune.get - self.perilune.coast.origin.get if self.perilune else None

    @property
    def marks(self) -> tuple[Mark, ...]:
        marks = [Mark("Perilune", Body.MOON, self.perilune.state.r)] if self.perilune else []
        if self.entry and self.entry.enters:
            marks.append(Mark("Entry", Body.EARTH, self.entry.state.r))
        return tuple(marks)

    def rows(self) -> list[Items]:
        rows: list[Items] = []
        if moon := self.perilune:
            names = ("get", "height", "latitude", "longitude", "inclination")
            rows.append({name: getattr(moon, name) for name in names})
            fixed = moon.coast.sky.fixed(Body.MOON, moon.state.get, moon.apse)
            rows[-1] |= {
                "event": "Perilune",
                "speed": moon.state.speed,
                "selenographic": latitude_longitude(fixed),
            }
        if earth := self.entry:
            latitude, longitude = earth.landing(0.0)
            rows.append({key: getattr(earth, key) for key in ("get", "path_angle", "inclination")})
            rows[-1] |= {
                "event": "Entry" if earth.enters else "Perigee",
                "height": earth.state.radius
                - (earth.ground if earth.enters else Body.EARTH.radius),
                "latitude": latitude,
                "longitude": longitude,
                "speed": earth.state.speed,
                "return_height": earth.return_height if moon else None,
            }
            if earth.enters and moon:
                latitude, longitude = earth.landing(LUNAR_RANGE)
                rows.append({"event": "Landing", "latitude": latitude, "longitude": longitude})
        return rows


def main_vehicle(planning: Planning, given: Items) -> Any:
    """The vehicle that a form has chosen, or else the first that has a vector: the CSM."""
    if given.get("vehicle") in planning.mission.vehicles:
        return given["vehicle"]
    return next(iter(planning.flight.flying), planning.mission.vehicles[0])


def shortage(flight: Flight, plan: Plan, since: float | None = None) -> tuple[str, ...]:
    """A note, if no one engine has the propellant for a plan.

    `since` is when the plan leaves the table's trajectory, whose later burns it does not make.
    """
    first = plan.impulses[0]
    stack = flight.stack(first.vehicle, first.get if since is None else since)
    most = max(map(stack.dv_remaining, stack.engines), default=0.0)
    if plan.dv <= most:
        return ()
    return (f"The plan takes {q.SPEED.say(plan.dv)}, and no engine has over {q.SPEED.say(most)}.",)
