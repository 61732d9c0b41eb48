"""This package turns the answers to a listening test into tables and plots."""
