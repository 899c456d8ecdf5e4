"""The general purpose maneuver processor: one burn that changes the orbit in a stated way."""
