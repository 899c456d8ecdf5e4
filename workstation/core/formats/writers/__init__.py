"""The plan as files that other tools and people read."""
