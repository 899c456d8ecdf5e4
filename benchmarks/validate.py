"""`scripts/validate`: our results beside Orekit's on the same forces, and beside flights."""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from importlib import resources
from pathlib import Path

import numpy as np
from jplephem.spk import SPK

from benchmarks import apollo_arcs, flown_arcs, orekit
from benchmarks.cases import DAY, LEO, LLO, SKY, rough_field
from workstation.core.astro.bodies import MU_EARTH, MU_MOON, MU_SUN, Body, State
from workstation.core.astro.elements import Elements
from workstation.core.astro.lambert import lambert
from workstation.core.console import missions, scripts
from workstation.core.flight.analytic import brouwer
from workstation.core.flight.atmosphere import density
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import DRAG_COEFFICIENT, Dynamics, ForceModel, World

Row = tuple[str, float, float, str]  # what, the difference, its limit, their unit
_BARE = ForceModel(third_bodies=False, drag=False)
_DE421 = SPK.open(str(resources.files("skyfield_data") / "data" / "de421.bsp"))


def _place(code: int, about: int):
    """Straight from DE421, not through our fitted tables."""

    def barycentric(code: int, get: float) -> np.ndarray:
        when = SKY.epoch.tt[0], SKY.epoch.tt[1] + get / DAY
        if code == 10:
            return _DE421[0, 10].compute(*when) - _DE421[0, 3].compute(*when)
        return _DE421[3, code].compute(*when)

    return lambda get: 1e3 * (barycentric(code, get) - barycentric(about, get))


def _coast(name: str, start, dynamics: Dynamics, more=()) -> Row:
    field = dynamics.world.field(start.body)
    frame = orekit.earth_frame() if start.body is Body.EARTH else orekit.moon_frame()
    frame = orekit.principal_frame() if field.axes == "PRINCIPAL" else frame
    forces = [orekit.harmonics(field, frame), *more]
    theirs = orekit.flown(
        orekit.orbit(SKY, start, field.mu), forces, DAY, metres=1e-6, mass=dynamics.mass
    )
    return name, np.linalg.norm(Coast(start, dynamics).at(DAY).r - theirs[:3]), 1.0, "m"


def coasts() -> Iterator[Row]:
    def model(**changes) -> Dynamics:
        return Dynamics(World(SKY, _BARE.but(**changes)), mass=12000.0, drag_area=15.0)

    yield _coast("A day in low Earth orbit, J2 to J4", LEO, model())
    yield _coast("The same, 20 x 20", LEO, model(earth=rough_field(Body.EARTH)))
    air = orekit.drag(density, 15.0, DRAG_COEFFICIENT)
    yield _coast("The same, J2 to J4 and drag", LEO, model(drag=True), [air])
    yield _coast("A day in low lunar orbit, L1", LLO, model())
    yield _coast("The same, 20 x 20", LLO, model(moon=rough_field(Body.MOON)))
    for start, centre, other, mu in ((LEO, 399, 301, MU_MOON), (LLO, 301, 399, MU_EARTH)):
        pulls = [
            orekit.third_body("Sun", MU_SUN, _place(10, centre), SKY),
            orekit.third_body("Other", mu, _place(other, centre), SKY),
        ]
        name = f"A day at the {start.body.label} with the Sun and the other body"
        yield _coast(name, start, model(third_bodies=True), pulls)


def precise_coasts() -> Iterator[Row]:
    world = World(SKY, _BARE.but(earth="EGM96", moon="GRAIL", sunlight=True))
    for start, name in ((LLO, "GRAIL to degree 100"), (LEO, "EGM96 to degree 70")):
        light = orekit.sunlight(partial(SKY.sun, about=start.body), SKY, start.body.radius, 100.0)
        dynamics = Dynamics(world, mass=12000.0, sunlit_area=100.0)
        yield _coast(f"A day on {name}, with solar pressure", start, dynamics, [light])


_BURN = """
MISSION, range_zero=2024-05-09T00:00:00
FORCES, third_bodies=NO, drag=NO
VEHICLE, name=TUG, weight=12000 kg, replaces=CSM
ENGINE, vehicle=TUG, thrust=20 kN, isp=310, propellant=5000 kg
ELEMENTS, TUG, 0, apoapsis=220, periapsis=210, inclination=51.6
M66, vehicle=TUG, get=0:30:00, dvx=600 m/s, dvy=100 m/s, dvz=-50 m/s, ullage=0
"""


