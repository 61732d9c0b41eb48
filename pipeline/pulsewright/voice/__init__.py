"""The voice: its file, and speaking with it."""
