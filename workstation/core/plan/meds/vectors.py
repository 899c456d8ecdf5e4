"""MEDs that give a table its anchor vector, and question one that seems to be in other units."""

import math
from abc import abstractmethod
from typing import Any

import numpy as np

from workstation.core.astro import geography
from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import from_vectors
from workstation.core.astro.rtcc_frames import FRAMES, axes_of, centre_of
from workstation.core.astro.vectors import norm
from workstation.core.plan.med import Med, Reply, chosen_vehicle
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules import set_anchor
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema import units
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.units import DEGREE

_RIGHT, _TURN = 90 * DEGREE, 360 * DEGREE
_CENTRE = Choice(q.BODY.labels, {"E": "EARTH", "M": "MOON", "ECT": "EARTH", "MCT": "MOON"})
_LIVE = Choice({"L": "Live"})
_DATUM = Choice({"SPHERE": "Geocentric, above the sphere", "GEODETIC": "Fischer ellipsoid"})
_FRAME = Choice({"ICRF": "ICRF (J2000)", "NBY": "Apollo: nearest Besselian year"} | FRAMES)
_READINGS = (("km", "km/s"), ("m", "m/s"), ("km", "m/s"), ("ft", "ft/s"), ("er", "er/h"))


def name_item() -> Any:
    about = "What the MPT calls the vector, such as a tracking station; blank is this MED's code."
    return item(q.WORD, "Name", about, None, rare=True)


class VectorEntry(Med):
    group = Group.VECTORS

    vehicle: str = item(q.VEHICLE, "Vehicle", "The table that takes the vector.")
    get: float = item(q.GET, "Time", "The GET of the vector.")

    @abstractmethod
    def state(self, flight: Flight) -> State: ...

    def hint(self, state: State) -> str:
        """What a doubtful vector may have been meant as."""
        return ""

    def apply(self, planning: Planning) -> Reply:
        state = self.state(planning.flight)
        try:
            mission = set_anchor(
                planning.flight, self.vehicle, state, self.given().get("name", self.code)
            )
        except Refusal as refusal:
            raise Refusal(f"{refusal}. {self.hint(state)}".rstrip(". "), refusal.item) from None
        notes = tuple(f"{doubt} {self.hint(state)}".strip() for doubt in unit_warnings(state))
        return Reply(planning.with_mission(mission), notes)

    @classmethod
    def present_state(cls, planning: Planning, given: Items) -> tuple[Items, State | None]:
        """The form's first items, and the vehicle's latest vector if it has one."""
        vehicle = chosen_vehicle(planning, given)
        anchors = planning.mission.table(vehicle).anchors
        if not anchors:
            return {"vehicle": vehicle, "get": planning.mission.now}, None
        state = anchors[-1].state
        return {"vehicle": vehicle, "get": state.get, "body": state.body.value}, state


class SphericalVector(VectorEntry):
    """An anchor vector as place, inertial speed and direction."""

    code, title = "P13", "Vector: latitude and longitude"
    order = (
        "vehicle", "speed", "path_angle", "heading", "latitude", "longitude", "height", "get",
        "ephemeris", "body",
    )  # fmt: skip
    example = "CSM, 5341.5, 0.16, -89, 1.18, 67.31, 60.6, 128:03:00, L, MCT"

    body: str = item(_CENTRE, "Body", "The central body.", "EARTH")
    latitude: float = item(q.LATITUDE, "Latitude", "North positive.")
    longitude: float = item(q.LONGITUDE, "Longitude", "East positive.")
    height: float = item(q.DISTANCE, "Height", "Above the Earth's datum or the site's radius.")
    speed: float = item(q.SPEED, "Speed", "Inertial.", low=0)
    path_angle: float = item(
        q.ANGLE, "Path angle", "Above the body-centred horizontal.", low=-_RIGHT, high=_RIGHT
    )
    heading: float = item(q.ANGLE, "Heading", "Clockwise from north.", low=-_TURN, high=_TURN)
    north: str | None = item(
        q.BODY,
        "North of",
        "Whose pole the heading counts from; blank is the body's.",
        None,
        rare=True,
    )
    datum: str = item(
        _DATUM, "Datum", "Of latitude and height.", "SPHERE", rare=True, when={"body": ("EARTH",)}
    )
    ephemeris: str = item(_LIVE, "Ephemeris", "Kept for the RTCC's item order.", "L", rare=True)
    name: str | None = name_item()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        items, state = cls.present_state(planning, given)
        if state is None:
            return items
        point = vars(geography.to_spherical(planning.flight.sky, state)).copy()
        return (
            items
            | {"height": point.pop("radius") - planning.flight.world.datum(state.body)}
            | point
        )

    def state(self, flight: Flight) -> State:
        body = Body(self.body)
        latitude, radius = self.latitude, flight.world.datum(body) + self.height
        if radius <= 0:
            raise Refusal(
                f"the vector is inside the {body.label}; give a positive height", "height"
            )
        if self.datum == "GEODETIC":
            if body is not Body.EARTH:
                raise Refusal(
                    "the geodetic datum is the Earth's; leave it out at the Moon", "datum"
                )
            fixed = geography.from_geodetic(
                latitude, self.longitude, self.height, flight.sky.figure
            )
            latitude, radius = float(geography.latitude_longitude(fixed)[0]), norm(fixed)
        point = geography.Spherical(
            latitude, self.longitude, radius, self.speed, self.path_angle, self.heading
        )
        north = Body(self.north) if self.north else None
        return geography.from_spherical(flight.sky, self.get, body, point, north)


