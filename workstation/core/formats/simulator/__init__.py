"""A simulator's saved flight as a mission: Orbiter, and its add-on Project Apollo (NASSP)."""
