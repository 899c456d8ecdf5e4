"""Faults that users have reported in other planners, tried on every MED and display.

NASSP's are its pull requests; Principia's and MechJeb's are their issues.
"""

import contextlib
import json
import re
from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest
from support import EARTH_ORBIT, SPQ, example, refusal, run, seconds, separation, show

from workstation.core.console import catalog, lines, missions, reference, scripts
from workstation.core.plan.med import Display, Processor
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice, Date, FilePath, Flag, Integer, Quantity, Time
from workstation.core.schema.render import as_json, as_text
from workstation.core.schema.units import DEGREE, NMI

MU = 3.986032e14
START = "MISSION, range_zero=1969-07-16T13:32:00"
EVERYTHING = catalog.everything()
WITHOUT_FILES = [
    med
    for med in EVERYTHING
    if not any(isinstance(i.kind, FilePath) for i in med.declared().values())
]
DISPLAYS = [med for med in WITHOUT_FILES if issubclass(med, Display)]


def each(meds):
    return pytest.mark.parametrize("med", meds, ids=lambda med: med.code)


def example_items(med):
    return lines.parse(reference.example_line(med)).values


def answers(med, items, planning):
    """Whether a request is met. If so its display is sound; if not, it is refused in words."""
    try:
        reply = scripts.apply(planning, med.build(items))
        if reply.display:
            shown = (
                reply.planning.displays.get(reply.display) or catalog.display_named(reply.display)()
            )
            sheet = shown.sheet(reply.planning)
            json.dumps(as_json(sheet), allow_nan=False)
            assert not re.search(r"\b(nan|inf)\b", as_text(sheet))
    except Refusal as refused:
        assert len(str(refused).split()) > 3 and not re.search(r"\bnan\b", str(refused))
        return False
    return True


@cache
def in_orbit(speed, inclination):
    """Both vehicles at a perigee of 7000 km, at a multiple of circular speed, with one burn."""
    v = speed * np.sqrt(MU / 7e6)
    state = (
        f"7000 km, 0, 0, 0, {v * np.cos(inclination)} m/s, {v * np.sin(inclination)} m/s, 1:00:00"
    )
    return run(f"{START}\nP14, CSM, {state}\nP14, LM, {state}\nM66, LM, 1:10:00, L2, 0.01")


@each(DISPLAYS)
def test_nassp_1386_displays_hold_on_round_level_and_open_orbits(med):
    for speed, inclination in [(1, 0), (1, np.pi), (1, 0.5), (2**0.5 - 1e-9, 0.5), (1.6, 0)]:
        planning = in_orbit(speed, inclination)
        met = answers(med, med.suggest(planning, {}), planning)
        assert met or med.code not in ("MPT", "ORBIT", "STATE", "DMT", "CHECKOUT", "DVREM")


def test_nassp_1386_an_open_orbit_has_no_apoapsis():
    (row,) = show(in_orbit(1.6, 0), "MPT")["rows"]
    assert row["apoapsis_height_m"] is None


@each(WITHOUT_FILES)
def test_nassp_1456_and_730_no_vector_an_empty_table_and_a_missing_vehicle(med):
    blank = missions.blank_planning()
    for planning in (blank, run(EARTH_ORBIT), run(f"{EARTH_ORBIT}REMOVE, LM")):
        with contextlib.suppress(Refusal):
            answers(med, med.suggest(planning, {}), planning)
        answers(med, example_items(med), planning)
    if issubclass(med, Processor) and "chaser" in med.declared():
        assert not answers(med, example_items(med), blank)


def test_nassp_1399_a_request_repeats_and_get_is_not_utc():
    assert show(run(SPQ, example()), "RET") == show(run(f"{SPQ}\n{SPQ}", example()), "RET")
    planning = run(f"{EARTH_ORBIT}M66, CSM, 1969-07-16T14:32:00, C2, 1")
    assert planning.flight.maneuvers[0].ignition == pytest.approx(3600, abs=1e-3)


