"""Phases: stretches of the plan with one purpose. They are derived, and never stored."""

from workstation.core.plan.phases.kinds import (
    LOOKS,
    Figures,
    Page,
    Phase,
    PhaseKind,
    Plot,
    Scene,
)
from workstation.core.plan.phases.mission import containing, phase_at, phases_of
from workstation.core.plan.phases.solutions import kind_after, solution_phase

__all__ = [
    "LOOKS", "Figures", "Page", "Phase", "PhaseKind", "Plot", "Scene", "containing",
    "kind_after", "phase_at", "phases_of", "solution_phase",
]  # fmt: skip
