"""The plan phase by phase: its trouble, figures and charts, for the outline and the report."""
