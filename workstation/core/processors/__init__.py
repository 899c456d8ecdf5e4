"""The planning processors: each turns a request into impulses that can be transferred."""
