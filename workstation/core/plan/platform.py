"""A stored platform alignment."""

from typing import Self

import numpy as np
from pydantic import model_validator

from workstation.core.astro.vectors import Array
from workstation.core.schema.value import Triple, Value


class Refsmmat(Value):
    """The reference-to-stable-member matrix in one of a vehicle's slots."""

    vehicle: str
    slot: str
    serial: int = 1  # counts the matrices that the slot has held
    get: float  # a current matrix holds from this time
    rows: tuple[Triple, Triple, Triple]  # the platform's axes in ICRF
    source: str = ""  # how it was made

    @property
    def matrix(self) -> Array:
        return np.array(self.rows)

    @property
    def name(self) -> str:
        return f"{self.slot}{self.serial:03}"

    @model_validator(mode="after")
    def _is_rotation(self) -> Self:
        matrix = self.matrix
        square = np.abs(matrix).max() < 2 and np.allclose(matrix @ matrix.T, np.eye(3), atol=1e-6)
        if not square or np.linalg.det(matrix) < 0:
            raise ValueError("rows must be a right-handed set of unit vectors at right angles")
        return self
