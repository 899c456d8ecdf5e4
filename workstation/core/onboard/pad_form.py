"""A maneuver PAD laid out as the crew's form: fixed digits, in feet, pounds and miles."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from workstation.core.onboard.stars import star_named
from workstation.core.plan.flight import Flown
from workstation.core.schema.sheet import Row
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DEGREE, FOOT, NMI, POUND

# By guidance law. Any other is flown by hand or on the backup, the SCS.
_SYSTEMS = {"external": "G&N", "doi": "G&N", "ags": "AGS", "injection": "IU"}
_GREATEST_HEIGHT = 9999.9 * NMI
_WIDTH = 44

Line = tuple[str, str]  # the entry, and its label


def pad_text(flown: Flown, row: Row, lm: bool, remarks: Sequence[str]) -> str:
    system = _SYSTEMS.get(flown.maneuver.guidance.law, "MANUAL" if lm else "SCS")
    lines = [
        (row["purpose"], "PURPOSE"),
        (f"{row['thruster']}/{system}", "PROP/GUID"),
        *(_lunar_module(row) if lm else _command_module(row)),
    ]
    ullage = f"Ullage {flown.maneuver.firing.jets} jets, {row['ullage']:g} s."
    notes = [ullage if row["ullage"] else "No ullage.", f"REFSMMAT {row['refsmmat']}.", *remarks]
    body = [f"{entry:>14}  {label}" for entry, label in lines]
    wrapped = textwrap.wrap(" ".join(note[0].upper() + note[1:] for note in notes), _WIDTH)
    return "\n".join((f"P30 {'LM ' if lm else ''}MANEUVER", *body, *wrapped))


def _digits(value: float | None, unit: float, width: int, places: int) -> str:
    return "N/A" if value is None else f"{value / unit:+z0{width}.{places}f}"


def _each(values: Any, labels: Sequence[str], unit: float, width: int, places: int) -> list[Line]:
    values = [None] * len(labels) if values is None else values
    pairs = zip(values, labels, strict=True)
    return [(_digits(value, unit, width, places), label) for value, label in pairs]


def _whole_degrees(angles: Sequence[float], labels: Sequence[str]) -> list[Line]:
    return [(f"{round(a / DEGREE) % 360:03}", b) for a, b in zip(angles, labels, strict=False)]


def _speeds(values: Any, noun: str, suffix: str = "") -> list[Line]:
    return _each(values, (f"ΔVX{suffix}  {noun}", f"ΔVY{suffix}", f"ΔVZ{suffix}"), FOOT, 7, 1)


def _targets(row: Row) -> list[Line]:
    sign = "-" if row["ignition_get"] < 0 else "+"
    minutes, hundredths = divmod(round(abs(row["ignition_get"]) * 100), 6000)
    return [
        (f"{sign}{minutes // 60:05}", "HR  GETI  N33"),
        (f"{sign}{minutes % 60:05}", "MIN"),
        (f"{sign}{hundredths / 100:06.2f}", "SEC"),
        *_speeds(row["external_dv"], "N81"),
    ]


def _result(row: Row, noun: str) -> list[Line]:
    heights = [row.get(f"{apsis}_height") for apsis in ("apoapsis", "periapsis")]
    shown = [None if h is None else min(h, _GREATEST_HEIGHT) for h in heights]
    minutes, seconds = divmod(round(row["burn_time"]), 60)
    return [
        *_each(shown, (f"HA  {noun}", "HP"), NMI, 7, 1),
        (_digits(row["total_dv"], FOOT, 7, 1), "ΔVT"),
        (f"{minutes}:{seconds:02}", "BT"),
    ]


def _star(row: Row, key: str, label: str) -> Line:
    code = row.get(key)
    return (code, f"{label}  {star_named(code).name}") if code else ("N/A", label)


def _boresight(row: Row) -> Iterator[Line]:
    yield _star(row, "boresight_star", "BSS")
    yield _digits(row.get("boresight_pitch"), DEGREE, 5, 1), "SPA"
    yield _digits(row.get("boresight_right"), DEGREE, 4, 1), "SXP"


def _command_module(row: Row) -> Iterator[Line]:
    yield _digits(row["csm_mass"] or row["mass"], POUND, 6, 0), "WT  N47"
    yield from _each(row["trim"], ("PTRIM  N48", "YTRIM"), DEGREE, 7, 2)
    yield from _targets(row)
    yield from _whole_degrees(row["fdai"], "RPY")
    yield from _result(row, "N44")
    yield _digits(row["dv_counter"], FOOT, 7, 1), "ΔVC"
    yield _star(row, "sextant_star", "SXTS")
    yield _digits(row.get("shaft"), DEGREE, 7, 2), "SFT"
    yield _digits(row.get("trunnion"), DEGREE, 7, 3), "TRN"
    yield from _boresight(row)
    if "threshold_get" in row:
        yield _digits(row["latitude"], DEGREE, 6, 2), "LAT  N61"
        yield _digits(row["longitude"], DEGREE, 7, 2), "LONG"
        yield _digits(row["range_to_go"], NMI, 7, 1), "RTGO  EMS"
        yield _digits(row["vio"], FOOT, 6, 0), "VIO"
        yield hms(row["threshold_get"], 0), "GET  0.05 G"
    yield row.get("set_stars", "N/A"), "SET STARS"
    yield from _whole_degrees(row.get("align", ()), ("R ALIGN", "P ALIGN", "Y ALIGN"))
    if row["lm_mass"]:
        yield _digits(row["lm_mass"], POUND, 6, 0), "LM WT"


def _lunar_module(row: Row) -> Iterator[Line]:
    yield from _targets(row)
    yield from _result(row, "N42")
    yield from _whole_degrees(row["fdai"], ("R  FDAI", "P"))
    yield from _speeds(row["ags_dv"], "N86", " AGS")
    yield from _boresight(row)
    yield _digits(row["lm_mass"], POUND, 6, 0), "LM WT"
    if row["csm_mass"]:
        yield _digits(row["csm_mass"], POUND, 6, 0), "CSM WT"
    if row["trim"]:
        yield from _each(row["trim"], ("PTRIM", "RTRIM"), DEGREE, 7, 2)
