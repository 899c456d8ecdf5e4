"""The MEDs that put a rendezvous plan on the table."""

from workstation.core.plan.transfer import Transfer


class TransferSequence(Transfer):
    """Put the coelliptic sequence on the table as finite burns."""

    code, title = "M70", "Transfer a rendezvous plan"
    slots, source = ("SPQ",), "K01"


class TransferTwoImpulse(Transfer):
    """Put a two-impulse solution on the table as finite burns."""

    code, title = "M72", "Transfer a two-impulse plan"
    slots, source = ("TWO_IMPULSE",), "K30"
    example = "plan=1"
