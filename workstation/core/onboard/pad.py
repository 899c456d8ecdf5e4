"""The P30 maneuver PAD."""

import math
from typing import Any

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.elements import elements_of
from workstation.core.astro.vectors import Array, norm, wrap
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.onboard import checks
from workstation.core.onboard.entry.pad import forecast, monitor_values
from workstation.core.onboard.optics import MOST_TRUNNION, SHAFT, TRUNNION
from workstation.core.onboard.pad_form import pad_text
from workstation.core.onboard.stars import star_named
from workstation.core.onboard.view import View, view_from
from workstation.core.plan import attitudes, targets
from workstation.core.plan.desk import Desk
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays import dmt
from workstation.core.plan.displays.angles import REFSMMAT, RPY, TURN, lock_note
from workstation.core.plan.flight import Flight, Flown
from workstation.core.processors.entry.request import planned_entry
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.sheet import Column, Readout

_SET_STARS = Choice({a: f"{a}, {b}".title() for a, b in checks.SET_STARS.items()})
_CORRECTIONS = 30.0  # m/s; a burn is the one that leads home if no more than this follows it


class ManeuverPad(attitudes.AgainstPlatform):
    """The figures that are read up to the crew for a burn, with stars to check the attitude on."""

    code, title, example = "PAD", "Maneuver PAD", "LM, 1"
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
        c.HA,
        c.HP,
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
        Column("latitude", "Lat", q.LATITUDE, "Of the landing"),
        Column("longitude", "Long", q.LONGITUDE, "Of the landing"),
        Column("range_to_go", "RTGO", q.DISTANCE, "Range to go from 0.05 g"),
        Column("vio", "VIO", q.SPEED, "Inertial speed at 0.05 g"),
        Column("threshold_get", "0.05 g", q.GET, "When the drag reaches 0.05 g"),
        Column("set_stars", "Set stars", q.TEXT, "For a backup alignment of the gyro display"),
        Column("align", "Align", TURN, "The gimbal angles with the set stars in place", RPY),
        Column(
            "noun_42", "N42", q.DISTANCE, "What P30 shows, taking it as an impulse", ("HA", "HP")
        ),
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

    def read(self, desk: Desk) -> Readout:
        flight, flown = desk.flight, self.chosen(desk)
        dv, (name, platform) = targets.external_dv(flown), self.platform(desk)
        lm = attitudes.is_lm(desk.mission, attitudes.pilot_of(desk.mission, flown))
        row = dmt.burn_row(flight, flown) | dmt.pointing_row(desk, flown, name, platform)
        state = attitudes.outcome_of(flown).setup.state
        conic, datum = elements_of(state.kicked(dv @ state.lvlh)), flight.world.datum(state.body)
        row["noun_42"] = (conic.apoapsis or math.inf) - datum, conic.periapsis - datum
        row |= {"total_dv": norm(dv)} | ({} if lm else _entry(flight, flown))
        path, get = flight.path(flown.vehicle), flown.ignition - self.check
        view = view_from(flight.sky, path.at(get) if path.covers(get) else state)
        stars, remarks = self._stars(flown, view, platform, lm)
        remarks += [f"{flown.fault}."] if flown.fault else []
        remarks += [note] if (note := lock_note(row)) else []
        return Readout(row | stars, text=pad_text(flown, row | stars, lm, remarks))

    def _stars(
        self, flown: Flown, view: View, platform: Array, lm: bool
    ) -> tuple[dict[str, Any], list[str]]:
        axes, stack = attitudes.burn_attitude(flown), attitudes.outcome_of(flown).setup.stack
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


def _entry(flight: Flight, flown: Flown) -> dict[str, Any]:
    """For a burn that leads home: the planned entry, or else a nominal one with no more burns."""
    planned, outcome = planned_entry(flight, flown.vehicle), attitudes.outcome_of(flown)
    later = (f for f in flight.track(flown.vehicle).aboard if f.begin > flown.begin)
    if sum(f.burn.dv for f in later if f.burn and f.engine) > _CORRECTIONS:
        return {}
    if planned and isinstance(entry := planned.burn, Entered):
        place = {"latitude": entry.law.latitude, "longitude": wrap(entry.law.longitude)}
        return place | monitor_values(entry)
    burn, orbit = outcome.burn, outcome.apsides
    if orbit is None:
        return {}
    falls = (
        orbit.periapsis.height < ENTRY_HEIGHT if orbit.body is Body.EARTH else not orbit.apoapsis
    )
    if not falls:
        return {}
    return forecast(flight.world, Coast(burn.burnout, burn.stack.dynamics(flight.world)), burn.end)
