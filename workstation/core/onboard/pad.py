"""The maneuver PAD, and its layout as the crew's form: P30's, or that of TLI."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from workstation.core.astro.attitude import Angles, from_imu_angles, imu_angles
from workstation.core.astro.bodies import ENTRY_HEIGHT, Body, State
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import Array, norm, wrap
from workstation.core.flight.apsides import Apsides, revolves, vacuum_periapsis
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.entry.law import Entered, GuidedEntry, start_of_entry
from workstation.core.onboard import checks
from workstation.core.onboard.entry.pad import monitor_values
from workstation.core.onboard.loaded import or_loaded_burn
from workstation.core.onboard.optics import MOST_TRUNNION, SHAFT, TRUNNION
from workstation.core.onboard.pads.entries import (
    Clock,
    OfPurpose,
    digits,
    each,
    minutes_and_seconds,
    on_paper,
    speeds,
    whole_degrees,
)
from workstation.core.onboard.pads.lander import AscentPad, DescentPad
from workstation.core.onboard.stars import star_named
from workstation.core.onboard.view import View, view_from
from workstation.core.plan import attitudes
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays import dmt
from workstation.core.plan.displays.angles import REFSMMAT, RPY, TURN, lock_note
from workstation.core.plan.mission.purposes import purpose_label
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight, FlownManeuver
from workstation.core.processors.entry.aim import aim_entry, aimed_range
from workstation.core.processors.entry.request import planned_entry
from workstation.core.processors.lunar_geometry.injection_data import RESTART_PREPARATION
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.paper import Line, PaperForm
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout, Row
from workstation.core.schema.units import DEGREE, FOOT, NMI, POUND
from workstation.core.schema.unused import Unused

_SET_STARS = Choice({a: f"{a}, {b}".title() for a, b in checks.SET_STARS.items()})
_CORRECTIONS = 30.0  # m/s; a burn is the one that leads home if no more than this follows it
# By guidance law. Any other is flown by hand or on the backup, the SCS.
_SYSTEMS = {"external": "G&N", "doi": "G&N", "ags": "AGS"}
_GREATEST_HEIGHT = 9999.9 * NMI
_LANDER_PADS: dict[str, type[OfPurpose]] = {"descent": DescentPad, "ascent": AscentPad}  # by law
# The S-IVB takes this local attitude so long after cutoff, and holds it in space.
_SEPARATION_PITCH, _TO_SEPARATION, _DOCKING_ROLL = 120 * DEGREE, 900.0, 300 * DEGREE


class ManeuverPad(attitudes.AgainstPlatform):
    """The figures that are read up to the crew for a burn, with stars to check the attitude on."""

    code, title, example = "PAD", "Maneuver PAD", "LM, 1"
    group = Group.CREW
    header = (
        c.VEHICLE,
        dmt.NUMBER,
        c.PURPOSE,
        Column("thruster", "Thruster", q.TEXT),
        Column("csm_mass", "CSM weight", q.MASS),
        Column("lm_mass", "LM weight", q.MASS),
        dmt.TRIM,
        dmt.GETI,
        dmt.PGNS,
        REFSMMAT,
        Column("fdai", "Attitude", TURN, "Roll, pitch and yaw on the attitude ball", RPY),
        *c.APSIDES,
        Column("total_dv", "ΔVT", q.SPEED, "The size of the external delta-V"),
        dmt.BURN_TIME,
        dmt.DVC,
        dmt.ULLAGE,
        dmt.AGS,
        Column("sextant_star", "SXTS", q.TEXT, "The octal code of the sextant check star"),
        SHAFT,
        TRUNNION,
        Column("boresight_star", "BSS", q.TEXT, "The octal code of the boresight star"),
        Column("boresight_pitch", "SPA", q.ANGLE, "The boresight star's angle up in the COAS"),
        Column("boresight_right", "SXP", q.ANGLE, "The boresight star's angle to the right"),
        Column("perigee_height", "H perigee", q.DISTANCE, "Of the return, in a vacuum"),
        Column("latitude", "Lat", q.LATITUDE, "Of the landing"),
        Column("longitude", "Long", q.LONGITUDE, "Of the landing"),
        Column("range_to_go", "RTGO", q.DISTANCE, "Range to go from 0.05 g"),
        Column("vio", "VIO", q.SPEED, "Inertial speed at 0.05 g"),
        Column("threshold_get", "0.05 g", q.GET, "When the drag reaches 0.05 g"),
        Column("set_stars", "Set stars", q.TEXT, "For a backup alignment of the gyro display"),
        Column("align", "Align", TURN, "The gimbal angles with the set stars in place", RPY),
        Column(
            "noun_42",
            "N42 conic",
            q.DISTANCE,
            "What P30 shows, taking it as an impulse; blank where a conic does not hold",
            ("HA", "HP"),
        ),
        Column("restart_get", "TB6", q.GET, "Of TLI: restart preparation begins"),
        Column("cutoff_speed", "VI", q.SPEED, "Of TLI: inertial speed at cutoff"),
        Column("separation", "Sep", TURN, "Of TLI: the attitude in which the CSM separates", RPY),
        Column("extraction", "Extraction", TURN, "Of TLI: the attitude docked to the LM", RPY),
    )

    star: str | None = item(
        q.WORD, "Sextant star", "A code or name; blank is the nearest usable one.", None, rare=True
    )
    set_stars: str | None = item(
        _SET_STARS, "Set stars", "Blank is the first pair that is clear.", None, rare=True
    )
    check: float = item(
        q.MINUTES,
        "Star check",
        "How long before ignition the stars must be clear.",
        600.0,
        low=0,
        high=7200,
        rare=True,
    )
    separation_yaw: float = item(
        q.ANGLE,
        "Separation yaw",
        "Of TLI: the S-IVB's, out of the plane. Apollo 11's was 40, and Apollo 16's -40.",
        40 * DEGREE,
        low=-60 * DEGREE,
        high=60 * DEGREE,
        rare=True,
    )

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        after, flown, _ = or_loaded_burn(after, self.vehicle, self.maneuver)
        if not attitudes.is_injection(flown):
            unused |= {"separation_yaw": "only a TLI PAD has a separation attitude"}
        if attitudes.is_injection(flown):
            unused |= dict.fromkeys(("star", "set_stars", "check"), "a TLI PAD has no star check")
        elif attitudes.is_lm(after.mission, attitudes.pilot_of(after.mission, flown)):
            unused |= dict.fromkeys(("star", "set_stars"), "the LM has no sextant")
        return unused

    def read(self, planning: Planning) -> Readout:
        planning, flown, loaded = or_loaded_burn(planning, self.vehicle, self.maneuver)
        flight, result = planning.flight, attitudes.result_of_burn(flown)
        if lander := _LANDER_PADS.get(flown.maneuver.guidance.law):
            own = lander.build(flown.row).read(planning)
            return replace(own, header=dmt.burn_row(flight, flown) | dict(own.header))
        if attitudes.is_injection(flown):
            return self._injection(planning, flown)
        dv, (name, platform) = attitudes.external_dv(flown), self.platform(planning)
        lm = attitudes.is_lm(planning.mission, attitudes.pilot_of(planning.mission, flown))
        row = dmt.burn_row(flight, flown) | dmt.pointing_row(planning, flown, name, platform)
        state = result.setup.state
        if revolves(kicked := state.kicked(dv @ state.lvlh)) or _in_orbit(flown):
            conic, datum = elements_of(kicked), flight.world.datum(state.body)
            row["noun_42"] = (conic.apoapsis or math.inf) - datum, conic.periapsis - datum
        landing, on_landing = _landing(flight, flown)
        row |= landing | {"total_dv": norm(dv)}
        path, get = flight.path(flown.vehicle), flown.ignition - self.check
        view = view_from(flight.sky, path.at(get) if path.covers(get) else state)
        stars, on_stars = self._stars(flown, view, platform, lm)
        remarks = [*_on_heights(row), *on_landing, *on_stars, *_on_burn(flown, row), loaded]
        paper = pad_form(flown, row | stars, lm, remarks, Clock.of(flight.mission))
        return on_paper(row | stars, paper)

    def _injection(self, planning: Planning, flown: FlownManeuver) -> Readout:
        """The launch vehicle steers, so the crew is given only what it monitors the burn by."""
        burn = attitudes.result_of_burn(flown).burn
        (name, platform), clock = self.platform(planning), Clock.of(planning.mission)
        later = Coast(burn.burnout, burn.stack.dynamics(planning.flight.world))
        local = from_imu_angles(Angles(0.0, _SEPARATION_PITCH, self.separation_yaw))
        roll, pitch, yaw = imu_angles(
            local @ later.at(burn.cutoff + _TO_SEPARATION).lvlh @ platform.T
        )
        row = dmt.burn_row(planning.flight, flown) | {
            **dmt.pointing_row(planning, flown, name, platform),
            "separation": (roll, pitch, yaw),
            # The CSM turns round, and rolls to line up with the LM's docking target.
            "extraction": np.array((_DOCKING_ROLL - roll, pitch + math.pi, -yaw)) % math.tau,
            "restart_get": burn.ignition - RESTART_PREPARATION,
            "cutoff_speed": burn.path.at(burn.cutoff).speed,
        }
        lines = [
            (f"{row['thruster']}/IU", "PROP/GUID"),
            (clock.time(row["restart_get"]), "TB6"),
            *whole_degrees(row["fdai"], "RPY"),
            _burn_time(row),
            (digits(row["dv_counter"], FOOT, 8, 1), "ΔVC"),
            (digits(row["cutoff_speed"], FOOT, 6, 0), "VI"),
            *whole_degrees(row["separation"], ("SEP R", "SEP P", "SEP Y")),
            *whole_degrees(row["extraction"], ("EXTRACTION R", "EXTRACTION P", "EXTRACTION Y")),
        ]
        notes = [f"REFSMMAT {row['refsmmat']}.", *_on_burn(flown, row)]
        yawed = f"Separation is yawed {self.separation_yaw / DEGREE:+.0f}° from the orbit's plane."
        return on_paper(row, clock.form("TLI", lines, [*notes, yawed]))

    def _stars(
        self, flown: FlownManeuver, view: View, platform: Array, lm: bool
    ) -> tuple[dict[str, Any], list[str]]:
        axes, stack = attitudes.burn_attitude(flown), attitudes.result_of_burn(flown).setup.stack
        row: dict[str, Any] = {}
        remarks: list[str] = []
        # A docked LM fills the window that the CSM's sight looks through.
        blocked = not lm and {stage.module for stage in stack.stages} >= {"C", "L"}
        if not blocked and (seen := checks.boresight_star(view, axes, lm)):
            row |= {
                "boresight_star": seen.star.code,
                "boresight_pitch": seen.up,
                "boresight_right": seen.right,
            }
        if lm:
            return row, remarks
        if self.star:
            sextant = checks.in_sextant(view, axes, star_named(self.star, "star"))
            if body := view.hidden_by(sextant.star.direction):
                remarks.append(f"{sextant.star.name} is hidden by the {body} at the star check.")
            if sextant.trunnion > MOST_TRUNNION:
                remarks.append(f"{sextant.star.name} is beyond the trunnion's reach.")
        if found := sextant if self.star else checks.sextant_star(view, axes):
            row |= {
                "sextant_star": found.star.code,
                "shaft": found.shaft,
                "trunnion": found.trunnion,
            }
        else:
            remarks.append("No sextant star is clear; try another star check time, or M58.")
        if backup := checks.backup_alignment(view, platform, self.set_stars):
            row |= {"set_stars": f"{backup[0].name}, {backup[1].name}", "align": backup[2]}
        return row, remarks


def _in_orbit(flown: FlownManeuver) -> bool:
    return bool(flown.burn and revolves(flown.burn.burnout))


def _landing(flight: Flight, flown: FlownManeuver) -> tuple[dict[str, Any], list[str]]:
    """For a burn that leads home: the planned entry, or else the one that it was aimed for."""
    planned, burn = planned_entry(flight, flown.vehicle), attitudes.result_of_burn(flown).burn
    later = (f for f in flight.track(flown.vehicle).aboard if f.begin > flown.begin)
    if burn.onward or sum(f.burn.dv for f in later if f.burn and f.engine) > _CORRECTIONS:
        return {}, []
    row, coast = {}, Coast(burn.burnout, burn.stack.dynamics(flight.world))
    start = _interface(coast) if flown.result and _may_enter(flown.result.apsides) else None
    if start:
        row["perigee_height"] = vacuum_periapsis(start, coast.dynamics).height
    if planned and isinstance(planned.burn, Entered):
        entry, note = planned.burn, ""
    elif start and "C" in burn.stack.letters:
        law = GuidedEntry(latitude=0.0, longitude=0.0)
        entry, note = aim_entry(flight, start, law, aimed_range(flight, flown.vehicle, flown.begin))
    else:
        return row, []
    remarks = [text for text in (note, entry.fault and f"In the entry, {entry.fault}.") if text]
    if entry.miss is not None:
        row |= {"latitude": entry.law.latitude, "longitude": wrap(entry.law.longitude)}
        row |= monitor_values(entry)
    return row, remarks


def _may_enter(orbit: Apsides | None) -> bool:
    """Not from an orbit that stays up for its next revolution, however it decays after that."""
    if orbit is None or not revolves(orbit.start[0]):
        return orbit is not None
    return orbit.body is Body.EARTH and orbit.periapsis.height < ENTRY_HEIGHT


def _interface(coast: Coast) -> State | None:
    try:
        return start_of_entry(coast, coast.origin.get)
    except Refusal:
        return None


def _on_heights(row: Row) -> list[str]:
    """The form has one HP, and does not say of which body."""
    if row.get("apsis_body") == Body.MOON and row.get("perigee_height") is not None:
        return [f"HP is the perilune; the perigee is {row['perigee_height'] / NMI:+.1f}."]
    if row.get("apsis_body") not in (None, row["body"]):
        return [f"HP is the {'perilune' if row['apsis_body'] == Body.MOON else 'perigee'}."]
    return []


def _on_burn(flown: FlownManeuver, row: Row) -> list[str]:
    return [text for text in (flown.fault and f"{flown.fault}.", lock_note(row)) if text]


def pad_form(
    flown: FlownManeuver, row: Row, lm: bool, remarks: Sequence[str], clock: Clock
) -> PaperForm:
    system = _SYSTEMS.get(flown.maneuver.guidance.law, "MANUAL" if lm else "SCS")
    lines = [
        (purpose_label(row["purpose"]).upper(), "PURPOSE"),
        (f"{row['thruster']}/{system}", "PROP/GUID"),
        *(_lunar_module(row, clock) if lm else _command_module(row, clock)),
    ]
    ullage = f"Ullage {flown.maneuver.firing.jets} jets, {row['ullage']:g} s."
    notes = [ullage if row["ullage"] else "No ullage.", f"REFSMMAT {row['refsmmat']}.", *remarks]
    return clock.form(f"P30 {'LM ' if lm else ''}MANEUVER", lines, notes)


def _targets(row: Row, clock: Clock) -> list[Line]:
    return [*clock.registers(row["ignition_get"], "GETI  N33"), *speeds(row["external_dv"], "N81")]


def _burn_time(row: Row) -> Line:
    return minutes_and_seconds(row["burn_time"]), "BT"


def _result(row: Row) -> list[Line]:
    """The heights are as flown, and so carry no noun. One that does not fit the form is N/A."""
    heights = [row.get(f"{apsis}_height") for apsis in ("apoapsis", "periapsis")]
    shown = [None if h is None or h > _GREATEST_HEIGHT else h for h in heights]
    return [
        *each(shown, ("HA", "HP"), NMI, 7, 1),
        (digits(row["total_dv"], FOOT, 7, 1), "ΔVT"),
        _burn_time(row),
    ]


def _landing_lines(row: Row, clock: Clock) -> Iterator[Line]:
    if "threshold_get" in row:
        yield digits(row["latitude"], DEGREE, 6, 2), "LAT  N61"
        yield digits(row["longitude"], DEGREE, 7, 2), "LONG"
        yield digits(row["range_to_go"], NMI, 7, 1), "RTGO  EMS"
        yield digits(row["vio"], FOOT, 6, 0), "VIO"
        yield clock.time(row["threshold_get"]), "GET  0.05 G"


def _star(row: Row, key: str, label: str) -> Line:
    code = row.get(key)
    return (code, f"{label}  {star_named(code).name}") if code else ("N/A", label)


def _boresight(row: Row) -> Iterator[Line]:
    yield _star(row, "boresight_star", "BSS")
    yield digits(row.get("boresight_pitch"), DEGREE, 5, 1), "SPA"
    yield digits(row.get("boresight_right"), DEGREE, 4, 1), "SXP"


def _command_module(row: Row, clock: Clock) -> Iterator[Line]:
    yield digits(row["csm_mass"] or row["mass"], POUND, 6, 0), "WT  N47"
    yield from each(row["trim"], ("PTRIM  N48", "YTRIM"), DEGREE, 7, 2)
    yield from _targets(row, clock)
    yield from whole_degrees(row["fdai"], "RPY")
    yield from _result(row)
    yield digits(row["dv_counter"], FOOT, 7, 1), "ΔVC"
    yield _star(row, "sextant_star", "SXTS")
    yield digits(row.get("shaft"), DEGREE, 7, 2), "SFT"
    yield digits(row.get("trunnion"), DEGREE, 7, 3), "TRN"
    yield from _boresight(row)
    yield from _landing_lines(row, clock)
    yield row.get("set_stars", "N/A"), "SET STARS"
    yield from whole_degrees(row.get("align", ()), ("R ALIGN", "P ALIGN", "Y ALIGN"))
    if row["lm_mass"]:
        yield digits(row["lm_mass"], POUND, 6, 0), "LM WT"


def _lunar_module(row: Row, clock: Clock) -> Iterator[Line]:
    yield from _targets(row, clock)
    yield from _result(row)
    yield from whole_degrees(row["fdai"], ("R  FDAI", "P", "Y"))
    yield from speeds(row["ags_dv"], "N86", " AGS")
    yield from _boresight(row)
    yield from _landing_lines(row, clock)
    yield digits(row["lm_mass"], POUND, 6, 0), "LM WT"
    if row["csm_mass"]:
        yield digits(row["csm_mass"], POUND, 6, 0), "CSM WT"
    if row["trim"]:
        yield from each(row["trim"], ("PTRIM", "RTRIM"), DEGREE, 7, 2)
