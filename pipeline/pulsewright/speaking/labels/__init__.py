"""This package reads and writes HTS labels, the questions about them, and Praat's files."""
