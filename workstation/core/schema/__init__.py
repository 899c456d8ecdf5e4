"""Quantities and units, the request and display declarations, and errors."""
