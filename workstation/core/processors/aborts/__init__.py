"""Aborts: the ways home from any point, and the ways back to orbit from a descent."""
