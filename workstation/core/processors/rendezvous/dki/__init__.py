"""Docking initiation: phasing, height and coelliptic burns on a maneuver line."""
