"""What-ifs as flown: missed burns, ghosts, and any other branch off the plan."""

from workstation.core.plan.what_ifs.branches import (
    Branch,
    adopt,
    digest_of,
    fly_what_if,
    former_plan,
    keep,
    kept_branch,
    what_if_from,
    what_if_named,
)

__all__ = [
    "Branch",
    "adopt",
    "digest_of",
    "fly_what_if",
    "former_plan",
    "keep",
    "kept_branch",
    "what_if_from",
    "what_if_named",
]
