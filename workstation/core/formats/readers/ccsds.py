"""Orbit ephemeris and orbit parameter messages (CCSDS 502.0, versions 1 to 3)."""

from collections.abc import Mapping, Sequence

import numpy as np

from workstation.core.astro.standard_frames import check_time_system
from workstation.core.astro.vectors import Array
from workstation.core.formats.readers import values
from workstation.core.formats.readers.ccsds_syntax import AXES, Entry
from workstation.core.formats.readers.source import (
    FileBurn,
    Segment,
    Source,
    Wanted,
    centre,
    choose,
    segment,
)
from workstation.core.schema import progress, units
from workstation.core.schema.errors import Refusal, unknown

Block = Mapping[str, Entry]


def blocks(stream: Sequence[Entry], opener: str) -> list[tuple[Block, list[Entry]]]:
    """The keys and rows before the first `opener`, and then from each one on."""
    found: list[tuple[dict[str, Entry], list[Entry]]] = [({}, [])]
    for entry in stream:
        if entry.key == opener:
            found.append(({}, []))
        if entry.key:
            found[-1][0][entry.key] = entry
        else:
            found[-1][1].append(entry)
    return list(found)


def word(block: Block, key: str, default: str | None = None) -> str:
    if key in block and block[key].text:
        return block[key].text
    if default is None:
        raise Refusal(f"it lacks {key}, which the standard requires")
    return default


def read_oem(stream: Sequence[Entry], wanted: Wanted) -> Source:
    parts = [part for part in blocks(stream, "META_START")[1:] if part[1]]
    if not parts:
        raise Refusal("it holds no states after a META_START block")
    names = list(dict.fromkeys(word(meta, "OBJECT_NAME", "") for meta, _ in parts))
    place, notes = choose([[name] for name in names], wanted.object)
    chosen = [part for part in parts if word(part[0], "OBJECT_NAME", "") == names[place]]
    return Source("OEM", names[place], [_read_table(*part) for part in chosen], notes=notes)


def read_opm(stream: Sequence[Entry], wanted: Wanted) -> Source:
    head, *maneuvers = (block for block, _ in blocks(stream, "MAN_EPOCH_IGNITION"))
    _check(head)
    state = [
        _scale_to_si(head, k, units.SPEEDS, "km/s")
        if "DOT" in k
        else _scale_to_si(head, k, units.LENGTHS, "km")
        for k in AXES
    ]
    burns = [
        FileBurn(
            _dates(head, [word(burn, "MAN_EPOCH_IGNITION")]),
            _scale_to_si(burn, "MAN_DURATION", units.DURATIONS, "s"),
            word(burn, "MAN_REF_FRAME").upper(),
            np.array([_scale_to_si(burn, f"MAN_DV_{i}", units.SPEEDS, "km/s") for i in (1, 2, 3)]),
        )
        for burn in maneuvers
    ]
    mass = _scale_to_si(head, "MASS", units.MASSES, "kg") if word(head, "MASS", "") else None
    only = _segment(head, [word(head, "EPOCH")], np.array([state]))
    return Source("OPM", word(head, "OBJECT_NAME", ""), [only], burns, mass)


def _read_table(meta: Block, rows: Sequence[Entry]) -> Segment:
    _check(meta)
    stamps, numbers = [], []
    for count, row in enumerate(rows):
        if count % 10_000 == 0:
            progress.report(count / len(rows))
        stamp, *parts = row.text.split() or [""]
        if len(parts) not in (6, 9):
            raise Refusal(
                f"{row.where} has {len(parts)} numbers after its time, but a state has 6, "
                "or 9 with accelerations; the file may be cut short"
            )
        stamps.append(stamp)
        numbers.append([values.number(part, row.where) for part in parts[:6]])
    return _segment(meta, stamps, 1e3 * np.array(numbers))


def _check(meta: Block) -> None:
    centre(word(meta, "CENTER_NAME"))
    check_time_system(word(meta, "TIME_SYSTEM").upper())


def _dates(meta: Block, stamps: Sequence[str]) -> Array:
    return values.dates(stamps, word(meta, "TIME_SYSTEM").upper())


def _segment(meta: Block, stamps: Sequence[str], states: Array) -> Segment:
    frozen = _dates(meta, [epoch]) if (epoch := word(meta, "REF_FRAME_EPOCH", "")) else None
    body, frame = centre(word(meta, "CENTER_NAME")), word(meta, "REF_FRAME").upper()
    return segment(body, frame, _dates(meta, stamps), states, frozen)


def _scale_to_si(block: Block, key: str, sizes: Mapping[str, float], standard: str) -> float:
    value = values.number(word(block, key), key)
    if (unit := block[key].unit.lower() or standard) not in sizes:
        raise unknown(f"unit of {key},", unit, sizes)
    return value * sizes[unit]
