"""Station contacts, and the rising and setting of the Sun, the Moon and the Earth."""

import math
from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import map_point
from workstation.core.astro.sky import LAST_GET
from workstation.core.astro.vectors import Array, dots, norms, units
from workstation.core.flight import events
from workstation.core.flight.path import Path
from workstation.core.flight.stations import look
from workstation.core.plan import coverage
from workstation.core.plan.displays import columns as c
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import unknown
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import DAY, HOUR

_LUMINARY = Choice({"SUN": "Sun", **q.BODY.labels})


class Ahead(c.AtTime):
    """A list of what is to come."""

    span: float = item(q.INTERVAL, "Span", "How far to look.", 6 * HOUR, low=1, high=30 * DAY)

    def stretch(self, planning: Planning) -> tuple[Path, float, float]:
        """The path, and the times that it covers within the span."""
        vehicle, start = self.subject(planning)
        path = planning.flight.path(vehicle)
        path.at(start)
        return path, start, path.pieces(start, min(start + self.span, LAST_GET))[-1].stop


class StationContacts(Ahead):
    """When each ground station has the vehicle above its horizon and clear of the Moon."""

    code, title = "CONTACTS", "Station contacts"
    example = "CSM, 125:00:00, 4:00:00"
    header = (
        c.VEHICLE,
        c.GET,
        Column("next_aos", "Next AOS", q.GET, "Acquisition of signal, after a gap in all coverage"),
        Column("next_los", "Next LOS", q.GET, "Loss of signal by the last station in view"),
    )
    columns = (
        Column("station", "Station", q.TEXT),
        Column("name", "Name", q.TEXT),
        Column("aos", "AOS", q.GET, "Acquisition of signal; blank if before the span"),
        Column("los", "LOS", q.GET, "Loss of signal; blank if after the span"),
        Column("duration", "Duration", q.INTERVAL, "Within the span"),
        Column("max_elevation", "Max elev", q.ANGLE, "Greatest elevation within the span"),
        Column("min_range", "Min range", q.DISTANCE, "Least range within the span"),
    )

    station: str | None = item(q.WORD, "Station", "Its code; blank is every one in use.", None)

    def read(self, planning: Planning) -> Readout:
        path, start, stop = self.stretch(planning)
        stations, known = (
            coverage.network(planning.mission),
            coverage.all_stations(planning.mission),
        )
        if self.station:
            if self.station not in known:
                raise unknown("station", self.station, known, "station")
            stations = [known[self.station]]
        rows, covered = [], -math.inf
        header: Items = {"vehicle": self.subject(planning)[0], "get": start}
        for aos, los, station in coverage.contacts(path, stations, start, stop):
            times = np.linspace(aos, los, 201)
            best = int(look(path, station, times)[0].argmax())
            closer = np.linspace(times[max(best - 1, 0)], times[min(best + 1, 200)], 41)
            elevations, ranges = look(path, station, np.concatenate((times, closer)))
            rows.append(
                {
                    "station": station.code,
                    "name": station.name,
                    "aos": aos if aos > start else None,
                    "los": los if los < stop else None,
                    "duration": los - aos,
                    "max_elevation": elevations.max(),
                    "min_range": ranges.min(),
                }
            )
            if aos > max(start, covered):
                header.setdefault("next_aos", aos)
                if covered > start:
                    header.setdefault("next_los", covered)
            covered = max(covered, los)
        if start < covered < stop:
            header.setdefault("next_los", covered)
        return Readout(header, rows, note="" if rows else "No contact within the span.")


class RiseAndSet(Ahead):
    """When the Sun's centre rises and sets, and when the vehicle crosses the terminator."""

    code, title = "SUNRISE", "Sunrise and sunset"
    example = "CSM, 125:00:00"
    header = (c.VEHICLE, c.GET, Column("now", "Now", q.TEXT))
    columns = (
        Column("event", "Event", q.TEXT, "The terminator is crossed by the point below"),
        c.GET,
        Column("from_now", "In", q.INTERVAL, "Time to go"),
        c.BODY,
        Column("latitude", "Latitude", q.LATITUDE, "Of the point below; geodetic at the Earth"),
        Column("longitude", "Longitude", q.LONGITUDE, "Of the point below"),
    )

    of: str = item(_LUMINARY, "Of", "What rises and sets.", "SUN")

    def read(self, planning: Planning) -> Readout:
        path, start, stop = self.stretch(planning)
        if self.of == "SUN":
            seen, states = events.sunlight(path), ("Night", "Day")
            overhead = _sun_overhead(path, path.at(start).body)
            watched = [(seen, "Sunset", "Sunrise"), (overhead, "Terminator set", "Terminator rise")]
        else:
            body = Body(self.of)
            seen, states = _in_sight(path, body), (f"{body.label} hidden", f"{body.label} in view")
            watched = [(seen, f"{body.label}set", f"{body.label}rise")]
        found = sorted(
            (get, names[rising])
            for condition, *names in watched
            for get, rising in events.crossings(condition, start, stop, per_step=4)
        )

        def row(get: float, event: str) -> dict[str, Any]:
            state = path.at(get)
            fixed = path.sky.fixed(state.body, get, state.r)
            latitude, longitude, _ = map_point(state.body, fixed, 0.0)
            place = {"body": state.body.value, "latitude": latitude, "longitude": longitude}
            return {"event": event, "get": get, "from_now": get - start} | place

        now = states[bool(seen.value(np.array((start,)))[0] > 0)]
        return Readout(
            {"vehicle": self.subject(planning)[0], "get": start, "now": now},
            [row(*each) for each in found],
            note="" if found else "Nothing rises or sets within the span.",
        )


def _sun_overhead(path: Path, body: Body) -> events.Condition:
    """Positive while it is day at the point below."""
    return events.of_state(path, body, lambda t, y: dots(units(y[:, :3]), path.sky.sun(t, body)))


def _in_sight(path: Path, body: Body) -> events.Condition:
    """Positive while one body's centre is clear of the other's disc, or in front of it."""
    other = Body.MOON if body is Body.EARTH else Body.EARTH

    def value(times: Array, y: Array) -> Array:
        sight, screen = path.sky.origin(body, times, other)[:, :3] - y[:, :3], -y[:, :3]
        apart = np.arccos(np.clip(dots(units(sight), units(screen)), -1, 1))
        limb = np.arcsin(np.minimum(1, other.radius / norms(screen)))
        return np.where(norms(sight) < norms(screen), 1.0, apart - limb)

    return events.of_state(path, other, value)
