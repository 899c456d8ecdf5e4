"""The Sun, the Moon and both bodies' axes over a mission, as polynomials that kernels can read."""

import math
from dataclasses import dataclass
from functools import lru_cache
from importlib import resources

import erfa
import numpy as np
from jplephem.spk import SPK
from numpy.typing import ArrayLike

from workstation.core.astro.bodies import EARTH_RATE, FISCHER, Body, Figure, State
from workstation.core.astro.compiled import inlined, kernel
from workstation.core.astro.epoch import Epoch, utc_date
from workstation.core.astro.orientation import moon_axes
from workstation.core.astro.vectors import Array, crosses, turned, units
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY

FIRST_GET, LAST_GET = -30 * DAY, 366 * DAY
TERMS = 8  # a day's fit of this many terms holds the Moon to a centimetre

# The table's vectors. The Earth's axes are those before its daily turn; its third is the pole.
MOON, MOON_VELOCITY, SUN, EARTH_AXES, MOON_AXES = 0, 1, 2, 3, 6


@inlined
def sky_vector(table: Array, get: float, which: int) -> tuple[float, float, float]:
    """One of the table's vectors: geocentric, in ICRF."""
    days = (get - FIRST_GET) * (1 / DAY)
    day = min(max(int(days), 0), table.shape[0] - 1)
    s = days - day - 0.5
    x = y = z = 0.0
    for term in range(TERMS - 1, -1, -1):
        x = x * s + table[day, which, term, 0]
        y = y * s + table[day, which, term, 1]
        z = z * s + table[day, which, term, 2]
    return x, y, z


@kernel
def _fill(table: Array, times: Array, first: int, out: Array) -> None:
    for i in range(times.size):
        for j in range(out.shape[1]):
            out[i, j, 0], out[i, j, 1], out[i, j, 2] = sky_vector(table, times[i], first + j)


def check_span(first: float, last: float) -> None:
    if not FIRST_GET <= first <= last <= LAST_GET:
        get = first if first < FIRST_GET else last
        when = f"GET {hms(get, 0)}" if abs(get) < 1e12 else "that time"
        raise Refusal(
            f"{when} is outside the mission, which runs from 30 days before range zero "
            "to 366 days after it"
        )


@dataclass(frozen=True, eq=False)
class Sky:
    """Each method takes one GET or an array of them, and answers in the same shape."""

    epoch: Epoch
    table: Array
    earth_angle: float  # rotation angle at range zero, taking UT1 as UTC
    figure: Figure = FISCHER

    def origin(self, body: Body, get: ArrayLike, about: Body = Body.EARTH) -> Array:
        """The six-element state of one body's centre about another's."""
        if body is about:
            return np.zeros((*np.shape(get), 6))
        moon = self._vectors(get, MOON, 2).reshape(*np.shape(get), 6)
        return moon if body is Body.MOON else -moon

    def sun(self, get: ArrayLike, about: Body = Body.EARTH) -> Array:
        return self._vectors(get, SUN, 1)[..., 0, :] - self.origin(about, get)[..., :3]

    def axes(self, body: Body, get: ArrayLike) -> Array:
        """The matrix from ICRF to body-fixed axes."""
        if body is Body.MOON:
            return self._vectors(get, MOON_AXES, 3)
        angle = self.earth_angle + EARTH_RATE * np.asarray(get)
        return np.asarray(erfa.ufunc.rz(angle, self._vectors(get, EARTH_AXES, 3)))

    def earth_moon_axes(self, get: ArrayLike) -> Array:
        """The Earth-Moon plane frame. Rows: toward the Earth, east, along the orbital pole."""
        moon = self.origin(Body.MOON, get)
        x, z = -units(moon[..., :3]), units(crosses(moon[..., :3], moon[..., 3:]))
        return np.stack((x, crosses(z, x), z), axis=-2)

    def pole(self, body: Body, get: ArrayLike) -> Array:
        first = EARTH_AXES if body is Body.EARTH else MOON_AXES
        return self._vectors(get, first + 2, 1)[..., 0, :]

    def fixed(self, body: Body, get: ArrayLike, positions: Array) -> Array:
        """ICRF vectors in body-fixed axes."""
        return turned(self.axes(body, get), positions)

    def about(self, state: State, body: Body) -> State:
        """The same state, measured from another centre."""
        if state.body is body:
            return state
        shift = self.origin(state.body, state.get, body)
        return State(state.get, body, state.r + shift[:3], state.v + shift[3:])

    def _vectors(self, get: ArrayLike, first: int, count: int) -> Array:
        times = np.array(get, dtype=float, ndmin=1).ravel()
        if times.size == 1:
            check_span(times[0], times[0])
        elif times.size:
            check_span(times.min(), times.max())
        out = np.empty((times.size, count, 3))
        _fill(self.table, times, first, out)
        return out.reshape(*np.shape(get), count, 3)


@lru_cache(maxsize=8)
def sky_of(epoch: Epoch, figure: Figure = FISCHER, utc_as_tdb: bool = False) -> Sky:
    """With `utc_as_tdb` the Sun and Moon run some 40 s behind, as they do in Orbiter."""
    nodes = 0.5 * np.cos(math.pi * (np.arange(TERMS) + 0.5) / TERMS)
    days = np.arange(FIRST_GET / DAY, LAST_GET / DAY) + 0.5
    whole, fraction = epoch.tt[0], epoch.tt[1] + (days[:, None] + nodes).ravel()
    bodies = utc_date(epoch.utc) if utc_as_tdb else epoch.tt
    when = bodies[0], bodies[1] + (days[:, None] + nodes).ravel()
    # TT stands in for TDB: they differ by under 2 ms, or 2 m of the Moon's motion.
    vectors = np.concatenate(
        (
            _sun_and_moon(*when),
            erfa.c2i00b(whole, fraction),
            moon_axes(when[0] - erfa.DJ00 + when[1]),
        ),
        axis=1,
    ).reshape(days.size, TERMS, -1, 3)
    fit = np.linalg.inv(np.vander(nodes, increasing=True))
    table = np.ascontiguousarray(fit @ vectors.transpose(0, 2, 1, 3))
    return Sky(epoch, table, float(erfa.era00(*utc_date(epoch.utc))), figure)


def earth_about_sun(whole: float, fraction: float) -> Array:
    """The six-element state in ICRF, at a two-part Julian date of TDB."""
    with _open_de421() as de421:
        system, earth, sun = (
            np.array(de421[pair].compute_and_differentiate(whole, fraction))
            for pair in ((0, 3), (3, 399), (0, 10))
        )
    return np.ravel((system + earth - sun) * ((1e3,), (1e3 / DAY,)))


def _open_de421() -> SPK:
    # The data package's own helper warns about an unrelated expired file.
    return SPK.open(str(resources.files("skyfield_data") / "data" / "de421.bsp"))


def _sun_and_moon(whole: float, fraction: Array) -> Array:
    with _open_de421() as de421:
        earth, earth_rate = de421[3, 399].compute_and_differentiate(whole, fraction)
        moon, moon_rate = de421[3, 301].compute_and_differentiate(whole, fraction)
        sun = de421[0, 10].compute(whole, fraction) - de421[0, 3].compute(whole, fraction)
    kilometres = np.array((moon - earth, (moon_rate - earth_rate) / DAY, sun - earth))
    return 1e3 * kilometres.transpose(2, 0, 1)
