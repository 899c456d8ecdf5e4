"""The checkout monitor: everything about one vector."""

import math
from typing import Any

import numpy as np

from workstation.core.astro import geography
from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import elements_of, mean_anomaly
from workstation.core.astro.rtcc_frames import FRAMES, axes_of, centre_of
from workstation.core.astro.vectors import Array, wrap
from workstation.core.flight import events
from workstation.core.flight.apsides import revolves
from workstation.core.flight.path import Path
from workstation.core.plan.attitudes import result_of_burn
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import launch
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Context, Kind
from workstation.core.schema.request import item
from workstation.core.schema.sheet import XYZ, Column, Readout
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, EARTH_RADIUS_UNIT, FOOT, HOUR

_OPTIONS: dict[str, tuple[str, Kind]] = {
    "GET": ("At a GET", q.GET),
    "GMT": ("At a GMT", launch.GMT),
    "MVI": ("At a maneuver's start", q.INTEGER),
    "MVE": ("At a maneuver's end", q.INTEGER),
    "RAD": ("At a radius", q.DISTANCE),
    "ALT": ("At a height", q.DISTANCE),
    "FPA": ("At a flight-path angle", q.ANGLE),
    "LAT": ("At a latitude", q.LATITUDE),
    "LNG": ("At a longitude", q.LONGITUDE),
}
_OPTION = Choice({name: label for name, (label, _) in _OPTIONS.items()})
_FRAME = Choice(FRAMES)
_UNITS = Choice({"ER": "Earth radii and hours", "FT": "Feet and seconds"})
_LONGEST_SEARCH, _CIRCULAR = 10 * DAY, 1e-5


