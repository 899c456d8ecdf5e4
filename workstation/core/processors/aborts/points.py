"""The points of the abort chart. Along one lunar orbit, few of them need to be solved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from workstation.core.plan.mission import Items
from workstation.core.processors.aborts.modes import Mode

_STRAIGHT = 0.005  # the share by which a point may be off the line between two others
_LONGEST_RUN = 16  # revolutions


@dataclass(frozen=True, eq=False)
class Point:
    get: float
    rows: dict[Mode, Items]
    why_not: str = ""  # if it has no way home


def revolutions(times: Sequence[float], solve: Callable[[float], Point]) -> list[Point]:
    """Halve the run until its middle lies on the line between its ends, and interpolate there."""

    @cache
    def solved(place: int) -> Point:
        return solve(times[place])

    def after(first: int, last: int) -> list[Point]:
        if last - first < 3:
            return [solved(place) for place in range(first + 1, last + 1)]
        middle = (first + last) // 2
        if last - first > _LONGEST_RUN or not _in_line(*map(solved, (first, middle, last))):
            return after(first, middle) + after(middle, last)
        return [
            solved(n) if n == high else _between(solved(low), solved(high), times[n])
            for low, high in ((first, middle), (middle, last))
            for n in range(low + 1, high + 1)
        ]

    return [solved(0), *after(0, len(times) - 1)]


def _figures(point: Point) -> dict[tuple[Mode, str], float]:
    rows = point.rows.items()
    return {
        (mode, name): v for mode, row in rows for name, v in row.items() if isinstance(v, float)
    }


def _in_line(first: Point, middle: Point, last: Point) -> bool:
    found = _figures(middle)
    if not (found and found.keys() == _figures(first).keys() == _figures(last).keys()):
        return False
    line = _figures(_between(first, last, middle.get))
    return all(abs(line[key] - value) <= _STRAIGHT * value for key, value in found.items())


def _between(first: Point, last: Point, get: float) -> Point:
    share, rows = (get - first.get) / (last.get - first.get), {}
    for mode, row in first.rows.items():
        figures = {name: value for name, value in row.items() if isinstance(value, float)}
        moved = {name: v + share * (last.rows[mode][name] - v) for name, v in figures.items()}
        rows[mode] = row | moved | {"remark": "Interpolated"}
    return Point(get, rows)
