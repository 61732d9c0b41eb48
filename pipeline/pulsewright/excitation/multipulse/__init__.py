"""Multipulse sequences for the noise component (Maia et al. 2011)."""
