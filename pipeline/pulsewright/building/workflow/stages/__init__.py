"""The stages of a build, as plain functions from files to files."""
