"""Listening tests: making one, serving it to listeners, and its results."""
