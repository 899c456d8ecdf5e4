"""Lunar descent planning, and the profile of a powered descent or ascent."""
