"""The outline of the mission's phases, and the card of the selected maneuver."""
