"""The text of a scenario: its date, its vessels and their keys."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, auto
from pathlib import Path

import numpy as np

from workstation.core.astro.epoch import Epoch
from workstation.core.astro.vectors import Array
from workstation.core.formats.files import opening_of, read_text
from workstation.core.formats.readers import values
from workstation.core.plan.mission import Site
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import plain
from workstation.core.schema.units import DAY, HOUR

MJD_ZERO = 2400000.5
_MJD_ORIGIN = datetime(1858, 11, 17)
_DESCRIPTIONS = ("DESC", "HYPERDESC", "URLDESC")
_OPENING = re.compile(r"^\s*BEGIN_(?:DESC|HYPERDESC|URLDESC|ENVIRONMENT|SHIPS)\s*$", re.M | re.I)
_MOST_SLIP = 0.5  # days between the ground's lift-off time and the vessel's own


class Craft(Enum):
    """What a vessel is, by its class."""

    CSM, LM, SIVB = auto(), auto(), auto()  # a CSM's vessel is the whole Saturn until it separates
    OTHER = auto()
    SCENERY = auto()  # NASSP's towers, flags, panels and spent stages


_CLASSES = {
    Craft.CSM: r"(.*/)?SATURN(5|V|1B)\w*",
    Craft.LM: r"(.*/)?LE?M",
    Craft.SIVB: r"(.*/)?N?SAT(5STG3|1STG2)\w*",
    Craft.SCENERY: r"PROJECTAPOLLO/(?!SKYLAB|SOYUZ).*",
}


@dataclass(eq=False)
class Block:
    """The words after each key, from the first line that has it."""

    name: str = ""
    kind: str = ""
    keys: dict[str, list[str]] = field(default_factory=dict)

    def numbers(self, key: str, count: int = 1) -> list[float]:
        if len(words := self.keys.get(key, [])) < count:
            raise Refusal(f"{self.name or 'the scenario'} lacks {key} with {count} number(s)")
        return [values.number(word, f"{self.name} {key}".strip()) for word in words[:count]]

    def number(self, key: str, otherwise: float = 0.0) -> float:
        return self.numbers(key)[0] if key in self.keys else otherwise

    @property
    def craft(self) -> Craft:
        return next(
            (c for c, kind in _CLASSES.items() if re.fullmatch(kind, self.kind)), Craft.OTHER
        )

    @property
    def landed(self) -> bool:
        return [word.upper() for word in self.keys.get("STATUS", [])[:1]] == ["LANDED"]

    @property
    def partners(self) -> list[str]:
        """The names of the vessels at its docking ports."""
        return re.split(r"\s*\d+:\d+,", " ".join(self.keys.get("DOCKINFO", [])))[1:]

    @property
    def centre(self) -> str:
        return " ".join(self.keys.get("STATUS", [])[1:]).upper()


@dataclass(frozen=True, eq=False)
class Save:
    world: Block  # the keys of the whole file
    vessels: list[Block]
    focus: str  # the name of the vessel that the pilot is in
    mjd: float

    @property
    def tt(self) -> Array:
        """As one row. The date is UTC, as far as clocks and the Earth's turning go."""
        midnight = values.julian(np.array((MJD_ZERO + int(self.mjd),)), "UTC")
        return midnight + np.array((0, self.mjd % 1))

    def get(self, epoch: Epoch) -> float:
        return round(epoch.get_of_tt(tuple(self.tt[0].tolist())), 6)

    @property
    def is_nassp(self) -> bool:
        return any(vessel.craft is not Craft.OTHER for vessel in self.vessels)

    def first(self, craft: Craft) -> Block | None:
        """The pilot's, if there are several."""
        fitting = [vessel for vessel in self.vessels if vessel.craft is craft]
        return min(fitting, key=lambda vessel: not self.is_focus(vessel), default=None)

    def is_focus(self, vessel: Block) -> bool:
        return vessel.name.upper() == self.focus.upper()

    def docked_to(self, vessel: Block) -> list[Block]:
        """It and all that are joined to it, directly or not."""

        def lists(one: Block, other: Block) -> bool:
            return other.name.upper() in map(str.upper, one.partners)

        group = [vessel]
        for one in group:
            group += [
                v for v in self.vessels if v not in group and (lists(one, v) or lists(v, one))
            ]
        return group

    @property
    def lift_off(self) -> datetime | None:
        """The ground's, if its computer has one; else by the mission timer of a vessel."""
        crewed = sorted(self.vessels, key=lambda vessel: vessel.craft.value)
        timer = next((v.number("MISSNTIME") for v in crewed if "MISSNTIME" in v.keys), None)
        days = None if timer is None else self.mjd - timer / DAY
        if hours := self.world.number("RTCC_MCGMTL"):
            ground = self.world.number("RTCC_GMTBASE") + hours * HOUR / DAY
            days = ground if days is None or abs(ground - days) < _MOST_SLIP else days
        if days is None or not -30 < self.mjd - days < 366:
            return None
        return _MJD_ORIGIN + timedelta(milliseconds=round(days * DAY * 1e3))

    @property
    def moment(self) -> datetime:
        return _MJD_ORIGIN + timedelta(days=self.mjd)

    @property
    def site(self) -> Site | None:
        """Mission Control's, or that of the RTCC's own cockpit display."""
        for prefix in ("RTCC_", ""):
            keys = (prefix + key for key in ("LSLAT", "LSLNG", "LSRADIUS"))
            latitude, longitude, radius = map(self.world.number, keys)
            if 1.72e6 < radius < 1.755e6 and 0 < abs(latitude) + abs(longitude) < 8:
                return Site(latitude=latitude, longitude=longitude, radius=radius)
        return None