@pytest.mark.parametrize(
    "script",
    [
        f"{SPQ}\nM70",
        "K30, chaser=LM, first=125:20:00, second=126:50:00\nM72, plan=1",
        "K20, vehicle=CSM, code=HBT, get=129:00:00, apoapsis=170, periapsis=40\nM65",
        "K16, vehicle=LM, mode=4, threshold=129:00:00\nM86",
    ],
    ids=lambda script: script[:3],
)
def test_nassp_1284_a_transferred_burn_gives_the_impulsive_orbit(script):
    before = "M55, LM, L\nP16, CSM, LM, 128:03:00\n" if script.startswith("K16") else ""
    planning = run(before + script, example())
    impulses = planning.solutions[planning.newest()].plan().impulses
    compared = [f for f in planning.flight.maneuvers if f.engine and f.result.apsides]
    assert compared
    for flown in compared:
        planned = impulses[flown.maneuver.origin.step].apsides.heights
        assert flown.result.apsides.heights == pytest.approx(planned, abs=0.1 * NMI)


def test_nassp_1416_a_failed_search_leaves_nothing_to_transfer():
    assert "cannot be reached" in refusal(SPQ.replace("26.6", "208"), example())
    assert "no solution" in refusal("M70", example())


def test_nassp_1416_each_field_is_what_its_label_says():
    planning = run("FORCES, POINT, POINT, NO, NO", in_orbit(1.1, 0.5))
    header = show(planning, "ORBIT, CSM, 1:00:00")["header"]
    assert header["eccentricity"] == pytest.approx(1.1**2 - 1, abs=1e-4)
    assert header["inclination_rad"] == pytest.approx(0.5, abs=0.3 * DEGREE)  # the pole of date
    assert header["periapsis_height_m"] == pytest.approx(7e6 - 6378165, abs=1)
    assert header["apoapsis_height_m"] == pytest.approx(7e6 * 1.21 / 0.79 - 6378165, rel=1e-4)


def distinct(item, place):
    """A value that no other item has, as text with a unit and in SI; None for a word."""
    kind, low, high = item.kind, item.low, item.high
    if isinstance(kind, Flag):
        return ("NO", False) if item.default else ("YES", True)
    if isinstance(kind, Choice):
        return (list(kind.labels)[-1],) * 2
    if isinstance(kind, Date):
        date = datetime(1969, 7, 16) + timedelta(days=place)
        return date.isoformat(), date
    if isinstance(kind, Integer):
        return str(place + 1), place + 1
    if isinstance(kind, Time):
        return f"1:{place:02}:30", 3630 + 60 * place
    if isinstance(kind, Quantity):
        number = 1 + place / 64 if low is None or high is None else 0.25 + place / 64
        return f"{number} {kind.unit()}", number * kind.size()
    return None


@each(EVERYTHING)
def test_nassp_1396_and_1437_each_item_is_read_into_its_own_place_with_its_unit(med):
    items = {name: distinct(item, n) for n, (name, item) in enumerate(med.declared().items())}
    head = f"SHOW, {med.code}" if issubclass(med, Display) else med.code
    line = ", ".join([head, *(pair[0] if pair else "" for pair in items.values())])
    read = lines.parse(line).values
    assert read.keys() == {name for name, pair in items.items() if pair}
    for name, value in read.items():
        assert value == (
            pytest.approx(items[name][1]) if isinstance(value, float) else items[name][1]
        )
    for name in (whole := example_items(med)):
        fewer = {key: value for key, value in whole.items() if key != name}
        if med.declared()[name].required:
            with pytest.raises(Refusal, match=f"needs {name}="):
                med.build(fewer)


