"""How paths and vehicles look, the same in the scene and in every plot."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from workstation.core.astro.bodies import State
from workstation.core.astro.vectors import Array
from workstation.core.plan.phases import PhaseKind, containing
from workstation.core.schema.units import System
from workstation.models import readings
from workstation.models.picture import BurnMark, Picture, Trace
from workstation.models.workspace import Workspace


class Stroke(NamedTuple):
    role: str
    width: float = 1.5
    alpha: float = 1.0
    dash: float = 0.0  # pixels


def strokes_of(picture: Picture, trace: Trace, times: Array) -> Iterator[tuple[slice, Stroke]]:
    """A preview is dashed, and what it would replace is faded."""
    if trace.pending:
        yield slice(None), Stroke("muted", 1.0, 0.55, 2.0)
    elif (ghost := trace.ghost) and ghost.hazard:
        yield (
            slice(None),
            Stroke("warning", 1.0, 0.35) if ghost.minor else Stroke("warning", 1.2, 0.85),
        )
    elif ghost:
        yield (
            slice(None),
            Stroke("ghost", 1.3, 0.75, 2.5) if ghost.kept else Stroke("ghost", 1.0, 0.4),
        )
    elif trace.planned:
        yield slice(None), Stroke(trace.role, 1.8, dash=6)
    else:
        cut = int(np.searchsorted(times, picture.replaced_from(trace)))
        # The target's is wider, so that it still shows where the chaser has joined it.
        wide = Stroke(trace.role, 2.8, 0.8)
        yield slice(cut + 1), wide if trace.role == "target" else Stroke(trace.role, 1.8)
        if cut < times.size:
            yield slice(cut, None), Stroke(trace.role, 1.0, 0.3)


def hazard_mark(trace: Trace, system: System) -> tuple[float, str] | None:
    """Where a drift that is red is labelled, and with what."""
    if not (ghost := trace.ghost) or ghost.minor or not (ghost.hazard and ghost.moment):
        return None
    return ghost.moment[0], f"{ghost.name}: {readings.of_moment(*ghost.moment, system)}"


def burn_role(burn: BurnMark) -> str:
    return "muted" if burn.pending else "warning" if burn.trouble else burn.role


def is_minor(picture: Picture, burn: BurnMark, selected: bool) -> bool:
    """A train of pulses is named once, and the rest of it is drawn small."""
    return burn in picture.repeats and not (selected or burn.trouble)


def is_fine_detail(workspace: Workspace, burn: BurnMark) -> bool:
    """At a planet's scale, the many small burns close to the target would bury the rest."""
    phase = containing(workspace.picture.phases, burn.get)
    if not (phase and burn.maneuver and burn.size and phase.kind is PhaseKind.PROXIMITY):
        return False
    chosen = workspace.focus.chosen and workspace.focus.phase is phase
    return not (chosen or burn.trouble or burn.maneuver == workspace.selection)


def named_vehicles(picture: Picture, get: float) -> list[tuple[str, Trace, State]]:
    """Docked vehicles share one name."""
    found: dict[object, tuple[str, Trace, State]] = {}
    for trace, state in picture.vehicles_at(get):
        key = state.key, trace.planned
        name = f"{found[key][0]} + {trace.vehicle}" if key in found else trace.vehicle
        found[key] = f"{name} as planned" if trace.planned else name, trace, state
    return list(found.values())
