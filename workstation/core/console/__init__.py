"""The catalog of MEDs and displays, typed lines and scripts."""
