"""Perigee adjust: burns that a crew can aim by holding the horizon in the window."""
