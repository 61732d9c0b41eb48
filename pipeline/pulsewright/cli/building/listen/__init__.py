"""This package holds the `pulsewright listen` commands."""
