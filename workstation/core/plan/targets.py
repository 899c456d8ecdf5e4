"""What the onboard computers would be given to fly a planned burn."""

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.external import AbortDeltaV, ExternalDeltaV, Steered
from workstation.core.plan.attitudes import has_targets, outcome_of
from workstation.core.plan.choices import other_plane
from workstation.core.plan.flight import Flight, Flown
from workstation.core.schema.errors import Refusal


def to_be_gained(flown: Flown) -> Array:
    """In ICRF."""
    outcome, law = outcome_of(flown), flown.maneuver.guidance
    if not has_targets(flown):
        why = "is steered by its own guidance" if flown.engine else "has no burn"
        raise Refusal(f"{flown.name} {why}, and so has no P30 targets; choose another", "maneuver")
    return law.to_be_gained(outcome.setup) if isinstance(law, Steered) else outcome.burn.dv_vector


def external_dv(flown: Flown) -> Array:
    """The P30 components."""
    law = flown.maneuver.guidance
    if not isinstance(law, ExternalDeltaV):
        law = ExternalDeltaV.gaining(outcome_of(flown).setup, to_be_gained(flown))
    return np.array(law.dv)


def abort_dv(flight: Flight, flown: Flown) -> Array:
    """The components for the LM's abort guidance system."""
    law, setup = flown.maneuver.guidance, outcome_of(flown).setup
    if not isinstance(law, AbortDeltaV):
        plane = other_plane(flight, flown.vehicle, setup.begin)
        law = AbortDeltaV.gaining(setup, to_be_gained(flown), plane)
    return np.array(law.dv)
