"""The list of MEDs, and the forms generated from their declarations."""
