"""Verb 71 loads in octal words, at the flight program's addresses."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from workstation.core.astro.bodies import Body
from workstation.core.astro.orientation import apollo_axes
from workstation.core.onboard.loaded import or_loaded_burn
from workstation.core.plan.attitudes import OfManeuver, external_dv, is_lm, pilot_of, result_of_burn
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import REFSMMAT
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission, refsmmat
from workstation.core.plan.mission.programs import USUAL_FLIGHT, Erasable, flights
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import XYZ, Column, Readout

_COMPUTER = Choice({"CMC": "Command Module", "LGC": "Lunar Module"})
_KIND = Choice({"1": "Actual", "2": "Desired"}, {"ACTUAL": "1", "DESIRED": "2"})
_SPEED_SCALE = 7
_LAST_ERASABLE = 0o3777

Words = Sequence[tuple[str, Sequence[int]]]  # each quantity's name, and its words
_BITS, _ONES = 14, 0o77777
# Powers of two, of metres and centiseconds.
CENTISECOND, TIME_SCALE = 0.01, 28
POSITION_SCALES, VELOCITY_SCALES = {Body.EARTH: 29, Body.MOON: 27}, {Body.EARTH: 7, Body.MOON: 5}


def load_header(*own: Column) -> tuple[Column, ...]:
    program = Column("program", "Program", q.TEXT, "The rope whose addresses and axes these are")
    year = Column("frame_year", "Frame", q.INTEGER, "The Besselian year of that program's axes")
    return Column("computer", "Computer", q.TEXT), program, year, *own


def clock_zero_item() -> Any:
    about = "The GET at which the computer's clock reads zero; blank is as in PROGRAM."
    return item(q.GET, "Clock zero", about, None, rare=True)


def _zero(mission: Mission, given: float | None) -> float:
    return mission.programs.clock_zero if given is None else given


def clock_words(mission: Mission, get: float, zero: float | None) -> list[int]:
    ticks = round((get - _zero(mission, zero)) / CENTISECOND, 0)
    return encode(ticks, TIME_SCALE, what="the clock time")


def _locate(mission: Mission, computer: str, what: Erasable) -> tuple[str, int, str]:
    """The program's name, the address, and a doubt if that is only the usual program's."""
    usual = flights()[USUAL_FLIGHT].ropes[computer]
    flight = flights().get(mission.flight_name or "")
    if flight and (rope := flight.ropes.get(computer)) and what in rope.addresses:
        return rope.name, rope.addresses[what], ""
    if what not in usual.addresses:
        raise Refusal(f"the {computer}'s address for it is not known; choose the other", "computer")
    why = f"That of {flight.title} is not known" if flight else "No Apollo flight has this date"
    doubt = f"The address is {usual.name}'s. {why}; give PROGRAM, or address=."
    return usual.name, usual.addresses[what], doubt


def vector_words(prefix: str, values: Any, scale: int, what: str) -> Words:
    return [(prefix + a, encode(v, scale, what=what)) for a, v in zip(XYZ, values, strict=True)]


class Load(Display):
    """Consecutive words of a computer's erasable memory."""

    columns = (
        Column("line", "Line", q.TEXT, "Of the uplink PAD, in octal"),
        Column("word", "Word", q.TEXT, "Five octal digits"),
        Column("meaning", "Meaning", q.TEXT),
    )

    computer: str | None = item(_COMPUTER, "Computer", "Blank is the vehicle's own.", None)
    address: str | None = item(
        q.WORD, "Address", "In octal; blank is the flight program's.", None, rare=True
    )

    def receiver(self, mission: Mission, vehicle: str) -> str:
        return self.computer or ("LGC" if is_lm(mission, vehicle) else "CMC")

    def load(
        self, mission: Mission, header: dict[str, Any], what: Erasable, data: Words
    ) -> Readout:
        program, address, doubt = _locate(mission, header["computer"], what)
        header = header | {"program": program, "frame_year": mission.epoch.besselian_year}
        if self.address is not None:
            if (
                not re.fullmatch("[0-7]{1,5}", self.address)
                or int(self.address, 8) > _LAST_ERASABLE
            ):
                raise Refusal("an address is an octal number up to 3777", "address")
            address, doubt = int(self.address, 8), ""
        named = [(name, word) for name, words in data for word in words]
        named[:0] = ("Index", len(named) + 2), ("Address", address)
        rows = [
            {"line": f"{line:02o}", "word": spell(word), "meaning": name}
            for line, (name, word) in enumerate(named, 1)
        ]
        keys = [" ".join(f"{r['word']}E" for r in rows[i : i + 6]) for i in range(0, len(rows), 6)]
        return Readout(header, rows, text="\n".join(("V71E", *keys, "V33E")), note=doubt)