def is_scenario(path: Path) -> bool:
    return path.suffix.lower() == ".scn" or bool(
        path.is_file() and _OPENING.search(opening_of(path))
    )


def read_save(path: Path) -> Save:
    text = plain(read_text(path))
    try:
        return parse_save(text)
    except Refusal as refusal:
        raise Refusal(f"{path.name} cannot be read: {refusal}", "file") from None


def parse_save(text: str) -> Save:
    world, vessels, focus = Block(), [], ""
    section, vessel, whole = "", None, False
    for line in text.split("\n"):
        if not (line := line.partition(";")[0].strip()):
            continue
        key, *words = line.split()
        key = key.upper()
        if key == f"END_{section}":
            section, vessel, whole = "", None, whole or section == "SHIPS"
        elif key == "BEGIN_SHIPS" or (key.startswith("BEGIN_") and section != "SHIPS"):
            section = key.removeprefix("BEGIN_")
        elif section == "FOCUS":
            focus = " ".join(words)
        elif section == "SHIPS" and not vessel:
            name, _, kind = line.partition(":")
            vessels.append(vessel := Block(name.strip(), kind.strip().upper().replace("\\", "/")))
        elif key == "END" and not words:
            vessel = None
        elif section not in _DESCRIPTIONS:
            for block in filter(None, (world, vessel)):
                block.keys.setdefault(key, words)
    if not vessels:
        raise Refusal("it lists no vessels between BEGIN_SHIPS and END_SHIPS; give a saved flight")
    if not whole:
        raise Refusal("it is cut short, before END_SHIPS; save the flight again")
    return Save(world, vessels, focus, _date(world))


def _date(world: Block) -> float:
    words = world.keys.get("DATE", [])
    if len(words) != 2 or (scale := words[0].upper()) not in ("MJD", "JD"):
        raise Refusal("it needs a line such as Date MJD 40418.5; fly it, and save it again")
    mjd = values.number(words[1], "Date") - MJD_ZERO * (scale == "JD")
    values.julian(np.array((MJD_ZERO + mjd,)), "UTC")  # refuses a date beyond all reason
    return mjd
