"""Lift-off from the Moon: the ascent, and the launch window of the rendezvous that follows."""
