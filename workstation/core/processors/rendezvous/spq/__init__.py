"""The mathematics and the items of the coelliptic sequence."""
