"""A quantity has one definition: displays agree with each other, and with the sampled path."""

from itertools import combinations

import numpy as np
import pytest
from moonshot import OUTBOUND, start
from support import example, run, show

from workstation.core.astro.bodies import SPHERE_OF_INFLUENCE, Body
from workstation.core.astro.elements import elements_of
from workstation.core.console import catalog, missions, scripts
from workstation.core.flight.coast import Coast
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.plan.attitudes import has_targets, is_injection
from workstation.core.schema.render import as_text
from workstation.core.schema.units import DAY, FOOT, NMI, POUND

EXAMPLES = list(missions.examples())
# The checkout monitor's are in the frame that it names.
FRAMED = ("position_m", "velocity_m_s", "inclination_rad")
EARTH = "MISSION, range_zero=1969-03-03T16:00:00\n"


def figures(planning, line, row=None):
    """A header or a row, by each column's key and label."""
    (step,) = scripts.run(planning, f"SHOW, {line}")
    sheet, readout = step.sheet, step.sheet.readout
    columns, values = (
        (sheet.header, readout.header) if row is None else (sheet.columns, readout.rows[row])
    )
    return {(column.key, column.label): column.value(values) for column in columns}


def assert_agree(shown, unless=()):
    """Wherever two displays have one key under one label. Returns the keys compared."""
    compared = set()
    for (one, ours), (other, theirs) in combinations(shown.items(), 2):
        for key in ours.keys() & theirs.keys():
            if key[0] not in unless:
                same = theirs[key]
                if isinstance(same, float | list):
                    same = pytest.approx(same, rel=1e-5, abs=1e-6)
                assert ours[key] == same, f"{key} on {one} and {other}"
                compared.add(key[0])
    return compared


def flown_maneuvers(name):
    return [flown for flown in example(name).flight.maneuvers if flown.result]


def at_time(planning, vehicle, get):
    at = f"vehicle={vehicle}, get={get:.6f}s"
    codes = ("ORBIT", "CHECKOUT", "STATE", "DVREM")
    return {code: figures(planning, f"{code}, {at}") for code in codes}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_displays_of_a_maneuver_agree(name):
    planning, compared = example(name), set()
    for flown in flown_maneuvers(name):
        which = f"{flown.vehicle}, {flown.number}"
        line = figures(planning, f"MPT, {flown.vehicle}", flown.number - 1)
        if is_injection(flown):  # left blank, the table is on the S-IVB's platform
            which += ", refsmmat=DES"
        shown = {f"MPT {which}": line, "DMT": figures(planning, f"DMT, {which}")}
        if has_targets(flown) or is_injection(flown):
            shown["PAD"] = figures(planning, f"PAD, {which}")
        if isinstance(flown.burn, LoggedBurn):
            shown["PROFILE"] = figures(planning, f"PROFILE, {which}")
        # The detailed table has the stages that make the burn, and no cutoff without one.
        compared |= assert_agree(shown, ("configuration", *["cutoff_get_s"] * (not flown.engine)))

        later = [f for f in planning.flight.track(flown.vehicle).aboard if f.begin >= flown.end]
        get = flown.end + 1e-4
        if not planning.flight.path(flown.vehicle).covers(get) or any(
            f is not flown and f.begin <= get for f in later
        ):
            continue
        compared |= assert_agree({which: line, **at_time(planning, flown.vehicle, get)}, FRAMED)
        if flown.engine:
            left = show(planning, f"DVREM, {flown.vehicle}, {get:.6f}s")["rows"]
            left = {row["thruster"]: row["dv_remaining_m_s"] for row in left}
            assert line["dv_remaining_m_s", "ΔV rem"] == left.get(flown.engine.name)
    if flown_maneuvers(name):
        assert {"apoapsis_height_m", "periapsis_height_m", "mass_kg", "ignition_get_s"} <= compared


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_displays_of_a_time_agree(name):
    planning = example(name)
    flight = planning.flight
    middles = [(f.begin + f.end) / 2 for f in flight.maneuvers if f.end > f.begin]
    for vehicle, path in flight.flying.items():
        for get in filter(path.covers, (*np.linspace(*flight.span, 9)[1:-1], *middles[:8])):
            shown = at_time(planning, vehicle, get)
            assert {"mass_kg", "periapsis_height_m"} <= assert_agree(shown, FRAMED)
            height = path.at(get).radius - flight.world.datum(path.at(get).body)
            assert shown["ORBIT"]["height_m", "H"] == pytest.approx(height, abs=0.01)


