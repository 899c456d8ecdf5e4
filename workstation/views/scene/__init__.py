"""The three-dimensional view of the Earth, the Moon and the vehicles."""
