"""The display dock, the message log and the typed line."""
