"""What the crew has for entry: P61, P62, the entry PAD, and the display that carries it."""
