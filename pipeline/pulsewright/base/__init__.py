"""This package holds the errors, files and array types that every other package uses."""