def test_nassp_1396_set_up_items_are_stored_where_they_belong():
    script = (
        "M50, CSM, 50001, 150002, 30003, 10004\nM51, CSM, 11, 12, 13, 14\nM49, CSM, 1,2,3,4,5,6"
    )
    stages = {stage.letter: stage for stage in run(script).mission.stages}
    assert [stages[k].mass / 0.45359237 for k in "CSAD"] == pytest.approx(
        [50001, 150002, 10004, 19999]
    )
    assert [stages[k].area / 0.3048**2 for k in "CSAD"] == pytest.approx([11, 12, 13, 14])
    loads = [tank.propellant / 0.45359237 for k in "CSAD" for tank in stages[k].tanks]
    assert loads == pytest.approx([1, 2, 3, 4, 5, 6])


@each(EVERYTHING)
def test_orbiter_forum_every_med_has_a_plain_name_and_help(med):
    assert med.title != med.code and len(med.description().split()) > 2
    assert all(item.label and item.help for item in med.declared().values())


@pytest.mark.parametrize(
    ("date", "days"), [("1968-03-01", 2), ("1969-03-01", 1), ("2000-03-01", 2)]
)
def test_orbiter_forum_dates_cross_leap_days(date, days):
    planning = run(f"MISSION, {date[:4]}-02-28T00:00:00\nPRESENT, {date}T00:00:00")
    assert planning.mission.now == pytest.approx(days * 86400, abs=0.01)


def test_orbiter_forum_a_solution_before_present_time_is_flagged():
    assert "in the past" in refusal(f"PRESENT, 125:30:00\n{SPQ}", example())
    assert "in the past" in refusal(f"{SPQ}\nPRESENT, 125:30:00\nM70", example())


def test_principia_1936_an_early_edit_or_a_new_vector_keeps_the_later_burns():
    planned = run(f"{SPQ}\nM70", example())
    vector = "P13, LM, 5537.0, 0.28, -108.15, 0.73, 12.99, 10, 124:29:15.7, L, MOON, north=EARTH"
    for line in ("M66, LM, 125:20:00, L2, 50, replace=1", vector):
        planning = run(line, planned)
        rows, was = (show(d, "MPT")["rows"][1:] for d in (planning, planned))
        assert [r["ignition_get_s"] for r in rows] == [r["ignition_get_s"] for r in was]
        assert separation(planning, seconds("127:55:00"))[0] > 1000  # flown again, they now miss


def test_principia_2184_clearing_a_plan_is_announced_and_can_be_undone():
    planned = run(f"{SPQ}\nM70", example())
    (step,) = scripts.run(planned, "M62, LM, 1, D")
    assert step.reply.notes == ("Deleted 4 maneuvers of the LM.",)
    assert show(step.reply.planning.with_mission(planned.mission), "MPT") == show(planned, "MPT")


@pytest.mark.parametrize("revolutions", [0.25, 0.5, 1.0])
def test_mechjeb_133_identical_orbits_give_a_small_answer_or_a_refusal(revolutions):
    planning = run("M62, LM, 1, D", in_orbit(1, 0.5))
    first = seconds("1:10:00")
    second = first + revolutions * 2 * np.pi * np.sqrt(7e6**3 / MU)
    med = catalog.med_named("K30")
    items = {"chaser": "LM", "first": first, "second": float(second)}
    if answers(med, items, planning):
        solved = med.build(items).apply(planning).planning.solutions[med.slot]
        assert solved.plan().dv < 1  # m/s: they are together already
    answers(catalog.med_named("K01"), {"chaser": "LM", "csi": first, "tpi": first + 7000}, planning)


def test_mechjeb_66_an_apsis_names_its_body():
    inbound = "P13, CSM, 8250, -9.99, -62.8, -1.57, -169.58, 86.7, 75:49:50.4, L, MOON, north=EARTH"
    burns = "M66, CSM, 40:00:00, C2, 0.01\nM66, CSM, 70:00:00, C2, 0.01"
    far, near = show(run(f"{START}\n{inbound}\nPRESENT, 30:00:00\n{burns}"), "MPT")["rows"]
    assert (far["body"], near["body"]) == ("EARTH", "MOON")
    assert near["periapsis_height_m"] == pytest.approx(61.5 * NMI, abs=5 * NMI)  # as reported
