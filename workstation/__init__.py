"""The RTCC Workstation: Apollo Mission Control's maneuver planning."""

__version__ = "1.0.0"
