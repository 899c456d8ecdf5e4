"""The numbers that start the LM's computer before it undocks, in octal."""

from datetime import datetime

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import direction
from workstation.core.astro.orientation import apollo_axes
from workstation.core.onboard.pointing import command_module
from workstation.core.onboard.uplinks import (
    CENTISECOND,
    POSITION_SCALES,
    TIME_SCALE,
    VELOCITY_SCALES,
    decode,
    encode,
    spell,
)
from workstation.core.plan.displays import columns as c
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout

_EPOCH = 42  # the scale of the three words of centiseconds


class LmInitialization(c.AtTime):
    """The CSM's vector, the landing site and the clock's epoch, as read across to the LM."""

    code, title, group = "LGC_INIT", "LM computer initialization", Group.CREW
    example = "vehicle=CSM, get=128:10:00"
    header = (
        c.VEHICLE,
        c.GET,
        c.BODY,
        Column("origin", "Year begins", q.UTC, "The 1 July that the clock's epoch counts from"),
    )
    columns = (
        Column("quantity", "Quantity", q.TEXT, "The vector is in the Apollo frame"),
        Column("octal", "Octal", q.TEXT, "Most significant word first, in ones' complement"),
        Column("value", "Value", q.FINE_NUMBER, "What the words stand for"),
        Column("unit", "Unit", q.TEXT, "cs is a centisecond"),
        Column("scale", "Scale", q.INTEGER, "The words are a fraction of 2 to this power"),
    )

    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Whose vector; blank is the CSM.", None)

    def read(self, planning: Planning) -> Readout:
        mission, get = planning.mission, round(self.subject(planning)[1], 2)
        vehicle = self.vehicle or command_module(mission)
        state, axes = planning.flight.path(vehicle).at(get), apollo_axes(mission.epoch)
        origin = datetime(int(mission.epoch.besselian_year) - 1, 7, 1)
        vectors = [
            ("Position", axes @ state.r, "m", POSITION_SCALES[state.body]),
            (
                "Velocity",
                axes @ state.v * CENTISECOND,
                "m/cs",
                VELOCITY_SCALES[state.body],
            ),
        ]
        if site := mission.site:
            fixed = site.radius * direction(site.latitude, site.longitude)
            vectors.append(("Landing site", fixed, "m", POSITION_SCALES[Body.MOON]))
        entries = [
            (f"{name} {axis}", float(value), unit, scale, 2)
            for name, vector, unit, scale in vectors
            for axis, value in zip(XYZ, vector, strict=True)
        ]
        zero = mission.programs.clock_zero
        epoch = (mission.range_zero - origin).total_seconds() + zero
        entries.insert(6, ("Vector time", round((get - zero) / CENTISECOND), "cs", TIME_SCALE, 2))
        entries.append(("Clock epoch", round(epoch / CENTISECOND), "cs", _EPOCH, 3))
        entries.append(("Planet: 0 Earth, 1 Moon", int(state.body is Body.MOON), "", 14, 1))
        rows = []
        for name, value, unit, scale, count in entries:
            words = encode(value, scale, count, name.lower())
            spelt, held = " ".join(map(spell, words)), decode(words, scale)
            rows.append(
                {"quantity": name, "octal": spelt, "value": held, "unit": unit, "scale": scale}
            )
        header = {"vehicle": vehicle, "get": get, "body": state.body.value, "origin": origin}
        return Readout(
            header, rows, note="" if site else "There is no landing site; SITE gives one."
        )
