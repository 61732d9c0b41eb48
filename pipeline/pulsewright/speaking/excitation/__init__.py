"""This package says what an excitation is: something that turns parameters into a waveform."""