class StateVectorLoad(Load, c.AtTime):
    """A vehicle's state vector in the Apollo frame, as the words of a Verb 71 uplink."""

    code, title = "V71", "Uplink: state vector"
    group = Group.CREW
    order, example = ("computer", "vehicle", "get"), "CMC, LM, 125:00:00"
    header = load_header(c.VEHICLE, c.GET, c.BODY)

    clock_zero: float | None = clock_zero_item()

    def read(self, planning: Planning) -> Readout:
        mission, (vehicle, get) = planning.mission, self.subject(planning)
        zero = _zero(mission, self.clock_zero)
        get = zero + round(get - zero, 2)  # the time that the load can say
        state, axes = planning.flight.path(vehicle).at(get), apollo_axes(mission.epoch)
        which = (1 if state.body is Body.EARTH else 2) * (-1 if is_lm(mission, vehicle) else 1)
        data = [
            ("Vehicle and body", encode(which, 14, words=1)),
            *vector_words("", axes @ state.r, POSITION_SCALES[state.body], "the position"),
            *vector_words(
                "V",
                axes @ state.v * CENTISECOND,
                VELOCITY_SCALES[state.body],
                "the velocity",
            ),
            ("Time", clock_words(mission, get, zero)),
        ]
        header = {"vehicle": vehicle, "get": get, "body": state.body.value}
        header |= {"computer": self.receiver(mission, vehicle)}
        return self.load(mission, header, Erasable.STATE_VECTOR, data)


class ExternalDvLoad(Load, OfManeuver):
    """A maneuver's P30 targets, as the words of a Verb 71 uplink."""

    code, title, med = "V71DV", "Uplink: external delta-V", "C10"
    group = Group.CREW
    order, example = ("computer", "maneuver", "vehicle"), "LGC, 1, LM"
    header = load_header(
        c.VEHICLE, Column("ignition_get", "GETI", q.GET, "Time of ignition"), c.DV_LVLH
    )

    clock_zero: float | None = clock_zero_item()

    def read(self, planning: Planning) -> Readout:
        planning, flown, loaded = or_loaded_burn(planning, self.vehicle, self.maneuver)
        dv, ignition = external_dv(flown), result_of_burn(flown).burn.ignition
        computer = self.receiver(planning.mission, pilot_of(planning.mission, flown))
        data = [
            *vector_words("ΔV", dv * CENTISECOND, _SPEED_SCALE, "the delta-V"),
            ("Ignition", clock_words(planning.mission, ignition, self.clock_zero)),
        ]
        header = {"computer": computer, "vehicle": flown.vehicle, "ignition_get": ignition}
        load = self.load(planning.mission, header | {"dv_lvlh": dv}, Erasable.EXTERNAL_DV, data)
        return replace(load, note=f"{load.note} {loaded}".strip())


class RefsmmatLoad(Load):
    """A stored REFSMMAT in the Apollo frame, as the words of a Verb 71 uplink."""

    code, title, med = "V71REF", "Uplink: REFSMMAT", "C12"
    group = Group.CREW
    order, example = ("computer", "slot", "kind"), "CMC, CUR, 2"
    header = load_header(c.VEHICLE, REFSMMAT, Column("kind", "As", q.TEXT))

    slot: str = item(refsmmat.SLOT, "Slot", "Which matrix.", "CUR")
    kind: str = item(_KIND, "As", "The platform's orientation, or one for P52 to go to.", "1")
    vehicle: str | None = item(q.VEHICLE, "Vehicle", "Whose slot; blank is the computer's.", None)
    get: float | None = item(
        q.GET,
        "Time",
        "When CUR is current. Blank follows the time cursor; in a script, present time.",
        None,
        cursor=True,
        when={"slot": ("CUR",)},
    )

    def read(self, planning: Planning) -> Readout:
        mission = planning.mission
        fitting = (v for v in mission.vehicles if is_lm(mission, v) == (self.computer == "LGC"))
        vehicle = self.vehicle or next(fitting, mission.vehicles[0])
        get = mission.now if self.get is None else self.get
        held = refsmmat.required(mission, vehicle, self.slot, get, "slot")
        rows, computer = held.matrix @ apollo_axes(mission.epoch).T, self.receiver(mission, vehicle)
        data = [
            w
            for a, row in zip(XYZ, rows, strict=True)
            for w in vector_words(a, row, 1, "an element")
        ]
        header = {"computer": computer, "vehicle": vehicle, "refsmmat": held.name}
        what = Erasable.REFSMMAT if self.kind == "1" else Erasable.DESIRED_REFSMMAT
        return self.load(mission, header | {"kind": _KIND.labels[self.kind]}, what, data)


def encode(value: float, scale: int, words: int = 2, what: str = "the value") -> list[int]:
    """A value as a truncated fraction of 2**scale, most significant word first."""
    if not abs(value) < 2.0**scale:
        raise Refusal(f"{what} is too large for the computer's words, which end at 2^{scale}")
    count = int(abs(value) * 2.0 ** (_BITS * words - scale))
    parts = [(count >> _BITS * place) % (1 << _BITS) for place in reversed(range(words))]
    return [part ^ _ONES for part in parts] if value < 0 else parts


def decode(words: Iterable[int], scale: int) -> float:
    """Each word carries its own sign."""
    signed = (-(word ^ _ONES) if word >> _BITS else word for word in words)
    return sum(part * 2.0 ** (scale - _BITS * place) for place, part in enumerate(signed, 1))


def spell(word: int) -> str:
    return f"{word:05o}"
