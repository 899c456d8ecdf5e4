"""Starlink's public ephemerides, in the modified ITC layout: UTC, kilometres and EME2000."""

import re

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import Source, Wanted, segments
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DAY

MARK = re.compile(r"\bEPHEMERIS_START *:")
_STAMP = re.compile(r"(\d{4})(\d{3})(\d\d)(\d\d)(\d\d(?:\.\d*)?)", re.ASCII)
_STOP = re.compile(r"EPHEMERIS_STOP *: *([\d-]+[ T]+[\d:.]+)", re.IGNORECASE)
_COVARIANCE_LINES = 3  # after each state


def read_starlink(text: str, wanted: Wanted) -> Source:
    states: list[list[float]] = []
    stamps, since_state = [], 0
    for number, line in enumerate(lines := text.split("\n"), 1):
        if number % 10_000 == 0:
            progress.report(number / len(lines))
        words, where = line.partition("#")[0].split(), f"line {number}"
        if not words or (not states and not words[0][0].isdigit()):
            continue
        if stamp := _STAMP.fullmatch(words[0]):
            if len(words) != 7:
                raise Refusal(f"{where} needs a time and 6 numbers; the file may be cut short")
            stamps.append("{}-{}T{}:{}:{}".format(*stamp.groups()))
            states.append([values.number(word, where) for word in words[1:]])
            since_state = 0
            continue
        since_state += 1
        # No variance is a million km², so a number so large is a time that is misspelt.
        if not states or since_state > _COVARIANCE_LINES or values.number(words[0], where) > 1e6:
            raise Refusal(f"{where} should begin with a time such as 2024130084819.000")
    if not states:
        raise Refusal("it holds no states after its header")
    tt = values.dates(stamps, "UTC")
    stop = _STOP.search(text)
    is_short = stop and (values.dates([stop[1]], "UTC") - tt).sum(axis=1).min() > 1 / DAY
    return Source(
        "Starlink ephemeris",
        segments=segments(Body.EARTH, "EME2000", tt, 1e3 * np.array(states)),
        notes=("The states end before the file's ephemeris_stop; it may be cut short.",)
        if is_short
        else (),
        answers=(),
    )
