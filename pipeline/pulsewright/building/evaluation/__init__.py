"""Measuring and showing what a build made."""
