"""The entry as it is flown: its events, footprint and PAD, and its plots."""

import math

from workstation.core.astro.vectors import wrap
from workstation.core.flight.guidance.entry.law import Entered
from workstation.core.onboard.entry.pad import pad_form, pad_values
from workstation.core.onboard.entry.programs import RTGO, VIO
from workstation.core.onboard.pads.entries import Clock
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import refsmmat
from workstation.core.plan.planning import Planning
from workstation.core.processors.entry import history as h
from workstation.core.processors.entry.request import planned_entry
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout

_NONE = "No entry is planned. Choose a landing point with ENTRY."
_ON_PAD = (
    *("target_latitude", "target_longitude", "peak", "range_to_go", "vio"),
    *("interface_get", "interface_speed", "interface_path_angle", "threshold_get"),
    *("blackout_begin_get", "blackout_end_get", "drogue_get"),
)


class EntryDisplay(Display):
    """The guided entry, with its PAD. Click in the footprint to move its target."""

    code, title = "ENTRY", "Entry"
    group = Group.ENTRY
    header = (
        c.VEHICLE,
        Column("target_latitude", "Target lat", q.LATITUDE, "Geodetic latitude"),
        Column("target_longitude", "Target long", q.LONGITUDE, "Longitude"),
        Column("range", "Range", q.DISTANCE, "Over the ground, from the interface to the target"),
        Column("miss", "Miss", q.FINE_DISTANCE, "Of the splashdown from the target"),
        Column("peak", "Peak load", q.LOAD),
        Column("interface_get", "RRT", q.GET, "Reentry reference time: at 400,000 ft"),
        Column("interface_speed", "V 400K", q.SPEED, "Inertial speed at 400,000 ft"),
        Column("interface_path_angle", "γ 400K", q.ANGLE, "Flight-path angle at 400,000 ft"),
        Column("threshold_get", "0.05 g", q.GET, "When the air is first felt"),
        RTGO,
        VIO,
        Column("blackout_begin_get", "Blackout", q.GET, "When the S-band signal is lost"),
        Column("blackout_end_get", "Its end", q.GET, "When the S-band signal comes back"),
        Column("drogue_get", "Drogues", q.GET, "At 24,000 ft"),
        Column("splashdown_get", "Splashdown", q.GET),
    )
    columns = (
        Column("event", "Event", q.TEXT, "A guidance phase is listed where it begins"),
        c.GET,
        h.TIME,
        h.HEIGHT,
        h.SPEED,
        h.AIRSPEED,
        h.CLIMB,
        h.LOAD,
        h.ROLL,
        h.LATITUDE,
        h.LONGITUDE,
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the one that enters.", None)

    def read(self, planning: Planning) -> Readout:
        flown = planned_entry(planning.flight, self.vehicle)
        if not flown:
            return Readout(note=_NONE)
        if not flown.result or not isinstance(entry := flown.burn, Entered):
            return Readout(
                {"vehicle": flown.vehicle}, note=f"The entry is not flown: {flown.fault}."
            )
        approach = flown.result.setup.path
        header = pad_values(entry, approach) | {
            "vehicle": flown.vehicle,
            "target_latitude": entry.law.latitude,
            "target_longitude": wrap(entry.law.longitude),
            "range": h.ground_range(entry),
            "miss": entry.miss,
            "splashdown_get": None if entry.miss is None else entry.end,
        }
        charts = [h.footprint_chart(entry, planning.flight.world)]
        platform = refsmmat.current(planning.mission, flown.vehicle, entry.begin)
        note = entry.fault and f"{entry.fault[0].upper()}{entry.fault[1:]}."
        burns = (f.end for f in planning.flight.track(flown.vehicle).aboard if f.engine)
        paper = pad_form(
            entry, approach, platform, max(burns, default=-math.inf), Clock.of(planning.mission)
        )
        return Readout(header, h.events(entry), charts, paper.text, note, paper, _ON_PAD)


class EntryPlots(Display):
    """The guided entry's height, speed, load and roll, with its phases marked."""

    code, title = "ENTRYPLOT", "Entry Plots"
    group = Group.ENTRY

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Blank is the one that enters.", None)

    def read(self, planning: Planning) -> Readout:
        flown = planned_entry(planning.flight, self.vehicle)
        if not flown or not isinstance(flown.burn, Entered):
            return Readout(note=f"The entry is not flown: {flown.fault}." if flown else _NONE)
        return Readout(charts=h.profile_charts(flown.burn), note=flown.fault)
