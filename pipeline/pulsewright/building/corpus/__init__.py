"""This package checks a folder of recordings, and makes a manifest of what a build can use."""
