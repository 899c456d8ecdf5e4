"""Displays of the planned trajectories."""
