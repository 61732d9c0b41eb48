"""Writing a voice for other programs."""
