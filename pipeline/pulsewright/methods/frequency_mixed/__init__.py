"""Each epoch has a voiced and an unvoiced spectrum, which are quantised (Acero 1998)."""

EXCITATIONS = {"frequency-mixed": "excitation:FrequencyMixed"}
TRAINERS = {"frequency-mixed": "training.trainer:FrequencyMixedTrainer"}
VOCODERS = {"frequency-mixed": "vocoder:FrequencyMixed"}
