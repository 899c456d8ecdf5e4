"""Where the computer drives the optics (R52; MIT R-577, section 5.6.8)."""

import math
from typing import Any

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import direction, from_geodetic
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, angle_between, norm, rotate, unit
from workstation.core.onboard.checks import sextant_star
from workstation.core.onboard.optics import MOST_TRUNNION, SHAFT, TRUNNION, optics_angles
from workstation.core.onboard.pointing import AtAttitude
from workstation.core.onboard.view import View, view_from
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import IMU, LVLH, lock_note
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.sheet import Column, Readout

_MOON_TURN = math.tau / 336  # in one nominal lunar orbit
_MODE = Choice(
    {
        "STAR": "Star",
        "LM": "The other vehicle",
        "LANDMARK": "Landmark",
        "TRACK": "Advanced ground track",
    },
    {"LEM": "LM", "VEHICLE": "LM"},
)
_PLACE = {"mode": ("LANDMARK",)}
_RANGE = Column("range", "Range", q.DISTANCE)
_REMARK = Column("remark", "Remark", q.TEXT)


def advanced_track(sky: Sky, state: State, revolutions: int) -> Array:
    """The line of sight, about 60 degrees ahead of the nadir, to a later revolution's track."""
    turn = _MOON_TURN * revolutions
    down = rotate(-unit(state.r), sky.pole(Body.MOON, state.get), turn)
    return rotate(down, -state.normal, math.pi / 3 - turn)


class AutoOptics(AtAttitude):
    """Shaft and trunnion angles for a star, the other vehicle, a landmark or the track ahead."""

    code, title = "OPTICS", "Automatic optics"
    example = "mode=STAR, star=VEGA"
    header = (
        c.VEHICLE,
        c.GET,
        Column("target", "Target", q.TEXT),
        SHAFT,
        TRUNNION,
        _RANGE,
        IMU,
        LVLH,
    )
    columns = (
        c.GET,
        SHAFT,
        TRUNNION,
        _RANGE,
        Column("elevation", "Elevation", q.ANGLE, "Of the vehicle, seen from the landmark"),
        _REMARK,
    )

    mode: str = item(_MODE, "Point at", "The kind of target.", "STAR")
    star: str | None = item(
        q.WORD,
        "Star",
        "An octal code, a name, SUN, EARTH or MOON. Blank is the nearest usable star.",
        None,
        when={"mode": ("STAR",)},
    )
    target: str | None = item(
        q.VEHICLE, "Target", "Blank is the other vehicle.", None, when={"mode": ("LM",)}
    )
    latitude: float | None = item(
        q.LATITUDE,
        "Latitude",
        "Geodetic at the Earth. With no longitude either, the landing site.",
        None,
        when=_PLACE,
    )
    longitude: float | None = item(q.LONGITUDE, "Longitude", "East positive.", None, when=_PLACE)
    height: float = item(
        q.FINE_DISTANCE, "Height", "Above the datum.", 0.0, low=-2e4, high=2e4, when=_PLACE
    )
    revolutions: int = item(
        q.INTEGER, "Revolutions", "How far ahead.", 1, low=0, high=4, when={"mode": ("TRACK",)}
    )
    step: float = item(q.SECONDS, "Step", "Between rows.", 60.0, low=0.1, high=1e5, rare=True)
    count: int = item(q.INTEGER, "Rows", "How many times to list.", 10, low=1, high=1000, rare=True)

    def faces_sky(self) -> bool:
        return self.mode == "STAR"

    def read(self, planning: Planning) -> Readout:
        vehicle, get = self.subject(planning)
        path, request = planning.flight.path(vehicle), self
        if self.mode == "STAR" and not self.star:
            nearest = sextant_star(
                view_from(planning.flight.sky, path.at(get)), self.axes(planning)
            )
            if nearest is None:
                raise Refusal("no usable star is in reach; name one, or turn the vehicle", "star")
            request = self.but(star=nearest.star.code)
        later = (get + self.step * i for i in range(1, self.count))
        rows = [request._row(planning, path.at(t)) for t in (get, *filter(path.covers, later))]
        header = self.attitude_header(planning) | rows[0]
        return Readout(header, rows, note=lock_note(header))

    def _row(self, planning: Planning, state: State) -> dict[str, Any]:
        view = view_from(planning.flight.sky, state)
        sight, row = self._sight(planning, state, view)
        shaft, trunnion = optics_angles(self.axes(planning, state.get) @ sight)
        if trunnion > MOST_TRUNNION and not row.get("remark"):
            row["remark"] = "Beyond the trunnion's reach"
        return row | {"get": state.get, "shaft": shaft, "trunnion": trunnion}

    def _sight(self, planning: Planning, state: State, view: View) -> tuple[Array, dict[str, Any]]:
        if self.mode == "STAR":
            name, sight = view.find(self.need("star"), "star")
            body = view.hidden_by(sight, unless=name)
            return sight, {"target": name, "remark": body and f"Hidden by the {body}"}
        if self.mode == "LM":
            return self._vehicle(planning, state, view)
        if self.mode == "LANDMARK":
            return self._landmark(planning, state)
        if state.body is not Body.MOON:
            raise Refusal("the advanced ground track is for lunar orbit; choose such a time", "get")
        target = f"Track {self.revolutions} rev ahead"
        return advanced_track(planning.flight.sky, state, self.revolutions), {"target": target}

    def _vehicle(
        self, planning: Planning, state: State, view: View
    ) -> tuple[Array, dict[str, Any]]:
        name = self.target or planning.mission.other(self.subject(planning)[0])
        theirs = planning.flight.path(name, "target").at(state.get, state.body).r
        sight = theirs - state.r
        if norm(sight) < 1e-3:
            raise Refusal(
                f"the {name} is not apart from this vehicle then; choose a later time", "get"
            )
        disc = next(disc for disc in view.discs if disc.name == state.body.label)
        behind = angle_between(sight, disc.direction) < disc.radius and sight @ theirs > 0
        remark = f"Hidden by the {disc.name}" if behind else None
        return sight, {"target": name, "range": norm(sight), "remark": remark}

    def _landmark(self, planning: Planning, state: State) -> tuple[Array, dict[str, Any]]:
        site, flight = planning.mission.site, planning.flight
        if site and state.body is Body.MOON and self.latitude is None and self.longitude is None:
            name, latitude, longitude = "Landing site", site.latitude, site.longitude
        else:
            name, latitude, longitude = "Landmark", self.need("latitude"), self.need("longitude")
        zenith = direction(latitude, longitude)
        if state.body is Body.EARTH:
            place = from_geodetic(latitude, longitude, self.height)
        else:
            place = zenith * (flight.world.datum(Body.MOON) + self.height)
        axes = flight.sky.axes(state.body, state.get)
        sight = place @ axes - state.r
        elevation = angle_between(sight, zenith @ axes) - math.pi / 2
        remark = "Below the horizon" if elevation < 0 else None
        return sight, {
            "target": name,
            "range": norm(sight),
            "elevation": elevation,
            "remark": remark,
        }
