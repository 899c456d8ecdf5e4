"""What the crew could call up on the Command Module's computer (MIT R-577, section 5.6)."""
