"""The 37 navigation stars."""

from dataclasses import dataclass
from functools import cache

import erfa
import numpy as np

from workstation.core.astro.vectors import Array, unit
from workstation.core.schema.errors import unknown
from workstation.resources import load_toml


@dataclass(frozen=True, eq=False)
class Star:
    code: str  # two octal digits, as the crew keys it
    name: str
    magnitude: float
    direction: Array  # ICRF, without aberration

    def __str__(self) -> str:
        return f"{self.code} {self.name}"


@cache
def stars() -> tuple[Star, ...]:
    """Precessed from the catalogue's equinox. They keep the places of its date."""
    catalogue = load_toml("stars.toml")
    axes = erfa.pmat06(*erfa.epb2jd(catalogue["epoch"]))
    return tuple(
        Star(entry["code"], entry["name"], entry["magnitude"], unit(entry["place"] @ axes))
        for entry in catalogue["stars"]
    )


@cache
def directions() -> Array:
    """A row for each of `stars()`."""
    return np.array([star.direction for star in stars()])


def star_named(word: str, item: str | None = None) -> Star:
    """By octal code or by name."""
    for star in stars():
        if word.upper().zfill(2) in (star.code, star.name.upper()):
            return star
    names = [name for star in stars() for name in (star.code, star.name)]
    raise unknown("star (octal 01 to 45, or a name)", word, names, item)
