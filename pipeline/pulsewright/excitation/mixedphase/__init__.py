"""Pulses with the speaker's own phase, and noise, through an enhanced spectral envelope."""