def sampled_heights(flight, vehicle, get):
    """The body, HA and HP from close samples of the coast, with no search for an event."""
    state = flight.path(vehicle).at(get)
    coast = flight.coast(vehicle, get)
    conic, body = elements_of(state), state.body
    if conic.closed and conic.apoapsis < (3e7 if body is Body.MOON else 1e8):
        if coast.ending(get + conic.period):
            coast = Coast(state, coast.dynamics.through_ground())
        times = np.linspace(get, get + conic.period, round(conic.period / 1.5))
        heights = radii(coast, times, body) - flight.world.datum(body)
        return body, heights.max(), heights.min()

    ending = coast.ending(get + 10 * DAY)
    times = np.linspace(get, ending.get if ending else get + 10 * DAY, 20_000)
    lunar = radii(coast, times, Body.MOON)
    if lunar.argmin() > 0 and lunar.min() < SPHERE_OF_INFLUENCE:
        near = times[lunar.argmin()] + np.linspace(-60, 60, 500)
        return Body.MOON, None, radii(coast, near, Body.MOON).min() - flight.world.moon_radius
    assert ending, "the examples' wide orbits lead to the Moon or to entry"
    vacuum = Coast(coast.at(ending.get), coast.dynamics.through_ground())
    low = radii(vacuum, ending.get + np.linspace(0, 300, 3000), Body.EARTH).min()
    out = radii(coast, times, Body.EARTH)
    high = out.max() - Body.EARTH.radius if state.body is Body.EARTH and out.argmax() else None
    return Body.EARTH, high, low - Body.EARTH.radius


def radii(path, times, body):
    return np.linalg.norm(path.sample(times, body)[:, :3], axis=1)


def assert_as_sampled(planning, flown):
    row = show(planning, f"MPT, {flown.vehicle}")["rows"][flown.number - 1]
    shown = row["apsis_body"], row["apoapsis_height_m"], row["periapsis_height_m"]
    if flown.burn.onward:
        assert shown == (None, None, None)
    else:
        body, *heights = sampled_heights(planning.flight, flown.vehicle, flown.end)
        assert shown == pytest.approx((body.value, *heights), abs=10), flown.name  # m


@pytest.mark.parametrize("name", EXAMPLES)
def test_ha_and_hp_are_those_of_the_sampled_path(name):
    for flown in flown_maneuvers(name):
        assert_as_sampled(example(name), flown)


@pytest.mark.parametrize(
    ("line", "kept"), [("get=8:00:00, route=DIRECT", 4), ("get=70:55:00, longitude=-165", 5)]
)
def test_an_aborts_ha_and_hp_are_those_of_the_sampled_path(line, kept):
    planning = run(f"M62, CSM, {kept + 1}, D", example("apollo11"))
    planning = run(f"RTE, {line}\nM74", planning)
    assert_as_sampled(planning, planning.flight.track("CSM").maneuvers[-1])


def test_ha_and_hp_are_the_labels_of_one_quantity_each():
    names = {"HA": "apoapsis_height", "HP": "periapsis_height"}
    for display in catalog.displays().values():
        for column in (*display.header, *display.columns):
            assert names.get(column.label, column.name) == column.name, display


def test_on_the_way_to_the_moon_hp_is_the_perilune_that_was_asked_for():
    planning = example("apollo11")
    midcourse = show(planning, "MPT, CSM")["rows"][4]
    assert (midcourse["apsis_body"], midcourse["apoapsis_height_m"]) == ("MOON", None)
    assert midcourse["periapsis_height_m"] == pytest.approx(61.5 * NMI, abs=0.1 * NMI)
    orbit = show(planning, "ORBIT, CSM, 30:00:00")
    assert [row["apsis"] for row in orbit["rows"]] == ["Perilune"]
    assert orbit["rows"][0]["get_s"] == pytest.approx(75 * 3600 + 53 * 60 + 35, abs=1)
    assert orbit["header"]["period_s"] is None


def test_a_midcourse_and_its_burn_show_one_perilune():
    planning = run("MCC, get=30:00:00, height=70\nM78", start(OUTBOUND))
    perilune, burn = show(planning, "MCC")["rows"][0], show(planning, "MPT")["rows"][0]
    assert burn["periapsis_height_m"] == pytest.approx(perilune["height_m"], abs=0.1 * NMI)


def test_a_landed_target_has_a_range_but_no_phase():
    (row,) = show(example("apollo11"), "RELATIVE, chaser=CSM, get=110:00:00, count=1")["rows"]
    assert row["range_m"] > 0
    assert (row["phase_rad"], row["offset_m"]) == (None, None)


def test_a_coast_that_only_leaves_has_no_hp():
    line = "ELEMENTS, vehicle=CSM, get=0:00:00, semimajor=-5000, eccentricity=1.8, anomaly=20"
    header = show(run(EARTH + line), "ORBIT, CSM")["header"]
    assert (header["apoapsis_height_m"], header["periapsis_height_m"]) == (None, None)


