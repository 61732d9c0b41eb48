"""The stages of a build are plain functions from files to files, which the rules call by name."""
