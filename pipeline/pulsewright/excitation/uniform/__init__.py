"""Uniform concatenative excitation, which has no voicing decision (Cabral 2013)."""
