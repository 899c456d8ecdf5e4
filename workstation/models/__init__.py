"""Qt models: the open mission, the worker, the tables and the time cursor."""
