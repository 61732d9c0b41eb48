"""Speech from real units, which the voice's own predictions choose."""
