"""Proximity operations: from the terminal phase or a hold point to contact."""
