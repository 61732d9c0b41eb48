"""Excitation models: each turns predicted parameters into a waveform in its own way."""
