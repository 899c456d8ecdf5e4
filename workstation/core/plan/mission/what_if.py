"""A what-if: a trajectory that branches off the plan, and never touches it."""

from typing import Self

from pydantic import Field, model_validator

from workstation.core.flight.dynamics import ForceModel
from workstation.core.flight.tabulated import Table
from workstation.core.flight.vehicles import Stage
from workstation.core.plan.mission.table import Maneuver, PlanTable
from workstation.core.schema.value import Value


class PinnedPlan(Value):
    """All that shaped the trajectories at the moment that they were pinned."""

    forces: ForceModel
    stages: tuple[Stage, ...]
    tables: tuple[PlanTable, ...] = Field(min_length=1)


class AddedManeuver(Value):
    vehicle: str
    maneuver: Maneuver


class WhatIf(Value):
    """It leaves the plan in one of four ways, and may then make maneuvers of its own.

    With `get` or `missed` it follows every change to the plan before that point.
    """

    name: str = Field(min_length=1)
    vehicle: str | None = None  # that leaves the plan; a pinned plan has them all
    get: float | None = None  # the vector time: its maneuvers that begin later are left out
    missed: int | None = None  # the identity of a burn that is left out with all later ones
    done: float = Field(default=0.0, ge=0, lt=1)  # the share of that burn's time that is flown
    ephemeris: tuple[Table, ...] = ()  # followed in place of the vehicle's whole table
    pinned: PinnedPlan | None = None
    maneuvers: tuple[AddedManeuver, ...] = ()
    solved_on: str = ""  # a digest of what it shared with the plan when those were solved

    @model_validator(mode="after")
    def _leaves_one_way(self) -> Self:
        ways = self.get, self.missed, self.ephemeris or None, self.pinned
        if sum(way is not None for way in ways) != 1:
            raise ValueError("a what-if needs one of get, missed, ephemeris and pinned")
        if (self.vehicle is None) == (self.pinned is None):
            raise ValueError("a what-if needs a vehicle, unless it is a pinned plan")
        return self

    @property
    def is_ghost(self) -> bool:
        """Whether it stands by itself, to be compared with the plan."""
        return bool(self.pinned or self.ephemeris)
