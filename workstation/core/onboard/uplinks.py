"""Verb 71 loads in octal words: a state vector, an external delta-V and a REFSMMAT."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from workstation.core.astro.bodies import Body
from workstation.core.astro.orientation import apollo_axes
from workstation.core.plan.attitudes import OfManeuver, external_dv, is_lm, pilot_of, result_of_burn
from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.angles import REFSMMAT
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission, refsmmat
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


def _header(*own: Column) -> tuple[Column, ...]:
    return Column("computer", "Computer", q.TEXT), c.VEHICLE, *own


def _clock_zero() -> Any:
    about = "The GET at which the computer's clock reads zero."
    return item(q.GET, "Clock zero", about, 0.0, rare=True)


def _clock(get: float, zero: float) -> list[int]:
    return encode(round((get - zero) / CENTISECOND, 0), TIME_SCALE, what="the clock time")


def _vector(prefix: str, values: Any, scale: int, what: str) -> Words:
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
        q.WORD, "Address", "In octal, if the flight program's is not Apollo 11's.", None, rare=True
    )

    def receiver(self, mission: Mission, vehicle: str) -> str:
        return self.computer or ("LGC" if is_lm(mission, vehicle) else "CMC")

    def load(self, header: dict[str, Any], address: int, data: Words) -> Readout:
        if self.address is not None:
            if (
                not re.fullmatch("[0-7]{1,5}", self.address)
                or int(self.address, 8) > _LAST_ERASABLE
            ):
                raise Refusal("an address is an octal number up to 3777", "address")
            address = int(self.address, 8)
        named = [(name, word) for name, words in data for word in words]
        named[:0] = ("Index", len(named) + 2), ("Address", address)
        rows = [
            {"line": f"{line:02o}", "word": spell(word), "meaning": name}
            for line, (name, word) in enumerate(named, 1)
        ]
        keys = [" ".join(f"{r['word']}E" for r in rows[i : i + 6]) for i in range(0, len(rows), 6)]
        return Readout(header, rows, text="\n".join(("V71E", *keys, "V33E")))


class StateVectorLoad(Load, c.AtTime):
    """A vehicle's state vector in the Apollo frame, as the words of a Verb 71 uplink."""

    code, title = "V71", "Uplink: state vector"
    group = Group.CREW
    order, example = ("computer", "vehicle", "get"), "CMC, LM, 125:00:00"
    header = _header(c.GET, c.BODY)

    clock_zero: float = _clock_zero()

    def read(self, planning: Planning) -> Readout:
        mission, (vehicle, get) = planning.mission, self.subject(planning)
        get = self.clock_zero + round(get - self.clock_zero, 2)  # the time that the load can say
        state, axes = planning.flight.path(vehicle).at(get), apollo_axes(mission.epoch)
        which = (1 if state.body is Body.EARTH else 2) * (-1 if is_lm(mission, vehicle) else 1)
        data = [
            ("Vehicle and body", encode(which, 14, words=1)),
            *_vector("", axes @ state.r, POSITION_SCALES[state.body], "the position"),
            *_vector(
                "V",
                axes @ state.v * CENTISECOND,
                VELOCITY_SCALES[state.body],
                "the velocity",
            ),
            ("Time", _clock(get, self.clock_zero)),
        ]
        header = {"vehicle": vehicle, "get": get, "body": state.body.value}
        return self.load(header | {"computer": self.receiver(mission, vehicle)}, 0o1501, data)


class ExternalDvLoad(Load, OfManeuver):
    """A maneuver's P30 targets, as the words of a Verb 71 uplink."""

    code, title, med = "V71DV", "Uplink: external delta-V", "C10"
    group = Group.CREW
    order, example = ("computer", "maneuver", "vehicle"), "LGC, 1, LM"
    header = _header(Column("ignition_get", "GETI", q.GET, "Time of ignition"), c.DV_LVLH)

    clock_zero: float = _clock_zero()

    def read(self, planning: Planning) -> Readout:
        flown = self.chosen(planning)
        dv, ignition = external_dv(flown), result_of_burn(flown).burn.ignition
        computer = self.receiver(planning.mission, pilot_of(planning.mission, flown))
        data = [
            *_vector("ΔV", dv * CENTISECOND, _SPEED_SCALE, "the delta-V"),
            ("Ignition", _clock(ignition, self.clock_zero)),
        ]
        header = {"computer": computer, "vehicle": flown.vehicle, "ignition_get": ignition}
        return self.load(header | {"dv_lvlh": dv}, 0o3404 if computer == "CMC" else 0o3433, data)


class RefsmmatLoad(Load):
    """A stored REFSMMAT in the Apollo frame, as the words of a Verb 71 uplink."""

    code, title, med = "V71REF", "Uplink: REFSMMAT", "C12"
    group = Group.CREW
    order, example = ("computer", "slot", "kind"), "CMC, CUR, 2"
    header = _header(REFSMMAT, Column("kind", "As", q.TEXT))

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
            w for a, row in zip(XYZ, rows, strict=True) for w in _vector(a, row, 1, "an element")
        ]
        actual, desired = (0o1735, 0o306) if computer == "CMC" else (0o1733, 0o3606)
        header = {"computer": computer, "vehicle": vehicle, "refsmmat": held.name}
        address = actual if self.kind == "1" else desired
        return self.load(header | {"kind": _KIND.labels[self.kind]}, address, data)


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
