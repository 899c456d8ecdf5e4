"""Phases: stretches of the plan with one purpose. They are derived, and never stored."""

from workstation.core.plan.phases.kinds import Figures, Phase, PhaseKind, Plot, Scene
from workstation.core.plan.phases.mission import containing, phase_at, phases_of

__all__ = [
    "Figures", "Phase", "PhaseKind", "Plot", "Scene", "containing", "phase_at", "phases_of",
]  # fmt: skip
