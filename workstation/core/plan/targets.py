"""What the onboard computers would be given to fly a planned burn."""

import numpy as np

from workstation.core.astro.vectors import Array
from workstation.core.flight.guidance.external import ExternalDeltaV
from workstation.core.plan.attitudes import outcome_of
from workstation.core.plan.flight import Flown


def external_dv(flown: Flown) -> Array:
    """The P30 components."""
    outcome, law = outcome_of(flown), flown.maneuver.guidance
    if not isinstance(law, ExternalDeltaV):
        law = ExternalDeltaV.gaining(outcome.setup, outcome.burn.dv_vector)
    return np.array(law.dv)
