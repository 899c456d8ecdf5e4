"""Moving a processor's plan to the plan tables, as finite burns."""

from workstation.core.plan.transfer.choices import (
    HEADS,
    MODES,
    TRIM,
    TRIM_HELP,
    BurnChoice,
    BurnItems,
    other_plane,
    suitable_engine,
)
from workstation.core.plan.transfer.finite import GuidedImpulse, finite_burn
from workstation.core.plan.transfer.med import (
    ChoosePlan,
    ReplacingPlan,
    TableTransfer,
    Transfer,
    next_serial,
    transfer_plan,
)
from workstation.core.plan.transfer.unused import made_burns, unused_choices

__all__ = [
    "HEADS",
    "MODES",
    "TRIM",
    "TRIM_HELP",
    "BurnChoice",
    "BurnItems",
    "ChoosePlan",
    "GuidedImpulse",
    "ReplacingPlan",
    "TableTransfer",
    "Transfer",
    "finite_burn",
    "made_burns",
    "next_serial",
    "other_plane",
    "suitable_engine",
    "transfer_plan",
    "unused_choices",
]  # fmt: skip
