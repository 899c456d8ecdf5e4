"""Sets of mean elements: choosing one, and flying it by SGP4."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from sgp4.alpha5 import from_alpha5, to_alpha5
from sgp4.api import SGP4_ERRORS, Satrec

from workstation.core.astro import standard_frames
from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norms
from workstation.core.formats.readers.source import (
    Source,
    Wanted,
    choose,
    choose_time,
    segment,
)
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

_TABULATED = np.arange(0, 3 * DAY + 1, 120)  # seconds, for use as a path
_STALE_DAYS, _OLDEST_DAYS = 7, 366
_LOWEST = Body.EARTH.radius + 60e3  # nothing stays in orbit below it
_DECAYED = 6  # SGP4's error
_LAST_ALPHA5 = 339_999


@dataclass(frozen=True, eq=False)
class Elements:
    satellite: Satrec
    epoch: Array  # TT, as one row
    theory: str = ""  # if it is not SGP4
    gone: Array | None = None  # TT by which the catalogue says that it had decayed


@dataclass(frozen=True)
class ElementSet:
    """Only the sets of the object that is wanted are parsed."""

    name: str
    number: str
    designator: str
    parse: Callable[[], Elements]


def theory_of(ephemeris_type: str) -> str:
    """Empty for the types that SGP4 flies."""
    kind = ephemeris_type.strip()
    if kind in ("", "0", "1", "2", "3"):
        return ""
    return "SGP4-XP" if kind == "4" else f"ephemeris type {kind[:10]}"


def catalogue_numbers(text: str) -> list[str]:
    """A number in digits, and as a TLE spells it: Alpha-5's A0123 is 100123."""
    text = text.strip().upper()
    if not re.fullmatch(r"[A-HJ-NP-Z]\d{4}|\d{1,9}", text, re.ASCII):
        return [text]
    number = from_alpha5(text)
    return [str(number), *([to_alpha5(number)] if number <= _LAST_ALPHA5 else [])]


def fly_elements(kind: str, sets: Sequence[ElementSet], wanted: Wanted) -> Source:
    objects: dict[str, list[ElementSet]] = {}
    for each in sets:
        key = catalogue_numbers(each.number)[0] or f"{each.name} {each.designator}"
        objects.setdefault(key, []).append(each)
    aliases = [_aliases(history) for history in objects.values()]
    place, notes = choose(aliases, wanted.object)
    name, history = aliases[place][0], [each.parse() for each in list(objects.values())[place]]
    if not (usable := [each for each in history if not each.theory]):
        raise Refusal(
            f"the elements of {name} are for {history[0].theory}, and only SGP4's can be flown; "
            "give an SGP4 set, or an ephemeris"
        )
    if others := len(history) - len(usable):
        notes += (f"{others} of its sets are not for SGP4, and were passed over.",)
    place, more = choose_time(np.vstack([each.epoch for each in usable]), wanted, "element sets")
    return _fly(kind, name, usable[place], wanted, notes + more)


def _aliases(history: Sequence[ElementSet]) -> list[str]:
    """The last name first, since a new object is renamed once it is identified."""
    words = [each.name for each in reversed(history)] + catalogue_numbers(history[0].number)
    return list(dict.fromkeys(filter(None, words + [each.designator for each in history]))) or [""]


def _fly(
    kind: str, name: str, elements: Elements, wanted: Wanted, notes: tuple[str, ...]
) -> Source:
    start = epoch = elements.epoch[0]
    if wanted.get is not None:
        start = np.add(wanted.epoch.tt, (0, wanted.get / DAY))
    if (age := abs(days := (start - epoch).sum())) > _OLDEST_DAYS:
        raise Refusal(
            f"that time is {age:.0f} days from the elements' epoch; leave get= out", "get"
        )
    if age > _STALE_DAYS:
        notes += (f"The elements are {age:.0f} days from that time, and may be far off.",)
    # Past the decay SGP4's series give an orbit again, so every step on the way is looked at.
    way = epoch + np.outer(np.linspace(0, days, int(age * DAY / 300) + 2), (0, 1))
    errors, _ = _propagate(elements, way)
    if errors.any():
        first = int(np.flatnonzero(errors)[0])
        if not first and errors[0] != _DECAYED:
            why = SGP4_ERRORS.get(int(errors[0]), "its elements are out of range")
            raise Refusal(f"SGP4 cannot fly {name}: {why}")
        when = standard_frames.utc_stamps(way[first : first + 1])[0][:16]
        raise Refusal(
            f"{name} has decayed by {when} UTC; give an earlier time"
            if days >= 0
            else f"the elements of {name} do not reach back to {when} UTC; give a later time",
            "get",
        )
    tt = start + np.outer(_TABULATED / DAY, (0, 1))
    errors, states = _propagate(elements, tt)
    if not (good := np.cumsum(errors) == 0).all():
        notes += (f"By its elements it decays {_TABULATED[good][-1] / 3600:.1f} hours later.",)
    flown = segment(Body.EARTH, "TEME", tt[good], states[good])
    return Source(kind, name, [flown], notes=notes, answers=("object", "get"))


def _propagate(elements: Elements, tt: Array) -> tuple[Array, Array]:
    """SGP4's errors, with a decay added wherever it is too low to be in orbit, and its states."""
    midnight, seconds = standard_frames.utc_clock(tt)
    errors, r, v = elements.satellite.sgp4_array(midnight, seconds / DAY)
    states = 1e3 * np.hstack((r, v))
    down = norms(states[:, :3]) < _LOWEST
    if elements.gone is not None:
        down |= (tt - elements.gone).sum(axis=1) > 0
    lost = ~np.isfinite(states).all(axis=1)
    return np.where(errors, errors, np.where(down, _DECAYED, 99 * lost)), states
