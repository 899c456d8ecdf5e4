"""The MED that stores a standard orientation, or the result of an alignment."""

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.flight.pointing import body_axes
from workstation.core.onboard import orientations
from workstation.core.onboard.pointing import command_module
from workstation.core.onboard.sighting import Sighting
from workstation.core.plan import attitudes
from workstation.core.plan.desk import Desk
from workstation.core.plan.launch import launch_of
from workstation.core.plan.meds.refsmmats import SlotEntry, slot_item
from workstation.core.plan.mission import Items
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.spelling import hms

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
    def suggest(cls, desk: Desk, given: Items) -> Items:
        marks = desk.displays.get(Sighting.code)
        if given.get("orientation") == "MARKS" and isinstance(marks, Sighting):
            return {"vehicle": marks.subject(desk)[0]}
        return {
            "vehicle": given.get("vehicle") or command_module(desk.mission),
            "get": desk.mission.now,
        }

    def made(self, desk: Desk) -> tuple[Array, str]:
        flight, mission = desk.flight, desk.mission
        get = mission.now if self.get is None else self.get
        match self.orientation:
            case "PREFERRED":
                flown = attitudes.chosen_maneuver(flight, self.vehicle, self.maneuver)
                nose = attitudes.burn_attitude(flown)[0]
                level = body_axes(attitudes.outcome_of(flown).setup.state, nose, (0.0, 0.0))
                return level, f"Preferred for {flown.name}"
            case "LANDING":
                return self._landing(desk), f"Landing site at {hms(get, 0)}"
            case "PAD":
                launch = launch_of(mission, self.vehicle)
                matrix = launch.pad.platform(flight.sky, launch.liftoff, launch.azimuth)
                return matrix, f"{launch.pad.title} on {q.ANGLE.say(launch.azimuth)}"
            case "PTC":
                matrix = orientations.thermal_control(flight.sky, get)
                return matrix, f"Passive thermal control for {hms(get, 0)}"
            case "ENTRY":
                state = orientations.entry_interface(flight, self.vehicle)
                return state.lvlh, f"Entry at {hms(state.get, 0)}"
            case "MARKS":
                marks = desk.displays.get(Sighting.code)
                if not isinstance(marks, Sighting) or marks.subject(desk)[0] != self.vehicle:
                    raise Refusal(
                        f"the {self.vehicle} has made no marks; compute MARKS first", "orientation"
                    )
                done = marks.solve(desk)
                return done.new, f"{marks.program} on {' and '.join(m.name for m in done.marks)}"
        return flight.path(self.vehicle).at(get).lvlh, f"Local vertical at {hms(get, 0)}"

    def _landing(self, desk: Desk) -> Array:
        if desk.mission.site is None:
            raise Refusal("the mission has no landing site; enter one with SITE", "orientation")
        orbiter = command_module(desk.mission)
        if orbiter not in desk.flight.flying:
            orbiter = self.vehicle
        state = desk.flight.path(orbiter).at(self.need("get"))
        if state.body is not Body.MOON:
            raise Refusal(f"the {orbiter} is not at the Moon then; give the time of landing", "get")
        return orientations.landing_site(desk.flight.sky, desk.mission.site, state)
