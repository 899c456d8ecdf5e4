"""Time, frames, the Sun and Moon, and two-body mathematics."""