def finite_burn() -> Iterator[Row]:
    planning = scripts.result_of(missions.blank_planning(), _BURN)
    path, (flown,) = planning.flight.path("TUG"), planning.flight.maneuvers
    field, aim = planning.flight.world.field(Body.EARTH), flown.burn.dv_vector
    exhaust = 310 * 9.80665
    seconds = 12000 * -np.expm1(-np.linalg.norm((600, 100, -50)) / exhaust) * exhaust / 20e3
    push = orekit.burn(
        orekit.date_of(SKY, 1800), seconds, 20e3, 20e3 / exhaust, aim / np.linalg.norm(aim)
    )
    forces = [orekit.harmonics(field, orekit.earth_frame()), push]
    theirs = orekit.flown(orekit.orbit(SKY, path.at(0.0), field.mu), forces, DAY, mass=12000)
    yield (
        "A day with a 610 m/s burn of 334 s",
        np.linalg.norm(path.at(DAY).r - theirs[:3]),
        1.0,
        "m",
    )
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "tug.oem"
        scripts.result_of(planning, f'EXPORT, vehicle=TUG, file="{file}"')
        segments = orekit.read_oem(file)
    misses = [
        np.linalg.norm(
            path.at(pv.getDate().durationFrom(orekit.date_of(SKY))).r - orekit.numbers(pv)[:3]
        )
        for _, states in segments
        for pv in states
    ]
    yield f"Our OEM of that, as Orekit reads its {len(segments)} segments", max(misses), 0.01, "m"


def lamberts() -> Iterator[Row]:
    rng, worst = np.random.default_rng(1), 0.0
    for _ in range(200):
        r1, r2 = (rng.uniform(6.7e6, 2e7) * v / np.linalg.norm(v) for v in rng.normal(size=(2, 3)))
        seconds = rng.uniform(3000, 20000)
        found = lambert(MU_EARTH, r1, r2, seconds, np.array((0.0, 0.0, 1.0)))[0]
        worst = np.maximum(worst, np.linalg.norm(found - orekit.lambert(MU_EARTH, r1, r2, seconds)))
    yield "Lambert, the worst of 200 seeded problems", worst, 1e-4, "m/s"


def mean_elements() -> Iterator[Row]:
    """The two differ, so the judge is how steady each is along Orekit's integrated orbit."""
    field = World(SKY, _BARE).field(Body.EARTH)
    zonals, forces = brouwer.Zonals.of(field), [orekit.harmonics(field, orekit.GCRF)]
    start = State(0.0, Body.EARTH, *Elements(MU_EARTH, 7.2e6, 0.01, 0.8, 1.0, 2.0, 3.0).vectors())
    ours, theirs = [], []
    for seconds in np.linspace(600, 3 * DAY, 25):
        y = orekit.flown(orekit.orbit(SKY, start, field.mu), forces, seconds, metres=1e-5)
        mean = brouwer.mean_elements(zonals, y[:3], y[3:])
        ours.append((mean.semimajor, mean.eccentricity, mean.inclination))
        theirs.append(orekit.mean_elements(SKY, State(0.0, Body.EARTH, y[:3], y[3:]), zonals))
    ours, theirs = (np.array(found) * (1, 7.2e6, 7.2e6) for found in (ours, theirs))
    for place, name in enumerate(("a", "e, times a", "i, times a")):
        a, b = ours[:, place], theirs[:, place]
        about = (
            f"Orekit's moves {np.ptp(b):.0f} m, and is up to {np.abs(a - b).max():.0f} m from ours"
        )
        # A first-order theory is good to a few times J2 squared times the radius, which is 8 m.
        yield (
            f"Our Brouwer-Lyddane mean {name}: its movement in three days ({about})",
            np.ptp(a),
            50.0,
            "m",
        )


def main() -> int:
    print("| Against Orekit | Difference | Limit |\n|---|---|---|")
    failures = 0
    for compare in (coasts, precise_coasts, finite_burn, lamberts, mean_elements):
        for name, difference, limit, unit in compare():
            failures += not difference <= limit
            print(f"| {name} | {difference:.2g} {unit} | {limit:g} {unit} |", flush=True)
    flown_arcs.report()
    apollo_arcs.report()
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
