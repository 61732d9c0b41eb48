"""The two baselines are pulses or noise, and mixed excitation (Yoshimura et al. 2001)."""

EXCITATIONS = {"pulse-noise": "excitation:PulseNoise", "mixed": "excitation:Mixed"}
VOCODERS = {"pulse-noise": "vocoder:PulseNoise", "mixed": "vocoder:Mixed"}
