"""Monte Carlo dispersions: the plan flown many times, each with its own errors."""
