"""Plans that hold a powered descent or ascent, which is too long to be drawn as an impulse."""

import math
from dataclasses import dataclass

from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.flight.path import Path, Span, Trajectory
from workstation.core.plan.solution import Plan
from workstation.core.plan.transfer import GuidedImpulse


@dataclass(frozen=True, eq=False, kw_only=True)
class PoweredImpulse(GuidedImpulse):
    burn: LoggedBurn

    @property
    def dv(self) -> Array:
        return self.burn.dv_vector


@dataclass(frozen=True, eq=False)
class PoweredPlan(Plan):
    def path(self, vehicle: str, otherwise: Path) -> Trajectory:
        spans = [Span(-math.inf, otherwise)]
        for impulse in (i for i in self.impulses if i.vehicle == vehicle):
            if isinstance(impulse, PoweredImpulse):
                burn = impulse.burn
                spans += [Span(burn.begin, burn.path), Span(burn.end, burn.onward or impulse.after)]
            else:
                spans.append(Span(impulse.get, impulse.after))
        return Trajectory(otherwise.sky, spans)
