"""Orbiter scenarios, with the additions of Project Apollo (NASSP)."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

import numpy as np

from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import Source, Wanted, centre, choose, segment
from workstation.core.plan.mission import Site
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY, HOUR

_MJD_ZERO = datetime(1858, 11, 17)
_CLASSES = {"CSM": ("SATURN",), "LM": ("LEM", "\\LM")}  # of the vessels that Apollo's tables mean


@dataclass
class _Block:
    name: str = ""
    kind: str = ""
    keys: dict[str, list[str]] = field(default_factory=dict)

    def numbers(self, key: str, count: int = 1) -> list[float]:
        words = [word for word in self.keys.get(key, []) if word.upper() != "MJD"]
        if len(words) < count:
            raise Refusal(f"{self.name or 'the scenario'} lacks {key} with {count} number(s)")
        return [values.number(word, key) for word in words[:count]]


def read_scenario(text: str, wanted: Wanted) -> Source:
    world, vessels = _blocks(text)
    if not vessels:
        raise Refusal("it lists no vessels between BEGIN_SHIPS and END_SHIPS")
    named = " ".join(world.keys.get(f"RTCCMFD_{wanted.vehicle}", [])).upper()
    classes = _CLASSES.get(wanted.vehicle, ())
    vessels.sort(
        key=lambda v: (
            v.name.upper() not in (named, wanted.vehicle),
            not any(word in v.kind for word in classes),
            "RPOS" not in v.keys,
        )
    )
    place, _ = choose([[vessel.name] for vessel in vessels], wanted.object)
    vessel, (mjd,) = vessels[place], world.numbers("DATE")
    status = [word.upper() for word in vessel.keys.get("STATUS", [])]
    if "RPOS" not in vessel.keys or status[:1] != ["ORBITING"]:
        why = "is on the ground" if status[:1] == ["LANDED"] else "has no RPOS and RVEL"
        raise Refusal(f"{vessel.name} {why}; choose a vessel in flight, or save it again", "object")
    # Orbiter's ecliptic axes are left-handed, with Y toward the pole.
    state = np.array([vessel.numbers("RPOS", 3), vessel.numbers("RVEL", 3)])[:, (0, 2, 1)]
    tt = values.julian(np.array((2400000.5 + int(mjd),)), "UTC") + np.array((0, mjd % 1))
    only = segment(centre(" ".join(status[1:])), "ECLIPJ2000", tt, state.reshape(1, 6))
    others = ", ".join(v.name for v in vessels[:12] if v is not vessel and "RPOS" in v.keys)
    notes = ["A scenario holds no total weight; check it with M50."]
    notes += [f"object= also takes {others}."] * bool(others and not wanted.object)
    return Source(
        "scenario",
        vessel.name,
        [only],
        range_zero=_lift_off(world, vessel, mjd),
        site=_site(world),
        notes=tuple(notes),
    )


def _blocks(text: str) -> tuple[_Block, list[_Block]]:
    """The keys of the whole file, and those of each vessel."""
    world, vessels = _Block(), []
    in_ships, vessel = False, None
    for line in filter(None, map(str.strip, text.split("\n"))):
        key, *words = line.split()
        key = key.upper()
        world.keys.setdefault(key, words)
        if key in ("BEGIN_SHIPS", "END_SHIPS"):
            in_ships, vessel = key == "BEGIN_SHIPS", None
        elif vessel and key == "END" and not words:
            vessel = None
        elif vessel:
            vessel.keys.setdefault(key, words)
        elif in_ships and not line.startswith(";"):
            name, _, kind = line.partition(":")
            vessels.append(vessel := _Block(name.strip(), kind.upper()))
    return world, vessels


def _lift_off(world: _Block, vessel: _Block, mjd: float) -> datetime | None:
    if {"RTCC_GMTBASE", "RTCC_MCGMTL"} <= set(world.keys):
        days = world.numbers("RTCC_GMTBASE")[0] + world.numbers("RTCC_MCGMTL")[0] * HOUR / DAY
    elif "MISSNTIME" in vessel.keys:
        days = mjd - vessel.numbers("MISSNTIME")[0] / DAY
    else:
        return None
    return (
        _MJD_ZERO + timedelta(milliseconds=round(days * DAY * 1e3))
        if -30 < mjd - days < 366
        else None
    )


def _site(world: _Block) -> Site | None:
    keys = ("RTCC_LSLAT", "RTCC_LSLNG", "RTCC_LSRADIUS")
    if not set(keys) <= set(world.keys):
        return None
    latitude, longitude, radius = (world.numbers(key)[0] for key in keys)
    return (
        Site(latitude=latitude, longitude=longitude, radius=radius)
        if 1.72e6 < radius < 1.755e6
        else None
    )
