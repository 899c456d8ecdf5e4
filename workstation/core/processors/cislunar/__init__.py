"""The translunar midcourse and lunar orbit insertion."""
