"""Our integrator and Lambert solver beside their peers, each as loose as the accuracy allows."""

import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import lamberthub
import numpy as np
from scipy.integrate import solve_ivp

from benchmarks import orekit
from benchmarks.cases import DAY, LEO, LLO, SKY, rough_field
from benchmarks.timing import Result, fastest, milliseconds
from workstation.core.astro.bodies import MU_EARTH, Body
from workstation.core.astro.lambert import lambert_grid
from workstation.core.astro.sky import EARTH_AXES
from workstation.core.flight.coast import Coast
from workstation.core.flight.dynamics import Dynamics, ForceModel, World
from workstation.core.flight.gravity import field_named

Flier = Callable[[float], np.ndarray]  # from a tolerance to the final state
J4 = field_named(Body.EARTH, "J4")
_GRAVITY_ONLY = ForceModel(third_bodies=False, drag=False)


def loosest(fly: Flier, first: float, truth: np.ndarray, metres: float) -> Callable[[], object]:
    """Tighten from `first` until two in a row meet the accuracy, so that none is lucky."""
    passed = None
    for tolerance in first * 10.0 ** -np.arange(0, 8, 0.25):
        if np.linalg.norm(fly(tolerance)[:3] - truth[:3]) > metres:
            passed = None
        elif passed:
            return partial(fly, passed)
        else:
            passed = tolerance
    raise RuntimeError(f"no tolerance reaches {metres} m")


def ours(world: World, start, seconds: float) -> Flier:
    def fly(tolerance: float) -> np.ndarray:
        if tolerance not in worlds:
            worlds[tolerance] = Dynamics(replace(world, tolerance=tolerance))
        return Coast(start, worlds[tolerance]).at(seconds).vector

    worlds: dict[float, Dynamics] = {}
    return fly


def zonal_pull(x, y, z, sqrt):
    """J2 to J4 about the Z axis, for floats or for heyoka's expressions."""
    square = x * x + y * y + z * z
    inverse = 1 / sqrt(square)
    u, k = z * inverse, J4.radius * inverse
    u2, k2 = u * u, k * k
    slopes = 3 * u, 7.5 * u2 - 1.5, u * (17.5 * u2 - 7.5), u2 * (39.375 * u2 - 26.25) + 1.875
    j2, j3, j4 = J4.zonal(2) * k2, J4.zonal(3) * k2 * k, J4.zonal(4) * k2 * k2
    pull = J4.mu / square
    radial = pull * inverse * (j2 * slopes[1] + j3 * slopes[2] + j4 * slopes[3] - 1)
    return (
        radial * x,
        radial * y,
        radial * z - pull * (j2 * slopes[0] + j3 * slopes[1] + j4 * slopes[2]),
    )


def with_scipy(tolerance: float) -> np.ndarray:
    def rates(_, y):
        x, y, z, *v = y.tolist()
        return [*v, *zonal_pull(x, y, z, math.sqrt)]

    tolerance = max(tolerance, 2.3e-14)
    scales = np.repeat((7e6, 7e3), 3)
    return solve_ivp(
        rates,
        (0, 2 * DAY),
        LEO.vector,
        "DOP853",
        dense_output=True,
        rtol=tolerance,
        atol=tolerance * scales,
    ).y[:, -1]


def heyoka_flier() -> Flier | None:
    """None where heyoka has no wheel."""
    try:
        import heyoka
    except ImportError:
        return None
    names = heyoka.make_vars("x", "y", "z", "vx", "vy", "vz")
    system = list(zip(names, (*names[3:], *zonal_pull(*names[:3], heyoka.sqrt)), strict=True))
    built = {}

    def fly(tolerance: float) -> np.ndarray:
        if tolerance not in built:
            built[tolerance] = heyoka.taylor_adaptive(system, LEO.vector, tol=tolerance)
        integrator = built[tolerance]
        integrator.time, integrator.state[:] = 0.0, LEO.vector
        integrator.propagate_until(2 * DAY, c_output=True)
        return integrator.state.copy()

    return fly