def test_a_high_apogee_that_is_asked_for_is_the_one_that_is_flown():
    planning = run(f"""{EARTH}
        ELEMENTS, vehicle=CSM, get=0:00:00, apoapsis=100000, periapsis=2000, anomaly=-20
        K20, vehicle=CSM, code=HAO, get=0:00:00, apoapsis=130000
        M65
    """)
    end = planning.flight.maneuvers[0].end
    highest = radii(planning.flight.path("CSM"), end + np.linspace(0, 4 * DAY, 9000), Body.EARTH)
    row = show(planning, "MPT")["rows"][0]
    assert row["apoapsis_height_m"] == pytest.approx(highest.max() - Body.EARTH.radius, abs=10)
    assert row["apoapsis_height_m"] == pytest.approx(130_000 * NMI, abs=NMI)


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("ORBIT, LM, 110:00:00", "standing on the Moon"),
        ("CHECKOUT, LM, GET, 110:00:00", "standing on the Moon"),
        ("R30, LM, 110:00:00", "standing on the Moon"),
        ("ORBIT, CSM, 195:15:00", "flying its entry"),
    ],
)
def test_a_vehicle_on_the_ground_or_under_parachutes_has_no_orbit(line, why):
    sheet = show(example("apollo11"), line)
    orbital = ("apsis", "eccentricity", "period", "semimajor", "anomaly", "conic")
    assert not {k: v for k, v in sheet["header"].items() if v and any(w in k for w in orbital)}
    assert why in sheet["note"]


def test_a_docking_row_weighs_both_vehicles():
    rows = show(example("apollo11"), "MPT, CSM")["rows"]
    ascent_stage = show(example("apollo11"), "MPT, LM")["rows"][-1]["mass_kg"]
    assert rows[2]["mass_kg"] == pytest.approx(rows[0]["mass_kg"])
    assert rows[8]["mass_kg"] == pytest.approx(rows[7]["mass_kg"] + ascent_stage)


def test_the_weight_falls_at_the_engines_flow_during_a_burn():
    planning = run(f"""{EARTH}
        ELEMENTS, vehicle=CSM, get=0:12:00, apoapsis=160, periapsis=120
        M66, vehicle=CSM, get=1:00:00, thruster=SPS, dvx=1000, ullage=0
    """)
    early, late = (show(planning, f"DVREM, CSM, 1:00:{s}") for s in (10, 50))
    burned = 40 * 20_500 * POUND / early["rows"][0]["isp_s"]
    assert early["header"]["mass_kg"] - late["header"]["mass_kg"] == pytest.approx(burned, rel=1e-3)
    propellant = early["rows"][0]["propellant_kg"] - late["rows"][0]["propellant_kg"]
    assert propellant == pytest.approx(burned, rel=1e-3)


def test_after_plan_follows_each_engine_to_its_last_burn():
    planning = example("apollo11")
    last = {row["thruster"]: row["dv_remaining_m_s"] for row in show(planning, "MPT")["rows"]}
    rows = {row["thruster"]: row for row in show(planning, "DVREM, CSM, 80:00:00")["rows"]}
    for thruster in ("SPS", "C1", "DPS", "L1"):
        # A later burn of the jets leaves the stack a little lighter.
        assert rows[thruster]["dv_after_plan_m_s"] == pytest.approx(last[thruster], abs=FOOT)


@pytest.mark.parametrize(
    ("body", "low", "high", "spread"),
    [("EARTH", 150, 150, 1), ("EARTH", 100, 200, 0.02), ("MOON", 8, 60, 0.02), ("MOON", 60, 60, 1)],
)
def test_two_orbits_are_flown_between_the_heights_asked_for(body, low, high, spread):
    heights = f"target_periapsis={low}, target_apoapsis={high}, chaser_periapsis={low + 5}"
    planning = run(f"ORBITS, 1969-03-03T16:00:00, body={body}, {heights}")
    _, top, bottom = sampled_heights(planning.flight, "CSM", 0.0)
    assert bottom == pytest.approx(low * NMI, abs=0.02 * NMI)
    assert top == pytest.approx(high * NMI, abs=spread * NMI)


@pytest.mark.parametrize("argument", [0, 90])
@pytest.mark.parametrize("anomaly", [3, 15, 180.2])
def test_hp_and_ha_are_turning_points_when_the_coast_starts_just_past_one(argument, anomaly):
    """At high latitude the conic's period is minutes short of the time to the next perigee."""
    orbit = f"apoapsis=60000, periapsis=200, inclination=63, {argument=}, {anomaly=}"
    planning = run(f"{EARTH}ELEMENTS, vehicle=CSM, get=0, {orbit}")
    shown, path = show(planning, "ORBIT, CSM, 0")["header"], planning.flight.path("CSM")
    times = np.arange(0, 1.05 * elements_of(path.at(0)).period, 2.0)
    heights = np.linalg.norm(path.sample(times, Body.EARTH)[:, :3], axis=1) - 6378165
    assert shown["periapsis_height_m"] == pytest.approx(heights.min(), abs=0.05 * NMI)
    assert shown["apoapsis_height_m"] == pytest.approx(heights.max(), abs=0.05 * NMI)


def test_a_display_shows_round_off_as_zero():
    (step,) = scripts.run(example("apollo11"), "SHOW, ORBIT, LM, 110:00:00")
    assert ["H", "0.0", "nmi"] in [line.split() for line in as_text(step.sheet).split("\n")]
