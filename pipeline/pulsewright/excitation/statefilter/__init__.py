"""State-dependent mixed excitation (Maia et al. 2007; Maia et al. 2011, section 3.1)."""
