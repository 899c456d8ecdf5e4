"""The LM's guided maneuvers: descent orbit insertion, powered descent, the stay and the ascent."""