class CartesianVector(VectorEntry):
    """An anchor vector as position and velocity. For Earth radii, write er and er/h."""

    code, title = "P14", "Vector: Cartesian"
    order = ("vehicle", "x", "y", "z", "vx", "vy", "vz", "get", "ephemeris", "frame")
    example = "CSM, get=125:00:00, body=MOON, x=1850 km, y=0, z=0, vx=0, vy=-1.628 km/s, vz=0"

    body: str | None = item(q.BODY, "Body", "The origin; blank is the Earth or the frame's.", None)
    frame: str = item(_FRAME, "Axes", "The frame of the components.", "ICRF")
    x: float = item(q.FINE_DISTANCE, "X", "Position.")
    y: float = item(q.FINE_DISTANCE, "Y", "Position.")
    z: float = item(q.FINE_DISTANCE, "Z", "Position.")
    vx: float = item(q.FINE_SPEED, "VX", "Velocity.")
    vy: float = item(q.FINE_SPEED, "VY", "Velocity.")
    vz: float = item(q.FINE_SPEED, "VZ", "Velocity.")
    ephemeris: str = item(_LIVE, "Ephemeris", "Kept for the RTCC's item order.", "L", rare=True)
    name: str | None = name_item()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        items, state = cls.present_state(planning, given)
        if state is None:
            return items
        return items | dict(zip(cls.order[1:7], state.vector.tolist(), strict=True))

    def state(self, flight: Flight) -> State:
        implied = centre_of(self.frame).value if self.frame in FRAMES else None
        if implied and self.body not in (None, implied):
            raise Refusal(
                f"{self.frame} is centred on the {implied}; leave out body, or use frame=NBY",
                "frame",
            )
        axes = np.eye(3)
        if self.frame != "ICRF":
            axes = axes_of(flight.sky, self.frame if implied else "ECI", self.get)
        r, v = np.array(((self.x, self.y, self.z), (self.vx, self.vy, self.vz))) @ axes
        body = Body(self.body or implied or "EARTH")
        return State(self.get, body, r, v)

    def hint(self, state: State) -> str:
        return suggest_units(state)


def unit_warnings(state: State) -> tuple[str, ...]:
    escape = math.sqrt(2 * state.body.mu / max(state.radius, 1.0))
    near = state.radius < 10 * state.body.radius
    if state.speed > max(3 * escape, 5e3):
        fault = "far above escape speed"
    elif near and state.speed < 0.15 * escape and state.radius > 1.02 * state.body.radius:
        fault = "so slow that it falls straight down"
    else:
        return ()
    return (f"Is the vector in the right units? At {q.SPEED.say(state.speed)} it is {fault}.",)


def suggest_units(state: State) -> str:
    """The units in which a vector's bare numbers, taken as nmi and ft/s, would be an orbit."""
    for length, speed in _READINGS:
        r, v = (
            state.r / units.NMI * units.LENGTHS[length],
            state.v / units.FOOT * units.SPEEDS[speed],
        )
        if state.radius and max(*abs(r), *abs(v)) < 1e12:
            conic = from_vectors(state.body.mu, r, v)
            if conic.eccentricity < 1.1 and 0.9 < conic.periapsis / state.body.radius < 10:
                return f"In {length} and {speed} the numbers are an orbit: add those units."
    return ""
