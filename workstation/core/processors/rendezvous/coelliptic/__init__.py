"""The coelliptic sequence (SPQ): its items, its mathematics and its request."""
