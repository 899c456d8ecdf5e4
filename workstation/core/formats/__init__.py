"""The files that the workstation reads and writes."""
