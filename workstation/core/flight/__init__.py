"""Forces, the integrator, engines, trajectories and the event search."""
