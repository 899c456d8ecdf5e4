"""The analytic ephemeris generator (AEG): coasts from mean elements, with no integration."""
