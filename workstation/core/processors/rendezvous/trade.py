"""The trade map: the cost of a two-impulse transfer over both of its times."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from workstation.core.astro.bodies import ENTRY_HEIGHT, Body
from workstation.core.astro.vectors import Array
from workstation.core.flight import events
from workstation.core.flight.estimates import estimates
from workstation.core.flight.path import Path
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.rendezvous.pair import aim_state
from workstation.core.schema import progress
from workstation.core.schema.errors import Refusal

SHORTEST = 60.0  # s, of a transfer
_BLOCK = 8  # rows


class Cell(IntEnum):
    """Whether a pair of times may be used, and if not, the first reason why."""

    PENDING = 0
    ALLOWED = 1
    ORDER = 2
    UNAVAILABLE = 3
    NO_TRANSFER = 4
    PERIAPSIS = 5
    LIGHTING = 6

    @property
    def reason(self) -> str:
        return {
            Cell.PENDING: "Not computed yet",
            Cell.ALLOWED: "",
            Cell.ORDER: "The second burn must come a minute or more after the first",
            Cell.UNAVAILABLE: "In the past, inside another burn or off the trajectory",
            Cell.NO_TRANSFER: "No transfer joins these times",
            Cell.PERIAPSIS: "The periapsis is too low",
            Cell.LIGHTING: "A burn has the wrong lighting",
        }[self]


@dataclass(frozen=True, eq=False)
class TradeMap:
    """A row for each first time, and a column for each second."""

    first: Array
    second: Array
    dv: Array  # NaN where there is no transfer; kept where one is merely forbidden
    cells: NDArray[np.int8]  # values of `Cell`
    done: int  # rows

    @property
    def allowed_dv(self) -> Array:
        return np.where(self.cells == Cell.ALLOWED, self.dv, np.inf)


@dataclass(frozen=True)
class Trade:
    """What a map is drawn for."""

    chaser: str
    target: str
    offsets: tuple[float, float, float]
    min_periapsis: float
    # ANY, DAY or NIGHT, of the chaser at the first burn and of the target at the second
    lighting: tuple[str, str]


def lit_as_wanted(path: Path, times: Array, wanted: str) -> NDArray[np.bool_]:
    if wanted == "ANY":
        return np.ones(times.size, dtype=bool)
    return (events.sunlight(path).value(times) > 0) == (wanted == "DAY")


def fill_map(flight: Flight, trade: Trade, first: Array, second: Array) -> Iterator[TradeMap]:
    """The map after each block of rows. Every one is a copy, which another thread may keep."""
    chaser, target = flight.path(trade.chaser, "chaser"), flight.path(trade.target, "target")
    body = target.at(second[0]).body
    aims = np.full((second.size, 6), np.nan)
    for column, get in enumerate(second):
        with suppress(Refusal):
            aims[column] = flight.sky.about(aim_state(target, get, *trade.offsets), body).vector
    lit = np.outer(
        lit_as_wanted(chaser, first, trade.lighting[0]),
        lit_as_wanted(target, second, trade.lighting[1]),
    )
    floor = flight.world.datum(body) + trade.min_periapsis
    ground = flight.world.datum(body) + (ENTRY_HEIGHT if body is Body.EARTH else 0.0)
    dv, cells = np.full(lit.shape, np.nan), np.zeros(lit.shape, dtype=np.int8)
    for row, get in enumerate(first):
        progress.report(row / first.size)
        later = second >= get + SHORTEST
        cells[row] = np.where(later, Cell.UNAVAILABLE, Cell.ORDER)
        open_ = later & np.isfinite(aims[:, 0])
        if open_.any() and get >= flight.mission.now:
            with suppress(Refusal):
                coast = flight.coast(trade.chaser, get)
                found = estimates(coast, coast.at(get, body), second[open_], aims[open_])
                cost, low = found.cost[0], (found.periapsis[0] < floor) | (found.lowest[0] < ground)
                dv[row, open_] = np.where(np.isfinite(cost), cost, np.nan)
                cells[row, open_] = np.select(
                    (np.isinf(cost), low, ~lit[row, open_]),
                    (Cell.NO_TRANSFER, Cell.PERIAPSIS, Cell.LIGHTING),
                    Cell.ALLOWED,
                )
        if (row + 1) % _BLOCK == 0 or row + 1 == first.size:
            yield TradeMap(first, second, dv.copy(), cells.copy(), row + 1)
