"""Guidance laws. Each module here declares laws that a maneuver can be flown under."""
