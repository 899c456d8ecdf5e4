"""What a processor gives: plans of impulses, ready to be drawn and transferred."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.vectors import Array, norm
from workstation.core.flight.apsides import Apsides, apsides
from workstation.core.flight.coast import Coast
from workstation.core.flight.path import Path, Span, Trajectory
from workstation.core.plan.mission import Maneuver, Mission


@dataclass(frozen=True, eq=False)
class Impulse:
    vehicle: str
    purpose: str
    before: State
    after: Coast  # from the moment of the impulse
    timed_by: str | None = None  # the request's item that sets this time
    # What the finite burn is trimmed to, if not the plan's own path: given the coast that follows
    # the burn, the misses, each in units of its tolerance.
    aim: Callable[[Coast], Array] | None = None
    maneuver: Maneuver | None = None  # a burn that the processor has already made finite

    @property
    def get(self) -> float:
        return self.before.get

    @property
    def ignition(self) -> float:
        """Of a burn that is already finite; otherwise the time of the impulse."""
        return self.maneuver.ignition if self.maneuver else self.get

    @property
    def dv(self) -> Array:
        return self.after.sky.about(self.after.origin, self.before.body).v - self.before.v

    @property
    def dv_lvlh(self) -> Array:
        return self.before.lvlh @ self.dv

    @cached_property
    def apsides(self) -> Apsides:
        return apsides(self.after.origin, self.after.dynamics)


def impulse_to(
    vehicle: str, purpose: str, coast: Coast, get: float, v: Array, timed_by: str | None = None
) -> Impulse:
    """The impulse that takes a coast to a new velocity."""
    before = coast.at(get)
    after = Coast(State(get, before.body, before.r, v), coast.dynamics)
    return Impulse(vehicle, purpose, before, after, timed_by)


@dataclass(frozen=True, eq=False)
class Mark:
    """A labelled point for the scene, or with `line` a ray to it from the body's centre."""

    label: str
    body: Body
    position: Array
    line: bool = False


@dataclass(frozen=True, eq=False)
class Plan:
    impulses: tuple[Impulse, ...]
    miss: float = 0.0  # distance from the aim point, flown on the full force model
    chaser: str | None = None  # of a rendezvous
    target: str | None = None
    until: float | None = None  # how far to draw it; by default a revolution past its end
    marks: tuple[Mark, ...] = ()
    items: Mapping[str, Any] | None = None  # of the request for this plan alone, if that differs
    code: str | None = None  # of that request, if it is another processor's
    title: str = field(default="", kw_only=True)  # names a what-if; blank is its first purpose

    @property
    def dv(self) -> float:
        return sum(norm(impulse.dv) for impulse in self.impulses)

    def path(self, vehicle: str, otherwise: Path) -> Trajectory:
        """A vehicle's path with this plan flown, and `otherwise` until its first impulse."""
        spans = [Span(i.get, i.after) for i in self.impulses if i.vehicle == vehicle]
        return Trajectory(otherwise.sky, (Span(-float("inf"), otherwise), *spans))


@dataclass(frozen=True, eq=False)
class Solution:
    """A processor subclasses this to keep whatever else its displays show."""

    plans: tuple[Plan, ...]
    notes: tuple[str, ...] = ()
    # The request's items that this solution made no use of, each with the reason.
    unused: Mapping[str, str] = field(default_factory=dict, kw_only=True)

    def inputs(self, mission: Mission) -> object:
        """What it is computed from. A change to anything else leaves it current."""
        settings = {code: s for code, s in mission.constants.items() if s.shapes_solutions}
        return dict(mission) | {"constants": settings, "what_ifs": ()}
