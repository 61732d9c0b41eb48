"""Forced alignment: finding text in speech, by phone HMMs learned from that speech alone."""
