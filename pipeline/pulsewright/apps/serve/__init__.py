"""Voices for other programs: over HTTP, over Wyoming, and in Speech Dispatcher."""
