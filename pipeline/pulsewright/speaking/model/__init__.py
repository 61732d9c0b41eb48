"""This package holds the hidden semi-Markov model (HSMM), and generates parameters from it."""
