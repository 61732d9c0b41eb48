"""The two baselines are pulses or noise, and mixed excitation (Yoshimura et al. 2001)."""

EXCITATIONS = {"pulse-noise": "pulse_noise:PulseNoise", "mixed": "mixed:Mixed"}
VOCODERS = {"pulse-noise": "vocoder:PulseNoise", "mixed": "vocoder:Mixed"}
