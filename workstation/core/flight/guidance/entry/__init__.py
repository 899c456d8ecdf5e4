"""Guided entry: the Command Module's guidance (MIT R-577, section 5.7) flying a lifting capsule.

The guidance keeps its own units, which are feet, seconds and nautical miles, and its own names.
"""
