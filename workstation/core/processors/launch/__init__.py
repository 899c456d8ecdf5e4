"""Launch targeting: when to lift off, and the orbit to steer for, to meet a target."""
