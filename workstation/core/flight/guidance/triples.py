"""Vector algebra on tuples, for the compiled guidance laws."""

import math

from workstation.core.astro.compiled import inner
from workstation.core.astro.vectors import Array
from workstation.core.flight.forces import dot
from workstation.core.schema.value import Triple


@inner
def scaled(scale: float, a: Triple) -> Triple:
    return scale * a[0], scale * a[1], scale * a[2]


@inner
def crossed(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inner
def length(a: Triple) -> float:
    return math.sqrt(dot(a, a))


@inner
def direction_of(a: Triple) -> Triple:
    """The unit vector; zero stays zero."""
    return scaled(1 / (length(a) + 1e-150), a)


# These take a slice, not a column's number: Numba would compile a copy for each constant.


@inner
def take(cells: Array) -> Triple:
    return cells[0], cells[1], cells[2]


@inner
def put(cells: Array, a: Triple) -> None:
    cells[0], cells[1], cells[2] = a
