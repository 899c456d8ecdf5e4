"""Lunar descent planning, the launch window, and the displays of descent and ascent."""
