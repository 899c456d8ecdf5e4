"""Coming home: return to Earth from the Moon or on the way, and deorbit."""
