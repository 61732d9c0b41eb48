"""This package makes listening tests, serves them to listeners, and writes their results."""
