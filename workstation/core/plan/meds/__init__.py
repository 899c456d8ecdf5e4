"""The MEDs that set up a mission and edit its plan tables."""
