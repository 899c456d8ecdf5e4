"""Translunar injection, after MSC Internal Note 69-FM-250."""
