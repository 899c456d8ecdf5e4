"""Planning by pointing: hovering, clicking and dragging in any view of the paths."""
