"""The whole Apollo 11 plan, changed while it is being flown."""

import pytest
from support import example, run, seconds, separation, show

from workstation.core.console import catalog
from workstation.core.plan.live.origins import trouble
from workstation.core.plan.mission import refsmmat
from workstation.core.schema.units import NMI


def named(planning, purpose):
    return next(flown for flown in planning.flight.maneuvers if flown.maneuver.purpose == purpose)


def planned(purpose):
    return named(example("apollo11"), purpose)


@pytest.mark.parametrize(
    ("get", "vehicle", "changed"),
    [
        ("78:00:00", "CSM", "LOI2"),  # LOI-1 is made
        ("101:10:00", "LM", "DOI"),  # K16's threshold has passed
        ("102:00:00", "LM", "PDI"),  # DOI is made
        ("124:10:00", "CSM", "ASCENT"),  # K15's threshold has passed
        ("124:50:00", "LM", "CSI"),  # the ascent is made
        ("125:40:00", "LM", "CDH"),
    ],
)
def test_a_new_vector_in_the_middle_of_a_plan_solves_the_rest_again(get, vehicle, changed):
    script = f"PRESENT, get={get}\nRETARGET, YES\nP76, vehicle={vehicle}, get={get}, dvx=1"
    planning = run(script, example("apollo11"))
    assert not any(map(trouble, planning.flight.maneuvers))
    assert [f.code for f in planning.flight.maneuvers] == [
        f.code for f in example("apollo11").flight.maneuvers
    ]
    assert 0.01 < abs(named(planning, changed).ignition - planned(changed).ignition) < 30
    assert separation(planning, named(planning, "TPF").end + 1)[0] < 100
    assert named(planning, "ENTRY").burn.miss < 2 * NMI


def test_loi_2_alone_gives_its_orbit():
    script = "M62, CSM, 7, D\nLOI2, CSM, 82:00:00, second_apolune=70, second_perilune=50\nM78"
    planning = run(script, example("apollo11"))
    flown = named(planning, "LOI2")
    assert flown.result.apsides.heights == pytest.approx((70 * NMI, 50 * NMI), abs=0.05 * NMI)
    assert flown.ignition - planned("LOI2").ignition == pytest.approx(2.14 * 3600, abs=60)
    assert show(planning, "LOI")["rows"][0]["second_dv_m_s"] == pytest.approx(
        flown.burn.dv, abs=0.1
    )


def test_another_lift_off_replaces_the_first_and_leaves_the_way_home_alone():
    planning = run("ASCENT, LM, 124:21:00", example("apollo11"))
    ascents = [f.ignition for f in planning.flight.maneuvers if f.maneuver.purpose == "ASCENT"]
    assert ascents == [seconds("124:21:00")]
    assert named(planning, "ENTRY").burn.miss < 2 * NMI


@pytest.mark.parametrize("med", [catalog.med_named("ASCENT"), catalog.display_named("P61")])
def test_forms_open_on_their_part_of_the_flight(med):
    planning = example("apollo11")
    reply = med.build(med.suggest(planning, {})).apply(planning)
    assert len(reply.planning.flight.maneuvers) == len(planning.flight.maneuvers)


def test_the_current_refsmmat_is_that_of_present_time_not_the_last_planned():
    planning = run("PRESENT, get=90:00:00", example("apollo11"))
    landing = refsmmat.stored(planning.mission, "CSM", "CUR", seconds("90:00:00"))
    assert landing.source.startswith("Landing site")
    assert show(planning, "V71REF")["header"]["refsmmat"] == landing.name
    copied = run("G00, CSM, CUR, LM, MED", planning).mission
    assert refsmmat.stored(copied, "LM", "MED").rows == landing.rows


@pytest.mark.parametrize(("purpose", "system"), [("TLI", "J2/IU"), ("DOI", "DPS/G&N")])
def test_a_guided_burns_pad_names_its_guidance(purpose, system):
    flown = planned(purpose)
    assert system in show(example("apollo11"), f"PAD, {flown.vehicle}, {flown.number}")["text"]


def test_a_landing_has_no_two_vehicle_quantities():
    wedges = [show(example("apollo11"), f"DMT, LM, {n}")["header"]["wedge_rad"] for n in (2, 3)]
    assert wedges == [pytest.approx(0, abs=1e-3), None]
