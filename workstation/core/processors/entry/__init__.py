"""Guided entry: its request, the reachable footprint, and its charts."""
