"""The commands that only the whole installation has."""
