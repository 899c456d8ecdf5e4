"""The next burn as the pilot needs it: how long to go, its PAD, and what to key in."""

import contextlib
from dataclasses import dataclass

from workstation.core.astro.vectors import wrap
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.onboard.flight_order import own_pad
from workstation.core.onboard.loaded import LOADED_NOTE, with_loaded_burn
from workstation.core.onboard.midcourse import midcourse_advice
from workstation.core.onboard.pads.entries import Clock, digits, speeds
from workstation.core.onboard.uplinks import ExternalDvLoad
from workstation.core.plan import attitudes
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays import dmt
from workstation.core.plan.live.origins import trouble
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission, Purpose
from workstation.core.plan.mission.purposes import purpose_title
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import FlownManeuver
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.paper import Line, PaperForm
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout, Sheet
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE

NOTHING_AHEAD = "No burn lies ahead. Plan one, or load one in P30 and save the flight."


@dataclass(frozen=True, eq=False)
class NextBurn:
    flown: FlownManeuver
    paper: PaperForm | None
    keys: str
    notes: tuple[str, ...]

    @property
    def title(self) -> str:
        return f"{self.flown.vehicle}: {purpose_title(self.flown.maneuver.purpose)}"


def countdown(to_go: float) -> str:
    return f"{'+' if to_go < 0 else '−'}{hms(abs(to_go), 0)}"


def coming_maneuver(planning: Planning, vehicle: str | None = None) -> FlownManeuver | None:
    """The next that the crew has a PAD for. It stays until it is over."""
    flight = planning.flight
    listed = flight.track(vehicle).aboard if vehicle else flight.maneuvers
    fired = (f for f in listed if f.maneuver.firing.thruster or f.maneuver.purpose == Purpose.ENTRY)
    return next((flown for flown in fired if flown.end >= flight.mission.now), None)


def next_burn(planning: Planning, vehicle: str | None = None) -> NextBurn | None:
    flown, notes = coming_maneuver(planning, vehicle), []
    loaded = with_loaded_burn(planning)
    sooner = loaded and (not flown or loaded[1].ignition < flown.ignition)
    if loaded and sooner and vehicle in (None, loaded[1].vehicle):
        (planning, flown), notes = loaded, [LOADED_NOTE]
    if not flown:
        return None
    if why := trouble(flown):
        notes.append(f"{flown.name}: {why}.")
    if advice := midcourse_advice(planning.flight, flown):
        notes.append(advice)
    if not (sheet := own_pad(planning, flown) if flown.burn else None):
        return NextBurn(flown, None, "", tuple(notes))
    keys = _keystrokes(planning.mission, flown, sheet)
    with contextlib.suppress(Refusal):
        load = ExternalDvLoad.build(flown.row).read(planning)
        keys += f"\n\nOr in place of P30's entries, for {load.header['program']}:\n{load.text}"
    return NextBurn(flown, sheet.readout.paper, keys, tuple(notes))


def _keystrokes(mission: Mission, flown: FlownManeuver, sheet: Sheet) -> str:
    """E is ENTER. The computer places the decimal points itself."""

    def load(noun: int, lines: list[Line]) -> str:
        return f"N{noun}  V25E {' '.join(entry.replace('.', '') + 'E' for entry, _ in lines)} PRO"

    ignition = load(33, Clock.of(mission).registers(flown.ignition, ""))
    if isinstance(burn := flown.burn, Entered):
        target = (burn.law.latitude, float(wrap(burn.law.longitude)))
        heads = "-00001" if burn.law.lift == "UP" else "+00001"
        return (
            f"V37E 61E\n{load(61, [*((digits(a, DEGREE, 7, 2), '') for a in target), (heads, '')])}"
        )
    if sheet.code == "PDIPAD":
        return "V37E 63E"
    if sheet.code == "ASCENTPAD" and sheet.readout.paper:
        return f"V37E 12E\n{ignition}\n{load(76, list(sheet.readout.paper.lines[3:6]))}"
    if not (attitudes.has_targets(flown) and (engine := flown.engine)):
        return "The launch vehicle steers; V37E 47E monitors it." * attitudes.is_injection(flown)
    program = 41 if engine.jets else 42 if engine.name == "APS" else 40
    dv = load(81, speeds(attitudes.external_dv(flown), ""))
    return f"V37E 30E\n{ignition}\n{dv}\nV37E {program}E"


class NextBurnPage(Display):
    """The time to the next burn, its PAD, and the keystrokes that load it."""

    code, title, group = "NEXT", "Next burn", Group.CREW
    header = (
        c.VEHICLE,
        c.PURPOSE,
        dmt.GETI,
        Column("to_go", "To go", q.INTERVAL, "From present time to ignition"),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is whichever burns next.", None)

    def read(self, planning: Planning) -> Readout:
        if not (found := next_burn(planning, self.vehicle)):
            return Readout(note=NOTHING_AHEAD)
        flown = found.flown
        header = {
            "vehicle": flown.vehicle,
            "purpose": flown.maneuver.purpose,
            "ignition_get": flown.ignition,
            "to_go": flown.ignition - planning.mission.now,
        }
        text = "\n\n".join(filter(None, (found.paper.text if found.paper else "", found.keys)))
        return Readout(header, text=text, note=" ".join(found.notes))
