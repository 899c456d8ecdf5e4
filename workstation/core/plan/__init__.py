"""The mission, its plan tables and their ground rules, and the trajectory update."""
