"""A spacecraft's path from a SPICE SPK kernel."""

import contextlib
import math
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, norm
from workstation.core.formats.readers.source import (
    MOST_STATES,
    Segment,
    Source,
    Wanted,
    centre,
    choose,
    segment,
)
from workstation.core.formats.spice import NAIF_IDS, toolkit, tt_of
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

_BODIES = {number: body for body, number in NAIF_IDS.items()}
_FRAMES = {1: "ICRF", 17: "ECLIPJ2000"}  # what SPICE calls J2000 is ICRF, with no frame bias
_TABULATED = (5, 9, 13)  # the types that begin with states and their epochs, and end with a count
_TURN, _SHORTEST, _LONGEST = 0.03, 1.0, 600.0  # between samples: radians of orbit, and seconds
_MOST_SEGMENTS = 100_000


class _Summary(NamedTuple):
    name: str
    descriptor: Array
    start: float
    stop: float
    target: int
    centre: int
    frame: int
    kind: int
    first_word: int
    last_word: int


def is_spk(path: Path) -> bool:
    with contextlib.suppress(OSError, ValueError):
        if path.is_file():  # a pipe would lose what is read here
            with path.open("rb") as file:
                return file.read(7) == b"DAF/SPK"
    return False


def read_spk(path: Path, wanted: Wanted) -> Source:
    with toolkit() as spice:
        handle = spice.dafopr(str(path))
        try:
            summaries = _summaries(spice, handle)
            if any(8 * each.last_word > path.stat().st_size for each in summaries):
                raise Refusal("the SPK is cut short; fetch it again")
            return _read_spacecraft(spice, handle, summaries, wanted)
        finally:
            spice.dafcls(handle)


def _summaries(spice: Any, handle: int) -> list[_Summary]:
    found: list[_Summary] = []
    spice.dafbfs(handle)
    while spice.daffna():
        if len(found) == _MOST_SEGMENTS:
            raise Refusal(f"the SPK has more than {_MOST_SEGMENTS:,} segments; cut it shorter")
        times, numbers = spice.dafus(descriptor := spice.dafgs()[:5], 2, 6)
        found.append(_Summary(spice.dafgn(), descriptor, *times.tolist(), *numbers.tolist()))
    return found


def _read_spacecraft(spice: Any, handle: int, summaries: list[_Summary], wanted: Wanted) -> Source:
    craft = {each.target: each.name for each in summaries if each.target < 0}
    if not craft:
        raise Refusal("the SPK holds no spacecraft, which would have a negative NAIF number")
    names = [(spice.bodc2s(number), str(number), name) for number, name in craft.items()]
    place, notes = choose(names, wanted.object)
    own = [each for each in summaries if each.target == list(craft)[place]]
    if not (near := [each for each in own if each.centre in _BODIES]):
        centre(spice.bodc2s(own[0].centre))
    if len(near) < len(own):
        notes += (f"{len(own) - len(near)} segment(s) about other bodies are left out.",)
    found, room = [], MOST_STATES
    for count, summary in enumerate(near):
        progress.report(count / len(near))
        found.append(_read_segment(spice, handle, summary, room))
        room -= len(found[-1].tt)
    known, number, label = names[place]  # SPICE gives the number where it knows no name
    return Source("SPK", (label or known) if known == number else known, found, notes=notes)


def _read_segment(spice: Any, handle: int, summary: _Summary, room: int) -> Segment:
    if summary.frame not in _FRAMES:
        frame = spice.frmnam(summary.frame) or summary.frame
        raise Refusal(f"the SPK's frame, {frame}, is not read; write it in J2000 or ECLIPJ2000")
    body = _BODIES[summary.centre]
    own = _own_epochs(spice, handle, summary)
    times, states = [summary.start], []
    while True:
        states.append(1e3 * spice.spkpvn(handle, summary.descriptor, times[-1])[1])
        if times[-1] >= summary.stop:
            break
        if len(times) >= room:
            raise Refusal(f"the SPK needs more than {MOST_STATES:,} states; cut it shorter")
        if len(times) % 1000 == 0:
            progress.report((times[-1] - summary.start) / (summary.stop - summary.start))
        if own.size:
            later = own[np.searchsorted(own, times[-1], "right") :]
            times.append(min(float(later[0]), summary.stop) if later.size else summary.stop)
        else:
            left, step = summary.stop - times[-1], _step(body, states[-1])
            times.append(summary.stop if left < 1.25 * step else times[-1] + step)
    return segment(body, _FRAMES[summary.frame], tt_of(np.array(times)), np.array(states))


def _own_epochs(spice: Any, handle: int, summary: _Summary) -> Array:
    """Its writer chose these to follow each burn. Empty if the segment is not a table."""
    if summary.kind not in _TABULATED:
        return np.empty(0)
    count = spice.dafgda(handle, summary.last_word, summary.last_word)[0]
    if not 1 <= count <= (summary.last_word - summary.first_word) / 7:
        raise Refusal("a segment of the SPK is damaged; fetch it again")
    first = summary.first_word + 6 * int(count)
    return np.sort(spice.dafgda(handle, first, first + int(count) - 1))


def _step(body: Body, state: Array) -> float:
    radius = max(norm(state[:3]), 1.0)
    speed = max(math.sqrt(body.mu / radius), norm(state[3:]))
    return min(_LONGEST, max(_SHORTEST, _TURN * radius / speed))
