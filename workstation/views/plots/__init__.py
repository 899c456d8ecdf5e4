"""The two-dimensional views."""
