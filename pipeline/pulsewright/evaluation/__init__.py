"""Showing what a build made."""
