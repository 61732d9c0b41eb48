"""Errors, files and array types that every other package uses."""