class CheckoutMonitor(Display):
    """A vector at a time or an event, in any frame, with its elements, weights and propellant."""

    code, title, med = "CHECKOUT", "Checkout monitor", "U02"
    example = "CSM, LNG, 23.47, 125:00:00, MCT, FT"
    header = (
        c.VEHICLE,
        c.GET,
        Column("gmt", "GMT", q.GET, "From the midnight that begins launch day"),
        Column("utc", "UTC", q.UTC),
        Column("frame", "Frame", q.TEXT, "Of the vector, the angles and the elements"),
        c.BODY,
        Column("position", "Position", q.FINE_DISTANCE, "", XYZ),
        Column("velocity", "Velocity", q.FINE_SPEED, "Inertial", XYZ),
        Column("speed", "V", q.SPEED, "Inertial speed"),
        Column("path_angle", "GAM", q.FINE_ANGLE, "Flight-path angle"),
        Column("heading", "PSI", q.FINE_CIRCLE_ANGLE, "Azimuth, from the frame's north"),
        Column("latitude", "Latitude", q.LATITUDE, "Body-centred"),
        Column("geodetic_latitude", "Geodetic", q.LATITUDE, "Latitude on the Fischer ellipsoid"),
        Column("longitude", "Longitude", q.LONGITUDE),
        Column("declination", "Dec", q.ANGLE, "Declination in the frame"),
        Column("right_ascension", "RA", q.CIRCLE_ANGLE, "Right ascension in the frame"),
        Column("radius", "R", q.FINE_DISTANCE, "Radius"),
        Column("height", "HS", q.FINE_DISTANCE, "Height above the sphere, or the landing site"),
        Column("geodetic_height", "HO", q.FINE_DISTANCE, "Height above the oblate Earth"),
        *c.SHAPE,
        Column("node", "Node", q.FINE_CIRCLE_ANGLE, "Right ascension of the ascending node"),
        Column("periapsis_argument", "Arg P", q.FINE_CIRCLE_ANGLE, "Argument of periapsis"),
        Column("true_anomaly", "TA", q.FINE_CIRCLE_ANGLE, "True anomaly"),
        Column("mean_anomaly", "MA", q.FINE_CIRCLE_ANGLE, "Mean anomaly"),
        Column(
            "conic_heights",
            "Conic",
            q.DISTANCE,
            "Of A and E; blank where a conic does not hold",
            ("HA", "HP"),
        ),
        *c.APSIDES,
        Column("configuration", "Config", q.TEXT, "The stages that are flying as one"),
        c.WEIGHT,
        Column("area", "Area", q.AREA, "For drag"),
        Column("k_factor", "K", q.NUMBER, "Multiplier of atmospheric density"),
        Column("anchor_get", "Anchor", q.GET, "The time of the vector that it is flown from"),
        Column("liftoff_gmt", "Lift-off", q.GET, "GMT of lift-off"),
        Column("release_gmt", "GRR", q.GET, "GMT of guidance reference release"),
        Column("moon_declination", "Moon dec", q.ANGLE, "The Moon's declination"),
    )
    columns = (
        Column("stage", "Stage", q.TEXT),
        Column("mass", "Weight", q.MASS),
        Column("tank", "Tank", q.TEXT),
        Column("propellant", "Propellant", q.MASS),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the chaser.", None)
    option: str = item(_OPTION, "Vector", "What fixes its time.", "GET")
    value: str | None = item(
        q.TEXT, "Value", "A time, a maneuver's number, a length (nmi if bare) or an angle.", None
    )
    get: float | None = item(
        q.GET,
        "Threshold",
        "Where a search begins, and the time if there is no value. Blank follows the time cursor.",
        None,
        cursor=True,
    )
    frame: str | None = item(_FRAME, "Frame", "Blank is ECI, or MCI near the Moon.", None)
    units: str = item(_UNITS, "Vector in", "The units of the printed vector.", "ER", rare=True)

    def read(self, planning: Planning) -> Readout:
        flight, vehicle = planning.flight, self.vehicle or planning.pair[0]
        governed = self._state(flight, vehicle)
        frame = self.frame or f"{governed.body[0]}CI"
        state = flight.sky.about(governed, centre_of(frame))
        axes, stack = axes_of(flight.sky, frame, state.get), flight.weighed(vehicle, state.get)
        begun = launch.launch_of(planning.mission, vehicle)
        moon = flight.sky.fixed(Body.EARTH, state.get, flight.sky.origin(Body.MOON, state.get)[:3])
        header = _geometry(flight, state, axes) | {
            "vehicle": vehicle,
            "get": state.get,
            "gmt": launch.gmt_of_get(planning.mission, state.get),
            "utc": flight.sky.epoch.utc_at(state.get),
            "frame": frame,
            "configuration": stack.configuration,
            "mass": stack.mass,
            "area": stack.area,
            "k_factor": stack.k_factor,
            "anchor_get": planning.mission.anchor_time(vehicle, state.get),
            "liftoff_gmt": launch.gmt_of_get(planning.mission, begun.liftoff),
            "release_gmt": launch.gmt_of_get(planning.mission, begun.release),
            "moon_declination": geography.latitude_longitude(moon)[0],
        }
        if extremes := flight.apsides_at(vehicle, state.get):
            header |= _elements(flight, state, axes) | c.apsis_heights(extremes)
        rows: list[dict[str, Any]] = []
        for stage in stack.stages:
            tanks = [{"tank": t.name, "propellant": t.propellant} for t in stage.tanks] or [{}]
            rows += [{"stage": stage.name, "mass": stage.mass} | tanks[0], *tanks[1:]]
        note = c.no_orbit_note(flight, vehicle, state.get)
        if extremes and not revolves(governed):
            note = "The elements are this instant's conic. HA and HP are as flown."
        return Readout(header, rows, text=self._vector_text(header), note=note)

    def _state(self, flight: Flight, vehicle: str) -> State:
        mission, path = flight.mission, flight.path(vehicle)
        start = mission.now if self.get is None else self.get
        if self.value is None and self.option in ("GET", "GMT"):
            return path.at(start)
        text, kind = self.need("value"), _OPTIONS[self.option][1]
        try:
            value = kind.parse(text, Context(cursor=start, get_of=mission.epoch.get_of))
        except Refusal as refusal:
            raise Refusal(f"value: {refusal}", "value") from None
        if self.option in ("MVI", "MVE"):
            burn = result_of_burn(flight.flown(vehicle, value)).burn
            return burn.burnout if self.option == "MVE" else path.at(burn.begin)
        if self.option == "GMT":
            if not launch.EARLIEST_GMT <= value <= launch.LATEST_GMT:
                raise Refusal(
                    "that GMT is outside the mission; give hours from launch day", "value"
                )
            value = launch.get_of_gmt(mission, value)
        if self.option in ("GET", "GMT"):
            return path.at(value)
        body = centre_of(self.frame) if self.frame else path.at(start).body
        stop = start + _LONGEST_SEARCH
        get = events.first_crossing(self._condition(flight, path, body, value), start, stop)
        if get is None:
            ending = path.ending(stop)
            until = f"before it {ending}" if ending else f"by {hms(stop, 0)}"
            raise Refusal(
                f"the {vehicle} does not reach {self.option} {kind.say(value)} at the {body.label} "
                f"after {hms(start, 0)} and {until}; choose another value, threshold or frame",
                "value",
            )
        return path.at(get)

    def _condition(self, flight: Flight, path: Path, body: Body, value: float) -> events.Condition:
        if self.option == "LNG":
            return events.longitude(path, body, value)
        if self.option in ("RAD", "ALT"):
            return events.radius(
                path, body, value + (self.option == "ALT") * flight.world.datum(body)
            )

        def angle(times: Array, y: Array) -> Array:
            up = y[:, :3] / np.linalg.norm(y[:, :3], axis=1, keepdims=True)
            other = flight.sky.pole(body, times) if self.option == "LAT" else y[:, 3:]
            return np.arctan2((up * other).sum(axis=1), np.linalg.norm(np.cross(up, other), axis=1))

        return events.of_state(path, body, lambda times, y: angle(times, y) - value)

    def _vector_text(self, header: dict[str, Any]) -> str:
        if self.units == "FT":
            length, time, names, places = FOOT, 1.0, ("ft", "ft/s"), (1, 4)
        else:
            length, time, names, places = EARTH_RADIUS_UNIT, HOUR, ("er", "er/h"), (9, 9)
        parts = zip(
            XYZ, header["position"] / length, header["velocity"] * time / length, strict=True
        )
        return "\n".join(
            f"{axis} {r:+z15.{places[0]}f} {names[0]}   V{axis} {v:+z13.{places[1]}f} {names[1]}"
            for axis, r, v in parts
        )


def _geometry(flight: Flight, state: State, axes: Array) -> dict[str, Any]:
    position = axes @ state.r
    declination, ascension = geography.latitude_longitude(position)
    heading = geography.latitude_longitude(geography.horizon_axes(state.r, axes[2]) @ state.v)[1]
    values = vars(geography.to_spherical(flight.sky, state)) | {
        "body": state.body.value,
        "position": position,
        "velocity": axes @ state.v,
        "heading": heading % math.tau,
        "declination": declination,
        "right_ascension": ascension % math.tau,
        "height": state.radius - flight.world.datum(state.body),
    }
    if state.body is Body.EARTH:
        latitude, _, height = geography.to_geodetic(
            flight.sky.fixed(state.body, state.get, state.r)
        )
        values |= {"geodetic_latitude": latitude, "geodetic_height": height}
    return values


def _elements(flight: Flight, state: State, axes: Array) -> dict[str, Any]:
    conic, datum = elements_of(state, axes), flight.world.datum(state.body)
    values = c.shape_of(conic)
    if revolves(state):
        values["conic_heights"] = (conic.apoapsis or 0.0) - datum, conic.periapsis - datum
    if abs(wrap(2 * conic.inclination)) > _CIRCULAR:
        values["node"] = conic.node
    if conic.eccentricity > _CIRCULAR:
        values |= {
            "periapsis_argument": conic.periapsis_argument,
            "true_anomaly": conic.true_anomaly,
        }
        if conic.closed:
            values["mean_anomaly"] = mean_anomaly(conic.eccentricity, conic.true_anomaly) % math.tau
    return values
