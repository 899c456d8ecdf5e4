"""The general purpose maneuver, judged by flying its burns and measuring the orbit afresh."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq
from support import EARTH_ORBIT, example, refusal, run, show

from workstation.core.astro.bodies import Body
from workstation.core.astro.elements import Elements, elements_of
from workstation.core.astro.vectors import angle_about, angle_between, norm, wrap
from workstation.core.console import catalog
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics
from workstation.core.processors.gpm import codes
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DEGREE, FOOT, NMI

CODES_OF_1967 = """PCE PCL PCT PCH CRL CRH HAO HPO HOL HOT NSO NSL NST NSH HBO HBL HBT HBH
    NHL NHT FCE FCL FCT FCH FCA FCP AHL AHT AHH"""
KINDS = ("inclined", "circular", "equatorial", "retrograde", "lunar", "high")
HEIGHT, ANGLE = 0.1 * NMI, 0.01 * DEGREE
START = "MISSION, range_zero=1969-07-16T13:32:00"
POINT_MASS = EARTH_ORBIT + "FORCES, earth=POINT, third_bodies=NO, drag=NO\n"


def random_orbit(rng, kind):
    body = Body.MOON if kind == "lunar" else Body.EARTH
    low = rng.uniform(40, 80) if kind == "lunar" else rng.uniform(110, 300)
    high = low + {"circular": 0, "high": rng.uniform(500, 8000)}.get(kind, rng.uniform(0, 150))
    tilt = {"equatorial": rng.choice((0, 180)), "retrograde": rng.uniform(90, 180)}
    tilt = tilt.get(kind, rng.uniform(0, 180 if kind == "lunar" else 90))
    near, far = body.radius + low * NMI, body.radius + high * NMI
    shape = 2 / (1 / near + 1 / far), (far - near) / (far + near)
    r, v = Elements(body.mu, *shape, tilt * DEGREE, *rng.uniform(0, math.tau, 3)).vectors()
    axes = run(START).flight.sky.axes(body, 3600.0)
    parts = zip(("x", "y", "z", "vx", "vy", "vz"), (*r @ axes, *v @ axes), strict=True)
    items = ", ".join(f"{n}={x:.9f} {'m/s' if n[0] == 'v' else 'm'}" for n, x in parts)
    return run(f"{START}\nP14, vehicle=CSM, get=1:00:00, body={body.value}, frame=ICRF, {items}")


def heights_ahead(planning, path, get):
    state = path.at(get)
    times = np.linspace(get, get + elements_of(state).period, 3000)
    return np.linalg.norm(path.sample(times, state.body)[:, :3], axis=1) - state.body.radius


def height_opposite(path, burn, get):
    period = elements_of(path.at(get)).period
    across = np.cross(path.at(get).normal, burn.r)
    times = np.linspace(get + 0.02 * period, get + 0.98 * period, 200)
    side = path.sample(times, burn.body)[:, :3] @ across
    i = np.flatnonzero((side[:-1] > 0) & (side[1:] <= 0))[0]
    when = brentq(lambda t: path.at(t).r @ across, times[i], times[i + 1])
    return path.at(when).radius - burn.body.radius


def random_request(rng, planning, code):
    heights = heights_ahead(planning, planning.flight.path("CSM"), 4200.0)
    low, high = heights.min(), heights.max()
    values = {
        "longitude": rng.uniform(-math.pi, math.pi),
        "height": low + rng.uniform(0.05, 0.95) * (high - low),
        "apoapsis": high + rng.uniform(-10, 100) * NMI,
        "periapsis": low + rng.uniform(-20, 5) * NMI,
        "opposite": low + rng.uniform(-20, 100) * NMI,
        "wedge": rng.uniform(-2, 2) * DEGREE,
        "node": rng.uniform(-1, 1) * DEGREE,
        "dv": rng.uniform(1, 8),
        "pitch": rng.uniform(-90, 90) * DEGREE,
        "yaw": rng.uniform(-180, 180) * DEGREE,
    }
    if code[:2] in ("HA", "HP", "HO", "NH") and rng.random() < 0.5:
        values = values | {"dh": rng.uniform(-15, 40) * NMI}
        values = {n: x for n, x in values.items() if n not in ("apoapsis", "periapsis", "opposite")}
    return catalog.med_named("K20").build(values | {"vehicle": "CSM", "code": code, "get": 4200.0})


def misses(planning, ask, burn, after, since):
    """In tolerances: of the place, and of the orbit that `after` is on from `since`."""
    if after.ending(since + elements_of(after.at(since)).period):
        after = Coast(after.at(since), Dynamics(planning.flight.world).through_ground())
    before, sky, body = planning.flight.path("CSM"), planning.flight.sky, burn.body
    height, fixed = burn.radius - body.radius, sky.fixed(body, burn.get, burn.r)
    old, new = heights_ahead(planning, before, burn.get), heights_ahead(planning, after, since)
    first = heights_ahead(planning, before, ask.get)
    point = {"HAO": "P", "HPO": "A"}.get(ask.maneuver_code, ask.point)
    found = {
        "T": lambda: [(burn.get - ask.get) / 1e-6],
        "L": lambda: [wrap(math.atan2(fixed[1], fixed[0]) - ask.longitude) / ANGLE],
        "H": lambda: [(height - ask.height) / HEIGHT],
        "E": lambda: [fixed[2] / burn.radius / ANGLE],
        # An orbit drifts, so the ends of a revolution may lie a little beyond its turning point.
        "A": lambda: [(height - first.max()) / (5 * HEIGHT)],
        "P": lambda: [(height - first.min()) / (5 * HEIGHT)],
        "O": list,
    }[point]()
    if point in "AP":
        found.append((angle_between(burn.r, burn.v) - math.pi / 2) / ANGLE)
    was, now = before.at(since), after.at(since)
    conics = [elements_of(state, sky.axes(body, since)) for state in (was, now)]
    if ask.change in ("HB", "HA"):
        found.append((new.max() - (ask.apoapsis or old.max() + ask.dh)) / HEIGHT)
    if ask.change in ("HB", "HP"):
        found.append((new.min() - (ask.periapsis or old.min() + ask.dh)) / HEIGHT)
    if ask.change in ("HO", "NH", "AH", "CR"):
        wanted = ask.opposite or height_opposite(before, burn, burn.get) + ask.dh
        wanted = height if ask.change == "CR" else wanted
        found.append((height_opposite(after, burn, since) - wanted) / HEIGHT)
    if ask.change == "CR":  # J2 alone swings a polar orbit by 1.8 nmi
        found.append(np.ptp(new) / (2.5 * NMI))
    if ask.change in ("NS", "NH"):
        found.append(wrap(conics[1].node - conics[0].node - ask.node) / ANGLE)
    elif ask.change != "FC":
        wedge = ask.wedge if ask.change == "PC" else 0
        found.append((angle_about(was.normal, now.normal, burn.r / burn.radius) - wedge) / ANGLE)
    if ask.maneuver_code == "NSO":
        found.append((conics[1].inclination - conics[0].inclination) / ANGLE)
    return np.abs(found)


def trial(code, kind, seed):
    """The worst miss of the impulses and of the transferred burn, or the refusal."""
    rng = np.random.default_rng([seed, codes.CODES.index(code), KINDS.index(kind)])
    planning = random_orbit(rng, kind)
    ask = random_request(rng, planning, code)
    try:
        solved = ask.apply(planning).planning
    except Refusal as refused:
        return str(refused)
    worst = 0.0
    for plan in solved.solutions["GPM"].solution.plans:
        (impulse,) = plan.impulses
        worst = max([worst, *misses(planning, ask, impulse.before, impulse.after, impulse.get)])
        if ask.change == "AH":
            climb = angle_between(impulse.before.r, impulse.after.origin.v) - math.pi / 2
            worst = max(worst, abs(climb) / ANGLE)
        if ask.change == "FC":
            x, y, z = impulse.dv_lvlh
            seen = norm(impulse.dv), math.asin(-z / norm(impulse.dv)), math.atan2(y, x)
            assert seen == pytest.approx((ask.dv, ask.pitch, ask.yaw), abs=1e-9)
    (impulse,) = solved.solutions["GPM"].plan().impulses
    if norm(impulse.dv) < 1500:  # beyond that the tanks may not hold it
        flight = run("M65", solved).flight
        flown = misses(planning, ask, impulse.before, flight.path("CSM"), flight.maneuvers[0].end)
        worst = max([worst, *flown])
    return worst


def check(result):
    if isinstance(result, str):
        assert re.search(r"(at least|at most|from) -?\d|any other latitude", result), result
    else:
        assert result <= 1


@pytest.mark.parametrize("code", codes.CODES)
def test_a_flown_burn_meets_the_request(code):
    place = codes.CODES.index(code)
    outcomes = [trial(code, KINDS[(place + step) % len(KINDS)], 0) for step in (0, 2, 4)]
    for result in outcomes:
        check(result)
    assert not all(isinstance(result, str) for result in outcomes)


@pytest.mark.slow
@pytest.mark.parametrize("code", CODES_OF_1967.split())
def test_the_full_sweep(code):
    outcomes = [trial(code, kind, seed) for kind in KINDS for seed in range(1, 6)]
    solved = [result for result in outcomes if not isinstance(result, str)]
    print(f"{code}: {len(solved)} of {len(outcomes)} solved, worst {max(solved):.3f} tolerances")
    for result in outcomes:
        check(result)


def test_every_code_of_1967_is_there():
    assert len(set(CODES_OF_1967.split()) & set(codes.CODES)) == 29


def test_raising_apoapsis_costs_what_vis_viva_says():
    planning = run(POINT_MASS + "K20, vehicle=CSM, code=HAO, get=0:20:00, apoapsis=500")
    (row,) = show(planning, "GPM")["rows"]
    old = elements_of(planning.flight.path("CSM").at(1200))
    near, far = old.periapsis, Body.EARTH.radius + 500 * NMI
    speeds = [math.sqrt(old.mu * (2 / near - 2 / (near + top))) for top in (old.apoapsis, far)]
    assert row["dv_lvlh_m_s"] == pytest.approx([speeds[1] - speeds[0], 0, 0], abs=0.01 * FOOT)


def test_both_solutions_are_offered_and_either_can_be_transferred():
    planning = run(EARTH_ORBIT + "K20, CSM, HBT, 0:30:00, apoapsis=200, periapsis=90")
    cheap, dear = show(planning, "GPM")["rows"]
    assert cheap["dv_m_s"] < dear["dv_m_s"]
    assert cheap["dv_lvlh_m_s"][2] * dear["dv_lvlh_m_s"][2] < 0
    (line,) = show(run("M65, plan=2", planning), "MPT")["rows"]
    assert line["dv_m_s"] == pytest.approx(dear["dv_m_s"], abs=0.3)
    assert line["apoapsis_height_m"] == pytest.approx(200 * NMI, abs=5)
    assert line["periapsis_height_m"] == pytest.approx(90 * NMI, abs=5)


def test_the_optimum_point_beats_every_other_time():
    planning = run(EARTH_ORBIT + "K20, CSM, HAO, 0:20:00, apoapsis=250\nM65")

    def cost(code, minute):
        line = f"K20, CSM, {code}, {minute}m, apoapsis=400, periapsis=100"
        return run(line, planning).solutions["GPM"].plan().dv

    assert cost("HBO", 120) < min(cost("HBT", minute) for minute in range(120, 210, 4)) + 0.3


def test_an_open_orbit_is_captured_at_periapsis_and_has_no_apoapsis():
    planning = run(
        f"{START}\nP13, vehicle=CSM, get=75:00:00, body=MOON, latitude=0, longitude=-100, "
        "height=900, speed=6500, path_angle=-43, heading=-90"
    )
    assert "no next apoapsis" in refusal("K20, CSM, HPO, 75:01:00, periapsis=60", planning)
    assert "open orbit" in refusal("K20, CSM, HAO, 75:01:00, dh=10", planning)
    (line,) = show(run("K20, CSM, HAO, 75:01:00, apoapsis=400\nM65", planning), "MPT")["rows"]
    assert line["apoapsis_height_m"] == pytest.approx(400 * NMI, abs=HEIGHT)


def test_a_transfer_says_when_the_finite_burn_falls_short():
    orbit = POINT_MASS.replace("25500", "25560") + "M55, CSM, CL\nPRESENT, get=0\n"
    for periapsis, short in ((120, True), (110, False)):
        planning = run(f"{orbit}K20, CSM, HBT, 0:12:00, apoapsis=3000, periapsis={periapsis}")
        reply = catalog.med_named("M65").build({}).apply(planning)
        miss = show(reply.planning, "MPT")["rows"][0]["periapsis_height_m"] - periapsis * NMI
        assert (abs(miss) > HEIGHT) == short == any("too long" in note for note in reply.notes)


def test_a_periapsis_under_the_surface_is_allowed():
    planning = run("K20, CSM, HBT, 128:30:00, apoapsis=70, periapsis=-40\nM65", example())
    assert show(planning, "MPT")["rows"][-1]["periapsis_height_m"] == pytest.approx(
        -40 * NMI, abs=5
    )


@pytest.mark.parametrize(
    ("items", "said"),
    [
        ("code=HBX", "did you mean HB"),
        ("code=NSE, node=1", "the optimum point (NSO)"),
        ("code=HBT, change=PC", "give one"),
        ("apoapsis=200", "needs code="),
        ("code=HBT, apoapsis=200", "needs periapsis="),
        ("code=HBT, apoapsis=100, periapsis=200", "at least 200.0 nmi"),
        ("code=HBT, apoapsis=400, periapsis=300", "the periapsis at most"),
        ("code=HBO, apoapsis=400, periapsis=300", "two orbits to cross"),
        ("code=CRH, height=900", "heights run from"),
        ("code=HAO, apoapsis=200, dh=5", "apoapsis or dh"),
        ("code=HOT, opposite=-5000", "give at least"),
    ],
)
def test_refusals_say_what_would_work(items, said):
    assert said in refusal(f"{EARTH_ORBIT}K20, vehicle=CSM, get=0:30:00, {items}")


@pytest.mark.parametrize("change", codes.CHANGES)
def test_the_form_computes_with_what_it_suggests(change):
    med = catalog.med_named("K20")
    values = med.suggest(example(), {"change": change})
    code = med.in_effect(example(), values)["code"]
    assert code.startswith(change)
    assert show(med.build(values).apply(example()).planning, "GPM")["header"]["code"] == code
