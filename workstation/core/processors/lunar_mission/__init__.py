"""A whole lunar mission from its goals: the fleet, the launch windows, and the build."""
