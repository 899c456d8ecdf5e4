"""Between the Earth and the Moon: arrival and entry conditions, midcourses and orbit insertion."""
