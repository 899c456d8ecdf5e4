"""ALIGN: the standard orientations of the platform (MIT R-577, 5.6.3.3), or a sighted one."""

import erfa
import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.geography import direction
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import Array, cross, norm, unit
from workstation.core.flight.guidance.entry.law import start_of_entry
from workstation.core.flight.pointing import body_axes
from workstation.core.onboard.pointing import command_module
from workstation.core.onboard.sighting import Sighting
from workstation.core.plan import attitudes
from workstation.core.plan.meds.refsmmats import SlotEntry, slot_item
from workstation.core.plan.mission import Items, Site
from workstation.core.plan.mission.launch import launch_of
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.entry.request import planned_entry
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY

_ORIENTATION = Choice(
    {
        "NOMINAL": "Nominal: local vertical",
        "PREFERRED": "Preferred: for a burn",
        "LANDING": "Landing site, or lunar lift-off",
        "PAD": "Launch pad",
        "PTC": "Passive thermal control",
        "ENTRY": "Entry: level at the interface",
        "MARKS": "As the last P51 to P54 left it",
    }
)


class Align(SlotEntry):
    """Make one of the standard REFSMMATs. By default it becomes the current one."""

    code, title = "ALIGN", "REFSMMAT: standard orientations"
    order = ("vehicle", "orientation", "get", "slot")
    example = "LM, LANDING, 124:22:00"

    orientation: str = item(_ORIENTATION, "Orientation", "How the platform lies.", "NOMINAL")
    get: float | None = item(
        q.GET,
        "Time",
        "Of the local vertical, of landing or lift-off, or of the Earth-Moon line.",
        None,
        when={"orientation": ("NOMINAL", "LANDING", "PTC")},
    )
    maneuver: int | None = item(
        q.INTEGER,
        "Maneuver",
        "Its number; blank is the next.",
        None,
        when={"orientation": ("PREFERRED",)},
    )
    slot: str = slot_item("CUR")

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        marks = planning.displays.get(Sighting.code)
        if given.get("orientation") == "MARKS" and isinstance(marks, Sighting):
            return {"vehicle": marks.subject(planning)[0]}
        return {
            "vehicle": given.get("vehicle") or command_module(planning.mission),
            "get": planning.mission.now,
        }

    def made(self, planning: Planning) -> tuple[Array, str]:
        flight, mission = planning.flight, planning.mission
        get = mission.now if self.get is None else self.get
        match self.orientation:
            case "PREFERRED":
                flown = attitudes.chosen_maneuver(flight, self.vehicle, self.maneuver)
                nose = attitudes.burn_attitude(flown)[0]
                level = body_axes(attitudes.result_of_burn(flown).setup.state, nose, (0.0, 0.0))
                return level, f"Preferred for {flown.name}"
            case "LANDING":
                return self._landing(planning), f"Landing site at {hms(get, 0)}"
            case "PAD":
                launch = launch_of(mission, self.vehicle)
                matrix = launch.pad.platform(flight.sky, launch.liftoff, launch.azimuth)
                return matrix, f"{launch.pad.title} on {q.ANGLE.say(launch.azimuth)}"
            case "PTC":
                matrix = thermal_control(flight.sky, get)
                return matrix, f"Passive thermal control for {hms(get, 0)}"
            case "ENTRY":
                state = entry_interface(flight, self.vehicle)
                return state.lvlh, f"Entry at {hms(state.get, 0)}"
            case "MARKS":
                marks = planning.displays.get(Sighting.code)
                if not isinstance(marks, Sighting) or marks.subject(planning)[0] != self.vehicle:
                    raise Refusal(
                        f"the {self.vehicle} has made no marks; compute MARKS first", "orientation"
                    )
                done = marks.solve(planning)
                return done.new, f"{marks.program} on {' and '.join(m.name for m in done.marks)}"
        return flight.path(self.vehicle).at(get).lvlh, f"Local vertical at {hms(get, 0)}"

    def _landing(self, planning: Planning) -> Array:
        if planning.mission.site is None:
            raise Refusal("the mission has no landing site; enter one with SITE", "orientation")
        orbiter = command_module(planning.mission)
        if orbiter not in planning.flight.flying:
            orbiter = self.vehicle
        state = planning.flight.path(orbiter).at(self.need("get"))
        if state.body is not Body.MOON:
            raise Refusal(f"the {orbiter} is not at the Moon then; give the time of landing", "get")
        return landing_site(planning.flight.sky, planning.mission.site, state)


def landing_site(sky: Sky, site: Site, orbiter: State) -> Array:
    """X up from the site at the orbiter's time, and Z forward along the orbiter's plane."""
    up = direction(site.latitude, site.longitude) @ sky.axes(Body.MOON, orbiter.get)
    forward = cross(sky.about(orbiter, Body.MOON).normal, up)
    if norm(forward) < 1e-6:
        raise Refusal("the site is at the pole of the orbit; choose another time or orbit", "get")
    return np.array((up, cross(unit(forward), up), unit(forward)))


def thermal_control(sky: Sky, get: float) -> Array:
    """X in the ecliptic, across the Earth-Moon line at a time, and Z to the ecliptic's south."""
    south = -erfa.ecm06(sky.epoch.tt[0], sky.epoch.tt[1] + get / DAY)[2]
    across = unit(cross(sky.origin(Body.MOON, get)[:3], south))
    return np.array((across, cross(south, across), south))


def entry_interface(flight: Flight, vehicle: str) -> State:
    """Where the planned entry starts, or else where the last coast comes down to 400,000 ft."""
    if (planned := planned_entry(flight, vehicle)) and planned.burn:
        return planned.burn.before
    start, path = flight.path(vehicle).spans[-1]
    return start_of_entry(path, max(start, flight.mission.now))
