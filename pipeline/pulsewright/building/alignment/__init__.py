"""Forced alignment finds text in speech, by phone HMMs that are learned from that speech alone."""
