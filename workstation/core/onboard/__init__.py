"""What the crew and their computer work out: alignment, optics, PADs and uplinks."""
