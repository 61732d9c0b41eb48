"""Excitation by natural pulses of the glottal flow (Raitio et al. 2011)."""
