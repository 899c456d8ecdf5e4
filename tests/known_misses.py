"""A comparison that misses its target keeps that target, and is marked."""

import pytest


def known_miss(reason):
    """The test must fail its assertion: once it passes, take the mark off and mend the docs."""
    return pytest.mark.xfail(reason=f"known miss: {reason}", raises=AssertionError, strict=True)
