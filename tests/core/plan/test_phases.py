"""Phases are derived from the maneuvers and the trajectory."""

from itertools import pairwise

import pytest

from workstation.core.console import missions
from workstation.core.console.scripts import Console
from workstation.core.plan.phases import PhaseKind, phase_at, phases_of
from workstation.core.processors.overview.trouble import troubles_of
from workstation.core.schema.units import HOUR

LOW = "P13, vehicle=CSM, get=1:00:00, latitude=0, longitude=0, height=100, speed=25570, path_angle=0, heading=60"  # noqa: E501


def planned(*lines, example="apollo11-rendezvous"):
    console = Console(missions.open_mission(example))
    for line in lines:
        console.run(line)
    return console.planning


def outline(flight, vehicle=None):
    return [(p.name, [f.maneuver.purpose for f in p.maneuvers]) for p in phases_of(flight, vehicle)]


@pytest.fixture(scope="module")
def apollo11():
    return missions.open_mission("apollo11").flight


def test_apollo_11_reads_as_its_flight_plan_does(apollo11):
    assert outline(apollo11) == [
        ("Earth orbit", []),
        ("Coast to the Moon", ["TLI", "UD", "DO", "UD", "MCC"]),
        ("Lunar orbit", ["LOI1", "LOI2", "UD", "FC", "DOI"]),
        ("Descent", ["PDI"]),
        ("On the surface", []),
        ("Ascent", ["ASCENT"]),
        ("Rendezvous", ["CSI", "CDH", "TPI", "TPF", "DO"]),
        ("Lunar orbit", ["UD"]),
        ("Return", ["TEI", "MCC"]),
        ("Entry", ["ENTRY"]),
    ]
    phases = phases_of(apollo11)
    assert [p.vehicle for p in phases] == ["CSM"] * 3 + ["LM"] * 4 + ["CSM"] * 3
    assert all(earlier.stop == later.start for earlier, later in pairwise(phases))


def test_each_vehicle_has_its_own(apollo11):
    kinds = [phase_at(apollo11, 110 * HOUR, vehicle).kind for vehicle in ("CSM", "LM")]
    assert kinds == [PhaseKind.ORBIT, PhaseKind.SURFACE]
    assert phase_at(apollo11, 160 * HOUR, "LM").name == "Lunar orbit"


@pytest.mark.parametrize("lines", [(), ("K01, chaser=LM, csi=125:19:58, tpi=127:03:31", "M70")])
def test_the_default_example_is_one_rendezvous_before_and_after_it_is_planned(lines):
    flight = planned(*lines).flight
    (phase,) = phases_of(flight)
    assert (phase.kind, phase.vehicle, phase.target) == (PhaseKind.RENDEZVOUS, "LM", "CSM")
    assert phase.span == flight.span


def test_a_deorbit_burn_begins_the_return_unless_another_undoes_it():
    down = "M66, vehicle=CSM, get=2:00:00, thruster=SPS, dvx=-300"
    start = ("MISSION, range_zero=1969-07-16T13:32:00", LOW, down)
    assert outline(planned(*start).flight) == [("Earth orbit", []), ("Return", ["FC"])]
    up = "M66, vehicle=CSM, get=2:01:00, thruster=SPS, dvx=300"
    assert outline(planned(*start, up).flight) == [("Earth orbit", ["FC", "FC"])]


def test_no_vector_no_phase():
    flight = planned("MISSION, range_zero=1969-07-16T13:32:00").flight
    assert phases_of(flight) == () and phase_at(flight, 0.0) is None


def test_a_path_into_the_moon_is_trouble():
    assert not troubles_of(planned())
    found = troubles_of(planned("M66, vehicle=LM, get=124:40:00, thruster=APS, dvx=-300"))
    (impact,) = (trouble for trouble in found if "LM hits the Moon" in trouble.text)
    assert impact.maneuver is None and 124.7 * HOUR < impact.get < 125.5 * HOUR


def test_the_station_is_met_closed_with_and_flown_with():
    names, purposes = zip(*outline(missions.open_mission("iss-rendezvous").flight), strict=True)
    assert names == ("Rendezvous", "Close to the target", "Earth orbit")
    assert "TPF" in purposes[0] and purposes[1][-1] == "DO" and not purposes[2]
