"""The flight-plan report, with pictures that are drawn for paper."""
