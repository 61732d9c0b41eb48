"""Cleaning takes hum, noise and reverberation out of a sitting's recordings."""