def low_earth_orbit() -> Iterator[Result]:
    table = SKY.table.copy()  # with the pole held on Z, as the peers have it
    table[:, EARTH_AXES : EARTH_AXES + 3] = 0.0
    table[:, EARTH_AXES : EARTH_AXES + 3, 0] = np.eye(3)
    world = World(replace(SKY, table=table), _GRAVITY_ONLY)
    start, forces = orekit.orbit(SKY, LEO, J4.mu), [orekit.harmonics(J4, orekit.GCRF)]
    truth = orekit.flown(start, forces, 2 * DAY, metres=1e-9)
    peers = [
        ("Orekit", lambda metres: orekit.flown(start, forces, 2 * DAY, metres=metres), 1e-1, 10),
        ("solve_ivp", with_scipy, 1e-10, 150),
        ("heyoka", heyoka_flier(), 1e-10, 1),
    ]
    we = loosest(ours(world, LEO, 2 * DAY), 1e-10, truth, 0.01)
    for name, fly, first, target in peers:
        if fly:
            a, b = fastest(we, loosest(fly, first, truth, 0.01), repeats=8 if target > 100 else 60)
            yield Result(
                f"48 h in low Earth orbit: speed over {name}'s",
                b / a,
                target,
                True,
                milliseconds(a, b),
            )


def low_lunar_orbit() -> Iterator[Result]:
    field = rough_field(Body.MOON)
    start, forces = orekit.orbit(SKY, LLO, field.mu), [orekit.harmonics(field, orekit.moon_frame())]
    truth = orekit.flown(start, forces, DAY)
    we = loosest(ours(World(SKY, _GRAVITY_ONLY.but(moon=field)), LLO, DAY), 1e-7, truth, 1.0)
    they = loosest(lambda metres: orekit.flown(start, forces, DAY, metres=metres), 10.0, truth, 1.0)
    a, b = fastest(we, they, repeats=20)
    yield Result(
        "24 h in low lunar orbit, 20 x 20: speed over Orekit's", b / a, 3, True, milliseconds(a, b)
    )


def lambert() -> Iterator[Result]:
    angles, durations = np.meshgrid(np.linspace(0.3, 5.9, 200), np.linspace(1500, 5000, 200))
    r1, normal = np.array((6.8e6, 0.0, 0.0)), np.array((0.0, 0.0, 1.0))
    r2 = 7e6 * np.stack((np.cos(angles), np.sin(angles), np.full_like(angles, 0.02)), axis=-1)
    problems = list(zip(r2.reshape(-1, 3), durations.ravel().tolist(), strict=True))
    we = partial(lambert_grid, MU_EARTH, r1, r2, durations, normal)
    found = we().reshape(len(problems), -1)[:, :3]

    def they(name: str, step: int = 1) -> list[np.ndarray]:
        solver = getattr(lamberthub, name)
        return [
            solver(MU_EARTH, r1, r, t, 0, True, True, 35, 1e-9, 1e-10)[0]
            for r, t in problems[::step]
        ]

    times = {}
    for name in (solver.__name__ for solver in lamberthub.ALL_SOLVERS):
        with contextlib.suppress(ValueError, RuntimeError, ArithmeticError, AssertionError):
            if np.abs(they(name, 201) - found[::201]).max() < 1e-3:  # m/s
                times[name] = fastest(partial(they, name, 201), repeats=3)[0]
    best = min(times, key=times.get)
    a, b = fastest(we, partial(they, best), repeats=3)
    yield Result(
        "200 x 200 Lambert grid: speed over lamberthub's",
        b / a,
        5,
        True,
        f"{milliseconds(a, b)} ({best})",
    )


def results() -> Iterator[Result]:
    yield from low_earth_orbit()
    yield from low_lunar_orbit()
    yield from lambert()
