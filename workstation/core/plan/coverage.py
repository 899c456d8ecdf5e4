"""When a path is in contact with the ground, and when it is in daylight."""

from typing import NamedTuple

from workstation.core.flight.events import intervals, sunlight
from workstation.core.flight.path import Path
from workstation.core.flight.stations import Station, in_view, standard_network
from workstation.core.plan.mission import Mission

Interval = tuple[float, float]


class Contact(NamedTuple):
    start: float
    stop: float
    station: Station


def all_stations(mission: Mission) -> dict[str, Station]:
    """The standard network with the mission's additions and changes, by code."""
    return {station.code: station for station in (*standard_network(), *mission.stations)}


def network(mission: Mission) -> list[Station]:
    """The stations that are in use."""
    return [station for station in all_stations(mission).values() if station.active]


def contacts(path: Path, stations: list[Station], start: float, stop: float) -> list[Contact]:
    """Each station's passes, in order of acquisition."""
    passes = (
        Contact(*span, station)
        for station in stations
        for span in intervals(in_view(path, [station]), start, stop)
    )
    return sorted(passes, key=lambda contact: contact[:2])


def in_contact(path: Path, stations: list[Station], start: float, stop: float) -> list[Interval]:
    """While any station is in view. This is much quicker than joining the `contacts`."""
    return intervals(in_view(path, stations), start, stop) if stations else []


def daylight(path: Path, start: float, stop: float) -> list[Interval]:
    """While the Sun's centre is in view."""
    return intervals(sunlight(path), start, stop)
