"""The kind of display that takes too long to be read in each trial of a drag."""

from workstation.core.plan.med import Display


class SlowDisplay(Display):
    """The window reads it when nothing else is waiting, and not until a drag is over."""
