"""Gravity fields as tables of spherical harmonics."""

import math
from functools import cache, lru_cache

import numpy as np
from pydantic import PositiveFloat, field_validator

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array
from workstation.core.schema.errors import unknown
from workstation.core.schema.value import Value
from workstation.resources import load_toml

MAX_DEGREE = 200

Term = tuple[int, int, float, float]


class GravityField(Value):
    name: str
    mu: PositiveFloat
    radius: PositiveFloat
    terms: tuple[Term, ...] = ()  # degree, order, and fully normalised C and S

    @field_validator("terms")
    @classmethod
    def _indices(cls, terms: tuple[Term, ...]) -> tuple[Term, ...]:
        if not all(0 <= m <= n and 1 <= n <= MAX_DEGREE for n, m, _, _ in terms):
            raise ValueError(f"each term needs a degree of 1 to {MAX_DEGREE} and an order up to it")
        return terms

    def zonal(self, degree: int) -> float:
        """Jn."""
        total = sum(c for n, m, c, _ in self.terms if (n, m) == (degree, 0))
        return -total * normalisation(degree, 0)


def normalisation(n: int, m: int) -> float:
    """An unnormalised coefficient is the normalised one times this."""
    ratio = math.exp(math.lgamma(n - m + 1) - math.lgamma(n + m + 1))
    return math.sqrt((2 if m else 1) * (2 * n + 1) * ratio)


@cache
def standard_fields(body: Body) -> dict[str, GravityField]:
    return {
        entry["name"]: GravityField(
            name=entry["name"],
            mu=entry["mu"],
            radius=entry["radius"],
            terms=tuple(
                (n, m, c / normalisation(n, m), s / normalisation(n, m))
                for n, m, c, s in entry["terms"]
            ),
        )
        for entry in load_toml("gravity.toml")["fields"]
        if entry["body"] == body
    }


def field_named(body: Body, field: str | GravityField) -> GravityField:
    if isinstance(field, GravityField):
        return field
    if field not in standard_fields(body):
        raise unknown(f"{body.label} gravity field", field, standard_fields(body))
    return standard_fields(body)[field]


@lru_cache(maxsize=16)
def harmonics_table(field: GravityField) -> Array:
    """By order and degree: C, S, and the two factors of the Legendre recursion.

    On the diagonal the first factor is the sectoral function itself.
    """
    degree = max((term[0] for term in field.terms), default=0)
    order = max((term[1] for term in field.terms), default=0)
    table = np.zeros((order + 1, degree + 1, 4))
    for n, m, c, s in field.terms:
        table[m, n, :2] = c, s
    sectoral = 1.0
    for m in range(order + 1):
        if m:
            sectoral *= math.sqrt((2 * m + 1) / (2 * m) * (2 if m == 1 else 1))
        table[m, m, 2] = sectoral
        for n in range(m + 1, degree + 1):
            shared = (2 * n + 1) / ((n - m) * (n + m))
            table[m, n, 2] = math.sqrt(shared * (2 * n - 1))
            table[m, n, 3] = math.sqrt(abs(shared * (n + m - 1) * (n - m - 1) / (2 * n - 3)))
    return table
